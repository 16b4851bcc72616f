"""The best figures among a group of motors, and the least that a train asks of any motor.

If the best figures do not meet that demand, a search skips the whole group.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from math import inf
from typing import NamedTuple

from msgspec import Struct

from axisfit.catalog.motors import USUAL_INERTIA_RATIO
from axisfit.train.drive_motor import RATED, STANDSTILL_SHARE, DriveMotor
from axisfit.train.motor_ambient import passing_range_c

_GROUP = 4


class Demand(NamedTuple):
    """The least that a shaft asks of what turns it."""

    speed_rpm: float = 0.0
    peak_nm: float = 0.0
    rms_nm: float = 0.0
    inertia_kgm2: float = 0.0


class MotorEnvelope(Struct, frozen=True, gc=False):
    """The best of each figure among some motors. One that is not known has no bound.

    `driven_kgm2` is the inertia that their makers let them drive. None of them can pass with a load that pulls
    more than `holding_nm` at rest, or in an ambient below `coldest_c` or above `hottest_c`. None of their amplifiers
    absorbs more than `capacitor_j`.

    An envelope is of one `motor`, or else it has `members`: the sizes of a pool, or the motors of one size. `place` is
    the rank of its first motor.
    `alike` has the same motors in a few groups of like shafts and rotors, whose bounds are tighter.
    """

    speed_rpm: float
    peak_nm: float
    rated_nm: float
    heaviest_rotor_kgm2: float
    driven_kgm2: float
    lightest_rotor_kgm2: float
    lightest_braked_kgm2: float
    heaviest_braked_kgm2: float
    holding_nm: float
    coldest_c: float
    hottest_c: float
    capacitor_j: float
    power_w: float
    place: int
    motor: DriveMotor | None
    shaft_mm: float | None
    members: Sequence["MotorEnvelope"] = ()
    alike: Sequence["MotorEnvelope"] = ()

    def singly(self) -> Iterator["MotorEnvelope"]:
        """The envelope of each of its motors."""
        if self.motor is not None:
            yield self
        for member in self.members:
            yield from member.singly()

    def utilization(self, demand: Demand, max_inertia_ratio: float | None) -> float:
        """A lower bound on the highest utilization that any of these motors has under this demand."""
        return max(self.utilizations(demand, max_inertia_ratio))

    def utilizations(self, demand: Demand, max_inertia_ratio: float | None) -> tuple[float, ...]:
        """A lower bound on the utilization for each figure of the demand, in the order of its fields."""
        speed_rpm, peak_nm, rms_nm, inertia_kgm2 = demand
        return (
            speed_rpm / self.speed_rpm,
            peak_nm / self.peak_nm,
            rms_nm / self.rated_nm,
            inertia_kgm2 / (self.heaviest_rotor_kgm2 * max_inertia_ratio if max_inertia_ratio else self.driven_kgm2),
        )


def envelope_of(motor: DriveMotor, place: int = 0) -> MotorEnvelope:
    rotor = motor.rotor_inertia_kgm2
    limits = motor.max_speed_rpm or inf, motor.peak_torque_nm or inf, motor.continuous_torque_nm() or inf
    braked = motor.rotor_kgm2(motor.braked(True))
    ratio = max(motor.max_inertia_ratio or USUAL_INERTIA_RATIO, motor.top_speed_inertia_ratio or 0.0)
    return MotorEnvelope(
        *limits,
        rotor or inf,
        (rotor or inf) * ratio,
        rotor or 0.0,
        braked or 0.0,
        max(braked or 0.0, rotor or 0.0),
        _most_held_nm(motor),
        *passing_range_c(motor),
        max([each.amplifier.capacitor_j or 0.0 for each in motor.amplifiers], default=0.0),
        motor.rated_power_w or 0.0,
        place,
        motor,
        motor.shaft_mm,
    )


def _most_held_nm(motor: DriveMotor) -> float:
    if motor.kind == "stepper":
        return inf
    return STANDSTILL_SHARE * (motor.continuous_torque_nm() or inf) * motor.trust(RATED)


def _together(members: Sequence[MotorEnvelope]) -> MotorEnvelope:
    return MotorEnvelope(
        max(each.speed_rpm for each in members),
        max(each.peak_nm for each in members),
        max(each.rated_nm for each in members),
        max(each.heaviest_rotor_kgm2 for each in members),
        max(each.driven_kgm2 for each in members),
        min(each.lightest_rotor_kgm2 for each in members),
        min(each.lightest_braked_kgm2 for each in members),
        max(each.heaviest_braked_kgm2 for each in members),
        max(each.holding_nm for each in members),
        min(each.coldest_c for each in members),
        max(each.hottest_c for each in members),
        max(each.capacitor_j for each in members),
        members[0].power_w,
        min(each.place for each in members),
        None,
        members[0].shaft_mm if all(each.shaft_mm == members[0].shaft_mm for each in members) else None,
        members,
        _in_groups(members) if members[0].motor is not None and len(members) > _GROUP else members,
    )


def _in_groups(motors: Sequence[MotorEnvelope]) -> list[MotorEnvelope]:
    by_rotor = sorted(motors, key=lambda each: (each.shaft_mm or 0.0, each.lightest_rotor_kgm2))
    size = -(-len(motors) // _GROUP)
    groups = (by_rotor[start : start + size] for start in range(0, len(motors), size))
    return [_together(group) if len(group) > 1 else group[0] for group in groups]


class Pool(NamedTuple):
    """The motors that fit a part, by size, in the groups in which a search offers them.

    A `second_choice` is a motor that one would rather not buy, and a `last_choice` one that may no longer be sold. A
    motor whose rotor's inertia is not known cannot pass, so those are kept apart too.
    """

    with_rotor: MotorEnvelope | None = None
    second_choice: MotorEnvelope | None = None
    last_choice: MotorEnvelope | None = None
    without_rotor: MotorEnvelope | None = None


NO_MOTORS = Pool()


def pool_of(motors: Sequence[MotorEnvelope], choice: Callable[[DriveMotor], int] = lambda motor: 0) -> Pool:
    """`motors` come smallest first. `choice` gives 0 for a first choice, 1 for a second and 2 for a last one."""
    groups: list[list[MotorEnvelope]] = [[] for _ in Pool._fields]
    for each in motors:
        groups[choice(each.motor) if each.motor is not None and each.lightest_rotor_kgm2 else -1].append(each)
    return Pool(*map(_by_size, groups))


def _by_size(motors: Sequence[MotorEnvelope]) -> MotorEnvelope | None:
    sizes = [_together(list(size)) for _, size in groupby(motors, lambda each: each.power_w)]
    return _together(sizes) if sizes else None
