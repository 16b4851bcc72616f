"""The inertia of simple solids. Source: Sumitomo IB P1, table of moments of inertia.

The table's eleven solids are seven shapes. Its other four are a block and a rod off the axis, which
the parallel-axis theorem gives for every shape: J = m·(k² + e²), where k is the radius of gyration.
"""

from collections.abc import Callable
from math import pi
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.quantities import Distance, Inertia, Input, Length, Mass

STEEL_KG_M3 = 7850.0

ShapeName = Literal["cylinder", "tube", "block", "rod", "sphere", "cone", "ring", "body"]


class Solid(Input, frozen=True, kw_only=True):
    """A body that turns with the driving shaft. Give its shape's dimensions, and its mass or density."""

    shape: Annotated[
        ShapeName,
        Meta(
            description="A `rod` is a cylinder that lies across the axis. The other round shapes lie along it. "
            "A `body` has a mass and an inertia in place of dimensions."
        ),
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
    inertia_kgm2: Annotated[
        Inertia | None, Meta(description="A `body`'s inertia about its own centre of mass, in kg·m². Default 0.")
    ] = None


class Shape(NamedTuple):
    """A shape's volume and squared radius of gyration, from its dimensions in m: as code, and as printed.

    `along` is the dimension along the axis, which only the volume uses.
    """

    dimensions: tuple[str, ...]
    volume: Callable[..., float]
    gyration: Callable[..., float]
    volume_formula: str
    gyration_formula: str
    along: str | None = None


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
        "length_mm",
    ),
    "tube": Shape(
        ("diameter_mm", "bore_mm", "length_mm"),
        lambda d, bore, length: pi * (d**2 - bore**2) * length / 4,
        lambda d, bore, _: (d**2 + bore**2) / 8,
        "π × (d^2 − d_i^2) × l / 4",
        "(d^2 + d_i^2) / 8",
        "length_mm",
    ),
    "block": Shape(
        ("length_mm", "width_mm", "height_mm"),
        lambda length, width, height: length * width * height,
        lambda length, width, _: (length**2 + width**2) / 12,
        "l × b × h",
        "(l^2 + b^2) / 12",
        "height_mm",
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
        "length_mm",
    ),
    "ring": Shape(
        ("diameter_mm", "ring_radius_mm"),
        lambda d, radius: pi**2 * radius * d**2 / 2,
        lambda d, radius: radius**2 + 3 * d**2 / 16,
        "π^2 × R × d^2 / 2",
        "R^2 + 3 × d^2 / 16",
    ),
    "body": Shape((), lambda: 0.0, lambda: 0.0, "0", "0"),
}


def check_solid(solid: Solid, pointer: str) -> None:
    """Refuse a solid that lacks a dimension, has one too many, or cannot exist."""
    shape = SHAPES[solid.shape]
    needed = ", ".join(shape.dimensions) or "mass_kg and inertia_kgm2"
    for name in SYMBOLS:
        if getattr(solid, name) is not None:
            if name not in shape.dimensions:
                raise InputError(f"{pointer}/{name}", f"A {solid.shape} has no {name}: give {needed}.")
        elif name in shape.dimensions and (name != shape.along or solid.mass_kg is None):
            raise InputError(f"{pointer}/{name}", f"A {solid.shape} needs {name}: give {needed}.")
    if solid.shape == "body" and solid.mass_kg is None:
        raise InputError(f"{pointer}/mass_kg", "A body needs mass_kg.")
    if solid.shape != "body" and solid.inertia_kgm2 is not None:
        raise InputError(f"{pointer}/inertia_kgm2", f"A {solid.shape}'s dimensions give its inertia: use a body.")
    if solid.mass_kg is not None and solid.density_kg_m3 is not None:
        raise InputError(f"{pointer}/density_kg_m3", "Give mass_kg or density_kg_m3, not both.")
    if solid.bore_mm and solid.diameter_mm and solid.bore_mm >= solid.diameter_mm:
        raise InputError(f"{pointer}/bore_mm", "The bore must be smaller than diameter_mm.")
    if solid.ring_radius_mm and solid.diameter_mm and 2 * solid.ring_radius_mm < solid.diameter_mm:
        raise InputError(f"{pointer}/diameter_mm", "A ring's section cannot be wider than twice ring_radius_mm.")


def dimensions_m(solid: Solid) -> dict[str, float]:
    """The solid's dimensions in m, by their symbols. One that is not needed, and left out, is 0."""
    return {SYMBOLS[name]: (getattr(solid, name) or 0.0) / 1000 for name in SHAPES[solid.shape].dimensions}


def solid_mass_kg(solid: Solid) -> float:
    """The mass given, or m = ρ·V."""
    if solid.mass_kg is not None:
        return solid.mass_kg
    return (solid.density_kg_m3 or STEEL_KG_M3) * SHAPES[solid.shape].volume(*dimensions_m(solid).values())


def solid_inertia_kgm2(solid: Solid) -> float:
    """J = m·(k² + e²), and for a body J_c + m·e².

    >>> solid_inertia_kgm2(Solid(shape="sphere", diameter_mm=1000, mass_kg=10, offset_mm=2000))
    41.0
    """
    offset = (solid.offset_mm or 0.0) / 1000
    gyration = SHAPES[solid.shape].gyration(*dimensions_m(solid).values())
    return (solid.inertia_kgm2 or 0.0) + solid_mass_kg(solid) * (gyration + offset**2)


class Bodies(NamedTuple):
    """Solids taken together. `moment_kgm` is Σ m·e, as if all lay on one side of the axis."""

    inertia_kgm2: float = 0.0
    mass_kg: float = 0.0
    moment_kgm: float = 0.0


def add_up(solids: list[Solid], pointer: str, assumptions: list[Assumption]) -> Bodies:
    """The solids at `pointer`, checked and summed."""
    inertia = mass = moment = 0.0
    for index, solid in enumerate(solids):
        at = f"{pointer}/{index}"
        check_solid(solid, at)
        if solid.offset_mm is None:
            assumptions.append(Assumption(f"{at}/offset_mm", 0.0))
        if solid.mass_kg is None and solid.density_kg_m3 is None:
            assumptions.append(Assumption(f"{at}/density_kg_m3", STEEL_KG_M3))
        if solid.shape == "body" and solid.inertia_kgm2 is None:
            assumptions.append(Assumption(f"{at}/inertia_kgm2", 0.0))
        if (along := SHAPES[solid.shape].along) and getattr(solid, along) is None:
            assumptions.append(Assumption(f"{at}/{along}", None, "With its mass given, the inertia does not use this."))
        inertia += solid_inertia_kgm2(solid)
        mass += (own_kg := solid_mass_kg(solid))
        moment += own_kg * (solid.offset_mm or 0.0) / 1000
    return Bodies(inertia, mass, moment)
