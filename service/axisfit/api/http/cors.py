"""Lets pages of other origins call the service."""

from collections.abc import Awaitable
from typing import Any

from litestar.config.cors import CORSConfig
from litestar.types import ASGIApp, Receive, Send


def cors_config(origins: tuple[str, ...]) -> CORSConfig:
    return CORSConfig(
        allow_origins=[origin.lower().removesuffix("/") for origin in origins],
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["Accept", "Authorization", "Content-Type", "If-None-Match", "X-API-Key", "X-Request-ID"],
        expose_headers=["ETag", "X-Request-ID", "X-Case-Count", "Retry-After", "Content-Disposition"],
    )


def varying_by_origin(app: ASGIApp) -> ASGIApp:
    """Give every answer `Vary: Origin`, so that a cache never serves one origin the answer that another got.

    Litestar sets that header only for an origin that it allows, and then overwrites `Vary: accept` with it.
    """

    async def handler(scope: Any, receive: Receive, send: Send) -> None:
        def send_with_vary(message: Any) -> Awaitable[None]:
            if message["type"] == "http.response.start":
                others = [header for header in message["headers"] if header[0].lower() != b"vary"]
                vary = b"accept, Origin" if scope.get("varies_by_accept") else b"Origin"
                message["headers"] = [*others, (b"vary", vary)]
            return send(message)

        await app(scope, receive, send_with_vary)

    return handler
