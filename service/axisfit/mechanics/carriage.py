"""A carriage: masses that move in a line, the forces on them, and their motion over time.

A guide takes its side loads and moments from the carriage's phases. A screw, a belt or a rack takes its thrust.
Nothing here depends on a lead or a pulley's diameter. Every signed figure is positive along the way out.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import isclose, pi, radians, sin

from msgspec import Struct
from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.mechanics.drive import LinearDrive
from axisfit.mechanics.laws import STRAIGHT, Law
from axisfit.mechanics.motion import ListedMove, Motion, listed_motions, plan_move
from axisfit.mechanics.move import Move
from axisfit.mechanics.sampling import Traverse
from axisfit.mechanics.slicing import ShaftLoads, add_traverse
from axisfit.mechanics.stages import Reduction
from axisfit.quantities import GRAVITY

_PLANNING_RADIUS_M = 60 / (2000 * pi)
"""Moves are planned at a shaft. One that has none is planned at this radius, where 1 r/min is 1 mm/s."""

_IN_MM = {"speed_rpm": "speed_mm_s", "angle_deg": "distance_mm", "accel_rad_s2": "accel_mm_s2"}

_UNIT_MASS = Traverse(LinearDrive(1.0, 1.0, 0.0, 0.0, 0.0, 1.0), Reduction(1.0, []), True, 0.0, 1)
"""A free mass of 1 kg at a radius of 1 m, whose torque in N·m equals its acceleration in m/s²."""


@lru_cache(maxsize=64)
def slope(incline_deg: float | None) -> tuple[float, float]:
    """The sine and cosine of an incline, both exact at 0° and ±90°."""
    if not incline_deg:
        return 0.0, 1.0
    return sin(radians(incline_deg)), sin(radians(90 - abs(incline_deg)))


class Blocks(Struct, frozen=True, gc=False):
    """All of a guide's blocks together: their own mass, and the drag of their seals against the motion."""

    mass_kg: float = 0.0
    drag_n: float = 0.0


NO_BLOCKS = Blocks()


class CarriageMove(Struct, frozen=True, gc=False):
    """One move from rest to rest, with the mass that it carries. `pointer` is its place in the request.

    `signs` holds the direction of each stroke: (1, -1) is out and back. `external_force_n` acts against each stroke,
    and `held_force_n` acts the same way through the dwell after it.
    """

    pointer: str
    speed_mm_s: float
    accel_time_s: float
    run_time_s: float
    decel_time_s: float
    dwell_s: float
    law: Law
    signs: tuple[int, ...]
    mass_kg: float
    external_force_n: float = 0.0
    held_force_n: float = 0.0

    @property
    def distance_mm(self) -> float:
        """The length of one stroke."""
        return self.speed_mm_s * (self.run_time_s + self.law.reach * (self.accel_time_s + self.decel_time_s))


class CarriagePhase(Struct, frozen=True, gc=False):
    """A time in which the carriage's acceleration and its forces are constant.

    `move` is an index into the carriage's moves, and `direction` is 1, -1, or 0 in a dwell. `mass_kg` rides on the
    blocks. `external_force_n` acts on the carriage: the move's force, or in a dwell its held force. `thrust_n` is what
    one drive pushes with, and `steady_thrust_n` is the part of it that does not accelerate anything.
    """

    move: int
    direction: int
    time_s: float
    distance_mm: float
    start_mm_s: float
    end_mm_s: float
    accel_m_s2: float
    mass_kg: float
    external_force_n: float
    thrust_n: float
    steady_thrust_n: float


class Thrust(Struct, frozen=True, gc=False):
    """What one drive must do to move a carriage through its cycle, whatever its lead.

    `mean_n` is the cubic mean over the distance, in both directions of load together. `holding_n` is the most that the
    carriage pulls with the power off, and `moving_kg` is the largest mass that is accelerated. `travel_mm` is between
    the two ends of the cycle's moves. The mean speed is over the whole cycle, dwells included.

    `least_peak_n` counts only the phases in which further inertia would add to the thrust, so that no screw or rotor
    can bring a motor's load below it. `resting_n` is the most that the drive holds while the carriage stands.
    """

    phases: list[CarriagePhase]
    peak_n: float
    mean_n: float
    holding_n: float
    moving_kg: float
    top_speed_mm_s: float
    mean_speed_mm_s: float
    travel_mm: float
    cycle_time_s: float
    least_peak_n: float
    resting_n: float


class _Ramp(Struct, frozen=True, gc=False):
    """A part of a stroke with one acceleration, counted along the stroke."""

    time_s: float
    start_mm_s: float
    end_mm_s: float
    accel_m_s2: float


class Carriage(Struct, frozen=True, gc=False):
    """A load on a straight guide, and the cycle of moves that it repeats.

    The way out rises by `incline_deg`. The counterweight hangs on a rope that pulls up the slope. `constant_force_n`
    acts at all times, as a spring or an air balancer does. A belt of `belt_kg` runs over two pulleys of `pulley_kg`
    each, and its two strands balance. Where several drives move the carriage, each takes `drive_share` of the thrust.
    """

    moves: Sequence[CarriageMove]
    incline_deg: float = 0.0
    friction: float = 0.0
    counterweight_kg: float = 0.0
    constant_force_n: float = 0.0
    belt_kg: float = 0.0
    pulley_kg: float = 0.0
    blocks: Blocks = NO_BLOCKS
    drive_share: float = 1.0

    def with_blocks(self, blocks: Blocks) -> "Carriage":
        return replace(self, blocks=blocks)

    def moving_kg(self, mass_kg: float) -> float:
        """All that is accelerated with a load of this mass. Each pulley is a disc, and counts with half of its mass."""
        return mass_kg + self.counterweight_kg + self.belt_kg + self.pulley_kg + self.blocks.mass_kg

    def friction_n(self, mass_kg: float) -> float:
        """The force against the motion: μ·m·g·cos θ, and the drag of the blocks."""
        pressing_kg = mass_kg + self.belt_kg + self.pulley_kg + self.pulley_kg
        return self.friction * pressing_kg * GRAVITY * slope(self.incline_deg)[1] + self.blocks.drag_n

    def weight_n(self, mass_kg: float) -> float:
        """The thrust that balances gravity: (m·sin θ − m_c)·g where the way out rises.

        >>> Carriage((), incline_deg=90, counterweight_kg=40).weight_n(50)
        98.0
        """
        sine, balance_kg = slope(self.incline_deg)[0], self.counterweight_kg
        return ((mass_kg + self.blocks.mass_kg) * sine + (balance_kg if sine < 0 else -balance_kg)) * GRAVITY

    def phases(self) -> list[CarriagePhase]:
        """The whole cycle in order of time, dwells included.

        An S-curve or a cam law comes as many short phases, which keep the peak and the means of its acceleration.
        """
        return [phase for index, move in enumerate(self.moves) for phase in self._phases_of(index, move)]

    def _phases_of(self, index: int, move: CarriageMove) -> Iterator[CarriagePhase]:
        mass_kg, share, ramps = move.mass_kg, self.drive_share, _ramps(move)
        moving_kg, friction_n = self.moving_kg(mass_kg), self.friction_n(mass_kg)
        standing_n = self.weight_n(mass_kg) - self.constant_force_n
        for sign in move.signs:
            external_n = -sign * move.external_force_n + 0.0
            steady_n = standing_n + sign * friction_n - external_n
            for ramp in ramps:
                accel_m_s2 = sign * ramp.accel_m_s2 + 0.0
                yield CarriagePhase(
                    move=index,
                    direction=sign,
                    time_s=ramp.time_s,
                    distance_mm=(ramp.start_mm_s + ramp.end_mm_s) / 2 * ramp.time_s,
                    start_mm_s=sign * ramp.start_mm_s + 0.0,
                    end_mm_s=sign * ramp.end_mm_s + 0.0,
                    accel_m_s2=accel_m_s2,
                    mass_kg=mass_kg,
                    external_force_n=external_n,
                    thrust_n=share * (steady_n + moving_kg * accel_m_s2),
                    steady_thrust_n=share * steady_n,
                )
            if move.dwell_s:
                held_n = -sign * move.held_force_n + 0.0
                thrust_n = share * (standing_n - held_n)
                yield CarriagePhase(index, 0, move.dwell_s, 0.0, 0.0, 0.0, 0.0, mass_kg, held_n, thrust_n, thrust_n)

    def thrust(self) -> Thrust:
        """The cycle as one drive feels it."""
        phases = self.phases()
        time_s = distance_mm = cubes = peak_n = least_peak_n = 0.0
        for phase in phases:
            size_n = abs(phase.thrust_n)
            time_s += phase.time_s
            distance_mm += phase.distance_mm
            cubes += size_n**3 * phase.distance_mm
            peak_n = max(peak_n, size_n)
            if phase.thrust_n * phase.accel_m_s2 >= 0:
                least_peak_n = max(least_peak_n, size_n)
        weights_n = [self.weight_n(move.mass_kg) for move in self.moves]
        standing_n = [self.drive_share * (each - self.constant_force_n) for each in weights_n]
        in_dwells_n = [phase.thrust_n for phase in phases if not phase.direction]
        return Thrust(
            phases=phases,
            peak_n=peak_n,
            mean_n=(cubes / distance_mm) ** (1 / 3),
            holding_n=self.drive_share * max(max(abs(each), abs(each - self.constant_force_n)) for each in weights_n),
            moving_kg=self.drive_share * self.moving_kg(max(move.mass_kg for move in self.moves)),
            top_speed_mm_s=max(move.speed_mm_s for move in self.moves),
            mean_speed_mm_s=distance_mm / time_s,
            travel_mm=self.travel_mm(),
            cycle_time_s=time_s,
            least_peak_n=least_peak_n,
            resting_n=max(map(abs, standing_n + in_dwells_n)),
        )

    def travel_mm(self) -> float:
        """The distance between the two ends of the cycle's moves."""
        return travel_mm(self.moves)


def travel_mm(moves: Sequence[CarriageMove]) -> float:
    """The distance between the two ends of these moves, made one after another."""
    place_mm = lowest_mm = highest_mm = 0.0
    for move in moves:
        for sign in move.signs:
            place_mm += sign * move.distance_mm
            lowest_mm, highest_mm = min(lowest_mm, place_mm), max(highest_mm, place_mm)
    return highest_mm - lowest_mm


def _ramps(move: CarriageMove) -> Sequence[_Ramp]:
    """One stroke of a move, in parts of constant acceleration."""
    speed = move.speed_mm_s
    if move.law is STRAIGHT:
        ramps = [
            _Ramp(move.accel_time_s, 0.0, speed, speed / move.accel_time_s / 1000),
            _Ramp(move.run_time_s, speed, speed, 0.0),
            _Ramp(move.decel_time_s, speed, 0.0, -speed / move.decel_time_s / 1000),
        ]
        return [ramp for ramp in ramps if ramp.time_s]
    return _curved_ramps(speed, move.accel_time_s, move.run_time_s, move.decel_time_s, move.law)


@lru_cache(maxsize=64)
def _curved_ramps(speed_mm_s: float, accel_s: float, run_s: float, decel_s: float, law: Law) -> Sequence[_Ramp]:
    """They are kept, since a search asks for the same move with each guide that it tries."""
    mm_s_per_rpm = 1000 * RAD_S_PER_RPM
    turning = Move(speed_mm_s / mm_s_per_rpm, accel_s, run_s, decel_s, 0.0, law, (1,))
    sliced = ShaftLoads([], [], [])
    add_traverse(sliced, _UNIT_MASS, turning, turning.phases())
    ramps = []
    for each in sliced.segments:
        end_rpm = each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
        ramps.append(_Ramp(each.duration_s, each.speed_rpm * mm_s_per_rpm, end_rpm * mm_s_per_rpm, each.torque_nm))
    return ramps


def plan_moves(
    motion: Motion | None,
    moves: Sequence[ListedMove] | None,
    mass_kg: float,
    external_force_n: float | None,
    pointer: str,
    assumptions: list[Assumption],
    radius_m: float | None = None,
) -> list[CarriageMove]:
    """A carriage's moves, from the `motion` or the `moves` of the object at `pointer`.

    `mass_kg` and `external_force_n` serve each move that has none of its own. `radius_m` is the travel for one radian
    of the driving shaft. Without it the moves must be given in mm. Each default applied joins `assumptions`.
    """
    planned = []
    for at, stated in listed_motions(motion, moves, pointer):
        if radius_m is None:
            _refuse_shaft_figures(stated, at)
        move = plan_move(stated, radius_m or _PLANNING_RADIUS_M, at, assumptions)
        speed_mm_s = move.speed_rpm * RAD_S_PER_RPM * 1000 * (radius_m or _PLANNING_RADIUS_M)
        if stated.speed_mm_s and isclose(speed_mm_s, stated.speed_mm_s, rel_tol=1e-12):
            speed_mm_s = stated.speed_mm_s  # The way to the shaft and back must not round a stated speed.
        own_kg, own_n = (stated.mass_kg, stated.external_force_n) if isinstance(stated, ListedMove) else (None, None)
        planned.append(
            CarriageMove(
                pointer=at,
                speed_mm_s=speed_mm_s,
                accel_time_s=move.accel_time_s,
                run_time_s=move.run_time_s,
                decel_time_s=move.decel_time_s,
                dwell_s=move.dwell_s,
                law=move.law,
                signs=move.signs,
                mass_kg=mass_kg if own_kg is None else own_kg,
                external_force_n=(external_force_n or 0.0) if own_n is None else own_n,
                held_force_n=stated.held_force_n or 0.0,
            )
        )
    return planned


def _refuse_shaft_figures(motion: Motion, pointer: str) -> None:
    for name, in_mm in _IN_MM.items():
        if getattr(motion, name) is not None:
            detail = f"The travel for one turn is not known, so this move must be given in mm. Give {in_mm}."
            raise InputError(f"{pointer}/{name}", detail)
    if motion.speed_mm_s is None and motion.distance_mm is None:
        raise InputError(f"{pointer}/speed_mm_s", "Give speed_mm_s, distance_mm, or both.")
