"""Any maker's actuator: its ratings as a request gives them."""

from typing import Annotated

from msgspec import Meta

from axisfit.quantities import (
    Distance,
    Force,
    ForceRating,
    Friction,
    Inertia,
    Input,
    Length,
    LinearSpeed,
    Mass,
    Name,
    Temperature,
    Torque,
    TorqueRating,
)

AT = "/ratings"

Accuracy = Annotated[float, Meta(ge=1e-6, le=100)]
MomentFactor = Annotated[float, Meta(ge=1e-6, le=10)]


class ActuatorRatings(Input, frozen=True, kw_only=True):
    """An actuator that is not in the catalog. A check whose rating is left out is unknown."""

    name: Annotated[Name | None, Meta(description="What the result calls it. Default custom.")] = None
    guide: Annotated[
        Name | None,
        Meta(description="Take the guide's factors and seal drag from this row of Kuroda's tables, such as SE45A."),
    ] = None
    lead_mm: Annotated[Length, Meta(description="The screw's lead, in mm.")]
    blocks: Annotated[
        Annotated[int, Meta(ge=1, le=2)] | None, Meta(description="Blocks in contact. Default: the `guide`'s, else 1.")
    ] = None
    pitch_factor: Annotated[MomentFactor | None, Meta(description="Ep, in 1/mm. See `roll_factor`.")] = None
    yaw_factor: Annotated[MomentFactor | None, Meta(description="Ey, in 1/mm. See `roll_factor`.")] = None
    roll_factor: Annotated[
        MomentFactor | None,
        Meta(description="Er, in 1/mm. Without `guide`, only a horizontal load with no offsets needs no factors."),
    ] = None
    seal_drag_n: Annotated[Force | None, Meta(description="Of one block, in N. Default: the `guide`'s, else 0.")] = None
    friction: Annotated[Friction | None, Meta(description="The guide's coefficient. Default: Kuroda's.")] = None
    block_mass_kg: Annotated[Mass | None, Meta(description="Of one block, in kg.")] = None
    guide_dynamic_load_n: Annotated[ForceRating | None, Meta(description="C of one block, for 50 km, in N.")] = None
    guide_static_load_n: Annotated[ForceRating | None, Meta(description="C0 of one block, in N.")] = None
    static_pitch_nm: Annotated[TorqueRating | None, Meta(description="Allowed pitching moment, in N·m.")] = None
    static_yaw_nm: Annotated[TorqueRating | None, Meta(description="Allowed yawing moment, in N·m.")] = None
    static_roll_nm: Annotated[TorqueRating | None, Meta(description="Allowed rolling moment, in N·m.")] = None
    screw_dynamic_load_n: Annotated[ForceRating | None, Meta(description="The screw's Ca, in N.")] = None
    screw_static_load_n: Annotated[ForceRating | None, Meta(description="The screw's C0a, in N.")] = None
    bearing_dynamic_load_n: Annotated[ForceRating | None, Meta(description="The support bearing's Cb, in N.")] = None
    bearing_static_load_n: Annotated[ForceRating | None, Meta(description="The support bearing's C0b, in N.")] = None
    max_stroke_mm: Annotated[Length | None, Meta(description="Longest stroke, in mm.")] = None
    max_speed_mm_s: Annotated[LinearSpeed | None, Meta(description="Top speed, in mm/s.")] = None
    repeatability_mm: Annotated[Accuracy | None, Meta(description="Repeatability, plus or minus, in mm.")] = None
    positioning_accuracy_mm: Annotated[Accuracy | None, Meta(description="Positioning accuracy, in mm.")] = None
    backlash_mm: Annotated[Distance | None, Meta(description="Backlash, in mm.")] = None
    inertia_kgm2: Annotated[Inertia | None, Meta(description="Of the screw and blocks, at the screw, in kg·m².")] = None
    starting_torque_nm: Annotated[Torque | None, Meta(description="Torque to turn it unloaded, in N·m.")] = None
    min_ambient_c: Annotated[Temperature | None, Meta(description="Lowest ambient temperature, in °C.")] = None
    max_ambient_c: Annotated[
        Annotated[float, Meta(ge=1, le=1000)] | None, Meta(description="Highest ambient temperature, in °C.")
    ] = None
