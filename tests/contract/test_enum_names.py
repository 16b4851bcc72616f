"""A new enum gets a name by itself, and a released one keeps the form that generated clients know."""

import pytest

from axisfit.api.enum_names import UNNAMED, name_enums
from tests.contract.released import RELEASES, released_contract

SIDES = {"type": "string", "enum": ["left", "right"]}


def named(records, parameters=()):
    operation = {"operationId": "list_rails", "parameters": list(parameters)}
    schemas = {name: {"properties": fields} for name, fields in records.items()}
    contract = {"components": {"schemas": schemas}, "paths": {"/rails": {"get": operation}}}
    name_enums(contract)
    return contract["components"]["schemas"], operation["parameters"]


def reference(name):
    return {"$ref": f"#/components/schemas/{name}"}


def test_a_new_enum_is_named_after_its_place():
    fields = {
        "side": SIDES | {"default": "left"},
        "stop_side": {"oneOf": [SIDES, {"type": "null"}]},
        "sides": {"type": "array", "items": SIDES},
        "type": {"type": "string", "enum": ["rail"]},
    }
    schemas, [parameter] = named({"Rail": dict(fields)}, [{"name": "side", "schema": SIDES}])
    assert schemas["Rail"]["properties"] == {
        "side": reference("RailSide") | {"default": "left"},
        "stop_side": {"oneOf": [reference("RailStopSide"), {"type": "null"}]},
        "sides": {"type": "array", "items": reference("RailSides")},
        "type": fields["type"],
    }
    assert parameter["schema"] == reference("ListRailsSide")
    assert schemas["RailStopSide"]["enum"] == schemas["ListRailsSide"]["enum"] == SIDES["enum"]


def test_an_enum_never_takes_a_records_name():
    schemas, _ = named({"Rail": {"side": SIDES}, "RailSide": {}})
    assert (schemas["Rail"]["properties"]["side"], schemas["RailSide"]) == (
        reference("RailSideValue"),
        {"properties": {}},
    )


@pytest.mark.parametrize("release", RELEASES)
def test_naming_changes_nothing_that_was_released(release):
    contract = released_contract(release)
    name_enums(contract)
    assert contract == released_contract(release)
    assert "Turntable.carried_by" in UNNAMED
