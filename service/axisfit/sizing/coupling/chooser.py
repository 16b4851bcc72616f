"""Picks the coupling of a drive train: the one that the request gives, or the smallest that passes."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.store import Catalog
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.findings.needs import in_words
from axisfit.methods.coupling import SHAFTS
from axisfit.series import CUSTOM
from axisfit.series.custom.coupling import OtherCoupling
from axisfit.sizing.coupling.drive_line import NUT, ROOT, Drive
from axisfit.sizing.coupling.frequency_checks import LIGHTEST_ROTOR_KGM2
from axisfit.sizing.coupling.request import CouplingRequest, Driven
from axisfit.sizing.coupling.resonance import Line
from axisfit.sizing.coupling.result import CouplingCandidate
from axisfit.sizing.coupling.search import CouplingSizer, Spring
from axisfit.sizing.motor_input import MotorInput
from axisfit.sizing.ranking import RULED_OUT
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import VERDICT_ONLY, BestCase, Detail, best_case_of
from axisfit.train.motor_envelope import MotorEnvelope

_ROOM = "The bracket's room is not in the catalog's text. Give max_coupling_diameter_mm in screw_ends."
_CRAWL_RPM = 1e-4
_LIGHTEST_KGM2 = 1e-10
_RIGID = OtherCoupling(rated_torque_nm=1e6, stiffness_nm_rad=1e10, inertia_kgm2=_LIGHTEST_KGM2)
_BY_MODEL = MotorInput()

_FIELDS = {
    SHAFTS[1]: ("shaft_mm", "/driven_shaft_mm"),
    ROOT: ("root_diameter_mm", "/load/screw/root_diameter_mm"),
    NUT: ("axial_stiffness_n_um", "/load/screw/axial_stiffness_n_um"),
}
"""For a field of a coupling request: its name in an entry of `screw_ends`, and its place in a request with a `load`."""

MOST_LISTED = 10
"""How many of an own list's couplings, the best first, are weighed against the vendors' best."""


class Seat(Struct, frozen=True):
    """Where a coupling goes: what it drives, and how fast.

    On an actuator's `frame` it sits in a bracket with `room_mm`. A screw's end is at most `widest_shaft_mm`.
    `place` is the field of the request that describes the driven shaft.
    """

    driven: Driven
    speed_rpm: float
    place: str
    frame: str | None = None
    room_mm: float | None = None
    widest_shaft_mm: float | None = None

    def pointer(self, asked: str) -> str:
        """The field of an axis request that stands for this one of a coupling request."""
        if not asked.startswith("/driven"):
            return "/coupling" if asked == "/models" else asked
        in_screw_end, in_load = _FIELDS.get(asked, (None, "/load"))
        if self.frame is None:
            return in_load
        return f"{self.place}/{in_screw_end}" if in_screw_end and self.has_entry else self.place

    @property
    def resonates(self) -> bool:
        """Whether enough is known of what it drives to work out a natural frequency."""
        return self.driven.table_mass_kg is not None or self.driven.inertia_kgm2 is not None

    @property
    def has_entry(self) -> bool:
        """Whether `place` is one entry of the request's `screw_ends`, and not the list as a whole."""
        return self.place.count("/") > 1


class CouplingChoice(Struct, frozen=True, gc=False):
    """A coupling for one seat and motor, with its checks as a train lists them."""

    found: CouplingCandidate
    checks: list[Check]
    not_checked: list[str]
    inertia_kgm2: float | None
    mass_kg: float | None
    best_case: BestCase


class CouplingChooser:
    """One request's couplings. `asked` has all that does not depend on the seat or the motor."""

    def __init__(
        self,
        catalog: Catalog,
        sizer: CouplingSizer,
        asked: CouplingRequest,
        load_falls: bool,
        max_utilization: float | None,
    ) -> None:
        self._most_load = (max_utilization or 1.0) * FULL
        self.catalog, self.asked, self._sizer, self._falls = catalog, asked, sizer, load_falls
        self._chosen: dict[tuple[object, ...], CouplingChoice] = {}
        self.serves_many_screws = False
        """Only then is `on_bare_end` worth its cost."""
        self._overloads: dict[tuple[float | None, int], float] = {}
        self._highest_hz: dict[tuple[Seat, float | None, bool, float], float] = {}
        self._drives: dict[Seat, Drive] = {}

    def choose(self, seat: Seat, motor: DriveMotor, detail: Detail) -> CouplingChoice:
        """Motors with the same figures share their coupling."""
        figures = motor.rated_torque_nm, motor.peak_torque_nm or motor.model, motor.shaft_mm, motor.secondary
        rotors = (motor.rotor_inertia_kgm2, motor.brake_rotor_inertia_kgm2) if seat.resonates else None
        with_ranges = detail.ranges and self.asked.min_frequency_hz is not None
        key = seat, figures, rotors, motor.model if motor.errata else None, with_ranges
        if detail.working:
            return self._choose(seat, motor, detail)
        return self._chosen.get(key) or self._chosen.setdefault(key, self._choose(seat, motor, detail))

    def best_case(self, seat: Seat, motor: DriveMotor) -> BestCase:
        """With no frequency asked for, it is that of the bare shaft end, so that many screws share one search."""
        if self.asked.min_frequency_hz is None and seat.resonates:
            best = self.choose(_bare_end(seat.driven.shaft_mm), motor, VERDICT_ONLY).best_case
            # At its true speed the choice may be a larger coupling, which is loaded less.
            return best if best.fails else BestCase(0.0, best.may_pass)
        return self.choose(seat, motor, VERDICT_ONLY).best_case

    def on_bare_end(self, shaft_mm: float | None, motors: MotorEnvelope) -> BestCase | None:
        """How the coupling of this shaft end fails with the best of these motors, or None if it need not fail."""
        if not (overload := self._least_overload(shaft_mm, motors)):
            return None
        return BestCase(0.0 if overload >= RULED_OUT else overload, False, overload >= RULED_OUT, 1)

    def _least_overload(self, shaft_mm: float | None, motors: MotorEnvelope) -> float:
        """It is worked out once for all the screws that have this end, and mostly stops at the first motor."""
        if motors.motor is not None:
            best = self.choose(_bare_end(shaft_mm), motors.motor, VERDICT_ONLY).best_case
            return RULED_OUT if best.ruled_out else best.utilization if best.fails else 0.0
        key = shaft_mm, id(motors)
        if key not in self._overloads:
            least = inf
            for each in self._weakest(motors):
                if not (least := min(least, self._least_overload(shaft_mm, each))):
                    break
            self._overloads[key] = least
        return self._overloads[key]

    def _weakest(self, motors: MotorEnvelope) -> Iterator[MotorEnvelope]:
        """Each single motor, but for those that follow one with the same shaft and with no more torque."""
        torques_nm: dict[float | None, list[tuple[float, float]]] = {}
        for each in motors.singly():
            if (motor := each.motor) and motor.rated_torque_nm and motor.peak_torque_nm:
                earlier = torques_nm.setdefault(self.catalog.fits.shaft_mm(motor), [])
                if any(rated <= motor.rated_torque_nm and peak <= motor.peak_torque_nm for rated, peak in earlier):
                    continue
                earlier.append((motor.rated_torque_nm, motor.peak_torque_nm))
            yield each

    def frequency_unknown(self, seat: Seat, motor: DriveMotor) -> Check:
        """The natural frequency with a coupling whose stiffness is not known: it fails only if a rigid one would."""
        checks = self._answer(seat, motor, VERDICT_ONLY, coupling=_RIGID)[0].checks
        check = next(
            replace(each, id="coupling_natural_frequency") for each in checks if each.id == "natural_frequency"
        )
        note = "The listed coupling's stiffness is not known. Give its ratings as the coupling."
        return check if check.status == "fail" else replace(doubted(check, note), needs=(Need("/coupling", note=note),))

    def fits_none(self, seat: Seat, motors: MotorEnvelope) -> bool:
        """Whether these shafts rule out every coupling of the catalog."""
        given = self.asked.coupling or self.asked.motor
        return given is None and not self._sizer.springs(motors.shaft_mm, seat.driven.shaft_mm)

    def least_utilization(self, seat: Seat, motors: MotorEnvelope, rigid: bool) -> float:
        """Of the natural frequency, with the lightest of these rotors and the best coupling, or else a `rigid` one."""
        if self.asked.min_frequency_hz is None:
            return 0.0
        rotor_kgm2 = (motors.lightest_braked_kgm2 if self._falls else motors.lightest_rotor_kgm2) or LIGHTEST_ROTOR_KGM2
        key = seat, None if rigid or self.asked.motor else motors.shaft_mm, rigid, rotor_kgm2
        if (highest_hz := self._highest_hz.get(key)) is None:
            highest_hz = self._highest_hz[key] = self._highest_first_mode_hz(*key)
        return self.asked.min_frequency_hz / highest_hz

    def _highest_first_mode_hz(self, seat: Seat, motor_shaft_mm: float | None, rigid: bool, rotor_kgm2: float) -> float:
        """By the same arithmetic as the check's, so that a search need not try every train that ties."""
        if seat not in self._drives:
            self._drives[seat] = self._sizer.drive_line(seat.driven).judged
        drive, springs = self._drives[seat], self._springs(seat, motor_shaft_mm, rigid)
        if drive.missing or drive.doubt or not drive.twist:
            return inf
        if any(spring.stiffness_nm_rad == inf for spring in springs):
            return inf  # A coupling that lacks its stiffness or its inertia fails no frequency.
        drive = replace(drive, rotor=rotor_kgm2)
        return max([Line(drive, *spring).lowest_hz() for spring in springs], default=inf)

    def _springs(self, seat: Seat, motor_shaft_mm: float | None, rigid: bool) -> list[Spring]:
        given = _RIGID if rigid else self.asked.coupling
        if given is None:
            return self._sizer.springs(motor_shaft_mm, seat.driven.shaft_mm)
        known = given.stiffness_nm_rad and given.inertia_kgm2
        return [Spring(given.stiffness_nm_rad or inf, known)] if known else []

    def _answer(
        self, seat: Seat, motor: DriveMotor, detail: Detail, room_mm: float | None = None, **which: object
    ) -> list[CouplingCandidate]:
        request = replace(
            self.asked,
            motor=self.asked.motor or _BY_MODEL,
            driven=seat.driven,
            speed_rpm=seat.speed_rpm,
            explain=detail.working,
            **which,
        )
        hardest, rotor = motor.hardest(self._falls), motor.rotor_kgm2(motor.braked(self._falls))
        if rotor != motor.rotor_inertia_kgm2:
            motor = replace(motor, rotor_inertia_kgm2=rotor)
        return self._sizer.answer(
            request, motor, motor if hardest == motor else hardest, [], room_mm, detail.ranges
        ).candidates

    def _choose(self, seat: Seat, motor: DriveMotor, detail: Detail) -> CouplingChoice:
        """One from an own list wins only with a better verdict than a vendor's, or the same and less inertia."""
        if self.asked.coupling is not None or self.asked.models is not None:
            return self._choice(seat, self._answer(seat, motor, detail)[0])
        if not (listed := self.catalog.custom["coupling"]):
            return self._best_of_vendors(seat, motor, detail, None)
        vendors = [id for id, series in self.catalog.series.items() if series.kind == "coupling"]
        best = self._best_of_vendors(seat, motor, detail, vendors)
        lightest = min(row.ratings.inertia_kgm2 or inf for row in listed.values())
        if best.best_case.may_pass and (best.inertia_kgm2 or 0.0) <= lightest:
            return best
        found = self._answer(seat, motor, detail, series=CUSTOM, limit=MOST_LISTED)
        return min(best, *(self._choice(seat, each) for each in found), key=_merit)

    def _best_of_vendors(
        self, seat: Seat, motor: DriveMotor, detail: Detail, series: list[str] | None
    ) -> CouplingChoice:
        """The smallest that passes with the room asked for, or else the smallest that passes.

        If that is too wide for its bracket, a narrower one of a higher rating may do.
        """
        best = self._choice(seat, self._answer(seat, motor, detail, series=series, limit=1)[0])
        if best.best_case.may_pass and best.best_case.load_utilization > self._most_load:
            larger = self._answer(seat, motor, detail, seat.room_mm, series=series, limit=MOST_LISTED)
            for each in (self._choice(seat, found) for found in larger):
                if each.best_case.may_pass and each.best_case.load_utilization <= self._most_load:
                    return each
        if seat.room_mm is None or best.found.verdict == "fail" or not best.best_case.fails:
            return best
        narrower = self._answer(seat, motor, detail, seat.room_mm, series=series, limit=1)
        return self._choice(seat, narrower[0]) if narrower and narrower[0].verdict != "fail" else best

    def _choice(self, seat: Seat, found: CouplingCandidate) -> CouplingChoice:
        given = self.asked.coupling
        checks = [_in_a_train(check, seat) for check in found.checks]
        not_checked: list[str] = []
        diameter_mm: float | None
        inertia: float | None
        note: str | None
        mass_kg = None
        if given is not None:
            diameter_mm, inertia = given.outer_diameter_mm, given.inertia_kgm2
        elif found.series == CUSTOM:
            row = self.catalog.custom["coupling"][found.model]
            diameter_mm, inertia, mass_kg = row.ratings.outer_diameter_mm, row.ratings.inertia_kgm2, row.mass_kg
        else:
            part = self.catalog.couplings[found.model]
            shapes = [shape for shape in part.shapes if found.shape in (None, shape.shape)]
            heaviest = max(shapes, key=lambda shape: shape.inertia_kgm2)
            diameter_mm, inertia, mass_kg = part.outer_diameter_mm, heaviest.inertia_kgm2, heaviest.mass_kg
        if inertia is None:
            note = "The coupling's inertia is not known, and the motor must accelerate it."
            need = Need("/coupling/inertia_kgm2" if given else "/coupling", note=note)
            checks.append(ruling("coupling_inertia", "unknown", "The coupling's ratings", note, need))
        if seat.frame is not None and diameter_mm is None and given is None:
            note = "Its row in the own table couplings needs outer_diameter_mm."
            checks.append(ruling("coupling_space", "unknown", "The screw's end", note, Need("/coupling", note=note)))
        elif seat.frame is not None and diameter_mm is None:
            not_checked.append("coupling_space")
        elif seat.frame is not None and diameter_mm is not None:
            pointer = f"{seat.place}/max_coupling_diameter_mm" if seat.has_entry else None
            note = None if seat.room_mm else _ROOM
            room = at_most("coupling_space", diameter_mm, seat.room_mm, "mm", "The screw's end", note, pointer)
            checks.append(room if pointer or seat.room_mm else replace(room, needs=(Need(seat.place, note=note),)))
        return CouplingChoice(found, checks, not_checked, inertia, mass_kg, best_case_of(checks))


@lru_cache(maxsize=64)
def _bare_end(shaft_mm: float | None) -> Seat:
    """A shaft end that all but stands still. No coupling that fails on it passes on a screw with that end."""
    return Seat(Driven(shaft_mm=shaft_mm), _CRAWL_RPM, "/driven_shaft_mm")


def _merit(choice: CouplingChoice) -> tuple[bool, bool, float, float]:
    best = choice.best_case
    return best.ruled_out, not best.may_pass, 1 + best.utilization if best.fails else 0.0, choice.inertia_kgm2 or inf


def _in_a_train(check: Check, seat: Seat) -> Check:
    """The check under its id in a train, with needs that point into an axis request."""
    if check.id == "bore" and (seat.driven.shaft_mm or 0.0) > (seat.widest_shaft_mm or inf) and check.status == "pass":
        note = f"The screw's end cannot be wider than its thread or its bearing, which is {seat.widest_shaft_mm:g} mm."
        check = doubted(check, note, Need("/driven/shaft_mm", note=note))
    if check.id == "natural_frequency" and seat.frame is None and not seat.resonates:
        note = (
            "The frequency needs a screw with its diameter and length, or a rigid load, straight behind the coupling."
        )
        check = replace(check, note=note, needs=(Need("/driven", note=note),))
    needs = check.needs
    if needs:
        needs = tuple(_moved(need, seat.pointer(need.pointer)) for need in needs)
    return replace(check, id=f"coupling_{check.id}", needs=needs)


def _moved(need: Need, pointer: str) -> Need:
    """A range belongs to a figure. For a whole object, it is put in words."""
    if pointer in ("/screw_ends", "/load"):
        words = f"It needs {in_words(need).removeprefix('screw_')}." if need.min or need.max else None
        return Need(pointer, note=" ".join(filter(None, (words, need.note))) or None)
    return replace(need, pointer=pointer)
