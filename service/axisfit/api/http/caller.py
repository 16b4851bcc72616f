"""Callers who hang up."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any, Self, TypeVar

from axisfit.api.http.headers import Call
from axisfit.stopping import Stopped, stoppable

T = TypeVar("T")


class HungUpError(Exception):
    """The caller went away."""


class Caller:
    """While the block runs, notices that a caller whose body is read has `gone`, and then calls `stop`."""

    def __init__(self, request: Call, stop: Callable[[], object] = lambda: None) -> None:
        self._request, self._stop, self.gone = request, stop, False

    def __enter__(self) -> Self:
        self._watcher = asyncio.create_task(self._watch())
        return self

    def __exit__(self, *_: object) -> None:
        self._watcher.cancel()

    async def awaited(self, coroutine: Coroutine[Any, Any, T]) -> T:
        """Its result. It is cancelled at once if the caller goes."""
        task = asyncio.create_task(coroutine)
        await asyncio.wait((task, self._watcher), return_when=asyncio.FIRST_COMPLETED)
        if task.cancel():
            raise HungUpError
        return task.result()

    async def in_thread(self, work: Callable[[], T]) -> T:
        """Its result. If the caller goes, this waits until `work` has stopped and let go of its files."""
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
