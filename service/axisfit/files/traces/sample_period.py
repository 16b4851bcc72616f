"""What the lines above a trace's samples state: the sample period, and factors for the columns."""

import re
from collections.abc import Sequence
from itertools import pairwise

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import Row
from axisfit.files.tables.numbers import readings
from axisfit.files.tables.titles_and_factors import SCALE_KEY
from axisfit.files.tables.units import find_unit
from axisfit.files.traces.header import TraceHeader, texts
from axisfit.files.traces.stated_units import folded

_PERIOD = re.compile(
    r"(?:(?:sampl(?:e|ing)|log(?:ging)?|record(?:ing)?)[ _]?(?:period|time|interval|rate|freq(?:uency)?|cycle)"
    r"|abtast(?:zeit|rate|intervall|frequenz)|サンプリング(?:周期|間隔|時間|周波数)|采样(?:周期|间隔|时间|频率|率))"
    r"[\s_:=]*(?:[\[(]?(?P<before>[a-zμ]+?)[\])]?)??[\s:=,;]*(?:is\s+)?(?P<number>\d[\d.,]*(?:e[-+]?\d+)?)"
    r"[\s\[(]*(?P<after>\w*(?:/\w+)?)(?P<times>[\s\])]*[x×*]\s*\d)?"
)
_SAMPLES_A_SECOND = re.compile("(?P<kilo>k?)(?:sps|(?:s|sa|samples?)/s(?:ec(?:ond)?)?)")
_THINNED = re.compile(r"(?:decimat|down.?sampl|under.?sampl|間引)\D{0,20}(?:[2-9]|1\d)")
_A_DURATION = re.compile("(?:log(?:ging)?|record(?:ing)?)[ _]?time")
# These are a controller's settings too, so they count only with a cell for each column.
_NEUTRAL = {"gain": 1, "offset": 0}


def refuse_scaling(rows: Sequence[Row], header: TraceHeader, place: int) -> None:
    """Refuse a column with a factor or an offset in a row such as `Scale,1,10`, which may be applied or not."""
    for row in rows:
        cells, width = texts(row, numbers=True), len(header.headings)
        key = folded(cells[0]).strip("#: ")
        neutral = 1 if SCALE_KEY.fullmatch(key) else _NEUTRAL.get(key) if len(cells) >= width else None
        # The key stands over the first column, or before it.
        text = "".join(cells[place + (len(cells) == width + 1) :][:1])
        if neutral is not None and (figures := readings(text.lstrip("x×* "))) and neutral not in figures.values():
            detail = (
                f"The row {quoted(cells[0])} gives the column {quoted(text)}, which its values may or may not include. "
                "Remove the row. If they lack it, convert them, or state it with the unit, as in [10 Nm]."
            )
            raise InputError("", detail, row=row.number, column=header.headings[place])


def stated_period_s(rows: Sequence[Row]) -> float | None:
    """The one period that these rows state: after its name, or below it in a table of settings."""
    cells = [texts(row, numbers=True) for row in rows]
    if any(_THINNED.search(folded(" ".join(row))) for row in cells):
        return None  # The period may be the drive's, or that of the rows that are kept.
    periods = {period_in(" ".join(row)) for row in cells} - {None}
    if not periods:
        tables = (zip(keys, values, strict=True) for keys, values in pairwise(cells) if len(keys) == len(values) > 1)
        periods = {period_in(f"{key} {value}") for table in tables for key, value in table} - {None}
    return periods.pop() if len(periods) == 1 else None


def period_in(line: str) -> float | None:
    """The sample period that a line of settings states, if it does so with a unit and beyond doubt.

    >>> period_in("# Sampling period is 1000000 ns"), period_in("Sample rate [Hz] 500")
    (0.001, 0.002)
    """
    found = _PERIOD.search(folded(line))
    values = set(readings(found["number"].rstrip(".,")).values()) if found else set()
    if found is None or _A_DURATION.match(found[0]) or len(values) != 1 or not (value := values.pop()):
        return None
    # 25 ms x 4 may count periods or divisions, and 100 000 is one number or two.
    if found["times"] or (re.fullmatch(r"x\d+|\d{3}", found["after"]) and found["after"] != found["number"]):
        return None
    if rate := _SAMPLES_A_SECOND.fullmatch(found["after"]):
        return 1 / (value * (1000 if rate["kilo"] else 1))
    for spelling in (re.sub("/(?:samples?|points?|pt)$", "", found["after"]), found["before"] or ""):
        if unit := find_unit(spelling, "frequency"):
            return 1 / (value * unit.factor)
        if unit := find_unit(spelling, "time"):
            return value * unit.factor
    return None
