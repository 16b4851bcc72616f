"""Builds a catalog file from the CSV tables.

A folder of tables holds a `schema.sql` and CSV files. A CSV file's name is its table's name, and
tables are filled in the order in which they are made, so a key exists before a row refers to it.
"""

import csv
import errno
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

import duckdb

from axisfit.atomic_write import atomic_write
from axisfit.catalog.database import FORMAT_VERSION, Database, connect
from axisfit.catalog.kinds import PartKind
from axisfit.catalog.motors import MOTOR
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Part
from axisfit.catalog.series import SeriesDefinition, kinds_of
from axisfit.errors import CatalogError


def build(
    target: Path,
    all_series: Sequence[SeriesDefinition],
    *,
    prepare: Callable[[duckdb.DuckDBPyConnection], None] | None = None,
    extend: Callable[[duckdb.DuckDBPyConnection], None] | None = None,
    verify: Callable[[Path], None] | None = None,
) -> None:
    """Write these series, and the motors, to `target`, whole or not at all.

    `prepare` sees the tables while they are empty. `extend` may add rows once the bundled ones are in. `verify` may
    refuse the finished file before it takes the place of the old one.
    """
    try:
        with atomic_write(target) as draft:
            with _writing(draft) as connection:
                files = _make_tables(connection, all_series)
                if prepare is not None:
                    prepare(connection)
                _fill(connection, files)
                if extend is not None:
                    extend(connection)
                _work_out_views(connection)
                for kind in kinds_of(all_series):
                    _make_list(connection, kind, all_series)
                _store_records(connection)
            if verify is not None:
                verify(draft)
    except OSError as error:
        raise CatalogError(f"Cannot write {target}: {error.strerror}.") from error


@contextmanager
def _writing(draft: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """A connection to a new file. After the block the file is closed, and has been read back.

    The block is one transaction, so that no fault of the disk can pass for a bad row. DuckDB closes a file without a
    word if it cannot finish it, and would read what is missing from its log. So the log goes before the file is read.
    """
    draft.touch(exist_ok=False)  # The system says better than DuckDB why a folder takes no file.
    draft.unlink()
    try:
        with connect({"threads": 1}) as connection:
            literal = str(draft).replace("'", "''")
            with _on_disk():
                connection.execute(f"ATTACH '{literal}' AS parts (BLOCK_SIZE 16384, STORAGE_VERSION 'v1.0.0')")
            connection.execute("USE parts; BEGIN")
            yield connection
            tables = connection.execute("SELECT table_name FROM duckdb_tables() WHERE database_name = 'parts'")
            counting = " UNION ALL ".join(f"SELECT '{name}', count(*) FROM {name}" for (name,) in tables.fetchall())
            counts = dict(connection.execute(counting).fetchall())
            with _on_disk():
                connection.execute("COMMIT; CHECKPOINT parts")
    finally:
        for log in draft.parent.glob(f"{draft.name}.*"):
            log.unlink()
    with _on_disk(), closing(Database(draft)) as saved:
        if saved.row_counts != counts:
            raise CatalogError("Rows are missing.")


@contextmanager
def _on_disk() -> Iterator[None]:
    try:
        yield
    except (duckdb.Error, CatalogError) as error:
        raise OSError(errno.EIO, "the file did not reach the disk whole. The disk may be full") from error


def schema_in(folder: Path) -> str:
    return (folder / "schema.sql").read_text(encoding="utf-8")


def tables_made_by(sql: str) -> list[str]:
    return re.findall(r"^CREATE TABLE (\w+)", sql, re.MULTILINE)


def _make_tables(connection: duckdb.DuckDBPyConnection, all_series: Sequence[SeriesDefinition]) -> list[Path]:
    """Make the empty tables. Returns their CSV files, in the order in which to load them."""
    of_kinds = [kind.tables for kind in kinds_of(all_series) if kind.tables is not None]
    of_series = sorted(series.tables for series in all_series if series.tables is not None)
    folders = list(dict.fromkeys([*of_kinds, *of_series]))
    own_tables = [series.own_table.schema for series in all_series if series.own_table is not None]
    sql = "\n".join([*map(schema_in, [Path(__file__).parent, *folders]), *own_tables])
    connection.execute(sql)
    connection.execute("INSERT INTO catalog_format VALUES (?)", [FORMAT_VERSION])
    tables = tables_made_by(sql)
    files = [file for folder in folders for file in sorted(folder.glob("*.csv"))]
    for file in files:
        if file.stem not in tables:
            raise CatalogError(f"{file} belongs to no table.")
    return sorted(files, key=lambda file: tables.index(file.stem))


def _fill(connection: duckdb.DuckDBPyConnection, files: Sequence[Path]) -> None:
    for file in files:
        with file.open(encoding="utf-8", newline="") as text:
            columns = dict.fromkeys(next(csv.reader(text)), "VARCHAR")
        try:
            connection.execute(
                f"INSERT INTO {file.stem} BY NAME SELECT * FROM read_csv("
                "?, columns = ?, header = true, auto_detect = false, quote = '\"', escape = '\"')",
                [str(file), columns],
            )
        except duckdb.Error as error:
            raise CatalogError(f"{file}: {error}") from error


def _work_out_views(connection: duckdb.DuckDBPyConnection) -> None:
    """Copy each series' view to a temporary table, `<view>_rows`, for both the lists and the records to read."""
    for (view,) in connection.execute("SELECT DISTINCT parts_view FROM series").fetchall():
        connection.execute(f"CREATE TEMP TABLE {view}_rows AS FROM {view}")


def _store_records(connection: duckdb.DuckDBPyConnection) -> None:
    """Keep each part as its series' view gives it. Working the views out again would double the time to start."""
    connection.execute("CREATE TABLE part_records (series VARCHAR, model VARCHAR, record VARCHAR)")
    for series, view in connection.execute("SELECT id, parts_view FROM series ORDER BY id").fetchall():
        select = f"SELECT ?, model, to_json(part) FROM {view}_rows AS part ORDER BY model"
        connection.execute(f"INSERT INTO part_records {select}", [series])


def _make_list(
    connection: duckdb.DuckDBPyConnection, kind: PartKind[Part], all_series: Sequence[SeriesDefinition]
) -> None:
    """Make the table that the kind's list is read from, with a row for each part of each series."""
    of_kind = [series for series in all_series if series.kind is kind]
    views = connection.execute("SELECT parts_view FROM series WHERE kind = ? ORDER BY id", [kind.name]).fetchall()
    columns = ", ".join(f'"{name}"' for name in kind.summary.__struct_fields__)
    sources = ["motor_parts"] if kind is MOTOR else [f"{view}_rows" for (view,) in views]
    selects = [f"SELECT {columns} FROM {source}" for source in sources]
    selects += [f"FROM custom_{kind.list_table}" for series in of_kind if series.own_table is not None]
    if selects:
        connection.execute(f"CREATE TABLE {kind.list_table} AS {' UNION ALL BY NAME '.join(selects)} ORDER BY model")
        _replace_namesakes(connection, kind, {series.id for series in of_kind if series.takes_own_rows})


def _replace_namesakes(connection: duckdb.DuckDBPyConnection, kind: PartKind[Part], with_own_rows: set[str]) -> None:
    """An own part takes the place of a bundled part of the same name, if that part's series takes no own rows.

    So a company's folder keeps building, and means the same, when a release adds the parts that it lists.
    """
    rows = connection.execute(f"SELECT series, model FROM {kind.list_table} ORDER BY ALL").fetchall()
    holders: dict[str, str] = {}
    for series, model in sorted(rows, key=lambda row: row[0] not in with_own_rows):
        if (holder := holders.get(fold(model))) is None:
            holders[fold(model)] = series
        elif holder in with_own_rows and series not in with_own_rows:
            connection.execute("INSERT INTO replaced_parts VALUES (?, ?)", [series, model])
            connection.execute(f"DELETE FROM {kind.list_table} WHERE series = ? AND model = ?", [series, model])
        else:
            raise CatalogError(f"The series {holder} and {series} both have the {kind.name} {model}.")
