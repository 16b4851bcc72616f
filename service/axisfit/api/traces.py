"""A recorded trace, sent to `/v1/load-cycle` as a table."""

import asyncio
import threading
from dataclasses import replace
from pathlib import Path

import msgspec
from litestar.types import Receive, Scope, Send

from axisfit.api.body import HungUpError, spooled
from axisfit.api.negotiation import content_type, preferred, refuse_form
from axisfit.api.operation import BINARY, CSV, HTML, JSON, WORKBOOK, Content, Operation, reply
from axisfit.api.pages import SHEET_HEADERS
from axisfit.api.query import read_query
from axisfit.api.settings import Settings
from axisfit.errors import MalformedError
from axisfit.files.traces.read import TraceOptions, read_trace
from axisfit.findings.assumptions import Assumption
from axisfit.sizing.engine import Engine
from axisfit.sizing.load import CALCULATION
from axisfit.sizing.load.request import LoadCycleRequest

# Windows calls a .csv file application/vnd.ms-excel.
_TABLES = (CSV, "text/tab-separated-values", "application/csv", "application/vnd.ms-excel", WORKBOOK)

_EXAMPLE = (
    "time_s,speed_rpm,torque_nm\n0,0,40\n0.1,30,40\n0.2,60,10\n0.3,60,10\n0.4,60,-25\n0.5,30,-25\n0.6,0,0\n1,0,0\n"
)


def with_traces(operation: Operation, engine: Engine, settings: Settings) -> Operation:
    """The operation, which now also takes a table."""

    def answer(path: Path, options: TraceOptions, sheet: bool, hung_up: threading.Event) -> bytes:
        assumptions: list[Assumption] = []
        load = read_trace(path, options, assumptions, hung_up.is_set, path.parent, settings.max_unpacked_bytes)
        request = LoadCycleRequest(load=load, explain=sheet)
        result = engine.run(CALCULATION.name, request)
        result.assumptions[:0] = assumptions
        if not sheet:
            return msgspec.json.encode(result)
        from axisfit.report.sheet import render

        return render(CALCULATION, request, result).encode()

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        media_type, charset = content_type(scope)
        refuse_form(media_type)
        if media_type not in _TABLES:
            try:
                await operation.handler(scope, receive, send)
            except MalformedError as error:
                if media_type.endswith("json"):
                    raise
                raise MalformedError("", f"{error.fault.detail} A trace needs `Content-Type: text/csv`.") from None
            return
        options, sheet = read_query(scope, TraceOptions), preferred(scope, (JSON, HTML)) == HTML
        if options.charset is None and charset is not None:
            options = msgspec.structs.replace(options, charset=charset)
        hung_up = threading.Event()
        async with spooled(scope, receive, settings.max_upload_bytes, settings.scratch) as path:
            watcher = asyncio.ensure_future(receive())
            watcher.add_done_callback(lambda _: hung_up.set())
            try:
                body = await asyncio.to_thread(answer, path, options, sheet, hung_up)
            except Exception:
                if hung_up.is_set():
                    raise HungUpError from None
                raise
            finally:
                watcher.cancel()
        if sheet:
            await reply(send, body, b"text/html; charset=utf-8", 200, SHEET_HEADERS)
        else:
            await reply(send, body, b"application/json")

    table = Content(schema=BINARY.schema, examples={"A short trace": _EXAMPLE})
    return replace(
        operation,
        handler=handler,
        description=f"{operation.description} A recorded trace may be sent as CSV or xlsx; the query describes it.",
        query=TraceOptions,
        request={**operation.request, WORKBOOK: BINARY, CSV: table},
    )
