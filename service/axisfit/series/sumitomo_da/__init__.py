"""Sumitomo Fine Cyclo DA gearheads."""

from pathlib import Path

from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.sumitomo_da.method import METHOD, DaGearhead
from axisfit.series.sumitomo_da.order_code import parse

SERIES = SeriesDefinition(
    "sumitomo-da", Path(__file__).with_name("tables"), DaGearhead, METHOD, parse, kind=GEARHEAD, takes_own_rows=True
)
