"""An axis request with one thing changed: its mass, its force, its pace or its dwell."""

from collections.abc import Callable
from math import copysign

from msgspec.structs import replace

from axisfit.mechanics.carriage import slope
from axisfit.mechanics.mechanisms import Hoist, Mechanism
from axisfit.mechanics.motion import ListedMove, Motion
from axisfit.quantities import GRAVITY
from axisfit.sizing.actuator.request import Move
from axisfit.sizing.axis.request import AxisRequest

AnyMove = Motion | Move

_POWER_OF_THE_PACE = {
    "speed_rpm": 1,
    "speed_mm_s": 1,
    "accel_mm_s2": 2,
    "accel_rad_s2": 2,
    "move_time_s": -1,
    "accel_time_s": -1,
    "run_time_s": -1,
    "decel_time_s": -1,
}
"""A move that is k times as fast over the same distance has each of these multiplied by k to this power."""


def moves_of(request: AxisRequest) -> list[AnyMove]:
    """The moves of the cycle. A load that is given as segments has none."""
    holder = request if request.load is None else request.load
    given = getattr(holder, "move", None) or getattr(holder, "motion", None)
    return [given] if given is not None else list(getattr(holder, "moves", None) or ())


def mass_kg(request: AxisRequest) -> float | None:
    """The load's `mass_kg` or the actuator's `payload_kg`. A bare inertia and segments have neither."""
    return request.payload_kg if request.load is None else getattr(request.load, "mass_kg", None)


def masses_kg(request: AxisRequest) -> list[float]:
    """The mass in each move, or none if the load has no mass."""
    usual_kg = mass_kg(request)
    if usual_kg is None:
        return []
    own_kg = (move.mass_kg if isinstance(move, ListedMove) else None for move in moves_of(request))
    return [usual_kg if each is None else each for each in own_kg] or [usual_kg]


def heaviest_mass_kg(request: AxisRequest) -> float | None:
    return max(masses_kg(request), default=None)


def balanced_mass_kg(request: AxisRequest) -> float | None:
    """The mass whose weight a lift's counterweight and balancer just carry, if it has either."""
    holder = request.load or request
    upright = request.mounting == "vertical" or isinstance(holder, Hoist)
    rise, _ = slope(90.0 if upright else getattr(holder, "incline_deg", None))
    if not rise:
        return None
    lifted_kg = (getattr(holder, "counterweight_kg", None) or 0.0) / abs(rise)
    mass = lifted_kg + (getattr(holder, "constant_force_n", None) or 0.0) / (GRAVITY * rise)
    return mass if mass > 0 else None


def with_mass(request: AxisRequest, new_kg: float) -> AxisRequest:
    """The moves' own masses scale with it. If the request's mass is 0, nothing can scale, and they stay."""
    old_kg = mass_kg(request)
    return _with_masses(request, new_kg, lambda own_kg: own_kg * new_kg / old_kg if old_kg else own_kg)


def with_added_mass(request: AxisRequest, added_kg: float) -> AxisRequest:
    """The same mass is added in every move."""
    return _with_masses(request, (mass_kg(request) or 0.0) + added_kg, lambda own_kg: own_kg + added_kg)


def with_added_force(request: AxisRequest, added_n: float) -> AxisRequest:
    """A further force against every move. A force that the request has grows in the direction that it has."""

    def changed(move: AnyMove) -> AnyMove:
        if isinstance(move, ListedMove) and move.external_force_n is not None:
            return replace(move, external_force_n=move.external_force_n + copysign(added_n, move.external_force_n))
        return move

    request = _with_moves(request, changed)
    if request.load is not None:
        own_n = getattr(request.load, "external_force_n", None) or 0.0
        return replace(request, load=replace(request.load, external_force_n=own_n + copysign(added_n, own_n)))
    line = request.force_offset_mm if request.external_force_n else request.force_offset_mm or request.offset_mm
    own_n = request.external_force_n or 0.0
    return replace(request, external_force_n=own_n + copysign(added_n, own_n), force_offset_mm=line)


def with_pace(request: AxisRequest, factor: float) -> AxisRequest:
    """Every move `factor` times as fast: the same distances and dwells, in its times ÷ `factor`."""

    def faster(move: AnyMove) -> AnyMove:
        given = ((name, getattr(move, name, None), power) for name, power in _POWER_OF_THE_PACE.items())
        return replace(move, **{name: value * factor**power for name, value, power in given if value is not None})

    return _with_moves(request, faster)


def with_dwell(request: AxisRequest, dwell_s: float) -> AxisRequest:
    """Every dwell this long. A move that has none stays without, unless no move has one."""
    any_dwell = any(move.dwell_s for move in moves_of(request))
    return _with_moves(request, lambda move: replace(move, dwell_s=dwell_s) if move.dwell_s or not any_dwell else move)


def _with_masses(request: AxisRequest, new_kg: float, own: Callable[[float], float]) -> AxisRequest:
    def changed(move: AnyMove) -> AnyMove:
        if isinstance(move, ListedMove) and move.mass_kg is not None:
            return replace(move, mass_kg=own(move.mass_kg))
        return move

    request = _with_moves(request, changed)
    if request.load is None:
        return replace(request, payload_kg=new_kg)
    return replace(request, load=replace(request.load, mass_kg=new_kg))


def _with_moves(request: AxisRequest, change: Callable[[AnyMove], AnyMove]) -> AxisRequest:
    """A mechanism holds its own moves. Those of an actuator are in the request itself."""
    holder = request.load if isinstance(request.load, Mechanism) else request
    changes: dict[str, AnyMove | list[AnyMove]]
    changes = {name: change(move) for name in ("move", "motion") if (move := getattr(holder, name, None)) is not None}
    if (moves := getattr(holder, "moves", None)) is not None:
        changes["moves"] = [change(move) for move in moves]
    if isinstance(holder, Mechanism):
        return replace(request, load=replace(holder, **changes))
    return replace(request, **changes)
