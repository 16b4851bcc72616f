import json
import subprocess
import sys

import openpyxl
import pytest

from axisfit.cli import main
from tests.batches import HEADER, command, lines, row


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def batch(words):
    return main(["batch", *words.split()])


@pytest.mark.parametrize(
    ("payloads", "status", "summary"),
    [
        ([6, 7], 0, "2 cases: 2 passed."),
        ([6, 900], 1, "1 passed, 1 failed"),
        ([6, "x"], 1, "row 3, column 'payload_kg'"),
        (["x", "y"], 2, "2 not calculated"),
    ],
)
def test_the_exit_status(folder, capsys, payloads, status, summary):
    (folder / "in.csv").write_text("\n".join([HEADER, *(row(n, kg) for n, kg in enumerate(payloads))]))
    assert batch("in.csv --calculation actuator-life") == status
    out, err = capsys.readouterr()
    assert [json.loads(text)["id"] for text in out.splitlines()] == ["0", "1"]
    assert summary in err
    assert "\r" not in err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("bad.csv -c actuator-life -o old.csv", "Nearest: payload_kg"),
        ("bad.csv -o old.csv", "`calculation`"),
        ("none.csv -o old.csv", "none.csv"),
        ("in.ndjson -o ./in.ndjson", "is the input"),
        ("in.ndjson -o nowhere/out.csv", "out.csv"),
        ("in.ndjson -o out.xls", ".xlsx"),
        ("in.ndjson -o old.csv --catalog none.duckdb", "no catalog file"),
        ("--template actuator-life -o old.csv", "exists"),
    ],
)
def test_unusable_input_changes_no_file(folder, capsys, words, cause):
    files = {"bad.csv": b"id,paylod_kg\na,1", "in.ndjson": lines(1), "old.csv": b"old"}
    for name, data in files.items():
        (folder / name).write_bytes(data)
    assert batch(words) == 2
    assert cause in capsys.readouterr().err
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == files


@pytest.mark.slow
@pytest.mark.parametrize("count", [3, 7])
def test_shards_end_to_end_equal_the_whole(folder, count):
    (folder / "in.ndjson").write_bytes(lines(5))
    assert batch("in.ndjson -o whole.ndjson") == 0
    assert [batch(f"in.ndjson --shard {n}/{count} -o {n}.ndjson") for n in range(count)] == [0] * count
    joined = b"".join((folder / f"{n}.ndjson").read_bytes() for n in range(count))
    assert joined == (folder / "whole.ndjson").read_bytes()


def test_shards_count_from_zero(capsys):
    with pytest.raises(SystemExit, match="2"):
        batch("in.ndjson --shard 4/4")
    assert "0/4 to 3/4" in capsys.readouterr().err


def test_a_filled_template_runs(folder):
    assert batch("--template actuator-life -o cases.xlsx") == 0
    book = openpyxl.load_workbook("cases.xlsx")
    [headings] = book.active.values
    filled = dict(zip(HEADER.split(","), row("a").split(","), strict=True))
    book.active.append([filled.get(heading) for heading in headings])
    book.save("cases.xlsx")
    assert batch("cases.xlsx -c actuator-life -o out.xlsx") == 0
    assert openpyxl.load_workbook("out.xlsx").active["C2"].value == "SG3310A-500H"


def test_progress_shows_on_a_terminal(folder, capsys, monkeypatch):
    (folder / "in.ndjson").write_bytes(lines(1))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    batch("in.ndjson -o out.csv")
    assert "\r1 of 1 cases (100%)" in capsys.readouterr().err


@pytest.mark.slow
def test_work_that_moves_to_processes_keeps_every_case(folder, monkeypatch):
    (folder / "in.ndjson").write_bytes(lines(1500))
    monkeypatch.setattr("axisfit.files.batch.workers._WORTH_STARTING_S", 0)
    assert (batch("in.ndjson -j 1 -o one.ndjson"), batch("in.ndjson -j 2 -o two.ndjson")) == (0, 0)
    assert (folder / "one.ndjson").read_bytes() == (folder / "two.ndjson").read_bytes()


@pytest.mark.slow
def test_cases_may_come_through_a_pipe():
    with command("batch", "-", stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        out, _ = process.communicate(lines(2))
    assert (process.returncode, len(out.splitlines())) == (0, 2)
