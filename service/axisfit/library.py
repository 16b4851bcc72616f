"""The calculations in-process: plain dicts in and out, equal to the HTTP service's JSON."""

from collections.abc import Mapping
from functools import lru_cache
from numbers import Integral, Real
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import msgspec

from axisfit.catalog.database import default_path
from axisfit.errors import CatalogError, InputError, NotFoundError, nearest, quoted
from axisfit.series import KINDS, open_catalog
from axisfit.sizing.engine import Engine, find_calculation
from axisfit.sizing.motor_input import find_motor
from axisfit.sizing.naming import Names

CatalogFile = str | PathLike[str] | None
Kind = Literal["gearhead", "actuator", "coupling", "motor", "screw", "support", "rail", "amplifier"]


def run(calculation: str, request: Mapping[str, Any], *, catalog: CatalogFile = None) -> dict[str, Any]:
    """What `POST /v1/<calculation>` answers. A part that is too small is a result, and bad input an `InputError`.

    `catalog` is a catalog file. Left out, it is `AXISFIT_CATALOG`, or else the bundled one.
    """
    name, engine = find_calculation(calculation, "").name, _engine(catalog)
    return _plain(engine.run(name, engine.convert(name, _builtins(request))))


def sheet(calculation: str, request: Mapping[str, Any], *, catalog: CatalogFile = None) -> str:
    """The calculation sheet for the same request: one self-contained HTML page."""
    from axisfit.report.sheet import render  # Only a sheet needs the templates.

    found, engine = find_calculation(calculation, ""), _engine(catalog)
    explained = msgspec.structs.replace(engine.convert(found.name, _builtins(request)), explain=True)
    return render(found, explained, engine.run(found.name, explained))


def part(kind: Kind, model: str, *, catalog: CatalogFile = None) -> dict[str, Any]:
    """What `GET /v1/<kind>s/<model>` answers. An order code will do for the model."""
    parts = _engine(catalog).catalog
    if kind == "motor":
        return _plain(find_motor(parts, model, "/model", NotFoundError))
    kinds = {each.name: each for each in KINDS}
    if kind not in kinds:
        raise InputError("", f"No kind of part is called {quoted(kind)}.", nearest(kind, kinds) or list(kinds))
    shown = parts.parts(kinds[kind]) | parts.custom[kind]  # An own part is shown as its list gives it.
    names = Names(parts, kind, shown, kinds[kind].alias)
    return _plain(names.find(model, "/model", NotFoundError)[0])


def _builtins(data: object, depth: int = 8) -> object:
    """NumPy's numbers as Python's. No request is deeper than `depth`, and what is there is left to be refused."""
    if depth and isinstance(data, Mapping):
        return {key: _builtins(value, depth - 1) for key, value in data.items()}
    if depth and isinstance(data, list | tuple):
        return [_builtins(item, depth - 1) for item in data]
    if isinstance(data, Real) and not isinstance(data, bool):
        return int(data) if isinstance(data, Integral) else float(data)
    return data


def _plain(record: object) -> dict[str, Any]:
    """By way of JSON, so that it has the service's lists and keys, and shares nothing with the catalog."""
    return msgspec.json.decode(msgspec.json.encode(record), type=dict[str, Any])


def _engine(catalog: CatalogFile) -> Engine:
    """A host program runs for days, so a file that was built anew is read anew."""
    path = (default_path() if catalog is None else Path(catalog)).absolute()
    try:
        file = path.stat()
    except OSError as error:
        raise CatalogError(f"The catalog file {path} cannot be read: {error.strerror}.") from error
    return _opened(path, (file.st_ino, file.st_mtime_ns, file.st_size))


@lru_cache(maxsize=4)
def _opened(path: Path, stamp: tuple[int, ...]) -> Engine:
    engine = Engine(open_catalog(path))
    engine.catalog.database.close()  # The records are in memory now, and Windows cannot replace an open file.
    return engine
