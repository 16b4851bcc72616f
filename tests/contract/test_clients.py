"""Clients generated from the committed contract call a live server."""

import importlib
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from axisfit.files.tables.writers import document as table_file
from axisfit.files.tables.writers import table_row
from axisfit.sizing.engine import CALCULATIONS
from tests.needs import missing, program
from tests.server import ROOT

pytestmark = pytest.mark.slow

CONTRACT = ROOT / "openapi/openapi.json"
TYPESCRIPT = Path(__file__).with_name("typescript")


def call(*command, cwd):
    environment = os.environ | {"PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, ""), done.stdout + done.stderr
    return done.stdout


def without_nulls(data):
    if isinstance(data, dict):
        return {key: without_nulls(value) for key, value in data.items() if value is not None}
    return [without_nulls(item) for item in data] if isinstance(data, list) else data


def test_a_generated_python_client_calls_every_operation(server, client, document, tmp_path, monkeypatch):
    options = ("--path", CONTRACT, "--config", ROOT / "openapi/python-client.yaml", "--fail-on-warning")
    call("openapi-python-client", "generate", *options, "--meta", "none", "--output-path", "generated", cwd=tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    package, models, types = map(importlib.import_module, ("generated", "generated.models", "generated.types"))
    described = {
        each["operationId"]: (path, each) for path, methods in document["paths"].items() for each in methods.values()
    }
    api = {id: importlib.import_module(f"generated.api.{each['tags'][0]}.{id}") for id, (_, each) in described.items()}

    with package.Client(server.url, raise_on_unexpected_status=True, httpx_args={"trust_env": False}) as caller:
        for id, (path, operation) in described.items():
            if "requestBody" not in operation:
                values = {p["name"]: p["example"] for p in operation.get("parameters", ()) if p.get("required")}
                answer = api[id].sync(client=caller, **values)
                assert without_nulls(answer.to_dict()) == without_nulls(client.get(path.format(**values)).json()), id

        for name, calculation in CALCULATIONS.items():
            for example in calculation.examples.values():
                request = {**example, "explain": True}
                body = getattr(models, calculation.request.__name__).from_dict(request)
                if "load" in request:
                    assert body.load.type_.value == request["load"]["type"]  # Only a member's `type` is an enum.
                answer = api[name.replace("-", "_")].sync(client=caller, body=body)
                assert isinstance(answer, getattr(models, calculation.result.__name__)), answer
                assert without_nulls(answer.to_dict()) == without_nulls(client.post(f"/v1/{name}", json=request).json())

        assert isinstance(api["get_gearhead"].sync("P120-15", client=caller), models.IbGearhead)
        assert api["get_motor"].sync("αiS4/5000", client=caller).model == "αiS4/5000"
        assert "DA25-119" in api["get_gearhead"].sync("DA25-118", client=caller).errors[0].suggestions

        headings, rows = ["time_s", "speed_rpm", "torque_nm"], [(0, 60, 40), (1, 60, 40), (2, 60, 40)]
        for format in ("csv", "xlsx"):
            trace = b"".join(table_file(format, headings, (table_row(format, row) for row in rows), []))
            assert api["load_cycle"].sync(client=caller, body=types.File(io.BytesIO(trace))).peak_torque_nm == 40

        cases = types.File(io.BytesIO(b"id,torque_nm\na,1\nb,-1\n"))
        lines = api["batch"].sync(client=caller, body=cases, calculation=models.BatchCalculation.COUPLING_RESONANCE)
        assert [json.loads(line)["status"] for line in lines.payload] == [200, 422]


def test_generated_typescript_types_compile_and_call_the_service(server, tmp_path):
    node, modules = program("node"), TYPESCRIPT / "node_modules"
    if not (modules / "openapi-typescript").is_dir():
        missing("run `npm install --no-package-lock` in tests/contract/typescript")
    shutil.copy(TYPESCRIPT / "client.ts", tmp_path)
    shutil.copy(TYPESCRIPT / "package.json", tmp_path)
    generator = modules / "openapi-typescript/bin/cli.js"
    call(node, generator, CONTRACT, "--default-non-nullable=false", "--output", "axisfit.d.ts", cwd=tmp_path)
    options = ("--strict", "--target", "es2022", "--module", "nodenext", "--skipDefaultLibCheck")
    call(node, modules / "typescript/bin/tsc", *options, "client.ts", cwd=tmp_path)
    assert json.loads(call(node, "client.js", server.url, cwd=tmp_path)) == {
        "inertia": pytest.approx(20 * 0.3**2 / 8),  # A disc: m·D²/8.
        "gearhead": "P120-15",
        "roles": ["gearhead", "motor"],
        "actuator": "kuroda-sg",
        "coupling": "fail",
        "narrowed": True,
        "pointer": "/mounting",
    }
