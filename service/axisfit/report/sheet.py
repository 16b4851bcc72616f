"""A result as one HTML page, for a design review.

The sheet reads the request and the result in their JSON shape. A field that it has no place for is
listed by its label, so a new calculation, check or value shows with no change here.
"""

import re
from typing import Any

import msgspec
from jinja2 import Environment, PackageLoader, StrictUndefined

from axisfit.report.figures import digits_apart, number, percent
from axisfit.report.formula import shortened, typeset
from axisfit.report.labels import label, unit_of
from axisfit.report.open_points import condition, place_of
from axisfit.report.prose import prose
from axisfit.report.sized import MAX_WORKED, sized
from axisfit.report.units import Units
from axisfit.report.whole_machine import axes_of
from axisfit.sizing.calculation import Calculation

MAX_SEGMENTS = 12
"""A mechanism that comes to more segments than this has their plots, and no table."""

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

_TEMPLATES = Environment(
    loader=PackageLoader("axisfit.report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters.update(number=number, percent=percent, label=label, unit=unit_of, prose=prose)
_TEMPLATES.filters.update(typeset=typeset, shortened=shortened, condition=condition, place=place_of)
_TEMPLATES.globals.update(digits_apart=digits_apart, max_worked=MAX_WORKED, max_segments=MAX_SEGMENTS)


def render(calculation: Calculation[Any, Any], request: Any, result: Any) -> str:
    """The sheet for a request with `explain`, and its result. The same two always give the same text."""
    asked, answer = msgspec.to_builtins(request), msgspec.to_builtins(result)
    options = asked.get("sheet", {})
    units = Units(inch_pound=options.get("units") == "inch_pound")
    if "axes" in answer:
        axes = axes_of(asked, answer, units)
        template, content = "machine.html", {"axes": axes, "axis_names": [axis.name for axis in axes]}
    else:
        one = sized(asked, answer, request.__struct_fields__, units)
        template, content = "one.html", dict[str, Any](sized=one, axis_names=[])
    page = _TEMPLATES.get_template(template).render(
        content,
        calculation=calculation.name,
        title=asked.get("title", "").strip(),
        author=options.get("author", "").strip(),
        date=options.get("date", "").strip(),
        answer=answer,
        units=units,
    )
    return _UNPRINTABLE.sub("\ufffd", page)
