"""Lines of text to rows of cells. A line with a stray quote costs that line alone."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from functools import cache

from axisfit.files.cells import Cell, Row

DELIMITERS = ("\t", ";", ",", "|")

_MAX_LINES_IN_ROW = 50
_BLANKS = " \t\n\r\x0b\x0c\xa0\u2009\u202f\u3000\u200b\ufeff"


@cache
def _grammar(delimiter: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """A whole row, and a row that ends inside quotes. csv's strict mode would refuse a space after a quote."""
    opened = ' *+"(?:[^"]|"")*+'
    cell = f'(?:{opened}" *+|(?! *")[^{delimiter}\n]*+)'
    cells = f"(?:{cell}[{delimiter}])*+"
    return re.compile(cells + cell), re.compile(cells + opened)


def split_rows(lines: Iterable[str], delimiter: str, first_number: int = 1) -> Iterator[Row]:
    """The rows that are not blank, each without its trailing blank cells."""
    numbered = enumerate(lines, first_number)
    ahead: deque[tuple[int, str]] = deque()
    while item := ahead.popleft() if ahead else next(numbered, None):
        number, line = item
        fault = None
        if '"' not in line:
            texts = line.split(delimiter)
        elif (quoted_texts := _quoted_row(line, delimiter, ahead, numbered)) is not None:
            texts = quoted_texts
        else:
            texts, fault = line.split(delimiter), 'A quotation mark (") is not closed, or text follows it in its cell.'
        cells: list[Cell] = [text.strip(_BLANKS) for text in texts]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield Row(number, cells, fault)


def _quoted_row(
    text: str, delimiter: str, ahead: deque[tuple[int, str]], numbered: Iterator[tuple[int, str]]
) -> list[str] | None:
    """The cells of the row that starts with `text`. Only a well-formed row uses up the lines after it."""
    whole, unfinished = _grammar(delimiter)
    used = 0
    while not whole.fullmatch(text):
        if used == _MAX_LINES_IN_ROW or len(text) > csv.field_size_limit() or not unfinished.fullmatch(text):
            return None
        if used == len(ahead):
            if (item := next(numbered, None)) is None:
                return None
            ahead.append(item)
        text += "\n" + ahead[used][1]
        used += 1
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return None
    for _ in range(used):
        ahead.popleft()
    return cells
