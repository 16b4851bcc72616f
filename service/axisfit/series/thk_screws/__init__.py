"""THK's ball screws and their support units, from its General Catalog of 2006."""

from functools import partial
from pathlib import Path

from axisfit.catalog.screws import SCREW, CatalogScrew
from axisfit.catalog.series import SeriesDefinition
from axisfit.catalog.supports import SUPPORT, Support
from axisfit.mechanics.screw_nut import FlankLoads
from axisfit.methods.screw import ScrewMethod, ShaftLengths, read_rules
from axisfit.methods.support import SupportMethod, read_listed_speed

TABLES = Path(__file__).with_name("tables")


def span_mm(lengths: ShaftLengths) -> float:
    """THK counts the guided nut as a support, so the span runs from a bearing to the nut at its furthest."""
    return lengths.nut_span_mm


def mean_load_n(flanks: FlankLoads) -> float:
    """THK keeps the larger of the two flanks' mean loads."""
    return max(flanks)


SCREW_METHOD = ScrewMethod(
    rules=partial(read_rules, "thk-screws"),
    span_mm=span_mm,
    mean_load_n=mean_load_n,
    mean_load_formula="max(F_1, F_2)",
    ordering_note="From THK's General Catalog of 2006: THK may since have replaced this model.",
)

SUPPORT_METHOD = SupportMethod(listed_speed=partial(read_listed_speed, "thk-supports"))

SERIES = (
    SeriesDefinition("thk-screws", TABLES, CatalogScrew, SCREW_METHOD, kind=SCREW),
    SeriesDefinition("thk-supports", TABLES, Support, SUPPORT_METHOD, kind=SUPPORT),
)
