"""An object's density, wherever FreeCAD keeps its material."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from FreeCAD import Units

LEAST_DENSITY_KG_M3 = 12.0
"""Below any foam. FreeCAD 1's default material has 1, and a figure in g/cm³ is mostly below this too."""

MOST_DENSITY_KG_M3 = 25_000.0


def density_of(thing: Any) -> float | None:
    """In kg/m³. None if no material gives one, or if two disagree."""
    densities = {_density(card) for card in _cards(thing)} - {None}
    return densities.pop() if len(densities) == 1 else None


def _cards(thing: Any) -> Iterator[Any]:
    yield getattr(getattr(thing, "ShapeMaterial", None), "PhysicalProperties", None)  # FreeCAD 1.
    material = getattr(thing, "Material", None)  # A card, or as in Arch a link to an object with one.
    yield getattr(material, "Material", material)
    for user in thing.InList:  # FEM's materials list their objects.
        if user.isDerivedFrom("App::MaterialObject") and any(
            each == thing or each in getattr(thing, "Group", ()) for each, _ in getattr(user, "References", ())
        ):
            yield user.Material


def _density(card: Any) -> float | None:
    try:
        density = Units.Quantity(card["Density"])
    except (KeyError, TypeError, ValueError):
        return None
    if density.Unit != Units.Density:
        return None
    kg_m3 = float(density.getValueAs("kg/m^3"))
    return kg_m3 if LEAST_DENSITY_KG_M3 <= kg_m3 <= MOST_DENSITY_KG_M3 else None
