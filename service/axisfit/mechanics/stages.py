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


class ReductionStep(Struct, frozen=True, gc=False):
    """One efficiency on the way from the load to its driver, with the inertia and the drag on the driver's side of it.

    The inertia and the drag are referred to the load's shaft.
    """

    efficiency: float
    inertia_kgm2: float
    drag_nm: float = 0.0


class Reduction(Struct, frozen=True, gc=False):
    """The steps from the load to the driving shaft, which turns `ratio` times as fast as the load's."""

    ratio: float
    steps: list[ReductionStep]

    def torque_nm(self, load_nm: float, accel_rad_s2: float) -> float:
        """The driving torque, from the load's torque and acceleration. All are counted along the motion.

        Each efficiency divides the torque that passes it towards the load. Where losses would lessen the driving
        torque, they get no credit.

        >>> belt = Reduction(2, [ReductionStep(0.9, 1)])
        >>> belt.torque_nm(9, 4), belt.torque_nm(9, -21), belt.torque_nm(-9, 0)
        (7.0, -6.0, -4.5)
        """
        lossless = lossy = load_nm
        for step in self.steps:
            turning_nm = step.inertia_kgm2 * accel_rad_s2 + step.drag_nm
            lossless += turning_nm
            lossy = (lossy / step.efficiency if lossy > 0 else lossy) + turning_nm
        return (lossy if lossy >= -lossless else lossless) / self.ratio

    def catalog_torque_nm(self, steady_nm: float, load_nm: float, accel_rad_s2: float) -> float:
        """As `torque_nm`, by the catalogs' rule: the efficiencies divide only the steady part of the load's torque."""
        lossless = load_nm + sum(step.inertia_kgm2 for step in self.steps) * accel_rad_s2
        lossy = lossless + max(steady_nm, 0.0) * (1 / self.efficiency - 1)
        if drag_nm := self.steps[0].drag_nm:
            # Only the mechanism has a drag, and only the stages' efficiencies divide it.
            own, stages = self.steps[0].efficiency, self.efficiency / self.steps[0].efficiency
            driving_nm = (steady_nm / own if steady_nm > 0 else steady_nm) + drag_nm
            lossy = lossless - steady_nm + (driving_nm / stages if driving_nm > 0 else driving_nm)
            lossless += drag_nm
        return (lossy if lossy >= -lossless else lossless) / self.ratio

    @property
    def efficiency(self) -> float:
        return prod([step.efficiency for step in self.steps])

    def inertia_kgm2(self, load_kgm2: float) -> float:
        """The inertia of the load and the steps, at the driving shaft."""
        for step in self.steps:
            load_kgm2 += step.inertia_kgm2
        return load_kgm2 / (self.ratio * self.ratio)


def plan_reduction(steps: list[ReductionStep], stages: Sequence[Stage], assumptions: list[Assumption]) -> Reduction:
    """The load's own `steps`, followed by one for each stage. Each default applied joins `assumptions`."""
    ratio = 1.0
    for index, stage in enumerate(stages):
        ratio *= stage.ratio
        efficiency = assume(assumptions, f"/load/stages/{index}/efficiency", stage.efficiency, 1.0)
        inertia_kgm2 = assume(assumptions, f"/load/stages/{index}/inertia_kgm2", stage.inertia_kgm2, 0.0)
        steps.append(ReductionStep(efficiency, inertia_kgm2 * ratio * ratio))
    return Reduction(ratio, steps)


def through_stages(segments: Sequence[Segment], reduction: Reduction) -> Iterator[Segment]:
    """A cycle at the driving shaft. A ramp through zero speed is cut in two, since the losses reverse there."""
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
