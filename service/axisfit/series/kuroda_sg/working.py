"""Kuroda's formulas with their numbers put in."""

from axisfit.findings.working import Step, step
from axisfit.methods.actuator import ActuatorDuty, Ratings, block_mass_kg, steady_thrust
from axisfit.quantities import GRAVITY
from axisfit.series.kuroda_sg.loads import block_load_n, resting_load

# For each mounting: the first of its three formulas, the direct load, and the pitch, yaw and roll moments at rest.
_GUIDE_TERMS = {
    "horizontal": (2, "W / n + ", "W × Y", "0", "W × X"),
    "wall": (5, "W / (k_w × n) + ", "0", "W × Y", "W × Z"),
    "vertical": (8, "", "W × Z", "W × X", "0"),
}
_MEAN = "((abs({0}a)^3 × S_1 + abs({0}c)^3 × S_2 + abs({0}d)^3 × S_3) / (S_1 + S_2 + S_3))^(1/3) × S"


def working(ratings: Ratings, duty: ActuatorDuty, values: dict[str, float | None]) -> list[Step]:
    guide, stroke = ratings.guide, duty.stroke
    resting = resting_load(guide, duty, duty.payload_kg)
    thrust = steady_thrust(guide, duty)
    mounting = "wall" if duty.on_wall else "vertical" if duty.sine else "horizontal"
    symbols = {
        "m": duty.payload_kg,
        "g": GRAVITY,
        "W": duty.payload_kg * GRAVITY,
        "X": duty.x_mm,
        "Y": duty.y_mm,
        "Z": duty.z_mm,
        "F": duty.force_n,
        "S": duty.safety_factor,
        "S_1": stroke.accel_mm,
        "S_2": stroke.run_mm,
        "S_3": stroke.decel_mm,
        "t": stroke.time_s,
        "α_a": stroke.accel_m_s2,
        "α_d": -stroke.decel_m_s2,
        "n": guide.blocks,
        "k_w": guide.wall_factor,
        "E_p": guide.pitch_factor,
        "E_y": guide.yaw_factor,
        "E_r": guide.roll_factor,
        "μ": guide.friction,
        "f_b": guide.seal_drag_n,
        "m_b": block_mass_kg(guide, duty.cover) or 0.0,
        "f_c": guide.contact_factor,
        "f_w": duty.load_factor,
        "lead": ratings.lead_mm,
        "C": guide.dynamic_load_n or 0.0,
        "C_a": ratings.screw_dynamic_load_n or 0.0,
        "C_b": ratings.bearing_dynamic_load_n or 0.0,
    }
    steps: list[Step] = []

    def line(name: str, equation: str, value: float | None, unit: str, formula: int) -> None:
        steps.append(step(name, equation, value, unit, f"Kuroda SG, formula {formula}", **symbols))
        symbols[steps[-1].symbol] = value or 0.0

    phases = (("at constant speed", "c", 0.0), ("accelerating", "a", symbols["α_a"]), ("braking", "d", symbols["α_d"]))
    first, direct, pitch, yaw, roll = _GUIDE_TERMS[mounting]
    for place, (phase, mark, accel) in enumerate(phases):
        moments = f"E_p × {pitch} + E_y × {yaw}"
        if place:
            moments = f"E_p × max(0, {pitch} + m × α_{mark} × Z) + E_y × max(0, {yaw} + m × α_{mark} × X)"
        load_n = block_load_n(guide, duty, resting, accel)
        line(f"Load on a block, {phase}", f"P_T{mark} = {direct}{moments} + E_r × {roll}", load_n, "N", first + place)
    line("Mean load on a block", "P_T = " + _MEAN.format("P_T"), values["guide_load_n"], "N", 11)

    first, steady = (16, "(m + m_b × n) × g") if mounting == "vertical" else (13, "μ × W")
    for place, (phase, mark, accel) in enumerate(phases):
        formula = f"P_ac + (m + m_b × n) × α_{mark}" if place else f"{steady} + F + f_b × n"
        line(
            f"Axial load, {phase}",
            f"P_a{mark} = {formula}",
            thrust.weight_n + thrust.resistance_n + thrust.moving_kg * accel,
            "N",
            first + place,
        )
    line("Mean axial load", "P_a = " + _MEAN.format("P_a"), values["axial_load_n"], "N", 19)

    for name, symbol, formula, number in (
        ("guide", "L_G", "(f_c × C / (f_w × P_T))^3 × 50", 1),
        ("screw", "L_a", "(C_a / (f_w × P_a))^3 × lead", 12),
        ("bearing", "L_b", "(C_b / (f_w × P_a))^3 × lead", 12),
    ):
        if values.get(f"{name}_life_km") is not None:
            line(f"Life of the {name}", f"{symbol} = {formula}", values[f"{name}_life_km"], "km", number)
            hours = f"{symbol}h = {symbol} × 10^6 / (S_1 + S_2 + S_3) × t / 3600"
            line(f"Life of the {name} in hours", hours, values[f"{name}_life_h"], "h", number)
    return steps
