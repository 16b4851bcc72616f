"""Any object of a request or a result, as rows of label, value and unit, and as tables."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from markupsafe import Markup, escape

from axisfit.report.figures import DIGITS, INPUT_DIGITS, number
from axisfit.report.labels import label, label_and_unit, path_label, unit_of
from axisfit.report.units import SI, Units

MAX_ROWS = 40
"""A longer list is cut here, and the sheet says so."""

CONVERTED_DIGITS = 6
"""A figure that was typed in inch or pound units has no more digits. More would show the conversion's noise."""

Fields = Mapping[str, Any]

_CHOICE = re.compile(r"[a-z]+(_[a-z0-9]+)+")
_CALLERS_TEXT = re.compile(r"name|models?|title|frame|sheet|\w+_column|motor|gearhead|actuator|coupling|screw|rail")
"""Fields whose text is the caller's own. Any other text like `fixed_free` is one of the contract's choices."""


@dataclass(frozen=True)
class Row:
    label: str
    value: Markup
    unit: str
    note: str | None = None


@dataclass(frozen=True)
class Column:
    label: str
    unit: str
    style: str


@dataclass(frozen=True)
class Table:
    """The first rows of a list of `count` objects."""

    caption: str
    columns: list[Column]
    rows: list[list[Markup]]
    count: int


@dataclass(frozen=True)
class Listing:
    """Rows under the name of the object that holds them, and a table for each list of objects."""

    groups: dict[str, list[Row]] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)


def listing(fields: Fields, units: Units, digits: int = DIGITS) -> Listing:
    found = Listing({"": []})
    _add(found, fields, [], units, digits)
    if not found.groups[""]:
        del found.groups[""]
    return found


def _add(found: Listing, fields: Fields, path: list[str], units: Units, digits: int) -> None:
    group, group_unit = path_label(path)
    for name, value in fields.items():
        if isinstance(value, Mapping):
            _add(found, value, [*path, name], units, digits)
        elif isinstance(value, list | tuple) and value and all(isinstance(item, Mapping) for item in value):
            found.tables.append(table(path_label([*path, name])[0], value, units, digits))
        else:
            text, unit = label_and_unit(name)
            found.groups.setdefault(group, []).append(_row(name, text, value, unit or group_unit, units, digits))


def assumption(given: Fields, text: str, units: Units) -> Row:
    """`text` is the label of the field that it is about."""
    path = given["pointer"].split("/")
    row = _row(path[-1], text, given["value"], path_label(path[1:])[1], units, DIGITS)
    return replace(row, note=given.get("note"))


def given_row(path: list[str], value: object, units: Units) -> Row:
    text, unit = path_label(path)
    return _row(path[-1], text, value, unit, units, INPUT_DIGITS)


def _row(name: str, text: str, value: object, unit: str, units: Units, digits: int) -> Row:
    shown_unit = "" if value is None or isinstance(value, str) else units.name(unit)
    return Row(text, cell(value, digits, units, name, unit), shown_unit)


def table(caption: str, items: Sequence[Fields], units: Units, digits: int = DIGITS) -> Table:
    shown = items[:MAX_ROWS]
    # The fullest row has the fields in their own order.
    names = list(dict.fromkeys(name for item in sorted(shown, key=len, reverse=True) for name in item))
    columns = [Column(label(name), units.name(unit_of(name)), _style(name, shown)) for name in names]
    rows = [[cell(item.get(name), digits, units, name) for name in names] for item in shown]
    return Table(caption, columns, rows, len(items))


def _style(name: str, items: Sequence[Fields]) -> str:
    """A code that broke at a hyphen could be copied without it."""
    if name in ("model", "order_code"):
        return "code"
    return "number" if any(type(item.get(name)) in (int, float) for item in items) else "text"


def cell(value: object, digits: int = DIGITS, units: Units = SI, name: str = "", unit: str = "") -> Markup:
    """Any value of the field `name`, as HTML. `unit` is for a field whose name has none of its own.

    >>> print(cell([True, 0.5, "<b>"]))
    yes, 0.5, &lt;b&gt;
    """
    if isinstance(value, bool):
        return Markup("yes" if value else "no")
    if value is None:
        return number(None)
    if isinstance(value, int | float):
        unit = unit_of(name) or unit
        return number(units.value(value, unit), min(digits, CONVERTED_DIGITS) if units.converts(unit) else digits)
    if isinstance(value, Mapping):
        pairs = ((label(key), cell(item, digits, units, key), units.name(unit_of(key))) for key, item in value.items())
        return Markup("; ").join(Markup("{} {} {}").format(*pair) for pair in pairs)
    if isinstance(value, list | tuple):
        text = Markup(", ").join(cell(item, digits, units, name, unit) for item in value[:MAX_ROWS]) or Markup("none")
        return text + f", and {len(value) - MAX_ROWS} more" if len(value) > MAX_ROWS else text
    is_choice = name in ("type", "drive") or (_CHOICE.fullmatch(str(value)) and not _CALLERS_TEXT.fullmatch(name))
    return escape(label(str(value)) if is_choice else value)


def without(fields: Fields, names: Collection[str]) -> Fields:
    return {name: value for name, value in fields.items() if name not in names}
