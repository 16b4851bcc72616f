"""Finds a trace's header, columns and first sample among the first rows of a file."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from axisfit.errors import InputError, nearest, quoted
from axisfit.files.tables.cells import Cell, Row, column_letters
from axisfit.files.tables.numbers import readings
from axisfit.files.traces.headings import (
    UNITS,
    Quantity,
    bare_name,
    folded,
    quantity_of,
    stated_period_s,
    states_other_unit,
    unit_in,
)
from axisfit.files.traces.options import TraceOptions

_COMMENT = re.compile("#$|# |##+[^#]|//")
_SCOPE_KEYS = re.compile(
    r"name|symbol\w+|data-type|sampletime.*|variablesize|index\w+|netid|port|offset|scalefactor|bitmask|unit.*|\w+time"
)


class Column(NamedTuple):
    """`label` names it in a message. `unit` is what the file states, and `scaling` its settings for the values."""

    place: int
    label: str
    unit: str | None
    scaling: str = ""


class Signal(NamedTuple):
    """A column, its time column if it has one, and the sample period that the file states."""

    values: Column
    time: Column | None
    period_s: float | None


class Layout(NamedTuple):
    """Where the samples are. `width` counts the cells that a row may have."""

    speed: Signal
    torque: Signal
    first_row: int
    width: int

    @property
    def columns(self) -> list[Column]:
        """The columns to read, each once."""
        return sorted({column for signal in (self.speed, self.torque) for column in signal[:2] if column})


class _Header(NamedTuple):
    """Headings, the units on a row of their own, and the rows from the first sample on."""

    number: int | None
    headings: list[str]
    units: list[str]
    samples: Sequence[Row]
    scope_settings: Mapping[str, list[str]] = {}

    def setting(self, key: str, place: int) -> str:
        return "".join(self.scope_settings.get(key, [])[place : place + 1])


def is_comment(row: Row) -> bool:
    """`# text` is a comment, and a spreadsheet's `#N/A` is not."""
    first = row.cells[0]
    return isinstance(first, str) and _COMMENT.match(first) is not None


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and len(cell) < 100 and bool(readings(cell)))


def find_layout(rows: Sequence[Row], options: TraceOptions) -> Layout:
    """The layout of a trace, from its first rows."""
    header = _scope_header(rows) or _named_header(rows, options) or _header_above_numbers(rows)
    if header is None or not header.samples:
        raise InputError("", "The file holds no samples: rows of numbers for time, speed and torque.")
    speed, torque = _choose(header, "speed", options.speed_column), _choose(header, "torque", options.torque_column)
    if speed == torque:
        raise InputError("/torque_column", "Speed and torque cannot be the same column.")
    first = header.samples[0]
    settings = [" ".join(_texts(row, numbers=True)) for row in rows if row.number < first.number]
    periods = {period for line in settings if (period := stated_period_s(line))}
    period_s = periods.pop() if len(periods) == 1 else None

    times = [place for place in _places(header, "time") if place not in (speed, torque)]
    if options.time_column is not None:
        times = [_choose(header, "time", options.time_column)]
        if times[0] in (speed, torque):
            raise InputError("/time_column", "Time cannot be the same column as speed or torque.")
    if options.sample_period_s is not None:
        times, period_s = [], options.sample_period_s

    def signal(place: int, quantity: Quantity) -> Signal:
        values = _usable_column(header, place, quantity)
        if not times:
            return Signal(values, None, period_s)
        time = _usable_column(header, _time_of(header, place, times), "time")
        figures = set(readings(header.setting("SampleTime[ms]", place)).values())
        return Signal(values, time, figures.pop() / 1000 if len(figures) == 1 else None)

    return Layout(signal(speed, "speed"), signal(torque, "torque"), first.number, len(header.headings))


def _texts(row: Row, numbers: bool = False) -> list[str]:
    kinds = (str, float) if numbers else (str,)
    return [str(cell) if isinstance(cell, kinds) else "" for cell in row.cells]


def _headings(row: Row) -> list[str]:
    """A header's cells. It may be written as a comment."""
    first, *rest = _texts(row)
    return [first.lstrip("# "), *rest]


def _scope_header(rows: Sequence[Row]) -> _Header | None:
    """TwinCAT Scope: rows of settings, each with its key above every time column. `Name` holds the headings."""
    names = [index for index, row in enumerate(rows) if row.cells[0] == "Name" and len(row.cells) > 2]
    if not names or any(quantity_of(text) == "time" and unit_in(text, "time") for text in _texts(rows[names[-1]])):
        return None

    def is_setting(row: Row) -> bool:
        first, *rest = row.cells
        if isinstance(first, str) and _SCOPE_KEYS.fullmatch(folded(first)):
            return True
        return not is_number(first) and ((first != "" and first in rest) or not any(map(is_number, rest)))

    header, *below = rows[names[-1] :]
    settings = {str(row.cells[0]): _texts(row, numbers=True) for row in takewhile(is_setting, below)}
    samples = below[sum(1 for _ in takewhile(is_setting, below)) :]
    in_ms = "SampleTime[ms]" in settings or any(row.cells[0] == "Starttime of export" for row in rows)
    headings = [("time [ms]" if in_ms else "time") if text == "Name" else text for text in _texts(header)]
    return _Header(header.number, headings, settings.get("Unit", []), samples, settings)


def _named_header(rows: Sequence[Row], options: TraceOptions) -> _Header | None:
    """The last row above the samples that names a speed and a torque."""
    found = None
    for index, row in enumerate(rows):
        if any(map(is_number, row.cells)):
            if found and _is_sample(row):
                break
            continue
        header = _Header(row.number, _headings(row), [], ())
        speeds, torques = (
            _places(header, "speed", options.speed_column),
            _places(header, "torque", options.torque_column),
        )
        if speeds and torques and speeds != torques and not (found and _is_units(row)):
            found = index, header
    return None if found is None else _with_rows_below(found[1], rows[found[0] + 1 :])


def _header_above_numbers(rows: Sequence[Row]) -> _Header | None:
    """The header is the row above the first sample, if it is text. Older halscope logs label every value instead."""
    for index, row in enumerate(rows):
        labels = row.cells[::2]
        paired = len(labels) > 1 and all(map(is_number, row.cells[1::2])) and not any(map(is_number, labels))
        if paired and [below.cells[::2] for below in rows[index + 1 : index + 2]] == [labels]:
            return _Header(None, [text for label in _texts(row)[::2] for text in ("", label)], [], rows[index:])
        if _is_sample(row):
            above = [each for each in rows[:index] if len(each.cells) >= len(row.cells) and not is_comment(each)]
            if len(above) > 1 and _is_units(above[-1]):
                above.pop()
            if above and not any(map(is_number, above[-1].cells)):
                header = _Header(above[-1].number, _headings(above[-1]), [], ())
                return _with_rows_below(header, [each for each in rows if each.number > above[-1].number])
            return _Header(None, [""] * len(row.cells), [], rows[index:])
    return None


def _is_sample(row: Row) -> bool:
    numbers = [is_number(cell) for cell in row.cells if cell != ""]
    return len(numbers) > 1 and not is_comment(row) and (numbers[0] or 2 * sum(numbers) > len(numbers))


def _is_units(row: Row) -> bool:
    """Whether a row holds units alone: one that is known, no number, and no heading."""
    texts = [text for text in _texts(row) if text]
    spellings = "|".join(unit.spellings for units in UNITS.values() for unit in units.values())
    known = any(re.fullmatch(rf"[\[(]?(?:{spellings})[\])]?", folded(text)) for text in texts)
    named = any(re.search("speed|torque|time", folded(text)) for text in texts)
    return known and not named and not any(map(is_number, row.cells))


def _with_rows_below(header: _Header, rows: Sequence[Row]) -> _Header:
    """Whatever follows the header is a sample, but for comments and one row of units."""
    samples = [row for row in rows if not is_comment(row)]
    if samples and _is_units(samples[0]):
        return header._replace(units=_texts(samples[0]), samples=samples[1:])
    return header._replace(samples=samples)


def _places(header: _Header, quantity: Quantity, name: str | None = None) -> list[int]:
    """The columns that the caller's name picks or, without one, those whose headings name the quantity."""
    headings = list(enumerate(header.headings))
    if name is None:
        return [place for place, heading in headings if heading and quantity_of(heading) == quantity]
    if name.isascii() and name.isdigit():
        return [int(name) - 1] if 0 < int(name) <= len(headings) and header.samples else []
    return [place for place, heading in headings if folded(heading) == folded(name)] or [
        place for place, heading in headings if heading and bare_name(heading) == folded(name)
    ]


def _choose(header: _Header, quantity: Quantity, name: str | None) -> int:
    places = _places(header, quantity, name)
    if len(places) == 1:
        return places[0]
    pointer, named = f"/{quantity}_column", [heading for heading in header.headings if heading]
    advice = f"Give `{quantity}_column`: a heading, or a number from 1 to {len(header.headings)}."
    if places:
        listed = ", ".join(quoted(header.headings[place]) for place in places[:10])
        raise InputError(pointer, f"Several columns may hold the {quantity}: {listed}. {advice}", row=header.number)
    if name is not None:
        raise InputError(pointer, f"There is no column {quoted(name)}.", nearest(name, named), row=header.number)
    among = f" among {', '.join(map(quoted, named[:10]))}" if named else ""
    raise InputError(pointer, f"No heading{among} names a {quantity}. {advice}", row=header.number)


def _time_of(header: _Header, place: int, times: list[int]) -> int:
    """A column's clock: the time column before it. Of several side by side, the one that states its unit."""
    nearby = [max((time for time in times if time < place), default=times[0])]
    while nearby[-1] - 1 in times:
        nearby.append(nearby[-1] - 1)
    usable = [time for time in nearby if _column(header, time, "time").unit] or nearby
    if len(usable) > 1:
        listed = ", ".join(quoted(header.headings[time]) for time in sorted(usable)[:10])
        detail = f"Several columns may hold the time: {listed}. Give `time_column`."
        raise InputError("/time_column", detail, row=header.number)
    return usable[0]


def _usable_column(header: _Header, place: int, quantity: Quantity) -> Column:
    column = _column(header, place, quantity)
    for text in (header.headings[place], *header.units[place : place + 1]):
        if states_other_unit(text, quantity):
            detail = (
                f"{quoted(text)} states a unit or a scale factor that is not converted. "
                f"Convert the values and name their unit in the file: {', '.join(UNITS[quantity])}."
            )
            raise InputError(f"/{quantity}_unit", detail, row=header.number, column=column.label)
    scaling = [
        f"{key} {text}"
        for key, neutral in (("ScaleFactor", 1), ("Offset", 0))
        if (found := readings(text := header.setting(key, place))) and neutral not in found.values()
    ]
    return column._replace(scaling=" and ".join(scaling))


def _column(header: _Header, place: int, quantity: Quantity) -> Column:
    heading, below = header.headings[place], "".join(header.units[place : place + 1])
    units = {unit_in(heading, quantity), unit_in(below, quantity)} - {None}
    if len(units) > 1:
        detail = f"The heading and the unit {quoted(below)} below it disagree."
        raise InputError("", detail, row=header.number, column=heading)
    return Column(place, heading or column_letters(place), next(iter(units), None))
