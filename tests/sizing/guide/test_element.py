"""A guide on a screw, a rack or a belt: in the train, in the bill, and on the drive."""

from math import pi

import pytest

from axisfit.errors import InputError
from tests.sizing.guide.carriages import MOVE, SPACINGS, table
from tests.working import assert_working_holds

SCREW = {"screw": {"dynamic_load_n": 20000}}
MECHANISMS = {
    "ball_screw": {"lead_mm": 20, "efficiency": 0.9, "screw_diameter_mm": 20, "screw_length_mm": 900} | SCREW,
    "rack_pinion": {"pinion_diameter_mm": 60},
    "conveyor": {"diameter_mm": 60},
}


def load(kind, guide=(), **fields):
    guided = {} if guide is None else {"guide": SPACINGS | dict(guide)}
    return {"type": kind, "mass_kg": 100, "friction": 0.01, "motion": MOVE} | MECHANISMS[kind] | guided | fields


def axis(run, machine, **fields):
    return run("axis-sizing", {"load": machine, "drive": "any", "required_life_h": 20000, "limit": 2} | fields)


def rail(train):
    return next(item for item in train.bill_of_materials if item.role == "rail")


@pytest.mark.parametrize("kind", MECHANISMS)
def test_a_train_has_the_guide_that_guide_life_gives(run, kind):
    result = axis(run, load(kind, {"makers": ["THK"]}, incline_deg=90), explain=True)
    train, alone = result.candidates[0], run("guide-life", table({"makers": ["THK"]}, incline_deg=90)).candidates[0]
    assert (rail(train).model, rail(train).order_code, rail(train).quantity) == (alone.model, alone.order_code, 2)
    assert "511RU" in rail(train).note
    assert train.values["guide_life_h"] == pytest.approx(alone.values["guide_life_h"])
    assert train.values["life_h"] is None or train.values["life_h"] <= train.values["guide_life_h"]
    assert {"guide_life", "guide_static_load"} <= {check.id for check in train.checks if check.status == "pass"}
    assert not [id for id in result.not_checked if id.startswith("guide")]
    assert_working_holds(result.working + train.working)


def test_without_a_guide_nothing_of_it_shows(run):
    result = axis(run, load("ball_screw", None))
    assert "guide_load" in result.not_checked
    assert "rail" not in [item.role for item in result.candidates[0].bill_of_materials]


def test_the_blocks_mass_and_drag_are_on_the_drive(run):
    """Four blocks of SHS35LC weigh 2.54 kg each, and their seals drag 20.5 N each."""
    bare, guided = (
        run("load-cycle", {"load": load("rack_pinion", guide)}) for guide in (None, {"model": "SHS35LC", "centre": {}})
    )
    assert guided.inertia_kgm2 - bare.inertia_kgm2 == pytest.approx(4 * 2.54 * 0.03**2)
    assert guided.peak_torque_nm - bare.peak_torque_nm == pytest.approx((4 * 2.54 * 5 + 4 * 20.5) * 0.03)
    assert any("SHS35LC" in text for text in guided.cautions)


def test_a_lifts_blocks_roll_under_its_moment_and_hang_on_its_brake(run):
    guide = {"model": "SHS35LC", "centre": {"height_mm": 300}}
    result = run("load-cycle", {"load": load("ball_screw", guide, incline_deg=90), "explain": True})
    lifted_kg, rolling_n = 100 + 4 * 2.54, 0.003 * 4 * 100 * 14.8 * 300 / 600
    assert result.holding_torque_nm == pytest.approx(lifted_kg * 9.8 * 0.02 / (2 * pi))
    assert result.forces.axial_n == pytest.approx(lifted_kg * 14.8 + 4 * 20.5 + rolling_n)
    assert_working_holds(result.working)


def test_gearhead_sizing_counts_the_guide_and_leaves_its_verdict_to_others(run):
    bare, weak = (
        run("gearhead-sizing", {"load": load("rack_pinion", guide), "models": ["P120-15"], "required_life_h": 9000})
        for guide in (None, {"model": "SRS7M", "centre": {}})
    )
    assert weak.candidates[0].values["mean_torque_nm"] > bare.candidates[0].values["mean_torque_nm"]
    assert weak.candidates[0].verdict == bare.candidates[0].verdict
    assert "guide_load" not in weak.not_checked
    assert {"guide_life", "guide_static_load"} <= set(weak.not_checked)
    assert any("does not pass guide_life" in text for text in weak.candidates[0].cautions)


def test_a_guide_that_fails_fails_the_train(run):
    result = axis(run, load("ball_screw", {"model": "SRS9XS", "centre": {}}))
    assert (result.candidates[0].verdict, result.candidates[0].limiting_check) == ("fail", "guide_life")


def test_a_seal_drag_that_is_not_printed_is_not_taken_as_none(run):
    guide = {"model": "MGN15H", "centre": {}}
    passing = axis(run, load("ball_screw", guide | {"seal_drag_n": 1}), drive="direct").candidates[0]
    assert passing.verdict == "pass"
    motor = next(item.model for item in passing.bill_of_materials if item.role == "motor")
    train = axis(run, load("ball_screw", guide), motor={"model": motor}, drive="direct").candidates[0]
    assert (train.verdict, [need.pointer for need in train.needs]) == ("unverified", ["/load/guide/seal_drag_n"])
    assert not rail(axis(run, load("ball_screw", {"makers": ["HIWIN"]})).candidates[0]).model.startswith("MG")


def test_a_block_by_its_ratings_passes_and_says_what_it_leaves_to_the_caller(run):
    result = axis(run, load("ball_screw", {"model": "Acme 20", "dynamic_load_n": 20000, "static_load_n": 30000}))
    assert (result.candidates[0].verdict, rail(result.candidates[0]).model) == ("pass", "Acme 20")
    assert {"/load/guide/block_mass_kg", "/load/guide/seal_drag_n"} <= {each.pointer for each in result.assumptions}
    assert {"guide_spacing", "guide_length"} <= set(result.not_checked)


def test_one_rail_is_ordered_once(run):
    item = rail(axis(run, load("conveyor", {"rails": 1, "blocks": 1, "model": "SHS35LC"})).candidates[0])
    assert (item.order_code, item.quantity) == ("SHS35LC1SS+780L", 1)


def test_a_moves_centre_without_a_guide_is_refused(run):
    with pytest.raises(InputError) as raised:
        axis(run, load("ball_screw", None, motion=None, moves=[MOVE | {"centre": {"height_mm": 5}}]))
    assert raised.value.fault.pointer == "/load/moves/0/centre"


def test_a_catalog_screws_rails_allow_its_stroke_and_bring_their_own_friction(run):
    machine = {"type": "ball_screw", "mass_kg": 100, "motion": MOVE, "stroke_mm": 800, "drives": 2}
    train = axis(run, machine | {"guide": SPACINGS | {"model": "SHS25C", "centre": {}}}, drive="direct").candidates[0]
    assert (rail(train).order_code, rail(train).quantity) == ("SHS25C2SS+1220L-II", 2)
    assert train.values["guide_drag_n"] == pytest.approx(4 * 10.5 + 0.003 * 980)
