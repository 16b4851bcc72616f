"""The best that can come of the motor and its amplifier, before a train is judged. A search skips trains by it."""

from axisfit.findings.check import FULL
from axisfit.train.drive_motor import MotorRules
from axisfit.train.link import BestCase, Shaft
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.regeneration_floor import RegenerationFloors, has_floor

_MAY_PASS = BestCase(0.0)
_CANNOT_PASS = BestCase(0.0, may_pass=False)


class DriveBounds:
    """The bounds that depend on the load at the motor: its pull at rest, and the energy that it gives back."""

    def __init__(self, rules: MotorRules) -> None:
        self._safety_factor = rules.safety_factor
        self._regeneration = RegenerationFloors(rules) if has_floor(rules) else None

    def apply_to(self, shaft: Shaft) -> bool:
        """Whether there is any bound for this load. For most there is none."""
        return self._regeneration is not None or shaft.holding_nm > 0

    def best_case(self, shaft: Shaft, ratio: float, demand: Demand, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """For any of these motors, where it runs the shaft's cycle through `ratio` and is asked at least `demand`."""
        best = _MAY_PASS
        if self._regeneration is not None:
            # All inertias are as the cycle's shaft feels them. The load's own is already in the cycle's torques.
            parts_kgm2 = demand.inertia_kgm2 * ratio**2 / FULL - (shaft.load_inertia_kgm2 or 0.0) * shaft.ratio**2
            added_kgm2 = max(parts_kgm2, 0.0) + motors.lightest_rotor_kgm2 * ratio**2 / FULL
            best = self._regeneration.best_case(shaft, added_kgm2, motors, thorough)
        if best.may_pass and shaft.holding_nm / ratio * self._safety_factor > motors.holding_nm * FULL * FULL:
            return _CANNOT_PASS
        return best
