"""The layouts for a `ball_screw` that takes its screw from the catalog.

Once a screw is chosen, the axis is an ordinary `load` with a known lead, inertia, drag and shaft end. So each screw
gets the layouts that such a load would get, with its own element in place of the checks on a screw given by figures.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.mechanics.carriage import NO_BLOCKS
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.methods.screw import Accuracy
from axisfit.sizing.axis.job import AxisJob, Couplings
from axisfit.sizing.axis.layouts import Layouts, Repeatable, TrainLayout, Weight, each_layout
from axisfit.sizing.axis.motors import MotorChoice, axis_rules
from axisfit.sizing.axis.request import COUPLING_FIELDS, AxisRequest, part_request
from axisfit.sizing.axis.result import AxisResult
from axisfit.sizing.axis.rotary import rotary_job
from axisfit.sizing.axis.tiers import Ranking
from axisfit.sizing.axis.trains import TrainSearch
from axisfit.sizing.coupling.chooser import CouplingChooser
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.search import GearheadSizer
from axisfit.sizing.gearhead.stiffness import sure_screw_hz
from axisfit.sizing.guide.job import GuideDemands
from axisfit.sizing.screw.choice import MAKE_ORDER, ListedScrew, ScrewChoice
from axisfit.sizing.screw.element import CatalogScrewElement
from axisfit.sizing.screw.ideal_shaft import IdealScrew
from axisfit.sizing.screw.job import completed, screw_job
from axisfit.sizing.work_limits import MAX_SCREW_SEGMENTS, refuse_too_many_parts
from axisfit.stopping import checkpoint
from axisfit.train.link import AT_REST, BestCase
from axisfit.train.motor_envelope import Demand, MotorEnvelope

USUAL_BACKLASH_ARCMIN = 3.0
"""What a gearhead may have where the request asks for an accuracy, and not for the gearhead's own backlash."""

EVEN_SHARE = 0.5**0.5
"""Two equal springs in series have this share of the frequency that either would have alone."""

_MAY_PASS = BestCase(0.0)

_ACCURACY_FIELDS = Accuracy.__struct_fields__


class Sizers(Struct, frozen=True):
    """What a screw axis takes its parts from."""

    screws: ScrewChoice
    gearheads: GearheadSizer
    couplings: Couplings
    motors: MotorChoice


class _EndCoupling(NamedTuple):
    """Bounds the coupling on a screw's end, before the screw's own load is worked out. The end may be `given_mm`."""

    chooser: CouplingChooser
    screw: CatalogScrewElement
    given_mm: float | None

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        if not thorough:
            return _MAY_PASS
        return self.chooser.on_bare_end(self.given_mm or self.screw.shaft_end_mm(), motors) or _MAY_PASS


class ScrewAxis:
    """One request. Its `request` has the `drive` filled in."""

    def __init__(self, request: AxisRequest, load: BallScrew, sizers: Sizers) -> None:
        self._sizers, self._couplings = sizers, sizers.couplings.sharing_one_chooser()
        refuse_too_many_parts(request, load, MAX_SCREW_SEGMENTS)
        wanted = sizers.screws.wanted(load)
        assumptions: list[Assumption] = []
        self._drive = assume(assumptions, "/drive", request.drive, "direct")
        load = completed(load, assumptions)
        demands = GuideDemands(
            request.required_life_h, request.safety_factor, request.ambient_c, False, request.max_utilization
        )
        self._guide = sizers.gearheads.jobs.guides.fit(load, demands, assumptions)
        accuracy = Accuracy(*(getattr(request, name) for name in _ACCURACY_FIELDS))
        self._screw_job = screw_job(
            load,
            load.carriage([]).with_blocks(self._guide.burden if self._guide else NO_BLOCKS).thrust(),
            safety_factor=request.safety_factor or 1.0,
            required_life_h=request.required_life_h,
            emergency_nm=request.emergency_torque_nm or 0.0,
            accuracy=accuracy,
            wants_stiffness=request.min_frequency_hz is not None,
            max_utilization=request.max_utilization or 1.0,
            ambient_c=request.ambient_c,
            assumptions=assumptions,
        )
        self._screws = [each for each in wanted if self._screw_job.can_turn(each.part.lead_mm)] or wanted
        self._backlash_arcmin = request.max_backlash_arcmin
        if self._drive != "direct" and accuracy.is_asked():
            self._backlash_arcmin = assume(
                assumptions, "/max_backlash_arcmin", request.max_backlash_arcmin, USUAL_BACKLASH_ARCMIN
            )
        self.request = replace(request, drive=self._drive, **dict.fromkeys(_ACCURACY_FIELDS))
        self._assumptions = assumptions
        self._load_jobs: dict[tuple[str, bool], GearheadJob] = {}

    def add_first_screw(self, result: AxisResult) -> GearheadJob:
        """Name the first train's screw in a note on a miss. Gives the load as it is with that screw."""
        bills = (train.bill_of_materials for train in result.candidates)
        model = next((item.model for bill in bills for item in bill if item.role == "screw"), None)
        screw = next((each for each in self._screws if each.part.model == model), self._screws[-1])
        if model is not None and result.candidates[0].verdict == "fail":
            result.note = f"{result.note} Its screw is {model}."
        return self._load_job(self._element(screw), geared=False)

    def job(self) -> AxisJob:
        """What the search needs. The rules, the motors and the defaults are those of the thickest screw, as of any.

        The job refers to this axis, so the axis must not keep it: the garbage collector does not look into a job.
        """
        thickest = self._element(max(self._screws, key=lambda each: (each.part.diameter_mm, each.part.lead_mm)))
        request = self._request_with(thickest, geared=False)
        load = self._load_job(thickest, geared=False)
        usual = rotary_job(request, load, self._sizers.gearheads, self._couplings, self._sizers.motors)
        # No one shaft bounds every screw's, so the search starts from none, and each layout brings its own.
        ranking = Ranking(request.distinct, request.max_utilization)
        return replace(
            usual,
            search=TrainSearch(AT_REST, Demand(), axis_rules(request, load.rules), ranking),
            layouts=self._geared_layouts,
            direct=Repeatable(self._direct_layouts(list(usual.direct))),
            assumptions=self._assumptions + usual.assumptions,
        )

    def _element(self, screw: ListedScrew, backlash_arcmin: float | None = None) -> CatalogScrewElement:
        job = self._screw_job
        pairs = self._sizers.screws.supports(screw.part.model, job.demand.ends, job.support)
        if (end_mm := self.request.driven_shaft_mm) is not None and not job.load.stages:
            pairs = [pair for pair in pairs if end_mm <= pair.fixed.journal_mm]
        return CatalogScrewElement(job, screw, pairs, backlash_arcmin)

    def _request_with(self, screw: CatalogScrewElement, geared: bool) -> AxisRequest:
        """The request for an ordinary load. A motor that turns the screw itself does so through a coupling."""
        request = replace(self.request, load=screw.as_load())
        if geared:
            unused = dict.fromkeys(name for name in ("driven_shaft_mm", *COUPLING_FIELDS) if name != "min_frequency_hz")
            return replace(request, max_backlash_arcmin=self._backlash_arcmin, **unused)
        if self._drive == "geared" or request.driven_shaft_mm is not None or self._screw_job.load.stages:
            return request
        return replace(request, driven_shaft_mm=screw.shaft_end_mm())

    def _load_job(self, screw: CatalogScrewElement, geared: bool) -> GearheadJob:
        """The load's cycle with this screw. It is worked out once."""
        if (key := (screw.screw.part.model, geared)) not in self._load_jobs:
            request = part_request(self._request_with(screw, geared), GearheadRequest)
            drag_nm = screw.own_drag_nm() / self._screw_job.stage_ratio
            nuts_kg, jobs = screw.screw.nut_mass_kg() * (self._screw_job.load.drives or 1), self._sizers.gearheads.jobs
            self._load_jobs[key] = jobs.with_catalog_screw(request, self._guide, drag_nm, nuts_kg)
        return self._load_jobs[key]

    def _axis_job(self, screw: CatalogScrewElement, geared: bool) -> AxisJob:
        sizers, request, load = self._sizers, self._request_with(screw, geared), self._load_job(screw, geared)
        return rotary_job(request, load, sizers.gearheads, self._couplings, sizers.motors, first=[screw])

    def _direct_layouts(self, usual: Sequence[Layouts]) -> Iterator[TrainLayout]:
        """One for each screw. Until the search looks closely at it, it holds only what bounds its trains.

        With `distinct` each diameter and lead is returned once, unless the request leaves only one of them.
        """
        if not usual:
            return
        guide = [self._guide.element] if self._guide else []
        blocks, rules = self._guide.burden if self._guide else NO_BLOCKS, [each.rules for each in self._screws]
        ideal = IdealScrew(self._screw_job, blocks, rules, self.request.amplifier is not None)
        chooser = None if self._screw_job.load.stages else next(iter(self._couplings.shared or ()), None)
        one_size = len({(each.part.diameter_mm, each.part.lead_mm) for each in self._screws}) == 1
        for screw in self._screws:
            part, element = screw.part, self._element(screw)
            yield TrainLayout(
                (element, *guide, *([_EndCoupling(chooser, element, self.request.driven_shaft_mm)] if chooser else [])),
                usual[0].motors,
                partial(ideal.bounds, element),
                f"{part.diameter_mm:g} × {part.lead_mm:g}",
                weight=Weight(MAKE_ORDER[part.make], part.diameter_mm),
                by_power=one_size,
                in_full=partial(self._direct_layout, element),
            )

    def _direct_layout(self, screw: CatalogScrewElement) -> TrainLayout:
        [layout] = each_layout(self._axis_job(screw, geared=False).direct)
        return layout

    def _geared_layouts(self, every: bool) -> Iterator[Layouts]:
        if self._drive == "direct":
            return
        for screw in self._best_of_each_lead(every):
            yield from self._axis_job(screw, geared=True).layouts(every)

    def _best_of_each_lead(self, every: bool) -> Iterator[CatalogScrewElement]:
        """The first screw of each lead that passes, or else that lead's nearest to passing.

        Behind a gearhead, a larger screw of the same lead would only add to the load. So it is offered only if it is
        the first that keeps within `max_utilization`, and leaves the gearhead room within `min_frequency_hz`.
        """
        passed: set[float] = set()
        with_room: set[float] = set()
        nearest: dict[float, CatalogScrewElement] = {}
        for screw in self._screws:
            checkpoint()
            if (lead_mm := screw.part.lead_mm) in with_room:
                continue
            element = self._element(screw, self._backlash_arcmin or 0.0)
            if (least := element.best_case(None, False).utilization) > FULL:
                is_no_nearer = lead_mm in passed or (lead_mm in nearest and nearest[lead_mm].shortfall() <= least)
                if is_no_nearer or not every:
                    continue
            best = element.best_case(None, True)
            frequency_share = self._frequency_share(element) if best.may_pass else 0.0
            if not best.may_pass or frequency_share > FULL:
                nearest[lead_mm] = min(nearest.get(lead_mm, element), element, key=CatalogScrewElement.shortfall)
                continue
            if best.load_utilization <= self._screw_job.max_utilization * FULL and frequency_share <= EVEN_SHARE:
                with_room.add(lead_mm)
            if lead_mm in with_room or lead_mm not in passed:
                passed.add(lead_mm)
                yield element
        yield from (element for lead_mm, element in nearest.items() if lead_mm not in passed)

    def _frequency_share(self, screw: CatalogScrewElement) -> float:
        """`min_frequency_hz` over the frequency that this screw is sure to reach on a rigid gearhead, or else 0."""
        if (wanted_hz := self.request.min_frequency_hz) is None:
            return 0.0
        job, sized, nut_n_um = self._screw_job, screw.screw, screw.mounted().axial_stiffness_n_um
        if nut_n_um is not None and not job.load.stages:  # With less than the true mass, to spare working out the load.
            inertia_kgm2 = screw.least_demand(Demand()).inertia_kgm2
            shaft = sized.part.root_diameter_mm, sized.lengths.whole_mm, job.demand.ends
            if (least_share := wanted_hz / sure_screw_hz(*shaft, nut_n_um, job.thrust.moving_kg, inertia_kgm2)) > FULL:
                return least_share
        reached_hz = self._load_job(screw, geared=True).springs.least_hz
        return wanted_hz / reached_hz if reached_hz else 0.0
