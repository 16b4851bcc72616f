"""Bonfiglioli precision planetary gearheads: TQ, the flanged TQF, and LC."""

from functools import partial
from pathlib import Path

from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.bonfiglioli.method import METHOD
from axisfit.series.bonfiglioli.order_code import parse
from axisfit.series.bonfiglioli.record import BonfiglioliGearhead

TABLES = Path(__file__).with_name("tables")

SERIES = tuple(
    SeriesDefinition(id, TABLES, BonfiglioliGearhead, METHOD, partial(parse, id), kind=GEARHEAD)
    for id in ("bonfiglioli-tq", "bonfiglioli-tqf", "bonfiglioli-lc")
)
