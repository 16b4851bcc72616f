"""From a selection to a spreadsheet. It needs no window."""

from __future__ import annotations

import json
from typing import Any

from FreeCAD import Vector

from axisfit_macro.request import Duty, not_sent, request_for
from axisfit_macro.rotor import Rotor, rotor_of
from axisfit_macro.rows import detail_rows, section, summary_rows, verdict_of
from axisfit_macro.selection import Selection
from axisfit_macro.service import fetch_labels, size_axis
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
    answer = size_axis(request)
    labels = fetch_labels()
    left_out = [*not_sent(rotor, duty), *(f"Left out: {why}." for why in selection.left_out)]
    bodies = [(body.label, body.density_kg_m3) for body in selection.bodies]
    rows = [
        *summary_rows(answer, labels),
        *section("Not sent to the service", ((note,) for note in left_out)),
        *section("Bodies", bodies, ("Body", "Density (kg/m³)")),
        *section("All bodies together", _rotor_rows(rotor, up)),
        *detail_rows(answer, labels),
        *section("Request, as JSON for the API", [(json.dumps(request, ensure_ascii=False),)]),
    ]
    return write_sheet(document, verdict_of(answer), rows)


def _rotor_rows(rotor: Rotor, up: str) -> list[tuple[str, float | str, str]]:
    return [
        ("Mass", rotor.mass_kg, "kg"),
        ("Centre of mass from the axis", rotor.offset_mm, "mm"),
        ("Inertia about the centre of mass", rotor.inertia_kgm2, "kg·m²"),
        ("Product of inertia", rotor.product_kgm2, "kg·m²"),
        ("Tilt of the axis from upright", rotor.tilt_deg, "°"),
        ("Centre of mass above level", rotor.rise_deg, "°"),
        ("Up in the model", up, ""),
    ]
