"""Which corrected, derived or lost figures a result rests on."""

from collections.abc import Collection, Sequence

from axisfit.catalog.parts import Erratum
from axisfit.findings.check import Check


def errata_behind(errata: Sequence[Erratum], checks: Sequence[Check], options: Collection[object] = ()) -> list[str]:
    """The ids of a part's errata that these checks rest on.

    `options` holds the motor, flange code, bracket or table speed in use, for an erratum's `only_with`.
    """
    ids, in_use, made = [], set(options), None
    for erratum in errata:
        if erratum.checks and not (erratum.only_with and in_use.isdisjoint(erratum.only_with)):
            made = made or {check.id for check in checks}
            if not made.isdisjoint(erratum.checks):
                ids.append(erratum.id)
    return ids
