"""What a series gives to axisfit."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from axisfit.catalog.order_code import OrderCode
from axisfit.catalog.parts import Part
from axisfit.catalog.store import Catalog
from axisfit.methods.actuator import ActuatorMethod
from axisfit.methods.coupling import CouplingMethod
from axisfit.methods.gearhead import GearheadMethod


@dataclass(frozen=True)
class SeriesDefinition:
    """A series: its folder of `tables`, the `record` of one model, its vendor's `method`, and its order codes.

    `parse` explains a code that looks like one of this series, and gives None for any other.
    """

    id: str
    tables: Path
    record: type[Part]
    method: GearheadMethod[Any] | ActuatorMethod | CouplingMethod
    parse: Callable[[Catalog, str], OrderCode | None]
