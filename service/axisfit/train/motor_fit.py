"""Whether a motor bolts on."""

from axisfit.catalog.fits import ActuatorFit, Basis, GearheadFit
from axisfit.catalog.motors import Motor
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, Need, Status, ruling

NO_FLANGE = Caution(
    Rank.ORDER, "No flange is known. Confirm with its maker that it takes this motor's flange and shaft."
)

_FIT_STATUS: dict[Basis, Status] = {"listed": "pass", "inferred": "pass", "unknown": "unknown", "none": "fail"}


def check_fit(motor: Motor, fit: GearheadFit | ActuatorFit, offered: str | None, ordered: str | None) -> Check:
    """Whether the motor bolts on. `offered` is the mount that it needs, and `ordered` the one in an order code."""
    if ordered is not None and offered is not None and ordered != offered:
        return ruling("motor_fit", "fail", fit.source, f"The order code has {ordered}, and this motor needs {offered}.")
    if isinstance(fit, GearheadFit) and fit.needs:
        return ruling("motor_fit", "unknown", fit.source, fit.note, *fit.needs)
    if (
        fit.basis == "unknown"
        and not motor.model
        and not (motor.flange_code or (motor.bolt_circle_mm and motor.shaft_mm))
    ):
        missing = (name for name in ("bolt_circle_mm", "pilot_mm", "shaft_mm") if getattr(motor, name) is None)
        needs = (
            Need(f"/motor/{name}", unit="mm", note="For the fit. The motor's flange_code will do too.")
            for name in missing
        )
        return ruling("motor_fit", "unknown", fit.source, fit.note, *needs)
    return ruling("motor_fit", _FIT_STATUS[fit.basis], fit.source, fit.note)
