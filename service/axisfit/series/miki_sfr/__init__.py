"""Miki Pulley Servoflex SFR couplings."""

from pathlib import Path

from axisfit.catalog.couplings import Coupling
from axisfit.methods.series import Home
from axisfit.series.miki_sfr.order_code import parse

HOME = Home("miki-sfr", Path(__file__).with_name("tables"), Coupling, None, parse)
