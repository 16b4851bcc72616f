"""Stops a calculation from outside. A loop that can run long calls `checkpoint` on each turn."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

_should_stop: ContextVar[Callable[[], bool] | None] = ContextVar("should_stop", default=None)


class Stopped(BaseException):
    """No `Exception`, so that nothing on the way out takes it for a fault of one case."""


def checkpoint() -> None:
    """Outside `stoppable` it does nothing. Call it only where no shared state is half made."""
    should_stop = _should_stop.get()
    if should_stop is not None and should_stop():
        raise Stopped


def stoppable(work: Callable[[], T], should_stop: Callable[[], bool]) -> T:
    """What `work` returns, unless `should_stop` is true at one of its checkpoints: that raises `Stopped`."""
    token = _should_stop.set(should_stop)
    try:
        return work()
    finally:
        _should_stop.reset(token)
