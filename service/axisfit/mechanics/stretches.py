"""The worst stretch of a long cycle, for ratings that are stated as means over a short one.

A level is *sustained* for a window if there is a moment from which the running mean stays at or above that level until
the window ends. For a cycle no longer than the window, the highest such level is the cycle's own mean, however often
the cycle is written out and wherever it starts. A plain sliding window would cut a move in two, and overstate that
mean.

Each figure is worked out once for a cycle, and only when it is asked for.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from itertools import chain, groupby
from math import ceil, inf

from axisfit.findings.check import FULL
from axisfit.mechanics.cycle import Cycle, mean_speed_rpm
from axisfit.mechanics.recurring import in_turns

Piece = tuple[float, float, float]
"""How much of the window it takes, its weight in the mean, and its level."""

SLICES = 200
"""A long ramp is cut until a slice is this small a part of the window, or of the top speed."""

MOST_SLICES = 50_000


def sustained(pieces: Sequence[Piece], window: float) -> float:
    """The highest level that is sustained for the window, where the pieces repeat and take longer than it.

    Plot the sum of weight × level against the sum of weights. From a start, the least mean is the slope of the first
    edge of that curve's lower hull, or the slope to the window's end. No start between two corners does better.

    >>> sustained([(1, 1, 6), (1, 1, 0)] * 9, window=5), sustained([(4, 4, 6), (20, 20, 1)], window=5)
    (3.0, 5.0)
    """
    best, reach = 0.0, window * FULL
    clock = weights = total = 0.0
    hull = deque([(0.0, 0.0, 0.0, 0)])
    for place, (time, weight, level) in enumerate(chain(pieces, pieces), start=1):
        while hull and clock + time > hull[0][0] + reach:
            start, x, y, first = hull.popleft()
            if first >= len(pieces):
                return best
            part = weight * max(0.0, start + window - clock) / time
            to_end = (total - y + part * level) / (weights - x + part) if weights - x + part > 0 else 0.0
            to_corner = (hull[0][2] - y) / (hull[0][1] - x) if hull and hull[0][1] > x else inf
            best = max(best, min(to_end, to_corner))
        clock, weights, total = clock + time, weights + weight, total + weight * level
        while len(hull) > 1:
            (_, x0, y0, _), (_, x1, y1, _) = hull[-2], hull[-1]
            if (y1 - y0) * (weights - x1) < (total - y1) * (x1 - x0):
                break
            hull.pop()
        hull.append((clock, weights, total, place))
    return best


def _kept(figure: Callable[[Cycle, float], float]) -> Callable[[Cycle, float], float]:
    @wraps(figure)
    def once(cycle: Cycle, window_s: float) -> float:
        if (found := cycle.stretches.get((figure.__name__, window_s))) is None:
            found = cycle.stretches[figure.__name__, window_s] = figure(cycle, window_s)
        return found

    return once


def _slices(cycle: Cycle, window_s: float, rests: bool = False) -> Iterator[tuple[float, float, float]]:
    """The time, the mean speed and the torque's size, for each segment or each slice of a long ramp."""
    most = MOST_SLICES // len(cycle.segments) or 1
    for segment in in_turns(cycle.segments, window_s / 2):
        time_s, start, end, torque = segment.duration_s, segment.speed_rpm, segment.end_speed_rpm, segment.torque_nm
        if end is None or end == start:
            if start or rests:
                yield time_s, abs(start), abs(torque)
            continue
        count = min(ceil(SLICES * min(time_s / window_s, abs(end - start) / cycle.max_speed_rpm)), most) or 1
        rise = (end - start) / count
        for place in range(count):
            yield time_s / count, mean_speed_rpm(start + rise * place, start + rise * (place + 1)), abs(torque)


def _runs_and_rests(cycle: Cycle) -> Iterator[tuple[float, bool]]:
    for moving, alike in groupby(cycle.segments, lambda each: bool(each.speed_rpm or each.end_speed_rpm)):
        yield sum(each.duration_s for each in alike), moving


@_kept
def running_share(cycle: Cycle, window_s: float) -> float:
    """The share of the time that it runs, sustained for this long by the clock."""
    if cycle.cycle_time_s <= window_s:
        return cycle.run_time_s / cycle.cycle_time_s
    return min(1.0, sustained([(time, time, moving) for time, moving in _runs_and_rests(cycle)], window_s))


@_kept
def running_share_over_run(cycle: Cycle, window_s: float) -> float:
    """The share of the time that it runs, sustained until it has run for this long."""
    if cycle.run_time_s <= window_s * FULL:
        return cycle.run_time_s / cycle.cycle_time_s
    return min(1.0, sustained([(time * moving, time, moving) for time, moving in _runs_and_rests(cycle)], window_s))


@_kept
def pace_rpm(cycle: Cycle, window_s: float) -> float:
    """The mean speed with the rests counted in, sustained for this long by the clock."""
    if cycle.cycle_time_s <= window_s * FULL:
        return cycle.mean_speed_rpm * cycle.run_time_s / cycle.cycle_time_s
    return sustained([(time, time, speed) for time, speed, _ in _slices(cycle, window_s, rests=True)], window_s)


@_kept
def speed_rpm(cycle: Cycle, window_s: float) -> float:
    """The mean speed, sustained for this much running time."""
    if cycle.run_time_s <= window_s * FULL:
        return cycle.mean_speed_rpm
    return sustained([(time, time, speed) for time, speed, _ in _slices(cycle, window_s)], window_s)


@_kept
def fatigue_torque_nm(cycle: Cycle, window_s: float) -> float:
    """(Σ t·n·T^(10/3) / Σ t·n)^0.3, sustained for this much running time."""
    if cycle.run_time_s <= window_s * FULL:
        return cycle.fatigue_torque_nm
    pieces = [(time, time * speed, torque ** (10 / 3)) for time, speed, torque in _slices(cycle, window_s)]
    return float(sustained(pieces, window_s) ** 0.3)


def mean_torque_nm(cycle: Cycle, window_s: float, exponent: float) -> float:
    """(Σ t·n·T^p / Σ t·n)^(1/p), sustained for this much running time, which may be without end."""
    if cycle.run_time_s <= window_s * FULL:
        return _whole_mean_torque_nm(cycle, exponent)
    key = f"mean_torque_nm^{exponent}", window_s
    if key not in cycle.stretches:
        peak_nm = cycle.peak_torque_nm or 1.0
        pieces = [(time, time * speed, (nm / peak_nm) ** exponent) for time, speed, nm in _slices(cycle, window_s)]
        cycle.stretches[key] = peak_nm * max(sustained(pieces, window_s), 0.0) ** (1 / exponent)
    return cycle.stretches[key]


@_kept
def _whole_mean_torque_nm(cycle: Cycle, exponent: float) -> float:
    peak_nm, turns, total = cycle.peak_torque_nm or 1.0, 0.0, 0.0
    for each in cycle.segments:
        end_rpm = each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
        weight = each.duration_s * mean_speed_rpm(each.speed_rpm, end_rpm)
        turns, total = turns + weight, total + weight * (abs(each.torque_nm) / peak_nm) ** exponent
    return float(peak_nm * (total / turns) ** (1 / exponent)) if turns else 0.0


@_kept
def wear(cycle: Cycle, window_s: float) -> float:
    """(Σ t·n·T^(10/3) / Σ t)^0.3, sustained for this much running time: the torque that wears as fast at 1 r/min."""
    if cycle.run_time_s <= window_s * FULL:
        return float(cycle.fatigue_torque_nm * cycle.mean_speed_rpm**0.3)
    pieces = [(time, time, speed * torque ** (10 / 3)) for time, speed, torque in _slices(cycle, window_s)]
    return float(sustained(pieces, window_s) ** 0.3)


@_kept
def cubic_torque_nm(cycle: Cycle, window_s: float) -> float:
    """(Σ t·T³ / Σ t)^(1/3), sustained for this much running time."""
    if cycle.run_time_s <= window_s * FULL:
        return cycle.cubic_torque_nm
    pieces = [(time, time, torque**3) for time, _, torque in _slices(cycle, window_s)]
    return float(sustained(pieces, window_s) ** (1 / 3))
