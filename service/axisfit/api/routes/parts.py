"""The routes that list parts and give one part's details."""

from functools import lru_cache, partial
from typing import Annotated, Any, Literal
from urllib.parse import quote

from litestar import Router, get
from litestar.handlers import HTTPRouteHandler
from litestar.response.base import ASGIResponse
from msgspec import Meta, defstruct

from axisfit.api.http.headers import Call
from axisfit.api.http.lookups import catalog_of, lookup, tagged
from axisfit.api.http.paging import Paged, Pager, page_type
from axisfit.api.http.query import read_query
from axisfit.api.service import service_of
from axisfit.catalog.actuators import Actuator
from axisfit.catalog.build import SUMMARIES
from axisfit.catalog.couplings import Coupling
from axisfit.catalog.listing import LISTINGS, Listing
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.errors import MalformedError, NotFoundError
from axisfit.quantities import Name
from axisfit.series import ACTUATOR_METHODS, COUPLING_METHODS, CUSTOM, GEARHEAD_METHODS, explain
from axisfit.series.custom.lists import RECORDS as LISTED
from axisfit.sizing.motor_input import find_motor
from axisfit.sizing.naming import Names, called, chosen

Bound = Annotated[float, Meta(ge=0, le=1e12)]

_LIST_S = 0.005
_EXAMPLES = {"gearhead": "DA25-119", "actuator": "SG3310A-500H", "coupling": "SFR-030SA1", "motor": "HG-KR43"}
_DETAILS: dict[str, Any] = {
    "gearhead": {series: method.record for series, method in GEARHEAD_METHODS.items()},
    "actuator": Actuator,
    "coupling": Coupling,
    "motor": Motor,
}
_APART = ("actuator", "coupling")
"""These kinds have one record, with figures that a flat list lacks. So a part of such a list has a route of its own."""


def _handlers(kind: str, listing: Listing) -> list[HTTPRouteHandler]:
    query_type = _query_type(listing)
    apart = kind in _APART
    elsewhere = f"The {kind} is from a flat list of own parts. Its record is at /v1/custom-{kind}s." if apart else None

    @get(
        f"/{kind}s",
        operation_id=f"list_{kind}s",
        summary=f"List {kind}s",
        description="A part whose figure is not known is left out by a filter on it, and sorts last.",
        contract=lookup(
            page_type(f"{kind.title()}Page", SUMMARIES[kind], LISTED.get(kind)), query=query_type, errors=(409, 503)
        ),
    )
    async def list_parts(request: Call) -> ASGIResponse:
        query = read_query(request, query_type)
        work = partial(_page, catalog_of(request), listing, query)
        return tagged(request, await service_of(request).lanes.run(request, work, _LIST_S))

    @get(
        part_paths(f"{kind}s"),
        operation_id=f"get_{kind}",
        summary=f"Get one {kind}",
        description="All that is known of the part, with sources and errata. An order code will do for its name.",
        contract=lookup(_DETAILS[kind], path_examples={"model": _EXAMPLES[kind]}, errors=(404,), elsewhere=elsewhere),
    )
    async def get_part(request: Call) -> ASGIResponse:
        if kind == "motor":
            return tagged(request, motor_in_path(request))
        part = _names(catalog_of(request), kind).find(_model_in_path(request), "/model", NotFoundError)[0]
        if apart and part.series == CUSTOM:
            up = "../" * request.scope["raw_path"].partition(f"/{kind}s".encode())[2].count(b"/")
            return ASGIResponse(
                status_code=303, headers={"location": f"{up}custom-{kind}s/{quote(part.model, safe='')}"}
            )
        return tagged(request, part)

    return [list_parts, get_part, _custom_handler(kind)] if apart else [list_parts, get_part]


def _custom_handler(kind: str) -> HTTPRouteHandler:
    @get(
        part_paths(f"custom-{kind}s"),
        operation_id=f"get_custom_{kind}",
        summary=f"Get one {kind} of a flat list",
        description="A company's own part, with the ratings that its list gives. The bundled catalog has none.",
        contract=lookup(LISTED[kind], path_examples={"model": f"MY-{kind.upper()}"}, errors=(404,)),
    )
    async def get_custom(request: Call) -> ASGIResponse:
        names = _custom_names(catalog_of(request), kind)
        return tagged(request, names.find(_model_in_path(request), "/model", NotFoundError)[0])

    return get_custom


def part_paths(kinds: str, ending: str = "") -> list[str]:
    """A name with a slash in it, such as αiS4/5000, comes as two parts of the path. The contract has only the first."""
    return [f"/{kinds}/{{model:str}}{ending}", f"/{kinds}/{{model:str}}/{{rest:str}}{ending}"]


def _model_in_path(request: Call) -> str:
    return "/".join(request.path_params.values())


def motor_in_path(request: Call) -> Motor:
    return find_motor(catalog_of(request), _model_in_path(request), "/model", NotFoundError)


@lru_cache(maxsize=len(LISTINGS))
def _names(catalog: Catalog, kind: str) -> Names[Any]:
    return Names(catalog, kind, _parts(catalog, kind))


@lru_cache(maxsize=len(LISTINGS))
def _custom_names(catalog: Catalog, kind: str) -> Names[Any]:
    return Names(catalog, f"own {kind}", catalog.custom[kind])


def _parts(catalog: Catalog, kind: str) -> dict[str, Any]:
    return {**catalog.custom.get(kind, {}), **getattr(catalog, f"{kind}s")}


@lru_cache(maxsize=32)
def _known(catalog: Catalog, kind: str, field: str) -> set[str]:
    """A series is known also where this catalog has no part of it."""
    found = {getattr(part, field) or "" for part in _parts(catalog, kind).values()}
    return found.union(_series_ids(kind)) if field == "series" else found


def _series_ids(kind: str) -> list[str]:
    """The series that this axisfit has a method for. Motors' series are their makers' own."""
    ids = {"gearhead": [*GEARHEAD_METHODS], "actuator": [*ACTUATOR_METHODS], "coupling": [*COUPLING_METHODS]}
    return ids.get(kind, [])


def _query_type(listing: Listing) -> type[Paged]:
    sorts = tuple(sign + name for name in listing.sorts for sign in ("", "-"))
    fields: list[tuple[str, Any, Any]] = [
        (
            "q",
            Annotated[Name | None, Meta(description="Text in the model or the series, or a whole order code.")],
            None,
        ),
        ("sort", Annotated[Literal[sorts], Meta(description="The field to sort on; a minus reverses it.")], "model"),
    ]
    for name in listing.exact:
        meta = Meta(description=f"Only parts whose `{name}` is one of these.")
        if name == "series" and (ids := _series_ids(listing.kind)):
            meta = Meta(description=meta.description, extra_json_schema={"items": {"type": "string", "enum": ids}})
        fields.append((name, Annotated[Annotated[list[Name], Meta(max_length=50)] | None, meta], None))
    for name, column in listing.ranges.items():
        fields.append((f"min_{name}", Annotated[Bound | None, Meta(description=f"The least `{column}`.")], None))
        fields.append((f"max_{name}", Annotated[Bound | None, Meta(description=f"The most `{column}`.")], None))
    query = defstruct(f"{listing.kind.title()}Query", fields, bases=(Paged,), frozen=True, kw_only=True)
    assert issubclass(query, Paged)
    return query


def _page(catalog: Catalog, listing: Listing, query: Any) -> object:
    kind = listing.kind
    if kind != "motor":
        chosen(query.series, _known(catalog, kind, "series"), "/series", f"{kind} series", MalformedError)

    def given(names: Any, prefix: str = "") -> dict[str, Any]:
        return {name: value for name in names if (value := getattr(query, prefix + name)) is not None}

    pager = Pager(catalog.version, kind, query)
    items = listing.page(
        catalog.database,
        equal={name: list(called(each, _known(catalog, kind, name))) for name, each in given(listing.exact).items()},
        low=given(listing.ranges, "min_"),
        high=given(listing.ranges, "max_"),
        text=query.q,
        model=query.q and _model_named(catalog, query.q),
        sort=query.sort,
        offset=pager.offset,
        limit=pager.limit + 1,
        custom=(custom := catalog.custom.get(kind, {})),
    )
    page = pager.page(items)
    if listed := [part for part in page["items"] if part.model in custom]:
        page |= {"items": [part for part in page["items"] if part.model not in custom], "custom_items": listed}
    return page


def _model_named(catalog: Catalog, text: str) -> str | None:
    """The model behind a motor's name with its options, or behind an order code."""
    motor = catalog.motor_index.find(text)
    return motor.model if motor else explain(catalog, text).model


router = Router(
    "/v1", route_handlers=[each for kind in LISTINGS.items() for each in _handlers(*kind)], tags=["catalog"]
)
