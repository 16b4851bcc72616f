"""Media types: what was sent, and what the caller wants back."""

from email.message import Message
from functools import lru_cache

from litestar.datastructures import Accept
from litestar.types import Scope

from axisfit.api.operation import header
from axisfit.errors import MalformedError


def content_type(scope: Scope) -> tuple[str, str | None]:
    """The body's media type in lower case, and its `charset` if it names one."""
    value = header(scope, b"content-type")
    if ";" not in value:
        return value.strip().lower(), None
    message = Message()
    message["content-type"] = value
    charset = message.get_param("charset")
    return value.partition(";")[0].strip().lower(), charset if isinstance(charset, str) else None


def refuse_form(media_type: str) -> None:
    """A form's boundary lines would be read as rows of the file."""
    if media_type == "multipart/form-data":
        raise MalformedError("", "Send the file itself as the body, and not in a form: curl --data-binary @FILE.")


def preferred(scope: Scope, offered: tuple[str, ...]) -> str:
    """The offered type that `Accept` likes best. The first is the default."""
    return _preferred(header(scope, b"accept")[:500], offered)


@lru_cache(maxsize=64)
def _preferred(accept: str, offered: tuple[str, ...]) -> str:
    try:
        best = Accept(accept.lower() or "*/*").best_match(list(offered), offered[0])
    except (ValueError, OverflowError):
        return offered[0]
    best = (best or "").partition(";")[0]
    return best if best in offered else offered[0]
