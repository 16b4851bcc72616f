"""The load of a request: segments, or a mechanism that comes to segments."""

from typing import Annotated

from msgspec import Meta

from axisfit.mechanics.cycle import MAX_SEGMENTS, Segment
from axisfit.methods.working import Step
from axisfit.quantities import Inertia, Input
from axisfit.sizing.results import Assumption


class SegmentsLoad(Input, frozen=True, kw_only=True, tag_field="type", tag="segments"):
    """A duty cycle at the output shaft, which repeats."""

    segments: Annotated[
        list[Segment], Meta(min_length=1, max_length=MAX_SEGMENTS, description="The cycle's segments, in order.")
    ]
    inertia_kgm2: Annotated[
        Inertia | None,
        Meta(description="The load's inertia at the output, in kg·m². Used only for the inertia ratio."),
    ] = None


Load = SegmentsLoad


def resolve_load(load: Load, assumptions: list[Assumption]) -> SegmentsLoad:
    """The load as segments."""
    return load


def load_working(load: Load) -> list[Step]:
    """How a mechanism's inertia and torques come about. Segments have no working."""
    return []
