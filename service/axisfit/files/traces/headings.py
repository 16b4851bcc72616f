"""What a trace's headings say: which quantity a column holds, and in which unit."""

import re
from math import pi
from typing import Literal, NamedTuple
from unicodedata import normalize

from axisfit.files.tables.numbers import readings
from axisfit.quantities import GRAVITY

Quantity = Literal["time", "speed", "torque"]


class Unit(NamedTuple):
    """`factor` turns it into s, r/min or N·m; for a share of the rated torque, into that share."""

    factor: float
    spellings: str


UNITS: dict[Quantity, dict[str, Unit]] = {
    "time": {
        "s": Unit(1, "s|secs?|seconds?|秒"),
        "ms": Unit(1e-3, "ms|msecs?|milliseconds?|ミリ秒|毫秒"),
        "us": Unit(1e-6, "[uμ]s|[uμ]secs?|microseconds?|マイクロ秒|微秒"),
        "ns": Unit(1e-9, "ns|nsecs?|nanoseconds?"),
    },
    "speed": {
        "rpm": Unit(1, r"rpm|(?:r|rev|u|1)(?:/|_|_per_)min|min\^?[-−]1|[转轉]/分钟?|(?:回転|回)/分"),
        "rad_s": Unit(30 / pi, r"rad(?:/|_|_per_)s(?:ec)?|rad[· ]?s\^?[-−]1|弧度/秒"),
        "rps": Unit(60, "rps|(?:r|revs?|u|turns?)(?:/|_|_per_)s(?:ec)?|[转轉]/秒|回転/秒"),
        "deg_s": Unit(1 / 6, "(?:deg|°)(?:/|_|_per_)s(?:ec)?|度/秒"),
    },
    "torque": {
        "nm": Unit(1, "n[·・⋅•∙*._ -]?m|牛[·・]?米"),
        "knm": Unit(1e3, "kn[·・⋅•∙*._ -]?m"),
        "mnm": Unit(1e-3, "mn[·・⋅•∙*._ -]?m"),
        "kgfm": Unit(GRAVITY, "kgf[·・⋅•∙*._ -]?m"),
        "percent": Unit(1e-2, "(?:%|percent|pct)(?:[ _]?(?:of[ _])?rated(?:[ _]torque)?)?"),
        "permille": Unit(1e-3, "‰|permille|0[.,]1 ?%"),
    },
}
OF_RATED = ("percent", "permille")

_WORDS: dict[Quantity, str] = {
    "torque": "torq|trq|drehmoment|トルク|[转轉扭力]矩|扭力",
    "speed": "speed|velo|(?<![a-z])(?:vel|spd|omega)(?![a-z])|drehzahl|geschw|(?<!加)速度|回転数|[转轉]速",
    "time": "time|zeit|時間|时间|時刻|时刻|^t(?![a-z0-9])",
}
_NOT_MEASURED = re.compile(
    r"(?<![a-z])(?:limit|lim|error|err|rated|max|offset|unit|rms|mean|avg|average|peak|feed.?forward|ff)(?![a-z])"
    "|制限|限制|偏差|定格|额定|单位|単位|実効|有效|平均|ピーク|峰值"
)
_MOTOR = re.compile("motor|モータ|电机|電機|马达|(?<![a-z])input[ _]?(?:shaft|speed|torque)|入力|输入")
_BRACKETS = re.compile(r"[\[(【]([^\[\]()【】]*)[\])】]")
_SCALED = re.compile(r"(?:\d[.,]\d+|[x×*]\s*\d+|(?<![a-z\d])10+|\de[-+]?\d+)[\s_]*$")
_FACTOR = re.compile(r"[x×*/]\s*\d[\d.,]*(?:e[-+]?\d+)?|\d[\d.,]*\s*[x×]|0[.,]\d+")
# Units that are not converted. No option may pass such a column off as another unit.
_OTHER_UNITS: dict[Quantity, str] = {
    "time": "min|minutes?|h|hours?|分|分钟|小时",
    "speed": r"(?:mm|m|in|inch|counts?|cnts?|inc|pulses?)(?:/|_|_per_)(?:s|sec|min)|(?:deg|°)/min|krpm|pps|%",
    "torque": r"(?:n|kgf?|gf?)[·・*._ -]?[cm]m|(?:lbf?s?|ozf?)[·*._ -]?(?:in|ft)|(?:in|ft)[·*._ -]?(?:lbf?s?|ozf?)"
    r"|k?n|m?a|arms|amps?|m?v|% ?(?:of )?(?:max|peak)\w*",
}
_PERIOD = re.compile(
    r"(?:sampl(?:e|ing)[ _]?(?:period|time|interval|rate|frequency)|abtastzeit"
    r"|サンプリング(?:周期|間隔|時間)|采样(?:周期|间隔))"
    r"[\s_]*(?:[\[(]?(?P<before>[a-zμ]+?)[\])]?)??[\s:=]*(?:is\s+)?(?P<number>\d[\d.,]*(?:e[-+]?\d+)?)\s*(?P<after>\w*)"
)


def folded(text: str) -> str:
    """Text as look-ups compare it."""
    return normalize("NFKC", text[:300]).casefold().strip()


def bare_name(heading: str) -> str:
    """A heading without what stands in brackets."""
    return _BRACKETS.sub("", folded(heading)).strip()


def unit_in(heading: str, quantity: Quantity) -> str | None:
    """The unit that a heading states, in brackets or at its end. One with a scale factor is not read.

    >>> unit_in("Speed [r/min]", "speed"), unit_in("torque_nm", "torque"), unit_in("Torque [0.01 N·m]", "torque")
    ('rpm', 'nm', None)
    """
    name, brackets = bare_name(heading), _in_brackets(heading)
    if any(map(_FACTOR.fullmatch, brackets)):
        return None
    for unit, (_, spellings) in UNITS[quantity].items():
        if any(re.fullmatch(spellings, inside) for inside in brackets):
            return None if _SCALED.search(name) else unit
    for unit, (_, spellings) in reversed(UNITS[quantity].items()):
        found = re.search(
            rf"(?:^|(?<=[\s_/.,:-])|(?<=torque)|(?<=speed)|(?<=[^\x00-\u2fff])|(?=%))(?:{spellings})$", name
        )
        if found:
            return None if _SCALED.search(name[: found.start()]) else unit
    return None


def states_other_unit(heading: str, quantity: Quantity) -> bool:
    """Whether a heading states a unit that is not converted, or a scale factor.

    >>> [states_other_unit(each, "speed") for each in ("v [mm/s]", "n [0.1 rpm]", "n [rpm]", "Speed (axis 1)")]
    [True, True, False, False]
    """
    if unit_in(heading, quantity):
        return False
    name, brackets, other = bare_name(heading), _in_brackets(heading), _OTHER_UNITS[quantity]
    known = "|".join(unit.spellings for unit in UNITS[quantity].values())
    # A single letter at a name's end is more likely the axis, as in `torque_a`.
    ending = re.search(rf"(?:^|[\s_/])(?=\S\S|%)(?:{other})$", name)
    scaled = re.search(rf"(?<![a-z])(?:{known})(?![a-z])", folded(heading)) and (
        _FACTOR.search(folded(heading))
        or re.search(rf"(?<![a-z\d])(?:10+|\de[-+]?\d+)[\s_]*(?:{known})", folded(heading))
    )
    return bool(ending or scaled or any(re.fullmatch(other, each) or _FACTOR.fullmatch(each) for each in brackets))


def _in_brackets(heading: str) -> list[str]:
    return [inside.strip() for inside in _BRACKETS.findall(folded(heading))]


def quantity_of(heading: str) -> Quantity | None:
    """What a column holds, by its words or else by its unit.

    >>> [quantity_of(each) for each in ("ActVelo", "T [N·m]", "t [ms]", "転送", "TorqueLimit")]
    ['speed', 'torque', 'time', None, None]
    """
    words = bare_name(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading[:300]))
    if _NOT_MEASURED.search(re.sub(UNITS["torque"]["percent"].spellings, "", words)):
        return None
    for quantity in ("torque", "speed"):
        if re.search(_WORDS[quantity], words) or unit_in(heading, quantity) not in (None, *OF_RATED):
            return quantity
    alone = any(re.fullmatch(unit.spellings, words) for unit in UNITS["time"].values())
    return "time" if alone or re.search(_WORDS["time"], words) else None


def names_motor(heading: str) -> bool:
    return _MOTOR.search(folded(heading)) is not None


def stated_period_s(line: str) -> float | None:
    """The sample period that a line of settings states, if it does so with a unit and beyond doubt.

    >>> stated_period_s("# Sampling period is 1000000 ns"), stated_period_s("Sample rate [Hz] 500")
    (0.001, 0.002)
    """
    found = _PERIOD.search(folded(line))
    values = set(readings(found["number"].rstrip(".,")).values()) if found else set()
    if found is None or len(values) != 1 or not (value := values.pop()):
        return None
    for spelling in (found["after"], found["before"] or ""):
        if spelling in ("hz", "khz"):
            return 1 / value / (1000 if spelling == "khz" else 1)
        if unit := unit_in(spelling, "time"):
            return value * UNITS["time"][unit].factor
    return None
