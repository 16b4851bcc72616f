from math import pi

import pytest

from axisfit.errors import InputError
from axisfit.mechanics.motion import Motion, plan_move

RADIUS_M = 0.1 / (2 * pi)  # 100 mm a turn


@pytest.mark.parametrize(
    "fields",
    [
        {"speed_rpm": 120, "accel_time_s": 1, "run_time_s": 1},
        {"speed_mm_s": 200, "accel_time_s": 1, "run_time_s": 1, "decel_time_s": 1},
        {"speed_rpm": 120, "move_time_s": 3},
        {"speed_mm_s": 200, "distance_mm": 400, "accel_time_s": 1},
        {"distance_mm": 400, "move_time_s": 3},
        {"distance_mm": 400, "move_time_s": 3, "decel_time_s": 1},
        {"angle_deg": 1440, "accel_time_s": 1, "run_time_s": 1},
        {"speed_mm_s": 200, "distance_mm": 400, "move_time_s": 3},
        {"speed_mm_s": 200, "accel_mm_s2": 200, "run_time_s": 1},
        {"speed_rpm": 120, "accel_rad_s2": 4 * pi, "move_time_s": 3},
        {"speed_mm_s": 200, "distance_mm": 400, "accel_mm_s2": 200},
        {"distance_mm": 400, "accel_mm_s2": 200, "move_time_s": 3},
        {"distance_mm": 400, "accel_mm_s2": 200, "move_time_s": 3, "decel_time_s": 1},
        {"distance_mm": 400, "accel_mm_s2": 200, "run_time_s": 1},
    ],
)
def test_every_way_to_state_a_move_gives_the_same_move(fields):
    move = plan_move(Motion(**fields), RADIUS_M, "/load/motion", [])
    assert (move.speed_rpm, move.accel_time_s, move.run_time_s, move.decel_time_s) == pytest.approx((120, 1, 1, 1))


def test_a_triangle_peaks_at_twice_the_mean_speed_and_says_what_it_assumed():
    defaults = []
    move = plan_move(
        Motion(angle_deg=360, move_time_s=1, accel_time_s=0.25, profile="triangle"), None, "/load/motion", defaults
    )
    assert (move.speed_rpm, move.run_time_s) == (120, 0)
    assert {each.pointer: each.value for each in defaults} == {
        "/load/motion/decel_time_s": 0.75,
        "/load/motion/dwell_s": 0,
        "/load/motion/out_and_back": False,
    }


def test_ramps_that_fill_the_move_but_for_rounding_are_accepted():
    move = plan_move(
        Motion(angle_deg=90, move_time_s=0.3, accel_time_s=0.1, decel_time_s=0.2), None, "/load/motion", []
    )
    assert move.run_time_s == 0


TIMES = {"accel_time_s": 1, "run_time_s": 1}


@pytest.mark.parametrize(
    ("fields", "radius_m", "field"),
    [
        (TIMES, RADIUS_M, "speed_rpm"),
        ({"speed_rpm": 1, "run_time_s": 1}, RADIUS_M, "accel_time_s"),
        ({"speed_rpm": 1, "accel_time_s": 1}, RADIUS_M, "run_time_s"),
        ({"speed_rpm": 1, "speed_mm_s": 1, **TIMES}, RADIUS_M, "speed_mm_s"),
        ({"speed_mm_s": 1, **TIMES}, None, "speed_mm_s"),
        ({"distance_mm": 1, **TIMES}, None, "distance_mm"),
        ({"distance_mm": 1, "angle_deg": 1, **TIMES}, RADIUS_M, "distance_mm"),
        ({"speed_rpm": 1, "angle_deg": 1, **TIMES}, RADIUS_M, "angle_deg"),
        ({"speed_rpm": 1, "move_time_s": 3, **TIMES}, RADIUS_M, "move_time_s"),
        ({"speed_rpm": 1, "move_time_s": 1.9, "accel_time_s": 1}, RADIUS_M, "move_time_s"),
        ({"speed_mm_s": 200, "distance_mm": 199, "accel_time_s": 1}, RADIUS_M, "distance_mm"),
        ({"speed_rpm": 1, "profile": "triangle", **TIMES}, RADIUS_M, "run_time_s"),
        ({"speed_mm_s": 200, "distance_mm": 201, "accel_time_s": 1, "profile": "triangle"}, RADIUS_M, "distance_mm"),
        ({"speed_rpm": 1, "move_time_s": 1, "accel_time_s": 1, "profile": "triangle"}, RADIUS_M, "move_time_s"),
        ({"speed_rpm": 1, "s_curve_percent": 50, **TIMES}, RADIUS_M, "s_curve_percent"),
        ({"speed_rpm": 1, "dwell_s": 1e-9, **TIMES}, RADIUS_M, "dwell_s"),
    ],
)
def test_a_missing_or_contradicting_field_is_named(fields, radius_m, field):
    with pytest.raises(InputError) as caught:
        plan_move(Motion(**fields), radius_m, "/load/motion", [])
    assert caught.value.fault.pointer == f"/load/motion/{field}"


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"speed_mm_s": 200, "distance_mm": 400, "move_time_s": 2}, "move_time_s"),
        ({"speed_mm_s": 200, "distance_mm": 400, "move_time_s": 4.1}, "move_time_s"),
        ({"speed_mm_s": 200, "distance_mm": 400, "move_time_s": 3, "accel_time_s": 1}, "distance_mm"),
        ({"speed_mm_s": 200, "distance_mm": 400, "move_time_s": 3, "accel_mm_s2": 200}, "distance_mm"),
        ({"speed_mm_s": 200, "accel_mm_s2": 200, **TIMES}, "accel_mm_s2"),
        ({"speed_mm_s": 200, "accel_mm_s2": 200, "accel_rad_s2": 1, "run_time_s": 1}, "accel_mm_s2"),
        ({"distance_mm": 400, "accel_mm_s2": 200, "move_time_s": 2.8}, "move_time_s"),
        ({"distance_mm": 400, "accel_mm_s2": 200}, "run_time_s"),
        ({"accel_mm_s2": 200, "run_time_s": 1}, "speed_rpm"),
        ({"profile": "cycloidal", "distance_mm": 400}, "move_time_s"),
        ({"profile": "cycloidal", "move_time_s": 1}, "distance_mm"),
        ({"profile": "harmonic", "distance_mm": 400, "move_time_s": 1, "accel_time_s": 0.2}, "accel_time_s"),
    ],
)
def test_a_move_by_acceleration_by_three_figures_or_by_a_cam_law_is_refused_at_its_field(fields, field):
    with pytest.raises(InputError) as caught:
        plan_move(Motion(**fields), RADIUS_M, "/load/moves/3", [])
    assert caught.value.fault.pointer == f"/load/moves/3/{field}"


def test_a_move_too_short_for_its_speed_keeps_its_acceleration_and_says_so():
    assumptions = []
    move = plan_move(Motion(speed_mm_s=1000, distance_mm=200, accel_mm_s2=200), RADIUS_M, "", assumptions)
    assert (move.speed_rpm, move.accel_time_s, move.run_time_s) == pytest.approx((120, 1, 0))
    assert {each.pointer: each.value for each in assumptions}["/speed_mm_s"] == pytest.approx(200)


def test_an_s_curves_acceleration_is_its_peak():
    move = plan_move(Motion(speed_rpm=100, accel_rad_s2=7, run_time_s=1, profile="s_curve"), None, "", [])
    assert move.accel_time_s == pytest.approx(2 * (100 * pi / 30) / 7)
