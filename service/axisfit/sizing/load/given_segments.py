"""A load that is given as segments: what they leave unsaid, and what their stages make of them."""

from msgspec.structs import replace

from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.cycle import MAX_SEGMENTS, reduce_cycle
from axisfit.mechanics.machine import STAGE_PULL, Machine, SegmentsLoad, with_round_trip
from axisfit.mechanics.pull import only_lowers, pull_at_rest_nm, run_backwards
from axisfit.mechanics.stages import plan_reduction, through_stages
from axisfit.sizing.load import bounds

WAY_UP_FACTOR = 1.25
"""The torque of raising a load, over that of lowering it. It is our estimate, for about 10 % of losses each way."""

SPEED_STEP = "The speed jumps between two segments, so the torque to accelerate the stages is not known. Add the ramp."

_SEGMENTS = "/load/segments"
_PEAK_UNKNOWN = "The load says that its true peak torque may be above that of its segments."
_PULLS = "The segments hold a load at rest or hold it back, so it is taken to fall with the power off."
_WAY_UP = Assumption(
    "/load/way_up",
    None,
    f"The segments only lower their load. Raising it is taken to need {WAY_UP_FACTOR:g} times their torque.",
)


def machine_of_segments(load: SegmentsLoad, assumptions: list[Assumption]) -> Machine:
    """The machine that these segments describe. Each default applied joins `assumptions`."""
    holding_nm, way_up = load.holding_torque_nm, load.way_up
    if holding_nm is None:
        holding_nm = min(pull_at_rest_nm(load.segments), bounds.MAX_TORQUE_NM)
        assumptions.append(Assumption("/load/holding_torque_nm", holding_nm, _PULLS if holding_nm else None))
    mirrored = way_up is None and holding_nm > 0 and only_lowers(load.segments)
    if mirrored:
        way_up = bounds.capped(run_backwards(load.segments, WAY_UP_FACTOR))
        assumptions.append(_WAY_UP)
    load = replace(load, holding_torque_nm=holding_nm, way_up=way_up)
    doubt = _PEAK_UNKNOWN if load.peak_is_unknown else None
    if not load.stages:
        return with_round_trip(Machine(load, None, holding_nm, None, doubt, [], [], []), _SEGMENTS, mirrored=mirrored)

    reduction = plan_reduction([], load.stages, assumptions)
    driven = SegmentsLoad(
        segments=list(through_stages(load.segments, reduction)),
        inertia_kgm2=None if load.inertia_kgm2 is None else reduction.inertia_kgm2(load.inertia_kgm2),
        inertia_varies=load.inertia_varies,
        holding_torque_nm=min(holding_nm / reduction.ratio, bounds.MAX_TORQUE_NM),
        way_up=way_up and bounds.capped(list(through_stages(way_up, reduction))[:MAX_SEGMENTS]),
    )
    cycle = reduce_cycle(driven.segments)
    bounds.check_count(driven.segments, "/load/stages")
    bounds.check_inertia(driven.inertia_kgm2 or 0.0)
    bounds.check_speed(cycle.max_speed_rpm, "/load/stages")
    bounds.check_torque(cycle.peak_torque_nm)
    if driven.way_up:
        bounds.check_speed(reduce_cycle(driven.way_up).max_speed_rpm, "/load/stages")
    if cycle.has_speed_step and reduction.inertia_kgm2(0.0):
        doubt = doubt or SPEED_STEP
    if doubt:
        driven = replace(driven, peak_is_unknown=True)
    machine = Machine(driven, None, holding_nm / reduction.ratio, None, doubt, [], ["stage_strength"], [STAGE_PULL])
    return with_round_trip(machine, _SEGMENTS, mirrored=mirrored)
