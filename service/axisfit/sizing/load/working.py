"""A mechanism's formulas with their numbers put in. Lengths are in m."""

from typing import NamedTuple

from axisfit.findings.working import Step, step
from axisfit.mechanics import mechanisms
from axisfit.mechanics.drive import Drive, shaft_torque_nm
from axisfit.mechanics.mechanisms import AnyMechanism, slope
from axisfit.mechanics.motion import Motion, Move, peak_acceleration_rad_s2
from axisfit.mechanics.solids import SHAPES, STEEL_KG_M3, Solid, dimensions_m, solid_inertia_kgm2, solid_mass_kg
from axisfit.quantities import GRAVITY

IB_MECHANISMS = "Sumitomo IB P1, table of inertia and load torque"
IB_SOLIDS = "Sumitomo IB P1, table of moments of inertia"
KINEMATICS = "Kinematics"


class Formulas(NamedTuple):
    """One mechanism's formulas, and the field that each symbol stands for."""

    source: str
    radius: str
    inertia: str
    drag: str
    weight: str | None
    fields: dict[str, str]


SLIDING = "(μ × m × g × cosθ + F) × r"
INCLINED = "m × g × sinθ × r"

FORMULAS: dict[type, Formulas] = {
    mechanisms.Turntable: Formulas(
        "Makishinko SA, turntable example",
        "",
        "m × D^2 / 8",
        "μ × m × g × r_b",
        None,
        {"D": "diameter_mm", "r_b": "bearing_radius_mm"},
    ),
    mechanisms.Conveyor: Formulas(
        "Makishinko SA, conveyor example",
        "D / 2",
        "(m + m_b + m_p) × r^2",
        "(μ × (m + m_b + 2 × m_p) × g × cosθ + F) × r",
        INCLINED,
        {"D": "diameter_mm", "m_b": "belt_mass_kg", "m_p": "pulley_mass_kg"},
    ),
    mechanisms.BallScrew: Formulas(
        IB_MECHANISMS,
        "P / (2 × π)",
        "m × r^2 + π × ρ × d^4 × l / 32",
        SLIDING,
        INCLINED,
        {"P": "lead_mm", "d": "screw_diameter_mm", "l": "screw_length_mm"},
    ),
    mechanisms.Cart: Formulas(
        "Makishinko SA, cart example",
        "D / 2",
        "m × r^2",
        "m × g × cosθ × (μ × d / 2 + f) + F × r",
        INCLINED,
        {"D": "wheel_diameter_mm", "d": "axle_diameter_mm", "f": "rolling_resistance_mm"},
    ),
    mechanisms.Hoist: Formulas(
        IB_MECHANISMS,
        "D / 2",
        "(m + m_d / 2) × r^2",
        "F × r",
        "m × g × r",
        {"D": "drum_diameter_mm", "m_d": "drum_mass_kg"},
    ),
    mechanisms.RackPinion: Formulas(IB_MECHANISMS, "D / 2", "m × r^2", SLIDING, INCLINED, {"D": "pinion_diameter_mm"}),
    mechanisms.RollFeed: Formulas(
        IB_MECHANISMS,
        "D / 2",
        "(m + m_1 / 2 + m_2 / 2) × r^2",
        "(μ_n × N + μ × m × g + F) × r",
        "F_t × r",
        {
            "D": "roll_diameter_mm",
            "m_1": "roll_mass_kg",
            "m_2": "nip_roll_mass_kg",
            "μ_n": "nip_friction",
            "N": "nip_force_n",
            "F_t": "tension_n",
        },
    ),
}


def mechanism_working(load: AnyMechanism, drive: Drive, inertia_kgm2: float, move: Move) -> list[Step]:
    """The steps from a mechanism's fields to the torque of each phase of its move."""
    formulas = FORMULAS[type(load)]
    sine, cosine = slope(getattr(load, "incline_deg", None))
    symbols = {"g": GRAVITY, "ρ": STEEL_KG_M3, "sinθ": sine, "cosθ": cosine, "r": drive.radius_m or 0.0}
    for symbol, field in {"m": "mass_kg", "μ": "friction", "F": "external_force_n", **formulas.fields}.items():
        symbols[symbol] = (getattr(load, field, None) or 0.0) / (1000 if field.endswith("_mm") else 1)

    steps = []
    if drive.radius_m is not None:
        steps.append(step("Travel per radian", f"r = {formulas.radius}", drive.radius_m, "m", KINEMATICS, **symbols))
    steps += _speed_steps(load.motion, move, symbols["r"])
    extras = {"J_x": load.extra_inertia_kgm2} if load.extra_inertia_kgm2 else {}
    for number, solid in enumerate(load.solids or (), 1):
        steps += _solid_steps(number, solid)
        extras[f"J_s{number}"] = solid_inertia_kgm2(solid)
    inertia = " + ".join([formulas.inertia, *extras])
    steps.append(step("Load inertia", f"J = {inertia}", inertia_kgm2, "kg·m²", formulas.source, **symbols, **extras))
    steps.append(step("Drag torque", f"T_f = {formulas.drag}", drive.drag_nm, "N·m", formulas.source, **symbols))
    if drive.weight_nm:
        equation = f"T_g = {formulas.weight}"
        steps.append(step("Holding torque", equation, drive.weight_nm, "N·m", formulas.source, **symbols))
    return steps + _torque_steps(drive, inertia_kgm2, load.efficiency or 1.0, move)


def _speed_steps(motion: Motion, move: Move, radius_m: float) -> list[Step]:
    if motion.speed_rpm is not None:
        return []
    if motion.speed_mm_s is not None:
        formula, given = "60 × v / (2 × π × r)", {"v": motion.speed_mm_s / 1000}
    elif motion.distance_mm is not None:
        formula, given = "60 × s / (2 × π × r) / (t_a / 2 + t_r + t_d / 2)", {"s": motion.distance_mm / 1000}
    else:
        formula, given = "60 × φ / 360 / (t_a / 2 + t_r + t_d / 2)", {"φ": motion.angle_deg or 0.0}
    times = {"t_a": move.accel_time_s, "t_r": move.run_time_s, "t_d": move.decel_time_s}
    return [step("Top speed", f"n = {formula}", move.speed_rpm, "r/min", KINEMATICS, r=radius_m, **given, **times)]


def _solid_steps(number: int, solid: Solid) -> list[Step]:
    shape, mass = SHAPES[solid.shape], f"m_s{number}"
    symbols = dimensions_m(solid) | {
        "ρ": solid.density_kg_m3 or STEEL_KG_M3,
        "e": (solid.offset_mm or 0.0) / 1000,
        mass: solid_mass_kg(solid),
    }
    name = f"solid {number} ({solid.shape})"
    weighing = step(
        f"Mass of {name}", f"{mass} = ρ × {shape.volume_formula}", symbols[mass], "kg", IB_SOLIDS, **symbols
    )
    equation = f"J_s{number} = {mass} × ({shape.gyration_formula} + e^2)"
    inertia = step(f"Inertia of {name}", equation, solid_inertia_kgm2(solid), "kg·m²", IB_SOLIDS, **symbols)
    return [weighing, inertia] if solid.mass_kg is None else [inertia]


def _torque_steps(drive: Drive, inertia_kgm2: float, efficiency: float, move: Move) -> list[Step]:
    """The two inertia torques, then the torque of each phase, counted positive along the motion."""
    speeding = inertia_kgm2 * peak_acceleration_rad_s2(move.speed_rpm, move.accel_time_s, move.jerk_share)
    braking = inertia_kgm2 * peak_acceleration_rad_s2(move.speed_rpm, move.decel_time_s, move.jerk_share)
    symbols = {"J": inertia_kgm2, "n": move.speed_rpm, "t_a": move.accel_time_s, "t_d": move.decel_time_s}
    symbols |= {"k": move.jerk_share, "η": efficiency}
    symbols |= {"T_f": drive.drag_nm, "T_g": drive.weight_nm, "T_a": speeding, "T_d": braking}

    def torque(name: str, equation: str, value: float) -> Step:
        return step(name, equation, value, "N·m", IB_MECHANISMS, **symbols)

    bent = " / (1 − k / 2)" if move.jerk_share else ""
    steps = [
        torque("Acceleration torque", f"T_a = J × 2 × π × n / (60 × t_a){bent}", speeding),
        torque("Deceleration torque", f"T_d = J × 2 × π × n / (60 × t_d){bent}", braking),
    ]
    phases = [
        ("Torque while accelerating", " + T_a", speeding),
        ("Steady torque", "", 0.0),
        ("Torque while decelerating", " − T_d", -braking),
    ]
    ways = [("", 1, "T_f + T_g"), (", on the way back", -1, "T_f − T_g")]
    count = 0
    for way, sign, terms in ways if move.out_and_back and drive.weight_nm else ways[:1]:
        steady = drive.drag_nm + sign * drive.weight_nm
        for name, term, inertial in phases:
            count += 1
            value = shaft_torque_nm(steady, inertial, efficiency)
            formula = terms if drive.weight_nm else "T_f"
            if value != steady + inertial:
                formula = f"({formula}) / η" if drive.weight_nm else "T_f / η"
            steps.append(torque(name + way, f"T_{count} = {formula}{term}", value))
    return steps
