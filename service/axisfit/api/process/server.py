"""The supervising process. It checks what it can at once, and leaves Litestar and the catalog to its workers."""

import ipaddress
import multiprocessing
import os
import shutil
import signal
import socket
import sys
import tempfile
import threading
from contextlib import suppress
from functools import partial
from pathlib import Path

from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels, logger
from msgspec.structs import replace

from axisfit.api.process import worker
from axisfit.api.process.logs import Log
from axisfit.api.settings import Settings, all_keys
from axisfit.errors import CatalogError, InputError

_SHARED_MEMORY = "/dev/shm"
_MIN_FREE_BYTES = 32 * 1024 * 1024


def serve(settings: Settings) -> None:
    """Serve until SIGTERM or Ctrl-C."""
    keys, scratch, address = all_keys(settings), _usable_folder(settings.scratch), _address(settings.host)
    settings = replace(settings, api_keys=keys, api_keys_file=None, scratch=scratch)
    # The metrics are mapped files, and writing to one on a disk that uploads have filled would kill the worker.
    place = (
        _SHARED_MEMORY
        if os.access(_SHARED_MEMORY, os.W_OK) and shutil.disk_usage(_SHARED_MEMORY).free > _MIN_FREE_BYTES
        else scratch
    )
    with _claim(address, settings.port), tempfile.TemporaryDirectory("", "axisfit-", place, True) as shared:
        _supervise(replace(settings, host=str(address)), worker.Folders(Path(shared), scratch))


def _supervise(settings: Settings, folders: worker.Folders) -> None:
    server = Granian(
        "axisfit",
        settings.host,
        settings.port,
        interface=Interfaces.ASGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=settings.workers,
        backpressure=settings.max_connections,
        respawn_failed_workers=True,
        workers_kill_timeout=settings.grace_s,
        log_level=LogLevels.warning,
        log_dictconfig={"handlers": {}, "loggers": {logger.name: {"propagate": True}}},
    )
    if sys.platform != "win32":  # Granian would replace its workers, and cut off the batches that outlast the grace.
        server.on_startup(lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
    log, reasons = Log(settings.log_level), list[str]()
    failure_reader, failure_writer = multiprocessing.Pipe(duplex=False)

    def stop_on_failed_start() -> None:
        with suppress(EOFError):
            reasons.append(failure_reader.recv())
            server.signal_handler_interrupt()  # type: ignore[no-untyped-call]

    threading.Thread(target=stop_on_failed_start, daemon=True).start()
    try:
        server.serve(target_loader=partial(worker.load, settings, folders, failure_writer), wrap_loader=False)
    except SystemExit:
        # Ctrl-C reaches the workers too, and granian takes one that leaves before it is told to for a failure.
        if not server.interrupt_signal:
            raise
    finally:
        folders.remove_uploads()
        log.finish()
    if reasons:
        raise CatalogError(reasons[0])


def _usable_folder(folder: Path | None) -> Path:
    """The folder, or the system's, once a file has been written there."""
    try:
        folder = folder or Path(tempfile.gettempdir())
        with tempfile.TemporaryFile(dir=folder, buffering=0) as trial:
            trial.write(b"axisfit")
    except OSError as error:
        place = f"The scratch folder {folder}" if folder else "The system's temporary folder"
        raise InputError("", f"{place} cannot be written to: {error.strerror}. Set --scratch.") from None
    return folder.resolve()


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    """The host as an IP address. A name is refused, since looking it up would need an outgoing connection."""
    try:
        return ipaddress.ip_address("127.0.0.1" if host == "localhost" else host)
    except ValueError:
        raise InputError("", f"The host {host!r} is not an IP address, such as 127.0.0.1, 0.0.0.0 or ::1.") from None


def _claim(address: ipaddress.IPv4Address | ipaddress.IPv6Address, port: int) -> socket.socket:
    """A socket that keeps a second service off the port, also while this one still loads.

    On Linux each worker listens with SO_REUSEPORT, and would share a port that is in use without a word. This socket
    binds without that option, which fails on such a port, and only then lets the workers in.
    """
    claim = socket.socket(socket.AF_INET6 if address.version == 6 else socket.AF_INET)
    try:
        claim.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, sys.platform != "win32")
        claim.bind((str(address), port))
    except OSError as error:
        claim.close()
        raise InputError("", f"Cannot listen on {address}, port {port}: {error.strerror}.") from None
    if sys.platform == "linux":
        claim.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, False)
        claim.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, True)
    else:
        claim.close()
    return claim
