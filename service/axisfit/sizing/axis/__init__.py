"""Axis sizing: from the machine to ranked, orderable drive trains."""

from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import AxisResult
from axisfit.sizing.axis.search import axis_sizer
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.cost import Cost
from axisfit.sizing.examples import examples

CALCULATION = Calculation(
    name="axis-sizing",
    summary="Size a whole axis",
    description=(
        "Returns ranked, orderable drive trains: a motor and a gearhead for a rotary load, or an actuator, bracket, "
        "motor and coupling for a linear one. Each has all its checks and a bill of materials."
    ),
    request=AxisRequest,
    result=AxisResult,
    prepare=lambda catalog: axis_sizer(catalog).size,
    examples=examples("axis-sizing"),
    cost=Cost(search_s=2e-3, part_s=1e-4, segment_s=4e-6, always_searches=True),
)
