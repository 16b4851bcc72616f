"""Laws of motion. Each is a ramp from rest to top speed, and a move slows down by its mirror image.

A cam law is two such ramps of half the move each, with no run between them.
"""

from collections.abc import Callable
from functools import lru_cache
from math import cos, pi, sin, sqrt
from typing import Literal, NamedTuple

from msgspec import Struct

CamLaw = Literal["harmonic", "cycloidal", "modified_sine", "modified_trapezoid", "polynomial_345"]

Shape = Callable[[float], tuple[float, float, float]]
"""At the share u of its time: an acceleration that rises or falls within 0 to 1, and its two integrals over u."""


class Part(NamedTuple):
    """A share of a ramp's time. `slices` is how many straight pieces its speed takes."""

    share: float
    shape: Shape
    slices: int


class Law(Struct, frozen=True):
    """`fill` is a ramp's mean acceleration over its peak, and `reach` its mean speed over its top speed."""

    up: tuple[Part, ...]
    down: tuple[Part, ...]
    fill: float
    reach: float

    @property
    def speed_factor(self) -> float:
        """Cv: the top speed of a move with no run, over its mean speed.

        >>> round(CAM_LAWS["polynomial_345"].speed_factor, 9)
        1.875
        """
        return 1 / self.reach

    @property
    def acceleration_factor(self) -> float:
        """Ca: the peak acceleration of such a move, over its distance ÷ its time²."""
        return 2 / (self.reach * self.fill)


def even(u: float) -> tuple[float, float, float]:
    return 1.0, u, u * u / 2


def _rising_line(u: float) -> tuple[float, float, float]:
    return u, u * u / 2, u * u * u / 6


def _rising_sine(u: float) -> tuple[float, float, float]:
    sine = sin(pi / 2 * u)
    return sine, 2 / pi * (1 - cos(pi / 2 * u)), 2 / pi * (u - 2 / pi * sine)


def _mirrored(shape: Shape) -> Shape:
    """The same acceleration, backwards in time."""
    if shape is even:
        return even
    _, gain, way = shape(1.0)

    def backwards(u: float) -> tuple[float, float, float]:
        level, gain_left, way_left = shape(1 - u)
        return level, gain - gain_left, gain * u - way + way_left

    return backwards


def _of_345(start: float, end: float) -> Part:
    """The part of f = 10x³ − 15x⁴ + 6x⁵ between two shares of the whole move."""
    width, peak = end - start, 10 / sqrt(3)

    def polynomial(x: float) -> tuple[float, float, float]:
        return 60 * x * (1 - x) * (1 - 2 * x), 30 * (x * (1 - x)) ** 2, x**3 * (10 - 15 * x + 6 * x * x)

    _, first_speed, first_way = polynomial(start)

    def shape(u: float) -> tuple[float, float, float]:
        level, speed, way = polynomial(start + width * u)
        gained = way - first_way - first_speed * width * u
        return level / peak, (speed - first_speed) / (peak * width), gained / (peak * width * width)

    return Part(2 * width, shape, 8)


def _law(*up: Part) -> Law:
    speed = way = 0.0
    for share, shape, _ in up:
        _, gain, gained = shape(1.0)
        way += (speed + gained * share) * share
        speed += gain * share
    down = tuple(part._replace(shape=_mirrored(part.shape)) for part in reversed(up))
    return Law(up, down, speed, way / speed)


@lru_cache(maxsize=64)
def s_curve(share: float) -> Law:
    """The acceleration rises and falls evenly in this share of the ramp, and is constant in the rest.

    >>> s_curve(0.5).fill
    0.75
    """
    middle = [Part(1 - share, even, 4)] if share < 1 else []
    return _law(Part(share / 2, _rising_line, 8), *middle, Part(share / 2, _mirrored(_rising_line), 8))


STRAIGHT = _law(Part(1.0, even, 8))

_FALLING_SINE = _mirrored(_rising_sine)
_STEEPEST_345 = (3 - sqrt(3)) / 6

CAM_LAWS: dict[str, Law] = {
    "harmonic": _law(Part(1.0, _FALLING_SINE, 16)),
    "cycloidal": _law(Part(1 / 2, _rising_sine, 8), Part(1 / 2, _FALLING_SINE, 8)),
    "modified_sine": _law(Part(1 / 4, _rising_sine, 6), Part(3 / 4, _FALLING_SINE, 10)),
    "modified_trapezoid": _law(Part(1 / 4, _rising_sine, 6), Part(1 / 2, even, 4), Part(1 / 4, _FALLING_SINE, 6)),
    "polynomial_345": _law(_of_345(0.0, _STEEPEST_345), _of_345(_STEEPEST_345, 1 / 2)),
}
