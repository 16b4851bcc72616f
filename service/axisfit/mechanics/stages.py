"""What stands between a load and its driving shaft: the mechanism's losses, and stages of belt, chain or gear."""

from collections.abc import Iterator, Sequence
from math import copysign, prod
from typing import Annotated

from msgspec import Meta, Struct

from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.cycle import RAD_S_PER_RPM, Segment
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.quantities import Efficiency, Inertia, Input

MAX_STAGES = 10


class Stage(Input, frozen=True, kw_only=True):
    """A reduction by belt, chain or gear."""

    ratio: Annotated[float, Meta(ge=0.01, le=1e4, description="Turns of its input for one turn of its output.")]
    efficiency: Annotated[Efficiency | None, Meta(description="Efficiency of the stage. Default 1.")] = None
    inertia_kgm2: Annotated[
        Inertia | None, Meta(description="The stage's inertia at its input, in kg·m². Default 0.")
    ] = None


Stages = Annotated[
    Annotated[list[Stage], Meta(min_length=1, max_length=MAX_STAGES)] | None,
    Meta(description="Reductions by belt, chain or gear, in order from the load towards its driver."),
]


class Link(Struct, frozen=True, gc=False):
    """A loss, and the inertia on its driver's side, referred to the load's shaft."""

    efficiency: float
    inertia_kgm2: float


class Reduction(Struct, frozen=True, gc=False):
    """The links from the load to the driving shaft, which turns `ratio` times as fast as the load's."""

    ratio: float
    links: list[Link]

    def torque_nm(self, load_nm: float, accel_rad_s2: float) -> float:
        """The driving torque, from the load's torque and acceleration. All are counted along the motion.

        Each efficiency divides the torque that passes it towards the load. Where losses would lessen the driving
        torque, they get no credit.

        >>> belt = Reduction(2, [Link(0.9, 1)])
        >>> belt.torque_nm(9, 4), belt.torque_nm(9, -21), belt.torque_nm(-9, 0)
        (7.0, -6.0, -4.5)
        """
        lossless = lossy = load_nm
        for link in self.links:
            turning_nm = link.inertia_kgm2 * accel_rad_s2
            lossless += turning_nm
            lossy = (lossy / link.efficiency if lossy > 0 else lossy) + turning_nm
        return (lossy if lossy >= -lossless else lossless) / self.ratio

    def catalog_torque_nm(self, steady_nm: float, load_nm: float, accel_rad_s2: float) -> float:
        """As `torque_nm`, by the catalogs' rule: the efficiencies divide only the steady part of the load's torque."""
        lossless = load_nm + sum(link.inertia_kgm2 for link in self.links) * accel_rad_s2
        lossy = lossless + max(steady_nm, 0.0) * (1 / self.efficiency - 1)
        return (lossy if lossy >= -lossless else lossless) / self.ratio

    @property
    def efficiency(self) -> float:
        return prod([link.efficiency for link in self.links])

    def inertia_kgm2(self, load_kgm2: float) -> float:
        """The inertia of the load and the links, at the driving shaft."""
        for link in self.links:
            load_kgm2 += link.inertia_kgm2
        return load_kgm2 / (self.ratio * self.ratio)


def plan_reduction(links: list[Link], stages: Sequence[Stage], assumptions: list[Assumption]) -> Reduction:
    """The load's own `links`, which the stages then join."""
    ratio = 1.0
    for index, stage in enumerate(stages):
        ratio *= stage.ratio
        efficiency = assume(assumptions, f"/load/stages/{index}/efficiency", stage.efficiency, 1.0)
        inertia_kgm2 = assume(assumptions, f"/load/stages/{index}/inertia_kgm2", stage.inertia_kgm2, 0.0)
        links.append(Link(efficiency, inertia_kgm2 * ratio * ratio))
    return Reduction(ratio, links)


def through_stages(segments: Sequence[Segment], reduction: Reduction) -> Iterator[Segment]:
    """A cycle at the driving shaft. A ramp through zero is cut there, because the losses turn round."""
    ratio = reduction.ratio
    for segment in segments:
        time_s, start, torque_nm = segment.duration_s, segment.speed_rpm, segment.torque_nm
        end = start if segment.end_speed_rpm is None else segment.end_speed_rpm
        accel = (end - start) * RAD_S_PER_RPM / time_s
        signs = [copysign(1.0, speed) for speed in (start, end) if speed]
        torques = [sign * reduction.torque_nm(sign * torque_nm, sign * accel) + 0.0 for sign in signs]
        if len(set(torques)) == 2:
            before_s = time_s * start / (start - end)
            if min(before_s, time_s - before_s) >= SHORTEST_S:
                first, last = torques
                yield Segment(duration_s=before_s, speed_rpm=start * ratio, end_speed_rpm=0.0, torque_nm=first)
                yield Segment(duration_s=time_s - before_s, speed_rpm=0.0, end_speed_rpm=end * ratio, torque_nm=last)
                continue
        yield Segment(
            duration_s=time_s,
            speed_rpm=start * ratio,
            end_speed_rpm=None if segment.end_speed_rpm is None else end * ratio,
            torque_nm=max(torques, key=abs, default=torque_nm / ratio),
        )
