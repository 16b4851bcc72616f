"""Checks on a ball screw that the request gives by its figures: critical speed, buckling, dn, life and static load.

A check whose figures are all given is simply made. Where some are left out, it fails if it fails on the best that they
can be, and passes if it passes on the worst. In between it is unknown if a usual screw on a usual mounting would
fail, and is otherwise named as not checked.
"""

from collections.abc import Callable
from math import tau
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.assumptions import Assumption
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, Need, at_most, doubted
from axisfit.findings.working import Step, step
from axisfit.mechanics.bearings import life_h
from axisfit.mechanics.screws import (
    END_FACTORS,
    USUAL_ENDS,
    Ends,
    ScrewDuty,
    buckling_load_n,
    critical_speed_rpm,
)
from axisfit.methods.load_factors import load_factor_range
from axisfit.methods.screw_life import LOAD_FACTOR, life_check, short_life_cautions
from axisfit.methods.screw_order import ends_length_mm

SOURCE = "THK and MISUMI, technical notes on ball screws"

THINNEST_ROOT = 0.7
WIDEST_BALL_CIRCLE = 1.15
"""The least root and the largest ball circle that a screw is taken to have, over its outer diameter."""

USUAL_ROOT = 0.85
"""A usual screw's root over its outer diameter."""

USUAL_STATIC_N_MM2 = 53.0
"""The static load rating over the square of the diameter, of the catalog's median screw."""

THICKEST_USUAL_MM = 50.0
HIGHEST_USUAL_DN = 160_000.0
"""No screw of the catalog is thicker, and none of its nuts runs faster."""

LEAST_STATIC_MARGIN = 2.0
"""THK's least static safety factor, for a screw that sees no shock."""

_SPAN_FIELDS = {
    "root_diameter_mm": "The screw's diameter at the root of its thread.",
    "free_length_mm": "The longest span between two supports, the nut being one.",
    "ends": "How the two ends of that span are held.",
}

_NAMES = {
    "screw_critical_speed": "critical speed",
    "screw_buckling": "buckling",
    "screw_dn": "dn limit",
    "screw_life": "life",
    "screw_static_load": "static load",
}


class ScrewFindings(Struct, gc=False):
    """What was found of a screw. The `cautions` go with the `checks`. `working` is empty unless it was asked for."""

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


def check_screw(
    screw: ScrewDuty, safety_factor: float, required_life_h: float | None, explain: bool, emergency_nm: float = 0.0
) -> ScrewFindings:
    """The safety factor multiplies each thrust, and no speed. `emergency_nm` is an emergency torque at the screw."""
    peak_n, speed_rpm = screw.peak_thrust_n * safety_factor, screw.max_speed_rpm
    found = ScrewFindings([], [], {"screw_speed_rpm": speed_rpm, "screw_peak_thrust_n": peak_n}, [], [], [])
    peak_n = max(peak_n, safety_factor * emergency_nm * tau * 1000 / screw.lead_mm)
    whirling = _check_span(found, screw, "screw_critical_speed", speed_rpm, "r/min", critical_speed_rpm)
    buckling = _check_span(found, screw, "screw_buckling", peak_n, "N", buckling_load_n)
    circle_mm = _check_dn(found, screw)
    factor = _check_life(found, screw, safety_factor, required_life_h)
    _check_static_load(found, screw, peak_n)
    made = {check.id for check in found.checks}
    found.not_checked = [id for id in _NAMES if id not in made]
    found.cautions += _cautions(found, screw, required_life_h)
    if explain:
        found.working = _working(screw, whirling, buckling, circle_mm, factor, safety_factor)
    return found


def failures_as_cautions(found: ScrewFindings) -> list[Caution]:
    """Each check that fails, or is likely to, in words. They are for an answer whose verdict judges no screw."""
    return [
        Caution(
            Rank.VERDICT,
            f"The screw {'fails' if check.status == 'fail' else 'may fail'} on its {_NAMES[check.id]}: "
            f"{check.demand:.4g} against {check.limit:.4g} {check.unit}. {check.note or ''}".rstrip(),
        )
        for check in found.checks
        if check.status != "pass" and check.limit is not None and (check.demand or 0.0) > check.limit
    ]


def _stroke_mm(screw: ScrewDuty) -> float:
    """At one end of its travel, the nut is at least this far from a support."""
    return min(screw.travel_mm, screw.length_mm or screw.travel_mm)


def _check_span(
    found: ScrewFindings, screw: ScrewDuty, id: str, demand: float, unit: str, limit: Callable[..., float]
) -> Span | None:
    """Add a check that rests on the span, if it can be made. Gives the span that it was made on."""
    figures, outer_mm, stroke_mm = screw.figures, screw.diameter_mm, _stroke_mm(screw)
    root_mm, free_mm, ends = figures.root_diameter_mm, figures.free_length_mm, figures.ends

    def on(span: Span, case: str | None) -> Check:
        return at_most(id, demand, limit(*span), unit, SOURCE, case and f"This is the {case} case: {span}.")

    check = span = None
    if thickest_mm := root_mm or outer_mm:
        complete = bool(root_mm and free_mm and ends)
        span = Span(thickest_mm, free_mm or stroke_mm, ends or "fixed_fixed")
        check = on(span, None if complete else "best")
        if not complete and check.status != "fail":
            check = None
            if (longest_mm := free_mm or screw.length_mm) and (root_mm or free_mm or ends):
                span = Span(root_mm or THINNEST_ROOT * thickest_mm, longest_mm, ends or "fixed_free")
                if (at_worst := on(span, "worst")).status == "pass":
                    check = at_worst
    if check is None or span is None:
        span = _usual_span(screw)
        if (usual := on(span, None)).status == "pass":
            return None
        check = _likely_failure(usual, span, screw)
    elif span.free_mm < stroke_mm and demand > limit(span.root_mm, stroke_mm, span.ends):
        check = doubted(check, f"The nut travels {stroke_mm:.5g} mm, which is more than free_length_mm.")
    found.checks.append(check)
    return span


def _usual_span(screw: ScrewDuty) -> Span:
    """The span and the ends that the request gives, with usual ones in place of those that it leaves out.

    The nut is taken to reach the ends of the thread.
    """
    figures, outer_mm = screw.figures, screw.diameter_mm or THICKEST_USUAL_MM
    thread_mm = (screw.length_mm or 0.0) - ends_length_mm(outer_mm, figures.ends or USUAL_ENDS)
    return Span(
        figures.root_diameter_mm or USUAL_ROOT * outer_mm,
        figures.free_length_mm or max(thread_mm, _stroke_mm(screw)),
        figures.ends or USUAL_ENDS,
    )


def _likely_failure(usual: Check, span: Span, screw: ScrewDuty) -> Check:
    """Turns a check that fails on the usual case into an unknown one, which asks for the screw's own figures."""
    note = f"It would fail on the usual case: {span}."
    missing = [name for name in _SPAN_FIELDS if getattr(screw.figures, name) is None]
    needs = tuple(Need(f"/load/screw/{name}", note=_SPAN_FIELDS[name]) for name in missing)
    return replace(usual, status="unknown", utilization=None, note=note, needs=needs)


def _check_static_load(found: ScrewFindings, screw: ScrewDuty, peak_n: float) -> None:
    """With no rating, the check is unknown if the thrust would dent a usual screw of this diameter."""
    figures = screw.figures
    if figures.static_load_n is not None:
        found.checks.append(at_most("screw_static_load", peak_n, figures.static_load_n, "N", SOURCE))
        return
    outer_mm = screw.diameter_mm or (figures.root_diameter_mm or 0.0) / USUAL_ROOT or THICKEST_USUAL_MM
    if peak_n > (usual_n := USUAL_STATIC_N_MM2 * outer_mm**2):
        note = f"The static load rating is not known. A usual screw of {outer_mm:.3g} mm has only {usual_n:.0f} N."
        found.checks.append(at_most("screw_static_load", peak_n, None, "N", SOURCE, note, "/load/screw/static_load_n"))


def _check_dn(found: ScrewFindings, screw: ScrewDuty) -> float | None:
    """Add the check on speed × ball circle, if it can be made. Gives the ball circle that it was made on."""
    figures, outer_mm = screw.figures, screw.diameter_mm
    circle_mm = figures.ball_circle_mm or outer_mm or figures.root_diameter_mm
    if circle_mm is None:
        return None
    if figures.max_dn is None:
        if screw.max_speed_rpm * circle_mm <= HIGHEST_USUAL_DN:
            return None
        note = f"The nut's limit is not known, and few nuts go beyond {HIGHEST_USUAL_DN:.0f}."
        dn = screw.max_speed_rpm * (figures.ball_circle_mm or _widest_circle_mm(outer_mm, circle_mm))
        found.checks.append(at_most("screw_dn", dn, None, "mm·r/min", SOURCE, note, "/load/screw/max_dn"))
        return None
    check = at_most("screw_dn", screw.max_speed_rpm * circle_mm, figures.max_dn, "mm·r/min", SOURCE)
    if figures.ball_circle_mm is None:
        case = "best"
        if check.status != "fail":
            circle_mm, case = _widest_circle_mm(outer_mm, circle_mm), "worst"
            check = at_most("screw_dn", screw.max_speed_rpm * circle_mm, figures.max_dn, "mm·r/min", SOURCE)
            if check.status == "fail":
                return None
        check = replace(check, note=f"This is the {case} case: a ball circle of {circle_mm:.4g} mm.")
    found.checks.append(check)
    return circle_mm


def _widest_circle_mm(outer_mm: float | None, root_mm: float) -> float:
    return (outer_mm or root_mm / THINNEST_ROOT) * WIDEST_BALL_CIRCLE


def _check_life(found: ScrewFindings, screw: ScrewDuty, safety_factor: float, required_h: float | None) -> float | None:
    """Add the life, and its check if a life is required or this one is very short. Gives the load factor in use."""
    rating_n, stated = screw.figures.dynamic_load_n, screw.figures.load_factor
    found.values["screw_mean_thrust_n"] = mean_n = screw.mean_thrust_n * safety_factor
    factors = load_factor_range(screw.max_speed_rpm * screw.lead_mm / 60)
    factor = stated or factors.most
    if rating_n is None:
        if required_h is not None:
            needed_n = max(factor, factors.least) * mean_n * (required_h * 60 * screw.mean_speed_rpm / 1e6) ** (1 / 3)
            found.checks.append(_life_without_rating(required_h, needed_n))
        return None
    if stated is None:
        found.assumptions.append(Assumption(LOAD_FACTOR, factor))

    def life_at(load_factor: float) -> float | None:
        return life_h(rating_n, load_factor * mean_n, screw.mean_speed_rpm)

    found.values["screw_life_h"] = life_at(factor)
    check = life_check("screw_life", required_h, life_at, factors, stated, SOURCE)
    if required_h is not None or check.status != "pass":
        found.checks.append(check)
    return factor


def _life_without_rating(required_h: float, needed_n: float) -> Check:
    need = Need("/load/screw/dynamic_load_n", needed_n or None, unit="N")
    note = "The screw's dynamic load rating is not known."
    return Check("screw_life", "unknown", required_h, None, "h", None, SOURCE, note, (need,))


def _cautions(found: ScrewFindings, screw: ScrewDuty, required_h: float | None) -> list[Caution]:
    cautions = short_life_cautions("The screw", found.values.get("screw_life_h"), required_h)
    if screw.peak_thrust_n <= (screw.figures.static_load_n or 0.0) < LEAST_STATIC_MARGIN * screw.peak_thrust_n:
        text = f"THK asks for a static rating of {LEAST_STATIC_MARGIN:g} times the thrust, and more with shocks."
        cautions.append(Caution(Rank.VERDICT, text))
    if left := [_NAMES[id] for id in found.not_checked if id != "screw_life"]:
        text = (
            f"The screw turns at {screw.max_speed_rpm:.0f} r/min and takes {screw.peak_thrust_n:.0f} N. "
            f"Not checked: its {', '.join(left)}. Give its figures in load.screw."
        )
        cautions.append(Caution(Rank.VERDICT, text, open_point=True))
    return cautions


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
