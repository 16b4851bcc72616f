"""An operation of the API. Its route and its entry in the contract both follow from this record."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from litestar.types import Receive, Scope, Send
from msgspec import Struct

JSON = "application/json"
PROBLEM = "application/problem+json"
HTML = "text/html"
CSV = "text/csv"
NDJSON = "application/x-ndjson"
WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Headers = Sequence[tuple[bytes, bytes]]
Handler = Callable[[Scope, Receive, Send], Awaitable[None]]


@dataclass(frozen=True)
class Content:
    """A body in one media type: a msgspec type, or else a JSON schema."""

    type: Any = None
    schema: Mapping[str, Any] | None = None
    examples: Mapping[str, Any] = field(default_factory=dict)


TEXT = Content(schema={"type": "string"})
BINARY = Content(schema={"type": "string", "format": "binary"})


@dataclass(frozen=True, kw_only=True)
class Operation:
    """`handler` is an ASGI function. One with no `id` is served but is no part of the contract.

    `path_examples` has a working value for each path parameter. `errors` are its statuses beyond those that any
    operation may give. A `public` one needs no API key. A `cached` one has an ETag.
    """

    method: Literal["GET", "POST"]
    path: str
    handler: Handler
    id: str | None = None
    tag: str = ""
    summary: str = ""
    description: str = ""
    query: type[Struct] | None = None
    path_examples: Mapping[str, str] = field(default_factory=dict)
    request: Mapping[str, Content] = field(default_factory=dict)
    response: Mapping[str, Content] = field(default_factory=dict)
    errors: tuple[int, ...] = ()
    public: bool = False
    cached: bool = False


async def reply(send: Send, body: bytes, media_type: bytes, status: int = 200, headers: Headers = ()) -> None:
    fields = [(b"content-type", media_type), (b"content-length", b"%d" % len(body)), *headers]
    await send({"type": "http.response.start", "status": status, "headers": fields})
    await send({"type": "http.response.body", "body": body, "more_body": False})


def header(scope: Scope, name: bytes) -> str:
    """A request header by its lower-case name, or an empty text."""
    for key, value in scope["headers"]:
        if key == name:
            return value.decode("latin-1")
    return ""
