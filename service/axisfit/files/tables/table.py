"""A table with a header row, from a text file or a workbook, as people save them."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from io import SEEK_END
from itertools import dropwhile, islice
from typing import IO
from unicodedata import normalize

from axisfit.errors import InputError, MalformedError, quoted
from axisfit.files.tables.cells import Cell, ReadOptions, Row, Unreadable, cell_text, column_letters
from axisfit.files.tables.delimited import DELIMITERS, misfits, split_rows
from axisfit.files.tables.encoding import Encoding, detect_encoding, text_lines
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.workbook import Workbook, is_workbook

HEADER_WITHIN = 50
"""The header stands among this many first rows that are not blank."""

_UNIT = re.compile(r"[\s_]*[\[(]([a-z°][a-z2/·・^ ]{0,15})[\])]$")


def _as_suffix(unit: re.Match[str]) -> str:
    """A unit in brackets as a field's name ends. Another unit than the field's then makes an unknown column."""
    return "_" + re.sub("[·・^ °]", "", unit[1]).replace("r/min", "rpm").replace("/", "_")


def column_key(heading: str) -> str:
    """A heading in the form that look-ups compare.

    >>> column_key(" Move . Stroke ｍｍ "), column_key("Rated torque [N·m]"), column_key("move.speed (mm/s)")
    ('move.stroke_mm', 'rated_torque_nm', 'move.speed_mm_s')
    """
    words = _UNIT.sub(_as_suffix, normalize("NFKC", heading[:300]).casefold().strip())
    words = re.sub(r"[\s-]+", "_", words)
    return re.sub(r"_*\._*", ".", words)


class Table:
    """The table in a seekable file. `is_column` knows the keys of the columns, and so tells the header from a title.

    `headings` holds the header's cells as written, and `keys` their `column_key`; a column with no heading has "".
    """

    def __init__(self, stream: IO[bytes], is_column: Callable[[str], bool], options: ReadOptions) -> None:
        self._is_column = is_column
        self._encoding = Encoding("utf-8")
        self.delimiter: str | None = None
        self._rows: Callable[[], Iterator[Row]]
        self._rough_count: Callable[[], int] = lambda: 0
        header = self._open_sheet(stream, options) if is_workbook(stream) else self._open_text(stream, options)
        self.header_row = header.number
        self.numbers = Numbers(options.decimal, comma_separated=self.delimiter == ",", typed=True)
        self.headings = [self._heading(header, index) for index in range(len(header.cells))]
        self.keys = [column_key(heading) for heading in self.headings]
        seen: set[str] = set()
        for key, heading in zip(self.keys, self.headings, strict=True):
            if key and key in seen:
                raise InputError("", "The header has this column twice.", row=header.number, column=heading)
            seen.add(key)

    def rows(self) -> Iterator[Row]:
        """The rows below the header, from the first, each with a cell for each heading. One pass at a time."""
        width = len(self.keys)
        unnamed = [index for index, key in enumerate(self.keys) if not key]
        for number, cells, fault in self._rows():
            cells += [""] * (width - len(cells))
            if self.delimiter and not "".join(cells).isascii():  # type: ignore[arg-type]
                cells = [self._trusted(cell) for cell in cells]
            if fault is None and (unnamed or len(cells) > width):
                fault = self._stray(cells, [*unnamed, *range(width, len(cells))])
            yield Row(number, cells[:width], fault)

    def settle_numbers(self, columns: Collection[int], limit: int | None = None) -> int:
        """Show `numbers` the cells of these columns, and count the rows. It stops at the first row past `limit`."""
        if limit is not None and self._rough_count() > limit + HEADER_WITHIN:
            return limit + 1
        count = 0
        for row in islice(self.rows(), None if limit is None else limit + 1):
            count += 1
            if row.fault is None:
                self.numbers.observe([row.cells[index] for index in columns])
        return count

    def _trusted(self, cell: Cell) -> Cell:
        doubt = self._encoding.doubt(cell_text(cell))
        return cell if doubt is None else Unreadable(doubt)

    def _stray(self, cells: list[Cell], indexes: list[int]) -> str | None:
        index = next((index for index in indexes if cells[index] != ""), None)
        if index is None:
            return None
        hint = " A decimal comma or a list needs quotation marks around its cell." if self.delimiter == "," else ""
        return f"Column {column_letters(index)} holds a value and has no heading.{hint}"

    def _heading(self, header: Row, index: int) -> str:
        try:
            return cell_text(self._trusted(header.cells[index]))
        except ValueError as error:
            raise InputError("", str(error), row=header.number, column=column_letters(index)) from None

    def _known(self, row: Row) -> int:
        return sum(isinstance(cell, str) and cell != "" and self._is_column(column_key(cell)) for cell in row.cells)

    def _header(self, rows: Iterable[Row]) -> tuple[int, Row]:
        """The header and its count of known columns. With none known, the widest row, so that a message can name it."""
        scored = [(self._known(row), row) for row in rows]
        if not scored:
            raise MalformedError("", "The file is empty.")
        best = max(score for score, _ in scored)
        if best == 0:
            return 0, max((row for _, row in scored), key=lambda row: len(row.cells))
        return next((score, row) for score, row in scored if 2 * score > best)

    def _open_text(self, stream: IO[bytes], options: ReadOptions) -> Row:
        self._encoding = detect_encoding(stream, options.charset)
        lines = partial(text_lines, stream, self._encoding.codec, options.max_line_bytes)
        filled = ((number, line) for number, line in enumerate(lines(), 1) if line.strip(' \t,;|"\ufeff\u3000\xa0'))
        head = list(islice(filled, HEADER_WITHIN))
        found = {
            each: self._header(row for number, line in head for row in split_rows([line], each, number))
            for each in DELIMITERS
        }
        self.delimiter = delimiter = max(found, key=lambda each: (found[each][0], len(found[each][1].cells)))
        header = found[delimiter][1]
        if header.fault:
            raise MalformedError("", header.fault, row=header.number)

        def open_line() -> int | None:
            stream.seek(max(stream.seek(0, SEEK_END) - 8, 0))
            return None if stream.read().rstrip(b"\0\x1a").endswith((b"\n", b"\r")) else sum(1 for _ in lines())

        misfit = misfits([line for number, line in head if number >= header.number], delimiter, open_line)
        self._rows = lambda: split_rows(islice(lines(), header.number, None), delimiter, header.number + 1, misfit)
        return header

    def _open_sheet(self, stream: IO[bytes], options: ReadOptions) -> Row:
        book = Workbook(stream, options.max_unpacked_bytes)
        names = book.sheets_to_read(options.sheet, "")
        heads = ((name, list(islice(book.rows(name), HEADER_WITHIN))) for name in names)
        found = {name: self._header(head) for name, head in heads if head}
        if not found:
            raise MalformedError("", "The workbook is empty.")
        # A sheet of notes may name a column or two; a second table's header is mostly columns.
        best = max(found, key=lambda name: found[name][0])
        tables = [name for name, (known, row) in found.items() if known > 1 and 2 * known >= len(row.cells)]
        if any(name != best for name in tables):
            listed = ", ".join(map(quoted, list(dict.fromkeys([*tables, best]))[:10]))
            raise InputError("", f"Several sheets hold such a table: {listed}. Name one with `sheet`.")
        header = found[best][1]
        self._rough_count = partial(book.count_rows, best)
        self._rows = lambda: dropwhile(lambda row: row.number <= header.number, book.rows(best))
        return header
