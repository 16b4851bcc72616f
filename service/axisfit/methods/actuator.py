"""What the actuator methods share: the duty that they are given, and the forces along the screw."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Bracket, Guide, LoadFactorBand
from axisfit.catalog.database import Database
from axisfit.findings.cautions import Caution
from axisfit.findings.check import Check, Values
from axisfit.findings.working import Step
from axisfit.mechanics.carriage import Blocks, Carriage, CarriagePhase
from axisfit.mechanics.stroke import Stroke
from axisfit.quantities import GRAVITY

Mounting = Literal["horizontal", "wall", "vertical"]


class Ratings(Struct, frozen=True):
    """All that an actuator's lives and static limits depend on. Rails of every length share it."""

    guide: Guide
    lead_mm: float
    screw_dynamic_load_n: float | None
    screw_static_load_n: float | None
    bearing_dynamic_load_n: float | None
    bearing_static_load_n: float | None


class ForceOffset(Struct, frozen=True, gc=False):
    """Where the external forces act: across the travel, and out from the screw. One that is not given is 0."""

    x_mm: float = 0.0
    z_mm: float = 0.0
    x_given: bool = False
    z_given: bool = False


class ActuatorDuty(Struct, frozen=True, gc=False):
    """What one series' method is given: the carriage, where its payload sits, and what the caller asks for."""

    carriage: Carriage
    """The payload, its forces and its moves. Each actuator adds its own blocks and friction."""
    stroke: Stroke | None
    """Set where the cycle is one trapezoid out and back under one load, as in the makers' formulas."""
    phases: Sequence[CarriagePhase]
    """The carriage's phases. Empty where `stroke` says it all, since no force and no other axis puts a moment on it."""
    on_wall: bool
    sine: float
    cosine: float
    """Of the incline."""
    payload_kg: float
    """The heaviest of the moves' masses."""
    force_n: float
    """The size of the largest external, held or constant force."""
    travel_mm: float
    speed_mm_s: float
    hours_per_km: float
    """The time that the cycle takes for a kilometre of travel, rests included."""
    x_mm: float
    y_mm: float
    z_mm: float
    """The payload's offsets: across the travel, along it, and out from the screw. They are never negative."""
    z_given: bool
    force_at: ForceOffset
    side_accel_m_s2: float
    normal_accel_m_s2: float
    """From an axis that carries the actuator: along x and along z, either way and at any time."""
    load_factor: float
    sure_load_factor: float
    """The load factor, raised to the bottom of the vendor's range for the speed if it is below that."""
    safety_factor: float
    cover: bool
    required_life_h: float | None
    repeatability_mm: float | None
    positioning_accuracy_mm: float | None
    backlash_mm: float | None
    ambient_c: float | None
    whole_axis: bool
    """Whether the actuator is sized with its motor and its coupling, as a drive train to order."""
    ratings_at: str | None
    """Where the request gives the actuator by its ratings, the field that holds them."""

    def rating(self, field: str) -> str | None:
        """The pointer of the request's field for this figure of the actuator, if the caller can give it."""
        return self.ratings_at and f"{self.ratings_at}/{field}"


class Assessment(Struct, frozen=True, gc=False):
    """What a method finds."""

    values: Values
    checks: list[Check]
    cautions: list[Caution]


class Assessor(Protocol):
    """A vendor's procedure on one duty. It may keep what several actuators share, such as the load on their guide."""

    def least_utilization(self, ratings: Ratings) -> float:
        """A cheap figure that rules out most parts of a search. Above 1, `assess` fails a check by at least as much."""

    def assess(self, ratings: Ratings) -> Assessment:
        """The lives and the static checks, which rails of every length share."""


@dataclass(frozen=True, slots=True)
class ActuatorMethod:
    """A vendor's procedure for the actuators of one series."""

    assessor: Callable[[ActuatorDuty], Assessor]
    assess_build: Callable[[Actuator, ActuatorDuty, Bracket | None, str | None], Assessment]
    """The checks that depend on the rail's length, on the bracket, and on an order code that the request names."""
    working: Callable[[Ratings, ActuatorDuty, Values], list[Step]]
    order_code: Callable[[Actuator, str, bool], str | None]
    """From the bracket's code, and whether there is a cover."""
    load_factors: Callable[[Database], list[LoadFactorBand]]
    """The series' table of load factors, slowest band first."""
    named_guides: Callable[[Database], dict[str, Guide]]
    """The guides that an actuator which is given by its ratings may name."""
    ratings_at: str | None = None
    """Set for actuators that are given by their ratings, to the field that holds them. These have no motor table."""


def ratings_of(part: Actuator) -> Ratings:
    return Ratings(
        part.guide,
        part.lead_mm,
        part.screw_dynamic_load_n,
        part.screw_static_load_n,
        part.bearing_dynamic_load_n,
        part.bearing_static_load_n,
    )


def block_mass_kg(guide: Guide, cover: bool) -> float | None:
    return guide.covered_block_mass_kg if cover else guide.block_mass_kg


def with_blocks(guide: Guide, duty: ActuatorDuty) -> Carriage:
    """The carriage on this guide: with the mass and the seal drag of its blocks, and with its friction."""
    blocks = Blocks((block_mass_kg(guide, duty.cover) or 0.0) * guide.blocks, guide.seal_drag_n * guide.blocks)
    return replace(duty.carriage, friction=guide.friction, blocks=blocks)


class SteadyThrust(Struct, frozen=True, gc=False):
    """The mass that a screw moves, its weight along the screw, and the forces against the motion."""

    moving_kg: float
    weight_n: float
    resistance_n: float


def steady_thrust(guide: Guide, duty: ActuatorDuty) -> SteadyThrust:
    """In a plain `stroke`, the thrust at constant speed on the way up is the weight and the resistance together."""
    moving_kg = duty.payload_kg + (block_mass_kg(guide, duty.cover) or 0.0) * guide.blocks
    friction_n = guide.friction * duty.payload_kg * GRAVITY * duty.cosine
    resistance_n = duty.force_n + guide.seal_drag_n * guide.blocks + friction_n
    return SteadyThrust(moving_kg, moving_kg * GRAVITY * abs(duty.sine), resistance_n)
