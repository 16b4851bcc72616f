"""Expected figures are from Sumitomo DA's tables 1, 2, 6 and 8."""

import pytest

from tests.loads import checks, intermittent, segment, segments, trapezoid

SLOW = intermittent(10, 100)


def test_the_formula_gives_all_262_printed_torques(catalog, gearhead):
    printed = [
        (part, row) for part in catalog.gearheads.values() if part.series == "sumitomo-da" for row in part.ratings
    ]
    assert len(printed) == 262
    for part, row in printed:
        found = gearhead(part.model, intermittent(row.input_speed_rpm / part.ratio, 1))
        assert checks(found)["mean_torque"].limit == pytest.approx(row.rated_torque_nm, rel=0.007), part.model


@pytest.mark.parametrize(("model", "ratio", "flat_nm"), [("DA25-59", 59, 567), ("DA25-29", 29, 625)])
def test_the_rating_is_flat_at_low_speed(gearhead, model, ratio, flat_nm):
    assert checks(gearhead(model, intermittent(50 / ratio, 1)))["mean_torque"].limit == flat_nm


@pytest.mark.parametrize(
    ("run_s", "rest_s", "percent", "limit_rpm"),
    [
        (0.3, 0.3, 50, 4200),
        (5.01, 4.99, 50.1, 2100),
        (300, 3000, 50, 4200),
        (360, 3240, 60, 2100),
        (900, 9000, 100, 2100),
    ],
)
def test_duty_picks_the_speed_limit_and_a_cycle_counts_ten_minutes_at_most(gearhead, run_s, rest_s, percent, limit_rpm):
    found = gearhead("DA25-119", intermittent(20, 100, run_s, rest_s))
    assert found.values["duty_percent"] == pytest.approx(percent)
    assert checks(found)["mean_input_speed"].limit == limit_rpm


def test_a_held_torque_counts_toward_the_peak_and_not_the_mean(gearhead):
    found = checks(gearhead("DA25-119", segments(segment(1, 10, 100), segment(9, 0, -1100))))
    assert (found["peak_torque"].status, found["peak_torque"].demand) == ("fail", 1100)
    assert found["mean_torque"].demand == pytest.approx(100)


@pytest.mark.parametrize(
    ("torque_nm", "count", "status"),
    [(2058, 1000, "pass"), (2059, 1, "fail"), (2000, 1001, "unknown"), (2100, 1001, "fail"), (1029, 10**6, "pass")],
)
def test_the_emergency_rating_holds_for_a_thousand_stops(gearhead, torque_nm, count, status):
    found = gearhead("DA25-119", SLOW, emergency_torque_nm=torque_nm, emergency_count=count)
    assert checks(found)["emergency_torque"].status == status


@pytest.mark.parametrize(
    ("moment_share", "thrust_share", "verdict"),
    [
        (1, 0, "pass"),
        (0, 1, "pass"),
        (0.5, 0.5, "pass"),
        (0.6, 0.6, "unverified"),
        (1.01, 0.1, "fail"),
        (0.1, 1.01, "fail"),
    ],
)
def test_moment_and_thrust_together(gearhead, moment_share, thrust_share, verdict):
    load = {"radial_n": moment_share * 1660 / 0.1685, "radial_distance_mm": 60, "axial_n": thrust_share * 5220}
    assert gearhead("DA25-119", SLOW, shaft_load=load).verdict == verdict


@pytest.mark.parametrize(
    ("load", "status"),
    [
        ({"radial_n": 100}, "unknown"),
        ({"radial_n": 16000}, "fail"),
        ({"radial_n": 100, "radial_distance_mm": 447.5}, "pass"),
        ({"radial_n": 100, "radial_distance_mm": 448}, "unknown"),
    ],
)
def test_a_moment_needs_a_lever_that_the_catalog_covers(gearhead, load, status):
    assert checks(gearhead("DA25-119", SLOW, shaft_load=load))["moment"].status == status


@pytest.mark.parametrize(
    ("connection", "factor"), [("direct", 1), ("cam", 1.25), ("timing_belt", 1.25), ("v_belt", 1.5)]
)
def test_a_connection_that_the_vendor_omits_takes_the_highest_other_factor(gearhead, connection, factor):
    found = gearhead("DA25-119", SLOW, shaft_load={"axial_n": 1000, "connection": connection})
    assert checks(found)["axial_load"].demand == 1000 * factor


def test_a_life_is_unknown_only_when_it_is_asked_for(gearhead):
    assert {"bearing_life", "run_time"}.isdisjoint(checks(gearhead("DA25-119", SLOW)))
    assert gearhead("DA25-119", SLOW, required_life_h=1).verdict == "unverified"


def test_wind_up_and_tilt_follow_the_stiffness(gearhead):
    load = {"radial_n": 1000, "radial_distance_mm": 22.6}
    values = gearhead("DA10-59", trapezoid(10, 90, 10, -60), shaft_load=load).values
    assert values["wind_up_arcmin"] == pytest.approx(90 / 30)
    assert values["tilt_arcmin"] == pytest.approx(100 / 300)


def test_the_buyer_is_told_the_bolts_class(gearhead):
    [caution] = gearhead("DA25-119", SLOW).cautions
    assert "12.9" in caution
