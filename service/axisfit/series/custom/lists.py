"""Reads the flat tables of a company's gearheads, actuators and couplings.

A row has the fields of a request's ratings, and a few more. It is refused for whatever the same ratings in a request
are refused for.
"""

from collections.abc import Mapping
from typing import Any, Literal

from msgspec.structs import replace

from axisfit.catalog.database import Database
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Part
from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.catalog.series import CUSTOM, Convert, OwnPart, RowReader
from axisfit.errors import InputError, quoted
from axisfit.series.custom.actuator import METHOD, actuator_from
from axisfit.series.custom.actuator_ratings import ActuatorRatings
from axisfit.series.custom.coupling import OtherCoupling, refuse_contradictions
from axisfit.series.custom.gearhead_ratings import GearheadRatings, gearhead_from

Row = Mapping[str, Any]

_BESIDE_RATINGS = ("maker", "frame", "mass_kg", "source")


class _Listed(Part, frozen=True, kw_only=True):
    series: Literal["custom"]
    maker: str | None
    frame: str | None
    mass_kg: float | None
    source: str


class CustomActuator(_Listed, frozen=True, kw_only=True):
    """An actuator of any maker, from a company's own list. Its `ratings` are as a request gives them."""

    ratings: ActuatorRatings


class CustomCoupling(_Listed, frozen=True, kw_only=True):
    """A coupling of any maker, from a company's own list. Its `ratings` are as a request's `coupling` gives them."""

    ratings: OtherCoupling


def _ratings_in(row: Row) -> dict[str, Any]:
    return {name: value for name, value in row.items() if name not in _BESIDE_RATINGS and value is not None}


def _beside_ratings(row: Row) -> dict[str, Any]:
    return {name: row[name] for name in _BESIDE_RATINGS}


def gearhead_reader(database: Database) -> RowReader:
    def read(row: Row, convert: Convert) -> OwnPart:
        beside = _beside_ratings(row)
        source = beside.pop("source")
        part = gearhead_from(convert(_ratings_in(row), GearheadRatings), **beside, sources=(source,))
        return OwnPart(part, part)

    return read


def gearhead_cells(part: RatedGearhead) -> Row:
    return {
        "output": part.outputs[0],
        "stiffness_nm_arcmin": part.torsional_stiffness_nm_arcmin,
        "max_input_bore_mm": None if part.input_side is None else part.input_side.max_bore_mm,
    }


def coupling_reader(database: Database) -> RowReader:
    def read(row: Row, convert: Convert) -> OwnPart:
        ratings = convert(_ratings_in(row), OtherCoupling)
        refuse_contradictions(ratings)
        part = CustomCoupling(model=row["model"], series="custom", **_beside_ratings(row), ratings=ratings)
        return OwnPart(part, part)

    return read


def actuator_reader(database: Database) -> RowReader:
    """A row may name one of the file's guides, but none of a vendor's frames."""
    guides = METHOD.named_guides(database)
    vendors_frames = database.query("SELECT DISTINCT frame FROM actuator_list WHERE series <> ?", [CUSTOM])
    taken = {fold(frame) for (frame,) in vendors_frames}

    def read(row: Row, convert: Convert) -> OwnPart:
        figures = _ratings_in(row)
        figures["name"] = figures.pop("model")
        ratings = convert(figures, ActuatorRatings)
        shown = CustomActuator(model=row["model"], series="custom", **_beside_ratings(row), ratings=ratings)
        sized = actuator_from(ratings, guides)
        frame = shown.frame or shown.model  # The model stands in for a missing frame, so that screw_ends can name it.
        if fold(frame) in taken:
            raise InputError("/frame", f"{quoted(frame)} is a vendor's frame. Give it another name.")
        return OwnPart(shown, replace(sized, frame=frame, mass_kg=shown.mass_kg, sources=(shown.source,)))

    return read
