from pathlib import Path

import pytest

import axisfit
from axisfit.cli import main
from axisfit.series import open_catalog


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_from_a_template_to_a_catalog_in_use(folder, capsys, monkeypatch):
    assert main(["catalog", "template", "own", "--like", "hg-kr43", "--format", "xlsx"]) == 0
    assert main(["catalog", "build", "--add", "own"]) == 0
    assert "Own rows: 1 in motors." in capsys.readouterr().out
    monkeypatch.setenv("AXISFIT_CATALOG", str(folder / "catalog.duckdb"))
    motors = open_catalog().motors
    assert motors["MY-HG-KR43"].rated_torque_nm == motors["HG-KR43"].rated_torque_nm
    assert motors["MY-HG-KR43"].sources == ("motors.xlsx",)


def test_a_template_replaces_no_table(folder, capsys):
    (folder / "motors.csv").write_text("mine")
    assert main(["catalog", "template", "."]) == 2
    assert "motors.csv" in capsys.readouterr().err
    assert [path.read_text() for path in folder.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("target", "cause"),
    [(Path(axisfit.__file__).with_name("own.duckdb"), "inside the axisfit package"), ("motors.csv", "no catalog file")],
)
def test_places_that_are_not_written_to(folder, capsys, target, cause):
    (folder / "motors.csv").write_text("mine")
    assert main(["catalog", "build", "-o", str(target)]) == 2
    assert cause in capsys.readouterr().err
