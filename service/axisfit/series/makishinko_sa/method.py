"""Makishinko Servo Ace SA: the catalog's selection examples, and its page on shaft loads and bearing life."""

from math import inf
from typing import Literal

from msgspec.structs import replace

from axisfit.catalog.gearheads import Gearhead, Output
from axisfit.catalog.parts import Record
from axisfit.findings.check import FULL, Check, at_most, doubted, lasts
from axisfit.findings.working import Point, Step, figure, step
from axisfit.mechanics.bearings import deep_groove_load_n, life_h, shortest
from axisfit.methods.gearhead import (
    Assessment,
    Duty,
    GearheadMethod,
    ShaftLoad,
    check_emergency,
    mean_speed_steps,
    running_sum,
)
from axisfit.series.makishinko_sa.order_code import build

LIFE = "Makishinko SA, bearing life"

LIFE_SCALE = 500 * 33.3 * 60 / 1e6
"""The vendor's 500 × 33.3 / n, over ISO 281's 10⁶ / (60·n)."""


class SaRating(Record, frozen=True, kw_only=True):
    """The ratings in the table for one input speed. The radial load acts at mid-shaft."""

    input_speed_rpm: float
    rated_torque_nm: float | None
    peak_torque_nm: float | None
    emergency_torque_nm: float | None
    radial_n: float | None
    thrust_n: float | None
    inertia_kgm2: float | None
    efficiency: float | None


class SaBearings(Record, frozen=True, kw_only=True):
    """The output's two bearings: the vendor's a and b, and each bearing's Cr."""

    span_mm: float
    overhang_mm: float
    output_dynamic_load_n: float
    carrier_dynamic_load_n: float


class SaGearhead(Gearhead, frozen=True, kw_only=True):
    """A Makishinko SA gearhead. `ratings` run from the slowest table to the fastest.

    The main ratings are those of the fastest table.
    """

    series: Literal["makishinko-sa"]
    bearings: SaBearings
    ratings: tuple[SaRating, ...]


def rating_for(part: SaGearhead, duty: Duty) -> SaRating:
    """The slowest table that covers the peak input speed and the motor's rated speed, or else the fastest."""
    speed_rpm = duty.cycle.max_speed_rpm * part.ratio
    for rating in part.ratings:
        covered_rpm = rating.input_speed_rpm * FULL
        if speed_rpm <= covered_rpm and duty.motor_rated_speed_rpm <= covered_rpm:
            break
    return rating


def bound(part: SaGearhead, duty: Duty) -> float:
    cycle, shaft = duty.cycle, duty.shaft
    rating = rating_for(part, duty)
    return max(
        cycle.max_speed_rpm * part.ratio / part.max_input_speed_rpm,
        cycle.peak_torque_nm / (rating.peak_torque_nm or inf),
        cycle.cubic_torque_nm * duty.shock_factor / (rating.rated_torque_nm or inf),
        0.0 if shaft is None else shaft.radial_n * shaft.factors[part.series] / (rating.radial_n or inf),
    )


def top_peak_nm(part: SaGearhead) -> float:
    return max(rating.peak_torque_nm or inf for rating in part.ratings)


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


def assess(part: SaGearhead, duty: Duty, output: Output) -> Assessment:
    cycle, rating = duty.cycle, rating_for(part, duty)
    table = f"{rating.input_speed_rpm:g}"
    source = f"Makishinko SA, {part.frame} ratings at {table} r/min"
    max_speed_rpm, mean_torque_nm = cycle.max_speed_rpm * part.ratio, cycle.cubic_torque_nm * duty.shock_factor
    values: dict[str, float | None] = {
        "mean_input_speed_rpm": cycle.mean_speed_rpm * part.ratio,
        "max_input_speed_rpm": max_speed_rpm,
        "mean_torque_nm": mean_torque_nm,
        "table_speed_rpm": rating.input_speed_rpm,
    }
    checks = [
        at_most("mean_torque", mean_torque_nm, rating.rated_torque_nm, "N·m", source),
        at_most("peak_torque", cycle.peak_torque_nm, rating.peak_torque_nm, "N·m", source),
    ]
    if duty.emergency_torque_nm is not None:
        limits = (rating.emergency_torque_nm, part.emergency_count, rating.peak_torque_nm)
        checks.append(check_emergency(duty, duty.emergency_torque_nm, *limits, source))
    if duty.motor_rated_speed_rpm > rating.input_speed_rpm * FULL:
        checks = [doubted(check, "No rating table covers the motor's rated speed.") for check in checks]
    too_fast = max_speed_rpm > part.max_input_speed_rpm * FULL
    note = "The vendor may allow more on request." if too_fast else None
    checks.append(at_most("max_input_speed", max_speed_rpm, part.max_input_speed_rpm, "r/min", source, note))
    if duty.shaft is not None:
        checks += _check_shaft(part, rating, duty.shaft, source)
        checks += _check_life(part, duty, duty.shaft, values)
    elif duty.required_life_h is not None:
        values["bearing_life_h"] = None
        checks.append(lasts("bearing_life", duty.required_life_h, None, LIFE))
    return Assessment(
        values, checks, rating.rated_torque_nm, rating.peak_torque_nm, rating.efficiency, rating.inertia_kgm2, table
    )


def _between(worst: Check, best: Check) -> Check:
    """The drawings that place mid-shaft are lost, so a distance from the face may be all beyond it, or none."""
    if worst.status != "fail":
        return worst
    if best.status == "fail":
        return replace(best, note="This is at mid-shaft, the best that the distance can mean.")
    return doubted(best, "It holds at mid-shaft, but not if all of the distance lies beyond it. Ask the vendor.")


def _check_shaft(part: SaGearhead, rating: SaRating, shaft: ShaftLoad, source: str) -> list[Check]:
    factor, overhang_mm = shaft.factors[part.series], part.bearings.overhang_mm
    radial = at_most("radial_load", factor * shaft.radial_n, rating.radial_n, "N", source)
    if shaft.radial_n and (shaft.distance_mm or 0.0) > 2 * overhang_mm:
        radial = doubted(radial, "The load acts beyond the end of the shaft, which the vendor rules out.")
    elif shaft.distance_mm and rating.radial_n is not None:
        limit_n = rating.radial_n * overhang_mm / (overhang_mm + shaft.distance_mm)
        radial = _between(at_most("radial_load", factor * shaft.radial_n, limit_n, "N", source), radial)
    checks = [radial, at_most("axial_load", factor * shaft.axial_n, rating.thrust_n, "N", source)]
    if shaft.axial_n and shaft.offset_mm:
        note = "The catalog rates no thrust off the axis."
        checks.append(at_most("moment", factor * shaft.axial_n * shaft.offset_mm / 1000, None, "N·m", source, note))
    return checks


def _check_life(part: SaGearhead, duty: Duty, shaft: ShaftLoad, values: dict[str, float | None]) -> list[Check]:
    bearings, speed_rpm, required_h = part.bearings, duty.cycle.mean_speed_rpm, duty.required_life_h
    factor = shaft.factors[part.series]
    loads_n = reactions_n(bearings, factor * shaft.radial_n, shaft.distance_mm or 0.0)
    lives = bearing_lives_h(bearings, loads_n, speed_rpm)
    values["output_bearing_life_h"], values["carrier_bearing_life_h"] = lives
    life = with_thrust = shortest(*lives)
    if shaft.axial_n:
        # The vendor's formula leaves thrust out. ISO 281 bounds what it can cost.
        axial_n = factor * shaft.axial_n
        most_n = deep_groove_load_n(loads_n[0], axial_n), deep_groove_load_n(loads_n[1], axial_n)
        values["bearing_life_with_thrust_h"] = with_thrust = shortest(*bearing_lives_h(bearings, most_n, speed_rpm))
    values["bearing_life_h"] = life or with_thrust
    if required_h is None:
        return []
    check = lasts("bearing_life", required_h, life, LIFE)
    if shaft.distance_mm:
        at_mid_shaft = bearing_lives_h(bearings, reactions_n(bearings, factor * shaft.radial_n, 0.0), speed_rpm)
        check = _between(check, lasts("bearing_life", required_h, shortest(*at_mid_shaft), LIFE))
    if check.status == "pass" and shaft.axial_n:
        worst = lasts("bearing_life", required_h, with_thrust, LIFE)
        if worst.status == "fail":
            return [doubted(check, "The vendor's formula leaves out the thrust, which may cut the life short.")]
        return [worst if life is None else check]
    return [check]


def working(part: SaGearhead, duty: Duty, output: Output, assessment: Assessment) -> list[Step]:
    cycle, shaft, values = duty.cycle, duty.shaft, assessment.values
    source = "Makishinko SA, selection examples"
    steps = mean_speed_steps(cycle, part.ratio, source)
    if cycle.run_time_s:
        cubes = running_sum(
            cycle, lambda t, _, torque: f"{t} × {torque}^3", cycle.run_time_s * cycle.cubic_torque_nm**3
        )
        numbers = f"(({cubes}) / {figure(cycle.run_time_s)})^(1/3) × {figure(duty.shock_factor)}"
        formula = "(Σ t × T^3 / Σ t)^(1/3) × F_s"
        steps.append(Step("Mean load torque", "T_m", formula, numbers, values["mean_torque_nm"], "N·m", source))
    if shaft is not None:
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
            "n": cycle.mean_speed_rpm,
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
        steps += [step(*line, LIFE, **symbols) for line in lines]
    return steps


def rating_curve(part: SaGearhead) -> list[Point]:
    """Each table's rated torque holds from the slower table's speed up to its own."""
    points, from_rpm = [], 0.0
    for rating in part.ratings:
        if rating.rated_torque_nm is not None:
            points += [Point(from_rpm, rating.rated_torque_nm), Point(rating.input_speed_rpm, rating.rated_torque_nm)]
        from_rpm = rating.input_speed_rpm
    return points


METHOD = GearheadMethod(
    SaGearhead,
    "Makishinko SA, specifications",
    bound,
    assess,
    working,
    rating_curve,
    build,
    rates_by_motor=True,
    top_peak_nm=top_peak_nm,
)
