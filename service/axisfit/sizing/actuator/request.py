"""The request of actuator life. Axis sizing shares its fields."""

from typing import Annotated

from msgspec import Meta

from axisfit.mechanics.mechanisms import MAX_MOVES
from axisfit.mechanics.motion import ListedMove, Motion
from axisfit.methods.actuator import Mounting
from axisfit.quantities import (
    Efficiency,
    Factor,
    Force,
    Inertia,
    Input,
    Length,
    LinearSpeed,
    Mass,
    Pause,
    RampTime,
    SignedDistance,
    SignedForce,
    Speed,
)
from axisfit.series.custom.actuator_ratings import Accuracy, ActuatorRatings
from axisfit.sizing.calculation import Selection
from axisfit.sizing.gearhead.request import Ambient, RequiredLife, SafetyFactor
from axisfit.sizing.motor_input import MaxInertiaRatio, MotorInput
from axisfit.train.drive_motor import Amplifier


class Offset(Input, frozen=True, kw_only=True):
    """Where the payload's centre of gravity is, or where a force acts. A negative distance counts by its size."""

    x: Annotated[SignedDistance | None, Meta(description="Across the travel, in mm. Default 0.")] = None
    y: Annotated[SignedDistance | None, Meta(description="Along the travel, in mm. Default 0.")] = None
    z: Annotated[
        SignedDistance | None,
        Meta(description="Out from the screw's centre, in mm. Default 0; a pass must hold at the block's height."),
    ] = None


class Move(Input, frozen=True, kw_only=True):
    """One stroke, which is made out and back. One too short to reach the speed is a triangle."""

    stroke_mm: Annotated[Length, Meta(description="Length of the stroke, in mm.")]
    speed_mm_s: Annotated[LinearSpeed, Meta(description="Top speed, in mm/s.")]
    accel_time_s: Annotated[RampTime, Meta(description="Time from rest to top speed, in s.")]
    decel_time_s: Annotated[
        RampTime | None, Meta(description="Time from top speed to rest, in s. Default: the same.")
    ] = None
    dwell_s: Annotated[Pause | None, Meta(description="The rest after each stroke, in s. Default 0.")] = None
    held_force_n: Annotated[
        Force | None,
        Meta(description="A force that is held through each dwell, against the stroke before it, in N. Default 0."),
    ] = None


MOUNTING = Meta(description="How the actuator is mounted. On a wall it still moves horizontally.")
PAYLOAD = Meta(description="The mass carried, with its table, in kg.")

ExternalForce = Annotated[
    Force | None, Meta(description="A force along the travel, against the motion, in N. Default 0.")
]
ForceOffsetInput = Annotated[
    Offset | None,
    Meta(description="Where the external forces act. Left out, a pass must also hold with them at `offset_mm`."),
]
ConstantForce = Annotated[
    SignedForce | None,
    Meta(description="A force that acts at all times, positive along the way out, in N: a spring or a balancer."),
]
SlideIncline = Annotated[
    Annotated[float, Meta(ge=-90, le=90)] | None,
    Meta(description="With the mounting `horizontal`: the slope of the way out, in degrees. Default 0."),
]
SlideMotion = Annotated[Motion | None, Meta(description="In place of `move`: a move with any profile, in mm.")]
SlideMoves = Annotated[
    Annotated[list[ListedMove], Meta(min_length=1, max_length=MAX_MOVES)] | None,
    Meta(description="In place of `move`: a sequence of moves that repeats, each with its own mass and forces."),
]
_CarrierAcceleration = Annotated[float, Meta(ge=0, le=1000)]
SideAcceleration = Annotated[
    _CarrierAcceleration | None,
    Meta(description="Acceleration along the offset x from an axis that carries this one, in m/s². Default 0."),
]
NormalAcceleration = Annotated[
    _CarrierAcceleration | None,
    Meta(description="Acceleration along the offset z from an axis that carries this one, in m/s². Default 0."),
]
LoadFactor = Annotated[
    Factor | None,
    Meta(description="The factor f_w for vibration and shock. Default: the top of the maker's range for the speed."),
]
Repeatability = Annotated[Accuracy | None, Meta(description="The repeatability needed, plus or minus, in mm.")]
PositioningAccuracy = Annotated[
    Accuracy | None, Meta(description="The largest error of position to accept, over the whole stroke, in mm.")
]
MaxBacklash = Annotated[Accuracy | None, Meta(description="The most backlash to accept along the travel, in mm.")]
MaxMotorSpeed = Annotated[Speed | None, Meta(description="The fastest that the screw may be turned, in r/min.")]
Cover = Annotated[bool | None, Meta(description="With the top cover, whose blocks are heavier. Default false.")]
ScrewEfficiency = Annotated[Efficiency | None, Meta(description="The screw's, for the motor's torque. Default 0.9.")]
EfficiencyOnInertia = Annotated[
    bool | None,
    Meta(description="Whether the screw's efficiency also divides the force that accelerates. Default true."),
]


class ActuatorRequest(Selection, frozen=True, kw_only=True):
    """A payload and its `move`, `motion` or `moves`, and what else the actuator must meet."""

    mounting: Annotated[Mounting, MOUNTING]
    payload_kg: Annotated[Mass, PAYLOAD]
    offset_mm: Offset | None = None
    external_force_n: ExternalForce = None
    force_offset_mm: ForceOffsetInput = None
    constant_force_n: ConstantForce = None
    incline_deg: SlideIncline = None
    move: Move | None = None
    motion: SlideMotion = None
    moves: SlideMoves = None
    side_accel_m_s2: SideAcceleration = None
    normal_accel_m_s2: NormalAcceleration = None
    load_factor: LoadFactor = None
    safety_factor: SafetyFactor = None
    required_life_h: RequiredLife = None
    repeatability_mm: Repeatability = None
    positioning_accuracy_mm: PositioningAccuracy = None
    max_backlash_mm: MaxBacklash = None
    ambient_c: Ambient = None
    max_motor_speed_rpm: MaxMotorSpeed = None
    cover: Cover = None
    ratings: ActuatorRatings | None = None
    motor: MotorInput | None = None
    max_inertia_ratio: MaxInertiaRatio = None
    amplifier: Amplifier | None = None
    screw_efficiency: ScrewEfficiency = None
    efficiency_on_inertia: EfficiencyOnInertia = None
    coupling_inertia_kgm2: Annotated[
        Inertia | None,
        Meta(description="The coupling's, in kg·m². Default: the smallest of the catalog that suits the motor."),
    ] = None
