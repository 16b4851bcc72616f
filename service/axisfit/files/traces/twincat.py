"""The header of a TwinCAT Scope export: rows of settings, each with its key above every time column."""

import re
from collections.abc import Sequence
from itertools import takewhile

from axisfit.files.tables.cells import Row
from axisfit.files.tables.numbers import readings
from axisfit.files.tables.units import casefolded
from axisfit.files.traces.header import TraceHeader, is_number, texts
from axisfit.files.traces.headings import PLAIN, Role, role_of
from axisfit.files.traces.stated_units import unit_in

_PERIOD = "SampleTime[ms]"
_KEYS = re.compile(
    r"name|symbol\w+|data-type|sampletime.*|variablesize|index\w+|netid|port|offset|scalefactor|bitmask|unit.*|\w+time"
)
_FILETIME = re.compile(r"1\d{17}")  # A full time stamp counts 100 ns from the year 1601.


def scope_header(rows: Sequence[Row]) -> TraceHeader | None:
    """The header, if this is such an export. The last `Name` row holds the headings."""
    names = [index for index, row in enumerate(rows) if row.cells[0] == "Name" and len(row.cells) > 2]
    if not names:
        return None
    header, *below = rows[names[-1] :]
    above = list(takewhile(_is_setting, below))
    samples = below[len(above) :]
    settings = {str(row.cells[0]): texts(row, numbers=True) for row in reversed(above)}
    has_time_heading = any(role_of(text) == Role("time", PLAIN) and unit_in(text, "time") for text in texts(header))
    if has_time_heading and not {"Data-Type", _PERIOD} & settings.keys():
        return None  # An ordinary table, whose first column is headed `Name`.
    in_ms = _PERIOD in settings or any(row.cells[0] == "Starttime of export" for row in rows)
    # Scope quotes no cell, so one that holds the separator pushes the rest of its row out of place.
    headings = texts(header)
    if len(headings) > len(settings.get("Data-Type", headings)) == len(settings.get("SymbolName", ())):
        headings = ["Name" if text == "SymbolName" else text for text in settings["SymbolName"]]
    settings = {key: cells for key, cells in settings.items() if len(cells) <= len(headings)}
    full = bool(samples) and _FILETIME.fullmatch(str(samples[0].cells[0])) is not None
    time = "time [100 ns]" if full else "time [ms]" if in_ms else "time"
    units = ["" if text == "Unit" else text for text in settings.get("Unit", [])]
    clocks = [place for place, text in enumerate(headings) if text == "Name"]
    headings = [time if text == "Name" else text for text in headings]
    return TraceHeader(header.number, headings, units, samples, settings, clocks=clocks if settings else ())


def channel_period_s(header: TraceHeader, place: int) -> float | None:
    figures = set(readings(header.setting(_PERIOD, place)).values())
    return figures.pop() / 1000 if len(figures) == 1 else None


def channel_scaling(header: TraceHeader, place: int) -> str:
    """The settings by which Scope may have scaled a channel's values."""
    return " and ".join(
        f"{key} {text}"
        for key, neutral in (("ScaleFactor", 1), ("Offset", 0))
        if (found := readings(text := header.setting(key, place))) and neutral not in found.values()
    )


def _is_setting(row: Row) -> bool:
    first, *rest = row.cells
    if isinstance(first, str) and _KEYS.fullmatch(casefolded(first)):
        return True
    return not is_number(first) and ((first != "" and first in rest) or not any(map(is_number, rest)))
