"""schemathesis against a live server. For a longer hunt: AXISFIT_FUZZ_SEED=7 AXISFIT_FUZZ_SCALE=30 pytest THIS_FILE."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from itertools import count
from math import inf
from pathlib import Path

import pytest
import schemathesis
from hypothesis import Phase, given, seed, settings

from axisfit.errors import InputError
from axisfit.sizing.engine import CALCULATIONS
from axisfit.stopping import Stopped, stoppable

SEED = int(os.environ.get("AXISFIT_FUZZ_SEED", "1"))
SCALE = int(os.environ.get("AXISFIT_FUZZ_SCALE", "1"))
# These requests hold every mechanism, so each has thousands of bounds to try. Only a longer hunt tries them all.
LARGEST_REQUESTS = ["load_cycle", "gearhead_sizing", "axis_sizing", "machine_sizing"] if SCALE == 1 else []
FEWER_CASES = {"gearhead-sizing": 16, "axis-sizing": 16, "machine-sizing": 10}  # Each of their cases is a long search.
JSON = "application/json"
LOADS = {example["load"]["type"]: example["load"] for example in CALCULATIONS["load-cycle"].examples.values()}


@pytest.fixture
def fuzz(server, document, tmp_path):
    """Runs schemathesis on every operation but those left out."""

    def run(*options, left_out=()):
        command = [sys.executable, "-m", "schemathesis.cli", "--no-color"]
        command += ["--config-file", Path(__file__).with_name("schemathesis.toml"), "run", f"{server.url}/openapi.json"]
        command += ["--checks", "all", "--seed", str(SEED), "--generation-database", "none", *options]
        command += ["--suppress-health-check", "too_slow", "--request-timeout", "120"]
        command += [f"--exclude-operation-id={operation}" for operation in left_out]
        environment = os.environ | {"NO_PROXY": "127.0.0.1", "PYTHONUTF8": "1"}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        operations = sum(len(methods) for methods in document["paths"].values()) - len(left_out)
        assert re.search(rf"Tested: {operations}\b", done.stdout), done.stdout

    return run


@pytest.mark.parametrize(
    "examples", [pytest.param(4, id="quick"), pytest.param(15, id="thorough", marks=pytest.mark.slow)]
)
def test_schemathesis_finds_nothing(fuzz, examples):
    fuzz("--phases", "examples,fuzzing", "--max-examples", str(examples * SCALE))


@pytest.mark.slow
def test_schemathesis_finds_nothing_at_the_bounds_of_each_field(fuzz):
    fuzz("--phases", "coverage", left_out=LARGEST_REQUESTS)


def generated(server, document, path, media_type, number):
    """Schema-valid cases with a body of this type. schemathesis draws from every type, so it is shown only one."""
    operation = document["paths"][path]["post"]
    body = {"required": True, "content": {media_type: operation["requestBody"]["content"][media_type]}}
    schema = schemathesis.openapi.from_dict(document | {"paths": {path: {"post": operation | {"requestBody": body}}}})
    schema.config.update(base_url=server.url)
    cases = []

    @seed(SEED)
    @settings(max_examples=number * SCALE, phases=[Phase.generate], derandomize=False)
    @given(schema[path]["POST"].as_strategy())
    def draw(case):
        cases.append(case)

    draw()
    return cases


def grafted(stock, scion, accepts):
    """`stock`, which is accepted, with as much of `scion` in it as stays accepted."""
    if accepts(scion):
        return scion
    if isinstance(stock, list) and isinstance(scion, list) and stock and scion:  # Such as a machine's axes.
        rest = stock[1:]
        return [grafted(stock[0], scion[0], lambda first: accepts([first, *rest])), *rest]
    if not isinstance(scion, dict):
        return stock
    if "type" in scion and accepts(like := LOADS.get(scion["type"], stock)):
        stock = like
    for key, value in scion.items():
        inner = stock if isinstance(stock, dict) else {}
        start = inner.get(key, ...)
        found = grafted(start, value, lambda member, key=key, inner=inner: accepts(inner | {key: member}))
        if found is not start:
            stock = inner | {key: found}
    return stock


@pytest.mark.slow
@pytest.mark.parametrize("name", CALCULATIONS)
def test_generated_figures_reach_the_calculation(server, document, engine, name):
    """Nearly every random body breaks a rule between fields, so its values are set into a working example."""
    # A search can be long, and its request is refused early or never. But a machine may be refused for its last axis.
    most_turns = inf if name == "machine-sizing" else 200

    def accepts(body):
        turns = count()
        try:
            with suppress(Stopped):
                stoppable(lambda: engine.run(name, engine.convert(name, body)), lambda: next(turns) > most_turns)
        except InputError:
            return False
        return True

    examples, bodies = list(CALCULATIONS[name].examples.values()), set()
    cases = generated(server, document, f"/v1/{name}", JSON, FEWER_CASES.get(name, 25))
    for number, case in enumerate(cases):
        engine.convert(name, case.body)  # No field by itself refuses what the contract allows.
        case.body, case.query = grafted(examples[number % len(examples)], case.body, accepts), {}
        bodies.add(repr(case.body))
        for accept in (JSON, "text/html"):
            response = case.call_and_validate(headers={"Accept": accept}, timeout=120)
            assert response.status_code == 200, case.body
    assert len(bodies - set(map(repr, examples))) > len(cases) / 2


@pytest.mark.slow
def test_generated_options_reach_the_trace_reader(server, document, client):
    content = document["paths"]["/v1/load-cycle"]["post"]["requestBody"]["content"]["text/csv"]
    trace = next(iter(content["examples"].values()))["value"]

    def accepts(query):
        response = client.post("/v1/load-cycle", params=query, content=trace, headers={"Content-Type": "text/csv"})
        assert response.status_code in (200, 400, 413, 422), query
        return response.status_code == 200

    cases = generated(server, document, "/v1/load-cycle", "text/csv", 12)
    assert len({repr(grafted({}, dict(case.query), accepts)) for case in cases}) > 3
