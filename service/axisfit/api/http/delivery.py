"""Sends the bodies of the two kinds of answer that the server alone would handle badly: refusals and large answers."""

import asyncio
from contextlib import suppress
from typing import Any

from litestar.types import Receive, Send

LARGE_ANSWER_BYTES = 512 * 1024
MAX_DRAINED_BYTES = 600 * 1024 * 1024
"""A little more than the largest upload that the default limit allows."""

_PIECE_BYTES = 64 * 1024
_MAX_DRAINING_S = 10
_DRAINING_IDLE_S = 1


async def send_piece(send: Send, piece: bytes, idle_s: float) -> None:
    """Send part of a body. Raises `TimeoutError` if the caller does not take it within `idle_s`."""
    async with asyncio.timeout(idle_s):
        await send({"type": "http.response.body", "body": piece, "more_body": True})


async def end_answer(send: Send) -> None:
    await send({"type": "http.response.body", "body": b"", "more_body": False})


async def send_large_answer(send: Send, body: bytes, idle_s: float) -> None:
    """Send a body as fast as the caller reads it, and cut it off if the caller stops reading.

    Given the whole body at once, the server would keep it in memory for as long as the connection stays open.
    """
    with suppress(TimeoutError):
        for start in range(0, len(body), _PIECE_BYTES):
            await send_piece(send, body[start : start + _PIECE_BYTES], idle_s)
        async with asyncio.timeout(idle_s):
            await end_answer(send)


async def drain_request(scope: Any, receive: Receive) -> None:
    """Read and throw away the rest of a refused request's body, within bounds of size and time.

    The server closes a connection whose body is unread. A caller that is still sending, as urllib and nginx are, would
    then see a broken pipe in place of the refusal.
    """
    headers = dict(scope["headers"])
    if scope.get("body_is_read") or (b"content-length" not in headers and b"transfer-encoding" not in headers):
        return
    if headers.get(b"expect", b"").lower() == b"100-continue" and not scope.get("body_is_begun"):
        return  # This caller asks before it sends its body, and reading would tell it to go ahead.
    if (declared := headers.get(b"content-length", b"")).isdigit() and int(declared) > MAX_DRAINED_BYTES:
        return
    drained = 0
    with suppress(TimeoutError):
        async with asyncio.timeout(_MAX_DRAINING_S):
            while drained <= MAX_DRAINED_BYTES:
                message: Any = await asyncio.wait_for(receive(), _DRAINING_IDLE_S)
                if not message.get("more_body"):
                    return
                drained += len(message["body"])
