"""Ranking: the smallest parts that pass, then the unverified ones, or else the nearest misses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import islice
from typing import Generic, NamedTuple, Protocol, TypeVar

from axisfit.findings.check import FULL, Check
from axisfit.sizing.results import Candidate
from axisfit.stopping import checkpoint
from axisfit.train.link import BestCase

RULED_OUT = 1e30
"""How far off a part is that fails a check with no utilization: further than any that is only too small."""

Shortfall = tuple[bool, float, int]
"""Whether a part is ruled out, its utilization, and how many checks it fails."""

Place = tuple[int, ...]

T = TypeVar("T")
P = TypeVar("P")
C = TypeVar("C", bound=Candidate)

Look = Callable[[P], Sequence[BestCase]]
"""Gives the best cases of a candidate's parts. No two of them count the same check."""


class Findings(Protocol):
    """A judged part or train."""

    checks: list[Check]
    utilization: float | None


class Ring(NamedTuple, Generic[P]):
    """Some parts, each with its place in the order of the search. None of them has a utilization below `least`."""

    least: float
    parts: Iterable[tuple[int, P]]


def shortfall(candidate: Findings) -> Shortfall:
    """How far a failing candidate is from passing."""
    failed = [check.utilization for check in candidate.checks if check.status == "fail"]
    return None in failed, candidate.utilization or 0.0, len(failed)


def least_shortfall(cases: Iterable[BestCase]) -> Shortfall:
    """The least that a candidate's shortfall can be, if it fails and its parts have these best cases."""
    ruled_out, utilization, fails = False, 0.0, 0
    for best in cases:
        ruled_out, utilization = ruled_out or best.ruled_out, max(utilization, best.utilization)
        fails += best.fails or best.utilization > FULL
    return ruled_out, utilization, fails or 1


def _fails(best: BestCase) -> bool:
    return best.fails > 0 or best.utilization > FULL


def search(
    parts: Iterable[P],
    bound: Callable[[P], float],
    assess: Callable[[P], C],
    limit: int,
    may_pass: Callable[[P], bool] | None = None,
    misses_among: Sequence[P] | None = None,
    miss_rings: Iterator[Ring[P]] | None = None,
    miss_bound: Callable[[P], float] | None = None,
    closer_looks: Sequence[Look[P]] = (),
) -> list[C]:
    """The best `limit` of `parts`, which come smallest first.

    `bound` is cheap, and never above the utilization that `assess` would find; it is `RULED_OUT` only for
    a part that fails a check with no utilization. `may_pass` is false only for a part that can at best be
    unverified. The two spare most parts the full assessment, and change no answer. `misses_among` is all
    the parts, where `parts` can be read only once or leaves out some that are sure to fail. `miss_rings` may give them
    in its place, in rising order, and then a ring is looked at only if those before it leave room. `miss_bound`
    takes the place of a `bound` that stops as soon as it knows that a part fails.

    Where `assess` is costly, as with a motor, `closer_looks` come before it. Each costs more than the one before.
    """

    def best_cases(part: P) -> Iterator[BestCase]:
        return (best for look in closer_looks for best in look(part))

    passed: list[C] = []
    runners_up: list[tuple[P, C | None]] = []
    failed: dict[int, C] = {}
    for part in parts:
        if may_pass is not None and not may_pass(part):
            runners_up.append((part, None))  # It is judged only if too few parts pass.
        elif bound(part) <= FULL:
            if closer_looks and not all(best.may_pass for best in best_cases(part)):
                runners_up.append((part, None))
                continue
            candidate = assess(part)
            if candidate.verdict != "pass":
                runners_up.append((part, candidate))
                continue
            passed.append(candidate)
            if len(passed) == limit:
                return passed
    found = passed
    for part, judged in runners_up:
        if judged is None and (bound(part) > FULL or any(map(_fails, best_cases(part)))):
            continue
        candidate = judged or assess(part)
        if candidate.verdict == "fail":
            failed[id(part)] = candidate
            continue
        found.append(candidate)
        if len(found) == limit:
            break
    if found:
        return found

    rings = miss_rings or iter([Ring(0.0, enumerate(misses_among or parts))])

    def next_ring() -> list[SearchNode[C]]:
        return [SearchNode((False, ring.least, 0), (-1,), partial(nodes, ring)) for ring in islice(rings, 1)]

    def nodes(ring: Ring[P]) -> Iterator[SearchNode[C]]:
        yield from next_ring()
        for place, part in ring.parts:
            least = (miss_bound or bound)(part)
            miss = (True, 0.0, 1) if least >= RULED_OUT else (False, least, 1)
            yield SearchNode(miss, (place,), partial(split, (place,), part, miss, 0))

    def split(place: Place, part: P, known: Shortfall, looks_taken: int) -> list[SearchNode[C]]:
        if looks_taken == len(closer_looks):
            candidate = failed.get(id(part)) or assess(part)
            return [leaf(candidate, candidate, place)]
        least = max(known, least_shortfall([*closer_looks[looks_taken](part), BestCase(0.0, ruled_out=known[0])]))
        return [SearchNode(least, place, partial(split, place, part, least, looks_taken + 1))]

    return list(islice(nearest_misses(next_ring()), limit))


class SearchNode(NamedTuple, Generic[T]):
    """Some candidates that all fail: the least that their shortfall can be, and their place among the others.

    A leaf is one `candidate`. Any other node has a function that will `split` it into nodes that are known better.
    """

    least: Shortfall
    place: Place
    split: Callable[[], Iterable["SearchNode[T]"]] | None
    candidate: T | None = None


def leaf(candidate: T, findings: Findings, place: Place) -> SearchNode[T]:
    return SearchNode(shortfall(findings), place, None, candidate)


def nearest_misses(nodes: Iterable[SearchNode[T]]) -> Iterator[T]:
    """The candidates, the nearest to passing first. A node is split only once it is the best that is left."""
    heap = list(nodes)
    heapify(heap)
    while heap:
        checkpoint()
        node = heappop(heap)
        if node.candidate is not None:
            yield node.candidate
        elif node.split is not None:
            for each in node.split():
                heappush(heap, each)
