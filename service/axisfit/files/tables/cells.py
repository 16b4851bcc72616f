"""The options for reading a file, and the rows and cells that come out of it."""

from typing import NamedTuple

from msgspec import Struct

MAX_REQUEST_BYTES = 4 << 20
MAX_UNPACKED_BYTES = 256 << 20


class ReadOptions(Struct, frozen=True, kw_only=True):
    """What the caller states about a file, and the limits on its size. An option that is None is detected."""

    charset: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    max_line_bytes: int = MAX_REQUEST_BYTES
    max_unpacked_bytes: int = MAX_UNPACKED_BYTES


class Unreadable(Struct, frozen=True):
    """A cell that holds something, but nothing that can be trusted: a date, an error, a formula with no value."""

    reason: str


class Dated(Unreadable, frozen=True):
    """A workbook's date or time: the `days` since 30 December 1899, and the `code` of its format."""

    days: float
    code: str


class Formatted(float):
    """A workbook's number, with the `code` of the format that shows it."""

    __slots__ = ("code",)
    code: str

    @classmethod
    def of(cls, value: float, code: str) -> "Formatted":
        number = cls(value)
        number.code = code
        return number


Cell = str | float | bool | Unreadable
"""Text is stripped, and a blank cell is "". Only a workbook gives numbers and booleans."""


class Row(NamedTuple):
    """`number` is the line of a text file, or the row of a sheet, from 1. `fault` says why a row cannot be used."""

    number: int
    cells: list[Cell]
    fault: str | None = None


def cell_text(cell: Cell) -> str:
    """A cell as the text that a person sees in it.

    >>> cell_text(12.0), cell_text(0.5), cell_text(True)
    ('12', '0.5', 'TRUE')
    """
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Unreadable):
        raise ValueError(cell.reason)
    return str(cell).upper() if isinstance(cell, bool) else repr(cell).removesuffix(".0")


def column_letters(index: int) -> str:
    """A column's name in a spreadsheet, from its index.

    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(65 + last)
