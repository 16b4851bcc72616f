"""An element of a drive train: what it is given, and what it gives."""

from collections.abc import Collection, Sequence
from typing import Any, Literal, NamedTuple, Protocol

from msgspec import Struct

from axisfit.catalog.parts import Erratum
from axisfit.findings.cautions import Caution
from axisfit.findings.check import Check, Need, Values, judge
from axisfit.findings.own_rows import OwnRow
from axisfit.findings.working import Step
from axisfit.mechanics.cycle import Cycle, Segment, reduce_cycle
from axisfit.mechanics.transmission import Stretch, input_torque_nm
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.motor_envelope import Demand, MotorEnvelope

Role = Literal["motor", "gearhead", "actuator", "bracket", "coupling", "stage", "screw"]
"""In the order of a bill of materials."""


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
    """What it takes to turn a shaft: a `cycle` further toward the load, and the transmission in between.

    `inertia_kgm2` is accelerated on top of the cycle's torque, and `load_inertia_kgm2` is already in that torque. Where
    the no-load torque is not known, `loss_bound_nm` is the most that it can be. `missing` names a figure that is not
    known and was taken at its best. The drive must be limited to `torque_limit_nm`. `holding_nm` is the most that the
    load pulls at rest, at the cycle's shaft, and `peak_doubt` says why the cycle's peak is only a lower bound. Where
    the cycle's torques are too low for its own inertia, `inertial_nm` is what that takes.
    `needs` are the fields in which the request could give what is missing.
    """

    cycle: Cycle
    load_inertia_kgm2: float | None
    ratio: float = 1.0
    efficiency: float = 1.0
    inertia_kgm2: float = 0.0
    drag_nm: float = 0.0
    loss_bound_nm: float = 0.0
    missing: str | None = None
    torque_limit_nm: float | None = None
    holding_nm: float = 0.0
    peak_doubt: str | None = None
    inertial_nm: float = 0.0
    needs: tuple[Need, ...] = ()

    def torques_nm(
        self, rotor_kgm2: float, least_loss_nm: float = 0.0, record: list[Stretch] | None = None
    ) -> tuple[float, float]:
        """The peak and the RMS torque that turn the shaft, with a rotor on it."""
        inertia = self.inertia_kgm2 + rotor_kgm2
        return input_torque_nm(
            self.cycle.segments, self.ratio, self.efficiency, inertia, self.drag_nm, least_loss_nm, record
        )


AT_REST = Shaft(reduce_cycle([Segment(duration_s=1, speed_rpm=0, torque_nm=0)]), None)
"""What an element is given that carries the load itself, as an actuator does."""


class Link(Struct, gc=False):
    """One element, judged, and the `shaft` at its input.

    Of `part_errata`, the answer names those that its checks rest on with these `options`, and it names all of `errata`.
    `details` are further fields of the candidate, such as its order code and its plot points. `mass_kg` is that
    of the parts to be ordered, if it is known. `own_row` says that its ratings are from a company's own table.
    """

    shaft: Shaft
    checks: list[Check]
    values: Values
    items: Sequence[Item] = ()
    cautions: list[Caution] = []
    working: Sequence[Step] = ()
    part_errata: Sequence[Erratum] = ()
    options: Collection[object] = ()
    errata: Sequence[str] = ()
    details: dict[str, Any] = {}
    not_checked: list[str] = []
    mass_kg: float | None = 0.0
    own_row: OwnRow | None = None


class BestCase(NamedTuple):
    """The best that can come of an element: never worse than what `link` finds.

    `ruled_out` is a failed check with no utilization, and `fails` counts all that failed.
    """

    utilization: float
    may_pass: bool = True
    ruled_out: bool = False
    fails: int = 0


def best_case_of(checks: Sequence[Check]) -> BestCase:
    """The outlook of an element that has at least these checks."""
    verdict, utilization, _ = judge(checks)
    failed = [check.utilization for check in checks if check.status == "fail"]
    return BestCase(utilization or 0.0, verdict == "pass", None in failed, len(failed))


class Element(Protocol):
    """A part between the load and the motor. `least` and `best_case` only spare a search work, and change no answer."""

    def link(self, shaft: Shaft, motor: DriveMotor | None, explain: bool) -> Link:
        """The element judged, with `shaft` at its output."""

    def least(self, demand: Demand) -> Demand:
        """The least that its input can ask, from the least that is asked of its output."""

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """With any of these motors. Unless it is `thorough`, it must cost next to nothing."""


class Fixed(Struct, frozen=True, gc=False):
    """An element that is the same with every motor, and so is `judged` once."""

    judged: Link
    prospect: BestCase

    def link(self, shaft: Shaft, motor: DriveMotor | None, explain: bool) -> Link:
        return self.judged

    def least(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return self.prospect


def fixed(link: Link) -> Fixed:
    return Fixed(link, best_case_of(link.checks))
