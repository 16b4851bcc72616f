"""One folder for each maker's series, with all that is that maker's: its tables, its method and its order codes.

A folder's `SERIES` is one `SeriesDefinition`, or a tuple of them. Every folder here is found by itself.
"""

from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Any, TypeVar

from axisfit.catalog.database import default_path
from axisfit.catalog.kinds import PartKind
from axisfit.catalog.names import fold
from axisfit.catalog.order_code import CodeProblem, OrderCode
from axisfit.catalog.parts import Part
from axisfit.catalog.series import CUSTOM as CUSTOM
from axisfit.catalog.series import SeriesDefinition, kinds_of
from axisfit.catalog.store import Catalog
from axisfit.methods.actuator import ActuatorMethod
from axisfit.methods.coupling import CouplingMethod
from axisfit.methods.gearhead import GearheadMethod

M = TypeVar("M")


def _find_series() -> tuple[SeriesDefinition, ...]:
    """The makers' series in the order of their folders' names, and then the series of own parts."""
    found: list[SeriesDefinition] = []
    for folder in iter_modules(__path__):
        if folder.ispkg:
            declared = import_module(f"{__name__}.{folder.name}").SERIES
            found += declared if isinstance(declared, tuple) else (declared,)
    return tuple(sorted(found, key=lambda series: series.own_table is not None))


ALL_SERIES = _find_series()
KINDS = kinds_of(ALL_SERIES)


def series_of(kind: PartKind[Part]) -> list[SeriesDefinition]:
    return [series for series in ALL_SERIES if series.kind is kind]


def methods_of(method_type: type[M]) -> dict[str, M]:
    """For each series whose method is of this type, its id and its method."""
    return {series.id: series.method for series in ALL_SERIES if isinstance(series.method, method_type)}


GEARHEAD_METHODS: dict[str, GearheadMethod[Any]] = methods_of(GearheadMethod)
ACTUATOR_METHODS = methods_of(ActuatorMethod)
COUPLING_METHODS = methods_of(CouplingMethod)


def open_catalog(path: Path | None = None) -> Catalog:
    """The catalog at `path`, at `AXISFIT_CATALOG`, or the bundled one."""
    return Catalog(path or default_path(), ALL_SERIES)


def explain(catalog: Catalog, code: str) -> OrderCode:
    """An order code, explained by the series whose codes it looks like."""
    code = fold(code)
    for series in ALL_SERIES:
        if series.parse and series.id in catalog.series and (explained := series.parse(catalog, code)) is not None:
            return explained
    problem = CodeProblem("series", code, "This is not the order code of any series.", tuple(catalog.series))
    return OrderCode(code=code, valid=False, series=None, model=None, parts=(), problems=(problem,))
