"""The load of a request: segments, or a mechanism that comes to segments."""

from typing import Annotated

from msgspec import Meta

from axisfit.mechanics.machine import SegmentsLoad as SegmentsLoad
from axisfit.mechanics.mechanisms import AnyMechanism
from axisfit.sizing.calculation import Request

Load = SegmentsLoad | AnyMechanism


class LoadCycleRequest(Request, frozen=True, kw_only=True):
    """A load to turn into a duty cycle."""

    load: Annotated[Load, Meta(description="A mechanism with its motion, or segments.")]
    explain: Annotated[bool, Meta(description="Add the `working`.")] = False
