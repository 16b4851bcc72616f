"""The least torque that a cycle takes through any transmission, from a few sums over its segments.

`input_torque_nm` steps through the whole cycle for each drive train. A search asks this module first, which answers in
the same short time however long the cycle is.
"""

from math import inf, sqrt
from typing import NamedTuple

from axisfit.mechanics.cycle import RAD_S_PER_RPM, Cycle

_ROUNDING = 1 - 1e-7
"""Keeps a floor below the true torque, where the two differ only by rounding."""


class Torques(NamedTuple):
    peak_nm: float
    rms_nm: float


class _Sums:
    """Some segments' torques T and accelerations α, summed over their times.

    `strongest` and `steepest` are the sizes of T and α in two of the segments in which more inertia adds to the torque:
    the one with the most torque, and the one with the most acceleration.
    """

    __slots__ = ("accel", "accel_squared", "product", "steepest", "strongest", "time", "torque", "torque_squared")

    def __init__(self, segments: list[tuple[float, float, float]]) -> None:
        times = torques = accels = torque_squares = products = accel_squares = 0.0
        strongest = steepest = (0.0, 0.0)
        for time_s, torque_nm, accel in segments:
            impulse, change = time_s * torque_nm, time_s * accel
            times += time_s
            torques += impulse
            accels += change
            torque_squares += impulse * torque_nm
            products += impulse * accel
            accel_squares += change * accel
            if torque_nm * accel >= 0:
                sizes = abs(torque_nm), abs(accel)
                if sizes > strongest:
                    strongest = sizes
                if sizes[1] > steepest[1]:
                    steepest = sizes
        self.time, self.torque, self.accel = times, torques, accels
        self.torque_squared, self.product, self.accel_squared = torque_squares, products, accel_squares
        self.strongest, self.steepest = strongest, steepest


class TorqueFloor:
    """Losses are counted where the shaft drives its load. Elsewhere they are left out, which can only lower a torque.

    >>> from axisfit.mechanics.cycle import Segment, reduce_cycle
    >>> lift = Segment(duration_s=1, speed_rpm=10, torque_nm=80)
    >>> round(TorqueFloor(reduce_cycle([lift])).at_least(0, efficiency=0.8, drag_nm=5).rms_nm, 3)
    105.0
    """

    __slots__ = ("_cycle_time_s", "_driving", "_other")

    def __init__(self, cycle: Cycle) -> None:
        driving: list[tuple[float, float, float]] = []
        other: list[tuple[float, float, float]] = []
        for segment in cycle.segments:
            time_s, start_rpm, torque_nm = segment.duration_s, segment.speed_rpm, segment.torque_nm
            end_rpm = start_rpm if segment.end_speed_rpm is None else segment.end_speed_rpm
            accel = (end_rpm - start_rpm) * RAD_S_PER_RPM / time_s
            if start_rpm + end_rpm < 0:
                torque_nm, accel = -torque_nm, -accel
            turns_one_way = start_rpm * end_rpm >= 0 and start_rpm + end_rpm != 0
            drives = turns_one_way and (torque_nm > 0 or (torque_nm == 0 and accel >= 0))
            (driving if drives else other).append((time_s, torque_nm, accel))
        self._driving, self._other, self._cycle_time_s = _Sums(driving), _Sums(other), cycle.cycle_time_s

    def at_least(
        self, inertia_kgm2: float, efficiency: float = 1.0, drag_nm: float = 0.0, most_kgm2: float = inf
    ) -> Torques:
        """With at least these losses, and an inertia between these two. All figures are at the cycle's own shaft."""
        driving, other, gain = self._driving, self._other, 1 / efficiency
        peak_nm = max(
            driving.strongest[0] * gain
            + inertia_kgm2 * driving.strongest[1]
            + (drag_nm if driving.strongest[0] else 0),
            driving.steepest[0] * gain + inertia_kgm2 * driving.steepest[1],
            other.strongest[0] + inertia_kgm2 * other.strongest[1],
            other.steepest[0] + inertia_kgm2 * other.steepest[1],
        )
        # The sum of t·(T + J·α)² is a parabola in J. Its lowest point may lie above the least inertia.
        constant = (
            gain * (gain * driving.torque_squared + 2 * drag_nm * driving.torque)
            + drag_nm * drag_nm * driving.time
            + other.torque_squared
        )
        slope = gain * driving.product + drag_nm * driving.accel + other.product
        curvature = driving.accel_squared + other.accel_squared
        if slope + curvature * inertia_kgm2 < 0 < curvature:
            inertia_kgm2 = min(-slope / curvature, most_kgm2)
        squares = _ROUNDING * constant + inertia_kgm2 * (2 * slope + _ROUNDING * curvature * inertia_kgm2)
        return Torques(_ROUNDING * peak_nm, sqrt(squares / self._cycle_time_s) if squares > 0 else 0.0)


def torque_floor(cycle: Cycle) -> TorqueFloor:
    """The cycle's `TorqueFloor`, which is worked out once and then kept with the cycle."""
    floor: TorqueFloor | None = cycle.kept.get(TorqueFloor)
    if floor is None:
        floor = cycle.kept[TorqueFloor] = TorqueFloor(cycle)
    return floor
