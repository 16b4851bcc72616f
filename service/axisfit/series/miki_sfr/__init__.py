"""Miki Pulley Servoflex SFR couplings."""

from functools import partial
from pathlib import Path

from axisfit.catalog.couplings import COUPLING, Coupling
from axisfit.catalog.series import SeriesDefinition
from axisfit.methods.coupling import CouplingMethod
from axisfit.series.miki_sfr.family import SFR
from axisfit.series.miki_sfr.hubs import as_ordered, bored
from axisfit.series.miki_sfr.method import FactorTables, checks
from axisfit.series.miki_sfr.order_code import parse
from axisfit.series.miki_sfr.working import working

METHOD = CouplingMethod(FactorTables, partial(bored, SFR), partial(as_ordered, SFR), checks, working)

SERIES = SeriesDefinition(
    SFR.series,
    Path(__file__).with_name("tables"),
    Coupling,
    METHOD,
    partial(parse, SFR),
    kind=COUPLING,
    takes_own_rows=True,
)
