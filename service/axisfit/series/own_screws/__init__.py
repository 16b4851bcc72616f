"""A company's own ball screws and support units, in the own-parts tables `screws` and `supports`.

No maker's table applies to them. A screw is judged as one that a request gives by its figures is: on beam theory, one
mean load over both flanks, and the load factors of a screw of no known maker.
"""

from axisfit.catalog.own_tables import own_series
from axisfit.catalog.screws import SCREW, CatalogScrew
from axisfit.catalog.supports import SUPPORT, Support
from axisfit.errors import InputError
from axisfit.mechanics.screw_nut import FlankLoads
from axisfit.mechanics.screws import END_FACTORS
from axisfit.methods.load_factors import BARE_SCREW_BANDS
from axisfit.methods.screw import ScrewMethod, ScrewRules, ShaftLengths
from axisfit.methods.support import SupportMethod

RULES = ScrewRules(
    efficiency=0.85,
    static_safety=2.0,
    max_stress_mpa=None,
    stiffness_load_share=0.3,
    least_preload_share=0.05,
    drag_tolerance=0.65,
    short_stroke_nuts=None,
    short_stroke_min_factor=None,
    short_stroke_max_factor=None,
    source="Our figures for a screw of no known maker",
    end_factors=END_FACTORS,
    load_factors=BARE_SCREW_BANDS,
)


def span_mm(lengths: ShaftLengths) -> float:
    """The distance between the bearings, which is the safer of the two spans."""
    return lengths.bearing_span_mm


def mean_load_n(flanks: FlankLoads) -> float:
    """The cubic mean over both flanks together, which is the highest that any maker takes."""
    return float((flanks.positive_n**3 + flanks.negative_n**3) ** (1 / 3))


def check_screw(part: CatalogScrew) -> None:
    if not part.diameter_mm / 2 <= part.root_diameter_mm < part.diameter_mm:
        detail = f"A screw of {part.diameter_mm:g} mm cannot have a root of {part.root_diameter_mm:g} mm."
        raise InputError("/root_diameter_mm", detail)
    for column in ("outer_diameter_mm", "ball_circle_mm", "dn_diameter_mm"):
        if (getattr(part, column) or part.diameter_mm) < part.root_diameter_mm:
            raise InputError(f"/{column}", "This is less than root_diameter_mm.")
    if part.preload != "none" and part.stock_preload_share is None and part.max_preload_share is None:
        raise InputError("/stock_preload_share", "A preloaded nut needs its preload, or else max_preload_share.")
    if part.preload == "none" and part.axial_play_mm == 0:
        raise InputError("/preload", "A nut with no play is preloaded. Say how, and give its preload.")


def check_support(unit: Support) -> None:
    if unit.max_screw_mm < unit.min_screw_mm:
        raise InputError("/max_screw_mm", "This is less than min_screw_mm.")
    if unit.side == "fixed" and unit.shaft_end_mm is None:
        raise InputError("/shaft_end_mm", "A fixed unit needs the diameter of the shaft end that the coupling grips.")
    if (unit.shaft_end_mm or 0.0) > unit.journal_mm:
        raise InputError("/shaft_end_mm", "The shaft end passes through the bearing, so it cannot exceed journal_mm.")


SCREW_METHOD = ScrewMethod(
    rules=lambda database: RULES,
    span_mm=span_mm,
    mean_load_n=mean_load_n,
    mean_load_formula="(F_1^3 + F_2^3)^(1/3)",
    any_support=True,
)

SERIES = (
    own_series(SCREW, SCREW_METHOD, check_screw),
    own_series(SUPPORT, SupportMethod(any_screw=True), check_support),
)
