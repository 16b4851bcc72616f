"""The routes that list parts and give one part's details."""

from collections.abc import Callable, Iterator
from typing import Annotated, Any, Literal

from litestar.types import Scope
from msgspec import Meta, defstruct

from axisfit.api.lookups import lookup
from axisfit.api.operation import JSON, Content, Operation
from axisfit.api.paging import Paged, Pager, page_type
from axisfit.api.query import read_query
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

_EXAMPLES = {"gearhead": "DA25-119", "actuator": "SG3310A-500H", "coupling": "SFR-030SA1", "motor": "HG-KR43"}
_DETAILS: dict[str, Any] = {
    "gearhead": {series: method.record for series, method in GEARHEAD_METHODS.items()},
    "actuator": Actuator,
    "coupling": Coupling,
    "motor": Motor,
}


def operations(catalog: Catalog) -> Iterator[Operation]:
    finders: dict[str, Callable[[Scope], object]] = {
        "gearhead": _finder(Names(catalog, "gearhead", catalog.gearheads)),
        "actuator": _finder(Names(catalog, "actuator", catalog.actuators)),
        "coupling": _finder(Names(catalog, "coupling", catalog.couplings)),
        "motor": lambda scope: motor_in_path(catalog, scope),
    }
    for kind, listing in LISTINGS.items():
        query = _query_type(listing)
        yield Operation(
            method="GET",
            path=f"/v1/{kind}s",
            id=f"list_{kind}s",
            tag="catalog",
            summary=f"List {kind}s",
            description="A part whose figure is not known is left out by a filter on it, and sorts last.",
            handler=lookup(catalog.version, _lister(catalog, listing, query), slow=True),
            query=query,
            response={JSON: Content(page_type(f"{kind.title()}Page", SUMMARIES[kind]))},
            errors=(409,),
            cached=True,
        )
        yield Operation(
            method="GET",
            path=f"/v1/{kind}s/{{model}}",
            id=f"get_{kind}",
            tag="catalog",
            summary=f"Get one {kind}",
            description="All that is known of the part, with sources and errata. An order code will do for its name.",
            handler=lookup(catalog.version, finders[kind]),
            path_examples={"model": _EXAMPLES[kind]},
            response={JSON: Content(_DETAILS[kind])},
            errors=(404,),
            cached=True,
        )
    yield Operation(method="GET", path="/v1/motors/{model}/{rest}", handler=lookup(catalog.version, finders["motor"]))


def motor_in_path(catalog: Catalog, scope: Scope) -> Motor:
    """A name with a slash in it, such as αiS4/5000, comes as two parts of the path."""
    return find_motor(catalog, "/".join(scope["path_params"].values()), "/model", NotFoundError)


def _finder(names: Names[Any]) -> Callable[[Scope], object]:
    return lambda scope: names.find(scope["path_params"]["model"], "/model", NotFoundError)[0]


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


def _lister(catalog: Catalog, listing: Listing, query_type: type[Paged]) -> Callable[[Scope], object]:
    parts = getattr(catalog, f"{listing.kind}s").values()
    known = {name: {getattr(part, name) or "" for part in parts} for name in listing.exact}

    def find(scope: Scope) -> object:
        query: Any = read_query(scope, query_type)
        if listing.kind != "motor":
            chosen(query.series, known["series"], "/series", f"{listing.kind} series", MalformedError)

        def given(names: Any, prefix: str = "") -> dict[str, Any]:
            return {name: value for name in names if (value := getattr(query, prefix + name)) is not None}

        pager = Pager(catalog.version, listing.kind, query)
        items = listing.page(
            catalog.database,
            equal={name: list(called(values, known[name])) for name, values in given(listing.exact).items()},
            low=given(listing.ranges, "min_"),
            high=given(listing.ranges, "max_"),
            text=query.q,
            model=query.q and _model_named(catalog, query.q),
            sort=query.sort,
            offset=pager.offset,
            limit=pager.limit + 1,
        )
        return pager.page(items)

    return find


def _model_named(catalog: Catalog, text: str) -> str | None:
    """The model behind a motor's name with its options, or behind an order code."""
    motor = catalog.motor_index.find(text)
    return motor.model if motor else explain(catalog, text).model
