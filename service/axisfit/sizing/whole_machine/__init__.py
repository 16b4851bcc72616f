"""Machine sizing: several axes that carry one another, with one bill of materials."""

from axisfit.sizing import axis
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.examples import examples
from axisfit.sizing.whole_machine.request import MachineRequest, axis_request
from axisfit.sizing.whole_machine.result import MachineResult
from axisfit.sizing.whole_machine.search import MachineSizer


def _cost_s(request: MachineRequest) -> float:
    return sum(axis.CALCULATION.cost(axis_request(request, each)) for each in request.axes)


CALCULATION = Calculation(
    name="machine-sizing",
    summary="Size a machine of several axes",
    description=(
        "Returns one drive train for each named axis, and one bill of materials. An axis that carries others moves "
        "their loads and their parts too, and its acceleration pushes their guides sideways."
    ),
    request=MachineRequest,
    result=MachineResult,
    prepare=MachineSizer,
    examples=examples("machine-sizing"),
    cost=_cost_s,
)
