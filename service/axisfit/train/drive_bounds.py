"""Bounds on how well a motor and its amplifier can do in a train that is not yet judged.

A search uses them to skip the trains that cannot pass.
"""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from axisfit.findings.check import FULL
from axisfit.mechanics.torque_floor import Torques, torque_floor
from axisfit.stopping import checkpoint
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import BestCase, Bounded, Shaft
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_margins import sure_shares
from axisfit.train.regeneration_floor import RegenerationFloors, has_floor


class ShaftBounds(NamedTuple):
    """What is known of the shaft that a motor turns, in some trains that are not yet judged.

    `shaft` is at its best: it has the lowest ratio, the least inertia and the least losses, and only the doubts that
    all of these trains have. Without `true_torques`, its cycle bounds only the energy that comes back.
    """

    shaft: Shaft
    most_ratio: float
    most_inertia_kgm2: float = inf
    true_torques: bool = True


ShaftBounder = Callable[[MotorEnvelope, bool], ShaftBounds]
"""Gives the bounds with any of these motors. With true it looks closely, and with false it costs next to nothing."""


def always(bounds: ShaftBounds) -> ShaftBounder:
    """The bounds of a shaft that is fully known, because it is the same with every motor."""
    return lambda motors, thorough: bounds


class DriveBounds:
    """The best cases of the motor and of the amplifier, under one request's rules."""

    def __init__(self, rules: MotorRules) -> None:
        self._rules = rules
        self._regeneration = RegenerationFloors(rules) if has_floor(rules) else None

    def motor(self, bounds: ShaftBounds, demand: Demand, motors: MotorEnvelope) -> BestCase:
        """The best case of any of these motors, on a shaft within these bounds that asks for at least `demand`."""
        return motor_best_case(bounds, demand, motors, self._rules)

    def with_one_motor(self, elements: Sequence[Bounded], bounds: ShaftBounder, motor: MotorEnvelope) -> list[BestCase]:
        """The best case of each part of one train, for a search that tries parts with a given motor."""
        checkpoint()
        cases = [element.best_case(motor, True) for element in elements]
        cases.append(self.motor(bounds(motor, True), Demand(), motor))
        if (amplifier := self.amplifier(bounds, motor, True)) is not None:
            cases.append(amplifier)
        return cases

    def amplifier(self, bounds: ShaftBounder, motors: MotorEnvelope, thorough: bool) -> BestCase | None:
        """The amplifier's best case, or None if there is no bound because its resistor is chosen to suit the load."""
        if self._regeneration is None:
            return None
        shaft, most_ratio, most_kgm2, _ = bounds(motors, thorough)
        lightest_kgm2, heaviest_kgm2 = _rotors_kgm2(shaft, motors, self._rules)
        least_kgm2 = (shaft.inertia_kgm2 + lightest_kgm2) * shaft.ratio**2
        return self._regeneration.best_case(
            shaft, least_kgm2, (most_kgm2 + heaviest_kgm2) * most_ratio**2, motors, thorough
        )


def motor_best_case(bounds: ShaftBounds, demand: Demand, motors: MotorEnvelope, rules: MotorRules) -> BestCase:
    """By the motor's speed, its peak and RMS torque, its inertia ratio and the load that it must hold."""
    shaft, most_ratio = bounds.shaft, bounds.most_ratio
    speed_rpm, peak_nm, rms_nm, inertia_kgm2 = demand
    lightest_kgm2, heaviest_kgm2 = _rotors_kgm2(shaft, motors, rules)
    is_doubted = bool(shaft.missing or shaft.cycle.has_speed_step)
    if bounds.true_torques:
        least = _least_torques(bounds, lightest_kgm2, heaviest_kgm2, rules.safety_factor)
        peak_nm, rms_nm = max(peak_nm, least.peak_nm), max(rms_nm, least.rms_nm)
        speed_rpm = max(speed_rpm, shaft.cycle.max_speed_rpm * shaft.ratio)
        if shaft.load_inertia_kgm2 is not None:
            inertia_kgm2 = max(inertia_kgm2, shaft.inertia_kgm2 + shaft.load_inertia_kgm2)
    shares = motors.utilizations(Demand(speed_rpm, peak_nm, rms_nm, inertia_kgm2), rules.max_inertia_ratio)
    highest = max(shares)
    if highest > FULL:
        return BestCase(highest, False, False, sum([share > FULL for share in shares]), highest)
    if is_doubted:
        return BestCase(shares[0], may_pass=False)  # A check that is unknown has no utilization.
    may_pass = not (
        shaft.peak_doubt
        or (shaft.load_inertia_kgm2 is None and rules.max_inertia_ratio is not None)
        or shaft.holding_nm / most_ratio * rules.safety_factor > motors.holding_nm * FULL * FULL
        or (bounds.true_torques and motors.motor is not None and _lacks_a_margin(bounds, motors.motor, rules))
    )
    return BestCase(highest, may_pass, load_utilization=highest)


def _rotors_kgm2(shaft: Shaft, motors: MotorEnvelope, rules: MotorRules) -> tuple[float, float]:
    """The lightest and the heaviest that the rotor can be, with the brake that it has or that the answer orders."""
    if motors.motor is not None:
        rotor_kgm2 = motors.motor.rotor_in(rules, shaft.holding_nm > 0) or 0.0
        return rotor_kgm2, rotor_kgm2
    braked = rules.orders and shaft.holding_nm > 0
    return motors.lightest_braked_kgm2 if braked else motors.lightest_rotor_kgm2, motors.heaviest_braked_kgm2


def _least_torques(
    bounds: ShaftBounds, lightest_kgm2: float, heaviest_kgm2: float, safety: float, least_loss_nm: float = 0.0
) -> Torques:
    """At the motor, with a rotor between these two. A `least_loss_nm` takes the place of the efficiency."""
    shaft, most_ratio, most_kgm2, _ = bounds
    peak_nm, rms_nm = torque_floor(shaft.cycle).at_least(
        (shaft.inertia_kgm2 + lightest_kgm2) * shaft.ratio**2,
        1.0 if least_loss_nm else shaft.efficiency,
        (shaft.drag_nm + least_loss_nm) * shaft.ratio,
        (most_kgm2 + heaviest_kgm2) * most_ratio**2,
    )
    return Torques(peak_nm * safety / most_ratio, rms_nm * safety / most_ratio)


def _lacks_a_margin(bounds: ShaftBounds, motor: DriveMotor, rules: MotorRules) -> bool:
    """Whether a torque is sure to be too high once the doubts on the motor and on the losses are at their worst."""
    shaft = bounds.shaft
    if motor.rotor_inertia_kgm2 is None:
        return True
    rotor_kgm2 = max(motor.heaviest_rotor_kgm2(shaft.holding_nm > 0), motor.rotor_in(rules, shaft.holding_nm > 0) or 0)
    peak_share, rated_share = sure_shares(motor, rules)
    most_peak_nm = (motor.peak_torque_nm or inf) * peak_share * FULL
    most_rms_nm = (motor.continuous_torque_nm() or inf) * rated_share * FULL
    for loss_nm in (0.0, shaft.loss_bound_nm) if shaft.loss_bound_nm else (0.0,):
        peak_nm, rms_nm = _least_torques(bounds, rotor_kgm2, rotor_kgm2, rules.safety_factor, loss_nm)
        if peak_nm > most_peak_nm or rms_nm > most_rms_nm:
            return True
    return False
