"""One folder for each series, with all that is its vendor's. A new series is its folder and a line in `ALL_SERIES`."""

from pathlib import Path

from axisfit.catalog.custom import CUSTOM as CUSTOM
from axisfit.catalog.database import default_path
from axisfit.catalog.names import fold
from axisfit.catalog.order_code import CodeProblem, OrderCode
from axisfit.catalog.store import Catalog
from axisfit.methods.actuator import ActuatorMethod
from axisfit.methods.coupling import CouplingMethod
from axisfit.methods.gearhead import GearheadMethod
from axisfit.series import custom, kuroda_sg, makishinko_sa, miki_sfr, sumitomo_da, sumitomo_ib_p1
from axisfit.series.custom.lists import read_lists

ALL_SERIES = (
    sumitomo_da.SERIES,
    sumitomo_ib_p1.SERIES,
    makishinko_sa.SERIES,
    kuroda_sg.SERIES,
    miki_sfr.SERIES,
)

RECORDS = {home.id: home.record for home in ALL_SERIES}
TABLE_FOLDERS = [*sorted(home.tables for home in ALL_SERIES), custom.TABLES]

GEARHEAD_METHODS = {home.id: home.method for home in ALL_SERIES if isinstance(home.method, GearheadMethod)}
ACTUATOR_METHODS = {home.id: home.method for home in ALL_SERIES if isinstance(home.method, ActuatorMethod)}
COUPLING_METHODS = {home.id: home.method for home in ALL_SERIES if isinstance(home.method, CouplingMethod)}

GEARHEAD_METHODS[CUSTOM] = custom.GEARHEAD_METHOD
ACTUATOR_METHODS[CUSTOM] = custom.ACTUATOR_METHOD
COUPLING_METHODS[CUSTOM] = custom.COUPLING_METHOD


def open_catalog(path: Path | None = None) -> Catalog:
    """The catalog at `path`, at `AXISFIT_CATALOG`, or the bundled one."""
    return Catalog(path or default_path(), RECORDS, read_lists)


def explain(catalog: Catalog, code: str) -> OrderCode:
    """An order code, explained by the series whose codes it looks like."""
    code = fold(code)
    for home in ALL_SERIES:
        if home.id in catalog.series and (explained := home.parse(catalog, code)) is not None:
            return explained
    problem = CodeProblem("series", code, "This is not the order code of any series.", tuple(catalog.series))
    return OrderCode(code=code, valid=False, series=None, model=None, parts=(), problems=(problem,))
