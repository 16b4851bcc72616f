"""Read-only access to a catalog file."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

import duckdb
import msgspec

from axisfit.errors import CatalogError

FORMAT_VERSION = 3

_OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
"""Settings that keep DuckDB from downloading anything."""

# By default DuckDB keeps the memory that a query has freed, which would add 25 MB to each worker.
_READING = {
    "threads": 1,
    "temp_directory": "",
    "allocator_flush_threshold": "1MB",
    "allocator_bulk_deallocation_flush_threshold": "1MB",
}

T = TypeVar("T")


def connect(settings: dict[str, Any]) -> duckdb.DuckDBPyConnection:
    """A connection to an empty database in memory, which downloads nothing and prints nothing.

    In some processes DuckDB would draw a progress bar on standard output during a slow query. The setting belongs to
    the connection, so `duckdb.connect` does not take it.
    """
    connection = duckdb.connect(config=_OFFLINE | settings)
    connection.execute("SET enable_progress_bar = false")
    return connection


def bundled_path() -> Path:
    """The catalog that ships with axisfit: at the top of a checkout, or inside an installed wheel."""
    package = Path(__file__).resolve().parent
    checkout = package.parents[2]
    in_checkout = package.parents[1].name == "service" and (checkout / "pyproject.toml").is_file()
    return (checkout if in_checkout else package) / "catalog.duckdb"


def default_path() -> Path:
    """The file named by `AXISFIT_CATALOG`, or the bundled one."""
    return Path(os.environ.get("AXISFIT_CATALOG") or bundled_path())


class Database:
    """An open catalog file. Each query has its own cursor, so threads may share it.

    `version` is a hash of every table's rows. Working it out reads the whole file, so damage shows at once.
    `row_counts` has the number of rows that were read from each table.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.row_counts: dict[str, int] = {}
        if not path.is_file():
            raise CatalogError(f"There is no catalog file at {path}. `axisfit catalog build` makes one.")
        try:
            # An attached file is read afresh; duckdb.connect(path) would reuse an older open copy.
            self._connection = connect(_READING)
            literal = str(path).replace("'", "''")
            self._connection.execute(f"ATTACH '{literal}' AS parts (READ_ONLY, TYPE duckdb)")
            self._connection.execute("SET enable_external_access = false")
            self.format_version = self._read_format()
            self._tables = self.tables()
            self.version = self._hash_rows()
        except duckdb.Error as error:
            raise CatalogError(f"{path} is damaged, or is not an axisfit catalog: {error}") from error

    def query(self, sql: str, parameters: Sequence[object] = ()) -> list[tuple[Any, ...]]:
        with self._connection.cursor() as cursor:
            cursor.execute("USE parts")
            return cursor.execute(sql, parameters).fetchall()

    def records(self, record: type[T], sql: str, parameters: Sequence[object] = ()) -> list[T]:
        """The rows of a query as records, whose fields are the query's columns."""
        return self._decoded(record, self.query(f"SELECT to_json(record) FROM ({sql}) AS record", parameters))

    def parts_of(self, record: type[T], series: str, view: str) -> list[T]:
        """A series' parts, in the order of their models. A file of an earlier format has them only in their view."""
        if not self.has("part_records"):
            return self.records(record, f'FROM "{view}" ORDER BY model')
        rows = self.query("SELECT record FROM part_records WHERE series = ? ORDER BY model", [series])
        return self._decoded(record, rows)

    def _decoded(self, record: type[T], rows: list[tuple[Any, ...]]) -> list[T]:
        try:
            return [msgspec.json.decode(text, type=record) for (text,) in rows]
        except msgspec.DecodeError as error:
            raise CatalogError(f"{self.path} holds a bad {record.__name__}: {error}") from error

    def has(self, table: str) -> bool:
        """Whether the file has a table. One of an earlier format lacks some."""
        return table in self._tables

    def rows_of(self, table: str, columns: str) -> list[tuple[Any, ...]]:
        """The rows of a table, or none if the file lacks it."""
        return self.query(f"SELECT {columns} FROM {table} ORDER BY ALL") if self.has(table) else []

    def dicts(self, table: str) -> list[dict[str, Any]]:
        """The rows of a table by their columns' names, or none if the file lacks it."""
        return self.records(dict, f"FROM {table} ORDER BY ALL") if self.has(table) else []

    def tables(self) -> list[str]:
        sql = "SELECT table_name FROM duckdb_tables() WHERE database_name = 'parts' ORDER BY 1"
        return [name for (name,) in self.query(sql)]

    def close(self) -> None:
        self._connection.close()

    def _read_format(self) -> int:
        [(found,)] = self.query("SELECT max(version) FROM catalog_format")
        if found is None or found < 1:
            raise CatalogError(f"{self.path} states no catalog format version.")
        if found > FORMAT_VERSION:
            raise CatalogError(
                f"{self.path} has catalog format {found}, and this axisfit reads up to {FORMAT_VERSION}. "
                "Upgrade axisfit, or build the file again with this one."
            )
        return int(found)

    def _hash_rows(self) -> str:
        digest = hashlib.sha256()
        for table in self._tables:
            name = table.replace('"', '""')
            found = self._connection.execute(f'SELECT to_json(record) FROM parts.main."{name}" AS record').fetchall()
            rows = sorted(text for (text,) in found)
            self.row_counts[table] = len(rows)
            digest.update("\n".join([table, *rows, ""]).encode())
        return digest.hexdigest()[:16]
