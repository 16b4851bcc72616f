"""A gearhead judged by its ratings: the forces on its output.

Each of the three ratings is taken to hold alone. The radial force and the moment speak of the same load, so the larger
of their shares of a rating counts, and the thrust's share comes on top.
"""

from functools import partial
from math import inf

from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, Values, at_most, doubted, lasts
from axisfit.findings.working import Step, rounded_down, step
from axisfit.mechanics.bearings import life_factor
from axisfit.methods.gearhead import GearheadDuty, ShaftLoad
from axisfit.methods.life import REQUIRED_LIFE, short_life
from axisfit.methods.output_bearing import (
    BEARINGS_LAST,
    DISTANCE,
    NO_DISTANCE,
    OutputFindings,
    judge_output,
    nearer_than,
)
from axisfit.methods.ratings import OutputLoads, RatingRules

NEGLIGIBLE = 0.01
"""A load below this, in N or N·m, is none."""

USUAL_BEARING_SPEED_RPM = 100.0
"""The output speed for which makers of planetary gearheads rate the forces. It serves where the ratings name none."""

_BEARING_LIFE = "The bearings' rated life, scaled by speed and by the cube of the load"
_TOGETHER = "Each load is within its rating, but their shares add up to more than 1. Ask the maker."
_OVERHUNG = "The load acts beyond the end of the shaft, whose strength there is not rated. Ask the maker."
_NO_MOMENT = "No moment is rated. The radial rating vouches only for its own moment, with the force at mid-shaft."
_MID_SHAFT = Caution(
    Rank.VERDICT,
    "The radial force is taken to act at mid-shaft, where makers rate it. "
    "If it acts further out, give shaft_load.radial_distance_mm.",
)

_CHECKS = (("radial_load", "N"), ("moment", "N·m"), ("axial_load", "N"))
"""For each of the loads, its check and its unit."""


def mid_shaft_mm(part: RatedGearhead) -> float:
    """From the output's face. It is 0 for a flange, and for a shaft whose length is not known."""
    return (part.output_shaft_length_mm or 0.0) / 2


def _distance_mm(part: RatedGearhead, shaft: ShaftLoad) -> float:
    return mid_shaft_mm(part) if shaft.distance_mm is None else shaft.distance_mm


def loads_of(part: RatedGearhead, shaft: ShaftLoad, radial_n: float, axial_n: float) -> OutputLoads:
    """M = C·(F_r·(x + a) + F_a·y), where x is mid-shaft unless the request gives a distance."""
    factor, lever_mm = shaft.factors[part.series], _distance_mm(part, shaft) + (part.bearing_offset_mm or 0.0)
    moment_nm = (radial_n * lever_mm + axial_n * shaft.offset_mm) / 1000
    return OutputLoads(
        factor * radial_n if radial_n >= NEGLIGIBLE else 0.0,
        factor * moment_nm if moment_nm >= NEGLIGIBLE else 0.0,
        factor * axial_n if axial_n >= NEGLIGIBLE else 0.0,
    )


def _mean_loads(part: RatedGearhead, shaft: ShaftLoad) -> OutputLoads:
    return loads_of(part, shaft, shaft.mean_radial_n, shaft.mean_axial_n)


def _allowed_moment_nm(part: RatedGearhead) -> float | None:
    """The rated moment or, with none, the moment that the rated radial force has at mid-shaft."""
    if part.moment_nm is None and part.radial_load_n and part.output_shaft_length_mm:
        return part.radial_load_n * (mid_shaft_mm(part) + (part.bearing_offset_mm or 0.0)) / 1000
    return part.moment_nm


def _shares(part: RatedGearhead, loads: OutputLoads) -> tuple[float, float]:
    """The shares of their ratings that the loads use: across the shaft, and along it. Only known ratings count."""
    across = max(loads.radial_load_n / (part.radial_load_n or inf), loads.moment_nm / (_allowed_moment_nm(part) or inf))
    return across, loads.axial_load_n / (part.axial_load_n or inf)


def _share_at_speed(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, shaft: ShaftLoad) -> float:
    """How much of their ratings the peak forces may use.

    Above the speed n_b of the ratings, the mean forces may use (n_b / n)^(1/3) of them, which gives the bearings the
    same life. That limit falls away where the bearings' life is judged in its own right.
    """
    rated_rpm, speed_rpm = part.bearing_speed_rpm or USUAL_BEARING_SPEED_RPM, duty.cycle.mean_speed_rpm
    if speed_rpm <= rated_rpm or rules.bearing is not None or (duty.required_life_h and part.bearing_life_h):
        return 1.0
    return float(min(1.0, (rated_rpm / speed_rpm) ** (1 / 3) / _mean_over_peak(shaft)))


def _mean_over_peak(shaft: ShaftLoad) -> float:
    """The mean force over the peak force, for the radial force or the thrust, whichever is steadier."""
    forces_n = (shaft.mean_radial_n, shaft.radial_n), (shaft.mean_axial_n, shaft.axial_n)
    return max(1e-9, *(mean_n / peak_n if peak_n else 0.0 for mean_n, peak_n in forces_n))


def judge_forces(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty) -> OutputFindings:
    """A maker's models of one frame share their output, so it is judged once. The caller must not alter the result."""
    key = (part.series, part.frame) if part.frame and rules.ratings_at is None else None
    if key is None or (found := duty.by_frame.get(key)) is None:
        found = judge_output(duty, rules.source, partial(_judge, rules, part, duty), rules.gears_have_life(part))
        if key is not None:
            duty.by_frame[key] = found
    return found


def _judge(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, shaft: ShaftLoad) -> OutputFindings:
    loads, required_h = loads_of(part, shaft, shaft.radial_n, shaft.axial_n), duty.required_life_h
    found = OutputFindings(_check_loads(rules, part, duty, shaft, loads), cautions=_cautions(rules, part, shaft, loads))
    made = [check.id for check in found.checks]
    found.not_checked = [id for id, _ in _CHECKS if id not in made]
    if loads.moment_nm:
        found.values["moment_nm"] = loads.moment_nm
    if not any(loads):
        return found
    is_rated = all(check.limit for check in found.checks)
    if rules.bearing is not None:
        life_h = rules.bearing.life_h(part, _mean_loads(part, shaft), duty.cycle.mean_speed_rpm)
    else:
        life_h = _scaled_life_h(part, duty, shaft) if required_h or part.bearing_life_h else None
    if rules.bearing is not None or (is_rated and part.bearing_life_h and part.bearing_speed_rpm):
        found.values["bearing_life_h"] = life_h
        found.cautions += [] if required_h else short_life(BEARINGS_LAST, life_h)
    if required_h is not None and rules.bearing is not None:
        found.checks.append(lasts("bearing_life", required_h, life_h, rules.bearing.source))
    elif required_h is not None:
        found.checks.append(_check_scaled_life(rules, part, required_h, life_h, is_rated))
    if loads.axial_load_n and part.max_axial_to_radial is not None:
        found.checks = _within_thrust_ratio(found.checks, part.max_axial_to_radial, shaft)
    return found


def _check_loads(
    rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, shaft: ShaftLoad, loads: OutputLoads
) -> list[Check]:
    """Checks each load against its rating.

    The need for a missing rating leaves room for the share that the other load uses. If both ratings are missing, each
    load is allowed half, unless the load across the shaft already uses more.
    """
    (across, along), whole = _shares(part, loads), _share_at_speed(rules, part, duty, shaft)
    ratings = part.radial_load_n, _allowed_moment_nm(part), part.axial_load_n
    lacks = [bool(load) and rating is None for load, rating in zip(loads, ratings, strict=True)]
    left_across, left_along = whole - along, whole - across
    if lacks[2] and (lacks[0] or lacks[1]):
        left_across = max(across, whole / 2)
        left_along = whole - left_across
    checks = {}
    for (id, unit), field, load, rating in zip(_CHECKS, loads._fields, loads, ratings, strict=True):
        if rating is not None:
            checks[id] = at_most(id, load, rating, unit, rules.source)
        elif load:
            left = left_along if id == "axial_load" else left_across
            checks[id] = rules.check(part, id, load, field, unit, load / left if left > 0 else load)
    if part.moment_nm is None and "moment" in checks and checks["moment"].status == "fail":
        least_nm = loads.moment_nm / left_across if left_across > 0 else loads.moment_nm
        needs = rules.needs("moment_nm", min=least_nm, unit="N·m")
        checks["moment"] = Check(
            "moment", "unknown", loads.moment_nm, None, "N·m", None, rules.source, _NO_MOMENT, needs
        )
    if across + along > whole * FULL:
        checks = {id: _over_the_share(rules, part, duty, shaft, check, across, along) for id, check in checks.items()}
    if loads.radial_load_n and shaft.distance_mm is None and part.outputs == ("flange",):
        checks["moment"] = _without_distance(rules, part, shaft, loads, whole - along)
    elif loads.radial_load_n and (shaft.distance_mm or 0.0) > (end_mm := part.output_shaft_length_mm or inf) * FULL:
        checks["radial_load"] = nearer_than(checks["radial_load"], end_mm, _OVERHUNG)
    return list(checks.values())


def _over_the_share(
    rules: RatingRules,
    part: RatedGearhead,
    duty: GearheadDuty,
    shaft: ShaftLoad,
    check: Check,
    across: float,
    along: float,
) -> Check:
    """The check of one load, for the case that all loads together are more than the bearings allow at this speed."""
    if not check.demand:
        return check
    if across + along > FULL:
        return doubted(check, _TOGETHER) if across and along else check
    speed_rpm, rated_rpm = duty.cycle.mean_speed_rpm, part.bearing_speed_rpm or USUAL_BEARING_SPEED_RPM
    holds = "hold" if part.bearing_speed_rpm else "are taken to hold"
    percent = int(100 * (rated_rpm / speed_rpm) ** (1 / 3))
    note = (
        f"The force ratings {holds} at {rated_rpm:g} r/min. At {speed_rpm:.4g} r/min, only {percent} % of them is sure."
    )
    if part.bearing_speed_rpm is None:
        least_rpm = speed_rpm * ((across + along) * _mean_over_peak(shaft)) ** 3
        return doubted(check, note, *rules.needs("bearing_speed_rpm", min=least_rpm, unit="r/min"))
    return doubted(check, note)


def _within_thrust_ratio(checks: list[Check], most: float, shaft: ShaftLoad) -> list[Check]:
    if shaft.mean_axial_n <= most * shaft.mean_radial_n * FULL:
        return checks
    note = f"The mean thrust is more than {most:g} times the mean radial force. For that, ask the maker."
    return [doubted(check, note) if check.id in ("axial_load", "bearing_life") else check for check in checks]


def _farthest_mm(part: RatedGearhead, shaft: ShaftLoad, share: float) -> float:
    """The lever up to which the radial force is within this share of the moment's rating, beside the thrust."""
    spare_nmm = 1000 * (part.moment_nm or 0.0) * share / shaft.factors[part.series]
    return (spare_nmm - shaft.axial_n * shaft.offset_mm) / shaft.radial_n


def _without_distance(
    rules: RatingRules, part: RatedGearhead, shaft: ShaftLoad, loads: OutputLoads, share: float
) -> Check:
    """The checks for a radial force with no distance. On a flange the moment decides, so the distance is needed."""
    if part.moment_nm is None:
        needs = (*rules.needs("moment_nm", unit="N·m"), Need(DISTANCE, unit="mm"))
        return Check("moment", "unknown", None, None, "N·m", None, rules.source, NO_DISTANCE, needs)
    check = at_most("moment", loads.moment_nm, part.moment_nm, "N·m", rules.source)
    return nearer_than(check, _farthest_mm(part, shaft, share) - (part.bearing_offset_mm or 0.0), NO_DISTANCE)


def _cautions(rules: RatingRules, part: RatedGearhead, shaft: ShaftLoad, loads: OutputLoads) -> list[Caution]:
    """Cautions that say how the ratings in the request were read."""
    if rules.ratings_at is None or not loads.radial_load_n:
        return []
    if shaft.distance_mm is None:
        return [] if part.outputs == ("flange",) else [_MID_SHAFT]
    spare_mm = _farthest_mm(part, shaft, 1 - _shares(part, loads)[1]) - shaft.distance_mm
    if part.bearing_offset_mm is not None or spare_mm < 0:
        return []
    text = "The moment is taken about the output face. If its maker rates it about a bearing further back,"
    return [Caution(Rank.VERDICT, f"{text} it holds up to a bearing_offset_mm of {rounded_down(spare_mm)}.")]


def _scaled_life_h(part: RatedGearhead, duty: GearheadDuty, shaft: ShaftLoad) -> float | None:
    """L = L_b × (n_b / n) / s³, with 1 for a missing rating. None is a life without bound."""
    factor, speed_rpm = life_factor(1.0, sum(_shares(part, _mean_loads(part, shaft)))), duty.cycle.mean_speed_rpm
    if factor is None or speed_rpm < 1e-30:
        return None
    return (part.bearing_life_h or 1.0) * (part.bearing_speed_rpm or 1.0) / speed_rpm * factor


def _check_scaled_life(
    rules: RatingRules, part: RatedGearhead, required_h: float, life_h: float | None, is_rated: bool
) -> Check:
    """Checks a bearing life that is scaled from the rated one.

    Adding up the loads' shares gives the shortest possible life. So the check can pass or be unknown, but cannot fail.
    """
    units = {"bearing_life_h": "h", "bearing_speed_rpm": "r/min"}
    missing = {field: unit for field, unit in units.items() if getattr(part, field) is None}
    if missing or not is_rated:
        note = "The bearings' life needs the allowed forces, with the life and the speed for which they hold."
        least = required_h / life_h if life_h and is_rated and len(missing) == 1 else None
        needs: tuple[Need, ...] = ()
        for field, unit in missing.items():
            needs += rules.needs(field, min=least, unit=unit, note=None if least else note)
        needs = needs or (Need(REQUIRED_LIFE, unit="h", note=note),)
        return Check("bearing_life", "unknown", required_h, None, "h", None, _BEARING_LIFE, note, needs)
    check = lasts("bearing_life", required_h, life_h, _BEARING_LIFE)
    if check.status == "pass":
        return check
    note, need = "This much life is sure. For more, ask the maker.", Need(REQUIRED_LIFE, max=life_h, unit="h")
    return Check("bearing_life", "unknown", required_h, life_h, "h", None, _BEARING_LIFE, note, (need,))


def output_steps(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, values: Values) -> list[Step]:
    if (shaft := duty.shaft) is None:
        return []
    symbols = {
        "C": shaft.factors[part.series],
        "F_r": shaft.radial_n,
        "F_a": shaft.axial_n,
        "x": _distance_mm(part, shaft),
        "y": shaft.offset_mm,
        "a": part.bearing_offset_mm or 0.0,
    }
    lines = (
        ("Radial load", "P_r = C × F_r"),
        ("Tilting moment", "M = C × (F_r × (x + a) + F_a × y) / 1000"),
        ("Thrust", "P_a = C × F_a"),
    )
    source = "The highest connection factor that a vendor gives"
    loads = loads_of(part, shaft, shaft.radial_n, shaft.axial_n)
    steps = [
        step(*line, load, unit, source, **symbols)
        for line, load, (_, unit) in zip(lines, loads, _CHECKS, strict=True)
        if load
    ]
    if (life_h := values.get("bearing_life_h")) is None:
        return steps
    if rules.bearing is not None:
        return steps + rules.bearing.working(part, _mean_loads(part, shaft), duty.cycle.mean_speed_rpm)
    across, along = _shares(part, _mean_loads(part, shaft))
    symbols = {"L_b": part.bearing_life_h or 0.0, "n_b": part.bearing_speed_rpm or 0.0, "s_r": across, "s_a": along}
    equation = "L_bh = L_b × (n_b / n) / (s_r + s_a)^3"
    name = "Life of the bearings, from each mean load's share of its rating"
    return [*steps, step(name, equation, life_h, "h", _BEARING_LIFE, n=duty.cycle.mean_speed_rpm, **symbols)]
