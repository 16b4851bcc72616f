"""One stroke of a linear axis: speed up, run, slow down, rest."""

from math import sqrt

from msgspec import Struct

from axisfit.mechanics.carriage import CarriageMove
from axisfit.mechanics.laws import STRAIGHT


class Stroke(Struct, frozen=True, gc=False):
    """A stroke's three phases. `speed_mm_s` is the speed reached, and both accelerations are positive."""

    length_mm: float
    speed_mm_s: float
    accel_m_s2: float
    decel_m_s2: float
    accel_mm: float
    run_mm: float
    decel_mm: float
    accel_time_s: float
    run_time_s: float
    decel_time_s: float
    dwell_s: float
    time_s: float

    def out_and_back(self, pointer: str, mass_kg: float, force_n: float, held_force_n: float = 0.0) -> CarriageMove:
        """The stroke as a carriage's move, made in both directions."""
        times_s = self.accel_time_s, self.run_time_s, self.decel_time_s, self.dwell_s
        return CarriageMove(pointer, self.speed_mm_s, *times_s, STRAIGHT, (1, -1), mass_kg, force_n, held_force_n)


def plan_stroke(
    length_mm: float, speed_mm_s: float, accel_time_s: float, decel_time_s: float, dwell_s: float
) -> Stroke:
    """A trapezoid or, where the stroke is too short to reach the speed, a triangle at the same accelerations.

    >>> plan_stroke(25, 500, 0.2, 0.2, 0).speed_mm_s
    250.0
    """
    ramps_mm = speed_mm_s * (accel_time_s + decel_time_s) / 2
    share = sqrt(length_mm / ramps_mm) if ramps_mm > length_mm * (1 + 1e-12) else 1.0
    speed, accel_s, decel_s = share * speed_mm_s, share * accel_time_s, share * decel_time_s
    run_mm = max(length_mm - ramps_mm, 0.0)
    return Stroke(
        length_mm,
        speed,
        speed_mm_s / accel_time_s / 1000,
        speed_mm_s / decel_time_s / 1000,
        speed * accel_s / 2,
        run_mm,
        speed * decel_s / 2,
        accel_s,
        run_mm / speed,
        decel_s,
        dwell_s,
        accel_s + run_mm / speed + decel_s + dwell_s,
    )


def cubic_mean(stroke: Stroke, accelerating: float, running: float, decelerating: float) -> float:
    """((|P1|³·S1 + |P2|³·S2 + |P3|³·S3) / (S1 + S2 + S3))^(1/3): a load's mean over the distance."""
    cubes = (
        abs(accelerating) ** 3 * stroke.accel_mm
        + abs(running) ** 3 * stroke.run_mm
        + abs(decelerating) ** 3 * stroke.decel_mm
    )
    mean: float = (cubes / stroke.length_mm) ** (1 / 3)
    return mean


def stroke_of(move: CarriageMove) -> Stroke:
    """One stroke of a move with straight ramps."""
    return plan_stroke(move.distance_mm, move.speed_mm_s, move.accel_time_s, move.decel_time_s, move.dwell_s)
