"""Today's answers are valid under the released contract, where a client of that release could send the request.

An answer may gain fields, which generated clients skip. It may not gain an enum value or a null, or lose a field.
"""

import json
from functools import cache
from urllib.parse import quote

import jsonschema_rs
import pytest

from axisfit.sizing.engine import CALCULATIONS
from tests.machines import actuator, gantry, geared, machines, screw
from tests.server import ROOT

RELEASED = json.loads(
    (ROOT / "openapi/baseline.json").read_bytes(),
    object_hook=lambda each: {key: it for key, it in each.items() if (key, it) != ("additionalProperties", False)},
)
STRICT_COMPONENTS = json.loads((ROOT / "openapi/baseline.json").read_bytes())["components"]


@cache
def answer_validator(route):
    [operation] = RELEASED["paths"][route].values()
    schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
    return jsonschema_rs.validator_for(schema | {"components": RELEASED["components"]})


def read(route, response):
    assert response.status_code == 200, response.text
    answer_validator(route).validate(answer := response.json())
    return answer


def listed(client, route, **names):
    items, query = [], {"limit": 200}
    while True:
        page = read(route, client.get(route.format(**names), params=query))
        items += page["items"]
        if not page["next_cursor"]:
            return items
        query["cursor"] = page["next_cursor"]


@pytest.mark.parametrize("kind", ["gearheads", "actuators", "couplings", "motors"])
def test_every_page_of_a_list_and_a_record_of_each_series(client, kind):
    """A gearhead's record is one of a union, which a released client knows only for the series of its day."""
    route = f"/v1/{kind}/{{model}}"
    models = {item["series"]: item["model"] for item in listed(client, f"/v1/{kind}")}
    schema = RELEASED["paths"][route]["get"]["responses"]["200"]["content"]["application/json"]["schema"]
    known = models.keys() & schema.get("discriminator", {}).get("mapping", models).keys()
    assert known
    for series in known:
        read(route, client.get(route.format(model=quote(models[series], safe=""))))


def test_the_catalog_its_errata_and_what_a_motor_fits(client):
    read("/v1/catalog", client.get("/v1/catalog"))
    assert listed(client, "/v1/errata")
    for kind in ("gearheads", "actuators"):
        assert listed(client, f"/v1/motors/{{model}}/{kind}", model="HG-KR43")


@pytest.mark.parametrize("code", ["TQ 070 1 10 STD 50C2 CD 14 S5 SB KE", "LC070", "CSG-25-100-2UH", "CSG-1"])
def test_the_order_code_of_a_later_series(client, code):
    read("/v1/order-codes/{code}", client.get(f"/v1/order-codes/{code}"))


@pytest.mark.parametrize("name", [name for name in CALCULATIONS if f"/v1/{name}" in RELEASED["paths"]])
def test_the_answers_of_a_calculation(client, name):
    route, requests = f"/v1/{name}", list(CALCULATIONS[name].examples.values())
    if name == "axis-sizing":
        requests += [each for make in (geared, gantry, screw, actuator) for each in machines(make, 4, limit=2)]
    schema = RELEASED["paths"][route]["post"]["requestBody"]["content"]["application/json"]["schema"]
    could_send = list(
        filter(jsonschema_rs.validator_for(schema | {"components": STRICT_COMPONENTS}).is_valid, requests)
    )
    assert could_send
    for request in could_send:
        read(route, client.post(route, json=request | {"explain": True}))
