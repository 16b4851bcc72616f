"""A motor on a ball-screw actuator: the cycle at the screw, and what the motor has to accelerate."""

from collections.abc import Sequence
from math import inf, tau

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.motors import Motor
from axisfit.findings.check import Need
from axisfit.mechanics.carriage import CarriagePhase
from axisfit.mechanics.cycle import Cycle, Segment
from axisfit.methods.actuator import ActuatorDuty, block_mass_kg, steady_thrust
from axisfit.train.link import Shaft


def _radius_m(part: Actuator) -> float:
    """The slide's travel for one radian of the screw."""
    return part.lead_mm / 1000 / tau


def _own_kgm2(part: Actuator, duty: ActuatorDuty) -> float | None:
    return part.covered_inertia_kgm2 if duty.cover else part.inertia_kgm2


def moved_blocks_kg(part: Actuator, duty: ActuatorDuty) -> float:
    """The mass of the actuator's blocks.

    The catalog counts them in the screw's inertia, so this is at most the mass that this inertia stands for.
    """
    blocks_kg = (block_mass_kg(part.guide, duty.cover) or 0.0) * part.guide.blocks
    return min(blocks_kg, (_own_kgm2(part, duty) or 0.0) / _radius_m(part) ** 2)


def screw_segments(part: Actuator, phases: Sequence[CarriagePhase], blocks_kg: float | None) -> list[Segment]:
    """The cycle at the screw before its losses, T = F·lead / 2π.

    With `blocks_kg`, F includes the force that accelerates them and the payload. With None it is the steady thrust.
    """
    radius_m, segments = _radius_m(part), []
    for phase in phases:
        thrust_n = phase.steady_thrust_n
        if blocks_kg is not None:
            thrust_n += (phase.mass_kg + blocks_kg) * phase.accel_m_s2
        start_rpm, end_rpm = phase.start_mm_s * 60 / part.lead_mm, phase.end_mm_s * 60 / part.lead_mm
        segments.append(
            Segment(
                duration_s=phase.time_s,
                speed_rpm=start_rpm,
                end_speed_rpm=None if end_rpm == start_rpm else end_rpm,
                torque_nm=thrust_n * radius_m,
            )
        )
    return segments


def input_shaft(
    part: Actuator,
    duty: ActuatorDuty,
    cycle: Cycle,
    blocks_kg: float | None,
    efficiency: float,
    link_kgm2: float | None,
) -> Shaft:
    """The screw's end. Its inertia is that of screw, blocks, payload and the link to the motor.

    `cycle` was made with `blocks_kg`, which says how much of that inertia its torques already hold.
    """
    own_kgm2, missing = _own_kgm2(part, duty), None
    if own_kgm2 is None or link_kgm2 is None:
        missing = "The actuator's inertia is not known."
    elif part.starting_torque_nm is None:
        missing = "The actuator's starting torque is not known."
    elif block_mass_kg(part.guide, duty.cover) is None:
        missing = "The block's mass is not known."
    figures = (
        ("inertia_kgm2", own_kgm2, "kg·m²"),
        ("starting_torque_nm", part.starting_torque_nm, "N·m"),
        ("block_mass_kg", part.guide.block_mass_kg, "kg"),
    )
    needs = tuple(Need(at, unit=unit) for field, known, unit in figures if known is None and (at := duty.rating(field)))
    kgm2_per_kg = _radius_m(part) ** 2
    in_cycle_kgm2 = 0.0 if blocks_kg is None else (duty.payload_kg + blocks_kg) * kgm2_per_kg
    whole_kgm2 = (own_kgm2 or 0.0) + (link_kgm2 or 0.0) + duty.payload_kg * kgm2_per_kg
    return Shaft(
        cycle,
        in_cycle_kgm2,
        efficiency=efficiency,
        inertia_kgm2=max(0.0, whole_kgm2 - in_cycle_kgm2),
        drag_nm=part.starting_torque_nm or 0.0,
        missing=missing,
        holding_nm=holding_nm(part, duty),
        needs=needs,
    )


def holding_nm(part: Actuator, duty: ActuatorDuty) -> float:
    """The torque with which the load turns the screw when the power is off. A constant force may be there, or fail."""
    weight_n, carriage = steady_thrust(part.guide, duty).weight_n, duty.carriage
    if carriage.constant_force_n:
        lifting_n = -carriage.constant_force_n if duty.sine < 0 else carriage.constant_force_n
        lightest_n = weight_n - abs(carriage.weight_n(duty.payload_kg - min(move.mass_kg for move in carriage.moves)))
        weight_n = max(weight_n, abs(weight_n - lifting_n), abs(lightest_n - lifting_n))
    return weight_n * _radius_m(part)


def torque_limit_nm(motor: Motor, part: Actuator) -> float | None:
    """The torque that loads a blocked screw or its bearing to the static rating, if the motor can give more."""
    rating_n = min(part.screw_static_load_n or inf, part.bearing_static_load_n or inf)
    limit_nm = rating_n * part.lead_mm / 1000 / tau
    return limit_nm if (motor.peak_torque_nm or 0.0) > limit_nm else None
