"""How a service starts, refuses to start, sheds load and stops."""

import errno
import http.client
import json
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import duckdb
import pytest

from axisfit.api.operation import WORKBOOK
from axisfit.api.process.server import _address, _claim
from axisfit.catalog.database import FORMAT_VERSION
from axisfit.cli import main
from axisfit.errors import InputError
from tests.batches import actuator_request, lines, wait_until
from tests.needs import missing, program
from tests.operations import CSV, NDJSON, PROBLEM, TRACE, begin_post, caller, status_of, workers_of
from tests.server import free_port, running, serve


@pytest.mark.parametrize(
    ("flags", "env", "cause"),
    [
        (["--workers", "0"], {}, "--workers: Expected `int` >= 1"),
        ([], {"AXISFIT_GRACE_S": "soon"}, "AXISFIT_GRACE_S: Expected `int`"),
        ([], {"AXISFIT_API_KEY": "secret"}, "Nearest: AXISFIT_API_KEYS"),
        ([], {"AXISFIT_API_KEYS": " , "}, "AXISFIT_API_KEYS holds no value"),
        (["--api-keys", "fine,a secret"], {}, "API key 2"),
        (["--api-keys-file", os.devnull], {}, "holds no key"),
        (["--api-keys-file", "absent"], {}, "absent cannot be read"),
        (["--cors-origins", "cad.example"], {}, "'cad.example' is not of the form"),
        (["--scratch", "absent"], {}, "scratch folder absent"),
        (["--host", "a name"], {}, "not an IP address"),
        ([], {}, "Cannot listen on 127.0.0.1"),
    ],
)
def test_a_bad_setting_stops_start_up(flags, env, cause, monkeypatch, capsys):
    for name, value in env.items():
        monkeypatch.setenv(name, value)
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1]), *flags]) == 2
    [message] = capsys.readouterr().err.splitlines()
    assert cause in message
    assert "secret" not in message


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere the workers share one socket.")
def test_the_port_is_held_while_the_workers_load():
    port = free_port()
    with _claim(_address("localhost"), port):
        socket.create_server(("127.0.0.1", port), reuse_port=True).close()  # Granian's own trial.
        with pytest.raises(InputError, match="in use"):
            _claim(_address("localhost"), port)


@pytest.mark.slow
@pytest.mark.parametrize("cause", ["no catalog file", "is damaged", "Upgrade axisfit"])
def test_an_unusable_catalog_stops_start_up(cause, catalog, tmp_path):
    path = tmp_path / "catalog.duckdb"
    if cause == "is damaged":
        path.write_bytes(catalog.database.path.read_bytes()[:100_000])
    elif cause == "Upgrade axisfit":
        shutil.copy(catalog.database.path, path)
        with duckdb.connect(path) as connection:
            connection.execute("UPDATE catalog_format SET version = ?", [FORMAT_VERSION + 1])
    flags = ["--port", str(free_port()), "--catalog", str(path)]
    done = subprocess.run(
        [sys.executable, "-m", "axisfit", "serve", *flags], capture_output=True, text=True, timeout=60
    )
    [message] = done.stderr.splitlines()
    assert (done.returncode, cause in message, str(path) in message) == (2, True, True)


def test_a_catalog_that_cannot_be_queried_is_not_ready(client, monkeypatch):
    def fail(*_):
        raise duckdb.IOException("The disk is gone.")

    monkeypatch.setattr("axisfit.catalog.database.Database.query", fail)
    response = client.get("/readyz")
    assert (response.status_code, response.headers["content-type"]) == (503, PROBLEM)
    assert client.get("/healthz").status_code == 200


def refuses_connections(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", server.port)) != 0


def answer_on(connection):
    response = http.client.HTTPResponse(connection)
    response.begin()
    return response.status, response.read()


@pytest.mark.slow
def test_sigterm_lets_requests_end(tmp_path):
    scratch, log = tmp_path / "scratch", tmp_path / "log"
    scratch.mkdir()
    body, cases = json.dumps(actuator_request()).encode(), lines(3000)
    with log.open("wb") as file, serve("--scratch", scratch, log=file) as service, ExitStack() as stack:
        stack.enter_context(caller(service)).get("/healthz")  # An idle connection holds nothing up.
        single = stack.enter_context(begin_post(service, "/v1/actuator-life", {}, len(body), body[:9]))
        batch = stack.enter_context(begin_post(service, "/v1/batch", NDJSON, len(cases), cases))
        assert batch.recv(12, socket.MSG_PEEK | socket.MSG_WAITALL) == b"HTTP/1.1 200"
        assert any(scratch.iterdir())
        service.process.terminate()
        wait_until(lambda: refuses_connections(service))
        single.sendall(body[9:])
        assert answer_on(single)[0] == 200
        assert [json.loads(text)["id"] for text in answer_on(batch)[1].splitlines()] == list(range(3000))
        assert service.process.wait(20) == 0
    assert not any(scratch.iterdir())
    entries = [json.loads(text) for text in log.read_text().splitlines()]
    assert {"/v1/actuator-life", "/v1/batch"} <= {entry.get("route") for entry in entries}
    assert "Stopped." in [entry["message"] for entry in entries]


@pytest.mark.slow
def test_a_killed_worker_and_one_past_its_grace_leave_no_file(tmp_path):
    (others := tmp_path / "axisfit-of-another-service").mkdir()
    with serve("--scratch", tmp_path, "--grace-s", 1) as service:
        with begin_post(service, "/v1/batch", NDJSON, 1000, b"{"):
            wait_until(lambda: any(tmp_path.rglob("upload")))
            os.kill(workers_of(service)[0], signal.SIGKILL)
            wait_until(lambda: list(tmp_path.iterdir()) == [others] and not refuses_connections(service))
        with begin_post(service, "/v1/load-cycle", CSV, 1000, b"t"):
            wait_until(lambda: any(tmp_path.rglob("upload")))
            service.process.terminate()
            assert service.process.wait(20) == 0
    assert list(tmp_path.iterdir()) == [others]


@pytest.mark.slow
@pytest.mark.parametrize("first", ["supervisor", "worker"])
def test_ctrl_c_exits_with_0_whoever_hears_it_first(first, tmp_path):
    """A console sends it to every process. On Windows the supervisor acts on it only once its worker has left."""
    with (log := tmp_path / "log").open("wb") as file, serve(log=file) as service:
        [worker] = workers_of(service)
        if first == "worker":
            service.process.send_signal(signal.SIGSTOP)
            os.kill(worker, signal.SIGINT)
            wait_until(lambda: Path(f"/proc/{worker}/stat").read_text().split()[2] == "Z")
        service.process.send_signal(signal.SIGINT)
        service.process.send_signal(signal.SIGCONT)
        assert service.process.wait(20) == 0
    assert "Traceback" not in log.read_text()


@pytest.mark.slow
def test_sighup_is_ignored():
    with serve() as service, caller(service) as client:
        before = workers_of(service)
        service.process.send_signal(signal.SIGHUP)
        assert {client.get("/readyz").status_code for _ in range(50)} == {200}
        assert workers_of(service) == before


@pytest.mark.slow
@pytest.mark.parametrize("change", ["replaced", "removed"])
def test_a_respawned_worker_serves_the_catalog_that_the_service_started_with(change, catalog, tmp_path):
    path, log = Path(shutil.copy(catalog.database.path, tmp_path)), tmp_path / "log"
    with log.open("wb") as file, serve("--catalog", path, log=file) as service:
        wait_until(lambda: "Serving" in log.read_text())  # A killed worker's last lines are lost.
        if change == "removed":
            path.unlink()
        else:
            with duckdb.connect(path) as connection:
                connection.execute("UPDATE series SET vendor = 'Another'")
        os.kill(workers_of(service)[0], signal.SIGKILL)
        wait_until(lambda: log.read_text().count("Serving") == 2 and not refuses_connections(service))
        with caller(service) as client:
            assert client.get("/readyz").json()["catalog_version"] == catalog.version
            assert client.get("/v1/gearheads").status_code == 200


@pytest.mark.parametrize("cause", [errno.EROFS, errno.EACCES, errno.ENOSPC, errno.ENOENT, errno.ENOTDIR, errno.EIO])
@pytest.mark.parametrize(("route", "body", "headers"), [("batch", lines(1), NDJSON), ("load-cycle", TRACE, CSV)])
def test_a_scratch_folder_that_cannot_be_written_to_gives_a_503(client, monkeypatch, cause, route, body, headers):
    def refuse(*_):
        raise OSError(cause, os.strerror(cause))

    with monkeypatch.context() as patch:
        patch.setattr(os, "mkdir", refuse)  # A folder's mode would not stop root.
        response = client.post(f"/v1/{route}", content=body, headers=headers)
        assert (response.status_code, response.headers["retry-after"]) == (503, "5")
        assert client.post("/v1/actuator-life", json=actuator_request()).status_code == 200
    assert client.post(f"/v1/{route}", content=body, headers=headers).status_code == 200


@pytest.mark.slow
def test_uploads_go_on_once_a_lost_scratch_folder_is_back(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    with serve("--scratch", scratch) as service, caller(service) as client:
        shutil.rmtree(scratch)
        assert client.post("/v1/batch", content=lines(1)).status_code == 503
        scratch.mkdir()
        assert client.post("/v1/batch", content=lines(1)).status_code == 200


@pytest.mark.slow
def test_slots_are_bounded_and_stalled_callers_lose_them(tmp_path):
    with serve("--scratch", tmp_path, "--max-traces", 1, "--batch-idle-s", 2) as service, caller(service) as client:
        with (
            begin_post(service, "/v1/load-cycle", CSV, 1000, b"t") as trace,
            begin_post(service, "/v1/actuator-life", {}, 100_000, b"{") as trickle,
        ):
            wait_until(lambda: any(tmp_path.iterdir()))
            refused = client.post("/v1/load-cycle", content=TRACE, headers=CSV)
            assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
            assert client.post("/v1/load-cycle", json={}).status_code == 422
            wait_until(lambda: select.select([trickle], [], [], 0.2)[0] or not trickle.send(b" "))
            assert (status_of(trace), status_of(trickle)) == (408, 408)
        assert client.post("/v1/load-cycle", content=TRACE, headers=CSV).status_code == 200
        wait_until(lambda: not any(tmp_path.iterdir()))


@pytest.mark.slow
def test_a_full_and_then_closed_log_pipe_stops_nothing_and_workers_follow_their_supervisor():
    def dropped():
        return float(client.get("/metrics").text.rpartition("axisfit_log_lines_dropped_total ")[2].split()[0])

    with serve(log=subprocess.PIPE) as service, caller(service, **{"x-request-id": "x" * 128}) as client:
        # Some 150 kB of lines, and a pipe holds 64.
        assert {client.get("/" + "a" * 200).status_code for _ in range(300)} == {404}
        service.process.stdout.close()
        service.process.stderr.close()
        wait_until(dropped)
        assert client.get("/readyz").status_code == 200
        service.process.kill()
        wait_until(lambda: refuses_connections(service))


WATCHED = """
import os, sys
def watch(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.gethostbyname", "subprocess.Popen"):
        os.write(2, f"OUTGOING {event} {arguments}".encode())
sys.addaudithook(watch)
from axisfit.cli import main
sys.exit(main())
"""

READ_ONLY = """
mount --bind "$0" "$0" || exit
for place in $(findmnt -rno TARGET); do [ "$place" = "$0" ] || mount -o remount,bind,ro "$place" 2>/dev/null; done
for place in . "$0/.." /dev/shm; do [ -w "$place" ] && exit 1; done
exec "$@"
"""


@pytest.mark.slow
def test_it_works_on_a_read_only_file_system_and_calls_nobody(tmp_path):
    """The service gets a mount namespace of its own, in which only its scratch folder can be written to."""
    scratch, log, port = tmp_path / "scratch", tmp_path / "log", free_port()
    scratch.mkdir()
    confined = [program("unshare"), "--map-root-user", "--mount", "sh", "-c", READ_ONLY, str(scratch)]
    if subprocess.run([*confined, "true"], capture_output=True).returncode:
        missing("A read-only mount namespace cannot be made here")
    command = [*confined, sys.executable, "-c", WATCHED, "serve", "--port", str(port), "--scratch", str(scratch)]
    with log.open("wb") as file, running(command, port, "/readyz", log=file) as service, caller(service) as client:
        responses = [
            *map(client.get, ("/docs", "/openapi.json", "/metrics", "/v1/motors?sort=model")),
            client.post("/v1/actuator-life", json=actuator_request(), headers={"accept": "text/html"}),
            client.post("/v1/batch", content=lines(3), headers=NDJSON | {"accept": WORKBOOK}),
            client.post("/v1/load-cycle", content=TRACE.encode("utf-16"), headers=CSV),
        ]
        assert [response.status_code for response in responses] == [200] * len(responses)
    assert "OUTGOING" not in log.read_text()
    assert (service.process.returncode, list(scratch.iterdir())) == (0, [])
