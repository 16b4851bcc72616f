"""The speed of a recorded position."""

from typing import NamedTuple

import numpy as np

from axisfit.signals.channel import Channel, Floats, Indexes
from axisfit.signals.position_fit import fitted_speed

CLEAN_SHARE = 1e-4
"""Noise needs no fit if it shakes the speed from sample to sample by less than this share of the top speed."""

JUMP = 10
"""A step this many times as fast as any motion is a counter that wraps or is reset."""

_PROBES = 16_384
_AT_ONCE = 1 << 17


class Unwrapped(NamedTuple):
    """A position without its jumps: how many were whole turns, and the times of the others."""

    position: Channel
    wraps: int
    jumps_s: Floats


def unwrapped(position: Channel, turn: float | None) -> Unwrapped:
    """The position as if it were counted on. `turn` is a whole turn of an angle, which wraps if it stays within one."""
    time, values = position
    steps, wraps = np.diff(values), 0
    if turn is not None and np.ptp(values) <= 1.01 * turn and abs(steps).max() > turn / 2:
        # A fast shaft may go over half a turn in a sample, but its speed does not change by as much.
        nearest = np.unwrap(steps - turn * np.round(steps / turn), period=turn)
        wrapped = np.flatnonzero(abs(nearest - steps) > turn / 2)
        around = (nearest[np.maximum(wrapped - 1, 0)] + nearest[np.minimum(wrapped + 1, len(steps) - 1)]) / 2
        if len(wrapped) and np.median(abs(nearest[wrapped] - around)) < turn / 10:
            steps, wraps = nearest, len(wrapped)
    speeds = steps / np.diff(time)
    jumps = abs(steps) > abs(steps).max() / 4
    others = np.flatnonzero(~jumps)
    lone = len(others) and not (jumps[1:] & jumps[:-1]).any()
    moved = lone and abs(steps[others]).sum() > abs(steps).max() / 2
    if moved and abs(speeds[jumps]).min() > JUMP * abs(speeds[others]).max():
        steps[jumps] = np.interp(time[:-1][jumps], time[others], speeds[others]) * np.diff(time)[jumps]
    else:
        jumps[:] = False
    if wraps or jumps.any():
        values = values + np.append(0, np.cumsum(steps - np.diff(values)))
    return Unwrapped(Channel(time, values), wraps, time[1:][jumps])


def speed_of(position: Channel) -> tuple[Channel, float]:
    """The speed at each sample, in the position's unit a second, and the noise that was found on the position."""
    time, values = position
    steps = np.diff(values)
    noise = position_noise(position)
    top = abs(steps).max()
    bends = abs(np.diff(steps / np.diff(time))).max(initial=0.0) * (time[-1] - time[0]) / len(steps)
    is_noisy = noise > CLEAN_SHARE * top and noise > bends / 150
    if is_noisy and (fitted := fitted_speed(position, noise)):
        return fitted, noise
    speeds = np.empty(len(time))
    for start in range(0, len(time), _AT_ONCE):
        lead, part = min(start, 3), slice(max(start - 3, 0), start + _AT_ONCE + 3)
        speeds[start : start + _AT_ONCE] = _slopes(time[part], values[part])[lead : lead + _AT_ONCE]
    return Channel(time, speeds), 0.0


def position_noise(position: Channel) -> float:
    """The standard deviation of the noise, or of the steps of a coarse scale.

    Only noise makes the third difference zigzag: the corners of a move do not, however few its samples. Jitter in the
    times shows only at speed, and filtered noise only over several samples, where the shaft is slow.
    """
    time, values = position
    rounding, levels = 1e-13 * abs(values).max(), [0.0]
    for stride in (1, 3, 9):
        places = np.arange(0, len(time) - 5 * stride, len(time) // _PROBES | 1)
        if len(places) < 20:
            break
        here, middle, later = (_off_parabola(position, places + shift * stride, stride) for shift in range(3))
        zigzag = (here * middle < 0) & (middle * later < 0) & (np.minimum(abs(here), abs(later)) > rounding)
        travel = abs(
            values[np.minimum(places + 12 * stride, len(time) - 1)] - values[np.maximum(places - 8 * stride, 0)]
        )
        fast, slow = travel > 0.3 * travel.max(), travel < 0.1 * travel.max()
        for among, share in ((travel > 0, 0.002), (fast, 0.1)) if stride == 1 else ((slow, 0.35),):
            if np.count_nonzero(zigzag & among) >= max(3, share * np.count_nonzero(among)):
                level = float(np.quantile(abs(middle[zigzag & among]), 0.75)) / 1.25
                levels.append(level if stride == 1 or level < travel.max() / 200 else 0.0)
    return max(levels)


def _off_parabola(position: Channel, first: Indexes, stride: int) -> Floats:
    """The third difference of four samples, scaled so that white noise keeps its size."""
    at = first + stride * np.arange(4)[:, None]
    time, values = position.time_s[at], position.values[at] - position.values[first]
    weights = np.array([1 / np.prod([time[k] - time[j] for j in range(4) if j != k], axis=0) for k in range(4)])
    return np.asarray((weights * values).sum(axis=0) / np.sqrt((weights**2).sum(axis=0)))


def _slopes(time: Floats, values: Floats) -> Floats:
    """The slopes of the cubics through each sample and its neighbours, of which the smoothest counts most (WENO).

    So no cubic reaches across the corner of a move, and even ramps come out exactly.
    """
    count = len(time)
    first = np.diff(values) / np.diff(time)
    if count < 4:
        return np.asarray(np.gradient(values, time, edge_order=2 if count == 3 else 1))
    second = np.diff(first) / (time[2:] - time[:-2])
    third = np.diff(second) / (time[3:] - time[:-3])
    rough = third / (abs(third).max() or 1)
    smoothness = 1 / (rough * rough + 1e-24) ** 2
    sums, weights = np.zeros(count), np.zeros(count)
    for place, preference in enumerate((0.05, 1, 1, 0.05)):
        at = slice(place, place + count - 3)
        a, b, c = (time[at] - time[shift : shift + count - 3] for shift in range(3))
        sums[at] += preference * smoothness * (first[:-2] + second[:-1] * (a + b) + third * (a * b + b * c + a * c))
        weights[at] += preference * smoothness
    still = np.flatnonzero((first[1:] == 0) & (first[:-1] == 0))
    sums[np.concatenate([still, still + 1, still + 2])] = 0
    return sums / weights
