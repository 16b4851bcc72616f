"""A request's headers: what was sent, and what the caller wants back."""

import re
from functools import lru_cache
from typing import Any

from litestar import Request

from axisfit.errors import MalformedError

Call = Request[Any, Any, Any]

_JAVAS_DEFAULT = "text/html,image/gif,image/jpeg,"
"""The start of the default `Accept` of Java's HttpURLConnection. A program that sends it does not want HTML."""

_QUALITY = re.compile(r";q=([0-9]*\.?[0-9]+)")


def header(request: Call, name: bytes) -> str:
    """The header of this lower-case name, with its lines joined. `request.headers` would first decode them all."""
    found = b""
    for key, value in request.scope["headers"]:
        if key == name:
            found = found + b"," + value if found else value
    return found.decode("latin-1")


def upload_type(request: Call) -> tuple[str, str | None]:
    """The body's media type in lower case, and its `charset`. A form is refused: its boundaries would read as rows."""
    media_type, options = request.content_type
    media_type = media_type.strip().lower()
    if media_type == "multipart/form-data":
        raise MalformedError("", "Send the file itself as the body, and not in a form: curl --data-binary @FILE.")
    return media_type, options.get("charset")


def preferred(request: Call, offered: tuple[str, ...]) -> str:
    """The offered media type that the `Accept` header ranks highest. The first one is the default."""
    scope: Any = request.scope
    scope["varies_by_accept"] = True
    return _preferred(header(request, b"accept")[:2000], offered)


@lru_cache(maxsize=64)
def _preferred(accept: str, offered: tuple[str, ...]) -> str:
    """By RFC 9110, the closest range gives a type its quality. Litestar's `Accept` would choose one with q=0."""
    accept = "".join(accept.lower().split()).removeprefix(_JAVAS_DEFAULT)
    ranges: dict[str, tuple[float, int]] = {}
    for place, entry in enumerate(accept.split(",")):
        quality = _QUALITY.search(entry)
        ranges.setdefault(entry.partition(";")[0], (float(quality[1]) if quality else 1.0, place))

    def rank(media_type: str) -> tuple[float, ...]:
        for looseness, name in enumerate((media_type, media_type.partition("/")[0] + "/*", "*/*")):
            if name in ranges:
                quality, place = ranges[name]
                return (quality, -looseness, -place) if quality else (0,)
        return (0,)

    return max(offered, key=rank)
