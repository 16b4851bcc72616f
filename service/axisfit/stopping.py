"""Stops a calculation from outside. A loop that can run long calls `checkpoint` on each turn."""

from collections.abc import Callable
from contextvars import ContextVar
from time import perf_counter, thread_time
from typing import TypeVar

from axisfit.errors import TooLargeError

T = TypeVar("T")

_should_stop: ContextVar[Callable[[], bool] | None] = ContextVar("should_stop", default=None)

_UNCOUNTED_S = 0.002

NARROW_A_REQUEST = (
    "Narrow the search: lower `limit`, or name the `series`, the `models` or the motor. "
    "Or shorten the cycle to fewer segments or moves, and leave out `explain`."
)


class Stopped(BaseException):
    """The work was told to stop. This is no `Exception`, so that no handler mistakes it for a fault of one case."""


def checkpoint() -> None:
    """Let the work be stopped here, or be paused while another request has its turn.

    Call it only where no shared state is half made and no lock is held. Outside `stoppable` it does nothing.
    """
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


def work_timer(seconds: float) -> Callable[[], bool]:
    """A function that tells whether this thread has used `seconds` of processor time from now on.

    Time spent waiting does not count. The processor's clock is slow to read, and most work is over within 2 ms, so
    counting starts only at the first call after those. From then on the wall clock says when to read it again.
    """
    next_reading = perf_counter() + min(seconds, _UNCOUNTED_S)
    due: float | None = None

    def is_overdue() -> bool:
        nonlocal next_reading, due
        if perf_counter() < next_reading:
            return False
        used = thread_time()
        if due is None:
            due = used + seconds
        next_reading = perf_counter() + due - used
        return used >= due

    return is_overdue


def within_deadline(work: Callable[[], T], deadline_s: float, advice: str = NARROW_A_REQUEST) -> T:
    """What `work` returns, unless it needs more processor time than `deadline_s`: that is refused with `advice`.

    A `stoppable` around this call still holds.
    """
    should_stop, is_overdue = _should_stop.get(), work_timer(deadline_s)

    def refuse_or_stop() -> bool:
        return is_overdue() or (should_stop is not None and should_stop())

    try:
        return stoppable(work, refuse_or_stop)
    except Stopped:
        if not is_overdue():
            raise
    raise TooLargeError("", f"The calculation was stopped at the deadline of {deadline_s:g} s of work. {advice}")
