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
    """Cancel the reading of each body that is overdue. One task for all is cheaper than a timer for each."""
    while True:
        await asyncio.sleep(0.5)
        for task, deadline in list(_deadlines.items()):
            if deadline < monotonic():
                del _deadlines[task]
                task.cancel()


async def read_body(request: Call, write: Callable[[bytes], object], limit: int, idle_s: float) -> None:
    """Pass the body to `write`, piece by piece. A body that is larger than `limit` or too slow is refused.

    The caller starts with `idle_s` seconds to spend. Each KiB that it sends gives one second back, up to `idle_s`.
    """
    declared = int(header(request, b"content-length").partition(",")[0] or 0)
    if header(request, b"content-encoding").lower() not in ("", "identity"):
        detail = "Send the body as it is, without a Content-Encoding."
        raise ClientException(detail, status_code=415, headers={"Accept-Encoding": "identity"})
    task: Any = asyncio.current_task()
    scope: Any = request.scope
    size, deadline = 0, monotonic() + idle_s
    while max(size, declared) <= limit:
        _deadlines[task] = deadline
        scope["body_is_begun"] = True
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
        scope["body_is_read"] = not message.get("more_body")
        write(message["body"])
        if scope["body_is_read"] and size <= limit:
            if size < declared:
                raise HungUpError
            return
        deadline = min(deadline + len(message["body"]) / MIN_BYTES_PER_S, monotonic() + idle_s)
    raise TooLargeError("", f"The body is larger than the limit of {limit:,} bytes.")
