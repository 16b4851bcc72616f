"""Estimates from a request's fields how long it will take. The service uses that to choose where to run it."""

from dataclasses import dataclass
from typing import Any

from axisfit.mechanics.machine import SegmentsLoad
from axisfit.mechanics.mechanisms import Arm, BallScrew, SliderCrank
from axisfit.mechanics.motor_cycle import LONG_CYCLE
from axisfit.sizing.calculation import DEFAULT_LIMIT

_STRAIGHT = (None, "trapezoid", "triangle")
_SEGMENTS_OF_A_MOVE = 8
SEGMENTS_OF_A_CURVED_MOVE = 300
_PREPARING_A_SEGMENT_S = 6e-6
_A_LONG_CYCLE_S = 2e-3
"""Enough to keep a long cycle off the event loop: a worker's first one loads NumPy."""
HEADROOM_TRIALS = 45
"""About how often a train is judged again to find its headroom."""
_A_TRIAL_S = 5e-4
_SCREW_SEARCH_S = 1e-2
_SCREWS_TRIED = 10
_EXPLAINED = 5
"""How many times as long a part takes with its working."""


@dataclass(frozen=True)
class Cost:
    """Seconds on a common core, right to a factor of a few for a request that some part passes.

    A search takes `search_s` before its first part. Each part takes `part_s`, `segment_s` more for each segment of
    the cycle, and `plots_s` more for its plots. A calculation that `always_searches` does so among `models` too.
    """

    search_s: float = 0.0
    part_s: float = 0.0
    segment_s: float = 0.0
    plots_s: float = 0.0
    always_searches: bool = False

    def __call__(self, request: Any) -> float:
        load, models = getattr(request, "load", None), getattr(request, "models", None)
        # A request may hold its moves itself, with no `load`.
        segments = expected_segments(load or request)
        each_s = self.part_s
        if request.explain or getattr(request, "plots", False):
            each_s = each_s * _EXPLAINED + self.plots_s
        each_s += segments * self.segment_s
        if getattr(request, "headroom", None):
            each_s += HEADROOM_TRIALS * (_A_TRIAL_S + segments * (_PREPARING_A_SEGMENT_S + self.segment_s))
        if models and not self.always_searches:
            parts_s = len(models) * each_s
        else:
            parts_s = self.search_s + (getattr(request, "limit", None) or DEFAULT_LIMIT) * each_s
        if isinstance(load, BallScrew) and load.from_catalog and (load.screw is None or load.screw.model is None):
            parts_s += _SCREW_SEARCH_S + _SCREWS_TRIED * segments * _PREPARING_A_SEGMENT_S
        return segments * _PREPARING_A_SEGMENT_S + parts_s + (_A_LONG_CYCLE_S if segments >= LONG_CYCLE else 0.0)


def expected_segments(load: Any) -> int:
    if isinstance(load, SegmentsLoad):
        return len(load.segments)
    by_angle = isinstance(load, Arm | SliderCrank)
    return sum(
        SEGMENTS_OF_A_CURVED_MOVE if by_angle or move.profile not in _STRAIGHT else _SEGMENTS_OF_A_MOVE
        for move in getattr(load, "moves", None) or filter(None, [getattr(load, "motion", None)])
    )
