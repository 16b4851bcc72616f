"""The check on the life of a screw or its thrust bearing, where the load factor is a range unless it is stated."""

from collections.abc import Callable

from msgspec.structs import replace

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, doubted, lasts
from axisfit.findings.needs import edge
from axisfit.methods.life import LEAST_LIFE_H
from axisfit.methods.load_factors import FactorRange

LOAD_FACTOR = "/load/screw/load_factor"

SHORT_LIFE_H = 5000.0
"""Where no life is asked for, a shorter one than this earns a caution."""

_WHOLE_CYCLE = "In hours of the whole cycle, rests included."

LifeAt = Callable[[float], float | None]
"""The life in hours at a load factor. None has no bound."""


def life_check(
    id: str, required_h: float | None, life_at: LifeAt, factors: FactorRange, stated: float | None, source: str
) -> Check:
    """A pass holds at the top of the range of load factors, and a fail at its bottom, unless a factor is `stated`."""
    hours = life_at(stated or factors.most)
    if required_h is None:
        return _unasked(id, hours, source)
    check = lasts(id, required_h, hours, source)
    least, most = factors
    if stated is None and check.status == "fail":
        at_best = lasts(id, required_h, life_at(least), source)
        if at_best.status == "pass":
            need = Need(LOAD_FACTOR, 1.0, _highest_factor(required_h, life_at, factors))
            return doubted(at_best, f"The life is enough with a load factor of {least:g}, and not with {most:g}.", need)
    elif stated is not None and stated < least and lasts(id, required_h, life_at(least), source).status == "fail":
        check = doubted(check, f"At this speed the load factor is at least {least:g}, and the life is then short.")
    return replace(check, note=check.note or _WHOLE_CYCLE)


def short_life_cautions(subject: str, hours: float | None, required_h: float | None) -> list[Caution]:
    if required_h is not None or hours is None or hours >= SHORT_LIFE_H:
        return []
    return [Caution(Rank.VERDICT, f"{subject}'s life comes to only {hours:.4g} h.", open_point=True)]


def _unasked(id: str, hours: float | None, source: str) -> Check:
    if hours is None or hours * FULL >= LEAST_LIFE_H:
        note = f"No life was asked for, so it need only reach {LEAST_LIFE_H:g} h."
        return replace(lasts(id, LEAST_LIFE_H, hours, source), note=note)
    note = f"The life comes to only {hours:.3g} h. If that will do, say so in required_life_h."
    return Check(
        id, "unknown", LEAST_LIFE_H, hours, "h", None, source, note, (Need("/required_life_h", None, hours, unit="h"),)
    )


def _highest_factor(required_h: float, life_at: LifeAt, factors: FactorRange) -> float:
    """The highest load factor with which the life is still met.

    The life goes with the inverse cube of the factor, unless a preload bears a part of the load.
    """

    def holds(factor: float) -> bool:
        return (life_at(factor) or required_h) * FULL >= required_h

    by_cube = factors.most * ((life_at(factors.most) or 0.0) / required_h) ** (1 / 3)
    return by_cube if holds(by_cube) else edge(holds, factors.least, factors.most)
