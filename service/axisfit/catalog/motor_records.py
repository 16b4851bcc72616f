"""Reads the motors from a catalog file, and adds their figures' grades, their series' facts and their sisters."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise
from math import inf

from msgspec.structs import replace

from axisfit.catalog.database import Database
from axisfit.catalog.motors import USUAL_INERTIA_RATIO, FigureSource, Motor, OptionLetters
from axisfit.errors import CatalogError
from axisfit.findings.working import Point

_ROUNDING = 1.05
"""How far a figure read off a maker's plot may stray above a printed one."""

_UNITS = ("_w", "_rpm", "_nm", "_nm_a", "_kgm2", "_mm", "_v", "_kg", "_n", "_ratio", "_code", "_curve")
_NO_FIGURES = ("sister_inertia_ratio", "order_code")
_FIGURES = [name for name in Motor.__struct_fields__ if name.endswith(_UNITS) and name not in _NO_FIGURES]

_FIRST_FORMAT_WITH_ORDER_CODES = 3
_RATING_TAG = re.compile(r"-\d+(V|RPM|L\d)$")
"""How the formats before that marked a second rating of one motor: by its supply, its speed or its amplifier."""


def read_motors(database: Database) -> list[Motor]:
    """Every motor. Those of a format 1 file have the figures that it holds, and the others unknown."""
    motors = database.records(Motor, "FROM motor_parts ORDER BY model")
    for motor in motors:
        if fault := _curve_fault(motor):
            raise CatalogError(f"motor_curves: {fault}")
    if database.format_version < _FIRST_FORMAT_WITH_ORDER_CODES:
        motors = [_with_untagged_name(motor) for motor in motors]
    families = dict(database.rows_of("motor_families", "series, family"))
    motors = _with_series_facts([_graded(motor) for motor in motors], database)
    return _with_sisters(_with_other_supplies(motors, database), families)


def read_option_letters(database: Database) -> dict[str, OptionLetters]:
    rows = database.rows_of("motor_option_letters", f"series, {', '.join(OptionLetters._fields)}")
    return {series: OptionLetters(*patterns) for series, *patterns in rows}


def _with_untagged_name(motor: Motor) -> Motor:
    """An earlier format's tagged model is ordered by its first alias that has no tag, or else without its tag."""
    if not _RATING_TAG.search(motor.model):
        return motor
    names = (alias for alias in motor.aliases if not _RATING_TAG.search(alias))
    return replace(motor, order_code=next(names, _RATING_TAG.sub("", motor.model)))


def _graded(motor: Motor) -> Motor:
    """The figures that no other document claims are from the motor's own sources."""
    claimed = {name for each in motor.figure_sources for name in each.figures}
    rest = tuple(name for name in _FIGURES if name not in claimed and getattr(motor, name))
    own = (FigureSource(source="; ".join(motor.sources), grade="maker", figures=rest),) if rest else ()
    return replace(
        motor,
        sources=tuple(dict.fromkeys([*motor.sources, *(each.source for each in motor.figure_sources)])),
        figure_sources=own + motor.figure_sources,
        secondary=tuple(name for each in motor.figure_sources if each.grade == "secondary" for name in each.figures),
    )


def _with_series_facts(motors: list[Motor], database: Database) -> list[Motor]:
    """Whether each motor's series is superseded, and the ambient temperatures that it allows."""
    rows = {row.pop("series"): row for row in database.dicts("motor_series")}
    sources = {series: row.pop("source").split("; ") for series, row in rows.items()}
    return [
        replace(motor, sources=tuple(dict.fromkeys([*motor.sources, *sources[motor.series]])), **rows[motor.series])
        if motor.series in rows
        else motor
        for motor in motors
    ]


def _with_other_supplies(motors: list[Motor], database: Database) -> list[Motor]:
    """Ties the two records of a motor that runs on either class of mains. An own motor may have replaced one."""
    by_model = {motor.model: motor for motor in motors}
    for derated, fully_rated in database.rows_of("motor_deratings", "motor, fully_rated"):
        if derated in by_model and fully_rated in by_model:
            by_model[derated] = replace(by_model[derated], on_other_supply=fully_rated, derated=True)
            by_model[fully_rated] = replace(by_model[fully_rated], on_other_supply=derated)
    return list(by_model.values())


def _with_sisters(motors: list[Motor], families: Mapping[str, str]) -> list[Motor]:
    rated: defaultdict[tuple[str, float | None], list[Motor]] = defaultdict(list)
    for motor in motors:
        if motor.series in families and motor.rated_power_w and motor.max_inertia_ratio:
            rated[families[motor.series], motor.rated_power_w].append(motor)
    return [
        _with_sister(motor, rated.get((families.get(motor.series, ""), motor.rated_power_w), ())) for motor in motors
    ]


def _with_sister(motor: Motor, same_power: Iterable[Motor]) -> Motor:
    """Sisters are compared at the highest speed that this motor is known to reach."""
    speed_rpm = motor.max_speed_rpm or motor.rated_speed_rpm or inf
    if motor.inertia_ratio_at(speed_rpm) is not None:
        return motor
    sisters = [
        each
        for each in same_power
        if motor.rated_speed_rpm in (None, each.rated_speed_rpm) and motor.supply_v in (None, each.supply_v)
    ]
    ratio, model = min(((each.inertia_ratio_at(speed_rpm) or inf, each.model) for each in sisters), default=(inf, ""))
    return replace(motor, sister_inertia_ratio=ratio, sister_model=model) if ratio < USUAL_INERTIA_RATIO else motor


def _curve_fault(motor: Motor) -> str | None:
    for name, curve in (("peak", motor.peak_curve), ("rated", motor.rated_curve)):
        if len(curve) == 1:
            return f"The {name} curve of {motor.model} has one point, and needs at least two."
        if curve and not any(point.torque_nm for point in curve):
            return f"The {name} curve of {motor.model} has no torque."
        for point in curve:
            if point.torque_nm > (motor.peak_torque_nm or inf) * _ROUNDING:
                return (
                    f"The {name} curve of {motor.model} has {point.torque_nm:g} N·m at {point.speed_rpm:g} r/min, "
                    f"above its peak_torque_nm of {motor.peak_torque_nm:g}."
                )
    for speed_rpm in sorted(point.speed_rpm for point in motor.peak_curve + motor.rated_curve):
        peak_nm, rated_nm = _torque_at(motor.peak_curve, speed_rpm), _torque_at(motor.rated_curve, speed_rpm)
        if peak_nm is not None and rated_nm is not None and rated_nm > peak_nm * _ROUNDING:
            return f"The rated curve of {motor.model} is above its peak curve at {speed_rpm:g} r/min."
    return None


def _torque_at(curve: Iterable[Point], speed_rpm: float) -> float | None:
    for slow, fast in pairwise(curve):
        if slow.speed_rpm <= speed_rpm <= fast.speed_rpm:
            share = (speed_rpm - slow.speed_rpm) / (fast.speed_rpm - slow.speed_rpm)
            return slow.torque_nm + share * (fast.torque_nm - slow.torque_nm)
    return None
