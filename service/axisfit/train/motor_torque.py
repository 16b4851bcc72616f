"""A motor's three torque checks: its peak, its RMS torque, and its heat along the cycle."""

from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.findings.working import rounded_down
from axisfit.mechanics.motor_cycle import Stretches
from axisfit.train.drive_motor import PEAK, RATED, RATINGS, ROTOR, STANDSTILL_SHARE, DriveMotor, MotorRules
from axisfit.train.link import INERTIA_LEFT_OUT, Shaft
from axisfit.train.motor_ambient import RATED_UP_TO_C, rated_share
from axisfit.train.motor_heat import holding_nm
from axisfit.train.motor_margins import Margin, asked_by, margins, nearest_to_peak_curve, peak_on_curve_nm

_NO_ROTOR = "The rotor's inertia is not known."
_STEP = "The speed jumps between two segments, so the torque to accelerate the rotor is not known. Add the ramp."
_STEPPER = "A stepper's torque falls with its speed. Give its maker's pull-out curve."
_HOT = f"Motors are rated for {RATED_UP_TO_C:g} °C. Give the torque that the maker allows in this heat."
_HOLDS_TOO_MUCH = (
    f"The load takes over {100 * STANDSTILL_SHARE:g} % of the motor's rated torque at rest, where one winding may "
    "carry all the current. Makers advise less."
)
_OVERLOAD = "The motor or its amplifier may overheat. Choose a larger motor, or ask for the maker's overload curve."
_FAST_OVERLOAD = "The motor may overheat, as it gives less torque above its rated speed. Give its maker's curve."


class TorqueChecks(NamedTuple):
    """The checks, and the cycle's own torques with the safety factor.

    For each check, `lacking` has the motor's figures that it cannot pass without, each with the reason.
    """

    checks: list[Check]
    lacking: list[dict[str, str]]
    peak_nm: float
    rms_nm: float
    overload_nm: float | None


def check_torques(motor: DriveMotor, shaft: Shaft, rules: MotorRules, rotor: float | None) -> TorqueChecks:
    """The peak, the RMS and the overload, with this `rotor`. A stepper's heat does not follow its load."""
    safety, rated_nm = rules.safety_factor, motor.continuous_torque_nm()
    peak_nm, rms_nm, stretches = shaft.at_motor(rotor or 0.0)
    asked = asked_by(motor, shaft, stretches, peak_nm, rms_nm, safety)
    peak_nm, rms_nm = peak_nm * safety, rms_nm * safety
    checks = [_check_peak(motor, peak_nm, stretches, safety), _check_rms(motor, rms_nm, asked.rms_nm)]
    if motor.kind != "stepper":
        checks.append(_check_overload(motor, shaft, asked.overload_nm, safety))
    lacking: list[dict[str, str]] = [{ROTOR: _NO_ROTOR} if rotor is None else {} for _ in checks]
    if rotor is not None:
        ratings = (motor.peak_torque_nm or motor.least_peak_nm or inf, rated_nm or inf, rated_nm or inf)
        for margin in margins(motor, shaft, rules, rotor, asked):
            for place, check in enumerate(checks):
                if margin.asked[place] > ratings[place] * FULL and check.status == "pass" and not lacking[place]:
                    checks[place] = _overturned(check, margin, lacking[place], not (place or motor.peak_torque_nm))
    if doubt := _doubt(motor, shaft):
        settling = (doubt,) if doubt.pointer else shaft.needs
        checks = [doubted(check, doubt.note or "", *settling) for check in checks]
    checks[0] = _with_peak_doubts(checks[0], shaft, peak_nm, safety)
    for place, check in enumerate(checks):
        if place and rated_share(motor, rules.ambient_c) is None:
            lacking[place][RATED] = _HOT
        if check.limit is None:
            lacking[place][RATED if place else PEAK] = check.note or ""
    return TorqueChecks(checks, lacking, peak_nm, rms_nm, None if motor.kind == "stepper" else asked.overload_nm)


def with_needs(check: Check, lacking: dict[str, str], ranges: dict[str, Need]) -> Check:
    """The check, unknown for want of these figures. Beside a doubt that none of them settles, they have no range."""
    for figure, note in lacking.items():
        if check.status == "unknown" and not check.needs:
            check = replace(check, needs=(Need("/motor", note=check.note),))
        is_settled = all(need.pointer != "/motor" for need in check.needs)
        check = doubted(check, note, ranges[figure] if is_settled and figure in ranges else _unranged(figure, note))
    return check


def _unranged(figure: str, note: str) -> Need:
    return Need(f"/motor/{figure}", note=note)


def _overturned(check: Check, margin: Margin, lacking: dict[str, str], is_bounded_peak: bool) -> Check:
    """A pass that does not hold with a margin. A figure that may get a range goes into `lacking`."""
    if is_bounded_peak:
        lacking[PEAK] = "The peak torque is not known, and the least that it can be leaves no margin."
    elif margin.figure in (ROTOR, PEAK, RATED):
        lacking[margin.figure] = margin.note
    else:
        return doubted(check, margin.note, *([_unranged(margin.figure, margin.note)] if margin.figure else []))
    return check


def _check_peak(motor: DriveMotor, peak_nm: float, stretches: Stretches, safety: float) -> Check:
    """On a curve, it is the point of the cycle that comes nearest to it."""
    id, limit_nm = "motor_peak_torque", motor.peak_torque_nm
    if motor.peak_curve:
        nearest = nearest_to_peak_curve(motor, stretches)
        torque_nm, limit_nm = nearest.torque_nm * safety, peak_on_curve_nm(motor, nearest)
        return at_most(id, torque_nm, limit_nm, "N·m", "The motor's peak curve")
    if limit_nm is None and 0 < peak_nm <= motor.least_peak_nm:
        note = "The peak torque is not known, and is at least this."
        return at_most(id, peak_nm, motor.least_peak_nm, "N·m", "The gearhead vendors' combination tables", note)
    return at_most(id, peak_nm, limit_nm, "N·m", RATINGS, rating=f"/motor/{PEAK}")


def _check_rms(motor: DriveMotor, rms_nm: float, asked_nm: float) -> Check:
    """On a curve, the limit is the curve's mean over the cycle, in which each speed counts by the heat made at it."""
    rated_nm = motor.continuous_torque_nm()
    if motor.rated_curve and rated_nm and asked_nm:
        return at_most("motor_rms_torque", rms_nm, rated_nm * rms_nm / asked_nm, "N·m", "The motor's rated curve")
    return at_most("motor_rms_torque", rms_nm, rated_nm, "N·m", RATINGS, rating=f"/motor/{RATED}")


def _check_overload(motor: DriveMotor, shaft: Shaft, asked_nm: float, safety: float) -> Check:
    """The model is a fit to a few points of the makers' curves, so past its limit the check is unknown, not failed."""
    rated_nm, source = motor.continuous_torque_nm(), motor.time_constant.source
    check = at_most("motor_overload", asked_nm, rated_nm, "N·m", source, rating=f"/motor/{RATED}")
    if check.status != "fail":
        return check
    need = Need("/motor", note=_OVERLOAD)
    if holding_nm(motor, shaft) * safety > (rated_nm or inf) * FULL:
        need = Need("/motor", note=_HOLDS_TOO_MUCH)
    elif not motor.rated_curve and shaft.cycle.max_speed_rpm * shaft.ratio > motor.knee_rpm():
        need = Need("/motor/rated_curve", note=_FAST_OVERLOAD)
    return replace(check, status="unknown", utilization=None, note=need.note, needs=(need,))


def _doubt(motor: DriveMotor, shaft: Shaft) -> Need | None:
    """Why no torque can pass, whatever its figure. The pointer is empty where the shaft has the needs."""
    if shaft.cycle.has_speed_step:
        return Need("/load/segments", note=_STEP)
    if motor.kind == "stepper" and not motor.peak_curve:
        return Need("/motor/peak_curve", note=_STEPPER)
    if shaft.missing:
        return Need("", note=shaft.missing)
    top_rpm = shaft.cycle.max_speed_rpm * shaft.ratio
    for name, curve in (("peak_curve", motor.peak_curve), ("rated_curve", motor.rated_curve)):
        if curve and top_rpm > curve[-1].speed_rpm * FULL:
            return Need(f"/motor/{name}", note=f"The curve ends below {top_rpm:.4g} r/min.")
    return motor.doubt


def _with_peak_doubts(check: Check, shaft: Shaft, peak_nm: float, safety: float) -> Check:
    if (limit_nm := shaft.torque_limit_nm) is not None and peak_nm > limit_nm * FULL:
        note = f"The cycle needs more than the {rounded_down(limit_nm)} N·m that the drive must be limited to."
        check = doubted(check, note)
    if shaft.inertial_nm / shaft.ratio * safety > (check.limit or inf):
        check = doubted(check, INERTIA_LEFT_OUT)
    return check if shaft.peak_doubt is None else doubted(check, shaft.peak_doubt)
