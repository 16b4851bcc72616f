"""Reads a folder of a user's own tables into typed rows."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from axisfit.catalog.names import fold
from axisfit.errors import CatalogError, InputError, nearest, quoted
from axisfit.files.own_parts.schema import TableSchema
from axisfit.files.tables.cells import Cell, ReadOptions
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.table import Table, column_key
from axisfit.files.tables.values import field_value

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_LARGEST = {"number": 1e12, "integer": 2**31 - 1}
_LONGEST_MODEL = 100
_LONGEST_TEXT = 1000
_SUM_ROW = re.compile(r"(?:(?:grand |sub)?totals?|sum|summe|gesamt|[合総总小][計计]):?", re.IGNORECASE)


class OwnRow(NamedTuple):
    """`values` has every column of the row's table; a blank is None."""

    file: Path
    line: int
    values: dict[str, Any]

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"


def table_files(folder: Path, tables: Mapping[str, TableSchema]) -> list[tuple[str, Path]]:
    """Each file in the folder and below it, after its table. Any other file that may be meant as a table is refused."""
    if not folder.is_dir():
        raise CatalogError(f"There is no folder at {folder}.")
    found = []
    for file in sorted(folder.rglob("*")):
        if not file.is_file() or _is_no_table(file.relative_to(folder)):
            continue
        name = column_key(file.stem)
        if name not in tables:
            near = nearest(name, tables) or list(tables)
            raise CatalogError(f"{file}: no table of parts has this name. Nearest: {', '.join(near)}.")
        if file.suffix.lower() not in _SUFFIXES:
            raise CatalogError(f"{file}: save this table as one of {', '.join(_SUFFIXES)}.")
        found.append((name, file))
    if not found:
        raise CatalogError(f"{folder} holds no table. `axisfit catalog template` writes some to fill in.")
    return found


def _is_no_table(file: Path) -> bool:
    """Notes, data sheets, an earlier catalog, and what editors and file managers leave behind."""
    hidden = any(part.startswith((".", "~$", "__MACOSX")) for part in file.parts)
    other = file.suffix.lower() in (".md", ".pdf", ".duckdb", ".db", ".ini", ".bak")
    return hidden or other or file.stem.lower() == "readme"


def read_rows(file: Path, schema: TableSchema, options: ReadOptions, faults: list[str]) -> Iterator[OwnRow]:
    """The rows of a file that can be read. What is wrong with the others is added to `faults`."""
    try:
        with file.open("rb") as stream:
            table = Table(stream, schema.fields.__contains__, options)
            columns = _columns(table, schema)
            table.settle_numbers([place for name, place in columns.items() if schema.fields[name].kind in _LARGEST])
            for line, cells, fault in table.rows():
                if fault is not None:
                    faults.append(f"{file}, line {line}: {fault}")
                    continue
                values = dict.fromkeys(schema.fields)
                try:
                    for name, place in columns.items():
                        values[name] = _value(cells[place], name, schema, table.numbers)
                except ValueError as error:
                    faults.append(f"{file}, line {line}, column {name}: {error}")
                    continue
                if "source" in values:
                    values["source"] = values["source"] or file.name
                yield OwnRow(file, line, values)
    except InputError as error:
        line_part = "" if error.fault.row is None else f", line {error.fault.row}"
        column_part = "" if error.fault.column is None else f", column {quoted(error.fault.column)}"
        faults.append(f"{file}{line_part}{column_part}: {error.fault.detail}")
    except OSError as error:
        faults.append(f"{file}: {error.strerror}.")


def _columns(table: Table, schema: TableSchema) -> dict[str, int]:
    columns = {key: place for place, key in enumerate(table.keys) if key and not key.startswith("#")}
    for key, place in columns.items():
        if key not in schema.fields:
            detail = f"The table {schema.name} has no such column. To keep a column of notes, start its heading with #."
            raise InputError("", detail, nearest(key, schema.fields), table.header_row, table.headings[place])
    if missing := [name for name, field in schema.fields.items() if field.required and name not in columns]:
        raise InputError("", f"The table {schema.name} also needs {', '.join(missing)}.", row=table.header_row)
    return columns


def _check_name(model: str, schema: TableSchema) -> None:
    if not any(map(str.isalnum, model)) or _SUM_ROW.fullmatch(model):
        raise ValueError(f"{quoted(model)} is no part's name. Remove the row.")
    if schema.name == "motors" and not re.fullmatch(r"[^\s*?]{1,60}", model):
        raise ValueError(f"{quoted(model)} cannot name a motor: use at most 60 characters, with no space, * or ?.")


def _value(cell: Cell, name: str, schema: TableSchema, numbers: Numbers) -> Any:
    field = schema.fields[name]
    if cell == "":
        if field.required:
            raise ValueError("The cell is blank, and needs a value.")
        return None
    value = field_value(cell, name, field, numbers)
    if isinstance(value, str):
        longest = _LONGEST_MODEL if name == "model" else _LONGEST_TEXT
        if len(value) > longest or "\0" in value or (name == "model" and not fold(value).isprintable()):
            raise ValueError(f"{quoted(value)} must be plain text of at most {longest} characters.")
        if name == "model":
            _check_name(value, schema)
        return fold(value) if name == "flange_code" else " ".join(value.split())
    if field.kind in _LARGEST and isinstance(value, int | float) and abs(value) > _LARGEST[field.kind]:
        raise ValueError(f"{value:g} is too large for any part.")
    return value
