"""A request's headers: what was sent, and what the caller wants back."""

from functools import lru_cache
from typing import Any

from litestar import Request
from litestar.datastructures import Accept

from axisfit.errors import MalformedError

Call = Request[Any, Any, Any]


def header(request: Call, name: bytes) -> str:
    """By its lower-case name, or an empty text. `request.headers` would first decode them all."""
    for key, value in request.scope["headers"]:
        if key == name:
            return value.decode("latin-1")
    return ""


def upload_type(request: Call) -> tuple[str, str | None]:
    """The body's media type in lower case, and its `charset`. A form's boundary lines would be read as rows."""
    media_type, options = request.content_type
    media_type = media_type.strip().lower()
    if media_type == "multipart/form-data":
        raise MalformedError("", "Send the file itself as the body, and not in a form: curl --data-binary @FILE.")
    return media_type, options.get("charset")


def preferred(request: Call, offered: tuple[str, ...]) -> str:
    """The offered type that `Accept` likes best. The first is the default."""
    return _preferred(header(request, b"accept")[:500], offered)


@lru_cache(maxsize=64)
def _preferred(accept: str, offered: tuple[str, ...]) -> str:
    try:
        best = Accept(accept.lower() or "*/*").best_match(list(offered), offered[0])
    except (ValueError, OverflowError):
        return offered[0]
    best = (best or "").partition(";")[0]
    return best if best in offered else offered[0]
