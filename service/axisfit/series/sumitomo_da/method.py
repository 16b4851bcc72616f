"""Sumitomo Fine Cyclo DA: the catalog's sections 10 and 11."""

from typing import Literal

from axisfit.catalog.gearheads import Output
from axisfit.catalog.parts import Record
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, at_most
from axisfit.findings.working import Step, step
from axisfit.mechanics import stretches
from axisfit.mechanics.cycle import Cycle
from axisfit.methods.gearhead import (
    STRETCH_S,
    Assessment,
    GearheadDuty,
    GearheadMethod,
    ShaftLoad,
    SpeedRated,
    by_flange_code,
    check_emergency,
    check_mean_torque,
    mean_speed_steps,
    mean_torque_steps,
    over_worst_stretch,
    speed_rated_bound,
    speed_rated_curve,
)
from axisfit.methods.output_bearing import (
    FARTHEST_SPANS,
    NO_DISTANCE,
    OutputFindings,
    holds_up_to,
    judge_output,
    nearer_than,
)
from axisfit.series.sumitomo_da.order_code import build

BEARING = "Sumitomo DA, section 10"

_BOLTS = Caution(
    Rank.ORDER, "Fasten the flange and the case with class 12.9 bolts, tightened as in Sumitomo DA's table 13."
)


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
    """%ED = t_o / T × 100 (formula 10). T is at most 10 minutes, so a longer cycle counts by its busiest."""
    if cycle.cycle_time_s <= STRETCH_S:
        return 100 * cycle.run_time_s / cycle.cycle_time_s
    return 100 * stretches.running_share(cycle, STRETCH_S)


def lever_mm(part: DaGearhead, distance_mm: float) -> float:
    """Lr = distance from the flange + L1 − a."""
    return distance_mm + part.bearing_span_mm - part.bearing_offset_mm


def rated_distance_mm(part: DaGearhead) -> float:
    """The distance from the flange at which Lr is 4 × L1."""
    return FARTHEST_SPANS * part.bearing_span_mm - lever_mm(part, 0.0)


def farthest_mm(part: DaGearhead, shaft: ShaftLoad) -> float:
    """The distance from the flange up to which the radial force passes, beside the thrust. It may be negative."""
    factor = shaft.factors[part.series]
    spare_nmm = 1000 * part.moment_nm * (1 / factor - shaft.axial_n / part.thrust_n) - shaft.axial_n * shaft.offset_mm
    return min(spare_nmm / shaft.radial_n - lever_mm(part, 0.0), rated_distance_mm(part))


def load_point_mm(part: DaGearhead, shaft: ShaftLoad) -> float:
    """Without a distance it is the flange's face, unless a mechanism's force passes as far out as the catalog goes."""
    if shaft.distance_mm is not None:
        return shaft.distance_mm
    rated_mm = rated_distance_mm(part)
    return rated_mm if shaft.implied and shaft.radial_n and farthest_mm(part, shaft) == rated_mm else 0.0


def allowed_mean_speed(part: DaGearhead, percent: float) -> tuple[float, str]:
    """The limit in r/min at this %ED, and its source."""
    if percent <= 50 * FULL:
        return part.half_duty_speed_rpm, "Sumitomo DA, formula 7 and table 1 at 50 %ED"
    return part.full_duty_speed_rpm, "Sumitomo DA, formula 7 and table 1 at 100 %ED"


def bound(part: DaGearhead, duty: GearheadDuty) -> float:
    cycle = duty.cycle
    limit_rpm, _ = allowed_mean_speed(part, duty_percent(cycle))
    return max(speed_rated_bound(part, duty), cycle.mean_speed_rpm * part.ratio / limit_rpm)


def assess(part: DaGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    cycle = duty.cycle
    max_speed_rpm, percent = cycle.max_speed_rpm * part.ratio, duty_percent(cycle)
    mean_torque = check_mean_torque(part, duty, "Sumitomo DA, formulas 8 and 9")
    values: dict[str, float | None] = {
        "mean_input_speed_rpm": cycle.mean_speed_rpm * part.ratio,
        "max_input_speed_rpm": max_speed_rpm,
        "mean_torque_nm": mean_torque.demand,
        "duty_percent": percent,
    }
    checks = [
        mean_torque,
        at_most("peak_torque", cycle.peak_torque_nm, part.peak_torque_nm, "N·m", "Sumitomo DA, table 2"),
        at_most("max_input_speed", max_speed_rpm, part.max_input_speed_rpm, "r/min", "Sumitomo DA, table 1"),
        _check_mean_speed(part, cycle, percent),
    ]
    if duty.emergency_torque_nm is not None:
        limits = (part.emergency_torque_nm, part.emergency_count, part.peak_torque_nm)
        checks.append(check_emergency(duty, duty.emergency_torque_nm, *limits, "Sumitomo DA, table 2"))
    bearing = judge_output(duty, BEARING, lambda shaft: _judge_main_bearing(part, shaft, duty.required_life_h))
    return Assessment(
        values | bearing.values,
        checks + bearing.checks,
        mean_torque.limit,
        part.peak_torque_nm,
        part.efficiency,
        cautions=[*bearing.cautions, _BOLTS],
        not_checked=bearing.not_checked,
    )


def _check_mean_speed(part: DaGearhead, cycle: Cycle, percent: float) -> Check:
    """Formula 7 over the whole cycle, and then over its fastest 10 minutes."""
    limit_rpm, column = allowed_mean_speed(part, percent)
    check = at_most("mean_input_speed", cycle.mean_speed_rpm * part.ratio, limit_rpm, "r/min", column)
    if cycle.cycle_time_s <= STRETCH_S or check.status != "pass" or cycle.max_speed_rpm * part.ratio <= limit_rpm:
        return check
    # n_E × %ED above this is over the limit in either column.
    most_rpm = max(part.full_duty_speed_rpm, part.half_duty_speed_rpm / 2)
    if (pace_rpm := stretches.pace_rpm(cycle, STRETCH_S) * part.ratio) > most_rpm * FULL:
        note = f"The mean over the fastest {STRETCH_S / 60:g} minutes, with their rests counted in."
        return at_most("mean_input_speed", pace_rpm, most_rpm, "r/min", "Sumitomo DA, formula 10 and table 1", note)
    return over_worst_stretch(check, stretches.speed_rpm(cycle, STRETCH_S) * part.ratio / limit_rpm)


def _judge_main_bearing(part: DaGearhead, shaft: ShaftLoad, required_h: float | None) -> OutputFindings:
    """Me = Cf·Fs1·(Pr·Lr + Pa·La) and Pae = Cf·Fs1·Pa (formulas 5 and 6), at the peak forces."""
    factor, point_mm = shaft.factors[part.series], load_point_mm(part, shaft)
    moment_nm = factor * (shaft.radial_n * lever_mm(part, point_mm) + shaft.axial_n * shaft.offset_mm) / 1000
    thrust_n = factor * shaft.axial_n
    moment = at_most("moment", moment_nm, part.moment_nm, "N·m", "Sumitomo DA, formula 5 and table 8")
    thrust = at_most("axial_load", thrust_n, part.thrust_n, "N", "Sumitomo DA, formula 6 and table 8")
    cautions = []
    if moment_nm and thrust_n and moment_nm / part.moment_nm + thrust_n / part.thrust_n > FULL:
        note = "The moment and the thrust together use more than all of their limits, and their diagram is lost."
        within_mm = farthest_mm(part, shaft) if shaft.radial_n else 0.0
        moment, thrust = nearer_than(moment, within_mm, note), nearer_than(thrust, within_mm, note)
    elif shaft.radial_n and shaft.distance_mm is None:
        if point_mm:
            cautions.append(holds_up_to(point_mm))
        else:
            moment = nearer_than(moment, farthest_mm(part, shaft), NO_DISTANCE)
    elif shaft.radial_n and point_mm > rated_distance_mm(part) * FULL:
        moment = nearer_than(moment, farthest_mm(part, shaft), "The lever Lr is more than 4 × L1. Ask the vendor.")
    checks = [moment, thrust]
    if required_h is not None:
        checks.append(at_most("bearing_life", required_h, None, "h", BEARING, "The catalog gives no life formula."))
    return OutputFindings(checks, {"moment_nm": moment_nm}, cautions)


def working(part: DaGearhead, duty: GearheadDuty, output: Output, assessment: Assessment) -> list[Step]:
    cycle, shaft, values = duty.cycle, duty.shaft, assessment.values
    steps = [
        *mean_speed_steps(cycle, part.ratio, "Sumitomo DA, formula 7"),
        *mean_torque_steps(part, duty, "Sumitomo DA, formula 8", "Sumitomo DA, formula 9"),
        _duty_step(cycle),
    ]
    if shaft is not None:
        point_mm = load_point_mm(part, shaft)
        lever, factor = lever_mm(part, point_mm), shaft.factors[part.series]
        span = {"x": point_mm, "L_1": part.bearing_span_mm, "a": part.bearing_offset_mm}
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


def _duty_step(cycle: Cycle) -> Step:
    percent, time_s = duty_percent(cycle), min(cycle.cycle_time_s, STRETCH_S)
    name = "Duty" if cycle.cycle_time_s <= STRETCH_S else f"Duty, in the busiest {STRETCH_S / 60:g} minutes"
    return step(
        name, "ED = 100 × t_o / T", percent, "%", "Sumitomo DA, formula 10", t_o=percent * time_s / 100, T=time_s
    )


METHOD = GearheadMethod(
    DaGearhead,
    "Sumitomo DA, standard specifications",
    bound,
    assess,
    working,
    speed_rated_curve,
    by_flange_code(build),
    sets_defaults=True,
)
