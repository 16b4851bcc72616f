"""What the coupling methods share: the duty that they are given, and a coupling with its bores chosen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from msgspec import Struct

from axisfit.catalog.couplings import Coupling, Hub, MisalignmentLimits
from axisfit.catalog.database import Database
from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.findings.working import Step

LoadVariation = Literal["constant", "small", "medium", "large"]

BOTH_SHAFTS = "Give both shafts' diameters: motor.shaft_mm and driven.shaft_mm."
SHAFTS = ("/motor/shaft_mm", "/driven/shaft_mm")


class Service(Struct, frozen=True, gc=False):
    """A coupling's service factor, which is the product of its `parts`.

    With a `doubt`, the duty lies beyond one of the maker's tables, and the factor is only a lower bound.
    """

    factor: float
    parts: tuple[float, ...] = ()
    doubt: str | None = None


class CouplingDuty(Struct, frozen=True, kw_only=True, gc=False):
    """What is asked of any coupling. `misalignment` is parallel, angular and axial.

    With a `peak_doubt`, the peak torque is only the least that it can be.
    """

    torque_nm: float
    service: Service
    peak_torque_nm: float | None
    peak_doubt: str | None = None
    speed_rpm: float | None
    ambient_c: float | None
    start_rate: Check | None
    misalignment: tuple[float, float, float] | None
    emergency_torque_nm: float | None = None


class Bored(Struct, frozen=True, kw_only=True, gc=False):
    """A coupling with its bores chosen.

    Each torque and the inertia is the least and the most that it can be. They differ where a shaft is not
    given or has no standard bore. `options` holds what an erratum's `only_with` may name.
    `open_shafts` are the needs for such shafts. Where the request gives the ratings, `ratings_at` points at them.
    """

    bore: Check
    torque_nm: tuple[float, float]
    peak_torque_nm: tuple[float, float | None]
    inertia_kgm2: tuple[float, float] | None
    stiffness_nm_rad: float | None
    max_speed_rpm: float | None
    ambient_c: tuple[float | None, float | None]
    misalignment: MisalignmentLimits
    source: str
    ambient_source: str
    torque_note: str | None = None
    shape: str | None = None
    order_code: str | None = None
    price_jpy: int | None = None
    options: Sequence[str] = ()
    bores_mm: Sequence[float] = ()
    open_shafts: tuple[Need, ...] = ()
    ratings_at: str | None = None
    softens_when_warm: bool = False

    def rating(self, field: str) -> str | None:
        """The pointer of the request's field for this figure of the coupling, if the caller can give it."""
        return self.ratings_at and f"{self.ratings_at}/{field}"


class ServiceFactors(Protocol):
    """A vendor's tables of service factors."""

    def service(self, variation: LoadVariation, hours: float, starts: float, ambient_c: float) -> Service: ...
    def start_rate(self, starts: float) -> Check: ...


@dataclass(frozen=True, slots=True)
class CouplingMethod:
    """A vendor's procedure. `bored` takes the motor's shaft and the driven one, and `as_ordered` an order code too."""

    factors: Callable[[Database], ServiceFactors]
    bored: Callable[[Coupling, Hub, Hub], Bored]
    as_ordered: Callable[[Coupling, str, Hub, Hub], Bored]
    checks: Callable[[Bored, CouplingDuty], list[Check]]
    working: Callable[[Bored, CouplingDuty, list[Check]], list[Step]]
    borrowed_factors: str | None = None
    """Where the service factors are not this series' own, the note that says whose they are."""


def carries(id: str, demand: float, limit: tuple[float, float | None], source: str, coupling: Bored) -> Check:
    """Checks a torque against a limit that is known only to lie between two figures. Mostly the two are equal."""
    (least, most), note = limit, coupling.torque_note
    if least == most or (least > 0 and demand <= least * FULL):
        return at_most(id, demand, least, "N·m", source, note)
    if most is None:
        note = f"The limit is not known above {least:g} N·m."
        return at_most(id, demand, None, "N·m", source, note, coupling.rating("peak_torque_nm"))
    note = note or "The limit with these bores is not known."
    return doubted(at_most(id, demand, most, "N·m", source), note, *coupling.open_shafts)


def design_torque(duty: CouplingDuty) -> float:
    """T_d = T_a·K, in N·m."""
    return duty.torque_nm * duty.service.factor
