"""Request bodies, within their limits."""

import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from litestar.types import Receive, Scope

from axisfit.api.operation import header
from axisfit.errors import MalformedError, TooLargeError


class HungUpError(Exception):
    """The caller went away."""


def _refuse_early(scope: Scope, limit: int) -> None:
    declared = header(scope, b"content-length")
    if declared.isdecimal() and int(declared[:30]) > limit:
        raise _too_large(limit)
    if header(scope, b"content-encoding").lower() not in ("", "identity"):
        raise MalformedError("", "Send the body as it is, without a Content-Encoding.")


def _too_large(limit: int) -> TooLargeError:
    return TooLargeError("", f"The body is larger than the limit of {limit:,} bytes.")


async def read_body(scope: Scope, receive: Receive, limit: int) -> bytes:
    _refuse_early(scope, limit)
    chunks, size = [], 0
    while True:
        message = await receive()
        if message["type"] != "http.request":
            raise HungUpError
        chunks.append(message["body"])
        size += len(message["body"])
        if size > limit:
            raise _too_large(limit)
        if not message.get("more_body"):
            return b"".join(chunks)


@asynccontextmanager
async def spooled(scope: Scope, receive: Receive, limit: int, folder: Path | None) -> AsyncIterator[Path]:
    """The whole body in a file, in a folder of its own that is gone when the block ends."""
    _refuse_early(scope, limit)
    with tempfile.TemporaryDirectory(prefix="axisfit-", dir=folder) as scratch:
        path, size, more = Path(scratch, "upload"), 0, True
        with path.open("wb") as file:
            while more:
                message = await receive()
                if message["type"] != "http.request":
                    raise HungUpError
                size += file.write(message["body"])
                if size > limit:
                    raise _too_large(limit)
                more = message.get("more_body", False)
        declared = header(scope, b"content-length")
        if declared.isdecimal() and size < int(declared):
            raise HungUpError
        yield path
