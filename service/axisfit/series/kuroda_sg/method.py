"""Kuroda SG: the life of the guide, the ball screw and its support bearing (formulas 1 to 19)."""

from axisfit.catalog.actuators import Actuator, Bracket, Guide, LoadFactorBand, NamedGuide
from axisfit.catalog.database import Database
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, at_most, doubted, lasts
from axisfit.mechanics.bearings import life_factor, shortest
from axisfit.mechanics.stroke import cubic_mean
from axisfit.methods.actuator import Assessment, Duty, Ratings, axial_terms, block_mass_kg
from axisfit.quantities import GRAVITY
from axisfit.series.kuroda_sg.order_code import DIRECTION_NOTE

GUIDE_RATED_KM = 50.0
"""The distance that a guide's dynamic load rating stands for."""

RATINGS = "Kuroda SG, specifications"


def resting_loads(guide: Guide, duty: Duty) -> tuple[float, float, float, float]:
    """The direct load on one block in N, and the pitch, yaw and roll moments in N·mm (formulas 2, 5 and 8)."""
    weight_n = duty.payload_kg * GRAVITY
    if duty.mounting == "horizontal":
        return weight_n / guide.blocks, weight_n * duty.y_mm, 0.0, weight_n * duty.x_mm
    if duty.mounting == "wall":
        return weight_n / (guide.wall_factor * guide.blocks), 0.0, weight_n * duty.y_mm, weight_n * duty.z_mm
    return 0.0, weight_n * duty.z_mm, weight_n * duty.x_mm, 0.0


def block_load_n(guide: Guide, duty: Duty, resting: tuple[float, float, float, float], accel_m_s2: float) -> float:
    """P = direct + Ep·(Mp + m·α·Z) + Ey·(My + m·α·X) + Er·Mr, with a negative bracket as 0 (formulas 2 to 10)."""
    direct_n, pitch, yaw, roll = resting
    force_n = duty.payload_kg * accel_m_s2
    pitch += force_n * duty.z_mm
    yaw += force_n * duty.x_mm
    return (
        direct_n
        + (guide.pitch_factor * pitch if pitch > 0 else 0.0)
        + (guide.yaw_factor * yaw if yaw > 0 else 0.0)
        + guide.roll_factor * roll
    )


def life_km(rating_n: float | None, load_n: float, load_factor: float, rated_km: float) -> float | None:
    """L = (C / (f_w·P))³ × the rated distance (formulas 1 and 12). None without a rating, or without a load."""
    factor = None if rating_n is None else life_factor(rating_n, load_factor * load_n)
    return None if factor is None else factor * rated_km


def assess(ratings: Ratings, duty: Duty) -> Assessment:
    """The lives and the static checks."""
    guide, stroke, safety = ratings.guide, duty.stroke, duty.safety_factor
    accel, decel = stroke.accel_m_s2, stroke.decel_m_s2
    resting = resting_loads(guide, duty)
    speeding_n, running_n = block_load_n(guide, duty, resting, accel), block_load_n(guide, duty, resting, 0.0)
    guide_n = safety * cubic_mean(stroke, speeding_n, running_n, block_load_n(guide, duty, resting, -decel))
    mass_kg, weight_n, resistance_n = axial_terms(guide, duty)
    steady_n = weight_n + resistance_n
    axial_n = safety * cubic_mean(stroke, steady_n + mass_kg * accel, steady_n, steady_n - mass_kg * decel)

    # The vendor's formulas follow one stroke. Braking harder than accelerating makes the way back the worse.
    peak_n, guide_back_n, axial_back_n = speeding_n, 0.0, 0.0
    if decel > accel:
        peak_n = block_load_n(guide, duty, resting, decel)
        guide_back_n = safety * cubic_mean(stroke, block_load_n(guide, duty, resting, -accel), running_n, peak_n)
        back_n = weight_n - resistance_n
        axial_back_n = safety * cubic_mean(stroke, back_n - mass_kg * accel, back_n, back_n + mass_kg * decel)

    values: dict[str, float | None] = {"guide_load_n": guide_n, "axial_load_n": axial_n}
    checks = []
    hours_per_km = 1e6 / stroke.length_mm * stroke.time_s / 3600
    guide_rating_n = guide.dynamic_load_n and guide.dynamic_load_n * guide.contact_factor
    life_h, all_rated = None, True
    for (id, km_name, h_name, source), rating_n, load_n, back_n, rated_km in (
        (_GUIDE, guide_rating_n, guide_n, guide_back_n, GUIDE_RATED_KM),
        (_SCREW, ratings.screw_dynamic_load_n, axial_n, axial_back_n, ratings.lead_mm),
        (_BEARING, ratings.bearing_dynamic_load_n, axial_n, axial_back_n, ratings.lead_mm),
    ):
        if rating_n is None:
            all_rated = False
            if duty.required_life_h is not None:
                checks.append(at_most(id, duty.required_life_h, None, "h", source, "The load rating is not known."))
            continue
        values[km_name] = km = life_km(rating_n, load_n, duty.load_factor, rated_km)
        values[h_name] = hours = km and km * hours_per_km
        life_h = shortest(life_h, hours)
        if duty.required_life_h is not None:
            check = lasts(id, duty.required_life_h, hours, source)
            checks.append(_over_both_strokes(check, load_n, back_n) if back_n > load_n else check)
    if all_rated:
        values["life_h"] = life_h

    peak_axial_n = max(steady_n + mass_kg * accel, abs(weight_n - resistance_n + mass_kg * decel))
    peak_axial_n = max(peak_axial_n, abs(steady_n - mass_kg * decel))
    checks += [
        at_most("static_load", safety * peak_n, guide.static_load_n, "N", RATINGS),
        _check_static_moment(guide, duty, resting, max(accel, decel)),
        _check_static_axial(ratings, safety * peak_axial_n),
    ]
    if block_mass_kg(guide, duty.cover) is None:
        note = "The block's mass is not known."
        checks = [doubted(check, check.note or note) if check.id in _AXIAL else check for check in checks]
    return Assessment(values, checks, [])


_GUIDE = ("guide_life", "guide_life_km", "guide_life_h", "Kuroda SG, formulas 1 to 11")
_SCREW = ("screw_life", "screw_life_km", "screw_life_h", "Kuroda SG, formulas 12 to 19")
_BEARING = ("bearing_life", "bearing_life_km", "bearing_life_h", "Kuroda SG, formulas 12 to 19")
_AXIAL = ("screw_life", "bearing_life", "static_axial_load")


def _over_both_strokes(check: Check, out_n: float, back_n: float) -> Check:
    """A pass by the vendor's formula must also hold with the way back counted in."""
    if check.limit is None or check.demand is None:
        return check
    hours = check.limit * 2 * (out_n / back_n) ** 3 / (1 + (out_n / back_n) ** 3)
    if hours >= check.demand:
        return check
    return doubted(check, f"The vendor's formula leaves out the harder braking on the way back: {hours:.0f} h with it.")


def _check_static_moment(guide: Guide, duty: Duty, resting: tuple[float, float, float, float], accel: float) -> Check:
    """The moment that is nearest its limit, at the hardest acceleration. `static_load` adds all three up."""
    force_n, scale = duty.payload_kg * accel, duty.safety_factor / 1000
    worst, unrated_nm = (0.0, guide.static_pitch_nm, "Pitching."), None
    highest = 0.0
    for moment in (
        (scale * (resting[1] + force_n * duty.z_mm), guide.static_pitch_nm, "Pitching."),
        (scale * (resting[2] + force_n * duty.x_mm), guide.static_yaw_nm, "Yawing."),
        (scale * resting[3], guide.static_roll_nm, "Rolling."),
    ):
        moment_nm, limit_nm, _ = moment
        if limit_nm is None:
            unrated_nm = moment_nm or unrated_nm
        elif moment_nm / limit_nm >= highest:
            highest, worst = moment_nm / limit_nm, moment
    check = at_most("static_moment", worst[0], worst[1], "N·m", RATINGS, worst[2] if worst[1] else None)
    if unrated_nm is not None and check.status != "fail":
        return at_most("static_moment", unrated_nm, None, "N·m", RATINGS)
    return check


def _check_static_axial(ratings: Ratings, load_n: float) -> Check:
    """Against the weaker of the screw and its bearing."""
    screw_n, bearing_n = ratings.screw_static_load_n, ratings.bearing_static_load_n
    if screw_n is not None and bearing_n is not None:
        return at_most("static_axial_load", load_n, min(screw_n, bearing_n), "N", RATINGS)
    check = at_most("static_axial_load", load_n, screw_n or bearing_n, "N", RATINGS)
    return doubted(check, "A static load rating is not known.")


def assess_build(part: Actuator, duty: Duty, bracket: Bracket | None) -> Assessment:
    """Stroke, speed and repeatability."""
    wrapped = bracket is not None and bracket.wrap_around
    stroke = at_most("stroke", duty.stroke.length_mm, part.max_stroke_mm, "mm", "Kuroda SG, dimension tables")
    if part.short_stroke_mm is not None and duty.stroke.length_mm <= part.short_stroke_mm * FULL:
        note = f"For frequent strokes of {part.short_stroke_mm:g} mm or less in this grade, ask the vendor."
        stroke = doubted(stroke, note)
    checks = [stroke, at_most("speed", duty.stroke.speed_mm_s, part.max_speed_mm_s, "mm/s", "Kuroda SG, speed tables")]
    if (repeatability_mm := duty.repeatability_mm) is not None:
        source = "Kuroda SG, accuracy table"
        offered_mm = part.wrap_around_repeatability_mm if wrapped else part.repeatability_mm
        if offered_mm is None:
            note = "The repeatability is not known."
            checks.append(Check("repeatability", "unknown", None, repeatability_mm, "mm", None, source, note))
        else:
            checks.append(at_most("repeatability", offered_mm, repeatability_mm, "mm", source))
    return Assessment({}, checks, [Caution(Rank.ORDER, DIRECTION_NOTE)] if wrapped else [])


def load_factors(database: Database) -> list[LoadFactorBand]:
    return database.records(LoadFactorBand, "FROM sg_load_factor_bands ORDER BY max_speed_mm_s")


def named_guides(database: Database) -> dict[str, Guide]:
    return {row.name: row.guide for row in database.records(NamedGuide, "FROM sg_named_guides")}
