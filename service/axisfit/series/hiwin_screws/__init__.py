"""HIWIN's ball screws and their support units, from its catalog Ballscrews & Accessories."""

from functools import partial
from pathlib import Path

from axisfit.catalog.screws import SCREW, CatalogScrew
from axisfit.catalog.series import SeriesDefinition
from axisfit.catalog.supports import SUPPORT, Support
from axisfit.mechanics.screw_nut import FlankLoads
from axisfit.methods.screw import ScrewMethod, ShaftLengths, read_rules
from axisfit.methods.support import SupportMethod

TABLES = Path(__file__).with_name("tables")


def span_mm(lengths: ShaftLengths) -> float:
    """HIWIN's formulas take the distance between the bearings, and give the nut no credit."""
    return lengths.bearing_span_mm


def mean_load_n(flanks: FlankLoads) -> float:
    """HIWIN combines the two flanks' lives as (L₁^(−10/9) + L₂^(−10/9))^(−0.9). This one load gives the same life.

    >>> round(mean_load_n(FlankLoads(1, 1)) ** -3, 2)
    0.54
    """
    return float((flanks.positive_n ** (10 / 3) + flanks.negative_n ** (10 / 3)) ** 0.3)


SCREW_METHOD = ScrewMethod(
    rules=partial(read_rules, "hiwin-screws"),
    span_mm=span_mm,
    mean_load_n=mean_load_n,
    mean_load_formula="(F_1^(10/3) + F_2^(10/3))^0.3",
    ordering_note="From HIWIN's catalog BS-08-2-EN-1704-K.",
)

SERIES = (
    SeriesDefinition("hiwin-screws", TABLES, CatalogScrew, SCREW_METHOD, kind=SCREW),
    SeriesDefinition("hiwin-supports", TABLES, Support, SupportMethod(), kind=SUPPORT),
)
