"""Writes a file whole or not at all."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import IO


def write_whole(target: Path | None, pieces: Iterable[bytes]) -> None:
    """Write to `target`, or to standard output. Nothing shows there until the last piece is made."""
    if target is not None and (target.is_file() or not target.exists()):
        _replace(target.resolve(), pieces)
        return
    with tempfile.SpooledTemporaryFile(1 << 24) as held:
        if target is None:
            _hold_and_copy(pieces, held, sys.stdout.buffer)
        else:  # A device or a pipe must not be replaced.
            with target.open("wb") as outlet:
                _hold_and_copy(pieces, held, outlet)


def _hold_and_copy(pieces: Iterable[bytes], held: IO[bytes], outlet: IO[bytes]) -> None:
    for piece in pieces:
        held.write(piece)
    held.seek(0)
    shutil.copyfileobj(held, outlet)
    outlet.flush()


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".axisfit-{os.urandom(8).hex()}.part")
    try:
        with draft.open("xb") as stream:
            stream.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        if error.filename == str(draft):
            error.filename = str(target)
        raise
    finally:
        draft.unlink(missing_ok=True)
