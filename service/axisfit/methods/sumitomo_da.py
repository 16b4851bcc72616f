"""Sumitomo Fine Cyclo DA."""

from typing import Literal

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.parts import Record


class DaRatedTorque(Record, frozen=True, kw_only=True):
    """A rated torque as table 1 prints it."""

    input_speed_rpm: float
    rated_torque_nm: float
    input_power_w: float | None


class DaGearhead(Gearhead, frozen=True, kw_only=True):
    """A Sumitomo Fine Cyclo DA gearhead.

    The rated torque stops rising at `max_mean_torque_nm`. The mean input speed has a limit up to 50 %ED
    and one above. `bearing_span_mm` and `bearing_offset_mm` are the vendor's L1 and a. Below
    `consult_below_c` the vendor asks to be consulted.
    """

    series: Literal["sumitomo-da"]
    max_mean_torque_nm: float
    half_duty_speed_rpm: float
    full_duty_speed_rpm: float
    moment_nm: float
    thrust_n: float
    bearing_span_mm: float
    bearing_offset_mm: float
    consult_below_c: float | None
    ratings: tuple[DaRatedTorque, ...]
