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


class Run(NamedTuple):
    """What the workers of one supervisor share. `shared` holds their metrics, their catalog and a mark for each."""

    shared: Path
    scratch: Path

    @property
    def prefix(self) -> str:
        """Tells this service's folders in `scratch` from those of others."""
        return f"{self.shared.name}-"

    def sweep(self, pid: int | str = "*") -> None:
        """Remove the uploads that a worker has left, or that all have."""
        for path in self.scratch.glob(f"{self.prefix}{pid}-*"):
            shutil.rmtree(path, ignore_errors=True)


def load(settings: Settings, run: Run, refusals: Any) -> Any:
    """The ASGI application. A reason not to start goes to the connection `refusals`."""
    # A forked worker has its supervisor's handlers, and would sit out a stop while it loads.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_when_orphaned, args=(run, settings.grace_s), daemon=True).start()
    log = Log(settings.log_level)
    tempfile.tempdir = os.environ["TMPDIR"] = str(run.scratch)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No calculation gains from NumPy's thread for each core.
    gc.disable()  # What start-up makes is kept, so looking for garbage in it only takes time.
    named = catalog = settings.catalog
    try:
        from axisfit.catalog.database import default_path

        named = catalog = named or default_path()
        try:
            _join(run)
            catalog = _first_copy(named, run.shared)
        except OSError as error:
            logger.error("This worker's metrics or catalog may differ from the others': %s", error)
        from axisfit.api.app import create_app

        app = create_app(replace(settings, catalog=catalog), log, run.prefix)
    except CatalogError as error:
        _refuse(refusals, log, str(error).replace(str(catalog), str(named)))
    except Exception as error:
        logger.exception("A worker failed to start.")
        _refuse(refusals, log, f"A worker failed to start: {error!r}. The log has the cause.")
    gc.freeze()
    gc.enable()
    return app


def _join(run: Run) -> None:
    """Leave this worker's mark, count with the others, and clear what dead ones have left."""
    run.shared.mkdir(mode=0o700, exist_ok=True)
    (run.shared / f"{os.getpid()}.worker").touch()
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(run.shared)
    from prometheus_client.multiprocess import mark_process_dead

    for mark in run.shared.glob("*.worker"):
        if not _is_alive(pid := int(mark.stem)):
            mark_process_dead(pid)  # type: ignore[no-untyped-call]
            run.sweep(pid)
            mark.unlink(missing_ok=True)


def _first_copy(catalog: Path, shared: Path) -> Path:
    """The file as the first worker found it, whatever has become of it since."""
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
    if sys.platform == "win32":  # It has one worker at a time.
        return pid == os.getpid()
    try:
        os.kill(pid, 0)
    except OSError:
        return False
    return True


def _refuse(refusals: Any, log: Log, reason: str) -> NoReturn:
    """Waits to be stopped: a worker that left by itself would be started again."""
    log.finish()
    refusals.send(reason.splitlines()[0][:1000])
    threading.Event().wait()
    raise SystemExit(1)


def _stop_when_orphaned(run: Run, grace_s: float) -> None:
    """A worker whose supervisor was killed drains and leaves, or it would hold the port for ever."""
    if supervisor := multiprocessing.parent_process():
        supervisor.join()
        os.kill(os.getpid(), signal.SIGTERM)
        shutil.rmtree(run.shared, ignore_errors=True)
        threading.Event().wait(grace_s)
        os._exit(1)
