"""A time in two columns, as ROS writes it: whole seconds, and the nanoseconds beside them."""

import re
from itertools import pairwise

from axisfit.files.tables.cells import Cell
from axisfit.files.tables.units import casefolded
from axisfit.files.traces.header import TraceHeader, is_missing
from axisfit.files.traces.stated_units import unit_in

_SECONDS = re.compile(r"(.*?)sec(?:ond)?s?")
_FRACTION = re.compile(r"(.*?)(?:n|nano|u)sec(?:ond)?s?")


def fraction_columns(header: TraceHeader) -> dict[int, int]:
    """For each column of whole seconds, the column that holds the rest. One time in two units is no such pair."""
    pairs = {}
    for place, (heading, beside) in enumerate(pairwise(header.headings)):
        whole, rest = _SECONDS.fullmatch(casefolded(heading)), _FRACTION.fullmatch(casefolded(beside))
        if whole and rest and whole[1] == rest[1] and (unit := unit_in(beside, "time")):
            rows = [row.cells[place : place + 2] for row in header.samples if len(row.cells) > place + 1]
            counts = [[_count(cell) for cell in cells] for cells in rows if not any(map(is_missing, cells))]
            if counts and all(
                None not in (seconds, part) and (part or 0) * unit.factor < 1 for seconds, part in counts
            ):
                pairs[place] = place + 1
    return pairs


def _count(cell: Cell) -> int | None:
    """A cell's whole number, which a program may write as 17.0."""
    found = re.fullmatch(r"(\d{1,19})(?:\.0*)?", str(cell), re.ASCII)
    return int(found[1]) if found else None
