"""Sumitomo DA order codes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from axisfit.series import explain
from axisfit.series.sumitomo_da.order_code import build, parse


def test_the_catalogs_example(catalog):
    assert build(catalog.gearheads["DA25-119"], "0V", "flange", 1) == "F4CF-DA25-0V-119"
    explained = explain(catalog, "ｆ４ｃｆ-da25-0v-119")
    assert (explained.valid, explained.series, explained.model) == (True, "sumitomo-da", "DA25-119")
    assert [part.text for part in explained.parts] == ["F4CF", "DA25", "0V", "119"]
    assert explained.parts[2].meaning == "Motor flange: 14 mm shaft, 100 mm bolt circle, 80 mm pilot"


def test_a_code_is_built_and_valid_exactly_where_the_flange_is_offered(catalog):
    parts = [part for part in catalog.gearheads.values() if part.series == "sumitomo-da"]
    flanges = {mount.flange_code for part in parts for mount in part.inputs}
    assert flanges
    for part in parts:
        offered = {mount.flange_code for mount in part.inputs}
        for flange in flanges:
            code = f"F4CF-{part.frame}-{flange}-{part.ratio:g}"
            explained = parse(catalog, code)
            assert (explained.valid, explained.model) == (flange in offered, part.model)
            assert explained.options.flange_code == (flange if flange in offered else None)
            assert build(part, flange, "flange", 1) == (code if flange in offered else None)


def test_no_code_for_what_cannot_be_ordered(catalog):
    part = catalog.gearheads["DA25-119"]
    assert build(part, None, "flange", 1) is None
    assert build(part, "0V", "shaft", 1) is None
    assert build(part, "0V", "flange", 0.5) is None
    assert build(replace(part, model="OURS-119"), "0V", "flange", 1) is None


@pytest.mark.parametrize(
    ("code", "model", "wrong", "allowed"),
    [
        ("F4CS-DA25-0V-119", "DA25-119", ["type"], ("F4CF",)),
        ("DA25-119", "DA25-119", ["type", "flange code"], ("F4CF",)),
        ("F4CF-DA30-0V-119", None, ["frame"], ("DA10", "DA15", "DA25", "DA35", "DA40", "DA45", "DA50")),
        ("F4CF-DA10-0V-119", None, ["ratio"], ("41", "59", "89")),
        ("F4CF-DA10-0V", None, ["ratio"], ("41", "59", "89")),
        ("F4CF-DA45-7Z-59", "DA45-59", ["flange code"], ("0X", "1S", "1T", "DD")),
        ("F4CF-DA50-DE-89", "DA50-89", ["flange code"], ("0X", "DD")),
        ("F4CF-DA50-89", "DA50-89", ["flange code"], ("0X", "DD")),
        ("F4CF-DA25-0V-119-", "DA25-119", ["suffix"], ()),
    ],
)
def test_a_wrong_part_is_named_with_what_is_allowed(catalog, code, model, wrong, allowed):
    explained = parse(catalog, code)
    assert (explained.valid, explained.model) == (False, model)
    assert [problem.part for problem in explained.problems] == wrong
    assert explained.problems[0].allowed == allowed


def test_the_letter_o_is_told_from_a_zero(catalog):
    [problem] = parse(catalog, "F4CF-DA50-OX-59").problems
    assert problem.text == "OX"
    assert "0X, with a zero" in problem.detail


@pytest.mark.parametrize("code", ["", "DA", "P120-15", "SA19S25-400W", "SFR-030SA1", "SG3310A-500H"])
def test_other_codes_are_left_alone(catalog, code):
    assert parse(catalog, code) is None


@given(st.lists(st.sampled_from(["F4CF", "DA25", "0V", "119", "", "²"]) | st.text(max_size=4), min_size=1, max_size=6))
def test_any_text_is_answered_and_only_a_built_code_is_valid(catalog, words):
    code = "-".join(words)
    explained = parse(catalog, code)
    if explained and explained.valid:
        assert build(catalog.gearheads[explained.model], explained.options.flange_code, "flange", 1) == code
    else:
        assert explained is None or explained.problems
