"""Drops a caller whose body stops coming, or only trickles."""

import asyncio
from time import monotonic
from typing import Any

from litestar.exceptions import HTTPException
from litestar.types import Receive

MIN_BYTES_PER_S = 1024

_SWEEP_S = 0.5


class Stalls:
    """A caller has `idle_s` in hand, and earns time back, up to that much, by what it sends.

    One timer watches every request, since a timer for each would cost as much as the log and the metrics together.
    """

    def __init__(self, idle_s: float) -> None:
        self._idle_s = idle_s
        self._deadlines: dict[Any, float] = {}
        self._watched_loop: asyncio.AbstractEventLoop | None = None

    def guard(self, receive: Receive) -> Receive:
        deadline: float | None = monotonic() + self._idle_s

        async def receive_in_time() -> Any:
            nonlocal deadline
            if deadline is None:  # The body is whole, and this waits for a hang-up.
                return await receive()
            task: Any = asyncio.current_task()
            self._deadlines[task] = deadline
            if task.get_loop() is not self._watched_loop:
                self._watch(task.get_loop())
            try:
                message: Any = await receive()
            except asyncio.CancelledError:
                if task in self._deadlines or task.uncancel():
                    raise
                raise HTTPException("The body came too slowly.", status_code=408) from None
            finally:
                self._deadlines.pop(task, None)
            if message.get("more_body"):
                deadline = min(deadline + len(message["body"]) / MIN_BYTES_PER_S, monotonic() + self._idle_s)
            else:
                deadline = None
            return message

        return receive_in_time

    def _watch(self, loop: asyncio.AbstractEventLoop) -> None:
        self._watched_loop = loop
        loop.call_later(_SWEEP_S, self._sweep, loop)

    def _sweep(self, loop: asyncio.AbstractEventLoop) -> None:
        now, self._watched_loop = monotonic(), None
        for task in [task for task, deadline in self._deadlines.items() if deadline < now]:
            del self._deadlines[task]
            task.cancel()
        if self._deadlines:
            self._watch(loop)
