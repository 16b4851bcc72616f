"""Axis sizing with a screw that the request gives: no pass stands on a screw that is likely to fail."""

import pytest

from axisfit.errors import InputError
from tests.loads import checks
from tests.sizing.screw.axes import GUIDE, with_load


def axis(mass_kg, diameter_mm, length_mm, speed_mm_s, distance_mm, **fields):
    motion = {"speed_mm_s": speed_mm_s, "distance_mm": distance_mm, "accel_time_s": 0.15, "dwell_s": 1}
    load = {"type": "ball_screw", "mass_kg": mass_kg, "lead_mm": 10, "friction": 0.02, "efficiency": 0.9}
    load |= {"screw_diameter_mm": diameter_mm, "screw_length_mm": length_mm, "motion": motion | {"out_and_back": True}}
    return {"load": load | fields, "drive": "direct", "limit": 1}


LIFT = axis(200, 25, 1000, 400, 600, incline_deg=90)


@pytest.fixture(scope="module")
def first(run):
    return lambda request, **fields: run("axis-sizing", request | fields).candidates[0]


def pointers(train):
    return {need.pointer for need in train.needs}


@pytest.mark.parametrize("drive", ["direct", "any"])
@pytest.mark.parametrize(
    "request_",
    [axis(50, 20, 1400, 500, 1150), axis(50, 16, 3000, 500, 300), axis(50, 32, 2500, 300, 100, incline_deg=90)],
    ids=["whips on any usual mounting", "a short move on a long screw", "upright"],
)
def test_a_screw_that_would_whip_earns_no_pass(first, request_, drive):
    train = first(request_, drive=drive)
    assert (train.verdict, checks(train)["screw_critical_speed"].status) == ("unverified", "unknown")
    assert pointers(train) == {f"/load/screw/{name}" for name in ("root_diameter_mm", "free_length_mm", "ends")}


def test_its_own_figures_settle_it(first):
    held = {"root_diameter_mm": 17.5, "free_length_mm": 1200, "ends": "fixed_fixed"}
    assert [first(axis(50, 20, 1400, speed, 1150, screw=held)).verdict for speed in (420, 500)] == ["pass", "fail"]


def test_a_stated_stroke_counts_where_the_moves_are_shorter(first):
    request = axis(50, 16, 3000, 500, 300, stroke_mm=2700)
    assert first(request).limiting_check == "screw_critical_speed" and first(request).verdict == "fail"


def test_a_life_that_is_asked_for_needs_the_screws_rating(first):
    assert first(LIFT).verdict == "pass"
    train = first(LIFT, required_life_h=20_000)
    [need] = checks(train)["screw_life"].needs
    assert (train.verdict, need.pointer) == ("unverified", "/load/screw/dynamic_load_n")
    assert first(with_load(LIFT, screw={"dynamic_load_n": need.min}), required_life_h=20_000).verdict == "pass"


def test_a_screw_that_lasts_hours_passes_only_if_that_is_asked_for(first):
    weak = with_load(LIFT, screw={"dynamic_load_n": 2000})
    assert first(weak).verdict == "unverified" and "/required_life_h" in pointers(first(weak))
    assert first(weak, required_life_h=1).verdict == "pass"


@pytest.mark.parametrize(
    ("screw", "shaft_mm", "verdict"),
    [(None, 20, "pass"), (None, 30, "unverified"), ({"root_diameter_mm": 19.5}, 20, "unverified")],
)
def test_a_shaft_end_is_no_wider_than_its_screw(first, screw, shaft_mm, verdict):
    assert first(with_load(LIFT, screw=screw), driven_shaft_mm=shaft_mm).verdict == verdict


def test_a_guide_takes_the_place_of_the_friction(first):
    assert first(with_load(LIFT, friction=None, guide=GUIDE)).verdict == "pass"
    with pytest.raises(InputError, match="/load/friction"):
        first(with_load(LIFT, friction=None))


def test_an_accuracy_needs_a_screw_from_the_catalog(first):
    with pytest.raises(InputError, match=r"/repeatability_mm.*catalog"):
        first(LIFT, repeatability_mm=0.01)
