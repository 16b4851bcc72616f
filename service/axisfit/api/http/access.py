"""Optional API keys."""

from collections.abc import Iterable
from hashlib import sha256
from hmac import compare_digest
from typing import Any

from litestar.connection import ASGIConnection
from litestar.exceptions import NotAuthorizedException
from litestar.handlers import BaseRouteHandler
from litestar.types import Guard


def key_guard(keys: Iterable[str]) -> Guard:
    """A guard that refuses a caller who sends none of the keys. A `public` handler needs no key."""
    digests = [_digest(key) for key in keys]

    async def guard(connection: ASGIConnection[Any, Any, Any, Any], handler: BaseRouteHandler) -> None:
        if handler.opt.get("public"):
            return
        scheme, _, token = connection.headers.get("authorization", "").partition(" ")
        bearer = token.strip() if scheme.lower() == "bearer" else None
        offered = [key for key in (connection.headers.get("x-api-key"), bearer) if key]
        # Digests are of one length and all are compared, so the time taken tells nothing of any key.
        if not sum(compare_digest(given, known) for given in map(_digest, offered) for known in digests):
            detail = "The API key is not known." if offered else "Send an API key, as X-API-Key or as a Bearer token."
            raise NotAuthorizedException(detail, headers={"WWW-Authenticate": 'Bearer realm="axisfit"'})

    return guard


def _digest(key: str) -> bytes:
    return sha256(key.encode()).digest()
