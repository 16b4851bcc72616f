"""The flat tables of a company's own parts. A row has the fields of a request's ratings, and a few more."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeVar

import msgspec
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Guide
from axisfit.catalog.custom import CUSTOM, OwnLists
from axisfit.catalog.database import Database
from axisfit.catalog.parts import Kind, Part, Series
from axisfit.errors import CatalogError, InputError
from axisfit.series.custom.actuator import METHOD, actuator_from
from axisfit.series.custom.actuator_ratings import ActuatorRatings
from axisfit.series.custom.coupling import OtherCoupling, refuse_contradictions
from axisfit.series.custom.gearhead_ratings import CustomGearhead, GearheadRatings, gearhead_from

Row = Mapping[str, Any]
T = TypeVar("T")

TABLES: dict[str, Kind] = {"gearheads": "gearhead", "actuators": "actuator", "couplings": "coupling"}

_BESIDE = ("maker", "frame", "mass_kg", "source")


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


RECORDS: dict[str, type[Part]] = {"gearhead": CustomGearhead, "actuator": CustomActuator, "coupling": CustomCoupling}

Convert = Callable[[object, type[T]], T]


def record_of(table: str, row: Row, guides: Mapping[str, Guide], convert: Convert[Any] = msgspec.convert) -> Part:
    """A row is refused for whatever the same ratings in a request are."""
    beside = {name: row[name] for name in _BESIDE}
    figures = {name: value for name, value in row.items() if name not in _BESIDE and value is not None}
    if table == "gearheads":
        source = beside.pop("source")
        return gearhead_from(convert(figures, GearheadRatings), **beside, sources=(source,))
    beside |= {"model": row["model"], "series": CUSTOM}
    if table == "couplings":
        coupling = CustomCoupling(**beside, ratings=convert(figures, OtherCoupling))
        refuse_contradictions(coupling.ratings)
        return coupling
    figures["name"] = figures.pop("model")
    actuator = CustomActuator(**beside, ratings=convert(figures, ActuatorRatings))
    actuator_from(actuator.ratings, guides)
    return actuator


def own_rows(database: Database, table: str) -> list[dict[str, Any]]:
    """A file of format 1 has no flat tables."""
    return database.records(dict, f"FROM {table} ORDER BY ALL") if database.has(table) else []


def read_lists(database: Database) -> OwnLists:
    rows = {table: own_rows(database, table) for table in TABLES}
    guides = METHOD.named_guides(database) if rows["actuators"] else {}
    try:
        records: dict[str, dict[str, Any]] = {
            kind: {row["model"]: record_of(table, row, guides) for row in rows[table]} for table, kind in TABLES.items()
        }
    except (InputError, msgspec.ValidationError) as error:
        raise CatalogError(f"{database.path} holds a bad own part: {error}") from error
    return OwnLists(records, [_to_size(each, guides) for each in records["actuator"].values()])


def listed_series(records: Mapping[str, Mapping[str, Part]]) -> list[Series]:
    """One for each flat table that has rows."""
    return [
        Series(id=CUSTOM, kind=kind, vendor="Own parts", name=table, source=f"The own table {table}", count=count)
        for table, kind in TABLES.items()
        if (count := len(records[kind]))
    ]


def _to_size(listed: CustomActuator, guides: Mapping[str, Guide]) -> Actuator:
    """With no frame, its model stands for one, so that `screw_ends` can name it."""
    part = actuator_from(listed.ratings, guides)
    return replace(part, frame=listed.frame or listed.model, mass_kg=listed.mass_kg, sources=(listed.source,))
