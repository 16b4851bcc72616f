"""The ways in which loggers and spreadsheets write a date or a time of day."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from axisfit.files.tables.cells import Cell, Dated

LONGEST = 48

_MONTHS = ("jan", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov", "dec|dez")
_DATES = (
    r"(?P<first>\d{1,4})[-/.年](?P<second>\d\d?)[-/.月](?P<third>\d{1,4})日?",
    r"(?P<day>\d\d?)\.?[- ](?P<month>[a-zä]{3,9})\.?[- ](?P<year>\d{4}|\d\d)",
    r"(?P<month>[a-zä]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
)
# Logix parts the milliseconds with a semicolon, and some loggers with a colon.
_CLOCK = (
    r"(?P<before>午前|午後|上午|下午)? ?(?P<hour>\d{1,3}):(?P<minute>\d\d?):(?P<whole>\d\d?)"
    r"(?:(?:[.,]|[;:](?=\d{3}))(?P<fraction>\d{1,9}))?(?: ?(?P<after>[ap])\.?m\.?)?"
    r" ?(?:z|utc|gmt|[a-z]{2,3}t)?(?:(?P<sign>[-+])(?P<zone_hour>\d\d?):?(?P<zone_minute>\d\d)?)?"
)
_MINUTES = r"(?P<minute>\d\d?):(?P<whole>\d\d)[.,](?P<fraction>\d{1,9})"
_FORMS = [
    re.compile(pattern, re.IGNORECASE | re.ASCII)
    for pattern in (_CLOCK, _MINUTES, *(rf"(?:dt#)?{date}(?:(?:[t_-]|,? +){_CLOCK})?" for date in _DATES))
]
_TO_THE_MINUTE = re.compile(r"(?:\S+ )?\d\d?:\d\d(?: ?[ap]m)?", re.IGNORECASE)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


class TimestampFormat(NamedTuple):
    """Where a stamp's numbers stand, and what its words say."""

    spans: dict[str, tuple[int, int]]
    month: int | None
    afternoon: bool | None
    zone_sign: int

    @property
    def has_date(self) -> bool:
        return "first" in self.spans or "day" in self.spans

    @property
    def has_clock(self) -> bool:
        return "whole" in self.spans


def timestamp_format(text: str) -> TimestampFormat | None:
    """The form of a date, a time of day or both. Its digits make no difference.

    >>> timestamp_format("4-Mar-25").has_date, timestamp_format("09:15:07;100").has_date, timestamp_format("1.5")
    (True, False, None)
    """
    found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None) if len(text) <= LONGEST else None
    if found is None:
        return None
    parts = {name: value.lower() for name, value in found.groupdict().items() if value}
    month = next((number for number, name in enumerate(_MONTHS, 1) if re.match(name, parts.get("month", ""))), None)
    if "month" in parts and month is None:
        return None
    half = parts.get("before") or parts.get("after")
    afternoon = None if half is None else half in ("p", "午後", "下午")
    return TimestampFormat(
        {name: found.span(name) for name in parts}, month, afternoon, -1 if parts.get("sign") == "-" else 1
    )


def stamp_text(cell: Cell) -> str:
    """A cell as text, with a workbook's date written out. A cell that cannot be a stamp is "?"."""
    if isinstance(cell, Dated) and 0 <= cell.days < 2.9e6:
        # A serial number of days holds about a microsecond.
        moment = _SPREADSHEET_EPOCH + timedelta(microseconds=round(cell.days * 86_400e6, -1))
        return moment.isoformat(" ", "microseconds")[11 * (cell.days < 1) :]
    return cell if isinstance(cell, str) else "?"


def lacks_seconds(text: str) -> bool:
    """Whether a cell is a time to the minute, as a spreadsheet saves one whose seconds it does not show."""
    return _TO_THE_MINUTE.fullmatch(text[:LONGEST]) is not None
