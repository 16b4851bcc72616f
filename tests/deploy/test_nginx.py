"""Two replicas behind nginx, with the configuration in deploy/. Only its addresses and paths are swapped."""

import http.client
import json
import os
import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass

import pytest

from axisfit.api.settings import Settings
from axisfit.sizing.engine import CALCULATIONS
from tests.batches import lines, wait_until
from tests.needs import program
from tests.operations import CSV, NDJSON, PROBLEM, TRACE, begin_post, caller, status_of, workers_of
from tests.server import ROOT, Server, free_port, running, serve

pytestmark = pytest.mark.slow

CASES = [(f"/v1/{name}", next(iter(each.examples.values()))) for name, each in CALCULATIONS.items()]


@dataclass
class Site:
    nginx: Server
    replicas: list[Server]
    log: os.PathLike
    stack: ExitStack

    def answered_by(self, replica):
        """How many calculations nginx has had from this replica."""
        return len(re.findall(rf'"method":"POST".*"status":"200".*:{replica.port}"}}', self.log.read_text()))


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    nginx, folder = program("nginx"), tmp_path_factory.mktemp("nginx")
    with ExitStack() as stack:
        replicas = [stack.enter_context(serve()) for _ in range(2)]
        port, log = free_port(), folder / "log"
        text = (ROOT / "deploy/nginx.conf").read_text()
        for old, new in {
            "/tmp/": f"{folder}/",
            "listen 8080": f"listen 127.0.0.1:{port}",
            "replica-1:8000": f"127.0.0.1:{replicas[0].port}",
            "replica-2:8000": f"127.0.0.1:{replicas[1].port}",
        }.items():
            assert old in text
            text = text.replace(old, new)
        (folder / "nginx.conf").write_text(text)
        user = " user root;" * (os.geteuid() == 0)  # Its workers would be `nobody`, who cannot enter the folder.
        command = [nginx, "-e", "stderr", "-c", str(folder / "nginx.conf"), "-g", f"daemon off;{user}"]
        front = stack.enter_context(running(command, port, "/readyz", log=stack.enter_context(log.open("ab"))))
        yield Site(front, replicas, log, stack)


@pytest.fixture(scope="module")
def front(site):
    with caller(site.nginx) as client:
        yield client


def test_no_calculation_fails_while_replicas_are_killed_and_restarted(site, front):
    with caller(site.replicas[0]) as first, caller(site.replicas[1]) as second:
        expected = [first.post(path, json=body).raise_for_status().content for path, body in CASES]
        assert [second.post(path, json=body).content for path, body in CASES] == expected
    stop = threading.Event()

    def load():
        while not stop.is_set():
            for (path, body), content in zip(CASES, expected, strict=True):
                response = front.post(path, json=body)
                assert (response.status_code, response.content) == (200, content)
                stop.wait(0.05)  # Four such callers stay within the rate limit.

    def wait_for_answers_from(replica):
        before = site.answered_by(replica)
        wait_until(lambda: site.answered_by(replica) >= before + 5 or any(each.done() for each in callers))

    with ThreadPoolExecutor(4) as pool:
        callers = [pool.submit(load) for _ in range(4)]
        try:
            for place, replica in enumerate(list(site.replicas)):
                wait_for_answers_from(replica)
                if place == 0:
                    for pid in (replica.process.pid, *workers_of(replica)):
                        os.kill(pid, signal.SIGKILL)
                else:
                    replica.process.terminate()
                replica.process.wait(30)
                wait_for_answers_from(site.replicas[1 - place])
                site.replicas[place] = site.stack.enter_context(serve(port=replica.port))
            wait_for_answers_from(site.replicas[1])
        finally:
            stop.set()
        for each in callers:
            each.result()
    assert re.search(r'"upstream":"[\d.:]+, ', site.log.read_text()), "Some request was sent a second time."


def test_a_batch_streams_compressed_under_its_callers_id(front):
    response = front.post("/v1/batch", content=lines(300), headers=NDJSON | {"x-request-id": "plm-1"})
    assert [json.loads(text)["id"] for text in response.text.splitlines()] == list(range(300))
    headers = [response.headers[name] for name in ("content-encoding", "transfer-encoding", "x-request-id")]
    assert headers == ["gzip", "chunked", "plm-1"]


def test_an_etag_survives_compression(front):
    first = front.get("/v1/gearheads/DA25-119")
    assert first.headers["content-encoding"] == "gzip"
    assert front.get("/v1/gearheads/DA25-119", headers={"if-none-match": first.headers["etag"]}).status_code == 304


def test_the_body_limits_are_the_services(site, front):
    settings = Settings()
    for path, limit in [
        ("/v1/actuator-life", settings.max_body_bytes),
        ("/v1/load-cycle", settings.max_upload_bytes),
        ("/v1/batch", settings.max_upload_bytes),
    ]:
        for length, status in ((limit, 100), (limit + 1, 413)):
            with begin_post(site.nginx, path, {"expect": "100-continue"}, length) as connection:
                assert status_of(connection) == status
    assert front.post("/v1/load-cycle", content=TRACE, headers=CSV).status_code == 200


def check_problem(response, status):
    assert (response.status_code, response.headers["content-type"]) == (status, PROBLEM)
    assert response.json().keys() == {"type", "title", "status", "detail", "errors"}
    assert response.json()["status"] == status
    assert response.headers["x-request-id"]


def test_nginx_refuses_with_problems_too(front):
    check_problem(front.get("/metrics"), 404)
    check_problem(front.post("/v1/actuator-life", content=b" " * (Settings().max_body_bytes + 1)), 413)
    check_problem(front.get("/" + "a" * 10_000), 414)
    check_problem(front.get("/healthz", headers={"x-long": "a" * 10_000}), 400)


def test_the_services_refusal_of_an_unread_body_is_passed_on(front):
    for _ in range(4):
        response = front.post("/v1/batch", content=b"x" * 30_000_000, headers={"content-encoding": "gzip"})
        check_problem(response, 415)


def test_a_page_of_another_origin_can_read_its_refusals(front):
    origin = {"origin": "https://cad.example"}
    response = front.post("/v1/actuator-life", content=b" " * (Settings().max_body_bytes + 1), headers=origin)
    assert (response.status_code, response.headers["access-control-allow-origin"]) == (413, origin["origin"])
    assert "Retry-After" in response.headers["access-control-expose-headers"]
    assert "access-control-allow-origin" not in front.get("/metrics").headers
    assert "access-control-allow-origin" not in front.get("/v1/catalog", headers=origin).headers


def test_a_burst_past_the_rate_limit_is_a_429(site):
    with ExitStack() as stack:
        connections = [http.client.HTTPConnection("127.0.0.1", site.nginx.port, timeout=60) for _ in range(500)]
        for connection in connections:
            stack.callback(connection.close)
            connection.request("GET", "/healthz", headers={"origin": "https://cad.example"})
        responses = [connection.getresponse() for connection in connections]
        assert {response.status for response in responses} == {200, 429}
        refused = next(response for response in responses if response.status == 429)
        assert (refused.headers["content-type"], refused.headers["retry-after"]) == (PROBLEM, "1")
        assert json.load(refused)["status"] == 429
        assert refused.headers["access-control-allow-origin"] == "https://cad.example"
        assert stack.enter_context(caller(site.nginx)).options("/healthz").status_code == 204


def test_with_no_replica_left_the_answer_is_a_503(site, front):
    for replica in site.replicas:
        replica.process.terminate()
        replica.process.wait(30)
    wait_until(lambda: front.get("/healthz").status_code != 429)
    check_problem(front.post("/v1/actuator-life", json={}), 503)
