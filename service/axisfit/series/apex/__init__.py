"""Apex Dynamics planetary gearheads: AE, AF and the right-angle ABR."""

from pathlib import Path

from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.apex.method import METHOD, ApexGearhead

SERIES = tuple(
    SeriesDefinition(id, Path(__file__).with_name("tables"), ApexGearhead, METHOD, kind=GEARHEAD)
    for id in ("apex-ae", "apex-abr", "apex-af")
)
