"""Finds the cycle that a long trace repeats, and picks the few repetitions that are hardest on a drive."""

from typing import NamedTuple

import numpy as np

from axisfit.signals.channel import Channel, Floats, Indexes, stretches, with_times
from axisfit.signals.standstill import Rests

ALIKE = 0.05
"""How far a move's time, travel and RMS torque may lie off those of the same move in the other cycles."""

FEWEST_CYCLES = 10
MOST_MOVES = 200

TRIGGER_LEVELS = (0.7, 0.45)
"""A move is counted where the speed rises through this share of its range. The second level is tried if the first
finds no cycle, as it may where a move just touches it."""


class Excerpt(NamedTuple):
    """The hardest cycles, one after the other. They are `kept` in number, out of the trace's `cycles`."""

    speed: Channel
    torque: Channel
    rests: Rests
    kept: int
    cycles: int


class _Cycles(NamedTuple):
    """The sample at which each cycle starts, and each whole cycle's time and ∫T²·dt."""

    starts: Indexes
    time_s: Floats
    heat: Floats


def hardest_cycles(speed: Channel, torque: Channel, rests: Rests) -> Excerpt | None:
    """The cycles with the highest torque, speed, ramp, RMS and running time; None if no cycle repeats throughout."""
    torque = with_times(torque, speed.time_s)
    time, held, rpm = torque.time_s, torque.values[:-1], np.interp(torque.time_s, *speed)
    spans, size = np.diff(time), abs(rpm[:-1])
    found = (_cycles(_move_starts(size, level), spans, rpm[:-1], held) for level in TRIGGER_LEVELS)
    cycles = next(filter(None, found), None)
    if cycles is None:
        return None

    marks = np.zeros(len(time), np.int8)
    marks[np.searchsorted(time, speed.time_s[rests.first])] += 1
    marks[np.searchsorted(time, speed.time_s[rests.last])] -= 1
    resting = np.cumsum(marks[:-1]) > 0
    starts, slopes = cycles.starts, abs(np.diff(rpm)) / spans
    running_s = np.add.reduceat(spans * ~resting, starts)[:-1]
    peaks = [abs(held).argmax(), size.argmax(), slopes.argmax()]
    with_peaks = (np.searchsorted(starts, peaks, "right") - 1) % len(starts)
    chosen = np.union1d(with_peaks, [running_s.argmax(), (cycles.heat / cycles.time_s).argmax()])

    at = np.concatenate([_intervals(starts, number, len(spans)) for number in chosen])
    speeds = np.append(rpm[at], rpm[at[0]])
    # Two cycles do not meet at quite the same speed. Their joint must not be steeper than any recorded ramp.
    durations = np.maximum(spans[at], abs(np.diff(speeds)) / slopes.max())
    clock, (first, last) = np.append(0, np.cumsum(durations)), stretches(resting[at])
    return Excerpt(
        Channel(clock, speeds),
        Channel(clock, np.append(held[at], 0.0)),
        Rests(first, last + 1, rests.threshold_rpm),
        len(chosen),
        len(starts),
    )


def _move_starts(size: Floats, level: float) -> Indexes:
    """The samples at which the speed rises through a level, after it has been below half of that level."""
    lowest, extent = size.min(), np.ptp(size)
    rising, _ = stretches(size > lowest + level * extent)
    falling, _ = stretches(size < lowest + level * extent / 2)
    falls_before = np.searchsorted(falling, rising)
    return rising[np.diff(falls_before, prepend=0) > 0]


def _cycles(move_starts: Indexes, spans: Floats, rpm: Floats, torques: Floats) -> _Cycles | None:
    """The cycles that these moves make up, if they are alike from the trace's start to its end."""
    if len(move_starts) <= FEWEST_CYCLES:
        return None
    # Travel forwards counts twice, so that a move out is not taken for the move back.
    parts = spans, spans * (abs(rpm) + np.maximum(rpm, 0)), spans * torques * torques
    time_s, travel, heat = sums = np.array([np.add.reduceat(part, move_starts)[:-1] for part in parts])
    moves = _moves_in_cycle(np.array([time_s, travel, np.sqrt(heat / time_s)]))
    if moves is None:
        return None
    starts = move_starts[::moves]
    of_cycles = sums[:, : (len(starts) - 1) * moves].reshape(len(parts), -1, moves).sum(axis=2)
    # What comes before the first whole cycle and after the last must be no more than parts of two others.
    left_over = np.array([part.sum() for part in parts]) - of_cycles.sum(axis=1)
    if (left_over > 2 * (1 + ALIKE) * of_cycles.max(axis=1)).any():
        return None
    return _Cycles(starts, of_cycles[0], of_cycles[2])


def _moves_in_cycle(figures: Floats) -> int | None:
    """The fewest moves after which each figure, a row, comes again."""
    for moves in range(1, min(MOST_MOVES, figures.shape[1] // FEWEST_CYCLES) + 1):
        table = figures[:, : figures.shape[1] // moves * moves].reshape(len(figures), -1, moves)
        usual = table.mean(axis=1, keepdims=True)
        if (abs(table - usual) <= ALIKE * np.maximum(usual, usual.mean(axis=2, keepdims=True))).all():
            return moves
    return None


def _intervals(starts: Indexes, number: int, count: int) -> Indexes:
    """The intervals of a cycle. The last goes on from the trace's end into its start."""
    if number < len(starts) - 1:
        return np.arange(starts[number], starts[number + 1])
    return np.append(np.arange(starts[-1], count), np.arange(starts[0]))
