"""Bodies that go to the scratch folder: batches and traces."""

import asyncio
import errno
import logging
import os
import tempfile
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path

from axisfit.api.http.body import read_body
from axisfit.api.http.headers import Call
from axisfit.api.http.problems import busy
from axisfit.api.settings import Settings

logger = logging.getLogger("axisfit")

_LARGE_FILE_BYTES = 8 * 1024 * 1024

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_GONE = (errno.ENOENT, errno.ENOTDIR, errno.ESTALE, errno.EIO)
_UNWRITABLE = (*_FULL, *_GONE, errno.EROFS, errno.EACCES, errno.EPERM)


@dataclass
class Uploads:
    """At most `limit` of one `kind` at a time. Their folders are named by `prefix` and the worker's process id."""

    kind: str
    limit: int
    settings: Settings
    prefix: str
    running: int = 0
    _reading_large_file: asyncio.Lock = field(default_factory=asyncio.Lock)

    def memory_for(self, path: Path) -> AbstractAsyncContextManager[None]:
        """Hold this while a file is read into memory. Large files wait for one another, and small ones do not."""
        return self._reading_large_file if path.stat().st_size > _LARGE_FILE_BYTES else nullcontext()

    @asynccontextmanager
    async def spooled(self, request: Call) -> AsyncIterator[Path]:
        """The whole body in a file, in a folder of its own that is gone when the block ends."""
        if self.running >= self.limit:
            raise busy(f"The limit of {self.limit} {self.kind} at a time is reached.")
        self.running += 1
        try:
            prefix = f"{self.prefix}{os.getpid()}-"
            with tempfile.TemporaryDirectory("", prefix, self.settings.scratch, ignore_cleanup_errors=True) as folder:
                path = Path(folder, "upload")
                with path.open("wb") as file:
                    await read_body(request, file.write, self.settings.max_upload_bytes, self.settings.batch_idle_s)
                yield path
        except OSError as error:
            if error.errno not in _UNWRITABLE:
                raise
            text = "The scratch folder cannot be written to: %s"
            logger.error(text, error, extra={"request_id": request.scope.get("request_id")})
            raise busy("The service cannot store an upload. Its log has the cause.") from None
        finally:
            self.running -= 1
