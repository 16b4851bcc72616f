"""What is left for the caller to do or to know, ranked so that the first lines are the ones to read."""

from collections.abc import Sequence
from enum import IntEnum
from operator import attrgetter

from msgspec import Struct


class Rank(IntEnum):
    SAFETY = 0
    """Someone may be hurt."""
    VERDICT = 1
    """The verdict holds only if this is done, or is true."""
    ORDER = 2
    """The part may not be the right one to order, or may not go together."""
    ADVICE = 3


class Caution(Struct, frozen=True, gc=False):
    rank: Rank
    text: str


_RANK, _TEXT = attrgetter("rank"), attrgetter("text")


def ranked(cautions: Sequence[Caution]) -> list[str]:
    """The texts, the gravest first and each once.

    >>> ranked([Caution(Rank.ORDER, "Name the motor."), Caution(Rank.SAFETY, "Fit a brake.")] * 2)
    ['Fit a brake.', 'Name the motor.']
    """
    if len(cautions) < 2:
        return [cautions[0].text] if cautions else []
    return list(dict.fromkeys(map(_TEXT, sorted(cautions, key=_RANK))))
