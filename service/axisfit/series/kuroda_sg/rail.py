"""Kuroda SG: what depends on the rail, the bracket and the options ordered."""

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, within_temperature
from axisfit.mechanics.screws import buckling_load_n
from axisfit.mechanics.torsion import LEAST_ROOT_SHARE
from axisfit.methods.actuator import ActuatorDuty, Assessment
from axisfit.methods.ambient import within_unstated_range
from axisfit.series.kuroda_sg.guide import RATINGS
from axisfit.series.kuroda_sg.loads import axial_load
from axisfit.series.kuroda_sg.order_code import DIRECTION_NOTE, LOW_HOUSING_NOTE, has_low_housing

ACCURACY = "Kuroda SG, accuracy table"

LEAST_OVERRUN_MM = 2.0
"""The room that is wanted beyond each end of the move, for homing and for the limit sensors."""

_RIGID = Caution(Rank.ADVICE, "Use a flexible coupling, or ask Kuroda before you choose a rigid one.")


def assess_build(part: Actuator, duty: ActuatorDuty, bracket: Bracket | None, code: str | None) -> Assessment:
    """Stroke, speed, buckling, accuracy and temperature."""
    wrapped = bracket is not None and bracket.wrap_around
    rating = duty.rating("max_speed_mm_s")
    speed = at_most("speed", duty.speed_mm_s, part.max_speed_mm_s, "mm/s", "Kuroda SG, speed tables", rating=rating)
    checks = [_check_stroke(part, duty), speed]
    if (buckling := _check_buckling(part, duty)) is not None:
        checks.append(buckling)
    if duty.repeatability_mm is not None:
        offered_mm = part.wrap_around_repeatability_mm if wrapped else part.repeatability_mm
        checks.append(_within("repeatability", offered_mm, duty.repeatability_mm, duty))
    if duty.positioning_accuracy_mm is not None:
        checks.append(_check_positioning(part, duty.positioning_accuracy_mm, duty))
    if duty.backlash_mm is not None:
        checks.append(_within("backlash", part.backlash_mm, duty.backlash_mm, duty))
    cautions = []
    if part.max_stroke_mm is not None and 0 <= (spare_mm := part.max_stroke_mm - duty.travel_mm) < 2 * LEAST_OVERRUN_MM:
        text = f"The move leaves {spare_mm:.3g} mm of the limit stroke. Allow an overrun at each end."
        cautions.append(Caution(Rank.VERDICT, text))
    if duty.ambient_c is not None:
        checks.append(_check_temperature(part, duty, duty.ambient_c))
        cautions += _sensor_cautions(part, duty.ambient_c)
    if wrapped:
        cautions.append(Caution(Rank.ORDER, DIRECTION_NOTE))
    elif bracket is not None and not duty.whole_axis:
        cautions.append(_RIGID)
    if code is not None and has_low_housing(code):
        cautions.append(Caution(Rank.ORDER, LOW_HOUSING_NOTE))
    return Assessment({}, checks, cautions)


def _check_temperature(part: Actuator, duty: ActuatorDuty, ambient_c: float) -> Check:
    """The catalog gives no range. An actuator that is given by its ratings may have one."""
    low_c, high_c = part.min_ambient_c, part.max_ambient_c
    if low_c is not None and high_c is not None:
        return within_temperature(ambient_c, low_c, high_c, "The actuator's ratings")
    check = within_unstated_range(ambient_c, RATINGS)
    if check.status == "pass":
        return check
    pointers = (duty.rating("min_ambient_c"), duty.rating("max_ambient_c"))
    note = f"The range must take in {ambient_c:g} °C."
    return replace(check, needs=tuple(Need(pointer, unit="°C", note=note) for pointer in pointers if pointer))


def _sensor_cautions(part: Actuator, ambient_c: float) -> list[Caution]:
    """The sensor options that do not work at this temperature, by their range."""
    by_range: dict[tuple[float, float], list[str]] = {}
    for sensor in part.options.sensor:
        low_c, high_c = sensor.min_ambient_c, sensor.max_ambient_c
        if low_c is not None and high_c is not None and not low_c <= ambient_c <= high_c:
            by_range.setdefault((low_c, high_c), []).append(sensor.code)
    ranges = "; ".join(f"{', '.join(codes)} from {low:g} to {high:g} °C" for (low, high), codes in by_range.items())
    return (
        [Caution(Rank.ORDER, f"These sensor options are not rated for {ambient_c:g} °C: {ranges}.")] if ranges else []
    )


def _check_stroke(part: Actuator, duty: ActuatorDuty) -> Check:
    length_mm, rating = duty.travel_mm, duty.rating("max_stroke_mm")
    check = at_most("stroke", length_mm, part.max_stroke_mm, "mm", "Kuroda SG, dimension tables", rating=rating)
    if part.short_stroke_mm is not None and length_mm <= part.short_stroke_mm * FULL:
        return doubted(
            check, f"For frequent strokes of {part.short_stroke_mm:g} mm or less in this grade, ask the vendor."
        )
    return check


def _check_buckling(part: Actuator, duty: ActuatorDuty) -> Check | None:
    """The catalog has no rule. A long screw buckles below its static rating, so a thrust near that is doubted."""
    if part.screw_diameter_mm is None:
        return None
    limit_n = buckling_load_n(LEAST_ROOT_SHARE * part.screw_diameter_mm, part.rail_length_mm, "fixed_fixed")
    if limit_n >= (part.screw_static_load_n or limit_n * 2):
        return None
    thrust_n = axial_load(part.guide, duty).peak_n
    if thrust_n <= limit_n * FULL:
        return None
    note = f"A screw as long as the rail may buckle, with a root of {LEAST_ROOT_SHARE:g} of its diameter. Ask Kuroda."
    return Check(
        "screw_buckling", "unknown", thrust_n, limit_n, "N", None, "Half of Euler's load, with fixed ends", note
    )


def _check_positioning(part: Actuator, wanted_mm: float, duty: ActuatorDuty) -> Check:
    """Checks the positioning accuracy.

    Where the catalog has lost this rail's figure, a longer rail's is tried. That can give a pass, but never a fail.
    """
    bound_mm = part.positioning_accuracy_bound_mm
    if part.positioning_accuracy_mm is None and bound_mm is not None and bound_mm <= wanted_mm * FULL:
        return at_most("positioning_accuracy", bound_mm, wanted_mm, "mm", ACCURACY, "This is a longer rail's figure.")
    return _within("positioning_accuracy", part.positioning_accuracy_mm, wanted_mm, duty)


def _within(id: str, offered_mm: float | None, wanted_mm: float, duty: ActuatorDuty) -> Check:
    if offered_mm is not None:
        return at_most(id, offered_mm, wanted_mm, "mm", ACCURACY)
    pointer = duty.rating(f"{id}_mm")
    needs = (Need(pointer, max=wanted_mm, unit="mm"),) if pointer else ()
    return Check(
        id, "unknown", None, wanted_mm, "mm", None, ACCURACY, f"The {id.replace('_', ' ')} is not known.", needs
    )
