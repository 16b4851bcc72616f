"""Finds a number whose comma has split it over two cells, in a row that is still no wider than its header."""

import re

from axisfit.errors import quoted
from axisfit.files.tables.headings import is_prose
from axisfit.files.tables.layout import TableLayout
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.units import find_unit
from axisfit.files.tables.values import Column

_WHOLE = re.compile(r" *[-+]?\d{1,3}", re.ASCII).fullmatch
_REST = re.compile(r"(?P<digits>\d{1,3})(?:\.\d+)? *(?P<unit>\D*)", re.ASCII).fullmatch


class SplitNumbers:
    """Checks the rows of one table whose cells are parted by commas.

    An unquoted `2,000` splits into the cells `2` and `000`, so `000` after a figure is always refused. Other digits
    are refused only if they land in a column of remarks, and only until the caller states `decimal`.
    """

    def __init__(self, layout: TableLayout, numbers: Numbers) -> None:
        self._shows_point, self._states_point = numbers.mark == ".", numbers.stated == "."
        names = {column.place for column in layout.columns if not column.field.numeric}
        self._numeric = [each for each in layout.columns if each.field.numeric and each.place + 1 not in names]
        prose = {place for place, heading in enumerate(layout.headings) if is_prose(heading)}
        self._before_prose = [column for column in self._numeric if column.place + 1 in prose]

    def fault(self, line: str, texts: list[str]) -> str | None:
        for column in self._numeric if ",000" in line else self._before_prose:
            pair = texts[column.place : column.place + 2]
            if len(pair) == 2 and self._are_one(column, *pair) and (number := ",".join(pair).strip()) in line:
                return (
                    f"{quoted(number)} may be one number or two cells. A number with a comma needs quotation marks. "
                    "If these are two cells, put the second in quotation marks."
                )
        return None

    def _are_one(self, column: Column, first: str, second: str) -> bool:
        rest = _REST(second)
        if rest is None or not _WHOLE(first):
            return False
        if rest["unit"] and not (column.wanted and find_unit(rest["unit"], column.wanted.quantity)):
            return False
        thousands = len(rest["digits"]) == 3 and int(first) != 0
        if column in self._before_prose and (rest["unit"] or not self._states_point):
            return thousands or not self._shows_point
        return thousands and rest["digits"] == "000"
