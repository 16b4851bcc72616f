"""The answer of machine sizing."""

from msgspec import Struct

from axisfit.catalog.parts import Erratum
from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import Verdict
from axisfit.findings.working import Step
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.train.link import Item


class SizedAxis(Struct, kw_only=True, omit_defaults=True):
    """One axis of a machine, with its best drive train. `train` is null if no motor fits any of its parts.

    `carried_kg` is the mass of all the axes that it carries, as far as that is known. `request` is the axis as it was
    sized, with that mass and its carriers' acceleration in it: send it to axis sizing for other trains. The pointers
    of `assumptions` and of the train's `needs` are into the machine's request. The other fields are as in axis sizing.
    """

    name: str
    carried_kg: float
    train: DriveTrain | None
    request: AxisRequest
    assumptions: list[Assumption]
    not_checked: list[str]
    note: str | None = None
    errata: list[Erratum] | None = None
    load: SegmentsLoad | None = None
    working: list[Step] | None = None

    @property
    def verdict(self) -> Verdict:
        return "fail" if self.train is None else self.train.verdict


class MachineItem(Item, frozen=True, kw_only=True, gc=False):
    """One line of a machine's bill of materials. `quantity` is for all of the `axes` that use the part."""

    axes: list[str]


class MachineResult(Struct, kw_only=True, omit_defaults=True):
    """A machine, sized. `verdict` is the worst of its axes', which are in the request's order.

    `note` says which axes do not pass, and whether the motors are of several makers. `assumptions` are those
    about how the axes load each other; each axis has its own too.
    """

    catalog_version: str
    verdict: Verdict
    assumptions: list[Assumption]
    note: str | None = None
    axes: list[SizedAxis]
    bill_of_materials: list[MachineItem]
