"""JSON lines on standard output, written by a thread, so that a stuck or absent reader never holds up a request."""

import json
import logging
import os
import select
import stat
import sys
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime

import msgspec
from msgspec import Struct

BACKLOG = 10_000
"""Lines that may wait for the reader. Further ones are dropped, and counted."""

_INTERVAL_S = 0.05
_LAST_WRITE_S = 1
_STDOUT = 1


class RequestLine(Struct, gc=False):
    time: datetime
    level: str
    message: str
    request_id: str
    client: str | None
    method: str
    path: str
    route: str
    status: int
    duration_ms: float


class Log(logging.Handler):
    """The log of one process. It takes over the root logger, so that every library's lines are JSON too."""

    def __init__(self, level: str) -> None:
        super().__init__(level.upper())
        self._lines = deque[RequestLine | msgspec.Raw]()
        self.on_drop: Callable[[int], None] = lambda count: None
        self._finished = threading.Event()
        self._writer = threading.Thread(target=self._keep_writing, name="log", daemon=True)
        self._writer.start()
        logging.root.handlers = [self]
        logging.root.setLevel(self.level)
        logging.captureWarnings(True)

    def add(self, line: RequestLine | msgspec.Raw) -> None:
        if len(self._lines) < BACKLOG:
            self._lines.append(line)
        else:
            self.on_drop(1)

    def emit(self, record: logging.LogRecord) -> None:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ"),
            "level": record.levelname.lower(),
            "message": record.getMessage(),
            "logger": record.name.lstrip("_"),
            "pid": record.process,
        }
        line |= {name: getattr(record, name) for name in ("request_id", "catalog_version") if hasattr(record, name)}
        if record.exc_info:
            line["exception"] = logging.Formatter().formatException(record.exc_info)
        self.add(msgspec.Raw(json.dumps(line, separators=(",", ":"))))

    def finish(self) -> None:
        """Write what is left, unless the reader is stuck."""
        self._finished.set()
        self._writer.join(_LAST_WRITE_S)

    def _keep_writing(self) -> None:
        encoder, last = msgspec.json.Encoder(), False
        while not last:
            last = self._finished.wait(_INTERVAL_S)
            if lines := [self._lines.popleft() for _ in range(len(self._lines))]:
                try:
                    _write(encoder.encode_lines(lines))
                except OSError:
                    self.on_drop(len(lines))


def _write(data: bytes) -> None:
    _lock_output(True)
    try:
        left = memoryview(data)
        while left:
            try:
                left = left[os.write(_STDOUT, left) :]
            except BlockingIOError:
                select.select([], [_STDOUT], [])
    finally:
        _lock_output(False)


def _lock_output(locked: bool) -> None:
    """Lock or unlock standard output, since a pipe or a socket would mix the long writes of several processes."""
    if sys.platform != "win32":
        import fcntl

        mode = os.fstat(_STDOUT).st_mode
        if stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode):
            with suppress(OSError):
                fcntl.lockf(_STDOUT, fcntl.LOCK_EX if locked else fcntl.LOCK_UN)
