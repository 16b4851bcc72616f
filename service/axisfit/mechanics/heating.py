"""The heat of a motor and its amplifier along a cycle that repeats without end.

The model is of the first order: τ·dθ/dt = x² − θ. Here x is the torque over the torque that the motor can give without
a pause at that speed, so running at the rating settles at θ = 1.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import expm1, log1p

from axisfit.mechanics.transmission import Stretch

Heating = tuple[float, float, float]
"""A time in s, and x² at its start and at its end. In between, x² changes evenly."""


class SpeedWeights:
    """How much more a torque heats at each speed than where the motor has its full rating.

    `weight` gives (full rating / continuous torque)² for a speed in r/min. It must be nearly straight between the
    `corners`, at which a ramp is cut.
    """

    def __init__(self, weight: Callable[[float], float], corners: Iterable[float]) -> None:
        self._weight = weight
        self._corners = sorted({0.0, *corners})
        self._at_corners = [weight(speed_rpm) for speed_rpm in self._corners]

    def highest(self, top_rpm: float) -> float:
        """The highest weight between a standstill and this speed."""
        return max(self._weight(top_rpm), *self._at_corners[: bisect_right(self._corners, top_rpm)])

    def heatings(self, stretches: Iterable[Stretch]) -> Iterator[Heating]:
        """The weighted squares of the torques, in N²·m².

        >>> weights = SpeedWeights(lambda speed_rpm: max(1, speed_rpm / 100), [100])
        >>> list(weights.heatings([Stretch(time_s=3, torque_nm=2, start_rpm=300, end_rpm=0)]))
        [(2.0, 12.0, 4), (1.0, 4, 4)]
        """
        weight, corners, at_corners = self._weight, self._corners, self._at_corners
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


def hottest(heatings: Iterable[Heating], time_constant_s: float) -> float:
    """The highest θ of a cycle, once it has repeated so often that each round is like the last.

    Each step is the model's exact solution, so a long step is as good as many short ones.

    From cold, three times the rating reaches the limit after −τ·ln(1 − 1/9) = 0.942 s:

    >>> round(hottest([(0.942, 9, 9), (1000, 0, 0)], time_constant_s=8), 3)
    1.0
    """
    steps = []
    heat = cycle_span = 0.0
    for time_s, first, last in heatings:
        if span := time_s / time_constant_s:
            settled = -expm1(-span)
            gain = first * settled + (last - first) * (1 - settled / span)
            heat += gain - heat * settled
            cycle_span += span
            steps.append((span, first, last, settled, gain))
    # One round from cold ends at `heat`. The rounds before it add a geometric series to that.
    most = heat = heat / -expm1(-cycle_span)
    for span, first, last, settled, gain in steps:
        before = heat
        heat += gain - heat * settled
        if before < first > last < heat:
            # The heat turns round within this step, where the falling x² meets it.
            fall = (first - last) / span
            most = max(most, first - fall * log1p((first - before) / fall))
        elif heat > most:
            most = heat
    return most


def hottest_bound(peak: float, mean: float, cycle_time_s: float, time_constant_s: float) -> float:
    """What `hottest` cannot exceed, from the highest and the mean x² alone: a whole round's heat, all at once.

    >>> hottest_bound(peak=9, mean=0.25, cycle_time_s=4, time_constant_s=8)
    0.375
    """
    return min(peak, mean * (1 + cycle_time_s / time_constant_s))


def taking_turns(heatings: Sequence[Heating], turn_s: float) -> list[Heating]:
    """Steady torques that in truth come round once in each turn, in an order that is not known.

    They heat as their mean does, until a last turn with the highest first adds the most ripple that there can be.

    >>> taking_turns([(300, 1, 1), (100, 5, 5)], turn_s=2)
    [(398, 2.0, 2.0), (0.5, 5, 5), (1.5, 1, 1)]
    """
    total_s = sum(time_s for time_s, _, _ in heatings)
    turn_s = min(turn_s, total_s)
    mean = sum(time_s * level for time_s, level, _ in heatings) / total_s
    highest_first = sorted(heatings, key=lambda each: each[1], reverse=True)
    return [(total_s - turn_s, mean, mean), *((time_s * turn_s / total_s, x, x) for time_s, x, _ in highest_first)]
