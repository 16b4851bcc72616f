"""A formula with its numbers put in, as a calculation sheet prints it."""

import re
from collections.abc import Iterable
from decimal import ROUND_DOWN, Context

from msgspec import Struct

MAX_TERMS = 10
"""A sum over more segments than this is printed as its total."""

_SYMBOL = re.compile(r"[^\W\d]\w*")


class Step(Struct, frozen=True):
    """One line of working. `numbers` is `formula` with its numbers put in, and comes to `value`."""

    name: str
    symbol: str
    formula: str
    numbers: str
    value: float | None
    unit: str
    source: str


class Point(Struct, frozen=True):
    """A torque at a speed."""

    speed_rpm: float
    torque_nm: float


def step(name: str, equation: str, value: float | None, unit: str, source: str, /, **symbols: float) -> Step:
    """A step from `symbol = formula`, which is written with + − × / ^ π sqrt abs min max.

    The tests work out `numbers` and compare it with `value`, so a printed formula cannot differ from the code.

    >>> step("Moment", "M = F × L / 1000", 60.0, "N·m", "formula 4", F=1200, L=50).numbers
    '1200 × 50 / 1000'
    """
    symbol, formula = equation.split(" = ", 1)
    numbers = _SYMBOL.sub(lambda name: figure(symbols[name[0]]) if name[0] in symbols else name[0], formula)
    return Step(name, symbol, formula, numbers, value, unit, source)


def rounded_down(limit: float) -> str:
    """A limit to four digits, and never above itself.

    >>> rounded_down(45 / 33), rounded_down(10.8)
    ('1.363', '10.8')
    """
    return f"{float(Context(prec=4, rounding=ROUND_DOWN).create_decimal(limit * (1 + 1e-9))):g}"


def figure(number: float) -> str:
    """A number to six digits, in brackets if it is negative."""
    return f"({number:.6g})" if number < 0 else f"{number:.6g}"


def summed(terms: Iterable[str]) -> str:
    return " + ".join(terms) or "0"
