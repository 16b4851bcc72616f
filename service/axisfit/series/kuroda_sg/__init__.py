"""Kuroda SG ball-screw actuators."""

from pathlib import Path

from axisfit.catalog.actuators import Actuator
from axisfit.methods.series import Home
from axisfit.series.kuroda_sg.order_code import parse

HOME = Home("kuroda-sg", Path(__file__).with_name("tables"), Actuator, None, parse)
