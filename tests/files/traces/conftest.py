import msgspec
import pytest

from axisfit.files.traces.read import TraceOptions, read_trace


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("traces") / "trace[1].csv"

    def read(content, assumptions=None, **options):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_trace(path, msgspec.convert(options, TraceOptions), [] if assumptions is None else assumptions)

    return read
