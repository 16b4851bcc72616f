"""What kind of machine a request describes. The configurator's `machines.js` decides in the same way."""

from collections.abc import Mapping, Sequence

from axisfit.mechanics.screws import CHOOSING_FIELDS
from axisfit.report.listing import Fields

UPRIGHT_DEG = 45
"""A steeper axis is drawn upright."""


def kind_of(request: Fields) -> str | None:
    """The load's type, or `actuator`, or `catalog_screw` for a ball screw that the catalog is to give."""
    load = request.get("load")
    if load is None:
        return "actuator" if "mounting" in request else None
    chosen = "lead_mm" not in load or any(name in load.get("screw", ()) for name in CHOOSING_FIELDS)
    return "catalog_screw" if load["type"] == "ball_screw" and chosen else str(load["type"])


def drawing_name(request: Fields) -> str:
    """The drawing of a request that has a `load`. A screw or a belt on rails is drawn as it stands."""
    load = request["load"]
    stance = "upright" if abs(load.get("incline_deg", 0)) > UPRIGHT_DEG else "level"
    if kind_of(request) == "catalog_screw" or (load["type"] == "ball_screw" and "guide" in load):
        return f"screw_{stance}"
    if load["type"] == "conveyor" and "guide" in load:
        return f"belt_{stance}"
    return str(load["type"])


def value_at(fields: Fields, steps: Sequence[str]) -> object:
    """The value at a path, or the list that the path runs into."""
    found: object = fields
    for name in steps:
        if isinstance(found, Mapping):
            found = found.get(name)
    return found
