"""A drive train, and the search over pairs of a main part and a motor."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, Protocol, TypeVar

from msgspec import Struct

from axisfit.catalog.motors import Motor
from axisfit.methods.check import FULL
from axisfit.methods.working import Point
from axisfit.sizing.actuator_candidate import ScrewSegment
from axisfit.sizing.coupling_resonance import ResponsePoint
from axisfit.sizing.results import Candidate
from axisfit.sizing.search import search


class Item(Struct, frozen=True, gc=False):
    """One line of a bill of materials. `order_code` is null where the catalog cannot complete it."""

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
    return Item("motor", motor.model, motor.maker, motor.model, note="Add the maker's option letters.")


def has_all_figures(motor: Motor) -> bool:
    """Whether the motor's torque checks can pass at all."""
    return None not in (motor.rotor_inertia_kgm2, motor.peak_torque_nm, motor.rated_torque_nm)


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


P = TypeVar("P", contravariant=True)


class Axis(Protocol[P]):
    """One request's view of its parts. The bounds are never above a train's highest utilization."""

    def part_bound(self, part: P) -> float: ...
    def bound(self, pair: tuple[P, Motor]) -> float: ...
    def may_pass(self, pair: tuple[P, Motor]) -> bool: ...
    def assess(self, pair: tuple[P, Motor], explain: bool = False) -> DriveTrain: ...


T = TypeVar("T")


def best_trains(
    axis: Axis[T], parts: Sequence[T], motors_of: Callable[[T], Iterable[Motor]], limit: int, explain: bool
) -> list[DriveTrain]:
    """The smallest part first and, for each, the smallest motor. The bounds change no answer."""
    pairs: dict[int, tuple[T, Motor]] = {}

    def assess(pair: tuple[T, Motor]) -> DriveTrain:
        train = axis.assess(pair)
        pairs[id(train)] = pair
        return train

    viable = ((part, motor) for part in parts if axis.part_bound(part) <= FULL for motor in motors_of(part))
    trains = search(viable, axis.bound, assess, limit, axis.may_pass, misses=False)
    if not trains:
        trains = search(((part, motor) for part in parts for motor in motors_of(part)), axis.bound, assess, limit)
    return [axis.assess(pairs[id(train)], True) for train in trains] if explain else trains
