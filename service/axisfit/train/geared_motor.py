"""A motor on a gearhead: the gearhead's losses, its clamp, and the torque limit to set in the drive."""

from math import inf

from axisfit.catalog.fits import GearheadFit
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.mechanics.curves import top_torque_nm
from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.transmission import inertia_adds, input_torque_nm
from axisfit.methods.gearhead import Assessment
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import Shaft

DRAG_MULTIPLE, COLD_DRAG_MULTIPLE, COLD_BELOW_C = 2.0, 3.0, 10.0
"""How many times its typical no-load torque a gearhead is taken to reach, and below which ambient the second holds.

A catalog's figure is for a warm unit that has been run in. A new or cold one drags more. These are our estimates.
"""


def cold_drag_multiple(ambient_c: float | None) -> float:
    return COLD_DRAG_MULTIPLE if ambient_c is not None and ambient_c < COLD_BELOW_C else DRAG_MULTIPLE


def check_drag(part: Gearhead, motor: DriveMotor, most_drag_nm: float) -> list[Check]:
    """An unknown check if the gearhead's highest possible drag would take all of the motor's rated torque.

    It applies however seldom the motor runs.
    """
    rated_nm = top_torque_nm(motor.rated_curve) if motor.rated_curve else motor.rated_torque_nm
    if not rated_nm or most_drag_nm <= rated_nm * FULL:
        return []
    drag = "The gearhead's no-load torque is not known, and may be"
    if part.no_load_torque_nm is not None:
        drag = f"The gearhead's no-load torque is typically {part.no_load_torque_nm:g} N·m. A new or cold one may drag"
    note = f"{drag} {most_drag_nm:.3g} N·m, which is more than the motor is rated for. Choose a larger motor."
    source, needs = "The gearhead's no-load torque at its most", (Need("/motor", note=note),)
    return [Check("no_load_torque", "unknown", most_drag_nm, rated_nm, "N·m", None, source, note, needs)]


def input_shaft(
    output: Shaft, part: Gearhead, mounted_kgm2: float | None, assessment: Assessment, drag_multiple: float = 1.0
) -> Shaft:
    """The gearhead as its motor sees it. A pass must also hold with `drag_multiple` times its no-load torque.

    `mounted_kgm2` is its inertia with the motor's input, for a method that has no figure of its own.
    A no-load torque that is not known is at most the whole loss at the rated torque.
    """
    efficiency = assessment.efficiency
    inertia = assessment.inertia_kgm2 or mounted_kgm2
    if inertia is None and isinstance(part, RatedGearhead):
        inertia = part.inertia_kgm2  # With no bore chosen, it is that of the largest.
    missing, loss_bound_nm = assessment.loss_doubt, 0.0
    if inertia is None:
        missing = "The gearhead's inertia is not known."
    elif efficiency is None:
        missing = "The gearhead's efficiency is not known."
    elif part.no_load_torque_nm is not None:
        loss_bound_nm = part.no_load_torque_nm * (drag_multiple - 1)
    elif assessment.rated_torque_nm is None:
        missing = "The gearhead's no-load torque is not known."
    else:
        loss_bound_nm = max(assessment.rated_torque_nm / part.ratio * (1 / efficiency - 1), assessment.no_load_bound_nm)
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

    It is the input torque that brings the output to its peak rating: peak ÷ (ratio × efficiency). Where the vendor's
    own table limits this motor, it has counted the losses, and they are not counted again.
    """
    if assessment.peak_torque_nm is None:
        return None
    efficiency = 1.0 if fit is not None and fit.limit_torque else assessment.efficiency or 1.0
    limit_nm = assessment.peak_torque_nm / (part.ratio * efficiency)
    limit_nm = max(limit_nm, (fit.max_input_torque_nm if fit else None) or 0.0)
    if fit is not None and fit.input is not None and fit.input.clamp_torque_nm is not None:
        limit_nm = min(limit_nm, fit.input.clamp_torque_nm)
    return None if motor.peak_torque_nm is not None and motor.peak_torque_nm <= limit_nm else limit_nm
