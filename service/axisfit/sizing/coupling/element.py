"""The coupling of a drive train: the smallest that passes, as coupling sizing finds it."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, at_most
from axisfit.methods.coupling import BOTH_SHAFTS
from axisfit.sizing.coupling.request import CouplingRequest, Driven
from axisfit.sizing.coupling.result import CouplingCandidate
from axisfit.sizing.coupling.search import CouplingSizer
from axisfit.sizing.motor_input import MotorInput
from axisfit.sizing.ranking import outlook_of
from axisfit.train.link import Item, Link, Outlook, Shaft
from axisfit.train.reach import Demand, Reach

_ROOM = "The bracket's room is not in the catalog's text. Give max_coupling_diameter_mm in screw_ends."


class Seat(Struct, frozen=True):
    """Where a coupling goes: what it drives and how fast, the room around it, and the actuator's frame."""

    driven: Driven
    speed_rpm: float
    room_mm: float | None
    frame: str


class Choice(Struct, frozen=True, gc=False):
    """A coupling for one seat and motor, with its checks as a train lists them."""

    found: CouplingCandidate
    checks: list[Check]
    inertia_kgm2: float
    outlook: Outlook


class CouplingChooser:
    """One request's couplings. `asked` has all that does not depend on the seat, and any motor that is given."""

    def __init__(self, catalog: Catalog, sizer: CouplingSizer, asked: CouplingRequest) -> None:
        self.catalog, self._sizer, self._asked = catalog, sizer, asked
        self._chosen: dict[tuple[str, Seat], Choice] = {}

    def choose(self, seat: Seat, motor: Motor, explain: bool = False) -> Choice:
        key = motor.model, seat
        if explain or key not in self._chosen:
            given = self._asked.motor or MotorInput(model=motor.model)
            request = replace(self._asked, motor=given, driven=seat.driven, speed_rpm=seat.speed_rpm, explain=explain)
            found = self._sizer(request).candidates[0]
            checks = [replace(check, id=f"coupling_{check.id}") for check in found.checks]
            part = self.catalog.couplings[found.model]
            source, note = "The request's screw_ends", None if seat.room_mm else _ROOM
            checks.append(at_most("coupling_space", part.outer_diameter_mm, seat.room_mm, "mm", source, note))
            inertia = max(shape.inertia_kgm2 for shape in part.shapes if found.shape in (None, shape.shape))
            self._chosen[key] = Choice(found, checks, inertia, outlook_of(checks))
        return self._chosen[key]


class CouplingElement(Struct, frozen=True, gc=False):
    """`more_checks` are the train's own, and `advice` says what to use where the room is not known."""

    chooser: CouplingChooser
    seat: Seat
    more_checks: list[Check]
    advice: Callable[[Motor], str | None]

    def inertia_kgm2(self, motor: Motor) -> float:
        return self.chooser.choose(self.seat, motor).inertia_kgm2

    def link(self, shaft: Shaft, motor: Motor | None, explain: bool) -> Link:
        assert motor is not None, "A coupling is chosen for a motor."
        choice = self.chooser.choose(self.seat, motor, explain)
        found, vendor = choice.found, self.chooser.catalog.series[choice.found.series].vendor
        item = Item("coupling", found.model, vendor, found.order_code, note=self._why_no_code(found))
        values = found.values | {"coupling_inertia_kgm2": choice.inertia_kgm2}
        link = Link(
            shaft, self.more_checks + choice.checks, values, [item], (), found.working or (), errata=found.errata
        )
        if self.seat.room_mm is None and (advice := self.advice(motor)):
            link.cautions = [Caution(Rank.ADVICE, advice)]
        link.details = {"coupling": found.model, "frequency_response": found.frequency_response}
        return link

    def least(self, demand: Demand) -> Demand:
        return demand

    def outlook(self, motors: Reach, thorough: bool) -> Outlook:
        if thorough and motors.motor is not None:
            return self.chooser.choose(self.seat, motors.motor).outlook
        return Outlook(0.0, self.seat.room_mm is not None and not self.more_checks)

    def _why_no_code(self, found: CouplingCandidate) -> str | None:
        if found.order_code:
            return None
        if self.seat.driven.shaft_mm is None:
            return f"To complete the code, give the shaft end of {self.seat.frame} in screw_ends."
        bore = next(check for check in found.checks if check.id == "bore")
        return "To complete the code, give motor.shaft_mm." if bore.note == BOTH_SHAFTS else bore.note
