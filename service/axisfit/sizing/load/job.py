"""A load worked out once: its segments, within the bounds of a request."""

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import FULL
from axisfit.findings.working import Step
from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.drive import move_segments
from axisfit.mechanics.mechanisms import AnyMechanism, BallScrew, Hoist
from axisfit.mechanics.motion import SHORTEST_S, Defaults, Move, peak_acceleration_rad_s2, plan_move
from axisfit.mechanics.solids import STEEL_KG_M3, check_solid, solid_inertia_kgm2
from axisfit.quantities import GRAVITY
from axisfit.sizing.load.request import Load, SegmentsLoad
from axisfit.sizing.load.working import mechanism_working

MAX_DURATION_S = 1e8
MAX_SPEED_RPM = 1e5
MAX_TORQUE_NM = 1e8
MAX_INERTIA_KGM2 = 1e9

NO_SCREW = Assumption("/load/screw_length_mm", None, "The screw's own inertia is not counted.")
SLACK_ROPE = Assumption(
    "/load/motion", None, "A ramp is steeper than g, so the rope goes slack. The torque of its snatch is not known."
)


def resolve_load(load: Load, assumptions: list[Assumption]) -> SegmentsLoad:
    """The load as segments, within the bounds of a request. Each default applied joins `assumptions`."""
    if isinstance(load, SegmentsLoad):
        return load
    defaults: Defaults = {}
    drive = load.drive()
    move = plan_move(load.motion, drive.radius_m, defaults)
    inertia = drive.inertia_kgm2 + _extra_inertia_kgm2(load, defaults)
    segments = move_segments(drive, inertia, load.efficiency or 1.0, move)
    _check_bounds(segments, move.speed_rpm, inertia)
    if isinstance(load, Hoist) and _goes_slack(move, drive.radius_m or 0.0):
        assumptions.append(SLACK_ROPE)
    for field in load.ZERO_BY_DEFAULT:
        if getattr(load, field) is None:
            assumptions.append(Assumption(f"/load/{field}", 0.0))
    if load.efficiency is None:
        assumptions.append(Assumption("/load/efficiency", 1.0))
    if isinstance(load, BallScrew) and load.screw_length_mm is None:
        assumptions.append(NO_SCREW)
    assumptions += map(Assumption, defaults, defaults.values())
    return SegmentsLoad(segments=segments, inertia_kgm2=inertia)


def load_working(load: Load) -> list[Step]:
    """How a mechanism's inertia and torques come about. Segments have no working."""
    if isinstance(load, SegmentsLoad):
        return []
    drive = load.drive()
    inertia = drive.inertia_kgm2 + _extra_inertia_kgm2(load, {})
    return mechanism_working(load, drive, inertia, plan_move(load.motion, drive.radius_m, {}))


def _extra_inertia_kgm2(load: AnyMechanism, defaults: Defaults) -> float:
    inertia = load.extra_inertia_kgm2 or 0.0
    for index, solid in enumerate(load.solids or ()):
        pointer = f"/load/solids/{index}"
        check_solid(solid, pointer)
        if solid.offset_mm is None:
            defaults[f"{pointer}/offset_mm"] = 0.0
        if solid.mass_kg is None and solid.density_kg_m3 is None:
            defaults[f"{pointer}/density_kg_m3"] = STEEL_KG_M3
        inertia += solid_inertia_kgm2(solid)
    return inertia


def _goes_slack(move: Move, radius_m: float) -> bool:
    """Whether a hanging load would have to fall faster than g."""
    ramp_s = min(move.decel_time_s, move.accel_time_s) if move.out_and_back else move.decel_time_s
    return peak_acceleration_rad_s2(move.speed_rpm, ramp_s, move.jerk_share) * radius_m > GRAVITY * FULL


def _check_bounds(segments: list[Segment], speed_rpm: float, inertia_kgm2: float) -> None:
    """Refuse a mechanism whose segments could not be sent as a request."""
    if inertia_kgm2 > MAX_INERTIA_KGM2:
        raise InputError("/load", f"The inertia comes to {inertia_kgm2:.4g} kg·m², above {MAX_INERTIA_KGM2:g}.")
    if speed_rpm > MAX_SPEED_RPM:
        raise InputError("/load/motion", f"The top speed comes to {speed_rpm:.4g} r/min, above {MAX_SPEED_RPM:g}.")
    for segment in segments:
        if not -MAX_TORQUE_NM <= segment.torque_nm <= MAX_TORQUE_NM:
            raise InputError("/load", f"The torque comes to {abs(segment.torque_nm):.4g} N·m, above {MAX_TORQUE_NM:g}.")
        if not SHORTEST_S <= segment.duration_s <= MAX_DURATION_S:
            raise InputError(
                "/load/motion",
                f"A part of the move takes {segment.duration_s:.4g} s, outside {SHORTEST_S:g} to {MAX_DURATION_S:g}.",
            )
