"""A cell as the value that its column asks for. Each function raises a ValueError that says what is wrong."""

import re
from typing import NamedTuple

from axisfit.errors import quoted
from axisfit.files.tables.cells import Cell, Formatted, cell_text
from axisfit.files.tables.fields import Field, column_key
from axisfit.files.tables.number_formats import shown_text, words_after
from axisfit.files.tables.numbers import Numbers, split_amount
from axisfit.files.tables.units import Unit, convert, find_unit, same_unit, units_spelt

# A spreadsheet saves a boolean in its own language.
BOOLEANS = {
    **dict.fromkeys(("true", "yes", "y", "1", "wahr", "vrai", "vero", "verdadero", "waar"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "faux", "falso", "onwaar"), False),
}
_TO_ONE = re.compile(r"([\d.,]+) ?[:：] ?1")
_SEPARATORS = re.compile(r"[,;|\n、，；]")
_SPACES_BETWEEN_MODELS = re.compile(r"(?<=\w)\s+(?=[^\W\d]+\W?\d)")


class Column(NamedTuple):
    """A column that fills the field `name`. `wanted` is the field's unit, and `given` that of a bare figure in it."""

    place: int
    heading: str
    name: str
    field: Field
    wanted: Unit | None = None
    given: Unit | None = None


class Conversion(NamedTuple):
    """A `figure` in the `unit` that the table has, and the `value` that its field took."""

    column: Column
    figure: float
    unit: Unit
    value: float


def field_value(cell: Cell, column: Column, numbers: Numbers, conversions: list[Conversion]) -> object:
    """The value of a cell that is not blank. A figure in another unit than its field's is added to `conversions`."""
    field = column.field
    if field.kind == "number" and not field.many:
        return _number(cell, column, numbers, conversions)
    if field.many:
        one = Column(*column[:3], Field(field.kind, field.choices), *column[4:])
        items = _items(cell, column.name.rpartition(".")[2], field, numbers)
        return [field_value(item, one, numbers, conversions) for item in items]
    if field.kind == "integer":
        if not (value := _number(cell, column, numbers, conversions)).is_integer():
            raise ValueError(f"{quoted(cell_text(cell))} is not a whole number.")
        return int(value)
    text = cell_text(cell)
    if field.kind == "boolean":
        if (truth := BOOLEANS.get(column_key(text))) is None:
            raise ValueError(f"{quoted(text)} is neither true nor false.")
        return truth
    if not field.choices:
        # A format that pads a name, as 000 does, is meant. Decimals come from a format for the whole sheet.
        return shown if isinstance(cell, Formatted) and not re.search("[.,]", shown := shown_text(cell)) else text
    if (choice := field.choices.get(text) or field.choices.get(column_key(text))) is None:
        raise ValueError(f"{quoted(text)} is not one of {', '.join(field.choices.values())}.")
    return choice


def own_unit(cell: Cell) -> str:
    """The unit that a cell holds, or that its format shows after the figure."""
    if isinstance(cell, Formatted):
        return words if units_spelt(words := words_after(cell.code)) else ""
    return amount.unit if isinstance(cell, str) and (amount := split_amount(cell)) else ""


def _number(cell: Cell, column: Column, numbers: Numbers, conversions: list[Conversion]) -> float:
    wanted, given, unit = column.wanted, column.given, ""
    if isinstance(cell, str) and cell.endswith(("%", "％")):
        whole = round(1 / wanted.factor) if wanted and wanted.quantity == "share" else None
        return numbers.read(cell, percent=whole)
    try:
        figure = numbers.read(cell)
    except ValueError:
        if not isinstance(cell, str):
            raise
        if column.name.endswith("ratio") and (ratio := _TO_ONE.fullmatch(cell)):
            return numbers.read(ratio[1])
        if (amount := split_amount(cell)) is None:
            raise
        figure, unit = float(f"{numbers.read(amount.figure) * 10.0**amount.power:.15g}"), amount.unit
        if unit and wanted is None:
            raise ValueError(f"{quoted(cell)} has a unit, and this column takes a plain number.") from None
    if wanted is None:
        return figure
    if isinstance(cell, Formatted) and wanted.symbol and find_unit(own_unit(cell), wanted.quantity):
        unit = own_unit(cell)
    if unit:
        own = find_unit(unit, wanted.quantity)
        if own is None:
            raise ValueError(f"{quoted(shown_text(cell))} is not in a unit of {wanted.quantity}.")
        # A format is easily copied from another column, so it does not outrank the heading as a typed unit does.
        if isinstance(cell, Formatted) and given and not same_unit(own, given):
            raise ValueError(
                f"The cell's format shows {quoted(shown_text(cell))}, and its column is in {given.symbol}."
            )
        given = own
    if given is None:
        raise ValueError(f"{quoted(cell_text(cell))} has no unit, and nor has its column.")
    if given is wanted or same_unit(given, wanted):
        return figure
    conversions.append(Conversion(column, figure, given, convert(figure, given, wanted)))
    return conversions[-1].value


def _items(cell: Cell, name: str, field: Field, numbers: Numbers) -> list[Cell]:
    if not isinstance(cell, str):
        return [cell]
    if field.kind != "text":
        if re.search(r"\d[,，]\d", cell) and numbers.mark is None:
            raise ValueError(f"{quoted(cell)} is ambiguous. Part the numbers with semicolons, or state `decimal`.")
        items = re.split(r"[;|\s、；]|,\s" if numbers.mark == "," else r"[;|\s、；,，]", cell)
    elif name == "models":
        items = _SEPARATORS.split(_SPACES_BETWEEN_MODELS.sub(";", cell))
    else:
        items = _SEPARATORS.split(" ; ".join(cell.split()) if name == "series" else cell)
    return [item.strip() for item in items if item.strip()]
