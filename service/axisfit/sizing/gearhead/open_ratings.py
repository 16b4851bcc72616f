"""What a motor's pass needs of a gearhead that is given by its ratings."""

from math import inf

from msgspec.structs import replace

from axisfit.catalog.gearheads import Gearhead
from axisfit.findings.check import Check, Need
from axisfit.findings.needs import RANGE_FOLLOWS, edge
from axisfit.methods.gearhead import Assessment
from axisfit.train.chain import judge_chain
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.geared_motor import input_shaft, torque_limit_nm
from axisfit.train.link import VERDICT_ONLY, Shaft
from axisfit.train.motor import drive_elements

_FIGURES = {
    "inertia_kgm2": ("kg·m²", 1e-10, 1e3),
    "efficiency": (None, 1.0, 0.01),
    "no_load_torque_nm": ("N·m", 1e-9, 1e5),
}
"""Each one's unit, and the best and the worst that it can be."""


def lacking(part: Gearhead, assessment: Assessment) -> list[str]:
    """The ratings that the motor's checks need and the gearhead lacks.

    The rated torque gives a bound on the no-load torque, so either of the two will do.
    """
    figures = assessment.inertia_kgm2, assessment.efficiency, assessment.rated_torque_nm or part.no_load_torque_nm
    return [field for field, figure in zip(_FIGURES, figures, strict=True) if figure is None]


def motor_needs(
    at: str, output: Shaft, part: Gearhead, assessment: Assessment, motor: DriveMotor, rules: MotorRules
) -> tuple[Need, ...]:
    """The needs for those ratings. If only one is missing, its need has the range in which the motor passes."""
    fields = lacking(part, assessment)
    needs = tuple(Need(f"{at}/{field}", unit=_FIGURES[field][0]) for field in fields)
    if len(fields) != 1 or not rules.find_ranges:
        return needs
    [field], drive = fields, drive_elements(rules)

    def holds(figure: float) -> bool:
        trial_part, trial = part, assessment
        if field == "no_load_torque_nm":
            trial_part = replace(part, no_load_torque_nm=figure)
        else:
            trial = replace(assessment, **{field: figure})
        shaft, limit_nm = input_shaft(output, trial_part, None, trial), torque_limit_nm(motor, part, None, trial)
        return judge_chain(replace(shaft, torque_limit_nm=limit_nm), drive, motor, VERDICT_ONLY).verdict == "pass"

    _, best, worst = _FIGURES[field]
    if not holds(best):
        return (replace(needs[0], note="Even at its best, it leaves a check of the motor open."),)
    if holds(worst):
        return needs
    last = edge(holds, best, worst)
    return (replace(needs[0], max=last) if best < worst else replace(needs[0], min=last),)


def with_drive_limit(check: Check, at: str, drive: Shaft, motor: DriveMotor, rules: MotorRules) -> Check:
    """Raises the need for a missing peak rating until it leaves the motor enough torque.

    The drive's torque is limited to what the gearhead's peak rating allows, so too low a rating would stall the cycle.
    """
    if check.id != "peak_torque" or check.limit is not None:
        return check
    rotor = motor.rotor_kgm2(motor.braked(rules.orders and drive.holding_nm > 0))
    needed_nm = drive.torques_nm(rotor or 0.0)[0] * rules.safety_factor
    least_nm = min(needed_nm, motor.peak_torque_nm or inf) * drive.ratio * drive.efficiency
    needs, pointer = list(check.needs), f"{at}/peak_torque_nm"
    for place, need in enumerate(needs):
        if need.pointer == pointer and (drive.missing or rotor is None):
            needs[place] = Need(need.pointer, unit=need.unit, note=RANGE_FOLLOWS)
        elif need.pointer == pointer:
            needs[place] = replace(need, min=max(need.min or 0.0, least_nm) or None)
    return replace(check, needs=tuple(needs))
