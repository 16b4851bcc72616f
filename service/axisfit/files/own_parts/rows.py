"""Reads a folder of a user's own tables into typed rows."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from axisfit.catalog.names import fold
from axisfit.errors import CatalogError, InputError, nearest, quoted
from axisfit.files.own_parts.schema import TableSchema
from axisfit.files.tables.cells import Cell, ReadOptions
from axisfit.files.tables.fields import column_key
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.table import Table
from axisfit.files.tables.values import Column, Conversion, field_value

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


def read_rows(
    file: Path, schema: TableSchema, options: ReadOptions, faults: list[str], notes: list[str]
) -> Iterator[OwnRow]:
    """The rows of a file that can be read. What is wrong with the others is added to `faults`.

    The units that were converted, and the columns that were passed over, are added to `notes`.
    """
    named = f"The table {schema.name}"
    try:
        with file.open("rb") as stream:
            vocabulary = Vocabulary(schema.fields, f"{named} has no such column.", missing=f"{named} also needs")
            table = Table(stream, vocabulary, options)
            conversions: list[Conversion] = []
            for line, cells, fault in table.rows():
                if fault is not None:
                    faults.append(f"{file}, line {line}: {fault}")
                    continue
                values = dict.fromkeys(schema.fields)
                try:
                    for column in table.layouts.at(line).columns:
                        values[column.name] = _value(cells[column.place], column, schema, table.numbers, conversions)
                except ValueError as error:
                    faults.append(f"{file}, line {line}, column {column.name}: {error}")
                    continue
                if "source" in values:
                    values["source"] = values["source"] or file.name
                yield OwnRow(file, line, values)
            notes += (f"{file}: {note}" for note in _notes(table, conversions))
    except InputError as error:
        for each in error.faults:
            line_part = "" if each.row is None else f", line {each.row}"
            column_part = "" if each.column is None else f", column {quoted(each.column)}"
            faults.append(f"{file}{line_part}{column_part}: {each.detail}")
    except OSError as error:
        faults.append(f"{file}: {error.strerror}.")


def _notes(table: Table, conversions: list[Conversion]) -> Iterator[str]:
    if converted := dict.fromkeys(f"{each.column.name} from {each.unit.symbol}" for each in conversions):
        yield f"converted {', '.join(converted)}."
    if remarks := dict.fromkeys(quoted(remark.heading) for layout in table.layouts.each for remark in layout.remarks):
        yield f"passed over {', '.join(remarks)}, as remarks."


def _check_name(model: str, schema: TableSchema) -> None:
    if not any(map(str.isalnum, model)) or _SUM_ROW.fullmatch(model):
        raise ValueError(f"{quoted(model)} is no part's name. Remove the row.")
    if schema.name == "motors" and not re.fullmatch(r"[^\s*?]{1,60}", model):
        raise ValueError(f"{quoted(model)} cannot name a motor: use at most 60 characters, with no space, * or ?.")


def _value(cell: Cell, column: Column, schema: TableSchema, numbers: Numbers, conversions: list[Conversion]) -> Any:
    name, field = column.name, column.field
    if cell == "":
        if field.required:
            raise ValueError("The cell is blank, and needs a value.")
        return None
    value = field_value(cell, column, numbers, conversions)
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
