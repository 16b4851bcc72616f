"""The profile-rail guide of a linear machine, as a request describes it.

Places are measured from the middle of the blocks: `along` the way out, `across` it, and in `height` away from the
rails. These directions turn with the machine, so on a wall `height` is level, and on a lift `along` is up.
"""

from typing import Annotated, Literal

from msgspec import Meta

from axisfit.quantities import Factor, Force, ForceRating, Input, Length, Mass, Name, SignedDistance, TorqueRating

RollingElement = Literal["ball", "roller"]

_OneOrTwo = Annotated[int, Meta(ge=1, le=2)]
_Acceleration = Annotated[float, Meta(ge=0, le=1e5)]
_Names = Annotated[list[Name], Meta(min_length=1, max_length=20)]
_Across = Annotated[SignedDistance | None, Meta(description="Across the travel, in mm. Default 0.")]
_Height = Annotated[SignedDistance | None, Meta(description="Away from the rails, in mm. Default 0.")]


class MassCentre(Input, frozen=True, kw_only=True):
    """The centre of the moved mass, measured from the middle of the guide's blocks."""

    along_mm: Annotated[SignedDistance | None, Meta(description="Along the way out, in mm. Default 0.")] = None
    across_mm: _Across = None
    height_mm: _Height = None


class ForceLine(Input, frozen=True, kw_only=True):
    """The line on which a force acts along the travel, measured from the middle of the guide's blocks."""

    across_mm: _Across = None
    height_mm: _Height = None


class RailGuide(Input, frozen=True, kw_only=True):
    """The profile rails and blocks that carry the moved mass.

    With no `model` and no ratings, the smallest rail of the catalog that passes is chosen.
    """

    rails: Annotated[_OneOrTwo | None, Meta(description="How many rails: 1 or 2. Default 2.")] = None
    blocks: Annotated[_OneOrTwo | None, Meta(description="How many blocks on each rail: 1 or 2. Default 2.")] = None
    rail_spacing_mm: Annotated[Length | None, Meta(description="Between the centres of two rails, in mm.")] = None
    block_spacing_mm: Annotated[
        Length | None, Meta(description="Between the centres of two blocks on one rail, in mm.")
    ] = None
    roll_deg: Annotated[
        Annotated[float, Meta(ge=-360, le=360)] | None,
        Meta(
            description="The guide's turn about the travel, in degrees: 0 is level, 90 is a wall with `across` "
            "pointing up, and 180 is a ceiling. Default 0."
        ),
    ] = None
    centre: Annotated[
        MassCentre | None,
        Meta(description="The centre of mass. Left out, a usual one for the mass is assumed, and stated."),
    ] = None
    drive_at: Annotated[
        ForceLine | None, Meta(description="The line of the screw, the rack or the belt. Default 0 and 0.")
    ] = None
    force_at: Annotated[
        ForceLine | None,
        Meta(description="The line of the external, held and constant forces. Default: through the centre of mass."),
    ] = None
    side_accel_m_s2: Annotated[
        _Acceleration | None,
        Meta(
            description="Acceleration across the travel from an axis that carries this one, in m/s². "
            "It may act either way at any time. Default 0."
        ),
    ] = None
    normal_accel_m_s2: Annotated[
        _Acceleration | None, Meta(description="The same, towards the rails or away from them, in m/s². Default 0.")
    ] = None
    load_factor: Annotated[
        Factor | None,
        Meta(
            description="The factor f_W for vibration and shock. Default: the top of the maker's range for the speed."
        ),
    ] = None
    static_safety: Annotated[
        Factor | None,
        Meta(
            description="The least static rating over the peak load that will do. Left out, a block fails below 1, "
            "and passes from the top of its maker's range for a machine without shocks."
        ),
    ] = None
    rail_length_mm: Annotated[
        Length | None, Meta(description="The length of each rail, in mm. Default: the least that the stroke needs.")
    ] = None
    jointed: Annotated[
        bool | None, Meta(description="Whether a rail that is too long for one piece may be made of several.")
    ] = None

    model: Annotated[
        Name | None, Meta(description="Use this block, such as SHS25C. Any ratings that are given replace its own.")
    ] = None
    makers: Annotated[_Names | None, Meta(description="Use only these makers' rails.")] = None
    series: Annotated[_Names | Name | None, Meta(description="Use only this series, such as SHS, or these.")] = None

    dynamic_load_n: Annotated[
        ForceRating | None, Meta(description="A block by its ratings: its dynamic load rating C, in N.")
    ] = None
    static_load_n: Annotated[
        ForceRating | None, Meta(description="A block by its ratings: its static load rating C0, in N.")
    ] = None
    rating_km: Annotated[
        Annotated[float, Meta(ge=1, le=1e4)] | None,
        Meta(description="The travel for which C holds, in km: usually 50 for balls and 100 for rollers. Default 50."),
    ] = None
    element: Annotated[
        RollingElement | None,
        Meta(description="What rolls in that block. Default `roller` where `rating_km` is 100, and else `ball`."),
    ] = None
    static_roll_moment_nm: Annotated[
        TorqueRating | None, Meta(description="That block's static moment about the travel, in N·m, for one rail.")
    ] = None
    static_pitch_moment_nm: Annotated[
        TorqueRating | None, Meta(description="Its static moment in pitch, in N·m, for one block on each rail.")
    ] = None
    static_yaw_moment_nm: Annotated[
        TorqueRating | None, Meta(description="Its static moment in yaw, in N·m, for one block on each rail.")
    ] = None
    block_length_mm: Annotated[Length | None, Meta(description="That block's length, in mm.")] = None
    block_mass_kg: Annotated[Mass | None, Meta(description="That block's mass, in kg.")] = None
    rail_mass_kg_m: Annotated[Mass | None, Meta(description="The mass of one metre of its rail, in kg.")] = None
    seal_drag_n: Annotated[
        Force | None, Meta(description="The drag of one block's seals, in N. Default: the catalog's.")
    ] = None
