"""Copies of a part of each series, and of a motor, each with one optional figure blank, or with all of them."""

import csv
from collections import defaultdict
from math import pi

import msgspec
import pytest

from axisfit.files.own_parts.build import build_with
from axisfit.files.own_parts.schema import own_tables
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.sizing.engine import CALCULATIONS, Engine


def example(name):
    return next(iter(CALCULATIONS[name].examples.values()))


MOTOR = {
    "rated_speed_rpm": 3000,
    "max_speed_rpm": 6000,
    "rated_torque_nm": 2.4,
    "peak_torque_nm": 8.4,
    "rotor_inertia_kgm2": 1.3e-4,
}
RAMPS = [(0.5, 0, 20, 30), (2, 20, 20, 10), (0.5, 20, 0, -20), (3, 0, 0, 0)]
KEYS = ("duration_s", "speed_rpm", "end_speed_rpm", "torque_nm")
GEARHEAD = {
    "load": {"type": "segments", "segments": [dict(zip(KEYS, row, strict=True)) for row in RAMPS], "inertia_kgm2": 0.1},
    "emergency_torque_nm": 50,
    "emergency_count": 100,
    "shaft_load": {"radial_n": 200, "radial_distance_mm": 20, "axial_n": 50},
    "ambient_c": 25,
    "max_backlash_arcmin": 30,
}
ACTUATOR = example("actuator-life") | {"repeatability_mm": 0.01}
COUPLING = example("coupling-resonance") | {"misalignment": {"parallel_mm": 0.01, "angular_deg": 0.1, "axial_mm": 0.02}}


def geared(flange_code):
    return GEARHEAD | {"motor": MOTOR | {"flange_code": flange_code}}


PARTS = {
    "DA25-119": ("gearhead-sizing", geared("7P")),
    "P120-15": ("gearhead-sizing", geared("2R")),
    "SA19S25-400W": ("gearhead-sizing", geared("2R")),
    "SG3310A-500H": ("actuator-life", ACTUATOR | {"motor": MOTOR}),
    "SFR-030SA1": ("coupling-resonance", COUPLING),
    "SGM7J-04A": ("gearhead-sizing", GEARHEAD | {"models": ["P120-15"]}),
}
OPTIONAL_TABLES = [
    ("da_inputs",),
    ("ib_inputs",),
    ("ib_inertias",),
    ("sa_inputs",),
    ("sg_rails", "sg_accuracy"),
    ("sg_brackets", "sg_options"),
]
# These have a stand-in, which the tests below check.
RATED_TORQUE, NO_LOAD_TORQUE = ("motors", "rated_torque_nm"), ("ib_gearheads", "no_load_torque_nm")


def rows_of(catalog, tables, model):
    """The rows that describe a part and its frame."""
    found, frame = {}, getattr({**catalog.gearheads, **catalog.actuators}.get(model), "frame", None)
    for name, table in tables.items():
        key, value = ("model", model) if "model" in table.fields else ("frame", frame)
        if key in table.fields and name != "actuator_fits":
            rows = catalog.database.query(f"FROM {name} WHERE {key} = ?", [value])
            found[name] = [dict(zip(table.fields, row, strict=True)) for row in rows]
    return {name: rows for name, rows in found.items() if rows}


def losses(tables, rows):
    """Each set of figures that may be blank. Some are given together or not at all."""
    single = [
        {
            (name, each)
            for columns in ([column], *(rule.columns for rule in tables[name].rules if "IS NULL" in rule.sql))
            if column in columns
            for each in columns
            if not tables[name].fields[each].required
        }
        for name in rows
        for column, field in tables[name].fields.items()
        if not field.required and field.kind != "text" and any(row[column] is not None for row in rows[name])
    ]
    rowless = [{(name, "*") for name in group} for group in OPTIONAL_TABLES if group[0] in rows]
    return [set(), *single, set().union(*single), *rowless]


@pytest.fixture(scope="module")
def copies(catalog, tmp_path_factory):
    """An engine, and for each part what its copies have lost, by their names. The first copy is whole."""
    folder, tables = tmp_path_factory.mktemp("lost"), own_tables(catalog.database.query)
    written, lost_by_name = defaultdict(list), defaultdict(dict)
    for model in PARTS:
        rows = rows_of(catalog, tables, model)
        for number, lost in enumerate(losses(tables, rows)):
            name = f"OWN{number}X-{model}"
            lost_by_name[model][name] = sorted(lost)
            for table, found in rows.items():
                changes = {"model": name, "frame": name, "aliases": None} | {
                    each: None for of, each in lost if of == table
                }
                written[table] += [
                    [changes.get(*cell) for cell in row.items()] for row in found if (table, "*") not in lost
                ]
    for table, rows in written.items():
        with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([tables[table].fields, *rows])
    build_with(folder / "catalog.duckdb", [folder], ReadOptions())
    return Engine(open_catalog(folder / "catalog.duckdb")), lost_by_name


def checks_of(engine, model, name, **changes):
    calculation, request = PARTS[model]
    request = request | changes
    naming = {"motor": {"model": name}} if "models" in request else {"models": [name]}
    result = engine.run(calculation, engine.convert(calculation, request | naming | {"explain": True}))
    return {check.id: check for check in result.candidates[0].checks}


@pytest.mark.parametrize("model", PARTS)
def test_a_lost_figure_makes_a_check_unknown_and_never_easier(copies, model):
    engine, lost_by_name = copies
    whole, *others = lost_by_name[model]
    wanted, easier, unknown = checks_of(engine, model, whole), [], set()
    for name in others:
        found, lost = checks_of(engine, model, name), lost_by_name[model][name]
        for id, before in wanted.items():
            after = found.get(id)
            if after and after.status == "unknown":
                unknown |= {id} if before.status == "pass" else set()
            elif after is None:
                # With no mount there is no clamp, and then the motor cannot be said to fit.
                if id != "clamp_torque" or found["motor_fit"].status == "pass":
                    easier.append((lost, id))
            elif after.status == "pass":
                lighter = (after.utilization or 0) < (before.utilization or 0) * (1 - 1e-9)
                if before.status != "pass" or (lighter and not {RATED_TORQUE, NO_LOAD_TORQUE} & {*lost}):
                    easier.append((lost, id))
    assert easier == []
    assert unknown


def copy_without(lost_by_name, model, figure):
    return next(name for name, lost in lost_by_name[model].items() if lost == [figure])


def test_a_lost_rated_torque_follows_from_power_and_speed(copies):
    engine, lost_by_name = copies
    checks = checks_of(engine, "SGM7J-04A", copy_without(lost_by_name, "SGM7J-04A", RATED_TORQUE))
    assert checks["motor_rms_torque"].limit == pytest.approx(400 / (3000 * pi / 30))


def test_a_motor_that_is_just_too_small_does_not_pass_for_a_lost_no_load_torque(copies):
    engine, lost_by_name = copies
    whole, lacking = next(iter(lost_by_name["P120-15"])), copy_without(lost_by_name, "P120-15", NO_LOAD_TORQUE)
    needed_nm = checks_of(engine, "P120-15", whole)["motor_peak_torque"].demand
    motor = PARTS["P120-15"][1]["motor"] | {"peak_torque_nm": 0.999 * needed_nm}
    assert checks_of(engine, "P120-15", lacking, motor=motor)["motor_peak_torque"].status == "unknown"


@pytest.mark.parametrize("name", [name for name in CALCULATIONS if name != "load-cycle"])
def test_searches_go_through_parts_with_lost_figures(copies, name):
    engine, _ = copies
    for request in CALCULATIONS[name].examples.values():
        result = engine.run(name, engine.convert(name, request))
        assert all(each.train for each in result.axes) if name == "machine-sizing" else result.candidates
        assert msgspec.json.encode(result)
