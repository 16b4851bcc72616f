"""Actuator life: checks named actuators, one given by its ratings, or searches the catalog."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import inf

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.motors import Motor
from axisfit.catalog.order_code import Options
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.methods.actuator import Ratings, ratings_of
from axisfit.series import ACTUATOR_METHODS, CUSTOM
from axisfit.sizing.actuator.alone import errata_alone, judge_alone
from axisfit.sizing.actuator.element import ActuatorDetails, ActuatorElement, least_utilization
from axisfit.sizing.actuator.job import ActuatorJob, make_job
from axisfit.sizing.actuator.ratings import given_actuator
from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.actuator.result import ActuatorCandidate, ActuatorResult
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.coupling import search as couplings
from axisfit.sizing.motor_input import assume_ratio, driving_motor
from axisfit.sizing.naming import NO_OPTIONS, Names
from axisfit.sizing.ranking import RULED_OUT, search
from axisfit.sizing.results import all_not_checked, as_candidate, errata_in_full, why_nothing_passes
from axisfit.sizing.work_limits import MAX_SLIDE_SEGMENTS, refuse_too_many_parts
from axisfit.train.chain import judge_chain
from axisfit.train.drive_bounds import DriveBounds
from axisfit.train.drive_motor import PEAK_MULTIPLES, DriveMotor
from axisfit.train.link import AT_REST, VERDICT_ONLY, BestCase, Detail, answer_detail
from axisfit.train.motor import drive_elements, motor_may_pass
from axisfit.train.motor_envelope import envelope_of


def smallest_first(parts: Iterable[Actuator]) -> list[Actuator]:
    """By frame, then rail length, then fewer blocks, then the less precise grade, which costs less.

    A frame's size is the highest rating among its guides, and a grade's precision is its worst repeatability.
    """
    parts = list(parts)
    frame_n: defaultdict[tuple[str, str], float] = defaultdict(float)
    grade_mm: defaultdict[tuple[str, str, str], float] = defaultdict(float)
    for part in parts:
        frame, grade = (part.series, part.frame), (part.series, part.frame, part.grade)
        frame_n[frame] = max(frame_n[frame], part.guide.dynamic_load_n or 0.0)
        if part.grade:
            grade_mm[grade] = max(grade_mm[grade], part.repeatability_mm or 0.0)

    def size(part: Actuator) -> tuple[float, float, int, float, str]:
        rating_n, spread_mm = frame_n[part.series, part.frame], grade_mm[part.series, part.frame, part.grade]
        return rating_n or inf, part.rail_length_mm, part.guide.blocks, -spread_mm, part.model

    return sorted(parts, key=size)


def _long_and_fast_enough(parts: list[Actuator], job: ActuatorJob) -> Iterator[Actuator]:
    """The parts without those that are sure to be too short or too slow. A search that stops early reads no further."""
    length_mm, speed_mm_s = job.cycle.travel_mm / FULL**2, job.cycle.top_speed_mm_s / FULL**2
    return (p for p in parts if length_mm <= (p.max_stroke_mm or inf) and speed_mm_s <= (p.max_speed_mm_s or inf))


class ActuatorSizer:
    """Answers actuator life for one catalog. Axis sizing takes its actuators from here too."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.names = Names(catalog, "actuator", catalog.actuators)
        self.parts = smallest_first(catalog.actuators.values())
        self._series = sorted({part.series for part in self.parts})
        self._load_factors = {
            series: ACTUATOR_METHODS[series].load_factors(catalog.database) for series in (*self._series, CUSTOM)
        }
        self._guides = ACTUATOR_METHODS[CUSTOM].named_guides(catalog.database)
        self._guide_errata = [each for each in catalog.errata.values() if (each.row or "").startswith("name=")]
        self._couplings = couplings.smallest_first(catalog.couplings.values())
        self._errata_alone = {part.model: errata_alone(part) for part in self.parts}
        shared: dict[tuple[str, Ratings], Ratings] = {}
        self.ratings = {p.model: shared.setdefault((p.series, ratings_of(p)), ratings_of(p)) for p in self.parts}

    def job(
        self, request: ActuatorRequest, named: list[tuple[Actuator, Options]] | None, whole_axis: bool = False
    ) -> ActuatorJob:
        """The request worked out for the series that it may use, and for no other."""
        if request.move is None:
            refuse_too_many_parts(request, request, MAX_SLIDE_SEGMENTS, 0 if whole_axis else len(named or ()))
        if request.ratings is not None:
            if named is not None or request.series is not None:
                raise InputError("/ratings", "Give ratings, or else models or series of the catalog, not both.")
            in_use = [CUSTOM]
        elif named is not None:
            in_use = [part.series for part, _ in named]
        else:
            in_use = self._series if request.series is None else sorted(self.names.series(request.series))
        return make_job(self.catalog, request, {series: self._load_factors[series] for series in in_use}, whole_axis)

    def __call__(self, request: ActuatorRequest) -> ActuatorResult:
        catalog, explain, named = self.catalog, request.explain, self.names.named(request)
        job = self.job(request, named)
        motor = None if request.motor is None else driving_motor(catalog, request.motor, job.assumptions)
        if motor is not None and request.max_inertia_ratio is None:
            assume_ratio(job.assumptions, motor)
        coupling_kgm2 = 0.0 if motor is None else self._coupling_inertia(job, motor)
        detail, has_drive = answer_detail(explain), motor is not None or job.rules.max_speed_rpm is not None

        lacking_ranges: set[str] = set()

        def judged(part: Actuator, options: Options = NO_OPTIONS, detail: Detail = detail) -> ActuatorCandidate:
            by_model = options is NO_OPTIONS and job.by_series[part.series].method.ratings_at is None
            if by_model and not (has_drive or detail.working):
                return judge_alone(job, part, self.ratings[part.model], self._errata_alone[part.model])
            drive = drive_elements(job.rules) if has_drive or job.load_falls else []
            ratings = ratings_of(part) if request.ratings else self.ratings[part.model]
            element = ActuatorElement(job, part, ratings, options, coupling_kgm2)
            train = judge_chain(AT_REST, [element, *drive], motor, detail)
            if not detail.ranges and train.lacks_ranges:
                lacking_ranges.add(part.model)
            candidate = as_candidate(ActuatorCandidate, train)
            if (actuator := train.details(ActuatorDetails)) is not None:
                candidate.bracket, candidate.cycle = actuator.bracket, actuator.cycle
                candidate.recommended_couplings = actuator.recommended_couplings
            return candidate

        note = None
        if request.ratings is not None:
            part = given_actuator(request.ratings, job, self._guides, self._guide_errata)
            candidates = [judged(part)]
        elif named is not None:
            candidates = []
            for place, (part, options) in enumerate(named):
                if None not in (options.cover, request.cover) and options.cover != request.cover:
                    raise InputError(f"/models/{place}", "This order code and `cover` disagree.")
                candidates.append(judged(part, options))
        else:
            limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
            parts, least = self.wanted(request), self._least_utilization(job, motor)
            candidates = search(
                _long_and_fast_enough(parts, job),
                least,
                partial(judged, detail=answer_detail(False) if motor is None else VERDICT_ONLY),
                limit,
                None if motor_may_pass(motor, job.rules) else lambda part: False,
                parts,
                closer_looks=() if motor is None else [self._best_cases(job, motor, coupling_kgm2)],
            )
            for place, each in enumerate(candidates):
                # The ranges of a motor's needs are costly, so only the candidates that are returned get them.
                if explain or each.model in lacking_ranges:
                    candidates[place] = judged(catalog.actuators[each.model])
            note = why_nothing_passes(candidates)
        if request.cover is None and (named is None or any(options.cover is None for _, options in named)):
            job.assumptions.append(Assumption("/cover", False))
        own_omissions = [each for each in candidates if each.not_checked]
        return ActuatorResult(
            catalog_version=catalog.version,
            assumptions=job.assumptions,
            not_checked=all_not_checked(job.not_checked, candidates) if own_omissions else job.not_checked,
            note=note,
            errata=errata_in_full(catalog, candidates) if explain else None,
            candidates=candidates,
        )

    def wanted(self, request: ActuatorRequest) -> list[Actuator]:
        if request.series is None:
            return self.parts
        series = self.names.series(request.series)
        return [part for part in self.parts if part.series in series]

    def _least_utilization(self, job: ActuatorJob, motor: Motor | None) -> Callable[[Actuator], float]:
        """For this request, a cheap figure that is never above a part's highest utilization."""
        ratings, fits = self.ratings, self.catalog.fits

        def least(part: Actuator) -> float:
            if motor is not None and ACTUATOR_METHODS[part.series].ratings_at is None:
                fit = fits.actuator(motor, part)
                if fit.basis == "none":
                    return RULED_OUT
            return least_utilization(job, part, ratings[part.model])

        return least

    def _best_cases(
        self, job: ActuatorJob, motor: DriveMotor, coupling_kgm2: float
    ) -> Callable[[Actuator], list[BestCase]]:
        """For this request, the best cases of a part and of its motor. They take the same time for any cycle."""
        drive, envelope, ending = DriveBounds(job.rules), envelope_of(motor), drive_elements(job.rules)

        def best_cases(part: Actuator) -> list[BestCase]:
            element = ActuatorElement(job, part, self.ratings[part.model], NO_OPTIONS, coupling_kgm2)
            return drive.with_one_motor([element, *ending], element.shaft_bounds, envelope)

        return best_cases

    def _coupling_inertia(self, job: ActuatorJob, motor: Motor) -> float:
        """The one given, or else that of the smallest coupling with the motor's bore and torque, at its heaviest.

        A peak torque that is not known is taken at its most.
        """
        if job.request.coupling_inertia_kgm2 is not None:
            return job.request.coupling_inertia_kgm2
        torque_nm = motor.peak_torque_nm or PEAK_MULTIPLES[1] * (motor.rated_torque_nm or 0.0)
        for coupling in self._couplings:
            if coupling.rated_torque_nm >= torque_nm and coupling.max_bore_mm >= (motor.shaft_mm or 0.0):
                break
        inertia = max(shape.inertia_kgm2 for shape in coupling.shapes)
        job.assumptions.append(Assumption("/coupling_inertia_kgm2", inertia, f"That of {coupling.model}."))
        return inertia
