"""The element that tries a train on raising a load that its cycle only lowers."""

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.order_code import Options
from axisfit.sizing.gearhead.element import GearheadElement
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.train.link import Element
from axisfit.train.way_up import WayUpElement


def way_up_elements(job: GearheadJob, part: Gearhead | None = None, options: Options = NO_OPTIONS) -> list[Element]:
    """What goes last before the motor, in a train with this gearhead or with none. Most cycles need nothing."""
    if job.round_trip is None or job.machine.round_trip is None:
        return []
    gearhead = None if part is None else GearheadElement(job.round_trip, part, options)
    return [WayUpElement(job.round_trip.shaft, job.rules, job.machine.round_trip.pointer, gearhead)]
