"""Calls from pages of other origins. Litestar's own CORS would refuse a preflight in plain text."""

from collections.abc import Iterable
from typing import Any

import msgspec
from litestar.types import ASGIApp, Receive, Scope, Send

from axisfit.api.operation import PROBLEM, header, reply
from axisfit.sizing.problem import problem

_VARY = (b"vary", b"origin")
_EXPOSED = (b"access-control-expose-headers", b"ETag, X-Request-ID, X-Case-Count, Retry-After, Content-Disposition")
_PREFLIGHT = (
    (b"access-control-allow-methods", b"GET, HEAD, POST"),
    (b"access-control-allow-headers", b"Accept, Authorization, Content-Type, If-None-Match, X-API-Key, X-Request-ID"),
    (b"access-control-max-age", b"600"),
)
_REFUSAL = msgspec.json.encode(problem(403, "This origin is not among the service's `cors_origins`."))


def with_cors(app: ASGIApp, origins: Iterable[str]) -> ASGIApp:
    """A preflight is answered here, since a browser sends it without the API key."""
    allowed = {origin.lower().removesuffix("/") for origin in origins}

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        request: Any = scope
        if request["type"] != "http":
            await app(scope, receive, send)
            return
        origin = header(scope, b"origin")
        welcome = bool(origin) and (origin in allowed or "*" in allowed)
        added = [_VARY]
        if welcome:
            added += [(b"access-control-allow-origin", origin.encode("latin-1")), _EXPOSED]

        async def send_marked(message: Any) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *added]
            await send(message)

        if not (origin and request["method"] == "OPTIONS" and header(scope, b"access-control-request-method")):
            await app(scope, receive, send_marked)
        elif welcome:
            await send_marked({"type": "http.response.start", "status": 204, "headers": _PREFLIGHT})
            await send({"type": "http.response.body", "body": b"", "more_body": False})
        else:
            await reply(send_marked, _REFUSAL, PROBLEM.encode(), 403)

    return handler
