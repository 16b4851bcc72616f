"""What the look-up routes share: JSON with an ETag."""

from typing import Any

import msgspec
from litestar.response.base import ASGIResponse

from axisfit.api.http.headers import Call, header
from axisfit.api.http.json_answer import JsonAnswer
from axisfit.api.operation import JSON, Content, Operation
from axisfit.api.service import service_of
from axisfit.catalog.store import Catalog

_encode = msgspec.json.Encoder().encode


def lookup(result: Any, **terms: Any) -> Operation:
    """The contract of a route that answers by `tagged`."""
    return Operation(response={JSON: Content(result)}, cached=True, **terms)


def catalog_of(request: Call) -> Catalog:
    return service_of(request).engine.catalog


def tagged(request: Call, found: object) -> ASGIResponse:
    """`found` as JSON with an ETag, or a 304 if the caller has it. The tag changes with the catalog or the code."""
    tag = service_of(request).etag
    known = header(request, b"if-none-match")
    if tag in known or known.strip() == "*":
        return ASGIResponse(status_code=304, headers={"etag": tag, "cache-control": "no-cache"})
    return JsonAnswer(_encode(found), (b"etag", tag.encode()), (b"cache-control", b"no-cache"))
