"""The pages for people: the configurator, the API's documentation and their files. Nothing comes from another host."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from litestar import Response, Router, get
from litestar.exceptions import NotFoundException
from litestar.response import Redirect

from axisfit.api.contract import contract_json
from axisfit.api.http.headers import Call

WEB = Path(__file__).parents[2] / "web"

_MEDIA_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
_LOCKED = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "


def _page_headers(policy: str) -> dict[str, str]:
    return {
        "content-security-policy": _LOCKED + policy,
        "x-frame-options": "DENY",
        "referrer-policy": "no-referrer",
        "cache-control": "no-cache",
    }


SHEET_HEADERS = _page_headers("style-src 'unsafe-inline'; img-src data:") | {"vary": "accept"}
PAGE_HEADERS = _page_headers(
    "script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'"
)


@get("/")
async def configurator() -> Response[bytes]:
    return _file(WEB / "index.html")


@get("/docs")
async def docs(request: Call) -> Response[bytes]:
    if request.scope["raw_path"].partition(b"?")[0].endswith(b"/"):
        return Redirect("../docs")  # The page's links are relative, so that it works behind a path prefix.
    return _file(WEB / "docs.html")


@get("/openapi.json")
async def openapi(request: Call) -> Response[bytes]:
    return Response(contract_json(request.app))


@get("/static/{file:path}")
async def static(request: Call) -> Response[bytes]:
    if (path := _static_files().get(request.path_params["file"])) is None:
        raise NotFoundException
    return _file(path)


@cache
def _static_files() -> dict[str, Path]:
    served = (path for path in WEB.rglob("*") if path.suffix in _MEDIA_TYPES and path.suffix != ".html")
    files = {f"/{path.relative_to(WEB).as_posix()}": path for path in served}
    spec = find_spec("swagger_ui")
    if spec is not None and spec.origin is not None:
        for name in ("swagger-ui-bundle.js", "swagger-ui.css"):
            files[f"/{name}"] = Path(spec.origin).with_name("static") / name
    return files


def _file(path: Path) -> Response[bytes]:
    return Response(path.read_bytes(), media_type=_MEDIA_TYPES[path.suffix], headers=PAGE_HEADERS)


router = Router("/", route_handlers=[configurator, docs, openapi, static], opt={"public": True})
