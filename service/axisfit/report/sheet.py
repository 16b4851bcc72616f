"""A result as one HTML page, for a design review.

The sheet reads the request and the result in their JSON shape. A field that it has no place for is
listed by its name, so a new calculation, check or value shows with no change here.
"""

import re
from dataclasses import dataclass
from typing import Any

import msgspec
from jinja2 import Environment, PackageLoader, StrictUndefined

from axisfit.report.figures import INPUT_DIGITS, digits_apart, number, percent
from axisfit.report.formula import typeset
from axisfit.report.labels import label
from axisfit.report.listing import Fields, Listing, assumption, listing, table
from axisfit.report.plots import PLOTTED, Plot, cycle_plots, part_plots
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.results import Candidate, Result

MAX_WORKED = 20
"""Parts after this many have their checks and values, but no plots and no working."""

_PLACED_OF_RESULT = (*Result.__struct_fields__, "candidates", "load", "working")
_PLACED_OF_PART = (*Candidate.__struct_fields__, *PLOTTED, "cautions", "bill_of_materials", "motor", "coupling")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

_TEMPLATES = Environment(
    loader=PackageLoader("axisfit.report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters.update(number=number, percent=percent, label=label, typeset=typeset, assumption=assumption)
_TEMPLATES.globals.update(digits_apart=digits_apart, table_of=table)


@dataclass(frozen=True)
class Part:
    """A candidate as the templates need it. `name` includes the motor and the coupling of a drive train."""

    place: int
    name: str
    fields: Fields
    limiting: Fields | None
    figures: Listing
    plots: list[Plot]
    working: list[Fields]


def render(calculation: Calculation[Any, Any], request: Any, result: Any) -> str:
    """The sheet for a request with `explain`, and its result. The same two always give the same text."""
    asked, answer = msgspec.to_builtins(request), msgspec.to_builtins(result)
    segments = answer.get("load", {}).get("segments")
    page = _TEMPLATES.get_template("sheet.html").render(
        calculation=calculation.name,
        title=asked.get("title", "").strip(),
        result=answer,
        named="models" in asked,
        parts=[_part(place, fields, asked) for place, fields in enumerate(answer.get("candidates", ()), 1)],
        max_worked=MAX_WORKED,
        figures=listing(_without(answer, _PLACED_OF_RESULT)),
        inputs=listing(_without(asked, ("title", "explain")), INPUT_DIGITS),
        load_plots=cycle_plots(segments, "output shaft") if segments else [],
        derived_segments=None if "segments" in asked.get("load", {}) else segments,
    )
    return _UNPRINTABLE.sub("\ufffd", page)


def _part(place: int, fields: Fields, request: Fields) -> Part:
    worked = place <= MAX_WORKED
    return Part(
        place=place,
        name=" + ".join(fields[role] for role in ("model", "motor", "coupling") if role in fields),
        fields=fields,
        limiting=next((check for check in fields["checks"] if check["id"] == fields["limiting_check"]), None),
        figures=listing({**fields["values"], **_without(fields, _PLACED_OF_PART)}),
        plots=list(part_plots(fields, request)) if worked else [],
        working=fields.get("working", []) if worked else [],
    )


def _without(fields: Fields, names: tuple[str, ...]) -> Fields:
    return {name: value for name, value in fields.items() if name not in names}
