"""Checks on the motor, whatever it drives."""

from collections.abc import Iterator
from math import inf

from msgspec import Struct

from axisfit.catalog.fits import ActuatorFit, Basis, GearheadFit
from axisfit.catalog.motors import Motor, MotorWithOptions
from axisfit.findings.check import FULL, Check, Status, Values, at_most, doubted, ruling
from axisfit.findings.working import rounded_down
from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.heating import worst_rms
from axisfit.mechanics.transmission import input_torque_nm
from axisfit.train.link import Item, Link, Shaft
from axisfit.train.motor_working import working

RATINGS = "The motor's ratings"
DEFAULT_INERTIA_RATIO = 10.0

HEATING_WINDOW_S = 60.0
"""The longest time over which an RMS is taken to stand for a winding's heat."""

SEALED_SHARE, SEALED_UP_TO_W = 0.7, 750.0
"""The least of its rated torque that a small motor is taken to keep with an oil seal, and what counts as small."""

LEAST_RATED_SHARE = 0.5
"""The share of its top speed that a motor's rated speed is taken to be, where it is not known."""


class MotorRules(Struct, frozen=True, gc=False):
    """What a request asks of any motor. `inertia_asked` says that it states the inertia ratio."""

    safety_factor: float
    max_inertia_ratio: float
    inertia_asked: bool = False
    max_speed_rpm: float | None = None


def motor_link(shaft: Shaft, motor: Motor | None, rules: MotorRules, explain: bool) -> Link:
    """The end of every chain."""
    speed = _check_allowed_speed(shaft.cycle.max_speed_rpm * shaft.ratio, rules.max_speed_rpm, motor)
    link = Link(shaft, [speed] if speed else [], {})
    if motor is not None:
        link.checks += check_torques(motor, shaft, rules, link.values)
        link.items, link.part_errata = [motor_item(motor)], motor.errata
        if explain:
            link.working = working(motor, shaft, rules.safety_factor, link.values)
    return link


def motor_item(motor: Motor) -> Item:
    if not motor.model:
        return Item("motor", "custom", None, None)
    if isinstance(motor, MotorWithOptions):
        return Item("motor", motor.model, motor.maker, motor.full_name)
    return Item(
        "motor",
        motor.model,
        motor.maker,
        motor.model,
        note=f"Add the maker's option letters. {motor.note or ''}".rstrip(),
    )


def _check_allowed_speed(speed_rpm: float, allowed_rpm: float | None, motor: Motor | None) -> Check | None:
    """Against the request's limit, the motor's own, or the lower of the two."""
    own = check_speed(motor, speed_rpm) if motor else None
    if allowed_rpm is None or (motor is not None and (motor.max_speed_rpm or inf) < allowed_rpm):
        return own
    asked = at_most("motor_speed", speed_rpm, allowed_rpm, "r/min", "The request's max_motor_speed_rpm")
    return doubted(asked, "The motor's own top speed is not known.") if own and own.status == "unknown" else asked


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


def check_torques(motor: Motor, drive: Shaft, rules: MotorRules, values: Values) -> list[Check]:
    """Peak torque, RMS torque and, where the load's inertia is known, the inertia ratio. Adds to `values`."""
    rotor, cycle = motor.rotor_inertia_kgm2, drive.cycle
    safety_factor, max_inertia_ratio = rules.safety_factor, rules.max_inertia_ratio
    inertia = drive.inertia_kgm2 + (rotor or 0.0)
    peak_nm, rms_nm = input_torque_nm(cycle.segments, drive.ratio, drive.efficiency, inertia, drive.drag_nm)
    peak = at_most("motor_peak_torque", peak_nm * safety_factor, motor.peak_torque_nm, "N·m", RATINGS)
    rms = at_most("motor_rms_torque", rms_nm * safety_factor, motor.rated_torque_nm, "N·m", RATINGS)
    values["motor_peak_torque_nm"], values["motor_rms_torque_nm"] = peak.demand, rms.demand

    missing = drive.missing if rotor is not None else "The rotor's inertia is not known."
    doubt = missing or (_STEP if cycle.has_speed_step else _STEPPER if motor.kind == "stepper" else None)
    if doubt:
        peak, rms = doubted(peak, doubt), doubted(rms, doubt)
    elif "pass" in (peak.status, rms.status):
        for most_peak_nm, most_rms_nm, note in _margins(motor, cycle, drive, peak_nm, rms_nm):
            peak = _holding(peak, most_peak_nm * safety_factor, note)
            rms = _holding(rms, most_rms_nm * safety_factor, note)
    if drive.torque_limit_nm is not None and peak_nm * safety_factor > drive.torque_limit_nm * FULL:
        limit_nm = rounded_down(drive.torque_limit_nm)
        peak = doubted(peak, f"The cycle needs more than the {limit_nm} N·m that the drive must be limited to.")
    source = "The request's max_inertia_ratio"
    if drive.load_inertia_kgm2 is None:
        note = "The load's inertia is not known. Give load.inertia_kgm2."
        return [peak, rms, ruling("inertia_ratio", "unknown", source, note)] if rules.inertia_asked else [peak, rms]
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
_FAST = "Above its rated speed the motor gives less torque. See its maker's speed-torque curve."


def _margins(
    motor: Motor, cycle: Cycle, drive: Shaft, peak_nm: float, rms_nm: float
) -> Iterator[tuple[float, float, str]]:
    """The peak and the RMS that a pass must also hold for, and why. Each margin comes on top of those before it."""
    rotor, loss_nm = motor.rotor_inertia_kgm2 or 0.0, drive.loss_bound_nm
    inertia = drive.inertia_kgm2 + rotor

    def torques(record: list[tuple[float, float]] | None = None) -> tuple[float, float]:
        return input_torque_nm(cycle.segments, drive.ratio, drive.efficiency, inertia, drive.drag_nm, loss_nm, record)

    if loss_nm:
        peak_nm, rms_nm = torques()
        note = f"The no-load torque is not known. At its most, {loss_nm:.3g} N·m, the motor is too small."
        yield peak_nm, rms_nm, note
    if isinstance(motor, MotorWithOptions) and motor.plain_rotor:
        inertia += rotor
        peak_nm, rms_nm = map(max, (peak_nm, rms_nm), torques())
        yield peak_nm, rms_nm, _BRAKE
    if cycle.cycle_time_s > HEATING_WINDOW_S:
        stretches: list[tuple[float, float]] = []
        torques(stretches)
        rms_nm = max(rms_nm, worst_rms(stretches, HEATING_WINDOW_S))
        note = f"The worst {HEATING_WINDOW_S:g} s of the cycle overload the motor. See the drive's overload curve."
        yield peak_nm, rms_nm, note
    if isinstance(motor, MotorWithOptions) and motor.plain_torque and (motor.rated_power_w or 0) <= SEALED_UP_TO_W:
        rms_nm /= SEALED_SHARE
        yield peak_nm, rms_nm, _SEAL
    # Above its rated speed a motor is taken to keep its power, and no more.
    share = drive.ratio / (motor.rated_speed_rpm or (motor.max_speed_rpm or inf) * LEAST_RATED_SHARE)
    yield peak_nm * cycle.max_speed_rpm * share, rms_nm * cycle.mean_speed_rpm * share, _FAST


def _holding(check: Check, demand: float, note: str) -> Check:
    return doubted(check, note) if check.status == "pass" and demand > (check.limit or inf) * FULL else check
