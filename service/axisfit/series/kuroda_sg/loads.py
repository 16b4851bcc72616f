"""Kuroda SG: the loads on a block and along the screw (formulas 2 to 11 and 13 to 19).

The vendor's formulas follow one stroke, and drop a moment that braking turns round. So each of the vendor's means has a
sure one beside it: the larger of it and the mean over the whole cycle, with every moment counted by its size.
"""

from msgspec import Struct

from axisfit.catalog.actuators import Guide
from axisfit.mechanics.stroke import Stroke, cubic_mean
from axisfit.methods.actuator import ActuatorDuty, steady_thrust
from axisfit.quantities import GRAVITY
from axisfit.series.kuroda_sg.cycle_loads import axial_load_of_cycle, guide_load_of_cycle
from axisfit.series.kuroda_sg.records import GuideLoad, Load


class RestingLoad(Struct, frozen=True, gc=False):
    """What a payload's weight puts on the guide: a direct load on each block in N, and three moments in N·mm."""

    direct_n: float
    pitch_nmm: float
    yaw_nmm: float
    roll_nmm: float


def resting_load(guide: Guide, duty: ActuatorDuty, mass_kg: float) -> RestingLoad:
    """Formulas 2, 5 and 8. On a slope, the weight is split between the level and the upright formula."""
    weight_n = mass_kg * GRAVITY
    if duty.on_wall:
        return RestingLoad(
            weight_n / (guide.wall_factor * guide.blocks), 0.0, weight_n * duty.y_mm, weight_n * duty.z_mm
        )
    along_n, down_n = weight_n * abs(duty.sine), weight_n * duty.cosine
    pitch_nmm = down_n * duty.y_mm + along_n * duty.z_mm
    return RestingLoad(down_n / guide.blocks, pitch_nmm, along_n * duty.x_mm, down_n * duty.x_mm)


def block_load_n(guide: Guide, duty: ActuatorDuty, resting: RestingLoad, accel_m_s2: float) -> float:
    """P = direct + Ep·(Mp + m·α·Z) + Ey·(My + m·α·X) + Er·Mr, with a negative bracket as 0 (formulas 2 to 10)."""
    force_n = duty.payload_kg * accel_m_s2
    pitch_nmm, yaw_nmm = resting.pitch_nmm + force_n * duty.z_mm, resting.yaw_nmm + force_n * duty.x_mm
    return (
        resting.direct_n
        + (guide.pitch_factor * pitch_nmm if pitch_nmm > 0 else 0.0)
        + (guide.yaw_factor * yaw_nmm if yaw_nmm > 0 else 0.0)
        + guide.roll_factor * resting.roll_nmm
    )


def stroke_for_guide(duty: ActuatorDuty) -> Stroke | None:
    """The stroke, if the vendor's formulas cover the guide's load. They know no moment but the payload's own."""
    force_has_moment = duty.force_n and (duty.force_at.x_mm or duty.force_at.z_mm)
    return None if force_has_moment or duty.side_accel_m_s2 or duty.normal_accel_m_s2 else duty.stroke


def guide_load(guide: Guide, duty: ActuatorDuty) -> GuideLoad:
    """The load on one block."""
    stroke = stroke_for_guide(duty)
    return guide_load_of_cycle(guide, duty) if stroke is None else _guide_load_of_stroke(guide, duty, stroke)


def axial_load(guide: Guide, duty: ActuatorDuty) -> Load:
    """The load on the screw and its bearing."""
    return axial_load_of_cycle(guide, duty) if duty.stroke is None else _axial_load_of_stroke(guide, duty, duty.stroke)


def _guide_load_of_stroke(guide: Guide, duty: ActuatorDuty, stroke: Stroke) -> GuideLoad:
    mass_kg, x_mm, z_mm, safety = duty.payload_kg, duty.x_mm, duty.z_mm, duty.safety_factor
    resting = resting_load(guide, duty, mass_kg)
    direct_n, pitch_nmm, yaw_nmm = resting.direct_n, resting.pitch_nmm, resting.yaw_nmm
    pitch_factor, yaw_factor, roll_n = guide.pitch_factor, guide.yaw_factor, guide.roll_factor * resting.roll_nmm

    def under(inertia_n: float) -> float:
        pitch_n = pitch_factor * abs(pitch_nmm + inertia_n * z_mm)
        return direct_n + pitch_n + yaw_factor * abs(yaw_nmm + inertia_n * x_mm) + roll_n

    starting_n, stopping_n = mass_kg * stroke.accel_m_s2, mass_kg * stroke.decel_m_s2
    start_out_n, run_n, stop_out_n = under(starting_n), under(0.0), under(-stopping_n)
    vendors_n = out_n = cubic_mean(stroke, start_out_n, run_n, stop_out_n)
    if pitch_nmm < stopping_n * z_mm or yaw_nmm < stopping_n * x_mm:  # Braking turns a moment round.
        vendors_n = cubic_mean(stroke, start_out_n, run_n, block_load_n(guide, duty, resting, -stroke.decel_m_s2))
    both_n, stop_back_n = out_n, start_out_n
    if starting_n != stopping_n:  # With equal ramps, the way back has the same three loads as the way out.
        stop_back_n = under(stopping_n)
        both_n = ((out_n**3 + cubic_mean(stroke, under(-starting_n), run_n, stop_back_n) ** 3) / 2) ** (1 / 3)
    hardest_n, to_nm = max(starting_n, stopping_n), safety / 1000
    return GuideLoad(
        safety * vendors_n,
        safety * max(vendors_n, both_n),
        safety * max(start_out_n, stop_back_n),
        to_nm * (pitch_nmm + hardest_n * z_mm),
        to_nm * (yaw_nmm + hardest_n * x_mm),
        to_nm * resting.roll_nmm,
    )


def _axial_load_of_stroke(guide: Guide, duty: ActuatorDuty, stroke: Stroke) -> Load:
    """On the way back the resistance turns round, and the weight does not."""
    steady, safety = steady_thrust(guide, duty), duty.safety_factor
    starting_n, stopping_n = steady.moving_kg * stroke.accel_m_s2, steady.moving_kg * stroke.decel_m_s2
    out_n, back_n = steady.weight_n + steady.resistance_n, steady.weight_n - steady.resistance_n
    vendors_n = cubic_mean(stroke, out_n + starting_n, out_n, out_n - stopping_n)
    both_n = vendors_n
    if steady.weight_n and starting_n != stopping_n:  # Otherwise the way back is no heavier than the way out.
        mean_back_n = cubic_mean(stroke, back_n - starting_n, back_n, back_n + stopping_n)
        both_n = ((vendors_n**3 + mean_back_n**3) / 2) ** (1 / 3)
    peak_n = max(out_n + starting_n, abs(back_n + stopping_n), abs(out_n - stopping_n))
    return Load(safety * vendors_n, safety * max(vendors_n, both_n), safety * peak_n)
