"""Makishinko SA order codes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from axisfit.series import explain
from axisfit.series.makishinko_sa.order_code import build, parse


def test_every_model_round_trips(catalog):
    parts = [part for part in catalog.gearheads.values() if part.series == "makishinko-sa"]
    assert parts
    for part in parts:
        explained = parse(catalog, build(part, None, "keyed_shaft", 15))
        assert (explained.valid, explained.model, explained.problems) == (True, part.model, ())
        assert "name the motor" in explained.note


def test_the_form_of_the_turntable_example(catalog):
    explained = explain(catalog, "SA24 S25 (750w)")
    assert (explained.valid, explained.model) == (True, "SA24S25-750W")
    assert [part.text for part in explained.parts] == ["SA24", "S", "25", "750W"]


def test_no_code_for_what_cannot_be_ordered(catalog):
    part = catalog.gearheads["SA19S25-400W"]
    assert build(part, None, "flange", 15) is None
    assert build(part, None, "keyed_shaft", 3) is None
    assert build(replace(part, model="OURS-25"), None, "keyed_shaft", 15) is None


@pytest.mark.parametrize(
    ("code", "model", "wrong", "allowed"),
    [
        ("SA19S25", None, "motor power", ("100W", "200W", "400W")),
        ("SA32S81", "SA32S81-200W", "motor power", ("200W",)),
        ("SA32S81-100W", None, "motor power", ("200W",)),
        ("SA19S25-400", None, "motor power", ("100W", "200W", "400W")),
        ("SA19S25-400W-B", None, "motor power", ("100W", "200W", "400W")),
        ("SA20S25-400W", None, "frame", ("SA12", "SA19", "SA24", "SA32")),
        ("SA19F25-400W", "SA19S25-400W", "letter", ("S",)),
        ("SA12S45-50W", None, "ratio", ("3", "4", "5", "7", "9", "15", "20", "25", "35")),
    ],
)
def test_a_wrong_part_is_named_with_what_is_allowed(catalog, code, model, wrong, allowed):
    explained = parse(catalog, code)
    assert (explained.valid, explained.model) == (False, model)
    assert [(problem.part, problem.allowed) for problem in explained.problems] == [(wrong, allowed)]


@pytest.mark.parametrize("code", ["", "SA", "P120-15", "DA25-119", "SFR-030SA1", "SG3310A-500H"])
def test_other_codes_are_left_alone(catalog, code):
    assert parse(catalog, code) is None


@given(st.sampled_from(["SA1", "SA19", "SA19S", "SA19S25", "SA19S25-", "SA19S25("]), st.text(max_size=6))
def test_any_text_after_a_frame_is_answered(catalog, start, rest):
    explained = parse(catalog, start + rest)
    assert explained.model in catalog.gearheads if explained.valid else explained.problems
