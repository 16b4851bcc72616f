"""Kuroda SG: the life of the guide, the ball screw or its support bearing (formulas 1 and 12)."""

from collections.abc import Sequence

from msgspec import Struct

from axisfit.findings.cautions import Caution
from axisfit.findings.check import FULL, Check, Need, Values, lasts
from axisfit.mechanics.bearings import life_factor
from axisfit.methods.actuator import ActuatorDuty
from axisfit.methods.life import surely_lasting
from axisfit.series.kuroda_sg.loads import Load

_BRAKING = "The vendor's formula leaves out the way back, and a moment that braking turns round."


class MemberFindings(Struct, frozen=True, gc=False):
    """What is found of a member, or of the screw with its bearing. `sure_h` is the shortest life that is sure."""

    values: Values
    checks: list[Check]
    sure_h: float | None
    cautions: Sequence[Caution] = ()


class Member(Struct, frozen=True, gc=False):
    """A member that wears out. `rating_n` × `contact_factor` is the load under which it lasts `rated_km`."""

    name: str
    source: str
    rating_n: float | None
    rated_km: float
    contact_factor: float = 1.0

    def life_km(self, load_n: float) -> float | None:
        """L = (f_c·C / P)³ × the rated distance, with f_w in P. None without a rating, or without a load."""
        factor = None if self.rating_n is None else life_factor(self.rating_n * self.contact_factor, load_n)
        return None if factor is None else factor * self.rated_km

    def sure_h(self, load: Load, duty: ActuatorDuty) -> float | None:
        """The life over both strokes, with a load factor no lower than the vendor's range."""
        km = self.life_km(_sure_n(load, duty))
        return km and km * _hours_per_km(duty)

    def utilization(self, load: Load, duty: ActuatorDuty) -> float:
        """The required life over the vendor's."""
        km = self.life_km(duty.load_factor * load.mean_n)
        return (duty.required_life_h or 0.0) / (km * _hours_per_km(duty)) if km else 0.0

    def judge(self, load: Load, duty: ActuatorDuty) -> MemberFindings:
        """The vendor's life, and the check on it if one is required."""
        name, required_h, hours_per_km = self.name, duty.required_life_h, _hours_per_km(duty)
        if self.rating_n is None:
            return MemberFindings({}, [] if required_h is None else [self._unrated(required_h, load, duty)], None)
        km, sure_km = self.life_km(duty.load_factor * load.mean_n), self.life_km(_sure_n(load, duty))
        life_h, sure_h = km and km * hours_per_km, sure_km and sure_km * hours_per_km
        values = {f"{name}_life_km": km, f"{name}_life_h": life_h}
        if required_h is None:
            return MemberFindings(values, [], sure_h)
        why = _BRAKING
        if duty.load_factor * FULL < duty.least_load_factor:
            why = f"At this speed the vendor's load factor is at least {duty.least_load_factor:g}."
        check = lasts(f"{name}_life", required_h, life_h, self.source)
        return MemberFindings(values, [surely_lasting(check, sure_h, why)], sure_h)

    def _unrated(self, required_h: float, load: Load, duty: ActuatorDuty) -> Check:
        least_n = _sure_n(load, duty) * (required_h / _hours_per_km(duty) / self.rated_km) ** (1 / 3)
        pointer = duty.rating(f"{self.name}_dynamic_load_n")
        needs = (Need(pointer, min=least_n / self.contact_factor or None, unit="N"),) if pointer else ()
        note = "The load rating is not known."
        return Check(f"{self.name}_life", "unknown", required_h, None, "h", None, self.source, note, needs)


def _sure_n(load: Load, duty: ActuatorDuty) -> float:
    return max(duty.load_factor, duty.least_load_factor) * load.sure_mean_n


def _hours_per_km(duty: ActuatorDuty) -> float:
    return 1e6 / duty.stroke.length_mm * duty.stroke.time_s / 3600
