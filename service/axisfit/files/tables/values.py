"""A cell as the value that its column asks for. Each function raises a ValueError that says what is wrong."""

import re

from axisfit.errors import quoted
from axisfit.files.tables.cells import Cell, cell_text
from axisfit.files.tables.fields import Field
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.table import column_key

# A spreadsheet saves a boolean in its own language.
_BOOLEANS = {
    **dict.fromkeys(("true", "yes", "y", "1", "wahr", "vrai", "vero", "verdadero", "waar"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "faux", "falso", "onwaar"), False),
}
_SEPARATORS = re.compile(r"[,;|\n、，；]")
_SPACES_BETWEEN_MODELS = re.compile(r"(?<=\w)\s+(?=[^\W\d]+\W?\d)")


def boolean(cell: Cell) -> bool:
    text = cell_text(cell)
    if (value := _BOOLEANS.get(column_key(text))) is None:
        raise ValueError(f"{quoted(text)} is neither true nor false.")
    return value


def number(cell: Cell, name: str, numbers: Numbers) -> float:
    """A number for the field `name`. A percentage is read where the field is a share."""
    if isinstance(cell, str) and cell.endswith(("%", "％")):
        share = name.endswith(("efficiency", "friction", "factor"))
        return numbers.read(cell, percent=1 if share else 100 if name.endswith("percent") else None)
    return numbers.read(cell)


def integer(cell: Cell, name: str, numbers: Numbers) -> int:
    value = number(cell, name, numbers)
    if not value.is_integer():
        raise ValueError(f"{quoted(cell_text(cell))} is not a whole number.")
    return int(value)


def field_value(cell: Cell, name: str, field: Field, numbers: Numbers) -> object:
    """The value of a cell that is not blank."""
    if field.many:
        one = field._replace(many=False)
        return [field_value(item, name, one, numbers) for item in _items(cell, name, field, numbers)]
    if field.kind == "number":
        return number(cell, name, numbers)
    if field.kind == "integer":
        return integer(cell, name, numbers)
    if field.kind == "boolean":
        return boolean(cell)
    text = cell_text(cell)
    if not field.choices or text in field.choices:
        return field.choices.get(text, text)
    if (choice := field.choices.get(column_key(text))) is None:
        raise ValueError(f"{quoted(text)} is not one of {', '.join(field.choices.values())}.")
    return choice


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
