"""One coupling judged: its vendor's method, and the drive line that it makes."""

from math import inf

from msgspec.structs import replace

from axisfit.catalog.couplings import Coupling
from axisfit.catalog.errata import errata_behind
from axisfit.findings.cautions import Caution, Rank, ranked
from axisfit.findings.check import Need, Values, at_most, doubted, judge
from axisfit.findings.needs import needs_of
from axisfit.methods.coupling import SHAFTS, Bored, CouplingDuty, carries, design_torque
from axisfit.series import COUPLING_METHODS, CUSTOM
from axisfit.sizing.coupling import resonance
from axisfit.sizing.coupling.drive_line import Drive
from axisfit.sizing.coupling.frequency_checks import Wanted, check_frequencies, check_without_frequencies, span_of
from axisfit.sizing.coupling.job import CouplingJob
from axisfit.sizing.coupling.request import Driven
from axisfit.sizing.coupling.result import CouplingCandidate
from axisfit.sizing.coupling.working import line_working
from axisfit.stopping import checkpoint

TIGHT_OFFSET_MM = 0.05
"""A coupling that allows less parallel offset, as one with a single disc does, earns a caution."""

WARM_C = 40.0
"""Above this, a stiffness that is stated at room temperature earns a caution."""


def assess_coupling(
    model: str, part: Coupling | None, coupling: Bored, job: CouplingJob, with_ranges: bool
) -> CouplingCandidate:
    """Judges one coupling and its drive line.

    Without `with_ranges`, the needs of the frequency checks have no ranges. That changes no check's status.
    """
    checkpoint()
    series = CUSTOM if part is None else part.series
    request, duty, drive, method = job.request, job.duties[series], job.drive, COUPLING_METHODS[series]
    coupling = _on_shaft_end(coupling, drive) if drive.actuator else _on_screw(coupling, drive.given)
    checks = method.checks(coupling, duty)
    if duty.emergency_torque_nm is not None:
        checks.append(
            carries("emergency_torque", duty.emergency_torque_nm, coupling.peak_torque_nm, coupling.source, coupling)
        )
    factor_known = duty.service.doubt is None
    stiffness, inertia = coupling.stiffness_nm_rad, coupling.inertia_kgm2
    values: Values = {
        "service_factor": duty.service.factor if factor_known else None,
        "design_torque_nm": design_torque(duty) if factor_known else None,
        "coupling_inertia_kgm2": None if inertia is None else inertia[1],
        "coupling_stiffness_nm_rad": stiffness,
        "stiffness_nm_rad": None if stiffness is None or drive.twist is None else 1 / (1 / stiffness + drive.twist),
        "natural_frequency_hz": None,
        "antiresonance_hz": None,
        "notch_frequency_hz": None,
    }
    line = speeds = None
    wanted = Wanted(request.min_frequency_hz, job.pulses, with_ranges)
    if stiffness is not None and inertia is not None and not drive.missing:
        span = span_of(drive, stiffness, inertia)
        line = span.heaviest
        resonance.add_frequencies(values, line)
        checks += check_frequencies(wanted, span, coupling)
        if job.pulses is not None:
            speeds = resonance.resonant_speeds(job.pulses, *span)
    elif request.min_frequency_hz is not None or job.pulses is not None:
        checks += check_without_frequencies(wanted, drive.judged, coupling)

    verdict, utilization, limiting_check = judge(checks)
    candidate = CouplingCandidate(
        model=model,
        series=series,
        order_code=coupling.order_code,
        verdict=verdict,
        utilization=utilization,
        limiting_check=limiting_check,
        values=values,
        checks=checks,
        errata=errata_behind(() if part is None else part.errata, checks, coupling.options) + job.errata,
        cautions=ranked(_cautions(job, duty, coupling)) or None,
        needs=needs_of(checks) if verdict == "unverified" else None,
        shape=coupling.shape,
        price_jpy=coupling.price_jpy,
        resonant_speeds=speeds,
    )
    if request.explain:
        candidate.working = method.working(coupling, duty, checks)
        if line is not None:
            candidate.working += line_working(line, values, speeds or [])
    if line is not None and job.damping_ratio is not None:
        candidate.travel = resonance.travel(line)
        candidate.frequency_response = resonance.frequency_response(line, job.damping_ratio)
    return candidate


def _on_shaft_end(coupling: Bored, drive: Drive) -> Bored:
    """An actuator's shaft end passes through its support bearing, and so is no wider than that bearing's bore."""
    most_mm = None if drive.actuator is None else drive.actuator.max_shaft_end_mm
    if most_mm is None or coupling.bore.status == "fail":
        return coupling
    end_mm = drive.given.shaft_mm or (min(coupling.bores_mm) if len(coupling.bores_mm) == 2 else 0.0)
    note = f"The screw's end passes through a bearing with a bore of {most_mm:g} mm."
    check = at_most("bore", end_mm, most_mm, "mm", "The bore of the actuator's support bearing", note)
    if check.status == "fail":
        return replace(coupling, bore=check, order_code=None, price_jpy=None)
    return _needing_at_most(coupling, most_mm, note)


def _on_screw(coupling: Bored, driven: Driven) -> Bored:
    """A shaft end is turned down from its screw. One that is wider must be a sleeve, or else a mistake."""
    screw_mm = driven.screw_diameter_mm
    if screw_mm is None or coupling.bore.status == "fail":
        return coupling
    if (driven.shaft_mm or 0.0) <= screw_mm:
        return _needing_at_most(coupling, screw_mm, f"The shaft end is no wider than its screw of {screw_mm:g} mm.")
    note = f"The shaft end is wider than its screw of {screw_mm:g} mm. Check both diameters."
    return replace(coupling, bore=replace(doubted(coupling.bore, note), needs=(Need(SHAFTS[1], unit="mm", note=note),)))


def _needing_at_most(coupling: Bored, most_mm: float, why: str) -> Bored:
    """Where the driven shaft's diameter is needed, the need says how wide it can be."""
    if not coupling.bore.needs:
        return coupling
    needs = (
        replace(need, max=need.max and min(need.max, most_mm), note=f"{need.note or ''} {why}".lstrip())
        if need.pointer == SHAFTS[1]
        else need
        for need in coupling.bore.needs
    )
    return replace(coupling, bore=replace(coupling.bore, needs=tuple(needs)))


def _cautions(job: CouplingJob, duty: CouplingDuty, coupling: Bored) -> list[Caution]:
    cautions, driven = [], job.drive.given
    if job.drive.actuator is None and (driven.shaft_mm or 0.0) > (driven.screw_diameter_mm or inf):
        text = "The shaft end is wider than its screw. Check both diameters."
        cautions.append(Caution(Rank.ORDER, text))
    if (
        duty.misalignment is None
        and coupling.ratings_at is None
        and (offset_mm := coupling.misalignment.parallel_mm or inf) < TIGHT_OFFSET_MM
    ):
        text = f"This coupling allows only {offset_mm:g} mm between the axes of its shafts, so they need a pilot."
        cautions.append(Caution(Rank.VERDICT, text))
    asked = job.request.min_frequency_hz is not None or job.pulses is not None
    if asked and coupling.softens_when_warm and (duty.ambient_c or 0.0) > WARM_C:
        text = (
            "The coupling's stiffness is the vendor's at 20 °C. A warm element is softer, and lowers the frequencies."
        )
        cautions.append(Caution(Rank.VERDICT, text))
    return cautions
