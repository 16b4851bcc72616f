"""A mechanism's forces on the gearhead's output."""

import re

import pytest

from tests.loads import checks, trapezoid

MOTION = {"speed_mm_s": 400, "accel_time_s": 0.08, "run_time_s": 2, "dwell_s": 2, "out_and_back": True}
RACK = {"type": "rack_pinion", "mass_kg": 200, "pinion_diameter_mm": 40, "friction": 0.02, "motion": MOTION}
TOOTH_N = 200 * (5 + 0.02 * 9.8)


@pytest.mark.parametrize("fields", [{}, {"shaft_load": {"connection": "gear"}}, {"shaft_load": {"axial_n": 10}}])
def test_a_pinion_puts_its_tooth_force_on_the_output(gearhead, fields):
    """Sumitomo IB P1's factor for a gear is 1.25."""
    check = checks(gearhead("P110-15", RACK, **fields))["radial_load"]
    assert (check.demand, check.status) == (pytest.approx(1.25 * TOOTH_N), "fail")


@pytest.mark.parametrize(("stated_n", "demand_n"), [(0, TOOTH_N), (100, TOOTH_N), (2000, 2000)])
def test_the_larger_of_a_stated_force_and_the_mechanisms_counts(run, stated_n, demand_n):
    shaft_load = {"radial_n": stated_n, "connection": "direct"}
    result = run("gearhead-sizing", {"models": ["P110-15"], "load": RACK, "shaft_load": shaft_load})
    assert checks(result.candidates[0])["radial_load"].demand == pytest.approx(demand_n)
    told = [each.note for each in result.assumptions if each.pointer == "/shaft_load/radial_n"]
    assert [("carried_by" in note) for note in told] == [True] * (stated_n < demand_n)


def test_a_small_stated_thrust_leaves_a_tables_weight(gearhead):
    motion = {"angle_deg": 90, "move_time_s": 4, "dwell_s": 5}
    table = {"type": "turntable", "mass_kg": 400, "diameter_mm": 400, "carried_by": "gearhead", "motion": motion}
    found = gearhead("P110-81", table, shaft_load={"axial_n": 200})
    assert (checks(found)["axial_load"].demand, found.verdict) == (pytest.approx(400 * 9.8), "fail")


@pytest.mark.parametrize(
    ("stated", "moment_nm"),
    [
        ({}, 15 * 9.8 * 0.6),
        ({"axial_offset_mm": 0}, 15 * 9.8 * 0.6),
        ({"axial_n": 0}, 15 * 9.8 * 0.6),
        ({"axial_n": 1000, "axial_offset_mm": 10}, 15 * 9.8 * 0.6),
        ({"axial_n": 10, "axial_offset_mm": 1000}, 15 * 9.8 * 0.6),
        ({"axial_n": 100, "axial_offset_mm": 1000}, 100),
        ({"axial_offset_mm": 1000}, 15 * 9.8),
    ],
)
def test_the_larger_of_a_stated_moment_and_an_arms_counts(gearhead, stated, moment_nm):
    motion = {"angle_deg": 90, "move_time_s": 3, "dwell_s": 3, "out_and_back": True}
    arm = {"type": "arm", "mass_kg": 15, "offset_mm": 600, "tilt_deg": 0, "motion": motion}
    found = gearhead("P110-81", arm, shaft_load=stated | {"radial_distance_mm": 0})
    assert (checks(found)["moment"].demand, found.verdict) == (pytest.approx(moment_nm, rel=0.01), "fail")


def test_bearings_of_its_own_are_told_their_force(run):
    result = run("gearhead-sizing", {"models": ["P110-15"], "load": RACK | {"carried_by": "own_bearings"}})
    assert (result.candidates[0].verdict, "radial_load" in result.not_checked) == ("pass", True)
    assert re.search(rf"\b{TOOTH_N:.0f} N\b", " ".join(result.candidates[0].cautions))


def test_a_force_that_is_only_a_lower_bound_earns_no_pass(gearhead):
    belt = {
        "type": "conveyor",
        "mass_kg": 5,
        "diameter_mm": 60,
        "friction": 0.1,
        "motion": MOTION,
        "carried_by": "gearhead",
    }
    found = gearhead("P120-15", belt)
    assert (found.verdict, [need.pointer for need in found.needs]) == ("unverified", ["/shaft_load/radial_n"])
    assert gearhead("P120-15", belt, shaft_load={"radial_n": 300}).verdict == "pass"


def test_a_connection_alone_checks_nothing(run):
    request = {"models": ["P110-15"], "load": trapezoid(50, 5, 2, -3), "shaft_load": {"connection": "gear"}}
    result = run("gearhead-sizing", request)
    assert "radial_load" in result.not_checked
    assert "radial_load" not in checks(result.candidates[0])


def test_a_screw_that_whips_fails_its_train_and_warns_a_gearhead(run):
    """A solid 12 mm bar with fixed ends 1700 mm apart allows 21.89 × 12 / 1700² × 10⁷ = 909 r/min."""
    load = {"type": "ball_screw", "mass_kg": 20, "lead_mm": 5, "friction": 0.01, "efficiency": 0.9}
    load |= {"screw_diameter_mm": 12, "screw_length_mm": 2000}
    load["motion"] = {"speed_mm_s": 80, "distance_mm": 1700, "accel_time_s": 0.3, "dwell_s": 5}
    [train], [alone] = (run(name, {"load": load, "limit": 1}).candidates for name in ("axis-sizing", "gearhead-sizing"))
    assert (train.verdict, train.limiting_check) == ("fail", "screw_critical_speed")
    assert alone.verdict == "pass"
    assert any("critical speed" in each for each in alone.cautions)


@pytest.mark.parametrize("axial_n", [None, 0, 200])
def test_a_stated_thrust_leaves_the_tilting_moment(gearhead, axial_n):
    arm = {"type": "arm", "mass_kg": 15, "offset_mm": 600, "tilt_deg": 0, "motion": {"angle_deg": 90, "move_time_s": 9}}
    check = checks(gearhead("P110-33", arm, shaft_load={"axial_n": axial_n}))["moment"]
    assert (check.status, check.demand) == ("fail", pytest.approx(15 * 9.8 * 0.6, rel=0.01))


def test_segments_that_leave_out_their_own_inertia_earn_no_pass(gearhead):
    """0.5 kg·m² takes 209 N·m to reach 200 r/min in 0.05 s."""
    found = gearhead("P110-15", trapezoid(200, 5, 2, -5, ramp_s=0.05) | {"inertia_kgm2": 0.5})
    assert checks(found)["peak_torque"].status == "unknown"


@pytest.mark.parametrize("run_time_s", [0.9, 100, 3600])
def test_a_crank_that_runs_long_has_the_verdict_of_one_that_runs_briefly(run, run_time_s):
    """Its 28 N·m come in every turn, above the rated 21: far over 1000 peaks an hour. Its mean torque is within it."""
    motion = {"speed_rpm": 180, "accel_time_s": 0.5, "run_time_s": run_time_s, "dwell_s": 1}
    load = {"type": "slider_crank", "mass_kg": 50, "crank_mm": 50, "rod_mm": 200, "motion": motion}
    ratings = {"ratio": 10, "rated_torque_nm": 21, "peak_torque_nm": 40, "max_input_speed_rpm": 6000}
    found = checks(run("gearhead-sizing", {"load": load, "gearhead": ratings}).candidates[0])
    assert (found["peak_torque"].status, found["mean_torque"].status) == ("unknown", "pass")


@pytest.mark.parametrize("ratio", [0.5, 3])
def test_a_stage_does_not_change_how_often_a_crank_peaks(run, ratio):
    """Twice in each of 120 turns a minute."""
    motion = {"speed_rpm": 120, "accel_time_s": 1, "run_time_s": 3000}
    load = {"type": "slider_crank", "mass_kg": 50, "crank_mm": 50, "rod_mm": 200, "motion": motion}
    request = {"load": load | {"stages": [{"ratio": ratio}]}, "gearhead": {"ratio": 5}}
    assert run("gearhead-sizing", request).candidates[0].values["cycles_per_hour"] == pytest.approx(14400, rel=0.01)


@pytest.mark.parametrize("model", ["DA25-119", "P110-15"])
def test_a_force_that_is_left_out_keeps_its_check_and_is_named(run, model):
    shaft_load = {"radial_n": 100, "radial_distance_mm": 10}
    result = run("gearhead-sizing", {"models": [model], "load": trapezoid(20, 5, 2, -3), "shaft_load": shaft_load})
    thrust = checks(result.candidates[0])["axial_load"]
    assert (thrust.status, thrust.demand) == ("pass", 0)
    assert "No thrust was given" in thrust.note
    assert "axial_load" in result.not_checked
