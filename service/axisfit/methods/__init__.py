"""One module for each vendor's method: a part and a load in, checks out."""

from pathlib import Path

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.couplings import Coupling
from axisfit.catalog.database import default_path
from axisfit.catalog.parts import Part
from axisfit.catalog.store import Catalog
from axisfit.methods import makishinko_sa, sumitomo_da, sumitomo_ib_p1

RECORDS: dict[str, type[Part]] = {
    "sumitomo-da": sumitomo_da.DaGearhead,
    "sumitomo-ib-p1": sumitomo_ib_p1.IbGearhead,
    "makishinko-sa": makishinko_sa.SaGearhead,
    "kuroda-sg": Actuator,
    "miki-sfr": Coupling,
}


def open_catalog(path: Path | None = None) -> Catalog:
    """The catalog at `path`, at `AXISFIT_CATALOG`, or the bundled one."""
    return Catalog(path or default_path(), RECORDS)
