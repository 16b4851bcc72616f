"""The service's settings. Each is a flag of `axisfit serve`, and a variable such as `AXISFIT_PORT`."""

import re
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import MAX_REQUEST_BYTES, MAX_UNPACKED_BYTES

MIB = 1024 * 1024

_ORIGIN = re.compile(r"\*|[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\[[0-9a-f:]+\])(:\d{1,5})?/?", re.IGNORECASE)


class Settings(Struct, frozen=True, kw_only=True):
    host: Annotated[str, Meta(description="The IP address to listen on.")] = "127.0.0.1"
    port: Annotated[int, Meta(ge=1, le=65535, description="The port to listen on.")] = 8000
    workers: Annotated[int, Meta(ge=1, le=256, description="Worker processes.")] = 1
    catalog: Annotated[Path | None, Meta(description="The catalog file. Default: the bundled one.")] = None
    scratch: Annotated[Path | None, Meta(description="The folder for temporary files. Default: the system's.")] = None
    max_body_bytes: Annotated[int, Meta(ge=1024, description="The largest JSON request.")] = MAX_REQUEST_BYTES
    max_upload_bytes: Annotated[int, Meta(ge=1024, description="The largest batch or trace.")] = 512 * MIB
    max_unpacked_bytes: Annotated[int, Meta(ge=1024, description="The largest workbook, unpacked.")] = (
        MAX_UNPACKED_BYTES
    )
    max_batch_cases: Annotated[int, Meta(ge=1, le=1_000_000, description="The most cases in a batch.")] = 250_000
    max_batches: Annotated[int, Meta(ge=1, le=16, description="The most batches at a time in a worker.")] = 4
    batch_idle_s: Annotated[int, Meta(ge=1, description="Drop a caller that stalls this many seconds.")] = 60
    max_traces: Annotated[int, Meta(ge=1, le=16, description="The most traces at a time in a worker.")] = 2
    max_slow: Annotated[int, Meta(ge=1, le=1024, description="The most slow calculations at a time in a worker.")] = 8
    deadline_s: Annotated[float, Meta(ge=0.01, le=86400, description="The most seconds of work for one case.")] = 180
    max_connections: Annotated[int, Meta(ge=1, le=65535, description="The most connections to a worker.")] = 1024
    grace_s: Annotated[int, Meta(ge=1, le=86400, description="Seconds for requests to end after SIGTERM.")] = 30
    log_level: Annotated[Literal["info", "error"], Meta(description="info, or error for failures alone.")] = "info"
    api_keys: Annotated[tuple[str, ...], Meta(description="API keys, separated by commas.")] = ()
    api_keys_file: Annotated[Path | None, Meta(description="A file of API keys, one on each line.")] = None
    cors_origins: Annotated[tuple[str, ...], Meta(description="Origins whose pages may call, by commas, or *.")] = ()

    def __post_init__(self) -> None:
        for origin in self.cors_origins:
            if not _ORIGIN.fullmatch(origin):
                raise InputError("", f"The CORS origin {quoted(origin)} is not of the form https://host[:port].")


def all_keys(settings: Settings) -> tuple[str, ...]:
    """The keys of both settings. A file without any is refused, since it would leave the service open."""
    keys = settings.api_keys
    if (path := settings.api_keys_file) is not None:
        try:
            lines = path.read_text("utf-8-sig", errors="replace").splitlines()
        except OSError as error:
            raise InputError("", f"The API keys file {path} cannot be read: {error.strerror}.") from None
        in_file = [line for line in map(str.strip, lines) if line and not line.startswith("#")]
        if not in_file:
            raise InputError("", f"The API keys file {path} holds no key.")
        keys += tuple(in_file)
    for number, key in enumerate(keys, 1):
        if not re.fullmatch(r"[!-~]+", key) or "," in key:
            raise InputError("", f"API key {number} may hold only visible ASCII characters, and no space or comma.")
    return keys
