"""What a calculation is. Its route, batch entry, command and sheet all follow from this record."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Generic, Literal, TypeVar

from msgspec import Meta

from axisfit.catalog.store import Catalog
from axisfit.quantities import Input, Name, Title

MAX_MODELS = 1000
DEFAULT_LIMIT = 10

Explain = Annotated[
    bool,
    Meta(description="Add each candidate's `working` and plot points, and the `errata` in full."),
]
SheetUnits = Annotated[
    Literal["si", "inch_pound"] | None,
    Meta(description="The units that the sheet is printed in. Requests and JSON results are always SI. Default si."),
]
Limit = Annotated[int, Meta(ge=1, le=1000)]
Models = Annotated[list[Name], Meta(min_length=1, max_length=MAX_MODELS)]


class SheetOptions(Input, frozen=True, kw_only=True):
    """What to print on the calculation sheet. It changes no result."""

    author: Annotated[Name | None, Meta(description="Who made the calculation.")] = None
    date: Annotated[Name | None, Meta(description="The date, in any form. It is printed as it is given.")] = None
    units: SheetUnits = None


class Request(Input, frozen=True, kw_only=True):
    """What every request may hold."""

    title: Title | None = None
    sheet: SheetOptions | None = None


class Selection(Request, frozen=True, kw_only=True):
    """What every request that picks parts may hold."""

    models: Annotated[
        Models | None,
        Meta(description="Check exactly these models or order codes, in this order. Left out, search the catalog."),
    ] = None
    series: Annotated[
        Annotated[list[Name], Meta(min_length=1, max_length=20)] | Name | None,
        Meta(description="Search this series only, or these."),
    ] = None
    limit: Annotated[Limit | None, Meta(description="How many parts a search returns. Default 10.")] = None
    explain: Explain = False


R = TypeVar("R", bound=Request)
A = TypeVar("A")


@dataclass(frozen=True)
class Calculation(Generic[R, A]):
    """A calculation. `prepare` does once what all requests share, and returns the function that answers one.

    `examples` holds working requests by their titles. `cost` guesses a request's seconds, in next to no time.
    """

    name: str
    summary: str
    description: str
    request: type[R]
    result: type[A]
    prepare: Callable[[Catalog], Callable[[R], A]]
    examples: Mapping[str, Mapping[str, Any]]
    cost: Callable[[R], float]
