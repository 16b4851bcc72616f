"""`/healthz` and `/readyz`, for a balancer or an orchestrator."""

import logging
from collections.abc import Iterator
from typing import Annotated, Literal

import duckdb
import msgspec
from litestar.exceptions import ServiceUnavailableException
from litestar.types import Receive, Scope, Send
from msgspec import Meta, Struct

from axisfit.api.operation import JSON, Content, Operation, reply
from axisfit.catalog.store import Catalog
from axisfit.version import VERSION

logger = logging.getLogger("axisfit")

NO_STORE = ((b"cache-control", b"no-store"),)


class Health(Struct, frozen=True):
    """The worker answers."""

    status: Literal["ok"]


class Readiness(Struct, frozen=True):
    """The worker has its catalog, and can query it."""

    status: Literal["ready"]
    version: Annotated[str, Meta(description="The version of axisfit.")]
    catalog_version: Annotated[str, Meta(description="A hash of the catalog's rows.")]


def operations(catalog: Catalog) -> Iterator[Operation]:
    alive = msgspec.json.encode(Health("ok"))
    ready = msgspec.json.encode(Readiness("ready", VERSION, catalog.version))

    async def health(scope: Scope, receive: Receive, send: Send) -> None:
        await reply(send, alive, b"application/json", 200, NO_STORE)

    async def readiness(scope: Scope, receive: Receive, send: Send) -> None:
        try:
            catalog.database.query("SELECT id FROM series")
        except duckdb.Error as error:
            logger.error("The catalog cannot be read: %s", error)
            raise ServiceUnavailableException("The catalog cannot be read. The log has the cause.") from None
        await reply(send, ready, b"application/json", 200, NO_STORE)

    yield Operation(
        method="GET",
        path="/healthz",
        id="health",
        tag="operations",
        summary="Whether the service is alive",
        handler=health,
        response={JSON: Content(Health)},
        public=True,
    )
    yield Operation(
        method="GET",
        path="/readyz",
        id="readiness",
        tag="operations",
        summary="Whether the service can take requests",
        handler=readiness,
        response={JSON: Content(Readiness)},
        errors=(503,),
        public=True,
    )
