"""A torque against speed: points in order of speed, joined by straight lines."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from operator import attrgetter

from axisfit.findings.working import Point

_speed = attrgetter("speed_rpm")


def lowest_torque_nm(curve: Sequence[Point], low_rpm: float, high_rpm: float) -> float:
    """The curve's lowest torque between two speeds. Beyond its ends it is taken as level.

    >>> lowest_torque_nm([Point(0, 4), Point(3000, 4), Point(5000, 2)], 1000, 4000)
    3.0
    """
    first, last = bisect_left(curve, low_rpm, key=_speed), bisect_right(curve, high_rpm, key=_speed)
    inner = (point.torque_nm for point in curve[first:last])
    return min(
        _before(curve, first, low_rpm), _before(curve, bisect_left(curve, high_rpm, key=_speed), high_rpm), *inner
    )


def _before(curve: Sequence[Point], place: int, speed_rpm: float) -> float:
    """The torque at a speed that lies between the point at `place` and the one before it."""
    if place in (0, len(curve)):
        return curve[min(place, len(curve) - 1)].torque_nm
    slower, faster = curve[place - 1], curve[place]
    share = (speed_rpm - slower.speed_rpm) / (faster.speed_rpm - slower.speed_rpm)
    return slower.torque_nm + share * (faster.torque_nm - slower.torque_nm)


def top_torque_nm(curve: Sequence[Point]) -> float:
    return max(point.torque_nm for point in curve)
