"""The answer of axis sizing."""

from axisfit.findings.working import Point, Step
from axisfit.sizing.actuator.result import ScrewSegment
from axisfit.sizing.coupling.resonance import ResponsePoint
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.sizing.results import DrivenCandidate, Result
from axisfit.train.link import Item


class DriveTrain(DrivenCandidate, kw_only=True):
    """A motor and the parts between it and the load, with every check on them.

    `model`, `series` and `order_code` are the gearhead's or the actuator's. A direct train has its motor's
    `model`, and the `series` `direct`.
    The ids of the coupling's checks
    start with `coupling_`. The curves are there if the request has `explain`.
    """

    motor: str
    bill_of_materials: list[Item]
    coupling: str | None = None
    rating_curve: list[Point] | None = None
    frequency_response: list[ResponsePoint] | None = None
    cycle: list[ScrewSegment] | None = None


class AxisResult(Result, kw_only=True):
    """Drive trains, the best first. With `explain`, a rotary axis has its `load` as segments, and its `working`."""

    candidates: list[DriveTrain]
    load: SegmentsLoad | None = None
    working: list[Step] | None = None
