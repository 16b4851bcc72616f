"""Miki Pulley's formulas with their numbers put in."""

from axisfit.findings.check import Check
from axisfit.findings.working import Step, step
from axisfit.methods.coupling import Bored, CouplingDuty, design_torque
from axisfit.series.miki_sfr.method import DESIGN_SOURCE, FACTOR_SOURCE


def working(coupling: Bored, duty: CouplingDuty, checks: list[Check]) -> list[Step]:
    service, steps = duty.service, []
    least = "" if service.doubt is None else ", at least"
    if service.parts:
        factors = {f"K{number}": factor for number, factor in enumerate(service.parts, start=1)}
        equation = "Ks = K1 × K2 × K3 × K4"
        steps.append(step(f"Service factor{least}", equation, service.factor, "", FACTOR_SOURCE, **factors))
    symbols = {"Ta": duty.torque_nm, "Ks": service.factor}
    steps.append(step(f"Design torque{least}", "Td = Ta × Ks", design_torque(duty), "N·m", DESIGN_SOURCE, **symbols))
    for check in checks:
        if check.id == "misalignment" and not check.unit and check.demand and duty.misalignment:
            limits = coupling.misalignment
            allowed = (limits.parallel_mm, limits.angular_deg, limits.axial_mm)
            terms = []
            for symbol, amount, limit in zip("eθx", duty.misalignment, allowed, strict=True):
                if amount and limit:
                    terms.append(f"{symbol} / {symbol}_max")
                    symbols |= {symbol: amount, f"{symbol}_max": limit}
            equation = "u = " + " + ".join(terms)
            steps.append(step("Misalignments together", equation, check.demand, "", check.source, **symbols))
    return steps
