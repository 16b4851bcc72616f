"""The application: every operation, routed by Litestar."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any

import msgspec
from litestar import Litestar, asgi
from litestar.exceptions import MethodNotAllowedException
from litestar.handlers import ASGIRouteHandler
from litestar.types import Receive, Scope, Send

from axisfit.api import batch, calculations, pages, parts, references
from axisfit.api.contract import contract
from axisfit.api.operation import Operation, reply
from axisfit.api.problems import as_problem
from axisfit.api.settings import Settings
from axisfit.methods import open_catalog
from axisfit.sizing.engine import Engine


def operations(engine: Engine, settings: Settings) -> list[Operation]:
    return [
        *calculations.operations(engine, settings),
        *batch.operations(engine, settings),
        *parts.operations(engine.catalog),
        *references.operations(engine.catalog),
        *pages.operations(),
    ]


def create_app(settings: Settings | None = None) -> Litestar:
    settings = settings or Settings()
    served = operations(Engine(open_catalog(settings.catalog)), settings)
    app = Litestar(
        [_route(operation) for operation in (*served, _contract_operation(served))],
        exception_handlers={Exception: as_problem},
        openapi_config=None,
        logging_config=None,
    )
    _share_path_parameters(app.asgi_router.root_route_map_node)
    return app


def _share_path_parameters(node: Any) -> None:
    """Litestar 2.25 files an ASGI route's path parameters under "asgi", and then looks them up by HTTP method."""
    if node.is_asgi:
        parameters = node.path_parameters["asgi"]
        node.path_parameters = defaultdict(lambda: parameters)
    for child in node.children.values():
        _share_path_parameters(child)


def contract_json(served: Iterable[Operation]) -> bytes:
    return msgspec.json.format(msgspec.json.encode(contract(served)), indent=1) + b"\n"


def _contract_operation(served: list[Operation]) -> Operation:
    document = cache(lambda: contract_json(served))

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        await reply(send, document(), b"application/json")

    return Operation(method="GET", path="/openapi.json", handler=handler, public=True)


def _route(operation: Operation) -> ASGIRouteHandler:
    """Handlers are plain ASGI functions: they decode strictly themselves, and skip Litestar's costlier layers."""
    methods = ("GET", "HEAD") if operation.method == "GET" else ("POST",)
    handle = operation.handler

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        request: Any = scope
        if request.get("method") not in methods:
            raise MethodNotAllowedException(f"Use {operation.method} here.", headers={"Allow": ", ".join(methods)})
        await handle(scope, receive, send)

    return asgi(operation.path.replace("}", ":str}"), copy_scope=False)(handler)
