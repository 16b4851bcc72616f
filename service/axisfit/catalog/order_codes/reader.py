"""Takes apart an order code of any series."""

from importlib import import_module
from importlib.util import find_spec

from axisfit.catalog.names import fold
from axisfit.catalog.order_codes.code import CodeProblem, OrderCode
from axisfit.catalog.store import Catalog


def explain(catalog: Catalog, code: str) -> OrderCode:
    """The code explained by the series whose codes it looks like.

    A series' codes are read by the `parse` of the module here that is named after it.
    """
    code = fold(code)
    for series in catalog.series:
        module = f"{__package__}.{series.replace('-', '_')}"
        if find_spec(module) is not None:
            explained: OrderCode | None = import_module(module).parse(catalog, code)
            if explained is not None:
                return explained
    problem = CodeProblem("series", code, "This is not the order code of any series.", tuple(catalog.series))
    return OrderCode(code=code, valid=False, series=None, model=None, parts=(), problems=(problem,))
