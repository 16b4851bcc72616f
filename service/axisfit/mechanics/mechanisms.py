"""The seven mechanisms, each reduced to what its driving shaft feels.

Sources: Sumitomo IB P1, table of inertia and load torque; Makishinko SA, selection examples.
"""

from math import pi, radians, sin
from typing import Annotated, ClassVar

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.mechanics.drive import Drive
from axisfit.mechanics.motion import Motion
from axisfit.mechanics.solids import STEEL_KG_M3, Solid
from axisfit.quantities import GRAVITY, Distance, Efficiency, Force, Friction, Inertia, Input, Length, Mass

MAX_SOLIDS = 100

Incline = Annotated[
    Annotated[float, Meta(ge=-90, le=90)] | None,
    Meta(description="Slope of the way out, in degrees: 90 lifts, and a negative slope lowers. Default 0."),
]
MovedMass = Annotated[Mass, Meta(description="The mass that is moved, in kg.")]
GuideFriction = Annotated[Friction, Meta(description="Coefficient of friction of the guide.")]


class Mechanism(Input, frozen=True, kw_only=True, tag_field="type"):
    """What every mechanism holds. `ZERO_BY_DEFAULT` names the fields that count as 0 where they are left out."""

    ZERO_BY_DEFAULT: ClassVar[tuple[str, ...]] = ("extra_inertia_kgm2",)

    motion: Annotated[Motion, Meta(description="The move, which repeats.")]
    efficiency: Annotated[
        Efficiency | None, Meta(description="Efficiency of the mechanism, without the gearhead. Default 1.")
    ] = None
    extra_inertia_kgm2: Annotated[
        Inertia | None, Meta(description="Further inertia at the driving shaft, in kg·m². Default 0.")
    ] = None
    solids: Annotated[
        Annotated[list[Solid], Meta(min_length=1, max_length=MAX_SOLIDS)] | None,
        Meta(description="Bodies that turn with the driving shaft. They add inertia, but no weight or friction."),
    ] = None


class Linear(Mechanism, frozen=True, kw_only=True):
    """What every mechanism that moves its load in a line holds."""

    ZERO_BY_DEFAULT: ClassVar[tuple[str, ...]] = ("extra_inertia_kgm2", "external_force_n", "incline_deg")

    external_force_n: Annotated[Force | None, Meta(description="A force against the motion, in N. Default 0.")] = None


def slope(incline_deg: float | None) -> tuple[float, float]:
    """The sine and cosine of an incline, both exact at 0° and ±90°."""
    if not incline_deg:
        return 0.0, 1.0
    return sin(radians(incline_deg)), sin(radians(90 - abs(incline_deg)))


def linear_drive(radius_m: float, mass_kg: float, drag_n: float, weight_n: float, turning_kgm2: float = 0.0) -> Drive:
    """J = m·r² + J_turning, and each torque is its force × r.

    >>> linear_drive(0.5, 8, 10, 20)
    Drive(inertia_kgm2=2.0, drag_nm=5.0, weight_nm=10.0, radius_m=0.5)
    """
    return Drive(mass_kg * radius_m * radius_m + turning_kgm2, drag_n * radius_m, weight_n * radius_m, radius_m)


class Turntable(Mechanism, frozen=True, kw_only=True, tag="turntable"):
    """A level table that turns on a thrust bearing."""

    mass_kg: Annotated[Mass, Meta(description="Mass of the table and its work, as one solid disc, in kg.")]
    diameter_mm: Annotated[Length, Meta(description="Diameter of the table, in mm.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction of the bearing.")]
    bearing_radius_mm: Annotated[Distance, Meta(description="Mean radius of the bearing, in mm.")]

    def drive(self) -> Drive:
        """J = m·D²/8, and the drag is μ·m·g·r_b."""
        drag = self.friction * self.mass_kg * GRAVITY * self.bearing_radius_mm / 1000
        return Drive(self.mass_kg * (self.diameter_mm / 1000) ** 2 / 8, drag, 0.0, None)


class Conveyor(Linear, frozen=True, kw_only=True, tag="conveyor"):
    """A belt or chain over two equal pulleys."""

    mass_kg: Annotated[Mass, Meta(description="Mass of the goods on the belt, in kg.")]
    belt_mass_kg: Annotated[Mass, Meta(description="Mass of the whole belt, in kg.")]
    pulley_mass_kg: Annotated[Mass, Meta(description="Mass of each of the two pulleys, as solid discs, in kg.")]
    diameter_mm: Annotated[Length, Meta(description="Pitch diameter of the pulleys, in mm.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction, on the goods, belt and pulleys.")]
    incline_deg: Incline = None

    def drive(self) -> Drive:
        """J = (m + m_b + m_p)·r². The belt's two strands balance, so only the goods are lifted."""
        sine, cosine = slope(self.incline_deg)
        moving = self.mass_kg + self.belt_mass_kg + self.pulley_mass_kg
        drag = self.friction * (moving + self.pulley_mass_kg) * GRAVITY * cosine + (self.external_force_n or 0.0)
        return linear_drive(self.diameter_mm / 2000, moving, drag, self.mass_kg * GRAVITY * sine)


class BallScrew(Linear, frozen=True, kw_only=True, tag="ball_screw"):
    """A table on a ball screw: level, inclined or lifting."""

    mass_kg: MovedMass
    lead_mm: Annotated[Length, Meta(description="Travel for one turn of the screw, in mm.")]
    friction: GuideFriction
    efficiency: Annotated[Efficiency, Meta(description="Efficiency of the screw.")]
    screw_diameter_mm: Annotated[
        Length | None, Meta(description="Diameter of the steel screw, in mm. Left out, its inertia is not counted.")
    ] = None
    screw_length_mm: Annotated[Length | None, Meta(description="Whole length of the screw, in mm.")] = None
    incline_deg: Incline = None

    def drive(self) -> Drive:
        """r = P/2π, and the screw adds π·ρ·d⁴·l/32."""
        diameter, length = self.screw_diameter_mm or 0.0, self.screw_length_mm or 0.0
        if bool(diameter) != bool(length):
            missing = "screw_length_mm" if diameter else "screw_diameter_mm"
            raise InputError(f"/load/{missing}", "The screw's inertia needs screw_diameter_mm and screw_length_mm.")
        screw = pi * STEEL_KG_M3 * (diameter / 1000) ** 4 * length / 32_000
        sine, cosine = slope(self.incline_deg)
        weight = self.mass_kg * GRAVITY
        drag = self.friction * weight * cosine + (self.external_force_n or 0.0)
        return linear_drive(self.lead_mm / (2000 * pi), self.mass_kg, drag, weight * sine, screw)


class Cart(Linear, frozen=True, kw_only=True, tag="cart"):
    """A cart on rails, driven through its wheels."""

    mass_kg: Annotated[Mass, Meta(description="Mass of the cart and its load, in kg.")]
    wheel_diameter_mm: Annotated[Length, Meta(description="Diameter of the wheels, in mm.")]
    axle_diameter_mm: Annotated[Length, Meta(description="Diameter of the axles at their bearings, in mm.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction of the axle bearings.")]
    rolling_resistance_mm: Annotated[
        Distance, Meta(description="Lever arm of rolling resistance, in mm: its coefficient × the wheel's radius.")
    ]
    incline_deg: Incline = None

    def drive(self) -> Drive:
        """The running resistance is the torque m·g·cos θ·(μ·d/2 + f)."""
        if self.axle_diameter_mm > self.wheel_diameter_mm:
            raise InputError("/load/axle_diameter_mm", "The axle cannot be larger than the wheel.")
        sine, cosine = slope(self.incline_deg)
        weight = self.mass_kg * GRAVITY
        resistance = (self.friction * self.axle_diameter_mm + 2 * self.rolling_resistance_mm) / self.wheel_diameter_mm
        drag = resistance * weight * cosine + (self.external_force_n or 0.0)
        return linear_drive(self.wheel_diameter_mm / 2000, self.mass_kg, drag, weight * sine)


class Hoist(Linear, frozen=True, kw_only=True, tag="hoist"):
    """A load that hangs from a drum. The way out lifts it."""

    ZERO_BY_DEFAULT: ClassVar[tuple[str, ...]] = ("extra_inertia_kgm2", "external_force_n", "drum_mass_kg")

    mass_kg: Annotated[Mass, Meta(description="The mass that is lifted, in kg.")]
    drum_diameter_mm: Annotated[Length, Meta(description="Diameter of the drum at the rope's centre, in mm.")]
    drum_mass_kg: Annotated[
        Mass | None, Meta(description="Mass of the drum, as a solid cylinder, in kg. Default 0.")
    ] = None

    def drive(self) -> Drive:
        """J = (m + m_d/2)·r², and the weight is m·g·r."""
        moving = self.mass_kg + (self.drum_mass_kg or 0.0) / 2
        return linear_drive(self.drum_diameter_mm / 2000, moving, self.external_force_n or 0.0, self.mass_kg * GRAVITY)


class RackPinion(Linear, frozen=True, kw_only=True, tag="rack_pinion"):
    """A carriage on a rack and pinion."""

    mass_kg: MovedMass
    pinion_diameter_mm: Annotated[Length, Meta(description="Pitch diameter of the pinion, in mm.")]
    friction: GuideFriction
    incline_deg: Incline = None

    def drive(self) -> Drive:
        """J = m·r², and the drag is (μ·m·g·cos θ + F)·r."""
        sine, cosine = slope(self.incline_deg)
        weight = self.mass_kg * GRAVITY
        drag = self.friction * weight * cosine + (self.external_force_n or 0.0)
        return linear_drive(self.pinion_diameter_mm / 2000, self.mass_kg, drag, weight * sine)


class RollFeed(Linear, frozen=True, kw_only=True, tag="roll_feed"):
    """A strip fed between a driven roll and a nip roll."""

    ZERO_BY_DEFAULT: ClassVar[tuple[str, ...]] = ("extra_inertia_kgm2", "external_force_n")

    mass_kg: Annotated[Mass, Meta(description="Mass of the strip that is moved, in kg.")]
    roll_diameter_mm: Annotated[Length, Meta(description="Diameter of the driven roll, in mm.")]
    roll_mass_kg: Annotated[Mass, Meta(description="Mass of the driven roll, as a solid cylinder, in kg.")]
    nip_roll_mass_kg: Annotated[Mass, Meta(description="Mass of the nip roll, as a solid cylinder, in kg.")]
    tension_n: Annotated[Force, Meta(description="Back tension, in N. It pulls against the feed, at rest too.")]
    nip_force_n: Annotated[Force, Meta(description="The force that presses the rolls together, in N.")]
    nip_friction: Annotated[Friction, Meta(description="Resistance at the rolls' surface, over the nip force.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction of the strip on its support.")]

    def drive(self) -> Drive:
        """J = (m + m_1/2 + m_2/2)·r²: referred to the driven roll, the nip roll's diameter cancels."""
        moving = self.mass_kg + (self.roll_mass_kg + self.nip_roll_mass_kg) / 2
        drag = self.nip_friction * self.nip_force_n + self.friction * self.mass_kg * GRAVITY
        return linear_drive(self.roll_diameter_mm / 2000, moving, drag + (self.external_force_n or 0.0), self.tension_n)


AnyMechanism = Turntable | Conveyor | BallScrew | Cart | Hoist | RackPinion | RollFeed
