"""Every fault of a request comes at once, by each way in."""

import copy
import json
import random

import jsonschema_rs
import msgspec
import pytest

import axisfit
from axisfit.cli import main
from axisfit.sizing.engine import CALCULATIONS
from axisfit.sizing.faults import MAX_FAULTS
from tests.loads import segment, segments

REQUEST = {
    "mounting": "ceiling",
    "payload_kg": "6",
    "ofset_mm": {},
    "move": {"speed_mm_s": -1, "accel_time_s": 0.2},
    "models": ["SG3310A-500H", 5, ""],
}
POINTERS = ["/mounting", "/payload_kg", "/ofset_mm", "/move/speed_mm_s", "/move/stroke_mm", "/models/1", "/models/2"]


def faults(engine, name, request):
    with pytest.raises(axisfit.InputError) as caught:
        engine.decode(name, json.dumps(request).encode())
    return caught.value.faults


def test_over_http_each_has_its_pointer_and_the_first_is_the_detail(client):
    problem = client.post("/v1/actuator-life", json=REQUEST).json()
    assert [error["pointer"] for error in problem["errors"]] == POINTERS
    assert problem["detail"] == f"/mounting: {problem['errors'][0]['detail']}"
    assert "offset_mm" in problem["errors"][2]["suggestions"]


def test_a_batch_line_has_them_with_its_row(client):
    line = json.dumps({"calculation": "actuator-life", "request": REQUEST})
    errors = client.post("/v1/batch", content=line).json()["problem"]["errors"]
    assert [(error["pointer"], error["row"]) for error in errors] == [(pointer, 1) for pointer in POINTERS]


def test_a_table_row_has_them_with_their_columns(client):
    table = "mounting,payload_kg,move.stroke_mm,move.speed_mm_s,move.accel_time_s\nwall,-1,100,-1,0.2\n"
    route, headers = "/v1/batch?calculation=actuator-life", {"content-type": "text/csv"}
    errors = client.post(route, content=table, headers=headers).json()["problem"]["errors"]
    assert [error["column"] for error in errors] == ["payload_kg", "move.speed_mm_s"]
    row = client.post(route, content=table, headers=headers | {"accept": "text/csv"}).text.splitlines()[1]
    assert "payload_kg" in row and "move.speed_mm_s" in row


def test_the_command_prints_a_line_for_each(tmp_path, capsys):
    (file := tmp_path / "request.json").write_text(json.dumps(REQUEST))
    assert main(["run", "actuator-life", str(file)]) == 2
    assert [line.split(": ")[1] for line in capsys.readouterr().err.splitlines()] == POINTERS


def test_python_has_them_as_faults():
    with pytest.raises(axisfit.InputError) as caught:
        axisfit.run("actuator-life", REQUEST)
    assert [fault.pointer for fault in caught.value.faults] == POINTERS


def test_an_unknown_type_hides_only_its_own_fields(engine):
    request = {"load": {"type": "crane", "jib_mm": 1}, "limit": 0}
    assert [fault.pointer for fault in faults(engine, "gearhead-sizing", request)] == ["/load/type", "/limit"]


def test_their_number_is_bounded(engine):
    found = faults(engine, "load-cycle", {"load": segments(*[segment(-1, 1, 1)] * 20_000)})
    assert [fault.pointer for fault in found] == [f"/load/segments/{place}/duration_s" for place in range(MAX_FAULTS)]
    assert len(faults(engine, "load-cycle", {f"field{n}": 1 for n in range(10_000)})) == MAX_FAULTS


def test_a_list_that_is_too_long_is_one_fault(engine):
    [fault] = faults(engine, "load-cycle", {"load": segments(*[{}] * 20_001)})
    assert fault.pointer == "/load/segments"


def leaves(node, path=()):
    for step, child in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(child, dict | list):
            yield from leaves(child, (*path, step))
        elif step not in ("type", "shape"):
            yield (*path, step)


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_faults_are_the_fields_that_were_spoilt(engine, name):
    rng, schema = random.Random(1), jsonschema_rs.validator_for(msgspec.json.schema(CALCULATIONS[name].request))
    for example in CALCULATIONS[name].examples.values():
        request, paths = copy.deepcopy(example), list(leaves(example))
        spoilt = rng.sample(paths, min(4, len(paths)))
        for *steps, last in spoilt:
            node = request
            for step in steps:
                node = node[step]
            node[last] = -1e99
        assert not schema.is_valid(request)
        expected = ["".join(f"/{step}" for step in path) for path in spoilt]
        assert sorted(fault.pointer for fault in faults(engine, name, request)) == sorted(expected)
