"""A blank table of cases for a calculation."""

from collections.abc import Iterator, Mapping
from typing import Any

from axisfit.files.tables.fields import request_fields
from axisfit.files.tables.writers import Format, Value, document, table_row
from axisfit.sizing.calculation import Calculation

_NO_COLUMNS = ("explain", "sheet", "saved_parts")
"""Fields that change nothing in a table of results."""

_ROOM = {"segments": 4, "moves": 2, "peak_curve": 3, "rated_curve": 3}
"""How many items of a list get columns, where one would not do."""


def flattened(data: Any, path: str = "") -> Iterator[tuple[str, Value]]:
    """A request's values by their headings.

    >>> dict(flattened({"models": ["A", "B"], "load": {"segments": [{"torque_nm": 5}]}}))
    {'models': 'A; B', 'load.segments.0.torque_nm': 5}
    """
    if isinstance(data, list) and not any(isinstance(item, Mapping) for item in data):
        yield path, "; ".join(map(str, data))
    elif isinstance(data, Mapping | list):
        for step, item in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from flattened(item, f"{path}.{step}" if path else str(step))
    else:
        yield path, data


def template(calculation: Calculation[Any, Any], format: Format, *, examples: bool = False) -> Iterator[bytes]:
    """A table with a column for every field, and room in its lists. `examples` fills a row for each example."""
    cases = [{"id": title, **dict(flattened(case))} for title, case in calculation.examples.items() if examples]
    request: type = calculation.request
    fields = request_fields(request)
    paths = [path for path in fields if not path.endswith(".0") and path.split(".")[0] not in _NO_COLUMNS]
    for name, count in _ROOM.items():
        if item := [path for path in paths if f".{name}.0." in path]:
            end = paths.index(item[-1]) + 1
            paths[end:end] = [path.replace(".0.", f".{index}.") for index in range(1, count) for path in item]
    headings = list(dict.fromkeys(["id", *paths, *(heading for case in cases for heading in case)]))
    rows = (table_row(format, map(case.get, headings)) for case in cases)
    return document(format, headings, rows, ["id", *(path for path, field in fields.items() if field.kind == "text")])
