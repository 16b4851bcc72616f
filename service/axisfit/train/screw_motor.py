"""A motor on a ball-screw actuator: the cycle at the screw, and what the motor has to accelerate."""

from math import inf, tau

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.catalog.motors import Motor
from axisfit.mechanics.cycle import Cycle, reduce_cycle
from axisfit.mechanics.stroke import out_and_back
from axisfit.series.kuroda_sg.method import Duty, axial_terms, block_mass_kg
from axisfit.train.motor import Drive


def screw_cycle(part: Actuator, duty: Duty) -> Cycle:
    """Both strokes at the screw, with the steady torque T = F·lead / 2π."""
    radius_m = part.lead_mm / 1000 / tau
    _, weight_n, resistance_n = axial_terms(part.guide, duty)
    speed_rpm = duty.stroke.speed_mm_s * 60 / part.lead_mm
    return reduce_cycle(out_and_back(duty.stroke, speed_rpm, weight_n * radius_m, resistance_n * radius_m))


def drive_through(
    part: Actuator, duty: Duty, efficiency: float, bracket: Bracket | None, coupling_kgm2: float
) -> Drive:
    """J = screw and blocks + payload·(lead / 2π)² + the coupling or, with a wrap-around, its pulleys."""
    inertia = part.covered_inertia_kgm2 if duty.cover else part.inertia_kgm2
    link = bracket.extra_inertia_kgm2 if bracket is not None and bracket.wrap_around else coupling_kgm2
    missing = None
    if inertia is None or link is None:
        missing = "The actuator's inertia is not known."
    elif part.starting_torque_nm is None:
        missing = "The actuator's starting torque is not known."
    elif block_mass_kg(part.guide, duty.cover) is None:
        missing = "The block's mass is not known."
    total = (inertia or 0.0) + (link or 0.0) + duty.payload_kg * (part.lead_mm / 1000 / tau) ** 2
    return Drive(1.0, efficiency, total, 0.0, part.starting_torque_nm or 0.0, 0.0, missing)


def torque_limit_nm(motor: Motor, part: Actuator) -> float | None:
    """The torque that loads a blocked screw or its bearing to the static rating, if the motor can give more."""
    rating_n = min(part.screw_static_load_n or inf, part.bearing_static_load_n or inf)
    limit_nm = rating_n * part.lead_mm / 1000 / tau
    return limit_nm if (motor.peak_torque_nm or 0.0) > limit_nm else None
