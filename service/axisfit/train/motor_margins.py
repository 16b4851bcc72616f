"""The ratings that a cycle asks of a motor, and the margins on top of them that a pass must also hold for."""

from collections.abc import Iterator
from math import inf, prod
from typing import NamedTuple

from axisfit.mechanics.curves import lowest_torque_nm
from axisfit.mechanics.motor_cycle import Stretches
from axisfit.mechanics.transmission import Stretch
from axisfit.train.drive_motor import PEAK, RATED, ROTOR, DriveMotor, MotorRules
from axisfit.train.link import Shaft
from axisfit.train.motor_ambient import RATED_UP_TO_C, rated_share
from axisfit.train.motor_heat import overload_bound_nm, overload_nm, rms_on_curve_nm

SEALED_SHARE, SEALED_UP_TO_W = 0.7, 750.0
"""The least of its rated torque that a small motor is taken to keep with an oil seal, and what counts as small."""

_LEAST_LIMIT_NM = 1e-9

_FAST = "Above its rated speed the motor gives less torque. Give its maker's speed-torque curve."
_HEAVIER = "With a brake, or with 10 % more than a secondary source gives, the rotor is too heavy. Give its inertia."
_SEAL = "The options may add an oil seal, which lowers a small motor's rated torque. Give that torque."
_SECONDARY = "The rating is from a secondary source, and 10 % less would not do. Give the maker's figure."
_HOT = f"Motors are rated for {RATED_UP_TO_C:g} °C, and give less torque in this heat. Ask the maker how much."
_CURRENT = "The motor takes more current for this torque than its standard amplifier gives."


class Asked(NamedTuple):
    """The ratings with which each torque check would just pass: one peak torque, and two rated torques."""

    peak_nm: float
    rms_nm: float
    overload_nm: float


class Margin(NamedTuple):
    """What is asked once a doubt is taken at its worst. Giving the motor's `figure` would take the doubt away."""

    asked: Asked
    note: str
    figure: str | None = None


class Derating(NamedTuple):
    """The shares of the peak and of the rated torque that a pass may rest on, for one reason."""

    peak_share: float
    rated_share: float
    note: str
    figure: str | None = None


def peak_on_curve_nm(motor: DriveMotor, stretch: Stretch) -> float:
    """The least that the peak curve allows along a stretch. A curve may fall to zero, and a limit may not."""
    low_rpm, high_rpm = sorted((stretch.start_rpm, stretch.end_rpm))
    return min(max(lowest_torque_nm(motor.peak_curve, low_rpm, high_rpm), _LEAST_LIMIT_NM), motor.peak_torque_nm or inf)


def nearest_to_peak_curve(motor: DriveMotor, stretches: Stretches) -> Stretch:
    if isinstance(stretches, list):
        return max(stretches, key=lambda each: each.torque_nm / peak_on_curve_nm(motor, each))
    return stretches.nearest_to(motor.peak_curve, _LEAST_LIMIT_NM, motor.peak_torque_nm or inf)


def asked_by(
    motor: DriveMotor, shaft: Shaft, stretches: Stretches, peak_nm: float, rms_nm: float, safety: float
) -> Asked:
    """What these stretches ask, whose peak and RMS torque are given. Each torque counts at its own speed."""
    overload = 0.0 if motor.kind == "stepper" else overload_nm(motor, shaft, stretches)
    if motor.rated_curve:
        rms_nm = rms_on_curve_nm(motor.rated_curve, stretches)
    return Asked(_peak_rating_nm(motor, shaft, stretches, peak_nm) * safety, rms_nm * safety, overload * safety)


def margins(motor: DriveMotor, shaft: Shaft, rules: MotorRules, rotor: float, asked: Asked) -> Iterator[Margin]:
    """Each margin comes on top of those before it. `asked` is what the cycle asks with this `rotor` and no margin."""
    yield Margin(asked, _FAST, "peak_curve")
    deratings = _deratings(motor, rules)
    if loss_nm := shaft.loss_bound_nm:
        asked = _asked_with(motor, shaft, rotor, rules.safety_factor, deratings)
        known = "is only a typical figure" if shaft.drag_nm else "is not known"
        most_nm = shaft.drag_nm + loss_nm
        yield Margin(asked, f"The no-load torque {known}. At its most, {most_nm:.3g} N·m, the motor is too small.")
    if (heaviest := motor.heaviest_rotor_kgm2(shaft.holding_nm > 0)) > rotor:
        asked = Asked(*map(max, asked, _asked_with(motor, shaft, heaviest, rules.safety_factor, deratings)))
        yield Margin(asked, _HEAVIER, ROTOR)
    for peak_share, share, note, figure in deratings:
        asked = Asked(asked.peak_nm / peak_share, asked.rms_nm / share, asked.overload_nm / share)
        yield Margin(asked, note, figure)


def asked_with_every_margin(motor: DriveMotor, shaft: Shaft, rules: MotorRules, rotor: float) -> Asked:
    """The last of the `margins`. Where the loss is only bounded, the cycle without it need not be worked out."""
    asked = Asked(0.0, 0.0, 0.0)
    if not shaft.loss_bound_nm:
        asked = _asked_with(motor, shaft, rotor, rules.safety_factor, _deratings(motor, rules))
    *_, last = margins(motor, shaft, rules, rotor, asked)
    return last.asked


def sure_shares(motor: DriveMotor, rules: MotorRules) -> tuple[float, float]:
    """The shares of the peak and of the rated torque that a pass may rest on, with every derating."""
    peak_share = rated_share = 1.0
    for each in _deratings(motor, rules):
        peak_share, rated_share = peak_share * each.peak_share, rated_share * each.rated_share
    return peak_share, rated_share


def _deratings(motor: DriveMotor, rules: MotorRules) -> list[Derating]:
    found = []
    if (share := rated_share(motor, rules.ambient_c) or 1.0) < 1:
        found.append(Derating(1.0, share, _HOT, None if motor.model else "max_ambient_c"))
    if motor.amplifiers and (pair := motor.amplifiers[0]).peak_share * pair.rated_share < 1:
        found.append(Derating(pair.peak_share, pair.rated_share, _CURRENT))
    sealed = motor.has_seal or (motor.has_seal is None and motor.full_name is not None)
    if sealed and (motor.rated_power_w or 0) <= SEALED_UP_TO_W and RATED not in motor.own:
        found.append(Derating(1.0, SEALED_SHARE, _SEAL, RATED))
    if PEAK in motor.secondary:
        found.append(Derating(motor.trust(PEAK), 1.0, _SECONDARY, PEAK))
    if RATED in motor.secondary:
        found.append(Derating(1.0, motor.trust(RATED), _SECONDARY, RATED))
    return found


def _asked_with(motor: DriveMotor, shaft: Shaft, rotor: float, safety: float, deratings: list[Derating]) -> Asked:
    """With this rotor and the highest loss. Where a bound on the heat holds with all the deratings, it stands in."""
    enough_nm = (motor.continuous_torque_nm() or 0.0) * prod([each.rated_share for each in deratings])
    peak_nm, rms_nm, stretches = shaft.at_motor(rotor, shaft.loss_bound_nm)
    if not motor.rated_curve and (bound_nm := overload_bound_nm(motor, shaft, peak_nm, rms_nm) * safety) <= enough_nm:
        return Asked(_peak_rating_nm(motor, shaft, stretches, peak_nm) * safety, rms_nm * safety, bound_nm)
    return asked_by(motor, shaft, stretches, peak_nm, rms_nm, safety)


def _peak_rating_nm(motor: DriveMotor, shaft: Shaft, stretches: Stretches, peak_nm: float) -> float:
    """The peak rating that it takes to give each torque at its speed: by the peak curve, or else at constant power."""
    if motor.peak_curve:
        nearest = nearest_to_peak_curve(motor, stretches)
        return nearest.torque_nm / peak_on_curve_nm(motor, nearest) * (motor.peak_torque_nm or inf)
    if shaft.cycle.max_speed_rpm * shaft.ratio <= (knee_rpm := motor.knee_rpm()):
        return peak_nm
    if not isinstance(stretches, list):
        stretches = [stretches.most_powerful()]
    power = max([torque_nm * (start if start > end else end) for _, torque_nm, start, end in stretches])
    return max(peak_nm, power / knee_rpm)
