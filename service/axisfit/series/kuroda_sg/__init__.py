"""Kuroda SG ball-screw actuators."""

from pathlib import Path

from axisfit.catalog.actuators import ACTUATOR, Actuator
from axisfit.catalog.series import SeriesDefinition
from axisfit.methods.actuator import ActuatorMethod
from axisfit.series.kuroda_sg.method import SgAssessor, load_factors, named_guides
from axisfit.series.kuroda_sg.order_code import build, parse
from axisfit.series.kuroda_sg.rail import assess_build
from axisfit.series.kuroda_sg.working import working

METHOD = ActuatorMethod(SgAssessor, assess_build, working, build, load_factors, named_guides)

SERIES = SeriesDefinition(
    "kuroda-sg", Path(__file__).with_name("tables"), Actuator, METHOD, parse, kind=ACTUATOR, takes_own_rows=True
)
