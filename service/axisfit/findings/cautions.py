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


MOST_CAUTIONS = 4
"""More than this many bury the one that matters."""


class Caution(Struct, frozen=True, gc=False):
    """One thing for the caller to do or to know. An `open_point` only asks for a figure that the request left out."""

    rank: Rank
    text: str
    open_point: bool = False


_RANK, _TEXT = attrgetter("rank"), attrgetter("text")


def ranked(cautions: Sequence[Caution]) -> list[str]:
    """The texts, the gravest first and each once. Where there are too many, the open points become one.

    >>> ranked([Caution(Rank.ORDER, "Name the motor."), Caution(Rank.SAFETY, "Fit a brake.")] * 2)
    ['Fit a brake.', 'Name the motor.']
    """
    if len(cautions) < 2:
        return [cautions[0].text] if cautions else []
    ordered = sorted(cautions, key=_RANK)
    texts = list(dict.fromkeys(map(_TEXT, ordered)))
    if len(texts) <= MOST_CAUTIONS:
        return texts
    open_points = list(dict.fromkeys(each.text for each in ordered if each.open_point))
    return [" ".join(open_points) if text in open_points else text for text in texts if text not in open_points[1:]]
