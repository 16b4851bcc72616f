"""Sumitomo Fine Cyclo DA: the catalog's sections 10 and 11."""

from typing import Literal

from axisfit.catalog.gearheads import Output
from axisfit.catalog.parts import Record
from axisfit.findings.check import FULL, Check, at_most, doubted
from axisfit.findings.working import Step, step
from axisfit.mechanics.cycle import Cycle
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
from axisfit.series.sumitomo_da.order_code import build

LONGEST_CYCLE_S = 600.0
"""Formula 10 counts a longer cycle as 10 minutes."""


class DaRatedTorque(Record, frozen=True, kw_only=True):
    """A rated torque as table 1 prints it."""

    input_speed_rpm: float
    rated_torque_nm: float
    input_power_w: float | None


class DaGearhead(SpeedRated, frozen=True, kw_only=True):
    """A Sumitomo Fine Cyclo DA gearhead.

    The rated torque stops rising at `max_mean_torque_nm`. The mean input speed has a limit up to 50 %ED
    and one above. `bearing_span_mm` and `bearing_offset_mm` are the vendor's L1 and a. Below
    `consult_below_c` the vendor asks to be consulted.
    """

    series: Literal["sumitomo-da"]
    half_duty_speed_rpm: float
    full_duty_speed_rpm: float
    thrust_n: float
    bearing_span_mm: float
    bearing_offset_mm: float
    consult_below_c: float | None
    ratings: tuple[DaRatedTorque, ...]


def duty_percent(cycle: Cycle) -> float:
    """%ED = t_o / T × 100, with T at most 10 minutes (formula 10)."""
    return min(100.0, 100 * cycle.run_time_s / min(cycle.cycle_time_s, LONGEST_CYCLE_S))


def lever_mm(part: DaGearhead, shaft: ShaftLoad) -> float:
    """Lr = distance from the flange + L1 − a. Without a distance, the load is at the flange's face."""
    return (shaft.distance_mm or 0.0) + part.bearing_span_mm - part.bearing_offset_mm


def allowed_mean_speed(part: DaGearhead, percent: float) -> tuple[float, str]:
    """The limit in r/min at this %ED, and its source."""
    if percent <= 50 * FULL:
        return part.half_duty_speed_rpm, "Sumitomo DA, formula 7 and table 1 at 50 %ED"
    return part.full_duty_speed_rpm, "Sumitomo DA, formula 7 and table 1 at 100 %ED"


def bound(part: DaGearhead, duty: Duty) -> float:
    cycle = duty.cycle
    limit_rpm, _ = allowed_mean_speed(part, duty_percent(cycle))
    return max(speed_rated_bound(part, duty), cycle.mean_speed_rpm * part.ratio / limit_rpm)


def assess(part: DaGearhead, duty: Duty, output: Output) -> Assessment:
    cycle = duty.cycle
    mean_speed_rpm, max_speed_rpm = cycle.mean_speed_rpm * part.ratio, cycle.max_speed_rpm * part.ratio
    mean_torque_nm = cycle.fatigue_torque_nm * duty.shock_factor
    rated_nm = rated_torque_at_nm(part, mean_speed_rpm)
    percent = duty_percent(cycle)
    speed_limit_rpm, column = allowed_mean_speed(part, percent)
    values: dict[str, float | None] = {
        "mean_input_speed_rpm": mean_speed_rpm,
        "max_input_speed_rpm": max_speed_rpm,
        "mean_torque_nm": mean_torque_nm,
        "duty_percent": percent,
    }
    checks = [
        at_most("mean_torque", mean_torque_nm, rated_nm, "N·m", "Sumitomo DA, formulas 8 and 9"),
        at_most("peak_torque", cycle.peak_torque_nm, part.peak_torque_nm, "N·m", "Sumitomo DA, table 2"),
        at_most("max_input_speed", max_speed_rpm, part.max_input_speed_rpm, "r/min", "Sumitomo DA, table 1"),
        at_most("mean_input_speed", mean_speed_rpm, speed_limit_rpm, "r/min", column),
    ]
    if duty.emergency_torque_nm is not None:
        limits = (part.emergency_torque_nm, part.emergency_count, part.peak_torque_nm)
        checks.append(check_emergency(duty, duty.emergency_torque_nm, *limits, "Sumitomo DA, table 2"))
    if duty.shaft is not None:
        checks += _check_main_bearing(part, duty.shaft, values)
    if duty.required_life_h is not None:
        note = "The catalog gives no life formula."
        checks.append(at_most("bearing_life", duty.required_life_h, None, "h", "Sumitomo DA, section 10", note))
    return Assessment(values, checks, rated_nm, part.peak_torque_nm, part.efficiency)


def _check_main_bearing(part: DaGearhead, shaft: ShaftLoad, values: dict[str, float | None]) -> list[Check]:
    """Me = Cf·Fs1·(Pr·Lr + Pa·La) and Pae = Cf·Fs1·Pa (formulas 5 and 6)."""
    factor, lever = shaft.factors[part.series], lever_mm(part, shaft)
    values["moment_nm"] = moment_nm = factor * (shaft.radial_n * lever + shaft.axial_n * shaft.offset_mm) / 1000
    thrust_n = factor * shaft.axial_n
    moment = at_most("moment", moment_nm, part.moment_nm, "N·m", "Sumitomo DA, formula 5 and table 8")
    thrust = at_most("axial_load", thrust_n, part.thrust_n, "N", "Sumitomo DA, formula 6 and table 8")
    if moment_nm and thrust_n and moment_nm / part.moment_nm + thrust_n / part.thrust_n > FULL:
        note = "The moment and the thrust together use more than all of their limits, and their diagram is lost."
        moment, thrust = doubted(moment, note), doubted(thrust, note)
    if shaft.radial_n and shaft.distance_mm is None:
        moment = doubted(moment, "A flange has no mid-shaft. Give radial_distance_mm.")
    elif shaft.radial_n and lever > 4 * part.bearing_span_mm * FULL:
        moment = doubted(moment, "The lever Lr is more than 4 × L1. Ask the vendor.")
    return [moment, thrust]


def working(part: DaGearhead, duty: Duty, output: Output, assessment: Assessment) -> list[Step]:
    cycle, shaft, values = duty.cycle, duty.shaft, assessment.values
    steps = [
        *mean_speed_steps(cycle, part.ratio, "Sumitomo DA, formula 7"),
        *mean_torque_steps(part, duty, "Sumitomo DA, formula 8", "Sumitomo DA, formula 9"),
        step(
            "Duty",
            "ED = min(100, 100 × t_o / min(T, 600))",
            values["duty_percent"],
            "%",
            "Sumitomo DA, formula 10",
            t_o=cycle.run_time_s,
            T=cycle.cycle_time_s,
        ),
    ]
    if shaft is not None:
        lever, factor = lever_mm(part, shaft), shaft.factors[part.series]
        span = {"x": shaft.distance_mm or 0.0, "L_1": part.bearing_span_mm, "a": part.bearing_offset_mm}
        loads = {"C_fs": factor, "P_r": shaft.radial_n, "L_r": lever, "P_a": shaft.axial_n, "L_a": shaft.offset_mm}
        moment = "M_e = C_fs × (P_r × L_r + P_a × L_a) / 1000"
        steps += [
            step("Lever of the radial load", "L_r = x + L_1 − a", lever, "mm", "Sumitomo DA, table 6", **span),
            step("Equivalent moment", moment, values["moment_nm"], "N·m", "Sumitomo DA, formula 5", **loads),
            step(
                "Equivalent thrust", "P_ae = C_fs × P_a", factor * shaft.axial_n, "N", "Sumitomo DA, formula 6", **loads
            ),
        ]
    return steps


METHOD = GearheadMethod(
    DaGearhead, "Sumitomo DA, standard specifications", bound, assess, working, speed_rated_curve, build
)
