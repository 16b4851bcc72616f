"""What users stored with format 2 opens whole. That release's own command made the files in `format_2/`."""

import lzma
from pathlib import Path

import pytest
from litestar.testing import TestClient
from msgspec import json, to_builtins

from axisfit.api.app import create_app
from axisfit.api.settings import Settings
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import KINDS, open_catalog
from axisfit.sizing.engine import CALCULATIONS, Engine

STORED = Path(__file__).with_name("format_2")
OWN = {
    "gearhead": {"MY-DA25-119", "MY-P120-15", "MY-SA19S25-400W", "ACME-G50", "ACME-BARE", "AB090-010"},
    "actuator": {"MY-SG3310A-500H", "ACME-LX10"},
    "coupling": {"MY-SFR-030SA1", "ACME-C900", "SFC-030SA2"},
    "motor": {"MY-HG-KR43"},
}
BUNDLED = {"gearhead": 166, "actuator": 282, "coupling": 6, "motor": 710}
FIRST_KINDS = [kind for kind in KINDS if kind.name in OWN]


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    path = tmp_path_factory.mktemp("format-2") / "catalog.duckdb"
    path.write_bytes(lzma.decompress((STORED / "with-own-parts.duckdb.xz").read_bytes()))
    return open_catalog(path)


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    path = tmp_path_factory.mktemp("rebuilt") / "catalog.duckdb"
    build_with(path, [STORED / "own_parts"], ReadOptions())
    return open_catalog(path)


def test_a_file_opens_with_every_part(old):
    assert old.database.format_version == 2
    for kind in FIRST_KINDS:
        assert OWN[kind.name] <= old.named(kind).keys()
        assert len(old.named(kind)) == BUNDLED[kind.name] + len(OWN[kind.name])


def test_every_model_id_is_still_in_the_catalog(old, catalog):
    for kind in FIRST_KINDS:
        assert old.named(kind).keys() - OWN[kind.name] <= catalog.named(kind).keys()


def test_a_file_serves_every_list_and_the_later_kinds_are_empty(old):
    with TestClient(create_app(Settings(catalog=old.database.path))) as client:
        counts = client.get("/v1/catalog").json()["counts"]
        for kind in KINDS:
            page = client.get(f"/v1/{kind.plural}?limit=1000").json()
            listed = {part["model"] for part in page["items"] + page.get("custom_items", [])}
            assert len(listed) == counts[kind.plural] == BUNDLED.get(kind.name, 0) + len(OWN.get(kind.name, ()))
            for model in OWN.get(kind.name, ()):
                assert client.get(f"/v1/{kind.plural}/{model}").json()["model"] == model


@pytest.mark.parametrize("stored", ["old", pytest.param("rebuilt", marks=pytest.mark.slow)])
def test_every_own_part_is_sized(request, stored):
    engine = Engine(request.getfixturevalue(stored))
    for kind in (kind for kind in FIRST_KINDS if kind.calculation):
        example = next(iter(CALCULATIONS[kind.calculation].examples.values()))
        for model in OWN[kind.name]:
            result = engine.run(kind.calculation, engine.convert(kind.calculation, kind.naming(example, model)))
            assert result.candidates[0].model == model


@pytest.mark.slow
def test_a_folder_builds_with_every_figure_that_it_gave(old, rebuilt):
    def lost(before, after):
        if isinstance(before, dict):
            return [name for name, value in before.items() if name != "option_pattern" and lost(value, after[name])]
        if isinstance(before, tuple | list) and before:
            return len(before) != len(after) or any(map(lost, before, after))
        return bool(before) and before != after

    for kind in FIRST_KINDS:
        for model in OWN[kind.name]:
            assert lost(*(to_builtins(each.named(kind)[model]) for each in (old, rebuilt))) == [], model
    ends = [(row["frame"], row["shaft_mm"]) for row in rebuilt.database.dicts("screw_ends")]
    assert sorted(ends) == [("ACME-LX10", 8), ("SG33", 6)]


def test_a_file_with_no_amplifiers_still_judges_heat_and_asks_for_an_amplifiers_figures(old):
    engine = Engine(old)
    load = {"type": "inertia", "inertia_kgm2": 1e-4, "motion": {"speed_rpm": 900, "accel_time_s": 1, "run_time_s": 1}}
    request = {"load": load, "drive": "direct", "supply_v": 230, "motor_series": ["SGMXJ"], "limit": 1}
    [train] = engine.run("axis-sizing", engine.decode("axis-sizing", json.encode(request))).candidates
    assert [need.pointer for need in train.needs] == ["/amplifier/resistor_w"]
    assert {check.id: check.status for check in train.checks}["motor_overload"] == "pass"


def test_a_motor_with_two_ratings_is_ordered_by_its_makers_name_from_a_file_of_either_format(old, catalog):
    """Format 2 has no column for that name. 500L2 is an amplifier, and SV2-B300 is the motor with a brake."""
    names = {
        "HK-KT434W-400V": "HK-KT434W",
        "HK-ST524W-1000RPM": "HK-ST524W",
        "SGMXG-09A-1000RPM": "SGMXG-09AUB",
        "SV2-M300-500L2": "SV2-M300",
        "R2AA18350V": None,
    }
    assert {model: catalog.motors[model].order_code for model in names} == names
    for model, motor in catalog.motors.items():
        assert old.motors[model].order_code == motor.order_code, model
