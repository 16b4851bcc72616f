"""Request bodies, within their limits of size and time."""

import asyncio
from collections.abc import Callable
from time import monotonic
from typing import Self, TypeVar

from litestar.exceptions import ClientException

from axisfit.api.http.headers import Call, header
from axisfit.errors import MalformedError, TooLargeError

MIN_BYTES_PER_S = 1024

T = TypeVar("T")


class HungUpError(Exception):
    """The caller went away."""


async def read_body(request: Call, write: Callable[[bytes], object], limit: int, idle_s: float) -> None:
    """A caller has `idle_s` in hand, and earns time back, up to that much, by what it sends."""
    declared = int(header(request, b"content-length") or 0)
    if header(request, b"content-encoding").lower() not in ("", "identity"):
        raise MalformedError("", "Send the body as it is, without a Content-Encoding.")
    size, deadline = 0, monotonic() + idle_s
    while max(size, declared) <= limit:
        try:
            async with asyncio.timeout(deadline - monotonic()):
                message = await request.receive()
        except TimeoutError:
            raise ClientException("The body came too slowly.", status_code=408) from None
        if message["type"] != "http.request":
            raise HungUpError
        size += len(message["body"])
        write(message["body"])
        if not message.get("more_body") and size <= limit:
            if size < declared:
                raise HungUpError
            return
        deadline = min(deadline + len(message["body"]) / MIN_BYTES_PER_S, monotonic() + idle_s)
    raise TooLargeError("", f"The body is larger than the limit of {limit:,} bytes.")


class Caller:
    """While the block runs, notices that a caller whose body is read has gone away, and then calls `stop`."""

    def __init__(self, request: Call, stop: Callable[[], object] = lambda: None) -> None:
        self._request, self._stop, self.gone = request, stop, False

    def __enter__(self) -> Self:
        self._watcher = asyncio.create_task(self._watch())
        return self

    def __exit__(self, *_: object) -> None:
        self._watcher.cancel()

    async def run(self, work: Callable[[], T]) -> T:
        """In a thread. What fails once the caller has gone was stopped."""
        try:
            return await asyncio.to_thread(work)
        except Exception:
            if self.gone:
                raise HungUpError from None
            raise

    async def _watch(self) -> None:
        while (await self._request.receive())["type"] != "http.disconnect":
            await asyncio.sleep(0.05)
        self.gone = True
        self._stop()
