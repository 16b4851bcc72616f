"""A file that is no table is refused by the name of its format, as a trace and as a batch."""

import gzip

import duckdb
import pytest

from axisfit.errors import InputError
from axisfit.files.traces.read import TraceOptions, read_trace
from tests.batches import answers
from tests.traces import BODY, HEADER

FILES = [
    ("gzip", gzip.compress((HEADER + BODY).encode())),
    ("JSON", b'[{"time_s": 0, "speed_rpm": 0, "torque_nm": 1}, {"time_s": 1, "speed_rpm": 5, "torque_nm": 1}]'),
    ("JSON", b'{\n  "time_s": [\n    0,\n    1\n  ]\n}'),
    ("JSON", b"[[0, 0, 12],\n [1, 10, 12],\n [2, 0, 12]]"),
    ("XML", b'<?xml version="1.0"?>\n<log><row time_s="0"/></log>'),
    ("XML", "<log>\n<row>1</row>\n</log>".encode("utf-16")),
    ("HTML", b"<html><table><tr><td>id</td></tr></table></html>"),
]


def assert_refused_as(name, path, engine):
    with pytest.raises(InputError, match=name):
        read_trace(path, TraceOptions(), [])
    for calculation in ("actuator-life", None):
        with pytest.raises(InputError, match=name):
            answers(engine, path.read_bytes(), calculation)


@pytest.mark.parametrize(("name", "content"), FILES, ids=[name for name, _ in FILES])
def test_the_refusal_names_the_format(engine, tmp_path, name, content):
    (tmp_path / "log").write_bytes(content)
    assert_refused_as(name, tmp_path / "log", engine)


def test_parquet_is_named(engine, tmp_path):
    duckdb.sql("SELECT 0 AS time_s, 1 AS speed_rpm").write_parquet(str(tmp_path / "log"))
    assert_refused_as("Parquet", tmp_path / "log", engine)


@pytest.mark.parametrize("title", ["<Header>\n<Axis 1>", "[[Trace]]", "PAR1,PAR2"])
def test_a_title_that_looks_like_such_a_format_refuses_nothing(tmp_path, title):
    (tmp_path / "log").write_text(f"{title}\n{HEADER}{BODY}")
    assert read_trace(tmp_path / "log", TraceOptions(), []).segments
