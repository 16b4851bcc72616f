"""The middleware around every request. It adds the id, sees the answer out, and writes the log line and the metrics."""

import logging
import re
import secrets
from collections.abc import Awaitable
from datetime import UTC, datetime
from itertools import count
from time import perf_counter
from typing import Any
from urllib.parse import quote

from litestar.types import ASGIApp, Receive, Send

from axisfit.api.http.delivery import LARGE_ANSWER_BYTES, drain_request, send_large_answer
from axisfit.api.process.logs import Log, RequestLine
from axisfit.api.process.metrics import OTHER, Metrics

logger = logging.getLogger("axisfit")

_VALID_ID = re.compile(rb"[\w.:/+=@-]{1,128}").fullmatch
_NOSNIFF = (b"x-content-type-options", b"nosniff")
_LOGGED_LENGTH = 200


def observed(app: ASGIApp, metrics: Metrics, log: Log | None, idle_s: float) -> ASGIApp:
    """Wraps the whole application, because Litestar's own middleware sees no 404 and no preflight.

    No query, key or body is logged. An answer that the caller leaves unread for `idle_s` is cut off.
    """
    id_form, numbers = secrets.token_hex(8).encode() + b"-%x", count(1)
    lowest_logged_status = 0 if log is not None and log.level <= logging.INFO else 500

    async def handler(scope: Any, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await app(scope, receive, send)
            return
        started, status, method, path = perf_counter(), 500, scope["method"], scope["path"][:_LOGGED_LENGTH]
        if method == "HEAD":  # The server leaves the body out.
            scope["method"] = "GET"
        for name, request_id in scope["headers"]:
            if name == b"x-request-id" and _VALID_ID(request_id):
                break
        else:
            request_id = id_form % next(numbers)
        scope["request_id"] = id_text = request_id.decode()

        def send_answer(message: Any) -> Awaitable[None]:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], (b"x-request-id", request_id), _NOSNIFF]
                if method == "OPTIONS":
                    message["headers"] = [_allowing_head(*header) for header in message["headers"]]
                if status >= 400 and status != 408:  # After a 408 there is no use in waiting for more of the body.
                    return _send_refusal(scope, receive, send, message)
            elif len(message["body"]) > LARGE_ANSWER_BYTES and not message.get("more_body") and method != "HEAD":
                return send_large_answer(send, message["body"], idle_s)
            return send(message)

        metrics.begin()
        try:
            await app(scope, receive, send_answer)
        except Exception:
            status = 500
            logger.exception("A request failed after its answer had begun.", extra={"request_id": id_text})
        finally:
            seconds, route = perf_counter() - started, scope.get("path_template", OTHER)
            metrics.end(route, method, status, seconds)
            if log is not None and status >= lowest_logged_status:
                log.add(
                    RequestLine(
                        datetime.now(UTC),
                        "info" if status < 500 else "error",
                        "request",
                        id_text,
                        scope["client"][0],
                        method[:_LOGGED_LENGTH],
                        path if path.isascii() else quote(path),
                        route,
                        status,
                        int(seconds * 1e6) / 1000,
                    )
                )

    return handler


async def _send_refusal(scope: Any, receive: Receive, send: Send, start: Any) -> None:
    await drain_request(scope, receive)
    await send(start)


def _allowing_head(name: bytes, value: bytes) -> tuple[bytes, bytes]:
    """Litestar's `Allow` lacks HEAD, since a HEAD request reaches it as a GET."""
    return name, value.replace(b"GET", b"GET, HEAD") if name.lower() == b"allow" else value
