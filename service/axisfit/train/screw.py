"""Checks on a bare ball screw: critical speed, buckling, dn, life and static load.

A check whose figures are given is made. Where some are left out it is made on the best and on the worst that they
can be: a fail on the best stands, a pass on the worst stands, and anything between is not checked.
"""

from collections.abc import Callable
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.assumptions import Assumption
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, Need, at_most, doubted, lasts
from axisfit.findings.working import Step, step
from axisfit.mechanics.bearings import life_h
from axisfit.mechanics.screws import (
    END_FACTORS,
    Ends,
    ScrewDuty,
    buckling_load_n,
    critical_speed_rpm,
)
from axisfit.methods.load_factors import load_factor_range

SOURCE = "THK and MISUMI, technical notes on ball screws"

THINNEST_ROOT = 0.7
WIDEST_BALL_CIRCLE = 1.15
"""The least root and the largest ball circle that a screw is taken to have, over its outer diameter."""

SHORT_LIFE_H = 5000.0

LEAST_STATIC_MARGIN = 2.0
"""THK's least static safety factor, for a screw that sees no shock."""

_NAMES = {
    "screw_critical_speed": "critical speed",
    "screw_buckling": "buckling",
    "screw_dn": "dn limit",
    "screw_life": "life",
    "screw_static_load": "static load",
}


class ScrewFindings(Struct, gc=False):
    """`cautions` are for a train that holds the `checks`. `working` is empty unless it was asked for."""

    checks: list[Check]
    not_checked: list[str]
    values: dict[str, float | None]
    cautions: list[Caution]
    assumptions: list[Assumption]
    working: list[Step]


class Span(NamedTuple):
    """The length of screw that can whip or buckle."""

    root_mm: float
    free_mm: float
    ends: Ends

    def __str__(self) -> str:
        return f"a root of {self.root_mm:.4g} mm, a span of {self.free_mm:.5g} mm and {self.ends} ends"


def check_screw(screw: ScrewDuty, safety_factor: float, required_life_h: float | None, explain: bool) -> ScrewFindings:
    """The safety factor multiplies each thrust, and no speed."""
    peak_n, speed_rpm = screw.peak_thrust_n * safety_factor, screw.max_speed_rpm
    found = ScrewFindings([], [], {"screw_speed_rpm": speed_rpm, "screw_peak_thrust_n": peak_n}, [], [], [])
    whirling = _check_span(found, screw, "screw_critical_speed", speed_rpm, "r/min", critical_speed_rpm)
    buckling = _check_span(found, screw, "screw_buckling", peak_n, "N", buckling_load_n)
    circle_mm = _check_dn(found, screw)
    factor = _check_life(found, screw, safety_factor, required_life_h)
    if screw.figures.static_load_n is not None:
        found.checks.append(at_most("screw_static_load", peak_n, screw.figures.static_load_n, "N", SOURCE))
    made = {check.id for check in found.checks}
    found.not_checked = [id for id in _NAMES if id not in made]
    found.cautions += _cautions(found, screw, required_life_h)
    if explain:
        found.working = _working(screw, whirling, buckling, circle_mm, factor, safety_factor)
    return found


def failures_as_cautions(found: ScrewFindings) -> list[Caution]:
    """Each failed check in words, for an answer that judges no screw."""
    return [
        Caution(
            Rank.VERDICT,
            f"The screw fails on its {_NAMES[check.id]}: {check.demand:.4g} against {check.limit:.4g} {check.unit}. "
            f"{check.note or ''}".rstrip(),
        )
        for check in found.checks
        if check.status == "fail"
    ]


def _stroke_mm(screw: ScrewDuty) -> float:
    """At one end of its travel, the nut is at least this far from a support."""
    return min(screw.travel_mm, screw.length_mm or screw.travel_mm)


def _check_span(
    found: ScrewFindings, screw: ScrewDuty, id: str, demand: float, unit: str, limit: Callable[..., float]
) -> Span | None:
    """Add a check that rests on the span, if it can be made. Gives the span that it was made on."""
    figures, outer_mm = screw.figures, screw.diameter_mm
    root_mm, free_mm, ends = figures.root_diameter_mm, figures.free_length_mm, figures.ends
    thickest_mm = root_mm or outer_mm
    if thickest_mm is None:
        return None
    span = Span(thickest_mm, free_mm or _stroke_mm(screw), ends or "fixed_fixed")
    check = at_most(id, demand, limit(*span), unit, SOURCE)
    if not (root_mm and free_mm and ends):
        note = f"This is the best case: {span}."
        if check.status != "fail":
            longest_mm = free_mm or screw.length_mm
            if not (longest_mm and (root_mm or free_mm or ends)):
                return None
            span = Span(root_mm or THINNEST_ROOT * thickest_mm, longest_mm, ends or "fixed_free")
            check, note = at_most(id, demand, limit(*span), unit, SOURCE), f"This is the worst case: {span}."
            if check.status == "fail":
                return None
        check = replace(check, note=note)
    if span.free_mm < _stroke_mm(screw) and demand > limit(span.root_mm, _stroke_mm(screw), span.ends):
        check = doubted(check, f"The nut travels {_stroke_mm(screw):.5g} mm, which is more than free_length_mm.")
    found.checks.append(check)
    return span


def _check_dn(found: ScrewFindings, screw: ScrewDuty) -> float | None:
    """Add the check on n·D, if it can be made. Gives the ball circle that it was made on."""
    figures, outer_mm = screw.figures, screw.diameter_mm
    circle_mm = figures.ball_circle_mm or outer_mm or figures.root_diameter_mm
    if figures.max_dn is None or circle_mm is None:
        return None
    check = at_most("screw_dn", screw.max_speed_rpm * circle_mm, figures.max_dn, "mm·r/min", SOURCE)
    if figures.ball_circle_mm is None:
        case = "best"
        if check.status != "fail":
            circle_mm, case = (outer_mm or circle_mm / THINNEST_ROOT) * WIDEST_BALL_CIRCLE, "worst"
            check = at_most("screw_dn", screw.max_speed_rpm * circle_mm, figures.max_dn, "mm·r/min", SOURCE)
            if check.status == "fail":
                return None
        check = replace(check, note=f"This is the {case} case: a ball circle of {circle_mm:.4g} mm.")
    found.checks.append(check)
    return circle_mm


def _check_life(found: ScrewFindings, screw: ScrewDuty, safety_factor: float, required_h: float | None) -> float | None:
    """Add the life, and its check if one is required. Gives the load factor that it rests on."""
    rating_n, given = screw.figures.dynamic_load_n, screw.figures.load_factor
    found.values["screw_mean_thrust_n"] = mean_n = screw.mean_thrust_n * safety_factor
    if rating_n is None:
        return None
    least, most = load_factor_range(screw.max_speed_rpm * screw.lead_mm / 60)
    factor = given or most
    if given is None:
        found.assumptions.append(Assumption("/load/screw/load_factor", most))
    found.values["screw_life_h"] = hours = life_h(rating_n, factor * mean_n, screw.mean_speed_rpm)
    if required_h is not None:
        check = lasts("screw_life", required_h, hours, SOURCE)
        at_least = lasts("screw_life", required_h, life_h(rating_n, least * mean_n, screw.mean_speed_rpm), SOURCE)
        if given is None and check.status != at_least.status:
            need = Need("/load/screw/load_factor", 1.0, most * ((hours or 0.0) / required_h) ** (1 / 3))
            note = f"The life is enough with a load factor of {least:g}, and not with {most:g}."
            check = doubted(at_least, note, need)
        elif factor < least and at_least.status == "fail":
            check = doubted(check, f"At this speed the load factor is at least {least:g}, and the life is then short.")
        found.checks.append(replace(check, note=check.note or "In hours of the whole cycle, rests included."))
    return factor


def _cautions(found: ScrewFindings, screw: ScrewDuty, required_h: float | None) -> list[Caution]:
    texts, hours = [], found.values.get("screw_life_h")
    if required_h is not None and "screw_life" in found.not_checked:
        texts.append("The screw's life is not checked against required_life_h. Give load.screw.dynamic_load_n.")
    if required_h is None and hours is not None and hours < SHORT_LIFE_H:
        texts.append(f"The screw's life comes to only {hours:.3g} h.")
    if screw.peak_thrust_n <= (screw.figures.static_load_n or 0.0) < LEAST_STATIC_MARGIN * screw.peak_thrust_n:
        texts.append(f"THK asks for a static rating of {LEAST_STATIC_MARGIN:g} times the thrust, and more with shocks.")
    if left := [_NAMES[id] for id in found.not_checked if id != "screw_life"]:
        texts.append(
            f"The screw turns at {screw.max_speed_rpm:.0f} r/min and takes {screw.peak_thrust_n:.0f} N. "
            f"Not checked: its {', '.join(left)}. Give its figures in load.screw."
        )
    return [Caution(Rank.VERDICT, text) for text in texts]


def _working(
    screw: ScrewDuty,
    whirling: Span | None,
    buckling: Span | None,
    circle_mm: float | None,
    factor: float | None,
    safety_factor: float,
) -> list[Step]:
    steps = []
    if whirling:
        symbols = {"λ": END_FACTORS[whirling.ends].speed, "d": whirling.root_mm, "L": whirling.free_mm}
        speed_rpm = critical_speed_rpm(*whirling)
        steps.append(step("Screw's permitted speed", "n_c = λ × d / L^2 × 10^7", speed_rpm, "r/min", SOURCE, **symbols))
    if buckling:
        symbols = {"η_b": END_FACTORS[buckling.ends].buckling, "d": buckling.root_mm, "L": buckling.free_mm}
        load_n = buckling_load_n(*buckling)
        steps.append(step("Screw's permitted thrust", "F_b = η_b × d^4 / L^2 × 10^4", load_n, "N", SOURCE, **symbols))
    if circle_mm:
        speed_rpm = screw.max_speed_rpm
        steps.append(
            step("Nut's dn", "dn = D × n", circle_mm * speed_rpm, "mm·r/min", SOURCE, D=circle_mm, n=speed_rpm)
        )
    rating_n, mean_n = screw.figures.dynamic_load_n, screw.mean_thrust_n * safety_factor
    if factor and rating_n and (hours := life_h(rating_n, factor * mean_n, screw.mean_speed_rpm)):
        symbols = {"C_a": rating_n, "f_w": factor, "F_m": mean_n, "n_m": screw.mean_speed_rpm}
        equation = "L_h = (C_a / (f_w × F_m))^3 × 10^6 / (60 × n_m)"
        steps.append(step("Screw's life", equation, hours, "h", SOURCE, **symbols))
    return steps
