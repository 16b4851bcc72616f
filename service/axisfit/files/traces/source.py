"""A trace file as rows of cells, from text or from a workbook."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import dropwhile, islice
from typing import IO, NamedTuple

from axisfit.errors import InputError, MalformedError, quoted
from axisfit.files.tables.cells import ReadOptions, Row
from axisfit.files.tables.delimited import DELIMITERS, split_rows
from axisfit.files.tables.encoding import Encoding, detect_encoding, text_lines
from axisfit.files.tables.workbook import Workbook, is_workbook
from axisfit.files.traces.layout import Layout, find_layout, is_number
from axisfit.files.traces.options import TraceOptions

HEAD_ROWS = 300
"""The first sample stands among this many first lines."""

SPACES = " "
"""As a delimiter: any run of spaces."""

_LIMITS = ReadOptions()
_MAX_COLUMNS = 1000
_WORD = re.compile(r"\S+(?: [\[(][^\[\]()]{0,20}[\])])?")


class Source(NamedTuple):
    """An open trace. `rows` starts a pass from the first sample. A workbook has no `delimiter`."""

    layout: Layout
    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None
    codec: str = "utf-8"


def open_source(stream: IO[bytes], options: TraceOptions, max_unpacked_bytes: int) -> Source:
    if is_workbook(stream):
        return _open_sheet(Workbook(stream, max_unpacked_bytes), options)
    if options.sheet is not None:
        raise InputError("/sheet", "The file is text, and has no sheets.")
    encoding = detect_encoding(stream, options.charset)
    lines = partial(text_lines, stream, encoding.codec, _LIMITS.max_line_bytes)
    head = list(islice(lines(), HEAD_ROWS))
    if not any(line.strip() for line in head):
        raise MalformedError("", "The file is empty.")
    delimiter, layout = _text_layout(head, encoding, options)
    first = layout.first_row
    return Source(layout, lambda: _split(islice(lines(), first - 1, None), delimiter, first), delimiter, encoding.codec)


def _split(lines: Iterable[str], delimiter: str, first_number: int = 1) -> Iterator[Row]:
    if delimiter != SPACES:
        return split_rows(lines, delimiter, first_number)
    numbered = enumerate((_WORD.findall(re.sub("^# +", "##", line)) for line in lines), first_number)
    return (Row(number, cells) for number, cells in numbered if cells)


def _text_layout(head: list[str], encoding: Encoding, options: TraceOptions) -> tuple[str, Layout]:
    """The layout under the delimiter that parts the last lines into numbers. A comma may be a decimal mark instead."""

    def share_of_numbers(delimiter: str) -> float:
        rows = [row.cells[:50] for row in _split(last, delimiter)]
        cells = [is_number(cell) and len(row) > 1 for row in rows for cell in row if cell != ""]
        return sum(cells) / max(len(cells), 1)

    last = [line for line in head if line.strip()][-20:]
    shares = {delimiter: share_of_numbers(delimiter) for delimiter in (*DELIMITERS, SPACES)}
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


def _open_sheet(book: Workbook, options: TraceOptions) -> Source:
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
    return Source(layout, lambda: dropwhile(lambda row: row.number < layout.first_row, book.rows(name)))
