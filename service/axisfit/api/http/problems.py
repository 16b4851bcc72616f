"""The one place where an error becomes a response."""

import logging

import msgspec
from litestar import Response
from litestar.exceptions import HTTPException, MethodNotAllowedException, ServiceUnavailableException

from axisfit.api.http.caller import HungUpError
from axisfit.api.http.headers import Call
from axisfit.api.operation import PROBLEM
from axisfit.errors import InputError
from axisfit.sizing.problem import problem, problem_of

logger = logging.getLogger("axisfit")


def busy(reason: str) -> ServiceUnavailableException:
    return ServiceUnavailableException(f"{reason} Try again shortly.", headers={"Retry-After": "5"})


def as_problem(request: Call, error: Exception) -> Response[bytes]:
    headers = None
    if isinstance(error, InputError):
        found = problem_of(error)
    elif isinstance(error, MethodNotAllowedException):
        methods = ["POST"] if "POST" in (error.headers or {}).get("allow", "") else ["GET", "HEAD"]
        found, headers = problem(405, f"Use {methods[0]} here."), {"Allow": ", ".join(methods)}
    elif isinstance(error, HTTPException) and error.status_code != 500:
        detail = "There is no such route. /docs lists them." if error.status_code == 404 else error.detail
        found, headers = problem(error.status_code, detail), error.headers
    elif isinstance(error, HungUpError):
        found = problem(400, "The caller hung up, or its body ended early.")
    else:
        logger.error("A request failed.", exc_info=error, extra={"request_id": request.scope.get("request_id")})
        found = problem(500, "axisfit failed on this request. Its log has the cause.")
    return Response(msgspec.json.encode(found), status_code=found.status, media_type=PROBLEM, headers=headers)
