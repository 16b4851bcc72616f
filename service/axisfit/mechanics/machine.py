"""A load worked out: its cycle at the driving shaft, and all else that it implies for the parts that drive it."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from axisfit.findings.cautions import Caution
from axisfit.mechanics.cycle import MAX_SEGMENTS, Segment
from axisfit.mechanics.screws import ScrewDuty
from axisfit.mechanics.stages import Stages
from axisfit.quantities import Inertia, Input

ForceConnection = Literal["direct", "gear", "timing_belt"]


class SegmentsLoad(Input, frozen=True, kw_only=True, tag_field="type", tag="segments"):
    """A duty cycle at the output shaft, which repeats."""

    segments: Annotated[
        list[Segment], Meta(min_length=1, max_length=MAX_SEGMENTS, description="The cycle's segments, in order.")
    ]
    inertia_kgm2: Annotated[
        Inertia | None,
        Meta(description="The load's inertia at the output, in kg·m². Used only for the inertia ratio."),
    ] = None
    stages: Stages = None


class OutputForces(Struct, frozen=True, gc=False):
    """What a mechanism puts on its shaft, before any vendor's factor. Each list has one size for each segment.

    `axial_offset_mm` is the largest tilting moment over the largest axial force. `on_gearhead` is false where the
    mechanism has bearings of its own. `doubt` says why the forces are only a lower bound, if they are.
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


class Machine(Struct, frozen=True, gc=False):
    """`load` is at the driving shaft, behind any stages, and so is `holding_torque_nm`.

    That is the most that the load pulls at rest, anywhere in its travel and with no credit for losses. `peak_doubt`
    says why the peak torque is only a lower bound. `not_checked` names the ways to fail that no part's checks cover.
    `peaks_a_turn` counts the peaks in a turn of the driving shaft, where the segments are sorted by torque.
    """

    load: SegmentsLoad
    forces: OutputForces | None
    holding_torque_nm: float
    screw: ScrewDuty | None
    peak_doubt: str | None
    doubts: list[Doubt]
    not_checked: list[str]
    cautions: list[Caution]
    peaks_a_turn: float = 0.0
