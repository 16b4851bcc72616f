"""An element of a drive train: the shaft that it is given, and the findings that it gives back."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, Protocol

from msgspec import Struct

from axisfit.catalog.parts import Erratum
from axisfit.findings.cautions import Caution
from axisfit.findings.check import Check, Need, Values, judge
from axisfit.findings.check_ids import load_utilization
from axisfit.findings.own_rows import OwnRow
from axisfit.findings.working import Step
from axisfit.mechanics.cycle import Cycle, Segment, reduce_cycle
from axisfit.mechanics.motor_cycle import LONG_CYCLE, MotorCycle, motor_cycle
from axisfit.mechanics.transmission import input_torque_nm
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.motor_envelope import Demand, MotorEnvelope

Role = Literal[
    "motor", "amplifier", "resistor", "gearhead", "actuator", "bracket", "coupling", "stage", "screw", "support", "rail"
]
"""What a part does in a train, in the order of a bill of materials."""


INERTIA_LEFT_OUT = "The segments' torques are too low to accelerate load.inertia_kgm2. They must include J·α."


class Item(Struct, frozen=True, gc=False):
    """One line of a bill of materials. `order_code` is null where the catalog cannot complete it, and for a bracket."""

    role: Role
    model: str
    maker: str | None
    order_code: str | None
    quantity: int = 1
    note: str | None = None


class Shaft(Struct, frozen=True, gc=False):
    """What it takes to turn one shaft of the train: a cycle nearer to the load, and the transmission in between."""

    cycle: Cycle
    """The speeds and torques at the slow side of `ratio`."""
    load_inertia_kgm2: float | None
    """The load's inertia as this shaft feels it. The torque to accelerate it is already in the cycle."""
    ratio: float = 1.0
    efficiency: float = 1.0
    inertia_kgm2: float = 0.0
    """The inertia that turns with this shaft, whose torque comes on top of the cycle's."""
    drag_nm: float = 0.0
    """The no-load torque at this shaft."""
    loss_bound_nm: float = 0.0
    """Where the no-load torque is not known or is only typical, the most that it can be beyond `drag_nm`."""
    missing: str | None = None
    """Says which figure of the transmission is not known, and was taken at its best."""
    torque_limit_nm: float | None = None
    """The torque to which the drive must be limited, to protect the parts that it turns."""
    holding_nm: float = 0.0
    """The most that the load pulls at rest, at the cycle's shaft."""
    peak_doubt: str | None = None
    """Says why the cycle's peak torque is only a lower bound."""
    inertial_nm: float = 0.0
    """Where the cycle's torques are too low to accelerate its own inertia, the torque that this takes."""
    needs: tuple[Need, ...] = ()
    """The fields in which the request could give what is `missing`."""

    def at_motor(self, rotor_kgm2: float, least_loss_nm: float = 0.0) -> MotorCycle:
        """The torques that turn the shaft, with a rotor on it."""
        inertia_kgm2 = self.inertia_kgm2 + rotor_kgm2
        return motor_cycle(self.cycle, self.ratio, self.efficiency, inertia_kgm2, self.drag_nm, least_loss_nm)

    def torques_nm(self, rotor_kgm2: float) -> tuple[float, float]:
        """Only the peak and the RMS of those torques."""
        if len(segments := self.cycle.segments) >= LONG_CYCLE:
            return self.at_motor(rotor_kgm2)[:2]
        return input_torque_nm(segments, self.ratio, self.efficiency, self.inertia_kgm2 + rotor_kgm2, self.drag_nm)


AT_REST = Shaft(reduce_cycle([Segment(duration_s=1, speed_rpm=0, torque_nm=0)]), None)
"""The shaft that starts a chain whose first element carries the load itself, as an actuator does."""


class Detail(Struct, frozen=True, gc=False):
    """How much an element works out beyond its checks. No check's status depends on it.

    `ranges` are those within which a missing figure would pass. They can cost many times the checks themselves, so a
    search leaves them to the trains that it returns. `working` is the printed arithmetic and the points for plots.
    """

    ranges: bool
    working: bool


VERDICT_ONLY = Detail(ranges=False, working=False)
WITH_RANGES = Detail(ranges=True, working=False)
WITH_WORKING = Detail(ranges=True, working=True)


def answer_detail(explain: bool) -> Detail:
    """The detail of a train that is returned to the caller."""
    return WITH_WORKING if explain else WITH_RANGES


class Link(Struct, gc=False):
    """One element of a train, judged."""

    shaft: Shaft
    """The shaft at its input, which the next element turns."""
    checks: list[Check]
    values: Values
    items: Sequence[Item] = ()
    """Its lines in the bill of materials."""
    cautions: list[Caution] = []
    working: Sequence[Step] = ()
    part_errata: Sequence[Erratum] = ()
    """The part's errata. The answer names those that a check rests on."""
    options: Collection[object] = ()
    """The motor, flange, bracket and the like that are in use. Some errata hold only with one of them."""
    errata: Sequence[str] = ()
    """The ids of further errata, which the answer always names."""
    details: Struct | None = None
    """A record of the element's own for the answer, such as a motor's chart. `Train.details` finds it by its type."""
    not_checked: list[str] = []
    mass_kg: float | None = 0.0
    """The mass of its parts, or None if that is not known."""
    own_row: OwnRow | None = None
    """Set where the part's ratings come from a company's own table."""
    lacks_ranges: bool = False
    """Whether `Detail.ranges` may add to its needs. If no link says so, a returned train is not judged again."""
    series: str | None = None
    """Set for the train's main part, whose first item gives the train its model and its order code."""


class BestCase(NamedTuple):
    """The best that can come of an element. It is never worse than what `link` finds.

    `ruled_out` says that a check with no utilization fails, such as a fit. `fails` counts all the checks that fail.
    `load_utilization` leaves out the checks of fit. It may be left at 0, where it would cost more than it saves.
    `is_fixed` marks that of a `FixedElement`, which no choice of motor changes.
    """

    utilization: float
    may_pass: bool = True
    ruled_out: bool = False
    fails: int = 0
    load_utilization: float = 0.0
    is_fixed: bool = False


def best_case_of(checks: Sequence[Check]) -> BestCase:
    """The best case of an element that has at least these checks."""
    verdict, utilization, _ = judge(checks)
    failed = [check.utilization for check in checks if check.status == "fail"]
    return BestCase(utilization or 0.0, verdict == "pass", None in failed, len(failed), load_utilization(checks))


class Bounded(Protocol):
    """A part, or any one of several, as far as a search can tell without judging it."""

    def least_demand(self, demand: Demand) -> Demand:
        """The least that its input can ask of a motor, from the least that is asked of its output."""

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """The best that can come of it with any of these motors. Unless `thorough`, it must cost next to nothing."""


class Element(Bounded, Protocol):
    """A part of a drive train. Only `link` judges it: the other two methods spare a search work."""

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        """Judge the element, with `shaft` at its output, in a train that has this motor."""


class FixedElement(Struct, frozen=True, gc=False):
    """An element that is the same with every motor, and so is judged once."""

    judged: Link
    best: BestCase

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        return self.judged

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return self.best


_NO_CHECKS = BestCase(0.0)


def fixed(link: Link) -> FixedElement:
    return FixedElement(link, best_case_of(link.checks)._replace(is_fixed=True) if link.checks else _NO_CHECKS)
