"""The printed working of a catalog screw and its thrust bearing."""

from axisfit.catalog.supports import Support
from axisfit.findings.working import MAX_TERMS, Step, figure, step, summed
from axisfit.mechanics.screw_nut import AxialLoad, flank_loads, stress_load_n
from axisfit.methods.screw_checks import JudgedScrew, SizedScrew
from axisfit.methods.screw_order import GRADE_LENGTH_MM, OVERRUN_MM
from axisfit.methods.support import bearing_factors, support_life_h

_OURS = "Our estimate"


def screw_working(screw: SizedScrew, judged: JudgedScrew) -> list[Step]:
    return [*_shaft_steps(screw), *_life_steps(screw), *_preload_steps(screw), *_accuracy_steps(screw, judged)]


def support_working(unit: Support, screw: SizedScrew) -> list[Step]:
    factor = screw.demand.load_factor or bearing_factors(screw).most
    if unit.dynamic_load_n is None or (hours := support_life_h(unit, screw, factor)) is None:
        return []
    symbols = {"C": unit.dynamic_load_n, "f_w": factor, "F_b": screw.demand.mean_n, "n_m": screw.mean_speed_rpm}
    equation = "L_b = (C / (f_w × F_b))^3 × 10^6 / (60 × n_m)"
    source = "ISO 281, on the cubic mean of the thrust in both directions"
    return [step("Thrust bearing's life", equation, hours, "h", source, **symbols)]


def _shaft_steps(screw: SizedScrew) -> list[Step]:
    part, rules, demand, lengths, source = screw.part, screw.rules, screw.demand, screw.lengths, screw.part.sources[0]
    symbols = {
        "S": demand.stroke_mm,
        "l_n": part.nut_length_mm,
        "l_o": OVERRUN_MM,
        "l_e": lengths.ends_mm,
        "v": demand.top_speed_mm_s,
        "P_h": part.lead_mm,
        "λ": rules.end_factors[demand.ends].speed,
        "η_b": rules.end_factors[screw.buckling_ends].buckling,
        "d": part.root_diameter_mm,
        "L": screw.span_mm,
        "D": part.dn_diameter_mm or part.diameter_mm,
        "n": screw.speed_rpm,
        "C_0a": part.static_load_n,
        "f_s": rules.static_safety,
        "σ": rules.max_stress_mpa or 0.0,
    }
    lines = [
        ("Screw's least length", "l = S + l_n + 2 × l_o + l_e", lengths.least_mm, "mm", _OURS),
        ("Screw's top speed", "n = 60 × v / P_h", screw.speed_rpm, "r/min", source),
        ("Screw's permitted speed", "n_c = λ × d / L^2 × 10^7", screw.critical_speed_rpm(), "r/min", source),
        ("Screw's permitted thrust", "F_k = η_b × d^4 / L^2 × 10^4", screw.buckling_load_n(), "N", source),
        ("Nut's dn", "dn = D × n", symbols["D"] * screw.speed_rpm, "mm·r/min", source),
        (
            "Nut's permitted static load",
            "F_0 = C_0a / f_s",
            part.static_load_n / rules.static_safety,
            "N",
            rules.source,
        ),
    ]
    if rules.max_stress_mpa is not None:
        load_n = stress_load_n(part.root_diameter_mm, rules.max_stress_mpa)
        lines.append(("Thrust at the root's permitted stress", "F_t = σ × π × d^2 / 4", load_n, "N", source))
    return [step(*line, **symbols) for line in lines]


def _life_steps(screw: SizedScrew) -> list[Step]:
    factor, source = screw.load_factor, screw.part.sources[0]
    hours = screw.life_h(factor)
    if hours is None:
        return []
    flanks = flank_loads(screw.demand.loads, factor, screw.preload_n)
    mean_n = screw.mean_load_n(factor, screw.preload_n)
    symbols = {
        "F_1": flanks.positive_n,
        "F_2": flanks.negative_n,
        "F_m": mean_n,
        "C_a": screw.part.dynamic_load_n,
        "n_m": screw.mean_speed_rpm,
    }
    return [
        _flank_step(screw, 1, flanks.positive_n),
        _flank_step(screw, 2, flanks.negative_n),
        step("Nut's mean load", f"F_m = {screw.method.mean_load_formula}", mean_n, "N", source, **symbols),
        step("Screw's life", "L_h = (C_a / F_m)^3 × 10^6 / (60 × n_m)", hours, "h", source, **symbols),
    ]


def _flank_step(screw: SizedScrew, flank: int, mean_n: float) -> Step:
    """Each term is the flank's load in one phase, with the load factor and any preload in it."""
    loads = screw.demand.loads
    terms = [AxialLoad(flank_loads([each], screw.load_factor, screw.preload_n)[flank - 1], each[1]) for each in loads]
    terms = [term for term in terms if term.thrust_n]
    travel_mm = sum(each.distance_mm for each in loads)
    cubes = figure(mean_n**3 * travel_mm)
    if len(terms) <= MAX_TERMS:
        cubes = summed(f"{figure(load_n)}^3 × {figure(distance_mm)}" for load_n, distance_mm in terms)
    name = f"Mean load on the nut's {'first' if flank == 1 else 'second'} flank, with the load factor"
    name += " and the preload" if screw.preload_n else ""
    numbers = f"(({cubes}) / {figure(travel_mm)})^(1/3)"
    return Step(name, f"F_{flank}", "(Σ F^3 × l / Σ l)^(1/3)", numbers, mean_n, "N", screw.part.sources[0])


def _preload_steps(screw: SizedScrew) -> list[Step]:
    if not screw.preload_n:
        return []
    torque_nm, source = screw.preload_torque_nm(), screw.rules.source
    symbols = {
        "F_p": screw.preload_n,
        "P_h": screw.part.lead_mm,
        "D": screw.ball_circle_mm,
        "T_p": torque_nm,
        "t": screw.rules.drag_tolerance,
    }
    equation = "T_p = 0.05 × F_p × P_h / (2 × π × sqrt(P_h / (π × D))) / 1000"
    return [
        step("Preload's torque", equation, torque_nm, "N·m", source, **symbols),
        step("Preload's torque at most", "T_d = T_p × (1 + t)", screw.drag_nm(), "N·m", source, **symbols),
    ]


def _accuracy_steps(screw: SizedScrew, judged: JudgedScrew) -> list[Step]:
    grade = judged.grade
    if grade.error_um_300mm is None:
        return []
    symbols = {"e_300": grade.error_um_300mm, "S": screw.demand.stroke_mm, "e_m": grade.mean_error_um}
    equation = f"e = (e_300 × max(S / {GRADE_LENGTH_MM:g}, 1) + e_m) / 1000"
    error_mm = judged.values["screw_lead_error_mm"]
    return [step("Lead error over the stroke", equation, error_mm, "mm", screw.part.sources[0], **symbols)]
