"""Ctrl-C, SIGTERM and SIGHUP all stop a command in the same way, so that it cleans up after itself."""

import signal
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_CLEANING_UP_S = 2.0


@contextmanager
def signals_held() -> Iterator[None]:
    """Put off any signal until the block ends. An interrupt while DuckDB's extension loads would abort the process."""
    held: list[int] = []
    with ExitStack() as handlers:
        for number in _SIGNALS:
            if callable(signal.getsignal(number)):
                handlers.callback(signal.signal, number, signal.signal(number, lambda came, _: held.append(came)))
        yield
    if held:
        signal.raise_signal(held[0])


@contextmanager
def stopped_by_signals() -> Iterator[None]:
    """Each of the signals ends the block with a KeyboardInterrupt. One that is ignored, as under nohup, stays so."""
    stops: list[float] = []

    def stop(*_: object) -> None:
        # A terminal that closes sends two signals, and the second must not cut the cleaning up short.
        if not stops or time.monotonic() > stops[-1] + _CLEANING_UP_S:
            stops.append(time.monotonic())
            raise KeyboardInterrupt

    with ExitStack() as handlers:
        for number in _SIGNALS:
            if signal.getsignal(number) not in (signal.SIG_IGN, None):
                handlers.callback(signal.signal, number, signal.signal(number, stop))
        try:
            yield
        except Exception:
            if stops:  # DuckDB, and an import that is cut short, turn the interrupt into an error of their own.
                raise KeyboardInterrupt from None
            raise
