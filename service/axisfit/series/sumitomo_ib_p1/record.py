"""An IB P1 gearhead's figures, and how they are read between the columns of its tables."""

from math import log
from typing import Literal

from axisfit.catalog.parts import Record
from axisfit.findings.check import FULL
from axisfit.methods.gearhead import SpeedRated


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


class IbGearhead(SpeedRated, frozen=True, kw_only=True):
    """A Sumitomo IB P1 gearhead. `ratings` run from the slowest input speed to the fastest."""

    series: Literal["sumitomo-ib-p1"]
    bearing: IbBearing
    ratings: tuple[IbRating, ...]


def columns_around(part: IbGearhead, speed_rpm: float) -> tuple[IbRating, IbRating]:
    """The table's columns on either side of a speed. Past an end of the table, that end's column twice."""
    slower = part.ratings[0]
    for faster in part.ratings:
        if speed_rpm <= faster.input_speed_rpm * FULL:
            return slower, faster
        slower = faster
    return slower, slower


def allowed_duty_percent(slower: IbRating, faster: IbRating, speed_rpm: float) -> float:
    """The allowed %ED, on a straight line between two columns."""
    if slower is faster:
        return slower.duty_percent
    share = (speed_rpm - slower.input_speed_rpm) / (faster.input_speed_rpm - slower.input_speed_rpm)
    return slower.duty_percent + share * (faster.duty_percent - slower.duty_percent)


def allowed_loads_n(slower: IbRating, faster: IbRating, speed_rpm: float) -> tuple[float, float]:
    """The allowed radial and axial loads, on a power law between two columns, as bearing life has it."""
    if slower is faster:
        return slower.radial_n, slower.axial_n
    share = log(speed_rpm / slower.input_speed_rpm) / log(faster.input_speed_rpm / slower.input_speed_rpm)
    return (
        slower.radial_n * (faster.radial_n / slower.radial_n) ** share,
        slower.axial_n * (faster.axial_n / slower.axial_n) ** share,
    )
