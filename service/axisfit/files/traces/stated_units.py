"""The unit that a heading, a cell or an option states for a column of a trace."""

import re
from collections.abc import Iterator
from typing import Literal, get_args
from unicodedata import normalize

from axisfit.files.tables.units import Quantity, Unit, casefolded, same_unit, units_spelt
from axisfit.files.traces.options import PositionUnit, SpeedUnit, TimeUnit, TorqueUnit

ColumnKind = Literal["time", "speed", "position", "torque"]
"""What a column is read as. Each has the options `…_column` and `…_unit`."""

OPTION_UNITS: dict[ColumnKind, tuple[str, ...]] = {
    "time": get_args(TimeUnit),
    "speed": get_args(SpeedUnit),
    "position": get_args(PositionUnit),
    "torque": get_args(TorqueUnit),
}
_QUANTITIES: dict[ColumnKind, tuple[Quantity, ...]] = {
    "time": ("time",),
    "speed": ("rotary speed", "linear speed"),
    "position": ("angle", "length"),
    "torque": ("torque", "share", "current"),
}
# What only the drive's settings could convert. No option may pass such a column off as another unit.
_COUNTS = "counts?|cnts?|inc|increments?|pulses?|pls|steps?|ticks?"
_RAW = "counts|cnts|pulses|ticks|digits|lsb|mv|volts?|vdc"
_UNCONVERTED: dict[ColumnKind, str] = {
    "time": "(?!)",
    "speed": rf"(?:{_COUNTS})(?:/|_|_per_)(?:[mμu]?s|sec|min)|pps|%|{_RAW}",
    "position": f"{_COUNTS}|{_RAW}",
    "torque": rf"k?n|lbf|kgf|v|% ?(?:of )?(?:max|peak)\w*|{_RAW}",
}
# A word such as `step` is a unit only in brackets, and `(v)` is a speed's symbol.
_RAW_IN_BRACKETS = re.compile(rf"[\[(【] *(?:V|(?i:{_COUNTS})) *[\])】]|\[v\]")
_PREFIX = "kilo|k|mega|milli|centi|micro"
_ENDS_IN_PREFIX = re.compile(rf"[\s_.-](?:{_PREFIX})[\s_.-]+$")
_PREFIXED = re.compile(rf"(?:{_PREFIX}|m(?!in$))[\s_-]?(.{{2,}})")

_BRACKETS = re.compile(r"[\[(【]([^\[\]()【】]*)[\])】]")
_OF_RATED = re.compile(r"(%|percent|pct)[ _]?(?:of[ _])?rated(?:[ _]torque)?")
_UNIT_START = re.compile(r"^|(?<=[\s_/.,:-])|(?<=torque)|(?<=speed)|(?<=[^\x00-\u2fff])|(?=[%°])")
_AS_A_WORD = re.compile(r"[^\x00-\u2fff]*[^\x00-\u2fff秒米]")
_FACTOR = re.compile(r"[x×*/]\s*\d[\d.,]*(?:e[-+]?\d+)?|\d[\d.,]*\s*[x×]|0[.,]\d+")
_ENDS_IN_FACTOR = re.compile(r"(?:\d[.,]\d+|[x×*]\s*\d+|(?<![a-z\d])10+|\de[-+]?\d+)[\s_]*$")


def bare_name(heading: str) -> str:
    """A heading without what stands in brackets."""
    return _BRACKETS.sub("", _OF_RATED.sub(r"\1", casefolded(heading))).strip()


def spelt_unit(text: str, kind: ColumnKind) -> Unit | None:
    """The unit that a spelling, or an option's value, is in a column of this kind."""
    return next((unit for unit in units_spelt(text) if unit.quantity in _QUANTITIES[kind]), None)


def option_name(unit: Unit, kind: ColumnKind) -> str:
    """A unit as an option names it, or else its symbol."""
    named = ((name, spelt_unit(name, kind)) for name in OPTION_UNITS[kind])
    return next((name for name, each in named if each and same_unit(each, unit)), unit.symbol)


def unit_in(heading: str, kind: ColumnKind) -> Unit | None:
    """The unit that a heading states, in brackets or at its end.

    >>> [unit_in(each, "torque").symbol for each in ("torque_nm", "T (lb-in) axis 2", "Iq [0.01 A]")]
    ['N·m', 'lbf·in', '×0.01 A']
    """
    return next((unit for unit, sure in _readings(heading, kind) if sure), None)


def states_unconverted(heading: str, kind: ColumnKind) -> bool:
    """Whether a heading states counts, volts or the like, or a factor that may be the unit's or the figures'.

    >>> [states_unconverted(each, "speed") for each in ("v [inc/s]", "n x10 rpm", "n [0.1 rpm]", "Speed (axis 1)")]
    [True, True, False, False]
    """
    if unit_in(heading, kind):
        return False
    other = _UNCONVERTED[kind]
    return bool(
        any(_readings(heading, kind))
        or re.search(rf"(?:^|[\s_/])(?=\S\S|%)(?:{other})$", bare_name(heading))
        or any(re.fullmatch(other, each) or _FACTOR.fullmatch(each) for each in _in_brackets(heading))
        or (kind != "time" and _RAW_IN_BRACKETS.search(normalize("NFKC", heading[:300])))
        or any(
            unit.quantity.endswith("acceleration")
            for each in _in_brackets(heading)
            if "/" in each
            for unit in units_spelt(each)
        )
    )


def is_unit(text: str) -> bool:
    """Whether a text is a unit alone, of any column that a trace has."""
    bare = _OF_RATED.sub(r"\1", casefolded(text)).strip("[]()")
    return any(spelt_unit(bare, kind) for kind in _QUANTITIES)


def _in_brackets(heading: str) -> list[str]:
    return [inside.strip() for inside in _BRACKETS.findall(_OF_RATED.sub(r"\1", casefolded(heading)))]


def _readings(heading: str, kind: ColumnKind) -> Iterator[tuple[Unit, bool]]:
    """The unit in a heading's brackets or at its end, and whether it is sure: it is not, beside a factor."""
    name, brackets = bare_name(heading), _in_brackets(heading)
    endings = [(name[: start.start()], name[start.start() :]) for start in _UNIT_START.finditer(name)]
    # A single letter at a name's end is more likely the axis, as in `torque_a`.
    letters = {"time": "sh", "position": "m", "torque": "a" if "curr" in name else ""}.get(kind, "")
    endings = [(before, text) for before, text in endings if not re.fullmatch("[a-z]", text) or text in letters]
    # 時間 is time as well as hours, and many a word ends in 度 or 分.
    endings = [(before, text) for before, text in endings if not _AS_A_WORD.fullmatch(before[-1:] + text)]
    for before, text in [*((name, inside) for inside in brackets), *endings]:
        if unit := spelt_unit(text, kind):
            times = unit.scale != 1 and (re.search(r"[x×*]\s*\d", text) or (text not in brackets and unit.scale > 1))
            prefixed = text not in brackets and _ENDS_IN_PREFIX.search(before)
            yield (
                unit,
                not (times or prefixed or _ENDS_IN_FACTOR.search(before) or any(map(_FACTOR.fullmatch, brackets))),
            )
            return
    for inside in brackets:
        if (factor := _FACTOR.search(inside)) and (unit := spelt_unit(inside.replace(factor[0], "").strip(), kind)):
            yield unit, False
        if (parted := _PREFIXED.fullmatch(inside)) and (unit := spelt_unit(parted[1], kind)):
            yield unit, False
