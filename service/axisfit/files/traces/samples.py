"""A trace's columns as arrays, in which NaN is a blank cell.

DuckDB reads a file of plain numbers. Whatever it balks at is read again row by row, by the rules of every other
table, which either reads it or names the bad cell.
"""

import io
import re
from array import array
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

import duckdb
import numpy as np

from axisfit.catalog.database import OFFLINE
from axisfit.errors import InputError, TooLargeError
from axisfit.files.tables.cells import Row, column_letters
from axisfit.files.tables.numbers import Numbers
from axisfit.files.traces.headings import OF_RATED
from axisfit.files.traces.layout import is_comment
from axisfit.files.traces.options import MAX_SAMPLES
from axisfit.files.traces.processing.channel import Floats
from axisfit.files.traces.source import SPACES, Source

Samples = dict[int, Floats]
"""Each column's values, by its place in the row."""

_BLOCK = 1 << 18
_CLOSING = re.compile(r"[-=*#<\[ ]{0,20}(?:eof|end(?: of (?:file|data))?)[-=*#>\] ]{0,20}", re.IGNORECASE)
_CLOSING_LINES = re.compile(
    rb'(?:\n(?:"?(?:%s)"?|# [^\n]*+)?[ \t;,|\x1a]*+)++\Z' % _CLOSING.pattern.encode(), re.IGNORECASE
)
_CLOCK = re.compile(r"\d:\d\d|holds a date")
_TIME_OF_DAY = "Dates and times of day are not read. Give `sample_period_s`, or a column of seconds."
_PLAIN = {mark: re.compile(rf"-?\d{{1,20}}(?:[{mark}]\d*)?", re.ASCII).fullmatch for mark in ".,"}


def read_samples(
    stream: IO[bytes], source: Source, decimal: str | None, scratch: Path | None, pause: Callable[[], None]
) -> Samples:
    """The columns of the layout. `pause` is called often, and may raise to stop the work."""
    numbers = Numbers(decimal, comma_separated=source.delimiter == ",")
    places = [column.place for column in source.layout.columns]
    for row in islice(source.rows(), 200):
        numbers.observe(row.cells[place] for place in places if place < len(row.cells))
    if source.delimiter is not None:
        with TemporaryDirectory(prefix="axisfit-", dir=scratch) as folder:
            body = Path(folder, "samples.csv")
            marks = _copy_samples(stream, source, body, pause)
            samples = _read_plain(body, source, numbers, marks)
        if samples is not None:
            return samples
    return _read_rows(source, numbers, pause)


def sample_rows(source: Source, pause: Callable[[], None]) -> Iterator[Row]:
    """The rows of samples, without comments and the closing line."""
    closed = None
    for count, row in enumerate(source.rows()):
        if not count % 4096:
            pause()
        if is_comment(row):
            continue
        if closed is not None:
            raise InputError("", f"The trace goes on after its closing line, row {closed}.", row=row.number)
        if len(row.cells) == 1 and _CLOSING.fullmatch(str(row.cells[0])):
            closed = row.number
        else:
            yield row


def _too_many() -> TooLargeError:
    return TooLargeError("", f"The trace has more than the limit of {MAX_SAMPLES:,} samples.")


def _copy_samples(stream: IO[bytes], source: Source, body: Path, pause: Callable[[], None]) -> set[str]:
    """Write the samples' lines alone, as UTF-8 with LF, and count them. Gives the decimal marks that they may hold."""
    stream.seek(0)
    text = io.TextIOWrapper(stream, source.codec, "replace")
    marks: set[str] = set()
    count, tail = 0, b""
    try:
        for _ in range(source.layout.first_row - 1):
            text.readline()
        with body.open("wb") as file:
            while block := text.read(_BLOCK):
                pause()
                marks.update(mark for mark in ".," if mark != source.delimiter and mark in block)
                data = block.encode()
                ends = np.frombuffer(data, np.uint8) == 10
                count += int(np.count_nonzero(ends[1:] > ends[:-1]))
                if count > MAX_SAMPLES + 100:
                    raise _too_many()
                file.write(data)
                tail = (tail + data[-2048:])[-2048:]
            if closing := _CLOSING_LINES.search(tail):
                file.truncate(file.tell() - len(closing[0]))
    finally:
        text.detach()
    return marks


def _read_plain(body: Path, source: Source, numbers: Numbers, marks: set[str]) -> Samples | None:
    """The columns as DuckDB reads them, or None if there is any doubt."""
    mark = numbers.mark or ("," if marks == {","} else ".")
    places, width = [column.place for column in source.layout.columns], source.layout.width
    with body.open("rb") as file:
        fields = max(width, file.readline(_BLOCK).count(str(source.delimiter).encode()) + 1)
    if mark == source.delimiter or fields > width + 100:
        return None
    types = {f"c{place}": "DOUBLE" if place in places else "VARCHAR" for place in range(fields)}
    # A value with no heading, or a gap between spaces, may have pushed the cells out of place.
    astray = [f"c{place} IS NOT NULL" for place in range(width, fields)]
    astray += [f"c{place} IS NULL" for place in range(width) if source.delimiter == SPACES]
    selected = [f"c{place}" for place in places] + ([f"{' OR '.join(astray)} AS astray"] if astray else [])
    two_clocks = source.layout.speed.time != source.layout.torque.time
    query = f"""
        SELECT {", ".join(selected)} FROM read_csv(
            ?, columns = {types}, delim = '{source.delimiter}', decimal_separator = '{mark}', quote = '"', escape = '"',
            null_padding = {two_clocks}, auto_detect = false, header = false,
            buffer_size = 4194304, max_line_size = 1048576
        )"""
    try:
        with duckdb.connect(config=OFFLINE | {"temp_directory": ""}) as connection:
            found = connection.execute(query, [str(body)]).fetchnumpy()
    except duckdb.Error:
        return None
    if astray and np.any(found["astray"]):
        return None
    columns = [found[f"c{place}"] for place in places]
    if len(columns[0]) > MAX_SAMPLES:
        raise _too_many()
    if not all(np.isfinite(np.ma.filled(column, 0.0)).all() for column in columns):
        return None
    if all(map(np.ma.is_masked, columns)) and np.all([np.ma.getmask(column) for column in columns], axis=0).any():
        return None
    samples = {place: np.ma.filled(column, np.nan) for place, column in zip(places, columns, strict=True)}
    # 1.250 may be 1250, unless a value such as 0.250 shows the mark to be decimal.
    settled = numbers.mark or source.delimiter == "," or mark not in marks
    return samples if settled or any(((abs(each) < 1) & (each != 0)).any() for each in samples.values()) else None


def _read_rows(source: Source, numbers: Numbers, pause: Callable[[], None]) -> Samples:
    layout = source.layout
    columns = layout.columns
    for row in sample_rows(source, pause) if source.delimiter and not numbers.mark else ():
        numbers.observe(row.cells[column.place] for column in columns if column.place < len(row.cells))
        if numbers.mark:
            break
    plain = _PLAIN[numbers.mark] if numbers.mark else lambda _: None
    measured = (layout.speed.values.place, layout.torque.values.place)
    found = {column.place: array("d") for column in columns}
    for count, row in enumerate(sample_rows(source, pause)):
        if count == MAX_SAMPLES:
            raise _too_many()
        cells = row.cells
        if row.fault or len(cells) != layout.width:
            _check_row(row, source)
            cells += [""] * (layout.width - len(cells))
        for place, label, unit, _ in columns:
            cell = cells[place]
            try:
                if isinstance(cell, str) and plain(cell):
                    value = float(cell.replace(",", "."))
                else:
                    value = np.nan if cell == "" else numbers.read(cell, percent=100 if unit == OF_RATED[0] else None)
            except ValueError as error:
                detail = _TIME_OF_DAY if _CLOCK.search(str(cell)) and place not in measured else str(error)
                raise InputError("", detail, row=row.number, column=label) from None
            found[place].append(value)
    return {place: np.array(values) for place, values in found.items()}


def _check_row(row: Row, source: Source) -> None:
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
    if source.delimiter == SPACES:
        raise InputError("", f"The row has {len(row.cells)} of the trace's {width} values.", row=row.number)
