"""The operations page keeps up with the service."""

import json
import re

import msgspec
import pytest

from axisfit.api.process.logs import RequestLine
from axisfit.api.settings import Settings
from axisfit.files.traces.options import MAX_SAMPLES
from axisfit.mechanics.cycle import MAX_SEGMENTS
from axisfit.sizing.axis.rotary import MAX_TRAIN_SEGMENTS
from axisfit.sizing.calculation import MAX_MODELS
from axisfit.sizing.gearhead.search import MAX_SEGMENT_CHECKS
from tests.docs.pages import blocks, read
from tests.server import ROOT

PAGE = "docs/operations.md"


def test_every_setting_has_its_flag_its_variable_and_its_default():
    rows = re.findall(r"^\| `(--[\w-]+)` \| `(\w+)` \| (?:`(.*?)`)?", read(PAGE), re.MULTILINE)
    assert sorted(rows) == sorted(
        ("--" + name.replace("_", "-"), f"AXISFIT_{name.upper()}", str(default or ""))
        for name, default in msgspec.structs.asdict(Settings()).items()
    )


@pytest.mark.parametrize(
    ("start", "limit"),
    [
        ("Segments in a cycle", MAX_SEGMENTS),
        ("`limit` × segments", MAX_TRAIN_SEGMENTS),
        ("Entries in `models`", MAX_MODELS),
        ("Models × segments", MAX_SEGMENT_CHECKS),
        ("Samples in a trace", MAX_SAMPLES),
    ],
)
def test_the_fixed_limits(start, limit):
    assert re.search(rf"^\| {start}.* \| {limit:,} \|$", read(PAGE), re.MULTILINE)


def test_the_manifests_leave_a_quarter_of_their_memory_free():
    rows = re.findall(r"^\| .* \| \**([\d,]+)\** \|$", read(PAGE).partition("## Memory")[2], re.MULTILINE)
    *parts, total = (int(row.replace(",", "")) for row in rows)
    assert sum(parts) == total
    for file, pattern in (("compose.yaml", r"mem_limit: (\d+)g"), ("kubernetes/service.yaml", r"memory: (\d+)Gi")):
        [limit_gib] = re.findall(pattern, read(f"deploy/{file}"))
        assert total < 0.75 * 1024 * int(limit_gib)


def test_every_metric_has_its_type(client):
    served = re.findall(r"^# TYPE (\w+) (\w+)", client.get("/metrics").text, re.MULTILINE)
    assert sorted(re.findall(r"^\| `(axisfit_\w+)` \| (\w+)", read(PAGE), re.MULTILINE)) == sorted(served)


def test_the_log_line_has_the_services_fields():
    [line] = [text for language, text in blocks(PAGE) if language == "json"]
    assert tuple(json.loads(line)) == RequestLine.__struct_fields__


def test_every_deployment_file_is_named():
    files = [path.relative_to(ROOT / "deploy") for path in (ROOT / "deploy").rglob("*") if path.is_file()]
    assert [file for file in files if file.suffix != ".txt" and f"`{file.as_posix()}`" not in read(PAGE)] == []
