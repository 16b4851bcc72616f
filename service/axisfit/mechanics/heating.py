"""The worst stretch of a long cycle, which a mean over the whole cycle would hide."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from math import sqrt


def worst_rms(stretches: Sequence[tuple[float, float]], window_s: float) -> float:
    """The highest RMS within any window of a cycle that repeats, from each stretch's time and level.

    The cycle is no shorter than the window. The worst window starts or ends on the edge of a stretch.

    >>> worst_rms([(1, 4), (100, 0), (1, 4)], window_s=8)
    2.0
    """
    twice = [*stretches, *stretches]
    edges = [0.0, *accumulate(time for time, _ in twice)]
    sums = [0.0, *accumulate(time * level * level for time, level in twice)]

    def up_to(time_s: float) -> float:
        place = min(max(bisect_right(edges, time_s) - 1, 0), len(twice) - 1)
        return sums[place] + (time_s - edges[place]) * twice[place][1] ** 2

    count = len(stretches)
    starts = edges[:count] + [edge - window_s for edge in edges[count:]]
    return sqrt(max(0.0, *(up_to(start + window_s) - up_to(start) for start in starts)) / window_s)
