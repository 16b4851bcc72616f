"""How often a cycle loads a gear to its peak."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from math import inf

from axisfit.mechanics.cycle import Cycle, Segment, mean_speed_rpm
from axisfit.mechanics.stretches import sustained

HOUR_S = 3600.0

PEAKS_A_TURN = 2
"""The most peaks of one sign that a crank or an arm has in a turn."""

LEAST_MOVE = 0.01
"""A motion that stays below this share of the top speed is no move: a shaft at rest shakes, and so does its encoder."""

HIGH, LOW = 0.75, 0.5
"""A new peak is counted when the torque rises from below LOW to above HIGH, as shares of the cycle's highest."""


def cycles_per_hour(cycle: Cycle) -> float:
    """How many load cycles the busiest hour has: its moves, or its peaks of torque if there are more of those.

    A move starts from rest or turns round. Its start and its stop are one cycle, as gearhead makers count.

    >>> from axisfit.mechanics.cycle import reduce_cycle
    >>> start = Segment(duration_s=0.5, speed_rpm=0, end_speed_rpm=60, torque_nm=10)
    >>> stop = Segment(duration_s=0.5, speed_rpm=60, end_speed_rpm=0, torque_nm=-10)
    >>> cycles_per_hour(reduce_cycle([start, stop, Segment(duration_s=2, speed_rpm=0, torque_nm=0)] * 7))
    1200.0
    """
    key = "cycles_per_hour", HOUR_S
    if key not in cycle.stretches:
        segments, peak_nm = cycle.segments, cycle.peak_torque_nm
        moves = _moves(segments, LEAST_MOVE * cycle.max_speed_rpm)
        counts = moves, _peaks(segments, peak_nm), _peaks(segments, -peak_nm)
        counted: list[Sequence[float]] = [list(each)[len(segments) :] for each in counts]
        if cycle.peaks_a_turn:
            counted.append([cycle.peaks_a_turn * _turns(each) for each in segments])
        cycle.stretches[key] = max(_busiest(cycle, each) for each in counted)
    return cycle.stretches[key]


def _turns(segment: Segment) -> float:
    end_rpm = segment.speed_rpm if segment.end_speed_rpm is None else segment.end_speed_rpm
    return segment.duration_s * mean_speed_rpm(segment.speed_rpm, end_rpm) / 60


def _moves(segments: Sequence[Segment], least_rpm: float) -> Iterator[int]:
    """The number of moves that start in each segment, over two cycles. The first only finds how the second begins."""
    counted = 0  # The direction of the move under way, once it has been counted.
    for each in chain(segments, segments):
        count = 0
        for rpm in (each.speed_rpm, each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm):
            direction = (rpm > 0) - (rpm < 0)
            if direction != counted:
                counted = direction if abs(rpm) > least_rpm else 0
                count += counted != 0
        yield count


def _peaks(segments: Sequence[Segment], peak_nm: float) -> Iterator[int]:
    """The number of peaks with the sign of `peak_nm` that start in each segment, over two cycles."""
    was_high = False
    for each in chain(segments, segments):
        high = bool(peak_nm) and each.torque_nm / peak_nm > (LOW if was_high else HIGH)
        yield high and not was_high
        was_high = high


def _busiest(cycle: Cycle, counts: Sequence[float]) -> float:
    if cycle.cycle_time_s <= HOUR_S * 1.001 or not any(counts):
        return sum(counts) * HOUR_S / cycle.cycle_time_s
    times = (each.duration_s for each in cycle.segments)
    return HOUR_S * sustained([(time, time, count / time) for time, count in zip(times, counts, strict=True)], HOUR_S)


def longest_time_above_s(cycle: Cycle, speed_rpm: float) -> float:
    """The longest time in one go for which the shaft turns faster than this, either way. It may be without end.

    >>> from axisfit.mechanics.cycle import reduce_cycle
    >>> start = Segment(duration_s=4, speed_rpm=0, end_speed_rpm=100, torque_nm=1)
    >>> stop = Segment(duration_s=8, speed_rpm=100, end_speed_rpm=0, torque_nm=1)
    >>> longest_time_above_s(reduce_cycle([stop, start]), 75)
    3.0
    """
    key = "longest_time_above_s", speed_rpm
    if key not in cycle.stretches:
        times_s = [0.0]
        for time_s, is_above in _above_and_below(cycle.segments, speed_rpm):
            if is_above:
                times_s[-1] += time_s
            else:
                times_s.append(0.0)
        # The time that ends the cycle goes on into the one that starts it.
        cycle.stretches[key] = max(times_s[0] + times_s[-1], *times_s) if len(times_s) > 1 else inf
    return cycle.stretches[key]


def _above_and_below(segments: Sequence[Segment], speed_rpm: float) -> Iterator[tuple[float, bool]]:
    """Each segment cut where its speed crosses this one: the time of each piece, and whether it is faster."""
    for each in segments:
        start, end = each.speed_rpm, each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
        crossings = (
            (rpm - start) / (end - start) for rpm in (speed_rpm, -speed_rpm) if (rpm - start) * (rpm - end) < 0
        )
        for first, last in pairwise([0.0, *sorted(crossings), 1.0]):
            yield each.duration_s * (last - first), abs(start + (end - start) * (first + last) / 2) > speed_rpm
