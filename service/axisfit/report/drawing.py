"""The drawing of a request's machine, with the figures that the request gives for its marks."""

import re
from dataclasses import dataclass

from markupsafe import Markup

from axisfit.report.labels import WEB
from axisfit.report.listing import Fields, Row, given_row
from axisfit.report.machine_kind import drawing_name, value_at
from axisfit.report.units import Units

DRAWINGS = WEB / "drawings"

_MARK = re.compile(r'<g data-field="([\w.]+)"')
_SAME_AS = {"move.stroke_mm": "motion.distance_mm"}
"""An actuator's stroke may also be given as the distance of a motion."""


@dataclass(frozen=True)
class Drawing:
    """`faded` says that some marks are drawn pale, because the request leaves their fields out."""

    svg: Markup
    figures: list[Row]
    faded: bool


def drawing_of(request: Fields, units: Units) -> Drawing | None:
    if "load" in request:
        if request["load"]["type"] == "segments" and "shaft_load" in request:
            return _drawing("shaft_load", request, units)
        return _drawing(drawing_name(request), request["load"], units)
    if "mounting" in request:
        return _drawing(request["mounting"], request, units)
    if "guide" in request:
        return _drawing("guide", request, units)
    if "driven" in request:
        driven = request["driven"]
        has_screw = "lead_mm" in driven or "actuator" in driven
        return _drawing("coupling", request, units) if has_screw else _drawing("inertia", driven, units)
    return None


def _drawing(name: str, fields: Fields, units: Units) -> Drawing | None:
    file = DRAWINGS / f"{name}.svg"
    if not file.exists():
        return None
    source = re.sub(' xmlns="[^"]*"', "", file.read_text(encoding="utf-8"))
    figures, left_out = [], set()
    for mark in sorted(_MARK.findall(source)):
        path = mark if value_at(fields, mark.split(".")) is not None else _SAME_AS.get(mark, mark)
        value = value_at(fields, path.split("."))
        if isinstance(value, str | float | int):
            figures.append(given_row(path.split("."), value, units))
        elif value is None and not _in_a_move(fields, path):
            left_out.add(mark)
    svg = _MARK.sub(lambda mark: mark[0] + (' class="left-out"' if mark[1] in left_out else ""), source)
    return Drawing(Markup(svg), figures, bool(left_out))


def _in_a_move(fields: Fields, path: str) -> bool:
    return any(move.get(path.removeprefix("motion.")) is not None for move in fields.get("moves") or ())
