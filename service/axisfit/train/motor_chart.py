"""The cycle on the motor's torque-speed curves, as points to plot."""

from typing import Literal

from msgspec import Struct

from axisfit.findings.working import Point
from axisfit.mechanics.motor_cycle import Stretches
from axisfit.mechanics.transmission import Stretch
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import Shaft

_RULE_STEPS = 16
_MOST_STRETCHES = 250


class MotorChart(Struct, frozen=True):
    """Sizes of speed and torque at the motor, with the safety factor. `rms` is at the mean speed of the running time.

    With the basis `rule`, the peak curve stands in for the maker's: the rating up to the rated speed, and constant
    power above. So does the rated curve wherever none is given. A curve is empty where its rating is not known.
    """

    peak_curve: list[Point]
    rated_curve: list[Point]
    path: list[Point]
    rms: Point
    basis: Literal["curves", "rule"]


def motor_chart(motor: DriveMotor, shaft: Shaft, rotor: float, safety_factor: float) -> MotorChart:
    _, rms_nm, stretches = shaft.at_motor(rotor)
    path = [Point(rpm, each.torque_nm * safety_factor) for each in _thinned(stretches) for rpm in each[2:]]
    top_rpm = motor.max_speed_rpm or motor.rated_speed_rpm or shaft.cycle.max_speed_rpm * shaft.ratio
    return MotorChart(
        list(motor.peak_curve) or _by_rule(motor, motor.peak_torque_nm, top_rpm),
        list(motor.rated_curve) or _by_rule(motor, motor.rated_torque_nm, top_rpm),
        path,
        Point(shaft.cycle.mean_speed_rpm * shaft.ratio, rms_nm * safety_factor),
        "curves" if motor.peak_curve else "rule",
    )


def _by_rule(motor: DriveMotor, torque_nm: float | None, top_rpm: float) -> list[Point]:
    if torque_nm is None or motor.kind == "stepper":
        return []
    knee_rpm = min(motor.rated_speed_rpm or motor.knee_rpm(), top_rpm)
    faster = (knee_rpm + (top_rpm - knee_rpm) * step / _RULE_STEPS for step in range(1, _RULE_STEPS + 1))
    falling = [Point(rpm, torque_nm * knee_rpm / rpm) for rpm in faster if rpm > knee_rpm]
    return [Point(0.0, torque_nm), Point(knee_rpm, torque_nm), *falling]


def _thinned(stretches: Stretches) -> list[Stretch]:
    """Of each run of a long cycle, the stretches with the most torque, speed and power, in their order."""
    size = len(stretches) // _MOST_STRETCHES + 1
    if not isinstance(stretches, list):
        return stretches.thinned(size)
    kept = []
    for start in range(0, len(stretches), size):
        run = stretches[start : start + size]
        sizes = [(each.torque_nm, max(each[2:]), each.torque_nm * max(each[2:])) for each in run]
        kept += [run[place] for place in sorted({column.index(max(column)) for column in zip(*sizes, strict=True)})]
    return kept
