"""A case from a row of a table whose headings are the paths of fields. A blank cell leaves its field out."""

from bisect import bisect_right
from functools import cache
from typing import Any, NamedTuple

from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.files.batch.case import MAX_ID, Case
from axisfit.files.tables.cells import Cell
from axisfit.files.tables.fields import Field, Path, request_fields, split_path
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.layout import TableLayout
from axisfit.files.tables.number_formats import shown_text
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.table import Table
from axisfit.files.tables.values import Column, Conversion, field_value
from axisfit.findings.assumptions import Assumption
from axisfit.sizing.engine import CALCULATIONS, Engine

_LONGEST_REMARK = 32_767  # What a spreadsheet's cell holds.


@cache
def vocabulary(calculation: str) -> Vocabulary:
    request: type = CALCULATIONS[calculation].request
    return Vocabulary({"id": Field("text", {}), **request_fields(request)}, f"{calculation} has no such field.")


class _RowPlan(NamedTuple):
    """Where one table's rows hold their id, their fields and their remarks. `remarks` has the places by heading."""

    id_place: int | None
    columns: list[tuple[Column, Path]]
    remarks: dict[str, int]

    @classmethod
    def of(cls, layout: TableLayout) -> "_RowPlan":
        remarks: dict[str, int] = {}
        for place, heading, _ in layout.remarks:
            remarks[f"{heading} ({place + 1})" if heading in remarks else heading] = place
        return cls(
            next((place for place, heading in enumerate(layout.headings) if heading.lower() == "id"), None)
            if layout.fault
            else next((column.place for column in layout.columns if column.name == "id"), None),
            [(column, split_path(column.name)) for column in layout.columns if column.name != "id"],
            remarks,
        )


class RowReader(NamedTuple):
    """Reads the rows of a batch. Each of the `plans` serves one table, from its row in `starts` on."""

    calculation: str
    starts: list[int]
    plans: list[_RowPlan]
    numbers: Numbers

    @classmethod
    def of(cls, calculation: str, table: Table) -> "RowReader":
        return cls(calculation, table.layouts.starts, [_RowPlan.of(each) for each in table.layouts.each], table.numbers)

    @property
    def remarks(self) -> tuple[str, ...]:
        """The headings of the columns that are carried along."""
        return tuple(dict.fromkeys(heading for plan in self.plans for heading in plan.remarks))

    def read(self, engine: Engine, entry: Any, case: Case) -> None:
        number, cells, fault = entry
        id_place, columns, remarks = self._plan(number)
        case.calculation = self.calculation
        if remarks:
            case.remarks = {heading: _remark(cells[at]) for heading, at in remarks.items() if cells[at] != ""} or None
        if id_place is not None:
            case.id = _id(cells[id_place])
        if fault is not None:
            raise InputError("", fault)
        request: dict[Any, Any] = {}
        conversions: list[Conversion] = []
        for column, path in columns:
            if (cell := cells[column.place]) != "":
                try:
                    _put(request, path, field_value(cell, column, self.numbers, conversions))
                except ValueError as error:
                    raise InputError(_pointer(column), str(error)) from None
        if conversions:
            case.converted = [
                Assumption(_pointer(each.column), each.value, _conversion_note(each)) for each in conversions
            ]
        case.request = engine.convert(self.calculation, _with_lists(request, ""))

    def place(self, error: InputError, row: int) -> None:
        error.place(lambda fault: replace(fault, row=row, column=fault.column or self._heading(fault.pointer, row)))

    def _plan(self, row: int) -> _RowPlan:
        return self.plans[bisect_right(self.starts, row) - 1]

    def _heading(self, pointer: str, row: int) -> str | None:
        """The heading of the column that fills a field. If the table has no such column, it is the field's path."""
        headings = (
            column.heading
            for column, _ in self._plan(row).columns
            if _pointer(column) == pointer or (column.field.many and pointer.rpartition("/")[0] == _pointer(column))
        )
        return next(headings, pointer[1:].replace("/", ".") or None)


def _pointer(column: Column) -> str:
    return "/" + column.name.replace(".", "/")


def _conversion_note(conversion: Conversion) -> str:
    wanted = conversion.column.wanted
    value = f"{conversion.value:.6g} {wanted.symbol if wanted else ''}".rstrip()
    return f"Converted {conversion.figure:.12g} {conversion.unit.symbol} to {value}."


def _id(cell: Cell) -> str | None:
    try:
        name = cell if isinstance(cell, str) else shown_text(cell)
    except ValueError as error:
        raise InputError("", str(error), column="id") from None
    if len(name) > MAX_ID:
        raise InputError("", f"An id has at most {MAX_ID} characters.", column="id")
    return name or None


def _remark(cell: Cell) -> str:
    """A remark as text. One that cannot be read comes back as the reason, and does not refuse its row."""
    try:
        return shown_text(cell)[:_LONGEST_REMARK]
    except ValueError as error:
        return f"({error})"


def _put(request: dict[Any, Any], path: Path, value: object) -> None:
    """Set a field in a request. A list is held as a dict by index, until `_with_lists` converts it."""
    for step in path[:-1]:
        request = request.setdefault(step, {})
        if not isinstance(request, dict):
            break
    if not isinstance(request, dict) or path[-1] in request:
        raise ValueError("Another column of this row gives the same field.")
    request[path[-1]] = value


def _with_lists(node: dict[Any, Any], pointer: str) -> Any:
    """The request with each dict by index turned into a list. A gap in a list is refused."""
    for step, child in node.items():
        if isinstance(child, dict):
            node[step] = _with_lists(child, f"{pointer}/{step}")
    if "segments" in node:
        node.setdefault("type", "segments")
    if not isinstance(next(iter(node), ""), int):
        return node
    for index in range(len(node)):
        if index not in node:
            raise InputError(f"{pointer}/{index}", "This item is blank, and a later one is not. Lists count from 0.")
    return [node[index] for index in range(len(node))]
