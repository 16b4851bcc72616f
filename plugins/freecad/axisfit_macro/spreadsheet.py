"""An answer as a new spreadsheet in the document. Its tables have whatever fields the service sends."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import Any, NamedTuple

_COLOURS = {"pass": (0.72, 0.9, 0.72), "unverified": (1.0, 0.9, 0.6), "fail": (1.0, 0.72, 0.72)}
_FIRST = ("bill_of_materials", "cautions", "needs", "not_checked")
_NOT_A_FORMULA = "\N{ZERO WIDTH SPACE}"
_LETTER_PX = 8
_MOST_LETTERS = 32


class Row(NamedTuple):
    cells: Sequence[Any] = ()
    style: str = ""


def write_sheet(document: Any, answer: dict[str, Any], model: dict[str, Any]) -> Any:
    """`model` is what the macro has to add, by heading. One undo takes the sheet away."""
    rows = list(_rows(answer, model))
    document.openTransaction("Size the axis")
    sheet = document.addObject("Spreadsheet::Sheet", "axisfit")
    widths: dict[str, int] = {}
    for number, row in enumerate(rows, 1):
        filled = [(ascii_uppercase[i], value) for i, value in enumerate(row.cells[:26]) if value not in (None, "")]
        for column, value in filled:
            _set(sheet, f"{column}{number}", value)
            if row.style:
                sheet.setStyle(f"{column}{number}", row.style)
            letters = len(str(value))
            if column == filled[-1][0] and letters > _MOST_LETTERS:
                sheet.mergeCells(f"{column}{number}:Z{number}")  # FreeCAD cuts a text off at its cell's edge.
            else:
                widths[column] = max(widths.get(column, 0), min(letters, _MOST_LETTERS))
    for column, letters in widths.items():
        sheet.setColumnWidth(column, (letters + 2) * _LETTER_PX)
    sheet.setBackground("A1:B1", _COLOURS.get(rows[0].cells[1], _COLOURS["fail"]))
    document.recompute([sheet])
    document.commitTransaction()
    return sheet


def _rows(answer: dict[str, Any], model: dict[str, Any]) -> Iterator[Row]:
    """The verdict and what it rests on come first, and then the rest of the answer."""
    train = next(iter(answer["candidates"]), {"verdict": "no train"})
    yield Row(("verdict", train["verdict"]), "bold")
    if answer.get("note"):
        yield Row((answer["note"],))
    omitted = list(dict.fromkeys([*answer["not_checked"], *(train.get("not_checked") or ())]))
    fields = {**answer, **train, "not_checked": omitted}
    for name in ("verdict", "note", "candidates"):
        fields.pop(name, None)
    yield from (Row((name, value)) for name, value in fields.items() if isinstance(value, (str, int, float)))
    first = {name: fields.pop(name, None) or ["none"] for name in _FIRST}
    for heading, content in {**first, **model, **fields}.items():
        if content and isinstance(content, (list, dict)):
            yield Row()
            yield Row((heading,), "bold")
            yield from _table(content)


def _table(content: list[Any] | dict[str, Any]) -> Iterator[Row]:
    if isinstance(content, dict):
        yield from (Row(pair) for pair in content.items() if pair[1] is not None)
    elif all(isinstance(record, dict) for record in content):
        columns = list(dict.fromkeys(name for record in content for name in record))
        yield Row(columns, "italic")
        yield from (Row([record.get(name) for name in columns]) for record in content)
    else:
        yield from (Row((line,)) for line in content)


def _set(sheet: Any, cell: str, value: Any) -> None:
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        sheet.set(cell, repr(value))
        return
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    # FreeCAD 0.20 saves most text without its quote, and on opening reads "=1+1" as a formula and "10 mm" as a length.
    # So a text that it would change gets a mark that does not show.
    if not text.startswith(("=", "'")):
        sheet.set(cell, text)
        if sheet.getContents(cell) in (text, f"'{text}") and not _is_number(text):
            sheet.set(cell, f"'{text}")
            return
    sheet.set(cell, f"'{_NOT_A_FORMULA}{text}")


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True
