"""Lets the calculations of one lane take turns, so that a long one does not keep the others waiting.

Each calculation has a thread, and all but one of the threads are paused at a checkpoint. Calculations are sorted into
rounds by the processor time that they have had: up to 0.25 s, up to 0.5 s, up to 1 s, and so on. The lowest round goes
first, and within a round the calculation that came first. So a newcomer starts at once, however long the others are.
"""

import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter, thread_time
from typing import TypeVar

from axisfit.stopping import checkpoint, stoppable

T = TypeVar("T")

_FIRST_ROUND_S = 0.25
_TURN_S = 0.02
"""How long a calculation runs before it looks again whose turn it is."""

_PATIENCE_S = 0.5
"""If the running calculation meets no checkpoint for this long, a paused one takes a turn beside it."""

MAX_HELD_OBJECTS = 5_000_000
"""A paused calculation keeps its results so far. This many Python objects take about 300 MB."""

_SHORT_ROUNDS = 3
"""The rounds up to 1 s of work. So little work takes little memory."""


@dataclass(eq=False)
class _Calculation:
    round: int = 0


class Turns:
    def __init__(self) -> None:
        self._calculations: list[_Calculation] = []  # In the order of their arrival.
        self._changed = threading.Condition()
        self._running: _Calculation | None = None
        self._last_turn_at = 0.0
        self._objects_at_rest = sys.getallocatedblocks()

    def run(self, work: Callable[[], T], should_stop: Callable[[], bool]) -> T:
        """Like `stoppable`, but the work also pauses at its checkpoints while it is another's turn."""
        calculation, started_s, turn_ends_at = _Calculation(), thread_time(), 0.0

        def pause_or_stop() -> bool:
            nonlocal turn_ends_at
            if perf_counter() > turn_ends_at:
                calculation.round = int((thread_time() - started_s) / _FIRST_ROUND_S).bit_length()
                self._wait_for_turn(calculation, should_stop)
                turn_ends_at = perf_counter() + _TURN_S
            return should_stop()

        def work_in_turn() -> T:
            checkpoint()
            return work()

        with self._changed:
            self._calculations.append(calculation)
        try:
            return stoppable(work_in_turn, pause_or_stop)
        finally:
            with self._changed:
                self._calculations.remove(calculation)
                self._give_turn_away(calculation)

    def _wait_for_turn(self, calculation: _Calculation, should_stop: Callable[[], bool]) -> None:
        with self._changed:
            self._give_turn_away(calculation)
            while self._running is not calculation and not should_stop():
                if perf_counter() > self._last_turn_at + _PATIENCE_S and calculation is self._next(self._running):
                    self._running, self._last_turn_at = calculation, perf_counter()
                else:
                    self._changed.wait(0.1)

    def _give_turn_away(self, calculation: _Calculation) -> None:
        """If this calculation has the turn, or none has, choose who is next. That may be the same one again."""
        if self._running in (calculation, None):
            self._running, self._last_turn_at = self._next(), perf_counter()
            if self._running is not calculation:
                self._changed.notify_all()

    def _next(self, passed_over: _Calculation | None = None) -> _Calculation | None:
        """Whose turn it is. While memory is short, the oldest long calculation runs to its end and frees some."""
        candidates = [each for each in self._calculations if each is not passed_over]
        if len(candidates) > 1 and sys.getallocatedblocks() - self._objects_at_rest > MAX_HELD_OBJECTS:
            return min(candidates, key=lambda each: min(each.round, _SHORT_ROUNDS))
        return min(candidates, key=lambda each: each.round, default=None)
