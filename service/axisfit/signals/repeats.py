"""A trace that repeats one cycle too often to keep whole, as the few of its cycles that are hardest."""

from typing import NamedTuple

import numpy as np

from axisfit.signals.channel import Channel, Floats, Indexes, stretches, with_times
from axisfit.signals.standstill import Rests

ALIKE = 0.05
"""How far a move's times, travel and RMS torque may lie off those of the same move in the other cycles."""

FEWEST_CYCLES = 10
MOST_MOVES = 200


class Excerpt(NamedTuple):
    """`kept` of the trace's `cycles`, one after the other."""

    speed: Channel
    torque: Channel
    rests: Rests
    kept: int
    cycles: int


def hardest_cycles(speed: Channel, torque: Channel, rests: Rests) -> Excerpt | None:
    """The cycles with the highest torque, speed, ramp, RMS and running time; None if no cycle repeats throughout."""
    if len(rests.first) <= FEWEST_CYCLES:
        return None
    edges_s = speed.time_s[rests.first], speed.time_s[rests.last]
    torque = with_times(torque, speed.time_s)
    time, held, rpm = torque.time_s, torque.values[:-1], np.interp(torque.time_s, *speed)
    spans, marks = np.diff(time), np.zeros(len(time), np.int8)
    marks[np.searchsorted(time, edges_s[0])] += 1
    marks[np.searchsorted(time, edges_s[1])] -= 1
    resting = np.cumsum(marks[:-1]) > 0
    starts = np.flatnonzero(resting[:-1] & ~resting[1:]) + 1
    parts = spans, spans * ~resting, spans * abs(rpm[:-1]), spans * held * held
    sums = np.array([np.add.reduceat(part, starts)[:-1] for part in parts])
    moves = _moves_in_cycle(np.vstack([sums[:3], np.sqrt(sums[3] / sums[0])]))
    if moves is None:
        return None
    starts = starts[::moves]
    cycles = sums[:, : (len(starts) - 1) * moves].reshape(len(parts), -1, moves).sum(axis=2)
    # What comes before the first whole cycle and after the last must be no more than parts of two others.
    if (np.sum(parts, axis=1) - cycles.sum(axis=1) > 2 * (1 + ALIKE) * cycles.max(axis=1)).any():
        return None
    peaks = [abs(held).argmax(), abs(rpm).argmax(), (abs(np.diff(rpm)) / spans).argmax()]
    holding = (np.searchsorted(starts, peaks, "right") - 1) % len(starts)
    chosen = np.union1d(holding, [cycles[1].argmax(), (cycles[3] / cycles[0]).argmax()])
    at = np.concatenate([_intervals(starts, number, len(spans)) for number in chosen])
    clock, (first, last) = np.append(0, np.cumsum(spans[at])), stretches(resting[at])
    return Excerpt(
        Channel(clock, np.append(rpm[at], 0.0)),
        Channel(clock, np.append(held[at], 0.0)),
        Rests(first, last + 1, rests.threshold_rpm),
        len(chosen),
        len(starts),
    )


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
