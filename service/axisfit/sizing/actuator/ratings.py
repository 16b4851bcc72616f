"""An actuator that a request gives by its ratings."""

from collections.abc import Iterable, Mapping

from axisfit.catalog.actuators import Actuator, Guide
from axisfit.catalog.parts import Erratum
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.series.custom.actuator import MOMENT_FACTORS, actuator_from, bears_a_moment
from axisfit.series.custom.actuator_ratings import ActuatorRatings
from axisfit.sizing.actuator.job import ActuatorJob


def given_actuator(
    given: ActuatorRatings, job: ActuatorJob, guides: Mapping[str, Guide], errata: Iterable[Erratum]
) -> Actuator:
    """Records the defaults. A moment factor may be left out only where no moment acts."""
    part, assumptions = actuator_from(given, guides, errata), job.assumptions
    if given.guide is None:
        assume(assumptions, "/ratings/blocks", given.blocks, part.guide.blocks)
        assume(assumptions, "/ratings/seal_drag_n", given.seal_drag_n, part.guide.seal_drag_n)
    for name in MOMENT_FACTORS:
        if not getattr(part.guide, name):
            if bears_a_moment(job.by_series[part.series].duty):
                detail = "Give this, or name a `guide` that has it. Only a horizontal load with no offsets needs none."
                raise InputError(f"/ratings/{name}", detail)
            assumptions.append(Assumption(f"/ratings/{name}", None, "With no offsets, no moment acts on the guide."))
    assume(assumptions, "/ratings/friction", given.friction, part.guide.friction)
    return part
