"""The bill of materials, from the service and from the command."""

import csv
import io
import json

import openpyxl
import pytest

from axisfit.cli import main
from axisfit.files.tables.writers import MEDIA_TYPES
from axisfit.sizing.engine import CALCULATIONS

TURNTABLE, LIFT, *_ = CALCULATIONS["axis-sizing"].examples.values()
LINE = ("role", "maker", "model", "order_code", "quantity", "note")


def served(client, request, format="csv"):
    response = client.post("/v1/axis-sizing", json=request, headers={"accept": MEDIA_TYPES[format]})
    assert response.status_code == 200, response.text
    return response


def rows(content, format="csv"):
    if format == "csv":
        return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))
    headings, *cells = openpyxl.load_workbook(io.BytesIO(content)).active.values
    return [dict(zip(headings, (str(cell or "") for cell in row), strict=True)) for row in cells]


def command(tmp_path, request, *flags, calculation="axis-sizing"):
    (tmp_path / "request.json").write_text(json.dumps(request))
    return main(["run", calculation, str(tmp_path / "request.json"), *map(str, flags)])


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_row_for_each_line_of_each_train(client, tmp_path, format):
    result, response = client.post("/v1/axis-sizing", json=LIFT).json(), served(client, LIFT, format)
    assert response.headers["content-type"] == MEDIA_TYPES[format] + "; charset=utf-8" * (format == "csv")
    assert response.headers["content-disposition"].endswith(f'.{format}"')
    lines = [
        (rank, each, item) for rank, each in enumerate(result["candidates"], 1) for item in each["bill_of_materials"]
    ]
    assert len(lines) >= 30
    for row, (rank, train, item) in zip(rows(response.content, format), lines, strict=True):
        assert (row["rank"], row["verdict"]) == (str(rank), train["verdict"])
        assert [row[name] for name in LINE] == [str(item[name] or "") for name in LINE]
        assert train["cautions"] and all(caution in row["cautions"] for caution in train["cautions"])
        assert row["not_checked"].split(", ") == result["not_checked"]
    assert command(tmp_path, LIFT, "-o", tmp_path / f"bom.{format.upper()}") == 0
    assert (tmp_path / f"bom.{format.upper()}").read_bytes() == response.content


@pytest.mark.parametrize(
    ("change", "verdict", "opening"),
    [
        ({"motor": {"rated_power_w": 400, "rated_speed_rpm": 3000, "flange_code": "2R"}}, "unverified", "Not verified"),
        ({"emergency_torque_nm": 1e6}, "fail", "Do not order: it fails"),
    ],
)
def test_every_row_of_a_train_that_does_not_pass_says_so(client, change, verdict, opening):
    found = rows(served(client, TURNTABLE | change | {"limit": 2}).content)
    assert {(row["verdict"], row["cautions"][: len(opening)]) for row in found} == {(verdict, opening)}


def test_a_callers_text_is_no_formula(client):
    name = '=1+1,"a"'
    request = TURNTABLE | {"drive": "direct", "driven_shaft_mm": 20, "limit": 1}
    request["coupling"] = {"model": name, "rated_torque_nm": 100}
    assert f"'{name}" in [row["model"] for row in rows(served(client, request).content)]
    sheet = openpyxl.load_workbook(io.BytesIO(served(client, request, "xlsx").content)).active
    assert [cell.data_type for cell in sheet["E"] if cell.value == name] == ["s"]


def test_with_no_train_the_command_says_why(tmp_path, capsys):
    request = TURNTABLE | {"motor_makers": ["Mitsubishi"], "motor_series": ["SGM7J"]}
    assert command(tmp_path, request, "--format", "csv") == 0
    printed = capsys.readouterr()
    assert len(printed.out.splitlines()) == 1 and "motor" in printed.err


def test_the_format_flag_wins_over_the_suffix(tmp_path):
    assert command(tmp_path, TURNTABLE, "--format", "json", "-o", tmp_path / "out.csv") == 0
    assert json.loads((tmp_path / "out.csv").read_bytes())["candidates"]


def test_only_axis_sizing_has_a_bill(client, tmp_path, capsys):
    assert command(tmp_path, TURNTABLE, "--format", "csv", calculation="gearhead-sizing") == 2
    assert "Only axis-sizing" in capsys.readouterr().err
    assert client.post("/v1/gearhead-sizing", json=TURNTABLE, headers={"accept": "text/csv"}).json()["candidates"]


def test_a_refusal_is_still_a_problem(client):
    response = client.post("/v1/axis-sizing", json={}, headers={"accept": "text/csv"})
    assert (response.status_code, response.headers["content-type"]) == (422, "application/problem+json")
