"""Any maker's gearhead: the checks on torque, speed and life that the makers' procedures have in common."""

from math import inf

from axisfit.catalog.gearheads import Output
from axisfit.findings.check import FULL, Check, Need, Values, doubted, lasts
from axisfit.findings.working import Point, Step, figure, step
from axisfit.mechanics import stretches
from axisfit.mechanics.load_cycles import cycles_per_hour
from axisfit.methods.gearhead import (
    STRETCH_S,
    Assessment,
    GearheadDuty,
    GearheadMethod,
    check_emergency,
    mean_speed_steps,
    over_worst_stretch,
    running_sum,
)
from axisfit.methods.life import short_life
from axisfit.series.custom.gearhead_output import RATINGS, judge_forces, output_steps, rated
from axisfit.series.custom.gearhead_ratings import AT, USUAL_EXPONENT, CustomGearhead

USUAL_CYCLES_PER_HOUR = 1000.0
"""Makers of planetary gearheads lower the peak rating above this. Ratings do not tell which kind of gear it is."""

_MEAN = "The mean weighted by speed and time"
_LIFE = "The rated life, scaled by speed and torque"
_ENDLESS = 1e30


def exponent(part: CustomGearhead) -> float:
    return part.life_exponent or USUAL_EXPONENT


def mean_torque_nm(part: CustomGearhead, duty: GearheadDuty, window_s: float = inf) -> float:
    """With the shock factor: over the whole cycle, or over its worst stretch of this much running."""
    return duty.shock_factor * stretches.mean_torque_nm(duty.cycle, window_s, exponent(part))


def gear_life_h(part: CustomGearhead, duty: GearheadDuty) -> float | None:
    """L = L_0 × (n_0 / n) × (T_0 / T)^p in running hours, with 1 for a missing rating. None is a life without bound."""
    share = mean_torque_nm(part, duty) / (part.rated_torque_nm or 1.0)
    wear = duty.cycle.mean_speed_rpm * part.ratio / (part.rated_input_speed_rpm or 1.0) * share ** exponent(part)
    return (part.rated_life_h or 1.0) / wear if wear > 1 / _ENDLESS else None


def bound(part: CustomGearhead, duty: GearheadDuty) -> float:
    cycle = duty.cycle
    return max(
        cycle.peak_torque_nm / (part.peak_torque_nm or inf),
        cycle.max_speed_rpm * part.ratio / (part.max_input_speed_rpm or inf),
        cycle.mean_speed_rpm * part.ratio / (part.max_mean_input_speed_rpm or inf),
        mean_torque_nm(part, duty) / (part.max_mean_torque_nm or part.rated_torque_nm or inf),
    )


def assess(part: CustomGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    cycle, required_h = duty.cycle, duty.required_life_h
    top_rpm = cycle.max_speed_rpm * part.ratio
    values: Values = {
        "mean_input_speed_rpm": cycle.mean_speed_rpm * part.ratio,
        "max_input_speed_rpm": top_rpm,
        "mean_torque_nm": mean_torque_nm(part, duty),
        "cycles_per_hour": cycles_per_hour(cycle),
    }
    checks = [
        _check_mean_torque(part, duty),
        rated(part, "max_input_speed", top_rpm, "max_input_speed_rpm", "r/min"),
        _check_mean_speed(part, duty),
    ]
    if duty.emergency_torque_nm is not None:
        checks.append(_check_emergency(part, duty, duty.emergency_torque_nm))
    if part.rated_life_h and part.rated_input_speed_rpm and part.rated_torque_nm:
        values["gear_life_h"] = gear_life_h(part, duty)
    if required_h is not None:
        checks.append(_check_life(part, duty, required_h))
    asked_nm = [
        need.min or 0.0 for check in checks for need in check.needs if need.pointer.endswith("/rated_torque_nm")
    ]
    checks.insert(1, _check_peak_torque(part, duty, part.rated_torque_nm or max(asked_nm, default=0.0)))
    bearing = judge_forces(part, duty)
    return Assessment(
        values | bearing.values,
        checks + bearing.checks,
        part.rated_torque_nm,
        part.peak_torque_nm,
        part.efficiency,
        part.inertia_kgm2,
        cautions=bearing.cautions + ([] if required_h else short_life("Its gears last", values.get("gear_life_h"))),
        not_checked=bearing.not_checked + ([] if required_h else ["gear_life"]),
    )


def _check_mean_torque(part: CustomGearhead, duty: GearheadDuty) -> Check:
    field = "max_mean_torque_nm" if part.max_mean_torque_nm else "rated_torque_nm"
    return _check_mean(
        part, "mean_torque", mean_torque_nm(part, duty), mean_torque_nm(part, duty, STRETCH_S), field, "N·m"
    )


def _check_mean_speed(part: CustomGearhead, duty: GearheadDuty) -> Check:
    mean_rpm, worst_rpm = duty.cycle.mean_speed_rpm, stretches.speed_rpm(duty.cycle, STRETCH_S)
    field = "max_mean_input_speed_rpm"
    return _check_mean(part, "mean_input_speed", mean_rpm * part.ratio, worst_rpm * part.ratio, field, "r/min")


def _check_mean(part: CustomGearhead, id: str, mean: float, worst: float, field: str, unit: str) -> Check:
    """A mean over the whole cycle. A pass must also hold for its `worst` stretch."""
    check = rated(part, id, mean, field, unit, least=max(mean, worst))
    return over_worst_stretch(check, worst / check.limit) if check.limit else check


def _check_peak_torque(part: CustomGearhead, duty: GearheadDuty, rated_nm: float) -> Check:
    """Within `rated_nm`, the rated torque or the least that it needs to be, the peak may come at any rate."""
    peak_nm, count = duty.cycle.peak_torque_nm, cycles_per_hour(duty.cycle)
    check = rated(part, "peak_torque", peak_nm, "peak_torque_nm", "N·m")
    most = part.max_cycles_per_hour or USUAL_CYCLES_PER_HOUR
    if count <= most * FULL or peak_nm <= rated_nm * FULL:
        return check
    note = f"The peak comes {count:.0f} times an hour, and its rating is taken to hold up to {most:g}."
    advice = "Ask the maker for the peak torque that holds at this rate, and give the two together."
    return doubted(check, note, Need(f"{AT}/max_cycles_per_hour", count, unit="1/h", note=advice))


def _check_emergency(part: CustomGearhead, duty: GearheadDuty, torque_nm: float) -> Check:
    check = check_emergency(duty, torque_nm, part.emergency_torque_nm, None, part.peak_torque_nm, RATINGS)
    if duty.emergency_count > duty.usual_emergency_count and torque_nm > (part.peak_torque_nm or 0.0) * FULL:
        return check
    return rated(part, "emergency_torque", torque_nm, "emergency_torque_nm", "N·m") if check.limit is None else check


def _check_life(part: CustomGearhead, duty: GearheadDuty, required_h: float) -> Check:
    """A missing rating has a range if it is the only one."""
    life_h = gear_life_h(part, duty)
    powers = {"rated_life_h": (1.0, "h"), "rated_input_speed_rpm": (1.0, "r/min")}
    powers["rated_torque_nm"] = exponent(part), "N·m"
    missing = {field: each for field, each in powers.items() if getattr(part, field) is None}
    if not missing:
        return lasts("gear_life", required_h, life_h, _LIFE)
    shortfall = required_h / life_h if life_h and len(missing) == 1 else 0.0
    needs = tuple(part.need(field, shortfall ** (1 / power), unit) for field, (power, unit) in missing.items())
    note = "The life needs the rated life, with the torque and the input speed for which it holds."
    if len(missing) > 1:
        needs = tuple(Need(need.pointer, unit=need.unit, note=note) for need in needs)
    return Check("gear_life", "unknown", required_h, None, "h", None, _LIFE, note, needs)


def working(part: CustomGearhead, duty: GearheadDuty, output: Output, assessment: Assessment) -> list[Step]:
    cycle, values, p = duty.cycle, assessment.values, exponent(part)
    steps = mean_speed_steps(cycle, part.ratio, "The mean over the running time")
    if turns := cycle.mean_speed_rpm * cycle.run_time_s:
        mean_nm = mean_torque_nm(part, duty)
        total = turns * (mean_nm / duty.shock_factor) ** p
        terms = running_sum(cycle, lambda t, n, torque: f"{t} × {figure(n)} × {torque}^{figure(p)}", total)
        numbers = f"(({terms}) / {figure(turns)})^(1 / {figure(p)}) × {figure(duty.shock_factor)}"
        formula = "(Σ t × n × T^p / Σ t × n)^(1 / p) × F_s"
        steps.append(Step("Mean load torque", "T_E", formula, numbers, mean_nm, "N·m", _MEAN))
    if values.get("gear_life_h") is not None:
        symbols = {
            "L_0": part.rated_life_h or 0.0,
            "n_0": part.rated_input_speed_rpm or 0.0,
            "n_E": cycle.mean_speed_rpm * part.ratio,
            "T_0": part.rated_torque_nm or 0.0,
            "T_E": mean_torque_nm(part, duty),
            "p": p,
        }
        equation = "L_h = L_0 × (n_0 / n_E) × (T_0 / T_E)^p"
        steps.append(step("Life of the gears", equation, values["gear_life_h"], "h", _LIFE, **symbols))
    return steps + output_steps(part, duty, values)


def rating_curve(part: CustomGearhead) -> list[Point]:
    """The allowed mean torque, which is level up to the allowed mean speed."""
    torque_nm = part.max_mean_torque_nm or part.rated_torque_nm
    top_rpm = part.max_mean_input_speed_rpm or part.max_input_speed_rpm
    return [Point(0.0, torque_nm), Point(top_rpm, torque_nm)] if torque_nm and top_rpm else []


METHOD = GearheadMethod(CustomGearhead, RATINGS, bound, assess, working, rating_curve, ratings_at=AT)
