"""A mechanism's guide as an element of its drive train.

The rail depends on the carriage alone, and on no screw, gearhead or motor. So it is chosen once for a request, and its
blocks' mass and drag then join the load that every train must drive.
"""

from typing import NamedTuple

from msgspec.structs import replace

from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Values
from axisfit.findings.working import Step
from axisfit.mechanics.carriage import Blocks
from axisfit.mechanics.machine import Machine, SegmentsLoad
from axisfit.mechanics.mechanisms import AnyMechanism, BallScrew, Guided
from axisfit.sizing.guide.checks import cautions
from axisfit.sizing.guide.job import GuideDemands, GuideJob
from axisfit.sizing.guide.judged import JudgedBlock
from axisfit.sizing.guide.search import RailSearch
from axisfit.sizing.guide.working import guide_working
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope

AT = "/load/guide"

_NO_MASS = "The blocks' own mass is taken to be in mass_kg."
_NO_DRAG = "The seals' drag is taken to be in the mechanism's friction or its external force."


class GuideElement:
    """The chosen guide. It turns no shaft, so it hands on the one that it is given."""

    def __init__(self, judged: JudgedBlock) -> None:
        self.judged, self.burden = judged, judged.burden()
        self._values = judged.values(self.burden)
        self._items = (_item(judged),)
        self._cautions = cautions(judged.block, judged.job, judged.rating)
        self._best = best_case_of(judged.checks)
        self._working: list[Step] | None = None

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        if detail.working and self._working is None:
            self._working = guide_working(self.judged, self.burden)
        return Link(
            shaft,
            self.judged.checks,
            self._values,
            items=self._items,
            cautions=self._cautions,
            working=(self._working or ()) if detail.working else (),
            part_errata=self.judged.block.rail.errata,
            not_checked=self.judged.not_checked,
            mass_kg=_whole_mass_kg(self._values),
        )

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return self._best


class FittedGuide(NamedTuple):
    """`element` goes into each layout, and `burden` onto the carriage."""

    element: GuideElement
    burden: Blocks

    def left_unjudged(self, machine: Machine) -> Machine:
        """The machine for an answer that does not judge the guide: it gains a caution, and ids in `not_checked`."""
        judged, model = self.element.judged, self.element.judged.block.rail.model
        open_checks = [check.id for check in judged.checks if check.status != "pass"]
        text = (
            f"The load has the mass and the drag of {judged.job.layout.block_count} blocks of {model}: "
            f"{self.burden.mass_kg:.3g} kg and {self.burden.drag_n:.3g} N. "
        )
        if open_checks:
            text += f"That guide does not pass {', '.join(open_checks)}: see axis sizing or guide life."
        else:
            text += "Only axis sizing and guide life judge the guide."
        ids = [check.id for check in judged.checks] + judged.not_checked
        caution = Caution(Rank.VERDICT if open_checks else Rank.ORDER, text)
        return replace(machine, cautions=[*machine.cautions, caution], not_checked=machine.not_checked + ids)


class GuideFitter:
    """Chooses the guides of mechanisms, from one catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self._rails = RailSearch(catalog)

    def fit(
        self, load: SegmentsLoad | AnyMechanism, demands: GuideDemands, assumptions: list[Assumption]
    ) -> FittedGuide | None:
        """The load's guide, or None if it has none. Where no rail passes, it is the one that comes nearest."""
        if not isinstance(load, Guided) or load.guide is None:
            _refuse_centres(load)
            return None
        stroke_mm = load.stroke_mm if isinstance(load, BallScrew) else None
        # The moves' own defaults are recorded where the load is resolved.
        job = GuideJob(load.guide, load.carriage([]), load.moves, demands, AT, assumptions, stroke_mm)
        judged = self._rails.best(job, 1, driven=True)[0]
        judged.record_assumptions()
        if judged.block.by_ratings:
            if load.guide.block_mass_kg is None:
                assumptions.append(Assumption(f"{AT}/block_mass_kg", None, _NO_MASS))
            if load.guide.seal_drag_n is None:
                assumptions.append(Assumption(f"{AT}/seal_drag_n", None, _NO_DRAG))
        element = GuideElement(judged)
        return FittedGuide(element, element.burden)


def _refuse_centres(load: SegmentsLoad | AnyMechanism) -> None:
    """A move's centre of mass loads only a guide. Without one it would be ignored."""
    for place, move in enumerate(() if isinstance(load, SegmentsLoad) else load.moves or ()):
        if move.centre is not None:
            detail = "A centre of mass needs a `guide`, on a ball screw, a rack and pinion or a conveyor."
            raise InputError(f"/load/moves/{place}/centre", detail)


def _item(judged: JudgedBlock) -> Item:
    job, rail, length_mm = judged.job, judged.block.rail, judged.length_mm()
    length = "" if length_mm is None else f" of {length_mm:g} mm"
    blocks = "one block" if job.blocks == 1 else "two blocks"
    ratings = "As given." if judged.block.by_ratings else f"Ratings: {rail.sources[0]}."
    note = f"The quantity counts rails{length}, each with {blocks}. {ratings}"
    return Item("rail", rail.model, rail.maker, judged.order_code(), job.rails, note)


def _whole_mass_kg(values: Values) -> float | None:
    blocks_kg, rails_kg = values["guide_blocks_mass_kg"], values["guide_rails_mass_kg"]
    return None if blocks_kg is None or rails_kg is None else blocks_kg + rails_kg
