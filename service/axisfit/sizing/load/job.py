"""A load worked out once: its segments at the driving shaft, and all else that it implies."""

from math import tau

from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.carriage import NO_BLOCKS, Blocks
from axisfit.mechanics.cycle import MAX_SEGMENTS, RAD_S_PER_RPM
from axisfit.mechanics.drive import TurningDrive
from axisfit.mechanics.load_cycles import PEAKS_A_TURN
from axisfit.mechanics.machine import Machine, OutputForces, SegmentsLoad, Wheel, with_round_trip
from axisfit.mechanics.mechanisms import AnyMechanism, BallScrew, BareInertia, SliderCrank
from axisfit.mechanics.move import Phase
from axisfit.mechanics.plausibility import doubts_about
from axisfit.mechanics.pull import only_lowers
from axisfit.mechanics.screws import Screw, ScrewDuty
from axisfit.mechanics.slicing import ShaftLoads, add_rest, add_traverse
from axisfit.sizing.load import bounds, hazards
from axisfit.sizing.load.given_screw import refuse_open_screw, stroke_of
from axisfit.sizing.load.given_segments import machine_of_segments
from axisfit.sizing.load.plan import Plan, PlannedMove, plan_mechanism
from axisfit.sizing.load.request import Load

MAX_INSTANTS = 60_000
"""The most instants that are sampled before a further move. It bounds the time that a request takes."""

LATER_CYCLES = (
    "Each cycle starts where the last one ended, so later cycles meet more weight or inertia than this one. "
    "Add the moves that bring the shaft back, or list the moves of a whole turn."
)
SLACK_ROPE = "The move would need the rope to push, so the rope goes slack. The torque of its snatch is not known."
STAGE_FORCE = "The last stage's pulley or pinion has no size, so its pull is not known."

SORTED = Assumption("/load", None, "Where the shaft makes many turns, the segments go by torque, not by time.")
ONE_SIDE = Assumption("/load/solids", None, "For their weight, the solids are taken to lie on one side of the axis.")

_NO_FIGURES = Screw()


def resolve_load(
    load: Load, assumptions: list[Assumption], blocks: Blocks = NO_BLOCKS, screw_chosen: bool = False
) -> Machine:
    """The machine that a load describes, within the bounds of a request.

    `blocks` are those of a guide under its carriage. Each default applied joins `assumptions`. Only axis sizing
    may have a screw from the catalog: it says so with `screw_chosen`, once it has filled in that screw's figures.
    """
    if isinstance(load, SegmentsLoad):
        return machine_of_segments(load, assumptions)
    if isinstance(load, BallScrew) and not screw_chosen:
        refuse_open_screw(load)
    plan = plan_mechanism(load, assumptions, blocks)
    inertia = holding_nm = mass_kg = 0.0
    peak_doubt = None
    for planned in plan.moves:
        inertia = max(inertia, planned.drive.largest_inertia_kgm2(planned.low_rad, planned.high_rad))
        holding_nm = max(holding_nm, planned.drive.holding_nm(planned.low_rad, planned.high_rad))
        mass_kg = max(mass_kg, getattr(planned.load, "mass_kg", 0.0))
        if hazards.slack_rope(load, planned):
            assumptions.append(Assumption(planned.pointer, None, peak_doubt := SLACK_ROPE))
    if plan.drifts and hazards.later_cycles_are_harder(plan, inertia, holding_nm):
        assumptions.append(Assumption("/load", None, peak_doubt := LATER_CYCLES))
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
    forces = _forces(load, plan, loads, on_gearhead, assumptions)
    holding_nm /= plan.reduction.ratio
    driven = SegmentsLoad(
        segments=segments,
        inertia_kgm2=inertia,
        inertia_varies=True if isinstance(load, SliderCrank) else None,
        holding_torque_nm=min(holding_nm, bounds.MAX_TORQUE_NM),
        peak_is_unknown=True if peak_doubt else None,
    )
    machine = Machine(
        driven,
        forces,
        holding_nm,
        screw,
        peak_doubt,
        doubts_about(load, mass_kg, screw.travel_mm if screw else 0.0) or hazards.doubts(load, plan),
        hazards.not_checked(load, plan, on_gearhead),
        hazards.cautions(load, plan, segments),
        PEAKS_A_TURN / plan.reduction.ratio if loads.sorted_by_torque else 0.0,
        load.drives or 1,
        _wheel(load, on_gearhead),
    )
    if not (holding_nm and plan.end_rad):
        return machine
    if plan.only_lowers:
        return _with_way_up(machine, load, plan, on_gearhead)
    # A helping force can make segments look like a descent. Sent on, they must say that they are none.
    return replace(machine, load=replace(driven, way_up=[])) if only_lowers(segments) else machine


def _wheel(load: AnyMechanism, on_gearhead: bool) -> Wheel | None:
    if load.WHEEL is None or load.stages:
        return None
    name, field = load.WHEEL
    return Wheel(name, getattr(load, field), f"/load/{field}", on_gearhead)


def _with_way_up(machine: Machine, load: AnyMechanism, plan: Plan, on_gearhead: bool) -> Machine:
    """A machine that only lowers its load, with the segments that take it back to where its cycle began."""
    loads = ShaftLoads([], [], [])
    for planned in plan.way_back():
        _add_move(loads, planned, planned.move.phases())
    del loads.segments[MAX_SEGMENTS:], loads.radial_n[MAX_SEGMENTS:], loads.axial_n[MAX_SEGMENTS:]
    machine = replace(machine, load=replace(machine.load, way_up=bounds.capped(loads.segments)))
    pointer = "/load/moves" if load.moves else "/load/motion/out_and_back"
    return with_round_trip(machine, pointer, _forces(load, plan, loads, on_gearhead, []))


def _add_move(loads: ShaftLoads, planned: PlannedMove, phases: list[Phase]) -> None:
    move = planned.move
    for traverse in planned.traverses:
        add_traverse(loads, traverse, move, phases)
        if move.dwell_s:
            add_rest(loads, traverse, traverse.start_rad + traverse.sign * move.angle_rad, move.dwell_s, planned.held_n)


def _shaft_loads(plan: Plan) -> ShaftLoads:
    loads = ShaftLoads([], [], [])
    for planned in plan.moves:
        move, phases = planned.move, planned.move.phases()
        if loads.instants > MAX_INSTANTS:
            raise InputError(
                planned.pointer, "The moves before this one make too many turns on ramps. Give fewer moves."
            )
        bounds.check_speed(move.speed_rpm * max(plan.reduction.ratio, 1.0), planned.pointer)
        bounds.check_times(phases, planned.pointer)
        _add_move(loads, planned, phases)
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
    if isinstance(load, BallScrew) and load.from_catalog:
        return None  # Its support units take the thrust, and are judged.
    offset_mm = 0.0
    if isinstance(plan.moves[0].drive, TurningDrive):
        bodies = [each.drive for each in plan.moves if isinstance(each.drive, TurningDrive) and each.drive.mass_kg]
        if bodies and bodies[0].along:
            offset_mm = 1000 * max([each.moment_kgm for each in bodies]) / max([each.mass_kg for each in bodies])
        if bodies and plan.solids.moment_kgm:
            assumptions.append(ONE_SIDE)
    radial_n, axial_n = loads.radial_n, loads.axial_n
    return OutputForces(load.FORCE, radial_n, axial_n, offset_mm, load.CONNECTION, on_gearhead, load.FORCE_DOUBT)


def _screw_duty(load: BallScrew, plan: Plan, loads: ShaftLoads, mass_kg: float) -> ScrewDuty:
    low_rad = high_rad = angle_rad = time_s = top_rpm = 0.0
    for planned in plan.moves:
        move, count = planned.move, len(planned.traverses)
        low_rad, high_rad = min(low_rad, planned.low_rad), max(high_rad, planned.high_rad)
        angle_rad += count * move.angle_rad
        time_s += count * (move.accel_time_s + move.run_time_s + move.decel_time_s + move.dwell_s)
        top_rpm = max(top_rpm, move.speed_rpm)
    lead_mm = load.lead_mm or 0.0
    return ScrewDuty(
        load.screw or _NO_FIGURES,
        lead_mm,
        load.screw_diameter_mm,
        load.screw_length_mm,
        (mass_kg + (load.counterweight_kg or 0.0) + plan.blocks.mass_kg) * load.share(),
        stroke_of(load, (high_rad - low_rad) / tau * lead_mm),
        top_rpm,
        angle_rad / time_s / RAD_S_PER_RPM,
        max(loads.axial_n),
        (loads.thrust_cubes / angle_rad) ** (1 / 3),
    )
