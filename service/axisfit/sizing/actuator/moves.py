"""Reads the `move`, `motion` or `moves` of an actuator request as one carriage."""

from collections.abc import Sequence
from math import isclose

from msgspec import Struct
from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.carriage import Carriage, CarriageMove, plan_moves
from axisfit.mechanics.laws import STRAIGHT
from axisfit.mechanics.motion import listed_motions
from axisfit.mechanics.stroke import Stroke, plan_stroke, stroke_of
from axisfit.sizing.actuator.request import ActuatorRequest, Move

_TRIANGLE = "The stroke is too short to reach the speed, so the move is a triangle at the same acceleration."
_WAY_BACK = "The moves go one way only, and a slide must come back. It is taken to make the same moves backwards."


class SlideCycle(Struct, frozen=True, gc=False):
    """The cycle of an actuator's slide. `pointer` is the field of the request that states it."""

    pointer: str
    carriage: Carriage
    stroke: Stroke | None
    """Set where the cycle is one trapezoid out and back under one load, as in the makers' formulas."""
    travel_mm: float
    top_speed_mm_s: float
    asked_speed_mm_s: float
    """The highest speed that the request states, even if a stroke is too short to reach it."""
    hours_per_km: float
    heaviest_kg: float
    largest_force_n: float
    """The size of the largest external, held or constant force."""
    may_hold_n: float
    """The largest force against a move that ends in a dwell, where the request does not say what is held in it."""

    def starts_and_stops_a_minute(self) -> float:
        moves = self.carriage.moves
        return 2 * 60 * sum(len(move.signs) for move in moves) / _time_s(moves)


def read_cycle(request: ActuatorRequest, assumptions: list[Assumption]) -> SlideCycle:
    """Each default that is applied to a move joins `assumptions`."""
    incline_deg = _incline_deg(request)
    if request.motion is None and request.moves is None:
        if request.move is None:
            raise InputError("/move", "Give `move` for one stroke out and back, or else `motion` or `moves`.")
        return _from_move(request, request.move, incline_deg, assumptions)
    pointer = "/motion" if request.moves is None else "/moves"
    if request.move is not None:
        raise InputError(pointer, "This takes the place of `move`. Leave one of them out.")
    for place, listed in enumerate(request.moves or ()):
        if listed.centre is not None:
            raise InputError(f"/moves/{place}/centre", "On an actuator, `offset_mm` says where the payload is.")
    moves = plan_moves(request.motion, request.moves, request.payload_kg, request.external_force_n, "", assumptions)
    stated = [motion for _, motion in listed_motions(request.motion, request.moves, "")]
    pairs = list(zip(moves, stated, strict=True))
    asked_mm_s = max(motion.speed_mm_s or move.speed_mm_s for move, motion in pairs)
    unsaid_n = [move.external_force_n for move, motion in pairs if move.dwell_s and motion.held_force_n is None]
    if len({sign for move in moves for sign in move.signs}) == 1:
        assumptions.append(Assumption(pointer, None, _WAY_BACK))
        moves += [replace(move, signs=(-move.signs[0],)) for move in reversed(moves)]
    constant_n = request.constant_force_n or 0.0
    carriage = Carriage(moves, incline_deg, constant_force_n=constant_n)
    return SlideCycle(
        pointer=pointer,
        carriage=carriage,
        stroke=None if constant_n else _common_stroke(moves),
        travel_mm=float(f"{carriage.travel_mm():.12g}"),
        top_speed_mm_s=max(move.speed_mm_s for move in moves),
        asked_speed_mm_s=asked_mm_s,
        hours_per_km=1e6 / sum(move.distance_mm * len(move.signs) for move in moves) * _time_s(moves) / 3600,
        heaviest_kg=max(move.mass_kg for move in moves),
        largest_force_n=max(abs(constant_n), *(max(abs(move.external_force_n), move.held_force_n) for move in moves)),
        may_hold_n=max([0.0, *unsaid_n]),
    )


def _incline_deg(request: ActuatorRequest) -> float:
    if request.mounting == "horizontal":
        return request.incline_deg or 0.0
    own_deg = 90.0 if request.mounting == "vertical" else 0.0
    if request.incline_deg is not None and request.incline_deg != own_deg:
        raise InputError("/incline_deg", "An incline goes with the mounting `horizontal`, which it tilts.")
    return own_deg


def _from_move(request: ActuatorRequest, move: Move, incline_deg: float, assumptions: list[Assumption]) -> SlideCycle:
    decel_time_s = assume(assumptions, "/move/decel_time_s", move.decel_time_s, move.accel_time_s)
    dwell_s = assume(assumptions, "/move/dwell_s", move.dwell_s, 0.0)
    stroke = plan_stroke(move.stroke_mm, move.speed_mm_s, move.accel_time_s, decel_time_s, dwell_s)
    if stroke.speed_mm_s < move.speed_mm_s:
        assumptions.append(Assumption("/move/speed_mm_s", stroke.speed_mm_s, _TRIANGLE))
    force_n, held_n = request.external_force_n or 0.0, move.held_force_n or 0.0
    constant_n = request.constant_force_n or 0.0
    if held_n and not dwell_s:
        raise InputError("/move/dwell_s", "held_force_n is held through the dwell. Give the time for which it is held.")
    both_ways = stroke.out_and_back("/move", request.payload_kg, force_n, held_n)
    return SlideCycle(
        "/move",
        Carriage((both_ways,), incline_deg, constant_force_n=constant_n),
        None if held_n or constant_n else stroke,
        stroke.length_mm,
        stroke.speed_mm_s,
        move.speed_mm_s,
        1e6 / stroke.length_mm * stroke.time_s / 3600,
        request.payload_kg,
        max(force_n, held_n, abs(constant_n)),
        force_n if dwell_s and move.held_force_n is None else 0.0,
    )


def _time_s(moves: Sequence[CarriageMove]) -> float:
    return sum(len(m.signs) * (m.accel_time_s + m.run_time_s + m.decel_time_s + m.dwell_s) for m in moves)


def _common_stroke(moves: Sequence[CarriageMove]) -> Stroke | None:
    """The one stroke that all the moves make, as often out as back, if there is one. Their dwells may differ."""

    def figures(move: CarriageMove) -> tuple[float, ...]:
        times_s = move.accel_time_s, move.distance_mm / move.speed_mm_s, move.decel_time_s
        return move.speed_mm_s, *times_s, move.mass_kg, move.external_force_n

    first, signs = moves[0], [sign for move in moves for sign in move.signs]
    if sum(signs) or first.external_force_n < 0:
        return None
    for move in moves:
        if move.law is not STRAIGHT or move.held_force_n or not all(map(isclose, figures(move), figures(first))):
            return None
    return stroke_of(replace(first, dwell_s=sum(move.dwell_s * len(move.signs) for move in moves) / len(signs)))
