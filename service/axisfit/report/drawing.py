"""The drawing of a request's machine, with the figures that the request gives for its marks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from axisfit.report.listing import Fields, Row, given_row

DRAWINGS = Path(__file__).parent.parent / "web" / "drawings"

_MARK = re.compile(r'<g data-field="([\w.]+)"')


@dataclass(frozen=True)
class Drawing:
    """`faded` says that some marks are drawn pale, because the request leaves their fields out."""

    svg: Markup
    figures: list[Row]
    faded: bool


def drawing_of(request: Fields) -> Drawing | None:
    if "load" in request:
        load = request["load"]
        if load["type"] == "segments" and "shaft_load" in request:
            return _drawing("shaft_load", request)
        return _drawing(load["type"], load)
    if "mounting" in request:
        return _drawing(request["mounting"], request)
    if "driven" in request:
        driven = request["driven"]
        has_screw = "lead_mm" in driven or "actuator" in driven
        return _drawing("coupling", request) if has_screw else _drawing("inertia", driven)
    return None


def _drawing(name: str, fields: Fields) -> Drawing | None:
    file = DRAWINGS / f"{name}.svg"
    if not file.exists():
        return None
    source = re.sub(' xmlns="[^"]*"', "", file.read_text(encoding="utf-8"))
    given = {path: _at(fields, path) for path in sorted(_MARK.findall(source))}
    left_out = {path for path, value in given.items() if value is None and not _in_a_move(fields, path)}
    svg = _MARK.sub(lambda mark: mark[0] + (' class="left-out"' if mark[1] in left_out else ""), source)
    figures = [
        given_row(path.split("."), value) for path, value in given.items() if isinstance(value, str | float | int)
    ]
    return Drawing(Markup(svg), figures, bool(left_out))


def _in_a_move(fields: Fields, path: str) -> bool:
    return any(move.get(path.removeprefix("motion.")) is not None for move in fields.get("moves") or ())


def _at(fields: Fields, path: str) -> object:
    """The value at a dotted path, or the list that the path runs into."""
    found: object = fields
    for name in path.split("."):
        if isinstance(found, Mapping):
            found = found.get(name)
    return found
