"""A result as one HTML page, for a design review.

The sheet reads the request and the result in their JSON shape. A field that it has no place for is
listed by its name, so a new calculation, check or value shows with no change here.
"""

import re
from typing import Any

import msgspec
from jinja2 import Environment, PackageLoader, StrictUndefined

from axisfit.report.drawing import drawing_of
from axisfit.report.figures import INPUT_DIGITS, digits_apart, number, percent
from axisfit.report.formula import shortened, typeset
from axisfit.report.labels import label
from axisfit.report.listing import Fields, assumption, listing, without
from axisfit.report.open_points import condition, unchecked
from axisfit.report.part import Part, compared
from axisfit.report.plots import cycle_plots
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.results import Result

MAX_WORKED = 20
"""Named parts after this many have their checks and values, but no plots and no working."""

MAX_SEGMENTS = 12
"""A mechanism that comes to more segments than this has their plots, and no table."""

MAX_LOAD_STEPS = 50
"""A search shows this many steps of the load's working, which are enough for three moves."""

_PLACED = (*Result.__struct_fields__, "candidates", "load", "working", "cautions")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

_TEMPLATES = Environment(
    loader=PackageLoader("axisfit.report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters.update(number=number, percent=percent, label=label)
_TEMPLATES.filters.update(typeset=typeset, shortened=shortened, assumption=assumption, condition=condition)
_TEMPLATES.globals.update(digits_apart=digits_apart, max_worked=MAX_WORKED, max_segments=MAX_SEGMENTS)


def render(calculation: Calculation[Any, Any], request: Any, result: Any) -> str:
    """The sheet for a request with `explain`, and its result. The same two always give the same text.

    A search ranks all its parts and details the first. Named parts are all detailed, and none of several leads.
    """
    asked, answer = msgspec.to_builtins(request), msgspec.to_builtins(result)
    named = "models" in asked or "model" in asked.get("guide", ())
    candidates = answer.get("candidates", [])
    places = _places_of_named(candidates) if named else [1]
    worked = places[:MAX_WORKED]
    parts = [Part(place, fields, asked, place in worked) for place, fields in enumerate(candidates, 1)]
    detailed = [part for part in parts if part.place in places]
    errata = {id for part in detailed for id in part.fields["errata"]}
    segments = answer.get("load", {}).get("segments")
    page = _TEMPLATES.get_template("sheet.html").render(
        calculation=calculation.name,
        title=asked.get("title", "").strip(),
        result=answer,
        named=named,
        parts=parts,
        detailed=detailed,
        lead=detailed[0] if len(detailed) == 1 else None,
        compared=compared(parts),
        drawing=drawing_of(asked),
        unchecked=unchecked(_not_checked(answer, parts, detailed), request.__struct_fields__, asked),
        figures=listing(without(answer, _PLACED)),
        inputs=listing(without(asked, ("title", "explain")), INPUT_DIGITS),
        load_plots=cycle_plots(segments, "output shaft") if segments else [],
        derived_segments=None if "segments" in asked.get("load", {}) else segments,
        load_steps=(answer.get("working") or [])[: MAX_LOAD_STEPS if parts and not named else None],
        errata=[erratum for erratum in answer.get("errata", ()) if erratum["id"] in errata],
    )
    return _UNPRINTABLE.sub("\ufffd", page)


def _places_of_named(candidates: list[Fields]) -> list[int]:
    """Every part. A named part may come in several trains, and the best of those stands for it."""
    first: dict[object, int] = {}
    for place, fields in enumerate(candidates, 1):
        first.setdefault(fields["model"] if "bill_of_materials" in fields else place, place)
    return list(first.values())


def _not_checked(answer: Fields, parts: list[Part], detailed: list[Part]) -> list[str]:
    """The result's list, less what only other parts lack and every detailed part has a check of."""
    return [
        id
        for id in answer.get("not_checked", ())
        if not (any(part.lacks(id) for part in parts) and all(part.has_checked(id) for part in detailed))
    ]
