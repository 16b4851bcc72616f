"""The method for a series of Miki Pulley whose own pages give no service factors and no ambient range."""

from functools import partial

from msgspec.structs import replace

from axisfit.findings.check import Check
from axisfit.methods.ambient import within_unstated_range
from axisfit.methods.coupling import Bored, CouplingDuty, CouplingMethod
from axisfit.series.miki_sfr.family import Family
from axisfit.series.miki_sfr.hubs import as_ordered, bored
from axisfit.series.miki_sfr.method import FactorTables, checks
from axisfit.series.miki_sfr.working import working


def method_for(family: Family) -> CouplingMethod:
    """SFR's procedure and service factors, on this series' own ratings and bores."""
    borrowed = f"The source of {family.prefix} gives no service factors, so those of Miki Pulley's SFR are taken."

    def own_checks(coupling: Bored, duty: CouplingDuty) -> list[Check]:
        made = checks(coupling, duty)
        for place, check in enumerate(made):
            if check.id == "design_torque":
                made[place] = replace(check, note=f"{check.note} {borrowed}" if check.note else borrowed)
            elif check.id == "temperature" and duty.ambient_c is not None:
                made[place] = within_unstated_range(duty.ambient_c, family.ambient_source)
        return made

    return CouplingMethod(
        FactorTables, partial(bored, family), partial(as_ordered, family), own_checks, working, borrowed
    )
