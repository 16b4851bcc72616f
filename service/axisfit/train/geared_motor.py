"""A motor on a gearhead: the fit, the clamp, and the torque limit to set in the drive."""

from math import inf

from axisfit.catalog.fits import GearheadFit
from axisfit.catalog.gearheads import Gearhead, GearheadInput
from axisfit.catalog.motors import Motor
from axisfit.findings.check import Check, at_most, doubted
from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.transmission import inertia_adds, input_torque_nm
from axisfit.methods.gearhead import Assessment
from axisfit.train.link import Shaft


def input_shaft(output: Shaft, part: Gearhead, mounting: GearheadInput | None, assessment: Assessment) -> Shaft:
    """The gearhead as its motor sees it."""
    efficiency = assessment.efficiency
    inertia = assessment.inertia_kgm2 or (mounting.inertia_kgm2 if mounting is not None else None)
    missing, loss_bound_nm = None, 0.0
    if inertia is None:
        missing = "The gearhead's inertia is not known."
    elif efficiency is None:
        missing = "The gearhead's efficiency is not known."
    elif part.no_load_torque_nm is None:
        if assessment.rated_torque_nm is None:
            missing = "The gearhead's no-load torque is not known."
        else:
            loss_bound_nm = assessment.rated_torque_nm / part.ratio * (1 / efficiency - 1)
    reflected = None if output.load_inertia_kgm2 is None else output.load_inertia_kgm2 / part.ratio**2
    drag_nm = part.no_load_torque_nm or 0.0
    return Shaft(
        output.cycle,
        reflected,
        part.ratio,
        efficiency or 1.0,
        inertia or 0.0,
        drag_nm,
        loss_bound_nm,
        missing,
        None,
        output.holding_nm,
        output.peak_doubt,
        output.inertial_nm,
    )


def check_clamp(drive: Shaft, limit_nm: float, safety_factor: float, source: str) -> Check:
    """The torque that passes from the motor's shaft into the gearhead, against what the clamp holds."""
    peak_nm, _ = drive.torques_nm(0.0)
    check = at_most("clamp_torque", peak_nm * safety_factor, limit_nm, "N·m", source)
    return doubted(check, drive.missing) if drive.missing else check


def check_best_clamp(part: Gearhead, cycle: Cycle, efficiency: float | None, safety_factor: float) -> list[Check]:
    """With no motor mount chosen: a failed check if even the strongest clamp would slip, and else none."""
    if not part.inputs or (first_nm := part.inputs[0].clamp_torque_nm) is None or efficiency is None:
        return []
    if cycle.peak_torque_nm * safety_factor <= first_nm * part.ratio * efficiency:
        return []
    best_nm = max(each.clamp_torque_nm or inf for each in part.inputs)
    segments = [each for each in cycle.segments if inertia_adds(each)]
    peak_nm = input_torque_nm(segments, part.ratio, efficiency, 0.0, 0.0)[0] if segments else 0.0
    source, note = "The vendor's rating of the strongest clamp", "No motor flange of this model can carry the peak."
    check = at_most("clamp_torque", peak_nm * safety_factor, best_nm, "N·m", source, note)
    return [check] if check.status == "fail" else []


def torque_limit_nm(motor: Motor, part: Gearhead, fit: GearheadFit | None, assessment: Assessment) -> float | None:
    """The torque limit to set in the drive, or None if the motor cannot overdrive the gearhead or its clamp.

    Losses earn no credit, save where the vendor's own table allows the pair more.
    """
    if assessment.peak_torque_nm is None:
        return None
    limit_nm = max(assessment.peak_torque_nm / part.ratio, (fit.max_input_torque_nm if fit else None) or 0.0)
    if fit is not None and fit.input is not None and fit.input.clamp_torque_nm is not None:
        limit_nm = min(limit_nm, fit.input.clamp_torque_nm)
    return None if motor.peak_torque_nm is not None and motor.peak_torque_nm <= limit_nm else limit_nm
