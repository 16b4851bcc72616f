"""The forces on a gearhead's output: those that the request states, or those of its mechanism if they are larger."""

from collections.abc import Mapping, Sequence

from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.mechanics.cycle import Segment, mean_speed_rpm
from axisfit.mechanics.machine import Machine
from axisfit.methods.gearhead import Connection, ShaftLoad
from axisfit.sizing.gearhead.request import ShaftLoadInput

_NOT_STATED = ShaftLoadInput()
_OWN_BEARINGS = "If other bearings take it, set load.carried_by to own_bearings."


def output_load(
    stated: ShaftLoadInput | None,
    machine: Machine,
    factors: Mapping[str, dict[str, float]],
    safety: float,
    assumptions: list[Assumption],
) -> tuple[ShaftLoad | None, str | None]:
    """The load, if there is a force, and why it is only a lower bound, if it is."""
    given, segments = stated or _NOT_STATED, machine.load.segments
    own = machine.forces if machine.forces is not None and machine.forces.on_gearhead else None
    if own is None and given.radial_n is None and given.axial_n is None:
        return None, None

    def force(name: str, given_n: float | None, own_n: Sequence[float]) -> tuple[float, float]:
        """The peak and the mean of the stated force or the mechanism's own, whichever is the larger."""
        peak_n = max(own_n, default=0.0)
        if given_n is not None and _covers(given_n, own_n):
            return given_n * safety, given_n * safety
        note = f"The peak of {own.what}." if own is not None and peak_n else None
        if given_n is not None:
            note = f"{note} It is more than the {given_n:g} N that were stated. {_OWN_BEARINGS}"
        assumptions.append(Assumption(f"/shaft_load/{name}", peak_n, note))
        return peak_n * safety, max(_mean_n(own_n, segments), given_n or 0.0) * safety if peak_n else 0.0

    radial_n, mean_radial_n = force("radial_n", given.radial_n, own.radial_n if own else ())
    if radial_n and given.radial_distance_mm is None:
        assumptions.append(Assumption("/shaft_load/radial_distance_mm", "mid-shaft"))
    axial_n, mean_axial_n = force("axial_n", given.axial_n, own.axial_n if own else ())
    # The vendors state a tilting moment as a thrust at an offset. The larger of the two moments counts.
    own_nmm = own.axial_offset_mm * max(own.axial_n) * safety if own is not None else 0.0
    offset_mm = given.axial_offset_mm or 0.0
    stated_nmm = offset_mm * (axial_n if given.axial_n is None else given.axial_n * safety)
    if own_nmm > stated_nmm * FULL:
        offset_mm, note = own_nmm / axial_n, None
        if given.axial_offset_mm is not None:
            note = f"The mechanism's own tilting moment is more than the stated one. {_OWN_BEARINGS}"
        assumptions.append(Assumption("/shaft_load/axial_offset_mm", offset_mm, note))
    elif axial_n:
        assume(assumptions, "/shaft_load/axial_offset_mm", given.axial_offset_mm, 0.0)
        if given.axial_n is not None and given.axial_n * safety < axial_n:
            offset_mm = stated_nmm / axial_n
    usual: Connection = "direct" if own is None else own.connection
    by_series = factors[assume(assumptions, "/shaft_load/connection", given.connection, usual)]
    shock = assume(assumptions, "/shaft_load/shock_factor", given.shock_factor, 1.0)
    if shock != 1:
        by_series = {series: factor * shock for series, factor in by_series.items()}
    implied = own is not None and given.radial_n is None
    names = tuple(name for name in ("radial_n", "axial_n") if getattr(given, name) is not None)
    distance_mm = given.radial_distance_mm
    load = ShaftLoad(
        radial_n, distance_mm, axial_n, offset_mm, by_series, shock, mean_radial_n, mean_axial_n, implied, names
    )
    return load, own.doubt if own is not None and not _covers(given.radial_n, own.radial_n) else None


def _covers(given_n: float | None, own_n: Sequence[float]) -> bool:
    """Whether a force is stated, and is at least the mechanism's own."""
    return given_n is not None and given_n * FULL >= max(own_n, default=0.0)


def _mean_n(forces_n: Sequence[float], segments: Sequence[Segment]) -> float:
    """(Σ t·n·F³ / Σ t·n)^(1/3), as a ball bearing's life has it. Where nothing turns, it is the peak."""
    turns = cubes = 0.0
    for force_n, each in zip(forces_n, segments, strict=True):
        end_rpm = each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
        weight = each.duration_s * mean_speed_rpm(each.speed_rpm, end_rpm)
        turns, cubes = turns + weight, cubes + weight * force_n**3
    return float((cubes / turns) ** (1 / 3)) if turns else max(forces_n)
