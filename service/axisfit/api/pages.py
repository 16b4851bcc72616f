"""The pages for people: the API's documentation, and the files they need. Nothing comes from another host."""

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from litestar.types import Receive, Scope, Send

from axisfit.api.operation import Headers, Operation, reply

WEB = Path(__file__).parent.parent / "web"

_MEDIA_TYPES = {
    ".html": b"text/html; charset=utf-8",
    ".js": b"text/javascript; charset=utf-8",
    ".css": b"text/css; charset=utf-8",
    ".json": b"application/json",
    ".svg": b"image/svg+xml",
}
_LOCKED = b"default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "


def _page_headers(policy: bytes) -> Headers:
    return (
        (b"content-security-policy", _LOCKED + policy),
        (b"x-frame-options", b"DENY"),
        (b"referrer-policy", b"no-referrer"),
        (b"cache-control", b"no-cache"),
    )


SHEET_HEADERS = (*_page_headers(b"style-src 'unsafe-inline'; img-src data:"), (b"vary", b"accept"))
PAGE_HEADERS = _page_headers(
    b"script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'"
)


def operations() -> Iterator[Operation]:
    yield _file("/", WEB / "index.html")
    yield _file("/docs", WEB / "docs.html")
    for path in sorted(WEB.iterdir()):
        if path.suffix in _MEDIA_TYPES and path.suffix != ".html":
            yield _file(f"/static/{path.name}", path)
    spec = find_spec("swagger_ui")
    if spec is not None and spec.origin is not None:
        for name in ("swagger-ui-bundle.js", "swagger-ui.css"):
            yield _file(f"/static/{name}", Path(spec.origin).with_name("static") / name)


def _file(route: str, path: Path) -> Operation:
    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        await reply(send, path.read_bytes(), _MEDIA_TYPES[path.suffix], 200, PAGE_HEADERS)

    return Operation(method="GET", path=route, handler=handler, public=True)
