"""Optional API keys."""

from collections.abc import Iterable
from hashlib import sha256
from hmac import compare_digest

from litestar.exceptions import NotAuthorizedException
from litestar.types import Receive, Scope, Send

from axisfit.api.operation import Handler, header


def with_key(handle: Handler, keys: Iterable[str]) -> Handler:
    """The handler, for callers that send one of the keys. The others' bodies are never read."""
    digests = [_digest(key) for key in keys]

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        offered = _offered(scope)
        # Digests are of one length and all are compared, so the time taken tells nothing of any key.
        if not sum(compare_digest(given, known) for given in map(_digest, offered) for known in digests):
            detail = "The API key is not known." if offered else "Send an API key, as X-API-Key or as a Bearer token."
            raise NotAuthorizedException(detail, headers={"WWW-Authenticate": 'Bearer realm="axisfit"'})
        await handle(scope, receive, send)

    return handler


def _offered(scope: Scope) -> list[str]:
    scheme, _, token = header(scope, b"authorization").partition(" ")
    return [key for key in (header(scope, b"x-api-key"), token.strip() if scheme.lower() == "bearer" else "") if key]


def _digest(key: str) -> bytes:
    return sha256(key.encode()).digest()
