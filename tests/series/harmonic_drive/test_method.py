"""Harmonic Drive's rules. CSG-25-50-2UH is rated 51 N·m, with a mean of 72, a peak of 127 and a shock of 242 N·m."""

import pytest

from axisfit.series import explain
from tests.loads import checks, intermittent, trapezoid
from tests.working import assert_working_holds

PART = "CSG-25-50-2UH"
AT_3000_RPM = intermittent(60, 20)


@pytest.mark.parametrize(
    ("torque_nm", "count", "status"),
    [(200, 333, "pass"), (200, 334, "fail"), (200, None, "fail"), (127, 10**6, "pass")],
)
def test_stops_of_0_3_s_from_3000_rpm_may_number_333(gearhead, torque_nm, count, status):
    stops = {"emergency_torque_nm": torque_nm, "emergency_count": count, "emergency_time_s": 0.3}
    found = gearhead(PART, AT_3000_RPM, explain=True, **stops)
    assert (checks(found)["emergency_torque"].status, int(found.values["allowed_emergency_count"])) == (status, 333)
    assert_working_holds(found.working)


def test_without_the_time_of_a_stop_the_answer_says_how_long_it_may_be(gearhead):
    [need] = gearhead(PART, AT_3000_RPM, emergency_torque_nm=200).needs
    assert (need.pointer, need.max) == ("/emergency_time_s", 0.1)
    assert gearhead(PART, AT_3000_RPM, emergency_torque_nm=200, emergency_time_s=0.1).verdict == "pass"


def test_the_gears_life_follows_the_speed_and_the_cube_of_the_torque(gearhead):
    found = gearhead(PART, intermittent(20, 68), required_life_h=9000)
    assert found.values["gear_life_h"] == pytest.approx(10000 * 2000 / 1000 * (51 / 68) ** 3)
    assert (found.limiting_check, checks(found)["mean_torque"].limit) == ("gear_life", 72)


def test_no_rate_of_cycles_is_limited(gearhead):
    assert gearhead(PART, trapezoid(20, 120, 5, -5, ramp_s=0.05, run_s=0.4, rest_s=0.1)).verdict == "pass"


@pytest.mark.parametrize(
    ("shaft_load", "load_n"),
    [
        ({"radial_n": 500, "radial_distance_mm": 50.5, "axial_n": 400}, 500 + 2 * 500 + 0.45 * 400),
        ({"axial_n": 1000}, 670),
    ],
)
def test_the_crossed_roller_bearing_s_life(gearhead, shaft_load, load_n):
    """The force's lever is 50.5 + 11.5 mm, which is the bearing's pitch diameter. Its load rating is 9600 N."""
    found = gearhead(PART, intermittent(20, 5), shaft_load=shaft_load, explain=True)
    assert found.values["bearing_life_h"] == pytest.approx(1e6 / (60 * 20) * (9600 / load_n) ** (10 / 3))
    assert_working_holds(found.working)


def test_the_wind_up_has_three_steps(gearhead, catalog):
    part = catalog.gearheads["CSG-14-50-2UH"]
    angle = gearhead(part.model, intermittent(20, 8.9)).values["wind_up_arcmin"]
    assert angle == pytest.approx(2 / 0.99 + 4.9 / 1.37 + 2 / 1.66)


def test_a_motor_can_fail_on_the_gear_s_losses_and_cannot_pass(gearhead):
    """40 N·m take 40 / (50 × 0.76) = 1.05 N·m, whatever the bearing and the seal add."""
    small, large = (gearhead(PART, intermittent(20, 40), motor={"model": name}) for name in ("HG-KR053", "HG-KR43"))
    assert (small.verdict, large.verdict) == ("fail", "unverified")
    assert large.values["motor_peak_torque_nm"] == pytest.approx(40 / (50 * 0.76))


def test_the_model_is_its_order_code(gearhead, catalog):
    assert gearhead(PART, AT_3000_RPM).order_code == explain(catalog, PART.lower()).model == PART
    assert PART in explain(catalog, "CSG-25-55-2UH").problems[0].allowed
