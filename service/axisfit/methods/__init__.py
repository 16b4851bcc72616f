"""One module for each vendor's method: a part and a load in, checks out."""

from pathlib import Path
from typing import Any

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.couplings import Coupling
from axisfit.catalog.database import default_path
from axisfit.catalog.parts import Part
from axisfit.catalog.store import Catalog
from axisfit.methods import makishinko_sa, sumitomo_da, sumitomo_ib_p1
from axisfit.methods.gearhead import GearheadMethod

GEARHEAD_METHODS: dict[str, GearheadMethod[Any]] = {
    "sumitomo-da": sumitomo_da.METHOD,
    "sumitomo-ib-p1": sumitomo_ib_p1.METHOD,
    "makishinko-sa": makishinko_sa.METHOD,
}

RECORDS: dict[str, type[Part]] = {
    **{series: method.record for series, method in GEARHEAD_METHODS.items()},
    "kuroda-sg": Actuator,
    "miki-sfr": Coupling,
}


def open_catalog(path: Path | None = None) -> Catalog:
    """The catalog at `path`, at `AXISFIT_CATALOG`, or the bundled one."""
    return Catalog(path or default_path(), RECORDS)
