"""Kuroda's load formulas, carried over to any cycle: other profiles, several moves, and forces with a moment.

Each formula is applied to each of the carriage's phases. The vendor follows the heavier stroke alone, which on a slope
is the way up. So the mean here is the larger of the vendor's over such strokes and the true one over the whole cycle.
On one trapezoid out and back, this is the sure mean of `loads.py`.
"""

from collections.abc import Sequence
from itertools import product

from msgspec import Struct

from axisfit.catalog.actuators import Guide
from axisfit.mechanics.carriage import CarriagePhase
from axisfit.methods.actuator import ActuatorDuty, with_blocks
from axisfit.quantities import GRAVITY
from axisfit.series.kuroda_sg.records import GuideLoad, Load
from axisfit.stopping import checkpoint


class PhaseLoad(Struct, frozen=True, gc=False):
    """The load on a member in one phase, without the safety factor."""

    phase: CarriagePhase
    load_n: float


class BlockLoad(PhaseLoad, frozen=True, gc=False):
    """The load on one block, and what it is made of: a direct load in N, and the sizes of three moments in N·mm."""

    direct_n: float
    pitch_nmm: float
    yaw_nmm: float
    roll_nmm: float


def mean_cube(loads: Sequence[PhaseLoad]) -> float:
    """Σ |P|³·S / Σ S, over the distance. A dwell has none, so a held force wears nothing."""
    cubes = sum(abs(each.load_n) ** 3 * each.phase.distance_mm for each in loads)
    return cubes / sum(each.phase.distance_mm for each in loads)


def block_loads(guide: Guide, duty: ActuatorDuty) -> list[list[BlockLoad]]:
    """The sets of phases of which the heaviest gives the mean: the vendor's, and then the whole cycle.

    An offset counts by its size. So the whole cycle comes once for each side on which the payload's y and the force's x
    may be.
    """
    checkpoint()
    vendors = [
        _block_load(guide, duty, phase, way, 1, vendors_way=way)
        for phase in duty.phases
        if (way := _vendors_way(phase, duty))
    ]
    sides = product((1, -1) if duty.y_mm else (1,), (1, -1) if duty.force_at.x_mm else (1,))
    return [vendors, *([_block_load(guide, duty, phase, *side) for phase in duty.phases] for side in sides)]


def thrusts(guide: Guide, duty: ActuatorDuty) -> list[list[PhaseLoad]]:
    """The same for the screw: the vendor's phases, and then the whole cycle."""
    checkpoint()
    whole = [PhaseLoad(phase, phase.thrust_n) for phase in with_blocks(guide, duty).phases()]
    return [[each for each in whole if _vendors_way(each.phase, duty)], whole]


def guide_load_of_cycle(guide: Guide, duty: ActuatorDuty) -> GuideLoad:
    """The load on one block."""
    sets, safety = block_loads(guide, duty), duty.safety_factor
    mean_n, loads = safety * max(map(mean_cube, sets)) ** (1 / 3), [each for whole in sets[1:] for each in whole]
    return GuideLoad(
        mean_n=mean_n,
        sure_mean_n=mean_n,
        peak_n=safety * max(each.load_n for each in loads),
        pitch_nm=safety / 1000 * max(each.pitch_nmm for each in loads),
        yaw_nm=safety / 1000 * max(each.yaw_nmm for each in loads),
        roll_nm=safety / 1000 * max(each.roll_nmm for each in loads),
    )


def axial_load_of_cycle(guide: Guide, duty: ActuatorDuty) -> Load:
    """The load on the screw and its bearing."""
    sets, safety = thrusts(guide, duty), duty.safety_factor
    mean_n = safety * max(map(mean_cube, sets)) ** (1 / 3)
    return Load(mean_n, mean_n, safety * max(abs(each.load_n) for each in sets[-1]))


def _vendors_way(phase: CarriagePhase, duty: ActuatorDuty) -> int:
    """The phase's direction, or 0 if the vendor's formula leaves it out: a dwell, or the way down a slope."""
    return phase.direction if phase.direction * duty.sine >= 0 else 0


def _block_load(
    guide: Guide, duty: ActuatorDuty, phase: CarriagePhase, y_side: int, force_side: int, vendors_way: int = 0
) -> BlockLoad:
    """P = direct + Ep·Mp + Ey·My + Er·Mr. In the `vendors_way`, a moment that is turned round counts as 0."""
    mass_kg, x_mm, y_mm, z_mm = phase.mass_kg, duty.x_mm, duty.y_mm, duty.z_mm
    # The payload's weight and inertia pull back along the travel, and the external forces push along the way out.
    back_n = mass_kg * (GRAVITY * duty.sine + phase.accel_m_s2)
    pushing_n = phase.external_force_n + duty.carriage.constant_force_n
    weight_n = mass_kg * GRAVITY * duty.cosine
    down_n, across_n = (0.0, weight_n) if duty.on_wall else (weight_n, 0.0)
    pitch_nmm = back_n * z_mm - pushing_n * duty.force_at.z_mm + down_n * y_mm * y_side
    yaw_nmm = back_n * x_mm - pushing_n * duty.force_at.x_mm * force_side + across_n * y_mm * y_side
    if vendors_way:
        pitch_nmm, yaw_nmm = max(0.0, vendors_way * pitch_nmm), max(0.0, vendors_way * yaw_nmm)
    # A carrying axis pushes either way, so its share adds to the size of each load.
    pressed_n, swung_n = mass_kg * duty.normal_accel_m_s2, mass_kg * duty.side_accel_m_s2
    pitch_nmm, yaw_nmm = abs(pitch_nmm) + pressed_n * y_mm, abs(yaw_nmm) + swung_n * y_mm
    down_n, across_n = down_n + pressed_n, across_n + swung_n
    direct_n, roll_nmm = (down_n + across_n / guide.wall_factor) / guide.blocks, down_n * x_mm + across_n * z_mm
    load_n = direct_n + guide.pitch_factor * pitch_nmm + guide.yaw_factor * yaw_nmm + guide.roll_factor * roll_nmm
    return BlockLoad(phase, load_n, direct_n, pitch_nmm, yaw_nmm, roll_nmm)
