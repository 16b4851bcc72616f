"""The service's settings. Each is a flag of `axisfit serve`, and a variable such as `AXISFIT_PORT`."""

from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct

MIB = 1024 * 1024


class Settings(Struct, frozen=True, kw_only=True):
    host: Annotated[str, Meta(description="The address to listen on.")] = "127.0.0.1"
    port: Annotated[int, Meta(ge=1, le=65535, description="The port to listen on.")] = 8000
    workers: Annotated[int, Meta(ge=1, le=256, description="Worker processes.")] = 1
    catalog: Annotated[Path | None, Meta(description="The catalog file. Default: the bundled one.")] = None
    scratch: Annotated[Path | None, Meta(description="The folder for uploads. Default: the system's.")] = None
    max_body_bytes: Annotated[int, Meta(ge=1024, description="The largest JSON request.")] = 4 * MIB
    max_upload_bytes: Annotated[int, Meta(ge=1024, description="The largest batch or trace.")] = 512 * MIB
    max_unpacked_bytes: Annotated[int, Meta(ge=1024, description="The largest workbook, unpacked.")] = 256 * MIB
    max_batch_cases: Annotated[int, Meta(ge=1, le=1_000_000, description="The most cases in a batch.")] = 250_000
    max_batches: Annotated[int, Meta(ge=1, le=16, description="The most batches at a time in a worker.")] = 4
    batch_idle_s: Annotated[int, Meta(ge=1, description="Drop a batch whose caller stalls this long.")] = 60
