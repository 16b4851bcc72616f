"""Makishinko Servo Ace SA: the procedure of the catalog's selection examples."""

from math import inf

from axisfit.catalog.gearheads import Output
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.findings.working import Point, Step, figure
from axisfit.mechanics import stretches
from axisfit.methods.gearhead import (
    STRETCH_S,
    Assessment,
    GearheadDuty,
    GearheadMethod,
    LoadLimits,
    by_flange_code,
    check_emergency,
    mean_speed_steps,
    over_worst_stretch,
    running_sum,
)
from axisfit.methods.output_bearing import judge_output
from axisfit.series.makishinko_sa.order_code import build
from axisfit.series.makishinko_sa.output import LIFE, judge_forces, output_steps
from axisfit.series.makishinko_sa.record import SaGearhead, SaRating

USUAL_MOTOR_RPM = 3000.0
"""The rated speed of most servo motors."""


def rating_for(part: SaGearhead, duty: GearheadDuty) -> SaRating:
    """The slowest table that covers the peak input speed and the motor's rated speed, or else the fastest."""
    speed_rpm = duty.cycle.max_speed_rpm * part.ratio
    for rating in part.ratings:
        covered_rpm = rating.input_speed_rpm * FULL
        if speed_rpm <= covered_rpm and duty.motor_rated_speed_rpm <= covered_rpm:
            break
    return rating


def bound(part: SaGearhead, duty: GearheadDuty) -> float:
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


def assess(part: SaGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    """Judges the part on the rating table that applies.

    With no motor, a pass must also hold on the fastest table, because that is the one for most motors.
    """
    rating, fastest = rating_for(part, duty), part.ratings[-1]
    found = _on_table(part, rating, duty)
    if duty.motor_rated_speed_rpm:
        return found
    motor = f"a motor rated at {rating.input_speed_rpm:g} r/min or less"
    if rating is not fastest:
        short = {check.id for check in _on_table(part, fastest, duty).checks if check.status != "pass"}
        note = f"It holds with {motor}, but not on the table for {fastest.input_speed_rpm:g} r/min."
        need = Need("/motor/rated_speed_rpm", unit="r/min", note=f"Name {motor}.")
        for place, check in enumerate(found.checks):
            if check.id in short and check.status == "pass":
                found.checks[place] = doubted(check, note, need)
    elif rating.input_speed_rpm < USUAL_MOTOR_RPM:
        found.cautions.append(Caution(Rank.VERDICT, f"This model is rated only for {motor}."))
    return found


def _on_table(part: SaGearhead, rating: SaRating, duty: GearheadDuty) -> Assessment:
    cycle, table = duty.cycle, f"{rating.input_speed_rpm:g}"
    source = f"Makishinko SA, {part.frame} ratings at {table} r/min"
    max_speed_rpm = cycle.max_speed_rpm * part.ratio
    checks = [
        _check_mean_torque(rating, duty, source),
        at_most("peak_torque", cycle.peak_torque_nm, rating.peak_torque_nm, "N·m", source),
    ]
    values: dict[str, float | None] = {
        "mean_input_speed_rpm": cycle.mean_speed_rpm * part.ratio,
        "max_input_speed_rpm": max_speed_rpm,
        "mean_torque_nm": checks[0].demand,
        "table_speed_rpm": rating.input_speed_rpm,
    }
    if duty.emergency_torque_nm is not None:
        limits = (rating.emergency_torque_nm, part.emergency_count, rating.peak_torque_nm)
        checks.append(check_emergency(duty, duty.emergency_torque_nm, *limits, source))
    if duty.motor_rated_speed_rpm > rating.input_speed_rpm * FULL:
        checks = [doubted(check, "No rating table covers the motor's rated speed.") for check in checks]
    too_fast = max_speed_rpm > part.max_input_speed_rpm * FULL
    note = "The vendor may allow more on request." if too_fast else None
    checks.append(at_most("max_input_speed", max_speed_rpm, part.max_input_speed_rpm, "r/min", source, note))
    bearings = judge_output(duty, LIFE, lambda shaft: judge_forces(part, rating, duty, shaft, source))
    return Assessment(
        values | bearings.values,
        checks + bearings.checks,
        rating.rated_torque_nm,
        rating.peak_torque_nm,
        rating.efficiency,
        rating.inertia_kgm2,
        table,
        bearings.cautions,
        bearings.not_checked,
    )


def _check_mean_torque(rating: SaRating, duty: GearheadDuty, source: str) -> Check:
    cycle, shock, rated_nm = duty.cycle, duty.shock_factor, rating.rated_torque_nm
    check = at_most("mean_torque", cycle.cubic_torque_nm * shock, rated_nm, "N·m", source)
    if cycle.run_time_s <= STRETCH_S or rated_nm is None or check.status != "pass":
        return check
    return over_worst_stretch(check, stretches.cubic_torque_nm(cycle, STRETCH_S) * shock / rated_nm)


def working(part: SaGearhead, duty: GearheadDuty, output: Output, assessment: Assessment) -> list[Step]:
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
        steps += output_steps(part, duty, shaft, values)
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
    by_flange_code(build),
    rates_by_motor=True,
    load_limits=lambda part: LoadLimits(top_peak_nm(part), part.max_input_speed_rpm / part.ratio),
    sets_defaults=True,
)
