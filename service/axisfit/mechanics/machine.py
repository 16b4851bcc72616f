"""A load worked out: its cycle at the driving shaft, and all else that it implies for the parts that drive it."""

from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from axisfit.findings.cautions import Caution, Rank
from axisfit.mechanics.cycle import MAX_SEGMENTS, Segment
from axisfit.mechanics.pull import move_by_move
from axisfit.mechanics.screws import ScrewDuty
from axisfit.mechanics.stages import Stages
from axisfit.quantities import Inertia, Input, Torque

ForceConnection = Literal["direct", "gear", "timing_belt"]

SAFETY_DEVICE = Caution(
    Rank.SAFETY,
    "A hoist or a lift needs a safety device of its own, which holds the load if a part of the drive fails.",
)
STAGE_PULL = Caution(
    Rank.VERDICT,
    "A stage's belt, chain or gear pulls sideways on the shaft that drives it. That force is not worked out.",
)


class SegmentsLoad(Input, frozen=True, kw_only=True, tag_field="type", tag="segments"):
    """A duty cycle at the output shaft, which repeats."""

    segments: Annotated[
        list[Segment], Meta(min_length=1, max_length=MAX_SEGMENTS, description="The cycle's segments, in order.")
    ]
    inertia_kgm2: Annotated[
        Inertia | None,
        Meta(description="The load's inertia at the output, in kg·m². Used only for the inertia ratio."),
    ] = None
    inertia_varies: Annotated[
        bool | None,
        Meta(
            description="Whether `inertia_kgm2` is only the largest inertia in the cycle, as with a crank. The torques "
            "may then be too low to accelerate all of it. Default false."
        ),
    ] = None
    holding_torque_nm: Annotated[
        Torque | None,
        Meta(
            description="What the load pulls with the power off, in N·m. 0 says that nothing falls. "
            "Default: what the segments hold at rest, or hold back as they move."
        ),
    ] = None
    way_up: Annotated[
        Annotated[list[Segment], Meta(max_length=MAX_SEGMENTS)] | None,
        Meta(
            description="Only for a cycle that lowers its load and does not raise it: the segments that raise it "
            "again, which the parts must also manage. An empty list says that these parts never raise it."
        ),
    ] = None
    peak_is_unknown: Annotated[
        bool | None,
        Meta(
            description="Whether the true peak torque may be above the segments', as when a rope goes slack and "
            "snatches. A check of the peak then cannot pass. Default false."
        ),
    ] = None
    stages: Stages = None


class OutputForces(Struct, frozen=True, gc=False):
    """The forces that a mechanism puts on its shaft, before any vendor's factor. Each list has a size for each segment.

    `what` names them in words. `axial_offset_mm` is the largest tilting moment divided by the largest axial force.
    `on_gearhead` is false where the mechanism has bearings of its own. `doubt` says why the true forces may be larger.
    """

    what: str
    radial_n: list[float]
    axial_n: list[float]
    axial_offset_mm: float
    connection: ForceConnection
    on_gearhead: bool
    doubt: str | None


class Doubt(Struct, frozen=True, gc=False):
    """A field whose value cannot be true."""

    pointer: str
    note: str


class Wheel(Struct, frozen=True, gc=False):
    """A pinion, drum, pulley, roll or wheel that the drive turns with no stage in between.

    `pointer` is the field that holds its diameter. It is `on_drive` where it has no bearings of its own, and so must
    sit on the shaft of the gearhead or the motor.
    """

    name: str
    diameter_mm: float
    pointer: str
    on_drive: bool


class Machine(Struct, frozen=True, gc=False):
    """A load, worked out as far as the shaft that a gearhead or a motor turns."""

    load: SegmentsLoad
    """The cycle at that shaft, behind any stages."""
    forces: OutputForces | None
    holding_torque_nm: float
    """The most that the load pulls at that shaft with the power off, anywhere in its travel. Losses get no credit."""
    screw: ScrewDuty | None
    peak_doubt: str | None
    """Why the true peak torque may be higher than the cycle's, if it may."""
    doubts: list[Doubt]
    not_checked: list[str]
    """The ids of the ways to fail that no part's checks cover."""
    cautions: list[Caution]
    peaks_a_turn: float = 0.0
    """The peaks of torque in one turn of the shaft. It is set where the segments are sorted by torque and hide them."""
    drives: int = 1
    """How many equal trains drive the load. All else here is that of one train."""
    wheel: Wheel | None = None
    round_trip: "RoundTrip | None" = None
    """Set where the cycle only lowers its load."""
    unsure_drag_nm: float = 0.0
    """The part of the drag at the shaft that was taken at its highest, such as a catalog screw's preload."""


class RoundTrip(Struct, frozen=True, gc=False):
    """A `machine` that only lowers its load, as it would be if it also raised it. `pointer` is where to say so."""

    machine: Machine
    pointer: str


def with_round_trip(
    machine: Machine, pointer: str, forces: OutputForces | None = None, *, mirrored: bool = False
) -> Machine:
    """The machine with its round trip, if its load has a way up. `forces` are those on the way up.

    A `mirrored` way up is only the cycle run backwards, so each of its moves follows the move that it undoes.
    """
    load, both = machine.load, machine.forces
    if not load.way_up:
        return machine
    if both is not None and forces is not None:
        both = replace(both, radial_n=both.radial_n + forces.radial_n, axial_n=both.axial_n + forces.axial_n)
    segments = move_by_move(load.segments, load.way_up) if mirrored else load.segments + load.way_up
    down_and_up = replace(load, segments=segments, way_up=None)
    return replace(machine, round_trip=RoundTrip(replace(machine, load=down_and_up, forces=both), pointer))
