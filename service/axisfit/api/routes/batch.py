"""`POST /v1/batch`: the body goes to a file, is checked as a whole, and is answered as a stream."""

from collections.abc import Iterator
from contextlib import AsyncExitStack, suppress
from typing import IO, Annotated

import msgspec
from litestar import Router, post
from litestar.types import ASGIApp, Receive, Scope, Send
from msgspec import Meta, Struct

from axisfit.api.http.caller import Caller, HungUpError
from axisfit.api.http.delivery import end_answer, send_piece
from axisfit.api.http.headers import Call, preferred, upload_type
from axisfit.api.http.query import read_query
from axisfit.api.operation import BINARY, CSV, NDJSON, WORKBOOK, Content, Operation
from axisfit.api.service import service_of
from axisfit.files.batch.answers import Answerer
from axisfit.files.batch.cases import open_cases
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.writers import MEDIA_TYPES, Format
from axisfit.sizing.engine import CALCULATIONS

_FORMATS = {media_type: format for format, media_type in MEDIA_TYPES.items()}
_LINE_TYPES = (NDJSON, "application/ndjson", "application/jsonl", "application/x-jsonlines")
_EXAMPLE = b"".join(
    msgspec.json.encode({"id": title, "calculation": "actuator-life", "request": request}) + b"\n"
    for title, request in CALCULATIONS["actuator-life"].examples.items()
)


class BatchQuery(Struct, frozen=True):
    calculation: Annotated[
        str | None,
        Meta(
            description="The calculation of a table's rows, and of the lines that name none.",
            extra_json_schema={"enum": list(CALCULATIONS)},
        ),
    ] = None
    charset: Annotated[
        str | None, Meta(description="The text's encoding, such as `shift_jis`. Left out, it is told from the bytes.")
    ] = None
    decimal: Annotated[
        str | None, Meta(description="A table's decimal mark, `point` or `comma`. Left out, its numbers settle it.")
    ] = None
    sheet: Annotated[str | None, Meta(description="The workbook's sheet, where several hold cases.")] = None


@post(
    "/batch",
    operation_id="batch",
    summary="Calculate many cases",
    description=(
        'A line `{"id": …, "calculation": …, "request": {…}}` gives a line `{"id": …, "status": 200, "result": '
        '{…}}` or `{"id": …, "status": 422, "problem": {…}}`, in order. A table has a case in each row and field '
        "paths as headings, such as `move.stroke_mm`. `Accept` picks the answer's format, and its "
        "`X-Case-Count` header says how many lines or rows follow."
    ),
    contract=Operation(
        query=BatchQuery,
        request={
            CSV: BINARY,  # Some generated clients send every file as the first type. NDJSON would refuse a table.
            NDJSON: BINARY,
            WORKBOOK: BINARY,
            # Any of the three, told from its bytes. It is the one kind of file that every client generator can send.
            "application/octet-stream": Content(schema=BINARY.schema, examples={"Actuators": _EXAMPLE.decode()}),
        },
        response={NDJSON: BINARY, CSV: BINARY, WORKBOOK: BINARY},
        errors=(413, 415, 422, 503),
    ),
)
async def batch(request: Call) -> ASGIApp:
    service, query = service_of(request), read_query(request, BatchQuery)
    (media_type, charset), settings = upload_type(request), service.settings
    format = _FORMATS[preferred(request, tuple(_FORMATS))]
    options = ReadOptions(
        charset=query.charset or charset,
        decimal=query.decimal,
        sheet=query.sheet,
        max_line_bytes=settings.max_body_bytes,
        max_unpacked_bytes=settings.max_unpacked_bytes,
    )

    def check(stream: IO[bytes]) -> tuple[int, Iterator[bytes]]:
        lines = media_type in _LINE_TYPES
        cases = open_cases(stream, query.calculation, options, ndjson=lines, limit=settings.max_batch_cases)
        answerer = Answerer.of(cases, format, settings.deadline_s)
        return cases.total, answerer.document(answerer.pieces(service.engine, cases.entries()))

    async with AsyncExitStack() as held:
        path = await held.enter_async_context(service.batches.spooled(request))
        stream = held.enter_context(path.open("rb"))
        caller = held.enter_context(Caller(request, stream.close))  # Closing the file stops its reader.
        total, pieces = await caller.in_thread(lambda: check(stream))
        return _streamed(caller, pieces, _headers(format, total), held.pop_all(), settings.batch_idle_s)


def _streamed(
    caller: Caller, pieces: Iterator[bytes], headers: dict[str, str], held: AsyncExitStack, idle_s: float
) -> ASGIApp:
    """Calculates a piece at a time, as fast as the caller reads. Litestar's `Stream` would wait for ever for that."""

    async def respond(scope: Scope, receive: Receive, send: Send) -> None:
        async with held:
            fields = [(name.encode(), value.encode()) for name, value in headers.items()]
            await send({"type": "http.response.start", "status": 200, "headers": fields})
            # The status has been sent, so if the caller hangs up or stops reading, the answer just ends early.
            with suppress(TimeoutError, HungUpError):
                while (data := await caller.in_thread(lambda: next(pieces, None))) is not None:
                    if data:
                        await send_piece(send, data, idle_s)
                await end_answer(send)

    return respond


def _headers(format: Format, total: int) -> dict[str, str]:
    headers = {
        "content-type": MEDIA_TYPES[format] + "; charset=utf-8" * (format == "csv"),
        "x-case-count": str(total),
        "vary": "accept",
    }
    if format != "ndjson":
        headers["content-disposition"] = f'attachment; filename="axisfit-results.{format}"'
    return headers


router = Router("/v1", route_handlers=[batch], tags=["calculations"])
