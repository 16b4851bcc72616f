"""Where a trace's samples are, and what the file states about each column that is read."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import Formatted, Row, column_letters
from axisfit.files.tables.header import FigureColumn, StatedUnit, agreed_unit, refuse_contrary_titles, refuse_factors
from axisfit.files.tables.numbers import readings, split_amount
from axisfit.files.tables.units import Unit
from axisfit.files.tables.values import own_unit
from axisfit.files.traces.column_choice import (
    choose_columns,
    columns_holding,
    columns_named,
    names_columns,
    only_column,
)
from axisfit.files.traces.header import TraceHeader, header_above_numbers, named_header, texts
from axisfit.files.traces.headings import PLAIN, Role, role_of
from axisfit.files.traces.options import TraceOptions
from axisfit.files.traces.sample_period import StatedPeriod, stated_period
from axisfit.files.traces.split_time import fraction_columns
from axisfit.files.traces.stated_units import OPTION_UNITS, ColumnKind, spelt_unit, states_unconverted, unit_in
from axisfit.files.traces.timestamp_formats import TimestampFormat, lacks_seconds, stamp_text, timestamp_format
from axisfit.files.traces.twincat import channel_period_s, channel_scaling, scope_header


class TraceColumn(NamedTuple):
    """A column that is read. `label` names it in messages, and `unit` is the unit that the file states for it.

    `unit_in_cells` is true if only the cells state the unit. `stamp` is the first cell of a column of dates or times of
    day. `scaling` quotes the file's settings for the column, such as `ScaleFactor 0.1`.
    """

    place: int
    label: str
    kind: ColumnKind
    unit: Unit | None = None
    unit_in_cells: bool = False
    stamp: str = ""
    scaling: str = ""


class Signal(NamedTuple):
    """A column of values, with the columns that give its time.

    `fraction` holds the nanoseconds where `time` counts whole seconds. `period_s` is the sample period that the file
    states for this signal alone.
    """

    values: TraceColumn
    time: TraceColumn | None
    date: TraceColumn | None = None
    fraction: TraceColumn | None = None
    period_s: float | None = None


class TraceLayout(NamedTuple):
    """The columns of a trace, and the row of its first sample.

    A trace is `ragged` if its channels have time columns of their own, so that some may end before others. `period_s`
    is the time from row to row, as the caller or the lines above the header state it. It is in doubt if those lines may
    mean the length of the recording instead.
    """

    motion: Signal
    torque: Signal
    first_row: int
    headings: list[str]
    ragged: bool
    period_s: float | None
    period_in_doubt: bool

    @property
    def width(self) -> int:
        return len(self.headings)

    @property
    def columns(self) -> list[TraceColumn]:
        """The columns to read, each once."""
        found = {column.place: column for signal in (self.motion, self.torque) for column in signal[:4] if column}
        return [found[place] for place in sorted(found)]


def find_layout(rows: Sequence[Row], options: TraceOptions) -> TraceLayout:
    """The layout of a trace, from its first rows."""
    header = (
        scope_header(rows) or named_header(rows, partial(names_columns, options=options)) or header_above_numbers(rows)
    )
    if header is None or not header.samples:
        raise InputError("", "The file holds no samples: rows of numbers for time, speed or position, and torque.")
    kind, motion, torque = choose_columns(header, options)
    first_row = header.samples[0].number
    above = [row for row in rows if row.number < first_row]
    period = StatedPeriod(options.sample_period_s) if options.sample_period_s else stated_period(above)
    period_s = period.seconds if period else None
    times = [] if options.sample_period_s else _time_columns(header, options, {motion, torque}, period_s)
    fractions = fraction_columns(header)
    times = [place for place in times if place - 1 not in times or place not in fractions.values()]

    def signal(place: int, kind: ColumnKind) -> Signal:
        values = _usable_column(header, place, kind)
        if not times:
            return Signal(values, None)
        time = _usable_column(header, _time_of(header, place, times), "time")
        fraction = _column(header, fractions[time.place], "time") if time.place in fractions else None
        return Signal(values, time, _date_of(header, time), fraction, channel_period_s(header, place))

    ragged = len({*columns_holding(header, "time")} - {*fractions.values()}) > 1
    motion_signal, torque_signal = signal(motion, kind), signal(torque, "torque")
    if not header.settings:
        figures = [
            FigureColumn(each.values.place, each.values.label, each.values.unit)
            for each in (motion_signal, torque_signal)
        ]
        # A row of factors below the header looks like the first sample.
        refuse_factors([*above, header.samples[0]], figures, len(header.headings))
        refuse_contrary_titles([row for row in above if row.number != header.number], figures)
    in_doubt = period is not None and period.in_doubt
    return TraceLayout(motion_signal, torque_signal, first_row, header.headings, ragged, period_s, in_doubt)


def _form(header: TraceHeader, place: int) -> TimestampFormat | None:
    return timestamp_format(stamp_text(header.first_cell(place)))


def _time_columns(header: TraceHeader, options: TraceOptions, taken: set[int], period_s: float | None) -> list[int]:
    """The time columns: as the caller names them, or the format fixes them, or else by their headings or cells."""
    if options.time_column is not None:
        place = only_column(header, columns_named(header, options.time_column), "time", options.time_column)
        if place in taken:
            raise InputError("/time_column", "Time cannot be the same column as the motion or the torque.")
        places = [place]
    elif header.clocks:
        places = list(header.clocks)
    else:
        # A stated period comes before a heading that is only likely to be a time's.
        plain = [place for place, text in enumerate(header.headings) if role_of(text) == Role("time", PLAIN)]
        places = [
            place for place in (plain if period_s else columns_holding(header, "time")) if place not in taken
        ] or [place for place in range(len(header.headings)) if (form := _form(header, place)) and form.has_clock]
        # A timer or a setting, such as `DwellTime`, is no clock.
        places = [place for place in places if _advances(header, place)] or places
    coarse = [
        place
        for place in places
        if lacks_seconds(stamp_text(header.first_cell(place)))
        or ((form := _form(header, place)) and not form.has_clock)
    ]
    if coarse and coarse == places and (period_s is None or options.time_column is not None):
        detail = f"{quoted(stamp_text(header.first_cell(coarse[0])))} has no seconds. {period_advice(options)}"
        raise InputError("/sample_period_s", detail, row=header.samples[0].number, column=header.headings[coarse[0]])
    return [place for place in places if place not in coarse]


def _advances(header: TraceHeader, place: int) -> bool:
    """Whether a column's first values rise and never fall, under either decimal mark. Dates are taken to do so."""
    cells = [texts(row, numbers=True)[place] for row in header.samples if place < len(row.cells)]
    found = [figures for cell in cells if (figures := readings(cell))]
    by_mark = ([figures[mark] for figures in found] for mark in ".," if all(mark in figures for figures in found))
    return len(found) < 2 or any(values == sorted(values) and values[0] < values[-1] for values in by_mark)


def period_advice(options: TraceOptions) -> str:
    """How to read a trace without its time column."""
    given = [f"`{name}`" for name in ("time_column", "time_unit") if getattr(options, name) is not None]
    return f"If the rows are evenly spaced, give `sample_period_s`{' in place of ' * bool(given)}{' and '.join(given)}."


def _time_of(header: TraceHeader, place: int, times: list[int]) -> int:
    """A column's clock: the time column before it. Of several side by side, the one that states its unit."""
    nearby = [max((time for time in times if time < place), default=times[0])]
    while nearby[-1] - 1 in times:
        nearby.append(nearby[-1] - 1)
    columns = [_column(header, time, "time") for time in sorted(nearby)]
    usable = [each for each in columns if each.unit] or [each for each in columns if each.stamp] or columns
    if len(usable) > 1:
        listed = ", ".join(quoted(each.label) for each in usable[:10])
        detail = f"Several columns may hold the time: {listed}. Give `time_column`."
        raise InputError("/time_column", detail, row=header.number)
    return usable[0].place


def _date_of(header: TraceHeader, time: TraceColumn) -> TraceColumn | None:
    """The column of dates beside a column of times of day. A workbook's date is a stamp at midnight."""
    if (clock := timestamp_format(time.stamp)) is None or clock.has_date:
        return None
    beside = (place for place in (time.place - 1, time.place + 1) if 0 <= place < len(header.headings))
    dated = (place for place in beside if (form := _form(header, place)) and form.has_date)
    return next((_column(header, place, "time") for place in dated), None)


def _usable_column(header: TraceHeader, place: int, kind: ColumnKind) -> TraceColumn:
    column = _column(header, place, kind)
    beside = header.unit(place)
    for text in () if column.stamp else (header.headings[place], beside, f"[{beside}]" * beside.isalpha()):
        if states_unconverted(text, kind):
            detail = (
                f"{quoted(text)} states a unit or a scale factor that is not converted. "
                f"Convert the values and name their unit in the file: {', '.join(OPTION_UNITS[kind])}."
            )
            raise InputError(f"/{kind}_unit", detail, row=header.number, column=column.label)
    return column._replace(scaling=channel_scaling(header, place))


def _column(header: TraceHeader, place: int, kind: ColumnKind) -> TraceColumn:
    heading, beside, cell = header.headings[place], header.unit(place), header.first_cell(place)
    label = heading or column_letters(place)
    if kind == "time" and _form(header, place):
        return TraceColumn(place, label, kind, stamp=stamp_text(cell))
    shown = own_unit(cell) if isinstance(cell, Formatted) else ""
    places = [(heading, "the heading"), (beside, "the row of units")]
    places += [(text, "the unit above it") for text in header.units_above(place)]
    places += [(f"[{shown}]", "the cells' format")] if shown else []
    units = [StatedUnit(unit, text, header.number, where) for text, where in places if (unit := unit_in(text, kind))]
    amount = split_amount(cell) if isinstance(cell, str) and not units else None
    if amount and (unit := spelt_unit(amount.unit, kind)):
        return TraceColumn(place, label, kind, unit, unit_in_cells=True)
    return TraceColumn(place, label, kind, agreed_unit(units, label))
