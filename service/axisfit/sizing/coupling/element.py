"""A coupling in a drive train: a chosen one, or the one that an actuator's vendor lists for the motor."""

from collections.abc import Callable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import ListedCoupling
from axisfit.catalog.couplings import Coupling
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, doubted
from axisfit.methods.ambient import within_unstated_range
from axisfit.series import CUSTOM
from axisfit.sizing.coupling.chooser import CouplingChooser, Seat
from axisfit.sizing.coupling.resonance import ResponsePoint
from axisfit.sizing.coupling.result import CouplingCandidate
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Item, Link, Shaft
from axisfit.train.motor_envelope import Demand, MotorEnvelope

_OF_A_CHOSEN_COUPLING = ("coupling_design_torque", "coupling_peak_torque", "coupling_speed", "coupling_temperature")


class Listing(Struct, frozen=True, gc=False):
    """The couplings that a vendor lists for a motor, the usual one first, and the check that says so."""

    couplings: Sequence[ListedCoupling]
    check: Check


class CouplingDetails(Struct, frozen=True, gc=False):
    """The coupling's model and, with the working, the frequency response of the drive line."""

    model: str
    frequency_response: list[ResponsePoint] | None = None


class CouplingElement(Struct, frozen=True, gc=False):
    """`listing` finds the vendor's coupling for a motor, if there is one. It is used where `listed` is true."""

    chooser: CouplingChooser
    seat: Seat
    listing: Callable[[DriveMotor], Listing | None] = lambda motor: None
    listed: bool = False

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        assert motor is not None, "A coupling is chosen for a motor."
        if self.listed and (listing := self.listing(motor)) is not None:
            return self._listed_link(shaft, motor, listing)
        choice = self.chooser.choose(self.seat, motor, detail)
        found, checks, chooser = choice.found, choice.checks, self.chooser
        maker = None if chooser.asked.coupling else chooser.catalog.maker("coupling", found.series, found.model)
        item = Item("coupling", found.model, maker, found.order_code, note=self._why_no_code(found, motor))
        shaft = replace(shaft, inertia_kgm2=shaft.inertia_kgm2 + (choice.inertia_kgm2 or 0.0))
        values = found.values | {"coupling_inertia_kgm2": choice.inertia_kgm2}
        link = Link(shaft, checks, values, [item], [], found.working or (), errata=found.errata, mass_kg=choice.mass_kg)
        link.not_checked = choice.not_checked if self.seat.frame is None else [*choice.not_checked, "coupling_length"]
        if self.seat.frame is not None and (self.seat.room_mm is None or choice.not_checked):
            listing = self.listing(motor)
            advice = f" Its vendor lists {', '.join(each.name for each in listing.couplings)}." if listing else ""
            link.cautions.append(Caution(Rank.ORDER, f"The coupling may not fit in the actuator's bracket.{advice}"))
        link.cautions += [Caution(Rank.VERDICT, text) for text in found.cautions or ()]
        link.lacks_ranges = chooser.asked.min_frequency_hz is not None
        link.details = CouplingDetails(found.model, found.frequency_response)
        return link

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        seat, chooser, motor = self.seat, self.chooser, motors.motor
        no_frequency = chooser.asked.min_frequency_hz is None
        has_room = seat.frame is None or seat.room_mm is not None or chooser.asked.coupling is not None
        may_pass = (has_room and seat.driven.shaft_mm is not None) or (self.listed and no_frequency)
        if motor is not None and self.listed and not no_frequency and self.listing(motor):
            return BestCase(chooser.least_utilization(seat, motors, rigid=True), may_pass=False)
        if motor is not None and thorough and not (self.listed and self.listing(motor)):
            return chooser.best_case(seat, motor)
        if not self.listed and chooser.fits_none(seat, motors):
            return BestCase(0.0, may_pass=False, ruled_out=True, fails=1)
        least = 0.0
        if not no_frequency and (thorough or motor):
            least = chooser.least_utilization(seat, motors, rigid=self.listed and motor is None)
        if thorough and least <= FULL and chooser.serves_many_screws:
            return chooser.on_bare_end(seat.driven.shaft_mm, motors) or BestCase(least, may_pass)
        return BestCase(least, may_pass)

    def _listed_link(self, shaft: Shaft, motor: DriveMotor, listing: Listing) -> Link:
        first, *others = listing.couplings
        inertia = max(each.inertia_bound_kgm2 for each in listing.couplings)
        checks = [listing.check]
        if self.chooser.asked.min_frequency_hz is not None:
            checks.append(self.chooser.frequency_unknown(self.seat, motor))
        if not motor.own.isdisjoint(("rated_power_w", "rated_torque_nm", "peak_torque_nm", "shaft_mm")):
            checks[0] = self._for_own_figures(listing.check, motor)
        shaft = replace(shaft, inertia_kgm2=shaft.inertia_kgm2 + inertia)
        note = "Order it bored for the motor's shaft and the screw's end."
        note += "".join(f" Or {each.name}." for each in others)
        if (rated := self.chooser.catalog.couplings.get(first.model)) is not None:
            checks += _beyond_its_rating(shaft, rated)
            if (motor.peak_torque_nm or 0.0) > rated.highest_torque_nm:
                note += f" {first.model} is rated {rated.highest_torque_nm:g} N·m, so limit the motor's torque to that."
        if (service := self.chooser.asked.service) is not None and service.ambient_c is not None:
            check = within_unstated_range(service.ambient_c, listing.check.source)
            checks.append(replace(check, id="coupling_temperature"))
        item = Item("coupling", first.model, first.maker, None, note=note)
        link = Link(shaft, checks, {"coupling_inertia_kgm2": inertia}, [item], details=CouplingDetails(first.model))
        made = {check.id for check in checks}
        link.not_checked = [id for id in _OF_A_CHOSEN_COUPLING if id not in made]
        return link

    def _for_own_figures(self, check: Check, motor: DriveMotor) -> Check:
        """A listing speaks for the motor as its maker rates it, and for none that is stronger."""
        record = self.chooser.catalog.motors.get(motor.model)
        rated_nm = record and record.rated_torque_nm
        if motor.rated_power_w is None or (rated_nm and (motor.rated_torque_nm or 0.0) > 1.05 * rated_nm):
            return doubted(check, "The motor may be stronger than those that the coupling is listed for.")
        return check

    def _why_no_code(self, found: CouplingCandidate, motor: DriveMotor) -> str | None:
        if found.order_code or found.series == CUSTOM:
            return None
        if self.seat.driven.shaft_mm is None:
            return f"To complete the code, give the shaft end of {self.seat.frame} in screw_ends."
        if motor.shaft_mm is None:
            return "To complete the code, give motor.shaft_mm."
        return next(check.note for check in found.checks if check.id == "bore")


def _beyond_its_rating(shaft: Shaft, part: Coupling) -> list[Check]:
    """A listing stands for the coupling's torque checks, unless the cycle itself asks more than its rating."""
    peak_nm, limit_nm = shaft.torques_nm(0.0)[0], part.highest_torque_nm
    if peak_nm <= limit_nm * FULL:
        return []
    note = f"The actuator's vendor lists {part.model}, but the cycle takes more than its maker rates it for."
    return [Check("coupling_peak_torque", "unknown", peak_nm, limit_nm, "N·m", None, part.sources[0], note)]
