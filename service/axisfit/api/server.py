"""The supervising process. It checks what it can at once, and leaves Litestar and the catalog to its workers."""

import ipaddress
import multiprocessing
import secrets
import socket
import sys
import threading
from contextlib import suppress
from functools import partial
from typing import Any

from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels
from granian.server import MPServer
from msgspec.structs import replace

from axisfit.api import worker
from axisfit.api.logs import Log
from axisfit.api.metrics import shared_memory
from axisfit.api.scratch import sweep, usable_folder
from axisfit.api.settings import Settings, all_keys
from axisfit.errors import CatalogError, InputError


class _Supervisor(MPServer):
    refusal: str | None = None

    def _spawn_worker(self, idx: int, target: Any, callback_loader: Any) -> Any:  # type: ignore[override]
        """Granian does not tell a loader which worker it loads for."""
        process = super()._spawn_worker(idx, target, partial(callback_loader, idx))
        _reap_in_one_thread(process)
        return process

    def signal_handler_reload(self, *_: Any, **__: Any) -> None:
        """SIGHUP is ignored: old and new workers would write to the same slots of the metrics."""

    def stop_on_refusal(self, refusals: Any) -> None:
        with suppress(EOFError):
            self.refusal = refusals.recv()
            self.signal_handler_interrupt()  # type: ignore[no-untyped-call]


def _reap_in_one_thread(process: Any) -> None:
    """Granian waits for a worker in two threads, and the one that loses takes it for alive and logs a kill.

    So only its watcher waits for the process, and `join` waits for the watcher.
    """
    watch, reaped = process._watcher, threading.Event()

    def watcher() -> None:
        try:
            watch()
        finally:
            reaped.set()

    process._watcher, process.join = watcher, reaped.wait


def serve(settings: Settings) -> None:
    """Serve until SIGTERM or Ctrl-C."""
    settings = replace(settings, api_keys=all_keys(settings), api_keys_file=None)
    folder, prefix = usable_folder(settings.scratch), f"axisfit-{secrets.token_hex(4)}-"
    address = _address(settings.host)
    with _claim(address, settings.port):
        supervisor = _Supervisor(
            "axisfit",
            str(address),
            settings.port,
            interface=Interfaces.ASGI,
            http=HTTPModes.http1,
            websockets=False,
            workers=settings.workers,
            backpressure=settings.max_connections,
            respawn_failed_workers=True,
            workers_kill_timeout=settings.grace_s,
            log_level=LogLevels.warning,
            log_dictconfig={"handlers": {}, "loggers": {"_granian": {"propagate": True}}},
        )
        log = Log(settings.log_level)
        heard, refusals = multiprocessing.Pipe(duplex=False)
        threading.Thread(target=supervisor.stop_on_refusal, args=(heard,), daemon=True).start()
        load = partial(worker.load, settings, folder, prefix, shared_memory(settings.workers), refusals)
        try:
            supervisor.serve(target_loader=load, wrap_loader=False)
        finally:
            sweep(folder, prefix)
            log.finish()
    if supervisor.refusal is not None:
        raise CatalogError(supervisor.refusal)


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    """No name is looked up: that would be an outgoing connection."""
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
