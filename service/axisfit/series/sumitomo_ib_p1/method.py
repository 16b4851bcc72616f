"""Sumitomo IB P1: the catalog's selection procedure, and its check of the output's strength."""

from math import log
from typing import Literal

from axisfit.catalog.gearheads import Output
from axisfit.catalog.parts import Record
from axisfit.findings.check import FULL, Check, at_most, doubted, lasts
from axisfit.findings.working import Step, step
from axisfit.mechanics.bearings import life_h
from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.heating import runs
from axisfit.methods.gearhead import (
    Assessment,
    Duty,
    GearheadMethod,
    ShaftLoad,
    SpeedRated,
    check_emergency,
    mean_speed_steps,
    mean_torque_steps,
    rated_torque_at_nm,
    speed_rated_bound,
    speed_rated_curve,
)
from axisfit.series.sumitomo_ib_p1.order_code import build

TABLE_1 = "Sumitomo IB P1, table 1"
TABLE_2 = "Sumitomo IB P1, table 2"
LIFE = "Sumitomo IB P1, table 7 and bearing formula 5"


class IbRating(Record, frozen=True, kw_only=True):
    """The ratings at one input speed. The radial load acts at mid-shaft, and each load acts alone."""

    input_speed_rpm: float
    rated_torque_nm: float
    duty_percent: float
    run_time_s: float
    radial_n: float
    axial_n: float


class IbBearing(Record, frozen=True, kw_only=True):
    """The pair of main bearings: the vendor's LB, LC, S, L, C, X, Y and e.

    `table_life_h` is the life that the table of external loads stands for.
    """

    span_mm: float
    face_distance_mm: float
    shoulder_mm: float
    shaft_length_mm: float
    dynamic_load_n: float
    radial_factor: float
    axial_factor: float
    threshold: float
    table_life_h: float


class IbGearhead(SpeedRated, frozen=True, kw_only=True):
    """A Sumitomo IB P1 gearhead. `ratings` run from the slowest input speed to the fastest."""

    series: Literal["sumitomo-ib-p1"]
    bearing: IbBearing
    ratings: tuple[IbRating, ...]


def columns_around(part: IbGearhead, speed_rpm: float) -> tuple[IbRating, IbRating]:
    """The table's columns on either side of a speed. Past an end of the table, that end's column twice."""
    slower = part.ratings[0]
    for faster in part.ratings:
        if speed_rpm <= faster.input_speed_rpm * FULL:
            return slower, faster
        slower = faster
    return slower, slower


def allowed_duty_percent(slower: IbRating, faster: IbRating, speed_rpm: float) -> float:
    """The allowed %ED, on a straight line between two columns."""
    if slower is faster:
        return slower.duty_percent
    share = (speed_rpm - slower.input_speed_rpm) / (faster.input_speed_rpm - slower.input_speed_rpm)
    return slower.duty_percent + share * (faster.duty_percent - slower.duty_percent)


def allowed_loads_n(slower: IbRating, faster: IbRating, speed_rpm: float) -> tuple[float, float]:
    """The allowed radial and axial loads, on a power law between two columns, as bearing life has it."""
    if slower is faster:
        return slower.radial_n, slower.axial_n
    share = log(speed_rpm / slower.input_speed_rpm) / log(faster.input_speed_rpm / slower.input_speed_rpm)
    return (
        slower.radial_n * (faster.radial_n / slower.radial_n) ** share,
        slower.axial_n * (faster.axial_n / slower.axial_n) ** share,
    )


def run_time_share(part: IbGearhead, cycle: Cycle) -> float:
    """The most of the allowed running time that is ever used up. The vendor's cycle has one run, and ours any number.

    Each run counts at its own mean speed. A rest gives back the running time that it earns by the allowed %ED.
    """
    each_run = runs(cycle.segments)
    used = most = 0.0
    for run in each_run * 2 if len(each_run) > 1 else each_run:
        speed_rpm = run.mean_speed_rpm * part.ratio
        slower, faster = columns_around(part, speed_rpm)
        percent = allowed_duty_percent(slower, faster, speed_rpm)
        used += run.time_s / faster.run_time_s
        most = max(most, used)
        used = max(0.0, used - run.rest_s * percent / max(100 - percent, 1.0) / faster.run_time_s)
    return most


def mid_shaft_mm(bearing: IbBearing) -> float:
    return bearing.shoulder_mm + bearing.shaft_length_mm / 2


def load_point_mm(bearing: IbBearing, shaft: ShaftLoad, output: Output) -> float:
    """Lr. Without a distance it is mid-shaft or, on a flange, the face."""
    if shaft.distance_mm is not None:
        return shaft.distance_mm
    return 0.0 if output == "flange" else mid_shaft_mm(bearing)


def moment_nmm(bearing: IbBearing, shaft: ShaftLoad, point_mm: float) -> float:
    """M = Fr·(LC + Lr) + Fa·La (bearing formula 1)."""
    return shaft.radial_n * (bearing.face_distance_mm + point_mm) + shaft.axial_n * shaft.offset_mm


def equivalent_load_n(bearing: IbBearing, first_n: float, second_n: float, axial_n: float) -> float:
    """The larger equivalent load of the pair, with the thrust toward the first bearing (table 7).

    A radial load R makes a thrust R / 2Y in its bearing. The bearing that is left with the net thrust Fa
    has P = X·R + Y·Fa where Fa / R is above e, and never less than R.
    """
    induced = 1 / (2 * bearing.axial_factor)
    if second_n * induced + axial_n >= first_n * induced:
        radial_n, thrust_n = first_n, second_n * induced + axial_n
    else:
        radial_n, thrust_n = second_n, first_n * induced - axial_n
    if thrust_n > bearing.threshold * radial_n:
        radial_n = bearing.radial_factor * radial_n + bearing.axial_factor * thrust_n
    return max(radial_n, first_n, second_n)


def bound(part: IbGearhead, duty: Duty) -> float:
    least = speed_rated_bound(part, duty)
    if duty.shaft is None or least > FULL:
        return least
    slower, faster = columns_around(part, duty.cycle.mean_speed_rpm * part.ratio)
    return max(least, duty.shaft.factors[part.series] * duty.shaft.radial_n / max(slower.radial_n, faster.radial_n))


def assess(part: IbGearhead, duty: Duty, output: Output) -> Assessment:
    cycle = duty.cycle
    mean_speed_rpm, max_speed_rpm = cycle.mean_speed_rpm * part.ratio, cycle.max_speed_rpm * part.ratio
    mean_torque_nm = cycle.fatigue_torque_nm * duty.shock_factor
    rated_nm = rated_torque_at_nm(part, mean_speed_rpm)
    percent = 100 * cycle.run_time_s / cycle.cycle_time_s
    values: dict[str, float | None] = {
        "mean_input_speed_rpm": mean_speed_rpm,
        "max_input_speed_rpm": max_speed_rpm,
        "mean_torque_nm": mean_torque_nm,
        "duty_percent": percent,
    }
    checks = [
        at_most("mean_torque", mean_torque_nm, rated_nm, "N·m", "Sumitomo IB P1, formulas 2 and 3"),
        at_most("peak_torque", cycle.peak_torque_nm, part.peak_torque_nm, "N·m", TABLE_1),
        at_most("max_input_speed", max_speed_rpm, part.max_input_speed_rpm, "r/min", TABLE_1),
    ]
    if duty.emergency_torque_nm is not None:
        limits = (part.emergency_torque_nm, part.emergency_count, part.peak_torque_nm)
        checks.append(check_emergency(duty, duty.emergency_torque_nm, *limits, TABLE_1))

    slower, faster = columns_around(part, mean_speed_rpm)
    allowed = allowed_duty_percent(slower, faster, mean_speed_rpm)
    if cycle.longest_run_s is None:
        run = doubted(at_most("run_time", cycle.run_time_s, faster.run_time_s, "s", TABLE_1), _NO_REST)
    else:
        run = at_most("run_time", cycle.longest_run_s, faster.run_time_s, "s", TABLE_1)
        if cycle.run_time_s > part.ratings[-1].run_time_s and run_time_share(part, cycle) > FULL:
            run = doubted(run, _SHORT_RESTS)
    by_speed = [at_most("duty", percent, allowed, "%", "Sumitomo IB P1, formula 4 and table 1"), run]
    if duty.shaft is not None:
        by_speed += _check_output(
            part, duty, duty.shaft, output, allowed_loads_n(slower, faster, mean_speed_rpm), values
        )
    elif duty.required_life_h is not None:
        values["bearing_life_h"] = None
        checks.append(lasts("bearing_life", duty.required_life_h, None, LIFE))
    if mean_speed_rpm > faster.input_speed_rpm * FULL:
        by_speed = [doubted(check, "The mean speed is past the end of the table.") for check in by_speed]
    return Assessment(values, checks + by_speed, rated_nm, part.peak_torque_nm, part.efficiency)


_NO_REST = "The cycle has no rest. For continuous running, ask the vendor."
_SHORT_RESTS = "A run is too long for its own speed, or a rest too short to part it from the next. Ask the vendor."


def _check_output(
    part: IbGearhead,
    duty: Duty,
    shaft: ShaftLoad,
    output: Output,
    allowed_n: tuple[float, float],
    values: dict[str, float | None],
) -> list[Check]:
    bearing, factor = part.bearing, shaft.factors[part.series]
    point_mm = load_point_mm(bearing, shaft, output)
    moment = moment_nmm(bearing, shaft, point_mm)
    outer_n = moment / bearing.span_mm
    inner_n = abs(outer_n - shaft.radial_n)
    load_n = max(
        equivalent_load_n(bearing, outer_n, inner_n, shaft.axial_n),
        equivalent_load_n(bearing, inner_n, outer_n, shaft.axial_n),
    )
    values["moment_nm"] = moment_nm = factor * moment / 1000
    values["bearing_load_n"] = load_n
    values["bearing_life_h"] = life = life_h(bearing.dynamic_load_n, factor * load_n, duty.cycle.mean_speed_rpm)

    position = min(1.0, (bearing.face_distance_mm + mid_shaft_mm(bearing)) / (bearing.face_distance_mm + point_mm))
    checks = [
        at_most("radial_load", factor * shaft.radial_n, position * allowed_n[0], "N", TABLE_2),
        at_most("moment", moment_nm, part.moment_nm, "N·m", "Sumitomo IB P1, bearing formula 1 and table 5"),
    ]
    if duty.required_life_h is not None:
        checks.append(lasts("bearing_life", duty.required_life_h, life, LIFE))
    elif shaft.axial_n and (shaft.radial_n or shaft.offset_mm) and life is not None and life < bearing.table_life_h:
        note = "Table 2 rates each load alone. Together they give less life than it stands for: give required_life_h."
        checks.append(Check("bearing_life", "unknown", None, life, "h", None, LIFE, note))
    if shaft.radial_n and shaft.distance_mm is None and output == "flange":
        checks = [doubted(check, "A flange has no mid-shaft. Give radial_distance_mm.") for check in checks]
    return [*checks, at_most("axial_load", factor * shaft.axial_n, allowed_n[1], "N", TABLE_2)]


def working(part: IbGearhead, duty: Duty, output: Output, assessment: Assessment) -> list[Step]:
    cycle, values = duty.cycle, assessment.values
    speed_rpm = cycle.mean_speed_rpm * part.ratio
    times = {"t_o": cycle.run_time_s, "T": cycle.cycle_time_s}
    steps = [
        *mean_speed_steps(cycle, part.ratio, "Sumitomo IB P1, formula 1"),
        *mean_torque_steps(part, duty, "Sumitomo IB P1, formula 2", "Sumitomo IB P1, formula 3"),
        step("Duty", "ED = 100 × t_o / T", values["duty_percent"], "%", "Sumitomo IB P1, formula 4", **times),
    ]
    slower, faster = columns_around(part, speed_rpm)
    if slower is not faster:
        steps.append(
            step(
                "Allowed duty",
                "ED_max = y_1 + (y_2 − y_1) × (n_E − x_1) / (x_2 − x_1)",
                allowed_duty_percent(slower, faster, speed_rpm),
                "%",
                TABLE_1,
                n_E=speed_rpm,
                x_1=slower.input_speed_rpm,
                y_1=slower.duty_percent,
                x_2=faster.input_speed_rpm,
                y_2=faster.duty_percent,
            )
        )
    if duty.shaft is not None:
        steps += _output_steps(part, duty, duty.shaft, output, values)
    return steps


def _output_steps(
    part: IbGearhead, duty: Duty, shaft: ShaftLoad, output: Output, values: dict[str, float | None]
) -> list[Step]:
    bearing = part.bearing
    point_mm = load_point_mm(bearing, shaft, output)
    outer_n = moment_nmm(bearing, shaft, point_mm) / bearing.span_mm
    symbols = {
        "C_fs": shaft.factors[part.series],
        "F_r": shaft.radial_n,
        "F_a": shaft.axial_n,
        "L_r": point_mm,
        "L_a": shaft.offset_mm,
        "L_B": bearing.span_mm,
        "L_C": bearing.face_distance_mm,
        "R_A": outer_n,
        "R_B": abs(outer_n - shaft.radial_n),
        "X": bearing.radial_factor,
        "Y": bearing.axial_factor,
        "C": bearing.dynamic_load_n,
        "P": values["bearing_load_n"] or 0.0,
        "N_eo": duty.cycle.mean_speed_rpm,
    }
    # The worse of table 7's two directions comes down to the largest of these terms.
    load = "P = max(R_A, R_B, X × R_A + Y × (R_B / (2 × Y) + F_a), X × R_B + Y × (R_A / (2 × Y) + F_a))"
    lines = [
        ("Moment", "M = C_fs × (F_r × (L_C + L_r) + F_a × L_a) / 1000", values["moment_nm"], "N·m"),
        ("Reaction of the outer bearing", "R_A = (F_r × (L_C + L_r) + F_a × L_a) / L_B", outer_n, "N"),
        ("Reaction of the inner bearing", "R_B = abs(R_A − F_r)", symbols["R_B"], "N"),
        ("Equivalent load, for the worse direction of thrust", load, symbols["P"], "N"),
        ("Bearing life", "L_10h = 10^6 / (60 × N_eo) × (C / (C_fs × P))^3", values["bearing_life_h"], "h"),
    ]
    return [step(*line, "Sumitomo IB P1, bearing formulas 1 to 5 and table 7", **symbols) for line in lines]


METHOD = GearheadMethod(
    IbGearhead, "Sumitomo IB P1, standard specifications", bound, assess, working, speed_rated_curve, build
)
