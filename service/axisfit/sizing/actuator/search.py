"""Actuator life: checks named actuators, one given by its ratings, or searches the catalog."""

from collections.abc import Callable, Iterable
from math import inf

from axisfit.catalog.actuators import Actuator, LoadFactorBand, NamedGuide
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.series.kuroda_sg.method import Ratings
from axisfit.sizing.actuator.element import ActuatorCandidate, Mounted, assess_actuator, lives, ratings_of
from axisfit.sizing.actuator.job import ActuatorJob, make_job
from axisfit.sizing.actuator.ratings import actuator_from
from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.motor_input import driving_motor
from axisfit.sizing.naming import NO_OPTIONS, Names
from axisfit.sizing.ranking import RULED_OUT, search
from axisfit.sizing.results import Result, errata_in_full, judge, why_nothing_passes


class ActuatorResult(Result, kw_only=True):
    """Actuators, judged."""

    candidates: list[ActuatorCandidate]


def smallest_first(parts: Iterable[Actuator]) -> list[Actuator]:
    """By frame, then rail length, then fewer blocks, then grade H. A frame's size is its top guide rating."""
    parts = list(parts)
    top_n: dict[str, float] = {}
    for part in parts:
        top_n[part.frame] = max(top_n.get(part.frame, 0.0), part.guide.dynamic_load_n or 0.0)
    return sorted(parts, key=lambda p: (top_n[p.frame], p.rail_length_mm, p.guide.blocks, p.grade != "H", p.model))


class ActuatorSizer:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.names = Names(catalog, "actuator", catalog.actuators)
        self.parts = smallest_first(catalog.actuators.values())
        self.bands = catalog.database.records(LoadFactorBand, "FROM sg_load_factor_bands ORDER BY max_speed_mm_s")
        self._guides = {row.name: row.guide for row in catalog.database.records(NamedGuide, "FROM sg_named_guides")}
        self._guide_errata = [each for each in catalog.errata.values() if each.table == "sg_unrated_guides"]
        self._couplings = sorted(catalog.couplings.values(), key=lambda part: (part.size, part.model))
        shared: dict[Ratings, Ratings] = {}
        self.ratings = {part.model: shared.setdefault(ratings_of(part), ratings_of(part)) for part in self.parts}

    def __call__(self, request: ActuatorRequest) -> ActuatorResult:
        catalog, explain = self.catalog, request.explain
        job = make_job(request, self.bands, request.motor is not None)
        motor = None if request.motor is None else driving_motor(catalog, request.motor, job.assumptions)
        coupling_kgm2 = 0.0 if motor is None else self._coupling_inertia(job, motor)

        def mount(part: Actuator) -> Mounted | None:
            return Mounted(motor, catalog.fits.actuator(motor, part), coupling_kgm2) if motor else None

        named, note = self.names.named(request), None
        if request.ratings is not None:
            if named is not None or request.series is not None:
                raise InputError("/ratings", "Give ratings, or else models or series of the catalog, not both.")
            part = actuator_from(request.ratings, self._guides, self._guide_errata)
            mounted = Mounted(motor, None, coupling_kgm2) if motor else None
            candidates = [assess_actuator(job, part, ratings_of(part), NO_OPTIONS, mounted, explain)]
            if motor is not None:
                job.not_checked.append("motor_fit")
        elif named is not None:
            candidates = []
            for place, (part, options) in enumerate(named):
                if None not in (options.cover, request.cover) and options.cover != request.cover:
                    raise InputError(f"/models/{place}", "This order code and `cover` disagree.")
                candidates.append(assess_actuator(job, part, self.ratings[part.model], options, mount(part), explain))
        else:
            candidates = self._search(job, motor, mount)
            note = why_nothing_passes(candidates)
        if request.cover is None and (named is None or any(options.cover is None for _, options in named)):
            job.assumptions.append(Assumption("/cover", False))
        return ActuatorResult(
            catalog_version=catalog.version,
            assumptions=job.assumptions,
            not_checked=job.not_checked,
            note=note,
            errata=errata_in_full(catalog, candidates) if explain else None,
            candidates=candidates,
        )

    def wanted(self, request: ActuatorRequest) -> list[Actuator]:
        if request.series is None:
            return self.parts
        series = self.names.series(request.series)
        return [part for part in self.parts if part.series in series]

    def bounds(self, job: ActuatorJob) -> Callable[[Actuator], float]:
        """For this request, a cheap figure that is never above a part's highest utilization."""
        request, stroke, ratings = job.request, job.duty.stroke, self.ratings
        length_mm, speed_mm_s = stroke.length_mm, stroke.speed_mm_s
        turns_mm = speed_mm_s * 60 / (request.max_motor_speed_rpm or inf)
        repeatability_mm = request.repeatability_mm or inf
        by_ratings: dict[int, float] = {}

        def bound(part: Actuator) -> float:
            least = length_mm / (part.max_stroke_mm or inf)
            if least > FULL:
                return least
            least = max(
                speed_mm_s / (part.max_speed_mm_s or inf),
                turns_mm / part.lead_mm,
                (part.repeatability_mm or 0.0) / repeatability_mm,
            )
            if least > FULL:
                return least
            shared = ratings[part.model]
            if id(shared) not in by_ratings:
                by_ratings[id(shared)] = judge(lives(job, shared, job.duty)[1])[1] or 0.0
            return by_ratings[id(shared)]

        return bound

    def _search(
        self, job: ActuatorJob, motor: Motor | None, mount: Callable[[Actuator], Mounted | None]
    ) -> list[ActuatorCandidate]:
        request, fits, own_bound = job.request, self.catalog.fits, self.bounds(job)

        def bound_with_motor(part: Actuator) -> float:
            return RULED_OUT if motor and fits.actuator(motor, part).basis == "none" else own_bound(part)

        def assess(part: Actuator, explain: bool = False) -> ActuatorCandidate:
            return assess_actuator(job, part, self.ratings[part.model], NO_OPTIONS, mount(part), explain)

        limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        found = search(self.wanted(request), bound_with_motor if motor else own_bound, assess, limit)
        if request.explain:
            return [assess(self.catalog.actuators[candidate.model], True) for candidate in found]
        return found

    def _coupling_inertia(self, job: ActuatorJob, motor: Motor) -> float:
        """The one given, or else that of the smallest coupling with the motor's bore and torque, at its heaviest."""
        if job.request.coupling_inertia_kgm2 is not None:
            return job.request.coupling_inertia_kgm2
        torque_nm = motor.peak_torque_nm or motor.rated_torque_nm or 0.0
        for coupling in self._couplings:
            if coupling.rated_torque_nm >= torque_nm and coupling.max_bore_mm >= (motor.shaft_mm or 0.0):
                break
        inertia = max(shape.inertia_kgm2 for shape in coupling.shapes)
        job.assumptions.append(Assumption("/coupling_inertia_kgm2", inertia, f"That of {coupling.model}."))
        return inertia
