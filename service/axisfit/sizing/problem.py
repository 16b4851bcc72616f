"""An error as an RFC 9457 problem, the same over HTTP, in a batch and from the command."""

from http import HTTPStatus

from msgspec import Struct

from axisfit.errors import Fault, InputError


class Problem(Struct, frozen=True, kw_only=True):
    """What went wrong. Each of `errors` points at a field of the request; an empty pointer is the whole of it."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: tuple[Fault, ...]


def problem(status: int, detail: str) -> Problem:
    return Problem(title=HTTPStatus(status).phrase, status=status, detail=detail, errors=(Fault("", detail),))


def problem_of(error: InputError) -> Problem:
    return Problem(title=HTTPStatus(error.status).phrase, status=error.status, detail=str(error), errors=error.faults)
