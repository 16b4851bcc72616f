"""The one table of units, as people type them in headings and cells.

A unit is built of words, so `lbf·in` and `in-lbs` need no line each. A spelling may have several readings, as
`lb` is a mass or a force. The quantity that the column holds picks one. The factors are those of NIST SP 811, B.8.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from math import isclose, pi
from typing import Literal, NamedTuple
from unicodedata import normalize

Quantity = Literal[
    "length",
    "mass",
    "force",
    "time",
    "angle",
    "power",
    "energy",
    "current",
    "frequency",
    "temperature",
    "share",
    "torque",
    "inertia",
    "density",
    "linear speed",
    "rotary speed",
    "linear acceleration",
    "rotary acceleration",
    "linear stiffness",
    "rotary stiffness",
    "torque constant",
]


class Unit(NamedTuple):
    """A figure in this unit is `figure * factor + offset` in SI units, with angles in rad and temperatures in °C.

    `symbol` is for messages. `scale` is the part of `factor` that was written as a number, as in `×10⁻⁴ kg·m²`.
    """

    symbol: str
    quantity: Quantity
    factor: float
    offset: float = 0.0
    scale: float = 1.0


class NameAndUnit(NamedTuple):
    """A heading or a field's name, parted from the unit at its end. `unit` is as written, and "" if there is none."""

    name: str
    unit: str


_POUND, _INCH = 0.45359237, 0.0254
_G = 9.80665  # It defines kgf and lbf, whatever the vendors' methods take for gravity.

# For each quantity: a symbol, its factor and its other spellings. These words multiply and divide each other.
_WORDS: dict[Quantity, list[tuple[str, float, str]]] = {
    "length": [
        ("m", 1, "meter meters metre metres 米 メートル 미터"),
        ("mm", 1e-3, "millimeter millimeters millimetre millimetres 毫米 ミリ ミリメートル"),
        ("cm", 1e-2, "centimeter centimeters centimetre centimetres 厘米 センチ センチメートル"),
        ("dm", 0.1, ""),
        ("µm", 1e-6, "um micron microns 微米 ミクロン"),
        ("km", 1e3, "千米 公里"),
        ("in", _INCH, "inch inches zoll 英寸 インチ"),
        ("ft", 12 * _INCH, "foot feet 英尺 フィート"),
    ],
    "mass": [
        ("kg", 1, "kgs kilogram kilograms 千克 公斤 キログラム"),
        ("g", 1e-3, "gram grams 克 グラム"),
        ("t", 1e3, "tonne tonnes 吨 トン"),
        ("lb", _POUND, "lbs lbm pound pounds 磅 ポンド"),
        ("oz", _POUND / 16, "ounce ounces 盎司 オンス"),
        ("slug", _POUND * _G / (12 * _INCH), "slugs"),
    ],
    "force": [
        ("N", 1, "newton newtons 牛 牛顿 牛頓 ニュートン"),
        ("kN", 1e3, "千牛"),
        ("MN", 1e6, "meganewtons"),
        ("daN", 10, ""),
        ("cN", 1e-2, ""),
        ("mN", 1e-3, "毫牛"),
        ("kgf", _G, "kg kgs kp kg重 千克力 公斤力 千克 公斤"),
        ("gf", _G / 1e3, "g"),
        ("tf", _G * 1e3, ""),
        ("lbf", _POUND * _G, "lb lbs lbsf pound pounds 磅 磅力"),
        ("ozf", _POUND * _G / 16, "oz ounce ounces"),
    ],
    "time": [
        ("s", 1, "sec secs second seconds sek sekunden 秒 초"),
        ("ms", 1e-3, "msec msecs millisecond milliseconds ミリ秒 毫秒"),
        ("µs", 1e-6, "us usec usecs μsec μsecs microsecond microseconds マイクロ秒 微秒"),
        ("ns", 1e-9, "nsec nsecs nanosec nanosecs nanosecond nanoseconds ナノ秒 纳秒"),
        ("min", 60, "mins minute minutes 分 分钟 分鐘 분"),
        ("h", 3600, "hr hrs hour hours std stunden 時間 小时 小時 시간"),
    ],
    "angle": [
        ("rad", 1, "radian radians 弧度 ラジアン"),
        ("mrad", 1e-3, ""),
        ("°", pi / 180, "deg degs degree degrees 度"),
        ("arcmin", pi / 10_800, "arcmins arcminute arcminutes 弧分 角分"),
        ("arcsec", pi / 648_000, "arcsecs arcsecond arcseconds 弧秒 角秒"),
        ("rev", 2 * pi, "r revs revolution revolutions turn turns u tr 转 轉 圈 回転 回"),
    ],
    "rotary speed": [("r/min", pi / 30, "rpm upm"), ("rev/s", 2 * pi, "rps"), ("krpm", 1e3 * pi / 30, "")],
    "current": [("A", 1, "amp amps ampere amperes arms 安 安培 アンペア"), ("mA", 1e-3, "毫安")],
}

# Spellings that stand alone.
_WHOLE: dict[Quantity, list[tuple[str, float, str]]] = {
    "length": [("in", _INCH, "\" '' in/rev"), ("mm", 1e-3, "mm/rev mm/r mm/u mm/turn mm/回転 mm/转")],
    "angle": [("arcmin", pi / 10_800, "' min 分"), ("arcsec", pi / 648_000, "\" ''")],
    "power": [
        ("W", 1, "watt watts 瓦 ワット"),
        ("kW", 1e3, "kilowatt kilowatts 千瓦 キロワット"),
        ("hp", 550 * 12 * _INCH * _POUND * _G, "horsepower"),
        ("PS", 75 * _G, ""),
    ],
    "energy": [("J", 1, "joule joules ws w*s 焦 焦耳 ジュール"), ("kJ", 1e3, "千焦"), ("Wh", 3600, "w*h")],
    "frequency": [("Hz", 1, "hertz 1/s s^-1 赫兹 ヘルツ"), ("kHz", 1e3, "")],
    "share": [("%", 1e-2, "percent pct パーセント"), ("‰", 1e-3, "permille")],
    "linear speed": [("in/s", _INCH, "ips"), ("in/min", _INCH / 60, "ipm"), ("ft/min", _INCH / 5, "fpm")],
    # 1/s is left out: it may count turns or radians.
    "rotary speed": [("r/min", pi / 30, "1/min /min min^-1 1_min r*p*m")],
    "linear acceleration": [("g", _G, "")],
}

_TEMPERATURES = [
    (Unit("°C", "temperature", 1), "°c ° c degc deg*c deg_c celsius 度 摄氏度"),
    (Unit("°F", "temperature", 5 / 9, -160 / 9), "°f f degf deg*f deg_f fahrenheit 华氏度"),
    (Unit("K", "temperature", 1, -273.15), "k kelvin"),
]

# A force is kept apart from a mass, so kgf·m² (a GD², four times the inertia) is no inertia.
_PRODUCTS: list[tuple[Quantity, dict[str, int]]] = [
    ("torque", {"force": 1, "length": 1}),
    ("inertia", {"mass": 1, "length": 2}),
    ("inertia", {"force": 1, "length": 1, "time": 2}),
    ("density", {"mass": 1, "length": -3}),
    ("linear speed", {"length": 1, "time": -1}),
    ("rotary speed", {"angle": 1, "time": -1}),
    ("linear acceleration", {"length": 1, "time": -2}),
    ("rotary acceleration", {"angle": 1, "time": -2}),
    ("rotary acceleration", {"rotary speed": 1, "time": -1}),
    ("linear stiffness", {"force": 1, "length": -1}),
    ("rotary stiffness", {"force": 1, "length": 1, "angle": -1}),
    ("torque constant", {"force": 1, "length": 1, "current": -1}),
    *((quantity, {str(quantity): 1}) for quantity in _WORDS),
]

# How a field's name ends, the longer endings first.
_SUFFIXES: dict[str, Quantity] = {
    **dict.fromkeys(("nm_rad", "nm_arcmin"), "rotary stiffness"),
    **dict.fromkeys(("n_mm", "n_um"), "linear stiffness"),
    **dict.fromkeys(("mm_s2", "m_s2"), "linear acceleration"),
    **dict.fromkeys(("mm_s", "m_s"), "linear speed"),
    **dict.fromkeys(("rad_s", "rpm"), "rotary speed"),
    "rad_s2": "rotary acceleration",
    "kg_m3": "density",
    "nm_a": "torque constant",
    **dict.fromkeys(("mm", "um", "km"), "length"),
    **dict.fromkeys(("kg", "g"), "mass"),
    **dict.fromkeys(("n", "kn"), "force"),
    **dict.fromkeys(("s", "h"), "time"),
    **dict.fromkeys(("deg", "arcmin"), "angle"),
    **dict.fromkeys(("kgm2", "kgcm2"), "inertia"),
    **dict.fromkeys(("w", "kw"), "power"),
    "nm": "torque",
    "j": "energy",
    "hz": "frequency",
    "c": "temperature",
    "percent": "share",
}

_LONGEST = 40
# In a text that is all in capitals, as MNM is, the letter case says nothing.
_MEGANEWTON = re.compile(r"(?<![A-Z])MN(?=[ ·・⋅*./_-]?m|[\])]?$)")
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_SIGNS = str.maketrans("º˚−–‐′’″”·・･⋅•∙×∕", "°°---''\"\"*******/")
_POWER_OF_TEN = r"10(?:\^\(?(?P<power>[-+]?\d\d?)\)?|(?P<minus>-\d\d?))|1?e(?P<e>[-+]?\d\d?)|(?P<plain>0[.,]0*1|10+)"
_SCALE_FIRST = re.compile(rf"[x*]? ?(?:{_POWER_OF_TEN})(?![\d/])[ *]*(?P<unit>.+)")
_SCALE_LAST = re.compile(rf"(?P<unit>.+?) ?[x*] ?(?:{_POWER_OF_TEN})")
_TERM = re.compile(r"([*/_]?)([^\d*/_^-]+)(?:\^?(-?[123]))?")
_BRACKETED = re.compile(r"(.*?)[\s_/,]*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|【(.*)】|〔(.*)〕)", re.DOTALL)
_FULL_WIDTH_BRACKETS = str.maketrans("［］（）", "[]()")


def casefolded(text: str) -> str:
    """Text in lower case and plain characters, as look-ups compare it. MN is spelt out, lest it be taken for mN.

    >>> casefolded("Torque  [MNm]"), casefolded("TORQUE [MNM]")
    ('torque [meganewtonm]', 'torque [mnm]')
    """
    return " ".join(_MEGANEWTON.sub("meganewton", normalize("NFKC", text[:300])).casefold().split())


def _folded(text: str) -> str:
    """A unit's spelling as look-ups compare it. Raised digits become a power first, or 10³ would read as 103."""
    return casefolded(_RAISED.sub(r"^\g<0>", text.translate(_SIGNS))).translate(_SIGNS)


def _by_spelling(table: dict[Quantity, list[tuple[str, float, str]]]) -> dict[str, list[Unit]]:
    found: dict[str, list[Unit]] = {}
    for quantity, rows in table.items():
        for symbol, factor, others in rows:
            for spelling in (_folded(symbol), *others.split()):
                found.setdefault(spelling, []).append(Unit(symbol, quantity, factor))
    return found


_WORD_UNITS = _by_spelling(_WORDS)
_WHOLE_UNITS = _by_spelling(_WHOLE)


@lru_cache(maxsize=1024)
def units_spelt(text: str) -> tuple[Unit, ...]:
    """Every reading of a spelling, one for each quantity. Text that is no unit has none.

    >>> [(unit.symbol, unit.quantity) for unit in units_spelt("lbs")], units_spelt("axis 1")
    ([('lb', 'mass'), ('lbf', 'force')], ())
    """
    if len(text) > _LONGEST:
        return ()
    spelling = _folded(text)
    if scaled := _SCALE_FIRST.fullmatch(spelling) or _SCALE_LAST.fullmatch(spelling):
        power = scaled["power"] or scaled["minus"] or scaled["e"]
        scale = float(f"1e{power}" if power else scaled["plain"].replace(",", "."))
        return tuple(
            Unit(f"×{scale:g} {unit.symbol}", unit.quantity, unit.factor * scale, scale=scale)
            for unit in _unscaled(scaled["unit"])
            if unit.quantity != "temperature"
        )
    return _unscaled(spelling)


def find_unit(text: str, quantity: Quantity) -> Unit | None:
    """The unit that a spelling is, in a column of this quantity.

    >>> find_unit("in-lbs", "torque").symbol, find_unit("oz-in-s²", "inertia").symbol, find_unit("mm", "mass")
    ('in·lbf', 'ozf·in·s²', None)
    """
    return next((unit for unit in units_spelt(text) if unit.quantity == quantity), None)


def convert(figure: float, given: Unit, wanted: Unit) -> float:
    """A figure in another unit. It is rounded to 14 digits, so that 14 in is 355.6 mm and not a hair less.

    >>> convert(14, find_unit("in", "length"), field_unit("stroke_mm"))
    355.6
    """
    if same_unit(given, wanted):
        return figure
    value = (figure * given.factor + given.offset - wanted.offset) / wanted.factor
    return round(value, 10) if given.offset != wanted.offset else float(f"{value:.14g}")


def same_unit(one: Unit, other: Unit) -> bool:
    return one.quantity == other.quantity and one.offset == other.offset and isclose(one.factor, other.factor)


def split_field(name: str) -> NameAndUnit:
    """A field's name, parted from its unit.

    >>> split_field("move.speed_mm_s"), split_field("safety_factor")
    (NameAndUnit(name='move.speed', unit='mm_s'), NameAndUnit(name='safety_factor', unit=''))
    """
    suffix = next((suffix for suffix in _SUFFIXES if name.endswith(f"_{suffix}")), "")
    return NameAndUnit(name.removesuffix(f"_{suffix}") if suffix else name, suffix)


@lru_cache(maxsize=1024)
def field_unit(name: str) -> Unit | None:
    """The unit that a field's name ends in."""
    suffix = split_field(name).unit
    return find_unit(suffix, _SUFFIXES[suffix]) if suffix else None


def split_heading(heading: str) -> NameAndUnit:
    """A heading, parted from what stands in brackets at its end. That may be a unit, or a remark.

    >>> split_heading("Payload\\n[lb]"), split_heading("速度（m/min）")
    (NameAndUnit(name='Payload', unit='lb'), NameAndUnit(name='速度', unit='m/min'))
    """
    found = _BRACKETED.fullmatch(heading[:300].translate(_FULL_WIDTH_BRACKETS).strip())
    return NameAndUnit(found[1], found[found.lastindex or 0].strip()) if found else NameAndUnit(heading.strip(), "")


def heading_units(heading: str) -> Iterator[NameAndUnit]:
    """Each way to read a heading as a name and a unit, in brackets or as its last words. The longest unit is first.

    >>> [tuple(each) for each in heading_units("speed_m_min")], [tuple(each) for each in heading_units("J / kg cm²")]
    ([('speed', 'm_min'), ('speed_m', 'min')], [('J', 'kg cm²')])
    """
    bracketed = split_heading(heading)
    if bracketed.unit:
        if units_spelt(bracketed.unit):
            yield bracketed
        return
    text = bracketed.name[:300]
    for gap in re.finditer(r"(?:\s+in)?[\s_,/]+|\s+|(?<=[^\x00-\u2fff])(?=[!-~])|(?<=\w)(?=[%°])", text):
        if gap.start() and units_spelt(unit := text[gap.end() :]):
            yield NameAndUnit(text[: gap.start()], unit)


def heading_unit(heading: str, quantity: Quantity) -> Unit | None:
    """The unit of this quantity that a heading ends in.

    >>> heading_unit("Torque (oz·in)", "torque").symbol, heading_unit("speed_m_min", "time")
    ('ozf·in', None)
    """
    longest = next(heading_units(heading), None)
    return None if longest is None else find_unit(longest.unit, quantity)


def _unscaled(spelling: str) -> tuple[Unit, ...]:
    spelling = re.sub(r"arc[ ._-]+(?=min|sec)", "arc", spelling.rstrip("."))
    spelling = re.sub(r"[ _]per[ _]|\.? ?/ ?|毎|每", "/", spelling)
    spelling = re.sub(r"(?<=[^\d^])-(?=\d)", "^-", spelling)
    spelling = re.sub(r"(?:[ .*]|-(?!\d))+", "*", spelling)
    temperatures = [unit for unit, others in _TEMPERATURES if spelling in others.split()]
    found: dict[Quantity, list[Unit]] = {}
    for unit in (*_products(spelling), *_WHOLE_UNITS.get(spelling, ()), *temperatures):
        found.setdefault(unit.quantity, []).append(unit)
    return tuple(first for first, *others in found.values() if all(same_unit(first, other) for other in others))


def _products(spelling: str) -> Iterator[Unit]:
    """The readings of words with signs between them. An underscore may multiply or divide."""
    terms = list(_TERM.finditer(spelling))
    if not 0 < len(terms) <= 4 or terms[0][1] or "".join(term[0] for term in terms) != spelling:
        return
    choices = [
        [
            [(unit, sign * (int(term[3] or 1) if place == len(words) else 1)) for place, unit in enumerate(words, 1)]
            for words in _joined_words(term[2])
            for sign in {"/": (-1,), "_": (1, -1)}.get(term[1], (1,))
        ]
        for term in terms
    ]
    for reading in product(*choices):
        powers = [power for term in reading for power in term]
        dimension, factor = Counter[str](), 1.0
        for unit, power in powers:
            dimension[unit.quantity] += power
            factor *= unit.factor**power
        # Words that cancel, as in m·m/m, are no unit that a person writes.
        if all(power * dimension[unit.quantity] > 0 for unit, power in powers) and sum(
            abs(power) for _, power in powers
        ) == sum(map(abs, dimension.values())):
            yield from (Unit(_symbol(powers), quantity, factor) for quantity, each in _PRODUCTS if each == dimension)


def _joined_words(word: str, most: int = 3) -> Iterator[tuple[Unit, ...]]:
    """A word, or the words that people run together: Nm, kgcm, ozins, ftlb."""
    yield from ((unit,) for unit in _WORD_UNITS.get(word, ()))
    cuts = [cut for cut in range(1, len(word)) if most > 1 and word[:cut] in _WORD_UNITS]
    for cut in cuts:
        for first, rest in product(_WORD_UNITS[word[:cut]], _joined_words(word[cut:], most - 1)):
            quantities = [unit.quantity for unit in (first, *rest)]
            if (
                quantities in (["force", "length"], ["mass", "length"], ["force", "length", "time"])
                or (first.symbol in ("in", "ft") and [unit.symbol for unit in rest] in (["lbf"], ["ozf"]))
                or (quantities == ["length", "time"] and rest[0].symbol == "s")
            ):
                yield first, *rest


def _symbol(powers: list[tuple[Unit, int]]) -> str:
    signed = (f"{'·' if power > 0 else '/'}{unit.symbol}{' ²³'[abs(power) - 1].strip()}" for unit, power in powers)
    return "".join(signed).removeprefix("·").replace("rev/min", "r/min")
