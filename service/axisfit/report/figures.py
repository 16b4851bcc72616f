"""Numbers as the sheet prints them. Rounding never makes a fail look like a pass."""

from decimal import Decimal

from markupsafe import Markup

DIGITS = 6
INPUT_DIGITS = 15
"""Enough to give back any number that a person typed."""

NONE = "—"

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def _split(value: float, digits: int) -> tuple[str, str | None]:
    """The rounded number, and its power of ten if it is too large or too small to write out."""
    mantissa, power = f"{value + 0.0:.{digits - 1}e}".split("e")
    if -4 < int(power) < 7:
        return f"{Decimal(f'{mantissa}e{power}').normalize():f}".replace("-", "−"), None
    return f"{Decimal(mantissa).normalize():f}".replace("-", "−"), str(int(power)).replace("-", "−")


def number(value: float | None, digits: int = DIGITS) -> Markup:
    """A number in HTML.

    >>> print(number(2291.6667), number(-4.86e-05), number(None))
    2291.67 −4.86×10<sup>−5</sup> —
    """
    if value is None:
        return Markup(NONE)
    mantissa, power = _split(value, digits)
    return Markup(mantissa if power is None else f"{mantissa}×10<sup>{power}</sup>")


def plain(value: float, digits: int = DIGITS) -> str:
    """A number as text, for a plot.

    >>> plain(2.5e8), plain(1e-6), plain(-0.0)
    ('2.5×10⁸', '10⁻⁶', '0')
    """
    mantissa, power = _split(value, digits)
    if power is None:
        return mantissa
    return f"{'' if mantissa == '1' else mantissa + '×'}10{power.translate(_RAISED)}"


def digits_apart(demand: float | None, limit: float | None, failed: bool) -> int:
    """The digits at which a failed check's demand and limit read differently.

    >>> digits_apart(100.00004, 100, True)
    8
    """
    if not failed or demand is None or limit is None:
        return DIGITS
    return next((n for n in range(DIGITS, 18) if _split(demand, n) != _split(limit, n)), DIGITS)


def percent(utilization: float | None, failed: bool) -> Markup:
    """A utilization to a tenth of a percent, or to as many places as show that a fail is over 100.

    >>> print(percent(0.9558, False), percent(1.0004, True))
    95.6 % 100.04 %
    """
    if utilization is None:
        return Markup(NONE)
    value = 100 * utilization
    if abs(value) >= 1e5:
        return number(value, 3) + " %"
    if 0 < value < 0.05:
        return Markup("&lt; 0.1 %")
    places = next((n for n in range(1, 13) if round(value, n) > 100), 1) if failed else 1
    return Markup(f"{value + 0.0:.{places}f} %".replace("-", "−"))
