"""The answer of axis sizing."""

from msgspec import Struct

from axisfit.findings.working import Point, Step
from axisfit.sizing.actuator.result import ScrewSegment
from axisfit.sizing.axis.parts import TrainParts
from axisfit.sizing.coupling.resonance import ResponsePoint
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.sizing.results import DrivenCandidate, Result
from axisfit.train.link import Item


class HeadroomLimit(Struct, frozen=True, gc=False):
    """A `value` at which the train passes, within 1 % of where it stops passing, and the check that stops it there.

    `limiting_check` is null if no check does: the value is then as far as a request can go, such as a dwell of 0.
    """

    value: float
    limiting_check: str | None


class Headroom(Struct, frozen=True, gc=False):
    """What more the same parts can do, as one thing changes. For a train that fails, it is what would pass.

    `mass_kg` is the largest `mass_kg` or `payload_kg`; the moves' own masses scale with it. `speed_factor` is the most
    by which every move can run faster, over the same distances and with the same dwells. `dwell_s` is the shortest
    dwell. Each is null where no value passes, or where the load has no such figure.
    """

    mass_kg: HeadroomLimit | None
    speed_factor: HeadroomLimit | None
    dwell_s: HeadroomLimit | None


class DriveTrain(DrivenCandidate, kw_only=True):
    """A motor and the parts between it and the load, with every check on them.

    `model`, `series` and `order_code` are those of the main part: the gearhead, the actuator or the catalog's screw. A
    train with none of these has its motor's `model`, and the `series` `direct`. Send `parts` back in a request to keep
    this train. The ids of the coupling's checks start with `coupling_`. The curves are there if the request has
    `explain`, and `headroom` if it asks for that.
    """

    motor: str
    bill_of_materials: list[Item]
    parts: TrainParts
    headroom: Headroom | None = None
    coupling: str | None = None
    rating_curve: list[Point] | None = None
    frequency_response: list[ResponsePoint] | None = None
    cycle: list[ScrewSegment] | None = None


class AxisResult(Result, kw_only=True):
    """Drive trains, the best first. With `explain`, a rotary axis has its `load` as segments, and its `working`."""

    candidates: list[DriveTrain]
    load: SegmentsLoad | None = None
    working: list[Step] | None = None
