"""Blocks of any maker that are given by their ratings, in a request or in a company's own table `rails`.

The figures of their method are not in the catalog file, so such a block is judged the same with any catalog.
"""

import csv
from pathlib import Path

import msgspec

from axisfit.catalog.actuators import LoadFactorBand
from axisfit.catalog.own_tables import own_series
from axisfit.catalog.rails import RAIL, Rail, RailMethod
from axisfit.errors import InputError


def _rows(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


_BANDS = [{name: row[name] or None for name in LoadFactorBand.__struct_fields__} for row in _rows("load_factors.csv")]
_FIGURES = _rows("method.csv")[0]

USUAL_FRICTION = float(_FIGURES.pop("friction"))
"""The coefficient of rolling friction of a block that states none."""

METHOD = msgspec.convert({**_FIGURES, "load_factors": _BANDS}, RailMethod, strict=False)

_RATING_RATIOS = (0.2, 10.0)
"""The least and the most that C0/C can be. The bundled blocks lie between 0.75 and 2.4, so beyond these is a slip."""


def _check(rail: Rail) -> None:
    least, most = _RATING_RATIOS
    if not least <= rail.static_load_n / rail.dynamic_load_n <= most:
        detail = f"A block's static rating is {least:g} to {most:g} times its dynamic rating. Give both in N."
        raise InputError("/static_load_n", detail)
    if rail.max_rail_length_mm is not None and rail.max_rail_length_mm <= (rail.block_length_mm or 0.0):
        raise InputError("/max_rail_length_mm", "The longest rail must be longer than its block. Give both in mm.")


SERIES = own_series(RAIL, check=_check)
