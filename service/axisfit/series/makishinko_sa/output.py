"""Makishinko SA: the catalog's page on shaft loads and bearing life."""

from math import inf

from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Values, at_most, lasts
from axisfit.findings.needs import edge
from axisfit.findings.working import Step, step
from axisfit.mechanics.bearings import deep_groove_load_n, life_h, shortest
from axisfit.methods.gearhead import GearheadDuty, ShaftLoad
from axisfit.methods.life import short_life, surely_lasting
from axisfit.methods.output_bearing import BEARINGS_LAST, NEAREST_MM, OutputFindings, nearer_than
from axisfit.series.makishinko_sa.record import SaBearings, SaGearhead, SaRating

LIFE = "Makishinko SA, bearing life"

LIFE_SCALE = 500 * 33.3 * 60 / 1e6
"""The vendor's 500 × 33.3 / n, over ISO 281's 10⁶ / (60·n)."""

_AT_MID_SHAFT = "This is at mid-shaft, the best that the distance can mean."
_BEYOND_MIDDLE = "It holds at mid-shaft, but not if all of the distance lies beyond it. Ask the vendor."
_BEYOND_END = "The load may act beyond the end of the shaft, which the vendor rules out."
_THRUST = "The vendor's formula leaves out the thrust, which may cut the life short."
_PEAK = "It holds for the mean force, and the vendor has a formula only for a steady one."


def reactions_n(bearings: SaBearings, radial_n: float, beyond_mm: float) -> tuple[float, float]:
    """R1 = Wr·(a + b) / a and |R2| = R1 − Wr, with the load `beyond_mm` past mid-shaft."""
    carrier_n = radial_n * (bearings.overhang_mm + beyond_mm) / bearings.span_mm
    return carrier_n + radial_n, carrier_n


def bearing_lives_h(
    bearings: SaBearings, loads_n: tuple[float, float], speed_rpm: float
) -> tuple[float | None, float | None]:
    """Lh = 500 × (33.3 / n) × (Cr / R)³, for the output's bearing and the carrier's."""
    output = life_h(bearings.output_dynamic_load_n, loads_n[0], speed_rpm)
    carrier = life_h(bearings.carrier_dynamic_load_n, loads_n[1], speed_rpm)
    return output and output * LIFE_SCALE, carrier and carrier * LIFE_SCALE


def judge_forces(
    part: SaGearhead, rating: SaRating, duty: GearheadDuty, shaft: ShaftLoad, source: str
) -> OutputFindings:
    """The limits, at the peak forces, and the life. f0 is for the overhung load alone."""
    thrust_n = shaft.shock_factor * shaft.axial_n
    found = _judge_life(part, duty, shaft)
    checks = [_check_radial(part, rating, shaft, source), at_most("axial_load", thrust_n, rating.thrust_n, "N", source)]
    if shaft.axial_n and shaft.offset_mm:
        note = "The catalog rates no thrust off the axis."
        checks.append(at_most("moment", thrust_n * shaft.offset_mm / 1000, None, "N·m", source, note))
    found.checks = checks + found.checks
    return found


def _check_radial(part: SaGearhead, rating: SaRating, shaft: ShaftLoad, source: str) -> Check:
    """Checks the radial force against its rating, which holds at mid-shaft.

    The drawings that place mid-shaft are lost. So a distance from the face may lie wholly beyond it, or not at all. b
    runs from the bearing, inside the housing, to mid-shaft. The shaft is taken to end b from the face.
    """
    load_n, overhang_mm = shaft.factors[part.series] * shaft.radial_n, part.bearings.overhang_mm
    best = at_most("radial_load", load_n, rating.radial_n, "N", source)
    if not (load_n and shaft.distance_mm and rating.radial_n):
        return best
    if best.status == "fail":
        return replace(best, note=_AT_MID_SHAFT)
    within_mm = overhang_mm * min(1.0, rating.radial_n / load_n - 1)
    if shaft.distance_mm > overhang_mm * FULL:
        return nearer_than(best, within_mm, _BEYOND_END)
    worst = at_most(
        "radial_load", load_n, rating.radial_n * overhang_mm / (overhang_mm + shaft.distance_mm), "N", source
    )
    return worst if worst.status == "pass" else nearer_than(best, within_mm, _BEYOND_MIDDLE)


def _sure_life_h(part: SaGearhead, duty: GearheadDuty, shaft: ShaftLoad, beyond_mm: float) -> float | None:
    """At the peak forces. The vendor's formula leaves thrust out, and ISO 281 bounds what it can cost."""
    output_n, carrier_n = reactions_n(part.bearings, shaft.factors[part.series] * shaft.radial_n, beyond_mm)
    axial_n = shaft.shock_factor * shaft.axial_n
    most_n = deep_groove_load_n(output_n, axial_n), deep_groove_load_n(carrier_n, axial_n)
    return shortest(*bearing_lives_h(part.bearings, most_n, duty.cycle.mean_speed_rpm))


def _judge_life(part: SaGearhead, duty: GearheadDuty, shaft: ShaftLoad) -> OutputFindings:
    """The vendor's life is for one radial force, so it takes the peak. It fails only if its best case does."""
    bearings, speed_rpm, factor = part.bearings, duty.cycle.mean_speed_rpm, shaft.factors[part.series]
    beyond_mm, required_h = shaft.distance_mm or 0.0, duty.required_life_h
    lives = bearing_lives_h(bearings, reactions_n(bearings, factor * shaft.radial_n, beyond_mm), speed_rpm)
    values: Values = {"output_bearing_life_h": lives[0], "carrier_bearing_life_h": lives[1]}
    sure_h = shortest(*lives)
    if shaft.axial_n:
        values["bearing_life_with_thrust_h"] = sure_h = _sure_life_h(part, duty, shaft, beyond_mm)
    values["bearing_life_h"] = hours = shortest(*lives) or sure_h
    if required_h is None:
        return OutputFindings([], values, short_life(BEARINGS_LAST, sure_h))

    check = lasts("bearing_life", required_h, hours, LIFE)
    if check.status == "fail":
        least_n = reactions_n(bearings, factor * shaft.mean_radial_n, 0.0)
        check = lasts("bearing_life", required_h, shortest(*bearing_lives_h(bearings, least_n, speed_rpm)), LIFE)
    if check.status == "fail":
        return OutputFindings([replace(check, note=_AT_MID_SHAFT if beyond_mm else None)], values)

    def holds(distance_mm: float) -> bool:
        return required_h <= (_sure_life_h(part, duty, shaft, distance_mm) or inf) * FULL

    if beyond_mm and not holds(beyond_mm) and holds(NEAREST_MM):
        return OutputFindings([nearer_than(check, edge(holds, NEAREST_MM, beyond_mm), _BEYOND_MIDDLE)], values)
    why = _THRUST if shaft.axial_n else _PEAK
    return OutputFindings([surely_lasting(check, sure_h, why)], values)


def output_steps(part: SaGearhead, duty: GearheadDuty, shaft: ShaftLoad, values: Values) -> list[Step]:
    bearings, factor, beyond_mm = part.bearings, shaft.factors[part.series], shaft.distance_mm or 0.0
    output_n, carrier_n = reactions_n(bearings, factor * shaft.radial_n, beyond_mm)
    symbols = {
        "f_0s": factor,
        "W": shaft.radial_n,
        "W_r": factor * shaft.radial_n,
        "a": bearings.span_mm,
        "b": bearings.overhang_mm,
        "x": beyond_mm,
        "R_1": output_n,
        "R_2": carrier_n,
        "C_1": bearings.output_dynamic_load_n,
        "C_2": bearings.carrier_dynamic_load_n,
        "n": duty.cycle.mean_speed_rpm,
    }
    lines = [
        ("Overhung load", "W_r = f_0s × W", symbols["W_r"], "N"),
        ("Reaction of the output's bearing", "R_1 = W_r × (a + b + x) / a", output_n, "N"),
        ("Reaction of the carrier's bearing", "R_2 = R_1 − W_r", carrier_n, "N"),
        (
            "Life of the output's bearing",
            "L_h1 = 500 × 33.3 / n × (C_1 / R_1)^3",
            values["output_bearing_life_h"],
            "h",
        ),
        (
            "Life of the carrier's bearing",
            "L_h2 = 500 × 33.3 / n × (C_2 / R_2)^3",
            values["carrier_bearing_life_h"],
            "h",
        ),
    ]
    return [step(*line, LIFE, **symbols) for line in lines]
