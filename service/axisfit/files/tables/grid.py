"""The rows of a text file or of a workbook's sheet, and the header among them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from io import SEEK_END
from itertools import dropwhile, islice, pairwise
from math import inf
from typing import IO, NamedTuple

from axisfit.errors import InputError, MalformedError, quoted
from axisfit.files.tables.cells import Cell, ReadOptions, Row, Unreadable, cell_text
from axisfit.files.tables.delimited import DELIMITERS, RowCheck, row_widths, split_rows, width_check
from axisfit.files.tables.encoding import Encoding, detect_encoding, text_lines
from axisfit.files.tables.header import find_header
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.layout import is_figure
from axisfit.files.tables.other_formats import is_workbook
from axisfit.files.tables.workbook import Workbook

HEADER_WITHIN = 50
"""The header stands among this many first rows that are not blank."""


class _Header(NamedTuple):
    """A header and the rows above it. `known` is the most known headings that any of the first rows has."""

    known: int
    row: Row
    above: list[Row]


class Grid:
    """The rows of a seekable file. `header` is the first table's header, and `above` holds the rows before it.

    In a text file, a row gets a fault if it is wider than the header or is cut off. That holds up to the line
    `first_table_ends`. The owner may set `row_check` to find further faults.
    """

    def __init__(self, stream: IO[bytes], vocabulary: Vocabulary, options: ReadOptions) -> None:
        self._vocabulary = vocabulary
        self._encoding = Encoding("utf-8")
        self._rows: Callable[[], Iterator[Row]]
        self.delimiter: str | None = None
        self.first_table_ends = inf
        self.row_check: RowCheck | None = None
        self.rough_count: Callable[[], int] = lambda: 0
        _, header, above = (
            self._open_sheet(stream, options) if is_workbook(stream) else self._open_text(stream, options)
        )
        self.header, self.above = self._with_doubtful_text_marked(header), above

    def rows(self) -> Iterator[Row]:
        """The rows below the header that are not blank. One pass at a time."""
        rows = dropwhile(lambda row: row.number <= self.header.number, self._rows())
        return rows if self.delimiter is None else map(self._with_doubtful_text_marked, rows)

    def known(self, row: Row) -> int:
        """How many of a row's cells are known headings."""
        return sum(isinstance(cell, str) and cell != "" and bool(self._vocabulary.match(cell)) for cell in row.cells)

    def header_rank(self, row: Row) -> tuple[int, int]:
        """A row of the fields' exact names outranks one of labels for people, which may be nearly the same."""
        matches = [self._vocabulary.match(cell) for cell in row.cells if isinstance(cell, str)]
        return sum(match is not None and match.exact for match in matches), self.known(row)

    def other_delimiter(self, row: Row) -> str | None:
        """The delimiter under which a row of one cell is a header."""
        if self.delimiter is None or len(row.cells) > 1 or not isinstance(line := row.cells[0], str):
            return None
        others = (each for each in DELIMITERS if each != self.delimiter and each in line)
        return next((each for each in others if any(map(self._is_header, split_rows([line], each)))), None)

    def _is_header(self, row: Row) -> bool:
        """Whether at least half of a row's cells are known headings. A title may name a column or two by chance."""
        return (known := self.known(row)) > 1 and 2 * known >= len(row.cells)

    def _starts_table(self, header: Row, head: Sequence[Row]) -> bool:
        below = [row for row in head if row.number > header.number][:3]
        return self._is_header(header) and any(len(row.cells) > 1 and any(map(is_figure, row.cells)) for row in below)

    def _with_doubtful_text_marked(self, row: Row) -> Row:
        if self.delimiter is None or "".join(row.cells).isascii():  # type: ignore[arg-type]
            return row
        doubts = (self._encoding.doubt(cell_text(cell)) for cell in row.cells)
        cells: list[Cell] = [
            Unreadable(doubt) if doubt else cell for cell, doubt in zip(row.cells, doubts, strict=True)
        ]
        return Row(row.number, cells, row.fault)

    def _header(self, head: Sequence[Row]) -> _Header:
        """The first table's header. If no heading is known it is the widest row, so that a message can name it."""
        if not head:
            raise MalformedError("", "The file is empty.")
        known = {row.number: self.known(row) for row in head}
        best = max(known.values())
        above_figures = {row.number for row, below in pairwise(head) if any(map(is_figure, below.cells))}

        def heads_a_table(row: Row) -> bool:
            """A small table may stand above the one with the most known headings, and is no title."""
            all_known = 1 < known[row.number] == sum(cell != "" for cell in row.cells)
            return 2 * known[row.number] > best or (all_known and row.number in above_figures)

        header = find_header(head, self.header_rank, is_data=lambda row: not heads_a_table(row))
        header = header or max(head, key=lambda row: len(row.cells))
        return _Header(best, header, [row for row in head if row.number < header.number])

    def _open_text(self, stream: IO[bytes], options: ReadOptions) -> _Header:
        self._encoding = detect_encoding(stream, options.charset)
        lines = partial(text_lines, stream, self._encoding.codec, options.max_line_bytes)
        heads = {each: list(islice(split_rows(lines(), each), HEADER_WITHIN)) for each in DELIMITERS}
        found = {each: self._header(head) for each, head in heads.items()}
        best = max(found, key=lambda each: (found[each].known, len(found[each].row.cells)))
        # A table with another delimiter may stand above the best, and must not pass for its title.
        above = found[best].above
        earlier = [
            each for each in found if each != best and self._starts_table(found[each].row, heads[each][: len(above)])
        ]
        self.delimiter = delimiter = min(earlier, key=lambda each: found[each].row.number, default=best)
        header = found[delimiter].row
        if header.fault:
            raise MalformedError("", header.fault, row=header.number)

        def from_header() -> Iterator[str]:
            return islice(lines(), header.number - 1, None)

        def unended_line() -> int | None:
            stream.seek(max(stream.seek(0, SEEK_END) - 8, 0))
            return None if stream.read().rstrip(b"\0\x1a").endswith((b"\n", b"\r")) else sum(1 for _ in lines())

        first_lines = islice(from_header(), HEADER_WITHIN**2)
        widths = [width for _, width in islice(row_widths(first_lines, delimiter), HEADER_WITHIN)]
        by_width = width_check(widths, delimiter, unended_line)

        def row_check(number: int, line: str, texts: list[str]) -> str | None:
            fault = by_width(number, line, texts) if by_width and number < self.first_table_ends else None
            return fault or (self.row_check(number, line, texts) if self.row_check else None)

        self._rows = lambda: split_rows(from_header(), delimiter, header.number, row_check)
        return found[delimiter]

    def _open_sheet(self, stream: IO[bytes], options: ReadOptions) -> _Header:
        book = Workbook(stream, options.max_unpacked_bytes)
        names = book.sheets_to_read(options.sheet, "")
        heads = ((name, list(islice(book.rows(name), HEADER_WITHIN))) for name in names)
        found = {name: self._header(head) for name, head in heads if head}
        if not found:
            raise MalformedError("", "The workbook is empty.")
        # A sheet of notes may name a column or two; a second table's header is mostly columns.
        best = max(found, key=lambda name: found[name].known)
        tables = [name for name, (known, row, _) in found.items() if known > 1 and 2 * known >= len(row.cells)]
        if any(name != best for name in tables):
            listed = ", ".join(map(quoted, list(dict.fromkeys([*tables, best]))[:10]))
            raise InputError("", f"Several sheets hold such a table: {listed}. Name one with `sheet`.")
        self.rough_count = partial(book.count_rows, best)
        self._rows = partial(book.rows, best)
        return found[best]
