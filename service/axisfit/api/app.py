"""Builds the application from its routes, its middleware and the state that they share."""

import asyncio
import logging
import sys
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager

from litestar import Litestar
from litestar.datastructures import State
from litestar.types import ASGIApp

from axisfit.api.http.access import key_guard
from axisfit.api.http.body import drop_stalled_callers
from axisfit.api.http.cors import cors_config, varying_by_origin
from axisfit.api.http.problems import as_problem
from axisfit.api.http.shortcut import with_shortcuts
from axisfit.api.lanes import Lanes
from axisfit.api.process.logs import Log
from axisfit.api.process.metrics import Metrics
from axisfit.api.process.observing import observed
from axisfit.api.routes import ROUTERS
from axisfit.api.service import Service
from axisfit.api.settings import Settings, all_keys
from axisfit.api.uploads import Uploads
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from axisfit.version import code_version

logger = logging.getLogger("axisfit")

_SWITCH_INTERVAL_S = 0.0002
"""How long a calculating thread may keep the interpreter from the event loop. Python's own 5 ms, met several times in
one request, would make every other caller wait."""


def create_app(settings: Settings | None = None, log: Log | None = None, prefix: str = "axisfit-") -> ASGIApp:
    """The ASGI application. Without a `log`, no request is logged. Each upload's folder is named with `prefix`."""
    settings = settings or Settings()
    catalog, keys = open_catalog(settings.catalog), all_keys(settings)
    service = Service(
        settings,
        Engine(catalog),
        f'"{catalog.version}-{code_version()}"',
        Metrics(catalog.version),
        Lanes(settings.max_slow, settings.deadline_s),
        batches=Uploads("batches", settings.max_batches, settings, prefix),
        traces=Uploads("traces", settings.max_traces, settings, prefix),
    )
    if log is not None:
        log.on_drop = service.metrics.dropped_log_lines.inc

    @asynccontextmanager
    async def lifespan(app: Litestar) -> AsyncIterator[None]:
        sys.setswitchinterval(_SWITCH_INTERVAL_S)
        threads = settings.max_batches + settings.max_traces
        asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(threads))
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        logger.info("Serving http://%s:%d", host, settings.port, extra={"catalog_version": catalog.version})
        watch = asyncio.create_task(drop_stalled_callers())
        yield
        while service.metrics.in_flight:  # Work may outlast its connection. The supervisor bounds the wait.
            await asyncio.sleep(0.01)
        watch.cancel()
        logger.info("Stopped.")
        if log is not None:
            log.finish()

    app = Litestar(
        ROUTERS,
        state=State({"service": service}, deep_copy=False),
        guards=[key_guard(keys)] if keys else [],
        cors_config=cors_config(settings.cors_origins) if settings.cors_origins else None,
        exception_handlers={Exception: as_problem},
        lifespan=[lifespan],
        openapi_config=None,  # Litestar's schemas lose discriminators and bounds.
        logging_config=None,
    )
    served = with_shortcuts(app)
    if settings.cors_origins:
        served = varying_by_origin(served)
    return observed(served, service.metrics, log, settings.batch_idle_s)
