"""A company's own table of rails, and a catalog file from before there were rails."""

import lzma

import pytest

import axisfit
from axisfit.errors import CatalogError, InputError
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from tests.server import ROOT
from tests.sizing.guide.carriages import table

HEADINGS = (
    "Model,Maker,Size,Dynamic load [kN],Static load [kN],Rating [km],Block length [mm],Block width [mm],"
    "Max rail length [m],Rail mass [kg/m],Order code pattern\n"
)


def build(folder, rows):
    (folder / "own").mkdir()
    (folder / "own/rails.csv").write_text(HEADINGS + rows)
    build_with(folder / "own.duckdb", [folder / "own"], ReadOptions())
    return folder / "own.duckdb"


@pytest.mark.slow
def test_own_blocks_join_the_search_and_a_blank_is_unknown(tmp_path):
    own = build(tmp_path, "AC8,Acme,8,9,12,100,40,20,2,0.4,{model}/{blocks}/{length}\nAC7,Acme,7,9,12,100,,,,,\n")
    full, bare = axisfit.run("guide-life", table({"makers": ["Acme"], "centre": {}}), catalog=own)["candidates"]
    assert (full["model"], full["verdict"], full["order_code"]) == ("AC8", "pass", "AC8/2/960")
    assert full["values"]["guide_life_km"] == pytest.approx(100 * (9000 / (1.5 * 245)) ** 3)
    assert full["values"]["guide_rails_mass_kg"] == pytest.approx(2 * 0.96 * 0.4)
    assert (bare["model"], bare["verdict"]) == ("AC7", "unverified")
    assert "block_length_mm" in bare["needs"][0]["note"]
    assert axisfit.run("guide-life", table({"centre": {}}), catalog=own)["candidates"][0]["model"] == "AC8"


@pytest.mark.slow
def test_ratings_that_cannot_both_be_true_are_refused(tmp_path):
    with pytest.raises(CatalogError, match="static rating"):
        build(tmp_path, "AC8,Acme,8,9,12000,100,,,,,\n")


def test_an_older_catalog_judges_ratings_and_says_why_it_cannot_search(tmp_path):
    old = tmp_path / "old.duckdb"
    old.write_bytes(lzma.decompress((ROOT / "tests/catalog/format_1/bundled.duckdb.xz").read_bytes()))
    by_ratings = table({"dynamic_load_n": 9000, "static_load_n": 12000})
    assert axisfit.run("guide-life", by_ratings, catalog=old)["candidates"][0]["verdict"] == "pass"
    with pytest.raises(InputError, match="holds no rails"):
        axisfit.run("guide-life", table(), catalog=old)
