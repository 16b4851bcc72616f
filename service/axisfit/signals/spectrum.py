"""A trace with too many moves to keep in order, as a load spectrum: the time spent at each speed and torque."""

import numpy as np
from numpy.typing import NDArray

from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.signals.channel import Channel, Floats, mean_sizes, running_sum, stretches, with_times

SPEED_CLASSES = 4
TORQUE_CLASSES = 140
TORQUE_STEP = 1.05
"""The ratio from one torque class to the next. Together they reach down to a thousandth of the peak."""

FEW_SEGMENTS = 1500


def spectrum(speed: Channel, torque: Channel) -> list[Segment]:
    """Segments of constant speed that keep the duty, the peaks and the means, but no acceleration.

    Speeds are positive, and a braking torque is negative. No run is shorter than the trace's longest.
    """
    if torque.time_s is not speed.time_s:
        torque = with_times(torque, speed.time_s)
        speed = Channel(torque.time_s, np.interp(torque.time_s, *speed))
    spans, held = np.diff(torque.time_s), torque.values[:-1]
    size, rpm = abs(held), mean_sizes(speed.values[:-1], speed.values[1:])
    running, top, peak = rpm > 0, abs(speed.values).max(), size.max()

    depth = np.log(np.maximum(size / (peak or 1), 1e-9), dtype=np.float32) / np.float32(-np.log(TORQUE_STEP))
    classes = np.minimum(depth, TORQUE_CLASSES - 1).astype(np.intp) * SPEED_CLASSES
    classes += (rpm * (0.999 * SPEED_CLASSES / (top or 1))).astype(np.intp)
    braking = held * (speed.values[:-1] + speed.values[1:]) < 0
    # Class 0 is the rest. The fastest sample has class 1, and the peak class 2, to itself.
    classes = (2 * classes + braking + 3) * running
    classes[rpm.argmax()], classes[size.argmax()] = 1, 2

    squares, travel = size * size, rpm * spans
    times = np.bincount(classes, spans)
    used = np.flatnonzero(times)
    times = times[used]

    def total(terms: Floats) -> Floats:
        return np.asarray(np.bincount(classes, terms)[used], float)

    travels = total(travel)
    levels = np.sqrt(total(squares * spans) / times)
    squares *= size
    cubic = np.cbrt(total(squares * spans) / times)
    fatigue = (total(squares * np.cbrt(size) * travel) / np.where(travels > 0, travels, 1)) ** 0.3
    levels = np.minimum(np.where(travels > 0, np.maximum(cubic, fatigue), levels), peak)
    levels = np.where(total(braking * spans) > 0, -levels, levels)
    speeds = np.where(used == classes[rpm.argmax()], top, travels / times)

    repeats = _repeats(spans, running, FEW_SEGMENTS // len(used))
    return repeats * [
        Segment(
            duration_s=max(float(times[at] / repeats), SHORTEST_S),
            speed_rpm=float(speeds[at]),
            torque_nm=float(levels[at]),
        )
        for at in np.argsort(speeds, kind="stable")
    ]


def _repeats(spans: Floats, running: NDArray[np.bool_], most: int) -> int:
    """Into how many equal runs the running time may be parted, if none is to be shorter than the longest."""
    first, last = stretches(running)
    if running.all() or not len(first):
        return 1
    time = running_sum(spans)
    runs = time[last + 1] - time[first]
    longest = max(runs.max(), runs[0] + runs[-1] if running[0] and running[-1] else 0)
    return max(1, min(most, int(runs.sum() / longest)))
