"""An actuator request worked out once, to be shared by every part that is judged."""

from collections.abc import Sequence
from math import inf

from msgspec import Struct

from axisfit.catalog.actuators import LoadFactorBand
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.stroke import plan_stroke
from axisfit.methods.actuator import ActuatorDuty, Assessment, indoors
from axisfit.sizing.actuator.request import ActuatorRequest, Offset
from axisfit.train.drive_motor import MotorRules

DEFAULT_SCREW_EFFICIENCY = 0.9

_CENTRED = Offset()
_NEED_A_MOTOR = ("max_inertia_ratio", "screw_efficiency", "efficiency_on_inertia", "coupling_inertia_kgm2", "amplifier")


class ActuatorJob(Struct, frozen=True):
    """The three dicts keep what this request has worked out, since rails of every length share it."""

    catalog: Catalog
    request: ActuatorRequest
    duty: ActuatorDuty
    efficiency: float
    efficiency_on_inertia: bool
    rules: MotorRules
    assumptions: list[Assumption]
    not_checked: list[str]
    assessed: dict[tuple[int, bool], Assessment]
    utilizations: dict[int, float]
    cycles: dict[tuple[int, bool, float], Cycle]


def make_job(
    catalog: Catalog, request: ActuatorRequest, bands: Sequence[Sequence[LoadFactorBand]], whole_axis: bool = False
) -> ActuatorJob:
    assumptions: list[Assumption] = []
    move, offset = request.move, request.offset_mm or _CENTRED
    decel_time_s = assume(assumptions, "/move/decel_time_s", move.decel_time_s, move.accel_time_s)
    dwell_s = assume(assumptions, "/move/dwell_s", move.dwell_s, 0.0)
    stroke = plan_stroke(move.stroke_mm, move.speed_mm_s, move.accel_time_s, decel_time_s, dwell_s)
    if stroke.speed_mm_s < move.speed_mm_s:
        note = "The stroke is too short to reach the speed, so the move is a triangle at the same acceleration."
        assumptions.append(Assumption("/move/speed_mm_s", stroke.speed_mm_s, note))
    band = _band(bands, move.speed_mm_s)
    duty = ActuatorDuty(
        request.mounting,
        request.payload_kg,
        _distance(assumptions, "/offset_mm/x", offset.x),
        _distance(assumptions, "/offset_mm/y", offset.y),
        _distance(assumptions, "/offset_mm/z", offset.z),
        assume(assumptions, "/external_force_n", request.external_force_n, 0.0),
        stroke,
        _load_factor(assumptions, request.load_factor, band),
        assume(assumptions, "/safety_factor", request.safety_factor, 1.0),
        request.required_life_h,
        bool(request.cover),
        request.repeatability_mm,
        band.min_factor,
        offset.z is not None,
        request.ambient_c,
        request.positioning_accuracy_mm,
        request.max_backlash_mm,
    )
    efficiency, on_inertia = DEFAULT_SCREW_EFFICIENCY, True
    not_checked = ["guide_life", "screw_life", "bearing_life"] if request.required_life_h is None else []
    if request.repeatability_mm is None:
        not_checked.append("repeatability")
    if request.positioning_accuracy_mm is None:
        not_checked.append("positioning_accuracy")
    if request.max_backlash_mm is None:
        not_checked.append("backlash")
    if indoors(request.ambient_c):
        not_checked.append("temperature")
    if whole_axis or request.motor is not None:
        efficiency = assume(assumptions, "/screw_efficiency", request.screw_efficiency, efficiency)
        if request.max_motor_speed_rpm is None:
            assumptions.append(Assumption("/max_motor_speed_rpm", None, "The motor's own top speed."))
        on_inertia = assume(assumptions, "/efficiency_on_inertia", request.efficiency_on_inertia, True)
    else:
        for field in _NEED_A_MOTOR:
            if getattr(request, field) is not None:
                raise InputError("/motor", f"{field} needs a motor.")
        if request.max_motor_speed_rpm is None:
            not_checked.append("motor_speed")
        not_checked += ("motor_fit", "motor_peak_torque", "motor_rms_torque", "inertia_ratio")
    if request.amplifier is None:
        not_checked.append("regeneration")
    limits = request.max_inertia_ratio, request.amplifier, duty.ambient_c, request.max_motor_speed_rpm
    rules = MotorRules(duty.safety_factor, *limits, orders=whole_axis)
    return ActuatorJob(catalog, request, duty, efficiency, on_inertia, rules, assumptions, not_checked, {}, {}, {})


def _distance(assumptions: list[Assumption], pointer: str, offset_mm: float | None) -> float:
    if offset_mm is not None and offset_mm < 0:
        assumptions.append(Assumption(pointer, -offset_mm, "An offset counts by its size."))
    return abs(assume(assumptions, pointer, offset_mm, 0.0))


def _band(tables: Sequence[Sequence[LoadFactorBand]], speed_mm_s: float) -> LoadFactorBand:
    """Of the vendors' tables, the strictest holds. A speed on a band's edge belongs to the lower band."""
    strictest = None
    for table in tables:
        for band in table:
            if speed_mm_s <= (band.max_speed_mm_s or inf) * FULL:
                break
        if strictest is None or band.max_factor > strictest.max_factor:
            strictest = band
    return strictest or band


def _load_factor(assumptions: list[Assumption], given: float | None, band: LoadFactorBand) -> float:
    if given is not None and given < band.min_factor:
        note = f"The vendor asks for at least {band.min_factor:g} at this speed, which gives shorter lives."
        assumptions.append(Assumption("/load_factor", given, note))
    return assume(assumptions, "/load_factor", given, band.max_factor)
