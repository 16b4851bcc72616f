"""Reads a trace's columns as arrays, in which NaN is a cell with no value.

DuckDB reads text of plain numbers, a block at a time. A block that it cannot read is split until the part at fault is
small. That part is read row by row, by the rules of every other table, which read it or name the bad cell.
"""

import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from axisfit.errors import InputError, TooLargeError, quoted
from axisfit.files.tables.cells import Cell, Row, column_letters
from axisfit.files.tables.numbers import Numbers, readings, split_amount
from axisfit.files.tables.units import convert, find_unit
from axisfit.files.traces.blocks import CLOSING, Block, has_more_lines, text_blocks
from axisfit.files.traces.fast_reader import FastReader, Samples, fast_reader
from axisfit.files.traces.header import headings_of, is_comment, is_missing
from axisfit.files.traces.headings import role_of
from axisfit.files.traces.layout import TraceColumn, TraceLayout
from axisfit.files.traces.options import MAX_SAMPLES
from axisfit.files.traces.scaling import Scales
from axisfit.files.traces.source import SPACES, TraceSource
from axisfit.files.traces.timestamp_formats import stamp_text
from axisfit.files.traces.timestamps import StampError, read_stamps
from axisfit.stopping import checkpoint

_SMALL_BLOCK = 1 << 17
_PLAIN = {mark: re.compile(rf"-?\d{{1,20}}(?:[{mark}]\d*)?", re.ASCII).fullmatch for mark in ".,"}


def read_samples(source: TraceSource, scales: Scales, decimal: str | None, scratch: Path | None) -> Samples:
    """The columns of the layout."""
    reader = _RowReader(source, scales, Numbers(decimal, comma_separated=source.delimiter == ","))
    if source.delimiter is None:
        return reader.read(source.rows())
    if has_more_lines(source, MAX_SAMPLES + 100):
        raise _too_many()
    with fast_reader(source, reader.numbers, scratch) as plain:
        blocks = text_blocks(source)
        return _joined([part for block in blocks for part in _read_block(block, plain, reader)] or [reader.read([])])


def _too_many() -> TooLargeError:
    return TooLargeError("", f"The trace has more than the limit of {MAX_SAMPLES:,} samples.")


def _read_block(block: Block, plain: FastReader, reader: "_RowReader") -> Iterator[Samples]:
    checkpoint()
    if reader.allows_fast_reader and (samples := plain.read(block)) is not None:
        reader.count(len(samples.rows))
        yield samples
    elif len(block.data) > _SMALL_BLOCK and len(parts := block.parts(12)) > 1:
        for part in parts:
            yield from _read_block(part, plain, reader)
    else:
        yield reader.read(reader.source.split(block.data.decode().split("\n"), block.first_line))


def _joined(parts: list[Samples]) -> Samples:
    if len(parts) == 1:
        return parts[0]
    values = {place: np.concatenate([part.values.pop(place) for part in parts]) for place in list(parts[0].values)}
    dates = {place: np.concatenate([part.dates.pop(place) for part in parts]) for place in list(parts[0].dates)}
    return Samples(np.concatenate([part.rows for part in parts]), values, dates)


class _RowReader:
    """Reads row by row, and keeps what holds from block to block: the count, the closing line, the decimal mark."""

    def __init__(self, source: TraceSource, scales: Scales, numbers: Numbers) -> None:
        self.source, self.numbers, self._scales = source, numbers, scales
        self._figures = [column for column in source.layout.columns if not column.stamp]
        self._stamps = [column for column in source.layout.columns if column.stamp]
        self._count, self._looked_through = 0, False
        self._closed: int | None = None
        for row in islice(source.rows(), 200):
            self._observe(row)

    @property
    def allows_fast_reader(self) -> bool:
        return self._closed is None and not any(scale.needs_unit for scale in self._scales.values())

    def count(self, samples: int) -> None:
        self._count += samples
        if self._count > MAX_SAMPLES:
            raise _too_many()

    def read(self, rows: Iterable[Row]) -> Samples:
        width, numbers = self.source.layout.width, array("q")
        figures = [(column, array("d")) for column in self._figures]
        stamps = [(column, list[str]()) for column in self._stamps]
        plain = _PLAIN[self.numbers.mark] if self.numbers.mark and self.allows_fast_reader else lambda _: None
        for row in self._sample_rows(rows):
            cells = row.cells
            if row.fault or len(cells) != width:
                _check_row(row, self.source)
                cells += [""] * (width - len(cells))
            for column, values in figures:
                cell = cells[column.place]
                quick = isinstance(cell, str) and plain(cell)
                values.append(float(str(cell).replace(",", ".")) if quick else self._figure(cell, column, row.number))
            for column, texts in stamps:
                texts.append("" if is_missing(cells[column.place]) else stamp_text(cells[column.place]))
            numbers.append(row.number)
        samples = Samples(np.array(numbers), {column.place: np.array(values) for column, values in figures}, {})
        for column, texts in stamps:
            try:
                samples.dates[column.place], samples.values[column.place] = read_stamps(texts)
            except StampError as error:
                cell = "The cell" if texts[error.index] == "?" else quoted(texts[error.index])
                raise InputError("", f"{cell} {error}", row=numbers[error.index], column=column.label) from None
        return samples

    def _sample_rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        """The rows without comments and the closing line."""
        for row in rows:
            if not row.number % 4096:
                checkpoint()
            if is_comment(row):
                _check_comment(row, self.source.layout)
                continue
            if self._closed is not None:
                raise InputError("", f"The trace goes on after its closing line, row {self._closed}.", row=row.number)
            if len(row.cells) == 1 and CLOSING.fullmatch(str(row.cells[0])):
                self._closed = row.number
            else:
                self.count(1)
                yield row

    def _figure(self, cell: Cell, column: TraceColumn, row: int) -> float:
        """A cell's figure in its column's unit."""
        unit, _, needs_unit = self._scales[column.place]
        if is_missing(cell):
            return np.nan
        try:
            if isinstance(cell, str) and unit and (amount := split_amount(cell)):
                given = find_unit(amount.unit, unit.quantity) if amount.unit else unit
                if given is None:
                    raise ValueError(f"{quoted(cell)} cannot be converted to the column's unit, {unit.symbol}.")
                return convert(self._number(amount.figure) * 10.0**amount.power, given, unit)
            if (figure := self._number(cell)) and needs_unit:
                raise ValueError(f"The cell has no unit, and others have. Give it one, or give `{column.kind}_unit`.")
        except ValueError as error:
            raise InputError("", str(error), row=row, column=column.label) from None
        return figure

    def _number(self, cell: Cell) -> float:
        """A cell's number. Before `1,250` is refused as ambiguous, the whole file is searched for its decimal mark."""
        unsettled = self.source.delimiter and self.numbers.mark is None and not self._looked_through
        if unsettled and isinstance(cell, str) and len(set(readings(cell).values())) > 1:
            self._looked_through = True
            for row in self.source.rows():
                self._observe(row)
                if self.numbers.mark:
                    break
                if not row.number % 4096:
                    checkpoint()
        return self.numbers.read(cell)

    def _observe(self, row: Row) -> None:
        self.numbers.observe(row.cells[column.place] for column in self._figures if column.place < len(row.cells))


def _check_comment(row: Row, layout: TraceLayout) -> None:
    """Refuse a comment that is the header of another table, as where files are joined end to end."""
    if len(row.cells) != layout.width:
        return
    headings, columns = headings_of(row), (layout.motion.values, layout.torque.values)
    if any(headings[column.place] != column.label for column in columns) and all(
        (role := role_of(column.label)) and role in map(role_of, headings) for column in columns
    ):
        raise InputError("", "Another table starts here, with other headings. Send one at a time.", row=row.number)


def _check_row(row: Row, source: TraceSource) -> None:
    """Refuse a row whose cells may be out of place."""
    width = source.layout.width
    if row.fault:
        raise InputError("", row.fault, row=row.number)
    if row.cells == ["overrun"] and source.delimiter == SPACES:
        raise InputError("", "halsampler lost samples here. Record again with a larger `depth`.", row=row.number)
    if len(row.cells) > width:
        hint = " A decimal comma needs quotation marks around its cell." if source.delimiter == "," else ""
        detail = f"The row has {len(row.cells)} cells, and the trace has {width} columns.{hint}"
        raise InputError("", detail, row=row.number, column=column_letters(len(row.cells) - 1))
    if source.delimiter == SPACES and not source.keeps_blanks:
        raise InputError("", f"The row has {len(row.cells)} of the trace's {width} values.", row=row.number)
