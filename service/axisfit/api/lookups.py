"""What the look-up routes share: JSON with an ETag."""

from collections.abc import Callable

import msgspec
from litestar.types import Receive, Scope, Send

from axisfit.api.lanes import LISTS
from axisfit.api.operation import Handler, header, reply
from axisfit.version import code_version

_encode = msgspec.json.Encoder().encode


def lookup(catalog_version: str, find: Callable[[Scope], object], *, slow: bool = False) -> Handler:
    """A handler that answers with what `find` returns. A `slow` one runs in a thread.

    The same address gives the same bytes for as long as the catalog and the code stay the same.
    """
    tag = f'"{catalog_version}-{code_version()}"'
    headers = ((b"etag", tag.encode()), (b"cache-control", b"no-cache"))

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        found = await LISTS.run(find, scope) if slow else find(scope)
        known = header(scope, b"if-none-match")
        if known and (tag in known or known.strip() == "*"):
            await send({"type": "http.response.start", "status": 304, "headers": headers})
            await send({"type": "http.response.body", "body": b"", "more_body": False})
        else:
            await reply(send, _encode(found), b"application/json", 200, headers)

    return handler
