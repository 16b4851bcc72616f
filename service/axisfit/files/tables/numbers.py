"""Numbers as people type them: either decimal mark, grouped thousands, full-width digits."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from axisfit.errors import MalformedError, quoted
from axisfit.files.tables.cells import Cell, cell_text
from axisfit.files.tables.units import units_spelt

# Not NFKC, which would read 10² as 102.
_PLAIN = str.maketrans("０１２３４５６７８９．，＋－−–ｅＥ％\xa0\u202f\u2009\u3000’", "0123456789.,+---eE%    '")
_NAMES = {".": "point", ",": "comma"}


def _grammar(mark: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*(?:[{mark}]\d*)?"
    return re.compile(rf"[+-]?(?:(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?|{grouped})", re.ASCII)


_THREE_DECIMALS = re.compile(r"[+-]?(?:0|\d{4,})[.,]\d{3}").fullmatch
_SURE_POINT = re.compile(r"-?\d{1,20}\.(?:\d\d?|\d{4,20})", re.ASCII).fullmatch
_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_TO_FLOAT = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}
_AMOUNT = re.compile(
    r"(?P<figure>[+-]?[\d.,]+(?:[ ']\d{3}(?!\d)[\d.,]*)*(?:[eE][+-]?\d+)?) *"
    r"(?:[x×*] *10(?:\^\(?(?P<power>[+-]?\d\d?)\)?|(?P<raised>-\d\d?|[⁻⁺]?[⁰¹²³⁴-⁹]{1,2})))? *(?P<unit>.*)",
    re.ASCII,
)
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")


class Amount(NamedTuple):
    """A cell's figure and unit as written, and the power of ten between them."""

    figure: str
    power: int
    unit: str


def split_amount(text: str) -> Amount | None:
    """The parts of a cell that holds a figure with a known unit or a power of ten.

    >>> split_amount("1 250,5 mm"), split_amount("0.26×10⁻⁴ kg·m²")[:2], split_amount("300 x 100 mm")
    (Amount(figure='1 250,5', power=0, unit='mm'), ('0.26', -4), None)
    """
    found = _AMOUNT.fullmatch(text.translate(_PLAIN)) if len(text) < 100 else None
    if found is None or not readings(found["figure"]):
        return None
    power, unit = found["power"] or found["raised"], found["unit"]
    known = any(each.scale == 1 for each in units_spelt(unit)) if unit else power is not None
    return Amount(found["figure"], int((power or "0").translate(_LOWERED)), unit) if known else None


def decimal_mark(name: str | None) -> str | None:
    """The mark that a caller's `decimal` names."""
    for mark, word in _NAMES.items():
        if name is not None and name.strip().lower() in (mark, word):
            return mark
    if name is not None:
        raise MalformedError("", f"`decimal` is `point` or `comma` (or the mark itself), not {quoted(name)}.")
    return None


def readings(text: str) -> dict[str, float]:
    """What `text` is worth under each decimal mark that makes it a number.

    >>> readings("1,250"), readings("０,５"), readings("nan")
    ({'.': 1250.0, ',': 1.25}, {',': 0.5}, {})
    """
    if not text.isascii():
        text = text.translate(_PLAIN)
    return {
        mark: float(text.translate(_TO_FLOAT[mark])) for mark, grammar in _GRAMMARS.items() if grammar.fullmatch(text)
    }


class Numbers:
    """Reads the numbers of one file, and keeps track of its decimal mark.

    `1,250` may be 1.25 or 1250. The caller's `decimal` settles that. Without it, such a number is read only if the
    cells given to `observe` all show the same mark. Where commas part the cells, `1.250` needs no such proof unless a
    decimal comma was seen.

    In a file that a person `typed`, `30.000` may mean thirty thousand even beside `0.5`. It is read as 30 only if
    another cell, such as `0.200`, shows that the file pads its numbers to three decimals.
    """

    def __init__(self, decimal: str | None = None, *, comma_separated: bool = False, typed: bool = False) -> None:
        self.stated = decimal_mark(decimal)
        self.comma_separated = comma_separated
        self._seen: set[str] = set()
        self._doubts_zeros = typed

    @property
    def mark(self) -> str | None:
        """The decimal mark, if the caller or the file has settled it."""
        return self.stated or (next(iter(self._seen)) if len(self._seen) == 1 else None)

    def observe(self, cells: Iterable[Cell]) -> None:
        """Take note of the decimal marks in cells that should hold numbers."""
        seen = self._seen
        for cell in cells:
            if isinstance(cell, str) and not cell.isdigit():
                if self._doubts_zeros and cell[-1:] == "0" and _THREE_DECIMALS(cell):
                    self._doubts_zeros = False
                if "." in seen and "," not in cell and cell.isascii() and cell.count(".") < 2:
                    continue
                found = readings(cell)
                if not found and (amount := split_amount(cell)):
                    found = readings(amount.figure)
                if len(found) == 1:
                    seen.update(found)

    def read(self, cell: Cell, *, percent: float | None = None) -> float:
        """A cell's finite number, or a ValueError that says why it has none.

        `percent` is what 100 % is worth in this column; without it a percentage is refused.
        """
        if isinstance(cell, float):
            return float(cell)
        text = cell_text(cell)
        if text.isdigit() and text.isascii() and len(text) < 20:
            return float(text)
        if _SURE_POINT(text) and self.stated != ",":
            return float(text)
        if text.endswith(("%", "％")) and readings(bare := text[:-1].rstrip()):
            if percent is None:
                raise ValueError(f"{quoted(text)} is a percentage, and this column takes a plain number.")
            return float(f"{self.read(bare) * percent / 100:.15g}")
        value = self._choose(text, readings(text))
        if not math.isfinite(value):
            raise ValueError(f"{quoted(text)} is too large a number.")
        return value

    def _choose(self, text: str, found: dict[str, float]) -> float:
        if not found:
            raise ValueError(f"{quoted(text)} is not a number.")
        if self.stated:
            if self.stated not in found:
                raise ValueError(f"{quoted(text)} is not a number with a decimal {_NAMES[self.stated]}.")
            return found[self.stated]
        if len(found) == 1 or found["."] == found[","]:
            return next(iter(found.values()))
        mark = self.mark
        if self.comma_separated and "." in text.translate(_PLAIN):
            mark = None if "," in self._seen else "."
        if mark is None or (self._doubts_zeros and text[-1] in "0０" and mark in text.translate(_PLAIN)):
            low, high = sorted(found.values(), key=abs)
            raise ValueError(
                f"{quoted(text)} is ambiguous: it may be {low:g} or {high:g}. "
                "State the decimal mark with `decimal` (point or comma)."
            )
        return found[mark]
