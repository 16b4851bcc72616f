"""From a selection to a spreadsheet. It needs no window."""

from __future__ import annotations

import json
from typing import Any

from FreeCAD import Vector

from axisfit_macro.request import Duty, not_sent, request_for
from axisfit_macro.rotor import rotor_of
from axisfit_macro.selection import Selection
from axisfit_macro.service import size_axis
from axisfit_macro.spreadsheet import write_sheet

UPWARDS = {
    "+Z": Vector(0, 0, 1),
    "+Y": Vector(0, 1, 0),
    "+X": Vector(1, 0, 0),
    "−Z": Vector(0, 0, -1),
    "−Y": Vector(0, -1, 0),
    "−X": Vector(-1, 0, 0),
}


def size(document: Any, selection: Selection, duty: Duty, up: str = "+Z") -> Any:
    """Gives the new spreadsheet, or raises SizingError and leaves the document as it is."""
    rotor = rotor_of(selection.bodies, selection.axis, UPWARDS[up])
    request = request_for(document.Label, rotor, duty)
    model = {
        "not_sent": [*not_sent(rotor, duty), *(f"Left out: {why}." for why in selection.left_out)],
        "bodies": [{"body": body.label, "density_kg_m3": body.density_kg_m3} for body in selection.bodies],
        "all_bodies": {**rotor._asdict(), "up": up},
        "request": [json.dumps(request, ensure_ascii=False)],
    }
    return write_sheet(document, size_axis(request), model)
