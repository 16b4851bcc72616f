"""Harmonic Drive CSG-2UH: the method by ratings, with a crossed roller bearing and a stiffness in three steps."""

from typing import Literal

from msgspec.structs import replace

from axisfit.catalog.gearheads import Output
from axisfit.catalog.rated_gearheads import MakerGearhead
from axisfit.findings.working import Step, step
from axisfit.methods import rated_gearhead
from axisfit.methods.gearhead import Assessment, GearheadDuty
from axisfit.methods.ratings import BearingFormula, OutputLoads, RatingRules
from axisfit.series.harmonic_drive.order_code import build

LIFE = "The usual life formula of a crossed roller bearing, with Harmonic Drive's load rating"

_UNIT_LOSSES = "The efficiency is that of the gear alone. The losses of the unit's bearing and seal are not known."


class CsgGearhead(MakerGearhead, frozen=True, kw_only=True):
    """A Harmonic Drive CSG-2UH gearhead. Its ratings mean what they do in a request's `gearhead`.

    It has no backlash, and `backlash_arcmin` is its hysteresis. The stiffness is `torsional_stiffness_nm_arcmin` up to
    the torque `knee_1_nm`, the second figure up to `knee_2_nm`, and the third above. `component_set_efficiency` leaves
    out the unit's bearing and seal. The output bearing has crossed rollers on a circle of `bearing_pitch_mm`.
    """

    series: Literal["harmonic-drive-csg"]
    component_set_efficiency: float
    stiffness_2_nm_arcmin: float
    stiffness_3_nm_arcmin: float
    knee_1_nm: float
    knee_2_nm: float
    bearing_pitch_mm: float
    bearing_dynamic_load_n: float
    bearing_static_load_n: float


def _load_factors(across_n: float, axial_n: float) -> tuple[float, float]:
    """X and Y of a crossed roller bearing."""
    return (1.0, 0.45) if axial_n <= 1.5 * across_n else (0.67, 0.67)


def _across_n(part: CsgGearhead, mean: OutputLoads) -> float:
    return mean.radial_load_n + 2000 * mean.moment_nm / part.bearing_pitch_mm


def bearing_load_n(part: CsgGearhead, mean: OutputLoads) -> float:
    """P = X × (F_r + 2·M / d_p) + Y × F_a."""
    across_n = _across_n(part, mean)
    radial_factor, axial_factor = _load_factors(across_n, mean.axial_load_n)
    return radial_factor * across_n + axial_factor * mean.axial_load_n


def bearing_life_h(part: CsgGearhead, mean: OutputLoads, speed_rpm: float) -> float | None:
    """L = 10⁶ / (60·n) × (C / P)^(10/3), in running hours."""
    if not any(mean) or speed_rpm < 1e-30:
        return None
    return float(1e6 / (60 * speed_rpm) * (part.bearing_dynamic_load_n / bearing_load_n(part, mean)) ** (10 / 3))


def bearing_working(part: CsgGearhead, mean: OutputLoads, speed_rpm: float) -> list[Step]:
    load_n, (x, y) = bearing_load_n(part, mean), _load_factors(_across_n(part, mean), mean.axial_load_n)
    loads = {"F_re": mean.radial_load_n, "M_e": mean.moment_nm, "F_ae": mean.axial_load_n, "d_p": part.bearing_pitch_mm}
    equivalent = "P = X × (F_re + 2000 × M_e / d_p) + Y × F_ae"
    life_h, symbols = bearing_life_h(part, mean, speed_rpm), {"C": part.bearing_dynamic_load_n, "P": load_n}
    return [
        step("Equivalent load, from the mean loads", equivalent, load_n, "N", LIFE, X=x, Y=y, **loads),
        step("Bearing life", "L_10h = 10^6 / (60 × n) × (C / P)^(10 / 3)", life_h, "h", LIFE, n=speed_rpm, **symbols),
    ]


RULES = RatingRules("Harmonic Drive CSG-2UH, ratings", bearing=BearingFormula(LIFE, bearing_life_h, bearing_working))


def assess(part: CsgGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    assessment = rated_gearhead.assess(RULES, part, duty, output)
    return replace(assessment, efficiency=part.component_set_efficiency, loss_doubt=_UNIT_LOSSES)


def wind_up(part: CsgGearhead, torque_nm: float) -> Step:
    """Each stretch of torque between the knees winds the gear up by its own stiffness."""
    first_nm = min(torque_nm, part.knee_1_nm)
    second_nm = min(torque_nm, part.knee_2_nm) - first_nm
    torques_nm = {"T_1": first_nm, "T_2": second_nm, "T_3": torque_nm - first_nm - second_nm}
    stiffnesses = {
        "k_1": part.torsional_stiffness_nm_arcmin or part.stiffness_2_nm_arcmin,
        "k_2": part.stiffness_2_nm_arcmin,
        "k_3": part.stiffness_3_nm_arcmin,
    }
    angle = sum(torque / stiffness for torque, stiffness in zip(torques_nm.values(), stiffnesses.values(), strict=True))
    equation = "φ = T_1 / k_1 + T_2 / k_2 + T_3 / k_3"
    return step("Wind-up at the peak torque", equation, angle, "arcmin", RULES.source, **torques_nm, **stiffnesses)


METHOD = rated_gearhead.rated_method(CsgGearhead, RULES, assess=assess, order_code=build, wind_up=wind_up)
