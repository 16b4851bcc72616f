"""Kuroda's formulas with their numbers put in."""

from collections.abc import Sequence

from axisfit.catalog.actuators import Guide
from axisfit.findings.check import Values
from axisfit.findings.working import Step, step
from axisfit.mechanics.stroke import Stroke
from axisfit.methods.actuator import ActuatorDuty, Ratings, block_mass_kg, steady_thrust
from axisfit.quantities import GRAVITY
from axisfit.series.kuroda_sg.cycle_loads import BlockLoad, PhaseLoad, block_loads, mean_cube, thrusts
from axisfit.series.kuroda_sg.loads import block_load_n, resting_load, stroke_for_guide

MOST_PHASES_SHOWN = 12

# For each mounting: the first of its three formulas, the direct load, and the pitch, yaw and roll moments at rest.
_GUIDE_TERMS = {
    "horizontal": (2, "W / n + ", "W × Y", "0", "W × X"),
    "wall": (5, "W / (k_w × n) + ", "0", "W × Y", "W × Z"),
    "sloping": (2, "W × c_θ / n + ", "W × (c_θ × Y + s_θ × Z)", "W × s_θ × X", "W × c_θ × X"),
    "vertical": (8, "", "W × Z", "W × X", "0"),
}
# The same for the screw: its first formula, and the steady thrust of the payload and the blocks.
_AXIAL_TERMS = {
    "horizontal": (13, "μ × W"),
    "wall": (13, "μ × W"),
    "sloping": (16, "(m + m_b × n) × g × s_θ + μ × W × c_θ"),
    "vertical": (16, "(m + m_b × n) × g"),
}
_MEAN = "((abs({0}a)^3 × S_1 + abs({0}c)^3 × S_2 + abs({0}d)^3 × S_3) / (S_1 + S_2 + S_3))^(1/3) × S"


class _Sheet:
    """The steps so far. Each step's value is a symbol for those after it."""

    def __init__(self, symbols: dict[str, float]) -> None:
        self.symbols, self.steps = symbols, list[Step]()

    def add(self, name: str, equation: str, value: float | None, unit: str, formula: int) -> None:
        self.steps.append(step(name, equation, value, unit, f"Kuroda SG, formula {formula}", **self.symbols))
        self.symbols[self.steps[-1].symbol] = value or 0.0


def working(ratings: Ratings, duty: ActuatorDuty, values: Values) -> list[Step]:
    sheet, distance = _Sheet(_symbols(ratings, duty)), "S_all"
    if duty.stroke is not None:
        sheet.symbols |= _stroke_symbols(duty.stroke)
        distance = "(S_1 + S_2 + S_3)"
    else:
        sheet.symbols["S_all"] = sum(phase.distance_mm for phase in duty.phases)
        sheet.symbols["t"] = sum(phase.time_s for phase in duty.phases)
    if stroke_for_guide(duty) is not None:
        _add_guide_load(sheet, ratings.guide, duty, values["guide_load_n"])
    else:
        _add_mean_of_cycle(
            sheet, "load on a block", "P_T", block_loads(ratings.guide, duty), values["guide_load_n"], 11
        )
    if duty.stroke is not None:
        _add_axial_load(sheet, ratings.guide, duty, values["axial_load_n"])
    else:
        _add_mean_of_cycle(sheet, "axial load", "P_a", thrusts(ratings.guide, duty), values["axial_load_n"], 19)
    for name, symbol, formula, number in (
        ("guide", "L_G", "(f_c × C / (f_w × P_T))^3 × 50", 1),
        ("screw", "L_a", "(C_a / (f_w × P_a))^3 × lead", 12),
        ("bearing", "L_b", "(C_b / (f_w × P_a))^3 × lead", 12),
    ):
        if values.get(f"{name}_life_km") is not None:
            sheet.add(f"Life of the {name}", f"{symbol} = {formula}", values[f"{name}_life_km"], "km", number)
            hours = f"{symbol}h = {symbol} × 10^6 / {distance} × t / 3600"
            sheet.add(f"Life of the {name} in hours", hours, values[f"{name}_life_h"], "h", number)
    return sheet.steps


def _symbols(ratings: Ratings, duty: ActuatorDuty) -> dict[str, float]:
    guide = ratings.guide
    return {
        "m": duty.payload_kg,
        "g": GRAVITY,
        "W": duty.payload_kg * GRAVITY,
        "X": duty.x_mm,
        "Y": duty.y_mm,
        "Z": duty.z_mm,
        "F": duty.force_n,
        "S": duty.safety_factor,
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
        "s_θ": abs(duty.sine),
        "c_θ": duty.cosine,
    }


def _stroke_symbols(stroke: Stroke) -> dict[str, float]:
    distances = {"S_1": stroke.accel_mm, "S_2": stroke.run_mm, "S_3": stroke.decel_mm}
    return distances | {"t": stroke.time_s, "α_a": stroke.accel_m_s2, "α_d": -stroke.decel_m_s2}


def _mounting(duty: ActuatorDuty) -> str:
    if duty.on_wall:
        return "wall"
    return "horizontal" if not duty.sine else "sloping" if duty.cosine else "vertical"


def _phases(sheet: _Sheet) -> list[tuple[str, str, float]]:
    """Each phase of the stroke: its name, the vendor's letter for it, and its acceleration."""
    starting, stopping = sheet.symbols["α_a"], sheet.symbols["α_d"]
    return [("at constant speed", "c", 0.0), ("accelerating", "a", starting), ("braking", "d", stopping)]


def _add_guide_load(sheet: _Sheet, guide: Guide, duty: ActuatorDuty, mean_n: float | None) -> None:
    resting = resting_load(guide, duty, duty.payload_kg)
    first, direct, pitch, yaw, roll = _GUIDE_TERMS[_mounting(duty)]
    for place, (phase, mark, accel) in enumerate(_phases(sheet)):
        moments = f"E_p × {pitch} + E_y × {yaw}"
        if place:
            moments = f"E_p × max(0, {pitch} + m × α_{mark} × Z) + E_y × max(0, {yaw} + m × α_{mark} × X)"
        equation = f"P_T{mark} = {direct}{moments} + E_r × {roll}"
        sheet.add(f"Load on a block, {phase}", equation, block_load_n(guide, duty, resting, accel), "N", first + place)
    sheet.add("Mean load on a block", "P_T = " + _MEAN.format("P_T"), mean_n, "N", 11)


def _add_axial_load(sheet: _Sheet, guide: Guide, duty: ActuatorDuty, mean_n: float | None) -> None:
    thrust, (first, steady) = steady_thrust(guide, duty), _AXIAL_TERMS[_mounting(duty)]
    for place, (phase, mark, accel) in enumerate(_phases(sheet)):
        formula = f"P_ac + (m + m_b × n) × α_{mark}" if place else f"{steady} + F + f_b × n"
        load_n = thrust.weight_n + thrust.resistance_n + thrust.moving_kg * accel
        sheet.add(f"Axial load, {phase}", f"P_a{mark} = {formula}", load_n, "N", first + place)
    sheet.add("Mean axial load", "P_a = " + _MEAN.format("P_a"), mean_n, "N", 19)


def _add_mean_of_cycle(
    sheet: _Sheet, name: str, symbol: str, sets: Sequence[Sequence[PhaseLoad]], mean_n: float | None, formula: int
) -> None:
    """The load in each phase that counts, and their mean. A long cycle is summed up in the mean of their cubes."""
    loads = [each for each in max(sets, key=mean_cube) if each.phase.distance_mm]
    if len(loads) > MOST_PHASES_SHOWN:
        sheet.symbols["Q"] = mean_cube(loads)
        title = f"Mean {name}, from the mean Q of its cube over {len(loads)} phases"
        sheet.add(title, f"{symbol} = Q^(1/3) × S", mean_n, "N", formula)
        return
    for number, each in enumerate(loads, start=1):
        phase = each.phase
        sheet.symbols[f"s_{number}"] = phase.distance_mm
        if isinstance(each, BlockLoad):
            sheet.symbols |= {"P_0": each.direct_n, "M_p": each.pitch_nmm, "M_y": each.yaw_nmm, "M_r": each.roll_nmm}
            terms = "P_0 + E_p × M_p + E_y × M_y + E_r × M_r"
        else:
            sheet.symbols |= {"F_s": phase.steady_thrust_n, "m": phase.mass_kg, "α": phase.accel_m_s2}
            terms = "F_s + (m + m_b × n) × α"
        gain = phase.accel_m_s2 * phase.direction
        doing = "accelerating" if gain > 0 else "braking" if gain < 0 else "at constant speed"
        title = f"{name.capitalize()} on the way {'out' if phase.direction > 0 else 'back'}, {doing}"
        sheet.add(title, f"{symbol}{number} = {terms}", each.load_n, "N", formula)
    numbers = range(1, len(loads) + 1)
    cubes = " + ".join(f"abs({symbol}{number})^3 × s_{number}" for number in numbers)
    distance = " + ".join(f"s_{number}" for number in numbers)
    sheet.add(f"Mean {name}", f"{symbol} = (({cubes}) / ({distance}))^(1/3) × S", mean_n, "N", formula)
