"""HTTP as its specifications and its common clients have it."""

import gzip
import json
from http import HTTPStatus

import pytest

from tests.batches import actuator_request, lines
from tests.loads import segment, segments
from tests.operations import CSV, NDJSON, TRACE

JSON, HTML = "application/json", "text/html"
JAVA = "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"
CHROMIUM = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,*/*;q=0.8"


def media_type(response):
    return response.raise_for_status().headers["content-type"].partition(";")[0]


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("", JSON),
        ("*/*", JSON),
        ("text/html", HTML),
        ("TEXT/HTML; charset=utf-8", HTML),
        ("text/*", HTML),
        (CHROMIUM, HTML),
        ("text/html, */*", HTML),
        ("text/html, application/json", HTML),
        ("application/json, text/html", JSON),
        ("application/json;q=0.5, text/html;q=0.501", HTML),
        ("text/html;q=0", JSON),
        ("text/html; Q=0.000, */*", JSON),
        ("text/*, text/html;q=0", JSON),
        ("text/html;q=0.5, */*", JSON),
        ("application/json;q=0, */*", HTML),
        ("text/html;q=., image/png", HTML),
        ("application/xml", JSON),
        (JAVA, JSON),
        ("text/html, image/gif, image/jpeg, */*; q=0.2", JSON),
    ],
)
def test_accept(client, accept, expected):
    response = client.post("/v1/actuator-life", json=actuator_request(), headers={"accept": accept})
    assert media_type(response) == expected


def test_accept_holds_for_uploads_and_over_several_lines(client):
    assert media_type(client.post("/v1/load-cycle", content=TRACE, headers=CSV | {"accept": JAVA})) == JSON
    for accept in (JAVA, "text/csv;q=0"):
        assert media_type(client.post("/v1/batch", content=lines(1), headers={"accept": accept})) in NDJSON.values()
    two = [("accept", "application/json;q=0.1"), ("accept", HTML)]
    assert media_type(client.post("/v1/actuator-life", json=actuator_request(), headers=two)) == HTML


@pytest.mark.parametrize(
    ("route", "body", "headers"),
    [
        ("actuator-life", json.dumps(actuator_request()).encode(), {}),
        ("batch", lines(1), NDJSON),
        ("load-cycle", TRACE.encode(), CSV),
    ],
    ids=["json", "batch", "trace"],
)
def test_a_compressed_body_gets_a_415_that_says_what_will_do(client, route, body, headers):
    response = client.post(f"/v1/{route}", content=gzip.compress(body), headers=headers | {"content-encoding": "gzip"})
    assert (response.status_code, response.headers["accept-encoding"]) == (415, "identity")
    assert "415" in client.get("/openapi.json").json()["paths"][f"/v1/{route}"]["post"]["responses"]


@pytest.mark.parametrize("method", ["OPTIONS", "DELETE"])
def test_allow_has_head_wherever_it_has_get(client, method):
    assert {"GET", "HEAD"} <= set(client.request(method, "/v1/catalog").headers["allow"].split(", "))
    assert "HEAD" not in client.request(method, "/v1/batch").headers["allow"]


def test_a_title_does_not_follow_pythons_names(client, monkeypatch):
    monkeypatch.setattr(HTTPStatus.UNPROCESSABLE_ENTITY, "phrase", "Unprocessable Content")  # As in Python 3.13.
    assert client.post("/v1/actuator-life", json={}).json()["title"] == "Unprocessable Entity"


def test_every_line_of_if_none_match_counts(client):
    tag = client.get("/v1/catalog").headers["etag"]
    for tags in (['"other"', tag], [tag, '"other"']):
        assert client.get("/v1/catalog", headers=[("if-none-match", each) for each in tags]).status_code == 304


def test_axis_sizing_takes_as_many_segments_as_the_contract_says(client):
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    most = schemas["SegmentsLoad"]["properties"]["segments"]["maxItems"]

    def post(count, limit):
        load = segments(*[segment(1, 10, 1)] * count)
        return client.post("/v1/axis-sizing", json={"load": load, "limit": limit, "motor": {"model": "HG-KR43"}})

    assert post(most, 1).status_code == 200
    assert post(most + 1, 1).status_code == 413
    refused = post(4001, 1000)
    assert (refused.status_code, refused.json()["errors"][0]["pointer"]) == (413, "/limit")
    assert "4,000,000" in schemas["AxisRequest"]["properties"]["limit"]["description"]
