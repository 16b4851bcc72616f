"""The torque that a mechanism takes over a move, as segments."""

from itertools import pairwise
from math import copysign

from msgspec import Struct

from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.motion import SHORTEST_S, Move, peak_acceleration_rad_s2

SLICES = 16
"""Segments for each bend of an S-curve."""

PEAK_SHARE = 2e-4
"""The least share of an S-curve's ramp that is given the peak torque."""


class Drive(Struct, frozen=True, gc=False):
    """A mechanism as its driving shaft feels it.

    `drag_nm` opposes the motion and is gone at rest. `weight_nm` pulls one way at all times.
    `radius_m` is a linear load's travel for one radian.
    """

    inertia_kgm2: float
    drag_nm: float
    weight_nm: float
    radius_m: float | None


def shaft_torque_nm(steady_nm: float, inertial_nm: float, efficiency: float) -> float:
    """T = T_s / η + J·α, with both parts counted positive along the motion.

    Where the load drives, losses would lessen the torque. They get no credit: η is then 1.

    >>> shaft_torque_nm(9, 5, 0.9), shaft_torque_nm(9, -20, 0.9), shaft_torque_nm(-9, 0, 0.9)
    (15.0, -11, -9)
    """
    lossless = steady_nm + inertial_nm
    if steady_nm <= 0:
        return lossless
    lossy = steady_nm / efficiency + inertial_nm
    return lossy if lossy >= -lossless else lossless


def move_segments(drive: Drive, inertia_kgm2: float, efficiency: float, move: Move) -> list[Segment]:
    """One cycle of the move. `inertia_kgm2` is the whole inertia at the shaft."""
    segments = []
    speeding = inertia_kgm2 * peak_acceleration_rad_s2(move.speed_rpm, move.accel_time_s, move.jerk_share)
    braking = -inertia_kgm2 * peak_acceleration_rad_s2(move.speed_rpm, move.decel_time_s, move.jerk_share)
    for sign in (1, -1) if move.out_and_back else (1,):
        speed, steady = sign * move.speed_rpm, drive.drag_nm + sign * drive.weight_nm
        segments += _ramp(move.accel_time_s, 0.0, speed, steady, speeding, efficiency, move.jerk_share)
        if move.run_time_s:
            torque = sign * shaft_torque_nm(steady, 0.0, efficiency) + 0.0
            segments.append(Segment(duration_s=move.run_time_s, speed_rpm=speed, torque_nm=torque))
        segments += _ramp(move.decel_time_s, speed, 0.0, steady, braking, efficiency, move.jerk_share)
        if move.dwell_s:
            segments.append(Segment(duration_s=move.dwell_s, speed_rpm=0.0, torque_nm=drive.weight_nm))
    return segments


def _ramp(
    time_s: float, start_rpm: float, end_rpm: float, steady_nm: float, peak_nm: float, efficiency: float, share: float
) -> list[Segment]:
    """A ramp from or to rest, whose inertia torque peaks at `peak_nm`.

    The two bends of an S-curve mirror each other, and the speeds of two mirrored slices add up to the top
    speed. So a slice's 10/3 mean over time keeps the speed-weighted mean exact, and lower powers come out high.
    """
    sign = copysign(1.0, start_rpm + end_rpm)
    peak = shaft_torque_nm(steady_nm, peak_nm, efficiency)
    if not share:
        return [Segment(duration_s=time_s, speed_rpm=start_rpm, end_speed_rpm=end_rpm, torque_nm=sign * peak + 0.0)]
    bend_s = share * time_s / 2
    middle_s = max(time_s - 2 * bend_s, PEAK_SHARE * time_s, SHORTEST_S)
    slice_s = (time_s - middle_s) / (2 * SLICES)
    reached = [index * slice_s / bend_s for index in range(SLICES + 1)]
    gains = [(end_rpm - start_rpm) * part**2 * share / (4 - 2 * share) for part in reached]
    speeds = [start_rpm + gain for gain in gains] + [end_rpm - gain for gain in reversed(gains)]
    bend = [_slice_torque_nm(steady_nm, peak_nm * a, peak_nm * b, efficiency) for a, b in pairwise(reached)]
    middle = max(peak, shaft_torque_nm(steady_nm, peak_nm * min(reached[-1], 1), efficiency), key=abs)
    return [
        Segment(duration_s=duration, speed_rpm=start, end_speed_rpm=end, torque_nm=sign * torque + 0.0)
        for duration, (start, end), torque in zip(
            [slice_s] * SLICES + [middle_s] + [slice_s] * SLICES,
            pairwise(speeds),
            [*bend, middle, *reversed(bend)],
            strict=True,
        )
    ]


def _slice_torque_nm(steady_nm: float, first_nm: float, last_nm: float, efficiency: float) -> float:
    """The 10/3 mean of the shaft torque while the inertia torque goes evenly from `first_nm` to `last_nm`."""
    first, last = (shaft_torque_nm(steady_nm, inertial, efficiency) for inertial in (first_nm, last_nm))
    larger = max(first, last, key=abs)
    width = abs(last_nm - first_nm)
    if width <= 1e-6 * abs(larger):
        return larger
    low = (min(abs(first), abs(last)) / abs(larger)) ** (13 / 3)
    if (first < 0) == (last < 0):
        area = 1 - low
    else:
        # The torque changes sign by a jump, as the efficiency drops out.
        jump = max(steady_nm, 0.0) * (1 / efficiency - 1) / 2
        area = 1 + low - 2 * (jump / abs(larger)) ** (13 / 3)
    return float(larger * min(max(area, 0.0) * abs(larger) / (13 / 3 * width), 1.0) ** 0.3)
