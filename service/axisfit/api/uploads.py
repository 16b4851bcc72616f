"""What the routes that take files need: the scratch folder, and a bound on the traces read at a time."""

from dataclasses import replace

from litestar.exceptions import ServiceUnavailableException
from litestar.types import Receive, Scope, Send

from axisfit.api.batch import RETRY_AFTER_S
from axisfit.api.operation import JSON, WORKBOOK, Operation, header
from axisfit.api.scratch import Scratch
from axisfit.api.traces import _TABLES


def with_traces_bounded(operation: Operation, limit: int) -> Operation:
    running = 0

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        nonlocal running
        if not _is_trace(scope):
            await operation.handler(scope, receive, send)
            return
        if running >= limit:
            detail = f"The limit of {limit} traces at a time is reached. Try again shortly."
            raise ServiceUnavailableException(detail, headers={"Retry-After": str(RETRY_AFTER_S)})
        running += 1
        try:
            await operation.handler(scope, receive, send)
        finally:
            running -= 1

    if JSON not in operation.request or WORKBOOK not in operation.request:
        return operation
    return replace(operation, handler=handler, errors=(*operation.errors, 503))


def with_scratch(operation: Operation, scratch: Scratch) -> Operation:
    takes_json = JSON in operation.request

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        if takes_json and not _is_trace(scope):
            await operation.handler(scope, receive, send)
            return
        with scratch.in_use():
            await operation.handler(scope, receive, send)

    return replace(operation, handler=handler) if WORKBOOK in operation.request else operation


def _is_trace(scope: Scope) -> bool:
    return header(scope, b"content-type").partition(";")[0].strip().lower() in _TABLES
