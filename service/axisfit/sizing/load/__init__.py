"""The load-cycle calculation: a mechanism as a duty cycle."""

from collections.abc import Callable

from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.carriage import NO_BLOCKS
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.cost import Cost
from axisfit.sizing.guide.element import GuideFitter
from axisfit.sizing.guide.job import GuideDemands
from axisfit.sizing.load.examples import EXAMPLE_LOADS
from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.load.request import LoadCycleRequest
from axisfit.sizing.load.result import LoadCycleResult, describe_load
from axisfit.sizing.load.working import load_working


def prepare(catalog: Catalog) -> Callable[[LoadCycleRequest], LoadCycleResult]:
    guides = GuideFitter(catalog)

    def load_cycle(request: LoadCycleRequest) -> LoadCycleResult:
        assumptions: list[Assumption] = []
        guide = guides.fit(request.load, GuideDemands(), assumptions)
        blocks = NO_BLOCKS if guide is None else guide.burden
        machine = resolve_load(request.load, assumptions, blocks)
        if guide is not None:
            machine = guide.left_unjudged(machine)
        working = load_working(request.load, blocks) if request.explain else None
        return describe_load(catalog, machine, assumptions, working)

    return load_cycle


CALCULATION = Calculation(
    name="load-cycle",
    summary="Turn a mechanism into a duty cycle",
    description=(
        "Works out the speed and torque at the driving shaft of a turntable, conveyor, ball screw, cart, hoist, "
        "rack and pinion, roll feed, arm, slider crank or bare inertia over its moves, behind any stages. "
        "The `load` in the answer is ready to send on for sizing."
    ),
    request=LoadCycleRequest,
    result=LoadCycleResult,
    prepare=prepare,
    examples={title: {"load": load} for title, load in EXAMPLE_LOADS.items()},
    cost=Cost(),
)
