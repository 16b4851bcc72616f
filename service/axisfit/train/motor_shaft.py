"""A direct drive's elements: the forces and the emergency torque that the machine puts on the motor's own shaft."""

from math import inf

from msgspec import Struct

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.mechanics.curves import top_torque_nm
from axisfit.train.drive_motor import PEAK, RATINGS, DriveMotor
from axisfit.train.link import BestCase, Detail, Link, Shaft, best_case_of
from axisfit.train.machine import forces_in_words
from axisfit.train.motor_envelope import Demand, MotorEnvelope

SHORTEST_SHAFT = 1.5
"""A shaft of unknown length is taken to be at least this many diameters long."""

_BEYOND = "The maker's figure is for a force on the shaft, and this one may act beyond its end."
_NO_SHAFT = "The shaft's size is not known, so the force may act beyond its end."
_TILTED = "The thrust acts off the axis, and the maker rates no moment."
_ABOVE_PEAK = (
    "No maker rates a motor's shaft beyond the motor's own peak torque. "
    "If a coupling carries this torque, give driven_shaft_mm to have it checked."
)


class MotorShaftElement(Struct, frozen=True, gc=False):
    """Checks the forces that a direct drive puts on the motor's own shaft.

    `distance_mm` is from the motor's face to the radial force. With a `doubt`, the forces are only lower bounds.

    A catalog motor with no rating for a force gets an unknown check, since a search would otherwise prefer it to one
    that has a rating. For a motor that is given by its figures, such a force is left unchecked, unless the forces are
    `stated` in the request.
    """

    radial_n: float
    distance_mm: float | None
    axial_n: float
    offset_mm: float
    doubt: str | None
    stated: bool = False

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        assert motor is not None, "A direct drive has a motor."
        link = Link(shaft, [], {})
        beyond = (self.distance_mm or 0.0) > (motor.shaft_length_mm or SHORTEST_SHAFT * (motor.shaft_mm or 0.0)) * FULL
        for id, name, force_n, doubt in (
            ("motor_radial_load", "radial_load_n", self.radial_n, self.doubt or (_BEYOND if beyond else None)),
            ("motor_axial_load", "axial_load_n", self.axial_n, _TILTED if self.offset_mm else None),
        ):
            limit_n = getattr(motor, name)
            if limit_n is None and not (motor.model or self.stated) and (force_n or doubt):
                link.not_checked.append(id)
            elif force_n or doubt:
                check = at_most(id, force_n, limit_n, "N", RATINGS, rating=f"/motor/{name}")
                if (
                    id == "motor_radial_load"
                    and beyond
                    and not self.doubt
                    and not (motor.shaft_length_mm or motor.shaft_mm)
                ):
                    thinnest_mm = (self.distance_mm or 0.0) / SHORTEST_SHAFT
                    check, doubt = doubted(check, _NO_SHAFT, Need("/motor/shaft_mm", thinnest_mm, unit="mm")), None
                if force_n > (limit_n or inf) * motor.trust(name) * FULL:
                    doubt = doubt or "The rating is from a secondary source, and 10 % less would not do."
                link.checks.append(doubted(check, doubt) if doubt else check)
        if link.not_checked:
            sizes = forces_in_words(self.radial_n, self.axial_n, self.offset_mm) or "a force that is not known"
            text = f"The motor's own bearings take {sizes}, and their rating is not known. Confirm it with the maker."
            link.cautions.append(Caution(Rank.VERDICT, text))
        return link

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        if (motor := motors.motor) is None:
            return BestCase(0.0)
        radial_n, axial_n = motor.radial_load_n, motor.axial_load_n
        rated = not motor.model or bool((radial_n or not self.radial_n) and (axial_n or not self.axial_n))
        return BestCase(max(self.radial_n / (radial_n or inf), self.axial_n / (axial_n or inf)), rated)


class EmergencyElement(Struct, frozen=True, gc=False):
    """An emergency torque in a train with no gearhead and no coupling. The motor's shaft is sure to carry its peak."""

    torque_nm: float

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        assert motor is not None, "A direct drive has a motor."
        return Link(shaft, [self._check(motor)], {})

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return BestCase(0.0) if motors.motor is None else best_case_of([self._check(motors.motor)])

    def _check(self, motor: DriveMotor) -> Check:
        peak_nm = top_torque_nm(motor.peak_curve) if motor.peak_curve else motor.peak_torque_nm
        sure_nm = (peak_nm or motor.rated_torque_nm or 0.0) * motor.trust(PEAK)
        if sure_nm and self.torque_nm <= sure_nm * FULL:
            return at_most("emergency_torque", self.torque_nm, sure_nm, "N·m", RATINGS)
        needs = (Need("/driven_shaft_mm", unit="mm", note=_ABOVE_PEAK),)
        return Check("emergency_torque", "unknown", self.torque_nm, None, "N·m", None, RATINGS, _ABOVE_PEAK, needs)
