"""The bodies as one rigid body on their axis."""

from __future__ import annotations

from collections.abc import Sequence
from math import atan2, degrees
from typing import Any, NamedTuple

from FreeCAD import Vector

from axisfit_macro import SizingError
from axisfit_macro.materials import LEAST_DENSITY_KG_M3, MOST_DENSITY_KG_M3
from axisfit_macro.selection import Axis, Body

_MM3_IN_M3 = 1e9
_MM2_IN_M2 = 1e6


class Rotor(NamedTuple):
    """`inertia_kgm2` is about a line through the centre of mass, parallel to the axis. `product_kgm2` is the product
    of inertia there, which bends the shaft as it turns.

    `tilt_deg` is the axis's, from upright. `rise_deg` is how far the centre of mass stands above level, from −90 to 90.
    """

    mass_kg: float
    offset_mm: float
    inertia_kgm2: float
    product_kgm2: float
    tilt_deg: float
    rise_deg: float

    @property
    def weight_turns_it(self) -> bool:
        return bool(self.offset_mm and self.tilt_deg)


def rotor_of(bodies: Sequence[Body], axis: Axis, up: Vector) -> Rotor:
    """The service takes a list of solids to lie on one side of the axis, so they are added up here, as vectors."""
    solids = [(solid, _mass_kg(body, solid)) for body in bodies for solid in body.solids]
    mass = sum(kg for _, kg in solids)
    centre = sum((solid.CenterOfMass * (kg / mass) for solid, kg in solids), Vector())
    along = Vector(axis.direction).normalize()

    # The tensor times the axis. FreeCAD's is in mm⁵, about the solid's own centre, along the document's axes.
    momentum = Vector()
    for solid, kg in solids:
        apart = solid.CenterOfMass - centre
        momentum += (solid.MatrixOfInertia.multVec(along) / solid.Volume + apart.cross(along.cross(apart))) * kg

    def across(vector: Vector) -> Vector:
        return vector - along * vector.dot(along)

    offset, top = across(centre - axis.point), across(up)
    return Rotor(
        mass_kg=mass,
        offset_mm=round(offset.Length, 6),
        inertia_kgm2=momentum.dot(along) / _MM2_IN_M2,
        product_kgm2=across(momentum).Length / _MM2_IN_M2,
        tilt_deg=round(degrees(atan2(top.Length, abs(up.dot(along)))), 6),
        rise_deg=round(degrees(atan2(offset.dot(top), offset.cross(top).Length)), 6),
    )


def _mass_kg(body: Body, solid: Any) -> float:
    if body.density_kg_m3 is None:
        raise SizingError(f"{body.label} has no material with a density. Give its density.")
    if not LEAST_DENSITY_KG_M3 <= body.density_kg_m3 <= MOST_DENSITY_KG_M3:
        raise SizingError(f"{body.label} cannot have a density of {body.density_kg_m3:g} kg/m³. Steel has 7850.")
    if not solid.Volume:
        raise SizingError(f"{body.label} has a solid with no volume. Check its geometry.")
    return body.density_kg_m3 * abs(solid.Volume) / _MM3_IN_M3  # A solid that is inside out has a negative volume.
