"""What an axis weighs, and how that mass joins the load of the axis that carries it."""

from math import pi
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.mechanics.mechanisms import Arm, BallScrew, BareInertia, Mechanism, Turntable
from axisfit.mechanics.solids import STEEL_KG_M3, Solid, add_up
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


def carrying(request: AxisRequest, carried_kg: float, radius_mm: float | None) -> AxisRequest:
    """The request with the carried mass in its load. An axis that turns has it as a body at `radius_mm`."""
    load = request.load
    if isinstance(load, TURNING):
        body = Solid(shape="body", mass_kg=carried_kg, offset_mm=radius_mm or 0.0)
        return replace(request, load=replace(load, solids=[*(load.solids or ()), body]))
    if load is not None and not isinstance(load, Mechanism):
        raise InputError("/load", "An axis that is given as segments cannot carry another. Describe its mechanism.")
    return variations.with_added_mass(request, carried_kg)
