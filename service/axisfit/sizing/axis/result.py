"""A drive train, and the search over pairs of a main part and a motor."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice, tee
from typing import Literal, Protocol, TypeVar

from msgspec import Struct

from axisfit.catalog.motors import Motor, MotorWithOptions
from axisfit.findings.check import FULL
from axisfit.findings.working import Point
from axisfit.sizing.actuator.element import ScrewSegment
from axisfit.sizing.coupling.resonance import ResponsePoint
from axisfit.sizing.ranking import Shortfall, nearest_misses
from axisfit.sizing.results import Candidate, Verdict


class Item(Struct, frozen=True, gc=False):
    """One line of a bill of materials. `order_code` is null where the catalog cannot complete it, and for a bracket."""

    role: Literal["motor", "gearhead", "actuator", "bracket", "coupling"]
    model: str
    maker: str | None
    order_code: str | None
    quantity: int = 1
    note: str | None = None


class DriveTrain(Candidate, kw_only=True):
    """A motor with a gearhead, or with an actuator and a coupling, and every check on them.

    `model`, `series` and `order_code` are the gearhead's or the actuator's. The ids of the coupling's checks
    start with `coupling_`. The curves are there if the request has `explain`.
    """

    motor: str
    bill_of_materials: list[Item]
    coupling: str | None = None
    cautions: list[str] | None = None
    rating_curve: list[Point] | None = None
    frequency_response: list[ResponsePoint] | None = None
    cycle: list[ScrewSegment] | None = None


def motor_item(motor: Motor) -> Item:
    if not motor.model:
        return Item("motor", "custom", None, None)
    if isinstance(motor, MotorWithOptions):
        return Item("motor", motor.model, motor.maker, motor.full_name)
    return Item(
        "motor",
        motor.model,
        motor.maker,
        motor.model,
        note=f"Add the maker's option letters. {motor.note or ''}".rstrip(),
    )


def motor_floor(
    motor: Motor, speed_rpm: float, peak_nm: float, rms_nm: float, inertia_kgm2: float, max_inertia_ratio: float
) -> float:
    """The least that the motor's utilization can be, from the least that it is asked for."""
    return max(
        speed_rpm / motor.max_speed_rpm if motor.max_speed_rpm else 0.0,
        peak_nm / motor.peak_torque_nm if motor.peak_torque_nm else 0.0,
        rms_nm / motor.rated_torque_nm if motor.rated_torque_nm else 0.0,
        inertia_kgm2 / motor.rotor_inertia_kgm2 / max_inertia_ratio if motor.rotor_inertia_kgm2 else 0.0,
    )


P = TypeVar("P")


class Axis(Protocol[P]):
    """One request's view of its parts. The bounds are never above a train's highest utilization.

    `may_pass` is false only for a pair that cannot pass. `misses` gives each pair of a part with the least that its
    shortfall can be, and costs more than a bound.
    """

    def part_bound(self, part: P) -> float: ...
    def bound(self, pair: tuple[P, Motor]) -> float: ...
    def may_pass(self, pair: tuple[P, Motor]) -> bool: ...
    def misses(self, part: P, motors: Iterable[Motor]) -> Iterable[tuple[Shortfall, tuple[P, Motor]]]: ...
    def assess(self, pair: tuple[P, Motor], explain: bool = False) -> DriveTrain: ...


def best_trains(
    axis: Axis[P], parts: Sequence[P], motors_of: Callable[[P], Iterable[Motor]], limit: int, explain: bool
) -> list[DriveTrain]:
    """The smallest part first and, for each, the smallest motor. The bounds change no answer.

    A motor with no rotor inertia cannot pass, and hardly any of its checks is made, so its trains come last.
    """
    judged: dict[tuple[int, int], tuple[DriveTrain, tuple[P, Motor]]] = {}

    def assess(pair: tuple[P, Motor]) -> DriveTrain:
        key = id(pair[0]), id(pair[1])
        if key not in judged:
            judged[key] = axis.assess(pair), pair
        return judged[key][0]

    def first(count: int, verdict: Verdict, pairs: Iterable[tuple[P, Motor]]) -> list[DriveTrain]:
        trains = (assess(pair) for pair in pairs if axis.bound(pair) <= FULL)
        return list(islice((train for train in trains if train.verdict == verdict), count))

    def pairs(parts: Iterable[P], with_rotor: bool) -> Iterable[tuple[P, Motor]]:
        return ((p, m) for p in parts for m in motors_of(p) if (m.rotor_inertia_kgm2 is not None) is with_rotor)

    viable = tee((part for part in parts if axis.part_bound(part) <= FULL), 3)
    trains = first(limit, "pass", filter(axis.may_pass, pairs(viable[0], True)))
    trains += first(limit - len(trains), "unverified", pairs(viable[1], True))
    trains += first(limit - len(trains), "unverified", pairs(viable[2], False))
    if not trains:
        misses = (axis.misses(part, motors_of(part)) for part in parts)
        trains = nearest_misses(chain.from_iterable(misses), assess, limit)
    if not explain:
        return trains
    pair_of = {id(train): pair for train, pair in judged.values()}
    return [axis.assess(pair_of[id(train)], True) for train in trains]
