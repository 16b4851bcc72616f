"""A company's own screws and support units, and a catalog file from before there were any."""

import lzma

import pytest
from msgspec.structs import replace

import axisfit
from axisfit.catalog.screws import SCREW
from axisfit.catalog.supports import SUPPORT
from axisfit.errors import InputError
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from axisfit.series.own_screws import check_screw, check_support
from tests.server import ROOT
from tests.sizing.screw.axes import LEVEL, with_load

SCREWS = (
    "Model,Maker,Make,Diameter [mm],Lead [mm],Root diameter [mm],Nut length [mm],Dynamic load [kN],Static load [kN],"
    "Preload,max_dn,Max length [m],order_pattern\n"
    "AS2220,Acme,rolled,22,20,18,60,12,25,none,90000,3,AS2220/{length}\n"
    "AS2020,Acme,rolled,20,20,17,60,12,25,none,,,\n"
)
SUPPORTS = (
    "Model,Maker,Side,Journal [mm],Min screw [mm],Max screw [mm],Shaft end [mm],Dynamic load [kN],Static load [kN],"
    "Max speed [r/min]\n"
    "AF17,Acme,fixed,17,22,24,14,10,16,8000\n"
    "AL17,Acme,supported,17,22,24,,,,\n"
)


def build(folder):
    (folder / "own").mkdir()
    (folder / "own/screws.csv").write_text(SCREWS)
    (folder / "own/supports.csv").write_text(SUPPORTS)
    build_with(folder / "own.duckdb", [folder / "own"], ReadOptions())
    return folder / "own.duckdb"


@pytest.mark.slow
def test_own_screws_join_the_search_and_a_blank_is_unknown(tmp_path):
    own, request = build(tmp_path), with_load(LEVEL, screw={"makers": ["Acme"]}) | {"distinct": True}
    full, bare = axisfit.run("axis-sizing", request, catalog=own)["candidates"]
    codes = [each["order_code"] for each in full["bill_of_materials"] if each["role"] in ("screw", "support")]
    assert (full["verdict"], codes) == ("pass", [f"AS2220/{full['values']['screw_length_mm']:g}", "AF17", "AL17"])
    turns = (12_000 / (2 * full["values"]["screw_mean_thrust_n"])) ** 3 * 1e6
    assert full["values"]["screw_life_h"] == pytest.approx(turns / (600 / 20 / 2.75 * 3600))
    assert {each["id"] for each in bare["checks"] if each["status"] == "unknown"} == {"screw_dn", "screw_length"}
    makers = with_load(LEVEL, screw={"makers": ["THK", "HIWIN"]})
    assert (
        axisfit.run("axis-sizing", makers, catalog=own)["candidates"]
        == axisfit.run("axis-sizing", makers)["candidates"]
    )


@pytest.mark.parametrize(
    ("check", "kind", "figures", "column"),
    [
        (check_screw, SCREW, {"root_diameter_mm": 23}, "root_diameter_mm"),
        (check_screw, SCREW, {"preload": "to_order"}, "stock_preload_share"),
        (check_screw, SCREW, {"axial_play_mm": 0}, "preload"),
        (check_support, SUPPORT, {"shaft_end_mm": 20}, "shaft_end_mm"),
        (check_support, SUPPORT, {"max_screw_mm": 10}, "max_screw_mm"),
    ],
)
def test_figures_that_cannot_be_true_are_refused(catalog, check, kind, figures, column):
    part = catalog.parts(kind)[kind.example]
    check(part)
    with pytest.raises(InputError, match=f"/{column}"):
        check(replace(part, **figures))


def test_an_older_catalog_says_why_it_cannot_choose_a_screw(tmp_path):
    old = tmp_path / "old.duckdb"
    old.write_bytes(lzma.decompress((ROOT / "tests/catalog/format_1/bundled.duckdb.xz").read_bytes()))
    with pytest.raises(InputError, match="has no screws"):
        axisfit.run("axis-sizing", with_load(LEVEL, guide=None), catalog=old)


def test_a_look_up_takes_the_makers_own_name_where_only_one_part_has_it(client):
    assert client.get("/v1/screws/wtf2040-2").json()["model"] == "THK WTF2040-2"
    assert client.get("/v1/supports/BK15").json()["model"] == "THK BK15"
    assert {"THK BK25", "HIWIN BK25"} <= set(client.get("/v1/supports/BK25").json()["errors"][0]["suggestions"])
