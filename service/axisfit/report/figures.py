"""Numbers as the sheet prints them. Rounding never makes a fail look like a pass."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from markupsafe import Markup

DIGITS = 4
INPUT_DIGITS = 15
"""Enough to give back any number that a person typed."""

WRITTEN = 7
"""A number of more digits before its point gets a power of ten."""

NONE = "—"

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def _split(value: float, digits: int, written: int = WRITTEN) -> tuple[str, str | None]:
    """The rounded number, and its power of ten if it is too large or too small to write out."""
    mantissa, power = f"{value + 0.0:.{digits - 1}e}".split("e")
    if -4 < int(power) < written:
        return f"{Decimal(f'{mantissa}e{power}').normalize():f}".replace("-", "−"), None
    return f"{Decimal(mantissa).normalize():f}".replace("-", "−"), str(int(power)).replace("-", "−")


def number(value: float | None, digits: int = DIGITS) -> Markup:
    """A number in HTML.

    >>> print(number(2291.6667), number(-4.86e-05), number(None))
    2292 −4.86×10<sup>−5</sup> —
    """
    if value is None:
        return Markup(NONE)
    mantissa, power = _split(value, digits)
    return Markup(mantissa if power is None else f"{mantissa}×10<sup>{power}</sup>")


def plain(value: float, digits: int = DIGITS, written: int = WRITTEN) -> str:
    """A number as text, for a plot.

    >>> plain(2.5e8), plain(1e-6), plain(-0.0)
    ('2.5×10⁸', '10⁻⁶', '0')
    """
    mantissa, power = _split(value, digits, written)
    if power is None:
        return mantissa
    return f"{'' if mantissa == '1' else mantissa + '×'}10{power.translate(_RAISED)}"


def span(low: float | None, high: float | None) -> Markup:
    """A range that may be open at one end. It is rounded inward, so all that it prints is inside it.

    >>> print(span(1.23411, 5.6789), "|", span(None, 2.9999e-5), "|", span(1.00001, 1.00002))
    from 1.24 to 5.67 | at most 2.99×10<sup>−5</sup> | from 1.00001 to 1.00002
    """
    for digits in range(DIGITS - 1, 18):
        least = None if low is None else rounded(low, digits, ROUND_CEILING)
        most = None if high is None else rounded(high, digits, ROUND_FLOOR)
        if least is None or most is None or least <= most:
            break
    if least is None or most is None:
        return Markup("at most {}" if least is None else "at least {}").format(number(least or most or 0.0, digits))
    if least == most:
        return number(most, digits)
    if (power := _split(most, digits)[1]) is not None and least >= most / 1000:
        least /= 10.0 ** int(power.replace("−", "-"))  # Both ends share the power of ten.
    return Markup("from {} to {}").format(number(least, digits), number(most, digits))


def rounded(value: float, digits: int, way: str) -> float:
    """To so many significant digits. `way` is one of the `decimal` module's ways to round."""
    return float(Context(prec=digits, rounding=way).create_decimal(repr(value)))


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
