"""A recorded signal, its noise, and the search for the places where it changes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]

Score = Callable[[Indexes, Indexes, Indexes, Indexes], Floats]
"""How much each candidate is worth as a cut: 1 or more makes one.

It takes the pieces' starts and ends as columns, a row of candidates for each, and how far around them to look.
"""

_CANDIDATES = np.linspace(0, 1, 17)
_MAX_DEPTH = 40
_PROBES = 4096


class Channel(NamedTuple):
    """Samples at times that rise strictly."""

    time_s: Floats
    values: Floats


class Area:
    """The running integral of a channel that is straight between its samples."""

    def __init__(self, channel: Channel) -> None:
        self.time_s, self._values = time, values = channel
        self._sums = running_sum((values[:-1] + values[1:]) / 2 * np.diff(time))

    def means(self, start_s: Floats, end_s: Floats, bins: int) -> Floats:
        """A row for each window: the means over its equal bins, from its start. It may run backwards."""
        time, values = self.time_s, self._values
        width = (end_s - start_s)[:, None] / bins
        edges = start_s[:, None] + width * np.arange(bins + 1)
        at = np.clip(np.searchsorted(time, edges) - 1, 0, len(time) - 2)
        into = edges - time[at]
        within = into * (values[at] + (values[at + 1] - values[at]) * into / (2 * (time[at + 1] - time[at])))
        return np.asarray((np.diff(self._sums[at]) + np.diff(within)) / width)


def noise_level(channel: Channel, above: float = -1.0) -> float:
    """The standard deviation of the noise on the samples whose size is above `above`.

    It shows in how far a sample lies off the cubic through its four neighbours, or in the steps of a coarse scale.
    """
    time, values = channel
    places = np.arange(2, len(time) - 2, len(time) // _PROBES | 1)
    places = places[abs(values[places]) > above]
    if len(places) < 30:
        return 0.0
    shifts = (-2, -1, 1, 2)
    offsets = {shift: time[places + shift] - time[places] for shift in shifts}
    residual, variance = values[places], np.ones(len(places))
    for shift in shifts:
        weight = np.prod([offsets[k] / (offsets[k] - offsets[shift]) for k in shifts if k != shift], axis=0)
        residual, variance = residual - weight * values[places + shift], variance + weight**2
    level = np.quantile(abs(residual) / np.sqrt(variance), 0.8) / 1.28

    before, here, after, later = (values[places + shift] for shift in (-1, 0, 1, 2))
    steps = abs(after - here)[(before == here) & (here != after) & (after == later)]
    if len(steps) >= 5 and steps.min() < abs(here).max() / 10:
        level = max(level, steps.min() / 3)
    return float(level)


def find_cuts(starts: Indexes, ends: Indexes, score: Score, limit: int) -> Indexes:
    """Cut each piece at its best place, and its parts again, while that is worth it: at most `limit` cuts.

    A piece is probed at a few places and then ever closer around the best, so the cost hardly grows with its length.
    """
    found = [np.empty(0, np.intp)]
    for _ in range(_MAX_DEPTH):
        long = ends - starts > 1
        starts, ends = starts[long], ends[long]
        if not len(starts) or limit <= 0:
            break
        reach = (ends - starts) // (len(_CANDIDATES) - 1)
        cuts, worth = _best(starts, ends, starts + 1, ends - 1, reach, score)
        chosen = np.argsort(-worth, kind="stable")[: min(limit, np.count_nonzero(worth >= 1))]
        starts, ends, cuts, reach = starts[chosen], ends[chosen], cuts[chosen], reach[chosen]
        while len(rough := np.flatnonzero(reach)):
            first, last, span = starts[rough], ends[rough], reach[rough] + 1
            low, high = np.maximum(cuts[rough] - span, first + 1), np.minimum(cuts[rough] + span, last - 1)
            reach[rough] = (high - low) // len(_CANDIDATES)
            cuts[rough], _ = _best(first, last, low, high, reach[rough], score)
        found.append(cuts)
        limit -= len(cuts)
        starts, ends = np.concatenate([starts, cuts]), np.concatenate([cuts, ends])
    return np.concatenate(found)


def _best(
    starts: Indexes, ends: Indexes, low: Indexes, high: Indexes, reach: Indexes, score: Score
) -> tuple[Indexes, Floats]:
    candidates = low[:, None] + ((high - low)[:, None] * _CANDIDATES + 0.5).astype(np.intp)
    worth = score(starts[:, None], ends[:, None], candidates, reach[:, None])
    best = np.arange(len(starts)), worth.argmax(axis=1)
    return candidates[best], worth[best]


def with_times(held: Channel, times_s: Floats) -> Channel:
    """A signal whose samples hold until the next, with a sample at each of these times, which lie within its own."""
    places = np.searchsorted(held.time_s, times_s)
    new = held.time_s[places] != times_s
    if not new.any():
        return held
    places = places[new]
    return Channel(
        np.insert(held.time_s, places, times_s[new]), np.insert(held.values, places, held.values[places - 1])
    )


def mean_sizes(start: Floats, end: Floats) -> Floats:
    """The mean of |n| over even ramps, which may pass through zero."""
    sizes = abs(start + end) / 2
    through = np.flatnonzero((start < 0) != (end < 0))
    sizes[through] = (start[through] ** 2 + end[through] ** 2) / (2 * abs(start[through] - end[through]))
    return sizes


def running_sum(parts: Floats) -> Floats:
    """The sums of the first 0, 1, 2 … parts."""
    sums = np.empty(len(parts) + 1)
    sums[0] = 0
    np.cumsum(parts, out=sums[1:])
    return sums


def stretches(marked: NDArray[np.bool_]) -> tuple[Indexes, Indexes]:
    """The first and the last index of each unbroken stretch of marks.

    >>> [list(map(int, side)) for side in stretches(np.array([True, True, False, True]))]
    [[0, 3], [1, 3]]
    """
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    return edges[::2], edges[1::2] - 1
