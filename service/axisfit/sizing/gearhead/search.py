"""Gearhead sizing: checks named gearheads, or searches every series at once."""

from collections.abc import Iterable
from math import inf

from axisfit.catalog.gearheads import Gearhead, Output
from axisfit.catalog.order_code import Options
from axisfit.catalog.store import Catalog
from axisfit.errors import TooLargeError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.methods.gearhead import GearheadDuty
from axisfit.series import GEARHEAD_METHODS
from axisfit.series.custom.gearhead_ratings import USUAL_EXPONENT, gearhead_from
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.gearhead.element import GearheadDetails, GearheadElement, duty_with, fit_of, offers_ratio, output_of
from axisfit.sizing.gearhead.job import GearheadJob, GearheadJobs
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.result import GearheadCandidate, GearheadResult
from axisfit.sizing.gearhead.way_up import way_up_elements
from axisfit.sizing.load.working import load_working
from axisfit.sizing.motor_input import assume_ratio, driving_motor
from axisfit.sizing.naming import NO_OPTIONS, Names
from axisfit.sizing.ranking import RULED_OUT, search
from axisfit.sizing.results import all_not_checked, as_candidate, errata_in_full, why_nothing_passes
from axisfit.train.chain import judge_chain
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import VERDICT_ONLY, WITH_RANGES, Detail, Element, answer_detail
from axisfit.train.motor import motor_elements

MAX_SEGMENT_CHECKS = 2_000_000


def smallest_first(parts: Iterable[Gearhead]) -> list[Gearhead]:
    """By the frame's top peak rating, then the highest ratio, then the lowest motor power.

    A part with no frame is one of its own, and one with no torque rating comes last.
    """
    parts = list(parts)
    top_nm: dict[tuple[str, str], float] = {}
    for part in parts:
        frame = part.series, part.frame or part.model
        top_nm[frame] = max(top_nm.get(frame, 0.0), part.peak_torque_nm or part.rated_torque_nm or 0.0)

    def size(part: Gearhead) -> tuple[float, float, float, str]:
        return top_nm[part.series, part.frame or part.model] or inf, -part.ratio, part.motor_power_w or 0.0, part.model

    return sorted(parts, key=size)


def _reach(part: Gearhead) -> tuple[float, float]:
    """The torque and the speed at the output above which the part fails, whatever else the load is."""
    margin = FULL * FULL
    top_rpm = (part.max_input_speed_rpm or inf) / part.ratio
    return GEARHEAD_METHODS[part.series].top_peak_nm(part) * margin, top_rpm * margin


def _judged(
    job: GearheadJob, part: Gearhead, options: Options, motor: DriveMotor | None, detail: Detail
) -> GearheadCandidate:
    elements: list[Element] = [
        *job.elements,
        GearheadElement(job, part, options),
        *way_up_elements(job, part, options),
        *motor_elements(job.shaft, motor, job.rules),
    ]
    train = judge_chain(job.shaft, elements, motor, detail)
    candidate = as_candidate(GearheadCandidate, train)
    if detail.working and (gearhead := train.details(GearheadDetails)) is not None:
        candidate.rating_curve = gearhead.rating_curve
    return candidate


class GearheadSizer:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.names = Names(catalog, "gearhead", catalog.gearheads)
        self.jobs = GearheadJobs(catalog)
        self.parts = smallest_first(catalog.gearheads.values())
        self._bounds = {series: method.bound for series, method in GEARHEAD_METHODS.items()}
        self._unrated = {model for model, part in catalog.custom["gearhead"].items() if not part.may_pass()}
        self._reach = {part.model: _reach(part) for part in self.parts}

    def __call__(self, request: GearheadRequest) -> GearheadResult:
        catalog, explain = self.catalog, request.explain
        job = self.jobs.make(request)
        motor = None if request.motor is None else driving_motor(catalog, request.motor, job.assumptions)
        if motor is not None and request.max_inertia_ratio is None and job.shaft.load_inertia_kgm2 is not None:
            assume_ratio(job.assumptions, motor)
        named, note = self.named(job), None
        if named is not None and len(named) * len(job.machine.load.segments) > MAX_SEGMENT_CHECKS:
            raise TooLargeError("/models", f"Models × segments may come to {MAX_SEGMENT_CHECKS:,} at most.")
        if named is None:
            candidates = self._search(job, motor)
            note = why_nothing_passes(candidates)
            self.assume_options(job, (candidate.model for candidate in candidates))
        else:
            candidates = [_judged(job, part, options, motor, answer_detail(explain)) for part, options in named]
            self.assume_options(job, (part.model for part, options in named if options.output is None))
        result = GearheadResult(
            catalog_version=catalog.version,
            assumptions=job.assumptions,
            not_checked=all_not_checked(job.not_checked, candidates),
            note=note,
            candidates=candidates,
        )
        if explain:
            result.errata = errata_in_full(catalog, candidates)
            result.load, result.working = job.machine.load, load_working(request.load, job.blocks)
        return result

    def named(self, job: GearheadJob) -> list[tuple[Gearhead, Options]] | None:
        """The parts that the request names, or the one that it gives by its ratings. None asks for a search."""
        if (given := job.request.gearhead) is None:
            return self.names.named(job.request)
        assume(job.assumptions, "/gearhead/life_exponent", given.life_exponent, USUAL_EXPONENT)
        return [(gearhead_from(given), NO_OPTIONS)]

    def assume_options(self, job: GearheadJob, models: Iterable[str]) -> None:
        """Records the default output and backlash, if one of these models has a choice."""
        outputs: tuple[Output, ...] = ()
        backlash = None
        for model in () if job.request.gearhead else models:
            part = self.catalog.gearheads[model]
            if len(part.outputs) > 1:
                outputs = outputs or part.outputs
            if part.min_backlash_arcmin != part.backlash_arcmin:
                backlash = backlash or part.backlash_arcmin
        if outputs and job.request.output is None:
            job.assumptions.append(Assumption("/output", outputs[0], "Where a series has a choice."))
        if backlash and job.request.max_backlash_arcmin is None:
            job.assumptions.append(Assumption("/max_backlash_arcmin", backlash, "The grade, where there is a choice."))

    def wanted(self, request: GearheadRequest) -> list[Gearhead]:
        """The parts of the series asked for and, if there are any, only those with the ratio and output."""
        parts = self.parts
        if request.series is not None:
            series = self.names.series(request.series)
            parts = [part for part in parts if part.series in series]
        if request.min_ratio is None and request.max_ratio is None and request.output is None:
            return parts
        output = request.output
        return [p for p in parts if offers_ratio(p, request) and output in (None, *(p.outputs or [output]))] or parts

    def in_reach(self, parts: list[Gearhead], duty: GearheadDuty) -> list[Gearhead]:
        """Without those that are sure to be too weak or too slow."""
        reach, peak_nm, speed_rpm = self._reach, duty.cycle.peak_torque_nm, duty.cycle.max_speed_rpm
        return [p for p in parts if peak_nm <= (most := reach[p.model])[0] and speed_rpm <= most[1]]

    def _search(self, job: GearheadJob, motor: DriveMotor | None) -> list[GearheadCandidate]:
        request, bounds = job.request, self._bounds
        duty = duty_with(job, motor)
        max_backlash = request.max_backlash_arcmin

        def bound(part: Gearhead) -> float:
            if motor and (fit := fit_of(job, motor, part, output_of(part, request.output))) and fit.basis == "none":
                return RULED_OUT
            least = bounds[part.series](part, duty)
            return least if max_backlash is None else max(least, (part.min_backlash_arcmin or 0.0) / max_backlash)

        def assess(
            part: Gearhead, detail: Detail = WITH_RANGES if motor is None else VERDICT_ONLY
        ) -> GearheadCandidate:
            return _judged(job, part, NO_OPTIONS, motor, detail)

        limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        parts, unrated = self.wanted(request), self._unrated
        found = search(self.in_reach(parts, duty), bound, assess, limit, lambda part: part.model not in unrated, parts)
        for place, candidate in enumerate(found):
            # The ranges of a motor's needs are costly, so only the candidates that are returned get them.
            if request.explain or (motor is not None and any(check.status == "unknown" for check in candidate.checks)):
                found[place] = assess(self.catalog.gearheads[candidate.model], answer_detail(request.explain))
        return found
