"""Expected figures are from Makishinko SA's SA19 ratings and its page on bearing life."""

import pytest

from tests.loads import checks, intermittent, segment, segments

MODEL = "SA19S15-200W"
AT_3000 = intermittent(200, 1)


@pytest.mark.parametrize(
    ("input_rpm", "motor", "rated_nm"),
    [
        (2000, None, 11.1),
        (2001, None, 6.27),
        (1000, {"rated_speed_rpm": 3000}, 6.27),
        (1000, {"rated_speed_rpm": 2000}, 11.1),
    ],
)
def test_the_slowest_table_that_covers_the_cycle_and_the_motor(gearhead, input_rpm, motor, rated_nm):
    assert checks(gearhead(MODEL, intermittent(input_rpm / 15, 1), motor=motor))["mean_torque"].limit == rated_nm


def test_above_its_tables(gearhead):
    check = checks(gearhead(MODEL, intermittent(201, 1)))["max_input_speed"]
    assert check.status == "fail"
    assert "vendor" in check.note
    assert checks(gearhead(MODEL, AT_3000, motor={"rated_speed_rpm": 4000}))["mean_torque"].status == "unknown"


def test_the_mean_is_cubic_over_the_running_time_with_the_shock_factor(gearhead):
    load = segments(segment(1, 10, 4), segment(7, 100, -2), segment(100, 0, 0))
    assert checks(gearhead(MODEL, load, shock_factor=1.5))["mean_torque"].demand == pytest.approx(1.5 * 15 ** (1 / 3))


def test_both_bearings_lives(gearhead):
    values = gearhead(MODEL, AT_3000, shaft_load={"radial_n": 400, "connection": "v_belt"}).values
    r1 = 600 * (20.5 + 36.5) / 20.5
    assert values["output_bearing_life_h"] == pytest.approx(500 * 33.3 / 200 * (14000 / r1) ** 3)
    assert values["carrier_bearing_life_h"] == pytest.approx(500 * 33.3 / 200 * (6600 / (r1 - 600)) ** 3)
    assert values["bearing_life_h"] == values["carrier_bearing_life_h"]


@pytest.mark.parametrize(
    ("radial_n", "distance_mm", "status"),
    [(950, None, "pass"), (400, 30, "pass"), (900, 30, "unknown"), (951, 30, "fail")],
)
def test_a_distance_may_lie_anywhere_from_mid_shaft_on(gearhead, radial_n, distance_mm, status):
    found = gearhead(MODEL, AT_3000, shaft_load={"radial_n": radial_n, "radial_distance_mm": distance_mm})
    assert checks(found)["radial_load"].status == status


def test_thrust_that_the_vendors_formula_leaves_out_can_withhold_a_pass(gearhead):
    def status(axial_n):
        found = gearhead(MODEL, AT_3000, shaft_load={"radial_n": 300, "axial_n": axial_n}, required_life_h=50000)
        return checks(found)["bearing_life"].status

    assert (status(0), status(20), status(400)) == ("pass", "pass", "unknown")


@pytest.mark.parametrize("fields", [{"ambient_c": 20}, {"shaft_load": {"axial_n": 10, "axial_offset_mm": 10}}])
def test_what_the_catalog_does_not_rate_is_unknown(gearhead, fields):
    assert gearhead(MODEL, AT_3000, **fields).verdict == "unverified"


@pytest.mark.parametrize(("distance_mm", "status"), [(36.5, "pass"), (37, "unknown"), (500, "unknown")])
def test_a_load_beyond_the_shafts_end_does_not_pass(gearhead, distance_mm, status):
    shaft_load = {"radial_n": 20, "radial_distance_mm": distance_mm}
    assert checks(gearhead("SA19S25-400W", intermittent(100, 5), shaft_load=shaft_load))["radial_load"].status == status


def test_f0_is_for_the_overhung_load_alone(gearhead):
    load = {"radial_n": 300, "axial_n": 300, "connection": "gear", "shock_factor": 1.2}
    found = checks(gearhead(MODEL, AT_3000, shaft_load=load))
    assert (found["radial_load"].demand, found["axial_load"].demand) == pytest.approx((450, 360))


@pytest.mark.parametrize(
    ("torque_nm", "motor", "status"),
    [(6.27, None, "pass"), (6.3, None, "unknown"), (11.2, None, "fail"), (11, {"rated_speed_rpm": 2000}, "pass")],
)
def test_the_kinder_table_needs_its_motor(gearhead, torque_nm, motor, status):
    assert checks(gearhead(MODEL, intermittent(100, torque_nm), motor=motor))["mean_torque"].status == status
