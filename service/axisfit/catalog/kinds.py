"""A kind of part, such as the gearhead or the coupling, declared once beside its records.

The kind's list table, its routes, its page in the configurator, its own-parts table and `Catalog.parts(kind)` all
follow from the declaration. A kind is known to axisfit as soon as one series names it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from axisfit.catalog.parts import Part

P_co = TypeVar("P_co", bound=Part, covariant=True)

Request = dict[str, Any]


def _in_models(example: Request, model: str) -> Request:
    return example | {"models": [model], "series": None}


@dataclass(frozen=True, kw_only=True, eq=False)
class PartKind(Generic[P_co]):
    """What axisfit needs to know of a kind of part.

    - `name` is a singular noun, such as `gearhead`.
    - `record` holds all that is known of one part, its `sources` and `errata` included. A series may subclass it.
    - `summary` has the fields that a list shows. Every series' view has a column for each of them.
    - `exact` names the text columns that a list can be filtered on.
    - `ranges` maps each quantity that has the filters `min_…` and `max_…` to its column.
    - `example` is a bundled model, for the contract.
    - `alias` names a field that holds another name for a part. A look-up takes it where only one part has that name.
    - `tables` is a folder of tables that all series of the kind share. They are filled before the series' own.
    - `calculation` is tried on each of a company's own parts when a catalog is built. `naming` takes that
      calculation's first example and a model, and gives the request that asks for this model.
    - `completed` takes all parts as they were read, and fills in any figure that follows from other parts.
    """

    name: str
    record: type[P_co]
    summary: type[Part]
    exact: tuple[str, ...]
    ranges: Mapping[str, str]
    example: str
    alias: str | None = None
    tables: Path | None = None
    calculation: str | None = None
    naming: Callable[[Request, str], Request] = _in_models
    completed: Callable[[Sequence[Any]], Iterable[P_co]] = iter

    @property
    def plural(self) -> str:
        """The name of the kind's route, and of its own-parts table."""
        return f"{self.name}s"

    @property
    def list_table(self) -> str:
        return f"{self.name}_list"

    @property
    def sorts(self) -> dict[str, str]:
        """The column for each sort key. The keys are the quantities' names and every column of the list."""
        return {**self.ranges, **same_names(*self.summary.__struct_fields__)}


def same_names(*columns: str, **renamed: str) -> dict[str, str]:
    """The `ranges` of a kind, where most quantities are named as their columns are.

    >>> same_names("ratio", speed_rpm="max_speed_rpm")
    {'ratio': 'ratio', 'speed_rpm': 'max_speed_rpm'}
    """
    return {**{column: column for column in columns}, **renamed}
