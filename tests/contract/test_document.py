"""The contract is valid and complete, and real answers keep to it."""

from urllib.parse import quote

import jsonschema_rs
import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

from axisfit.sizing.engine import CALCULATIONS
from tests.server import ROOT

JSON = "application/json"
EXAMPLES = [(name, title) for name, calculation in CALCULATIONS.items() for title in calculation.examples]


def operations(document):
    return [(path, operation) for path, methods in document["paths"].items() for operation in methods.values()]


def nodes(document, node, place, seen):
    """Every schema at or under this one, with where it stands."""
    yield place, node
    if "$ref" in node and node["$ref"] not in seen:
        seen.add(node["$ref"])
        name = node["$ref"].rpartition("/")[2]
        yield from nodes(document, document["components"]["schemas"][name], name, seen)
    for name, field in node.get("properties", {}).items():
        yield from nodes(document, field, f"{place}.{name}", seen)
    for member in (*node.get("anyOf", node.get("oneOf", ())), *filter(None, [node.get("items")])):
        yield from nodes(document, member, place, seen)


@pytest.fixture(scope="module")
def request_nodes(document):
    found, seen = [], set()
    for path, operation in operations(document):
        for parameter in operation.get("parameters", ()):
            found += nodes(document, parameter["schema"], f"{path} {parameter['name']}", seen)
        if body := operation.get("requestBody", {}).get("content", {}).get(JSON):
            found += nodes(document, body["schema"], path, seen)
    assert "Segment.torque_nm" in dict(found)
    return found


@pytest.fixture(scope="module")
def faults(document):
    """What is wrong with a response. Here a record is closed, so that a field outside the contract shows."""
    schemas = {
        name: {"additionalProperties": name == "AnyLoad"} | schema
        for name, schema in document["components"]["schemas"].items()
    }
    validators = {}

    def find(path, response):
        key = (path, response.status_code)
        if key not in validators:
            described = document["paths"][path][response.request.method.lower()]["responses"][str(key[1])]
            schema = described["content"][response.headers["content-type"]]["schema"]
            validators[key] = jsonschema_rs.Draft202012Validator(schema | {"components": {"schemas": schemas}})
        return [
            f"{error.instance_path}: {error.message[:300]}" for error in validators[key].iter_errors(response.json())
        ]

    return find


def test_the_document_is_valid_openapi_3_1(document):
    assert [error.message for error in OpenAPIV31SpecValidator(document).iter_errors()] == []


def test_the_committed_file_is_the_one_served(client):
    same = (ROOT / "openapi/openapi.json").read_bytes() == client.get("/openapi.json").content
    assert same, "Run `make generated`."


def test_every_request_number_has_both_bounds(request_nodes):
    numbers = [(place, node) for place, node in request_nodes if node.get("type") in ("number", "integer")]
    assert [place for place, node in numbers if not {"minimum", "maximum"} <= node.keys()] == []


def test_every_request_list_has_a_limit(request_nodes):
    assert [place for place, node in request_nodes if node.get("type") == "array" and "maxItems" not in node] == []


def test_every_request_object_refuses_unknown_fields(request_nodes):
    objects = [(place, node) for place, node in request_nodes if node.get("type") == "object"]
    assert [place for place, node in objects if node.get("additionalProperties") is not False] == []


def test_every_request_field_and_parameter_is_described(document, request_nodes):
    described = {
        f"{place}.{name}": field for place, node in request_nodes for name, field in node.get("properties", {}).items()
    }
    for path, operation in operations(document):
        described[path] = {"description": operation["summary"]}
        described |= {f"{path} {parameter['name']}": parameter for parameter in operation.get("parameters", ())}
    assert [place for place, field in described.items() if not field.get("description")] == []


@pytest.mark.parametrize("explain", [False, True])
@pytest.mark.parametrize(("name", "title"), EXAMPLES)
def test_an_examples_answer_keeps_to_the_contract(client, faults, name, title, explain):
    response = client.post(f"/v1/{name}", json={**CALCULATIONS[name].examples[title], "explain": explain})
    assert response.status_code == 200, response.text
    assert faults(f"/v1/{name}", response) == []


def test_every_operation_works_with_the_documents_examples(client, document, faults):
    for path, operation in operations(document):
        values = {each["name"]: each["example"] for each in operation.get("parameters", ()) if each.get("required")}
        if "requestBody" not in operation:
            response = client.get(path.format(**values))
            status = 404 if path.startswith("/v1/custom-") else 200  # The bundled catalog has no flat list.
            assert (response.status_code, faults(path, response)) == (status, []), path
            continue
        contents = operation["requestBody"]["content"]
        examples = [(kind, each["value"]) for kind in contents for each in contents[kind].get("examples", {}).values()]
        assert examples, path
        for media_type, value in examples:
            body = {"json": value} if media_type == JSON else {"content": value}
            response = client.post(path, headers={"Content-Type": media_type}, **body)
            assert response.status_code == 200 and '"problem"' not in response.text, (path, response.text[:500])


@pytest.mark.parametrize("kind", ["gearheads", "actuators", "couplings", "motors"])
def test_every_part_keeps_to_the_contract(client, catalog, faults, kind):
    assert faults(f"/v1/{kind}", client.get(f"/v1/{kind}?limit=1000")) == []
    for model in getattr(catalog, kind):
        response = client.get(f"/v1/{kind}/{quote(model, safe='')}")
        assert (response.status_code, faults(f"/v1/{kind}/{{model}}", response)) == (200, []), model


def test_every_erratum_keeps_to_the_contract(client, faults):
    assert faults("/v1/errata", client.get("/v1/errata?limit=1000")) == []


@pytest.mark.parametrize(
    ("field", "value", "status"),
    [("models", ["P120-15"] * 1001, 413), ("series", ["sumitomo-da"] * 21, 422), ("models", ["P120-16"], 422)],
)
def test_a_refusal_keeps_to_the_contract(client, faults, field, value, status):
    load = {"type": "segments", "segments": [{"duration_s": 1, "speed_rpm": 10, "torque_nm": 10}]}
    response = client.post("/v1/gearhead-sizing", json={"load": load, field: value})
    assert (response.status_code, faults("/v1/gearhead-sizing", response)) == (status, [])
