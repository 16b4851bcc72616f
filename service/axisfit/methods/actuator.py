"""What the actuator methods share: the duty that they are given, and the forces along the screw."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

from msgspec import Struct

from axisfit.catalog.actuators import Actuator, Bracket, Guide, LoadFactorBand
from axisfit.catalog.database import Database
from axisfit.findings.cautions import Caution
from axisfit.findings.check import Check, Values
from axisfit.findings.working import Step
from axisfit.mechanics.stroke import Stroke
from axisfit.quantities import GRAVITY

Mounting = Literal["horizontal", "wall", "vertical"]

INDOORS_C = (0.0, 40.0)
"""The usual ambient range of servo drives. Outside it, an actuator whose catalog gives no range is unverified."""


class Ratings(Struct, frozen=True):
    """All that an actuator's lives and static limits depend on. Rails of every length share it."""

    guide: Guide
    lead_mm: float
    screw_dynamic_load_n: float | None
    screw_static_load_n: float | None
    bearing_dynamic_load_n: float | None
    bearing_static_load_n: float | None


class ActuatorDuty(Struct, frozen=True, gc=False):
    """The payload and its move. The offsets are across the travel, along it and out from the screw: never negative.

    `least_load_factor` is the bottom of the vendor's range for the speed. Where the request gives the actuator by its
    ratings, `ratings_at` points at them.
    """

    mounting: Mounting
    payload_kg: float
    x_mm: float
    y_mm: float
    z_mm: float
    force_n: float
    stroke: Stroke
    load_factor: float
    safety_factor: float
    required_life_h: float | None
    cover: bool
    repeatability_mm: float | None
    least_load_factor: float
    z_given: bool
    ambient_c: float | None = None
    positioning_accuracy_mm: float | None = None
    backlash_mm: float | None = None
    ratings_at: str | None = None

    def rating(self, field: str) -> str | None:
        """Where the caller may give a figure of the actuator, if anywhere."""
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


def indoors(ambient_c: float | None) -> bool:
    return ambient_c is None or INDOORS_C[0] <= ambient_c <= INDOORS_C[1]


def block_mass_kg(guide: Guide, cover: bool) -> float | None:
    return guide.covered_block_mass_kg if cover else guide.block_mass_kg


def axial_terms(guide: Guide, duty: ActuatorDuty) -> tuple[float, float, float]:
    """The moving mass in kg, its weight along the screw, and the resistance, in N."""
    mass_kg = duty.payload_kg + (block_mass_kg(guide, duty.cover) or 0.0) * guide.blocks
    resistance_n = duty.force_n + guide.seal_drag_n * guide.blocks
    if duty.mounting == "vertical":
        return mass_kg, mass_kg * GRAVITY, resistance_n
    return mass_kg, 0.0, resistance_n + guide.friction * duty.payload_kg * GRAVITY
