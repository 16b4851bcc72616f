"""The worst stretch of a long cycle, which a mean over the whole cycle would hide."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from math import sqrt
from typing import NamedTuple

from axisfit.mechanics.cycle import Segment, mean_speed_rpm


class Run(NamedTuple):
    """The motion between two rests, and the rest after it."""

    time_s: float
    mean_speed_rpm: float
    rest_s: float


def runs(segments: Sequence[Segment]) -> list[Run]:
    """The runs of a cycle that has a rest. The one that ends the cycle goes on into the one that starts it.

    >>> fast, rest = Segment(duration_s=1, speed_rpm=90, torque_nm=0), Segment(duration_s=5, speed_rpm=0, torque_nm=0)
    >>> runs([fast, rest, rest, Segment(duration_s=2, speed_rpm=-30, torque_nm=0)])
    [Run(time_s=3.0, mean_speed_rpm=50.0, rest_s=10.0)]
    """
    moves = [bool(each.speed_rpm or each.end_speed_rpm) for each in segments]
    first = next((place for place, moving in enumerate(moves) if moving and not moves[place - 1]), None)
    if first is None:
        return []
    found, time_s, turns, rest_s = [], 0.0, 0.0, 0.0
    for place in range(first - len(segments), first):
        each = segments[place]
        if moves[place]:
            end_rpm = each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
            time_s += each.duration_s
            turns += each.duration_s * mean_speed_rpm(each.speed_rpm, end_rpm)
        else:
            rest_s += each.duration_s
            if moves[place + 1]:
                found.append(Run(time_s, turns / time_s, rest_s))
                time_s = turns = rest_s = 0.0
    return found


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
