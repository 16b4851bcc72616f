"""One coupling judged: its vendor's method, and the drive line that it makes."""

from axisfit.catalog.couplings import Coupling
from axisfit.catalog.errata import errata_behind
from axisfit.findings.check import Values, at_most, judge, ruling
from axisfit.findings.needs import needs_of
from axisfit.methods.coupling import Bored, design_torque
from axisfit.series import COUPLING_METHODS, CUSTOM
from axisfit.sizing.coupling import resonance
from axisfit.sizing.coupling.job import CouplingJob
from axisfit.sizing.coupling.resonance import Line
from axisfit.sizing.coupling.result import CouplingCandidate
from axisfit.sizing.coupling.working import line_working
from axisfit.stopping import checkpoint


def assess_coupling(model: str, part: Coupling | None, coupling: Bored, job: CouplingJob) -> CouplingCandidate:
    checkpoint()
    series = CUSTOM if part is None else part.series
    request, duty, drive, method = job.request, job.duties[series], job.drive, COUPLING_METHODS[series]
    checks = method.checks(coupling, duty)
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
    if stiffness is not None and inertia is not None and not drive.missing:
        line = Line(drive, stiffness, inertia[1])
        lightest = line if inertia[0] == inertia[1] else Line(drive, stiffness, inertia[0])
        lowest_hz = resonance.add_frequencies(values, line)
        if request.min_frequency_hz is not None:
            checks.append(resonance.frequency_check(request.min_frequency_hz, lowest_hz, line, lightest))
        if job.pulses is not None:
            speeds = resonance.resonant_speeds(job.pulses, line, lightest)
            checks.append(resonance.speed_check(job.pulses, speeds, line, lightest))
    elif request.min_frequency_hz is not None or job.pulses is not None:
        note = f"A figure is missing: {', '.join(drive.missing) or 'the stiffness or inertia of the coupling'}."
        if request.min_frequency_hz is not None:
            checks.append(at_most("natural_frequency", request.min_frequency_hz, None, "Hz", resonance.TWO_MASS, note))
        if job.pulses is not None:
            checks.append(ruling("resonance_speed", "unknown", resonance.ORDERS, note))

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
