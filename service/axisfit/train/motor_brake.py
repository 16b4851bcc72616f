"""The brake that holds a load when the power goes."""

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Need, at_most, doubted
from axisfit.train.drive_motor import RATINGS, DriveMotor, MotorRules
from axisfit.train.link import Link

_FALLS = "The load falls or runs back when the power goes."
_BRAKE_TORQUE = "/motor/brake_torque_nm"


def add_brake(link: Link, motor: DriveMotor | None, rules: MotorRules) -> None:
    """Adds `holding_brake` and its caution, where the load pulls at rest."""
    holding_nm = link.shaft.holding_nm / link.shaft.ratio
    if motor is not None:
        link.values["holding_torque_nm"] = holding_nm
    if not holding_nm:
        return
    demand_nm = holding_nm * rules.safety_factor
    if motor is not None and motor.has_brake is False:
        note = "This motor has no brake. Name one that has, or give the torque of a separate brake at its shaft."
        link.checks.append(at_most("holding_brake", demand_nm, None, "N·m", RATINGS, note, _BRAKE_TORQUE))
        advice = f"This motor has no brake, and needs one that holds {demand_nm:.3g} N·m."
    elif motor is not None and motor.braked(rules.orders) and (limit_nm := motor.brake_torque_nm) is not None:
        check = at_most("holding_brake", demand_nm, limit_nm, "N·m", RATINGS)
        if demand_nm > limit_nm * motor.trust("brake_torque_nm") * FULL:
            note = "The brake's torque is from a secondary source, and 10 % less would not hold."
            check = doubted(check, note, Need(_BRAKE_TORQUE, demand_nm, unit="N·m"))
        link.checks.append(check)
        advice = "Order the motor with its brake, which holds the load and must not stop it."
    else:
        link.not_checked.append("holding_brake")
        size = f" that holds {demand_nm:.3g} N·m at the motor" if motor is not None else ""
        advice = f"It needs a brake{size}, which is not checked."
    link.cautions.append(Caution(Rank.SAFETY, f"{_FALLS} {advice}"))
