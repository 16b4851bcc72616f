"""The most that some motors can do, against the least that a train asks: what lets a search skip them all at once."""

from collections.abc import Sequence
from itertools import groupby
from math import inf
from typing import NamedTuple

from msgspec import Struct

from axisfit.catalog.motors import USUAL_INERTIA_RATIO
from axisfit.mechanics.curves import top_torque_nm
from axisfit.train.drive_motor import DriveMotor

_GROUP = 4


class Demand(NamedTuple):
    """The least that a shaft asks of what turns it."""

    speed_rpm: float = 0.0
    peak_nm: float = 0.0
    rms_nm: float = 0.0
    inertia_kgm2: float = 0.0


class MotorEnvelope(Struct, frozen=True, gc=False):
    """The best of each figure among some motors. One that is not known has no bound.

    `driven_kgm2` is the inertia that their makers let them drive.
    It is one `motor`, or else it has `members`: the sizes of a pool, or the motors of a size. `place` ranks the first.
    `alike` has the same motors in a few groups of like shafts and rotors, whose bounds are tighter.
    """

    speed_rpm: float
    peak_nm: float
    rated_nm: float
    heaviest_rotor_kgm2: float
    driven_kgm2: float
    lightest_rotor_kgm2: float
    lightest_braked_kgm2: float
    power_w: float
    place: int
    motor: DriveMotor | None
    shaft_mm: float | None
    members: Sequence["MotorEnvelope"] = ()
    alike: Sequence["MotorEnvelope"] = ()

    def utilization(self, demand: Demand, max_inertia_ratio: float | None) -> float:
        """The least that the highest utilization of any of these motors can be."""
        speed_rpm, peak_nm, rms_nm, inertia_kgm2 = demand
        return max(
            speed_rpm / self.speed_rpm,
            peak_nm / self.peak_nm,
            rms_nm / self.rated_nm,
            inertia_kgm2 / (self.heaviest_rotor_kgm2 * max_inertia_ratio if max_inertia_ratio else self.driven_kgm2),
        )


def envelope_of(motor: DriveMotor, place: int = 0) -> MotorEnvelope:
    rotor = motor.rotor_inertia_kgm2
    rated_nm = top_torque_nm(motor.rated_curve) if motor.rated_curve else motor.rated_torque_nm
    limits = motor.max_speed_rpm or inf, motor.peak_torque_nm or inf, rated_nm or inf
    braked = motor.rotor_kgm2(motor.braked(True))
    ratio = max(motor.max_inertia_ratio or USUAL_INERTIA_RATIO, motor.top_speed_inertia_ratio or 0.0)
    return MotorEnvelope(
        *limits,
        rotor or inf,
        (rotor or inf) * ratio,
        rotor or 0.0,
        braked or 0.0,
        motor.rated_power_w or 0.0,
        place,
        motor,
        motor.shaft_mm,
    )


def _together(members: Sequence[MotorEnvelope]) -> MotorEnvelope:
    return MotorEnvelope(
        max(each.speed_rpm for each in members),
        max(each.peak_nm for each in members),
        max(each.rated_nm for each in members),
        max(each.heaviest_rotor_kgm2 for each in members),
        max(each.driven_kgm2 for each in members),
        min(each.lightest_rotor_kgm2 for each in members),
        min(each.lightest_braked_kgm2 for each in members),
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
    """The motors that fit a part, by size. One with no rotor inertia cannot pass, so those are kept apart."""

    with_rotor: MotorEnvelope | None
    without_rotor: MotorEnvelope | None


NO_MOTORS = Pool(None, None)


def pool_of(motors: Sequence[MotorEnvelope]) -> Pool:
    """`motors` come smallest first."""

    def by_size(with_rotor: bool) -> MotorEnvelope | None:
        chosen = (each for each in motors if bool(each.lightest_rotor_kgm2) is with_rotor)
        sizes = [_together(list(size)) for _, size in groupby(chosen, lambda each: each.power_w)]
        return _together(sizes) if sizes else None

    return Pool(by_size(True), by_size(False))
