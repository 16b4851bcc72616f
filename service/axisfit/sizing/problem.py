"""An error as an RFC 9457 problem, the same over HTTP, in a batch and from the command."""

from http import HTTPStatus

from msgspec import Struct

from axisfit.errors import Fault, InputError

_FIXED_TITLES = {
    413: "Request Entity Too Large",
    414: "Request-URI Too Long",
    416: "Requested Range Not Satisfiable",
    422: "Unprocessable Entity",
}
"""Python 3.13 renamed these statuses. A problem keeps the older names, so that its title is the same everywhere."""


class Problem(Struct, frozen=True, kw_only=True):
    """What went wrong. Each of `errors` points at a field of the request; an empty pointer is the whole of it."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: tuple[Fault, ...]


def _title(status: int) -> str:
    return _FIXED_TITLES.get(status) or HTTPStatus(status).phrase


def problem(status: int, detail: str) -> Problem:
    return Problem(title=_title(status), status=status, detail=detail, errors=(Fault("", detail),))


def problem_of(error: InputError) -> Problem:
    return Problem(title=_title(error.status), status=error.status, detail=str(error), errors=error.faults)
