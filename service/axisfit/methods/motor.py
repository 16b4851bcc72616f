"""Checks on the motor, whatever it drives."""

from collections.abc import Sequence
from math import inf

from msgspec import Struct

from axisfit.catalog.fits import ActuatorFit, Basis, GearheadFit
from axisfit.catalog.motors import Motor, MotorWithOptions
from axisfit.mechanics.cycle import Cycle, Segment
from axisfit.mechanics.heating import worst_rms
from axisfit.mechanics.transmission import input_torque_nm
from axisfit.methods.check import FULL, Check, Status, at_most, doubted, ruling

RATINGS = "The motor's ratings"
DEFAULT_INERTIA_RATIO = 10.0

HEATING_WINDOW_S = 60.0
"""The longest time over which an RMS is taken to stand for a winding's heat."""

SEALED_SHARE, SEALED_UP_TO_W = 0.7, 750.0
"""The least of its rated torque that a small motor is taken to keep with an oil seal, and what counts as small."""

LEAST_RATED_SHARE = 0.5
"""The share of its top speed that a motor's rated speed is taken to be, where it is not known."""


class Drive(Struct, frozen=True, gc=False):
    """What stands between the motor and the load, as the motor sees it.

    `inertia_kgm2` is accelerated on top of the cycle's torque, and `load_inertia_kgm2` is already in that
    torque. Where the no-load torque is not known, `loss_bound_nm` is the most that it can be. `missing`
    names a figure that is not known and was taken at its best.
    """

    ratio: float
    efficiency: float
    inertia_kgm2: float
    load_inertia_kgm2: float | None
    drag_nm: float
    loss_bound_nm: float
    missing: str | None


_FIT_STATUS: dict[Basis, Status] = {"listed": "pass", "inferred": "pass", "unknown": "unknown", "none": "fail"}


def check_fit(fit: GearheadFit | ActuatorFit, offered: str | None, ordered: str | None) -> Check:
    """Whether the motor bolts on. `offered` is the mount that it needs, and `ordered` the one in an order code."""
    if ordered is not None and offered is not None and ordered != offered:
        return ruling("motor_fit", "fail", fit.source, f"The order code has {ordered}, and this motor needs {offered}.")
    return ruling("motor_fit", _FIT_STATUS[fit.basis], fit.source, fit.note)


def check_speed(motor: Motor, speed_rpm: float) -> Check:
    """Against the top speed. Where that is not known, the motor can at least run at its rated speed."""
    rated = motor.rated_speed_rpm
    if motor.max_speed_rpm is None and rated is not None and speed_rpm <= rated * FULL:
        note = "The top speed is not known, so the rated speed stands in."
        return at_most("motor_speed", speed_rpm, rated, "r/min", RATINGS, note)
    return at_most("motor_speed", speed_rpm, motor.max_speed_rpm, "r/min", RATINGS)


def check_torques(
    motor: Motor,
    cycle: Cycle,
    drive: Drive,
    safety_factor: float,
    max_inertia_ratio: float,
    values: dict[str, float | None],
) -> list[Check]:
    """Peak torque, RMS torque and, where the load's inertia is known, the inertia ratio. Adds to `values`."""
    rotor = motor.rotor_inertia_kgm2
    model = (cycle.segments, drive.ratio, drive.efficiency, drive.inertia_kgm2 + (rotor or 0.0), drive.drag_nm)
    peak_nm, rms_nm = input_torque_nm(*model)
    values["motor_peak_torque_nm"] = peak_nm = peak_nm * safety_factor
    values["motor_rms_torque_nm"] = rms_nm = rms_nm * safety_factor
    peak = at_most("motor_peak_torque", peak_nm, motor.peak_torque_nm, "N·m", RATINGS)
    rms = at_most("motor_rms_torque", rms_nm, motor.rated_torque_nm, "N·m", RATINGS)

    missing = drive.missing if rotor is not None else "The rotor's inertia is not known."
    doubt = missing or (_STEP if cycle.has_speed_step else _STEPPER if motor.kind == "stepper" else None)
    if doubt:
        peak, rms = doubted(peak, doubt), doubted(rms, doubt)
    else:
        worst = model
        if drive.loss_bound_nm:
            note = (
                f"The no-load torque is not known. At its most, {drive.loss_bound_nm:.3g} N·m, the motor is too small."
            )
            peak, rms = _at_worst(peak, rms, model, drive.loss_bound_nm, safety_factor, note)
        if isinstance(motor, MotorWithOptions) and motor.plain_rotor:
            worst = (*model[:3], model[3] + (rotor or 0.0), model[4])
            peak, rms = _at_worst(peak, rms, worst, drive.loss_bound_nm, safety_factor, _BRAKE)
        if isinstance(motor, MotorWithOptions) and motor.plain_torque and (motor.rated_power_w or 0) <= SEALED_UP_TO_W:
            rms = rms if _holds(rms, rms_nm / SEALED_SHARE) else doubted(rms, _SEAL)
        if cycle.cycle_time_s > HEATING_WINDOW_S and rms.status == "pass":
            rms = _over_a_long_cycle(rms, worst, drive.loss_bound_nm, safety_factor)
        peak = _above_rated_speed(peak, motor, cycle.max_speed_rpm * drive.ratio)
        rms = _above_rated_speed(rms, motor, cycle.mean_speed_rpm * drive.ratio)
    if drive.load_inertia_kgm2 is None:
        return [peak, rms]

    source = "The request's max_inertia_ratio"
    values["inertia_at_motor_kgm2"] = driven = drive.inertia_kgm2 + drive.load_inertia_kgm2
    if rotor is None:
        return [peak, rms, Check("inertia_ratio", "unknown", None, max_inertia_ratio, "", None, source, missing)]
    values["inertia_ratio"] = driven / rotor
    ratio = at_most("inertia_ratio", driven / rotor, max_inertia_ratio, "", source)
    return [peak, rms, doubted(ratio, missing) if missing else ratio]


_STEP = "The speed jumps between two segments, so the torque to accelerate the rotor is not known. Add the ramp."
_BRAKE = "The options may add a brake, and with twice the rotor's inertia the motor is too small. Give that inertia."
_SEAL = "The options may add an oil seal, which lowers a small motor's rated torque. Give that torque."
_STEPPER = "A stepper's torque falls with its speed. See its maker's pull-out curve."

_Model = tuple[Sequence[Segment], float, float, float, float]


def _at_worst(
    peak: Check, rms: Check, model: _Model, loss_nm: float, safety_factor: float, note: str
) -> tuple[Check, Check]:
    """A pass must also hold with each figure that is not known at its most."""
    peak_nm, rms_nm = input_torque_nm(*model, loss_nm)
    return (
        doubted(peak, note) if peak.status == "pass" and not _holds(peak, peak_nm * safety_factor) else peak,
        doubted(rms, note) if rms.status == "pass" and not _holds(rms, rms_nm * safety_factor) else rms,
    )


def _over_a_long_cycle(rms: Check, model: _Model, loss_nm: float, safety_factor: float) -> Check:
    """A long rest cools no winding that has already overheated."""
    stretches: list[tuple[float, float]] = []
    peak_nm, _ = input_torque_nm(*model, loss_nm, stretches)
    if _holds(rms, peak_nm * safety_factor):
        return rms
    worst_nm = worst_rms(stretches, HEATING_WINDOW_S) * safety_factor
    note = f"Over the worst {HEATING_WINDOW_S:g} s the RMS is {worst_nm:.4g} N·m. See the drive's overload curve."
    return rms if _holds(rms, worst_nm) else doubted(rms, note)


def _holds(check: Check, demand: float) -> bool:
    return demand <= (check.limit or inf) * FULL


def _above_rated_speed(check: Check, motor: Motor, speed_rpm: float) -> Check:
    """Above its rated speed a motor gives less torque: a pass must hold at constant power."""
    rated = motor.rated_speed_rpm or (motor.max_speed_rpm or inf) * LEAST_RATED_SHARE
    if _holds(check, (check.demand or 0.0) * speed_rpm / rated):
        return check
    return doubted(check, "Above its rated speed the motor gives less torque. See its maker's speed-torque curve.")
