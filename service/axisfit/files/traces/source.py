"""A trace file as rows of cells, from text or from a workbook."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import dropwhile, islice
from pathlib import Path
from typing import IO, NamedTuple

from axisfit.errors import InputError, MalformedError, quoted
from axisfit.files.tables.cells import Cell, ReadOptions, Row
from axisfit.files.tables.delimited import DELIMITERS, row_widths, split_rows
from axisfit.files.tables.encoding import Encoding, detect_encoding, text_lines
from axisfit.files.tables.headings import is_prose
from axisfit.files.tables.other_formats import is_workbook
from axisfit.files.tables.workbook import Workbook
from axisfit.files.traces.header import is_comment, is_missing, is_value
from axisfit.files.traces.headings import role_of
from axisfit.files.traces.layout import TraceLayout, find_layout
from axisfit.files.traces.options import TraceOptions

HEAD_ROWS = 300
"""The first sample stands among this many first lines."""

SPACES = " "
"""As a delimiter: any run of spaces."""

_LIMITS = ReadOptions()
_MAX_COLUMNS = 1000
_WHOLE_ROW_WITHIN = 50_000
_SELDOM_FILLED = re.compile("event|mark|alarm|fault|error|warning|message|annotation|label|status", re.IGNORECASE)
# A cell between spaces: a quoted text, a date with its time, or a word with its unit. Scope's `(None)` stands alone.
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\d+[-/.]\d+[-/.]\d+ \d+:\S+|\S+(?: (?!\(None\))[\[(][^\[\]()]{0,20}[\])])?)')
_WORD_OR_BLANK = re.compile(r"(\S+| )(?: |$)")


class TraceSource(NamedTuple):
    """An open trace. Each call of `rows` starts again from the first sample. A workbook has no `delimiter`.

    `keeps_blanks` is true for TwinCAT Scope with spaces as the delimiter, which writes an empty cell as one more space.
    """

    path: Path
    layout: TraceLayout
    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None
    codec: str = "utf-8"
    keeps_blanks: bool = False

    def split(self, lines: Iterable[str], first_number: int) -> Iterator[Row]:
        """Lines of samples as rows."""
        return _split(lines, str(self.delimiter), first_number, self.keeps_blanks)


def open_source(path: Path, stream: IO[bytes], options: TraceOptions, max_unpacked_bytes: int) -> TraceSource:
    """The trace in the file at `path`, which is open as `stream`."""
    if is_workbook(stream):
        return _open_sheet(path, Workbook(stream, max_unpacked_bytes), options)
    if options.sheet is not None:
        raise InputError("/sheet", "The file is text, and has no sheets: leave out `sheet`.")
    encoding = detect_encoding(stream, options.charset)
    lines = partial(text_lines, stream, encoding.codec, _LIMITS.max_line_bytes)
    head = list(islice(lines(), HEAD_ROWS))
    if not any(line.strip() for line in head):
        raise MalformedError("", "The file is empty.")
    delimiter, layout = _text_layout(head, encoding, options)
    first, blanks = layout.first_row, delimiter == SPACES and layout.ragged and head[0].startswith("Name ")
    if delimiter != SPACES and not layout.ragged:
        _refuse_short_rows(islice(lines(), first - 1, first + _WHOLE_ROW_WITHIN), delimiter, layout)

    def rows() -> Iterator[Row]:
        return _split(islice(lines(), first - 1, None), delimiter, first, blanks)

    return TraceSource(path, layout, rows, delimiter, encoding.codec, blanks)


def _refuse_short_rows(lines: Iterable[str], delimiter: str, layout: TraceLayout) -> None:
    """Refuse samples that all lack a cell, if the column that is left out may stand before one that is read.

    A column of a measured quantity is taken to have its cells, and last columns of notes or events to lack them.
    """
    read = {column.place for column in layout.columns}
    if all(place in read or role_of(layout.headings[place]) for place in range(max(read))):
        return
    needed, widest = layout.width, 0
    while needed and (not (last := layout.headings[needed - 1]) or is_prose(last) or _SELDOM_FILLED.search(last)):
        needed -= 1
    for row, width in row_widths(lines, delimiter):
        if not is_comment(row) and (widest := max(widest, width)) >= needed:
            return
    if widest:
        detail = (
            f"The rows have {widest} cells and the header {layout.width}, so the columns may be out of place. "
            "Remove each heading that has no cells."
        )
        raise InputError("", detail, row=layout.first_row)


def _split(lines: Iterable[str], delimiter: str, first_number: int = 1, keep_blanks: bool = False) -> Iterator[Row]:
    if delimiter != SPACES:
        return split_rows(lines, delimiter, first_number)
    numbered = enumerate(map(_words_and_blanks if keep_blanks else _words, lines), first_number)
    return (Row(number, cells) for number, cells in numbered if cells)


def _words(line: str) -> list[Cell]:
    return [inside or word for inside, word in _WORD.findall(re.sub("^# +", "##", line))]


def _words_and_blanks(line: str) -> list[Cell]:
    return [cell.strip() for cell in _WORD_OR_BLANK.findall(line.rstrip())]


def _text_layout(head: list[str], encoding: Encoding, options: TraceOptions) -> tuple[str, TraceLayout]:
    """A text file's delimiter and layout. The delimiter that best splits the lines into values is tried first."""

    def share_of_values(delimiter: str) -> float:
        rows = [row.cells[:50] for row in _split(last, delimiter)]
        cells = [len(row) > 1 and is_value(cell) for row in rows for cell in row if not is_missing(cell)]
        return sum(cells) / max(len(cells), 1)

    last = [line for line in head if line.strip()][-20:]
    # Only TwinCAT Scope parts its cells with colons.
    colon = [":"] if head[0].startswith("Name:") else []
    shares = {delimiter: share_of_values(delimiter) for delimiter in (*DELIMITERS, SPACES, *colon)}
    errors: list[InputError] = []
    for delimiter in sorted(shares, key=lambda each: -shares[each]):
        if errors and not shares[delimiter]:
            break
        try:
            return delimiter, find_layout(_head(_split(head, delimiter)), options)
        except InputError as error:
            errors.append(error)
    for number, line in enumerate(head, 1):
        if doubt := encoding.doubt(line):
            raise InputError("/charset", f"{errors[0].fault.detail} {doubt}", row=number)
    raise errors[0]


def _head(rows: Iterable[Row]) -> list[Row]:
    head = list(islice(rows, HEAD_ROWS))
    for row in head:
        if len(row.cells) > _MAX_COLUMNS:
            raise InputError("", f"A trace has at most {_MAX_COLUMNS:,} columns.", row=row.number)
    return head


def _open_sheet(path: Path, book: Workbook, options: TraceOptions) -> TraceSource:
    names = book.sheets_to_read(options.sheet, "/sheet")
    layouts, errors = {}, []
    for name in names:
        try:
            layouts[name] = find_layout(_head(book.rows(name)), options)
        except InputError as error:
            errors.append(error)
    if len(layouts) > 1:
        listed = ", ".join(map(quoted, list(layouts)[:10]))
        raise InputError("/sheet", f"Several sheets hold a trace: {listed}. Name one with `sheet`.")
    if not layouts:
        raise max(
            errors, key=lambda error: bool(error.fault.pointer), default=MalformedError("", "No sheet is visible.")
        )
    [(name, layout)] = layouts.items()
    return TraceSource(path, layout, lambda: dropwhile(lambda row: row.number < layout.first_row, book.rows(name)))
