"""Sumitomo IB P1: the check of the output's strength. Limits take the peak forces, and the life their means."""

from axisfit.catalog.gearheads import Output
from axisfit.findings.check import FULL, Check, Need, at_most, lasts
from axisfit.findings.needs import edge
from axisfit.findings.working import Step, step
from axisfit.mechanics.bearings import life_h
from axisfit.methods.gearhead import GearheadDuty, ShaftLoad
from axisfit.methods.life import REQUIRED_LIFE, short_life
from axisfit.methods.output_bearing import (
    BEARINGS_LAST,
    FARTHEST_SPANS,
    NEAREST_MM,
    NO_DISTANCE,
    OutputFindings,
    holds_up_to,
    nearer_than,
)
from axisfit.series.sumitomo_ib_p1.record import IbBearing, IbGearhead, allowed_loads_n, columns_around

TABLE_2 = "Sumitomo IB P1, table 2"
LIFE = "Sumitomo IB P1, table 7 and bearing formula 5"

_TOGETHER = "Table 2 rates each load alone. Together they give less life than it stands for: give required_life_h."
_OVERHUNG = "The load acts beyond the end of the shaft, whose strength there is not rated. Ask the vendor."


def mid_shaft_mm(bearing: IbBearing) -> float:
    return bearing.shoulder_mm + bearing.shaft_length_mm / 2


def moment_nmm(bearing: IbBearing, radial_n: float, point_mm: float, axial_n: float, offset_mm: float) -> float:
    """M = Fr·(LC + Lr) + Fa·La (bearing formula 1)."""
    return radial_n * (bearing.face_distance_mm + point_mm) + axial_n * offset_mm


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


def bearing_load_n(bearing: IbBearing, shaft: ShaftLoad, point_mm: float) -> float:
    """P from the mean forces (bearing formulas 2 and 3), for the worse direction of thrust."""
    radial_n, axial_n = shaft.mean_radial_n, shaft.mean_axial_n
    outer_n = moment_nmm(bearing, radial_n, point_mm, axial_n, shaft.offset_mm) / bearing.span_mm
    inner_n = abs(outer_n - radial_n)
    return max(
        equivalent_load_n(bearing, outer_n, inner_n, axial_n), equivalent_load_n(bearing, inner_n, outer_n, axial_n)
    )


def load_point_mm(part: IbGearhead, duty: GearheadDuty, shaft: ShaftLoad, output: Output) -> float:
    """Lr. Without a distance it is mid-shaft. On a flange it is the face, unless a mechanism's force passes far out."""
    if shaft.distance_mm is not None:
        return shaft.distance_mm
    if output != "flange":
        return mid_shaft_mm(part.bearing)
    far_mm = FARTHEST_SPANS * part.bearing.span_mm - part.bearing.face_distance_mm
    return far_mm if shaft.implied and shaft.radial_n and _holds(part, duty, shaft, far_mm) else 0.0


def judge_forces(part: IbGearhead, duty: GearheadDuty, shaft: ShaftLoad, output: Output) -> OutputFindings:
    bearing, point_mm = part.bearing, load_point_mm(part, duty, shaft, output)
    found = _at_point(part, duty, shaft, point_mm)
    end_mm = bearing.shoulder_mm + bearing.shaft_length_mm
    if shaft.radial_n and output == "flange" and shaft.distance_mm is None:
        if point_mm:
            found.cautions.append(holds_up_to(point_mm))
        else:
            within_mm = _farthest_mm(part, duty, shaft)
            found.checks = [
                nearer_than(check, within_mm, NO_DISTANCE) if check.status == "pass" else check
                for check in found.checks
            ]
    elif shaft.radial_n and output != "flange" and point_mm > end_mm * FULL:
        found.checks[0] = nearer_than(found.checks[0], end_mm, _OVERHUNG)
    if duty.required_life_h is None:
        found.cautions += short_life(BEARINGS_LAST, found.values["bearing_life_h"])
    thrust_n = shaft.factors[part.series] * shaft.axial_n
    found.checks.append(at_most("axial_load", thrust_n, _table_loads_n(part, duty)[1], "N", TABLE_2))
    return found


def _table_loads_n(part: IbGearhead, duty: GearheadDuty) -> tuple[float, float]:
    speed_rpm = duty.cycle.mean_speed_rpm * part.ratio
    return allowed_loads_n(*columns_around(part, speed_rpm), speed_rpm)


def _at_point(part: IbGearhead, duty: GearheadDuty, shaft: ShaftLoad, point_mm: float) -> OutputFindings:
    """What depends on where the radial force acts. The radial load's check comes first."""
    bearing, factor = part.bearing, shaft.factors[part.series]
    moment_nm = factor * moment_nmm(bearing, shaft.radial_n, point_mm, shaft.axial_n, shaft.offset_mm) / 1000
    load_n = bearing_load_n(bearing, shaft, point_mm)
    life = life_h(bearing.dynamic_load_n, factor * load_n, duty.cycle.mean_speed_rpm)
    position = min(1.0, (bearing.face_distance_mm + mid_shaft_mm(bearing)) / (bearing.face_distance_mm + point_mm))
    checks = [
        at_most("radial_load", factor * shaft.radial_n, position * _table_loads_n(part, duty)[0], "N", TABLE_2),
        at_most("moment", moment_nm, part.moment_nm, "N·m", "Sumitomo IB P1, bearing formula 1 and table 5"),
    ]
    if duty.required_life_h is not None:
        checks.append(lasts("bearing_life", duty.required_life_h, life, LIFE))
    elif shaft.axial_n and (shaft.radial_n or shaft.offset_mm) and life is not None and life < bearing.table_life_h:
        need = Need(REQUIRED_LIFE, max=life, unit="h")
        checks.append(Check("bearing_life", "unknown", None, life, "h", None, LIFE, _TOGETHER, (need,)))
    return OutputFindings(checks, {"moment_nm": moment_nm, "bearing_load_n": load_n, "bearing_life_h": life})


def _holds(part: IbGearhead, duty: GearheadDuty, shaft: ShaftLoad, point_mm: float) -> bool:
    return all(check.status == "pass" for check in _at_point(part, duty, shaft, point_mm).checks)


def _farthest_mm(part: IbGearhead, duty: GearheadDuty, shaft: ShaftLoad) -> float:
    """The distance from a flange up to which the radial force passes, or 0 if there is none."""
    if not _holds(part, duty, shaft, NEAREST_MM):
        return 0.0
    over_mm = min(1000 * part.moment_nm / shaft.radial_n, 1e6)
    return edge(lambda point_mm: _holds(part, duty, shaft, point_mm), NEAREST_MM, over_mm)


def output_steps(
    part: IbGearhead, duty: GearheadDuty, shaft: ShaftLoad, output: Output, values: dict[str, float | None]
) -> list[Step]:
    bearing = part.bearing
    point_mm = load_point_mm(part, duty, shaft, output)
    outer_n = moment_nmm(bearing, shaft.mean_radial_n, point_mm, shaft.mean_axial_n, shaft.offset_mm) / bearing.span_mm
    symbols = {
        "C_fs": shaft.factors[part.series],
        "F_r": shaft.radial_n,
        "F_a": shaft.axial_n,
        "F_re": shaft.mean_radial_n,
        "F_ae": shaft.mean_axial_n,
        "L_r": point_mm,
        "L_a": shaft.offset_mm,
        "L_B": bearing.span_mm,
        "L_C": bearing.face_distance_mm,
        "R_A": outer_n,
        "R_B": abs(outer_n - shaft.mean_radial_n),
        "X": bearing.radial_factor,
        "Y": bearing.axial_factor,
        "C": bearing.dynamic_load_n,
        "P": values["bearing_load_n"] or 0.0,
        "N_eo": duty.cycle.mean_speed_rpm,
    }
    # The worse of table 7's two directions comes down to the largest of these terms.
    load = "P = max(R_A, R_B, X × R_A + Y × (R_B / (2 × Y) + F_ae), X × R_B + Y × (R_A / (2 × Y) + F_ae))"
    lines = [
        ("Moment", "M = C_fs × (F_r × (L_C + L_r) + F_a × L_a) / 1000", values["moment_nm"], "N·m"),
        ("Reaction of the outer bearing", "R_A = (F_re × (L_C + L_r) + F_ae × L_a) / L_B", outer_n, "N"),
        ("Reaction of the inner bearing", "R_B = abs(R_A − F_re)", symbols["R_B"], "N"),
        ("Equivalent load, for the worse direction of thrust", load, symbols["P"], "N"),
        ("Bearing life", "L_10h = 10^6 / (60 × N_eo) × (C / (C_fs × P))^3", values["bearing_life_h"], "h"),
    ]
    return [step(*line, "Sumitomo IB P1, bearing formulas 1 to 5 and table 7", **symbols) for line in lines]
