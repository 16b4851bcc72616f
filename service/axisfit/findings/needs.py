"""What would settle an unverified candidate: its unknown checks' needs, gathered by field."""

from collections.abc import Callable, Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from math import inf, sqrt

from axisfit.findings.check import Check, Need
from axisfit.findings.check_ids import ASKED_FOR_BY
from axisfit.stopping import checkpoint

_SMALLEST: dict[str | None, float] = {"h": 1e-3, "N·m": 1e-4, "N": 1e-2, "r/min": 1e-4, "mm": 1e-2, "kg·m²": 1e-10}
"""The least rating that a request takes."""

RANGE_FOLLOWS = "Its range follows once the other figures are in."
_UP, _DOWN = Context(prec=4, rounding=ROUND_CEILING), Context(prec=4, rounding=ROUND_FLOOR)
_NO_RANGE = "No figure here lets every check pass."


def needs_of(checks: Iterable[Check], otherwise: str = "/models") -> list[Need]:
    """One need for each field, with the range that suits every check. `otherwise` is where to choose another part.

    >>> from axisfit.findings.check import ruling
    >>> light, heavy = Need("/rotor", max=3.14159), Need("/rotor", min=0.123456, max=7)
    >>> needs_of([ruling("a", "unknown", "", None, light), ruling("b", "unknown", "", None, heavy)])
    [Need(pointer='/rotor', min=0.1235, max=3.141, value=None, unit=None, note=None)]
    """
    by_pointer: dict[str, list[Need]] = {}
    for check in checks:
        if check.status == "unknown":
            for need in check.needs or (Need(ASKED_FOR_BY.get(check.id, otherwise), note=check.note),):
                by_pointer.setdefault(need.pointer, []).append(need)
    return [_together(pointer, needs) for pointer, needs in by_pointer.items()]


def _together(pointer: str, needs: list[Need]) -> Need:
    if len(needs) == 1 and needs[0].min is None and needs[0].max is None:
        return needs[0]
    least = max([need.min or 0.0 for need in needs])
    most = min([inf if need.max is None else need.max for need in needs])
    unit = next((need.unit for need in needs if need.unit), None)
    note = " ".join(dict.fromkeys(need.note for need in needs if need.note)) or None
    if any(need.note and (need.min, need.max, need.value) == (None, None, None) for need in needs):
        return Need(pointer, unit=unit, note=note)
    least = least and max(least, _SMALLEST.get(unit, 0.0))
    if least > most:
        return Need(pointer, unit=unit, note=_NO_RANGE)
    low, high = _rounded(least, _UP), _rounded(most, _DOWN)
    if low > high:
        low, high = least, most
    return Need(pointer, low or None, None if high == inf else high, needs[0].value, unit, note)


def _rounded(figure: float, digits: Context) -> float:
    """To four digits, after the float's own noise is gone."""
    return figure if figure in (0, inf) else float(digits.create_decimal(f"{figure:.12g}"))


def in_words(need: Need) -> str:
    """The field's own name, with its range.

    >>> in_words(Need("/gearhead/rated_torque_nm", 64.0213, 95, unit="N·m")), in_words(Need("/efficiency"))
    ('rated_torque_nm from 64.03 to 95 N·m', 'efficiency')
    """
    need = _together(need.pointer, [need])
    low = "" if need.min is None else f" {'of at least' if need.max is None else 'from'} {need.min:g}"
    high = "" if need.max is None else f" {'to' if low else 'of at most'} {need.max:g}"
    unit = f" {need.unit}" if need.unit and (low or high) else ""
    return need.pointer.rpartition("/")[2] + low + high + unit


def edge(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    """Between a positive figure that holds and one that does not, the last that holds, to a part in 5000.

    >>> round(edge(lambda x: x * x <= 2, 0.1, 100), 3)
    1.414
    """
    while not 0.9998 < inside / outside < 1.0002:
        checkpoint()
        middle = sqrt(inside * outside)
        if holds(middle):
            inside = middle
        else:
            outside = middle
    return inside
