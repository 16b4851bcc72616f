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
from axisfit.catalog.actuators import ActuatorSummary
from axisfit.catalog.couplings import CouplingSummary
from axisfit.catalog.database import FORMAT_VERSION, OFFLINE, Database
from axisfit.catalog.gearheads import GearheadSummary
from axisfit.catalog.motors import MotorSummary
from axisfit.catalog.parts import Part
from axisfit.errors import CatalogError

MOTOR_TABLES = Path(__file__).with_name("motor_tables")

SUMMARIES: dict[str, type[Part]] = {
    "gearhead": GearheadSummary,
    "actuator": ActuatorSummary,
    "coupling": CouplingSummary,
    "motor": MotorSummary,
}
"""For each kind of part, the columns of its list, which the table `<kind>_list` holds."""


def build(
    target: Path,
    folders: Sequence[Path],
    *,
    extend: Callable[[duckdb.DuckDBPyConnection], None] | None = None,
    verify: Callable[[Path], None] | None = None,
) -> None:
    """Write the series in `folders`, and the motors, to `target`, whole or not at all.

    `extend` may add rows once the bundled ones are in. `verify` may refuse the finished file before it
    takes the place of the old one.
    """
    try:
        with atomic_write(target) as draft:
            with _writing(draft) as connection:
                _fill(connection, [*folders, MOTOR_TABLES])
                if extend is not None:
                    extend(connection)
                _make_lists(connection)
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
        with duckdb.connect(config=OFFLINE | {"threads": 1}) as connection:
            literal = str(draft).replace("'", "''")
            with _on_disk():
                connection.execute(f"ATTACH '{literal}' AS parts (BLOCK_SIZE 16384, STORAGE_VERSION 'v1.0.0')")
            connection.execute("USE parts; BEGIN")
            yield connection
            tables = connection.execute("SELECT table_name FROM duckdb_tables() WHERE database_name = 'parts'")
            counting = "SELECT " + ", ".join(f"(SELECT count(*) FROM {name})" for (name,) in tables.fetchall())
            counts = connection.execute(counting).fetchall()
            with _on_disk():
                connection.execute("COMMIT; CHECKPOINT parts")
    finally:
        for log in draft.parent.glob(f"{draft.name}.*"):
            log.unlink()
    with _on_disk(), closing(Database(draft)) as saved:
        if saved.query(counting) != counts:
            raise CatalogError("Rows are missing.")


@contextmanager
def _on_disk() -> Iterator[None]:
    try:
        yield
    except (duckdb.Error, CatalogError) as error:
        raise OSError(errno.EIO, "the file did not reach the disk whole. The disk may be full") from error


def _fill(connection: duckdb.DuckDBPyConnection, folders: Sequence[Path]) -> None:
    schemas = [Path(__file__).with_name("schema.sql"), *(folder / "schema.sql" for folder in folders)]
    sql = "\n".join(schema.read_text(encoding="utf-8") for schema in schemas)
    connection.execute(sql)
    connection.execute("INSERT INTO catalog_format VALUES (?)", [FORMAT_VERSION])
    tables = re.findall(r"^CREATE TABLE (\w+)", sql, re.MULTILINE)
    files = [file for folder in folders for file in sorted(folder.glob("*.csv"))]
    for file in files:
        if file.stem not in tables:
            raise CatalogError(f"{file} belongs to no table.")
    for file in sorted(files, key=lambda file: tables.index(file.stem)):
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


def _make_lists(connection: duckdb.DuckDBPyConnection) -> None:
    views = connection.execute("SELECT kind, parts_view FROM series ORDER BY id").fetchall()
    views.append(("motor", "motor_parts"))
    for kind, summary in SUMMARIES.items():
        columns = ", ".join(summary.__struct_fields__)
        selects = [f"SELECT {columns} FROM {view}" for view_kind, view in views if view_kind == kind]
        if connection.execute("FROM duckdb_views() WHERE view_name = ?", [f"custom_{kind}_list"]).fetchall():
            selects.append(f"FROM custom_{kind}_list")
        if selects:
            connection.execute(f"CREATE TABLE {kind}_list AS {' UNION ALL BY NAME '.join(selects)} ORDER BY model")
