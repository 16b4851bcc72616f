import json
import shutil
import subprocess
import sys
from urllib.parse import quote

import duckdb
import pytest

import axisfit
from axisfit.sizing.engine import CALCULATIONS

EXAMPLES = [(name, title) for name, calculation in CALCULATIONS.items() for title in calculation.examples]
LIFT = {"mounting": "vertical", "payload_kg": 6, "move": {"stroke_mm": 350, "speed_mm_s": 500, "accel_time_s": 0.2}}


@pytest.mark.parametrize(("name", "title"), EXAMPLES)
def test_a_result_is_the_services(client, name, title):
    request = {**CALCULATIONS[name].examples[title], "explain": True}
    assert axisfit.run(name, request) == client.post(f"/v1/{name}", json=request).json()


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_sheet_is_the_services(client, name):
    request = next(iter(CALCULATIONS[name].examples.values()))
    assert (
        axisfit.sheet(name, request) == client.post(f"/v1/{name}", json=request, headers={"Accept": "text/html"}).text
    )


@pytest.mark.parametrize(
    ("kind", "model"),
    [
        ("gearhead", "ANFX-P120F-7ZLD-15"),
        ("actuator", "sg3310a-500h"),
        ("coupling", "SFR-030SA1"),
        ("motor", "αiS4/5000"),
        ("screw", "THK WTF1520-3"),
        ("support", "THK BK12"),
        ("rail", "SHS25C"),
        ("amplifier", "MR-J4-40B"),
    ],
)
def test_a_part_is_the_services(client, kind, model):
    assert axisfit.part(kind, model) == client.get(f"/v1/{kind}s/{quote(model, safe='')}").json()


@pytest.mark.parametrize("change", [{"payload_kg": -1}, {"payload_kg": "6"}, {"payload": 6}, {"models": ["SG3310"]}])
def test_an_error_is_the_services(client, change):
    problem = client.post("/v1/actuator-life", json=LIFT | change).json()
    with pytest.raises(axisfit.InputError) as raised:
        axisfit.run("actuator-life", LIFT | change)
    error, fault = raised.value, problem["errors"][0]
    assert (error.status, str(error)) == (problem["status"], problem["detail"])
    assert (error.fault.pointer, list(error.fault.suggestions)) == (fault["pointer"], fault.get("suggestions", []))


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 10**400, True, object(), 6j])
def test_a_value_that_is_no_plain_number_is_named(value):
    with pytest.raises(axisfit.InputError, match="/payload_kg"):
        axisfit.run("actuator-life", LIFT | {"payload_kg": value})


def test_a_subclass_of_float_such_as_numpys_is_a_number():
    class Float64(float):
        pass

    given = axisfit.run("actuator-life", LIFT | {"payload_kg": Float64(6.5)})
    assert given == axisfit.run("actuator-life", LIFT | {"payload_kg": 6.5})


def test_an_unknown_name_comes_with_the_nearest():
    with pytest.raises(axisfit.InputError, match="actuator-life"):
        axisfit.run("actuator_life", LIFT)
    with pytest.raises(axisfit.InputError, match="Nearest: gearhead"):
        axisfit.part("gearheads", "DA25-119")
    with pytest.raises(axisfit.InputError, match="DA25-119"):
        axisfit.part("gearhead", "DA25-118")


def test_an_own_catalog_is_read_anew_when_it_changes(catalog, tmp_path):
    own, draft = shutil.copy(catalog.database.path, tmp_path / "own.duckdb"), tmp_path / "draft.duckdb"
    assert axisfit.run("actuator-life", LIFT, catalog=str(own))["catalog_version"] == catalog.version
    with duckdb.connect(shutil.copy(own, draft)) as connection:
        connection.execute("UPDATE coverage SET note = 'Changed.'")
    draft.replace(own)
    assert axisfit.run("actuator-life", LIFT, catalog=own)["catalog_version"] != catalog.version
    assert axisfit.run("actuator-life", LIFT)["catalog_version"] == catalog.version


def test_a_missing_or_damaged_catalog_is_named(tmp_path):
    (tmp_path / "damaged.duckdb").write_text("no database")
    for name in ("missing.duckdb", "damaged.duckdb"):
        with pytest.raises(axisfit.CatalogError, match=name):
            axisfit.part("coupling", "SFR-030SA1", catalog=tmp_path / name)


def test_the_import_loads_nothing_and_a_calculation_no_server():
    script = f"""
import json, sys, axisfit
at_import = list(sys.modules)
axisfit.run("actuator-life", {LIFT})
print(json.dumps([at_import, list(sys.modules)]))
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    at_import, after_run = map(set, json.loads(printed))
    assert not at_import & {"duckdb", "msgspec"}
    assert "duckdb" in after_run and not after_run & {"litestar", "granian"}


def test_only_the_promised_names_are_exported():
    assert set(axisfit.__all__) <= set(dir(axisfit))
    assert not hasattr(axisfit, "Engine")
