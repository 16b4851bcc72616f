"""Makishinko Servo Ace SA gearheads."""

from pathlib import Path

from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.makishinko_sa.method import METHOD
from axisfit.series.makishinko_sa.order_code import parse
from axisfit.series.makishinko_sa.record import SaGearhead

SERIES = SeriesDefinition(
    "makishinko-sa", Path(__file__).with_name("tables"), SaGearhead, METHOD, parse, kind=GEARHEAD, takes_own_rows=True
)
