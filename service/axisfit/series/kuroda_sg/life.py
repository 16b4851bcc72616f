"""Kuroda SG: the life of the guide, the ball screw or its support bearing (formulas 1 and 12)."""

from collections.abc import Sequence

from msgspec import Struct

from axisfit.findings.cautions import Caution
from axisfit.findings.check import FULL, Check, Need, Values, lasts
from axisfit.mechanics.bearings import life_factor
from axisfit.methods.actuator import ActuatorDuty
from axisfit.methods.life import surely_lasting
from axisfit.series.kuroda_sg.records import Load

_ONE_STROKE = "The vendor's formula leaves out the way back, and a moment that braking turns round."


class MemberFindings(Struct, gc=False):
    """What is found of the guide, or of the screw with its bearing.

    `sure_lives_h` has the life of each member that holds over the whole cycle, by the id of its check.
    """

    values: Values
    checks: list[Check]
    sure_lives_h: dict[str, float]
    cautions: Sequence[Caution] = ()


class Member:
    """The guide, the screw or the bearing. Under a load equal to its rating, it lasts its rated distance."""

    __slots__ = ("_check_id", "_life_h", "_life_km", "_rating_field", "_source")

    def __init__(self, name: str, source: str) -> None:
        self._check_id, self._life_km, self._life_h = f"{name}_life", f"{name}_life_km", f"{name}_life_h"
        self._rating_field, self._source = f"{name}_dynamic_load_n", source

    def add_life(
        self,
        found: MemberFindings,
        rating_n: float | None,
        contact_factor: float,
        rated_km: float,
        load: Load,
        duty: ActuatorDuty,
    ) -> None:
        """Add the vendor's life, L = (f_c·C / (f_w·P))³ × the rated distance, and its check if a life is required."""
        required_h, sure_n = duty.required_life_h, duty.sure_load_factor * load.sure_mean_n
        if rating_n is None:
            if required_h is not None:
                least_n = sure_n * (required_h / duty.hours_per_km / rated_km) ** (1 / 3)
                found.checks.append(self._unrated(required_h, least_n / contact_factor, duty))
            return
        load_n, life_km, life_h = duty.load_factor * load.mean_n, None, None
        if (factor := life_factor(rating_n * contact_factor, load_n)) is not None:
            life_km = factor * rated_km
            life_h = life_km * duty.hours_per_km
        found.values[self._life_km], found.values[self._life_h] = life_km, life_h
        sure_h = life_h if sure_n == load_n else hours_under(sure_n, rating_n * contact_factor, rated_km, duty)
        if sure_h is not None:
            found.sure_lives_h[self._check_id] = sure_h
        if required_h is not None:
            check = lasts(self._check_id, required_h, life_h, self._source)
            found.checks.append(check if sure_h is life_h else surely_lasting(check, sure_h, _why_unsure(duty)))

    def _unrated(self, required_h: float, least_rating_n: float, duty: ActuatorDuty) -> Check:
        pointer = duty.rating(self._rating_field)
        needs = (Need(pointer, min=least_rating_n or None, unit="N"),) if pointer else ()
        note = "The load rating is not known."
        return Check(self._check_id, "unknown", required_h, None, "h", None, self._source, note, needs)


def hours_under(load_n: float, rating_n: float, rated_km: float, duty: ActuatorDuty) -> float | None:
    """The life in hours of the cycle, under a load that has its load factor in it. None where there is no load."""
    factor = life_factor(rating_n, load_n)
    return None if factor is None else factor * rated_km * duty.hours_per_km


def _why_unsure(duty: ActuatorDuty) -> str:
    if duty.load_factor * FULL < duty.sure_load_factor:
        return f"At this speed the vendor's load factor is at least {duty.sure_load_factor:g}."
    return _ONE_STROKE
