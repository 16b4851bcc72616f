"""Parts of any maker, by their ratings: in a request, or in the flat tables of a company's own parts."""

from pathlib import Path

from axisfit.series import miki_sfr
from axisfit.series.custom import actuator, gearhead

TABLES = Path(__file__).with_name("tables")

GEARHEAD_METHOD = gearhead.METHOD
ACTUATOR_METHOD = actuator.METHOD
COUPLING_METHOD = miki_sfr.METHOD
