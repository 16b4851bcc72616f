"""The `coupling-resonance` calculation: picks a coupling, and finds the drive line's natural frequencies."""

from msgspec import Struct

from axisfit.catalog.couplings import Coupling, Hub
from axisfit.catalog.motors import Motor
from axisfit.catalog.names import fold
from axisfit.catalog.order_codes.miki_sfr import hubs
from axisfit.catalog.store import Catalog
from axisfit.methods import miki_sfr
from axisfit.methods.check import at_most, ruling
from axisfit.methods.miki_sfr_hubs import Bored, as_ordered, bored
from axisfit.sizing import coupling_resonance as resonance
from axisfit.sizing.calculation import DEFAULT_LIMIT, Calculation
from axisfit.sizing.coupling_drive import Drive, read_drive
from axisfit.sizing.coupling_duty import read_duty, read_other, read_shafts
from axisfit.sizing.coupling_request import CouplingRequest, Driven
from axisfit.sizing.coupling_resonance import Line, Pulses, ResonantSpeed, ResponsePoint, TravelPoint
from axisfit.sizing.coupling_working import duty_working, line_working
from axisfit.sizing.motor_input import resolve_motor
from axisfit.sizing.naming import Names
from axisfit.sizing.results import (
    Assumption,
    Candidate,
    Result,
    Values,
    assume,
    errata_behind,
    errata_in_full,
    judge,
    why_nothing_passes,
)
from axisfit.sizing.search import search

_NO_MOTOR = Motor(model="", series="")
_NO_DRIVEN = Driven()


class CouplingCandidate(Candidate, kw_only=True, omit_defaults=True, gc=False):
    """A coupling, judged.

    `shape` is A, B or C, where the bores settle it. `price_jpy` is the list price, where the catalog has one
    for these bores. `resonant_speeds` comes with `excitation`; `travel` and `frequency_response` come with
    `explain` or `plots`. All three need the inertias.
    """

    shape: str | None = None
    price_jpy: int | None = None
    resonant_speeds: list[ResonantSpeed] | None = None
    travel: list[TravelPoint] | None = None
    frequency_response: list[ResponsePoint] | None = None


class CouplingResult(Result, kw_only=True, omit_defaults=True):
    """The couplings, the best first."""

    candidates: list[CouplingCandidate]


class _Case(Struct, frozen=True, gc=False):
    """What a request asks of every coupling. With a `damping_ratio` it asks for plot points."""

    request: CouplingRequest
    duty: miki_sfr.Duty
    drive: Drive
    pulses: Pulses | None
    damping_ratio: float | None
    errata: list[str]


class CouplingSizer:
    """Answers coupling requests from one catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._tables = miki_sfr.FactorTables(catalog.database)
        self._names = Names(catalog, "coupling", catalog.couplings)
        self._actuators = Names(catalog, "actuator", catalog.actuators)
        self._by_size = sorted(catalog.couplings.values(), key=lambda part: (part.size, part.model))

    def __call__(self, request: CouplingRequest) -> CouplingResult:
        assumptions: list[Assumption] = []
        motor = _NO_MOTOR if request.motor is None else resolve_motor(self._catalog, request.motor, assumptions)
        case = self._read(request, motor, assumptions)
        shafts = read_shafts(request, motor, self._catalog.fits, assumptions)
        note = None
        if request.coupling is not None:
            coupling = read_other(request, request.coupling, shafts)
            candidates = [_assess(request.coupling.model or "coupling", None, coupling, case)]
        elif (named := self._names.named(request)) is not None:
            candidates, by_model = [], False
            for name, (part, options) in zip(request.models or (), named, strict=True):
                ordered = None if options.bores_mm is None else hubs(fold(name))
                by_model |= ordered is None
                coupling = bored(part, *shafts) if ordered is None else as_ordered(part, ordered, *shafts)
                candidates.append(_assess(part.model, part, coupling, case))
            if by_model:
                _assume_tolerances(shafts, assumptions)
        else:
            _assume_tolerances(shafts, assumptions)
            candidates = self._search(case, shafts, assume(assumptions, "/limit", request.limit, DEFAULT_LIMIT))
            note = why_nothing_passes(candidates)
        return CouplingResult(
            catalog_version=self._catalog.version,
            assumptions=assumptions,
            not_checked=_not_checked(case),
            note=note,
            errata=errata_in_full(self._catalog, candidates) if request.explain else None,
            candidates=candidates,
        )

    def _read(self, request: CouplingRequest, motor: Motor, assumptions: list[Assumption]) -> _Case:
        duty = read_duty(request, motor, self._catalog.fits, self._tables, assumptions)
        drive = read_drive(request.driven or _NO_DRIVEN, motor.rotor_inertia_kgm2, self._actuators, assumptions)
        pulses = damping_ratio = None
        if request.excitation is not None:
            pulses = resonance.read_pulses(request.excitation, duty.speed_rpm, assumptions)
        for pointer in drive.missing:
            assumptions.append(Assumption(pointer, None, "The frequencies need a figure that is missing here."))
        if not drive.missing:
            if request.explain or request.plots or request.damping_ratio is not None:
                damping_ratio = assume(assumptions, "/damping_ratio", request.damping_ratio, 0.05)
            if drive.twist and (pulses or damping_ratio):
                assume(assumptions, "/driven/nut_start_mm", drive.given.nut_start_mm, 0.0)
        return _Case(request, duty, drive, pulses, damping_ratio, _input_errata(request, motor, drive))

    def _search(self, case: _Case, shafts: tuple[Hub, Hub], limit: int) -> list[CouplingCandidate]:
        parts = self._by_size
        if case.request.series is not None:
            series = self._names.series(case.request.series)
            parts = [part for part in parts if part.series in series]
        torque_nm = max(miki_sfr.design_torque(case.duty), case.duty.peak_torque_nm or 0.0)
        tapered = shafts[0].taper_adapter or shafts[1].taper_adapter
        shaft_mm = 0.0 if tapered else max(shafts[0].bore_mm or 0.0, shafts[1].bore_mm or 0.0)

        def bound(part: Coupling) -> float:
            too_wide = shaft_mm / part.max_bore_mm if shaft_mm > part.max_bore_mm else 0.0
            return max(torque_nm / part.rated_torque_nm, too_wide)

        def assess(part: Coupling) -> CouplingCandidate:
            return _assess(part.model, part, bored(part, *shafts), case)

        both_given = shafts[0].bore_mm is not None and shafts[1].bore_mm is not None
        return search(parts, bound, assess, limit, may_pass=lambda _: both_given)


def _assess(model: str, part: Coupling | None, coupling: Bored, case: _Case) -> CouplingCandidate:
    request, duty, drive = case.request, case.duty, case.drive
    checks = miki_sfr.checks(coupling, duty)
    factor_known = duty.service.doubt is None
    stiffness, inertia = coupling.stiffness_nm_rad, coupling.inertia_kgm2
    values: Values = {
        "service_factor": duty.service.factor if factor_known else None,
        "design_torque_nm": miki_sfr.design_torque(duty) if factor_known else None,
        "coupling_inertia_kgm2": None if inertia is None else inertia[1],
        "coupling_stiffness_nm_rad": stiffness,
        "stiffness_nm_rad": None if stiffness is None or drive.twist is None else 1 / (1 / stiffness + drive.twist),
        "natural_frequency_hz": None,
        "antiresonance_hz": None,
        "notch_frequency_hz": None,
    }
    line = speeds = None
    if stiffness is not None and inertia is not None and not drive.missing:
        line = Line(drive, stiffness, inertia[1])
        lightest = line if inertia[0] == inertia[1] else Line(drive, stiffness, inertia[0])
        lowest_hz = resonance.add_frequencies(values, line)
        if request.min_frequency_hz is not None:
            checks.append(resonance.frequency_check(request.min_frequency_hz, lowest_hz, line, lightest))
        if case.pulses is not None:
            speeds = resonance.resonant_speeds(case.pulses, line, lightest)
            checks.append(resonance.speed_check(case.pulses, speeds, line, lightest))
    elif request.min_frequency_hz is not None or case.pulses is not None:
        note = f"A figure is missing: {', '.join(drive.missing) or 'the stiffness or inertia of the coupling'}."
        if request.min_frequency_hz is not None:
            checks.append(at_most("natural_frequency", request.min_frequency_hz, None, "Hz", resonance.TWO_MASS, note))
        if case.pulses is not None:
            checks.append(ruling("resonance_speed", "unknown", resonance.ORDERS, note))

    verdict, utilization, limiting_check = judge(checks)
    candidate = CouplingCandidate(
        model=model,
        series="custom" if part is None else part.series,
        order_code=coupling.order_code,
        verdict=verdict,
        utilization=utilization,
        limiting_check=limiting_check,
        values=values,
        checks=checks,
        errata=errata_behind(() if part is None else part.errata, checks, coupling.options) + case.errata,
        shape=coupling.shape,
        price_jpy=coupling.price_jpy,
        resonant_speeds=speeds,
    )
    if request.explain:
        candidate.working = duty_working(coupling, duty, checks)
        if line is not None:
            candidate.working += line_working(line, values, speeds or [])
    if line is not None and case.damping_ratio is not None:
        candidate.travel = resonance.travel(line)
        candidate.frequency_response = resonance.frequency_response(line, case.damping_ratio)
    return candidate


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


def _not_checked(case: _Case) -> list[str]:
    duty = case.duty
    inputs = (
        ("peak_torque", duty.peak_torque_nm),
        ("speed", duty.speed_rpm),
        ("temperature", duty.ambient_c),
        ("start_rate", duty.start_rate),
        ("misalignment", duty.misalignment),
        ("natural_frequency", case.request.min_frequency_hz),
        ("resonance_speed", case.pulses),
    )
    return [id for id, given in inputs if given is None]


CALCULATION: Calculation[CouplingRequest, CouplingResult] = Calculation(
    name="coupling-resonance",
    summary="Pick a coupling and find the drive line's natural frequency",
    description=(
        "Checks couplings by Miki Pulley's procedure: service factors, bore-limited torque, speed, temperature and "
        "misalignment. With the inertias it also gives the natural frequencies of motor, coupling, screw and table, "
        "the speeds that excite them, and a notch frequency."
    ),
    request=CouplingRequest,
    result=CouplingResult,
    prepare=CouplingSizer,
    examples={
        "400 W servo on a feed screw": {
            "motor": {
                "rated_torque_nm": 1.3,
                "peak_torque_nm": 4.5,
                "rated_speed_rpm": 3000,
                "rotor_inertia_kgm2": 3.7e-5,
                "shaft_mm": 14,
            },
            "driven": {
                "shaft_mm": 10,
                "table_mass_kg": 50,
                "lead_mm": 10,
                "screw_diameter_mm": 15,
                "screw_length_mm": 600,
            },
            "service": {"load_variation": "small", "hours_per_day": 16, "starts_per_minute": 100, "ambient_c": 35},
            "min_frequency_hz": 300,
        },
        "Stepper, with the screw's axial stiffness": {
            "motor": {"rated_torque_nm": 1.2, "rotor_inertia_kgm2": 3e-5, "shaft_mm": 8},
            "driven": {
                "shaft_mm": 8,
                "table_mass_kg": 20,
                "lead_mm": 5,
                "screw_diameter_mm": 12,
                "screw_root_diameter_mm": 9.8,
                "screw_length_mm": 400,
                "nut_start_mm": 80,
                "axial_stiffness_n_um": 30,
                "near_axial_stiffness_n_um": 70,
            },
            "speed_rpm": 1200,
            "misalignment": {"parallel_mm": 0.05, "angular_deg": 0.5},
            "excitation": {"steps_per_rev": 200, "min_speed_rpm": 400},
        },
        "Another maker's coupling on a rigid load": {
            "motor": {"rated_torque_nm": 2.4, "peak_torque_nm": 7.2, "rotor_inertia_kgm2": 1.3e-4, "shaft_mm": 19},
            "driven": {"shaft_mm": 15, "inertia_kgm2": 6e-4},
            "coupling": {
                "model": "Disc coupling",
                "rated_torque_nm": 10,
                "peak_torque_nm": 20,
                "service_factor": 1.5,
                "stiffness_nm_rad": 8000,
                "inertia_kgm2": 3e-5,
                "min_bore_mm": 8,
                "max_bore_mm": 20,
            },
            "min_frequency_hz": 600,
        },
    },
)
