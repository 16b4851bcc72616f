"""What goes down must come up: a train whose cycle only lowers its load is also tried on raising it again."""

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Need, ruling
from axisfit.findings.check_ids import FIT_CHECKS
from axisfit.train.drive_bounds import ShaftBounder, motor_best_case
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import BestCase, Bounded, Detail, Element, Link, Shaft
from axisfit.train.motor import MotorElement
from axisfit.train.motor_envelope import Demand, MotorEnvelope

WAY_UP = "way_up"

_SOURCE = "The same parts, on the way down and back up"
_SAME_EITHER_WAY = FIT_CHECKS | {"ratio", "output", "motor_fit", "motor_speed", "inertia_ratio", "holding_brake"}
"""The train's own checks already say all that there is to say of these."""

_MAY_PASS = BestCase(0.0)
_CANNOT_PASS = BestCase(0.0, may_pass=False)


class WayUpBound(Struct, frozen=True, gc=False):
    """The best case of the way up: it never fails, but no train passes whose parts are plainly too small for it.

    `shaft_bounds` and `gearhead` are under the cycle that goes down and back up.
    """

    rules: MotorRules
    shaft_bounds: ShaftBounder
    gearhead: Bounded | None = None

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        if self.gearhead is not None:
            best = self.gearhead.best_case(motors, thorough)
            if not best.may_pass or best.utilization > FULL:
                return _CANNOT_PASS
        best = motor_best_case(self.shaft_bounds(motors, thorough), Demand(), motors, self.rules)
        return _MAY_PASS if best.may_pass else _CANNOT_PASS


class WayUpElement(Struct, frozen=True, gc=False):
    """The last element before the motor. It judges the motor again, on a cycle that goes down and back up.

    `output` is the machine's shaft in that cycle, and `gearhead` is the train's gearhead under it, if it has one.
    The request does not say that the load is raised in this way, so a part that fails there is only unknown.
    `pointer` is where the request could say so.
    """

    output: Shaft
    rules: MotorRules
    pointer: str
    bound: WayUpBound
    gearhead: Element | None = None

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        detail = Detail(ranges=detail.ranges, working=False)
        checks: list[Check] = []
        lacks_ranges = False
        at_motor = replace(shaft, cycle=self.output.cycle)
        if self.gearhead is not None:
            geared = self.gearhead.link(self.output, motor, detail)
            checks, at_motor, lacks_ranges = list(geared.checks), geared.shaft, geared.lacks_ranges
        if motor is not None:
            driven = MotorElement(self.rules).link(at_motor, motor, detail)
            checks, lacks_ranges = checks + driven.checks, lacks_ranges or driven.lacks_ranges
        return Link(shaft, [self._check(checks)], {}, lacks_ranges=lacks_ranges)

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return self.bound.best_case(motors, thorough)

    def _check(self, checks: list[Check]) -> Check:
        checks = [check for check in checks if check.id not in _SAME_EITHER_WAY]
        failed = [check for check in checks if check.status == "fail"]
        unknown = [check for check in checks if check.status == "unknown"]
        if not failed and not unknown:
            return ruling(WAY_UP, "pass", _SOURCE, "The cycle only lowers the load. These parts can also raise it.")
        if not failed and all(check.needs for check in unknown):
            note = "The cycle only lowers the load. Whether these parts can raise it rests on figures that are missing."
            return ruling(WAY_UP, "unknown", _SOURCE, note, *(need for check in unknown for need in check.needs))
        worst = max(failed or unknown, key=lambda check: check.utilization or 0.0)
        figures = ""
        if failed and worst.demand is not None and worst.limit is not None:
            figures = f": {worst.demand:.4g} against {worst.limit:.4g} {worst.unit}".rstrip()
        note = (
            f"The cycle only lowers the load. To raise it in the same way {'fails' if failed else 'may fail'} on "
            f"{worst.id.replace('_', ' ')}{figures}. Add the move that raises it."
        )
        return ruling(WAY_UP, "unknown", _SOURCE, note, Need(self.pointer, note=note))
