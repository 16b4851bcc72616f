"""Finds a loaded stroke, such as a press's, that is so slow that only its drift shows in a noisy speed."""

import numpy as np

from axisfit.signals.channel import Channel, Floats, Indexes, find_cuts, running_sum, stretches
from axisfit.signals.standstill import Rests

SHORTEST_STROKE_S = 0.1
FEWEST_SAMPLES = 30

_MOST_CUTS = 5000
_SURE = 1.5
"""A sum of n samples is no noise if it exceeds this × √n × the noise's height, which is 3 to 5 standard deviations."""


def without_slow_strokes(rests: Rests, speed: Channel, torque: Channel) -> Rests:
    """The rests, less the stretches that drift one way under at least the moves' cubic mean torque.

    A mean over the running time would lose such a stroke. A drift under less torque may be a sensor's offset, and
    would thin that mean, so it stays a rest.
    """
    if not rests.threshold_rpm or not len(rests.first):
        return rests
    time = speed.time_s
    starts, ends = _drifts(speed, rests.threshold_rpm)
    if not len(starts):
        return rests
    size = np.abs(torque.values[:-1])
    cubes = running_sum(size * size * size * np.diff(torque.time_s))

    def cubed(first: Indexes, last: Indexes) -> Floats:
        return np.asarray(np.interp(time[last], torque.time_s, cubes) - np.interp(time[first], torque.time_s, cubes))

    running_s = time[-1] - time[0] - np.sum(time[rests.last] - time[rests.first])
    running = cubes[-1] - cubed(rests.first, rests.last).sum()
    # The margin is for a stroke that is partly found already, and so makes most of the mean itself.
    loaded = 1.05 * cubed(starts, ends) * running_s >= running * (time[ends] - time[starts])
    if not loaded.any():
        return rests
    resting = np.zeros(len(time) - 1, bool)
    for marked, firsts, lasts in ((True, rests.first, rests.last), (False, starts[loaded], ends[loaded])):
        for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
            resting[first:last] = marked
    first, last = stretches(resting)
    return Rests(first, last + 1, rests.threshold_rpm)


def _drifts(speed: Channel, height: float) -> tuple[Indexes, Indexes]:
    """The first and last samples of the slow stretches whose mean is clearly not zero, by binary segmentation."""
    time, values = speed
    starts, ends = stretches(np.abs(values) <= 2 * height)
    starts, ends = starts[ends - starts >= FEWEST_SAMPLES], ends[ends - starts >= FEWEST_SAMPLES]
    sums, least = running_sum(values), _SURE * height

    def gain(starts: Indexes, ends: Indexes, candidates: Indexes, _: Indexes) -> Floats:
        whole, before = ends - starts, candidates - starts
        off = (sums[candidates] - sums[starts] - (sums[ends] - sums[starts]) / whole * before) / least
        return np.asarray(off * off * whole / before / (ends - candidates))

    cuts = find_cuts(starts, ends, gain, _MOST_CUTS)
    starts, ends = np.sort(np.append(starts, cuts)), np.sort(np.append(ends, cuts))
    count = ends - starts
    long = (count >= FEWEST_SAMPLES) & (time[ends] - time[starts] >= SHORTEST_STROKE_S)
    drifting = long & (abs(sums[ends] - sums[starts]) > least * np.sqrt(count))
    return starts[drifting], ends[drifting]
