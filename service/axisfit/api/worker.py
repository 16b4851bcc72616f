"""A worker process: it loads the catalog, and tells its supervisor whether it could."""

import gc
import logging
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any, NoReturn, cast

from axisfit.api.logs import Log
from axisfit.api.metrics import Metrics
from axisfit.api.scratch import Scratch, sweep
from axisfit.api.settings import Settings
from axisfit.errors import CatalogError

logger = logging.getLogger("axisfit")


def load(settings: Settings, folder: Path, run_prefix: str, memory: Any, refusals: Any, worker: int) -> Any:
    """The ASGI application. A reason not to start goes to the connection `refusals`."""
    # A forked worker has its supervisor's handlers, and would sit out a stop while it loads.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_when_orphaned, args=(settings.grace_s,), daemon=True).start()
    metrics = Metrics(memory, worker)
    log = Log(settings.log_level, metrics.drop_log_lines)
    prefix = f"{run_prefix}{worker}-"
    sweep(folder, prefix)
    tempfile.tempdir = os.environ["TMPDIR"] = str(folder)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No calculation gains from NumPy's thread for each core.
    # Litestar would load its plugins for these wherever they are installed, at a cost in time and memory.
    sys.modules.update({name: cast(Any, None) for name in ("pydantic", "attr", "attrs") if name not in sys.modules})
    gc.disable()  # What start-up makes is kept, so looking for garbage in it only takes time.
    try:
        from axisfit.api.app import create_app

        app = create_app(settings, metrics, log, Scratch(folder, prefix))
    except CatalogError as error:
        _refuse(refusals, log, str(error))
    except Exception as error:
        logger.exception("A worker failed to start.")
        _refuse(refusals, log, f"A worker failed to start: {error!r}. The log has the cause.")
    gc.freeze()
    gc.enable()
    return app


def _refuse(refusals: Any, log: Log, reason: str) -> NoReturn:
    """Waits to be stopped: a worker that left by itself would be started again."""
    log.finish()
    refusals.send(reason.splitlines()[0][:1000])
    threading.Event().wait()
    raise SystemExit(1)


def _stop_when_orphaned(grace_s: float) -> None:
    """A worker whose supervisor was killed drains and leaves, or it would hold the port for ever."""
    if supervisor := multiprocessing.parent_process():
        supervisor.join()
        os.kill(os.getpid(), signal.SIGTERM)
        threading.Event().wait(grace_s)
        os._exit(1)
