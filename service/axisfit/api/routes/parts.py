"""The routes that list parts and give one part's details."""

from functools import lru_cache, partial
from typing import Annotated, Any, Literal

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
from axisfit.series import GEARHEAD_METHODS, RECORDS, explain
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


def _handlers(kind: str, listing: Listing) -> list[HTTPRouteHandler]:
    query_type = _query_type(listing)

    @get(
        f"/{kind}s",
        operation_id=f"list_{kind}s",
        summary=f"List {kind}s",
        description="A part whose figure is not known is left out by a filter on it, and sorts last.",
        contract=lookup(page_type(f"{kind.title()}Page", SUMMARIES[kind]), query=query_type, errors=(409, 503)),
    )
    async def list_parts(request: Call) -> ASGIResponse:
        query = read_query(request, query_type)
        work = partial(_page, catalog_of(request), listing, query)
        return tagged(request, await service_of(request).lanes.run(request, work, _LIST_S))

    @get(
        motor_paths("") if kind == "motor" else f"/{kind}s/{{model:str}}",
        operation_id=f"get_{kind}",
        summary=f"Get one {kind}",
        description="All that is known of the part, with sources and errata. An order code will do for its name.",
        contract=lookup(_DETAILS[kind], path_examples={"model": _EXAMPLES[kind]}, errors=(404,)),
    )
    async def get_part(request: Call) -> ASGIResponse:
        if kind == "motor":
            return tagged(request, motor_in_path(request))
        names = _names(catalog_of(request), kind)
        return tagged(request, names.find(request.path_params["model"], "/model", NotFoundError)[0])

    return [list_parts, get_part]


def motor_paths(ending: str) -> list[str]:
    """A name with a slash in it, such as αiS4/5000, comes as two parts of the path. The contract has only the first."""
    return ["/motors/{model:str}" + ending, "/motors/{model:str}/{rest:str}" + ending]


def motor_in_path(request: Call) -> Motor:
    return find_motor(catalog_of(request), "/".join(request.path_params.values()), "/model", NotFoundError)


@lru_cache(maxsize=len(LISTINGS))
def _names(catalog: Catalog, kind: str) -> Names[Any]:
    return Names(catalog, kind, getattr(catalog, f"{kind}s"))


@lru_cache(maxsize=32)
def _known(catalog: Catalog, kind: str, field: str) -> set[str]:
    return {getattr(part, field) or "" for part in getattr(catalog, f"{kind}s").values()}


def _series_ids(kind: str) -> list[str]:
    """The series that this axisfit has a method for. Motors' series are their makers' own."""
    return [series for series, record in RECORDS.items() if issubclass(record, SUMMARIES[kind])]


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
    )
    return pager.page(items)


def _model_named(catalog: Catalog, text: str) -> str | None:
    """The model behind a motor's name with its options, or behind an order code."""
    motor = catalog.motor_index.find(text)
    return motor.model if motor else explain(catalog, text).model


router = Router(
    "/v1", route_handlers=[each for kind in LISTINGS.items() for each in _handlers(*kind)], tags=["catalog"]
)
