"""Input that cannot be true: mostly metres typed for millimetres, or grams for kilograms.

Either slip is a factor of 1000, so each bound lies far beyond any machine that is built.
"""

from collections.abc import Iterator
from math import pi, sqrt

from axisfit.findings.check import FULL
from axisfit.mechanics.machine import Doubt
from axisfit.mechanics.mechanisms import (
    AnyMechanism,
    Arm,
    BallScrew,
    Cart,
    Conveyor,
    Hoist,
    RackPinion,
    RollFeed,
    SliderCrank,
    Turntable,
)
from axisfit.mechanics.solids import SHAPES, STEEL_KG_M3, Solid, dimensions_m

SMALLEST_MM = 2.0
"""No wheel, table, rod or arm that a servo drives is smaller."""

FINEST_LEAD_MM = 0.2

MOST_DENSITY_KG_M3 = 2e6
"""One solid may stand for a hundred like it, so its mass may be far above what its volume holds."""

LEAST_DENSITY_KG_M3 = 12.0
"""Below any foam, and above steel or copper in g/cm³."""

MOST_GYRATION_M = 20.0

LEAST_SUM_OF_SHARES = 0.985
"""The drives' shares must add up to the whole load, give or take rounding: three shares of 0.33 do."""

_WHEELS: dict[type, tuple[str, float, str | None]] = {
    Conveyor: ("diameter_mm", 1.0, "pulley_mass_kg"),
    Cart: ("wheel_diameter_mm", 1.0, None),
    Hoist: ("drum_diameter_mm", 1.0, "drum_mass_kg"),
    RackPinion: ("pinion_diameter_mm", 5.0, None),
    RollFeed: ("roll_diameter_mm", 1.0, "roll_mass_kg"),
}
"""For each mechanism: the field with its wheel's diameter D, the most mass that such a wheel moves in kg per mm² of D²,
and the field with the wheel's own mass."""


def doubts_about(load: AnyMechanism, mass_kg: float, travel_mm: float) -> list[Doubt]:
    """What cannot be true of a mechanism whose heaviest move has `mass_kg`. `travel_mm` is a nut's travel."""
    if wheel := _WHEELS.get(type(load)):
        doubts = _about_wheel(load, mass_kg, *wheel)
    elif isinstance(load, BallScrew):
        doubts = list(_about_screw(load, mass_kg, travel_mm))
    elif isinstance(load, Turntable):
        doubts = _about_table(load, mass_kg)
    elif isinstance(load, Arm):
        doubts = _about_arm(load, mass_kg)
    elif isinstance(load, SliderCrank):
        doubts = _about_crank(load, mass_kg)
    else:
        doubts = []
    if load.drive_share is not None and load.drive_share * (load.drives or 1) < LEAST_SUM_OF_SHARES:
        drives = load.drives or 1
        note = f"As `drives` is {drives}, some train takes at least {1 / drives:.3g} of the load. Give that share."
        doubts.append(Doubt("/load/drive_share", note))
    for index, solid in enumerate(load.solids or ()):
        doubts += _about_solid(solid, f"/load/solids/{index}")
    return doubts


def _mismatch(field: str, size_mm: float, mass_kg: float, pointer: str = "/load") -> Doubt:
    note = f"{mass_kg:g} kg does not go with a {field} of {size_mm:g}. Check the units: lengths in mm, masses in kg."
    return Doubt(f"{pointer}/{field}", note)


def _steel_bar_kg(diameter_mm: float, diameters_long: float) -> float:
    return STEEL_KG_M3 * pi / 4 * (diameter_mm / 1000) ** 3 * diameters_long


def _about_wheel(load: AnyMechanism, mass_kg: float, field: str, kg_per_mm2: float, own: str | None) -> list[Doubt]:
    diameter = getattr(load, field)
    mass_kg = max(mass_kg, getattr(load, "counterweight_kg", None) or getattr(load, "belt_mass_kg", None) or 0.0)
    if diameter < SMALLEST_MM or mass_kg > kg_per_mm2 * diameter * diameter:
        return [_mismatch(field, diameter, mass_kg)]
    if own and (own_kg := getattr(load, own)) and own_kg > _steel_bar_kg(diameter, 200):
        return [_mismatch(field, diameter, own_kg)]
    return []


def _about_screw(load: BallScrew, mass_kg: float, travel_mm: float) -> Iterator[Doubt]:
    diameter, length, screw = load.screw_diameter_mm, load.screw_length_mm, load.screw
    mass_kg = max(mass_kg, load.counterweight_kg or 0.0)
    if (lead := load.lead_mm) and (lead < FINEST_LEAD_MM or (diameter is None and mass_kg > 5000 * lead)):
        yield _mismatch("lead_mm", lead, mass_kg)
    if diameter and (diameter < SMALLEST_MM / 2 or mass_kg > 30 * diameter * diameter):
        yield _mismatch("screw_diameter_mm", diameter, mass_kg)
    elif diameter and length and length < diameter:
        yield Doubt("/load/screw_length_mm", f"A screw of {length:g} mm is shorter than it is thick. Check the unit.")
    if length and travel_mm > length * FULL:
        yield Doubt("/load/screw_length_mm", f"A travel of {travel_mm:g} mm does not fit on a screw of {length:g} mm.")
    if screw is None:
        return
    root, circle, free = screw.root_diameter_mm, screw.ball_circle_mm, screw.free_length_mm
    if root and diameter and not diameter / 3 <= root <= diameter:
        yield Doubt("/load/screw/root_diameter_mm", f"A screw of {diameter:g} mm cannot have a root of {root:g} mm.")
    if circle and circle < (root or (diameter or SMALLEST_MM) / 2):
        yield Doubt("/load/screw/ball_circle_mm", f"A ball circle of {circle:g} mm lies within the screw's root.")
    if free and free < (root or diameter or 5 * SMALLEST_MM):
        yield Doubt("/load/screw/free_length_mm", f"A span of {free:g} mm is too short for a screw. Check the unit.")


def _about_table(load: Turntable, mass_kg: float) -> list[Doubt]:
    """No table carries a column of steel ten diameters high, or 100 t on each m²."""
    diameter, radius = load.diameter_mm, load.bearing_radius_mm
    if diameter < SMALLEST_MM or mass_kg > min(_steel_bar_kg(diameter, 10), 0.1 * pi / 4 * diameter * diameter):
        return [_mismatch("diameter_mm", diameter, mass_kg)]
    if radius and radius < min(diameter / 400, SMALLEST_MM):
        return [_mismatch("bearing_radius_mm", radius, mass_kg)]
    return []


def _about_arm(load: Arm, mass_kg: float) -> list[Doubt]:
    """An arm's centre of mass is not deep within a steel cube of its mass."""
    cube_mm = 1000 * (mass_kg / STEEL_KG_M3) ** (1 / 3)
    offset = load.offset_mm
    if 0 < offset < min(SMALLEST_MM, cube_mm / 20) or (mass_kg > 2000 and not load.inertia_kgm2 and offset < cube_mm):
        return [_mismatch("offset_mm", offset, mass_kg)]
    return _about_inertia(load.mass_kg, load.inertia_kgm2, "/load")


def _about_crank(load: SliderCrank, mass_kg: float) -> list[Doubt]:
    mass_kg = max(mass_kg, load.rod_mass_kg or 0.0)
    if load.rod_mm < SMALLEST_MM or mass_kg > load.rod_mm**2 / 4:
        return [_mismatch("rod_mm", load.rod_mm, mass_kg)]
    if load.crank_mm < min(load.rod_mm / 1000, SMALLEST_MM):
        return [_mismatch("crank_mm", load.crank_mm, mass_kg)]
    return []


def _about_inertia(mass_kg: float, inertia_kgm2: float | None, pointer: str) -> list[Doubt]:
    """Whether a body of this mass can have this inertia.

    The least that is believed is a hundredth of what a steel bar of that mass, 100 diameters long,
    has about its own axis.
    """
    if not inertia_kgm2 or not mass_kg:
        return []
    bar_m = (mass_kg / _steel_bar_kg(1000, 100)) ** (1 / 3)
    if bar_m / sqrt(800) <= sqrt(inertia_kgm2 / mass_kg) <= MOST_GYRATION_M:
        return []
    note = f"No body of {mass_kg:g} kg has an inertia of {inertia_kgm2:g} kg·m². Check the units."
    return [Doubt(f"{pointer}/inertia_kgm2", note)]


def _about_solid(solid: Solid, pointer: str) -> list[Doubt]:
    shape, density = SHAPES[solid.shape], solid.density_kg_m3
    if not shape.dimensions:
        return _about_inertia(solid.mass_kg or 0.0, solid.inertia_kgm2, pointer)
    if density and density < LEAST_DENSITY_KG_M3:
        return [Doubt(f"{pointer}/density_kg_m3", f"A density of {density:g} kg/m³ is a gas's. Check the unit.")]
    sizes_m = list(dimensions_m(solid).values())
    field, largest_m = shape.dimensions[sizes_m.index(max(sizes_m))], max(sizes_m)
    if solid.mass_kg is None:
        note = f"This {solid.shape} is {1000 * largest_m:g} mm at its largest. Check the unit: lengths are in mm."
        return [Doubt(f"{pointer}/{field}", note)] if 1000 * largest_m < SMALLEST_MM else []
    if solid.mass_kg > MOST_DENSITY_KG_M3 * shape.volume(*(size or 5 * largest_m for size in sizes_m)):
        return [_mismatch(field, 1000 * largest_m, solid.mass_kg, pointer)]
    return []
