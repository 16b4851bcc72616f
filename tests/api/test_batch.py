"""Against a real server on loopback, which takes one batch at a time."""

import io
import json
import socket
from contextlib import contextmanager

import openpyxl
import pytest

from axisfit.api.operation import CSV, NDJSON, WORKBOOK
from tests.batches import HEADER, actuator_request, line, lines, row, searches, serving, wait_until

LIMITS = {
    "--max-batches": 1,
    "--max-batch-cases": 100_000,
    "--max-upload-bytes": 40_000_000,
    "--max-body-bytes": 10_000,
    "--max-unpacked-bytes": 100_000,
    "--batch-idle-s": 3,
}


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("scratch")


@pytest.fixture(scope="module")
def server(scratch):
    with serving("--scratch", scratch, *(word for flag in LIMITS.items() for word in flag)) as (_, client):
        yield client


@pytest.fixture
def client(server, scratch):
    """Whatever a test does, its batch ends and leaves no file."""
    yield server
    wait_until(lambda: not any(scratch.iterdir()), 20)
    assert post(server, lines(1)).status_code == 200


def post(client, body, media_type=NDJSON, accept="*/*", **query):
    return client.post("/v1/batch", content=body, params=query, headers={"content-type": media_type, "accept": accept})


@contextmanager
def raw_batch(client, body, length=None, route="/v1/batch", media_type=NDJSON):
    with socket.create_connection((client.base_url.host, client.base_url.port), timeout=60) as connection:
        head = (
            f"POST {route} HTTP/1.1\r\nHost: x\r\nContent-Type: {media_type}\r\nContent-Length: {length or len(body)}"
        )
        connection.sendall(head.encode() + b"\r\n\r\n" + body)
        yield connection


def workbook(*rows):
    book = openpyxl.Workbook()
    for each in rows:
        book.active.append(each)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def test_results_come_in_order_with_the_bytes_of_their_single_calls(client):
    requests = [actuator_request(kg) for kg in (6, 900, -1, 7)]
    response = post(client, "\n".join(line(n, request) for n, request in enumerate(requests)))
    assert (response.headers["content-type"], response.headers["x-case-count"]) == (NDJSON, "4")
    for n, (text, request) in enumerate(zip(response.content.splitlines(), requests, strict=True)):
        single = client.post("/v1/actuator-life", json=request)
        if single.is_success:
            assert text == b'{"id":%d,"status":200,"result":%b}' % (n, single.content)
        else:
            assert json.loads(text)["status"] == single.status_code
            assert json.loads(text)["problem"]["errors"] == [single.json()["errors"][0] | {"row": n + 1}]


@pytest.mark.slow
def test_a_long_batch_is_whole(client):
    assert [json.loads(text)["id"] for text in post(client, lines(3000)).content.splitlines()] == list(range(3000))


def test_accept_picks_the_format(client):
    cases = workbook(HEADER.split(","), row("軸").split(","))
    table = post(client, cases, WORKBOOK, CSV, calculation="actuator-life")
    assert table.headers["content-type"] == "text/csv; charset=utf-8"
    assert table.text.splitlines()[1].startswith("軸,200,SG3310A-500H,")
    book = post(client, f"{HEADER}\n{row('軸')}", CSV, WORKBOOK, calculation="actuator-life")
    assert openpyxl.load_workbook(io.BytesIO(book.content)).active["A2"].value == "軸"


def test_the_caller_states_the_charset_and_the_decimal_mark(client):
    text = f"{HEADER}\n{row('ﾓｰﾀｰ', 'X')}".replace(",", ";").replace("0.2", "1").replace("X", "1,250").encode("cp932")
    by_query = post(client, text, CSV, calculation="actuator-life", charset="shift_jis", decimal="comma")
    by_header = post(client, text, f"{CSV}; charset=Shift_JIS", calculation="actuator-life", decimal=",")
    assert (by_query.json()["id"], by_query.json()["status"], by_query.content) == ("ﾓｰﾀｰ", 200, by_header.content)
    assert "`charset`" in post(client, text, CSV, calculation="actuator-life").json()["problem"]["detail"]


@pytest.mark.parametrize(
    ("body", "query", "status", "cause"),
    [
        (HEADER, {}, 400, "`calculation`"),
        (HEADER, {"calculation": "actuator-life", "charset": "nope"}, 400, "`charset`"),
        (HEADER, {"calculaton": "actuator-life"}, 400, "Nearest: calculation"),
        ("id,paylod_kg\na,1", {"calculation": "actuator-life"}, 422, "Nearest: payload_kg"),
        ("id,payload [mm]\na,1", {"calculation": "actuator-life"}, 422, "unit of mass"),
        (json.dumps(actuator_request(), indent=2), {}, 400, "several lines"),
        ("id\n" + "a\n" * 100_001, {"calculation": "actuator-life"}, 413, "100,000 cases"),
        ('{"id":1}\n' * 100_001, {}, 413, "100,000 cases"),
        ('{"id":1}\n' + "x" * 10_001, {}, 413, "row 2"),
        (
            workbook(["id"], *(["x" * 30_000 + str(n)] for n in range(4))),
            {"calculation": "actuator-life"},
            413,
            "unpacks",
        ),
    ],
    ids=range(10),
)
def test_refusals(client, body, query, status, cause):
    response = post(client, body, CSV, **query)
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert cause in response.json()["detail"]


@pytest.mark.parametrize("route", ["/v1/batch", "/v1/load-cycle"])
def test_a_file_in_a_form_is_refused(client, route):
    response = client.post(route, files={"file": lines(1)})
    assert (response.status_code, "--data-binary" in response.json()["detail"]) == (400, True)


def test_the_cap_on_a_workbook_holds_for_a_trace_too(client):
    book = workbook(["time_s", "speed_rpm", "torque_nm"], *([n, 1, 1] for n in range(2000)))
    response = client.post("/v1/load-cycle", content=book, headers={"content-type": WORKBOOK})
    assert (response.status_code, "unpacks" in response.json()["detail"]) == (413, True)


def test_a_caller_that_hangs_up_on_a_trace_leaves_nothing(client, scratch):
    body = b"time_s,speed_rpm,torque_nm\n" + "".join(f"{n},１,1\n" for n in range(500_000)).encode()
    with raw_batch(client, body, route="/v1/load-cycle", media_type=CSV):
        wait_until(lambda: any(scratch.iterdir()))
    wait_until(lambda: not any(scratch.iterdir()), 20)


def test_a_large_body_is_refused_before_it_is_sent(client):
    with raw_batch(client, b"", 40_000_001) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


@pytest.mark.slow
def test_during_a_batch_single_calls_are_answered_and_a_further_batch_is_refused(client, scratch):
    with raw_batch(client, searches(100_000)) as connection:
        assert connection.recv(12) == b"HTTP/1.1 200"
        assert client.post("/v1/actuator-life", json=actuator_request()).status_code == 200
        refused = post(client, lines(1))
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
        assert any(scratch.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("moment", ["while sending", "once it is sent"])
def test_a_caller_that_hangs_up_leaves_nothing(client, scratch, moment):
    body = searches(100_000)
    with raw_batch(client, body[:1000] if moment == "while sending" else body, len(body)):
        wait_until(lambda: any(scratch.iterdir()))
    wait_until(lambda: not any(scratch.iterdir()), 20)


@pytest.mark.slow
@pytest.mark.parametrize("sent", [1000, None], ids=["stops sending", "stops reading"])
def test_a_caller_that_stalls_is_dropped(client, scratch, sent):
    body = searches(100_000)
    with raw_batch(client, body[:sent], len(body)):
        wait_until(lambda: any(scratch.iterdir()))
        wait_until(lambda: not any(scratch.iterdir()), 30)
