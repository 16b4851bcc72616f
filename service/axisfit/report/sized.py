"""One request and its result, as the templates need them. A whole machine's sheet has one of these for each axis."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from axisfit.report.drawing import Drawing, drawing_of
from axisfit.report.figures import INPUT_DIGITS
from axisfit.report.listing import Fields, Listing, Row, assumption, listing, without
from axisfit.report.open_points import NotChecked, not_checked, place_of
from axisfit.report.part import Compared, Part, compared
from axisfit.report.plots import Plot, cycle_plots
from axisfit.report.units import Units
from axisfit.sizing.results import Result

MAX_WORKED = 20
"""Named parts after this many have their checks and values, but no plots and no working."""

MAX_LOAD_STEPS = 50
"""A search shows this many steps of the load's working, which are enough for three moves."""

_PLACED = (*Result.__struct_fields__, "candidates", "load", "working", "cautions")
_NOT_INPUTS = ("title", "sheet", "explain", "headroom")


@dataclass(frozen=True)
class Sized:
    """`parts` are all of the candidates, and `detailed` those whose checks are printed. One alone is the `lead`.

    `prefix` starts the id of each element, so that several of these can stand in one page.
    """

    result: Fields
    named: bool
    parts: list[Part]
    detailed: list[Part]
    compared: dict[str, Compared]
    drawing: Drawing | None
    not_checked: NotChecked
    figures: Listing
    inputs: Listing
    assumptions: list[Row]
    load_plots: list[Plot]
    derived_segments: list[Fields] | None
    load_steps: list[Fields]
    errata: list[Fields]
    prefix: str

    @property
    def lead(self) -> Part | None:
        return self.detailed[0] if len(self.detailed) == 1 else None


def sized(
    request: Fields,
    result: Fields,
    accepted: Collection[str],
    units: Units,
    prefix: str = "",
    axis_names: Sequence[str] = (),
) -> Sized:
    """A search ranks all its parts and details the first. Named parts are all detailed, and none of several leads.

    `accepted` has the fields of the request's type. `axis_names` are for pointers into a whole machine's request.
    """
    named = "models" in request or "parts" in request or "model" in request.get("guide", ())
    candidates = result.get("candidates", [])
    places = _places_of_named(candidates) if named else [1]
    worked = places[:MAX_WORKED]
    parts = [Part(place, fields, request, place in worked, units) for place, fields in enumerate(candidates, 1)]
    detailed = [part for part in parts if part.place in places]
    errata = {id for part in detailed for id in part.fields["errata"]}
    segments = result.get("load", {}).get("segments")
    return Sized(
        result=result,
        named=named,
        parts=parts,
        detailed=detailed,
        compared=compared(parts),
        drawing=drawing_of(request, units),
        not_checked=not_checked(_not_checked_ids(result, parts, detailed), request, accepted),
        figures=listing(without(result, _PLACED), units),
        inputs=listing(without(request, _NOT_INPUTS), units, INPUT_DIGITS),
        assumptions=[assumption(each, place_of(each["pointer"], axis_names), units) for each in result["assumptions"]],
        load_plots=cycle_plots(segments, "output shaft", units) if segments else [],
        derived_segments=None if "segments" in request.get("load", {}) else segments,
        load_steps=(result.get("working") or [])[: MAX_LOAD_STEPS if parts and not named else None],
        errata=[erratum for erratum in result.get("errata", ()) if erratum["id"] in errata],
        prefix=prefix,
    )


def _places_of_named(candidates: list[Fields]) -> list[int]:
    """Every part. A named part may come in several trains, and the best of those stands for it."""
    first: dict[object, int] = {}
    for place, fields in enumerate(candidates, 1):
        first.setdefault(fields["model"] if "bill_of_materials" in fields else place, place)
    return list(first.values())


def _not_checked_ids(result: Fields, parts: list[Part], detailed: list[Part]) -> list[str]:
    """The result's list, less what only other parts lack and every detailed part has a check of."""
    return [
        id
        for id in result.get("not_checked", ())
        if not (any(part.lacks(id) for part in parts) and all(part.has_checked(id) for part in detailed))
    ]
