"""An element of a drive train: what it is given, and what it gives."""

from collections.abc import Collection, Sequence
from typing import Any, Literal, NamedTuple, Protocol

from msgspec import Struct

from axisfit.catalog.motors import Motor
from axisfit.catalog.parts import Erratum
from axisfit.findings.cautions import Caution
from axisfit.findings.check import Check, Values
from axisfit.findings.working import Step
from axisfit.mechanics.cycle import Cycle, Segment, reduce_cycle
from axisfit.train.reach import Demand, Reach


class Item(Struct, frozen=True, gc=False):
    """One line of a bill of materials. `order_code` is null where the catalog cannot complete it, and for a bracket."""

    role: Literal["motor", "gearhead", "actuator", "bracket", "coupling"]
    model: str
    maker: str | None
    order_code: str | None
    quantity: int = 1
    note: str | None = None


class Shaft(Struct, frozen=True, gc=False):
    """What it takes to turn a shaft: a `cycle` further toward the load, and the transmission in between.

    `inertia_kgm2` is accelerated on top of the cycle's torque, and `load_inertia_kgm2` is already in that torque. Where
    the no-load torque is not known, `loss_bound_nm` is the most that it can be. `missing` names a figure that is not
    known and was taken at its best. The drive must be limited to `torque_limit_nm`.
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


AT_REST = Shaft(reduce_cycle([Segment(duration_s=1, speed_rpm=0, torque_nm=0)]), None)
"""What an element is given that carries the load itself, as an actuator does."""


class Link(Struct, gc=False):
    """One element, judged, and the `shaft` at its input.

    Of `part_errata`, the answer names those that its checks rest on with these `options`, and it names all of `errata`.
    `details` are further fields of the candidate, such as its order code and its plot points.
    """

    shaft: Shaft
    checks: list[Check]
    values: Values
    items: Sequence[Item] = ()
    cautions: Sequence[Caution] = ()
    working: Sequence[Step] = ()
    part_errata: Sequence[Erratum] = ()
    options: Collection[object] = ()
    errata: Sequence[str] = ()
    details: dict[str, Any] = {}


class Outlook(NamedTuple):
    """The best that can come of an element: never worse than what `link` finds.

    `ruled_out` is a failed check with no utilization, and `fails` counts all that failed.
    """

    utilization: float
    may_pass: bool = True
    ruled_out: bool = False
    fails: int = 0


class Element(Protocol):
    """A part between the load and the motor. `least` and `outlook` only spare a search work, and change no answer."""

    def link(self, shaft: Shaft, motor: Motor | None, explain: bool) -> Link:
        """The element judged, with `shaft` at its output."""

    def least(self, demand: Demand) -> Demand:
        """The least that its input can ask, from the least that is asked of its output."""

    def outlook(self, motors: Reach, thorough: bool) -> Outlook:
        """With any of these motors. Unless it is `thorough`, it must cost next to nothing."""
