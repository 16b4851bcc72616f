"""The inertia of simple solids. Source: Sumitomo IB P1, table of moments of inertia.

The table's eleven solids are seven shapes. Its other four are a block and a rod off the axis, which
the parallel-axis theorem gives for every shape: J = m·(k² + e²), where k is the radius of gyration.
"""

from collections.abc import Callable
from math import pi
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.quantities import Distance, Input, Length, Mass

STEEL_KG_M3 = 7850.0

ShapeName = Literal["cylinder", "tube", "block", "rod", "sphere", "cone", "ring"]


class Solid(Input, frozen=True, kw_only=True):
    """A uniform body that turns with the driving shaft. Give its shape's dimensions, and its mass or density."""

    shape: Annotated[
        ShapeName,
        Meta(description="A `rod` is a cylinder that lies across the axis. The other round shapes lie along it."),
    ]
    diameter_mm: Annotated[
        Length | None,
        Meta(description="Outer diameter, in mm: of a cone's base, or of a ring's round section. Not for a block."),
    ] = None
    bore_mm: Annotated[Length | None, Meta(description="A tube's inner diameter, in mm.")] = None
    length_mm: Annotated[
        Length | None,
        Meta(description="Length of a cylinder, tube, rod or cone, or a block's side across the axis, in mm."),
    ] = None
    width_mm: Annotated[Length | None, Meta(description="A block's other side across the axis, in mm.")] = None
    height_mm: Annotated[Length | None, Meta(description="A block's side along the axis, in mm.")] = None
    ring_radius_mm: Annotated[
        Length | None, Meta(description="From a ring's centre to the centre of its section, in mm.")
    ] = None
    offset_mm: Annotated[
        Distance | None, Meta(description="From the axis to the solid's centre of mass, in mm. Default 0.")
    ] = None
    density_kg_m3: Annotated[
        Annotated[float, Meta(ge=1, le=25_000)] | None,
        Meta(description="Density, in kg/m³. Left out, with no `mass_kg`: steel, 7850."),
    ] = None
    mass_kg: Annotated[Mass | None, Meta(description="Mass, in kg, in place of a density.")] = None


class Shape(NamedTuple):
    """A shape's volume and squared radius of gyration, from its dimensions in m: as code, and as printed."""

    dimensions: tuple[str, ...]
    volume: Callable[..., float]
    gyration: Callable[..., float]
    volume_formula: str
    gyration_formula: str


SYMBOLS = {
    "diameter_mm": "d",
    "bore_mm": "d_i",
    "length_mm": "l",
    "width_mm": "b",
    "height_mm": "h",
    "ring_radius_mm": "R",
}

SHAPES: dict[ShapeName, Shape] = {
    "cylinder": Shape(
        ("diameter_mm", "length_mm"),
        lambda d, length: pi * d**2 * length / 4,
        lambda d, _: d**2 / 8,
        "π × d^2 × l / 4",
        "d^2 / 8",
    ),
    "tube": Shape(
        ("diameter_mm", "bore_mm", "length_mm"),
        lambda d, bore, length: pi * (d**2 - bore**2) * length / 4,
        lambda d, bore, _: (d**2 + bore**2) / 8,
        "π × (d^2 − d_i^2) × l / 4",
        "(d^2 + d_i^2) / 8",
    ),
    "block": Shape(
        ("length_mm", "width_mm", "height_mm"),
        lambda length, width, height: length * width * height,
        lambda length, width, _: (length**2 + width**2) / 12,
        "l × b × h",
        "(l^2 + b^2) / 12",
    ),
    "rod": Shape(
        ("diameter_mm", "length_mm"),
        lambda d, length: pi * d**2 * length / 4,
        lambda d, length: length**2 / 12 + d**2 / 16,
        "π × d^2 × l / 4",
        "l^2 / 12 + d^2 / 16",
    ),
    "sphere": Shape(("diameter_mm",), lambda d: pi * d**3 / 6, lambda d: d**2 / 10, "π × d^3 / 6", "d^2 / 10"),
    "cone": Shape(
        ("diameter_mm", "length_mm"),
        lambda d, length: pi * d**2 * length / 12,
        lambda d, _: 3 * d**2 / 40,
        "π × d^2 × l / 12",
        "3 × d^2 / 40",
    ),
    "ring": Shape(
        ("diameter_mm", "ring_radius_mm"),
        lambda d, radius: pi**2 * radius * d**2 / 2,
        lambda d, radius: radius**2 + 3 * d**2 / 16,
        "π^2 × R × d^2 / 2",
        "R^2 + 3 × d^2 / 16",
    ),
}


def check_solid(solid: Solid, pointer: str) -> None:
    """Refuse a solid that lacks a dimension, has one too many, or cannot exist."""
    needed = SHAPES[solid.shape].dimensions
    for name in SYMBOLS:
        if (getattr(solid, name) is None) == (name in needed):
            fault = "needs" if name in needed else "has no"
            raise InputError(f"{pointer}/{name}", f"A {solid.shape} {fault} {name}: give {', '.join(needed)}.")
    if solid.mass_kg is not None and solid.density_kg_m3 is not None:
        raise InputError(f"{pointer}/density_kg_m3", "Give mass_kg or density_kg_m3, not both.")
    if solid.bore_mm and solid.diameter_mm and solid.bore_mm >= solid.diameter_mm:
        raise InputError(f"{pointer}/bore_mm", "The bore must be smaller than diameter_mm.")
    if solid.ring_radius_mm and solid.diameter_mm and 2 * solid.ring_radius_mm < solid.diameter_mm:
        raise InputError(f"{pointer}/diameter_mm", "A ring's section cannot be wider than twice ring_radius_mm.")


def dimensions_m(solid: Solid) -> dict[str, float]:
    """The solid's dimensions in m, by their symbols."""
    return {SYMBOLS[name]: getattr(solid, name) / 1000 for name in SHAPES[solid.shape].dimensions}


def solid_mass_kg(solid: Solid) -> float:
    """The mass given, or m = ρ·V."""
    if solid.mass_kg is not None:
        return solid.mass_kg
    return (solid.density_kg_m3 or STEEL_KG_M3) * SHAPES[solid.shape].volume(*dimensions_m(solid).values())


def solid_inertia_kgm2(solid: Solid) -> float:
    """J = m·(k² + e²).

    >>> solid_inertia_kgm2(Solid(shape="sphere", diameter_mm=1000, mass_kg=10, offset_mm=2000))
    41.0
    """
    offset = (solid.offset_mm or 0.0) / 1000
    return solid_mass_kg(solid) * (SHAPES[solid.shape].gyration(*dimensions_m(solid).values()) + offset**2)
