"""What a request left open, and how it was filled."""

from typing import TypeVar

from msgspec import Struct

T = TypeVar("T", bound=float | str)


class Assumption(Struct, frozen=True, omit_defaults=True, gc=False):
    """A value that the request left out, or that was read in a particular way."""

    pointer: str
    value: float | bool | str | None
    note: str | None = None


def assume(assumptions: list[Assumption], pointer: str, given: T | None, default: T) -> T:
    """The value given, or else the default, which is then recorded."""
    if given is not None:
        return given
    assumptions.append(Assumption(pointer, default))
    return default
