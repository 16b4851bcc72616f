"""Where work runs, by its cost, so that slow work holds up no quick work.

The cheapest runs on the event loop. The rest has three lanes, each with one thread: more would share the same
interpreter. Work that far outruns its estimate is stopped, and starts again in the next lane.
"""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from math import inf
from time import perf_counter, thread_time
from typing import TypeVar

from axisfit.api.http.caller import Caller, HungUpError
from axisfit.api.http.headers import Call
from axisfit.api.http.problems import busy
from axisfit.stopping import Stopped, stoppable

ON_THE_LOOP_S = 0.002

_OVERRUN = 4
"""How many times its lane's cost a piece of work may take there."""

T = TypeVar("T")


class Lane:
    """Runs work that costs up to `most_s`, one piece after another. It has `room` for so many, the running one too."""

    def __init__(self, name: str, most_s: float, room: int) -> None:
        self.name, self.most_s, self._room, self._taken = name, most_s, room, 0
        self._thread, self._turn = ThreadPoolExecutor(1, name), asyncio.Lock()

    async def run(self, work: Callable[[], T], caller: Caller) -> T:
        if self._taken >= self._room:
            raise busy(f"The limit of {self._room} {self.name} requests at a time is reached.")
        self._taken += 1
        try:
            async with self._turn:
                return await asyncio.get_running_loop().run_in_executor(self._thread, self._timed, work, caller)
        finally:
            self._taken -= 1

    def _timed(self, work: Callable[[], T], caller: Caller) -> T:
        overdue = _timer(_OVERRUN * self.most_s)
        return stoppable(work, lambda: caller.gone or overdue())


class Lanes:
    def __init__(self, max_slow: int) -> None:
        self._lanes = Lane("quick", 0.03, 64 * max_slow), Lane("long", 0.5, 8 * max_slow), Lane("slow", inf, max_slow)

    async def run(self, request: Call, work: Callable[[], T], cost_s: float) -> T:
        """`work` must change nothing, since it may be begun more than once."""
        if cost_s <= ON_THE_LOOP_S:
            try:
                return stoppable(work, _timer(_OVERRUN * ON_THE_LOOP_S))
            except Stopped:
                pass
        with Caller(request) as caller:
            for lane in self._lanes:
                if cost_s <= lane.most_s and not caller.gone:
                    with suppress(Stopped):
                        return await caller.awaited(lane.run(work, caller))
        raise HungUpError


def _timer(seconds: float) -> Callable[[], bool]:
    """Whether this thread has since worked that long. The wall clock is only the cheaper one to read."""
    due, own_due = perf_counter() + seconds, thread_time() + seconds
    return lambda: perf_counter() > due and thread_time() > own_due
