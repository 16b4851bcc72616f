"""Makishinko Servo Ace SA gearheads."""

from pathlib import Path

from axisfit.methods.series import Home
from axisfit.series.makishinko_sa.method import METHOD, SaGearhead
from axisfit.series.makishinko_sa.order_code import parse

HOME = Home("makishinko-sa", Path(__file__).with_name("tables"), SaGearhead, METHOD, parse)
