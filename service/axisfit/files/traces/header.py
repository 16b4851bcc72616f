"""Finds the header among the first rows of a trace, with its units and the samples below it."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from axisfit.files.tables.cells import Cell, Row
from axisfit.files.tables.header import find_header
from axisfit.files.tables.numbers import readings, split_amount
from axisfit.files.tables.units import casefolded
from axisfit.files.traces.stated_units import is_unit
from axisfit.files.traces.timestamp_formats import stamp_text, timestamp_format

_COMMENT = re.compile("#$|# |##+[^#]|//")
_LABEL = re.compile(r"[^:=]{0,100}[\])）】]")
_MISSING = re.compile(r"[-+]?nan|null|none|#?n/?a|-{1,5}|", re.IGNORECASE)


class TraceHeader(NamedTuple):
    """Headings, the units on a row of their own, and the rows from the first sample on.

    `settings` holds the rows that give a figure for each column, by their keys. `labels` holds the rows of text that
    stand above the headings, column by column. `clocks` holds the time columns, if the file's format fixes them.
    """

    number: int | None
    headings: list[str]
    units: list[str]
    samples: Sequence[Row]
    settings: Mapping[str, list[str]] = {}
    labels: Sequence[list[str]] = ()
    clocks: Sequence[int] = ()

    def unit(self, place: int) -> str:
        return "".join(self.units[place : place + 1])

    def units_above(self, place: int) -> list[str]:
        """A column's labels that are a unit, or end in brackets. A lone letter is more likely a name."""
        cells = (cell for row in self.labels for cell in row[place : place + 1])
        return [cell for cell in cells if (is_unit(cell) and not re.fullmatch(r"\w", cell)) or _LABEL.fullmatch(cell)]

    def setting(self, key: str, place: int) -> str:
        return "".join(self.settings.get(key, [])[place : place + 1])

    def first_cell(self, place: int) -> Cell:
        """The first value in a column."""
        cells = (cell for row in self.samples for cell in row.cells[place : place + 1])
        return next((cell for cell in cells if not is_missing(cell)), "")


def is_comment(row: Row) -> bool:
    """`# text` is a comment, and a spreadsheet's `#N/A` is not."""
    first = row.cells[0]
    return isinstance(first, str) and _COMMENT.match(first) is not None


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and len(cell) < 100 and bool(readings(cell)))


def is_missing(cell: Cell) -> bool:
    """Whether a cell is blank, or says that the logger had no value."""
    return isinstance(cell, str) and _MISSING.fullmatch(cell) is not None


def is_figure(cell: Cell) -> bool:
    """A number, with or without a unit."""
    return is_number(cell) or (isinstance(cell, str) and split_amount(cell) is not None)


def is_value(cell: Cell) -> bool:
    """A figure, a date or a time of day."""
    return is_figure(cell) or timestamp_format(stamp_text(cell)) is not None


def texts(row: Row, numbers: bool = False) -> list[str]:
    """A row's cells, each on one line."""
    kinds = (str, float) if numbers else (str,)
    return [" ".join(str(cell).split()) if isinstance(cell, kinds) else "" for cell in row.cells]


def named_header(rows: Sequence[Row], names_columns: Callable[[list[str]], bool]) -> TraceHeader | None:
    """The header whose headings name the columns that are needed. A row of units serves only if no other row does."""

    def rank(row: Row) -> tuple[int] | None:
        if any(map(is_number, row.cells)) or not names_columns(headings_of(row)):
            return None
        return (0,) if _is_units(row) else (1,)

    header = find_header(rows, rank, _is_sample)
    return None if header is None else _header_at(rows, rows.index(header))


def header_above_numbers(rows: Sequence[Row]) -> TraceHeader | None:
    """The header where no row names the columns: the row of text above the first sample, if there is one.

    Older halscope logs have no header, and write a label before every value instead.
    """
    for index, row in enumerate(rows):
        labels = row.cells[::2]
        paired = len(labels) > 1 and all(map(is_number, row.cells[1::2])) and not any(map(is_value, labels))
        if paired and [below.cells[::2] for below in rows[index + 1 : index + 2]] == [labels]:
            return TraceHeader(None, [text for label in texts(row)[::2] for text in ("", label)], [], rows[index:])
        if _is_sample(row):
            above = [at for at in range(index) if len(rows[at].cells) >= len(row.cells) and not is_comment(rows[at])]
            if len(above) > 1 and _is_units(rows[above[-1]]):
                above.pop()
            if above and not any(map(is_number, rows[above[-1]].cells)):
                return _header_at(rows, above[-1])
            return TraceHeader(None, [""] * len(row.cells), [], rows[index:])
    return None


def headings_of(row: Row) -> list[str]:
    """A header's cells. It may be written as a comment."""
    first, *rest = texts(row)
    return [first.lstrip("# "), *rest]


def _is_sample(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell != ""]
    if len(cells) < 2 or is_comment(row):
        return False
    figures, stamp = sum(map(is_figure, cells)), timestamp_format(stamp_text(cells[0]))
    if is_number(cells[0]) or (stamp and stamp.has_clock and figures):
        return True
    return figures > 1 and (is_value(cells[0]) or 2 * sum(map(is_value, cells)) > len(cells))


def _is_units(row: Row) -> bool:
    """Whether a row holds units alone: no number, no heading, and a unit that is more than a symbol such as `m`."""
    found = [casefolded(text) for text in headings_of(row) if text]
    known = any(is_unit(text) and not is_value(text) and not re.fullmatch("[a-rt-z]", text) for text in found)
    named = any(re.search("speed|torque|time|position", text) and not is_unit(text) for text in found)
    return known and not named and not any(is_value(cell) and not is_unit(str(cell)) for cell in row.cells)


def _header_at(rows: Sequence[Row], index: int) -> TraceHeader:
    """Whatever follows the header is a sample, but for comments. A row of units may stand below it, or above."""
    row, samples = rows[index], [each for each in rows[index + 1 :] if not is_comment(each)]
    labels = [
        texts(each)
        for each in rows[max(index - 3, 0) : index]
        if (len(each.cells) == len(row.cells) or each.cells[0] == "") and not any(map(is_value, each.cells))
    ]
    if samples and _is_units(samples[0]):
        return TraceHeader(row.number, headings_of(row), texts(samples[0]), samples[1:], labels=labels)
    above = texts(rows[index - 1]) if index and _is_units(rows[index - 1]) else []
    return TraceHeader(
        row.number, headings_of(row), above if sum(map(is_unit, above)) > 1 else [], samples, labels=labels
    )
