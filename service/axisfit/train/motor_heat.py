"""How hot a cycle makes a motor, and the torque that the motor can give without a pause at each speed."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, groupby, islice, pairwise, takewhile
from math import ceil, log, sqrt

from axisfit.findings.working import Point
from axisfit.mechanics.curves import lowest_torque_nm, top_torque_nm
from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.heating import SpeedWeights, hottest, hottest_bound, straight_between, taking_turns
from axisfit.mechanics.load_cycles import PEAKS_A_TURN
from axisfit.mechanics.motor_cycle import Stretches
from axisfit.mechanics.recurring import BRIEF_TURN_S, Recurring
from axisfit.mechanics.transmission import Stretch
from axisfit.train.drive_motor import STANDSTILL_SHARE, DriveMotor
from axisfit.train.link import Shaft

CRAWL_RPM, CRAWL_SHARE = 30.0, 0.03
"""A crawl counts as a standstill. It goes up to this speed or, for a slow motor, to this share of its rated speed.

Mitsubishi's MR-J4-A manual (10.1) warns of high torques below 30 r/min. The full rating is back at twice the crawl.
"""

_CORNER_STEP = 1.12
"""The weights are straight between corners whose continuous torques are at most this factor apart.

That overstates a heat by about 1 % at most, and gives a ramp the same heat however it is split into segments.
"""

_MOST_CORNERS, _FASTEST_RPM = 12, 1e6
"""The most corners between two points of a curve, and the speed up to which constant power has corners."""

_LEAST_SHARE = 1e-6
"""A curve may fall to zero, and is divided by."""


def crawl_rpm(motor: DriveMotor) -> float:
    return min(CRAWL_RPM, CRAWL_SHARE * motor.knee_rpm())


def overload_nm(motor: DriveMotor, shaft: Shaft, stretches: Stretches) -> float:
    """The rated torque with which the cycle's hottest moment would just reach the limit.

    A load that pulls at rest may be held for any length of time, whatever the cycle says.
    """
    weights = _weights(motor)
    if isinstance(stretches, list):
        heat = hottest(_in_order(shaft.cycle, stretches), weights, motor.time_constant.time_s)
    else:
        heat = stretches.hottest(weights, motor.time_constant.time_s)
    return sqrt(max(heat, _holding_heat(weights, shaft)))


def overload_bound_nm(motor: DriveMotor, shaft: Shaft, peak_nm: float, rms_nm: float) -> float:
    """What `overload_nm` cannot exceed. It takes no steps through the cycle."""
    weights, cycle = _weights(motor), shaft.cycle
    heat = hottest_bound(peak_nm * peak_nm, rms_nm * rms_nm, cycle.cycle_time_s, motor.time_constant.time_s)
    return sqrt(max(heat * weights.highest(cycle.max_speed_rpm * shaft.ratio), _holding_heat(weights, shaft)))


def holding_nm(motor: DriveMotor, shaft: Shaft) -> float:
    """The rated torque that it takes to hold the load at rest."""
    return sqrt(_holding_heat(_weights(motor), shaft))


def rms_on_curve_nm(curve: tuple[Point, ...], stretches: Stretches) -> float:
    """The RMS torque, with each torque scaled up by as much as the rated curve has fallen at its speed.

    Where the curve is straight from T₁ to T₂, the mean of 1 / T² is 1 / (T₁·T₂).
    """
    if not isinstance(stretches, list):
        return stretches.rms_on_curve_nm(curve, _LEAST_SHARE)
    total_s = squares = 0.0
    for time_s, first, last in _curve_weights(curve).heatings(stretches):
        total_s += time_s
        squares += time_s * sqrt(first * last)
    return sqrt(squares / total_s)


def _holding_heat(weights: SpeedWeights, shaft: Shaft) -> float:
    return (shaft.holding_nm / shaft.ratio) ** 2 * weights.at(0.0) if shaft.holding_nm else 0.0


def _in_order(cycle: Cycle, stretches: Sequence[Stretch]) -> Sequence[Stretch]:
    """A crank's or an arm's long run comes sorted by torque, and is put back into turns."""
    if Recurring not in map(type, cycle.segments):
        return stretches
    left, ordered = iter(stretches), []
    for (kind, speed_rpm), alike in groupby(cycle.segments, lambda each: (type(each), each.speed_rpm)):
        # A ramp through zero speed is two stretches.
        length = sum(2 if each.speed_rpm * (each.end_speed_rpm or 0.0) < 0 else 1 for each in alike)
        group = list(islice(left, length))
        if kind is Recurring:
            turns_rpm = abs(speed_rpm) * cycle.peaks_a_turn / PEAKS_A_TURN
            group = taking_turns(group, 60 / turns_rpm if turns_rpm else BRIEF_TURN_S)
        ordered += group
    return ordered


def _weights(motor: DriveMotor) -> SpeedWeights:
    return _speed_weights(motor.rated_curve, motor.knee_rpm(), crawl_rpm(motor))


@lru_cache(maxsize=256)
def _speed_weights(curve: tuple[Point, ...], knee_rpm: float, crawl_rpm: float) -> SpeedWeights:
    """From the rated curve or else, above the knee, from constant power. A crawl lowers the torque further."""
    top_nm = top_torque_nm(curve) if curve else 0.0
    at_rest = STANDSTILL_SHARE**-2

    def weight(speed_rpm: float) -> float:
        if curve:
            running = _curve_weight(curve, top_nm, speed_rpm)
        else:
            running = (speed_rpm / knee_rpm) ** 2 if speed_rpm > knee_rpm else 1.0
        if speed_rpm >= 2 * crawl_rpm:
            return running
        if speed_rpm <= crawl_rpm:
            return running * at_rest
        return running * (at_rest + (1 - at_rest) * (speed_rpm / crawl_rpm - 1))

    falling = takewhile(lambda speed_rpm: speed_rpm < _FASTEST_RPM, (knee_rpm * _CORNER_STEP**step for step in count()))
    return straight_between(weight, [crawl_rpm, 2 * crawl_rpm, *(_corners(curve) if curve else falling)])


@lru_cache(maxsize=64)
def _curve_weights(curve: tuple[Point, ...]) -> SpeedWeights:
    top_nm = top_torque_nm(curve)
    return SpeedWeights(lambda speed_rpm: _curve_weight(curve, top_nm, speed_rpm), (each.speed_rpm for each in curve))


def _curve_weight(curve: Sequence[Point], top_nm: float, speed_rpm: float) -> float:
    return max(lowest_torque_nm(curve, speed_rpm, speed_rpm) / top_nm, _LEAST_SHARE) ** -2


def _corners(curve: Sequence[Point]) -> Iterator[float]:
    """The curve's own corners, and more between those whose torques are far apart."""
    least_nm = _LEAST_SHARE * top_torque_nm(curve)
    yield curve[0].speed_rpm
    for slower, faster in pairwise(curve):
        change = abs(log(max(faster.torque_nm, least_nm) / max(slower.torque_nm, least_nm)))
        steps = min(ceil(change / log(_CORNER_STEP)), _MOST_CORNERS) or 1
        for step in range(1, steps + 1):
            yield slower.speed_rpm + (faster.speed_rpm - slower.speed_rpm) * step / steps
