"""The `coupling-resonance` calculation: picks a coupling, and finds the drive line's natural frequencies."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from math import inf
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from axisfit.catalog.couplings import Coupling, Hub
from axisfit.catalog.motors import Motor
from axisfit.catalog.names import fold
from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL, Need, doubted, judge
from axisfit.findings.needs import needs_of
from axisfit.findings.own_rows import OwnRow
from axisfit.methods.coupling import Bored, Service, design_torque
from axisfit.series import COUPLING_METHODS, CUSTOM
from axisfit.series.custom import coupling as custom
from axisfit.series.custom.lists import CustomCoupling
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.coupling import resonance
from axisfit.sizing.coupling.candidate import assess_coupling
from axisfit.sizing.coupling.drive_line import ROTOR, Drive, read_drive
from axisfit.sizing.coupling.frequency_checks import LIGHTEST_ROTOR_KGM2
from axisfit.sizing.coupling.job import CouplingJob, read_duties, read_other, read_shafts
from axisfit.sizing.coupling.request import CouplingRequest, Driven
from axisfit.sizing.coupling.resonance import Line
from axisfit.sizing.coupling.result import CouplingCandidate, CouplingResult
from axisfit.sizing.motor_input import resolve_motor
from axisfit.sizing.naming import Names
from axisfit.sizing.ranking import RULED_OUT, search
from axisfit.sizing.results import errata_in_full, why_nothing_passes
from axisfit.train.drive_motor import DriveMotor

_NO_MOTOR = DriveMotor(model="", series="")
_HARDER = "With a brake, or with 10 % more than a secondary source gives, the motor is too much. Give its figures."
_NO_DRIVEN = Driven()
_OWN_ROW = OwnRow(custom.AT, "couplings")

AnyCoupling = Coupling | CustomCoupling
C = TypeVar("C", bound=AnyCoupling)
Assess = Callable[[str, AnyCoupling | None, Bored], CouplingCandidate]


def smallest_first(parts: Iterable[C]) -> list[C]:
    """By rated torque, and of equals the more flexible first.

    A series that is judged with another's service factors comes after those that are judged by their maker's own.
    """

    def order(part: AnyCoupling) -> tuple[bool, float, float, str]:
        if isinstance(part, CustomCoupling):
            return False, part.ratings.rated_torque_nm, 0.0, part.model
        borrows = COUPLING_METHODS[part.series].borrowed_factors is not None
        return borrows, part.rated_torque_nm, -(part.misalignment.parallel_mm or 0.0), part.model

    return sorted(parts, key=order)


def _outer_diameter_mm(part: AnyCoupling) -> float | None:
    return part.outer_diameter_mm if isinstance(part, Coupling) else part.ratings.outer_diameter_mm


class Spring(NamedTuple):
    """A coupling as the drive line feels it. A stiffness that is not known is infinite, and such an inertia is 0."""

    stiffness_nm_rad: float
    inertia_kgm2: float


def _bored(part: AnyCoupling, first: Hub, second: Hub) -> Bored:
    if isinstance(part, Coupling):
        return COUPLING_METHODS[part.series].bored(part, first, second)
    return custom.bored(part.ratings, (first, second), f"The own table couplings: {part.source}")


class CouplingSizer:
    """Answers coupling requests from one catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        factors = {id: each.factors for id, each in COUPLING_METHODS.items() if id in (*catalog.series, CUSTOM)}
        tables = {read: read(catalog.database) for read in set(factors.values())}
        self._tables = {id: tables[read] for id, read in factors.items()}
        parts: dict[str, AnyCoupling] = {**catalog.couplings, **catalog.custom["coupling"]}
        self._parts = parts
        self.names = Names(catalog, "coupling", parts)
        self._actuators = Names(catalog, "actuator", catalog.actuators)
        self._by_size = smallest_first(parts.values())
        # What two bores make of a size is a matter of the catalog alone, and few pairs of bores are in use.
        self._bored = lru_cache(maxsize=8192)(lambda model, first, second: _bored(parts[model], first, second))
        self.springs = lru_cache(maxsize=256)(self._springs)

    def __call__(self, request: CouplingRequest) -> CouplingResult:
        assumptions: list[Assumption] = []
        motor = _NO_MOTOR if request.motor is None else resolve_motor(self._catalog, request.motor, assumptions)
        return self.answer(request, motor, motor.hardest(False), assumptions)

    def answer(
        self,
        request: CouplingRequest,
        motor: DriveMotor,
        hardest: DriveMotor,
        assumptions: list[Assumption],
        room_mm: float | None = None,
        with_ranges: bool = True,
    ) -> CouplingResult:
        """A pass must also hold for the `hardest` that the motor may be. A search keeps within `room_mm`."""
        job = self._read(request, motor, assumptions)
        assess = partial(_assess, job, None if hardest is motor else self._read(request, hardest, []))
        shafts = read_shafts(request, motor, self._catalog.fits, assumptions)
        note = None
        if request.coupling is not None:
            coupling = read_other(request, request.coupling, shafts)
            candidates = [assess(request.coupling.model or "coupling", None, coupling, with_ranges)]
        elif (named := self.names.named(request)) is not None:
            candidates, by_model = [], False
            for name, (part, options) in zip(request.models or (), named, strict=True):
                if options.bores_mm is None or isinstance(part, CustomCoupling):
                    coupling, by_model = self._bored(part.model, *shafts), True
                else:
                    coupling = COUPLING_METHODS[part.series].as_ordered(part, fold(name), *shafts)
                candidates.append(assess(part.model, part, coupling, with_ranges))
            if by_model:
                _assume_tolerances(shafts, assumptions)
        else:
            _assume_tolerances(shafts, assumptions)
            limit = assume(assumptions, "/limit", request.limit, DEFAULT_LIMIT)
            candidates = self._search(job, shafts, partial(assess, with_ranges=with_ranges), limit, room_mm)
            note = why_nothing_passes(candidates)
        if request.coupling is None:
            notes = (COUPLING_METHODS[each.series].borrowed_factors for each in candidates if each.series != CUSTOM)
            assumptions += [Assumption("/service", None, each) for each in dict.fromkeys(notes) if each]
        return CouplingResult(
            catalog_version=self._catalog.version,
            assumptions=assumptions,
            not_checked=_not_checked(job),
            note=note,
            errata=errata_in_full(self._catalog, candidates) if request.explain else None,
            candidates=candidates,
        )

    def drive_line(self, driven: Driven) -> Drive:
        """What a coupling drives, with no motor."""
        return read_drive(driven, 0.0, self._actuators, [])

    def _springs(self, first_mm: float | None, second_mm: float | None) -> list[Spring]:
        """The couplings that these shafts do not rule out, but for any that another beats in stiffness and inertia."""
        springs = []
        for part in self._by_size:
            bored = self._bored(part.model, Hub(first_mm), Hub(second_mm))
            if first_mm is None or bored.bore.status != "fail" or bored.bore.utilization is not None:
                known = bored.stiffness_nm_rad and bored.inertia_kgm2
                springs.append(Spring(bored.stiffness_nm_rad or inf, known[0]) if known else Spring(inf, 0.0))
        best: list[Spring] = []
        for spring in sorted(springs, key=lambda each: (each.inertia_kgm2, -each.stiffness_nm_rad)):
            if not best or spring.stiffness_nm_rad > best[-1].stiffness_nm_rad:
                best.append(spring)
        return best

    def _read(self, request: CouplingRequest, motor: Motor, assumptions: list[Assumption]) -> CouplingJob:
        duties = read_duties(request, motor, self._catalog.fits, self._tables, assumptions)
        drive = read_drive(request.driven or _NO_DRIVEN, motor.rotor_inertia_kgm2, self._actuators, assumptions)
        pulses = damping_ratio = None
        if request.excitation is not None:
            pulses = resonance.read_pulses(request.excitation, duties[CUSTOM].speed_rpm, assumptions)
        for pointer in drive.missing:
            assumptions.append(Assumption(pointer, None, "The frequencies need a figure that is missing here."))
        if not drive.missing:
            if request.explain or request.plots or request.damping_ratio is not None:
                damping_ratio = assume(assumptions, "/damping_ratio", request.damping_ratio, 0.05)
            if drive.twist and (pulses or damping_ratio):
                assume(assumptions, "/driven/nut_start_mm", drive.given.nut_start_mm, 0.0)
        return CouplingJob(request, duties, drive, pulses, damping_ratio, _input_errata(request, motor, drive))

    def _search(
        self, job: CouplingJob, shafts: tuple[Hub, Hub], assess: Assess, limit: int, room_mm: float | None
    ) -> list[CouplingCandidate]:
        parts, (first, second) = self._by_size, shafts
        if job.request.series is not None:
            series = self.names.series(job.request.series)
            parts = [part for part in parts if part.series in series]
        if room_mm is not None:
            parts = [part for part in parts if (_outer_diameter_mm(part) or 0.0) <= room_mm * FULL]
        duty = job.duties[CUSTOM]
        design_nm = {id: design_torque(each) for id, each in job.duties.items()}
        peak_nm = max(duty.peak_torque_nm or 0.0, duty.emergency_torque_nm or 0.0)
        line, least_hz = job.drive.judged, job.request.min_frequency_hz
        if line.missing == [ROTOR] and line.doubt is None:
            line = line.with_rotor(LIGHTEST_ROTOR_KGM2)
        elif line.missing:
            least_hz = None

        def least_utilization(part: AnyCoupling, at_a_glance: bool = True) -> float:
            """By the torques, which rule out the small sizes at a glance, then by the bores and the frequency."""
            if isinstance(part, CustomCoupling):
                least = design_nm[CUSTOM] / part.ratings.rated_torque_nm
            else:
                least = max(design_nm[part.series] / part.rated_torque_nm, peak_nm / part.highest_torque_nm)
            if least > FULL and at_a_glance and not least_hz:
                return least
            bored = self._bored(part.model, first, second)
            if bored.bore.status == "fail":
                least = max(least, bored.bore.utilization or RULED_OUT)
            else:
                least = max(design_nm[part.series] / bored.torque_nm[1], peak_nm / (bored.peak_torque_nm[1] or inf))
            if least_hz and bored.stiffness_nm_rad and bored.inertia_kgm2:
                return max(least, least_hz / Line(line, bored.stiffness_nm_rad, bored.inertia_kgm2[0]).lowest_hz())
            return least

        def judged(part: AnyCoupling) -> CouplingCandidate:
            return assess(part.model, part, self._bored(part.model, first, second))

        def may_pass(part: AnyCoupling) -> bool:
            bored = self._bored(part.model, first, second)
            if bored.bore.status != "pass":
                return False
            if least_hz and bored.stiffness_nm_rad and bored.inertia_kgm2:
                slowest = Line(line.softer or line, bored.stiffness_nm_rad, bored.inertia_kgm2[1])
                if least_hz > slowest.lowest_hz() * FULL:
                    return False
            return isinstance(part, Coupling) or custom.may_pass(part.ratings, duty)

        return search(
            parts, least_utilization, judged, limit, may_pass, miss_bound=partial(least_utilization, at_a_glance=False)
        )


def _assess(
    job: CouplingJob, harder: CouplingJob | None, model: str, part: AnyCoupling | None, bored: Bored, with_ranges: bool
) -> CouplingCandidate:
    if not isinstance(part, CustomCoupling):
        return _assess_for_both(job, harder, model, part, bored, with_ranges)
    factor = part.ratings.service_factor or 1.0
    found = _assess_for_both(
        _at_least(job, factor), harder and _at_least(harder, factor), model, None, bored, with_ranges
    )
    found.needs, found.checks = found.needs and _OWN_ROW.needs(found.checks), _OWN_ROW.checks(found.checks)
    return found


def _at_least(job: CouplingJob, factor: float) -> CouplingJob:
    """A list's service factor cannot know the duty, so it can raise the one that the duty gives, and not lower it."""
    duty = job.duties[CUSTOM]
    if factor <= duty.service.factor:
        return job
    return replace(job, duties={CUSTOM: replace(duty, service=Service(factor, doubt=duty.service.doubt))})


def _assess_for_both(
    job: CouplingJob, harder: CouplingJob | None, model: str, part: Coupling | None, bored: Bored, with_ranges: bool
) -> CouplingCandidate:
    found = assess_coupling(model, part, bored, job, with_ranges)
    if harder is None or found.verdict == "fail":
        return found
    hard = {check.id: check for check in assess_coupling(model, part, bored, harder, with_ranges).checks}
    for place, check in enumerate(found.checks):
        other = hard.get(check.id, check)
        if other.status != "pass":
            needs = other.needs if other.status == "unknown" else (Need("/motor", note=_HARDER),)
            note = _HARDER if check.status == "pass" else check.note or ""
            found.checks[place] = replace(doubted(check, note), needs=needs)
    found.verdict, found.utilization, found.limiting_check = judge(found.checks)
    found.needs = needs_of(found.checks) or None
    return found


def _assume_tolerances(shafts: tuple[Hub, Hub], assumptions: list[Assumption]) -> None:
    for pointer, shaft in (("/motor_hub/tolerance", shafts[0]), ("/driven_hub/tolerance", shafts[1])):
        if shaft.bore_mm is not None and not shaft.taper_adapter:
            assume(assumptions, pointer, shaft.tolerance, "h7")


def _input_errata(request: CouplingRequest, motor: Motor, drive: Drive) -> list[str]:
    """The errata on those figures of a catalog motor or actuator that this request uses."""
    ids = []
    if motor.errata:
        figures = {
            "rated_torque_nm": request.torque_nm is None,
            "peak_torque_nm": request.peak_torque_nm is None,
            "max_speed_rpm": request.speed_rpm is None,
            "rated_speed_rpm": request.speed_rpm is None and motor.max_speed_rpm is None,
            "rotor_inertia_kgm2": not drive.missing,
            "shaft_mm": True,
        }
        used = {name for name, is_used in figures.items() if is_used and getattr(request.motor, name) is None}
        ids += [erratum.id for erratum in motor.errata if erratum.field in used]
    if drive.actuator is not None and not drive.missing:
        inertia = "covered_inertia_kgm2" if drive.given.cover else "inertia_kgm2"
        ids += [erratum.id for erratum in drive.actuator.errata if erratum.field in (inertia, "screw_diameter_mm")]
    return ids


def _not_checked(job: CouplingJob) -> list[str]:
    duty = job.duties[CUSTOM]
    inputs = (
        ("peak_torque", duty.peak_torque_nm),
        ("speed", duty.speed_rpm),
        ("temperature", duty.ambient_c),
        ("start_rate", duty.start_rate),
        ("misalignment", duty.misalignment),
        ("natural_frequency", job.request.min_frequency_hz),
        ("resonance_speed", job.pulses),
    )
    return [id for id, given in inputs if given is None]
