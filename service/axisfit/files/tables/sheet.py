"""Turns the XML of a worksheet into rows of cells."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime, timedelta
from functools import cache
from typing import NamedTuple

from axisfit.errors import TooLargeError, quoted
from axisfit.files.tables.cells import Cell, Dated, Formatted, Row, Unreadable
from axisfit.files.tables.number_formats import NumberFormat

_MAX_COLUMNS = 16_384
_MAX_CELL_TEXT = 1 << 18
_MAX_ROW_TEXT = 1 << 22
_ESCAPE = re.compile("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")

_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?")
_DAYS_TO_1904 = 1462
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")

_DATE = "The cell holds a date or a time. Format it as a number or as text, and type the value again."
_FORMULA = Unreadable("The cell's formula has no saved value. Open the workbook in a spreadsheet program and save it.")
_SPILL = Unreadable(
    "A formula with no saved value may spill into the cell. Open the workbook in a spreadsheet program and save it."
)
_MERGED = Unreadable("The cell is merged with the one on its left. Unmerge them.")


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * int(26**place) for place, letter in enumerate(reversed(letters.upper()))) - 1


class Range(NamedTuple):
    """Rows by their numbers, and columns by their indexes."""

    top: int
    bottom: int
    left: int
    right: int

    @classmethod
    def of(cls, reference: str) -> "Range":
        """
        >>> Range.of("$b$5:A2")
        Range(top=2, bottom=5, left=0, right=1)
        """
        found = _RANGE.fullmatch(reference.replace("$", "").strip().upper())
        if found is None:
            raise ValueError(reference)
        rows = sorted((int(found[2]), int(found[4] or found[2])))
        columns = sorted((_column_index(found[1]), _column_index(found[3] or found[1])))
        return cls(*rows, *columns)


class Settings(NamedTuple):
    """What a workbook says of all its sheets. `formats` holds the number format of each style that has one.

    `uncalculated` says that a program with no formula engine wrote the workbook: its formulas' zeros are no results.
    """

    formats: Mapping[str, NumberFormat]
    uncalculated: bool = False
    from_1904: bool = False


def _unescaped(text: str) -> str:
    return (_ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text).strip()


class Merges:
    """Merged ranges. A value merged down a column holds for each of its rows; one merged across is refused."""

    def __init__(self, ranges: Iterable[Range]) -> None:
        self._by_top: dict[int, list[Range]] = {}
        self._open: dict[int, tuple[int, int, Cell]] = {}
        for each in ranges:
            self._by_top.setdefault(each.top, []).append(each)

    def fill(self, number: int, cells: list[Cell]) -> None:
        for _, bottom, left, right in self._by_top.pop(number, ()):
            self._open[left] = (right, bottom, cells[left] if left < len(cells) else "")
        if not self._open:
            return
        blank = all(cell == "" for cell in cells)
        for left, (right, bottom, value) in list(self._open.items()):
            if bottom < number:
                del self._open[left]
            elif value != "" and not blank:
                cells += [""] * (right + 1 - len(cells))
                cells[left : right + 1] = [value, *[_MERGED] * (right - left)]


class Spills:
    """Marks the blank cells that an uncalculated dynamic array may fill: those below it and to its right."""

    def __init__(self) -> None:
        self._columns: list[range] = []
        self._widest = 0

    def mark(self, cells: list[Cell], starts: Iterable[int]) -> None:
        """Mark a row's blanks. `starts` holds the columns in which such an array starts in this row."""
        self._widest = max(self._widest, len(cells))
        if self._columns or starts:
            below = [self._blanks(cells, each.start, each.stop) for each in self._columns]
            beside = [range(left, self._blanks(cells, left + 1, self._widest).stop) for left in starts]
            self._columns = [each for each in below + beside if each]

    @staticmethod
    def _blanks(cells: list[Cell], left: int, end: int) -> range:
        """Mark the blanks from `left` up to the first value, which would block the array."""
        stop = next((place for place in range(left, min(end, len(cells))) if cells[place] != ""), end)
        cells += [""] * (stop - len(cells))
        cells[left:stop] = [_SPILL] * (stop - left)
        return range(left, stop)


class _CellText:
    """Gathers a cell's text, without the phonetic guide that Japanese Excel adds.

    Raised digits stay raised, so that 10³ is not 103.
    """

    def __init__(self) -> None:
        self._text = ""
        self._wanted = self._phonetic = self._raised = False

    def data(self, text: str) -> None:
        if self._wanted:
            self._text += text.translate(_RAISED) if self._raised else text
            if len(self._text) > _MAX_CELL_TEXT:
                raise ValueError("No cell holds this much text.")


class TextReader(_CellText):
    """Handlers that gather each shared string."""

    def __init__(self, add: Callable[[str], None]) -> None:
        super().__init__()
        self._add = add

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self._phonetic = self._phonetic or tag == "rPh"
        self._wanted = tag == "t" and not self._phonetic
        if tag == "vertAlign":
            self._raised = attributes.get("val") == "superscript"

    def end(self, tag: str) -> None:
        self._wanted = False
        tag = tag.rpartition(":")[2]
        if tag == "rPh":
            self._phonetic = False
        elif tag == "r":
            self._raised = False
        elif tag == "si":
            self._add(_unescaped(self._text))
            self._text = ""


class SheetReader(_CellText):
    """Handlers that gather a sheet's `rows`."""

    def __init__(self, shared_text: Callable[[int], str], settings: Settings, merges: Merges) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._shared_text, self._merges = shared_text, merges
        self._formats, self._uncalculated = settings.formats, settings.uncalculated
        self._first_day = _DAYS_TO_1904 if settings.from_1904 else 0
        self._array: Range | None = None
        self._arrays: list[tuple[Range, bool]] = []
        self._spills, self._spill_starts = Spills(), list[int]()
        self._number = self._size = 0
        self._column = -1
        self._cells: list[Cell] = []
        self._attributes: dict[str, str] = {}
        self._formula = False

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
            if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                self._array = Range.of(attributes["ref"])
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "vertAlign":
            self._raised = attributes.get("val") == "superscript"

    def end(self, tag: str) -> None:
        self._wanted = False
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self._end_cell()
        elif tag == "row":
            if self._arrays:
                self._mark_arrays()
            self._merges.fill(self._number, self._cells)
            if self._cells:
                self._spills.mark(self._cells, self._spill_starts)
                self.rows.append(Row(self._number, self._cells))
            self._cells, self._spill_starts = [], []
        elif tag == "r":
            self._raised = False
        elif tag == "rPh":
            self._phonetic = False

    def _end_cell(self) -> None:
        place = self._attributes.get("r")
        column = _column_index(place.rstrip("0123456789")) if place else self._column + 1
        if not self._column < column < _MAX_COLUMNS:
            raise ValueError("The cells are out of order.")
        self._column = column
        value = self._value()
        if self._array is not None:
            one_cell = self._array == Range(self._number, self._number, column, column)
            if value is _FORMULA and one_cell and "cm" in self._attributes:  # Cell metadata marks a dynamic array.
                self._spill_starts.append(column)
            elif value is _FORMULA or self._uncalculated:
                self._arrays.append((self._array, value is _FORMULA))
            self._array = None
        if isinstance(value, str):
            self._size += len(value)
            if self._size > _MAX_ROW_TEXT:
                raise TooLargeError("", f"The row is past the limit of {_MAX_ROW_TEXT:,} characters.", row=self._number)
            if not value:
                return
        if gap := column - len(self._cells):
            self._cells += [""] * gap
        self._cells.append(value)

    def _mark_arrays(self) -> None:
        """Only the first cell of an array formula holds the formula. The others look like blanks or typed zeros."""
        cells = self._cells
        self._arrays = [each for each in self._arrays if each[0].bottom >= self._number]
        if len(self._arrays) > _MAX_COLUMNS:
            raise ValueError("Array formulas overlap.")
        for area, lost in self._arrays if cells else ():
            cells += [""] * (area.right + 1 - len(cells))
            for place in range(area.left, area.right + 1):
                if lost or cells[place] in ("", 0):
                    cells[place] = _FORMULA

    def _value(self) -> Cell:
        text, kind = self._text, self._attributes.get("t", "n")
        if self._formula and ((not text and kind != "str") or (self._uncalculated and text in ("", "0"))):
            return _FORMULA
        if not text:
            return ""
        if kind == "n":
            number = float(text)
            shown = self._formats.get(self._attributes.get("s", "0"))
            if not math.isfinite(number):
                return Unreadable("The cell's number is not finite.")
            if shown is None:
                return number
            if shown.kind == "date":
                return Dated(_DATE, number + self._first_day, shown.code)
            return f"{number * 100:.15g}%" if shown.kind == "percent" else Formatted.of(number, shown.code)
        if kind == "s":
            return self._shared_text(int(text))
        if kind == "b":
            return text.strip() in ("1", "true")
        if kind == "e":
            return Unreadable(f"The cell holds the error {quoted(text)}.")
        return self._iso_date(text) if kind == "d" else _unescaped(text)

    def _iso_date(self, text: str) -> Unreadable:
        try:
            since = datetime.fromisoformat(text).replace(tzinfo=None) - datetime(1899, 12, 30)
        except ValueError:
            return Unreadable(_DATE)
        shown = self._formats.get(self._attributes.get("s", "0"))
        return Dated(_DATE, since / timedelta(days=1), shown.code if shown and shown.kind == "date" else "yyyy-mm-dd")
