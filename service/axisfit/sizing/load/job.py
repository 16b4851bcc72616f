"""A load worked out once: its segments at the driving shaft, and all else that it implies."""

from math import tau

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.carriage import NO_BLOCKS, Blocks
from axisfit.mechanics.cycle import RAD_S_PER_RPM, reduce_cycle
from axisfit.mechanics.drive import TurningDrive
from axisfit.mechanics.load_cycles import PEAKS_A_TURN
from axisfit.mechanics.machine import Machine, OutputForces, SegmentsLoad
from axisfit.mechanics.mechanisms import AnyMechanism, BallScrew, BareInertia
from axisfit.mechanics.plausibility import doubts_about
from axisfit.mechanics.screws import Screw, ScrewDuty
from axisfit.mechanics.slicing import ShaftLoads, add_rest, add_traverse
from axisfit.mechanics.stages import plan_reduction, through_stages
from axisfit.sizing.load import bounds, hazards
from axisfit.sizing.load.plan import Plan, plan_mechanism
from axisfit.sizing.load.request import Load

MAX_INSTANTS = 60_000
"""The most instants that are sampled before a further move. It bounds the time that a request takes."""

LEAST_PULL_SHARE = 0.01
"""Of the peak torque. Below it, segments are not taken to hold a load."""

SLACK_ROPE = "A ramp is steeper than g, so the rope goes slack. The torque of its snatch is not known."
SPEED_STEP = "The speed jumps between two segments, so the torque to accelerate the stages is not known. Add the ramp."
STAGE_FORCE = "The last stage's pulley or pinion has no size, so its pull is not known."

SORTED = Assumption("/load", None, "Where the shaft makes many turns, the segments go by torque, not by time.")
ONE_SIDE = Assumption("/load/solids", None, "For their weight, the solids are taken to lie on one side of the axis.")

_NO_FIGURES = Screw()


def resolve_load(load: Load, assumptions: list[Assumption], blocks: Blocks = NO_BLOCKS) -> Machine:
    """The machine that a load describes, within the bounds of a request.

    `blocks` are those of a guide under its carriage. Each default applied joins `assumptions`.
    """
    if isinstance(load, SegmentsLoad):
        return _staged(load, assumptions) if load.stages else _as_given(load)
    plan = plan_mechanism(load, assumptions, blocks)
    inertia = holding_nm = mass_kg = 0.0
    peak_doubt = None
    for planned in plan.moves:
        inertia = max(inertia, planned.drive.largest_inertia_kgm2())
        holding_nm = max(holding_nm, planned.drive.holding_nm(planned.low_rad, planned.high_rad))
        mass_kg = max(mass_kg, getattr(planned.load, "mass_kg", 0.0))
        if hazards.slack_rope(load, planned):
            assumptions.append(Assumption(planned.pointer, None, peak_doubt := SLACK_ROPE))
    bounds.check_inertia(inertia := plan.reduction.inertia_kgm2(inertia))
    loads = _shaft_loads(plan)
    if loads.sorted_by_torque:
        assumptions.append(SORTED)
    segments = loads.segments
    if (peak_nm := max([abs(each.torque_nm) for each in segments])) > bounds.MAX_TORQUE_NM:
        friction_nm = max(
            planned.drive.drag_nm if isinstance(planned.drive, TurningDrive) else 0.0 for planned in plan.moves
        )
        bounds.check_torque(peak_nm * plan.reduction.efficiency - friction_nm)
        segments = bounds.capped(segments)
        assumptions.append(Assumption("/load", None, peak_doubt := bounds.OFF_THE_SCALE))
    usual = "own_bearings" if load.stages else load.CARRIER
    on_gearhead = assume(assumptions, "/load/carried_by", load.carried_by, usual) == "gearhead"
    screw = _screw_duty(load, plan, loads, mass_kg) if isinstance(load, BallScrew) else None
    return Machine(
        SegmentsLoad(segments=segments, inertia_kgm2=inertia),
        _forces(load, plan, loads, on_gearhead, assumptions),
        holding_nm / plan.reduction.ratio,
        screw,
        peak_doubt,
        doubts_about(load, mass_kg, screw.travel_mm if screw else 0.0),
        hazards.not_checked(load, plan, on_gearhead),
        hazards.cautions(load, plan),
        PEAKS_A_TURN / plan.reduction.ratio if loads.sorted_by_torque else 0.0,
    )


def _as_given(load: SegmentsLoad) -> Machine:
    return Machine(load, None, _resting_nm(load), None, None, [], [], [])


def _resting_nm(load: SegmentsLoad) -> float:
    """The most torque that holds the load at rest, or holds it back at a steady speed. A trace of it is noise."""
    pull_nm = peak_nm = 0.0
    for each in load.segments:
        speed_rpm, size_nm = each.speed_rpm, abs(each.torque_nm)
        if size_nm > peak_nm:
            peak_nm = size_nm
        if size_nm > pull_nm and each.end_speed_rpm in (None, speed_rpm) and each.torque_nm * speed_rpm <= 0:
            pull_nm = size_nm
    return pull_nm if pull_nm > LEAST_PULL_SHARE * peak_nm else 0.0


def _staged(load: SegmentsLoad, assumptions: list[Assumption]) -> Machine:
    """Segments behind their stages."""
    reduction = plan_reduction([], load.stages or (), assumptions)
    segments = list(through_stages(load.segments, reduction))
    inertia = None if load.inertia_kgm2 is None else reduction.inertia_kgm2(load.inertia_kgm2)
    cycle = reduce_cycle(segments)
    bounds.check_count(segments, "/load/stages")
    bounds.check_inertia(inertia or 0.0)
    bounds.check_speed(cycle.max_speed_rpm, "/load/stages")
    bounds.check_torque(cycle.peak_torque_nm)
    doubt = SPEED_STEP if cycle.has_speed_step and reduction.inertia_kgm2(0.0) else None
    driven = SegmentsLoad(segments=segments, inertia_kgm2=inertia)
    return Machine(driven, None, _resting_nm(driven), None, doubt, [], ["stage_strength"], [hazards.STAGE_PULL])


def _shaft_loads(plan: Plan) -> ShaftLoads:
    loads = ShaftLoads([], [], [])
    for planned in plan.moves:
        move, phases = planned.move, planned.move.phases()
        if loads.instants > MAX_INSTANTS:
            raise InputError(
                planned.pointer, "The moves before this one make too many turns on ramps. Give fewer moves."
            )
        bounds.check_speed(move.speed_rpm * max(plan.reduction.ratio, 1.0), planned.pointer)
        for phase in phases:
            bounds.check_time(phase.time_s, planned.pointer)
        for traverse in planned.traverses:
            add_traverse(loads, traverse, move, phases)
            if move.dwell_s:
                add_rest(loads, traverse, traverse.start_rad + traverse.sign * move.angle_rad, move.dwell_s)
    if loads.instants:
        bounds.check_speed(max(abs(each.speed_rpm) for each in loads.segments), planned.pointer)
        bounds.check_count(loads.segments, "/load/moves")
    return loads


def _forces(
    load: AnyMechanism, plan: Plan, loads: ShaftLoads, on_gearhead: bool, assumptions: list[Assumption]
) -> OutputForces | None:
    if on_gearhead and load.stages:
        unknown = [0.0] * len(loads.segments)
        return OutputForces("the last stage's pull", unknown, unknown, 0.0, "direct", True, STAGE_FORCE)
    if isinstance(load, BareInertia) and not on_gearhead:
        return None
    offset_mm = 0.0
    turning = [
        planned.drive for planned in plan.moves if isinstance(planned.drive, TurningDrive) and planned.drive.mass_kg
    ]
    if turning and turning[0].along:
        offset_mm = 1000 * max(each.moment_kgm for each in turning) / max(each.mass_kg for each in turning)
    if turning and plan.solids.moment_kgm:
        assumptions.append(ONE_SIDE)
    radial_n, axial_n = loads.radial_n, loads.axial_n
    return OutputForces(load.FORCE, radial_n, axial_n, offset_mm, load.CONNECTION, on_gearhead, load.FORCE_DOUBT)


def _screw_duty(load: BallScrew, plan: Plan, loads: ShaftLoads, mass_kg: float) -> ScrewDuty:
    low_rad = high_rad = angle_rad = time_s = top_rpm = 0.0
    for planned in plan.moves:
        move = planned.move
        low_rad, high_rad = min(low_rad, planned.low_rad), max(high_rad, planned.high_rad)
        angle_rad += len(planned.traverses) * move.angle_rad
        time_s += len(planned.traverses) * (move.accel_time_s + move.run_time_s + move.decel_time_s + move.dwell_s)
        top_rpm = max(top_rpm, move.speed_rpm)
    return ScrewDuty(
        load.screw or _NO_FIGURES,
        load.lead_mm,
        load.screw_diameter_mm,
        load.screw_length_mm,
        mass_kg + (load.counterweight_kg or 0.0) + plan.blocks.mass_kg,
        (high_rad - low_rad) / tau * load.lead_mm,
        top_rpm,
        angle_rad / time_s / RAD_S_PER_RPM,
        max(loads.axial_n),
        (loads.thrust_cubes / angle_rad) ** (1 / 3),
    )
