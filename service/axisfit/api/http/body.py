"""Request bodies, within their limits of size and time."""

import asyncio
from collections.abc import Callable
from time import monotonic

from litestar.exceptions import ClientException

from axisfit.api.http.caller import HungUpError
from axisfit.api.http.headers import Call, header
from axisfit.errors import TooLargeError

MIN_BYTES_PER_S = 1024


async def read_body(request: Call, write: Callable[[bytes], object], limit: int, idle_s: float) -> None:
    """A caller has `idle_s` in hand, and earns time back, up to that much, by what it sends."""
    declared = int(header(request, b"content-length").partition(",")[0] or 0)
    if header(request, b"content-encoding").lower() not in ("", "identity"):
        detail = "Send the body as it is, without a Content-Encoding."
        raise ClientException(detail, status_code=415, headers={"Accept-Encoding": "identity"})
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
