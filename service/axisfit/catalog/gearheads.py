"""What every gearhead has. A series adds its method's figures in a subclass, beside the method."""

from pathlib import Path
from typing import Literal

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.parts import BoltPattern, Erratum, Lubrication, Part, Record

Output = Literal["shaft", "keyed_shaft", "flange"]


class GearheadInput(Record, frozen=True, kw_only=True):
    """One way to mount a motor, with the gearhead's size, mass and input inertia in that form.

    `outputs` names the output types that these figures hold for. `dimensions_mm` holds the other
    dimensions under the letters of the vendor's drawing. `clamp_torque_nm` is what the clamp on the
    motor's shaft can carry.
    """

    flange_code: str | None
    outputs: tuple[Output, ...]
    shaft_mm: float | None
    bolt_circle_mm: float | None
    pilot_mm: float | None
    motor_bolt: str | None
    length_mm: float | None
    mass_kg: float | None
    inertia_kgm2: float | None
    min_shaft_length_mm: float | None = None
    max_shaft_length_mm: float | None = None
    clamp_bolt: str | None = None
    clamp_tightening_torque_nm: float | None = None
    clamp_torque_nm: float | None = None
    dimensions_mm: dict[str, float] = {}
    note: str | None = None


class GearheadSummary(Part, frozen=True, kw_only=True):
    """A gearhead's main ratings. Torques are at the output, and speeds at the input.

    `rated_torque_nm` holds at `rated_input_speed_rpm`. `backlash_arcmin` is the standard grade's, and
    `min_backlash_arcmin` the finest grade's.
    """

    frame: str
    ratio: float
    motor_power_w: float | None
    rated_torque_nm: float | None
    rated_input_speed_rpm: float
    peak_torque_nm: float | None
    emergency_torque_nm: float | None
    max_input_speed_rpm: float
    backlash_arcmin: float
    min_backlash_arcmin: float


class Gearhead(Part, frozen=True, kw_only=True):
    """Everything known of a gearhead: the fields of its summary, which a company's own list may lack, and more.

    The first of `outputs` is the default. `emergency_count` is how often in its life it may see the
    emergency torque. `rotation` is the output's direction against the input's. `no_load_torque_nm` is at
    the input, and `backdriving_torque_nm` at the output.
    """

    frame: str | None
    ratio: float
    motor_power_w: float | None
    rated_torque_nm: float | None
    rated_input_speed_rpm: float | None
    peak_torque_nm: float | None
    emergency_torque_nm: float | None
    max_input_speed_rpm: float | None
    backlash_arcmin: float | None
    min_backlash_arcmin: float | None
    outputs: tuple[Output, ...]
    emergency_count: int | None
    min_ambient_c: float | None
    max_ambient_c: float | None
    efficiency: float | None
    no_load_torque_nm: float | None
    backdriving_torque_nm: float | None
    torsional_stiffness_nm_arcmin: float | None
    tilt_stiffness_nm_arcmin: float | None
    rotation: Literal["same", "opposite"] | None
    lubrication: Lubrication
    bolt_patterns: tuple[BoltPattern, ...]
    dimensions_mm: dict[str, float]
    inputs: tuple[GearheadInput, ...]
    sources: tuple[str, ...]
    errata: tuple[Erratum, ...] = ()


class VendorGearhead(Gearhead, frozen=True, kw_only=True):
    """A gearhead of a vendor's series, whose tables always have these figures, and tell which motors fit."""

    frame: str
    rated_input_speed_rpm: float
    max_input_speed_rpm: float
    backlash_arcmin: float
    min_backlash_arcmin: float


GEARHEAD = PartKind(
    name="gearhead",
    record=Gearhead,
    summary=GearheadSummary,
    exact=("series", "frame"),
    ranges=same_names(
        "ratio",
        "rated_torque_nm",
        "peak_torque_nm",
        "emergency_torque_nm",
        "motor_power_w",
        input_speed_rpm="max_input_speed_rpm",
        backlash_arcmin="min_backlash_arcmin",
    ),
    example="DA25-119",
    tables=Path(__file__).with_name("gearhead_tables"),
    calculation="gearhead-sizing",
)
