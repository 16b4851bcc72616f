"""Sumitomo IB P1."""

from typing import Literal

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.parts import Record


class IbRating(Record, frozen=True, kw_only=True):
    """The ratings at one input speed. The radial load acts at mid-shaft, and each load acts alone."""

    input_speed_rpm: float
    rated_torque_nm: float
    duty_percent: float
    run_time_s: float
    radial_n: float
    axial_n: float


class IbBearing(Record, frozen=True, kw_only=True):
    """The pair of main bearings: the vendor's LB, LC, S, L, C, X, Y and e.

    `table_life_h` is the life that the table of external loads stands for.
    """

    span_mm: float
    face_distance_mm: float
    shoulder_mm: float
    shaft_length_mm: float
    dynamic_load_n: float
    radial_factor: float
    axial_factor: float
    threshold: float
    table_life_h: float


class IbGearhead(Gearhead, frozen=True, kw_only=True):
    """A Sumitomo IB P1 gearhead. `ratings` run from the slowest input speed to the fastest."""

    series: Literal["sumitomo-ib-p1"]
    max_mean_torque_nm: float
    moment_nm: float
    bearing: IbBearing
    ratings: tuple[IbRating, ...]
