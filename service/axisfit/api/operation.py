"""What the contract says of a route beyond Litestar's own id, tags and summary."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from msgspec import Struct

JSON = "application/json"
PROBLEM = "application/problem+json"
HTML = "text/html"
CSV = "text/csv"
NDJSON = "application/x-ndjson"
WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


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
    """A handler's `contract` option. A handler without one is served, but is no part of the contract.

    `path_examples` has a working value for each path parameter. `errors` are its statuses beyond those that any
    operation may give. A `cached` one has an ETag. `elsewhere` says when it redirects.
    """

    response: Mapping[str, Content]
    request: Mapping[str, Content] = field(default_factory=dict)
    query: type[Struct] | None = None
    path_examples: Mapping[str, str] = field(default_factory=dict)
    errors: tuple[int, ...] = ()
    cached: bool = False
    elsewhere: str | None = None
