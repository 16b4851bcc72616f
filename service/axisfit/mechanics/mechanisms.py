"""The mechanisms of a request, each reduced to what its own shaft feels.

Sources: Sumitomo IB P1, table of inertia and load torque; Makishinko SA, selection examples.
"""

from collections.abc import Sequence
from math import pi, radians
from typing import Annotated, ClassVar, Literal

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.carriage import NO_BLOCKS, Blocks, Carriage, CarriageMove, plan_moves, slope
from axisfit.mechanics.drive import CrankDrive, LinearDrive, TurningDrive
from axisfit.mechanics.guide import RailGuide
from axisfit.mechanics.machine import ForceConnection
from axisfit.mechanics.motion import ListedMove, Motion
from axisfit.mechanics.screws import CHOOSING_FIELDS, Screw
from axisfit.mechanics.solids import STEEL_KG_M3, Bodies, Solid
from axisfit.mechanics.stages import Stages
from axisfit.quantities import (
    GRAVITY,
    Distance,
    Efficiency,
    Force,
    Friction,
    Inertia,
    Input,
    Length,
    Mass,
    SignedForce,
    Torque,
)

MAX_SOLIDS = 100
MAX_MOVES = 50
MAX_DRIVES = 100

SHORTEST_ROD = 1.05
"""The least length of a rod, over its crank's. A shorter one all but locks as the crank stands upright."""

Carrier = Literal["gearhead", "own_bearings"]
Angle = Annotated[float, Meta(ge=-360, le=360)]

Incline = Annotated[
    Annotated[float, Meta(ge=-90, le=90)] | None,
    Meta(description="Slope of the way out, in degrees: 90 lifts, and a negative slope lowers. Default 0."),
]
MovedMass = Annotated[Mass, Meta(description="The mass that is moved, in kg.")]
GuideFriction = Annotated[Friction, Meta(description="Coefficient of friction of the guide.")]
Counterweight = Annotated[
    Mass | None, Meta(description="A mass that hangs against the load's weight and moves with it, in kg. Default 0.")
]


class Mechanism(Input, frozen=True, kw_only=True, tag_field="type"):
    """What every mechanism holds.

    `ZERO_BY_DEFAULT` names the fields that count as 0 where they are left out. `FORCE` names what the mechanism puts
    on its shaft, `CARRIER` is what usually bears it, and `FORCE_DOUBT` says why it is only a lower bound.
    `NOT_CHECKED` holds the ids of the ways in which the mechanism itself can fail. `WHEEL` names the pinion, drum or
    pulley on its shaft, and the field that holds its diameter.
    """

    ZERO_BY_DEFAULT: ClassVar[tuple[str, ...]] = ()
    FORCE: ClassVar[str]
    CONNECTION: ClassVar[ForceConnection] = "direct"
    CARRIER: ClassVar[Carrier] = "own_bearings"
    FORCE_DOUBT: ClassVar[str | None] = None
    NOT_CHECKED: ClassVar[tuple[str, ...]] = ()
    WHEEL: ClassVar[tuple[str, str] | None] = None

    motion: Annotated[Motion | None, Meta(description="The move, which repeats. Give this or `moves`.")] = None
    moves: Annotated[
        Annotated[list[ListedMove], Meta(min_length=1, max_length=MAX_MOVES)] | None,
        Meta(description="A sequence of moves, which repeats, in place of `motion`."),
    ] = None
    efficiency: Annotated[
        Efficiency | None, Meta(description="Efficiency of the mechanism, without the gearhead. Default 1.")
    ] = None
    efficiency_on_inertia: Annotated[
        bool | None,
        Meta(
            description="Whether efficiency also divides the torque that accelerates the load. Default true. "
            "False is the rule of some catalogs, and gives less torque."
        ),
    ] = None
    extra_inertia_kgm2: Annotated[
        Inertia | None, Meta(description="Further inertia at the driving shaft, in kg·m². Default 0.")
    ] = None
    drag_torque_nm: Annotated[
        Torque | None,
        Meta(
            description="A torque against the motion at the mechanism's own shaft, in N·m: preload and seals. "
            "It adds no thrust, and `efficiency` does not apply to it. Default 0."
        ),
    ] = None
    solids: Annotated[
        Annotated[list[Solid], Meta(min_length=1, max_length=MAX_SOLIDS)] | None,
        Meta(description="Bodies that turn with the driving shaft. They add inertia, and weigh on a table or an arm."),
    ] = None
    stages: Stages = None
    carried_by: Annotated[
        Carrier | None,
        Meta(
            description="What bears the mechanism's forces. Default `gearhead` for a rack and pinion or an arm "
            "with no `stages`, and else `own_bearings`."
        ),
    ] = None

    drives: Annotated[
        Annotated[int, Meta(ge=1, le=MAX_DRIVES)] | None,
        Meta(
            description="How many equal drive trains share the load and its `solids`. Each has its own screw, "
            "`stages`, `extra_inertia_kgm2` and `drag_torque_nm`. Default 1."
        ),
    ] = None
    drive_share: Annotated[
        Annotated[float, Meta(ge=1 / MAX_DRIVES, le=1)] | None,
        Meta(description="The share of the load that the most loaded train takes. Default 1/`drives`."),
    ] = None

    def share(self) -> float:
        """The share of the load for which each drive train is sized."""
        return self.drive_share or 1 / (self.drives or 1)

    def shaft_inertia_kgm2(self) -> float:
        """The inertia on the driver's side of the mechanism's losses."""
        return self.extra_inertia_kgm2 or 0.0


class Linear(Mechanism, frozen=True, kw_only=True):
    """What every mechanism that moves its load in a line holds."""

    external_force_n: Annotated[
        SignedForce | None, Meta(description="A force against the motion, in N. A negative one helps it. Default 0.")
    ] = None
    constant_force_n: Annotated[
        SignedForce | None,
        Meta(
            description="A force that acts at all times, in N, positive along the way out: a spring or an air "
            "balancer. Default 0."
        ),
    ] = None


class Guided(Linear, frozen=True, kw_only=True):
    """What every mechanism holds whose load is a carriage on a guide."""

    guide: Annotated[
        RailGuide | None, Meta(description="The profile rails under the load, to be chosen or judged with the drive.")
    ] = None

    def radius_m(self) -> float | None:
        """The travel for one radian of the mechanism's shaft, if it is known."""
        raise NotImplementedError

    def carriage(self, assumptions: list[Assumption]) -> Carriage:
        """The carriage that this mechanism moves. Each default applied to a move joins `assumptions`."""
        assert isinstance(self, Conveyor | BallScrew | RackPinion)
        force_n, radius_m = self.external_force_n, self.radius_m()
        moves = plan_moves(self.motion, self.moves, self.mass_kg, force_n, "/load", assumptions, radius_m)
        return _carriage(self, moves, NO_BLOCKS)


class Turntable(Mechanism, frozen=True, kw_only=True, tag="turntable"):
    """A level table that turns on a thrust bearing."""

    ZERO_BY_DEFAULT = ("friction", "bearing_radius_mm")
    FORCE = "the table's weight"

    mass_kg: Annotated[Mass, Meta(description="Mass of the table and its work, as one solid disc, in kg.")]
    diameter_mm: Annotated[Length, Meta(description="Diameter of the table, in mm.")]
    friction: Annotated[Friction | None, Meta(description="Coefficient of friction of the bearing. Default 0.")] = None
    bearing_radius_mm: Annotated[
        Distance | None, Meta(description="Mean radius of the bearing, in mm. It goes with `friction`.")
    ] = None

    def drive(self, solids: Bodies) -> TurningDrive:
        """J = m·D²/8, and the drag is μ·(m + m_s)·g·r_b."""
        if self.friction and self.bearing_radius_mm is None:
            raise InputError("/load/bearing_radius_mm", "The bearing's friction needs its radius.")
        if self.bearing_radius_mm and self.friction is None:
            raise InputError("/load/friction", "The bearing's radius needs its friction.")
        mass = self.mass_kg + solids.mass_kg
        drag = (self.friction or 0.0) * mass * GRAVITY * (self.bearing_radius_mm or 0.0) / 1000
        inertia = self.mass_kg * (self.diameter_mm / 1000) ** 2 / 8 + solids.inertia_kgm2
        return TurningDrive(inertia, drag, mass, solids.moment_kgm)


class Conveyor(Guided, frozen=True, kw_only=True, tag="conveyor"):
    """A belt or chain over two equal pulleys."""

    ZERO_BY_DEFAULT = ("external_force_n", "constant_force_n", "incline_deg", "belt_mass_kg", "pulley_mass_kg")
    FORCE = "the belt's pull"
    CONNECTION = "timing_belt"
    FORCE_DOUBT = "The belt's pre-tension is not known, and adds to its pull."
    NOT_CHECKED = ("belt_slip", "belt_strength")
    WHEEL = ("pulley", "diameter_mm")

    mass_kg: Annotated[Mass, Meta(description="Mass of the goods on the belt, in kg.")]
    belt_mass_kg: Annotated[Mass | None, Meta(description="Mass of the whole belt, in kg. Default 0.")] = None
    pulley_mass_kg: Annotated[
        Mass | None, Meta(description="Mass of each of the two pulleys, as solid discs, in kg. Default 0.")
    ] = None
    diameter_mm: Annotated[Length, Meta(description="Pitch diameter of the pulleys, in mm.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction, on the goods, belt and pulleys.")]
    incline_deg: Incline = None

    def radius_m(self) -> float:
        return self.diameter_mm / 2000

    def drive(self, solids: Bodies, blocks: Blocks = NO_BLOCKS) -> LinearDrive:
        """J = (m + m_b + m_p)·r². The belt's two strands balance, so only the goods are lifted."""
        return _guided_drive(self, self.radius_m(), solids, blocks)


class BallScrew(Guided, frozen=True, kw_only=True, tag="ball_screw"):
    """A table on a ball screw: level, inclined or lifting."""

    ZERO_BY_DEFAULT = ("external_force_n", "constant_force_n", "incline_deg", "counterweight_kg")
    FORCE = "the screw's thrust"
    NOT_CHECKED = ("guide_load",)

    mass_kg: MovedMass
    lead_mm: Annotated[
        Length | None,
        Meta(description="Travel for one turn of the screw, in mm. Left out, axis sizing chooses a catalog screw."),
    ] = None
    friction: Annotated[
        Friction | None,
        Meta(description="Coefficient of friction of the guide. It may be left out with a `guide` or a catalog screw."),
    ] = None
    efficiency: Annotated[
        Efficiency | None, Meta(description="Efficiency of the screw. It may be left out for a catalog screw.")
    ] = None
    stroke_mm: Annotated[
        Length | None, Meta(description="The travel that the screw must allow, in mm. Default: that of the moves.")
    ] = None
    screw_diameter_mm: Annotated[
        Length | None, Meta(description="Diameter of the steel screw, in mm. Left out, its inertia is not counted.")
    ] = None
    screw_length_mm: Annotated[Length | None, Meta(description="Whole length of the screw, in mm.")] = None
    incline_deg: Incline = None
    counterweight_kg: Counterweight = None
    screw: Annotated[
        Screw | None, Meta(description="Which catalog screws to choose from, or a screw's own figures.")
    ] = None

    @property
    def from_catalog(self) -> bool:
        """Whether the screw is one of the catalog's, on its support units."""
        screw = self.screw
        return self.lead_mm is None or (screw is not None and any(getattr(screw, name) for name in CHOOSING_FIELDS))

    def radius_m(self) -> float | None:
        """r = P/2π."""
        return self.lead_mm and self.lead_mm / (2000 * pi)

    def drive(self, solids: Bodies, blocks: Blocks = NO_BLOCKS) -> LinearDrive:
        radius_m = self.radius_m()
        assert radius_m is not None, "A screw is chosen before its shaft is worked out."
        return _guided_drive(self, radius_m, solids, blocks)

    def shaft_inertia_kgm2(self) -> float:
        """The screw adds π·ρ·d⁴·l/32."""
        diameter, length = self.screw_diameter_mm or 0.0, self.screw_length_mm or 0.0
        if bool(diameter) != bool(length):
            missing = "screw_length_mm" if diameter else "screw_diameter_mm"
            raise InputError(f"/load/{missing}", "The screw's inertia needs screw_diameter_mm and screw_length_mm.")
        return (self.extra_inertia_kgm2 or 0.0) + pi * STEEL_KG_M3 * (diameter / 1000) ** 4 * length / 32_000


class Cart(Linear, frozen=True, kw_only=True, tag="cart"):
    """A cart on rails, driven through its wheels."""

    ZERO_BY_DEFAULT = ("external_force_n", "constant_force_n", "incline_deg")
    FORCE = "the wheels' traction"
    FORCE_DOUBT = "The driven wheel's share of the cart's weight is not known, and adds to its traction."
    NOT_CHECKED = ("wheel_slip", "wheel_load")
    WHEEL = ("wheel", "wheel_diameter_mm")

    mass_kg: Annotated[Mass, Meta(description="Mass of the cart and its load, in kg.")]
    wheel_diameter_mm: Annotated[Length, Meta(description="Diameter of the wheels, in mm.")]
    axle_diameter_mm: Annotated[Length, Meta(description="Diameter of the axles at their bearings, in mm.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction of the axle bearings.")]
    rolling_resistance_mm: Annotated[
        Distance, Meta(description="Lever arm of rolling resistance, in mm: its coefficient × the wheel's radius.")
    ]
    incline_deg: Incline = None

    def drive(self, solids: Bodies) -> LinearDrive:
        """The running resistance is the torque m·g·cos θ·(μ·d/2 + f)."""
        if self.axle_diameter_mm > self.wheel_diameter_mm:
            raise InputError("/load/axle_diameter_mm", "The axle cannot be larger than the wheel.")
        sine, cosine = slope(self.incline_deg)
        weight, radius = self.mass_kg * GRAVITY, self.wheel_diameter_mm / 2000
        resistance = (self.friction * self.axle_diameter_mm + 2 * self.rolling_resistance_mm) / self.wheel_diameter_mm
        drag = resistance * weight * cosine + (self.external_force_n or 0.0)
        efficiency, constant = self.efficiency or 1.0, self.constant_force_n or 0.0
        return LinearDrive(radius, self.mass_kg, solids.inertia_kgm2, drag, weight * sine, efficiency, constant)


class Hoist(Linear, frozen=True, kw_only=True, tag="hoist"):
    """A load that hangs from a drum. The way out lifts it."""

    ZERO_BY_DEFAULT = ("external_force_n", "constant_force_n", "drum_mass_kg", "counterweight_kg")
    FORCE = "the rope's pull"
    NOT_CHECKED = ("rope_strength",)
    WHEEL = ("drum", "drum_diameter_mm")

    mass_kg: Annotated[Mass, Meta(description="The mass that is lifted, in kg.")]
    drum_diameter_mm: Annotated[Length, Meta(description="Diameter of the drum at the rope's centre, in mm.")]
    drum_mass_kg: Annotated[
        Mass | None, Meta(description="Mass of the drum, as a solid cylinder, in kg. Default 0.")
    ] = None
    counterweight_kg: Counterweight = None

    def drive(self, solids: Bodies) -> LinearDrive:
        """J = (m + m_c + m_d/2)·r², and the weight is (m − m_c)·g·r. The shaft bears both ropes and the drum."""
        radius, drum, balance = self.drum_diameter_mm / 2000, self.drum_mass_kg or 0.0, self.counterweight_kg or 0.0
        return LinearDrive(
            radius,
            self.mass_kg + balance,
            drum * radius * radius / 2 + solids.inertia_kgm2,
            self.external_force_n or 0.0,
            (self.mass_kg - balance) * GRAVITY,
            self.efficiency or 1.0,
            self.constant_force_n or 0.0,
            dead_n=(drum + solids.mass_kg) * GRAVITY,
            balance_kg=balance,
        )


class RackPinion(Guided, frozen=True, kw_only=True, tag="rack_pinion"):
    """A carriage on a rack and pinion."""

    ZERO_BY_DEFAULT = ("external_force_n", "constant_force_n", "incline_deg", "counterweight_kg")
    FORCE = "the pinion's tooth force"
    CONNECTION = "gear"
    CARRIER = "gearhead"
    NOT_CHECKED = ("tooth_strength", "guide_load")
    WHEEL = ("pinion", "pinion_diameter_mm")

    mass_kg: MovedMass
    pinion_diameter_mm: Annotated[Length, Meta(description="Pitch diameter of the pinion, in mm.")]
    friction: GuideFriction
    incline_deg: Incline = None
    counterweight_kg: Counterweight = None

    def radius_m(self) -> float:
        return self.pinion_diameter_mm / 2000

    def drive(self, solids: Bodies, blocks: Blocks = NO_BLOCKS) -> LinearDrive:
        return _guided_drive(self, self.radius_m(), solids, blocks)


def _carriage(load: Conveyor | BallScrew | RackPinion, moves: Sequence[CarriageMove], blocks: Blocks) -> Carriage:
    belt_kg = pulley_kg = counterweight_kg = 0.0
    if isinstance(load, Conveyor):
        belt_kg, pulley_kg = load.belt_mass_kg or 0.0, load.pulley_mass_kg or 0.0
    else:
        counterweight_kg = load.counterweight_kg or 0.0
    incline_deg, constant_n = load.incline_deg or 0.0, load.constant_force_n or 0.0
    return Carriage(
        moves, incline_deg, load.friction or 0.0, counterweight_kg, constant_n, belt_kg, pulley_kg, blocks, load.share()
    )


def _guided_drive(
    load: Conveyor | BallScrew | RackPinion, radius_m: float, solids: Bodies, blocks: Blocks
) -> LinearDrive:
    """The mechanism's carriage, as a shaft feels it that moves it by `radius_m` for each radian."""
    carriage, mass_kg = _carriage(load, (), blocks), load.mass_kg
    return LinearDrive(
        radius_m,
        carriage.moving_kg(mass_kg),
        solids.inertia_kgm2,
        carriage.friction_n(mass_kg) + (load.external_force_n or 0.0),
        carriage.weight_n(mass_kg),
        load.efficiency or 1.0,
        carriage.constant_force_n,
        by_screw=isinstance(load, BallScrew),
    )


class RollFeed(Linear, frozen=True, kw_only=True, tag="roll_feed"):
    """A strip fed between a driven roll and a nip roll."""

    ZERO_BY_DEFAULT = ("external_force_n", "constant_force_n", "roll_mass_kg", "nip_roll_mass_kg", "tension_n")
    FORCE = "the nip force and the strip's pull"
    NOT_CHECKED = ("strip_slip",)
    WHEEL = ("roll", "roll_diameter_mm")

    mass_kg: Annotated[Mass, Meta(description="Mass of the strip that is moved, in kg.")]
    roll_diameter_mm: Annotated[Length, Meta(description="Diameter of the driven roll, in mm.")]
    roll_mass_kg: Annotated[
        Mass | None, Meta(description="Mass of the driven roll, as a solid cylinder, in kg. Default 0.")
    ] = None
    nip_roll_mass_kg: Annotated[
        Mass | None, Meta(description="Mass of the nip roll, as a solid cylinder, in kg. Default 0.")
    ] = None
    tension_n: Annotated[
        Force | None, Meta(description="Back tension, in N. It pulls against the feed, at rest too. Default 0.")
    ] = None
    nip_force_n: Annotated[Force, Meta(description="The force that presses the rolls together, in N.")]
    nip_friction: Annotated[Friction, Meta(description="Resistance at the rolls' surface, over the nip force.")]
    friction: Annotated[Friction, Meta(description="Coefficient of friction of the strip on its support.")]

    def drive(self, solids: Bodies) -> LinearDrive:
        """J = (m + m_1/2 + m_2/2)·r²: referred to the driven roll, the nip roll's diameter cancels."""
        radius, roll = self.roll_diameter_mm / 2000, self.roll_mass_kg or 0.0
        drag = self.nip_friction * self.nip_force_n + self.friction * self.mass_kg * GRAVITY
        return LinearDrive(
            radius,
            self.mass_kg + (self.nip_roll_mass_kg or 0.0) / 2,
            roll * radius * radius / 2 + solids.inertia_kgm2,
            drag + (self.external_force_n or 0.0),
            self.tension_n or 0.0,
            self.efficiency or 1.0,
            self.constant_force_n or 0.0,
            across_n=self.nip_force_n,
            dead_n=(roll + solids.mass_kg) * GRAVITY,
        )


class Arm(Mechanism, frozen=True, kw_only=True, tag="arm"):
    """A body whose centre of mass is off the shaft, so that its weight's torque changes as it turns."""

    ZERO_BY_DEFAULT = ("inertia_kgm2", "start_deg")
    FORCE = "the arm's weight and inertia forces"
    CARRIER = "gearhead"
    NOT_CHECKED = ("arm_strength",)

    mass_kg: Annotated[Mass, Meta(description="Mass of the arm and its payload, in kg.")]
    offset_mm: Annotated[Distance, Meta(description="From the axis to their centre of mass, in mm.")]
    inertia_kgm2: Annotated[
        Inertia | None, Meta(description="Their inertia about that centre of mass, in kg·m². Default 0.")
    ] = None
    start_deg: Annotated[
        Angle | None, Meta(description="The arm's angle above level at the start. The way out lifts. Default 0.")
    ] = None
    tilt_deg: Annotated[
        Annotated[float, Meta(ge=0, le=180)] | None,
        Meta(description="The shaft's tilt from upright, in degrees. Default 90: a level shaft."),
    ] = None

    def drive(self, solids: Bodies) -> TurningDrive:
        """J = J_c + m·e². The solids lie on the arm's own line."""
        offset = self.offset_mm / 1000
        along, across = slope(0.0 if self.tilt_deg is None else 90 - self.tilt_deg)
        inertia = (self.inertia_kgm2 or 0.0) + self.mass_kg * offset * offset + solids.inertia_kgm2
        mass, moment = self.mass_kg + solids.mass_kg, self.mass_kg * offset + solids.moment_kgm
        return TurningDrive(inertia, 0.0, mass, moment, across, abs(along), radians(self.start_deg or 0.0))


class SliderCrank(Mechanism, frozen=True, kw_only=True, tag="slider_crank"):
    """A balanced crank that drives a slider through a rod. The slider's guide is level, and in line with the shaft."""

    ZERO_BY_DEFAULT = ("rod_mass_kg", "friction", "external_force_n", "start_deg")
    FORCE = "the rod's force on the crank"
    NOT_CHECKED = ("link_strength", "guide_load")

    mass_kg: Annotated[Mass, Meta(description="Mass of the slider and its load, in kg.")]
    crank_mm: Annotated[Length, Meta(description="Radius of the crank, which is half the stroke, in mm.")]
    rod_mm: Annotated[Length, Meta(description="Length of the rod between its pins, in mm.")]
    rod_mass_kg: Annotated[Mass | None, Meta(description="Mass of the rod, as a uniform bar, in kg. Default 0.")] = None
    friction: Annotated[Friction | None, Meta(description="Coefficient of friction of the guide. Default 0.")] = None
    external_force_n: Annotated[
        SignedForce | None,
        Meta(description="A force against the slider's motion, in N. A negative one helps it. Default 0."),
    ] = None
    start_deg: Annotated[
        Angle | None, Meta(description="The crank's angle from the outer dead centre at the start. Default 0.")
    ] = None

    def drive(self, solids: Bodies) -> CrankDrive:
        """The slider's drag is μ·m·g + F."""
        if self.rod_mm < SHORTEST_ROD * self.crank_mm:
            raise InputError("/load/rod_mm", f"The rod must be at least {SHORTEST_ROD:g} times as long as crank_mm.")
        drag = (self.friction or 0.0) * self.mass_kg * GRAVITY + (self.external_force_n or 0.0)
        crank, rod, start = self.crank_mm / 1000, self.rod_mm / 1000, radians(self.start_deg or 0.0)
        return CrankDrive(crank, rod, self.mass_kg, self.rod_mass_kg or 0.0, solids.inertia_kgm2, drag, start)


class BareInertia(Mechanism, frozen=True, kw_only=True, tag="inertia"):
    """A balanced load that is known by its inertia and its drag."""

    ZERO_BY_DEFAULT = ("torque_nm",)
    FORCE = "the load's weight"
    FORCE_DOUBT = "A load that is given by its inertia has no known weight."

    inertia_kgm2: Annotated[Inertia, Meta(description="The load's inertia about the shaft, in kg·m².")]
    torque_nm: Annotated[Torque | None, Meta(description="A torque against the motion, in N·m. Default 0.")] = None

    def drive(self, solids: Bodies) -> TurningDrive:
        return TurningDrive(self.inertia_kgm2 + solids.inertia_kgm2, self.torque_nm or 0.0)


AnyMechanism = Turntable | Conveyor | BallScrew | Cart | Hoist | RackPinion | RollFeed | Arm | SliderCrank | BareInertia
