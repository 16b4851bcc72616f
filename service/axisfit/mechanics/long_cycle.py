"""A motor's torque, heat and regeneration along a long cycle, with NumPy.

These are the formulas of `transmission`, `heating` and `regeneration`, applied to all segments at once. That is many
times faster for a trace or a cam, and slower for a few segments. This module is imported only when the first long
cycle comes, since NumPy takes time and memory to load.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import expm1, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from axisfit.findings.working import Point
from axisfit.mechanics.cycle import RAD_S_PER_RPM, Cycle
from axisfit.mechanics.heating import SpeedWeights
from axisfit.mechanics.load_cycles import PEAKS_A_TURN
from axisfit.mechanics.recurring import BRIEF_TURN_S, Recurring
from axisfit.mechanics.regeneration import REST, Regeneration
from axisfit.mechanics.transmission import Stretch

Figures = NDArray[np.float64]


class _Turns(NamedTuple):
    """Stretches that in truth take turns, once in each `turn_s`."""

    places: slice
    turn_s: float


class LongCycle:
    """A cycle's stretches: its segments, with each ramp through zero speed cut in two. All figures are signed."""

    def __init__(self, cycle: Cycle) -> None:
        rows: list[tuple[float, ...]] = []
        self._turns: list[_Turns] = []
        for (kind, speed_rpm), alike in groupby(cycle.segments, lambda each: (type(each), each.speed_rpm)):
            first = len(rows)
            for segment in alike:
                time_s, start, torque_nm = segment.duration_s, segment.speed_rpm, segment.torque_nm
                end = start if segment.end_speed_rpm is None else segment.end_speed_rpm
                accel = (end - start) * RAD_S_PER_RPM / time_s
                sure_nm = torque_nm - cycle.unsure_drag_nm * ((start + end > 0) - (start + end < 0))
                if start < 0 < end or end < 0 < start:
                    rows.append((before_s := time_s * (start / (start - end)), start, 0.0, accel, torque_nm, sure_nm))
                    time_s, start = time_s - before_s, 0.0
                rows.append((time_s, start, end, accel, torque_nm, sure_nm))
            if kind is Recurring:
                turns_rpm = abs(speed_rpm) * cycle.peaks_a_turn / PEAKS_A_TURN
                self._turns.append(_Turns(slice(first, len(rows)), 60 / turns_rpm if turns_rpm else BRIEF_TURN_S))
        columns = np.array(rows, dtype=float).T.copy()
        self._time_s, self._start_rpm, self._end_rpm, self._accel, self._torque_nm, self._sure_nm = columns
        self._direction = np.sign(self._start_rpm + self._end_rpm)
        self._cycle_time_s = cycle.cycle_time_s

    def at_input(
        self, ratio: float, efficiency: float, inertia_kgm2: float, drag_nm: float, least_loss_nm: float
    ) -> "LongStretches":
        """As `input_torque_nm` records them."""
        load, direction = self._torque_nm / ratio, self._direction
        lossless = load + (inertia_kgm2 * ratio) * self._accel
        loss = np.maximum(load * direction * (1 / efficiency - 1), least_loss_nm)
        torque_nm = np.maximum(np.abs(lossless), (lossless * direction + drag_nm + loss) * np.abs(direction))
        speeds_rpm = np.abs(self._start_rpm) * ratio, np.abs(self._end_rpm) * ratio
        return LongStretches(self._time_s, torque_nm, *speeds_rpm, self._turns)

    def regeneration(self, ratio: float, inertia_kgm2: float, backwards: bool, window_s: float) -> Regeneration:
        """As `regeneration` finds it, without the cycle's unsure drag. `backwards` runs the cycle the other way.

        Flows that follow each other are joined where that changes nothing: those in which no energy comes back, and
        in a cycle no longer than `window_s` the others too.
        """
        torque_nm = self._sure_nm / ratio + (inertia_kgm2 * ratio) * self._accel
        per_rpm = torque_nm * (ratio * RAD_S_PER_RPM * (1 if backwards else -1))
        first_w, last_w = per_rpm * self._start_rpm, per_rpm * self._end_rpm
        time_s, energy_j = self._time_s, (first_w + last_w) * self._time_s / 2
        energy_j[self._direction == 0] = REST
        if backwards:
            time_s, energy_j = time_s[::-1], energy_j[::-1]
        comes_back = energy_j > 0
        is_new = np.ones(len(energy_j), dtype=bool)
        is_new[1:] = comes_back[1:] != comes_back[:-1]
        starts = np.flatnonzero(is_new | comes_back if self._cycle_time_s > window_s else is_new)
        times, energies = np.add.reduceat(time_s, starts).tolist(), np.add.reduceat(energy_j, starts).tolist()
        peak_w = max(0.0, float(first_w.max()), float(last_w.max()))
        return Regeneration(float(energy_j[comes_back].sum()), peak_w, list(zip(times, energies, strict=True)))


class _Heatings(NamedTuple):
    """Stretches, cut where their speed passes a corner of a curve. `square` is that of the torque."""

    time_s: Figures
    square: Figures
    start_rpm: Figures
    end_rpm: Figures


class LongStretches:
    """The stretches of a long cycle at a motor, with one array for each field of a `Stretch`."""

    def __init__(
        self, time_s: Figures, torque_nm: Figures, start_rpm: Figures, end_rpm: Figures, turns: Sequence[_Turns] = ()
    ) -> None:
        self._time_s, self._torque_nm, self._start_rpm, self._end_rpm = time_s, torque_nm, start_rpm, end_rpm
        self._turns = turns

    def peak_nm(self) -> float:
        return float(self._torque_nm.max())

    def rms_nm(self) -> float:
        return sqrt((self._time_s * self._torque_nm**2).sum() / self._time_s.sum())

    def most_powerful(self) -> Stretch:
        return self._at([int((self._torque_nm * self._top_rpm()).argmax())])[0]

    def nearest_to(self, curve: Sequence[Point], least_nm: float, most_nm: float) -> Stretch:
        """The stretch that takes the highest share of a torque curve, which is held between these two torques."""
        speeds_rpm, torques_nm = np.array([(each.speed_rpm, each.torque_nm) for each in curve]).T
        low_rpm, high_rpm = np.minimum(self._start_rpm, self._end_rpm), self._top_rpm()
        limit_nm = np.minimum(np.interp(low_rpm, speeds_rpm, torques_nm), np.interp(high_rpm, speeds_rpm, torques_nm))
        for before, dip, after in zip(curve, curve[1:], curve[2:], strict=False):
            if before.torque_nm > dip.torque_nm <= after.torque_nm:
                passes = (low_rpm <= dip.speed_rpm) & (dip.speed_rpm <= high_rpm)
                limit_nm[passes] = np.minimum(limit_nm[passes], dip.torque_nm)
        return self._at([int((self._torque_nm / np.clip(limit_nm, least_nm, most_nm)).argmax())])[0]

    def thinned(self, size: int) -> list[Stretch]:
        """Of each run of this many stretches, those with the most torque, speed and power, in their order."""
        count, top_rpm = len(self), self._top_rpm()
        figures = np.full((3, -(-count // size) * size), -1.0)
        figures[:, :count] = self._torque_nm, top_rpm, self._torque_nm * top_rpm
        places = figures.reshape(3, -1, size).argmax(axis=2) + np.arange(0, count, size)
        return self._at(sorted(set(places.ravel().tolist())))

    def rms_on_curve_nm(self, curve: Sequence[Point], least_share: float) -> float:
        """As `rms_on_curve_nm` finds it. The curve counts as at least this share of its top."""
        speeds_rpm, torques_nm = np.array([(each.speed_rpm, each.torque_nm) for each in curve]).T
        cut, shares = self._cut_at(speeds_rpm), torques_nm / torques_nm.max()
        first, last = (np.maximum(np.interp(rpm, speeds_rpm, shares), least_share) for rpm in cut[2:])
        return sqrt((cut.time_s * cut.square / (first * last)).sum() / cut.time_s.sum())

    def hottest(self, weights: SpeedWeights, time_constant_s: float) -> float:
        """As `hottest` finds it, for weights that are straight between their corners."""
        corners_rpm = np.array(weights.corners)
        cut = self._in_turns()._cut_at(corners_rpm)
        first, last = (cut.square * np.interp(rpm, corners_rpm, weights.at_corners) for rpm in cut[2:])
        span = np.maximum(cut.time_s / time_constant_s, 1e-300)
        settled = -np.expm1(-span)
        gain = first * settled + (last - first) * (1 - settled / span)

        # Each step keeps a share of the heat and adds its gain. Steps are joined in pairs, then in fours, and so on.
        kept, heat, width = 1 - settled, gain, 1
        while width < len(heat):
            heat[width:] += heat[:-width] * kept[width:]
            kept[width:] *= kept[:-width]
            width *= 2
        start = float(heat[-1]) / -expm1(-float(span.sum()))
        after = heat + start * kept
        before = np.concatenate(((start,), after[:-1]))

        turns_round = (before < first) & (first > last) & (last < after)
        top, fall = first[turns_round], (first - last)[turns_round] / span[turns_round]
        within = top - fall * np.log1p((top - before[turns_round]) / fall)
        return max(float(after.max()), float(within.max(initial=0.0)))

    def __len__(self) -> int:
        return len(self._time_s)

    def __iter__(self) -> Iterator[Stretch]:
        return iter(self._at(range(len(self))))

    def _columns(self) -> tuple[Figures, Figures, Figures, Figures]:
        return self._time_s, self._torque_nm, self._start_rpm, self._end_rpm

    def _at(self, places: Sequence[int]) -> list[Stretch]:
        index = np.array(places)
        return list(map(Stretch, *(column[index].tolist() for column in self._columns())))

    def _top_rpm(self) -> Figures:
        return np.maximum(self._start_rpm, self._end_rpm)

    def _in_turns(self) -> "LongStretches":
        """With each run that is sorted by torque put back into turns, as `taking_turns` does."""
        if not self._turns:
            return self
        table, pieces, done = np.array(self._columns()), [], 0
        for places, turn_s in self._turns:
            run = table[:, places]
            total_s = run[0].sum()
            turn_s = min(turn_s, total_s)
            steady, last_turn = run[:, :1].copy(), run[:, np.argsort(-run[1], kind="stable")]
            steady[:2, 0] = total_s - turn_s, sqrt((run[0] * run[1] ** 2).sum() / total_s)
            last_turn[0] *= turn_s / total_s
            pieces += [table[:, done : places.start], steady, last_turn]
            done = places.stop
        time_s, torque_nm, start_rpm, end_rpm = np.concatenate([*pieces, table[:, done:]], axis=1)
        return LongStretches(time_s, torque_nm, start_rpm, end_rpm)

    def _cut_at(self, corners_rpm: Figures) -> _Heatings:
        start_rpm, end_rpm = self._start_rpm, self._end_rpm
        lowest = np.searchsorted(corners_rpm, np.minimum(start_rpm, end_rpm), "right")
        passed = np.maximum(np.searchsorted(corners_rpm, self._top_rpm(), "left") - lowest, 0)
        if not passed.any():
            return _Heatings(self._time_s, self._torque_nm**2, start_rpm, end_rpm)
        # `whole` is the stretch that each piece is cut from. All pieces but a stretch's last end at a corner.
        whole = np.repeat(np.arange(len(self)), passed + 1)
        lasts = np.cumsum(passed + 1) - 1
        to_come = lasts[whole] - np.arange(len(whole))
        inner = np.flatnonzero(to_come)
        cut, left = whole[inner], to_come[inner]
        starts, ends, change = start_rpm[whole], end_rpm[whole], (end_rpm - start_rpm)[whole]
        corner = lowest[cut] + np.where(change[inner] > 0, passed[cut] - left, left - 1)
        ends[inner] = starts[inner + 1] = corners_rpm[corner]
        share = np.divide(ends - starts, change, out=np.ones(len(whole)), where=change != 0)
        return _Heatings(self._time_s[whole] * share, self._torque_nm[whole] ** 2, starts, ends)
