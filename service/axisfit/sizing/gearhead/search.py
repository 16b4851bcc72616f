"""Gearhead sizing: checks named gearheads, or searches every series at once."""

from collections.abc import Iterable
from functools import cache
from math import inf
from typing import NamedTuple

from axisfit.catalog.gearheads import Gearhead, Output
from axisfit.catalog.order_code import Options
from axisfit.catalog.rated_gearheads import MakerGearhead
from axisfit.catalog.store import Catalog
from axisfit.errors import TooLargeError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.methods.rated_gearhead import USUAL_EXPONENT
from axisfit.series import GEARHEAD_METHODS
from axisfit.series.custom.gearhead_ratings import gearhead_from
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.gearhead.any_gearhead import AnyGearhead
from axisfit.sizing.gearhead.element import GearheadDetails, GearheadElement, duty_with, fit_of, least_utilization
from axisfit.sizing.gearhead.index import GearheadIndex, PartSet, load_of
from axisfit.sizing.gearhead.job import GearheadJob, GearheadJobs
from axisfit.sizing.gearhead.order import smallest_first
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.result import GearheadCandidate, GearheadResult
from axisfit.sizing.gearhead.way_up import way_up_elements
from axisfit.sizing.gearhead.wishes import output_of
from axisfit.sizing.load.working import load_working
from axisfit.sizing.motor_input import assume_ratio, driving_motor
from axisfit.sizing.naming import NO_OPTIONS, Names
from axisfit.sizing.ranking import RULED_OUT, Look, search
from axisfit.sizing.results import all_not_checked, as_candidate, errata_in_full, why_nothing_passes
from axisfit.train.chain import Train, judge_chain
from axisfit.train.drive_bounds import DriveBounds
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import VERDICT_ONLY, WITH_RANGES, BestCase, Detail, Element, answer_detail
from axisfit.train.motor import motor_elements, motor_may_pass
from axisfit.train.motor_envelope import envelope_of

MAX_SEGMENT_CHECKS = 2_000_000


class _Chain(NamedTuple):
    """The `elements` from the load to the motor, and the one of them that is the `gearhead`."""

    elements: list[Element]
    gearhead: GearheadElement


def _chain(job: GearheadJob, part: Gearhead, options: Options, motor: DriveMotor | None) -> _Chain:
    gearhead = GearheadElement(job, part, options)
    drive = motor_elements(job.shaft, motor, job.rules)
    return _Chain([*job.elements, gearhead, *way_up_elements(job, part, options), *drive], gearhead)


def _as_candidate(train: Train, detail: Detail) -> GearheadCandidate:
    candidate = as_candidate(GearheadCandidate, train)
    if detail.working and (gearhead := train.details(GearheadDetails)) is not None:
        candidate.rating_curve = gearhead.rating_curve
    return candidate


class Wanted(NamedTuple):
    """The parts that a request leaves to choose from, in the index that has them in its order."""

    among: GearheadIndex
    parts: PartSet


class GearheadSizer:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.names = Names(catalog, "gearhead", catalog.gearheads)
        self.jobs = GearheadJobs(catalog)
        parts = catalog.gearheads.values()
        self._grades_arcmin = sorted({part.backlash_arcmin for part in parts if isinstance(part, MakerGearhead)})
        self._index_up_to = cache(lambda grade_arcmin: GearheadIndex(smallest_first(parts, grade_arcmin)))
        self._index_up_to(inf)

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
            chains = (_chain(job, part, options, motor).elements for part, options in named)
            detail = answer_detail(explain)
            candidates = [_as_candidate(judge_chain(job.shaft, each, motor, detail), detail) for each in chains]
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

    def wanted(self, request: GearheadRequest) -> Wanted:
        """The parts of the series asked for and, if there are any, only those with the ratio and output."""
        grade_arcmin = inf
        if request.max_backlash_arcmin is not None:  # The order changes only at the makers' standard grades.
            most_arcmin = request.max_backlash_arcmin * FULL
            grade_arcmin = max((grade for grade in self._grades_arcmin if grade <= most_arcmin), default=0.0)
        index = self._index_up_to(grade_arcmin)
        return Wanted(
            index, index.wanted(request, None if request.series is None else self.names.series(request.series))
        )

    def _search(self, job: GearheadJob, motor: DriveMotor | None) -> list[GearheadCandidate]:
        request, duty = job.request, duty_with(job, motor)
        max_backlash = request.max_backlash_arcmin

        def bound(part: Gearhead) -> float:
            if motor and (fit := fit_of(job, motor, part, output_of(part, request.output))) and fit.basis == "none":
                return RULED_OUT
            return least_utilization(job, part, duty)

        chains: dict[str, _Chain] = {}
        lacking_ranges: set[str] = set()

        def chain(part: Gearhead) -> _Chain:
            return chains.get(part.model) or chains.setdefault(part.model, _chain(job, part, NO_OPTIONS, motor))

        def closer_looks(motor: DriveMotor) -> list[Look[Gearhead]]:
            """First at the motor behind any gearhead of the part's ratio, and then at the part itself."""
            drive, envelope = DriveBounds(job.rules), envelope_of(motor)

            @cache
            def of_ratio(ratio: float) -> list[BestCase]:
                return drive.with_one_motor((), AnyGearhead(job, ratio, ratio).shaft_bounds, envelope)

            def of_part(part: Gearhead) -> list[BestCase]:
                elements, gearhead = chain(part)
                return drive.with_one_motor(elements, gearhead.shaft_bounds, envelope)

            return [lambda part: [*of_ratio(part.ratio), BestCase(least_utilization(job, part, duty))], of_part]

        def assess(
            part: Gearhead, detail: Detail = WITH_RANGES if motor is None else VERDICT_ONLY
        ) -> GearheadCandidate:
            train = judge_chain(job.shaft, chain(part).elements, motor, detail)
            if not detail.ranges and train.lacks_ranges:
                lacking_ranges.add(part.model)
            return _as_candidate(train, detail)

        def may_pass(part: Gearhead) -> bool:
            if not (motor_may_pass(motor, job.rules) and GEARHEAD_METHODS[part.series].may_pass(part, duty)):
                return False
            fit = None if motor is None else fit_of(job, motor, part, output_of(part, request.output))
            return fit is None or fit.basis != "unknown"

        limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        index, wanted = self.wanted(request)
        parts = index.within(wanted, load_of(job.duty), max_backlash)
        if motor is not None:
            parts = index.taking(parts, self.catalog.fits.shaft_mm(motor))
        rings = index.rings(wanted, job.duty, max_backlash)
        looks = () if motor is None else closer_looks(motor)
        found = search(index.each(parts), bound, assess, limit, may_pass, miss_rings=rings, closer_looks=looks)
        for place, candidate in enumerate(found):
            # The ranges of a motor's needs are costly, so only the candidates that are returned get them.
            if request.explain or candidate.model in lacking_ranges:
                found[place] = assess(self.catalog.gearheads[candidate.model], answer_detail(request.explain))
        return found
