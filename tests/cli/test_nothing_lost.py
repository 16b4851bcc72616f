"""Each command on a full disk, with a closed pipe and under a signal: the old file stays, and no draft does."""

import json
import os
import signal
import subprocess
from pathlib import Path

import duckdb
import pytest

from axisfit.cli import main
from tests.batches import actuator_request, command, lines, searches, wait_until

resource = pytest.importorskip("resource", reason="Windows has no such limits and signals.")

INPUTS = ["in.json", "in.ndjson", "out"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.ndjson").write_bytes(lines(3))
    (tmp_path / "in.json").write_text(json.dumps(actuator_request()))
    (tmp_path / "out").write_bytes(b"old")
    return tmp_path


def assert_untouched(folder):
    assert sorted(path.name for path in folder.iterdir()) == INPUTS
    assert (folder / "out").read_bytes() == b"old"


def with_room(size, words, **options):
    """The exit status and the errors of a command whose files cannot grow past `size`."""

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    with command(*words.split(), stderr=subprocess.PIPE, preexec_fn=limit, **options) as process:
        errors = process.communicate()[1].decode()
    return process.returncode, errors


@pytest.mark.slow
@pytest.mark.parametrize("share", [0.001, 0.9])
def test_a_catalog_that_does_not_fit_replaces_nothing(folder, catalog, share):
    status, errors = with_room(int(share * catalog.database.path.stat().st_size), "catalog build -o out")
    assert (status, errors.count("\n"), "The disk may be full" in errors) == (2, 1, True)
    assert_untouched(folder)


@pytest.mark.slow
def test_a_catalog_is_read_back_without_its_log(folder, monkeypatch, capsys):
    connect = duckdb.connect

    class NeverFinished:
        """A connection that leaves its rows in the log, and says nothing."""

        def __init__(self):
            self.connection = connect()
            self.connection.execute("PRAGMA disable_checkpoint_on_shutdown; SET checkpoint_threshold = '1TB'")

        def execute(self, sql, *values):
            return self.connection.execute(sql.replace("; CHECKPOINT parts", ""), *values)

        def __enter__(self):
            monkeypatch.setattr(duckdb, "connect", connect)
            return self

        def __exit__(self, *_):
            self.connection.close()

    monkeypatch.setattr(duckdb, "connect", lambda **_: NeverFinished())
    assert main(["catalog", "build", "-o", "out"]) == 2
    assert "did not reach the disk whole" in capsys.readouterr().err
    assert_untouched(folder)


@pytest.mark.slow
def test_a_file_is_on_the_disk_before_it_takes_its_name(folder, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append((os.fstat(file).st_ino, Path("out").stat().st_size)))
    assert main(["catalog", "build", "-o", "out"]) == 0
    new = (folder / "out").stat()
    assert synced == [(new.st_ino, len("old")), (folder.stat().st_ino, new.st_size)]


@pytest.mark.parametrize("words", ["batch in.ndjson -o out", "run actuator-life in.json -o out"])
def test_a_result_that_does_not_fit_replaces_nothing(folder, words):
    assert with_room(1000, words) == (2, "axisfit: out: File too large\n")
    assert_untouched(folder)


def test_a_template_is_all_its_tables_or_none(folder):
    status, errors = with_room(200, "catalog template .")
    assert (status, errors.endswith(".csv: File too large\n")) == (2, True)
    assert_untouched(folder)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "unbuffered"),
    [("run actuator-life in.json", ""), ("run actuator-life in.json", "1"), ("batch --template actuator-life", "")],
)
def test_standard_output_on_a_full_disk(folder, monkeypatch, words, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with (folder / "out").open("wb") as out:
        assert with_room(100, words, stdout=out) == (2, "axisfit: standard output: File too large\n")


@pytest.mark.slow
@pytest.mark.parametrize("words", ["run actuator-life in.json", "catalog template parts"])
def test_a_closed_pipe_ends_a_command_quietly(words):
    with command(*words.split(), stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 2)


def test_a_result_does_not_replace_the_catalog(folder, capsys):
    assert main(["run", "actuator-life", "in.json", "--catalog", "out", "-o", "out"]) == 2
    assert "out is an input" in capsys.readouterr().err
    assert_untouched(folder)


@pytest.mark.slow
@pytest.mark.parametrize("stop", ["SIGINT", "SIGTERM", "SIGHUP"])
@pytest.mark.parametrize(("words", "size"), [("catalog build -o out", 1), ("batch in.ndjson -j 2 -o out", 20_000_000)])
def test_a_signal_leaves_no_traceback_and_no_draft(folder, words, size, stop):
    """The signal goes to all the command's processes, as a terminal and a service manager send it."""
    (folder / "in.ndjson").write_bytes(searches(50_000))
    number = getattr(signal, stop)

    def as_from_a_terminal():
        signal.signal(number, signal.SIG_DFL)

    def under_way():
        try:
            return any(path.stat().st_size >= size for path in folder.glob(".axisfit-*"))
        except FileNotFoundError:
            return False

    options = {"stderr": subprocess.PIPE, "preexec_fn": as_from_a_terminal, "start_new_session": True}
    with command(*words.split(), **options) as process:
        try:
            wait_until(under_way)
        finally:
            os.killpg(process.pid, number)
        assert (process.communicate()[1].decode(), process.returncode) == ("", 130)
    assert_untouched(folder)
