"""Axis sizing: from the machine to ranked, orderable drive trains."""

from collections.abc import Callable
from functools import lru_cache
from itertools import zip_longest

from msgspec.structs import replace

from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import assume
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.axis.headroom import headroom_of, refuse_too_many_trials
from axisfit.sizing.axis.job import AxisJob, Couplings
from axisfit.sizing.axis.kept_train import confirm_kept, faults_at_parts, keeping
from axisfit.sizing.axis.linear import linear_job
from axisfit.sizing.axis.motors import MotorChoice
from axisfit.sizing.axis.pairing import JudgedTrain
from axisfit.sizing.axis.request import AxisRequest, part_request
from axisfit.sizing.axis.result import AxisResult, DriveTrain
from axisfit.sizing.axis.rotary import rotary_job
from axisfit.sizing.axis.screw_axis import ScrewAxis, Sizers
from axisfit.sizing.axis.screw_ends import Screws
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.coupling.search import CouplingSizer
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.search import GearheadSizer
from axisfit.sizing.load.working import load_working
from axisfit.sizing.results import DIRECT, all_not_checked, errata_in_full, why_nothing_passes
from axisfit.sizing.screw.choice import ScrewChoice
from axisfit.train.link import VERDICT_ONLY, Detail, FixedElement, answer_detail

_OF_A_GEARHEAD = ("emergency_torque", "moment", "radial_load", "axial_load", "bearing_life", "backlash")
_NO_FIT = "This motor fits none of these parts. Gearhead sizing and actuator life say why, for a part in `models`."
_NO_PAIR = "None of these motors both fits one of these parts and has a rated torque in the catalog."
_NO_PAIR_ON_SUPPLY = "None of these motors is both rated for this supply and fits one of these parts."


Mounted = Callable[[AxisRequest], AxisRequest]


def _failing_whatever_drives_it(judged: JudgedTrain) -> str | None:
    """The guide or the machine in words, if the train fails only there. Its own parts are then not to blame."""
    links = zip_longest(judged.layout.elements, judged.train.links)
    failing = [(element, link) for element, link in links if any(check.status == "fail" for check in link.checks)]
    if not failing or not all(isinstance(element, FixedElement) for element, _ in failing):
        return None
    limiting = judged.train.limiting_check
    link = next(link for _, link in failing if any(check.id == limiting for check in link.checks))
    rail = next((item for item in link.items if item.role == "rail"), None)
    return "The machine itself" if rail is None else f"The guide, {rail.model},"


@lru_cache(maxsize=1)
def axis_sizer(catalog: Catalog) -> "AxisSizer":
    """Axis sizing and machine sizing share one sizer, with its pools of motors."""
    return AxisSizer(catalog)


class AxisSizer:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._gearheads = GearheadSizer(catalog)
        self._actuators = ActuatorSizer(catalog)
        self._couplings = Couplings(catalog, CouplingSizer(catalog))
        self._screws = Screws(self._actuators.parts, catalog.database.dicts("screw_ends"))
        self._motors = MotorChoice(catalog)
        self._for_screws = Sizers(ScrewChoice(catalog), self._gearheads, self._couplings, self._motors)

    def size(self, request: AxisRequest, as_mounted: Mounted = lambda request: request) -> AxisResult:
        """In a machine of several axes, `as_mounted` adds what the other axes put on this one."""
        if request.headroom:
            refuse_too_many_trials(request)
        result = self._sized(as_mounted(request), answer_detail(request.explain))
        if request.headroom:

            def judge(changed: AxisRequest) -> DriveTrain | None:
                return next(iter(self._sized(as_mounted(changed), VERDICT_ONLY).candidates), None)

            for train in result.candidates:
                train.headroom = headroom_of(replace(request, parts=train.parts, explain=False), judge)
        return result

    def _sized(self, request: AxisRequest, detail: Detail) -> AxisResult:
        """The trains that a search finds, or the one that the request's `parts` name."""
        if (parts := request.parts) is None:
            return self._search(request, detail)
        names = self._actuators.names if request.load is None else self._gearheads.names
        with faults_at_parts(request, parts):
            result = self._search(keeping(request, parts, names), detail)
        for train in result.candidates:
            confirm_kept(self._catalog, request, parts, train)
        return result

    def _search(self, request: AxisRequest, detail: Detail) -> AxisResult:
        if request.load is None:
            job = linear_job(request, self._actuators, self._screws, self._couplings, self._motors)
            return self._answer(request, job, detail)
        if isinstance(request.load, BallScrew) and request.load.from_catalog:
            axis = ScrewAxis(request, request.load, self._for_screws)
            result = self._answer(axis.request, axis.job(), detail)
            load = axis.add_first_screw(result)
        else:
            load = self._gearheads.jobs.make(part_request(request, GearheadRequest), True, request.max_utilization)
            job = rotary_job(request, load, self._gearheads, self._couplings, self._motors)
            result = self._answer(request, job, detail)
        self._gearheads.assume_options(load, (each.model for each in result.candidates if each.series != DIRECT))
        if request.explain:
            result.load, result.working = load.machine.load, load_working(load.request.load, load.blocks)
        return result

    def _answer(self, request: AxisRequest, job: AxisJob, detail: Detail) -> AxisResult:
        geared_only = request.drive in (None, "geared")
        limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        judged = job.search.best(job.layouts, () if geared_only else job.direct, limit)
        trains = [job.search.finished(each, detail) for each in judged]
        no_pair = _NO_PAIR if request.supply_v is None else _NO_PAIR_ON_SUPPLY
        no_train = no_pair if request.motor is None else _NO_FIT
        kept = request.parts is not None and request.parts.motor is not None
        notes = [why_nothing_passes(trains, _failing_whatever_drives_it(judged[0]), kept) if trains else no_train]
        if (
            geared_only
            and request.parts is None
            and not (trains and trains[0].verdict == "pass")
            and (alone := job.search.first_pass(job.direct))
        ):
            name = alone.model or alone.name or "custom"
            notes.append(f"A motor alone would do, such as {name}: set `drive` to direct or any.")
        not_checked = [id for id in job.not_checked if id != "regeneration" or request.supply_v is None]
        if trains and all(train.series == DIRECT for train in trains):
            not_checked = [id for id in not_checked if id not in _OF_A_GEARHEAD]
        if trains and all(any(check.id == "backlash" for check in train.checks) for train in trains):
            not_checked = [id for id in not_checked if id != "backlash"]  # A screw's accuracy asks for it too.
        return AxisResult(
            catalog_version=self._catalog.version,
            assumptions=job.assumptions,
            not_checked=all_not_checked(not_checked, trains),
            note=" ".join(filter(None, notes)) or None,
            errata=errata_in_full(self._catalog, trains) if request.explain else None,
            candidates=trains,
        )
