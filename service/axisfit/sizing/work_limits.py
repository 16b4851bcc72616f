"""How much work one request may ask for with its moves. Past these limits it would hold a worker for minutes.

Segments are counted as `expected_segments` does: 300 for a curved move, and 8 for a straight one.
"""

from collections.abc import Iterable
from typing import Any

from axisfit.errors import TooLargeError
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.cost import expected_segments

MAX_SLIDE_SEGMENTS = 1_000_000
"""The most actuators, rails or linear trains in an answer, times the segments of their moves."""

MAX_SCREW_SEGMENTS = 450_000
"""The same for trains with a screw from the catalog, each of which has a cycle of its own."""

MAX_MACHINE_SEGMENTS = 15_000
"""The most segments in the moves of all of a machine's axes. Those of an axis with `headroom` count several times."""

HEADROOM_FACTOR = 3

_COUNTED = "A curved move counts as 300 segments, and a straight one as 8."


def refuse_too_many_parts(request: Any, moving: Any, most_segments: int, models: int = 0) -> None:
    """`moving` has the request's moves. The request asks for `limit` parts, unless it names this many `models`."""
    most = max(DEFAULT_LIMIT, most_segments // max(expected_segments(moving), 1))
    if models > most:
        raise TooLargeError("/models", f"With these moves, a request may name {most} models at most. {_COUNTED}")
    if not models and (request.limit or DEFAULT_LIMIT) > most:
        raise TooLargeError("/limit", f"With these moves, `limit` may be {most} at most. {_COUNTED}")


def refuse_too_long_a_machine(axes: Iterable[Any]) -> None:
    """`axes` are the requests of its axes."""
    segments = sum(expected_segments(each.load or each) * (HEADROOM_FACTOR if each.headroom else 1) for each in axes)
    if segments > MAX_MACHINE_SEGMENTS:
        detail = (
            f"The axes' cycles come to {segments:,} segments, and may have {MAX_MACHINE_SEGMENTS:,}. {_COUNTED} With "
            f"`headroom` they count {HEADROOM_FACTOR} times. Size the axis with the longest cycle by itself."
        )
        raise TooLargeError("/axes", detail)
