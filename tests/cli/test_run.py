import json

import pytest

from axisfit.cli import main
from axisfit.sizing.engine import CALCULATIONS

TRACE = "time_s,speed_rpm,torque_nm\n0,0,30\n0.5,50,30\n1,100,10\n2,100,-20\n2.5,50,-20\n3,0,0\n9,0,0\n"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch, catalog):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("axisfit.cli.run.open_catalog", lambda path: catalog)
    (tmp_path / "trace.csv").write_text(TRACE)
    (tmp_path / "named.json").write_text('{"models": ["P120-15"]}')


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_command_gives_what_the_service_gives(client, tmp_path, capsys, name):
    request = next(iter(CALCULATIONS[name].examples.values()))
    (tmp_path / "request.txt").write_text(json.dumps(request), encoding="utf-16")
    assert main(["run", name, "request.txt"]) == 0
    assert json.loads(capsys.readouterr().out) == client.post(f"/v1/{name}", json=request).json()


def test_a_trace_is_the_file_or_the_load_of_a_request(client, tmp_path, capsys):
    assert main(["run", "load-cycle", "trace.csv"]) == 0
    cycle = json.loads(capsys.readouterr().out)
    assert cycle == client.post("/v1/load-cycle", content=TRACE, headers={"content-type": "text/csv"}).json()
    assert main(["run", "gearhead-sizing", "named.json", "--trace", "trace.csv", "-o", "out.json"]) == 0
    sized = client.post("/v1/gearhead-sizing", json={"models": ["P120-15"], "load": cycle["load"]}).json()
    assert json.loads((tmp_path / "out.json").read_bytes())["candidates"] == sized["candidates"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["gearhead-sizing", "named.json"], "/load: This field is required"),
        (["gearhead", "named.json"], "gearhead-sizing"),
        (["gearhead-sizing", "absent.json"], "absent.json"),
        (["gearhead-sizing"], "FILE"),
        (["load-cycle", "trace.csv", "-o", "trace.csv"], "is an input"),
        (["load-cycle", "trace.csv", "--time-unit", "days"], "--time-unit"),
        (["actuator-life", "named.json", "--trace", "trace.csv"], "takes a load"),
    ],
)
def test_unusable_input_is_one_line_and_status_2(capsys, arguments, words):
    assert main(["run", *arguments]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert words in err


def test_a_request_in_a_code_page_is_refused_with_its_line(tmp_path, capsys):
    (tmp_path / "request.json").write_bytes('{\n"title": "Größe"}'.encode("cp1252"))
    assert main(["run", "actuator-life", str(tmp_path / "request.json")]) == 2
    assert "at line 2. Save it as UTF-8." in capsys.readouterr().err
