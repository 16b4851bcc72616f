"""What a series of parts gives to axisfit."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from axisfit.catalog.actuators import ACTUATOR
from axisfit.catalog.couplings import COUPLING
from axisfit.catalog.database import Database
from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.kinds import PartKind
from axisfit.catalog.motors import MOTOR
from axisfit.catalog.order_code import OrderCode
from axisfit.catalog.parts import Part

if TYPE_CHECKING:
    from axisfit.catalog.store import Catalog

CUSTOM = "custom"
"""The id of each kind's series of parts that are given by their ratings, in a request or in an own-parts table."""

Convert = Callable[[object, type[Any]], Any]
"""Makes a record of a type from plain figures, and refuses figures that the type does not allow."""


class OwnPart(NamedTuple):
    """A row of an own-parts table: the record that a look-up shows, and the one that a calculation takes."""

    shown: Part
    sized: Part


RowReader = Callable[[Mapping[str, Any], Convert], OwnPart]


class OwnTable(NamedTuple):
    """The flat table in which a company lists its own parts of one kind. It has the kind's plural for its name.

    `reader` gives the function that reads one row of a catalog file's table. `schema` is the SQL that makes the table
    and its view `custom_<kind>_list`, where the series' folder of tables does not. `cells_of` gives those cells of a
    bundled part's row that are not its fields of the same name, for a template.
    """

    reader: Callable[[Database], RowReader]
    schema: str = ""
    cells_of: Callable[[Any], Mapping[str, Any]] = lambda part: {}


@dataclass(frozen=True)
class SeriesDefinition:
    """A series: its folder of `tables`, the `record` of one model, its maker's `method`, and its order codes.

    `parse` explains a code that looks like one of this series, and gives None for any other. A series with an
    `own_table` reads its parts from that table, and any other from the view that its row in `series.csv` names.

    If a series `takes_own_rows`, a company may add rows to its tables, to have a part judged by this maker's method.
    """

    id: str
    tables: Path | None
    record: type[Part]
    method: object = None
    parse: Callable[["Catalog", str], OrderCode | None] | None = None
    _: KW_ONLY
    kind: PartKind[Part]
    own_table: OwnTable | None = None
    takes_own_rows: bool = False


def kinds_of(all_series: Iterable[SeriesDefinition]) -> list[PartKind[Part]]:
    """Gearheads, actuators, couplings and motors, and then by name any other kind that one of these series is of.

    The motors' series are only names in the table of motors, and have no definition.
    """
    others = sorted({series.kind for series in all_series}, key=lambda kind: kind.name)
    return list(dict.fromkeys([GEARHEAD, ACTUATOR, COUPLING, MOTOR, *others]))
