"""Any maker's gearhead: the forces on its output.

Each of the three ratings is taken to hold alone. The radial force and the moment speak of the same load, so the larger
of their shares counts, and the thrust's share comes on top.
"""

from math import inf
from typing import NamedTuple

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, Values, at_most, doubted, lasts
from axisfit.findings.working import Step, rounded_down, step
from axisfit.mechanics.bearings import life_factor
from axisfit.methods.gearhead import GearheadDuty, ShaftLoad
from axisfit.methods.life import REQUIRED_LIFE
from axisfit.methods.output_bearing import NO_DISTANCE, OutputFindings, nearer_than
from axisfit.series.custom.gearhead_ratings import AT, CustomGearhead

RATINGS = "The gearhead's ratings"

NEGLIGIBLE = 0.01
"""A load below this, in N or N·m, is none."""

_BEARING_LIFE = "The bearings' rated life, scaled by speed and by the cube of the load"
_TOGETHER = "Each load is within its rating, but their shares add up to more than 1. Ask the maker."
_MID_SHAFT = Caution(
    Rank.VERDICT,
    "The radial force is taken to act at mid-shaft, where makers rate it. "
    "If it acts further out, give shaft_load.radial_distance_mm.",
)


class Loads(NamedTuple):
    """On the output, with the connection and shock factors."""

    radial_load_n: float
    moment_nm: float
    axial_load_n: float


_CHECKS = (("radial_load", "N"), ("moment", "N·m"), ("axial_load", "N"))
"""For each of the loads, its check and its unit."""


def rated(part: CustomGearhead, id: str, demand: float, field: str, unit: str, least: float | None = None) -> Check:
    """The demand against the rating in `field`. Where that is missing, the need is for the demand, or for `least`."""
    if (limit := getattr(part, field)) is not None:
        return at_most(id, demand, limit, unit, RATINGS)
    need = part.need(field, demand if least is None else least, unit)
    return Check(id, "unknown", demand, None, unit, None, RATINGS, f"Its {field} is not known.", (need,))


def loads_of(part: CustomGearhead, shaft: ShaftLoad, radial_n: float, axial_n: float) -> Loads:
    """M = C·(F_r·(x + a) + F_a·y). Without a distance x, the radial force has only the lever a."""
    factor, lever_mm = shaft.factors[part.series], (shaft.distance_mm or 0.0) + (part.bearing_offset_mm or 0.0)
    moment_nm = (radial_n * lever_mm + axial_n * shaft.offset_mm) / 1000
    return Loads(*(factor * load if load >= NEGLIGIBLE else 0.0 for load in (radial_n, moment_nm, axial_n)))


def _shares(part: CustomGearhead, loads: Loads) -> tuple[float, float]:
    """Of the ratings that are known: across the shaft, and along it."""
    across = max(loads.radial_load_n / (part.radial_load_n or inf), loads.moment_nm / (part.moment_nm or inf))
    return across, loads.axial_load_n / (part.axial_load_n or inf)


def judge_forces(part: CustomGearhead, duty: GearheadDuty) -> OutputFindings:
    """A load of zero makes no check. With no force at all, only the gears have a life."""
    shaft, required_h = duty.shaft, duty.required_life_h
    found = OutputFindings([])
    if shaft is not None:
        loads = loads_of(part, shaft, shaft.radial_n, shaft.axial_n)
        found.checks, found.cautions = _check_loads(part, shaft, loads), _cautions(part, shaft)
        found.not_checked = [id for (id, _), load in zip(_CHECKS, loads, strict=True) if not load]
        found.values = {"moment_nm": loads.moment_nm} if loads.moment_nm else {}
    if shaft is None or not found.checks:
        found.not_checked += ["bearing_life"] if required_h else []
        return found
    is_rated = all(check.limit for check in found.checks)
    life_h = _bearing_life_h(part, duty, shaft)
    if is_rated and part.bearing_life_h and part.bearing_speed_rpm:
        found.values["bearing_life_h"] = life_h
    if required_h is not None:
        found.checks.append(_check_life(part, required_h, life_h, is_rated))
    return found


def _check_loads(part: CustomGearhead, shaft: ShaftLoad, loads: Loads) -> list[Check]:
    """A missing rating must leave the other load its share. Where both lack one, each gets half, or what it has."""
    across, along = _shares(part, loads)
    left_across, left_along = 1 - along, 1 - across
    lacks = [bool(load) and getattr(part, field) is None for field, load in loads._asdict().items()]
    if lacks[2] and (lacks[0] or lacks[1]):
        left_across = max(across, 0.5)
        left_along = 1 - left_across
    checks = []
    for (id, unit), field, load in zip(_CHECKS, loads._fields, loads, strict=True):
        if load:
            left = left_along if id == "axial_load" else left_across
            check = rated(part, id, load, field, unit, least=load / left if left > 0 else load)
            checks.append(doubted(check, _TOGETHER) if across and along and across + along > FULL else check)
    if loads.radial_load_n and shaft.distance_mm is None and part.outputs == ("flange",):
        checks.append(_without_distance(part, shaft, along))
        checks = list({check.id: check for check in checks}.values())
    return checks


def _farthest_mm(part: CustomGearhead, shaft: ShaftLoad, along: float) -> float:
    """The lever up to which the radial force is within the moment's rating, beside the thrust."""
    spare_nmm = 1000 * (part.moment_nm or 0.0) * (1 - along) / shaft.factors[part.series]
    return (spare_nmm - shaft.axial_n * shaft.offset_mm) / shaft.radial_n


def _without_distance(part: CustomGearhead, shaft: ShaftLoad, along: float) -> Check:
    """On a flange the moment decides, and it needs the distance."""
    check = rated(part, "moment", loads_of(part, shaft, shaft.radial_n, shaft.axial_n).moment_nm, "moment_nm", "N·m")
    if part.moment_nm is None:
        needs = Need(f"{AT}/moment_nm", unit="N·m"), Need("/shaft_load/radial_distance_mm", unit="mm")
        return Check("moment", "unknown", None, None, "N·m", None, RATINGS, NO_DISTANCE, needs)
    return nearer_than(check, _farthest_mm(part, shaft, along) - (part.bearing_offset_mm or 0.0), NO_DISTANCE)


def _cautions(part: CustomGearhead, shaft: ShaftLoad) -> list[Caution]:
    if shaft.radial_n < NEGLIGIBLE:
        return []
    if shaft.distance_mm is None:
        return [] if part.outputs == ("flange",) else [_MID_SHAFT]
    along = _shares(part, loads_of(part, shaft, shaft.radial_n, shaft.axial_n))[1]
    spare_mm = _farthest_mm(part, shaft, along) - shaft.distance_mm
    if part.bearing_offset_mm is not None or spare_mm < 0:
        return []
    text = "The moment is taken about the output face. If its maker rates it about a bearing further back,"
    return [Caution(Rank.VERDICT, f"{text} it holds up to a bearing_offset_mm of {rounded_down(spare_mm)}.")]


def _mean_share(part: CustomGearhead, shaft: ShaftLoad) -> float:
    return sum(_shares(part, loads_of(part, shaft, shaft.mean_radial_n, shaft.mean_axial_n)))


def _bearing_life_h(part: CustomGearhead, duty: GearheadDuty, shaft: ShaftLoad) -> float | None:
    """L = L_b × (n_b / n) / s³, with 1 for a missing rating. None is a life without bound."""
    factor, speed_rpm = life_factor(1.0, _mean_share(part, shaft)), duty.cycle.mean_speed_rpm
    if factor is None or speed_rpm < 1e-30:
        return None
    return (part.bearing_life_h or 1.0) * (part.bearing_speed_rpm or 1.0) / speed_rpm * factor


def _check_life(part: CustomGearhead, required_h: float, life_h: float | None, is_rated: bool) -> Check:
    """Adding up the shares gives the shortest that the life can be, so it can pass and cannot fail."""
    units = {"bearing_life_h": "h", "bearing_speed_rpm": "r/min"}
    missing = {field: unit for field, unit in units.items() if getattr(part, field) is None}
    if missing or not is_rated:
        note = "The bearings' life needs the allowed forces, with the life and the speed for which they hold."
        least = required_h / life_h if life_h and is_rated and len(missing) == 1 else None
        needs = [
            Need(f"{AT}/{field}", least, unit=unit, note=None if least else note) for field, unit in missing.items()
        ]
        needs = needs or [Need(REQUIRED_LIFE, unit="h", note=note)]
        return Check("bearing_life", "unknown", required_h, None, "h", None, _BEARING_LIFE, note, tuple(needs))
    check = lasts("bearing_life", required_h, life_h, _BEARING_LIFE)
    if check.status == "pass":
        return check
    note, need = "This much life is sure. For more, ask the maker.", Need(REQUIRED_LIFE, max=life_h, unit="h")
    return Check("bearing_life", "unknown", required_h, life_h, "h", None, _BEARING_LIFE, note, (need,))


def output_steps(part: CustomGearhead, duty: GearheadDuty, values: Values) -> list[Step]:
    if (shaft := duty.shaft) is None:
        return []
    symbols = {
        "C": shaft.factors[part.series],
        "F_r": shaft.radial_n,
        "F_a": shaft.axial_n,
        "x": shaft.distance_mm or 0.0,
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
    if (life_h := values.get("bearing_life_h")) is not None:
        across, along = _shares(part, loads_of(part, shaft, shaft.mean_radial_n, shaft.mean_axial_n))
        symbols = {"L_b": part.bearing_life_h or 0.0, "n_b": part.bearing_speed_rpm or 0.0, "s_r": across, "s_a": along}
        equation = "L_bh = L_b × (n_b / n) / (s_r + s_a)^3"
        name = "Life of the bearings, from each mean load's share of its rating"
        steps.append(step(name, equation, life_h, "h", _BEARING_LIFE, n=duty.cycle.mean_speed_rpm, **symbols))
    return steps
