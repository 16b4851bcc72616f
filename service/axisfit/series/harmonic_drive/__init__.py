"""Harmonic Drive CSG-2UH strain-wave gearheads."""

from pathlib import Path

from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.harmonic_drive.method import METHOD, CsgGearhead
from axisfit.series.harmonic_drive.order_code import ID, parse

SERIES = SeriesDefinition(ID, Path(__file__).with_name("tables"), CsgGearhead, METHOD, parse, kind=GEARHEAD)
