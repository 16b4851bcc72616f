"""Ranking: the smallest parts that pass, then the unverified ones, or else the nearest misses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

from axisfit.findings.check import FULL
from axisfit.sizing.results import Candidate
from axisfit.stopping import checkpoint

RULED_OUT = 1e30
"""How far off a part is that fails a check with no utilization: further than any that is only too small."""

Shortfall = tuple[bool, float, int]
"""Whether a part is ruled out, its utilization, and how many checks it fails."""

Place = tuple[int, ...]

P = TypeVar("P")
C = TypeVar("C", bound=Candidate)


def shortfall(candidate: Candidate) -> Shortfall:
    """How far a failing candidate is from passing."""
    failed = [check.utilization for check in candidate.checks if check.status == "fail"]
    return None in failed, candidate.utilization or 0.0, len(failed)


def search(
    parts: Sequence[P],
    bound: Callable[[P], float],
    assess: Callable[[P], C],
    limit: int,
    may_pass: Callable[[P], bool] | None = None,
    misses_among: Sequence[P] | None = None,
) -> list[C]:
    """The best `limit` of `parts`, which come smallest first.

    `bound` is cheap, and never above the utilization that `assess` would find; it is `RULED_OUT` only for
    a part that fails a check with no utilization. `may_pass` is false only for a part that can at best be
    unverified. The two spare most parts the full assessment, and change no answer. `misses_among` is all
    the parts, where `parts` leaves out some that are sure to fail.
    """
    passed: list[C] = []
    unverified: list[C] = []
    failed: dict[int, C] = {}
    for part in parts:
        if may_pass is not None and len(passed) + len(unverified) >= limit and not may_pass(part):
            continue
        if bound(part) > FULL:
            continue
        candidate = assess(part)
        if candidate.verdict == "pass":
            passed.append(candidate)
            if len(passed) == limit:
                return passed
        elif candidate.verdict == "unverified":
            unverified.append(candidate)
        else:
            failed[id(part)] = candidate
    if passed or unverified:
        return (passed + unverified)[:limit]

    def leads() -> Iterator[SearchNode[C]]:
        for place, part in enumerate(misses_among or parts):
            least = bound(part)
            miss = (True, 0.0, 1) if least >= RULED_OUT else (False, least, 1)
            yield SearchNode(miss, (place,), partial(follow, (place,), part))

    def follow(place: Place, part: P) -> list[SearchNode[C]]:
        return [ended(failed.get(id(part)) or assess(part), place)]

    return list(islice(nearest_misses(leads()), limit))


class SearchNode(NamedTuple, Generic[C]):
    """Candidates that all fail: the least that their shortfall can be, and their place among the others.

    It is one `candidate`, or else `follow` gives the leads that it splits into.
    """

    least: Shortfall
    place: Place
    follow: Callable[[], Iterable["SearchNode[C]"]] | None
    candidate: C | None = None


def ended(candidate: C, place: Place) -> SearchNode[C]:
    return SearchNode(shortfall(candidate), place, None, candidate)


def nearest_misses(leads: Iterable[SearchNode[C]]) -> Iterator[C]:
    """The candidates, the nearest to passing first. A lead is followed only once it is the best that is left."""
    heap = list(leads)
    heapify(heap)
    while heap:
        checkpoint()
        lead = heappop(heap)
        if lead.candidate is not None:
            yield lead.candidate
        elif lead.follow is not None:
            for each in lead.follow():
                heappush(heap, each)
