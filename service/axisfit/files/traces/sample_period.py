"""The sample period that the lines above a trace's samples state."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from axisfit.files.tables.cells import Row
from axisfit.files.tables.numbers import readings
from axisfit.files.tables.units import casefolded, find_unit
from axisfit.files.traces.header import texts

_PERIOD = re.compile(
    r"(?:(?:sampl(?:e|ing)|log(?:ging)?|record(?:ing)?)[ _]?(?:period|time|interval|rate|freq(?:uency)?|cycle)"
    r"|abtast(?:zeit|rate|intervall|frequenz)|サンプリング(?:周期|間隔|時間|周波数)|采样(?:周期|间隔|时间|频率|率))"
    r"[\s_:=]*(?:[\[(]?(?P<before>[a-zμ]+?)[\])]?)??[\s:=,;]*(?:is\s+)?(?P<number>\d[\d.,]*(?:e[-+]?\d+)?)"
    r"[\s\[(]*(?P<after>\w*(?:/\w+)?)(?P<times>[\s\])]*[x×*]\s*\d)?"
)
_SAMPLES_A_SECOND = re.compile("(?P<kilo>k?)(?:sps|(?:s|sa|samples?)/s(?:ec(?:ond)?)?)")
_THINNED = re.compile(r"(?:decimat|down.?sampl|under.?sampl|間引)\D{0,20}(?:[2-9]|1\d)")
_A_DURATION = re.compile("(?:log(?:ging)?|record(?:ing)?)[ _]?time")
# Some tools mean the period by these words, and others the length of the whole recording.
_PERIOD_OR_DURATION = re.compile("sampl(?:e|ing)[ _]?time|abtastzeit|サンプリング時間|采样时间")


class StatedPeriod(NamedTuple):
    """The time from row to row. It is `in_doubt` if the file's words may mean the length of the recording instead."""

    seconds: float
    in_doubt: bool = False


def stated_period(rows: Sequence[Row]) -> StatedPeriod | None:
    """The one period that these rows state: after its name, or below it in a table of settings."""
    cells = [texts(row, numbers=True) for row in rows]
    lines = [" ".join(row) for row in cells]
    if any(_THINNED.search(casefolded(line)) for line in lines):
        return None  # The period may be the drive's, or that of the rows that are kept.
    if not any(map(period_in, lines)):
        tables = (zip(keys, values, strict=True) for keys, values in pairwise(cells) if len(keys) == len(values) > 1)
        lines = [f"{key} {value}" for table in tables for key, value in table]
    periods = {line: period for line in lines if (period := period_in(line))}
    if len(set(periods.values())) != 1:
        return None
    return StatedPeriod(min(periods.values()), all(_PERIOD_OR_DURATION.search(casefolded(line)) for line in periods))


def period_in(line: str) -> float | None:
    """The sample period that a line of settings states, if it does so with a unit and beyond doubt.

    >>> period_in("# Sampling period is 1000000 ns"), period_in("Sample rate [Hz] 500")
    (0.001, 0.002)
    """
    found = _PERIOD.search(casefolded(line))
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
