"""Filtered, sorted and paged lists of parts, which DuckDB runs."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from msgspec import convert

from axisfit.catalog.database import Database
from axisfit.catalog.kinds import PartKind
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Part


def list_page(
    database: Database,
    kind: PartKind[Part],
    *,
    equal: Mapping[str, Sequence[str]],
    low: Mapping[str, float],
    high: Mapping[str, float],
    text: str | None,
    model: str | None,
    sort: str,
    offset: int,
    limit: int,
    own: Mapping[str, Part] = MappingProxyType({}),
) -> list[Part]:
    """The summaries of the parts that match every filter. A part that is in `own` comes as the record it has there.

    `text` is searched for in the model and the kind's `exact` columns. `model` is a further match for it, such as the
    model behind an order code. Only the kind's own names reach the SQL; a caller's values go in as parameters.
    """
    if not database.has(kind.list_table):
        return []
    conditions = ["true"]
    values: list[Any] = []
    for column in kind.exact:
        if column in equal:
            conditions.append(f'list_contains(?::VARCHAR[], "{column}")')
            values.append(equal[column])
    for name, column in kind.ranges.items():
        for bounds, operator in ((low, ">="), (high, "<=")):
            if name in bounds:
                conditions.append(f'"{column}" {operator} ?')
                values.append(bounds[name])
    if text is not None:
        searched = ", ".join(f'"{column}"' for column in ("model", *kind.exact))
        folded = f"replace(upper(concat_ws('|', {searched})), ' ', '')"
        within = f"contains(translate({folded}, 'ΑΒ-', 'AB'), translate(?, 'ΑΒ-', 'AB'))"
        conditions.append(f"({within} OR model = ?)")
        values += [fold(text), model or ""]
    direction = "DESC" if sort.startswith("-") else "ASC"
    order = f'"{kind.sorts[sort.removeprefix("-")]}" {direction} NULLS LAST, model'
    sql = f"FROM {kind.list_table} WHERE {' AND '.join(conditions)} ORDER BY {order} LIMIT ? OFFSET ?"
    rows = database.records(dict, sql, [*values, limit, offset])
    return [own.get(row["model"]) or convert(row, kind.summary) for row in rows]
