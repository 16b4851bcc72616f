"""Gearhead sizing: checks named gearheads, or searches every series at once."""

from axisfit.sizing.calculation import Calculation
from axisfit.sizing.cost import Cost
from axisfit.sizing.examples import examples
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.result import GearheadResult
from axisfit.sizing.gearhead.search import GearheadSizer

CALCULATION = Calculation(
    name="gearhead-sizing",
    summary="Size a gearhead",
    description=(
        "Judges gearheads against a duty cycle, each by its own vendor's method. With `models` it checks those "
        "parts. Without, it searches all series and returns the smallest that pass."
    ),
    request=GearheadRequest,
    result=GearheadResult,
    prepare=GearheadSizer,
    examples=examples("gearhead-sizing"),
    cost=Cost(search_s=2e-4, part_s=4e-5, segment_s=2e-6),
)
