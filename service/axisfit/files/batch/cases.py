"""The cases of a batch, from lines of JSON or from the rows of a table.

Opening a file checks all that concerns the file as a whole, so a later fault refuses only its own case. An entry and
its reader can be sent to another process.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO, NamedTuple

from axisfit.errors import InputError, MalformedError, TooLargeError, nearest, quoted
from axisfit.files.batch.lines import LineReader
from axisfit.files.batch.rows import RowReader, vocabulary
from axisfit.files.tables.cells import ReadOptions, Row
from axisfit.files.tables.encoding import detect_encoding, text_lines
from axisfit.files.tables.numbers import decimal_mark
from axisfit.files.tables.other_formats import is_workbook, naming_text_formats
from axisfit.files.tables.table import Table
from axisfit.sizing.engine import CALCULATIONS

Entry = tuple[int, str] | Row
"""A line or a row, with its number first."""


class Cases(NamedTuple):
    """An open batch. `entries` goes through it from the start."""

    total: int
    reader: LineReader | RowReader
    entries: Callable[[], Iterator[Entry]]

    def calculations(self) -> list[str]:
        """The calculations that the cases may ask for. Lines are searched as text, which is quick."""
        names = {self.reader.calculation}
        if isinstance(self.reader, LineReader):
            for entry in self.entries():
                names.update(name for name in CALCULATIONS if name not in names and f'"{name}"' in entry[1])
        return [name for name in CALCULATIONS if name in names]


def open_cases(
    stream: IO[bytes], calculation: str | None, options: ReadOptions, *, ndjson: bool = False, limit: int | None = None
) -> Cases:
    """The cases of a seekable file. Its content shows its format, unless the caller says that it is `ndjson`."""
    if calculation is not None and calculation not in CALCULATIONS:
        detail = f"No calculation is called {quoted(calculation)}."
        raise MalformedError("", detail, nearest(calculation, CALCULATIONS) or CALCULATIONS)
    decimal_mark(options.decimal)
    cases = None if is_workbook(stream) else _open_lines(stream, calculation, options, ndjson, limit)
    if cases is None:
        if calculation is None:
            with naming_text_formats(stream):
                raise MalformedError("", f"A table needs its `calculation`: one of {', '.join(CALCULATIONS)}.")
        cases = _open_table(stream, calculation, options, limit)
    if limit is not None and cases.total > limit:
        raise TooLargeError("", f"A batch has at most {limit:,} cases. Split it.")
    if cases.total == 0:
        raise InputError("", "The file holds no cases.")
    return cases


def _open_lines(
    stream: IO[bytes], calculation: str | None, options: ReadOptions, ndjson: bool, limit: int | None
) -> Cases | None:
    encoding = detect_encoding(stream, options.charset)

    def entries() -> Iterator[tuple[int, str]]:
        for number, line in enumerate(text_lines(stream, encoding.codec, options.max_line_bytes), 1):
            if line := line.strip().lstrip("\ufeff"):  # Files joined end to end have a mark at each joint.
                yield number, line

    starts = [line[:3] for _, line in islice(entries(), 5)]
    if starts and starts[0] in ("[", '[{"') and (not ndjson or len(starts) == 1 or starts[0] == "["):
        raise MalformedError("", "This is a JSON array. A batch has one JSON object on each line, and no brackets.")
    if starts[:1] == ["{"] and not any(start.startswith('{"') for start in starts):
        raise MalformedError("", "This JSON runs over several lines. A batch has one whole JSON object on each line.")
    if starts and not ndjson and not any(start.startswith(('{"', '{ "')) for start in starts):
        return None
    total = sum(1 for _ in islice(entries(), None if limit is None else limit + 1))
    return Cases(total, LineReader(calculation, encoding), entries)


def _open_table(stream: IO[bytes], calculation: str, options: ReadOptions, limit: int | None) -> Cases:
    table = Table(stream, vocabulary(calculation), options, limit)
    return Cases(table.total, RowReader.of(calculation, table), table.rows)
