"""Notices when a caller hangs up, so that its work can be stopped."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any, Self, TypeVar

from axisfit.api.http.headers import Call
from axisfit.stopping import Stopped, stoppable

T = TypeVar("T")


class HungUpError(Exception):
    """The caller went away."""


class Caller:
    """Watches the connection while its `with` block runs. If the caller hangs up, it sets `gone` and calls `stop`.

    The request's body must have been read before.
    """

    def __init__(self, request: Call, stop: Callable[[], object] = lambda: None) -> None:
        self._request, self._stop, self.gone = request, stop, False

    def __enter__(self) -> Self:
        self._watcher = asyncio.create_task(self._watch())
        return self

    def __exit__(self, *_: object) -> None:
        self._watcher.cancel()

    async def awaited(self, coroutine: Coroutine[Any, Any, T]) -> T:
        """The coroutine's result. If the caller hangs up, the coroutine is cancelled at once."""
        task = asyncio.create_task(coroutine)
        await asyncio.wait((task, self._watcher), return_when=asyncio.FIRST_COMPLETED)
        if task.cancel():
            raise HungUpError
        return task.result()

    async def in_thread(self, work: Callable[[], T]) -> T:
        """Run `work` in a thread. If the caller hangs up, wait until the work has stopped and closed its files."""
        try:
            return await asyncio.to_thread(stoppable, work, lambda: self.gone)
        except (Exception, Stopped):
            if self.gone:
                raise HungUpError from None
            raise

    async def _watch(self) -> None:
        while (await self._request.receive())["type"] != "http.disconnect":
            await asyncio.sleep(0.05)
        self.gone = True
        self._stop()
