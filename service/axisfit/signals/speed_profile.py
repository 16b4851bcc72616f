"""Fits a recorded speed by a few straight lines, which keep its shape without its noise. Lines meet at knots."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from axisfit.signals.channel import (
    Channel,
    Floats,
    Indexes,
    find_cuts,
    mean_sizes,
    noise_level,
    running_sum,
    stretches,
)
from axisfit.signals.standstill import Rests

TOLERANCE = 0.004
"""How far a line may lie off the speed, as a share of the speed around it."""

LOOSER = (2, 4, 8, 12)
"""The multiples of the tolerance that are tried in turn while there are more than FEW_KNOTS."""

FEW_KNOTS = 800
MAX_KNOTS = 5000

_SLOW_SHARE = 0.02  # A speed below this share of the top speed has the tolerance of that share.
_LONGEST_PIECE = 8192  # Samples. It bounds the depth of the search in a speed that never rests.


class Profile(NamedTuple):
    """`line` holds the knots, and `travel` the running integral of the samples' |speed|, in r/min·s."""

    line: Channel
    travel: Channel
    moves: int


def fit_speed(speed: Channel, rests: Rests) -> Profile | None:
    """Lines that keep the rests as zeros, the top speed, the steepest ramps and the travel; None if they are too many.

    The speed is already zero in its rests.
    """
    if 3 * len(rests.first) > MAX_KNOTS:
        return None
    (time, values), last = speed, len(speed.time_s) - 1
    fit = _Fit(speed)
    if not fit.top:
        return Profile(Channel(time[[0, last]], np.zeros(2)), fit.travel, 0)

    fixed = np.unique(np.concatenate([rests.first, rests.last, [end for end in (0, last) if not values[end]]]))
    fixed = fixed.astype(np.intp)
    knots = np.union1d(fixed, [0, last])
    moving = ~np.isin(knots[:-1], rests.first)
    knots, speeds = fit.settle(fit.find_knots(knots, moving), fixed)
    knots = fit.eased(knots, speeds)
    if len(knots) <= MAX_KNOTS and len(steep := fit.steeper_than(knots, speeds)):
        knots, speeds = fit.settle(np.union1d(knots, steep), np.union1d(fixed, steep))
    if len(knots) > MAX_KNOTS:
        return None
    if abs(values[0] - values[-1]) <= 6 * fit.noise:
        speeds[[0, -1]] = min(speeds[0], speeds[-1], key=abs)
    line = fit.with_top_speed(knots, speeds)
    travel = fit.travel.values[-1]
    line = with_travel(line, travel, abs(line.values) == abs(line.values).max())
    if abs(_travel(line) / travel - 1) > 5e-4:
        # A triangle's knots are all zeros and peaks, so its sides must bend.
        starts = np.searchsorted(time, line.time_s)
        halved = time[np.union1d(starts, ((starts[:-1] + starts[1:]) // 2)[np.diff(line.values) != 0])]
        speeds = np.interp(halved, *line)
        line = with_travel(Channel(halved, speeds), travel, abs(speeds) == abs(speeds).max())
    return Profile(line, fit.travel, int(np.count_nonzero(moving)))


class _Fit:
    """The samples, and the sums over them that the steps of the fit share."""

    def __init__(self, speed: Channel) -> None:
        self.time, self.values = time, values = speed
        self.fastest = int(max(values.argmax(), values.argmin(), key=lambda index: abs(values[index])))
        self.top = abs(float(values[self.fastest]))
        noise = noise_level(speed, above=0.0)
        self.noise = noise if noise < self.top / 10 else 0.0  # More is no noise, but a signal with few samples.
        steps = np.diff(time)
        self.rises = np.diff(values)
        self.areas = (values[:-1] + self.rises / 2) * steps
        self.moments = self.areas * (time[:-1] + steps / 2) + self.rises * steps * steps / 12
        self.position = running_sum(self.areas)
        one_way = values.min() >= 0
        self.travel = Channel(
            time, self.position if one_way else running_sum(mean_sizes(values[:-1], values[1:]) * steps)
        )

    def find_knots(self, knots: Indexes, moving: NDArray[np.bool_]) -> Indexes:
        """Douglas–Peucker on local means. A look at every sample then catches what fell between the probes."""
        starts, ends = knots[:-1][moving], knots[1:][moving]
        fresh = np.concatenate(
            [np.arange(start, end, _LONGEST_PIECE) for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
        )
        fresh = np.union1d(fresh, (starts + ends) // 2)
        for _ in range(3):
            knots = np.union1d(knots, fresh)
            touched = np.isin(knots, fresh)
            touched = touched[:-1] | touched[1:]
            cuts = find_cuts(knots[:-1][touched], knots[1:][touched], self._off_line, 4 * MAX_KNOTS - len(knots))
            knots = np.union1d(knots, cuts)
            off = np.interp(self.time, self.time[knots], self.values[knots])
            off -= self.values
            fresh, _ = stretches(np.abs(off, out=off) > 2 * TOLERANCE * self.top + 9 * self.noise)
            if not len(fresh) or len(fresh) + len(knots) > 4 * MAX_KNOTS:
                break
        return knots

    def _off_line(self, starts: Indexes, ends: Indexes, candidates: Indexes, reach: Indexes) -> Floats:
        half = np.minimum(reach, int((25 * self.noise / (TOLERANCE * self.top)) ** 2 / 2))
        # A line must end at a rest's zero. A mean there would hide that a slow stroke stops short.
        start_s, start = self._mean(starts, starts + 2 * half * (self.values[starts] != 0))
        end_s, end = self._mean(ends - 2 * half * (self.values[ends] != 0), ends)
        time, speed = self._mean(np.maximum(candidates - half, starts), np.minimum(candidates + half, ends))
        off = abs(speed - start - (end - start) / (end_s - start_s) * (time - start_s))
        around = np.maximum(abs(speed).max(axis=1, keepdims=True), _SLOW_SHARE * self.top)
        return np.asarray(off / (TOLERANCE / 2 * around + 5 * self.noise / np.sqrt(2 * half + 1)))

    def _mean(self, first: Indexes, last: Indexes) -> tuple[Floats, Floats]:
        """The middle times and the mean speeds of windows."""
        start_s, means = self.time[first], self.values[first]
        span = self.time[last] - start_s
        np.divide(self.position[last] - self.position[first], span, out=means, where=span > 0)
        return start_s + span / 2, means

    def settle(self, knots: Indexes, fixed: Indexes) -> tuple[Indexes, Floats]:
        """Fit the speeds at the knots, and drop the knots that add little. A fixed knot keeps its sample."""
        free = ~np.isin(knots, fixed)
        areas, moments = np.add.reduceat(self.areas, knots[:-1]), np.add.reduceat(self.moments, knots[:-1])
        speeds = least_squares(self.time[knots], areas, moments, self.values[knots], free)
        for looseness in (0.05, 0.3, 0.6, 1, *LOOSER):
            if looseness > 1 and len(knots) <= FEW_KNOTS:
                break
            kept = self._needed(knots, speeds, free, looseness)
            if len(kept) < len(knots):
                knots, free = knots[kept], free[kept]
                areas, moments = np.add.reduceat(areas, kept[:-1]), np.add.reduceat(moments, kept[:-1])
                speeds = least_squares(self.time[knots], areas, moments, speeds[kept], free)
        return knots, np.clip(speeds, self.values.min(), self.values.max())

    def _needed(self, knots: Indexes, speeds: Floats, free: NDArray[np.bool_], looseness: float) -> Indexes:
        """The knots that stand out from the line between their neighbours. Odd and even ones go in turn."""
        kept, idle, turn = np.arange(len(knots)), 0, 0
        while idle < 2:
            turn += 1
            places = np.arange(1 + turn % 2, len(kept) - 1, 2)
            left, here, right = (kept[places + shift] for shift in (-1, 0, 1))
            left_s, here_s, right_s = (self.time[knots[each]] for each in (left, here, right))
            line = speeds[left] + (speeds[right] - speeds[left]) * (here_s - left_s) / (right_s - left_s)
            ends = np.maximum(abs(speeds[left]), abs(speeds[right]))
            around = np.maximum((ends + abs(speeds[here])) / 2, _SLOW_SHARE * self.top)
            # A fixed neighbour has no noise, however near it is.
            samples = np.minimum(
                knots[np.where(free[left], here, right)] - knots[left],
                knots[right] - knots[np.where(free[right], here, left)],
            )
            allowed = looseness * TOLERANCE * around + min(looseness, 1) * 5 * self.noise / np.sqrt(samples)
            dropped = places[free[here] & (ends > 0) & (abs(speeds[here] - line) <= allowed)]
            kept, idle = np.delete(kept, dropped), 0 if len(dropped) else idle + 1
        return kept

    def eased(self, knots: Indexes, speeds: Floats) -> Indexes:
        """The knots, moved so that a step between a rest and a speed within the noise is not the steepest ramp."""
        time, rises = self.time[knots], abs(np.diff(speeds))
        slopes = rises / np.diff(time)
        faint = ((speeds[:-1] == 0) != (speeds[1:] == 0)) & (rises < 8 * self.noise)
        steepest, knots = slopes[~faint].max(initial=0.0), knots.copy()
        for piece in np.flatnonzero(faint & (slopes > steepest)).tolist() if steepest else ():
            rest, away = (piece, 1) if speeds[piece] == 0 else (piece + 1, -1)
            if 0 < (here := rest + away) < len(knots) - 1:
                wanted = np.searchsorted(self.time, time[rest] + away * rises[piece] / steepest) - (away < 0)
                room = abs(knots[here + away] - knots[here]) * 3 // 4
                knots[here] += away * min(abs(wanted - knots[here]), room)
        return knots

    def steeper_than(self, knots: Indexes, speeds: Floats) -> Indexes:
        """The ends of the steepest rise and fall, where noise cannot explain that the lines are less steep."""
        slopes = np.diff(speeds) / np.diff(self.time[knots])
        found: list[int] = []
        for sign in (1, -1):
            steepest = 1.02 * max((sign * slopes).max(), 0.0)
            ends: list[int] = []
            for stride in (1, 4, 16, 64):
                rises = self.rises if stride == 1 else np.diff(self.values[::stride])
                clear = np.flatnonzero(rises > 8 * self.noise if sign > 0 else rises < -8 * self.noise)
                if len(clear):
                    spans = self.time[(clear + 1) * stride] - self.time[clear * stride]
                    sure = (abs(rises[clear]) - 8 * self.noise) / spans
                    if sure.max() > steepest:
                        steepest, start = sure.max(), int(clear[sure.argmax()]) * stride
                        ends = [start, start + stride]
            if ends and abs(self.values[ends[1]] - self.values[ends[0]]) > 1e-6 * self.top:
                found += ends
        return np.array(found, np.intp)

    def with_top_speed(self, knots: Indexes, speeds: Floats) -> Channel:
        """The lines, raised to the fastest sample by a low triangle that adds at most 0.1 % to the travel."""
        time, sign = self.time[knots], np.sign(self.values[self.fastest])
        if abs(speeds).max() >= self.top * (1 - TOLERANCE / 8):
            highest = abs(speeds) >= abs(speeds).max() * (1 - 1e-9)
            return Channel(time, np.where(highest, np.sign(speeds) * self.top, speeds))
        # Where noise made the fastest sample, the tent goes wherever it makes the least of a ramp.
        places = np.concatenate([[self.fastest], knots[1:-1], (knots[:-1] + knots[1:]) // 2])
        lacks = self.top - sign * np.interp(self.time[places], time, speeds)
        slopes = abs(np.diff(speeds) / np.diff(time))
        sides: tuple[Literal["left", "right"], ...] = ("left", "right")
        beside = (slopes[np.clip(np.searchsorted(knots, places, side) - 1, 0, len(slopes) - 1)] for side in sides)
        steepness = np.maximum(*beside) + lacks**2 / (0.001 * self.travel.values[-1])
        fastest = int(places[np.where(lacks <= 6 * self.noise, steepness, np.inf).argmin()])
        peak_s = self.time[fastest]
        lack = self.top - sign * np.interp(peak_s, time, speeds)
        width = 0.001 * self.travel.values[-1] / lack
        stops = knots[speeds == 0]
        first = max(np.searchsorted(self.time, peak_s - width, "right") - 1, stops[stops < fastest].max(initial=0))
        last = min(np.searchsorted(self.time, peak_s + width), stops[stops > fastest].min(initial=knots[-1]))
        corners = np.unique([first, fastest, last])
        raised = self.time[np.union1d(knots, corners)]
        tent = np.interp(raised, self.time[corners], (corners == fastest) * sign * lack, left=0, right=0)
        return Channel(raised, np.clip(np.interp(raised, time, speeds) + tent, -self.top, self.top))


def with_travel(line: Channel, travel: float, fastest: NDArray[np.bool_]) -> Channel:
    """The lines, scaled until they travel as far as the samples do, or a little further. The fastest knots stay."""
    time, speeds = line
    top = abs(speeds[fastest]).max()
    speeds = np.clip(speeds, -top, top)
    for turn in range(20):
        reached = _travel(Channel(time, speeds))
        if not reached or (turn and reached >= travel * (1 - 1e-9)):
            break
        speeds = np.where(fastest, speeds, np.clip(speeds * (travel / reached), -top, top))
    return Channel(time, speeds)


def _travel(line: Channel) -> float:
    return float(np.sum(mean_sizes(line.values[:-1], line.values[1:]) * np.diff(line.time_s)))


def least_squares(time: Floats, areas: Floats, moments: Floats, speeds: Floats, free: NDArray[np.bool_]) -> Floats:
    """The speeds at the knots that fit best, from each piece's ∫n·dt and ∫n·t·dt.

    The normal equations are tridiagonal, and each Jacobi step at least halves the error.
    """
    spans = np.diff(time)
    toward_end = (moments - time[:-1] * areas) / spans
    before, after = np.append(0, spans), np.append(spans, 0)
    pull = 3 * (np.append(0, toward_end) + np.append(areas - toward_end, 0)) / (before + after)
    left, right = free * before / (2 * (before + after)), free * after / (2 * (before + after))
    pull, padded = np.where(free, pull, speeds), np.pad(speeds, 1)
    for _ in range(45):
        padded[1:-1] = pull - left * padded[:-2] - right * padded[2:]
    return padded[1:-1]
