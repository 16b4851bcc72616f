"""The layouts of a load that is driven through a gearhead, in groups that a search can rule out at once."""

from collections.abc import Iterator, Sequence
from math import inf
from operator import attrgetter
from typing import NamedTuple

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.order_code import Options
from axisfit.sizing.axis.layouts import LayoutGroup, Layouts, Repeatable, TrainLayout
from axisfit.sizing.axis.motors import Pools
from axisfit.sizing.gearhead.any_gearhead import AnyGearhead
from axisfit.sizing.gearhead.element import GearheadElement
from axisfit.sizing.gearhead.index import GearheadIndex, PartSet, first_place, load_of, next_ring
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.way_up import way_up_elements, way_up_with_any
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.train.link import Bounded, Element


class GearheadLayouts(NamedTuple):
    """For one job. Every layout has the elements of `start` before its gearhead."""

    job: GearheadJob
    start: Sequence[Element]
    pools: Pools
    gearheads: GearheadIndex

    def of_one(self, part: Gearhead, options: Options = NO_OPTIONS, place: int = 0) -> TrainLayout:
        gearhead = GearheadElement(self.job, part, options)
        elements = (*self.start, gearhead, *way_up_elements(self.job, part, options))
        return TrainLayout(elements, self.pools(part), gearhead.shaft_bounds, part.frame or part.model, place=place)

    def of_all(self, parts: PartSet, every: bool) -> LayoutGroup:
        """These gearheads, or unless `every` only those that the load does not rule out."""
        return self._beyond(parts, 0.0, 1.0, inf if every else 1.0)

    def _beyond(self, parts: PartSet, least: float, most: float, at_most: float) -> LayoutGroup:
        """Gearheads whose utilization is at least `least`. Those that are sure to be above `at_most` are left out.

        The ones that may be within `most` come in bands of ratios, and all the others as one further group.
        """

        def members() -> Iterator[Layouts]:
            load, backlash_arcmin = load_of(self.job.duty), self.job.request.max_backlash_arcmin
            near = self.gearheads.within(parts, load, backlash_arcmin, most)
            groups = [
                self._group(band.parts & near, band.ratios, least, self._each(band.parts & near))
                for band in self.gearheads.bands
                if band.parts & near
            ]
            if most < at_most and (further := parts & ~near):
                groups.append(self._beyond(further, most, next_ring(most), at_most))
            yield from sorted(groups, key=attrgetter("place"))

        return self._group(parts, self.gearheads.ratios, least, members())

    def _each(self, parts: PartSet) -> Iterator[TrainLayout]:
        for place in self.gearheads.places(parts):
            yield self.of_one(self.gearheads.parts[place], NO_OPTIONS, place)

    def _group(
        self, parts: PartSet, ratios: tuple[float, float], least: float, members: Iterator[Layouts]
    ) -> LayoutGroup:
        gearhead = AnyGearhead(self.job, *ratios, least)
        elements: list[Bounded] = [*self.start, gearhead, *way_up_with_any(self.job, *ratios)]
        return LayoutGroup(elements, self.pools(None), gearhead.shaft_bounds, Repeatable(members), first_place(parts))
