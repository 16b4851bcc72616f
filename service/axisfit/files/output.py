"""Writes a command's output whole or not at all."""

import errno
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import IO

from axisfit.atomic_write import atomic_write

_BLOCK = 1 << 16


def write_whole(target: Path | None, pieces: Iterable[bytes]) -> None:
    """Write to `target`, or to standard output. Nothing shows there until the last piece is made."""
    if target is not None and (target.is_file() or not target.exists()):
        write_together({target: pieces})
        return
    # A device or a pipe must not be replaced.
    with (
        blamed_on(str(target or "standard output")),
        nullcontext(_standard_output()) if target is None else target.open("wb") as outlet,
        tempfile.SpooledTemporaryFile(1 << 24) as held,
    ):
        with blamed_on(tempfile.gettempdir()):
            for piece in pieces:
                held.write(piece)
            held.seek(0)
        while block := held.read(_BLOCK):
            while block:  # With PYTHONUNBUFFERED, a full disk takes part of a block and raises nothing.
                block = block[outlet.write(block) or 0 :]
        outlet.flush()


def write_together(files: Mapping[Path, Iterable[bytes]]) -> None:
    """Write several files. None shows until all are made."""
    with ExitStack() as drafts:
        for target, pieces in files.items():
            with drafts.enter_context(atomic_write(target)).open("xb") as stream:
                stream.writelines(pieces)


@contextmanager
def blamed_on(place: str) -> Iterator[None]:
    """Give an error of the disk a place, where the system names none."""
    try:
        yield
    except OSError as error:
        error.filename = error.filename or place
        raise


def _standard_output() -> IO[bytes]:
    if sys.stdout is None:
        raise OSError(errno.EBADF, "It is closed")
    return sys.stdout.buffer
