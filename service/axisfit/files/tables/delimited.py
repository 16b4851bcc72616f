"""Splits lines of text into rows of cells. A stray quotation mark spoils only its own line."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from axisfit.files.tables.cells import Cell, Row

DELIMITERS = ("\t", ";", ",", "|")

RowCheck = Callable[[int, str, list[str]], str | None]
"""What is wrong with a row, from its number, its first line and all its cells."""

_MAX_LINES_IN_ROW = 50
_BLANKS = " \t\n\r\x0b\x0c\xa0\u2009\u202f\u3000\u200b\ufeff"


def split_rows(
    lines: Iterable[str], delimiter: str, first_number: int = 1, row_check: RowCheck | None = None
) -> Iterator[Row]:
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
            yield Row(number, cells, fault or (row_check(number, line, texts) if row_check else None))


def row_widths(lines: Iterable[str], delimiter: str) -> Iterator[tuple[Row, int]]:
    """The rows that are not blank, each with the count of its cells, the trailing blank ones included."""
    widths: dict[int, int] = {}
    for row in split_rows(lines, delimiter, row_check=lambda number, _, texts: widths.update({number: len(texts)})):
        if row.fault is None:
            yield row, widths.pop(row.number)


def width_check(widths: Sequence[int], delimiter: str, unended_line: Callable[[], int | None]) -> RowCheck | None:
    """A check for rows that have a cell too many, or that the end of the file cuts off.

    It is None unless other rows are as wide as the header. `widths` counts the cells of the header and of the next few
    rows. `unended_line` gives the last line's number, if no line break ends it.
    """
    width, *others = widths
    if width not in others:
        return None
    last = unended_line() if min(others[:-1], default=0) >= width else None

    def row_check(number: int, _: str, texts: list[str]) -> str | None:
        if len(texts) < width and number == last:
            return f"The file ends after {len(texts)} of this row's {width} cells, so it may be cut off."
        if (
            len(texts) > width
            and delimiter == ","
            and any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(texts))
        ):
            return (
                f"The row has {len(texts)} cells and the header {width}. A number with a comma needs quotation marks."
            )
        return None

    return row_check


def _quoted_row(
    first: str, delimiter: str, ahead: deque[tuple[int, str]], numbered: Iterator[tuple[int, str]]
) -> list[str] | None:
    """The cells of the row that starts with the line `first`. Only a well-formed row uses up the lines after it."""

    def lines() -> Iterator[str]:
        yield f"{first}\n"
        for index in range(_MAX_LINES_IN_ROW):
            if index == len(ahead):
                if (item := next(numbered, None)) is None:
                    return
                ahead.append(item)
            yield f"{ahead[index][1]}\n"

    try:
        reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
        cells = next(reader)
    except csv.Error:
        # The strict mode also refuses spaces after a closing quote. If those are all, the lax mode reads the row.
        tight = (re.sub(f'" +(?=[{delimiter}\n])', '"', line) for line in lines())
        try:
            next(csv.reader(tight, delimiter=delimiter, skipinitialspace=True, strict=True))
            reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
            cells = next(reader)
        except csv.Error:
            return None
    if more := reader.line_num - 1:
        # Two stray quotes, such as ditto marks, would make one cell of the whole rows between them.
        if len(cells) > 3 and all(
            line.count(delimiter) == len(cells) - 1 for line in (first, *(ahead[index][1] for index in range(more)))
        ):
            return None
        for _ in range(more):
            ahead.popleft()
    return cells
