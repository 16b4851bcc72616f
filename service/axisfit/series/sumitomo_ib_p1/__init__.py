"""Sumitomo IB P1 gearheads."""

from pathlib import Path

from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.sumitomo_ib_p1.method import METHOD
from axisfit.series.sumitomo_ib_p1.order_code import parse
from axisfit.series.sumitomo_ib_p1.record import IbGearhead

SERIES = SeriesDefinition(
    "sumitomo-ib-p1", Path(__file__).with_name("tables"), IbGearhead, METHOD, parse, kind=GEARHEAD, takes_own_rows=True
)
