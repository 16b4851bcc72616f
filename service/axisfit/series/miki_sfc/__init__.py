"""Miki Pulley Servoflex SFC metal disc couplings, with order codes such as SFC-060DA2-15B-22B."""

import re
from functools import partial
from pathlib import Path

from axisfit.catalog.couplings import COUPLING, Coupling
from axisfit.catalog.series import SeriesDefinition
from axisfit.series.miki_sfr.family import Family
from axisfit.series.miki_sfr.order_code import parse
from axisfit.series.miki_sfr.sister_series import method_for

_SOURCE = "Miki Pulley SFC (2012), pages 14 to 17"

SFC = Family(
    series="miki-sfc",
    prefix="SFC",
    title="Servoflex SFC",
    model=re.compile(r"SFC-[0-9]{3}[SD]A2"),
    ratings_source=_SOURCE,
    bores_source=_SOURCE,
    ambient_source=_SOURCE,
    softens_when_warm=False,
)

SERIES = SeriesDefinition(
    SFC.series, Path(__file__).with_name("tables"), Coupling, method_for(SFC), partial(parse, SFC), kind=COUPLING
)
