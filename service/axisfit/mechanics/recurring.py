"""A steady run of many turns, in a few segments that each hold one torque's time in all of the turns."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil, sqrt

from msgspec.structs import replace

from axisfit.mechanics.cycle import Segment

MOST_ROUNDS = 300

BRIEF_TURN_S = 6.0
"""Within a turn no longer than this, the order of the torques does not show in a motor's heat."""


class Recurring(Segment, frozen=True, kw_only=True, gc=False):
    """A segment that stands for one torque's share of many brief turns.

    In the real machine, it alternates with the neighbouring segments of this kind once in each turn. In JSON it is a
    plain segment, whose torque then seems to last unbroken. That can only overstate a motor's heat.
    """


def in_turns(segments: Sequence[Segment], round_s: float) -> Iterator[Segment]:
    """The segments, with each run of `Recurring` ones split into alternating rounds.

    A round lasts no longer than the given time, unless that would take too many rounds.
    """
    for kind, alike in groupby(segments, type):
        group = list(alike)
        if kind is Recurring:
            rounds = min(ceil(sum(each.duration_s for each in group) / round_s), MOST_ROUNDS) or 1
            group = [replace(each, duration_s=each.duration_s / rounds) for each in group] * rounds
        yield from group


def blended(segments: Sequence[Segment], stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The time and the level of each segment, with those that take turns made one, at their RMS.

    >>> high, low = (Recurring(duration_s=600, speed_rpm=60, torque_nm=each) for each in (7, 1))
    >>> blended([high, low], [(600, 7), (600, 1)])
    [(1200, 5.0)]
    """
    if Recurring not in map(type, segments):
        return stretches
    found = []
    for kind, pairs in groupby(zip(segments, stretches, strict=True), key=lambda pair: type(pair[0])):
        alike = [stretch for _, stretch in pairs]
        if kind is Recurring:
            time_s = sum(time for time, _ in alike)
            alike = [(time_s, sqrt(sum(time * level * level for time, level in alike) / time_s))]
        found += alike
    return found
