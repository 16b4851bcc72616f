from math import pi, sqrt

import numpy as np
import pytest

from axisfit.mechanics.screws import END_FACTORS, buckling_load_n, critical_speed_rpm
from axisfit.methods.load_factors import load_factor_range
from axisfit.train.screw import check_screw, failures_as_cautions
from tests.loads import checks
from tests.mechanics.machines import PROFILES, machine, resolve
from tests.mechanics.stepping import radius_m, step_through
from tests.working import assert_working_holds

THK = {"type": "ball_screw", "mass_kg": 80, "lead_mm": 40, "friction": 0.003, "efficiency": 0.9, "external_force_n": 15}
THK |= {"screw_diameter_mm": 20, "screw_length_mm": 1200}
MOTION = {"speed_mm_s": 1000, "distance_mm": 1000, "accel_time_s": 0.15, "dwell_s": 2.6, "out_and_back": True}
SPAN = {"root_diameter_mm": 17.5, "free_length_mm": 1100, "ends": "fixed_supported"}
FIGURES = SPAN | {"ball_circle_mm": 20.75, "max_dn": 70_000, "dynamic_load_n": 5400, "load_factor": 1.5}
IDS = ["screw_critical_speed", "screw_buckling", "screw_dn", "screw_life", "screw_static_load"]


def judge(figures, life_h=None, safety=1.0, motion=None, **fields):
    load = THK | {"screw": figures, "motion": MOTION | (motion or {})} | fields
    return check_screw(resolve(load).screw, safety, life_h, True)


def status(found, id):
    assert (id in found.not_checked) != (id in checks(found))
    return checks(found)[id].status if id in checks(found) else None


def test_thks_horizontal_example():
    """THK takes each direction of load apart, for 225 N and 4.1·10⁹ turns. One mean over both halves that life."""
    thrusts = resolve(THK | {"motion": MOTION}).forces.axial_n
    assert thrusts[:3] == pytest.approx([550, 17, 516], abs=1)
    found = judge(FIGURES, 30_000)
    made = checks(found)
    assert (made["screw_critical_speed"].demand, made["screw_critical_speed"].limit) == pytest.approx(
        (1500, 2180), 2e-3
    )
    assert checks(judge(SPAN | {"ends": "fixed_fixed"}))["screw_buckling"].limit == pytest.approx(15_500, rel=2e-3)
    assert 1500 / made["screw_dn"].utilization == pytest.approx(3370, rel=2e-3)
    assert found.values["screw_mean_thrust_n"] == pytest.approx(225 * 2 ** (1 / 3), rel=3e-3)
    assert made["screw_life"].limit * 60 * 400 == pytest.approx(4.1e9 / 2, rel=0.01)
    assert {check.status for check in found.checks} == {"pass"}
    assert_working_holds(found.working)


@pytest.mark.parametrize(
    ("ends", "mode", "length_factor"),
    [
        ("fixed_free", 1.8751, 2),
        ("supported_supported", pi, 1),
        ("fixed_supported", 3.9266, 0.7071),
        ("fixed_fixed", 4.73, 0.5),
    ],
)
def test_the_factors_are_those_of_a_steel_beam(ends, mode, length_factor):
    d, length, modulus = 0.02, 1.0, 206e9
    first_mode_rpm = mode**2 / length**2 * d / 4 * sqrt(modulus / 7850) * 30 / pi
    euler_n = pi**2 * modulus * pi * d**4 / 64 / (length_factor * length) ** 2
    assert critical_speed_rpm(20, 1000, ends) == pytest.approx(0.8 * first_mode_rpm, rel=3e-3)
    assert buckling_load_n(20, 1000, ends) == pytest.approx(euler_n / 2, rel=3e-3)
    assert len(END_FACTORS) == 4


def test_the_load_factors_are_those_of_the_catalog(catalog):
    for speed, least, most in catalog.database.query("SELECT * FROM sg_load_factor_bands"):
        assert load_factor_range(speed or 5000) == (least, most)


@pytest.mark.parametrize("profile", PROFILES)
def test_the_mean_thrust_is_cubic_and_weighted_by_travel(profile):
    load = {
        name: value for name, value in machine("ball_screw", profile, 3).items() if name not in ("solids", "stages")
    }
    screw, true = resolve(load).screw, step_through(load)
    cubes = np.average(abs(true.load_torque / radius_m(load)) ** 3, weights=true.dt * abs(true.speed))
    assert screw.mean_thrust_n == pytest.approx(cubes ** (1 / 3), rel=1e-3)
    assert screw.mean_speed_rpm == pytest.approx(np.average(abs(true.speed), weights=true.dt) * 30 / pi)


def test_with_no_figures_a_screw_that_would_usually_do_is_not_checked_and_a_caution_says_so():
    found = judge(None)
    assert (found.checks, found.not_checked) == ([], IDS)
    assert ["critical speed" in each.text for each in found.cautions] == [True]


@pytest.mark.parametrize(
    ("id", "fields"),
    [
        # A root of 17.5 mm and a span of 1200 mm allow 1834 r/min on a usual mounting.
        ("screw_critical_speed", {"lead_mm": 20, "screw_length_mm": 1400, "motion": {"distance_mm": 1150}}),
        # Wherever the nut is, a span of this screw is about 1.5 m or more.
        ("screw_critical_speed", {"lead_mm": 20, "screw_length_mm": 3000, "motion": {"distance_mm": 300}}),
        (
            "screw_critical_speed",
            {"lead_mm": 20, "screw_diameter_mm": None, "screw_length_mm": None, "motion": {"distance_mm": 2000}},
        ),
        # Half of Euler's load is 6.9 kN for a root of 17 mm on 1100 mm, fixed and supported.
        ("screw_buckling", {"external_force_n": 9000}),
    ],
    ids=["whips", "a short move on a long screw", "no usual screw is thick enough", "buckles"],
)
def test_a_screw_with_no_figures_that_would_usually_fail_is_unknown(id, fields):
    found = judge(None, **fields)
    assert status(found, id) == "unknown"
    assert [need.pointer for need in checks(found)[id].needs] == [f"/load/screw/{name}" for name in SPAN]
    assert ["may fail" in each.text for each in failures_as_cautions(found)] == [True]
    assert_working_holds(found.working)


def test_a_nut_that_runs_faster_than_any_usual_one_is_unknown_until_its_limit_is_given():
    fast = {"lead_mm": 5, "screw_length_mm": 400, "motion": {"distance_mm": 200}}
    [need] = checks(judge(None, **fast))["screw_dn"].needs
    assert need.pointer == "/load/screw/max_dn" and need.min >= 12_000 * 20
    assert status(judge({"max_dn": need.min}, **fast), "screw_dn") == "pass"


def test_a_life_that_is_asked_for_needs_the_rating_that_gives_it():
    [need] = checks(judge(None, 20_000))["screw_life"].needs
    assert need.pointer == "/load/screw/dynamic_load_n"
    assert need.min == pytest.approx(2 * 283.7 * (20_000 * 60 * 400 / 1e6) ** (1 / 3), rel=2e-3)
    assert checks(judge({"dynamic_load_n": need.min}, 20_000))["screw_life"].utilization == pytest.approx(1)


def test_a_screw_that_whips_on_its_best_case_fails():
    found = judge(None, lead_mm=5)
    assert checks(found)["screw_critical_speed"].limit == pytest.approx(21.89 * 20 * 10)
    assert ["critical speed" in each.text for each in failures_as_cautions(found)] == [True]


@pytest.mark.parametrize(
    ("figures", "lead_mm", "expected"),
    [
        ({"ends": "fixed_fixed"}, 40, "pass"),
        ({"ends": "fixed_fixed"}, 20, None),
        ({"ends": "fixed_supported"}, 24, "unknown"),
        ({"ends": "fixed_free"}, 40, "fail"),
        ({"root_diameter_mm": 17.5, "free_length_mm": 1100}, 40, None),
        (SPAN, 20, "fail"),
        (SPAN | {"free_length_mm": 500}, 20, "unknown"),
    ],
)
def test_part_of_the_figures_settle_a_check_only_on_the_best_or_the_worst_of_the_rest(figures, lead_mm, expected):
    assert status(judge(figures, lead_mm=lead_mm), "screw_critical_speed") == expected


@pytest.mark.parametrize(("max_dn", "expected"), [(29_000, "fail"), (32_000, None), (35_000, "pass")])
def test_dn_with_no_ball_circle(max_dn, expected):
    assert status(judge({"max_dn": max_dn}), "screw_dn") == expected


@pytest.mark.parametrize(
    ("factor", "life_h", "expected"),
    [
        (None, 30_000, "pass"),
        (None, 60_000, "unknown"),
        (None, 90_000, "fail"),
        (1, 90_000, "unknown"),
        (2, 60_000, "fail"),
    ],
)
def test_a_life_passes_only_with_a_load_factor_that_goes_with_the_speed(factor, life_h, expected):
    assert status(judge({"dynamic_load_n": 5400, "load_factor": factor}, life_h), "screw_life") == expected


@pytest.mark.parametrize(
    ("rating_n", "life_h", "expected", "warned"),
    [(1500, None, "unknown", True), (1500, 500, "pass", False), (2500, None, None, True), (5400, None, None, False)],
)
def test_a_life_under_1000_h_is_unknown_unless_it_is_asked_for(rating_n, life_h, expected, warned):
    """The three ratings last 770, 3,600 and 36,000 h."""
    found = judge({"dynamic_load_n": rating_n}, life_h)
    assert status(found, "screw_life") == expected
    assert any("only" in each.text for each in found.cautions) == warned


def test_the_safety_factor_is_on_the_thrust_and_not_on_the_speed():
    plain, safe = (checks(judge(FIGURES | {"static_load_n": 1000}, 100, factor)) for factor in (1, 2))
    assert [safe[id].utilization / plain[id].utilization for id in IDS] == pytest.approx([1, 2, 1, 8, 2])
    assert (plain["screw_static_load"].status, safe["screw_static_load"].status) == ("pass", "fail")
    assert any("static rating" in each.text for each in judge({"static_load_n": 1000}).cautions)
