"""The heat of a motor and its amplifier along a cycle that repeats without end.

The model is of the first order: τ·dθ/dt = x² − θ. Here x is the torque over the torque that the motor can give without
a pause at that speed, so running at the rating settles at θ = 1.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import expm1, log1p, sqrt
from operator import attrgetter

from axisfit.mechanics.transmission import Stretch

Heating = tuple[float, float, float]
"""A time in s, and x² at its start and at its end. In between, x² changes evenly."""


class SpeedWeights:
    """How much more a torque heats at each speed than where the motor has its full rating.

    `weight`, which is kept as `at`, gives (full rating / continuous torque)² for a speed in r/min. It must be nearly
    straight between the `corners`, at which a ramp is cut.
    """

    def __init__(self, weight: Callable[[float], float], corners: Iterable[float]) -> None:
        self.at = weight
        self.corners = sorted({0.0, *corners})
        self.at_corners = [weight(speed_rpm) for speed_rpm in self.corners]

    def highest(self, top_rpm: float) -> float:
        """The highest weight between a standstill and this speed."""
        return max(self.at(top_rpm), *self.at_corners[: bisect_right(self.corners, top_rpm)])

    def heatings(self, stretches: Iterable[Stretch]) -> Iterator[Heating]:
        """The weighted squares of the torques, in N²·m².

        >>> weights = SpeedWeights(lambda speed_rpm: max(1, speed_rpm / 100), [100])
        >>> list(weights.heatings([Stretch(time_s=3, torque_nm=2, start_rpm=300, end_rpm=0)]))
        [(2.0, 12.0, 4), (1.0, 4, 4)]
        """
        weight, corners, at_corners = self.at, self.corners, self.at_corners
        for time_s, torque_nm, start_rpm, end_rpm in stretches:
            square = torque_nm * torque_nm
            level = square * weight(start_rpm)
            if start_rpm == end_rpm or not square:
                yield time_s, level, level
                continue
            if start_rpm < end_rpm:
                passed = range(bisect_right(corners, start_rpm), bisect_left(corners, end_rpm))
            else:
                passed = range(bisect_left(corners, start_rpm) - 1, bisect_right(corners, end_rpm) - 1, -1)
            speed_rpm, change_rpm = start_rpm, end_rpm - start_rpm
            for place in passed:
                next_rpm, next_level = corners[place], square * at_corners[place]
                yield time_s * (next_rpm - speed_rpm) / change_rpm, level, next_level
                speed_rpm, level = next_rpm, next_level
            yield time_s * (end_rpm - speed_rpm) / change_rpm, level, square * weight(end_rpm)


def straight_between(weight: Callable[[float], float], corners: Iterable[float]) -> SpeedWeights:
    """The weights that run straight from each of these corners to the next, and are level beyond the last.

    >>> straight_between(lambda speed_rpm: speed_rpm**2, [2, 4]).at(3)
    10.0
    """
    speeds = sorted({0.0, *corners})
    weights = [weight(speed_rpm) for speed_rpm in speeds]

    def straight(speed_rpm: float) -> float:
        if (place := bisect_right(speeds, speed_rpm)) == len(speeds):
            return weights[-1]
        share = (speed_rpm - speeds[place - 1]) / (speeds[place] - speeds[place - 1])
        return weights[place - 1] + share * (weights[place] - weights[place - 1])

    return SpeedWeights(straight, speeds)


def hottest(stretches: Sequence[Stretch], weights: SpeedWeights, time_constant_s: float) -> float:
    """The highest θ of a cycle, once it has repeated so often that each round is like the last.

    With torques in N·m, θ is in N²·m²: the square of the rated torque that would just reach the limit. Each step is
    the model's exact solution, so a long step is as good as many short ones.

    From cold, three times the rating reaches the limit after −τ·ln(1 − 1/9) = 0.942 s:

    >>> burst, rest = Stretch(0.942, 3, 1000, 1000), Stretch(1000, 0, 0, 0)
    >>> round(hottest([burst, rest], SpeedWeights(lambda speed_rpm: 1, []), time_constant_s=8), 3)
    1.0
    """
    steps = []
    heat = cycle_s = 0.0
    for time_s, torque_nm, start_rpm, end_rpm in stretches:
        settled, gain, overshoot = _response(weights, time_constant_s, time_s, start_rpm, end_rpm)
        square = torque_nm * torque_nm
        heat += square * gain - heat * settled
        cycle_s += time_s
        steps.append((settled, square * gain, square * overshoot))
    # One round from cold ends at `heat`. The rounds before it add a geometric series to that.
    most = heat = heat / -expm1(-cycle_s / time_constant_s)
    may_be_hotter = []
    for place, (settled, gain, overshoot) in enumerate(steps):
        if overshoot and heat + overshoot > most:
            may_be_hotter.append((heat, overshoot, place))
        heat += gain - heat * settled
        if heat > most:
            most = heat
    for heat, overshoot, place in may_be_hotter:
        if heat + overshoot > most:
            most = max(most, _stepped(heat, weights.heatings([stretches[place]]), time_constant_s)[1])
    return most


@lru_cache(maxsize=4096)
def _response(
    weights: SpeedWeights, time_constant_s: float, time_s: float, start_rpm: float, end_rpm: float
) -> tuple[float, float, float]:
    """What one stretch does with 1 N·m, which is the same for every rotor and for many motors.

    It takes away a share of the heat that it starts with, and adds a gain. Within a ramp, the heat may rise above
    that at either end, but by no more than the third figure above the start.
    """
    settled = -expm1(-time_s / time_constant_s)
    if start_rpm == end_rpm:
        return settled, settled * weights.at(start_rpm), 0.0
    return settled, *_stepped(0.0, weights.heatings([Stretch(time_s, 1.0, start_rpm, end_rpm)]), time_constant_s)


def _stepped(heat: float, heatings: Iterable[Heating], time_constant_s: float) -> tuple[float, float]:
    """From this heat, the heat at the end and the highest on the way."""
    most = heat
    for time_s, first, last in heatings:
        if span := time_s / time_constant_s:
            before, settled = heat, -expm1(-span)
            heat += (first - heat) * settled + (last - first) * (1 - settled / span)
            if before < first > last < heat:
                # The heat turns round within this step, where the falling x² meets it.
                fall = (first - last) / span
                most = max(most, first - fall * log1p((first - before) / fall))
            elif heat > most:
                most = heat
    return heat, most


def hottest_bound(peak: float, mean: float, cycle_time_s: float, time_constant_s: float) -> float:
    """What `hottest` cannot exceed, from the highest and the mean x² alone: a whole round's heat, all at once.

    >>> hottest_bound(peak=9, mean=0.25, cycle_time_s=4, time_constant_s=8)
    0.375
    """
    return min(peak, mean * (1 + cycle_time_s / time_constant_s))


def taking_turns(stretches: Sequence[Stretch], turn_s: float) -> list[Stretch]:
    """Torques at one steady speed that in truth come round once in each turn, in an order that is not known.

    They heat as their RMS does, until a last turn with the highest first adds the most ripple that there can be.

    >>> [each[:2] for each in taking_turns([Stretch(300, 1, 60, 60), Stretch(300, 7, 60, 60)], turn_s=2)]
    [(598, 5.0), (1.0, 7), (1.0, 1)]
    """
    total_s = sum(each.time_s for each in stretches)
    turn_s = min(turn_s, total_s)
    rms_nm = sqrt(sum(each.time_s * each.torque_nm**2 for each in stretches) / total_s)
    highest_first = sorted(stretches, key=attrgetter("torque_nm"), reverse=True)
    last_turn = [each._replace(time_s=each.time_s * turn_s / total_s) for each in highest_first]
    return [stretches[0]._replace(time_s=total_s - turn_s, torque_nm=rms_nm), *last_turn]
