"""The factors that turn each column of a trace into seconds, and into turns and N·m at the output."""

from math import isclose, pi
from typing import NamedTuple

from axisfit.errors import InputError
from axisfit.files.tables.units import Unit, heading_unit, same_unit
from axisfit.files.traces.headings import DOUBTFUL, names_motor, names_output, role_of
from axisfit.files.traces.layout import TraceColumn, TraceLayout
from axisfit.files.traces.options import TraceOptions
from axisfit.files.traces.stated_units import OPTION_UNITS, option_name, spelt_unit
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.motion import SHORTEST_S


class Scale(NamedTuple):
    """A column's unit, and the factor to s, r/min, turns or N·m. With `needs_unit`, each cell must state its own.

    A time column with no unit advances by the period that the file states.
    """

    unit: Unit | None
    factor: float
    needs_unit: bool = False


Scales = dict[int, Scale]
"""By the column's place. Dates and times of day have none."""


def find_scales(layout: TraceLayout, options: TraceOptions, assumptions: list[Assumption]) -> Scales:
    """The scale of each column. Every column chosen, unit read and conversion made is recorded."""
    scales: Scales = {}
    for time in dict.fromkeys((layout.motion.time, layout.torque.time)):
        if time is None:
            _check_period(layout.period_s, options, assumptions)
            continue
        _record_column(time, options, assumptions)
        if time.stamp and options.time_unit not in (None, "s"):
            raise InputError("/time_unit", "The column holds times of day: leave out `time_unit`.", column=time.label)
        if not time.stamp and time.unit is None and options.time_unit is None and layout.period_s:
            scales[time.place] = Scale(None, 1.0)
        elif not time.stamp:
            unit = _unit(time, options)
            scales[time.place] = _record_unit(time, unit, unit.factor, "s", options, assumptions)
    for fraction in dict.fromkeys((layout.motion.fraction, layout.torque.fraction)):
        if fraction and fraction.unit:
            scales[fraction.place] = Scale(fraction.unit, fraction.unit.factor)
            assumptions.append(Assumption("/time_column", fraction.label, "Added to the whole seconds beside it."))
    motion, torque = layout.motion.values, layout.torque.values
    _record_column(motion, options, assumptions)
    scales[motion.place] = _motion_scale(motion, torque, options, assumptions)
    _record_column(torque, options, assumptions)
    scales[torque.place] = _torque_scale(torque, options, assumptions)
    return scales


def _motion_scale(
    column: TraceColumn, torque: TraceColumn, options: TraceOptions, assumptions: list[Assumption]
) -> Scale:
    if column.kind == "position" and options.speed_column is not None:
        note = "The column holds a position, so the speed is its derivative."
        assumptions.append(Assumption("/speed_column", column.label, note))
    elif column.kind == "position" and options.speed_unit is not None:
        detail = "The column holds a position, and no speed: leave out `speed_unit`."
        raise InputError("/speed_unit", detail, column=column.label)
    unit = _unit(column, options)
    if (
        column.unit is None
        and heading_unit(column.label, "frequency")
        and options.speed_unit not in (None, "rps", "rad_s")
    ):
        detail = (
            "The heading states a rate for each second. If it counts the shaft's turns or radians, give rps or rad_s."
        )
        raise InputError("/speed_unit", detail, column=column.label)
    linear = unit.quantity in ("length", "linear speed")
    if linear and options.lead_mm is None:
        detail = f"The {column.kind} is linear, in {unit.symbol}. Give `lead_mm`, the travel for each turn."
        raise InputError("/lead_mm", detail, column=column.label)
    if not linear and options.lead_mm is not None:
        raise InputError("/lead_mm", f"The {column.kind} is rotary, in {unit.symbol}: leave out `lead_mm`.")
    turns = unit.factor / (options.lead_mm / 1000 if options.lead_mm else 2 * pi)
    factor, to = (turns * 60, "r/min") if column.kind == "speed" else (turns, "turns")
    factor = float(f"{factor:.15g}")
    scale = _record_unit(column, unit, factor, f"{to} of the output" if linear else to, options, assumptions)
    # The lead is the output's, whichever shaft the torque is from.
    if linear or options.ratio is None:
        return scale
    if names_output(column.label) and names_motor(torque.label):
        note = f"The headings name two shafts, so only the torque is the motor's, and {column.label} is the output's."
        assumptions.append(Assumption("/ratio", options.ratio, note))
        return scale
    return scale._replace(factor=factor / options.ratio)


def _torque_scale(column: TraceColumn, options: TraceOptions, assumptions: list[Assumption]) -> Scale:
    role = role_of(column.label)
    current = role is not None and role.holds == "current" and options.torque_column is None
    implied = options.torque_constant_nm_a is not None or (current and options.rated_torque_nm is None)
    unit = _unit(column, options, spelt_unit("a", "torque") if implied else None)
    if current and unit.quantity == "torque":
        detail = "The heading names a current. Give `torque_constant_nm_a` in place of `torque_unit`."
        raise InputError("/torque_unit", detail, column=column.label)
    factor = unit.factor
    for name, quantity, what in (
        ("torque_constant_nm_a", "current", "a current"),
        ("rated_torque_nm", "share", "a share of the rated torque"),
    ):
        given: float | None = getattr(options, name)
        if unit.quantity == quantity and given is None:
            raise InputError(f"/{name}", f"The column holds {what}: give `{name}`.", column=column.label)
        if unit.quantity != quantity and given is not None:
            detail = f"The column is in {unit.symbol}, and not {what}: leave out `{name}`."
            raise InputError(f"/{name}", detail, column=column.label)
        factor *= given or 1.0
    scale = _record_unit(column, unit, factor, "N·m", options, assumptions)
    return scale._replace(factor=factor * (options.ratio or 1.0))


def _check_period(period_s: float | None, options: TraceOptions, assumptions: list[Assumption]) -> None:
    if period_s is None:
        period = "`sample_period_s`" + " in place of `time_unit`" * (options.time_unit is not None)
        detail = f"No heading is taken for a time, and no sample period is found. Give `time_column`, or {period}."
        raise InputError("/sample_period_s", detail)
    if options.time_unit is not None:
        raise InputError("/time_unit", "No time column is read: leave out `time_unit`.")
    if not SHORTEST_S * 0.999 <= period_s <= 1e4:
        raise InputError("/sample_period_s", f"The file's sample period, {period_s:g} s, is outside 1e-06 to 10000 s.")
    if options.sample_period_s is None:
        assumptions.append(Assumption("/sample_period_s", period_s, "From the file's settings."))


def _unit(column: TraceColumn, options: TraceOptions, implied: Unit | None = None) -> Unit:
    option = f"{column.kind}_unit"
    name: str | None = getattr(options, option)
    given = spelt_unit(name, column.kind) if name else None
    unit = given or column.unit or implied
    if unit is None:
        detail = f"The heading states no known unit. Give `{option}`: {', '.join(OPTION_UNITS[column.kind])}."
        raise InputError(f"/{option}", detail, column=column.label)
    if column.unit is not None and not same_unit(column.unit, unit):
        detail = f"The file states {option_name(column.unit, column.kind)}, and not {name}: leave out `{option}`."
        raise InputError(f"/{option}", detail, column=column.label)
    return unit


def _record_column(column: TraceColumn, options: TraceOptions, assumptions: list[Assumption]) -> None:
    pointer = f"/{column.kind}_column"
    if getattr(options, pointer[1:]) is None:
        note = f"Column {column.place + 1}{', as times of day' * bool(column.stamp)}."
        if (role := role_of(column.label)) and role.rank == DOUBTFUL:
            note += f" No other heading fits, and this one may not mean the shaft's whole {column.kind}. Check it."
        assumptions.append(Assumption(pointer, column.label, note))
    if column.scaling:
        note = f"The file's settings give {column.label} {column.scaling}. Its values are taken as scaled already."
        assumptions.append(Assumption(pointer, column.label, note))


def _record_unit(
    column: TraceColumn, unit: Unit, factor: float, to: str, options: TraceOptions, assumptions: list[Assumption]
) -> Scale:
    given = getattr(options, f"{column.kind}_unit") is not None
    notes = [] if given else ["From the file." if column.unit else "As the torque constant implies."]
    if not isclose(factor, 1) or unit.quantity in ("current", "share", "length", "linear speed"):
        notes.append(f"Converted: 1 {unit.symbol} is {factor:.6g} {to}.")
    if notes:
        assumptions.append(Assumption(f"/{column.kind}_unit", option_name(unit, column.kind), " ".join(notes)))
    return Scale(unit, factor, column.unit_in_cells and not given)
