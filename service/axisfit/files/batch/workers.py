"""Spreads a batch over processes, and keeps its order."""

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import cache
from itertools import islice
from pathlib import Path

from axisfit.errors import CatalogError
from axisfit.files.batch.answers import Answerer, Piece
from axisfit.files.batch.cases import Entry
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine

_WORTH_STARTING_S = 2.0
_CHUNK_S = 0.05
_LARGEST_CHUNK = 1000


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def answer_in_parallel(
    engine: Engine, answerer: Answerer, entries: Iterator[Entry], total: int, jobs: int
) -> Generator[Piece, None, None]:
    """The answers in order. Work starts in this process, and moves to `jobs` others if enough of it is left."""
    started, done = time.monotonic(), 0
    for piece in answerer.pieces(engine, entries):
        yield piece
        done += piece.outcomes.total()
        case_s = (time.monotonic() - started) / done
        if jobs > 1 and (total - done) * case_s > _WORTH_STARTING_S:
            size = max(1, min(int(_CHUNK_S / case_s), _LARGEST_CHUNK))
            yield from answer_in_processes(engine, answerer, entries, size, jobs)
            return


def answer_in_processes(
    engine: Engine, answerer: Answerer, entries: Iterator[Entry], size: int, jobs: int
) -> Generator[Piece, None, None]:
    # A forked process would inherit DuckDB's locks without its threads.
    with _terminal_signals_blocked():
        pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), initializer=_follow_parent)
    catalog = engine.catalog.database.path, engine.catalog.version
    waiting: deque[Future[list[Piece]]] = deque()
    try:
        while chunk := list(islice(entries, size)):
            with _terminal_signals_blocked():
                waiting.append(pool.submit(_answer, catalog, answerer, chunk))
            if len(waiting) > 3 * jobs:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _terminal_signals_blocked() -> Iterator[None]:
    """A process that starts in the block inherits a blocked Ctrl-C and SIGHUP, which are the parent's to handle."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end with it however it ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@cache
def _engine(path: Path, version: str) -> Engine:
    catalog = open_catalog(path)
    if catalog.version != version:
        raise CatalogError(f"{path} changed while the batch ran.")
    return Engine(catalog)


def _answer(catalog: tuple[Path, str], answerer: Answerer, chunk: list[Entry]) -> list[Piece]:
    return list(answerer.pieces(_engine(*catalog), chunk))
