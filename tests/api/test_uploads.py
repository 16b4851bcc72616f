"""Large uploads are read into memory one at a time."""

import asyncio

import pytest

from axisfit.api.settings import Settings
from axisfit.api.uploads import Uploads


@pytest.mark.parametrize(("size", "most_at_once"), [(1000, 2), (9_000_000, 1)])
def test_only_large_files_wait_for_one_another(tmp_path, size, most_at_once):
    path, uploads, reading, counts = tmp_path / "upload", Uploads("traces", 2, Settings(), ""), set(), []
    path.write_bytes(bytes(size))

    async def read(name):
        async with uploads.memory_for(path):
            reading.add(name)
            await asyncio.sleep(0)
            counts.append(len(reading))
            reading.remove(name)

    async def scene():
        await asyncio.gather(read("first"), read("second"))

    asyncio.run(scene())
    assert max(counts) == most_at_once
