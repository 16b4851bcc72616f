"""The load of a request: segments, or a mechanism that comes to segments."""

from typing import Annotated

from msgspec import Meta

from axisfit.mechanics.cycle import MAX_SEGMENTS, Segment
from axisfit.mechanics.mechanisms import AnyMechanism
from axisfit.quantities import Inertia, Input
from axisfit.sizing.calculation import Request


class SegmentsLoad(Input, frozen=True, kw_only=True, tag_field="type", tag="segments"):
    """A duty cycle at the output shaft, which repeats."""

    segments: Annotated[
        list[Segment], Meta(min_length=1, max_length=MAX_SEGMENTS, description="The cycle's segments, in order.")
    ]
    inertia_kgm2: Annotated[
        Inertia | None,
        Meta(description="The load's inertia at the output, in kg·m². Used only for the inertia ratio."),
    ] = None


Load = SegmentsLoad | AnyMechanism


class LoadCycleRequest(Request, frozen=True, kw_only=True):
    """A load to turn into a duty cycle."""

    load: Annotated[Load, Meta(description="A mechanism with its motion, or segments.")]
    explain: Annotated[bool, Meta(description="Add the `working`.")] = False
