"""Builds a catalog with a user's own parts in it, and says in plain words what is wrong with a row."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import msgspec

from axisfit.catalog.build import build
from axisfit.catalog.motors import name_key
from axisfit.catalog.names import fold
from axisfit.catalog.own_motors import make_way
from axisfit.errors import CatalogError, nearest, quoted
from axisfit.files.own_parts.checks import bundled_parts, motor_faults, part_faults, trial_faults
from axisfit.files.own_parts.rows import OwnRow, read_rows, table_files
from axisfit.files.own_parts.schema import Parent, TableSchema, own_tables
from axisfit.files.tables.cells import ReadOptions, cell_text
from axisfit.series import ALL_SERIES

_MOST_FAULTS = 20
_FIND_THE_ROW = "Build with fewer rows to find the one at fault."


class Built(NamedTuple):
    """Each table's count of own rows, and what was converted or passed over in reading them."""

    counts: dict[str, int]
    notes: list[str]


def build_with(target: Path, folders: Sequence[Path], options: ReadOptions) -> Built:
    """Write the bundled catalog and the tables in `folders` to `target`."""
    notes: list[str] = []
    added: dict[str, list[OwnRow]] = {}
    own_parts: dict[str, OwnRow] = {}
    tables: dict[str, TableSchema] = {}

    def read(connection: duckdb.DuckDBPyConnection) -> None:
        """A cell that cannot be read is refused before the bundled rows are loaded."""
        if not folders:
            return
        tables.update(own_tables(lambda sql: connection.execute(sql).fetchall()))
        files = [found for folder in folders for found in table_files(folder, tables)]
        faults: list[str] = []
        for name, table in tables.items():
            own_files = [file for of, file in files if of == name]
            if rows := [row for file in own_files for row in read_rows(file, table, options, faults, notes)]:
                added[name] = rows
        _refuse(faults)

    def extend(connection: duckdb.DuckDBPyConnection) -> None:
        if not added:
            return
        make_way(connection, (row.values for row in added.get("motors", ())))
        before = bundled_parts(connection)
        _name_fit_targets(connection)
        models = {
            name_key(model): f"the bundled {model}"
            for table in tables.values()
            if table.holds_parts
            for (model,) in connection.execute(f"SELECT model FROM {table.name}").fetchall()
        }
        for name, rows in added.items():
            if tables[name].holds_parts:
                _refuse(_taken_models(rows, models))
                own_parts.update((row.values["model"], row) for row in rows)
            _insert(connection, tables[name], rows)
        _refuse(motor_faults(added.get("motors", ())))
        _refuse(part_faults(connection, tables, added, own_parts, before))

    def verify(draft: Path) -> None:
        _refuse(trial_faults(draft, added, own_parts))

    try:
        build(target, ALL_SERIES, prepare=read, extend=extend, verify=verify)
    except duckdb.Error as error:
        raise CatalogError(f"The own rows do not make a catalog. {_FIND_THE_ROW}") from error
    return Built({name: len(rows) for name, rows in added.items()}, notes)


def _refuse(faults: Iterable[str]) -> None:
    if found := list(faults):
        more = [f"And {len(found) - _MOST_FAULTS:,} more."] if len(found) > _MOST_FAULTS else []
        raise CatalogError("\n".join(found[:_MOST_FAULTS] + more))


def _taken_models(rows: list[OwnRow], models: dict[str, str]) -> Iterator[str]:
    """Names are looked up in all series at once, so they must differ by more than letter case and hyphens."""
    for row in rows:
        names = [row.values["model"], *(row.values.get("aliases") or "").split()]
        for key, name in {name_key(name): name for name in reversed(names)}.items():
            if key in models:
                yield f"{row.place}: The name {quoted(name)} is a duplicate of {models[key]}. Give it one of its own."
            models.setdefault(key, f"{name} in {row.place}")


def _name_fit_targets(connection: duckdb.DuckDBPyConnection) -> None:
    """The views that stand as parents to the motors' fits."""
    series = connection.execute("SELECT kind, parts_view FROM series").fetchall()
    for kind in ("gearhead", "actuator"):
        selects = [f"SELECT model, series, frame FROM {view}" for each, view in series if each == kind]
        connection.execute(f"CREATE TEMP VIEW series_{kind}s AS {' UNION ALL '.join(selects)}")


def _insert(connection: duckdb.DuckDBPyConnection, table: TableSchema, rows: list[OwnRow]) -> None:
    """Add rows to a table. Each constraint is tried first, for the database would not say which row breaks it."""
    for name, sql in table.defaults.items():
        [(default,)] = connection.execute(f"SELECT ({sql})::{table.types[name]}").fetchall()
        for row in rows:
            if row.values[name] is None:
                row.values[name] = default
    _refuse(fault for parent in table.parents for fault in _orphans(connection, parent, rows))
    _refuse(dict(fault for key in table.keys for fault in _duplicates(connection, table, key, rows)).values())
    columns = ", ".join(f'"{name}"' for name in table.fields)
    shape = msgspec.json.encode([table.types | {"row_index": "INTEGER"}]).decode()
    data = msgspec.json.encode([row.values | {"row_index": index} for index, row in enumerate(rows)]).decode()
    try:
        connection.execute(
            f"CREATE OR REPLACE TEMP TABLE own_rows AS SELECT {columns}, row_index "
            f"FROM (SELECT unnest(from_json(?, '{shape}'), max_depth := 2))",
            [data],
        )
        _refuse(_broken_rules(connection, table, rows))
        connection.execute(f"INSERT INTO {table.name} BY NAME SELECT * EXCLUDE (row_index) FROM own_rows")
    except duckdb.Error as error:
        files = ", ".join(dict.fromkeys(str(row.file) for row in rows))
        raise CatalogError(f"{files}: The table {table.name} cannot take these rows. {_FIND_THE_ROW}") from error


def _folded(values: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(fold(value) if isinstance(value, str) else value for value in values)


def _select(connection: duckdb.DuckDBPyConnection, table: str, columns: list[str]) -> list[tuple[Any, ...]]:
    return connection.execute(f"""SELECT {", ".join(f'"{name}"' for name in columns)} FROM {table}""").fetchall()


def _shown(row: OwnRow, columns: Iterable[str]) -> str:
    def shown(value: Any) -> str:
        return "blank" if value is None else quoted(value) if isinstance(value, str) else cell_text(value)

    return ", ".join(f"{name} {shown(row.values[name])}" for name in columns)


def _orphans(connection: duckdb.DuckDBPyConnection, parent: Parent, rows: list[OwnRow]) -> Iterator[str]:
    """The rows that refer to nothing. The others take their parent's spelling."""
    known = {_folded(key): key for key in _select(connection, parent.table, parent.parent_columns)}
    count = 0
    for row in rows:
        key = [row.values[name] for name in parent.columns]
        if (spelling := known.get(_folded(key))) is not None:
            row.values.update(zip(parent.columns, spelling, strict=True))
        elif None not in key:
            count += 1
            named = count <= _MOST_FAULTS and isinstance(key[-1], str)
            near = nearest(key[-1], (each[-1] for each in known.values() if [*each[:-1]] == key[:-1])) if named else []
            hint = f" Nearest: {', '.join(near)}." if near else ""
            yield f"{row.place}: There is no row in {parent.table} with {_shown(row, parent.columns)}.{hint}"


def _duplicates(
    connection: duckdb.DuckDBPyConnection, table: TableSchema, key: list[str], rows: list[OwnRow]
) -> Iterator[tuple[str, str]]:
    holders = dict.fromkeys(map(_folded, _select(connection, table.name, key)), "the bundled catalog")
    for row in rows:
        values = _folded(row.values[name] for name in key)
        if values in holders and None not in values:
            yield row.place, f"{row.place}: A duplicate: {holders[values]} already has {_shown(row, key)}."
        holders.setdefault(values, row.place)


def _broken_rules(connection: duckdb.DuckDBPyConnection, table: TableSchema, rows: list[OwnRow]) -> Iterator[str]:
    if not table.rules:
        return
    broken = ", ".join(f"({rule.sql}) IS FALSE" for rule in table.rules)
    sql = f"SELECT row_index, list_position([{broken}], true) AS rule FROM own_rows WHERE rule > 0 ORDER BY row_index"
    for index, position in connection.execute(sql).fetchall():
        row, rule = rows[index], table.rules[position - 1]
        yield f"{row.place}: The row has {_shown(row, rule.columns)}, and the rule is that {rule.in_words()}."
