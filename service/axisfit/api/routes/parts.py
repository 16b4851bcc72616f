"""The routes that list parts and give one part's details. Each kind of part gets them from its declaration."""

from functools import lru_cache, partial
from typing import Annotated, Any, Literal, get_origin, get_type_hints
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
from axisfit.catalog.kinds import PartKind
from axisfit.catalog.listing import list_page
from axisfit.catalog.motors import MOTOR, Motor
from axisfit.catalog.parts import Part
from axisfit.catalog.store import Catalog
from axisfit.errors import MalformedError, NotFoundError
from axisfit.quantities import Name
from axisfit.series import KINDS, explain, series_of
from axisfit.sizing.motor_input import find_motor
from axisfit.sizing.naming import Names, called, chosen

Bound = Annotated[float, Meta(ge=0, le=1e12)]
Kind = PartKind[Part]

_LIST_S = 0.005


def _handlers(kind: Kind) -> list[HTTPRouteHandler]:
    own_record = _own_record(kind)
    if own_record is None or issubclass(own_record, kind.record):
        return [_list_handler(kind), _detail_handler(kind, redirects=False)]
    return [_list_handler(kind), _detail_handler(kind, redirects=True), _own_detail_handler(kind, own_record)]


def _own_record(kind: Kind) -> type[Part] | None:
    """The record of the kind's own parts, if it is not the kind's record.

    Own gearheads, actuators and couplings may lack figures that a list of those kinds has always had. So they are
    listed apart, in `custom_items`.
    """
    records = (series.record for series in series_of(kind) if series.own_table is not None)
    return next((record for record in records if record is not kind.record), None)


def _detail_type(kind: Kind) -> Any:
    """The record of each series, if every record's `series` field says which it is. Otherwise the kind's record."""
    records = {series.id: series.record for series in series_of(kind) if issubclass(series.record, kind.record)}
    is_tagged = [get_origin(get_type_hints(record)["series"]) is Literal for record in records.values()]
    return records if len(set(records.values())) > 1 and all(is_tagged) else kind.record


def _list_handler(kind: Kind) -> HTTPRouteHandler:
    query_type, own_record = _query_type(kind), _own_record(kind)
    page = page_type(f"{kind.name.title()}Page", kind.summary, own_record)

    @get(
        f"/{kind.plural}",
        operation_id=f"list_{kind.plural}",
        summary=f"List {kind.plural}",
        description="A part whose figure is not known is left out by a filter on it, and sorts last.",
        contract=lookup(page, query=query_type, errors=(409, 503)),
    )
    async def list_parts(request: Call) -> ASGIResponse:
        query = read_query(request, query_type)
        work = partial(_page, catalog_of(request), kind, query, own_apart=own_record is not None)
        return tagged(request, await service_of(request).lanes.run(request, work, _LIST_S))

    return list_parts


def _detail_handler(kind: Kind, redirects: bool) -> HTTPRouteHandler:
    """If the kind's own parts do not have its record, this route `redirects` to theirs."""
    elsewhere = f"The {kind.name} is from a flat list of own parts. Its record is at /v1/custom-{kind.plural}."

    @get(
        part_paths(kind.plural),
        operation_id=f"get_{kind.name}",
        summary=f"Get one {kind.name}",
        description="All that is known of the part, with sources and errata. An order code will do for its name.",
        contract=lookup(
            _detail_type(kind),
            path_examples={"model": kind.example},
            errors=(404,),
            elsewhere=elsewhere if redirects else None,
        ),
    )
    async def get_part(request: Call) -> ASGIResponse:
        if kind is MOTOR:
            return tagged(request, motor_in_path(request))
        catalog = catalog_of(request)
        part = _names(catalog, kind).find(_model_in_path(request), "/model", NotFoundError)[0]
        if redirects and part.model in catalog.custom[kind.name]:
            up = "../" * request.scope["raw_path"].partition(f"/{kind.plural}".encode())[2].count(b"/")
            location = f"{up}custom-{kind.plural}/{quote(part.model, safe='')}"
            return ASGIResponse(status_code=303, headers={"location": location})
        return tagged(request, part)

    return get_part


def _own_detail_handler(kind: Kind, record: type[Part]) -> HTTPRouteHandler:
    @get(
        part_paths(f"custom-{kind.plural}"),
        operation_id=f"get_custom_{kind.name}",
        summary=f"Get one {kind.name} of a flat list",
        description="A company's own part, with the ratings that its list gives. The bundled catalog has none.",
        contract=lookup(record, path_examples={"model": f"MY-{kind.name.upper()}"}, errors=(404,)),
    )
    async def get_custom(request: Call) -> ASGIResponse:
        names = _own_names(catalog_of(request), kind)
        return tagged(request, names.find(_model_in_path(request), "/model", NotFoundError)[0])

    return get_custom


def part_paths(kinds: str, ending: str = "") -> list[str]:
    """A name with a slash in it, such as αiS4/5000, comes as two parts of the path. The contract has only the first."""
    return [f"/{kinds}/{{model:str}}{ending}", f"/{kinds}/{{model:str}}/{{rest:str}}{ending}"]


def _model_in_path(request: Call) -> str:
    return "/".join(request.path_params.values())


def motor_in_path(request: Call) -> Motor:
    return find_motor(catalog_of(request), _model_in_path(request), "/model", NotFoundError)


@lru_cache(maxsize=len(KINDS))
def _names(catalog: Catalog, kind: Kind) -> Names[Any]:
    return Names(catalog, kind.name, catalog.named(kind), kind.alias)


@lru_cache(maxsize=len(KINDS))
def _own_names(catalog: Catalog, kind: Kind) -> Names[Any]:
    return Names(catalog, f"own {kind.name}", catalog.custom[kind.name])


@lru_cache(maxsize=sum(len(kind.exact) for kind in KINDS))
def _known(catalog: Catalog, kind: Kind, field: str) -> set[str]:
    """The values that a filter on this field may name. A series is known also where this catalog has no part of it."""
    found = {getattr(part, field) or "" for part in catalog.named(kind).values()}
    return found.union(series.id for series in series_of(kind)) if field == "series" else found


def _query_type(kind: Kind) -> type[Paged]:
    sorts = tuple(sign + name for name in kind.sorts for sign in ("", "-"))
    fields: list[tuple[str, Any, Any]] = [
        (
            "q",
            Annotated[Name | None, Meta(description="Text in the model or the series, or a whole order code.")],
            None,
        ),
        ("sort", Annotated[Literal[sorts], Meta(description="The field to sort on; a minus reverses it.")], "model"),
    ]
    for name in kind.exact:
        meta = Meta(description=f"Only parts whose `{name}` is one of these.")
        if name == "series" and (ids := [series.id for series in series_of(kind)]):
            meta = Meta(description=meta.description, extra_json_schema={"items": {"type": "string", "enum": ids}})
        fields.append((name, Annotated[Annotated[list[Name], Meta(max_length=50)] | None, meta], None))
    for name, column in kind.ranges.items():
        fields.append((f"min_{name}", Annotated[Bound | None, Meta(description=f"The least `{column}`.")], None))
        fields.append((f"max_{name}", Annotated[Bound | None, Meta(description=f"The most `{column}`.")], None))
    query = defstruct(f"{kind.name.title()}Query", fields, bases=(Paged,), frozen=True, kw_only=True)
    assert issubclass(query, Paged)
    return query


def _page(catalog: Catalog, kind: Kind, query: Any, own_apart: bool) -> object:
    if "series" in kind.exact and series_of(kind):
        chosen(query.series, _known(catalog, kind, "series"), "/series", f"{kind.name} series", MalformedError)

    def given(names: Any, prefix: str = "") -> dict[str, Any]:
        return {name: value for name in names if (value := getattr(query, prefix + name)) is not None}

    own = catalog.custom[kind.name] if own_apart else {}
    pager = Pager(catalog.version, kind.name, query)
    items = list_page(
        catalog.database,
        kind,
        equal={name: list(called(each, _known(catalog, kind, name))) for name, each in given(kind.exact).items()},
        low=given(kind.ranges, "min_"),
        high=given(kind.ranges, "max_"),
        text=query.q,
        model=query.q and _model_named(catalog, query.q),
        sort=query.sort,
        offset=pager.offset,
        limit=pager.limit + 1,
        own=own,
    )
    page = pager.page(items)
    if listed := [part for part in page["items"] if part.model in own]:
        page |= {"items": [part for part in page["items"] if part.model not in own], "custom_items": listed}
    return page


def _model_named(catalog: Catalog, text: str) -> str | None:
    """The model behind a motor's name with its options, or behind an order code."""
    motor = catalog.motor_index.find(text)
    return motor.model if motor else explain(catalog, text).model


router = Router("/v1", route_handlers=[each for kind in KINDS for each in _handlers(kind)], tags=["catalog"])
