"""How a catalog screw is ordered for one axis: its length, its grade and its preload.

The makers' tables give no length for a shaft's ends, so those here are our estimates. They are at or above the ends
that go with the catalog's support units, and for 20 mm they come to the 100 mm of THK's worked example.
"""

from math import ceil, inf

from axisfit.catalog.screws import CatalogScrew, ScrewGrade
from axisfit.findings.check import FULL
from axisfit.mechanics.screws import Ends
from axisfit.methods.screw import ScrewDemand, ScrewRules, ShaftLengths

OVERRUN_MM = 20.0
"""Spare thread at each end of the stroke."""

LEAST_NUT_MM = 100.0
"""THK's worked example takes the stroke and this much as the span beside the nut. A longer nut adds its own length."""

LENGTH_STEP_MM = 10.0

GRADE_LENGTH_MM = 300.0
"""The travel over which a grade's error is stated. A shorter stroke may still have all of it."""


def ends_length_mm(diameter_mm: float, ends: Ends) -> float:
    """Both machined ends together. A fixed one holds a pair of bearings, a lock nut and the coupling.

    >>> ends_length_mm(20, "fixed_supported")
    100
    """
    fixed_mm = 15 + 3 * diameter_mm
    return fixed_mm + {"fixed_fixed": fixed_mm, "fixed_free": 0.0}.get(ends, 5 + diameter_mm)


def shaft_lengths(part: CatalogScrew, demand: ScrewDemand) -> ShaftLengths:
    """The thread holds the stroke, the nut and the overruns. A stated length beyond that lengthens every span."""
    diameter_mm = part.diameter_mm
    ends_mm = ends_length_mm(diameter_mm, demand.ends)
    least_mm = demand.stroke_mm + part.nut_length_mm + 2 * OVERRUN_MM + ends_mm
    whole_mm = demand.length_mm or ceil(least_mm / LENGTH_STEP_MM - 1e-9) * LENGTH_STEP_MM
    spare_mm = max(0.0, (demand.length_mm or 0.0) - least_mm)
    thread_mm = max(whole_mm, least_mm) - ends_mm
    nut_span_mm = demand.stroke_mm + max(part.nut_length_mm, LEAST_NUT_MM) + spare_mm
    # The middle of each bearing is about three quarters of a diameter beyond the thread.
    bearing_span_mm = max(thread_mm + 1.5 * diameter_mm, nut_span_mm)
    return ShaftLengths(whole_mm, thread_mm, ends_mm, nut_span_mm, bearing_span_mm, least_mm)


def lead_error_mm(grade: ScrewGrade, stroke_mm: float) -> float | None:
    """The most that the travel can be out over the stroke, if the grade's error is known.

    >>> c7 = ScrewGrade(name="C7", code="C7", error_um_300mm=50, mean_error_um=0, max_length_mm=None)
    >>> round(lead_error_mm(c7, 1000), 3), lead_error_mm(c7, 100)
    (0.167, 0.05)
    """
    if grade.error_um_300mm is None:
        return None
    return (grade.error_um_300mm * max(stroke_mm / GRADE_LENGTH_MM, 1.0) + grade.mean_error_um) / 1000


def choose_grade(part: CatalogScrew, demand: ScrewDemand, length_mm: float, other_errors_mm: float) -> ScrewGrade:
    """The coarsest grade that is accurate enough and is made this long, or else the one that comes nearest to that.

    `other_errors_mm` are the play and the shaft's stretch, which no grade changes.
    """
    grades = part.grades or (_only_grade(part),)
    allowed_mm = demand.accuracy.positioning_accuracy_mm or inf

    def shortfall(grade: ScrewGrade) -> float:
        error_mm = (lead_error_mm(grade, demand.stroke_mm) or 0.0) + other_errors_mm
        return max(error_mm / allowed_mm, length_mm / (grade.max_length_mm or inf))

    suitable = [grade for grade in grades if shortfall(grade) <= FULL]
    if not suitable:
        return min(grades, key=shortfall)
    return next((grade for grade in suitable if grade.max_length_mm is not None), suitable[0])


def _only_grade(part: CatalogScrew) -> ScrewGrade:
    """A company's own screw has one grade, which its row states."""
    return ScrewGrade(
        name="", code="", error_um_300mm=part.error_um_300mm, mean_error_um=0.0, max_length_mm=part.max_length_mm
    )


def preload_n(part: CatalogScrew, rules: ScrewRules, peak_n: float) -> float:
    """The stock version's preload, or else a third of the peak thrust within the maker's range.

    Where a spring sets a preload that the catalog does not give, this is the most that it can be.
    """
    if part.preload == "none":
        return 0.0
    if part.stock_preload_share is not None:
        return part.stock_preload_share * part.dynamic_load_n
    most_n = (part.max_preload_share or 0.0) * part.dynamic_load_n
    if part.preload == "spring":
        return most_n
    return min(max(peak_n / 3, rules.least_preload_share * part.dynamic_load_n), most_n)


def order_code(part: CatalogScrew, lengths: ShaftLengths, grade: ScrewGrade) -> str | None:
    """The maker's code, without seals and shaft ends."""
    code = part.order_pattern
    if code is None:
        return part.designation or part.model
    ordered = {"length": f"{lengths.whole_mm:g}", "thread_length": f"{lengths.thread_mm:.0f}", "grade": grade.code}
    for name, text in ordered.items():
        code = code.replace(f"{{{name}}}", text)
    return " ".join(code.split())
