"""One POST route for each calculation. `load-cycle` also takes a recorded trace."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import msgspec
from litestar import Router, post
from litestar.handlers import HTTPRouteHandler
from litestar.response.base import ASGIResponse
from litestar.types import ASGIApp

from axisfit.api.http.body import read_body
from axisfit.api.http.caller import Caller
from axisfit.api.http.headers import Call, preferred, upload_type
from axisfit.api.http.json_answer import JsonAnswer
from axisfit.api.http.query import read_query
from axisfit.api.lanes import ON_THE_LOOP_S
from axisfit.api.operation import BINARY, CSV, HTML, JSON, TEXT, WORKBOOK, Content, Operation
from axisfit.api.routes.pages import SHEET_HEADERS
from axisfit.api.service import service_of
from axisfit.errors import MalformedError
from axisfit.files.bill_of_materials import BILLED, bill_of_materials
from axisfit.files.tables.writers import Format
from axisfit.files.traces.read import TraceOptions, add_to_result, read_trace
from axisfit.findings.assumptions import Assumption
from axisfit.sizing.calculation import Calculation, SheetOptions, SheetUnits
from axisfit.sizing.engine import CALCULATIONS
from axisfit.sizing.load import CALCULATION as LOAD_CYCLE
from axisfit.sizing.load.request import LoadCycleRequest
from axisfit.stopping import within_deadline

_DECODING_A_BYTE_S = 1e-7
_SHEET_S = 0.01
_SHEET_COST_FACTOR = 2
"""How many times as long a result takes with its sheet."""

# Windows calls a .csv file application/vnd.ms-excel.
_TABLES = (CSV, "text/tab-separated-values", "application/csv", "application/vnd.ms-excel", WORKBOOK)
_TRACE = "time_s,speed_rpm,torque_nm\n0,0,40\n0.1,30,40\n0.2,60,10\n0.3,60,10\n0.4,60,-25\n0.5,30,-25\n0.6,0,0\n1,0,0\n"

_NARROW_A_TRACE = "Send a shorter part of the trace, such as one cycle of the machine, or fewer samples a second."

_BILLS: dict[str, Format] = {CSV: "csv", WORKBOOK: "xlsx"}

_encode = msgspec.json.Encoder().encode


class TraceQuery(TraceOptions, frozen=True, kw_only=True):
    """How to read a trace, and how to print its sheet."""

    sheet_units: SheetUnits = None


def _handler(calculation: Calculation[Any, Any]) -> HTTPRouteHandler:
    description = f"{calculation.description} With `Accept: text/html` the answer is a calculation sheet."
    contract = Operation(
        request={JSON: Content(calculation.request, examples=calculation.examples)},
        response={JSON: Content(calculation.result), HTML: TEXT},
        errors=(413, 415, 422, 503),
    )
    answer = _answer_json
    if calculation is LOAD_CYCLE:
        description += " A recorded trace may be sent as CSV or xlsx; the query describes it."
        tables = {WORKBOOK: BINARY, CSV: replace(BINARY, examples={"A short trace": _TRACE})}
        contract = replace(contract, query=TraceQuery, request={**contract.request, **tables})
        answer = _answer_json_or_trace
    if calculation.name in BILLED:
        description += " With `Accept: text/csv`, or a workbook's type, it is the bill of materials."
        contract = replace(contract, response={**contract.response, CSV: TEXT, WORKBOOK: BINARY})
    offered = tuple(contract.response)

    @post(
        f"/{calculation.name}",
        status_code=200,
        operation_id=calculation.name.replace("-", "_"),
        summary=calculation.summary,
        description=description,
        contract=contract,
        shortcut=True,
    )
    async def calculate(request: Call) -> ASGIApp:
        return await answer(request, calculation, preferred(request, offered))

    return calculate


async def _answer_json(request: Call, calculation: Calculation[Any, Any], media_type: str) -> ASGIApp:
    service, name = service_of(request), calculation.name
    chunks: list[bytes] = []
    if request.scope["query_string"]:
        raise MalformedError("", "A JSON request takes no query parameters. Put them in the body.")
    await read_body(request, chunks.append, service.settings.max_body_bytes, service.settings.batch_idle_s)
    body = b"".join(chunks)
    if (cost_s := len(body) * _DECODING_A_BYTE_S) <= ON_THE_LOOP_S:
        case = service.engine.decode(name, body)
    else:
        case = await service.lanes.run(request, lambda: service.engine.decode(name, body), cost_s)
    if media_type == HTML:
        case = msgspec.structs.replace(case, explain=True)
    cost_s = calculation.cost(case)

    def work() -> ASGIApp:
        return _response(calculation, case, service.engine.run(name, case), media_type)

    return await service.lanes.run(
        request, work, _SHEET_S + _SHEET_COST_FACTOR * cost_s if media_type == HTML else cost_s
    )


async def _answer_json_or_trace(request: Call, calculation: Calculation[Any, Any], media_type: str) -> ASGIApp:
    sent_type, charset = upload_type(request)
    if sent_type not in _TABLES:
        try:
            return await _answer_json(request, calculation, media_type)
        except MalformedError as error:
            if sent_type.endswith("json"):
                raise
            raise MalformedError("", f"{error.fault.detail} A trace needs `Content-Type: text/csv`.") from None
    service, options = service_of(request), read_query(request, TraceQuery)
    deadline_s = service.settings.deadline_s
    if options.charset is None:
        options = msgspec.structs.replace(options, charset=charset)

    def work(path: Path) -> ASGIApp:
        assumptions: list[Assumption] = []
        load = read_trace(path, options, assumptions, path.parent, service.settings.max_unpacked_bytes)
        case = LoadCycleRequest(load=load, sheet=SheetOptions(units=options.sheet_units), explain=media_type == HTML)
        result = service.engine.run(calculation.name, case)
        add_to_result(result, assumptions)
        return _response(calculation, case, result, media_type)

    async with service.traces.spooled(request) as path:
        with Caller(request) as caller:
            async with service.traces.memory_for(path):
                return await caller.in_thread(lambda: within_deadline(partial(work, path), deadline_s, _NARROW_A_TRACE))


def _response(calculation: Calculation[Any, Any], case: Any, result: Any, media_type: str) -> ASGIApp:
    if media_type == JSON:
        return JsonAnswer(_encode(result), (b"vary", b"accept"))
    if format := _BILLS.get(media_type):
        headers = {"vary": "accept", "content-disposition": f'attachment; filename="bill-of-materials.{format}"'}
        return ASGIResponse(body=bill_of_materials(result, format), media_type=media_type, headers=headers)
    from axisfit.report.sheet import render  # The templates are not needed to start.

    return ASGIResponse(body=render(calculation, case, result).encode(), media_type=HTML, headers=SHEET_HEADERS)


router = Router("/v1", route_handlers=[_handler(each) for each in CALCULATIONS.values()], tags=["calculations"])
