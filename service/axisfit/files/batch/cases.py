"""The cases of a batch, from lines of JSON or from the rows of a table.

Opening a file checks all that concerns the file as a whole. What is left can cost only its own case. An entry and
its reader can be sent to another process.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import IO, Annotated, Any, NamedTuple

import msgspec
from msgspec.structs import replace

from axisfit.errors import InputError, MalformedError, TooLargeError, nearest, quoted
from axisfit.files.tables.cells import ReadOptions, Row, cell_text
from axisfit.files.tables.encoding import Encoding, detect_encoding, text_lines
from axisfit.files.tables.fields import Field, Path, find_field, nearest_fields, split_path
from axisfit.files.tables.numbers import Numbers, decimal_mark
from axisfit.files.tables.table import Table
from axisfit.files.tables.values import field_value
from axisfit.files.tables.workbook import is_workbook
from axisfit.sizing.decoding import parse_json
from axisfit.sizing.engine import CALCULATIONS, Engine, find_calculation

MAX_ID = 500

CaseId = Annotated[str, msgspec.Meta(max_length=MAX_ID)] | int | float | None
Entry = tuple[int, str] | Row
"""A line or a row, with its number first."""


class Case(msgspec.Struct, gc=False):
    """A case, filled in as far as it could be read."""

    id: CaseId = None
    calculation: str = ""
    request: Any = None


class _Line(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    request: msgspec.Raw
    id: CaseId = None
    calculation: str | None = None


class _IdAlone(msgspec.Struct, gc=False):
    id: CaseId = None


_decode_line = msgspec.json.Decoder(_Line).decode
_decode_id = msgspec.json.Decoder(_IdAlone).decode


class LineReader(NamedTuple):
    """Reads lines of JSON. `calculation` serves the lines that name none."""

    calculation: str | None
    encoding: Encoding

    def read(self, engine: Engine, entry: Any, case: Case) -> None:
        text = entry[1]
        if doubt := self.encoding.doubt(text):
            raise MalformedError("", doubt)
        try:
            line = _decode_line(text)
        except (msgspec.DecodeError, RecursionError) as error:
            try:
                case.id = _decode_id(text).id
            except (msgspec.DecodeError, RecursionError):
                case.id = None
            if isinstance(error, msgspec.ValidationError):
                detail = f"A line is an object with `id`, `calculation` and `request`. {str(error)[:200]}."
                raise InputError("", detail) from None
            raise MalformedError("", f"The line is not JSON: {str(error).removeprefix('JSON is ')}.") from None
        case.id = line.id
        if text.count('"request"') > 1 or text.count('"calculation"') > 1:
            parse_json(text.encode())  # Refuses a repeated key, of which msgspec keeps the last.
        name = self.calculation if line.calculation is None else line.calculation
        if name is None:
            raise InputError("/calculation", f"The line names no `calculation`: one of {', '.join(CALCULATIONS)}.")
        case.calculation = find_calculation(name).name
        case.request = engine.decode(name, bytes(line.request))

    def place(self, error: InputError, row: int) -> None:
        error.place(lambda fault: replace(fault, row=row))


class Column(NamedTuple):
    place: int
    heading: str
    path: Path
    field: Field

    @property
    def pointer(self) -> str:
        return "".join(f"/{step}" for step in self.path)


class RowReader(NamedTuple):
    """Reads the rows of a table whose headings are field paths. A blank cell leaves its field out."""

    calculation: str
    id_place: int | None
    columns: list[Column]
    numbers: Numbers

    def read(self, engine: Engine, entry: Any, case: Case) -> None:
        _, cells, fault = entry
        case.calculation = self.calculation
        if self.id_place is not None:
            try:
                name = cell_text(cells[self.id_place])
            except ValueError as error:
                raise InputError("", str(error), column="id") from None
            if len(name) > MAX_ID:
                raise InputError("", f"An id has at most {MAX_ID} characters.", column="id")
            case.id = name or None
        if fault is not None:
            raise InputError("", fault)
        request: dict[Any, Any] = {}
        for column in self.columns:
            if (cell := cells[column.place]) != "":
                try:
                    _put(request, column.path, field_value(cell, str(column.path[-1]), column.field, self.numbers))
                except ValueError as error:
                    raise InputError(column.pointer, str(error)) from None
        case.request = engine.convert(self.calculation, _finished(request, ""))

    def place(self, error: InputError, row: int) -> None:
        error.place(lambda fault: replace(fault, row=row, column=fault.column or self._column_of(fault.pointer)))

    def _column_of(self, pointer: str) -> str | None:
        """The column that a pointer leads to, or would lead to."""
        headings = (
            column.heading
            for column in self.columns
            if column.pointer == pointer or (column.field.many and pointer.rpartition("/")[0] == column.pointer)
        )
        return next(headings, pointer[1:].replace("/", ".") or None)


def _put(request: dict[Any, Any], path: Path, value: object) -> None:
    """Set a field. Until `_finished`, a list is a dict by index."""
    for step in path[:-1]:
        request = request.setdefault(step, {})
        if not isinstance(request, dict):
            break
    if not isinstance(request, dict) or path[-1] in request:
        raise ValueError("Another column of this row gives the same field.")
    request[path[-1]] = value


def _finished(node: dict[Any, Any], pointer: str) -> Any:
    for step, child in node.items():
        if isinstance(child, dict):
            node[step] = _finished(child, f"{pointer}/{step}")
    if "segments" in node:
        node.setdefault("type", "segments")
    if not isinstance(next(iter(node), ""), int):
        return node
    for index in range(len(node)):
        if index not in node:
            raise InputError(f"{pointer}/{index}", "This item is blank, and a later one is not. Lists count from 0.")
    return [node[index] for index in range(len(node))]


class Cases(NamedTuple):
    """An open batch. `entries` goes through it from the start."""

    total: int
    reader: LineReader | RowReader
    entries: Callable[[], Iterator[Entry]]

    def calculations(self) -> list[str]:
        """The calculations that the cases may ask for. Lines are searched as text, which is quick."""
        names = {self.reader.calculation}
        if isinstance(self.reader, LineReader):
            for entry in self.entries():
                names.update(name for name in CALCULATIONS if name not in names and f'"{name}"' in entry[1])
        return [name for name in CALCULATIONS if name in names]


def open_cases(
    stream: IO[bytes], calculation: str | None, options: ReadOptions, *, ndjson: bool = False, limit: int | None = None
) -> Cases:
    """The cases of a seekable file. Its content shows its format, unless the caller says that it is `ndjson`."""
    if calculation is not None and calculation not in CALCULATIONS:
        detail = f"No calculation is called {quoted(calculation)}."
        raise MalformedError("", detail, nearest(calculation, CALCULATIONS) or CALCULATIONS)
    decimal_mark(options.decimal)
    cases = None if is_workbook(stream) else _open_lines(stream, calculation, options, ndjson, limit)
    if cases is None:
        if calculation is None:
            raise MalformedError("", f"A table needs its `calculation`: one of {', '.join(CALCULATIONS)}.")
        cases = _open_table(stream, calculation, options, limit)
    if limit is not None and cases.total > limit:
        raise TooLargeError("", f"A batch has at most {limit:,} cases. Split it.")
    if cases.total == 0:
        raise InputError("", "The file holds no cases.")
    return cases


def _open_lines(
    stream: IO[bytes], calculation: str | None, options: ReadOptions, ndjson: bool, limit: int | None
) -> Cases | None:
    encoding = detect_encoding(stream, options.charset)

    def entries() -> Iterator[tuple[int, str]]:
        for number, line in enumerate(text_lines(stream, encoding.codec, options.max_line_bytes), 1):
            if line := line.strip().lstrip("\ufeff"):  # Files joined end to end have a mark at each joint.
                yield number, line

    starts = [line[:3] for _, line in islice(entries(), 5)]
    if starts and starts[0] in ("[", '[{"') and (not ndjson or len(starts) == 1 or starts[0] == "["):
        raise MalformedError("", "This is a JSON array. A batch has one JSON object on each line, and no brackets.")
    if starts[:1] == ["{"] and not any(start.startswith('{"') for start in starts):
        raise MalformedError("", "This JSON runs over several lines. A batch has one whole JSON object on each line.")
    if starts and not ndjson and not any(start.startswith(('{"', '{ "')) for start in starts):
        return None
    total = sum(1 for _ in islice(entries(), None if limit is None else limit + 1))
    return Cases(total, LineReader(calculation, encoding), entries)


def _open_table(stream: IO[bytes], calculation: str, options: ReadOptions, limit: int | None) -> Cases:
    request = CALCULATIONS[calculation].request
    field_of = partial(find_field, request)
    table = Table(stream, lambda key: key == "id" or field_of(key) is not None, options)
    columns = []
    for place, (key, heading) in enumerate(zip(table.keys, table.headings, strict=True)):
        if field := field_of(key):
            columns.append(Column(place, heading, split_path(key), field))
        elif key not in ("", "id") and not key.startswith("#"):
            detail = f"{calculation} has no such field. To keep a column of notes, start its heading with #."
            raise InputError("", detail, nearest_fields(request, key), table.header_row, heading)
    numeric = [place for place, _, _, field in columns if field.kind in ("number", "integer") and not field.many]
    total = table.settle_numbers(numeric, limit)
    id_place = table.keys.index("id") if "id" in table.keys else None
    return Cases(total, RowReader(calculation, id_place, columns, table.numbers), table.rows)
