"""Each build takes over a second, so a test holds as many rows as one build can judge."""

import csv
import shutil

import duckdb
import openpyxl
import pytest

from axisfit.catalog.database import FORMAT_VERSION
from axisfit.errors import CatalogError
from axisfit.files.own_parts import build as own_parts
from axisfit.files.own_parts.build import build_with
from axisfit.files.own_parts.template import blank_tables, tables_like
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.sizing.engine import CALCULATIONS, Engine

PARTS = {
    "DA25-119": "gearhead-sizing",
    "P120-15": "gearhead-sizing",
    "SA19S25-400W": "gearhead-sizing",
    "SG3310A-500H": "actuator-life",
    "SFR-030SA1": "coupling-resonance",
}
MOTORS = (
    "社内モータ一覧\r\n\r\n"
    "Model;Maker;Rated power W;rated_speed_rpm;rated_torque_nm;rotor_inertia_kgm2;Kind;flange_code;;\r\n"
    "ACME-400;山田電機;４００;3000;1,27;3,7E-05;Servo;2r;;\r\n"
)


def write(folder, tables):
    folder.mkdir(exist_ok=True)
    for name, (headings, rows) in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([headings, *rows])


def refusal(tmp_path, tables=None, **files):
    """The lines of the refusal, once the old file is seen to be whole."""
    folder, target = tmp_path / "own", tmp_path / "catalog.duckdb"
    write(folder, tables or {})
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    target.write_bytes(b"old")
    with pytest.raises(CatalogError) as caught:
        build_with(target, [folder], ReadOptions())
    assert target.read_bytes() == b"old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["catalog.duckdb", "own"]
    return str(caught.value).replace(str(folder), "").replace("\\", "/").splitlines()


@pytest.fixture(scope="module")
def own(catalog, tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    write(folder, blank_tables(catalog))
    for model in PARTS:
        write(folder, tables_like(catalog, model))
    (folder / "motors.csv").write_bytes(MOTORS.encode("cp932"))
    (folder / "README.md").write_text("Our parts.")
    book = openpyxl.Workbook()
    book.active.append(["motor", "gearhead", "flange_code"])
    book.active.append(["acme-400", "my-p120-15", "2R"])
    book.save(folder / "Gearhead_Fits.xlsx")
    build_with(folder / "catalog.duckdb", [folder], ReadOptions())
    return open_catalog(folder / "catalog.duckdb")


def test_an_own_motor_is_found_and_sized_with(own, catalog):
    motor = own.motor_index.find("acme400")
    assert (motor.maker, motor.rated_power_w, motor.rotor_inertia_kgm2) == ("山田電機", 400, 3.7e-5)
    assert (motor.kind, motor.flange_code, motor.sources) == ("servo", "2R", ("motors.csv",))
    assert own.version != catalog.version
    engine = Engine(own)
    load = {"type": "segments", "segments": [{"duration_s": 1, "speed_rpm": 100, "torque_nm": 200}]}
    request = engine.convert(
        "gearhead-sizing", {"load": load, "motor": {"model": "acme-400"}, "models": ["MY-P120-15"]}
    )
    checks = {check.id: check for check in engine.run("gearhead-sizing", request).candidates[0].checks}
    assert (checks["motor_rms_torque"].limit, checks["motor_rms_torque"].status) == (1.27, "fail")
    assert checks["motor_fit"].source == "Gearhead_Fits.xlsx"


@pytest.mark.parametrize(("model", "name"), PARTS.items())
def test_a_copy_of_a_part_sizes_as_the_part_does(own, model, name):
    engine = Engine(own)
    example = dict(next(iter(CALCULATIONS[name].examples.values())), models=[model, f"my-{model}"])
    bundled, copy = engine.run(name, engine.convert(name, example)).candidates
    assert (copy.model, copy.values, copy.verdict) == (f"MY-{model}", bundled.values, bundled.verdict)
    assert [check.limit for check in copy.checks] == [check.limit for check in bundled.checks]
    assert own.database.query(f"SELECT 1 FROM {own.series[copy.series].kind}_list WHERE model = ?", [copy.model])


def test_a_newer_format_is_refused(own, tmp_path):
    newer = shutil.copy(own.database.path, tmp_path / "newer.duckdb")
    with duckdb.connect(newer) as connection:
        connection.execute("UPDATE catalog_format SET version = version + 1")
    with pytest.raises(CatalogError, match=f"format {FORMAT_VERSION + 1}.*Upgrade axisfit"):
        open_catalog(newer)


def test_cells_and_columns_that_cannot_be_read(tmp_path):
    found = refusal(
        tmp_path,
        motors="model;rated_power_w;kind\nA;nan\nB;1e300\n;400\nC;1,250\nD;400;diesel\n"
        "E;400;servo;7\nTotal;800\nA 1;50",
        da_flanges="frame,flange_code,shaft_mm,clamp_torque_nm\nDA25,9Z,14,",
        da_models="model,frame\n",
        sa_models="model,ratoi\n",
    )
    expected = [
        "/motors.csv, line 2, column rated_power_w: 'nan' is not a number",
        "/motors.csv, line 3, column rated_power_w: 1e+300 is too large",
        "/motors.csv, line 4, column model: The cell is blank",
        "/motors.csv, line 5, column rated_power_w: '1,250' is ambiguous",
        "/motors.csv, line 6, column kind: 'diesel' is not one of servo, stepper",
        "/motors.csv, line 7: Column D holds a value",
        "/motors.csv, line 8, column model: 'Total' is no part's name",
        "/motors.csv, line 9, column model: 'A 1' cannot name a motor",
        "/da_flanges.csv, line 2, column clamp_torque_nm: The cell is blank",
        "/da_models.csv, line 1: The table da_models also needs ratio, ",
        "/sa_models.csv, line 1, column 'ratoi': The table sa_models has no such column",
        "/sa_models.csv, line 1: The table sa_models also needs frame, ratio, ",
    ]
    assert [start for start in expected if not any(line.startswith(start) for line in found)] == []
    assert "Nearest: ratio" in next(line for line in found if "'ratoi'" in line)


def test_an_unknown_file(tmp_path):
    [line] = refusal(tmp_path, motor="model\nA")
    assert line.startswith("/motor.csv: no table of parts has this name. Nearest: motors")


@pytest.mark.slow
def test_duplicates_in_any_letter_case_and_across_series(tmp_path):
    bundled, across, own = refusal(tmp_path, motors="model\nhg-kr43\nda25-119\nA-1\na1")
    assert bundled.startswith("/motors.csv, line 2: The name 'hg-kr43' is a duplicate of the bundled HG-KR43")
    assert "line 3" in across and "DA25-119" in across
    assert "line 5" in own and "line 4" in own


@pytest.mark.slow
def test_a_duplicate_key(tmp_path):
    [line] = refusal(tmp_path, sg_frames="frame\nsg33")
    assert line == "/sg_frames.csv, line 2: A duplicate: the bundled catalog already has frame 'sg33'."


def test_broken_rules_in_plain_words(tmp_path):
    assert refusal(tmp_path, motors="model,rated_torque_nm,peak_torque_nm\nA,2,1\nB,1,2\nC,-1,") == [
        "/motors.csv, line 2: The row has peak_torque_nm 1, rated_torque_nm 2, "
        "and the rule is that peak_torque_nm is at least rated_torque_nm.",
        "/motors.csv, line 4: The row has rated_torque_nm -1, "
        "and the rule is that rated_torque_nm is between 1e-4 and 1e5.",
    ]


@pytest.mark.slow
def test_a_motor_whose_torque_belies_its_power(tmp_path):
    rows = "A,400,3000,12.7,\nB,0.4,3000,1.27,servo\nC,400,3000,1.3,\nD,20,3000,1.2,stepper"
    found = refusal(tmp_path, motors=f"model,rated_power_w,rated_speed_rpm,rated_torque_nm,kind\n{rows}")
    assert [line.partition(", and")[0] for line in found] == [
        "/motors.csv, line 2: 12.7 N·m at 3000 r/min is 3990 W",
        "/motors.csv, line 3: 1.27 N·m at 3000 r/min is 399 W",
    ]


@pytest.mark.slow
def test_a_listing_under_a_misspelt_series(tmp_path):
    [line] = refusal(tmp_path, motor_listings="motor,series\nHG-KR43,sumitomo-ib")
    assert line.startswith("/motor_listings.csv, line 2: There is no row in series")
    assert "Nearest: sumitomo-ib-p1" in line


@pytest.mark.slow
def test_an_error_of_the_database_is_put_in_our_words(tmp_path, monkeypatch):
    monkeypatch.setattr(own_parts, "_broken_rules", lambda *_: ())
    [line] = refusal(tmp_path, motors="model,rated_torque_nm\nA,-1")
    assert line.startswith("/motors.csv: The table motors cannot take these rows.")
    assert "Error" not in line


def test_a_missing_parent(tmp_path):
    motor, gearhead = refusal(tmp_path, gearhead_fits="motor,gearhead\nHG-KR4,P120-15\nHG-KR43,P120-16")
    assert motor.startswith(
        "/gearhead_fits.csv, line 2: There is no row in motors with motor 'HG-KR4'. Nearest: HG-KR43"
    )
    assert gearhead.startswith(
        "/gearhead_fits.csv, line 3: There is no row in series_gearheads with gearhead 'P120-16'"
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "home", "needed"),
    [
        ("P120-15", "ib_gearheads", "ib_ratings"),
        ("SA19S25-400W", "sa_models", "sa_ratings"),
        ("SFR-030SA1", "sfr_couplings", "sfr_shapes"),
    ],
)
def test_an_incomplete_part(catalog, tmp_path, model, home, needed):
    [line] = refusal(tmp_path, {home: tables_like(catalog, model)[home]})
    assert line.startswith(f"/{home}.csv, line 2: MY-{model} ")
    assert needed in line


@pytest.mark.slow
def test_a_vendors_part_cannot_be_uprated(tmp_path):
    [line] = refusal(tmp_path, sa_ratings="model,input_speed_rpm,rated_torque_nm\nSA19S25-400W,9000,999")
    assert line.startswith("/sa_ratings.csv, line 2: This would alter the vendor's SA19S25-400W")


@pytest.mark.slow
def test_a_list_in_other_units_is_converted_and_says_so(tmp_path):
    folder = tmp_path / "own"
    folder.mkdir()
    (folder / "motors.csv").write_text(
        "Model,Rated power [kW],Rated torque,Rotor inertia [×10⁻⁴ kg·m²],Shaft,Remarks\n"
        ",,oz·in,,,\n"
        'A-400,0.4,180,0.26,0.5",in stock\n\n'
        "Model,Rotor inertia (oz-in-s²),rated_torque_nm\n"
        "B-750,0.01,24 kgf·cm\n",
        encoding="utf-8",
    )
    converted, passed_over = build_with(tmp_path / "own.duckdb", [folder], ReadOptions()).notes
    a, b = map(open_catalog(tmp_path / "own.duckdb").motors.get, ("A-400", "B-750"))
    assert (a.rated_power_w, a.rotor_inertia_kgm2, a.shaft_mm) == (400, 2.6e-5, 12.7)
    assert [a.rated_torque_nm, b.rated_torque_nm, b.rotor_inertia_kgm2] == pytest.approx(
        [180 * 7.061552e-3, 24 * 0.0980665, 7.061552e-5]
    )
    assert "converted rated_power_w from kW, rated_torque_nm from ozf·in, " in converted
    assert "passed over 'Remarks'" in passed_over
