"""Parts of any maker, by their ratings: in a request, or in the flat tables of a company's own parts."""

from pathlib import Path

from axisfit.catalog.actuators import ACTUATOR
from axisfit.catalog.couplings import COUPLING
from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.series import CUSTOM, OwnTable, SeriesDefinition
from axisfit.series.custom import actuator, coupling, gearhead_ratings
from axisfit.series.custom.gearhead_ratings import CustomGearhead
from axisfit.series.custom.lists import (
    CustomActuator,
    CustomCoupling,
    actuator_reader,
    coupling_reader,
    gearhead_cells,
    gearhead_reader,
)

TABLES = Path(__file__).with_name("tables")

SERIES = tuple(
    SeriesDefinition(CUSTOM, TABLES, record, method, kind=kind, own_table=table, takes_own_rows=True)
    for kind, record, method, table in (
        (GEARHEAD, CustomGearhead, gearhead_ratings.METHOD, OwnTable(gearhead_reader, cells_of=gearhead_cells)),
        (ACTUATOR, CustomActuator, actuator.METHOD, OwnTable(actuator_reader)),
        (COUPLING, CustomCoupling, coupling.METHOD, OwnTable(coupling_reader)),
    )
)
