"""A workbook's number formats (ECMA-376 part 1, 18.8.30 and 18.8.31): what a cell is, and how a person sees it."""

import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from axisfit.files.tables.cells import Cell, Dated, Formatted, cell_text

# A built-in date follows the reader's own language, so it is shown as ISO 8601 has it.
_BUILT_IN = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    37: "#,##0",
    38: "#,##0",
    39: "#,##0.00",
    40: "#,##0.00",
    **dict.fromkeys((14, *range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
    15: "d-mmm-yy",
    16: "d-mmm",
    17: "mmm-yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: "yyyy-mm-dd h:mm",
    32: "h:mm",
    33: "h:mm:ss",
    45: "mm:ss",
    46: "[h]:mm:ss",
    47: "mm:ss.0",
}
_GENERAL = "general|g/標準|g/通用格式"
_LITERALS = re.compile(rf'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|{_GENERAL}|e[+-]', re.IGNORECASE)
_TOKEN = re.compile(
    rf'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|(?P<unseen>[_*].|\[(?![hms]+\])[^\]]*\])|(?P<general>{_GENERAL}|@)'
    r"|(?P<digits>(?:[0#?][0#?,]*(?:\.[0#?]*)?|\.[0#?]+)(?:e[+-]0+)?)|(?P<date>\[[hms]+\]|am/pm|y+|m+|d+|h+|s+)|.",
    re.IGNORECASE,
)
_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"


class NumberFormat(NamedTuple):
    kind: Literal["number", "percent", "date"]
    code: str


class _Token(NamedTuple):
    kind: str
    text: str


def number_format(number: int, code: str | None) -> NumberFormat | None:
    """A format by its number, and its code if the workbook gives one. None shows a number as it is.

    >>> number_format(164, "d-mmm").kind, number_format(9, None).kind, number_format(165, '0.0 "mm"').kind
    ('date', 'percent', 'number')
    """
    code = _BUILT_IN.get(number) if code is None else code[:255]
    if not code or re.fullmatch(f"{_GENERAL}|@", code, re.IGNORECASE):
        return None
    bare = _LITERALS.sub("", code).lower()
    return NumberFormat("date" if re.search("[ymdhs]", bare) else "percent" if "%" in bare else "number", code)


def shown_text(cell: Cell) -> str:
    """A cell as its format shows it.

    >>> shown_text(Formatted.of(7, '"M-"000')), shown_text(Formatted.of(1.1, "0.00")), shown_text(0.1 + 0.2)
    ('M-007', '1.10', '0.3')
    """
    if isinstance(cell, Formatted):
        return _number(cell, cell.code)
    if isinstance(cell, Dated):
        try:
            return _date(cell.days, cell.code)
        except OverflowError:
            raise ValueError(cell.reason) from None
    return f"{cell:.15g}" if isinstance(cell, float) and not cell.is_integer() else cell_text(cell)


@lru_cache(maxsize=256)
def words_after(code: str) -> str:
    """What a format writes after the figure, which may be a unit.

    >>> words_after('0.0 "lb";[Red]-0.0 "lb"'), words_after("0.00_ ")
    ('lb', '')
    """
    tokens = _sections(code)[0]
    figures = [place for place, token in enumerate(tokens) if token.kind in ("digits", "general")]
    return "".join(token.text for token in tokens[figures[-1] + 1 :]).strip(" []()") if figures else ""


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[_Token]]:
    """The parts for a positive number, a negative one and zero."""
    sections: list[list[_Token]] = [[]]
    for match in _TOKEN.finditer(code):
        if match[0] == ";":
            sections.append([])
        elif match.lastgroup != "unseen":
            kind = match.lastgroup if match.lastgroup in ("general", "digits", "date") else "text"
            sections[-1].append(_Token(kind, match[match.lastindex or 0]))
    return sections


def _number(value: float, code: str) -> str:
    sections = _sections(code)
    index = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
    tokens, plain = sections[index], f"{abs(value):.15g}"
    patterns = [token.text for token in tokens if token.kind == "digits"]
    figures = _figures(Decimal(plain), patterns)
    if figures is None or re.search(r"\[[<>=]|[?0#]/[?\d#]", code):  # Conditions and fractions are left as they are.
        return f"{value:.15g}"
    text = "".join(
        figures.pop(0) if kind == "digits" else plain if kind == "general" else text for kind, text in tokens
    )
    return ("-" * (value < 0 and index == 0) + text).strip() or f"{value:.15g}"


def _figures(value: Decimal, patterns: list[str]) -> list[str] | None:
    """The digits for each run of placeholders. Several runs, as in 000-00, share the digits from the right."""
    pattern = "".join(patterns)
    if pattern.endswith(",") or ",." in pattern or (len(patterns) > 1 and pattern.strip("0#?")):
        return None
    mantissa, _, exponent = pattern.upper().partition("E")
    whole, point, decimals = mantissa.partition(".")
    if exponent:
        return [f"{float(value):.{len(decimals)}E}"]
    rounded = Context(prec=600, rounding=ROUND_HALF_UP).quantize(value, Decimal(1).scaleb(-len(decimals)))
    before, _, after = f"{rounded:f}".partition(".")
    before = f"{int(before):,}" if "," in whole else before.lstrip("0").zfill(whole.count("0"))
    digits = before + point + after.rstrip("0").ljust(decimals.count("0"), "0")
    figures: list[str] = []
    for run in reversed(patterns[1:]):
        digits, figures = digits[: -len(run)], [digits[-len(run) :], *figures]
    return [digits, *figures]


def _date(days: float, code: str) -> str:
    seconds = round(days * 86_400)
    # Excel counts a 29 February 1900.
    moment = datetime(1899, 12, 31 if days < 60 else 30) + timedelta(seconds=seconds)
    tokens = _sections(code)[0]
    parts = [token.text.lower() for token in tokens if token.kind == "date"]
    month, day = _MONTHS.split()[moment.month - 1], _DAYS.split()[moment.weekday()]
    words = {"mmm": month[:3], "mmmm": month, "mmmmm": month[0], "ddd": day[:3], "dddd": day}
    words |= {"am/pm": "AM" if moment.hour < 12 else "PM", "y": f"{moment:%y}", "yy": f"{moment:%y}"}
    hour = (moment.hour - 1) % 12 + 1 if "am/pm" in parts else moment.hour
    figures = {"y": moment.year, "m": moment.month, "d": moment.day, "h": hour, "s": moment.second}
    texts = []
    for before, part, after in zip(["", *parts], parts, [*parts[1:], ""], strict=False):
        if part.startswith("["):
            figure = seconds // {"h": 3600, "m": 60, "s": 1}[part[1]]
        elif part in ("m", "mm") and ("h" in before or "s" in after):
            figure = moment.minute
        else:
            figure = figures.get(part[0], 0)
        texts.append(words.get(part) or str(figure).zfill(len(part.strip("[]"))))
    return "".join(texts.pop(0) if kind == "date" else text for kind, text in tokens).strip()
