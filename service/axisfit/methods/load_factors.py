"""The load factor f_w, by which a rolling part's load is raised for vibration and shock. It grows with the speed."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec

from axisfit.catalog.actuators import LoadFactorBand
from axisfit.findings.check import FULL


class FactorRange(NamedTuple):
    least: float
    most: float


def band_at(bands: Sequence[LoadFactorBand], speed_mm_s: float) -> LoadFactorBand:
    """The band of a maker's table, slowest first, that holds a speed. A speed on an edge belongs to the lower band."""
    for band in bands:
        if band.max_speed_mm_s is None or speed_mm_s <= band.max_speed_mm_s * FULL:
            return band
    return bands[-1]


def _read_bands(path: Path) -> list[LoadFactorBand]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = [{name: row[name] or None for name in LoadFactorBand.__struct_fields__} for row in csv.DictReader(file)]
    return msgspec.convert(rows, list[LoadFactorBand], strict=False)


# This table belongs to no series and is not in the catalog file, so no catalog can change a bare screw's life.
BARE_SCREW_BANDS = _read_bands(Path(__file__).with_name("bare_screw_load_factors.csv"))


def load_factor_range(speed_mm_s: float) -> FactorRange:
    """The load factors that go with a top speed, for a screw that is given by its figures and has no known maker.

    >>> load_factor_range(1000)
    FactorRange(least=1.5, most=2.0)
    """
    band = band_at(BARE_SCREW_BANDS, speed_mm_s)
    return FactorRange(band.min_factor, band.max_factor)
