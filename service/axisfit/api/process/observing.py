"""The one middleware around every request: its id, its log line and its metrics."""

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

from axisfit.api.process.logs import Log, RequestLine
from axisfit.api.process.metrics import OTHER, Metrics

logger = logging.getLogger("axisfit")

_SANE_ID = re.compile(rb"[\w.:/+=@-]{1,128}").fullmatch
_NOSNIFF = (b"x-content-type-options", b"nosniff")
_LOGGED_LENGTH = 200


def observed(app: ASGIApp, metrics: Metrics, log: Log | None) -> ASGIApp:
    """Outside Litestar, whose middleware sees no 404 and no preflight. No query, key or body is logged."""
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
            if name == b"x-request-id" and _SANE_ID(request_id):
                break
        else:
            request_id = id_form % next(numbers)
        scope["request_id"] = id_text = request_id.decode()

        def send_marked(message: Any) -> Awaitable[None]:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], (b"x-request-id", request_id), _NOSNIFF]
            return send(message)

        metrics.begin()
        try:
            await app(scope, receive, send_marked)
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
