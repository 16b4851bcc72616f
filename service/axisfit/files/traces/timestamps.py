"""Dates and times of day, as the seconds between them.

A logger writes all its stamps in a few shapes. So each shape is parsed once, and its digits are read as arrays.
"""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from axisfit.files.traces.timestamp_formats import LONGEST, TimestampFormat, timestamp_format
from axisfit.signals.channel import Floats

DAY_S = 86_400

_AT_ONCE = 1 << 15
_ORDERS = {"year first": (0, 1, 2), "month first": (2, 0, 1), "day first": (2, 1, 0)}


class Stamps(NamedTuple):
    """Dates and times of day, each NaN where a cell has no such part.

    `dates` packs a date's three numbers in their written order: 3/4/2025 is 3_0004_2025. `seconds` counts from midnight
    UTC.
    """

    dates: Floats
    seconds: Floats


class StampError(ValueError):
    """What is wrong with the stamp at `index`."""

    def __init__(self, detail: str, index: int) -> None:
        super().__init__(detail)
        self.index = index


def read_stamps(texts: Sequence[str] | NDArray[np.object_]) -> Stamps:
    """The stamps in these cells, of which some may be blank."""
    dates, seconds = np.full((2, len(texts)), np.nan)
    for at in range(0, len(texts), _AT_ONCE):
        part = np.array(texts[at : at + _AT_ONCE], f"U{LONGEST + 1}")
        width = max(int(np.strings.str_len(part).max()), 1)
        digits = part.astype(f"U{width}").view(np.uint32).reshape(-1, width) - 48
        blanked = (np.where(digits < 10, 0, digits) + 48).astype(np.uint32).view(f"U{width}").ravel()
        changes = np.flatnonzero(np.append(True, blanked[1:] != blanked[:-1]))
        shapes, which = np.unique(blanked[changes], return_inverse=True)
        which = np.repeat(which, np.diff(changes, append=len(part)))
        for number, shape in enumerate(shapes.tolist()):
            rows = np.flatnonzero(which == number)
            if (form := timestamp_format(shape)) is not None:
                dates[at + rows], seconds[at + rows] = _read_form(form, digits[rows])
        unread = np.isnan(dates[at : at + _AT_ONCE]) & np.isnan(seconds[at : at + _AT_ONCE]) & (part != "")
        if unread.any():
            raise StampError("is no date or time of day, as the cells above it are.", at + int(unread.argmax()))
    return Stamps(dates, seconds)


def _read_form(form: TimestampFormat, digits: NDArray[np.uint32]) -> Stamps:
    def number(name: str) -> Floats:
        value = np.zeros(len(digits))
        for place in range(*form.spans.get(name, (0, 0))):
            value = 10 * value + digits[:, place]
        return value

    dates, seconds = np.full((2, len(digits)), np.nan)
    if form.month is not None:
        dates = number("year") * 1e8 + form.month * 1e4 + number("day")
    elif form.has_date:
        dates = number("first") * 1e8 + number("second") * 1e4 + number("third")
    if form.has_clock:
        hours, minutes, whole = number("hour"), number("minute"), number("whole")
        hours = hours if form.afternoon is None else hours % 12 + 12 * form.afternoon
        fraction = number("fraction") / 10.0 ** len(range(*form.spans.get("fraction", (0, 0))))
        zone = form.zone_sign * (number("zone_hour") * 3600 + number("zone_minute") * 60)
        seconds = hours * 3600 + minutes * 60 + whole + fraction - zone
        wrong = (whole > 60) | ((minutes > 59) & ("hour" in form.spans)) | ((hours > 24) & form.has_date)
        dates[wrong] = seconds[wrong] = np.nan
    return Stamps(dates, seconds)


def elapsed_s(stamps: Stamps, example: str) -> Floats:
    """The seconds from midnight before the first stamp. Each has a time of day, and all or none have a date."""
    dates, seconds = stamps
    if np.isnan(dates).all():
        form = timestamp_format(example)
        lap = DAY_S if form is None or "hour" in form.spans else 3600
        return np.asarray(seconds + lap * np.append(0, np.cumsum(np.diff(seconds) < -lap * 0.75)))
    if np.isnan(dates).any():
        raise StampError("The cell has no date, and others have.", int(np.isnan(dates).argmax()))
    changes = np.flatnonzero(np.append(True, dates[1:] != dates[:-1]))
    if len(changes) == 1:
        return seconds
    days = _days(
        dates[changes], np.diff(seconds)[changes[1:] - 1], changes.tolist(), "." in re.split("[ T]", example)[0]
    )
    return np.asarray(seconds + DAY_S * np.repeat(days, np.diff(changes, append=len(dates))))


def _days(dates: Floats, steps_s: Floats, indexes: list[int], dotted: bool) -> Floats:
    """Each date's days from the first. If day and month could be swapped, the order with no long pause counts."""
    written = [(int(each // 1e8), int(each // 1e4 % 1e4), int(each % 1e4)) for each in dates.tolist()]
    orders = [order for name, order in _ORDERS.items() if not (dotted and name == "month first")]
    found = [[_ordinal(*(parts[place] for place in order)) for parts in written] for order in orders]
    readings = {tuple(day - days[0] for day in days) for days in found if all(days)}
    if not readings:
        raise StampError("The calendar has no such date.", indexes[max(days.index(0) for days in found)])
    pauses = {days: np.diff(days) * DAY_S + steps_s for days in readings}
    forwards = [days for days in sorted(readings) if pauses[days].min() >= 0] or sorted(readings)[:1]
    unbroken = [days for days in forwards if pauses[days].max() <= DAY_S]
    if len(chosen := unbroken or forwards) > 1:
        index = next(index for index, *days in zip(indexes, *chosen, strict=True) if len(set(days)) > 1)
        raise StampError("The day and the month may be swapped here. Write the dates as 2025-03-04.", index)
    return np.array(chosen[0], float)


@lru_cache(maxsize=1024)
def _ordinal(year: int, month: int, day: int) -> int:
    """The day's number, or 0 if there is no such day."""
    try:
        return date(year + 2000 * (year < 100), month, day).toordinal()
    except ValueError:
        return 0
