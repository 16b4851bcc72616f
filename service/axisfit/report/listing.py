"""Any object of a request or a result, as rows of label, value and unit, and as tables."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup, escape

from axisfit.report.figures import DIGITS, INPUT_DIGITS, number
from axisfit.report.labels import label_and_unit, path_label

MAX_ROWS = 40
"""A longer list is cut here, and the sheet says so."""

Fields = Mapping[str, Any]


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


def listing(fields: Fields, digits: int = DIGITS) -> Listing:
    found = Listing({"": []})
    _add(found, fields, [], digits)
    if not found.groups[""]:
        del found.groups[""]
    return found


def _add(found: Listing, fields: Fields, path: list[str], digits: int) -> None:
    group, group_unit = path_label(path)
    for name, value in fields.items():
        if isinstance(value, Mapping):
            _add(found, value, [*path, name], digits)
        elif isinstance(value, list | tuple) and value and all(isinstance(item, Mapping) for item in value):
            found.tables.append(table(path_label([*path, name])[0], value, digits))
        else:
            text, unit = label_and_unit(name)
            found.groups.setdefault(group, []).append(_row(text, value, unit or group_unit, digits))


def assumption(given: Fields) -> Row:
    text, unit = path_label(given["pointer"].split("/")[1:])
    return _row(text, given["value"], unit, DIGITS, given.get("note"))


def given_row(path: list[str], value: object) -> Row:
    text, unit = path_label(path)
    return _row(text, value, unit, INPUT_DIGITS)


def _row(text: str, value: object, unit: str, digits: int, note: str | None = None) -> Row:
    return Row(text, cell(value, digits), "" if value is None or isinstance(value, str) else unit, note)


def table(caption: str, items: Sequence[Fields], digits: int = DIGITS) -> Table:
    shown = items[:MAX_ROWS]
    # The fullest row has the fields in their own order.
    names = list(dict.fromkeys(name for item in sorted(shown, key=len, reverse=True) for name in item))
    columns = [Column(*label_and_unit(name), _style(name, shown)) for name in names]
    return Table(caption, columns, [[cell(item.get(name), digits) for name in names] for item in shown], len(items))


def _style(name: str, items: Sequence[Fields]) -> str:
    """A code that broke at a hyphen could be copied without it."""
    if name in ("model", "order_code"):
        return "code"
    return "number" if any(type(item.get(name)) in (int, float) for item in items) else "text"


def cell(value: object, digits: int = DIGITS) -> Markup:
    """Any value, as HTML.

    >>> print(cell([True, 0.5, "<b>"]))
    yes, 0.5, &lt;b&gt;
    """
    if isinstance(value, bool):
        return Markup("yes" if value else "no")
    if value is None or isinstance(value, int | float):
        return number(value, digits)
    if isinstance(value, Mapping):
        pairs = ((*label_and_unit(name), cell(item, digits)) for name, item in value.items())
        return Markup("; ").join(Markup("{0} {2} {1}").format(*pair) for pair in pairs)
    if isinstance(value, list | tuple):
        text = Markup(", ").join(cell(item, digits) for item in value[:MAX_ROWS]) or Markup("none")
        return text + f", and {len(value) - MAX_ROWS} more" if len(value) > MAX_ROWS else text
    return escape(value)


def without(fields: Fields, names: Collection[str]) -> Fields:
    return {name: value for name, value in fields.items() if name not in names}
