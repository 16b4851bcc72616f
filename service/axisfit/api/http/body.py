"""Request bodies, within their limits of size and time."""

import asyncio
from collections.abc import Callable
from time import monotonic
from typing import Any

from litestar.exceptions import ClientException

from axisfit.api.http.caller import HungUpError
from axisfit.api.http.headers import Call, header
from axisfit.errors import TooLargeError

MIN_BYTES_PER_S = 1024

_deadlines: dict[asyncio.Task[Any], float] = {}


async def drop_stalled_callers() -> None:
    """One watch over all bodies, since a timer for each would cost as much as the log line."""
    while True:
        await asyncio.sleep(0.5)
        for task, deadline in list(_deadlines.items()):
            if deadline < monotonic():
                del _deadlines[task]
                task.cancel()


async def read_body(request: Call, write: Callable[[bytes], object], limit: int, idle_s: float) -> None:
    """A caller has `idle_s` in hand, and earns time back, up to that much, by what it sends."""
    declared = int(header(request, b"content-length").partition(",")[0] or 0)
    if header(request, b"content-encoding").lower() not in ("", "identity"):
        detail = "Send the body as it is, without a Content-Encoding."
        raise ClientException(detail, status_code=415, headers={"Accept-Encoding": "identity"})
    task: Any = asyncio.current_task()
    size, deadline = 0, monotonic() + idle_s
    while max(size, declared) <= limit:
        _deadlines[task] = deadline
        try:
            message = await request.receive()
        except asyncio.CancelledError:
            if task in _deadlines or task.uncancel():
                raise
            raise ClientException("The body came too slowly.", status_code=408) from None
        finally:
            _deadlines.pop(task, None)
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
