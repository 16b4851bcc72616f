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
