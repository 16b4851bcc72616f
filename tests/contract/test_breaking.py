"""The check for breaking changes: on the real baselines, and on each kind of change made to the real contract."""

import json

import pytest

from tools.breaking import main
from tools.breaking_names import missing_names, promised_names
from tools.breaking_schemas import breaks

GONE = object()
LIST, LIFE = "paths > /v1/gearheads > get", "paths > /v1/actuator-life > post"
SCHEMAS = "components > schemas"
MOVE, CHECK, ASKED = (f"{SCHEMAS} > {name} > properties" for name in ("Move", "Check", "ActuatorRequest"))
DETAIL = "paths > /v1/gearheads/{model} > get > responses > 200 > content > application/json > schema > anyOf"
NEW_PARAMETER = {"name": "colour", "in": "query", "schema": {"type": "string"}}


def changed(document, place, value):
    """A copy with one place changed. A function is given the old value."""
    copy = node = json.loads(json.dumps(document))
    *steps, last = (int(step) if len(step) == 1 else step for step in place.split(" > "))
    for step in steps:
        node = node[step]
    if value is GONE:
        del node[last]
    else:
        node[last] = value(node[last]) if callable(value) else value
    return copy


def test_nothing_breaks_the_committed_baselines(capsys):
    assert main([]) == 0, capsys.readouterr().out


@pytest.mark.slow
def test_the_command_fails_on_a_break_until_it_is_renewed(tmp_path, document, capsys):
    (tmp_path / "baseline.json").write_text(json.dumps(changed(document, "paths > /v1/old", {"get": {}})))
    (tmp_path / "names.json").write_text('{"gearheads": ["DA99-1"]}')
    assert main([], tmp_path) == 1
    assert capsys.readouterr().out == "Breaking: GET /v1/old is gone\nBreaking: gearheads: DA99-1 is gone\n"
    assert (main(["--renew"], tmp_path), main([], tmp_path)) == (0, 0)


@pytest.mark.parametrize(
    ("place", "value", "said"),
    [
        ("paths > /v1/errata", GONE, "GET /v1/errata is gone"),
        (f"{LIST} > operationId", "gearheads", "operationId changed"),
        (f"{LIST} > security", [{"ApiKey": []}], "no key is no longer enough"),
        (f"{LIST} > parameters > 0 > name", "size", "query limit is gone"),
        (f"{LIST} > parameters > 0 > required", True, "query limit is now required"),
        (f"{LIST} > parameters > 0 > schema > maximum", 10, "maximum fell to 10"),
        (f"{LIST} > parameters > 0 > schema > default", 10, "the default changed"),
        (f"{LIST} > parameters", lambda old: [*old, NEW_PARAMETER | {"required": True}], "colour is now required"),
        (f"{LIST} > responses > 304", GONE, "304 is gone"),
        (f"{LIST} > responses > 200 > headers", GONE, "ETag is gone"),
        (f"{LIFE} > responses > 200 > content > text/html", GONE, "text/html is gone"),
        ("paths > /v1/batch > post > requestBody > content > text/csv", GONE, "text/csv is gone"),
        (f"{MOVE} > dwell_s", GONE, "Move: dwell_s is gone"),
        (f"{SCHEMAS} > Move > required", lambda old: [*old, "dwell_s"], "Move: dwell_s is now required"),
        (f"{MOVE} > stroke_mm > minimum", 5, "Move.stroke_mm: minimum rose to 5"),
        (f"{MOVE} > stroke_mm > type", "integer", "Move.stroke_mm: number is gone"),
        (f"{MOVE} > dwell_s > oneOf > 1", GONE, "Move.dwell_s: null is gone"),
        (f"{MOVE} > dwell_s > oneOf > 0 > exclusiveMinimum", 0, "exclusiveMinimum rose to 0"),
        (f"{ASKED} > mounting > enum", ["horizontal", "vertical"], "mounting: wall is gone"),
        (f"{ASKED} > models > oneOf > 0 > maxItems", 5, "maxItems fell to 5"),
        (f"{ASKED} > models > oneOf > 0 > items > pattern", "^SG", "models[]: pattern is new"),
        (f"{ASKED} > models > oneOf > 0 > items > enum", ["SG"], "any other value is gone"),
        (f"{SCHEMAS} > GearheadRequest > properties > load > anyOf > 1", GONE, "load: Turntable is gone"),
        (f"{SCHEMAS} > AnyLoad > required", ["title"], "Turntable: allOf is new or changed"),
        (f"{SCHEMAS} > Move > required", [], "Move: stroke_mm may now be missing"),  # A machine's answer has its moves.
        (f"{CHECK} > utilization", GONE, "Check: utilization is gone"),
        (f"{CHECK} > unit > type", "number", "Check.unit: string is gone"),
        (f"{CHECK} > unit", lambda old: {"anyOf": [old, {"type": "null"}]}, "Check.unit: may now be null"),
        (f"{CHECK} > status > enum", lambda old: [*old, "warning"], "may now be warning"),
        (f"{CHECK} > status > enum", ["pass", "fail"], "unknown is gone"),
        (f"{SCHEMAS} > Check > required", ["id"], "Check: status may now be missing"),
        (f"{SCHEMAS} > GearheadCandidate > properties > values > additionalProperties", {}, "may now be anything"),
        (DETAIL, lambda old: [each for each in old if "/DaGearhead" not in each["$ref"]], "DaGearhead is gone"),
    ],
)
def test_a_break_is_caught(document, place, value, said):
    assert said in "\n".join(breaks(document, changed(document, place, value)))


def test_a_renamed_schema_is_caught(document):
    renamed = json.loads(json.dumps(document).replace('Check"', 'Rule"'))
    assert "schemas: Check is gone" in breaks(document, renamed)


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("paths > /v1/brakes", {"get": {}}),
        (f"{LIST} > summary", "Other words"),
        (f"{LIST} > parameters", lambda old: [NEW_PARAMETER, *old]),
        (f"{LIST} > parameters > 0 > schema > type", "number"),
        (f"{LIST} > responses > 429", {"description": "Too many."}),
        (f"{LIFE} > responses > 200 > content > application/pdf", {"schema": {}}),
        (f"{MOVE} > jerk", {"type": "number"}),
        (f"{SCHEMAS} > ActuatorRequest > required", []),
        (f"{MOVE} > stroke_mm > maximum", 1e9),
        (f"{ASKED} > payload_kg", lambda old: {"anyOf": [old, {"type": "null"}]}),
        (f"{ASKED} > mounting > enum", lambda old: [*old, "ceiling"]),
        (f"{CHECK} > margin", {"type": "number"}),
        (f"{CHECK} > note", {"type": "string"}),
        (DETAIL, lambda old: [*old, {"$ref": "#/components/schemas/GearheadSummary"}]),
    ],
)
def test_an_addition_goes_through(document, place, value):
    assert breaks(document, changed(document, place, value)) == []


@pytest.fixture(scope="module")
def names(engine):
    return promised_names(engine)


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("gearhead-sizing checks", "mean_torque"),
        ("coupling-resonance checks", "misalignment"),
        ("actuator-life values", "guide_life_h"),
        ("gearheads", "DA25-119"),
        ("motors", "HG-KR43"),
        ("series", "miki-sfr"),
        ("commands", "axisfit catalog build --add"),
        ("commands", "axisfit batch -o"),
        ("settings", "AXISFIT_PORT"),
        ("python", "InputError"),
        ("python", "run: keyword catalog"),
    ],
)
def test_a_name_may_come_but_not_go(names, kind, name):
    without = names | {kind: [each for each in names[kind] if each != name]}
    assert missing_names(names, without) == [f"{kind}: {name} is gone"]
    assert missing_names(without, names) == []
