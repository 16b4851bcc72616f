"""The own-parts table that follows from a kind's record: a column for each field that holds one number or word."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple, TypeVar

from msgspec import NODEFAULT, Meta, inspect

from axisfit.catalog.kinds import PartKind
from axisfit.catalog.parts import Part
from axisfit.catalog.series import CUSTOM, Convert, OwnPart, OwnTable, SeriesDefinition

P = TypeVar("P", bound=Part)

_SQL_TYPES: dict[type, str] = {
    inspect.StrType: "VARCHAR",
    inspect.FloatType: "DOUBLE",
    inspect.IntType: "INTEGER",
    inspect.BoolType: "BOOLEAN",
}
_SMALLEST = 1e-12
"""The least that a number without bounds of its own may be, so that a formula can divide by it."""

WORDS = Meta(extra={"words": True})
"""Marks a tuple of names that has a column too. In its cell, spaces, commas or semicolons separate the names."""


class _Column(NamedTuple):
    name: str
    sql: str
    nullable: bool
    holds_words: bool = False


def own_series(kind: PartKind[P], method: object = None, check: Callable[[P], None] | None = None) -> SeriesDefinition:
    """The series of a company's own parts of this kind, which are judged by `method`.

    A number must be above 0, unless its field has a lower bound of its own. `check` raises an `InputError` for a part
    whose figures contradict each other, with the column as its pointer: `/static_load_n`.
    """
    columns = list(_columns(kind))
    read_row = partial(_read_row, kind, columns, check)
    table = OwnTable(lambda database: read_row, _schema(kind, columns))
    return SeriesDefinition(CUSTOM, None, kind.record, method, kind=kind, own_table=table, takes_own_rows=True)


def _read_row(
    kind: PartKind[P],
    columns: list[_Column],
    check: Callable[[P], None] | None,
    row: Mapping[str, Any],
    convert: Convert,
) -> OwnPart:
    """A column that a file of an earlier release lacks counts as blank."""
    figures: dict[str, Any] = dict.fromkeys(column.name for column in columns if column.nullable)
    figures |= {name: value for name, value in row.items() if value is not None}
    for column in columns:
        if column.holds_words and column.name in figures:
            figures[column.name] = re.findall(r"[^\s,;]+", figures[column.name])
    source = figures.pop("source")
    part = convert(figures | {"series": CUSTOM, "sources": [source]}, kind.record)
    if check is not None:
        check(part)
    return OwnPart(part, part)


def _schema(kind: PartKind[Part], columns: list[_Column]) -> str:
    definitions = ["model VARCHAR PRIMARY KEY", *(column.sql for column in columns), "source VARCHAR NOT NULL"]
    listed = ", ".join(f'"{name}"' for name in kind.summary.__struct_fields__ if name != "series")
    return (
        f"CREATE TABLE {kind.plural} ({', '.join(definitions)});\n"
        f"CREATE VIEW custom_{kind.list_table} AS SELECT {listed}, '{CUSTOM}' AS series FROM {kind.plural};"
    )


def _columns(kind: PartKind[Part]) -> Iterator[_Column]:
    record = inspect.type_info(kind.record)
    assert isinstance(record, inspect.StructType)
    for field in record.fields:
        if field.name in ("model", "series", "sources"):
            continue
        if isinstance(field.type, inspect.Metadata) and field.type.extra == WORDS.extra:
            yield _Column(field.name, f'"{field.name}" VARCHAR', nullable=False, holds_words=True)
            continue
        members = _members(field.type)
        values = [member for member in members if not isinstance(member, inspect.NoneType)]
        nullable = len(values) < len(members)
        sql = _definition(field.name, values[0]) if len(values) == 1 else None
        if sql is None:
            if field.required:
                raise TypeError(f"{kind.record.__name__}.{field.name} fits no column, so it needs a default.")
            continue
        if field.default not in (NODEFAULT, None):
            sql += f" DEFAULT {_literal(field.default)}"
        elif not nullable:
            sql += " NOT NULL"
        yield _Column(field.name, sql, nullable)


def _members(info: inspect.Type) -> list[inspect.Type]:
    """The types that a field may have, without their descriptions."""
    if isinstance(info, inspect.Metadata):
        return _members(info.type)
    if isinstance(info, inspect.UnionType):
        return [member for each in info.types for member in _members(each)]
    return [info]


def _definition(name: str, info: inspect.Type) -> str | None:
    """A column's name, type and rule in SQL, or None for a field that holds more than one value."""
    if isinstance(info, inspect.LiteralType):
        sql_type = "VARCHAR" if isinstance(info.values[0], str) else "INTEGER"
        return f'"{name}" {sql_type} CHECK ("{name}" IN ({", ".join(map(_literal, info.values))}))'
    if type(info) not in _SQL_TYPES:
        return None
    definition = f'"{name}" {_SQL_TYPES[type(info)]}'
    if isinstance(info, inspect.FloatType | inspect.IntType) and info.ge is None and info.gt is None:
        return f'{definition} CHECK ("{name}" > 0) CHECK ("{name}" >= {_SMALLEST})'
    return definition


def _literal(value: object) -> str:
    return "'{}'".format(value.replace("'", "''")) if isinstance(value, str) else str(value)
