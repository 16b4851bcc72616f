"""Chooses where a calculation runs, by its estimated cost, so that slow work does not hold up quick work.

The cheapest work runs on the event loop. The rest runs in one of three lanes. A lane runs one calculation at any
moment, since more would only share the same interpreter, and in the two slower lanes the calculations take turns.
Work that takes far longer than its estimate is stopped, and starts again in the next lane.
"""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from math import inf
from typing import TypeVar

from axisfit.api.http.caller import Caller, HungUpError
from axisfit.api.http.headers import Call
from axisfit.api.http.problems import busy
from axisfit.api.turns import Turns
from axisfit.stopping import Stopped, stoppable, within_deadline, work_timer

ON_THE_LOOP_S = 0.002

_OVERRUN = 4
"""Work is stopped once it has taken this many times the largest estimate that its lane accepts."""

T = TypeVar("T")


class Lane:
    """Runs work that is estimated at up to `max_cost_s`.

    It holds at most `capacity` calculations. Of those, `threads` take turns, and the rest wait to begin.
    """

    def __init__(self, name: str, max_cost_s: float, capacity: int, threads: int) -> None:
        self.name, self.max_cost_s, self.max_work_s = name, max_cost_s, _OVERRUN * max_cost_s
        self._capacity, self._held = capacity, 0
        self._threads, self._free_threads = ThreadPoolExecutor(threads, name), asyncio.Semaphore(threads)
        self._turns = Turns()

    @property
    def is_full(self) -> bool:
        return self._held >= self._capacity

    async def run(self, work: Callable[[], T], caller: Caller) -> T:
        if self.is_full:
            raise busy(f"The limit of {self._capacity} {self.name} requests at a time is reached.")
        self._held += 1
        try:
            async with self._free_threads:
                return await asyncio.get_running_loop().run_in_executor(self._threads, self._in_thread, work, caller)
        finally:
            self._held -= 1

    def _in_thread(self, work: Callable[[], T], caller: Caller) -> T:
        is_overdue = work_timer(self.max_work_s)
        return self._turns.run(work, lambda: caller.gone or is_overdue())


class Lanes:
    """The lanes of one worker. `deadline_s` is the most processor time that one calculation may take."""

    def __init__(self, max_slow: int, deadline_s: float = inf) -> None:
        self._quick = Lane("quick", 0.03, capacity=64 * max_slow, threads=1)
        # As many slow requests as are allowed may pass through here with a low estimate. One thread is then left.
        self._long = Lane("long", 0.5, capacity=8 * max_slow, threads=max_slow + 1)
        self._slow = Lane("slow", inf, capacity=max_slow, threads=max_slow)
        self._deadline_s = deadline_s

    async def run(self, request: Call, work: Callable[[], T], cost_s: float) -> T:
        """What `work` returns. It must change nothing, since it may be begun more than once."""
        if cost_s <= ON_THE_LOOP_S:
            try:
                return stoppable(work, work_timer(_OVERRUN * ON_THE_LOOP_S))
            except Stopped:
                pass
        if self._slow.is_full and cost_s <= self._long.max_work_s:
            cost_s = min(cost_s, self._long.max_cost_s)  # It may well end in the long lane, which beats a refusal.
        work = partial(within_deadline, work, self._deadline_s)
        with Caller(request) as caller:
            for lane in (self._quick, self._long, self._slow):
                if cost_s <= lane.max_cost_s and not caller.gone:
                    with suppress(Stopped):
                        return await caller.awaited(lane.run(work, caller))
        raise HungUpError
