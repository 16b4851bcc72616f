"""The energy that a motor gives back, against the capacitors and the resistor that must take it."""

from collections.abc import Sequence
from math import copysign, inf
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.mechanics.cycle import Cycle, Segment
from axisfit.mechanics.motor_cycle import as_long_cycle
from axisfit.mechanics.regeneration import Regeneration, largest_stop_j, overflow, regeneration
from axisfit.mechanics.stretches import sustained
from axisfit.train.link import Item

RESISTOR_WINDOW_S = 60.0
"""The longest time over which a mean power is taken to stand for a resistor's heat."""

OWN_FIGURES = "The request's amplifier"


class Capacitors(NamedTuple):
    """What an amplifier absorbs in one stop, and the share of the returned energy that gets that far.

    A pass may rest on the share `trust` of the energy.
    """

    energy_j: float
    source: str = OWN_FIGURES
    efficiency: float = 1.0
    trust: float = 1.0


class Resistor(NamedTuple):
    """A resistor, and the mean power that it may take. That is 0 for no resistor, and None if it is not known.

    A pass may rest on the share `trust` of its figures. `pulse_j` and `peak_w` are its limits for one stop. One that
    has to be ordered has an `item`. Where it would be used to more than `usual_use`, the next larger one is chosen.
    """

    mean_w: float | None
    source: str = OWN_FIGURES
    trust: float = 1.0
    pulse_j: float = inf
    peak_w: float = inf
    item: Item | None = None
    usual_use: float = 1.0


class Returned(NamedTuple):
    """What a cycle leaves for a resistor: as a mean, in its worst minute, and in its worst stop.

    `stop_j` is the energy of that stop before the capacitors take their part.
    """

    mean_w: float
    sustained_w: float
    peak_w: float
    pulse_j: float
    stop_j: float


def returned(back: Regeneration, capacitor_j: float, factor: float) -> Returned:
    """What is left of `factor` times the energy that comes `back`, once the capacitors are full."""
    flows = back.flows if factor == 1 else [(time_s, energy_j * factor) for time_s, energy_j in back.flows]
    passed, cycle_s = overflow(flows, capacitor_j), sum([time_s for time_s, _ in flows])
    left_j = sum([energy_j for _, energy_j in passed])
    mean_w = sustained_w = left_j / cycle_s
    if left_j and cycle_s > RESISTOR_WINDOW_S:
        powers = [(time_s, time_s, energy_j / time_s) for time_s, energy_j in passed if time_s]
        sustained_w = max(mean_w, sustained(powers, RESISTOR_WINDOW_S))
    stop_j = largest_stop_j(flows)
    peak_w = back.peak_power_w * factor if left_j else 0.0
    return Returned(
        _rounded(mean_w),
        sustained_w,
        peak_w,
        max(stop_j - capacitor_j, 0.0),
        _rounded(max(stop_j, capacitor_j + left_j) if left_j else stop_j),
    )


def _rounded(figure: float) -> float:
    """To ten digits, so that trains which get the same energy back from their load rank as equals."""
    return float(f"{figure:.10g}")


def utilization(load: Returned, capacitor_j: float, resistor: Resistor) -> float:
    """The highest share that the load takes of any of the resistor's limits, or with none, of the capacitors."""
    if not resistor.mean_w:
        return load.stop_j / capacitor_j if capacitor_j else inf if load.stop_j else 0.0
    pulse = load.pulse_j / resistor.pulse_j if load.peak_w > resistor.mean_w * resistor.trust else 0.0
    return max(load.sustained_w / resistor.mean_w, load.peak_w / resistor.peak_w, pulse) / resistor.trust


def check_returned(load: Returned, capacitors: Capacitors, resistor: Resistor) -> Check:
    """Each stop within the capacitors, or else the mean of what is left over within the resistor."""
    id, source, limit_w = "regeneration", resistor.source, resistor.mean_w
    if limit_w == 0 or (limit_w is None and not load.mean_w):
        if not capacitors.energy_j:
            note = f"A stop gives back {load.stop_j:.3g} J, and the amplifier has neither capacitor_j nor a resistor."
            return ruling(id, "fail" if load.stop_j else "pass", source, note)
        return at_most(
            id, load.stop_j, capacitors.energy_j, "J", capacitors.source, "The largest stop, with no resistor."
        )
    if limit_w is None:
        note = "The capacitors do not absorb it all, and no resistor is given."
        return at_most(id, load.sustained_w, None, "W", source, note, "/amplifier/resistor_w")
    check = at_most(id, load.mean_w, limit_w, "W", source, "What the capacitors do not absorb.")
    if load.sustained_w > limit_w * resistor.trust * FULL:
        note = f"In the worst {RESISTOR_WINDOW_S:g} s of the cycle, the resistor takes {load.sustained_w:.3g} W."
        if load.sustained_w <= limit_w * FULL:
            note = "The resistor's rating is from a secondary source, and 10 % less would not do."
        return doubted(check, note, Need("/amplifier/resistor_w", load.sustained_w, unit="W"))
    if utilization(load, capacitors.energy_j, resistor) > FULL:
        note = f"One stop brings {load.pulse_j:.3g} J at up to {load.peak_w:.3g} W, which may be too much at once."
        return doubted(check, note)
    return check


def coming_back(cycle: Cycle, ratio: float, inertia_kgm2: float, way_down: bool = False) -> Regeneration:
    """What a motor takes back, with this inertia at its shaft. For the `way_down`, the cycle is run backwards."""
    if (long_cycle := as_long_cycle(cycle)) is not None:
        return long_cycle.regeneration(ratio, inertia_kgm2, way_down, RESISTOR_WINDOW_S)
    segments = _with_least_drag(cycle)
    return regeneration(_backwards(segments) if way_down else segments, ratio, inertia_kgm2)


def _with_least_drag(cycle: Cycle) -> Sequence[Segment]:
    """The cycle's segments without any drag that was taken at its highest, as that would brake the load for nothing."""
    if not cycle.unsure_drag_nm:
        return cycle.segments
    speeds = (each.speed_rpm + (each.end_speed_rpm or 0.0) for each in cycle.segments)
    return [
        replace(each, torque_nm=each.torque_nm - copysign(cycle.unsure_drag_nm, speed)) if speed else each
        for each, speed in zip(cycle.segments, speeds, strict=True)
    ]


def lifts_only(cycle: Cycle) -> bool:
    """Whether the shaft never turns backwards, and drives its load more than the load drives it."""
    if lifts_only not in cycle.kept:
        cycle.kept[lifts_only] = _lifts_only(cycle.segments)
    return bool(cycle.kept[lifts_only])


def _lifts_only(segments: Sequence[Segment]) -> bool:
    turns = [(each.speed_rpm + (each.end_speed_rpm or 0.0), each) for each in segments]
    if any(speed > 0 for speed, _ in turns) and any(speed < 0 for speed, _ in turns):
        return False
    return sum(speed * each.torque_nm * each.duration_s for speed, each in turns) > 0


def _backwards(segments: Sequence[Segment]) -> list[Segment]:
    """The cycle run backwards under the same torques, which bounds what its way down gives back."""
    ends = ((each, each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm) for each in reversed(segments))
    return [replace(each, speed_rpm=-end_rpm, end_speed_rpm=-each.speed_rpm) for each, end_rpm in ends]
