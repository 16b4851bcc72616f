"""Kuroda SG: the loads on a block and along the screw (formulas 2 to 11 and 13 to 19).

The vendor's formulas follow one stroke, and drop a moment that braking turns round. Beside each of its means stands the
one that is sure: the larger of it and the mean over both strokes, with every moment counted by its size.
"""

from msgspec import Struct

from axisfit.catalog.actuators import Guide
from axisfit.mechanics.stroke import cubic_mean
from axisfit.methods.actuator import ActuatorDuty, axial_terms
from axisfit.quantities import GRAVITY


class Load(Struct, frozen=True, gc=False):
    """A force over the move, in N, with the safety factor in it."""

    mean_n: float
    sure_mean_n: float
    peak_n: float


def resting_loads(guide: Guide, duty: ActuatorDuty) -> tuple[float, float, float, float]:
    """The direct load on one block in N, and the pitch, yaw and roll moments in N·mm (formulas 2, 5 and 8)."""
    weight_n = duty.payload_kg * GRAVITY
    if duty.mounting == "horizontal":
        return weight_n / guide.blocks, weight_n * duty.y_mm, 0.0, weight_n * duty.x_mm
    if duty.mounting == "wall":
        return weight_n / (guide.wall_factor * guide.blocks), 0.0, weight_n * duty.y_mm, weight_n * duty.z_mm
    return 0.0, weight_n * duty.z_mm, weight_n * duty.x_mm, 0.0


def block_load_n(
    guide: Guide, duty: ActuatorDuty, resting: tuple[float, float, float, float], accel_m_s2: float
) -> float:
    """P = direct + Ep·(Mp + m·α·Z) + Ey·(My + m·α·X) + Er·Mr, with a negative bracket as 0 (formulas 2 to 10)."""
    direct_n, pitch, yaw, roll = resting
    force_n = duty.payload_kg * accel_m_s2
    pitch += force_n * duty.z_mm
    yaw += force_n * duty.x_mm
    return (
        direct_n
        + (guide.pitch_factor * pitch if pitch > 0 else 0.0)
        + (guide.yaw_factor * yaw if yaw > 0 else 0.0)
        + guide.roll_factor * roll
    )


def guide_load(guide: Guide, duty: ActuatorDuty) -> Load:
    """On one block."""
    stroke, resting = duty.stroke, resting_loads(guide, duty)
    direct_n, pitch, yaw, roll = resting
    accel, decel = stroke.accel_m_s2, stroke.decel_m_s2

    def by_size(accel_m_s2: float) -> float:
        force_n = duty.payload_kg * accel_m_s2
        pitch_n = guide.pitch_factor * abs(pitch + force_n * duty.z_mm)
        return direct_n + pitch_n + guide.yaw_factor * abs(yaw + force_n * duty.x_mm) + guide.roll_factor * roll

    speeding_n, running_n, braking_back_n = by_size(accel), by_size(0.0), by_size(decel)
    return _load(
        duty,
        cubic_mean(stroke, speeding_n, running_n, block_load_n(guide, duty, resting, -decel)),
        cubic_mean(stroke, speeding_n, running_n, by_size(-decel)),
        cubic_mean(stroke, by_size(-accel), running_n, braking_back_n),
        max(speeding_n, braking_back_n),
    )


def axial_load(guide: Guide, duty: ActuatorDuty) -> Load:
    """On the screw and its bearing. On the way back the resistance turns round, and the weight does not."""
    stroke = duty.stroke
    mass_kg, weight_n, resistance_n = axial_terms(guide, duty)
    speeding_n, braking_n = mass_kg * stroke.accel_m_s2, mass_kg * stroke.decel_m_s2
    out_n, back_n = weight_n + resistance_n, weight_n - resistance_n
    mean_n = cubic_mean(stroke, out_n + speeding_n, out_n, out_n - braking_n)
    peak_n = max(out_n + speeding_n, abs(back_n + braking_n), abs(out_n - braking_n))
    return _load(duty, mean_n, mean_n, cubic_mean(stroke, back_n - speeding_n, back_n, back_n + braking_n), peak_n)


def _load(duty: ActuatorDuty, vendors_n: float, out_n: float, back_n: float, peak_n: float) -> Load:
    safety, both_n = duty.safety_factor, ((out_n**3 + back_n**3) / 2) ** (1 / 3)
    return Load(safety * vendors_n, safety * max(vendors_n, both_n), safety * peak_n)


def peak_moments_nm(guide: Guide, duty: ActuatorDuty) -> tuple[float, float, float]:
    """Pitch, yaw and roll at the hardest acceleration, with the safety factor in them."""
    _, pitch, yaw, roll = resting_loads(guide, duty)
    force_n, scale = duty.payload_kg * max(duty.stroke.accel_m_s2, duty.stroke.decel_m_s2), duty.safety_factor / 1000
    return scale * (pitch + force_n * duty.z_mm), scale * (yaw + force_n * duty.x_mm), scale * roll
