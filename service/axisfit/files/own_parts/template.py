"""Tables for a user to fill with own parts: blank ones, or a bundled part's rows under a new name."""

from axisfit.catalog.names import fold
from axisfit.catalog.parts import Part
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, nearest, quoted
from axisfit.files.own_parts.schema import TableSchema, own_tables
from axisfit.files.tables.writers import Value
from axisfit.series import series_of

Tables = dict[str, tuple[list[str], list[list[Value]]]]
"""The headings and the rows of each table."""


def blank_tables(catalog: Catalog) -> Tables:
    return {name: (list(table.fields), []) for name, table in own_tables(catalog.database.query).items()}


def tables_like(catalog: Catalog, name: str) -> Tables:
    """The rows that are one part's alone, renamed `MY-…`. Their `source` is blank, for it is no longer the vendor."""
    models = {model: kind for kind in reversed(catalog.kinds) for model in catalog.named(kind)}
    model = next((model for model in models if fold(model) == fold(name)), None)
    if model is None:
        raise InputError("", f"No part is called {quoted(name)}.", nearest(fold(name), models))
    found: Tables = {}
    changes: dict[str, Value] = {"model": f"MY-{model}", "source": None, "aliases": None}
    tables = own_tables(catalog.database.query)
    for table in tables.values():
        of_part = any(parent.table in found and "model" in parent.columns for parent in table.parents)
        if table.holds_parts or (of_part and all(parent.table != "motors" for parent in table.parents)):
            rows = catalog.database.query(f"FROM {table.name} WHERE model = ? ORDER BY ALL", [model])
            if rows:
                changed = [[changes.get(*cell) for cell in zip(table.fields, row, strict=True)] for row in rows]
                found[table.name] = (list(table.fields), changed)
    kind = models[model]
    for own_table in (series.own_table for series in series_of(kind) if not found):
        if own_table is not None:
            part = catalog.named(kind)[model]
            found[kind.plural] = _flat_row(tables[kind.plural], part, {**own_table.cells_of(part), **changes})
    return found


def _flat_row(table: TableSchema, part: Part, changes: dict[str, Value]) -> tuple[list[str], list[list[Value]]]:
    """For a series that takes no own rows: the part's figures in the flat table of its kind."""
    return list(table.fields), [[changes.get(name, getattr(part, name, None)) for name in table.fields]]
