"""The catalog's tables as a user fills them: their columns, keys and rules, read from the database itself."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from axisfit.catalog.build import schema_in, tables_made_by
from axisfit.catalog.motors import MOTOR
from axisfit.files.tables.fields import Field, Kind, column_key
from axisfit.series import ALL_SERIES

Query = Callable[[str], list[tuple[Any, ...]]]

_KINDS: dict[str, Kind] = {"DOUBLE": "number", "INTEGER": "integer", "BIGINT": "integer", "BOOLEAN": "boolean"}
_WORDS = {
    r"regexp_full_match\((\w+), (.*)\)": r"\1 matches \2",
    r"CAST\(([^()]+) AS \w+\)": r"\1",
    r"length\((\w+)\)": r"the length of \1",
    r"\(([^(),]+)\) = \(": r"\1 exactly when (",
    r" IS NOT NULL": " is given",
    r" IS NULL": " is blank",
    r" BETWEEN (\S+) AND ": r" is between \1 and ",
    r" IN ": " is one of ",
    r" <= ": " is at most ",
    r" >= ": " is at least ",
    r" < ": " is below ",
    r" > ": " is above ",
    r" (!=|<>) ": " is not ",
    r" = ": " is ",
    r" AND ": " and ",
    r" OR ": " or ",
    r"(?<=\d)\.0\b": "",
    r'"': "",
}


class Parent(NamedTuple):
    """A foreign key."""

    columns: list[str]
    table: str
    parent_columns: list[str]


# A fit may name a part of any series, which no foreign key can express. These tables come last.
_FIT_TARGETS = {
    "gearhead_fits": Parent(["gearhead"], "series_gearheads", ["model"]),
    "actuator_fits": Parent(["series", "frame"], "series_actuators", ["series", "frame"]),
    "motor_listings": Parent(["series"], "series", ["id"]),
}

# A blank here would say that the part has no such limit, and its check would be left out.
_NEEDED = {("da_flanges", "clamp_torque_nm")}


class Rule(NamedTuple):
    """A CHECK constraint."""

    sql: str
    columns: list[str]

    def in_words(self) -> str:
        """
        >>> Rule("(ratio BETWEEN 1 AND 10000.0)", ["ratio"]).in_words()
        'ratio is between 1 and 10000'
        """
        text = self.sql[1:-1] if self.sql.startswith("(") and self.sql.endswith(")") else self.sql
        for pattern, words in _WORDS.items():
            text = re.sub(pattern, words, text)
        return re.sub(r"(?<![\w)])\(([^(),]* is [^(),]*)\)", r"\1", text)


@dataclass
class TableSchema:
    name: str
    fields: dict[str, Field] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    keys: list[list[str]] = field(default_factory=list)
    parents: list[Parent] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)

    @property
    def holds_parts(self) -> bool:
        """Whether each row is a part of its own, and not more about a part."""
        return ["model"] in self.keys and not any("model" in parent.columns for parent in self.parents)


def own_tables(query: Query) -> dict[str, TableSchema]:
    """The tables that take a user's rows, parents first: those of parts, those that keys join to them, and screw ends.

    The others hold a method's constants, speak of the vendors' catalogs, or are of a series that takes no own rows.
    """
    open_to_users = _tables_open_to_users()
    tables = {name: table for name, table in _all_tables(query).items() if name in open_to_users}
    links = [{table.name, parent.table} for table in tables.values() for parent in table.parents]
    joined = {name for name, table in tables.items() if table.holds_parts or name == "screw_ends"}
    while more := {name for link in links if link & joined for name in link & tables.keys()} - joined:
        joined |= more
    ordered: dict[str, TableSchema] = {}

    def add(name: str) -> None:
        if name in joined:
            joined.remove(name)
            for parent in tables[name].parents:
                add(parent.table)
            ordered[name] = tables[name]

    for name in sorted(tables, key=_FIT_TARGETS.__contains__):
        add(name)
    for name, parent in _FIT_TARGETS.items():
        ordered[name].parents.append(parent)
    return ordered


def _tables_open_to_users() -> set[str]:
    """The motors' tables, and those of each series that takes own rows."""
    open_series = [series for series in ALL_SERIES if series.takes_own_rows]
    folders = {MOTOR.tables, *(series.tables for series in open_series)}
    schemas = [schema_in(folder) for folder in folders if folder is not None]
    schemas += [series.own_table.schema for series in open_series if series.own_table is not None]
    return set(tables_made_by("\n".join(schemas)))


def _all_tables(query: Query) -> dict[str, TableSchema]:
    tables: dict[str, TableSchema] = {}
    for name, column, sql_type, nullable, default in query(
        "SELECT table_name, column_name, data_type, is_nullable, column_default FROM duckdb_columns() "
        "SEMI JOIN duckdb_tables() USING (table_oid) WHERE database_name = 'parts' ORDER BY table_name, column_index"
    ):
        table = tables.setdefault(name, TableSchema(name))
        required = (not nullable and default is None and column != "source") or (name, column) in _NEEDED
        table.fields[column] = Field(_KINDS.get(sql_type, "text"), {}, required=required)
        table.types[column] = sql_type
        if default is not None:
            table.defaults[column] = default
    for name, kind, sql, columns, parent, parent_columns in query(
        "SELECT table_name, constraint_type, expression, constraint_column_names, referenced_table, "
        "referenced_column_names FROM duckdb_constraints() WHERE database_name = 'parts' ORDER BY constraint_index"
    ):
        table = tables[name]
        if kind in ("PRIMARY KEY", "UNIQUE"):
            table.keys.append(columns)
        elif kind == "FOREIGN KEY":
            table.parents.append(Parent(columns, parent, parent_columns))
        elif kind == "CHECK":
            table.rules.append(Rule(sql, list(dict.fromkeys(columns))))
            if listed := re.fullmatch(r"""\("?\w+"? IN \(('.*')\)\)""", sql):
                table.fields[columns[0]].choices.update((column_key(word), word) for word in listed[1].split("'")[1::2])
    return tables
