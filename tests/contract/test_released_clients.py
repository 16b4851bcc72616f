"""Today's answers are valid under each released contract, where a client of that release could send the request.

An answer may gain fields, which generated clients skip. It may not gain an enum value or a null, or lose a field.
"""

from urllib.parse import quote

import jsonschema_rs
import pytest

from axisfit.sizing.engine import CALCULATIONS
from tests.contract.released import RELEASES, released_contract
from tests.machines import actuator, gantry, geared, machines, screw

JSON = "application/json"
RELEASED_CALCULATIONS = ["load-cycle", "gearhead-sizing", "actuator-life", "coupling-resonance", "axis-sizing"]


def open_to_new_fields(schema):
    return {key: value for key, value in schema.items() if (key, value) != ("additionalProperties", False)}


class ReleasedClient:
    """Calls today's service, and reads each answer as a client generated from a release would."""

    def __init__(self, release, client):
        self.client = client
        self.contract = released_contract(release)
        self.lenient_components = released_contract(release, object_hook=open_to_new_fields)["components"]
        self.validators = {}

    def answer_schema(self, route):
        [operation] = self.contract["paths"][route].values()
        return operation["responses"]["200"]["content"][JSON]["schema"]

    def sendable(self, route, requests):
        schema = self.contract["paths"][route]["post"]["requestBody"]["content"][JSON]["schema"]
        validator = jsonschema_rs.validator_for(schema | {"components": self.contract["components"]})
        return list(filter(validator.is_valid, requests))

    def read(self, route, response):
        assert response.status_code == 200, response.text
        if route not in self.validators:
            schema = self.answer_schema(route) | {"components": self.lenient_components}
            self.validators[route] = jsonschema_rs.validator_for(schema)
        self.validators[route].validate(answer := response.json())
        return answer

    def get(self, route, query=None, **names):
        path = route.format(**{name: quote(value, safe="") for name, value in names.items()})
        return self.read(route, self.client.get(path, params=query))

    def post(self, route, request):
        return self.read(route, self.client.post(route, json=request))

    def listed(self, route, **names):
        items, query = [], {"limit": 200}
        while True:
            page = self.get(route, query, **names)
            items += page["items"]
            if not page["next_cursor"]:
                return items
            query["cursor"] = page["next_cursor"]


@pytest.fixture(scope="module", params=RELEASES)
def released(request, client):
    return ReleasedClient(request.param, client)


@pytest.mark.parametrize("kind", ["gearheads", "actuators", "couplings", "motors"])
def test_every_page_of_a_list_and_a_record_of_each_series(released, kind):
    """A gearhead's record is one of a union, which a released client knows only for the series of its day."""
    route = f"/v1/{kind}/{{model}}"
    models = {item["series"]: item["model"] for item in released.listed(f"/v1/{kind}")}
    known = models.keys() & released.answer_schema(route).get("discriminator", {}).get("mapping", models).keys()
    assert known
    for series in known:
        released.get(route, model=models[series])


def test_the_catalog_its_errata_and_what_a_motor_fits(released):
    released.get("/v1/catalog")
    assert released.listed("/v1/errata")
    for kind in ("gearheads", "actuators"):
        assert released.listed(f"/v1/motors/{{model}}/{kind}", model="HG-KR43")


@pytest.mark.parametrize("code", ["TQ 070 1 10 STD 50C2 CD 14 S5 SB KE", "LC070", "CSG-25-100-2UH", "CSG-1"])
def test_the_order_code_of_a_later_series(released, code):
    released.get("/v1/order-codes/{code}", code=code)


@pytest.mark.parametrize("name", RELEASED_CALCULATIONS)
def test_the_answers_of_a_calculation(released, name):
    route, requests = f"/v1/{name}", list(CALCULATIONS[name].examples.values())
    if name == "axis-sizing":
        requests += [each for make in (geared, gantry, screw, actuator) for each in machines(make, 4, limit=2)]
    could_send = released.sendable(route, requests)
    assert could_send
    for request in could_send:
        released.post(route, request | {"explain": True})
