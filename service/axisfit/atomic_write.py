"""A file that takes another's place whole and on the disk, or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def atomic_write(target: Path) -> Iterator[Path]:
    """An unused name beside `target`. The file made under it replaces `target` if the block ends well."""
    place = target.resolve()
    draft = place.with_name(f".axisfit-{os.urandom(8).hex()}.part")
    try:
        yield draft
        _sync(draft, os.O_RDWR)
        if place.exists():
            shutil.copymode(place, draft)
        draft.replace(place)
        with suppress(OSError):  # Windows and some network disks cannot sync a folder.
            _sync(place.parent, os.O_RDONLY)
    except OSError as error:
        if error.filename in (None, str(draft)):
            error.filename = str(target)
        raise
    finally:
        with suppress(OSError):
            draft.unlink()


def _sync(path: Path, flags: int) -> None:
    descriptor = os.open(path, flags)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
