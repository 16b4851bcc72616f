"""The folder that everything temporary goes to."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from axisfit.errors import InputError


def usable_folder(folder: Path | None) -> Path:
    """The folder, or the system's, once a file has been written there."""
    try:
        folder = folder or Path(tempfile.gettempdir())
        with tempfile.TemporaryFile(dir=folder, buffering=0) as trial:
            trial.write(b"axisfit")
    except OSError as error:
        place = f"The scratch folder {folder}" if folder else "The system's temporary folder"
        raise InputError("", f"{place} cannot be written to: {error.strerror}. Set --scratch.") from None
    return folder.resolve()


def sweep(folder: Path, prefix: str) -> None:
    """Remove what the workers with this prefix have left."""
    for path in folder.glob(f"{prefix}*"):
        shutil.rmtree(path, ignore_errors=True)


class Scratch:
    """While a worker has uploads, its temporary files, those of libraries too, go to one folder of its own.

    If the worker is killed, the folder's prefix tells it from those of other services.
    """

    def __init__(self, parent: Path | None, prefix: str = "axisfit-") -> None:
        self._parent = parent
        self._prefix = prefix
        self._users = 0
        self._own = ""
        self._usual: str | None = None

    @contextmanager
    def in_use(self) -> Iterator[None]:
        if not self._users:
            self._own = tempfile.mkdtemp(prefix=self._prefix, dir=self._parent)
            self._usual, tempfile.tempdir = tempfile.tempdir, self._own
        self._users += 1
        try:
            yield
        finally:
            self._users -= 1
            if not self._users:
                tempfile.tempdir = self._usual
                shutil.rmtree(self._own, ignore_errors=True)
