"""Finds where a shaft is at rest, told apart from noise and from a slow run."""

from typing import NamedTuple

import numpy as np

from axisfit.signals.channel import Channel, Floats, Indexes, noise_level, stretches
from axisfit.signals.ramp_ends import straight_ramp_ends, with_rounded_ramp_ends

ROUNDING_SHARE = 1e-9
"""A speed below this share of the top speed is a zero with a rounding error."""

SMALL_SHARE = 0.05
SMALL_TRAVEL_S = 0.01
"""A swing is small if it stays below SMALL_SHARE of the top speed, and goes no further than that does in this time."""

SHORTEST_NOISY_REST_S = 0.02
"""Noise that lasts less than this is a reversal, or the slow end of a ramp."""


class Rests(NamedTuple):
    """The first and last sample of each rest, and the largest speed that was taken for standstill."""

    first: Indexes
    last: Indexes
    threshold_rpm: float


def find_rests(speed: Channel, threshold_rpm: float | None) -> Rests:
    """The rests: where the speed stays within the threshold or, without one, only flickers about zero."""
    time, values = speed
    size = np.abs(values)
    rounding = ROUNDING_SHARE * size.max()
    if threshold_rpm is None:
        first, last, threshold, swing = _noise_at_rest(speed, size, rounding)
    else:
        (first, last), threshold, swing = stretches(size <= max(threshold_rpm, rounding)), threshold_rpm, 0
    if threshold and len(first):
        exact = np.maximum.reduceat(np.append(size, 0), np.column_stack([first, last + 1]).ravel())[::2] <= rounding
        stop, start, crossing_s = straight_ramp_ends(Channel(time, size), first, last, threshold)
        turning = values[np.maximum(first - 1, 0)] * values[np.minimum(last + 1, len(time) - 1)] < 0
        least_s = np.maximum(SHORTEST_NOISY_REST_S, turning * crossing_s)
        kept = exact | ((last - first >= 2) & (time[last] - time[first] >= least_s))
        # Noise hides the slow end of a ramp, or adds a swing of the ramp's own sign to it.
        third = (last - first) // 3
        first, last = (
            np.clip(stop, first - swing, first + third)[kept],
            np.clip(start, last - third, last + swing)[kept],
        )
    first, last = first[last > first], last[last > first]
    # A coarse scale hides the slow end of a ramp too, though its rests are exact.
    if len(first) and (height := threshold or 6 * noise_level(speed, above=rounding)) > 1e-4 * size.max():
        first, last = with_rounded_ramp_ends(speed, first, last, height)
    return Rests(first, last, threshold)


def zeroed_at_rest(speed: Channel, rests: Rests) -> Channel:
    """The speed with true zeros in its rests, and at either end of the trace if it is within the noise there."""
    values = speed.values.copy()
    for first, last in zip(rests.first.tolist(), rests.last.tolist(), strict=True):
        values[first : last + 1] = 0
    if len(rests.first):
        values[[0, -1]] *= abs(values[[0, -1]]) > rests.threshold_rpm
    return Channel(speed.time_s, values)


def _noise_at_rest(speed: Channel, size: Floats, rounding: float) -> tuple[Indexes, Indexes, float, int]:
    """The stretches of zeros and noise, the noise's height, and the samples in its longest swing.

    A swing is a stretch of one sign. There is noise if small swings far outnumber the others.
    """
    time, values = speed
    signs = (values > rounding).view(np.int8) - (values < -rounding).view(np.int8)
    starts = np.append(0, np.flatnonzero(signs[1:] != signs[:-1]) + 1)
    ends = np.append(starts[1:], len(time))
    heights, sums = np.maximum.reduceat(size, starts), np.add.reduceat(values, starts)
    travels = abs(sums) / (ends - starts) * (time[np.minimum(ends, len(time) - 1)] - time[starts])
    top, quiet = heights.max(), heights <= rounding
    small = np.flatnonzero(~quiet & (heights <= SMALL_SHARE * top) & (travels <= SMALL_TRAVEL_S * top))
    if len(small) <= 3 * (np.count_nonzero(~quiet) - len(small)):
        return starts[quiet], ends[quiet] - 1, 0.0, 0

    typical = small[:: len(small) // 4096 + 1]
    highest = min(8 * np.median(heights[typical]), 3 * SMALL_SHARE * top)
    quiet |= (heights <= highest) & (travels <= 40 * np.median(travels[typical]))
    height = float((heights * quiet).max())
    first, last = stretches(quiet)
    count = ends[last] - starts[first]
    # Noise on a slow creep crosses zero too, but it gets somewhere.
    still = abs(np.add.reduceat(sums * quiet, first)) / count <= height * (0.1 + count**-0.5)
    return (
        starts[first[still]],
        ends[last[still]] - 1,
        height,
        int(((ends - starts) * (quiet & (heights > rounding))).max()),
    )
