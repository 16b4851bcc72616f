"""Batches, and processes that answer them, for the tests and the benchmark."""

import csv
import io
import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

import axisfit
from axisfit.files.batch.answers import Answerer
from axisfit.files.batch.cases import open_cases
from axisfit.files.tables.cells import ReadOptions
from tests.server import serve

HEADER = "id,mounting,payload_kg,move.stroke_mm,move.speed_mm_s,move.accel_time_s,required_life_h,models"


def actuator_request(payload_kg=6):
    """Passes with a few kilograms, and fails with some hundreds."""
    return {
        "mounting": "horizontal",
        "payload_kg": payload_kg,
        "move": {"stroke_mm": 200, "speed_mm_s": 250, "accel_time_s": 0.2},
        "required_life_h": 20000,
        "models": ["SG3310A-500H"],
    }


def row(id, payload_kg=6):
    """The same request as a row under HEADER."""
    return f"{id},horizontal,{payload_kg},200,250,0.2,20000,SG3310A-500H"


def line(id, request, calculation="actuator-life"):
    return json.dumps({"id": id, "calculation": calculation, "request": request}, ensure_ascii=False)


def lines(count):
    """`count` different cases, as NDJSON."""
    return "".join(line(id, actuator_request(1 + id / count)) + "\n" for id in range(count)).encode()


def searches(count):
    """Cases that take long for their size."""
    request = actuator_request() | {"models": None, "limit": 300}
    return f"{line('s', request)}\n".encode() * count


def output(engine, data, calculation="actuator-life", format="ndjson", limit=None, **options):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    cases = open_cases(stream, calculation, ReadOptions(**options), limit=limit)
    answerer = Answerer.of(cases, format)
    return b"".join(answerer.document(answerer.pieces(engine, cases.entries())))


def answers(*args, **options):
    return [json.loads(text) for text in output(*args, **options).splitlines()]


def table(*args, **options):
    return list(csv.DictReader(io.StringIO(output(*args, format="csv", **options).decode("utf-8-sig"))))


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "The wait ran out."
        time.sleep(0.02)


def command(*arguments, **options):
    """`axisfit` in a process of its own."""
    environment = os.environ | {"PYTHONPATH": str(Path(axisfit.__file__).parents[1])}
    return subprocess.Popen([sys.executable, "-m", "axisfit", *map(str, arguments)], env=environment, **options)


@contextmanager
def serving(*flags):
    """A server on loopback: its process, and a client for it."""
    with serve(*flags) as server, httpx.Client(base_url=server.url, timeout=300, trust_env=False) as client:
        yield server.process, client
