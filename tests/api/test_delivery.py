"""A refusal reaches a caller that is still sending, and an answer that nobody reads is cut off."""

import http.client
import json
import urllib.error
import urllib.request

import pytest

from axisfit.api.http.delivery import LARGE_ANSWER_BYTES, MAX_DRAINED_BYTES
from tests.batches import actuator_request, wait_until
from tests.operations import PROBLEM, begin_post, caller, status_of
from tests.server import serve

KEY = {"x-api-key": "key"}
LARGE = actuator_request() | {"models": ["SG3310A-500H"] * 1000, "explain": True, "motor": {"model": "HG-KR43"}}


@pytest.fixture(scope="module")
def service():
    with serve("--api-keys", "key", "--max-upload-bytes", 1_000_000, "--batch-idle-s", 2) as started:
        yield started


@pytest.mark.slow
@pytest.mark.parametrize("chunked", [False, True])
@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/v1/batch", {}, 401),
        ("/v1/batch", KEY, 413),
        ("/v1/actuator-life", KEY, 413),
        ("/v1/batch?calculatio=x", KEY, 400),
        ("/v1/nothing", KEY, 404),
        ("/v1/catalog", KEY, 405),
    ],
)
def test_urllib_reads_the_refusal_of_a_large_body(service, path, headers, status, chunked):
    body = b" " * 20_000_000
    request = urllib.request.Request(service.url + path, iter([body]) if chunked else body, headers)
    with pytest.raises(urllib.error.HTTPError) as refusal:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60)
    assert (refusal.value.headers["content-type"], json.load(refusal.value)["status"]) == (PROBLEM, status)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("headers", "length"), [({}, 5_000_000), ({}, MAX_DRAINED_BYTES + 1), ({"expect": "100-continue"}, 5_000_000)]
)
def test_a_refusal_does_not_depend_on_the_body_coming(service, headers, length):
    with begin_post(service, "/v1/batch", KEY | headers, length) as connection:
        assert status_of(connection) == 413


@pytest.mark.slow
def test_a_large_answer_comes_whole_if_it_is_read_and_is_cut_off_if_not(service):
    with caller(service, **KEY) as client:
        whole = client.post("/v1/actuator-life", json=LARGE)
        assert len(whole.json()["candidates"]) == 1000
        assert len(whole.content) > 10 * LARGE_ANSWER_BYTES  # More than the sockets' buffers hold.
        connection = http.client.HTTPConnection("127.0.0.1", service.port, timeout=60)
        connection.request("POST", "/v1/actuator-life", json.dumps(LARGE), KEY)
        unread = connection.getresponse()
        wait_until(lambda: "\naxisfit_requests_in_flight 1.0" in client.get("/metrics").text)
        with pytest.raises(http.client.IncompleteRead):
            unread.read()
        connection.close()
