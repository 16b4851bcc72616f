"""The working of a drive line's frequencies, as the calculation sheet prints it."""

from msgspec.structs import replace

from axisfit.findings.check import Values
from axisfit.findings.working import Step, step
from axisfit.mechanics import torsion
from axisfit.sizing.coupling.drive_line import AxialSpring
from axisfit.sizing.coupling.resonance import NEAR, ORDERS, THREE_MASS, TWO_MASS, Line, ResonantSpeed

STEEL = "A round steel bar"

Row = tuple[str, str, float | None, str, str]
"""A step's name, equation, value, unit and source."""


def line_working(line: Line, values: Values, speeds: list[ResonantSpeed]) -> list[Step]:
    """The steps to the frequencies. Each step's value is a symbol for those after it."""
    drive, given = line.drive, line.drive.given
    known = {
        "G": torsion.SHEAR_MODULUS_PA,
        "ρ": torsion.DENSITY_KG_M3,
        "D": given.screw_diameter_mm,
        "d": given.screw_root_diameter_mm or given.screw_diameter_mm,
        "L": given.screw_length_mm,
        "P": given.lead_mm,
        "M": (given.table_mass_kg or 0.0) + drive.blocks_kg,
        "E": torsion.ELASTIC_MODULUS_PA,
        "La": drive.judged.spring.length_mm if drive.judged.spring else None,
        "Mb": drive.judged.blocks_kg,
        "ka": given.axial_stiffness_n_um,
        "kn": given.nut_stiffness_n_um,
        "Jm": drive.rotor,
        "Jb": given.screw_inertia_kgm2,
        "Jx": given.inertia_kgm2,
        "Jc": line.coupling_inertia,
        "Kc": line.coupling_stiffness,
        "Kb": given.screw_stiffness_nm_rad,
        "fn": line.modes(NEAR)[0],
    }
    symbols = {symbol: value for symbol, value in known.items() if value is not None}
    rows = _two_mass_rows(line, values)
    modes = ["Nf"]
    if drive.stretch is not None:
        rows += _three_mass_rows(line, values)
        modes = ["f1", "f2"]
    elif drive.with_spring is not None:
        rows += _three_mass_rows(replace(line, drive=drive.with_spring), values, drive.with_spring.blocks_kg)
    notch = f"fN = sqrt({modes[0]} × fn)" if "near_frequency_hz" in values else f"fN = {modes[0]}"
    source = TWO_MASS if drive.stretch is None else THREE_MASS
    rows.append(("Notch frequency", notch, values["notch_frequency_hz"], "Hz", source))
    steps = []
    for name, equation, value, unit, source in rows:
        steps.append(step(name, equation, value, unit, source, **symbols))
        symbols[steps[-1].symbol] = value or 0.0
    for speed in speeds:
        name = f"Speed at which order {speed.order:g} meets mode {speed.mode}"
        equation = f"n = 60 × {modes[speed.mode - 1]} / z"
        steps.append(step(name, equation, speed.speed_rpm, "r/min", ORDERS, z=speed.order, **symbols))
    return steps


def _two_mass_rows(line: Line, values: Values) -> list[Row]:
    drive, given = line.drive, line.drive.given
    inertias, springs = line.chain()
    rows: list[Row] = []
    driven = [] if given.inertia_kgm2 is None else ["Jx"]
    if drive.twist:
        if given.screw_stiffness_nm_rad is None:
            equation = "Kb = G × π × (d / 1000)^4 / (32 × L / 1000)"
            rows.append(("Screw's stiffness", equation, 1 / drive.twist, "N·m/rad", STEEL))
        if given.screw_inertia_kgm2 is None and given.screw_diameter_mm and given.screw_length_mm:
            inertia = torsion.shaft_inertia(given.screw_diameter_mm, given.screw_length_mm)
            rows.append(("Screw's inertia", "Jb = ρ × π × (D / 1000)^4 × L / 1000 / 32", inertia, "kg·m²", STEEL))
        rows.append(("Table's inertia", "Jt = M × (P / 1000)^2 / (4 × π^2)", drive.table, "kg·m²", TWO_MASS))
        driven += ["Jb", "Jt"]
    natural = "Nf = sqrt(K × (1 / J1 + 1 / J2)) / (2 × π)"
    return [
        *rows,
        ("Stiffness", "K = 1 / (1 / Kc + 1 / Kb)" if drive.twist else "K = Kc", springs[0], "N·m/rad", TWO_MASS),
        ("Driving inertia", "J1 = Jm + Jc / 2", inertias[0], "kg·m²", TWO_MASS),
        ("Driven inertia", f"J2 = {' + '.join(driven)} + Jc / 2", sum(inertias[1:]), "kg·m²", TWO_MASS),
        ("Natural frequency", natural, values["natural_frequency_hz"], "Hz", TWO_MASS),
        ("Antiresonance", "fa = sqrt(K / J2) / (2 × π)", values["antiresonance_hz"], "Hz", "The motor held still"),
    ]


def _spring_rows(spring: AxialSpring) -> list[Row]:
    shaft = f"ks = {'4 × ' if spring.both_ends else ''}E × π × (d / 1000)^2 / 4 / (La / 1000) / 10^6"
    whole = "ka = ks" if spring.nut_n_um is None else "ka = 1 / (1 / ks + 1 / kn)"
    return [
        ("Axial stiffness of the shaft", shaft, spring.shaft_n_um, "N/µm", STEEL),
        ("Axial stiffness", whole, spring.stiffness_n_um, "N/µm", THREE_MASS),
    ]


def _three_mass_rows(line: Line, values: Values, blocks_kg: float = 0.0) -> list[Row]:
    """`blocks_kg` are an actuator's blocks, where the rows before these have counted them with the screw."""
    (j1, js, jt), (k, ka) = line.chain()
    screw = "Js = Jb + Jc / 2" if line.drive.given.inertia_kgm2 is None else "Js = Jx + Jb + Jc / 2"
    second = "f2 = sqrt((a + b + sqrt((a − b)^2 + 4 × K × Ka / Js^2)) / 2) / (2 × π)"
    first = "f1 = sqrt(K × Ka × (J1 + Js + Jt) / (J1 × Js × Jt)) / (4 × π^2 × f2)"
    rows = (
        ("Axial stiffness at the screw", "Ka = ka × 10^6 × (P / 1000)^2 / (4 × π^2)", ka, "N·m/rad"),
        ("Inertia that turns with the screw", screw, js, "kg·m²"),
        ("Motor against screw", "a = K × (1 / J1 + 1 / Js)", k * (1 / j1 + 1 / js), "1/s²"),
        ("Screw against table", "b = Ka × (1 / Js + 1 / Jt)", ka * (1 / js + 1 / jt), "1/s²"),
        ("Second mode", second, values["second_mode_hz"], "Hz"),
        ("First mode", first, values["first_mode_hz"], "Hz"),
    )
    before = [] if line.drive.spring is None else _spring_rows(line.drive.spring)
    if blocks_kg:
        on_table, on_screw = "Jt = (M + Mb) × (P / 1000)^2 / (4 × π^2)", "Jb = Jb − Mb × (P / 1000)^2 / (4 × π^2)"
        before.append(("Table's inertia, with the blocks", on_table, jt, "kg·m²", THREE_MASS))
        screw_kgm2 = line.drive.given.screw_inertia_kgm2
        before.append(("Screw's inertia, without the blocks", on_screw, screw_kgm2, "kg·m²", THREE_MASS))
    return [*before, *((*row, THREE_MASS) for row in rows)]
