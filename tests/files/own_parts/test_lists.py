"""The flat tables. Their parts are made up."""

import msgspec
import pytest
from hypothesis import given, settings
from litestar.testing import TestClient

import axisfit
from axisfit.api.app import create_app
from axisfit.api.settings import Settings
from axisfit.errors import CatalogError
from axisfit.files.own_parts.build import build_with
from axisfit.files.own_parts.template import blank_tables, tables_like
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.series.custom.actuator_ratings import ActuatorRatings
from axisfit.series.custom.coupling import OtherCoupling
from axisfit.series.custom.gearhead_ratings import GearheadRatings
from axisfit.sizing.axis.request import ScrewEnd
from axisfit.sizing.engine import CALCULATIONS, Engine
from axisfit.sizing.gearhead.order import smallest_first
from tests import budget
from tests.loads import GEARHEAD_REQUESTS, checks, ranked, trapezoid
from tests.sizing.axis.test_search import enumerated

TABLES = {
    "gearheads": """Model,Ratio,Max input speed [rpm],Peak torque [Nm]
PL1-4,4,7000,40
PL1/20,20,7000,50
PL2-40,40,5000,260
PL9-3,3,,
""",
    "more/gearheads": """model,maker,ratio,rated_torque_nm,peak_torque_nm,max_input_speed_rpm,max_mean_input_speed_rpm,\
efficiency,inertia_kgm2,mass_kg
FULL-50,Acme,50,400,800,6000,3500,0.9,2e-5,6
""",
    "couplings": """model,maker,rated_torque_nm,peak_torque_nm,max_speed_rpm,min_bore_mm,max_bore_mm,stiffness_nm_rad,\
inertia_kgm2,outer_diameter_mm,service_factor
BARE,,1,,,,,,,,
JAW 1/2,,2,6,9000,,16,,,,
NO-INERTIA,,2.5,6,9000,4,16,900,,20,
FAT,,2.6,6,9000,4,16,900,1e-7,90,
BIG,Acme,900,1800,9000,10,60,90000,3e-3,120,4
""",
    "actuators": """model,maker,lead_mm,max_stroke_mm,max_speed_mm_s,guide_static_load_n,guide_dynamic_load_n,\
screw_static_load_n,bearing_static_load_n,block_mass_kg,inertia_kgm2,starting_torque_nm,static_pitch_nm
LX-10,Acme,10,2000,900,9000,6000,4000,3000,0.3,2e-5,0.03,90
LX-BARE,,5,2500,,,,,,,,,
""",
    "screw_ends": """frame,shaft_mm,max_coupling_diameter_mm
SG33,6,27
sg46,8,
LX-10,8,45
""",
}
MOVE = trapezoid(100, 30, 10, -20)
LINEAR = {
    "mounting": "horizontal",
    "payload_kg": 5,
    "move": {"stroke_mm": 200, "speed_mm_s": 200, "accel_time_s": 0.2, "dwell_s": 1},
}
LONG = LINEAR | {"move": LINEAR["move"] | {"stroke_mm": 1900}}
SHAFTS = {"motor": {"rated_torque_nm": 1.3, "peak_torque_nm": 4, "shaft_mm": 14}, "driven": {"shaft_mm": 10}}


def build(folder, tables):
    for name, text in tables.items():
        (file := folder / "own" / f"{name}.csv").parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
    build_with(folder / "own.duckdb", [folder / "own"], ReadOptions())
    return folder / "own.duckdb"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return build(tmp_path_factory.mktemp("lists"), TABLES)


@pytest.fixture(scope="module")
def own(path):
    return Engine(open_catalog(path))


@pytest.fixture(scope="module")
def ask(own):
    return lambda name, request: own.run(name, own.convert(name, request))


def test_the_columns_are_the_fields_of_the_requests(catalog):
    blank, beside = blank_tables(catalog), {"maker", "frame", "mass_kg", "source"}
    for table, request in (
        ("gearheads", GearheadRatings),
        ("couplings", OtherCoupling),
        ("actuators", ActuatorRatings),
    ):
        assert set(blank[table][0]) == set(request.__struct_fields__) - {"name"} | {"model"} | beside
    assert blank["screw_ends"][0] == [*ScrewEnd.__struct_fields__, "source"]


def test_a_bare_list_gets_the_checks_that_it_allows(ask):
    found = ask("gearhead-sizing", {"load": MOVE, "series": "custom"}).candidates
    assert [(each.model, each.verdict) for each in found] == [
        (model, "unverified") for model in ("PL1-4", "PL1/20", "PL2-40", "PL9-3")
    ]
    statuses = {check.id: check.status for check in found[0].checks}
    assert statuses == {
        "peak_torque": "pass",
        "max_input_speed": "pass",
        "mean_torque": "unknown",
        "mean_input_speed": "unknown",
    }
    [need] = found[0].needs
    assert need.pointer == "/models"
    assert "to 40 N·m; max_mean_input_speed_rpm from 300 to 7000 r/min" in need.note
    assert b"/gearhead" not in msgspec.json.encode(found)
    named = ask("gearhead-sizing", {"load": trapezoid(100, 45, 10, -20), "models": ["pl1-4"]}).candidates[0]
    assert (named.verdict, named.limiting_check) == ("fail", "peak_torque")


def test_a_list_makes_trains_with_any_motor(ask):
    trains = ask("axis-sizing", {"load": MOVE, "series": "custom"}).candidates
    assert {train.verdict for train in trains} == {"unverified"}
    assert b"/gearhead" not in msgspec.json.encode(trains)
    best = ask("axis-sizing", {"load": trapezoid(40, 200, 90, -50), "series": "custom", "explain": True}).candidates[0]
    assert (best.model, best.verdict, best.bill_of_materials[1].maker) == ("FULL-50", "pass", "Acme")
    assert "motor_fit" in best.not_checked


@settings(max_examples=budget.cases(15))
@given(request=GEARHEAD_REQUESTS)
def test_a_search_returns_what_checking_every_part_would(own, ask, request):
    models = [
        part.model for part in smallest_first(own.catalog.gearheads.values(), request.get("max_backlash_arcmin", 600))
    ]
    every = ask("gearhead-sizing", request | {"models": models}).candidates
    assert ask("gearhead-sizing", request).candidates == ranked(every, 10)


@pytest.mark.parametrize("name", ["gearhead-sizing", "actuator-life", "coupling-resonance", "axis-sizing"])
def test_a_list_crowds_out_no_pass(run, ask, name):
    for example in CALCULATIONS[name].examples.values():
        example = example | {"driven_shaft_mm": 12} if example.get("drive") else example
        example = example if "coupling" in example else example | {"limit": 5}
        before, after = ([c.verdict for c in each(name, example).candidates].count("pass") for each in (run, ask))
        assert after >= before


@pytest.mark.parametrize(
    "axis",
    [
        {"load": trapezoid(40, 200, 90, -50), "series": "custom"},
        {"load": trapezoid(900, 900, 90, -50), "series": "custom"},
        LONG | {"series": "custom"},
        LINEAR | {"models": ["LX-10", "SG3310A-300H"], "min_frequency_hz": 5000},
    ],
)
def test_pruning_loses_no_train_of_a_list(ask, axis, monkeypatch):
    request = axis | {"motor_series": ["SGM7J", "SGMAH"], "limit": 30}
    pruned = ask("axis-sizing", request).candidates
    monkeypatch.setattr("axisfit.sizing.axis.trains.TrainSearch.best", enumerated)
    assert pruned == ask("axis-sizing", request).candidates != []


def test_couplings_are_searched_and_named(ask):
    found = {each.model: each for each in ask("coupling-resonance", SHAFTS | {"series": "custom"}).candidates}
    assert {model: each.verdict for model, each in found.items()} == {
        "NO-INERTIA": "pass",
        "FAT": "pass",
        "BIG": "pass",
        "JAW 1/2": "unverified",
    }
    assert found["JAW 1/2"].needs[0].note == "Its row in the own table couplings needs min_bore_mm of at most 10 mm."
    assert found["BIG"].values["service_factor"] == 4
    keyed = ask("coupling-resonance", SHAFTS | {"models": ["fat"], "motor_hub": {"keyway": "H9"}}).candidates[0]
    assert checks(keyed)["bore"].status == "unknown"


def test_a_train_takes_a_listed_coupling_only_where_it_is_no_worse(ask):
    request = LINEAR | {"models": ["SG3310A-300H"], "motor": {"model": "SGM7J-01A"}}
    [train] = ask("axis-sizing", request).candidates
    assert (train.verdict, train.coupling[:4]) == ("pass", "SFR-")
    heavy = {"load": trapezoid(1000, 30, 25, -20), "drive": "direct", "driven_shaft_mm": 50}
    train = ask("axis-sizing", heavy).candidates[0]
    assert (train.verdict, train.coupling, train.bill_of_materials[-1].maker) == ("pass", "BIG", "Acme")


def test_actuators_are_searched_alone_and_in_a_train(ask):
    found = ask("actuator-life", LONG).candidates
    assert [(each.model, each.verdict) for each in found] == [("LX-10", "pass"), ("LX-BARE", "unverified")]
    assert "max_speed_mm_s of at least 200 mm/s" in found[1].needs[0].note
    assert any("blocks 1, seal_drag_n 0, friction 0.006" in text for text in found[0].cautions)
    train = ask("axis-sizing", LONG | {"explain": True}).candidates[0]
    assert (train.model, train.verdict, train.bill_of_materials[1].maker) == ("LX-10", "pass", "Acme")
    assert {"motor_fit", "screw_buckling"} <= set(train.not_checked)
    assert ask("axis-sizing", LONG | {"min_frequency_hz": 100}).candidates[0].verdict == "unverified"


def test_an_actuator_without_moment_factors_passes_no_moment(ask):
    request = LONG | {"models": ["LX-10"], "offset_mm": {"z": 50}, "required_life_h": 100}
    [found] = ask("actuator-life", request).candidates
    assert checks(found)["static_load"].status == checks(found)["guide_life"].status == "unknown"
    assert "pitch_factor" in found.needs[0].note
    assert "guide_life_h" not in found.values


def test_screw_ends_are_kept_once_and_the_request_s_win(run, ask):
    request = LINEAR | {"models": ["SG3310A-300H"], "motor": {"model": "SGM7J-01A"}}
    assert run("axis-sizing", request).candidates[0].verdict == "unverified"
    result = ask("axis-sizing", request)
    assert checks(result.candidates[0])["coupling_space"].limit == 27
    assert any("own table screw_ends gives those of LX-10, SG33, SG46" in (a.note or "") for a in result.assumptions)
    ends = [{"frame": "SG33", "shaft_mm": 6, "max_coupling_diameter_mm": 30}]
    result = ask("axis-sizing", request | {"screw_ends": ends})
    assert checks(result.candidates[0])["coupling_space"].limit == 30
    assert not any("SG33" in (each.note or "") for each in result.assumptions)
    [open_end] = ask("axis-sizing", request | {"models": ["SG4610A-340H"]}).candidates
    assert [need.pointer for need in checks(open_end)["coupling_space"].needs] == ["/screw_ends"]


def test_the_lists_are_served_beside_the_vendors_parts(path, client):
    assert "custom" not in client.get("/v1/catalog").text
    assert "custom_items" not in client.get("/v1/gearheads").json()
    with TestClient(create_app(Settings(catalog=path))) as served:
        series = served.get("/v1/catalog").json()["series"]
        assert [(each["kind"], each["count"]) for each in series if each["id"] == "custom"] == [
            ("gearhead", 5),
            ("actuator", 2),
            ("coupling", 5),
        ]
        page = served.get("/v1/gearheads", params={"min_ratio": 40, "max_ratio": 41}).json()
        assert [each["model"] for each in page["custom_items"]] == ["PL2-40"]
        assert all(each["backlash_arcmin"] for each in page["items"])
        page = served.get("/v1/couplings", params={"series": "custom", "sort": "-rated_torque_nm", "limit": 1}).json()
        assert (page["items"], page["custom_items"][0]["model"], bool(page["next_cursor"])) == ([], "BIG", True)
        assert served.get("/v1/actuators", params={"q": "lx-1"}).json()["custom_items"][0]["maker"] == "Acme"
        part = served.get("/v1/gearheads/pl1%2F20").json()
        assert (part["ratio"], part["backlash_arcmin"], part["sources"]) == (20, None, ["gearheads.csv"])
        for name in ("JAW%201%2F2", "jaw1/2"):
            assert served.get(f"/v1/couplings/{name}").json()["ratings"]["max_bore_mm"] == 16
        assert served.get("/v1/actuators/LX-10").json()["ratings"]["lead_mm"] == 10
        for address in ("motors/HG-KR43/gearheads", "motors/HG-KR43/actuators", "errata?model=BIG"):
            assert served.get(f"/v1/{address}").status_code == 200


def test_python_and_the_template_know_a_listed_part(path, own):
    assert axisfit.part("coupling", "big", catalog=path)["ratings"]["rated_torque_nm"] == 900
    assert axisfit.part("actuator", "LX-10", catalog=path)["maker"] == "Acme"
    assert tables_like(own.catalog, "BIG")["couplings"][1][0][0] == "MY-BIG"


@pytest.mark.slow
def test_a_row_is_refused_for_what_a_request_is(tmp_path):
    tables = {
        "gearheads": "model,ratio,rated_torque_nm,peak_torque_nm\nA,0.5,,\nB,5,20,10\n",
        "couplings": "model,rated_torque_nm,min_bore_mm,max_bore_mm\nC,5,12,8\n",
        "actuators": "model,lead_mm,guide,frame\nD,5,SE99,\nE,5,,SG33\n",
    }
    with pytest.raises(CatalogError) as caught:
        build(tmp_path, tables)
    assert [line.partition("own/")[2].partition(":")[0] for line in str(caught.value).splitlines()] == [
        "gearheads.csv, line 2, column ratio",
        "gearheads.csv, line 3, column rated_torque_nm",
        "actuators.csv, line 2, column guide",
        "actuators.csv, line 3, column frame",
        "couplings.csv, line 2, column min_bore_mm",
    ]


@pytest.mark.slow
def test_a_screw_end_must_suit_its_frame(tmp_path):
    with pytest.raises(
        CatalogError, match=r"(?s)line 2, column frame: No actuator frame.*line 4, column frame: .*twice"
    ):
        build(tmp_path, {"screw_ends": "frame,shaft_mm\nSG34,6\nSG33,6\nSG33,5\n"})


def test_all_faults_of_a_header_come_at_once(tmp_path):
    with pytest.raises(CatalogError) as refusal:
        build(tmp_path, {"gearheads": "model,peak_torqe_nm,Rated torque [mm],backlsh_arcmin\nA,1,2,3\n"})
    faults = str(refusal.value).splitlines()
    assert len(faults) == 4
    for fault, words in zip(
        faults, ("peak_torqe_nm", "Rated torque [mm]", "backlsh_arcmin", "needs ratio"), strict=True
    ):
        assert "line 1" in fault and words in fault


def test_a_gearhead_of_a_series_with_no_own_rows_is_copied_into_the_flat_list(catalog):
    [(table, (headings, [cells]))] = tables_like(catalog, "TQ070-1-10").items()
    row = dict(zip(headings, cells, strict=True))
    assert (table, row["model"], row["output"], row["max_input_bore_mm"]) == (
        "gearheads",
        "MY-TQ070-1-10",
        "keyed_shaft",
        24,
    )
