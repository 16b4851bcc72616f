"""What every method says of a life."""

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, doubted

SHORT_LIFE_H = 5000.0
REQUIRED_LIFE = "/required_life_h"


def short_life(subject: str, life_h: float | None) -> list[Caution]:
    """The caution on a short life that no one asked about.

    >>> short_life("It lasts", 18.4)[0].text
    'It lasts only 18 h, and no life was asked for. Give required_life_h.'
    """
    if life_h is None or life_h >= SHORT_LIFE_H:
        return []
    hours = f"{int(life_h):,}" if life_h >= 10 else f"{life_h:.2g}"
    return [Caution(Rank.VERDICT, f"{subject} only {hours} h, and no life was asked for. Give required_life_h.")]


def surely_lasting(check: Check, sure_h: float | None, why: str) -> Check:
    """A check on a vendor's life, doubted where the life that is sure falls short of the one required."""
    if sure_h is None or (check.demand or 0.0) <= sure_h * FULL:
        return check
    return doubted(check, f"{why} Only {int(sure_h):,} h are sure.", Need(REQUIRED_LIFE, max=sure_h, unit="h"))
