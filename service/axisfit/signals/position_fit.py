"""Finds the speed of a noisy or coarsely quantised position.

A filter of one width would round a short ramp, or leave ripples on a long one. So the position is fitted by a chain of
parabolas, each as long as the noise allows. The speed is then a chain of straight lines, which meet at knots.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from axisfit.signals.channel import Area, Channel, Floats, Indexes, stretches
from axisfit.signals.ramp_ends import fitted_starts
from axisfit.signals.speed_profile import least_squares
from axisfit.stopping import checkpoint

_BINS = 24
_PLACES = np.linspace(0, 1, 97)[1:-1]
_FIRST_PIECE = 256  # Samples. No short move is lost in the means over a piece this long.
_ROUNDS = 4
_AT_ONCE = 2048
_VISITS = 2  # How often a knot is placed again after a change beside it.

MOST_PIECES = 150_000
"""A position that needs more parabolas bends so much, beside its noise, that a fit gains little for its cost."""


def fitted_speed(position: Channel, noise: float) -> Channel | None:
    """The speed at each sample, exactly zero wherever the position stays within its noise. None past MOST_PIECES."""
    fit, last = _Fit(position, noise), len(position.time_s) - 1
    knots = changed = np.append(np.arange(0, last, _FIRST_PIECE), last)
    for round in range(_ROUNDS + 1):
        cuts = fit.cuts(knots, changed)
        if len(knots) + len(cuts) > MOST_PIECES:
            return None
        knots = np.union1d(knots, cuts)
        if round == _ROUNDS or (round and not len(cuts)):
            break
        settled = fit.settled(knots, cuts if round else knots)
        # The pieces beside a knot that has moved or gone may need cutting again.
        gone = np.setdiff1d(knots, settled, assume_unique=True)
        changed = np.union1d(np.setdiff1d(settled, knots, assume_unique=True), settled[np.searchsorted(settled, gone)])
        knots = settled
    knots = fit.without_kinks(knots)
    resting = fit.resting(knots)
    knots, resting = fit.with_ramp_ends(knots, resting)
    speeds = fit.speeds(knots, resting)
    return Channel(position.time_s, np.interp(position.time_s, position.time_s[knots], speeds))


class _Fit:
    """The samples, and the steps that place the knots between the parabolas. A knot is a sample's index."""

    def __init__(self, position: Channel, noise: float) -> None:
        self.time, self.noise = position.time_s, noise
        self.values = position.values - position.values[0]
        self.area = Area(Channel(self.time, self.values))

    def _bends(self, starts: Indexes, ends: Indexes) -> tuple[Indexes, Floats]:
        """Where each window is best cut into two parabolas, and what that is worth: 1 or more is beyond the noise.

        The error of a coarse scale does not average out, so a cut must also explain a fair part of the noise's size.
        """
        shares, worth = np.empty(len(starts)), np.empty(len(starts))
        least = _BINS * self.noise**2 * (0.15 + 25 / (ends - starts))
        start_s, end_s = self.time[starts], self.time[ends]
        for at in range(0, len(starts), _AT_ONCE):
            checkpoint()
            part = slice(at, at + _AT_ONCE)
            means = self.area.means(start_s[part], end_s[part], _BINS)
            means -= means[:, :1].copy()
            gains = np.einsum("wb,kb->wk", means, _bent_shapes(2)) ** 2 / least[part, None]
            # A step in speed can be too even about the middle to show as a step in acceleration.
            faint = gains.max(axis=1) < 1
            gains[faint] = np.einsum("wb,kb->wk", means[faint], _bent_shapes(1)) ** 2 / least[part][faint, None]
            shares[part], worth[part] = _PLACES[gains.argmax(axis=1)], gains.max(axis=1)
        cut_s = start_s + shares * (end_s - start_s)
        cuts = np.clip(np.searchsorted(self.time, cut_s), 1, len(self.time) - 1)
        cuts -= cut_s - self.time[cuts - 1] < self.time[cuts] - cut_s
        margin = np.where(ends - starts > 5, 2, 1)
        return np.clip(cuts, starts + margin, ends - margin), np.where(ends - starts > 2, worth, 0.0)

    def cuts(self, knots: Indexes, changed: Indexes) -> Indexes:
        """The further knots that make each piece beside a `changed` knot one parabola. It gives up past MOST_PIECES."""
        is_changed = np.isin(knots, changed)
        to_cut = is_changed[:-1] | is_changed[1:]
        found, starts, ends = np.empty(0, np.intp), knots[:-1][to_cut], knots[1:][to_cut]
        while len(starts) and len(found) <= MOST_PIECES:
            cuts, worth = self._bends(starts, ends)
            starts, cuts, ends = starts[worth >= 1], cuts[worth >= 1], ends[worth >= 1]
            found = np.append(found, cuts)
            starts, ends = np.append(starts, cuts), np.append(cuts, ends)
        return np.sort(found)

    def settled(self, knots: Indexes, fresh: Indexes) -> Indexes:
        """Each knot at its best place between its neighbours, or gone if one parabola does for both of its pieces.

        Odd and even knots go in turn. Only those near a `fresh` or a dropped knot are visited, so that a change in one
        move does not cost a pass over all the others.
        """
        knots, visits = knots.copy(), _VISITS * _widened(np.isin(knots, fresh))
        for turn in range(1, 41):
            if not visits[1:-1].any():
                break
            at = np.arange(1 + turn % 2, len(knots) - 1, 2)
            at = at[visits[at] > 0]
            left, here, right = knots[at - 1], knots[at], knots[at + 1]
            cuts, worth = self._bends(left, right)
            # A window that is much longer on one side would miss a short ramp.
            reach = 3 * np.minimum(here - left, right - here)
            uneven = np.flatnonzero(reach < np.maximum(here - left, right - here))
            near, near_worth = self._bends(
                np.maximum(left, here - reach)[uneven], np.minimum(right, here + reach)[uneven]
            )
            cuts[uneven] = np.where(near_worth >= 1, near, cuts[uneven])
            worth[uneven] = np.maximum(worth[uneven], near_worth)
            knots[at] = self._sharpened(left, cuts, right)
            visits[at] -= 1
            dropped = np.zeros(len(knots), bool)
            dropped[at[worth < 1]] = True
            visits[_widened(dropped)] = _VISITS
            knots, visits = knots[~dropped], visits[~dropped]
        return knots

    def _sharpened(self, left: Indexes, here: Indexes, right: Indexes) -> Indexes:
        """The knots, placed in ever narrower windows for as long as their bends stand well out of the noise."""
        reach = np.minimum(here - left, right - here)
        while len(at := np.flatnonzero(reach > 8)):
            cuts, worth = self._bends(np.maximum(here - reach, left)[at], np.minimum(here + reach, right)[at])
            here[at] = np.where(worth > 20, cuts, here[at])
            reach[at] = np.where(worth > 20, reach[at] // 3, 0)
        return here

    def without_kinks(self, knots: Indexes) -> Indexes:
        """Replace each knot at which the speed jumps by two: the ends of the longest ramp that the noise can hide."""
        spans = np.diff(self.time[knots])
        early, middle, late = self.area.means(self.time[knots[:-1]], self.time[knots[1:]], 3).T * 3 / spans
        jumps = abs((3 * middle - 2 * early - late)[1:] - (early - 3 * middle + 2 * late)[:-1])
        shorter_s, room = np.minimum(spans[:-1], spans[1:]), np.minimum(np.diff(knots)[:-1], np.diff(knots)[1:])
        # A knot a little off the corner between two ramps shows a jump too, but one that they outdo.
        ramps = abs(early - 2 * middle + late) * 3 / spans
        steep = jumps**2 > 16 * self.noise * np.maximum(ramps[:-1], ramps[1:])
        at = np.flatnonzero((jumps * shorter_s > 40 * self.noise) & steep & (room > 4))
        half = np.ceil(8 * self.noise / (jumps * shorter_s)[at] * room[at]).astype(np.intp)
        return np.unique(np.concatenate([np.delete(knots, at + 1), knots[at + 1] - half, knots[at + 1] + half]))

    def resting(self, knots: Indexes) -> NDArray[np.bool_]:
        """Whether the position stays within its noise on each piece. The middle counts too, to rule out a reversal."""
        means = self.area.means(self.time[knots[:-1]], self.time[knots[1:]], 3)
        counts = np.diff(knots)
        return np.asarray((np.ptp(means, axis=1) <= self.noise * (2 + 6 / np.sqrt(counts))) & (counts >= 3))

    def with_ramp_ends(self, knots: Indexes, resting: NDArray[np.bool_]) -> tuple[Indexes, NDArray[np.bool_]]:
        """The knots with each rest as one piece, shortened by the ends of S-curves that the noise hides."""
        first, last = stretches(resting)
        first, last, end = knots[first], knots[last + 1], len(self.time) - 1
        if not len(first):
            return knots, resting
        speeds = abs(np.interp(self.time, self.time[knots], self.speeds(knots, resting)))
        edge, away = np.append(first, last), np.repeat([-1, 1], len(first))
        next_rest = np.concatenate([[0], last[:-1], first[1:], [end]])
        inner = np.array([_up_the_ramp(speeds, *each) for each in zip(edge.tolist(), next_rest.tolist(), strict=True)])
        middles = (first + last) // 2
        deepest = np.append(np.where(last == end, end, middles), np.where(first == 0, 0, middles))
        outer = away * np.maximum(away * (2 * edge - inner), away * deepest)
        usable = np.flatnonzero((inner - edge) * away >= 6)
        start_s = fitted_starts(self.area, outer[usable], inner[usable], of_position=True)
        usable, start_s = usable[~np.isnan(start_s)], start_s[~np.isnan(start_s)]
        foot = np.searchsorted(self.time, start_s) - (away[usable] > 0)
        moved = edge.copy()
        moved[usable] = away[usable] * np.minimum(away[usable] * foot, away[usable] * edge[usable])
        moved = np.where(abs(moved - edge) * 40 < abs(inner - edge), edge, moved)  # Within the fit's own error.
        stop, start = np.split(np.clip(moved, 0, end), 2)
        kept = start - stop > (last - first) // 5
        inside = np.append(False, resting[:-1] & resting[1:])
        knots = np.unique(np.concatenate([knots[:-1][~inside], stop[kept], start[kept], [0, end]]))
        return knots, np.isin(knots[:-1], stop[kept])

    def speeds(self, knots: Indexes, resting: NDArray[np.bool_]) -> Floats:
        """The speeds at the knots that fit best, from each piece's ∫v·dt and ∫v·t·dt."""
        time, spans = self.time[knots], np.diff(self.time[knots])
        thirds = self.area.means(time[:-1], time[1:], 3)
        # One sample is a poor measure of the position at the trace's ends and at a rest's.
        ends = np.column_stack([thirds @ [11 / 6, -7 / 6, 1 / 3], thirds @ [1 / 3, -7 / 6, 11 / 6]])
        ends[resting] = thirds[resting].mean(axis=1, keepdims=True)
        weights = np.where(resting, 1e6, 1) * np.diff(knots)
        at_knots = np.append(weights * ends[:, 0], 0) + np.append(0, weights * ends[:, 1])
        at_knots /= np.append(weights, 0) + np.append(0, weights)
        areas = np.diff(at_knots)
        moments = time[:-1] * areas + spans * (at_knots[1:] - thirds.mean(axis=1))
        free = ~(np.append(resting, False) | np.append(False, resting))
        speeds = np.zeros(len(knots))
        for _ in range(3):
            # Straight lines between the samples cut the corners of a parabola.
            cut = np.diff(speeds) * (spans / np.diff(knots)) ** 2 / 12
            speeds = least_squares(time, areas, moments + cut, speeds, free)
        return speeds


def _widened(marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The marked knots, and two on either side of each."""
    return np.convolve(marked, np.ones(5))[2:-2] > 0


def _up_the_ramp(speeds: Floats, edge: int, next_rest: int) -> int:
    """The sample at which a move, seen from the edge of a rest, first reaches 40 % of its top speed."""
    away = 1 if next_rest >= edge else -1
    move = speeds[min(edge, next_rest) : max(edge, next_rest) + 1][::away]
    return edge + away * int((move >= 0.4 * move.max()).argmax())


@cache
def _bent_shapes(order: int) -> Floats:
    """For each place, what no parabola explains of a step in the speed (order 1) or the acceleration, at length 1."""
    edges = np.linspace(0, 1, _BINS + 1)
    shapes = np.diff(np.maximum(edges - _PLACES[:, None], 0) ** (order + 1))
    basis, _ = np.linalg.qr(np.diff(edges[:, None] ** np.arange(1, 4), axis=0))
    shapes -= shapes @ basis @ basis.T
    return np.asarray(shapes / np.sqrt((shapes**2).sum(axis=1, keepdims=True)))
