"""An actuator request worked out once, to be shared by every part that is judged."""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Guide, LoadFactorBand
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.carriage import CarriagePhase, slope
from axisfit.mechanics.cycle import Cycle
from axisfit.methods.actuator import (
    ActuatorDuty,
    ActuatorMethod,
    Assessment,
    Assessor,
    ForceOffset,
    Ratings,
    with_blocks,
)
from axisfit.methods.load_factors import band_at
from axisfit.series import ACTUATOR_METHODS
from axisfit.sizing.actuator.moves import SlideCycle, read_cycle
from axisfit.sizing.actuator.request import ActuatorRequest, Offset
from axisfit.train.drive_motor import MotorRules

DEFAULT_SCREW_EFFICIENCY = 0.9

_CENTRED = Offset()
_ON_THE_SCREW = ForceOffset()
_NEED_A_MOTOR = ("max_inertia_ratio", "screw_efficiency", "efficiency_on_inertia", "coupling_inertia_kgm2", "amplifier")


class SeriesJob(Struct, gc=False):
    """The request as one series' method takes it, with that series' own load factors.

    The dicts keep what has been worked out. Most go by the `id` of a `Ratings`, which rails of every length share.
    """

    method: ActuatorMethod
    duty: ActuatorDuty
    assessor: Assessor
    assessed: dict[int, Assessment] = {}
    utilizations: dict[int, float] = {}
    cycles: dict[tuple[int, float | None], Cycle] = {}
    phases_by_guide: dict[Guide, list[CarriagePhase]] = {}

    def phases(self, guide: Guide) -> list[CarriagePhase]:
        """The carriage's phases, with the thrust that it takes on this guide."""
        known = self.phases_by_guide
        return known.get(guide) or known.setdefault(guide, with_blocks(guide, self.duty).phases())

    def assess(self, ratings: Ratings) -> Assessment:
        """The lives and the static checks."""
        if (found := self.assessed.get(id(ratings))) is None:
            found = self.assessed[id(ratings)] = self.assessor.assess(ratings)
        return found

    def with_cover(self, cover: bool | None) -> "SeriesJob":
        """This job with the cover that an order code names, for a request that does not say whether there is one."""
        return self if cover in (None, self.duty.cover) else _series_job(self.method, replace(self.duty, cover=cover))


class ActuatorJob(Struct, frozen=True, gc=False):
    """A request with its defaults filled in. `by_series` has an entry for each series that it may use."""

    catalog: Catalog
    request: ActuatorRequest
    cycle: SlideCycle
    by_series: dict[str, SeriesJob]
    efficiency: float
    efficiency_on_inertia: bool
    rules: MotorRules
    assumptions: list[Assumption]
    not_checked: list[str]
    load_falls: bool
    """Whether the slide moves by itself when the power is off."""


def make_job(
    catalog: Catalog,
    request: ActuatorRequest,
    load_factors: Mapping[str, Sequence[LoadFactorBand]],
    whole_axis: bool = False,
) -> ActuatorJob:
    """`load_factors` has the table of each series that the request may use."""
    assumptions: list[Assumption] = []
    cycle, offset = read_cycle(request, assumptions), request.offset_mm or _CENTRED
    x_mm = _distance(assumptions, "/offset_mm/x", offset.x)
    y_mm = _distance(assumptions, "/offset_mm/y", offset.y)
    z_mm = _distance(assumptions, "/offset_mm/z", offset.z)
    assume(assumptions, "/external_force_n", request.external_force_n, 0.0)
    force_at = _force_offset(request.force_offset_mm, assumptions) if cycle.largest_force_n else _ON_THE_SCREW
    side_m_s2, normal_m_s2 = request.side_accel_m_s2 or 0.0, request.normal_accel_m_s2 or 0.0
    needs_phases = cycle.stroke is None or cycle.largest_force_n or side_m_s2 or normal_m_s2
    phases = cycle.carriage.phases() if needs_phases else ()
    sine, cosine = slope(cycle.carriage.incline_deg)
    bands = {series: band_at(table, cycle.asked_speed_mm_s) for series, table in load_factors.items()}
    assumptions += _load_factor_assumptions(request.load_factor, bands)
    safety_factor = assume(assumptions, "/safety_factor", request.safety_factor, 1.0)
    by_series = {}
    for series, band in bands.items():
        method, load_factor = ACTUATOR_METHODS[series], request.load_factor or band.max_factor
        duty = ActuatorDuty(
            cycle.carriage,
            cycle.stroke,
            phases,
            request.mounting == "wall",
            sine,
            cosine,
            cycle.heaviest_kg,
            cycle.largest_force_n,
            cycle.travel_mm,
            cycle.top_speed_mm_s,
            cycle.hours_per_km,
            x_mm,
            y_mm,
            z_mm,
            offset.z is not None,
            force_at,
            side_m_s2,
            normal_m_s2,
            load_factor,
            max(load_factor, band.min_factor),
            safety_factor,
            bool(request.cover),
            request.required_life_h,
            request.repeatability_mm,
            request.positioning_accuracy_mm,
            request.max_backlash_mm,
            request.ambient_c,
            whole_axis,
            method.ratings_at,
        )
        by_series[series] = _series_job(method, duty)
    efficiency, on_inertia = DEFAULT_SCREW_EFFICIENCY, True
    not_checked = ["guide_life", "screw_life", "bearing_life"] if request.required_life_h is None else []
    if request.repeatability_mm is None:
        not_checked.append("repeatability")
    if request.positioning_accuracy_mm is None:
        not_checked.append("positioning_accuracy")
    if request.max_backlash_mm is None:
        not_checked.append("backlash")
    if request.ambient_c is None:
        not_checked.append("temperature")
    if whole_axis or request.motor is not None:
        efficiency = assume(assumptions, "/screw_efficiency", request.screw_efficiency, efficiency)
        if request.max_motor_speed_rpm is None:
            assumptions.append(Assumption("/max_motor_speed_rpm", None, "The motor's own top speed."))
        on_inertia = assume(assumptions, "/efficiency_on_inertia", request.efficiency_on_inertia, True)
        if cycle.may_hold_n:
            not_checked.append("held_force")
    else:
        for field in _NEED_A_MOTOR:
            if getattr(request, field) is not None:
                raise InputError("/motor", f"{field} needs a motor.")
        if request.max_motor_speed_rpm is None:
            not_checked.append("motor_speed")
        not_checked += ("motor_fit", "motor_peak_torque", "motor_rms_torque", "inertia_ratio")
    if request.amplifier is None:
        not_checked.append("regeneration")
    limits = request.max_inertia_ratio, request.amplifier, request.ambient_c, request.max_motor_speed_rpm
    rules = MotorRules(safety_factor, *limits, orders=whole_axis)
    falls = bool(sine or request.constant_force_n)
    return ActuatorJob(
        catalog, request, cycle, by_series, efficiency, on_inertia, rules, assumptions, not_checked, falls
    )


def _series_job(method: ActuatorMethod, duty: ActuatorDuty) -> SeriesJob:
    return SeriesJob(method, duty, method.assessor(duty))


def _distance(assumptions: list[Assumption], pointer: str, offset_mm: float | None) -> float:
    if offset_mm is None:
        assumptions.append(Assumption(pointer, 0.0))
        return 0.0
    if offset_mm < 0:
        assumptions.append(Assumption(pointer, -offset_mm, "An offset counts by its size."))
    return abs(offset_mm)


def _force_offset(given: Offset | None, assumptions: list[Assumption]) -> ForceOffset:
    """A force acts along the travel, so its y changes nothing."""
    if given is None:
        note = "The forces act along the screw's axis. A pass must also hold with them at the payload's offsets."
        assumptions.append(Assumption("/force_offset_mm", None, note))
        return _ON_THE_SCREW
    x_mm = _distance(assumptions, "/force_offset_mm/x", given.x)
    return ForceOffset(x_mm, _distance(assumptions, "/force_offset_mm/z", given.z), True, given.z is not None)


def _load_factor_assumptions(given: float | None, bands: Mapping[str, LoadFactorBand]) -> list[Assumption]:
    """The default load factor, or a word on one that is too low. Where the series differ, each entry names its own."""
    found = {}
    for series, band in bands.items():
        if given is None:
            found[series] = Assumption("/load_factor", band.max_factor)
        elif given < band.min_factor:
            note = f"The vendor asks for at least {band.min_factor:g} at this speed, which gives shorter lives."
            found[series] = Assumption("/load_factor", given, note)
    if len(bands) == 1 or (len(found) == len(bands) and len(set(found.values())) == 1):
        return [*found.values()][:1]
    return [replace(each, note=f"For the series {series}. {each.note or ''}".strip()) for series, each in found.items()]
