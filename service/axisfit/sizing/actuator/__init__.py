"""Actuator life: checks named actuators, one given by its ratings, or searches the catalog."""

from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.actuator.result import ActuatorResult
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.cost import Cost
from axisfit.sizing.examples import examples

CALCULATION = Calculation(
    name="actuator-life",
    summary="Check a ball-screw actuator",
    description=(
        "Works out the life of the guide, the screw and its bearing by its maker's method, and checks stroke, speed, "
        "repeatability and static loads. With `models` or `ratings` it checks those parts. Without, it searches."
    ),
    request=ActuatorRequest,
    result=ActuatorResult,
    prepare=ActuatorSizer,
    examples=examples("actuator-life"),
    cost=Cost(search_s=2e-4, part_s=4e-5, segment_s=4e-6),
)
