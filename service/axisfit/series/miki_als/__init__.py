"""Miki Pulley ALS jaw couplings with clamp hubs, with order codes such as ALS-055-R-15B-22B."""

import re
from functools import partial
from pathlib import Path

from axisfit.catalog.couplings import COUPLING, Coupling
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.miki_sfr.family import Family
from axisfit.series.miki_sfr.order_code import parse
from axisfit.series.miki_sfr.sister_series import method_for

_SOURCE = "Miki Pulley ALS clamp type (undated), page 1"

ALS = Family(
    series="miki-als",
    prefix="ALS",
    title="ALS clamp type",
    model=re.compile(r"ALS-[0-9]{3}-[YR]"),
    ratings_source=_SOURCE,
    bores_source=_SOURCE,
    ambient_source=_SOURCE,
    softens_when_warm=True,
    model_dashes=2,
)

SERIES = SeriesDefinition(
    ALS.series, Path(__file__).with_name("tables"), Coupling, method_for(ALS), partial(parse, ALS), kind=COUPLING
)
