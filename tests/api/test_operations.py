"""Probes, ids, logs, metrics, keys and CORS, on one real service with two workers."""

import json
import os
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.batches import actuator_request, line, wait_until
from tests.needs import missing
from tests.operations import CSV, NDJSON, PROBLEM, TRACE, begin_post, caller, status_of, workers_of
from tests.server import serve

KEY, FILE_KEY = "key-from-the-variable", "key-from-the-file"
ORIGIN = "https://cad.example"


@pytest.fixture(scope="module")
def log(tmp_path_factory):
    return tmp_path_factory.mktemp("operations") / "log"


@pytest.fixture(scope="module")
def service(log):
    keys = log.with_name("keys")
    keys.write_text(f"# The plugin's key\r\n{FILE_KEY}\r\n", encoding="utf-8-sig")
    env = {"AXISFIT_API_KEYS": f"another, {KEY}", "AXISFIT_CORS_ORIGINS": ORIGIN, "AXISFIT_WORKERS": "1"}
    with log.open("wb") as file, serve("--workers", 2, "--api-keys-file", keys, env=env, log=file) as started:
        wait_until(lambda: log.read_text().count("Serving") == 2)
        yield started


@pytest.fixture(scope="module")
def member(service):
    """Each request comes on a new connection, so that both workers get some."""
    with caller(service, authorization=f"Bearer {KEY}", connection="close") as client:
        yield client


@pytest.fixture(scope="module")
def stranger(service):
    with caller(service) as client:
        yield client


def logged(log, request_id):
    def found():
        return [each for each in map(json.loads, log.read_text().splitlines()) if each.get("request_id") == request_id]

    wait_until(found)
    return found()


def samples(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return [sample for family in families for sample in family.samples]


def total(client, name, **labels):
    return sum(s.value for s in samples(client) if s.name == f"axisfit_{name}" and labels.items() <= s.labels.items())


def test_readiness_has_the_catalog_version(stranger, catalog):
    assert stranger.get("/healthz").json() == {"status": "ok"}
    assert stranger.get("/readyz").json()["catalog_version"] == catalog.version
    paths = stranger.get("/openapi.json").json()["paths"]
    assert paths["/healthz"]["get"]["security"] == paths["/readyz"]["get"]["security"] == []


@pytest.mark.parametrize("path", ["/readyz", "/v1/gearheads/DA25-119", "/docs"])
def test_head_has_the_headers_of_get(member, path):
    head, get = member.head(path), member.get(path)
    assert (head.status_code, head.content, int(head.headers["content-length"])) == (200, b"", len(get.content))


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [("GET", "/nowhere", 404), ("BREW", "/healthz", 405), ("GET", "/v1/batch", 405), ("POST", "/v1/load-cycle", 400)],
)
def test_an_error_is_a_problem_with_an_id_and_one_log_line(member, log, method, path, status):
    response = member.request(method, path)
    assert (response.status_code, response.json()["status"]) == (status, status)
    assert (response.headers["content-type"], response.headers["x-content-type-options"]) == (PROBLEM, "nosniff")
    [entry] = logged(log, response.headers["x-request-id"])
    assert (entry["method"], entry["path"], entry["status"]) == (method, path, status)


def test_a_sane_id_is_kept_and_any_other_replaced(member):
    def echo(given):
        return member.get("/healthz", headers={"x-request-id": given}).headers["x-request-id"]

    assert echo("plm:4711-a") == "plm:4711-a"
    odd = [b"", b'a"b', b"a b", b"x" * 129, "軸".encode()]
    made = {echo(given).encode() for given in odd}
    assert len(made) == len(odd)
    assert made.isdisjoint(odd)


def test_the_log_keeps_text_as_text_and_no_key(member, log):
    response = member.get(f"/v1/motors/%22%7D%0A%7B%22a%5C?key={KEY}", headers={"x-api-key": "a-wrong-key"})
    [entry] = logged(log, response.headers["x-request-id"])
    assert (entry["path"], entry["route"]) == ('/v1/motors/"}\n{"a\\', "/v1/motors/{model}")
    [entry] = logged(log, member.get("/a%E2%80%A8b").headers["x-request-id"])
    assert entry["path"] == "/a%E2%80%A8b"
    assert KEY not in log.read_text()
    assert "a-wrong-key" not in log.read_text()


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"x-api-key": KEY}, 200),
        ({"x-api-key": FILE_KEY}, 200),
        ({"authorization": f"bearer {FILE_KEY}"}, 200),
        ({}, 401),
        ({"x-api-key": ""}, 401),
        ({"x-api-key": KEY[:-1]}, 401),
        ({"x-api-key": "# The plugin's key"}, 401),
        ({"x-api-key": "軸".encode()}, 401),
        ({"authorization": f"Basic {KEY}"}, 401),
    ],
)
def test_keys(stranger, headers, status):
    response = stranger.get("/v1/catalog", headers=headers)
    assert response.status_code == status
    if status == 401:
        assert response.headers["content-type"] == PROBLEM
        assert response.headers["www-authenticate"].startswith("Bearer")


def test_only_probes_and_pages_need_no_key(stranger):
    paths = stranger.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths for method in paths[path]] + [("get", "/metrics"), ("get", "/docs")]
    open_paths = {path for method, path in routes if stranger.request(method, path).status_code != 401}
    assert open_paths == {"/healthz", "/readyz", "/docs"}


def test_the_key_is_checked_before_the_body_comes(service):
    with begin_post(service, "/v1/batch", NDJSON, 1_000_000) as connection:
        assert status_of(connection) == 401


def test_a_listed_origin_may_call(stranger):
    asking = {"origin": ORIGIN, "access-control-request-method": "POST", "access-control-request-headers": "x-api-key"}
    preflight = stranger.options("/v1/actuator-life", headers=asking)
    assert (preflight.status_code, preflight.headers["access-control-allow-origin"]) == (204, ORIGIN)
    assert "x-api-key" in preflight.headers["access-control-allow-headers"]
    for key in (KEY, "wrong"):
        headers = stranger.get("/v1/catalog", headers={"origin": ORIGIN, "x-api-key": key}).headers
        assert (headers["access-control-allow-origin"], headers["vary"]) == (ORIGIN, "Origin")
        assert {"ETag", "X-Request-ID"} <= set(headers["access-control-expose-headers"].split(", "))


@pytest.mark.parametrize("origin", [{}, {"origin": ORIGIN}, {"origin": "https://other.example"}])
def test_with_cors_every_answer_varies_by_origin_and_a_negotiated_one_by_accept_too(member, origin):
    assert member.get("/v1/catalog", headers=origin).headers["vary"] == "Origin"
    for accept in ("application/json", "text/html"):
        response = member.post("/v1/coupling-resonance", json={"torque_nm": 1}, headers=origin | {"accept": accept})
        assert response.headers["vary"] == "accept, Origin"


def test_another_origin_may_not(member, client):
    other = {"origin": ORIGIN + ".other.example"}
    preflight = member.options("/v1/catalog", headers=other | {"access-control-request-method": "GET"})
    assert preflight.status_code == 400
    by_default = client.get("/v1/catalog", headers={"origin": ORIGIN})
    for response in (preflight, member.get("/v1/catalog", headers=other), by_default):
        assert "access-control-allow-origin" not in response.headers


def test_pages_and_sheets_allow_no_other_host_and_no_frame(member):
    sheet = member.post("/v1/actuator-life", json=actuator_request(), headers={"accept": "text/html"})
    trace = member.post("/v1/load-cycle", content=TRACE, headers=CSV | {"accept": "text/html"})
    for response in (member.get("/"), member.get("/docs"), sheet, trace):
        headers = response.raise_for_status().headers
        policy = {name: sources for name, *sources in map(str.split, headers["content-security-policy"].split(";"))}
        assert policy["default-src"] == policy["frame-ancestors"] == ["'none'"]
        assert policy.get("script-src") == (None if response.request.method == "POST" else ["'self'"])
        assert set().union(*policy.values()) <= {"'none'", "'self'", "'unsafe-inline'", "data:"}
        assert (headers["x-frame-options"], headers["x-content-type-options"]) == ("DENY", "nosniff")


def test_it_listens_on_loopback_alone_by_default(service):
    table = Path("/proc/net/tcp")
    if not table.exists():
        missing("/proc does not list sockets")
    rows = [text.split() for text in table.read_text().splitlines()]
    listening = {row[1][:8] for row in rows if row[1].endswith(f":{service.port:04X}") and row[3] == "0A"}
    assert {socket.inet_ntoa(int(each, 16).to_bytes(4, sys.byteorder)) for each in listening} == {"127.0.0.1"}


def test_concurrent_callers_get_their_own_rows(member, catalog):
    series = sorted({part.series for part in catalog.gearheads.values()})

    def call(number):
        wanted = series[number % len(series)]
        items = member.get("/v1/gearheads", params={"series": wanted, "limit": number + 1}).json()["items"]
        assert [item["series"] for item in items] == [wanted] * min(number + 1, catalog.series[wanted].count)
        request = actuator_request(1 + number)
        single = member.post("/v1/actuator-life", json=request).json()
        ids = [f"{number}-{row}" for row in range(40)]
        batch = member.post("/v1/batch", content="\n".join(line(id, request) for id in ids), headers=NDJSON)
        assert [json.loads(text) for text in batch.text.splitlines()] == [
            {"id": id, "status": 200, "result": single} for id in ids
        ]
        return single["candidates"][0]["values"]["guide_load_n"]

    with ThreadPoolExecutor(4) as pool:
        loads = list(pool.map(call, range(32)))
    assert loads == sorted(set(loads))


def test_labels_are_bounded(member):
    for number in range(5):
        member.request(f"VERB{number}", f"/made-up-{number}")
        member.get(f"/v1/actuators/made-up-{number}")
    assert "made-up" not in (text := member.get("/metrics").text)
    assert "VERB" not in text
    wait_until(lambda: total(member, "requests_total", route="other", method="other", status="404") == 5)
    wait_until(lambda: total(member, "requests_total", route="/v1/actuators/{model}", status="404") == 5)


@pytest.mark.slow
def test_metrics_add_up_over_two_workers_and_outlive_one(service, member, log):
    route, duration = {"route": "/v1/couplings/{model}"}, "request_duration_seconds"
    count_before, seconds_before = (total(member, f"{duration}_{name}", **route) for name in ("count", "sum"))
    ids = [member.get("/v1/couplings/SFR-030SA1").headers["x-request-id"] for _ in range(40)]
    assert len({id.partition("-")[0] for id in ids}) == 2, "Both workers answered."
    wait_until(lambda: total(member, "requests_total", status="200", **route) == 40)
    assert {total(member, f"{duration}_bucket", le="+Inf", **route) for _ in range(8)} == {count_before + 40}
    seconds = sum(logged(log, id)[0]["duration_ms"] for id in ids) / 1000
    assert total(member, f"{duration}_sum", **route) - seconds_before == pytest.approx(seconds, abs=40e-6)

    def replaced():
        with suppress(httpx.TransportError):
            return log.read_text().count("Serving") == 3 and total(member, "worker_starts_total") == 3

    os.kill(workers_of(service)[0], signal.SIGKILL)
    wait_until(replaced)
    for _ in range(20):
        member.get("/v1/couplings/SFR-030SA1")
    wait_until(lambda: total(member, "requests_total", status="200", **route) == 60)
    wait_until(lambda: total(member, "requests_in_flight") == 1)
    assert any(json.loads(text).get("logger") == "granian" for text in log.read_text().splitlines())
