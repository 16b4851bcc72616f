"""Finds the gearheads that a load does not rule out, without looking at each one.

A set of parts is a Python integer, with one bit for each part in the order of the search. For each rating, the index
keeps the set of parts that reach each value, so a request costs one bisection and one `&` for each rating.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from math import floor, inf, log
from operator import or_
from typing import NamedTuple

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.check import FULL
from axisfit.mechanics import stretches
from axisfit.methods.gearhead import GearheadDuty, LoadLimits
from axisfit.series import GEARHEAD_METHODS
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.ranking import Ring

PartSet = int

_ROUNDING = FULL * FULL
_RING_STEP = 1.2
_BAND_STEP = 1.5
"""The ratios within one band differ by less than this factor."""


class RatioBand(NamedTuple):
    """Parts of similar ratios, with the lowest and the highest of those."""

    parts: PartSet
    ratios: tuple[float, float]


class _AtLeast:
    """For one figure of each part, the set of parts whose figure is at least a given one."""

    def __init__(self, figures: Iterable[float]) -> None:
        ranked = sorted((figure, place) for place, figure in enumerate(figures))
        self._figures = [figure for figure, _ in ranked]
        self._sets = [*accumulate((1 << place for _, place in reversed(ranked)), or_, initial=0)][::-1]

    def __call__(self, least: float) -> PartSet:
        return self._sets[bisect_left(self._figures, least)]


class GearheadIndex:
    """The `parts`, smallest first, by their series, outputs and ratings."""

    def __init__(self, parts: Sequence[Gearhead]) -> None:
        self.parts = parts
        self._all: PartSet = (1 << len(parts)) - 1
        limits = [GEARHEAD_METHODS[part.series].load_limits(part) for part in parts]
        self._reaching = [_AtLeast(each[place] for each in limits) for place in range(len(LoadLimits._fields))]
        self._ratio_from = _AtLeast(part.ratio for part in parts)
        self._ratio_up_to = _AtLeast(-part.ratio for part in parts)
        self._backlash_up_to = _AtLeast(-(part.min_backlash_arcmin or 0.0) for part in parts)
        self._bore_from = _AtLeast(map(_largest_bore_mm, parts))
        self._of_series = self._sets_by(lambda part: [part.series])
        self._with_output = self._sets_by(lambda part: part.outputs or [None])
        by_band = self._sets_by(lambda part: [floor(log(part.ratio, _BAND_STEP))])
        self.bands = [RatioBand(band, self._ratios_of(band)) for band in by_band.values()]
        self.ratios = self._ratios_of(self._all)

    def _ratios_of(self, parts: PartSet) -> tuple[float, float]:
        ratios = [part.ratio for part in self.each(parts)]
        return min(ratios, default=1.0), max(ratios, default=1.0)

    def _sets_by(self, keys_of: Callable[[Gearhead], Iterable[object]]) -> dict[object, PartSet]:
        sets: dict[object, PartSet] = {}
        for place, part in enumerate(self.parts):
            for key in keys_of(part):
                sets[key] = sets.get(key, 0) | 1 << place
        return sets

    def wanted(self, request: GearheadRequest, series: Iterable[str] | None) -> PartSet:
        """The parts of these series and, if there are any, only those with the ratio and output asked for."""
        parts = self._all if series is None else sum(self._of_series[id] for id in series)
        narrowed = parts & self._ratio_from(request.min_ratio or 0.0) & self._ratio_up_to(-(request.max_ratio or inf))
        if request.output is not None:
            narrowed &= self._with_output.get(request.output, 0) | self._with_output.get(None, 0)
        return narrowed or parts

    def within(
        self, parts: PartSet, load: LoadLimits, max_backlash_arcmin: float | None, utilization: float = 1
    ) -> PartSet:
        """Leaves out the parts that have a check whose utilization is sure to be above this."""
        most = utilization * _ROUNDING
        for reaching, figure in zip(self._reaching, load, strict=True):
            parts &= reaching(figure / most)
        return parts if max_backlash_arcmin is None else parts & self._backlash_up_to(-max_backlash_arcmin * most)

    def rings(self, parts: PartSet, duty: GearheadDuty, max_backlash_arcmin: float | None) -> Iterator[Ring[Gearhead]]:
        """The parts in rings of rising utilization, so that a search for the nearest misses can stop early."""
        load, least, most = load_of(duty), 0.0, 1.0
        while parts:
            ring = self.within(parts, load, max_backlash_arcmin, most)
            if ring:
                yield Ring(least, [(place, self.parts[place]) for place in self.places(ring)])
            parts, least, most = parts & ~ring, most, next_ring(most)

    def taking(self, parts: PartSet, shaft_mm: float | None) -> PartSet:
        """Leaves out the parts whose largest bore is too small for a motor's shaft."""
        return parts & self._bore_from((shaft_mm or 0.0) - 0.01)

    def each(self, parts: PartSet) -> Iterator[Gearhead]:
        """The parts of a set, smallest first."""
        return map(self.parts.__getitem__, self.places(parts))

    @staticmethod
    def places(parts: PartSet) -> Iterator[int]:
        while parts:
            lowest = parts & -parts
            yield lowest.bit_length() - 1
            parts ^= lowest


def first_place(parts: PartSet) -> int:
    return (parts & -parts).bit_length() - 1


def next_ring(utilization: float) -> float:
    """The utilization at which the ring ends that starts at this one.

    A ring is the set of parts whose least utilization lies in one range. Each is wider than the last, so a few cover
    any load.
    """
    return max(utilization * _RING_STEP, float(utilization**_RING_STEP))


def load_of(duty: GearheadDuty) -> LoadLimits:
    """The duty's loads, to compare with a part's `LoadLimits`. The factors on the forces, at least 1, are left out."""
    cycle, shaft = duty.cycle, duty.shaft
    return LoadLimits(
        cycle.peak_torque_nm,
        cycle.max_speed_rpm,
        cycle.mean_speed_rpm,
        duty.shock_factor * stretches.mean_torque_nm(cycle, inf, 3.0),
        shaft.radial_n if shaft else 0.0,
        shaft.axial_n if shaft else 0.0,
        duty.emergency_torque_nm or 0.0,
    )


def _largest_bore_mm(part: Gearhead) -> float:
    if isinstance(part, RatedGearhead) and part.input_side is not None:
        return part.input_side.optional_bore_mm or part.input_side.max_bore_mm
    return inf
