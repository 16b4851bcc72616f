"""An SA gearhead's figures."""

from typing import Literal

from axisfit.catalog.gearheads import VendorGearhead
from axisfit.catalog.parts import Record


class SaRating(Record, frozen=True, kw_only=True):
    """The ratings in the table for one input speed. The radial load acts at mid-shaft."""

    input_speed_rpm: float
    rated_torque_nm: float | None
    peak_torque_nm: float | None
    emergency_torque_nm: float | None
    radial_n: float | None
    thrust_n: float | None
    inertia_kgm2: float | None
    efficiency: float | None


class SaBearings(Record, frozen=True, kw_only=True):
    """The output's two bearings: the vendor's a and b, and each bearing's Cr."""

    span_mm: float
    overhang_mm: float
    output_dynamic_load_n: float
    carrier_dynamic_load_n: float


class SaGearhead(VendorGearhead, frozen=True, kw_only=True):
    """A Makishinko SA gearhead. `ratings` run from the slowest table to the fastest.

    The main ratings are those of the fastest table.
    """

    series: Literal["makishinko-sa"]
    bearings: SaBearings
    ratings: tuple[SaRating, ...]
