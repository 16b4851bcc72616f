"""Each mechanism's formulas as they are printed, and the fields that their symbols stand for."""

from typing import NamedTuple

from axisfit.mechanics import mechanisms

IB_MECHANISMS = "Sumitomo IB P1, table of inertia and load torque"
DYNAMICS = "Dynamics of rigid bodies"


class Formulas(NamedTuple):
    """One mechanism's formulas. `fields` names the request's field behind each symbol.

    `inertia` leaves out the solids and what sits on the driving shaft. A term in [brackets] is printed only where its
    first symbol is not zero. m_g and F_g are the mass and the drag of a guide's blocks. The nut of a catalog screw
    counts in m_g too.
    """

    source: str
    fields: dict[str, str]
    inertia: str
    drag: str | None
    weight: str | None = None
    radius: str = "D / 2"


COMMON_FIELDS = {
    "m": "mass_kg",
    "μ": "friction",
    "F": "external_force_n",
    "F_c": "constant_force_n",
    "T_p": "drag_torque_nm",
    "m_c": "counterweight_kg",
}

_MOVED = "(m[ + m_c][ + m_g]) × r^2"
_SLIDING = "(μ × m × g × cosθ[ + F_g] + F) × r"
_BALANCED = "(m × sinθ[ + m_g × sinθ][ ∓ m_c]) × g × r"
_INCLINED = "(m[ + m_g]) × g × sinθ × r"

FORMULAS: dict[type, Formulas] = {
    mechanisms.Turntable: Formulas(
        "Makishinko SA, turntable example",
        {"D": "diameter_mm", "r_b": "bearing_radius_mm"},
        "m × D^2 / 8",
        "μ × (m[ + m_s]) × g × r_b",
    ),
    mechanisms.Conveyor: Formulas(
        "Makishinko SA, conveyor example",
        {"D": "diameter_mm", "m_b": "belt_mass_kg", "m_p": "pulley_mass_kg"},
        "(m + m_b + m_p[ + m_g]) × r^2",
        "(μ × (m + m_b + 2 × m_p) × g × cosθ[ + F_g] + F) × r",
        _INCLINED,
    ),
    mechanisms.BallScrew: Formulas(
        IB_MECHANISMS,
        {"P": "lead_mm", "d": "screw_diameter_mm", "l": "screw_length_mm"},
        _MOVED,
        _SLIDING,
        _BALANCED,
        "P / (2 × π)",
    ),
    mechanisms.Cart: Formulas(
        "Makishinko SA, cart example",
        {"D": "wheel_diameter_mm", "d": "axle_diameter_mm", "f": "rolling_resistance_mm"},
        "m × r^2",
        "m × g × cosθ × (μ × d / 2 + f) + F × r",
        _INCLINED,
    ),
    mechanisms.Hoist: Formulas(
        IB_MECHANISMS,
        {"D": "drum_diameter_mm", "m_d": "drum_mass_kg"},
        "(m[ + m_c] + m_d / 2) × r^2",
        "F × r",
        "(m[ − m_c]) × g × r",
    ),
    mechanisms.RackPinion: Formulas(IB_MECHANISMS, {"D": "pinion_diameter_mm"}, _MOVED, _SLIDING, _BALANCED),
    mechanisms.RollFeed: Formulas(
        IB_MECHANISMS,
        {
            "D": "roll_diameter_mm",
            "m_1": "roll_mass_kg",
            "m_2": "nip_roll_mass_kg",
            "μ_n": "nip_friction",
            "N": "nip_force_n",
            "F_t": "tension_n",
        },
        "(m + m_1 / 2 + m_2 / 2) × r^2",
        "(μ_n × N + μ × m × g + F) × r",
        "F_t × r",
    ),
    mechanisms.Arm: Formulas(
        DYNAMICS, {"e": "offset_mm", "J_c": "inertia_kgm2"}, "J_c + m × e^2", None, "(m × e[ + M_s]) × g × sinτ"
    ),
    mechanisms.SliderCrank: Formulas(
        DYNAMICS,
        {"r": "crank_mm", "l": "rod_mm", "m_r": "rod_mass_kg"},
        "m × x_1^2[ + m_r × (r^2 − r × sinθ × x_1 + x_1^2) / 3]",
        "(μ × m × g + F) × abs(x_1)",
        "m_r × g × r / 2",
    ),
    mechanisms.BareInertia: Formulas(DYNAMICS, {"J_L": "inertia_kgm2", "T_L": "torque_nm"}, "J_L", "T_L"),
}

CRANK_RATE = "x_1 = −r × sinθ × (1 + r × cosθ / sqrt(l^2 − (r × sinθ)^2))"
CRANK_BEND = "x_2 = −r × cosθ − r^2 × (l^2 × (cosθ^2 − sinθ^2) + r^2 × sinθ^4) / (l^2 − (r × sinθ)^2)^1.5"
CRANK_SPIN = "(m × x_1 × x_2[ + m_r × (2 × x_1 × x_2 − r × sinθ × x_2 − r × cosθ × x_1) / 6]) × ω^2"
