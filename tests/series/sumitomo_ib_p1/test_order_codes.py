"""IB P1 order codes: built, taken apart, and refused."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from axisfit.catalog.order_code import Options
from axisfit.series import explain
from axisfit.series.sumitomo_ib_p1.order_code import build, parse


@pytest.fixture(scope="module")
def parts(catalog):
    return [part for part in catalog.gearheads.values() if part.series == "sumitomo-ib-p1"]


@pytest.mark.parametrize(
    ("code", "model", "flange_code", "output", "backlash_arcmin"),
    [
        ("ANFX-P120F-7ZLD-15", "P120-15", "7Z", "flange", 15),
        ("ANFX-P130N-1ZLD-5", "P130-5", "1Z", "shaft", 15),
        ("ANFX-P120N-7XLD-5", "P120-5", "7X", "shaft", 15),
        ("ANFX-P110W-2LL3-33", "P110-33", "2L", "keyed_shaft", 3),
    ],
)
def test_the_vendors_codes(catalog, code, model, flange_code, output, backlash_arcmin):
    assert build(catalog.gearheads[model], flange_code, output, backlash_arcmin) == code
    explained = explain(catalog, code.lower())
    assert (explained.valid, explained.series, explained.model) == (True, "sumitomo-ib-p1", model)
    assert explained.options == Options(flange_code=flange_code, output=output, backlash_arcmin=backlash_arcmin)
    assert "".join(part.text for part in explained.parts) == code.replace("-", "")


def test_every_code_round_trips(catalog, parts):
    for part in parts:
        for mounting in part.inputs:
            for output, backlash in product(mounting.outputs, (15, 3)):
                explained = parse(catalog, build(part, mounting.flange_code, output, backlash))
                assert (explained.valid, explained.model, explained.problems) == (True, part.model, ())
                assert explained.options == Options(
                    flange_code=mounting.flange_code, output=output, backlash_arcmin=backlash
                )


def test_a_flange_is_valid_only_on_the_models_that_offer_it(catalog, parts):
    every = {mounting.flange_code for part in parts for mounting in part.inputs}
    for part in parts:
        offered = {mounting.flange_code for mounting in part.inputs}
        for flange_code in every - offered:
            assert build(part, flange_code, "shaft", 15) is None
            explained = parse(catalog, f"ANFX-{part.frame}N-{flange_code}LD-{part.ratio:g}")
            [problem] = explained.problems
            assert (explained.valid, explained.model) == (False, part.model)
            assert (problem.part, problem.text, set(problem.allowed)) == ("flange_code", flange_code, offered)


@pytest.mark.parametrize(
    ("code", "model", "wrong"),
    [
        ("ANFX-P120-7ZLD-9", "P120-9", {"output": ""}),
        ("ANFX-P120X-7ZLD-15", "P120-15", {"output": "X"}),
        ("ANFX-P140F-7ZLD-15", None, {"frame": "P140"}),
        ("ANFX-P120F-7ZLD-16", None, {"ratio": "16"}),
        ("ANFX-P120F-7ZLD-015", None, {"ratio": "015"}),
        ("ANFX-P120F-7ZLD", None, {"ratio": ""}),
        ("ANFX-P120F-7ZL5-15", "P120-15", {"backlash": "L5"}),
        ("ANFX-P120F-7Z-15", "P120-15", {"backlash": ""}),
        ("ANFX-P120F-LD-15", "P120-15", {"flange_code": ""}),
        ("ANFX-P110W-2RLD-45", "P110-45", {"flange_code": "2R"}),
        ("ANFX-P120W-2KLD-33", "P120-33", {"flange_code": "2K"}),
        ("ANFX-P120F-7ZLD-15-X", "P120-15", {"suffix": "-X"}),
        ("ANFX-P120F-7ZLD-15-", "P120-15", {"suffix": "-"}),
        ("ANFJ-P120F-7ZLD-15", "P120-15", {"series": "ANFJ"}),
        ("P120F-7ZLD-15", "P120-15", {"series": ""}),
        ("ANFX-P35N-7XLC-5", None, {"frame": "P35", "backlash": "LC"}),
        ("P120-15", "P120-15", {"series": "", "output": "", "flange_code": "", "backlash": ""}),
    ],
)
def test_a_wrong_code_names_its_wrong_parts(catalog, code, model, wrong):
    explained = parse(catalog, code)
    assert (explained.valid, explained.model) == (False, model)
    assert {problem.part: problem.text for problem in explained.problems} == wrong
    assert all(problem.allowed for problem in explained.problems if problem.part != "suffix")


def test_a_wrong_ratio_comes_with_the_right_ones(catalog):
    [problem] = parse(catalog, "ANFX-P120F-7ZLD-11").problems
    assert problem.allowed == ("5", "9", "15", "21", "33", "45", "81")


def test_a_flange_that_no_dimension_table_has_comes_with_a_caution(catalog):
    explained = parse(catalog, "ANFX-P110W-2TLD-33")
    assert explained.valid
    assert "confirm it with the vendor" in explained.note


@pytest.mark.parametrize("code", ["", "-", "DA25-119", "SG3310A-500H", "SFR-030SA1", "ANFJ-L30-SV-5"])
def test_other_codes_are_left_alone(catalog, code):
    assert parse(catalog, code) is None


def test_what_is_not_made_has_no_code(catalog):
    part = catalog.gearheads["P120-15"]
    assert build(part, None, "flange", 15) is None
    assert build(part, "7Z", "flange", 5) is None
    assert build(replace(part, min_backlash_arcmin=15), "7Z", "flange", 3) is None
    assert build(replace(part, model="OWN-15"), "7Z", "flange", 15) is None


PIECES = ["ANFX", "-", "-", "P120", "P1", "F", "N", "7Z", "LD", "L3", "15", ".", "²", "\n"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=10).map("".join))
def test_any_text_gets_an_answer_and_only_a_built_code_is_valid(catalog, tail):
    for start in ("", "ANFX-", "ANFX-P120F-7Z", "ANFX-P120F-7ZLD-15"):
        explained = parse(catalog, start + tail)
        if explained is not None:
            assert explained.valid == (not explained.problems)
            if explained.valid:
                options = explained.options
                part = catalog.gearheads[explained.model]
                assert build(part, options.flange_code, options.output, options.backlash_arcmin) == start + tail
