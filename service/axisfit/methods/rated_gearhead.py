"""A gearhead judged by its ratings: the checks on torque, speed and life that the makers' procedures have in common."""

from dataclasses import replace as with_fields
from functools import partial
from math import inf
from typing import Any, TypeVar

from msgspec.structs import replace

from axisfit.catalog.gearheads import Output
from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, Values, doubted, lasts, ruling, within_temperature
from axisfit.findings.working import Point, Step, figure, step
from axisfit.mechanics import stretches
from axisfit.mechanics.load_cycles import cycles_per_hour, longest_time_above_s
from axisfit.methods.gearhead import (
    STRETCH_S,
    Assessment,
    GearheadDuty,
    GearheadMethod,
    LoadLimits,
    mean_speed_steps,
    over_worst_stretch,
    running_sum,
)
from axisfit.methods.life import short_life
from axisfit.methods.rated_emergency import check_emergency_stops, emergency_steps, lacks_stop_time, stops_allowed
from axisfit.methods.rated_output import judge_forces, output_steps
from axisfit.methods.ratings import RatingRules

USUAL_EXPONENT = 3.0

USUAL_CYCLES_PER_HOUR = 1000.0
"""Makers of planetary gearheads lower the peak rating above this. Ratings do not tell which kind of gear it is."""

WARM_SHARE = 2 / 3
"""A mean speed above this share of the allowed one earns a caution, if that rating is for a cool room."""

_MEAN = "The mean weighted by speed and time"
_LIFE = "The rated life, scaled by speed and torque"
_ENDLESS = 1e30

R = TypeVar("R", bound=RatedGearhead)


def rated_method(record: type[R], rules: RatingRules, **own: Any) -> GearheadMethod[R]:
    """The method by ratings for one maker. `own` replaces those of its fields for which the maker has rules."""
    method = GearheadMethod(
        record,
        rules.source,
        bound,
        partial(assess, rules),
        partial(working, rules),
        rating_curve,
        ratings_at=rules.ratings_at,
        load_limits=load_limits,
        may_pass=partial(may_pass, rules),
        check_temperature=partial(check_temperature, rules),
        output_shaft_mm=lambda part: part.output_shaft_mm,
    )
    return with_fields(method, **own)


def mean_torque_nm(part: RatedGearhead, duty: GearheadDuty, window_s: float = inf) -> float:
    """With the shock factor: over the whole cycle, or over its worst stretch of this much running."""
    return duty.shock_factor * stretches.mean_torque_nm(duty.cycle, window_s, part.life_exponent or USUAL_EXPONENT)


def gear_life_h(part: RatedGearhead, duty: GearheadDuty) -> float | None:
    """L = L_0 × (n_0 / n) × (T_0 / T)^p in running hours, with 1 for a missing rating. None is a life without bound."""
    share = mean_torque_nm(part, duty) / (part.rated_torque_nm or 1.0)
    speed_share = duty.cycle.mean_speed_rpm * part.ratio / (part.rated_input_speed_rpm or 1.0)
    wear: float = speed_share * share ** (part.life_exponent or USUAL_EXPONENT)
    return (part.rated_life_h or 1.0) / wear if wear > 1 / _ENDLESS else None


def load_limits(part: RatedGearhead) -> LoadLimits:
    return LoadLimits(
        peak_nm=part.peak_torque_nm or inf,
        top_rpm=(part.max_input_speed_rpm or inf) / part.ratio,
        mean_rpm=_failing_mean_rpm(part) / part.ratio,
        cubic_mean_nm=_allowed_mean_nm(part) if (part.life_exponent or USUAL_EXPONENT) >= 3 else inf,
        radial_n=part.radial_load_n or inf,
        axial_n=part.axial_load_n or inf,
        emergency_nm=part.emergency_torque_nm or inf,
    )


def bound(part: RatedGearhead, duty: GearheadDuty) -> float:
    cycle, shaft = duty.cycle, duty.shaft
    return max(
        cycle.peak_torque_nm / (part.peak_torque_nm or inf),
        cycle.max_speed_rpm * part.ratio / (part.max_input_speed_rpm or inf),
        cycle.mean_speed_rpm * part.ratio / _failing_mean_rpm(part),
        mean_torque_nm(part, duty) / _allowed_mean_nm(part),
        (duty.emergency_torque_nm or 0.0) / (part.emergency_torque_nm or inf),
        0.0 if shaft is None else shaft.radial_n * shaft.factors[part.series] / (part.radial_load_n or inf),
        0.0 if shaft is None else shaft.axial_n * shaft.factors[part.series] / (part.axial_load_n or inf),
    )


def _allowed_mean_nm(part: RatedGearhead) -> float:
    return part.max_mean_torque_nm or part.rated_torque_nm or inf


def _failing_mean_rpm(part: RatedGearhead) -> float:
    """The mean input speed above which the part fails."""
    return part.nominal_input_speed_rpm or part.max_mean_input_speed_rpm or inf


def may_pass(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, ignoring: str = "") -> bool:
    """False where a quick look shows that a check cannot pass. A maker that replaces a check is `ignoring` it here."""
    if _failing_mean_rpm(part) == inf or _is_derated(part, duty):
        return False
    if duty.ambient_c is not None and (part.min_ambient_c is None or duty.ambient_c > _warmest_c(part)):
        return False
    if rules.ratings_at is not None:
        return _allowed_mean_nm(part) < inf and None not in (part.peak_torque_nm, part.max_input_speed_rpm)
    if _peaks_too_often(part, duty, part.rated_torque_nm or 0.0) or lacks_stop_time(part, duty):
        return False
    if duty.shaft is not None or duty.required_life_h is not None:
        for check in judge_forces(rules, part, duty).checks:
            if check.status != "pass" and check.id != ignoring:
                return False
    return True


def assess(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    cycle, required_h = duty.cycle, duty.required_life_h
    mean_nm, count = mean_torque_nm(part, duty), cycles_per_hour(cycle)
    values: Values = {
        "mean_input_speed_rpm": cycle.mean_speed_rpm * part.ratio,
        "max_input_speed_rpm": cycle.max_speed_rpm * part.ratio,
        "mean_torque_nm": mean_nm,
        "cycles_per_hour": count,
    }
    checks = [
        _check_mean_torque(rules, part, duty, mean_nm),
        _check_top_speed(rules, part, duty),
        _check_mean_speed(rules, part, duty),
    ]
    cautions = _warmth_cautions(part, duty)
    if duty.emergency_torque_nm is not None:
        checks.append(check_emergency_stops(rules, part, duty, duty.emergency_torque_nm))
        if part.emergency_flexings and duty.emergency_time_s and cycle.max_speed_rpm:
            values["allowed_emergency_count"] = stops_allowed(
                part.emergency_flexings, part, duty, duty.emergency_time_s
            )
    if part.rated_life_h and part.rated_input_speed_rpm and part.rated_torque_nm:
        values["gear_life_h"] = life_h = gear_life_h(part, duty)
        cautions += [] if required_h else short_life("Its gears last", life_h)
    gears_have_life = rules.gears_have_life(part)
    if required_h is not None and gears_have_life:
        checks.append(_check_life(rules, part, duty, required_h))
    checks.insert(1, _check_peak_torque(rules, part, duty, part.rated_torque_nm or _least_rated_nm(rules, checks)))
    bearing = judge_forces(rules, part, duty)
    return Assessment(
        values | bearing.values,
        checks + bearing.checks,
        part.rated_torque_nm,
        part.peak_torque_nm,
        part.efficiency,
        None if part.inertia_by_bore else part.inertia_kgm2,
        cautions=bearing.cautions + cautions,
        not_checked=bearing.not_checked + (["gear_life"] if gears_have_life and not required_h else []),
        no_load_bound_nm=part.no_load_bound_nm or 0.0,
    )


def _least_rated_nm(rules: RatingRules, checks: list[Check]) -> float:
    """The least rated torque that these checks ask for, where it is missing."""
    pointer = f"{rules.ratings_at}/rated_torque_nm"
    return max((need.min or 0.0 for check in checks for need in check.needs if need.pointer == pointer), default=0.0)


def _check_mean_torque(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, mean_nm: float) -> Check:
    """The mean over the whole cycle. A pass must also hold for the worst stretch of a long one."""
    worst_nm = mean_nm if duty.cycle.run_time_s <= STRETCH_S else mean_torque_nm(part, duty, STRETCH_S)
    field = "max_mean_torque_nm" if part.max_mean_torque_nm else "rated_torque_nm"
    check = rules.check(part, "mean_torque", mean_nm, field, "N·m", max(mean_nm, worst_nm))
    return over_worst_stretch(check, worst_nm / check.limit) if check.limit else check


def _check_mean_speed(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty) -> Check:
    """The mean over the running time. A pass must also hold for the worst stretch of a long cycle."""
    cycle = duty.cycle
    mean_rpm = worst_rpm = cycle.mean_speed_rpm * part.ratio
    if cycle.run_time_s > STRETCH_S:
        worst_rpm = max(mean_rpm, stretches.speed_rpm(cycle, STRETCH_S) * part.ratio)
    field = "nominal_input_speed_rpm" if part.nominal_input_speed_rpm else "max_mean_input_speed_rpm"
    check = rules.check(part, "mean_input_speed", mean_rpm, field, "r/min", worst_rpm)
    if duty.ambient_c is not None and part.rating_ambient_c is not None and duty.ambient_c > part.rating_ambient_c:
        return doubted(check, f"The speed is rated for {part.rating_ambient_c:g} °C. Ask the maker for this ambient.")
    if _is_derated(part, duty):
        note = f"Above a mean of {part.max_mean_input_speed_rpm:g} r/min the maker lowers the rated torque."
        return doubted(check, f"{note} Ask by how much.")
    return over_worst_stretch(check, worst_rpm / check.limit) if check.limit else check


def _is_derated(part: RatedGearhead, duty: GearheadDuty) -> bool:
    """Whether the mean speed, with the rests counted in, lies above the one up to which the rated torque holds."""
    full_rpm = part.max_mean_input_speed_rpm
    if full_rpm is None or full_rpm >= (part.nominal_input_speed_rpm or 0.0):
        return False
    return stretches.pace_rpm(duty.cycle, STRETCH_S) * part.ratio > full_rpm * FULL


def _warmth_cautions(part: RatedGearhead, duty: GearheadDuty) -> list[Caution]:
    if part.rating_ambient_c is None or duty.ambient_c is not None:
        return []
    if duty.cycle.mean_speed_rpm * part.ratio <= WARM_SHARE * _failing_mean_rpm(part):
        return []
    text = f"The gearhead runs near a speed that is rated for an ambient of {part.rating_ambient_c:g} °C."
    return [Caution(Rank.VERDICT, f"{text} If it may be warmer, give ambient_c.", open_point=True)]


def _check_top_speed(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty) -> Check:
    top_rpm = duty.cycle.max_speed_rpm * part.ratio
    check = rules.check(part, "max_input_speed", top_rpm, "max_input_speed_rpm", "r/min")
    if part.max_speed_time_s is None or top_rpm <= (nominal_rpm := _failing_mean_rpm(part)) * FULL:
        return check
    if longest_time_above_s(duty.cycle, nominal_rpm * FULL / part.ratio) <= part.max_speed_time_s * FULL:
        return check
    note = f"The input runs above {nominal_rpm:g} r/min for more than the {part.max_speed_time_s:g} s that are allowed."
    return doubted(check, f"{note} Ask the maker.")


def _most_cycles_per_hour(part: RatedGearhead) -> float:
    return part.max_cycles_per_hour or (inf if part.emergency_flexings else USUAL_CYCLES_PER_HOUR)


def _peaks_too_often(part: RatedGearhead, duty: GearheadDuty, rated_nm: float) -> bool:
    """Whether the peaks come more often than the maker allows. A peak within `rated_nm` may come at any rate."""
    cycle = duty.cycle
    return cycle.peak_torque_nm > rated_nm * FULL and cycles_per_hour(cycle) > _most_cycles_per_hour(part) * FULL


def _check_peak_torque(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, rated_nm: float) -> Check:
    """`rated_nm` is the rated torque or, where that is missing, the least that it needs to be."""
    check = rules.check(part, "peak_torque", duty.cycle.peak_torque_nm, "peak_torque_nm", "N·m")
    if not _peaks_too_often(part, duty, rated_nm):
        return check
    count, most = cycles_per_hour(duty.cycle), _most_cycles_per_hour(part)
    note = f"The peak comes {count:.0f} times an hour, and its rating is taken to hold up to {most:g}."
    advice = "Ask the maker for the peak torque that holds at this rate, and give the two together."
    return doubted(check, note, *rules.needs("max_cycles_per_hour", min=count, unit="1/h", note=advice))


def _check_life(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, required_h: float) -> Check:
    """Checks the gears' life. If only one of its ratings is missing, the need gives the range that would pass."""
    life_h = gear_life_h(part, duty)
    powers = {"rated_life_h": (1.0, "h"), "rated_input_speed_rpm": (1.0, "r/min")}
    powers["rated_torque_nm"] = part.life_exponent or USUAL_EXPONENT, "N·m"
    missing = {field: each for field, each in powers.items() if getattr(part, field) is None}
    if not missing:
        return lasts("gear_life", required_h, life_h, _LIFE)
    note = "The life needs the rated life, with the torque and the input speed for which it holds."
    if len(missing) == 1:
        [(field, (power, unit))] = missing.items()
        needs = rules.rating_needs(part, field, (required_h / life_h) ** (1 / power) if life_h else 0.0, unit)
    else:
        needs = tuple(need for field, (_, unit) in missing.items() for need in rules.needs(field, unit=unit, note=note))
    return Check("gear_life", "unknown", required_h, None, "h", None, _LIFE, note, needs)


def _warmest_c(part: RatedGearhead) -> float:
    """The highest ambient that is known to be allowed."""
    if part.max_ambient_c is not None:
        return part.max_ambient_c
    return -inf if part.rating_ambient_c is None else part.rating_ambient_c


def check_temperature(rules: RatingRules, part: RatedGearhead, ambient_c: float) -> Check:
    """A maker who limits only the housing's temperature allows at least the ambient for which the ratings hold."""
    low_c, high_c, source = part.min_ambient_c, _warmest_c(part), rules.source
    if low_c is not None and (ambient_c <= high_c or part.max_ambient_c is not None):
        return within_temperature(ambient_c, low_c, high_c, source)
    too_hot = ambient_c > (part.max_ambient_c or inf) or ambient_c >= (part.max_housing_c or inf)
    if too_hot or (low_c is not None and ambient_c < low_c):
        return ruling("temperature", "fail", source, f"{ambient_c:g} °C is outside its range.")
    needs: tuple[Need, ...] = ()
    for field, is_open in (("min_ambient_c", low_c is None), ("max_ambient_c", ambient_c > high_c)):
        needs += rules.needs(field, unit="°C", note=f"The range must take in {ambient_c:g} °C.") if is_open else ()
    note = "Its range is not known."
    if part.rating_ambient_c is not None and ambient_c > part.rating_ambient_c:
        note = f"The ratings hold for an ambient of {part.rating_ambient_c:g} °C. For more, ask the maker."
    return replace(within_temperature(ambient_c, None, None, source), note=note, needs=needs)


def working(
    rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, output: Output, assessment: Assessment
) -> list[Step]:
    cycle, values, p = duty.cycle, assessment.values, part.life_exponent or USUAL_EXPONENT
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
    return steps + emergency_steps(rules, part, duty, values) + output_steps(rules, part, duty, values)


def rating_curve(part: RatedGearhead) -> list[Point]:
    """The allowed mean torque, which is level up to the allowed mean speed."""
    torque_nm = part.max_mean_torque_nm or part.rated_torque_nm
    top_rpm = part.max_mean_input_speed_rpm or part.max_input_speed_rpm
    return [Point(0.0, torque_nm), Point(top_rpm, torque_nm)] if torque_nm and top_rpm else []
