"""What an axis weighs, and how that mass joins the load of the axis that carries it."""

from math import pi
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.mechanics.mechanisms import Arm, BallScrew, BareInertia, Mechanism, Turntable
from axisfit.mechanics.solids import STEEL_KG_M3, Solid, add_up
from axisfit.quantities import MAX_MASS_KG
from axisfit.sizing.axis import variations
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.whole_machine.request import MachineAxis

TURNING = (Turntable, Arm, BareInertia)
"""The mechanisms that turn what they carry. Every other one moves it in a line."""

_FURTHER_MASSES = {
    "counterweight_kg": 1,
    "belt_mass_kg": 1,
    "pulley_mass_kg": 2,
    "drum_mass_kg": 1,
    "roll_mass_kg": 1,
    "nip_roll_mass_kg": 1,
    "rod_mass_kg": 1,
}
"""The fields of a mechanism that hold a mass beside `mass_kg`, and how many of each there are."""


class AxisMass(NamedTuple):
    """`known_kg` is all of the mass, unless `lacking` names axes whose load or parts have no known mass."""

    known_kg: float = 0.0
    lacking: tuple[int, ...] = ()

    def plus(self, other: "AxisMass") -> "AxisMass":
        return AxisMass(self.known_kg + other.known_kg, self.lacking + other.lacking)


class Spread(NamedTuple):
    """How far an axis' mass reaches from where the axis is mounted, in the pose that reaches furthest.

    `moment_kgm` is Σ m·r and `inertia_kgm2` is Σ m·r², both about an upright line through that place.
    """

    moment_kgm: float = 0.0
    inertia_kgm2: float = 0.0

    def plus(self, other: "Spread") -> "Spread":
        return Spread(self.moment_kgm + other.moment_kgm, self.inertia_kgm2 + other.inertia_kgm2)

    def moved_out(self, mass_kg: float, by_m: float) -> "Spread":
        """The same bodies, of `mass_kg` in all, each this much further out."""
        inertia_kgm2 = self.inertia_kgm2 + 2 * by_m * self.moment_kgm + mass_kg * by_m**2
        return Spread(self.moment_kgm + mass_kg * by_m, inertia_kgm2)


def own_mass(axis: MachineAxis, place: int, train: DriveTrain | None) -> AxisMass:
    """The axis' load at its heaviest, and the parts of its train."""
    if axis.mass_kg is not None:
        return AxisMass(axis.mass_kg)
    moved_kg = variations.heaviest_mass_kg(axis.request)
    parts_kg = None if train is None else train.values["mass_kg"]
    known_kg = (moved_kg or 0.0) + (parts_kg or 0.0)
    if isinstance(axis.request.load, Mechanism):
        known_kg += _mechanism_kg(axis.request.load, train)
    return AxisMass(known_kg, (place,) if moved_kg is None or parts_kg is None else ())


def refuse_impossible_masses(axis: MachineAxis, place: int, carried: AxisMass) -> None:
    """An axis cannot weigh less than its own load, and its load with the carried axes must still be a valid mass."""
    moved_kg = variations.heaviest_mass_kg(axis.request) or 0.0
    if axis.mass_kg is not None and axis.mass_kg < moved_kg:
        detail = f"The axis' load alone weighs {moved_kg:g} kg. Give the mass of the axis with its load and its parts."
        raise InputError(f"/axes/{place}/mass_kg", detail)
    if moved_kg + carried.known_kg > MAX_MASS_KG:
        detail = f"With the axes that it carries, this axis would move more than {MAX_MASS_KG:,.0f} kg."
        raise InputError(f"/axes/{place}/carries", detail)


def _mechanism_kg(load: Mechanism, train: DriveTrain | None) -> float:
    """What the request tells of the mechanism's own mass. A screw from the catalog is among the train's parts."""
    mass_kg = sum(count * (getattr(load, field, None) or 0.0) for field, count in _FURTHER_MASSES.items())
    mass_kg += add_up(load.solids or [], "/load/solids", []).mass_kg
    if isinstance(load, BallScrew) and train is not None and train.parts.support is None:
        mass_kg += STEEL_KG_M3 * pi / 4 * (load.screw_diameter_mm or 0.0) ** 2 * (load.screw_length_mm or 0.0) / 1e9
    return mass_kg


def carried_radius_mm(axis: MachineAxis) -> float | None:
    """How far from the shaft of a turning axis its carried axes are. On a turntable they are at most at the rim."""
    load = axis.request.load
    if axis.carried_radius_mm is None and isinstance(load, Turntable):
        return load.diameter_mm / 2
    return axis.carried_radius_mm


def carrying(request: AxisRequest, carried_kg: float, spread: Spread, radius_mm: float | None) -> AxisRequest:
    """The request with the carried mass in its load.

    An axis that turns has it as one body, which is mounted at `radius_mm` and reaches outwards from there by `spread`.
    """
    load = request.load
    if isinstance(load, TURNING):
        centre_m = spread.moment_kgm / carried_kg if carried_kg else 0.0
        own_kgm2 = max(0.0, spread.inertia_kgm2 - carried_kg * centre_m**2)
        offset_mm = (radius_mm or 0.0) + 1000 * centre_m
        body = Solid(shape="body", mass_kg=carried_kg, offset_mm=offset_mm, inertia_kgm2=own_kgm2)
        return replace(request, load=replace(load, solids=[*(load.solids or ()), body]))
    if load is not None and not isinstance(load, Mechanism):
        raise InputError("/load", "An axis that is given as segments cannot carry another. Describe its mechanism.")
    return variations.with_added_mass(request, carried_kg)
