"""Apex's rules. AE090-010 is rated 100 N·m, 4000 r/min, and 2985 N at the middle of its shaft of 37.5 mm."""

import pytest

from tests.loads import checks, intermittent, segment, segments, trapezoid
from tests.working import assert_working_holds

PART = "AE090-010"


@pytest.mark.parametrize(
    ("speed_rpm", "share", "status"),
    [(100, 1, "pass"), (100, 1.01, "fail"), (110, 1, "unknown"), (337.5, 0.66, "pass"), (337.5, 0.67, "unknown")],
)
@pytest.mark.parametrize(
    ("force", "id", "rating_n"), [("radial_n", "radial_load", 2985), ("axial_n", "axial_load", 1625)]
)
def test_the_force_ratings_hold_at_100_rpm_and_fall_with_the_cube_root(
    gearhead, speed_rpm, share, status, force, id, rating_n
):
    found = gearhead(PART, intermittent(speed_rpm, 10), shaft_load={force: share * rating_n})
    assert checks(found)[id].status == status


def test_the_two_forces_share_their_ratings(gearhead):
    found = gearhead(PART, intermittent(50, 10), shaft_load={"radial_n": 0.6 * 2985, "axial_n": 0.6 * 1625})
    assert found.verdict == "unverified"


@pytest.mark.parametrize(
    ("radial_n", "distance_mm", "verdict"),
    [(2985, 18.75, "pass"), (2985, 20, "unverified"), (1490, 37.5, "pass"), (10, 38, "unverified")],
)
def test_a_force_beyond_mid_shaft_passes_only_with_no_more_moment(gearhead, radial_n, distance_mm, verdict):
    shaft_load = {"radial_n": radial_n, "radial_distance_mm": distance_mm}
    found = gearhead(PART, intermittent(50, 10), shaft_load=shaft_load, explain=True)
    assert found.verdict == verdict
    assert_working_holds(found.working)
    assert not any(need.pointer.startswith("/gearhead") for need in found.needs or ())


def test_the_nominal_speed_is_for_25_degrees(gearhead):
    fast, slow = intermittent(390, 10), intermittent(100, 10)
    assert ["25 °C" in text for text in gearhead(PART, fast).cautions] == [True]
    assert not gearhead(PART, slow).cautions and not gearhead(PART, fast, ambient_c=25).cautions
    verdicts = [gearhead(PART, fast, ambient_c=ambient_c).verdict for ambient_c in (-11, -10, 25, 26, 89, 90)]
    assert verdicts == ["fail", "pass", "pass", "unverified", "unverified", "fail"]


@pytest.mark.parametrize(("rest_s", "status"), [(2, "pass"), (1, "unknown")])
def test_the_top_speed_is_for_cyclic_duty(gearhead, rest_s, status):
    """It runs for 2.1 s, at a mean below the nominal speed."""
    found = gearhead(PART, trapezoid(600, 10, 5, -5, ramp_s=1, run_s=0.1, rest_s=rest_s))
    assert (checks(found)["max_input_speed"].status, checks(found)["mean_input_speed"].status) == (status, "pass")


@pytest.mark.parametrize(("peak_nm", "rest_s", "status"), [(180, 1.6, "pass"), (180, 1.5, "unknown"), (181, 9, "fail")])
def test_the_peak_holds_for_1000_cycles_an_hour(gearhead, peak_nm, rest_s, status):
    assert checks(gearhead(PART, trapezoid(50, peak_nm, 5, -5, rest_s=rest_s)))["peak_torque"].status == status


@pytest.mark.parametrize(
    ("torque_nm", "count", "status"), [(300, 1000, "pass"), (300, 1001, "unknown"), (301, 1, "fail")]
)
def test_the_emergency_torque_may_come_1000_times(gearhead, torque_nm, count, status):
    found = gearhead(PART, intermittent(50, 10), emergency_torque_nm=torque_nm, emergency_count=count)
    assert checks(found)["emergency_torque"].status == status


@pytest.mark.parametrize(
    ("model", "load", "life_h", "status"),
    [
        (PART, intermittent(50, 1), 20000, "pass"),
        (PART, intermittent(50, 1), 20001, "unknown"),
        (PART, segments(segment(1, 50, 1)), 10000, "pass"),
        (PART, segments(segment(1, 50, 1)), 10001, "unknown"),
        (PART, intermittent(50, 1, run_s=1300, rest_s=9000), 10001, "unknown"),
        ("AF075-010", intermittent(50, 1), 100, "unknown"),
    ],
)
def test_the_service_life_is_not_scaled_and_the_gears_have_no_life(gearhead, model, load, life_h, status):
    found = gearhead(model, load, shaft_load={"radial_n": 10}, required_life_h=life_h)
    assert (checks(found)["bearing_life"].status, "gear_life" in found.not_checked) == (status, True)


def test_a_life_needs_a_force_as_on_ib_p1(gearhead):
    for model in (PART, "TQ090-1-10", "P120-15"):
        found = gearhead(model, intermittent(50, 1), required_life_h=5000)
        assert (found.verdict, [need.pointer for need in found.needs]) == ("unverified", ["/shaft_load"])


def test_no_order_code_is_made_up(run):
    load = trapezoid(50, 10, 5, -5) | {"inertia_kgm2": 0.01}
    [train] = run("axis-sizing", {"load": load, "models": ["AE070-010"], "motor": {"model": "HG-KR43"}}).candidates
    item = train.bill_of_materials[-1]
    assert (train.verdict, train.order_code, item.maker) == ("pass", None, "Apex Dynamics")
    assert "no order code" in item.note


def test_a_belt_on_its_own_bearings_gets_a_train_for_its_life(run):
    motion = {"speed_mm_s": 500, "accel_time_s": 0.3, "run_time_s": 1, "dwell_s": 2}
    belt = {"type": "conveyor", "mass_kg": 40, "diameter_mm": 80, "friction": 0.1, "motion": motion}
    [train] = run("axis-sizing", {"load": belt, "required_life_h": 20000, "limit": 1}).candidates
    assert (train.verdict, train.series, checks(train)["bearing_life"].limit) == ("pass", "apex-ae", 20000)
