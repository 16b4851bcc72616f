"""THK's LM Guides. The figures of its method are in its tables, and reach each block as `Rail.method`."""

from functools import partial
from pathlib import Path

from axisfit.catalog.rails import RAIL, Rail
from axisfit.catalog.series import SeriesDefinition
from axisfit.methods.rail_codes import parse

TABLES = Path(__file__).with_name("tables")

SERIES = tuple(
    SeriesDefinition(id, TABLES, Rail, parse=partial(parse, id), kind=RAIL)
    for id in ("thk-shs", "thk-ssr", "thk-srs", "thk-hsr", "thk-srg")
)
