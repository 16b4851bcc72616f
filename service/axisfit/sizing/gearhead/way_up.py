"""The element that tries a train on raising a load that its cycle only lowers."""

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.order_code import Options
from axisfit.sizing.gearhead.any_gearhead import AnyGearhead
from axisfit.sizing.gearhead.element import GearheadElement
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.train.drive_bounds import ShaftBounds, always
from axisfit.train.link import Bounded, Element
from axisfit.train.way_up import WayUpBound, WayUpElement


def way_up_elements(job: GearheadJob, part: Gearhead | None = None, options: Options = NO_OPTIONS) -> list[Element]:
    """The elements that try the way up, which go just before the motor. Only a cycle that only lowers has any."""
    if job.round_trip is None or job.machine.round_trip is None:
        return []
    output, pointer = job.round_trip.shaft, job.machine.round_trip.pointer
    if part is None:
        return [WayUpElement(output, job.rules, pointer, WayUpBound(job.rules, always(ShaftBounds(output, 1.0))))]
    gearhead = GearheadElement(job.round_trip, part, options)
    return [WayUpElement(output, job.rules, pointer, WayUpBound(job.rules, gearhead.shaft_bounds, gearhead), gearhead)]


def way_up_with_any(job: GearheadJob, least_ratio: float, most_ratio: float) -> list[Bounded]:
    """The bounds on those elements that hold for every gearhead with a ratio in this range."""
    if job.round_trip is None:
        return []
    return [WayUpBound(job.rules, AnyGearhead(job.round_trip, least_ratio, most_ratio).shaft_bounds)]
