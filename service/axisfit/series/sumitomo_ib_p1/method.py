"""Sumitomo IB P1: the catalog's selection procedure."""

from axisfit.catalog.gearheads import Output
from axisfit.findings.check import FULL, Check, at_most, doubted
from axisfit.findings.working import Step, step
from axisfit.mechanics import stretches
from axisfit.mechanics.cycle import Cycle
from axisfit.methods.gearhead import (
    Assessment,
    GearheadDuty,
    GearheadMethod,
    by_flange_code,
    check_emergency,
    check_mean_torque,
    mean_speed_steps,
    mean_torque_steps,
    speed_rated_bound,
    speed_rated_curve,
)
from axisfit.methods.output_bearing import judge_output
from axisfit.series.sumitomo_ib_p1.order_code import build
from axisfit.series.sumitomo_ib_p1.output import LIFE, judge_forces, output_steps
from axisfit.series.sumitomo_ib_p1.record import IbGearhead, allowed_duty_percent, columns_around

TABLE_1 = "Sumitomo IB P1, table 1"

_NO_REST = "The cycle has no rest. For continuous running, ask the vendor."


def bound(part: IbGearhead, duty: GearheadDuty) -> float:
    least = speed_rated_bound(part, duty)
    if duty.shaft is None or least > FULL:
        return least
    slower, faster = columns_around(part, duty.cycle.mean_speed_rpm * part.ratio)
    return max(least, duty.shaft.factors[part.series] * duty.shaft.radial_n / max(slower.radial_n, faster.radial_n))


def assess(part: IbGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    cycle = duty.cycle
    mean_speed_rpm, max_speed_rpm = cycle.mean_speed_rpm * part.ratio, cycle.max_speed_rpm * part.ratio
    mean_torque = check_mean_torque(part, duty, "Sumitomo IB P1, formulas 2 and 3")
    percent = 100 * cycle.run_time_s / cycle.cycle_time_s
    values: dict[str, float | None] = {
        "mean_input_speed_rpm": mean_speed_rpm,
        "max_input_speed_rpm": max_speed_rpm,
        "mean_torque_nm": mean_torque.demand,
        "duty_percent": percent,
    }
    checks = [
        mean_torque,
        at_most("peak_torque", cycle.peak_torque_nm, part.peak_torque_nm, "N·m", TABLE_1),
        at_most("max_input_speed", max_speed_rpm, part.max_input_speed_rpm, "r/min", TABLE_1),
    ]
    if duty.emergency_torque_nm is not None:
        limits = (part.emergency_torque_nm, part.emergency_count, part.peak_torque_nm)
        checks.append(check_emergency(duty, duty.emergency_torque_nm, *limits, TABLE_1))

    slower, faster = columns_around(part, mean_speed_rpm)
    allowed = allowed_duty_percent(slower, faster, mean_speed_rpm)
    bearings = judge_output(duty, LIFE, lambda shaft: judge_forces(part, duty, shaft, output))
    by_speed = [
        at_most("duty", percent, allowed, "%", "Sumitomo IB P1, formula 4 and table 1"),
        _check_run_time(part, cycle, faster.run_time_s, percent <= allowed * FULL),
        *bearings.checks,
    ]
    if mean_speed_rpm > faster.input_speed_rpm * FULL:
        by_speed = [doubted(check, "The mean speed is past the end of the table.") for check in by_speed]
    return Assessment(
        values | bearings.values,
        checks + by_speed,
        mean_torque.limit,
        part.peak_torque_nm,
        part.efficiency,
        cautions=bearings.cautions,
        not_checked=bearings.not_checked,
    )


def _check_run_time(part: IbGearhead, cycle: Cycle, limit_s: float, duty_holds: bool) -> Check:
    """The longest run, at the cycle's mean speed. The vendor's cycle has one run, and ours any number.

    So for each running time in the table, a speed that is kept up for longer than it may be needs its allowed %ED.
    """
    if cycle.longest_run_s is None:
        return Check("run_time", "unknown", None, limit_s, "s", None, TABLE_1, _NO_REST)
    check = at_most("run_time", cycle.longest_run_s, limit_s, "s", TABLE_1)
    top_s = columns_around(part, cycle.max_speed_rpm * part.ratio)[1].run_time_s
    if check.status != "pass" or not duty_holds or cycle.run_time_s <= top_s:
        return check
    for window_s in sorted({rating.run_time_s for rating in part.ratings if rating.run_time_s >= top_s}):
        speed_rpm = stretches.speed_rpm(cycle, window_s) * part.ratio
        slower, faster = columns_around(part, speed_rpm)
        if faster.run_time_s > window_s:
            continue
        percent = 100 * stretches.running_share_over_run(cycle, window_s)
        if percent > (allowed := allowed_duty_percent(slower, faster, speed_rpm)) * FULL:
            found = f"{window_s / 60:g} minutes of running reach {speed_rpm:.0f} r/min and {percent:.0f} %ED"
            return doubted(check, f"The worst {found}, where {allowed:.0f} %ED are allowed. Ask the vendor.")
    return check


def working(part: IbGearhead, duty: GearheadDuty, output: Output, assessment: Assessment) -> list[Step]:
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
        steps += output_steps(part, duty, duty.shaft, output, values)
    return steps


METHOD = GearheadMethod(
    IbGearhead,
    "Sumitomo IB P1, standard specifications",
    bound,
    assess,
    working,
    speed_rated_curve,
    by_flange_code(build),
    sets_defaults=True,
)
