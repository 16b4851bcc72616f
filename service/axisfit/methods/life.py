"""The rules on a part's life that all methods share."""

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, doubted

SHORT_LIFE_H = 5000.0
LEAST_LIFE_H = 1000.0
"""In axis sizing, a life below this cannot pass unless the request asks for one."""

REQUIRED_LIFE = "/required_life_h"


def short_life(subject: str, life_h: float | None) -> list[Caution]:
    """The caution on a short life that no one asked about.

    >>> short_life("It lasts", 18.4)[0].text
    'It lasts only 18 h, and no life was asked for. Give required_life_h.'
    """
    if life_h is None or life_h >= SHORT_LIFE_H:
        return []
    hours = f"{int(life_h):,}" if life_h >= 10 else f"{life_h:.2g}"
    text = f"{subject} only {hours} h, and no life was asked for. Give required_life_h."
    return [Caution(Rank.VERDICT, text, open_point=True)]


def unasked_life(id: str, life_h: float | None, source: str) -> Check | None:
    """An unknown check for a life that is too short for any machine, where the request asks for no life.

    For any other life it is None.
    """
    if life_h is None or life_h >= LEAST_LIFE_H:
        return None
    note = f"The life is only {life_h:.3g} h. If that will do, give required_life_h."
    return Check(id, "unknown", None, life_h, "h", None, source, note, (Need(REQUIRED_LIFE, max=life_h, unit="h"),))


def surely_lasting(check: Check, sure_h: float | None, why: str) -> Check:
    """Makes a passing check on the maker's life unknown if a more cautious life is shorter than the one required."""
    if sure_h is None or (check.demand or 0.0) <= sure_h * FULL:
        return check
    return doubted(check, f"{why} Only {int(sure_h):,} h are sure.", Need(REQUIRED_LIFE, max=sure_h, unit="h"))
