"""`POST /v1/batch`: the body goes to a file, is checked as a whole, and is answered as a stream."""

import asyncio
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Annotated

import msgspec
from litestar.exceptions import ServiceUnavailableException
from litestar.types import Receive, Scope, Send
from msgspec import Meta, Struct

from axisfit.api.body import HungUpError, spooled
from axisfit.api.negotiation import content_type, preferred, refuse_form
from axisfit.api.operation import BINARY, CSV, NDJSON, TEXT, WORKBOOK, Content, Operation
from axisfit.api.query import read_query
from axisfit.api.settings import Settings
from axisfit.files.batch.answers import Answerer
from axisfit.files.batch.cases import open_cases
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.writers import MEDIA_TYPES, Format
from axisfit.sizing.engine import CALCULATIONS, Engine

RETRY_AFTER_S = 5

_FORMATS = {media_type: format for format, media_type in MEDIA_TYPES.items()}
_LINE_TYPES = (NDJSON, "application/ndjson", "application/jsonl", "application/x-jsonlines")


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


def operations(engine: Engine, settings: Settings) -> Iterator[Operation]:
    example = b"".join(
        msgspec.json.encode({"id": title, "calculation": "actuator-life", "request": request}) + b"\n"
        for title, request in CALCULATIONS["actuator-life"].examples.items()
    )
    yield Operation(
        method="POST",
        path="/v1/batch",
        id="batch",
        tag="calculations",
        summary="Calculate many cases",
        description=(
            'A line `{"id": …, "calculation": …, "request": {…}}` gives a line `{"id": …, "status": 200, "result": '
            '{…}}` or `{"id": …, "status": 422, "problem": {…}}`, in order. A table has a case in each row and field '
            "paths as headings, such as `move.stroke_mm`. `Accept` picks the answer's format, and its "
            "`X-Case-Count` header says how many lines or rows follow."
        ),
        handler=_Batches(engine, settings).handle,
        query=BatchQuery,
        request={
            NDJSON: BINARY,
            CSV: BINARY,
            WORKBOOK: BINARY,
            # Any of the three, told from its bytes. It is the one kind of file that every client generator can send.
            "application/octet-stream": Content(schema=BINARY.schema, examples={"Actuators": example.decode()}),
        },
        response={NDJSON: BINARY, CSV: TEXT, WORKBOOK: BINARY},
        errors=(413, 422, 503),
    )


class _Batches:
    """The batches of one worker. Each works in a thread, a piece at a time, and only as fast as its caller reads."""

    def __init__(self, engine: Engine, settings: Settings) -> None:
        self._engine = engine
        self._settings = settings
        self._running = 0

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        query, settings = read_query(scope, BatchQuery), self._settings
        refuse_form(content_type(scope)[0])
        if self._running >= settings.max_batches:
            detail = f"The limit of {settings.max_batches} batches at a time is reached. Try again shortly."
            raise ServiceUnavailableException(detail, headers={"Retry-After": str(RETRY_AFTER_S)})
        self._running += 1
        try:
            async with spooled(scope, receive, settings.max_upload_bytes, settings.scratch) as path:
                with path.open("rb") as stream:
                    watcher = asyncio.create_task(_close_on_hang_up(receive, stream))
                    try:
                        await self._answer(scope, send, query, stream)
                    except ValueError:
                        if not stream.closed:
                            raise
                        raise HungUpError from None
                    finally:
                        watcher.cancel()
        finally:
            self._running -= 1

    async def _answer(self, scope: Scope, send: Send, query: BatchQuery, stream: IO[bytes]) -> None:
        format = _FORMATS[preferred(scope, tuple(_FORMATS))]
        total, body = await asyncio.to_thread(self._open, scope, query, stream, format)
        await send({"type": "http.response.start", "status": 200, "headers": _headers(format, total)})
        # Once the status is out, a caller that hangs up or stops reading can only be left.
        with suppress(TimeoutError):
            while not stream.closed and (data := await asyncio.to_thread(_next_piece, body, stream)) is not None:
                if data:
                    sent = send({"type": "http.response.body", "body": data, "more_body": True})
                    await asyncio.wait_for(sent, self._settings.batch_idle_s)
            if not stream.closed:
                await send({"type": "http.response.body", "body": b"", "more_body": False})

    def _open(self, scope: Scope, query: BatchQuery, stream: IO[bytes], format: Format) -> tuple[int, Iterator[bytes]]:
        media_type, charset = content_type(scope)
        options = ReadOptions(
            charset=query.charset or charset,
            decimal=query.decimal,
            sheet=query.sheet,
            max_line_bytes=self._settings.max_body_bytes,
            max_unpacked_bytes=self._settings.max_unpacked_bytes,
        )
        lines = media_type in _LINE_TYPES
        cases = open_cases(stream, query.calculation, options, ndjson=lines, limit=self._settings.max_batch_cases)
        answerer = Answerer.of(cases, format)
        return cases.total, answerer.document(answerer.pieces(self._engine, cases.entries()))


async def _close_on_hang_up(receive: Receive, stream: IO[bytes]) -> None:
    """A closed file stops the thread that reads it, wherever that has got to."""
    while (await receive())["type"] != "http.disconnect":
        await asyncio.sleep(0.05)
    stream.close()


def _next_piece(body: Iterator[bytes], stream: IO[bytes]) -> bytes | None:
    try:
        return next(body, None)
    except ValueError:
        if stream.closed:
            return None
        raise


def _headers(format: Format, total: int) -> list[tuple[bytes, bytes]]:
    headers = {
        "content-type": MEDIA_TYPES[format] + "; charset=utf-8" * (format == "csv"),
        "x-case-count": str(total),
        "vary": "accept",
    }
    if format != "ndjson":
        headers["content-disposition"] = f'attachment; filename="axisfit-results.{format}"'
    return [(name.encode(), value.encode()) for name, value in headers.items()]
