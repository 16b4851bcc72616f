"""The application: every operation, routed by Litestar."""

import asyncio
import logging
import sys
from collections import defaultdict
from collections.abc import AsyncIterator, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from functools import cache
from typing import Any

import msgspec
from litestar import Litestar, asgi
from litestar.exceptions import MethodNotAllowedException
from litestar.handlers import ASGIRouteHandler
from litestar.types import ASGIApp, Receive, Scope, Send

from axisfit.api import batch, calculations, health, pages, parts, references
from axisfit.api.access import with_key
from axisfit.api.contract import contract
from axisfit.api.cors import with_cors
from axisfit.api.logs import Log
from axisfit.api.metrics import MEDIA_TYPE, Metrics
from axisfit.api.observing import observed
from axisfit.api.operation import Operation, reply
from axisfit.api.problems import as_problem
from axisfit.api.scratch import Scratch
from axisfit.api.settings import Settings, all_keys
from axisfit.api.stalls import Stalls
from axisfit.api.uploads import with_scratch, with_traces_bounded
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine

logger = logging.getLogger("axisfit")

_SPARE_THREADS = 4
"""For probes, sheets and long requests, when every batch and trace has its thread."""

_SWITCH_INTERVAL_S = 0.0002
"""How long a calculating thread may keep the interpreter from the event loop. Python's own 5 ms, met several times in
one request, would make every other caller wait."""


def operations(engine: Engine, settings: Settings) -> list[Operation]:
    return [
        *(with_traces_bounded(each, settings.max_traces) for each in calculations.operations(engine, settings)),
        *batch.operations(engine, settings),
        *parts.operations(engine.catalog),
        *references.operations(engine.catalog),
        *health.operations(engine.catalog),
        *pages.operations(),
    ]


def create_app(
    settings: Settings | None = None,
    metrics: Metrics | None = None,
    log: Log | None = None,
    scratch: Scratch | None = None,
) -> ASGIApp:
    """A worker of `axisfit serve` passes all four. Otherwise the application counts alone, and logs no requests."""
    settings, metrics = settings or Settings(), metrics or Metrics()
    scratch, stalls, keys = scratch or Scratch(settings.scratch), Stalls(settings.batch_idle_s), all_keys(settings)
    catalog = open_catalog(settings.catalog)
    # With no folder of their own to go to, uploads follow `scratch` as every other temporary file does.
    served = operations(Engine(catalog), msgspec.structs.replace(settings, scratch=None))
    served += [_contract_operation(served), _metrics_operation(metrics, catalog.version)]
    metrics.name_routes(map(_label, served))
    app = Litestar(
        [_route(with_scratch(operation, scratch), keys, stalls) for operation in served],
        exception_handlers={Exception: as_problem},
        lifespan=[_lifespan(settings, metrics, log, catalog.version)],
        openapi_config=None,
        logging_config=None,
    )
    _share_path_parameters(app.asgi_router.root_route_map_node)
    return observed(with_cors(app, settings.cors_origins) if settings.cors_origins else app, metrics, log)


def _share_path_parameters(node: Any) -> None:
    """Litestar 2.25 files an ASGI route's path parameters under "asgi", and then looks them up by HTTP method."""
    if node.is_asgi:
        parameters = node.path_parameters["asgi"]
        node.path_parameters = defaultdict(lambda: parameters)
    for child in node.children.values():
        _share_path_parameters(child)


def _lifespan(settings: Settings, metrics: Metrics, log: Log | None, catalog_version: str) -> Any:
    @asynccontextmanager
    async def lifespan(app: Litestar) -> AsyncIterator[None]:
        sys.setswitchinterval(_SWITCH_INTERVAL_S)
        threads = settings.max_batches + settings.max_traces + _SPARE_THREADS
        asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(threads))
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        logger.info("Serving http://%s:%d", host, settings.port, extra={"catalog_version": catalog_version})
        yield
        while metrics.in_flight:  # Work may outlast its connection. The supervisor bounds the wait.
            await asyncio.sleep(0.01)
        logger.info("Stopped.")
        if log is not None:
            log.finish()

    return lifespan


def contract_json(served: Iterable[Operation]) -> bytes:
    return msgspec.json.format(msgspec.json.encode(contract(served)), indent=1) + b"\n"


def _contract_operation(served: list[Operation]) -> Operation:
    document = cache(lambda: contract_json(served))

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        await reply(send, document(), b"application/json")

    return Operation(method="GET", path="/openapi.json", handler=handler, public=True)


def _metrics_operation(metrics: Metrics, catalog_version: str) -> Operation:
    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        await reply(send, metrics.exposition(catalog_version), MEDIA_TYPE, 200, health.NO_STORE)

    return Operation(method="GET", path="/metrics", handler=handler)


def _label(operation: Operation) -> str:
    return "/static/{file}" if operation.path.startswith("/static/") else operation.path


def _route(operation: Operation, keys: tuple[str, ...], stalls: Stalls) -> ASGIRouteHandler:
    """Handlers are plain ASGI functions: they decode strictly themselves, and skip Litestar's costlier layers."""
    methods = ("GET", "HEAD") if operation.method == "GET" else ("POST",)
    handle = with_key(operation.handler, keys) if keys and not operation.public else operation.handler
    label, has_body = _label(operation), operation.method == "POST"

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        request: Any = scope
        request["route"] = label
        if request.get("method") not in methods:
            raise MethodNotAllowedException(f"Use {operation.method} here.", headers={"Allow": ", ".join(methods)})
        await handle(scope, stalls.guard(receive) if has_body else receive, send)

    return asgi(operation.path.replace("}", ":str}"), copy_scope=False)(handler)
