"""Trims the speed and the torque to the time that both cover, and closes that time into one cycle."""

import numpy as np

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.signals.channel import Channel, Floats

MOST_LOST = 0.25
"""The share of a trace that may be left out because one channel ends early."""


def shared_span(
    speed: Channel, torque: Channel, own_clocks: bool, assumptions: list[Assumption]
) -> tuple[Channel, Channel]:
    """The channels without the time in which only one of them runs. That time must hold no peak."""
    if speed.time_s is torque.time_s:
        return speed, torque
    times = speed.time_s, torque.time_s
    firsts, lasts = np.array([(time[0], time[-1]) for time in times]).T
    steps, whole = np.array([_step_s(time) for time in times]), lasts.max() - firsts.min()
    slack = np.maximum(4 * steps.max() if own_clocks else 0.999 * steps, 0.002 * whole)
    start = firsts.max() if (firsts - firsts.min() > slack).any() else firsts.min()
    end = lasts.min() if (lasts.max() - lasts > slack + steps / 2).any() else lasts.max()
    if (start, end) == (firsts.min(), lasts.max()):
        return speed, torque
    covers = "The speed covers {:g} to {:g} s and the torque {:g} to {:g} s.".format(*np.array([firsts, lasts]).T.flat)
    kept = [(time >= start) & (time <= end) for time in times]
    if lasts.max() - end > MOST_LOST * whole or min(map(np.count_nonzero, kept)) < 2:
        raise InputError("", f"{covers} They must cover the same time.")
    for name, channel, inside in zip(("speed", "torque"), (speed, torque), kept, strict=True):
        if abs(channel.values).max() > 1.05 * abs(channel.values[inside]).max():
            raise InputError("", f"{covers} They must cover the same time, as the {name}'s peak lies outside it.")
    assumptions.append(Assumption("/load", "overlap", f"{covers} Only the time that both cover is read."))
    return Channel(times[0][kept[0]], speed.values[kept[0]]), Channel(times[1][kept[1]], torque.values[kept[1]])


def closed_cycle(speed: Channel, torque: Channel) -> tuple[Channel, Channel]:
    """The channels from one start to one end, each with a last sample that closes its last interval."""
    if speed.time_s is not torque.time_s and np.array_equal(speed.time_s, torque.time_s):
        torque = Channel(speed.time_s, torque.values)
    faster = min(speed.time_s, torque.time_s, key=_step_s)
    start, hold = min(speed.time_s[0], torque.time_s[0]), _last_hold_s(faster)
    end = max(faster[-1] + hold - (faster[0] - start), max(speed.time_s[-1], torque.time_s[-1]) + hold / 2)
    time = np.concatenate([[start], speed.time_s[1:], [end]])
    first, (before, last) = speed.values[0], speed.values[-2:]
    step = abs(last - before)
    if abs(first - last) <= 2 * step:
        # A ramp that is one step short of the first speed goes on into the next cycle.
        closing = np.clip(first, last - step, last + step)
    else:
        # A shaft that slows down goes on doing so. Braking at a steady speed would pass for a load that can fall.
        closing = np.clip(2 * last - before, min(last, 0), max(last, 0))
    if torque.time_s[0] > start:
        # The cycle repeats, so the last torque holds until the first.
        torque = Channel(np.append(start, torque.time_s), np.append(torque.values[-1], torque.values))
    torque_time = time if torque.time_s is speed.time_s else np.append(torque.time_s, end)
    return Channel(time, np.append(speed.values, closing)), Channel(torque_time, np.append(torque.values, 0.0))


def longest_gap(channel: Channel) -> tuple[float, float] | None:
    """The ends of a pause in the recording: one step of a hundred mean ones, which is 2 % of the trace or more."""
    steps = np.diff(channel.time_s)
    at = int(steps.argmax())
    whole = channel.time_s[-1] - channel.time_s[0]
    if steps[at] * (len(steps) - 1) < 100 * (whole - steps[at]) or steps[at] < 0.02 * whole or len(steps) < 30:
        return None
    return float(channel.time_s[at]), float(channel.time_s[at + 1])


def _step_s(time: Floats) -> float:
    return float(np.median(np.diff(time[-1000:])))


def _last_hold_s(time: Floats) -> float:
    """How long the last sample lasts: a period if the sampling is even, else at most 0.1 % of the trace."""
    period = _step_s(time)
    even = np.ptp(np.diff(time[-1000:])) <= 0.1 * period
    return max(period if even else min(period, 0.001 * float(time[-1] - time[0])), SHORTEST_S)
