"""A JSON answer whose bytes are ready."""

from litestar.response.base import ASGIResponse
from litestar.types import Receive, Scope, Send


class JsonAnswer(ASGIResponse):
    """Litestar's own response would parse and merge its headers, which adds a tenth to the time of a look-up."""

    def __init__(self, body: bytes, *headers: tuple[bytes, bytes]) -> None:
        self.body = body
        self._headers = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body)), *headers]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await send({"type": "http.response.start", "status": 200, "headers": self._headers})
        await send({"type": "http.response.body", "body": self.body, "more_body": False})
