"""Whether a pinion, drum or pulley is large enough to be bored for the shaft that it sits on."""

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Need, Status, ruling
from axisfit.mechanics.machine import Wheel
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope

WHEEL_FIT = "wheel_fit"

LEAST_HUB = 1.4
"""The least diameter of a wheel over that of its bore, to leave room for a hub and any teeth. It is our estimate.

On a shaft of 40 mm, the keyway and the roots of module 2 teeth already meet at 1.29.
"""

_SOURCE = "The wheel's diameter against its shaft's"
_ANY_MOTOR = BestCase(0.0)


def wheel_fit(wheel: Wheel, shaft_mm: float) -> Check:
    """The wheel against a shaft of this diameter. It is a fit, and has no utilization.

    A wheel with bearings of its own may have a thinner shaft of its own too, so it never fails, and needs no hub here.

    >>> pinion = Wheel("pinion", 20, "/load/pinion_diameter_mm", on_drive=True)
    >>> [wheel_fit(pinion, shaft_mm).status for shaft_mm in (14, 19, 24)]
    ['pass', 'unknown', 'fail']
    """
    status: Status = "pass"
    note, what = None, f"A {wheel.name} of {wheel.diameter_mm:g} mm"
    if wheel.diameter_mm <= shaft_mm:
        status, note = "fail", f"{what} cannot sit on a shaft of {shaft_mm:g} mm."
        if not wheel.on_drive:
            status, note = "unknown", f"{note} It needs a thinner shaft of its own and a coupling."
    elif wheel.on_drive and wheel.diameter_mm * FULL < LEAST_HUB * shaft_mm:
        status, note = "unknown", f"{what} leaves hardly any hub around a shaft of {shaft_mm:g} mm."
    needs = (Need(wheel.pointer, note=note),) if status == "unknown" else ()
    return Check(WHEEL_FIT, status, shaft_mm, wheel.diameter_mm, "mm", None, _SOURCE, note, needs)


class WheelElement(Struct, frozen=True, gc=False):
    """The wheel of a direct drive. It sits on the driven shaft behind a coupling, or else on the motor's own shaft.

    If that shaft's diameter is not known, a catalog motor gets an unknown check, since a search would otherwise prefer
    it. For a motor that is given by its figures, the fit is left to the caller.
    """

    wheel: Wheel
    driven_shaft_mm: float | None

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        assert motor is not None, "A direct drive has a motor."
        checks = self._checks(motor)
        return Link(shaft, checks, {}, not_checked=[WHEEL_FIT] if self.wheel.on_drive and not checks else [])

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return best_case_of(self._checks(motors.motor)) if thorough and motors.motor is not None else _ANY_MOTOR

    def _checks(self, motor: DriveMotor) -> list[Check]:
        if self.driven_shaft_mm is not None:
            return [wheel_fit(replace(self.wheel, on_drive=True), self.driven_shaft_mm)]
        if motor.shaft_mm is not None:
            return [wheel_fit(self.wheel, motor.shaft_mm)]
        if not (self.wheel.on_drive and motor.model):
            return []
        need = Need("/motor/shaft_mm", max=self.wheel.diameter_mm / LEAST_HUB, unit="mm")
        return [ruling(WHEEL_FIT, "unknown", _SOURCE, "The diameter of the motor's shaft is not known.", need)]
