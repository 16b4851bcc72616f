"""Finds where a move really begins and ends, when noise hides the slowest part of its ramps."""

from functools import cache

import numpy as np

from axisfit.signals.channel import Area, Channel, Floats, Indexes, noise_level, running_sum, stretches
from axisfit.stopping import checkpoint

_BINS = 32
_STARTS = np.linspace(0, 0.85, 86)
_ROUNDINGS = (0.1, 0.2, 0.35, 0.5, 0.7, 1.0)
_AT_ONCE = 2048


def with_rounded_ramp_ends(speed: Channel, first: Indexes, last: Indexes, height: float) -> tuple[Indexes, Indexes]:
    """The rests, shortened by the ends of S-curves that stay below the noise's `height`. A rest may vanish so."""
    time, size = speed.time_s, np.abs(speed.values)
    (rising, falling), (high_first, high_last) = (
        stretches(size > height),
        stretches(size > min(5 * height, size.max() / 2)),
    )
    if not len(rising) or not len(high_first):
        return first, last
    end, middles = len(time) - 1, (first + last) // 2

    def before(marks: Indexes) -> Indexes:
        return marks[np.maximum(np.searchsorted(marks, first, "right") - 1, 0)]

    def after(marks: Indexes) -> Indexes:
        return marks[np.minimum(np.searchsorted(marks, last), len(marks) - 1)]

    edge, away = np.append(first, last), np.repeat([-1, 1], len(first))
    seen, high = np.append(before(falling), after(rising)), np.append(before(high_last), after(high_first))
    deepest = np.append(np.where(last == end, end, middles), np.where(first == 0, 0, middles))
    next_rest = np.concatenate([[-1], last[:-1], first[1:], [end + 1]])
    outer = away * np.maximum(away * (2 * seen - high), away * deepest)
    usable = np.flatnonzero(((high - edge) * away > 0) & ((next_rest - high) * away > 0) & ((high - outer) * away >= 6))
    start_s = fitted_starts(Area(speed), outer[usable], high[usable], of_position=False)
    usable, start_s = usable[~np.isnan(start_s)], start_s[~np.isnan(start_s)]
    foot = np.searchsorted(time, start_s) - (away[usable] > 0)
    edge[usable] = away[usable] * np.minimum(away[usable] * foot, away[usable] * edge[usable])
    stop, start = np.split(np.clip(edge, 0, end), 2)
    kept = start - stop > (last - first) // 5
    return stop[kept], start[kept]


def fitted_starts(area: Area, outer: Indexes, inner: Indexes, of_position: bool) -> Floats:
    """When each ramp leaves its rest, from a window that reaches from the rest (`outer`) up the ramp (`inner`).

    It is the start of the rounded ramp that fits best. It is NaN where a straight one fits as well, or none fits.
    """
    outer_s, inner_s = area.time_s[outer], area.time_s[inner]
    shapes, shares = _shapes(of_position), np.full(len(outer), np.nan)
    for at in range(0, len(outer), _AT_ONCE):
        checkpoint()
        part = slice(at, at + _AT_ONCE)
        means = area.means(outer_s[part], inner_s[part], _BINS)
        if of_position:
            means -= means.mean(axis=1, keepdims=True)
        sizes = np.einsum("wb,kb->wk", means, shapes)
        best = abs(sizes).argmax(axis=1)
        off = means - np.take_along_axis(sizes, best[:, None], 1) * shapes[best]
        gains, whole, misfit = sizes**2, (means**2).sum(axis=1), (off**2).sum(axis=1)
        noise = misfit / np.minimum(_BINS - 3, abs(inner[part] - outer[part]) - 3)
        # A wrong shape leaves a smooth remainder, and noise a rough one.
        fits = misfit <= np.minimum((np.diff(off) ** 2).sum(axis=1) + 0.01 * whole, 0.5 * whole)
        rounded = gains.max(axis=1) - gains[:, : len(_STARTS)].max(axis=1) > 6 * noise
        likely = (gains >= (gains.max(axis=1) - noise)[:, None]).reshape(len(means), -1, len(_STARTS)).any(axis=1)
        shares[part] = np.where(fits & rounded, _STARTS[likely.argmax(axis=1)], np.nan)
    return np.asarray(outer_s + shares * (inner_s - outer_s))


@cache
def _shapes(of_position: bool) -> Floats:
    """The means over each bin of ramps from each of the starts, scaled to length 1. The straight ramps are first.

    The others have a limited jerk for a share of their length, or are the first part of a sine's square.
    """
    fine = (np.arange(8 * _BINS) + 0.5) / (8 * _BINS)
    along = np.maximum(fine - _STARTS[:, None], 0) / (1 - _STARTS[:, None])
    limited = [np.where(along < share, along**2 / (2 * share), along - share / 2) for share in _ROUNDINGS]
    shapes = np.concatenate([along, *limited, np.sin(0.7 * along) ** 2, np.sin(1.1 * along) ** 2])
    if of_position:
        shapes = np.cumsum(shapes, axis=1) - shapes / 2
        shapes -= shapes.mean(axis=1, keepdims=True)
    shapes = shapes.reshape(len(shapes), _BINS, -1).mean(axis=2)
    return np.asarray(shapes / np.sqrt((shapes**2).sum(axis=1, keepdims=True)))


def straight_ramp_ends(size: Channel, first: Indexes, last: Indexes, height: float) -> tuple[Indexes, Indexes, Floats]:
    """The samples at which the ramps before and after each rest would meet zero, if they went straight on.

    With them comes the time that the steeper of the two would take to cross the noise, as it does in a reversal.
    """
    time = size.time_s
    rising, falling = stretches(size.values > height)
    if not len(rising):
        return first, last, np.zeros(len(first))
    before = falling[np.maximum(np.searchsorted(falling, first) - 1, 0)]
    after = rising[np.minimum(np.searchsorted(rising, last), len(rising) - 1)]
    edge, near, away = np.append(first, last), np.append(before, after), np.repeat([-1, 1], len(first))
    zero_s, slope = _straight_start(size, near, away, noise_level(size, above=2 * height))
    usable = (slope > 0) & ((near - edge) * away > 0)
    later = np.clip(np.searchsorted(time, zero_s), 1, len(time) - 1)
    foot = later - (zero_s - time[later - 1] < time[later] - zero_s)
    stop, start = np.split(np.where(usable, away * np.minimum(away * foot, away * near - 1), edge), 2)
    # The two ends of a short move must not pass each other.
    middles = (last[:-1] + first[1:]) // 2
    stop[1:], start[:-1] = np.maximum(stop[1:], middles + 1), np.minimum(start[:-1], middles - 1)
    crossing_s = usable * 2.5 * height / np.where(usable, slope, 1)
    return stop, start, crossing_s.reshape(2, -1).min(axis=0)


def _straight_start(size: Channel, near: Indexes, away: Indexes, noise: float) -> tuple[Floats, Floats]:
    """When each ramp's line meets zero, and its slope: 0 where the noise hides it.

    The line goes through the means of three windows from `near` on, which grow for as long as they lie in line.
    """
    time, sums = size.time_s, running_sum(size.values)
    zero_s, slope, straight = time[near], np.zeros(len(near)), np.ones(len(near), bool)
    for width in 2 ** np.arange(9):
        lows = near + away * width * np.arange(3)[:, None] - (away < 0) * (width - 1)
        straight &= (lows.min(axis=0) >= 0) & (lows.max(axis=0) + width <= len(time))
        if not straight.any():
            break
        lows = np.clip(lows, 0, len(time) - width)
        means, times = (sums[lows + width] - sums[lows]) / width, (time[lows] + time[lows + width - 1]) / 2
        rise, span = means[2] - means[0], np.where(straight, times[2] - times[0], 1)
        bend = abs(means[1] - means[0] - rise / span * (times[1] - times[0]))
        straight &= bend <= 4 * noise / np.sqrt(width) + 0.01 * abs(rise)
        clear = straight & (rise > 6 * noise / np.sqrt(width) + 1e-6 * means[0])
        slope = np.where(clear, rise / abs(span), slope)
        zero_s = np.where(clear, times[0] - means[0] * span / np.where(clear, rise, 1), zero_s)
        straight &= ~clear | (rise < 100 * noise / np.sqrt(width))
    return zero_s, slope
