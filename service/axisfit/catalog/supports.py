"""Support units: the bearings, in their housings, that hold the two ends of a ball screw."""

from pathlib import Path
from typing import Literal

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.parts import Erratum, Part


class SupportSummary(Part, frozen=True, kw_only=True):
    """A support unit's main ratings. `model` is unique, and `designation` is its maker's own name for it.

    A `fixed` unit takes the thrust, and a `supported` one only steadies the far end. It is listed for screws with a
    nominal diameter from `min_screw_mm` to `max_screw_mm`. `journal_mm` is its bearing's bore, and `shaft_end_mm` the
    end of the screw that the coupling grips. The two loads are axial, and `permissible_load_n` is a static one.
    """

    maker: str | None = None
    designation: str | None = None
    family: str | None = None
    side: Literal["fixed", "supported"]
    mount: Literal["block", "flange"] | None = None
    journal_mm: float
    min_screw_mm: float
    max_screw_mm: float
    shaft_end_mm: float | None = None
    dynamic_load_n: float | None = None
    permissible_load_n: float | None = None
    max_speed_rpm: float | None = None


class Support(SupportSummary, frozen=True, kw_only=True):
    """Everything known of a support unit.

    `usual_screws_mm` are the diameters that its maker draws a shaft end for, under `shaft_end_code`. A fixed unit
    `pairs_with` the supported unit of that designation.
    """

    usual_screws_mm: tuple[float, ...] = ()
    min_outer_diameter_mm: float | None = None
    shaft_end_code: str | None = None
    shaft_end_length_mm: float | None = None
    pairs_with: str | None = None
    bearing: str | None = None
    static_load_n: float | None = None
    axial_stiffness_n_um: float | None = None
    radial_dynamic_load_n: float | None = None
    radial_static_load_n: float | None = None
    friction_torque_nm: float | None = None
    note: str | None = None
    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


SUPPORT = PartKind(
    name="support",
    record=Support,
    summary=SupportSummary,
    example="THK BK12",
    alias="designation",
    exact=("series", "maker", "designation", "family", "side", "mount"),
    ranges=same_names("journal_mm", "dynamic_load_n", "permissible_load_n"),
    tables=Path(__file__).with_name("support_tables"),
)
