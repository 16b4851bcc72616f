"""The routes about the catalog as a whole: its series, what fits a motor, order codes and errata."""

from collections.abc import Callable, Iterator, Sequence
from typing import Annotated, Any, Literal

from litestar.types import Scope
from msgspec import Meta, Struct

from axisfit.api.lookups import lookup
from axisfit.api.operation import JSON, Content, Operation
from axisfit.api.paging import Paged, Pager, page_type
from axisfit.api.parts import motor_in_path
from axisfit.api.query import read_query
from axisfit.catalog.motors import Motor
from axisfit.catalog.names import fold
from axisfit.catalog.order_code import OrderCode
from axisfit.catalog.parts import Erratum, Series
from axisfit.catalog.store import Catalog
from axisfit.errors import MalformedError, NotFoundError, nearest, quoted
from axisfit.quantities import Name
from axisfit.series import RECORDS, explain
from axisfit.sizing.actuator import search as actuator
from axisfit.sizing.gearhead import search as gearhead
from axisfit.sizing.matching import ActuatorMatch, GearheadMatch, actuators_for, gearheads_for
from axisfit.sizing.naming import chosen

MAX_CODE_LENGTH = 100
_WITH_ERRATA = [*RECORDS, "motors"]


class CatalogInfo(Struct, kw_only=True):
    """The catalog being served. `catalog_version` is a hash of its rows."""

    catalog_version: str
    format_version: int
    series: list[Series]
    counts: dict[str, int]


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


def operations(catalog: Catalog) -> Iterator[Operation]:
    counts = {name: len(getattr(catalog, name)) for name in ("gearheads", "actuators", "couplings", "motors", "errata")}
    info = CatalogInfo(
        catalog_version=catalog.version,
        format_version=catalog.database.format_version,
        series=list(catalog.series.values()),
        counts=counts,
    )
    yield Operation(
        method="GET",
        path="/v1/catalog",
        id="get_catalog",
        tag="catalog",
        summary="Get the catalog's version and series",
        handler=lookup(catalog.version, lambda scope: info),
        response={JSON: Content(CatalogInfo)},
        cached=True,
    )

    gearheads = gearhead.smallest_first(catalog.gearheads.values())
    actuators = actuator.smallest_first(catalog.actuators.values())
    yield from _matches(
        catalog, "gearheads", GearheadMatch, lambda motor: gearheads_for(motor, gearheads, catalog.fits)
    )
    yield from _matches(
        catalog, "actuators", ActuatorMatch, lambda motor: actuators_for(motor, actuators, catalog.fits)
    )

    yield Operation(
        method="GET",
        path="/v1/order-codes/{code}",
        id="explain_order_code",
        tag="catalog",
        summary="Take an order code apart",
        description="Says what each part of the code means and, if it cannot be ordered, what is allowed instead.",
        handler=lookup(catalog.version, lambda scope: _explain(catalog, scope["path_params"]["code"])),
        path_examples={"code": "ANFX-P120F-7ZLD-15"},
        response={JSON: Content(OrderCode)},
        errors=(404,),
        cached=True,
    )
    yield Operation(
        method="GET",
        path="/v1/errata",
        id="list_errata",
        tag="catalog",
        summary="List the errata",
        description="Each corrected, derived or lost figure, and each wrong worked example.",
        handler=lookup(catalog.version, lambda scope: _errata(catalog, scope)),
        query=ErrataQuery,
        response={JSON: Content(page_type("ErratumPage", Erratum))},
        errors=(404, 409),
        cached=True,
    )


def _matches(catalog: Catalog, kinds: str, item: type, find: Callable[[Motor], Sequence[Any]]) -> Iterator[Operation]:
    def page(scope: Scope) -> object:
        motor = motor_in_path(catalog, scope)
        pager = Pager(catalog.version, f"{motor.model}/{kinds}", read_query(scope, Paged))
        return pager.page(find(motor)[pager.offset :])

    handler = lookup(catalog.version, page)
    yield Operation(
        method="GET",
        path=f"/v1/motors/{{model}}/{kinds}",
        id=f"list_{kinds}_for_motor",
        tag="catalog",
        summary=f"List the {kinds} that a motor fits",
        description="The smallest first, each with its order code. This is the fit alone, with no load.",
        handler=handler,
        query=Paged,
        path_examples={"model": "HG-KR23"},
        response={JSON: Content(page_type(f"{item.__name__}Page", item))},
        errors=(404, 409),
        cached=True,
    )
    yield Operation(method="GET", path=f"/v1/motors/{{model}}/{{rest}}/{kinds}", handler=handler)


def _explain(catalog: Catalog, code: str) -> OrderCode:
    if len(code) > MAX_CODE_LENGTH:
        raise NotFoundError("/code", f"No order code is longer than {MAX_CODE_LENGTH} characters.")
    return explain(catalog, code)


def _errata(catalog: Catalog, scope: Scope) -> object:
    query = read_query(scope, ErrataQuery)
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
    return pager.page(errata[pager.offset :])


def _errata_of(catalog: Catalog, name: str) -> Sequence[Erratum]:
    parts: dict[str, Any] = catalog.gearheads | catalog.actuators | catalog.couplings
    part = parts.get(name) or parts.get(fold(name)) or catalog.motor_index.find(name)
    if part is None and (code := explain(catalog, name)).valid:
        part = parts.get(code.model or "")
    if part is None:
        raise NotFoundError(
            "/model", f"No part is called {quoted(name)}.", nearest(fold(name), [*parts, *catalog.motors])
        )
    errata: Sequence[Erratum] = part.errata
    return errata
