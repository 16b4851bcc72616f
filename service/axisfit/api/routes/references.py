"""The routes about the catalog as a whole: its series, what fits a motor, order codes and errata."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, Literal, get_args

from litestar import Router, get
from litestar.handlers import HTTPRouteHandler
from litestar.response.base import ASGIResponse
from msgspec import Meta, Struct, convert

from axisfit.api.http.headers import Call
from axisfit.api.http.lookups import catalog_of, lookup, tagged
from axisfit.api.http.paging import Paged, Pager, page_type
from axisfit.api.http.query import read_query
from axisfit.api.routes.parts import motor_in_path, part_paths
from axisfit.catalog.motors import MOTOR
from axisfit.catalog.names import fold
from axisfit.catalog.order_code import OrderCode
from axisfit.catalog.parts import Erratum, PartSeries, Record
from axisfit.catalog.store import Catalog
from axisfit.errors import MalformedError, NotFoundError, nearest, quoted
from axisfit.quantities import Name
from axisfit.series import ALL_SERIES, explain
from axisfit.sizing.actuator import search as actuator
from axisfit.sizing.gearhead import order as gearhead
from axisfit.sizing.matching import ActuatorMatch, GearheadMatch, actuators_for, gearheads_for
from axisfit.sizing.naming import chosen

MAX_CODE_LENGTH = 100
_WITH_ERRATA = [*(series.id for series in ALL_SERIES if series.own_table is None), "motors"]

FirstKind = Literal["gearhead", "actuator", "coupling"]
"""Clients that were generated from the first releases can read no other `kind` in `series`."""


class Series(Record, frozen=True, kw_only=True):
    """A vendor's product line, the catalog it was taken from, and its number of models."""

    id: str
    kind: FirstKind
    vendor: str
    name: str
    source: str
    count: int


class CatalogInfo(Struct, kw_only=True, omit_defaults=True):
    """The catalog being served. `catalog_version` is a hash of its rows.

    `series` has the series of gearheads, actuators and couplings, and `more_series` those of every other kind.
    """

    catalog_version: str
    format_version: int
    series: list[Series]
    counts: dict[str, int]
    more_series: list[PartSeries] = []


class ErrataQuery(Paged, frozen=True, kw_only=True):
    id: Annotated[
        Annotated[list[Name], Meta(max_length=200)] | None, Meta(description="Only these, as a result names them.")
    ] = None
    series: Annotated[
        Annotated[list[Name], Meta(max_length=50)] | None,
        Meta(description="Only these series'.", extra_json_schema={"items": {"type": "string", "enum": _WITH_ERRATA}}),
    ] = None
    model: Annotated[Name | None, Meta(description="Only those that touch this model or order code.")] = None
    kind: Annotated[Literal["corrected", "derived", "lost", "example"] | None, Meta(description="Only this kind.")] = (
        None
    )


@get(
    "/catalog", operation_id="get_catalog", summary="Get the catalog's version and series", contract=lookup(CatalogInfo)
)
async def get_catalog(request: Call) -> ASGIResponse:
    catalog = catalog_of(request)
    all_series = [*catalog.series.values(), *_own_series(catalog)]
    first_kinds = get_args(FirstKind)
    info = CatalogInfo(
        catalog_version=catalog.version,
        format_version=catalog.database.format_version,
        series=[convert(series, Series, from_attributes=True) for series in all_series if series.kind in first_kinds],
        counts={kind.plural: len(catalog.named(kind)) for kind in catalog.kinds} | {"errata": len(catalog.errata)},
        more_series=[series for series in all_series if series.kind not in first_kinds],
    )
    return tagged(request, info)


def _own_series(catalog: Catalog) -> list[PartSeries]:
    """One series for each own-parts table that has rows."""
    return [
        PartSeries(
            id=series.id,
            kind=series.kind.name,
            vendor="Own parts",
            name=series.kind.plural,
            source=f"The own table {series.kind.plural}",
            count=count,
        )
        for series in ALL_SERIES
        if series.own_table is not None and (count := len(catalog.custom[series.kind.name]))
    ]


def _matches(kinds: str, item: type, ranked: Callable[..., Any], fitting: Callable[..., Any]) -> HTTPRouteHandler:
    page = page_type(f"{item.__name__}Page", item)

    @get(
        part_paths("motors", f"/{kinds}"),
        operation_id=f"list_{kinds}_for_motor",
        summary=f"List the {kinds} that a motor fits",
        description="The smallest first, each with its order code. This is the fit alone, with no load.",
        contract=lookup(page, query=Paged, path_examples={"model": "HG-KR23"}, errors=(404, 409)),
    )
    async def list_matches(request: Call) -> ASGIResponse:
        catalog, motor = catalog_of(request), motor_in_path(request)
        pager = Pager(catalog.version, f"{motor.model}/{kinds}", read_query(request, Paged))
        matches = fitting(motor, ranked(getattr(catalog, kinds).values()), catalog.fits)
        return tagged(request, pager.page(matches[pager.offset :]))

    return list_matches


@get(
    "/order-codes/{code:str}",
    operation_id="explain_order_code",
    summary="Take an order code apart",
    description="Says what each part of the code means and, if it cannot be ordered, what is allowed instead.",
    contract=lookup(OrderCode, path_examples={"code": "ANFX-P120F-7ZLD-15"}, errors=(404,)),
)
async def explain_order_code(request: Call) -> ASGIResponse:
    code = request.path_params["code"]
    if len(code) > MAX_CODE_LENGTH:
        raise NotFoundError("/code", f"No order code is longer than {MAX_CODE_LENGTH} characters.")
    return tagged(request, explain(catalog_of(request), code))


@get(
    "/errata",
    operation_id="list_errata",
    summary="List the errata",
    description="Each corrected, derived or lost figure, and each wrong worked example.",
    contract=lookup(page_type("ErratumPage", Erratum), query=ErrataQuery, errors=(404, 409)),
)
async def list_errata(request: Call) -> ASGIResponse:
    catalog, query = catalog_of(request), read_query(request, ErrataQuery)
    errata: Sequence[Erratum] = list(catalog.errata.values())
    if query.model is not None:
        errata = _errata_of(catalog, query.model)
    series = chosen(query.series, set(_WITH_ERRATA), "/series", "series", MalformedError)
    errata = [
        erratum
        for erratum in errata
        if erratum.series in series and query.kind in (None, erratum.kind) and (not query.id or erratum.id in query.id)
    ]
    pager = Pager(catalog.version, "errata", query)
    return tagged(request, pager.page(errata[pager.offset :]))


def _errata_of(catalog: Catalog, name: str) -> Sequence[Erratum]:
    parts = {model: part for kind in catalog.kinds if kind is not MOTOR for model, part in catalog.named(kind).items()}
    folded = {fold(model): part for model, part in parts.items()}
    part = parts.get(name) or folded.get(fold(name)) or catalog.motor_index.find(name)
    if part is None and (code := explain(catalog, name)).valid:
        part = parts.get(code.model or "")
    if part is None:
        raise NotFoundError(
            "/model", f"No part is called {quoted(name)}.", nearest(fold(name), [*parts, *catalog.motors])
        )
    return getattr(part, "errata", ())  # An own coupling's record has no such field.


router = Router(
    "/v1",
    route_handlers=[
        get_catalog,
        _matches("gearheads", GearheadMatch, gearhead.smallest_first, gearheads_for),
        _matches("actuators", ActuatorMatch, actuator.smallest_first, actuators_for),
        explain_order_code,
        list_errata,
    ],
    tags=["catalog"],
)
