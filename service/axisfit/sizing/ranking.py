"""Ranking: the smallest parts that pass, then the unverified ones, or else the nearest misses."""

from bisect import insort
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from axisfit.findings.check import FULL
from axisfit.sizing.results import Candidate

RULED_OUT = 1e30
"""How far off a part is that fails a check with no utilization: further than any that is only too small."""

Shortfall = tuple[bool, float, int]
"""Whether a part is ruled out, its utilization, and how many checks it fails."""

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
    bounds = ((bound(part), part) for part in misses_among or parts)
    misses = (((True, 0.0, 1) if least >= RULED_OUT else (False, least, 1), part) for least, part in bounds)
    return nearest_misses(misses, lambda part: failed.get(id(part)) or assess(part), limit)


def nearest_misses(parts: Iterable[tuple[Shortfall, P]], assess: Callable[[P], C], limit: int) -> list[C]:
    """Of parts that all fail, each with the least that its shortfall can be, the `limit` nearest to passing."""
    nearest: list[tuple[Shortfall, int, C]] = []
    for least, place, part in sorted([(least, place, part) for place, (least, part) in enumerate(parts)]):
        if len(nearest) >= limit and (least, place) > nearest[limit - 1][:2]:
            break
        candidate = assess(part)
        insort(nearest, (shortfall(candidate), place, candidate))
    return [candidate for _, _, candidate in nearest[:limit]]
