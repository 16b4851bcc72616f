"""One POST route for each calculation."""

import asyncio
from collections.abc import Iterator
from typing import Any

import msgspec
from litestar.types import Receive, Scope, Send

from axisfit.api import traces
from axisfit.api.body import read_body
from axisfit.api.lanes import SLOW_CALCULATIONS
from axisfit.api.negotiation import preferred
from axisfit.api.operation import HTML, JSON, TEXT, Content, Handler, Operation, reply
from axisfit.api.pages import SHEET_HEADERS
from axisfit.api.settings import Settings
from axisfit.errors import MalformedError
from axisfit.sizing.calculation import DEFAULT_LIMIT, Calculation
from axisfit.sizing.engine import CALCULATIONS, Engine

QUICK_BYTES = 8192
"""A longer request, or one for many parts, runs in a thread so that it holds up no other caller."""

_VARY = ((b"vary", b"accept"),)
_encode = msgspec.json.Encoder().encode


def operations(engine: Engine, settings: Settings) -> Iterator[Operation]:
    for calculation in CALCULATIONS.values():
        operation = Operation(
            method="POST",
            path=f"/v1/{calculation.name}",
            id=calculation.name.replace("-", "_"),
            tag="calculations",
            summary=calculation.summary,
            description=f"{calculation.description} With `Accept: text/html` the answer is a calculation sheet.",
            handler=_handler(engine, calculation, settings.max_body_bytes),
            request={JSON: Content(calculation.request, examples=calculation.examples)},
            response={JSON: Content(calculation.result), HTML: TEXT},
            errors=(413, 422),
        )
        yield traces.with_traces(operation, engine, settings) if calculation.name == "load-cycle" else operation


def _handler(engine: Engine, calculation: Calculation[Any, Any], max_body_bytes: int) -> Handler:
    name = calculation.name

    def answer(request: Any) -> bytes:
        return _encode(engine.run(name, request))

    def sheet(body: bytes) -> bytes:
        from axisfit.report.sheet import render  # The templates are not needed to start.

        request = msgspec.structs.replace(engine.decode(name, body), explain=True)
        return render(calculation, request, engine.run(name, request)).encode()

    async def handler(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["query_string"]:
            raise MalformedError("", "A JSON request takes no query parameters. Put them in the body.")
        body = await read_body(scope, receive, max_body_bytes)
        if preferred(scope, (JSON, HTML)) == HTML:
            await reply(send, await asyncio.to_thread(sheet, body), b"text/html; charset=utf-8", 200, SHEET_HEADERS)
            return
        if len(body) > QUICK_BYTES:
            result = await asyncio.to_thread(lambda: answer(engine.decode(name, body)))
        else:
            request = engine.decode(name, body)
            many = (getattr(request, "limit", None) or 0) > 3 * DEFAULT_LIMIT
            if many:
                result = await asyncio.to_thread(answer, request)
            else:
                result = await SLOW_CALCULATIONS.run(answer, request) if calculation.slow else answer(request)
        await reply(send, result, b"application/json", 200, _VARY)

    return handler
