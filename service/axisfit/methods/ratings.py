"""What differs between the makers whose gearheads are judged by their ratings, and the check of one rating."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple

from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.check import Check, Need, at_most
from axisfit.findings.working import Step

_RISING = (
    ("rated_torque_nm", "max_mean_torque_nm", "peak_torque_nm", "emergency_torque_nm"),
    ("max_mean_input_speed_rpm", "nominal_input_speed_rpm", "max_input_speed_rpm"),
    ("rated_input_speed_rpm", "max_input_speed_rpm"),
    ("min_ambient_c", "max_ambient_c", "max_housing_c"),
    ("min_ambient_c", "rating_ambient_c", "max_housing_c"),
)
"""In each row, no rating is above one that follows it."""


def rising_pairs() -> Iterator[tuple[str, str]]:
    """The names of two ratings, of which the first cannot be above the second."""
    return ((low, high) for row in _RISING for place, low in enumerate(row) for high in row[place + 1 :])


class OutputLoads(NamedTuple):
    """The loads on a gearhead's output, with the connection and shock factors. Each is named as its rating is."""

    radial_load_n: float
    moment_nm: float
    axial_load_n: float


class BearingFormula(NamedTuple):
    """A maker's formula for the life of the output bearings, from a part, its mean loads and its output speed in r/min.

    `life_h` gives None for a life without bound, and `working` gives the same arithmetic in print.
    """

    source: str
    life_h: Callable[[Any, OutputLoads, float], float | None]
    working: Callable[[Any, OutputLoads, float], list[Step]]


@dataclass(frozen=True, slots=True)
class RatingRules:
    """How one maker's ratings are read.

    `ratings_at` points at the ratings where the caller gives them, and so can supply one that is missing.
    """

    source: str
    ratings_at: str | None = None
    bearing: BearingFormula | None = None

    def gears_have_life(self, part: RatedGearhead) -> bool:
        """Whether the gears' life is judged: by the part's rated life, or by one that the caller could give."""
        return part.rated_life_h is not None or self.ratings_at is not None

    def check(
        self, part: RatedGearhead, id: str, demand: float, field: str, unit: str, least: float | None = None
    ) -> Check:
        """The demand against the rating in `field`. If that is missing, the need is for the demand, or for `least`."""
        if (limit := getattr(part, field)) is not None:
            return at_most(id, demand, limit, unit, self.source)
        needs = self.rating_needs(part, field, demand if least is None else least, unit)
        return Check(id, "unknown", demand, None, unit, None, self.source, f"Its {field} is not known.", needs)

    def rating_needs(self, part: RatedGearhead, field: str, least: float | None, unit: str) -> tuple[Need, ...]:
        """The need for a rating of at least this, within what the other ratings allow."""
        lows, highs = [least or 0.0], [inf]
        for low, high in rising_pairs():
            if high == field:
                lows.append(getattr(part, low) or 0.0)
            elif low == field:
                highs.append(getattr(part, high) or inf)
        return self.needs(field, min=max(lows) or None, max=None if min(highs) == inf else min(highs), unit=unit)

    def needs(self, field: str, **terms: Any) -> tuple[Need, ...]:
        """The need for this field of the ratings. A maker's own part has none, since no request can add to it."""
        return () if self.ratings_at is None else (Need(f"{self.ratings_at}/{field}", **terms),)
