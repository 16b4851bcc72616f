"""A worker process: it loads the catalog, and tells its supervisor whether it could."""

import gc
import logging
import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from msgspec.structs import replace

from axisfit.api.process.logs import Log
from axisfit.api.settings import Settings
from axisfit.errors import CatalogError

logger = logging.getLogger("axisfit")


class Folders(NamedTuple):
    """The folders of one supervisor's workers. `shared` holds their metrics, their catalog and a marker file each."""

    shared: Path
    scratch: Path

    @property
    def prefix(self) -> str:
        """Tells this service's folders in `scratch` from those of others."""
        return f"{self.shared.name}-"

    def remove_uploads(self, pid: int | str = "*") -> None:
        """Remove the uploads that a worker has left, or that all have."""
        for path in self.scratch.glob(f"{self.prefix}{pid}-*"):
            shutil.rmtree(path, ignore_errors=True)


def load(settings: Settings, folders: Folders, failures: Any) -> Any:
    """The ASGI application. A reason not to start goes to the connection `failures`."""
    # A forked worker has its supervisor's handlers, and would sit out a stop while it loads.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_when_orphaned, args=(folders, settings.grace_s), daemon=True).start()
    log = Log(settings.log_level)
    tempfile.tempdir = os.environ["TMPDIR"] = str(folders.scratch)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No calculation gains from NumPy's thread for each core.
    gc.disable()  # What start-up makes is kept, so looking for garbage in it only takes time.
    named = catalog = settings.catalog
    try:
        from axisfit.catalog.database import default_path

        named = catalog = named or default_path()
        try:
            _register(folders)
            catalog = _shared_catalog(named, folders.shared)
        except OSError as error:
            logger.error("This worker's metrics or catalog may differ from the others': %s", error)
        from axisfit.api.app import create_app

        app = create_app(replace(settings, catalog=catalog), log, folders.prefix)
    except CatalogError as error:
        _fail_to_start(failures, log, str(error).replace(str(catalog), str(named)))
    except Exception as error:
        logger.exception("A worker failed to start.")
        _fail_to_start(failures, log, f"A worker failed to start: {error!r}. The log has the cause.")
    gc.freeze()
    gc.enable()
    return app


def _register(folders: Folders) -> None:
    """Write this worker's marker file, share its metrics with the others, and clean up after workers that died."""
    folders.shared.mkdir(mode=0o700, exist_ok=True)
    (folders.shared / f"{os.getpid()}.worker").touch()
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(folders.shared)
    from prometheus_client.multiprocess import mark_process_dead

    for mark in folders.shared.glob("*.worker"):
        if not _is_alive(pid := int(mark.stem)):
            mark_process_dead(pid)  # type: ignore[no-untyped-call]
            folders.remove_uploads(pid)
            mark.unlink(missing_ok=True)


def _shared_catalog(catalog: Path, shared: Path) -> Path:
    """A copy of the catalog file as the first worker found it, so that a worker started later serves the same."""
    kept = shared / "catalog"
    if not kept.exists():
        if not catalog.is_file():
            return catalog
        with tempfile.TemporaryDirectory(dir=shared) as draft:
            shutil.copyfile(catalog, Path(draft, catalog.name))
            with suppress(OSError):  # Another worker came first.
                Path(draft).rename(kept)
    return (kept / catalog.name).resolve(strict=True)


def _is_alive(pid: int) -> bool:
    if sys.platform == "win32":  # Windows has one worker at a time.
        return pid == os.getpid()
    try:
        os.kill(pid, 0)
    except OSError:
        return False
    return True


def _fail_to_start(failures: Any, log: Log, reason: str) -> NoReturn:
    """Tell the supervisor why, and wait to be stopped. A worker that exited by itself would be started again."""
    log.finish()
    failures.send(reason.splitlines()[0][:1000])
    threading.Event().wait()
    raise SystemExit(1)


def _stop_when_orphaned(folders: Folders, grace_s: float) -> None:
    """A worker whose supervisor was killed drains and leaves, or it would hold the port for ever."""
    if supervisor := multiprocessing.parent_process():
        supervisor.join()
        os.kill(os.getpid(), signal.SIGTERM)
        shutil.rmtree(folders.shared, ignore_errors=True)
        threading.Event().wait(grace_s)
        os._exit(1)
