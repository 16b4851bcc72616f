"""What users stored with format 1 opens whole. That release's own command made the files in `format_1/`."""

import lzma
from pathlib import Path

import pytest
from msgspec import to_builtins

from axisfit.catalog.listing import list_page
from axisfit.errors import InputError
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.sizing.engine import CALCULATIONS, Engine

STORED = Path(__file__).with_name("format_1")
OWN = {
    "gearheads": {"MY-DA25-119", "MY-P120-15", "MY-SA19S25-400W"},
    "actuators": {"MY-SG3310A-500H"},
    "couplings": {"MY-SFR-030SA1"},
    "motors": {"MY-HG-KR43", "ACME-400", "SGMXJ-01A", "AXIS-7"},
}
COUNTS = {"gearheads": 166, "actuators": 282, "couplings": 6, "motors": 578}
CALCULATION_OF = {"gearheads": "gearhead-sizing", "actuators": "actuator-life", "couplings": "coupling-resonance"}
_MAY_GROW = ("option_pattern", "sources")


def _opened(name, tmp_path_factory):
    path = tmp_path_factory.mktemp("format-1") / "catalog.duckdb"
    path.write_bytes(lzma.decompress((STORED / f"{name}.duckdb.xz").read_bytes()))
    return open_catalog(path)


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return _opened("bundled", tmp_path_factory)


@pytest.fixture(scope="module")
def old_with_own(tmp_path_factory):
    return _opened("with-own-parts", tmp_path_factory)


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    path = tmp_path_factory.mktemp("rebuilt") / "catalog.duckdb"
    build_with(path, [STORED / "own_parts"], ReadOptions())
    return open_catalog(path)


def _example(name):
    return next(iter(CALCULATIONS[name].examples.values()))


def test_a_file_opens_with_every_part(old, old_with_own):
    assert old.database.format_version == old_with_own.database.format_version == 1
    for kind, count in COUNTS.items():
        assert len(getattr(old, kind)) == count
        assert set(getattr(old_with_own, kind)) == set(getattr(old, kind)) | OWN[kind]


def test_a_file_lists_and_sorts_its_parts(old_with_own):
    for kind in old_with_own.kinds:
        for sort in kind.sorts:
            query = {"equal": {}, "low": {}, "high": {}, "text": "MY-", "model": None, "offset": 0, "limit": 9}
            found = {part.model for part in list_page(old_with_own.database, kind, sort=sort, **query)}
            assert found == {model for model in OWN.get(kind.plural, ()) if model.startswith("MY-")}


def test_every_model_id_and_alias_is_still_in_the_catalog(old, catalog):
    for kind in COUNTS:
        assert set(getattr(old, kind)) <= set(getattr(catalog, kind))
    for motor in old.motors.values():
        assert set(motor.aliases) <= set(catalog.motors[motor.model].aliases)
    for (example,) in old.database.query("SELECT example FROM motor_options"):
        assert catalog.motor_index.find(example).model == old.motor_index.find(example).model


def test_the_figures_that_a_file_lacks_are_unknown(old):
    motor = old.motors["SGM7G-09A"]
    assert motor.rotor_inertia_kgm2 == 13.9e-4
    assert (motor.brake_torque_nm, motor.max_inertia_ratio, motor.sister_model) == (None, None, None)
    assert motor.peak_curve == motor.secondary == ()
    assert old.motor_index.options("SGM7G-09AFA2C") == (None, None)
    part = old.actuators["SG3310A-300H"]
    assert (part.max_shaft_end_mm, part.positioning_accuracy_bound_mm, old.listed_couplings) == (None, 0.04, {})


@pytest.mark.parametrize("stored", ["old", "old_with_own"])
def test_every_example_gets_an_answer_from_a_file(request, stored):
    engine = Engine(request.getfixturevalue(stored))
    for name, calculation in CALCULATIONS.items():
        for example in calculation.examples.values():
            try:
                result = engine.run(name, engine.convert(name, example))
            except InputError as error:
                assert "This catalog file" in str(error), name  # It asks for a kind that came later.
            else:
                assert getattr(result, "candidates", True), name


@pytest.mark.parametrize("stored", ["old_with_own", pytest.param("rebuilt", marks=pytest.mark.slow)])
def test_a_copied_part_is_judged_as_its_original(request, stored):
    engine = Engine(request.getfixturevalue(stored))
    for kind, name in CALCULATION_OF.items():
        for model in OWN[kind]:
            own, original = (
                engine.run(name, engine.convert(name, _example(name) | {"models": [each], "series": None})).candidates[
                    0
                ]
                for each in (model, model.removeprefix("MY-"))
            )
            assert [(each.id, each.limit) for each in own.checks] == [(each.id, each.limit) for each in original.checks]


@pytest.mark.slow
def test_a_folder_builds_with_every_figure_that_it_gave(old_with_own, rebuilt):
    def lost(before, after):
        if isinstance(before, dict):
            return [name for name, value in before.items() if name not in _MAY_GROW and lost(value, after[name])]
        if isinstance(before, tuple | list) and before:
            return len(before) != len(after) or any(map(lost, before, after))
        return bool(before) and before != after

    for kind, models in OWN.items():
        for model in models:
            before, after = (to_builtins(getattr(each, kind)[model]) for each in (old_with_own, rebuilt))
            assert lost(before, after) == [], model
    motor, part = rebuilt.motors["ACME-400"], rebuilt.gearheads["DA10-59"]
    assert rebuilt.fits.gearhead(motor, part, "flange").basis == "listed"
    assert rebuilt.fits.actuator(motor, rebuilt.actuators["SG4610A-540H"]).recommended_couplings == ("Acme C-30",)


@pytest.mark.slow
def test_an_own_motor_takes_the_place_of_one_that_was_bundled_later(catalog, rebuilt):
    assert catalog.motors["SGMXJ-01A"].errata and "1FL6042-2AF" in catalog.motors
    own = rebuilt.motors["SGMXJ-01A"]
    assert (own.max_speed_rpm, own.brake_torque_nm, own.errata, own.sources[0]) == (6000, None, (), "motors.csv")
    assert rebuilt.motor_index.find("1FL6042-2AF").model == "AXIS-7"
