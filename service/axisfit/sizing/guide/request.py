"""The request of guide life: a carriage on its rails, with no drive."""

from typing import Annotated

from msgspec import Meta

from axisfit.mechanics.guide import RailGuide
from axisfit.mechanics.mechanisms import MAX_MOVES, Incline
from axisfit.mechanics.motion import ListedMove, Motion
from axisfit.quantities import Factor, Life, Mass, SignedForce, Temperature
from axisfit.sizing.calculation import Explain, Limit, Request


class GuideRequest(Request, frozen=True, kw_only=True):
    """A mass that moves on profile rails."""

    mass_kg: Annotated[Mass, Meta(description="The mass on the blocks, with the table, in kg.")]
    incline_deg: Incline = None
    external_force_n: Annotated[
        SignedForce | None, Meta(description="A force against the motion, in N. A negative one helps it. Default 0.")
    ] = None
    constant_force_n: Annotated[
        SignedForce | None,
        Meta(description="A force that acts at all times, positive along the way out, in N. Default 0."),
    ] = None
    motion: Annotated[Motion | None, Meta(description="The move, which repeats. Give this or `moves`.")] = None
    moves: Annotated[
        Annotated[list[ListedMove], Meta(min_length=1, max_length=MAX_MOVES)] | None,
        Meta(description="A sequence of moves, which repeats, in place of `motion`."),
    ] = None
    guide: Annotated[RailGuide, Meta(description="The rails and blocks, and where the loads act on them.")]
    required_life_h: Annotated[Life | None, Meta(description="The life that is needed, in h, rests included.")] = None
    ambient_c: Annotated[Temperature | None, Meta(description="The ambient temperature, in °C.")] = None
    safety_factor: Annotated[Factor | None, Meta(description="Multiplies every load on the blocks. Default 1.")] = None
    limit: Annotated[Limit | None, Meta(description="How many blocks a search returns. Default 10.")] = None
    explain: Explain = False
