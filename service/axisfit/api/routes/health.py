"""`/healthz`, `/readyz` and `/metrics`, for a balancer, an orchestrator or Prometheus."""

import logging
from typing import Annotated, Literal

import duckdb
from litestar import Response, Router, get
from litestar.datastructures import CacheControlHeader
from litestar.exceptions import ServiceUnavailableException
from msgspec import Meta, Struct

from axisfit.api.http.headers import Call
from axisfit.api.http.lookups import catalog_of
from axisfit.api.operation import JSON, Content, Operation
from axisfit.api.service import service_of
from axisfit.version import VERSION

logger = logging.getLogger("axisfit")


class Health(Struct, frozen=True):
    """The worker answers."""

    status: Literal["ok"]


class Readiness(Struct, frozen=True):
    """The worker has its catalog, and can query it."""

    status: Literal["ready"]
    version: Annotated[str, Meta(description="The version of axisfit.")]
    catalog_version: Annotated[str, Meta(description="A hash of the catalog's rows.")]


@get(
    "/healthz",
    operation_id="health",
    summary="Whether the service is alive",
    contract=Operation(response={JSON: Content(Health)}),
    public=True,
)
async def health() -> Health:
    return Health("ok")


@get(
    "/readyz",
    operation_id="readiness",
    summary="Whether the service can take requests",
    contract=Operation(response={JSON: Content(Readiness)}, errors=(503,)),
    public=True,
)
async def readiness(request: Call) -> Readiness:
    catalog = catalog_of(request)
    try:
        catalog.database.query("SELECT id FROM series")
    except duckdb.Error as error:
        logger.error("The catalog cannot be read: %s", error)
        raise ServiceUnavailableException("The catalog cannot be read. The log has the cause.") from None
    return Readiness("ready", VERSION, catalog.version)


@get("/metrics", media_type="text/plain; version=0.0.4")
async def metrics(request: Call) -> Response[bytes]:
    return Response(service_of(request).metrics.exposition())


router = Router(
    "/",
    route_handlers=[health, readiness, metrics],
    tags=["operations"],
    cache_control=CacheControlHeader(no_store=True),
)
