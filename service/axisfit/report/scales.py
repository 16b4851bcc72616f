"""The axes of a plot: round ticks that span the data, and where a value lies between them."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, floor, log10

SMALLEST = 1e-300
"""Data that span less than this are drawn as flat."""

MAX_DECADES = 5


@dataclass(frozen=True)
class Scale:
    """An axis from `low` to `high`. `title` names the quantity and its unit."""

    title: str
    low: float
    high: float
    ticks: list[float]
    log: bool = False

    def share(self, value: float) -> float:
        """0 at the low end, and 1 at the high end."""
        if self.log:
            return (log10(value) - log10(self.low)) / (log10(self.high) - log10(self.low))
        return (value - self.low) / (self.high - self.low)


def linear(title: str, values: Iterable[float], room: float = 0.04) -> Scale:
    """An axis through zero, with `room` as a share of the span beyond the data.

    >>> linear("Torque", [-500, 700]).ticks
    [-600.0, -400.0, -200.0, 0.0, 200.0, 400.0, 600.0, 800.0]
    """
    data = [0.0, *values]
    low, high = min(data), max(data)
    if high - low < SMALLEST:
        low, high = 0.0, 1.0
    span = high - low
    power = 10.0 ** floor(log10(span / 6))
    step = next(factor * power for factor in (1, 2, 2.5, 5, 10) if span / (factor * power) <= 6.001)
    low, high = low - room * span if low else low, high + room * span if high else high
    ticks = [place * step for place in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]
    if room and high and ticks[-1] < max(data):
        ticks.append(high := ticks[-1] + step)
    if room and low and ticks[0] > min(data):
        ticks.insert(0, low := ticks[0] - step)
    return Scale(title, low, high, ticks)


def logarithmic(title: str, values: Iterable[float]) -> Scale:
    """An axis of whole decades, for values above zero. The least of them is clear of the low end.

    >>> logarithmic("Life", [30_000, 2e6]).ticks
    [10000.0, 100000.0, 1000000.0, 10000000.0]
    """
    powers = [log10(value) for value in values]
    first, last = max(ceil(min(powers) - 0.05) - 1, -323), min(floor(max(powers)) + 1, 308)
    every = ceil((last - first) / MAX_DECADES)
    return Scale(title, 10.0**first, 10.0**last, [10.0**power for power in range(first, last + 1, every)], True)
