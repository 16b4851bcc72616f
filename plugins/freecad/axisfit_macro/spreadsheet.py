"""Rows as a new spreadsheet in the document."""

from __future__ import annotations

import json
from collections.abc import Iterable
from string import ascii_uppercase
from typing import Any

from axisfit_macro.rows import Row

_COLOURS = {"pass": (0.72, 0.9, 0.72), "unverified": (1.0, 0.9, 0.6), "fail": (1.0, 0.72, 0.72)}
_NOT_A_FORMULA = "\N{ZERO WIDTH SPACE}"
_LETTER_PX = 8
_MOST_LETTERS = 32


def write_sheet(document: Any, verdict: str, rows: Iterable[Row]) -> Any:
    """The first row takes the verdict's colour. One undo takes the sheet away."""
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
    sheet.setBackground("A1:B1", _COLOURS.get(verdict, _COLOURS["fail"]))
    document.recompute([sheet])
    document.commitTransaction()
    return sheet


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
