"""The XML of a worksheet to rows of cells."""

import math
import re
from collections.abc import Callable, Mapping
from functools import cache

from axisfit.errors import TooLargeError, quoted
from axisfit.files.tables.cells import Cell, Row, Unreadable

_MAX_COLUMNS = 16_384
_MAX_MERGES = 200_000
_MAX_CELL_TEXT = 1 << 18
_MAX_ROW_TEXT = 1 << 22
# The built-in number formats of ECMA-376 part 1, 18.8.30, with the East Asian dates.
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|g/標準|g/通用格式|e[+-]', re.IGNORECASE)
_ESCAPE = re.compile("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")

_DATE = Unreadable("The cell holds a date or a time. Format it as a number or as text, and type the value again.")
_FORMULA = Unreadable("The cell's formula has no saved value. Open the workbook in a spreadsheet program and save it.")
_MERGED = Unreadable("The cell is merged with the one on its left. Unmerge them.")


def format_kind(number: int, code: str | None) -> str | None:
    """Whether a number format shows a `date` or a `percent`.

    >>> format_kind(164, "d-mmm"), format_kind(9, None), format_kind(165, '0.0 "mm"')
    ('date', 'percent', None)
    """
    if code is None:
        return "date" if number in _DATE_FORMATS else "percent" if number in (9, 10) else None
    bare = _LITERALS.sub("", code[:255]).lower()
    return "date" if re.search("[ymdhs]", bare) else "percent" if "%" in bare else None


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * int(26**place) for place, letter in enumerate(reversed(letters))) - 1


def _unescaped(text: str) -> str:
    return (_ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text).strip()


class Merges:
    """Merged ranges. A value merged down a column holds for each of its rows; one merged across is refused."""

    def __init__(self) -> None:
        self._by_top: dict[int, list[tuple[int, int, int]]] = {}
        self._open: dict[int, tuple[int, int, Cell]] = {}
        self._count = 0

    def add(self, left: str, top: int, right: str, bottom: int) -> None:
        self._count += 1
        if self._count > _MAX_MERGES:
            raise TooLargeError("", f"The sheet has more than the limit of {_MAX_MERGES:,} merged ranges.")
        self._by_top.setdefault(top, []).append((_column_index(left), _column_index(right), bottom))

    def fill(self, number: int, cells: list[Cell]) -> None:
        for left, right, bottom in self._by_top.pop(number, ()):
            self._open[left] = (right, bottom, cells[left] if left < len(cells) else "")
        blank = all(cell == "" for cell in cells)
        for left, (right, bottom, value) in list(self._open.items()):
            if bottom < number:
                del self._open[left]
            elif value != "" and not blank:
                cells += [""] * (right + 1 - len(cells))
                cells[left : right + 1] = [value, *[_MERGED] * (right - left)]


class TextReader:
    """Handlers that gather the text of each shared string, without the phonetic guide that Japanese Excel adds."""

    def __init__(self, add: Callable[[str], None]) -> None:
        self._add = add
        self._text = ""
        self._wanted = self._phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self._phonetic = self._phonetic or tag == "rPh"
        self._wanted = tag == "t" and not self._phonetic

    def data(self, text: str) -> None:
        if self._wanted:
            self._text += text
            if len(self._text) > _MAX_CELL_TEXT:
                raise ValueError("No cell holds this much text.")

    def end(self, tag: str) -> None:
        self._wanted = False
        tag = tag.rpartition(":")[2]
        if tag == "rPh":
            self._phonetic = False
        elif tag == "si":
            self._add(_unescaped(self._text))
            self._text = ""


class SheetReader:
    """Handlers that gather a sheet's `rows`. `kinds` holds the `format_kind` of each style that has one.

    `uncalculated` says that a program with no formula engine wrote the workbook: its formulas' zeros are no results.
    """

    def __init__(
        self, shared_text: Callable[[int], str], kinds: Mapping[str, str], merges: Merges, uncalculated: bool
    ) -> None:
        self.rows: list[Row] = []
        self._shared_text, self._kinds, self._merges, self._uncalculated = shared_text, kinds, merges, uncalculated
        self._number = self._size = 0
        self._column = -1
        self._cells: list[Cell] = []
        self._attributes: dict[str, str] = {}
        self._text = ""
        self._wanted = self._phonetic = self._formula = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self._attributes, self._text, self._formula = attributes, "", False
        elif tag == "v" or tag == "t":
            self._wanted = not self._phonetic
        elif tag == "row":
            self._number = int(attributes.get("r", self._number + 1))
            self._cells, self._column, self._size = [], -1, 0
        elif tag == "f":
            self._formula = True
        elif tag == "rPh":
            self._phonetic = True

    def data(self, text: str) -> None:
        if self._wanted:
            self._text += text
            if len(self._text) > _MAX_CELL_TEXT:
                raise ValueError("No cell holds this much text.")

    def end(self, tag: str) -> None:
        self._wanted = False
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self._end_cell()
        elif tag == "row":
            self._merges.fill(self._number, self._cells)
            if self._cells:
                self.rows.append(Row(self._number, self._cells))
            self._cells = []
        elif tag == "rPh":
            self._phonetic = False

    def _end_cell(self) -> None:
        place = self._attributes.get("r")
        column = _column_index(place.rstrip("0123456789")) if place else self._column + 1
        if not self._column < column < _MAX_COLUMNS:
            raise ValueError("The cells are out of order.")
        self._column = column
        value = self._value()
        if isinstance(value, str):
            self._size += len(value)
            if self._size > _MAX_ROW_TEXT:
                raise TooLargeError("", f"The row is past the limit of {_MAX_ROW_TEXT:,} characters.", row=self._number)
            if not value:
                return
        if gap := column - len(self._cells):
            self._cells += [""] * gap
        self._cells.append(value)

    def _value(self) -> Cell:
        text, kind = self._text, self._attributes.get("t", "n")
        if self._formula and ((not text and kind != "str") or (self._uncalculated and text in ("", "0"))):
            return _FORMULA
        if not text:
            return ""
        if kind == "n":
            number = float(text)
            shown = self._kinds.get(self._attributes.get("s", "0"))
            if not math.isfinite(number):
                return Unreadable("The cell's number is not finite.")
            return number if shown is None else _DATE if shown == "date" else f"{number * 100:.15g}%"
        if kind == "s":
            return self._shared_text(int(text))
        if kind == "b":
            return text.strip() in ("1", "true")
        if kind == "e":
            return Unreadable(f"The cell holds the error {quoted(text)}.")
        return _DATE if kind == "d" else _unescaped(text)
