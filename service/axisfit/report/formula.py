"""The text of a step of working, typeset with subscripts, powers, roots and bars."""

import re

from markupsafe import Markup, escape

from axisfit.report.figures import DIGITS, INPUT_DIGITS, number

_TOKEN = re.compile(r"\d+(?:\.\d+)?(?:e[+-]?\d+)?|[^\W\d]\w*|.", re.DOTALL)
_UPRIGHT = {"min", "max", "π", "Σ"}


def typeset(text: str) -> Markup:
    """A formula in the notation of `findings.working.step`. Anything else in it stays as text.

    >>> print(typeset("abs(T_1)^(10/3) / 4e-05"))
    |<var>T</var><sub>1</sub>|<sup>10/3</sup> / (4×10<sup>−5</sup>)
    """
    return _run(_TOKEN.findall(text))


def shortened(numbers: str) -> str:
    """A step's numbers, to the sheet's digits. A subtraction keeps them all, since its result may rest on the last.

    >>> shortened("21.0084 × 119"), shortened("21.0084 − 21")
    ('21.01 × 119', '21.0084 − 21')
    """
    if " − " in numbers or " - " in numbers or "+ (-" in numbers:
        return numbers
    return _TOKEN.sub(lambda token: f"{float(token[0]):.{DIGITS}g}" if token[0][0].isdecimal() else token[0], numbers)


def _run(tokens: list[str]) -> Markup:
    parts, place = [], 0
    while place < len(tokens):
        token = tokens[place]
        place += 1
        if token in ("abs", "sqrt", "^") and (end := _closing(tokens, place)):
            form = {"abs": "|{}|", "sqrt": "√({})", "^": "<sup>{}</sup>"}[token]
            parts.append(Markup(form).format(_run(tokens[place + 1 : end])))
            place = end + 1
        elif token == "^" and place < len(tokens):
            parts.append(Markup("<sup>{}</sup>").format(_atom(tokens[place])))
            place += 1
        elif _has_power_of_ten(token) and _binds_tighter(tokens, place - 1):
            parts.append(Markup("({})").format(_atom(token)))
        else:
            parts.append(_atom(token))
    return Markup().join(parts)


def _closing(tokens: list[str], start: int) -> int | None:
    """The place of the bracket that closes one which opens at `start`."""
    if tokens[start : start + 1] != ["("]:
        return None
    depth = 0
    for place in range(start, len(tokens)):
        depth += (tokens[place] == "(") - (tokens[place] == ")")
        if depth == 0:
            return place
    return None


def _has_power_of_ten(token: str) -> bool:
    return token[0].isdecimal() and "×" in _atom(token)


def _binds_tighter(tokens: list[str], place: int) -> bool:
    """Whether a product here needs brackets: as a divisor, or as the base of a power."""
    before = "".join(tokens[max(0, place - 2) : place]).rstrip()
    return before.endswith("/") or tokens[place + 1 : place + 2] == ["^"]


def _atom(token: str) -> Markup:
    if token[0].isdecimal():
        return number(float(token), INPUT_DIGITS)
    if token == "-":
        return Markup("−")
    if not token[0].isalpha() or token in _UPRIGHT:
        return escape(token)
    if token[:-1] in ("sin", "cos", "tan"):
        return Markup("{} <var>{}</var>").format(token[:-1], token[-1])
    base, _, index = token.partition("_")
    if not index and len(token) == 2 and not (token.isalpha() and token.isupper()):
        base, index = token[0], token[1]  # Some vendors write K1 and Td.
    return Markup("<var>{}</var><sub>{}</sub>" if index else "<var>{}</var>").format(base, index)
