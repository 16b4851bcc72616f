import json

import pytest

from tests.loads import intermittent, segment, segments

ROUTE = "/v1/gearhead-sizing"
REQUEST = {"models": ["P120-15"], "load": intermittent(100, 10), "title": "減速機 1:15"}
TEXT = json.dumps(REQUEST, ensure_ascii=False)


def problem(response, status):
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert response.json()["status"] == status
    return response.json()["errors"][0]


@pytest.mark.parametrize(
    "body",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        b"\xfe\xff" + TEXT.encode("utf-16-be"),
        json.dumps(REQUEST, indent=2).replace("\n", "\r\n").encode(),
        json.dumps(REQUEST | {"motor": None, "explain": False}).encode(),
    ],
)
def test_a_body_as_windows_clients_send_it_reads_like_a_clean_one(client, body):
    assert client.post(ROUTE, content=body).content == client.post(ROUTE, json=REQUEST).raise_for_status().content


def test_a_whole_number_may_be_written_with_a_point(client):
    assert len(client.post(ROUTE, json={"load": REQUEST["load"], "limit": 2.0}).json()["candidates"]) == 2


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"load=1",
        b'{"shock_factor": NaN}',
        b"[" * 100_000,
        TEXT.encode("shift_jis"),
        b'{"title": "\\ud800"}',
        b'{"x": 1} trailing',
    ],
)
def test_what_is_not_json_is_a_400(client, body):
    assert problem(client.post(ROUTE, content=body), 400)["detail"]


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"shok_factor": 1}, "/shok_factor", "shock_factor"),
        ({"a/b~": 1}, "/a~1b~0", "no field"),
        ({"shock_factor": "1.5"}, "/shock_factor", "a number"),
        ({"shock_factor": True}, "/shock_factor", "a number"),
        ({"shock_factor": 0.5}, "/shock_factor", ">= 1"),
        ({"shock_factor": 10**400}, "/shock_factor", ""),
        ({"output": "hollow"}, "/output", "keyed_shaft"),
        ({"load": {"type": "crane"}}, "/load/type", "turntable"),
        ({"load": {"segments": []}}, "/load/type", "required"),
        ({"load": segments()}, "/load/segments", ">= 1"),
        (
            {"load": segments(segment(1, 1, 1), {"duration_s": 1, "speed_rpm": 1})},
            "/load/segments/1/torque_nm",
            "required",
        ),
        ({"load": segments(segment(1e-300, 1, 1))}, "/load/segments/0/duration_s", ">="),
        ({"load": segments(segment(1, 1, 1) | {"torque": 1})}, "/load/segments/0/torque", "torque_nm"),
        ({"models": ["P120-16"]}, "/models/0", "P120-15"),
    ],
)
def test_json_that_cannot_be_used_is_a_422_at_its_field(client, change, pointer, words):
    error = problem(client.post(ROUTE, json=REQUEST | change), 422)
    assert error["pointer"] == pointer
    assert words in error["detail"]


def test_a_field_given_twice_is_refused(client):
    body = TEXT.replace('"torque_nm": 10', '"torque_nm": 900, "torque_nm": 10')
    assert problem(client.post(ROUTE, content=body), 422)["pointer"] == "/load/segments/0/torque_nm"


def test_a_long_cycle_is_sized_and_one_past_a_limit_is_a_413(client):
    def request(count, models=1):
        return {"models": ["P120-15"] * models, "load": segments(*[segment(1, 10, 1)] * count)}

    assert client.post(ROUTE, json=request(20_000)).status_code == 200
    assert problem(client.post(ROUTE, json=request(20_001)), 413)["pointer"] == "/load/segments"
    assert problem(client.post(ROUTE, json=request(1, 1001)), 413)["pointer"] == "/models"
    assert problem(client.post(ROUTE, json=request(3000, 1000)), 413)["pointer"] == "/models"
    assert "bytes" in problem(client.post(ROUTE, content=b" " * 5_000_000), 413)["detail"]


def test_a_wrong_route_method_or_query_is_a_problem(client):
    assert problem(client.get("/v1/nothing"), 404)
    assert problem(client.post(ROUTE + "?limit=1", json=REQUEST), 400)
    response = client.get(ROUTE)
    assert problem(response, 405)
    assert response.headers["allow"] == "POST"


def test_a_trace_becomes_a_load_that_can_be_sent_on(client):
    rows = [f"{ms};{min(ms, 100, max(0, 500 - ms))};{10 if ms < 500 else 0}" for ms in range(1001)]
    table = "\n".join(["時間;回転数 [r/min];トルク [N・m]", *rows]).encode("shift_jis")
    headers = {"content-type": "text/csv; charset=shift_jis"}
    assert "time_unit" in problem(client.post("/v1/load-cycle", content=table, headers=headers), 422)["detail"]
    cycle = client.post("/v1/load-cycle?time_unit=ms", content=table, headers=headers).raise_for_status().json()
    assert (cycle["peak_torque_nm"], cycle["max_speed_rpm"]) == (10, 100)
    [found] = client.post(ROUTE, json=REQUEST | {"load": cycle["load"]}).json()["candidates"]
    assert found["values"]["duty_percent"] == pytest.approx(50, rel=0.005)


def test_a_trace_sent_without_its_media_type_is_told_so(client):
    response = client.post("/v1/load-cycle", content=b"time_s,speed_rpm,torque_nm\n0,0,0\n")
    assert response.status_code == 400 and "text/csv" in response.json()["detail"]
