"""A motor on a ball-screw actuator: the cycle at the screw, and what the motor has to accelerate."""

from math import inf, sqrt, tau

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.motors import Motor
from axisfit.findings.check import Need
from axisfit.mechanics.cycle import RAD_S_PER_RPM, Cycle, reduce_cycle
from axisfit.mechanics.stroke import out_and_back
from axisfit.methods.actuator import ActuatorDuty, block_mass_kg, steady_thrust
from axisfit.train.link import Shaft
from axisfit.train.motor_envelope import Demand


def carried_kgm2(part: Actuator, duty: ActuatorDuty) -> float:
    """The inertia that the screw moves: the payload, and the blocks, which the catalog counts with the screw."""
    per_kg = (part.lead_mm / 1000 / tau) ** 2
    blocks = (block_mass_kg(part.guide, duty.cover) or 0.0) * part.guide.blocks * per_kg
    return duty.payload_kg * per_kg + min(blocks, _own_kgm2(part, duty) or 0.0)


def _own_kgm2(part: Actuator, duty: ActuatorDuty) -> float | None:
    return part.covered_inertia_kgm2 if duty.cover else part.inertia_kgm2


def screw_cycle(part: Actuator, duty: ActuatorDuty, carried_kgm2: float = 0.0) -> Cycle:
    """Both strokes at the screw, with the steady torque T = F·lead / 2π, and that which accelerates `carried_kgm2`."""
    radius_m = part.lead_mm / 1000 / tau
    steady = steady_thrust(part.guide, duty)
    weight_n, resistance_n = steady.weight_n, steady.resistance_n
    speed_rpm = duty.stroke.speed_mm_s * 60 / part.lead_mm
    segments = out_and_back(duty.stroke, speed_rpm, weight_n * radius_m, resistance_n * radius_m)
    for place, each in enumerate(segments):
        if each.end_speed_rpm is not None:
            inertial_nm = carried_kgm2 * (each.end_speed_rpm - each.speed_rpm) * RAD_S_PER_RPM / each.duration_s
            segments[place] = replace(each, torque_nm=each.torque_nm + inertial_nm)
    return reduce_cycle(segments)


def input_shaft(
    part: Actuator, duty: ActuatorDuty, cycle: Cycle, in_cycle_kgm2: float, efficiency: float, link_kgm2: float | None
) -> Shaft:
    """J = screw and blocks + payload·(lead / 2π)² + the link to the motor, less what is already in the cycle."""
    own, missing = _own_kgm2(part, duty), None
    if own is None or link_kgm2 is None:
        missing = "The actuator's inertia is not known."
    elif part.starting_torque_nm is None:
        missing = "The actuator's starting torque is not known."
    elif block_mass_kg(part.guide, duty.cover) is None:
        missing = "The block's mass is not known."
    figures = (
        ("inertia_kgm2", own, "kg·m²"),
        ("starting_torque_nm", part.starting_torque_nm, "N·m"),
        ("block_mass_kg", part.guide.block_mass_kg, "kg"),
    )
    needs = tuple(Need(at, unit=unit) for field, known, unit in figures if known is None and (at := duty.rating(field)))
    radius_m = part.lead_mm / 1000 / tau
    rest = max(0.0, (own or 0.0) + (link_kgm2 or 0.0) + duty.payload_kg * radius_m**2 - in_cycle_kgm2)
    drag_nm = part.starting_torque_nm or 0.0
    return Shaft(
        cycle, in_cycle_kgm2, 1.0, efficiency, rest, drag_nm, 0.0, missing, None, holding_nm(part, duty), needs=needs
    )


def holding_nm(part: Actuator, duty: ActuatorDuty) -> float:
    """The torque with which the load turns the screw when the power is off."""
    return steady_thrust(part.guide, duty).weight_n * (part.lead_mm / 1000 / tau)


def torque_limit_nm(motor: Motor, part: Actuator) -> float | None:
    """The torque that loads a blocked screw or its bearing to the static rating, if the motor can give more."""
    rating_n = min(part.screw_static_load_n or inf, part.bearing_static_load_n or inf)
    limit_nm = rating_n * part.lead_mm / 1000 / tau
    return limit_nm if (motor.peak_torque_nm or 0.0) > limit_nm else None


def least_demand(part: Actuator, duty: ActuatorDuty) -> Demand:
    """What no loss and no further inertia can bring a motor's load below."""
    radius_m = part.lead_mm / 1000 / tau
    stroke = duty.stroke
    steady = steady_thrust(part.guide, duty)
    weight_n, resistance_n = steady.weight_n, steady.resistance_n
    inertia = (part.covered_inertia_kgm2 if duty.cover else part.inertia_kgm2) or 0.0
    inertia += duty.payload_kg * radius_m**2
    out_nm, back_nm = (weight_n + resistance_n) * radius_m, (weight_n - resistance_n) * radius_m
    peak_nm = out_nm + inertia * stroke.accel_m_s2 / radius_m
    squares = peak_nm**2 * stroke.accel_time_s + (out_nm**2 + back_nm**2) * stroke.run_time_s
    rms_nm = sqrt((squares + 2 * (weight_n * radius_m) ** 2 * stroke.dwell_s) / (2 * stroke.time_s))
    speed_rpm = stroke.speed_mm_s * 60 / part.lead_mm
    return Demand(speed_rpm, peak_nm * duty.safety_factor, rms_nm * duty.safety_factor, inertia)
