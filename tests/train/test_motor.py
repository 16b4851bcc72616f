"""Expected figures are from the torque balance T = T_load / (i·η) + J·α + T_0, with the catalogs' figures put in."""

from math import pi, sqrt

import pytest
from msgspec.structs import replace

from tests.loads import checks, intermittent, segment, segments, trapezoid

MOTOR = {
    "flange_code": "2R",
    "rated_speed_rpm": 3000,
    "max_speed_rpm": 6000,
    "rated_torque_nm": 1.3,
    "peak_torque_nm": 4.5,
    "rotor_inertia_kgm2": 4e-5,
}


def without(field):
    return {name: value for name, value in MOTOR.items() if name != field}


def test_torque_at_the_motor_of_a_gearhead(gearhead):
    found = gearhead("P110-5", trapezoid(400, 10, 3, -8, ramp_s=0.1) | {"inertia_kgm2": 0.005}, motor=MOTOR)
    inertia_nm = (4e-5 + 0.177e-4) * 2000 * pi / 30 / 0.1
    start, running, stop = 10 / 4.5 + 0.2 + inertia_nm, 3 / 4.5 + 0.2, 8 / 5 + inertia_nm
    assert checks(found)["motor_peak_torque"].demand == pytest.approx(start)
    assert checks(found)["motor_rms_torque"].demand == pytest.approx(
        sqrt((0.1 * start**2 + running**2 + 0.1 * stop**2) / 4.2)
    )
    assert checks(found)["inertia_ratio"].demand == pytest.approx((0.005 / 25 + 0.177e-4) / 4e-5)
    assert (found.verdict, found.order_code) == ("pass", "ANFX-P110W-2RLD-5")


def test_a_held_load_heats_the_motor_with_no_credit_for_losses(gearhead):
    assert checks(gearhead("P110-5", segments(segment(1, 0, 7)), motor=MOTOR))[
        "motor_rms_torque"
    ].demand == pytest.approx(1.4)


@pytest.mark.parametrize(("torque_nm", "status"), [(5, "unknown"), (30, "fail")])
def test_without_a_rotor_inertia_torque_is_unknown_unless_it_already_fails(gearhead, torque_nm, status):
    load = trapezoid(100, torque_nm, torque_nm, 0) | {"inertia_kgm2": 0.001}
    found = checks(gearhead("P110-5", load, motor=without("rotor_inertia_kgm2")))
    assert [found[id].status for id in ("motor_peak_torque", "motor_rms_torque", "inertia_ratio")] == [
        status,
        status,
        "unknown",
    ]


def test_a_jump_in_speed_hides_the_torque_to_accelerate(gearhead):
    assert checks(gearhead("P110-5", intermittent(100, 1), motor=MOTOR))["motor_peak_torque"].status == "unknown"


@pytest.mark.parametrize(("output_rpm", "status"), [(600, "pass"), (601, "unknown")])
def test_without_a_top_speed_only_the_rated_speed_is_sure(gearhead, output_rpm, status):
    found = gearhead("P110-5", trapezoid(output_rpm, 1, 1, 0), motor=without("max_speed_rpm"))
    assert checks(found)["motor_speed"].status == status


@pytest.mark.parametrize(("torque_nm", "status"), [(8, "pass"), (15, "unknown"), (20, "fail")])
def test_above_the_rated_speed_only_constant_power_is_sure(gearhead, torque_nm, status):
    found = gearhead("P110-5", trapezoid(1100, torque_nm, 1, 0), motor=MOTOR)
    assert checks(found)["motor_peak_torque"].status == status


def test_a_lost_no_load_torque_withholds_a_pass_from_a_small_motor(gearhead):
    small = MOTOR | {"rated_torque_nm": 0.3}
    assert checks(gearhead("DA25-119", trapezoid(10, 5, 5, 0), motor=small))["motor_rms_torque"].status == "unknown"
    assert checks(gearhead("DA25-119", trapezoid(10, 5, 5, 0), motor=MOTOR))["motor_rms_torque"].status == "pass"


@pytest.mark.parametrize(
    ("model", "motor", "limit_nm"),
    [("DA10-59", "αiS2/5000", 6.4), ("DA25-41", "αiS8/4000", 19.1), ("DA25-119", "αiS4/5000", None)],
)
def test_the_torque_limit_is_that_of_sumitomos_combination_table(gearhead, model, motor, limit_nm):
    found = gearhead(model, trapezoid(10, 5, 5, 0), motor={"model": motor})
    assert found.values["motor_torque_limit_nm"] == limit_nm


def test_a_cycle_that_would_slip_the_clamp_fails(gearhead):
    found = gearhead("F4CF-DA25-7X-41", trapezoid(10, 700, 100, 0))
    assert (checks(found)["peak_torque"].status, found.limiting_check, found.verdict) == (
        "pass",
        "clamp_torque",
        "fail",
    )


def test_a_motor_must_suit_the_flange_in_an_order_code(gearhead):
    assert checks(gearhead("ANFX-P110W-2RLD-5", trapezoid(10, 1, 1, 0), motor=MOTOR))["motor_fit"].status == "pass"
    assert checks(gearhead("ANFX-P110W-2DLD-5", trapezoid(10, 1, 1, 0), motor=MOTOR))["motor_fit"].status == "fail"


def test_torque_at_the_motor_of_a_lifting_actuator(run):
    request = {
        "models": ["SG3310A-500H"],
        "mounting": "vertical",
        "payload_kg": 6,
        "move": {"stroke_mm": 350, "speed_mm_s": 500, "accel_time_s": 0.2, "dwell_s": 1},
        "motor": {"model": "SGM7J-01A"},
        "coupling_inertia_kgm2": 3e-6,
        "efficiency_on_inertia": False,
    }
    [found] = run("actuator-life", request).candidates
    radius = 0.01 / (2 * pi)
    ramp = (6.59e-6 + 0.487e-5 + 3e-6 + 6 * radius**2) * 2.5 / radius
    hold, down = 6.3 * 9.8 * radius, (6.3 * 9.8 - 4.4) * radius
    up = (6.3 * 9.8 + 4.4) * radius / 0.9 + 0.07
    squares = 0.2 * ((up + ramp) ** 2 + (up - ramp) ** 2 + (down - ramp) ** 2 + (down + ramp) ** 2) + 0.5 * (
        up**2 + down**2
    )
    assert checks(found)["motor_peak_torque"].demand == pytest.approx(up + ramp)
    assert checks(found)["motor_rms_torque"].demand == pytest.approx(sqrt((squares + 2 * hold**2) / 3.8))
    assert found.order_code == "SG3310A-500H-A1NN-NN"
    # By default the force that accelerates the payload and the block also passes through the screw.
    [found] = run("actuator-life", request | {"efficiency_on_inertia": None}).candidates
    assert checks(found)["motor_peak_torque"].demand == pytest.approx(up + ramp + 6.3 * 2.5 * radius * (1 / 0.9 - 1))


def rms_status(gearhead, *each):
    return checks(gearhead("P110-5", segments(*each), motor=MOTOR))["motor_rms_torque"].status


def test_a_staircase_of_small_jumps_is_no_ramp(gearhead):
    stairs = [segment(4e-5, 4 * step, 1) for step in range(1, 126)]
    assert rms_status(gearhead, *stairs, segment(0.5, 500, 1, 0), segment(1, 0, 0)) == "unknown"


@pytest.mark.parametrize("more", [{}, {"rated_power_w": 408}])
def test_leaving_out_the_rated_speed_earns_no_pass(gearhead, more):
    found = gearhead("P110-5", trapezoid(1100, 15, 1, 0), motor=without("rated_speed_rpm") | more)
    assert checks(found)["motor_peak_torque"].status == "unknown"


def test_a_rated_speed_from_power_and_torque_picks_the_rating_table(gearhead):
    motor = without("rated_speed_rpm") | {"rated_power_w": 400, "rated_torque_nm": 1.27}
    assert gearhead("SA19S5-400W", trapezoid(300, 6, 6, 0), motor=motor).values["table_speed_rpm"] == 3000


def test_another_power_brings_its_own_torque(gearhead):
    found = checks(gearhead("P110-5", trapezoid(100, 1, 1, 0), motor={"model": "SGM7J-04A", "rated_power_w": 200}))
    assert found["motor_rms_torque"].limit == pytest.approx(200 / (100 * pi))
    assert found["motor_peak_torque"].status == "unknown"


@pytest.mark.parametrize(
    ("motor", "ramp_s", "status"),
    [
        ({"model": "SGM7J-04A"}, 0.005, "pass"),
        ({"model": "SGM7J-04AFA2C"}, 0.005, "unknown"),
        ({"model": "SGM7J-04AFA2C", "rotor_inertia_kgm2": 5.6e-5}, 0.005, "pass"),
        ({"model": "SGM7J-04AFA2C"}, 0.1, "pass"),
    ],
)
def test_a_pass_leaves_room_for_a_brake_of_unknown_inertia(gearhead, catalog, monkeypatch, motor, ramp_s, status):
    """α = 52,360 rad/s² takes 2.5 N·m for the rotor and 1.3 N·m for the rest, of 4.46 N·m."""
    plain = replace(catalog.motors["SGM7J-04A"], brake_rotor_inertia_kgm2=None)
    monkeypatch.setattr(catalog.motor_index, "find", lambda name: plain)
    found = gearhead("P110-5", trapezoid(500, 1, 1, 0, ramp_s=ramp_s), motor=motor)
    assert checks(found)["motor_peak_torque"].status == status


@pytest.mark.parametrize(("torque_nm", "verdict"), [(40, "pass"), (43, "unverified")])
def test_a_cycle_must_run_within_the_torque_limit_that_protects_the_gearhead(gearhead, torque_nm, verdict):
    """The limit is 45 / (21 × 0.81) = 2.65 N·m, and 43 N·m take 43 / (21 × 0.81) + 0.2 = 2.73 N·m."""
    found = gearhead("P110-21", trapezoid(40, 1, torque_nm, 0, run_s=0.01), motor={"model": "SGM7J-04A"})
    assert (found.verdict, found.values["motor_torque_limit_nm"]) == (verdict, pytest.approx(45 / (21 * 0.81)))


@pytest.mark.parametrize(("torque_nm", "verdict"), [(1600, "pass"), (1900, "fail")])
def test_with_no_motor_some_clamp_must_still_hold(gearhead, torque_nm, verdict):
    """DA35's strongest clamp holds 49.3 N·m (table 14): 1617 N·m at ratio 41, under the peak rating of 1960."""
    load = segments(segment(0.01, 30, torque_nm), segment(3, 30, 300), segment(4, 0, 0))
    assert gearhead("DA35-41", load).verdict == verdict


def test_an_inertia_ratio_that_is_asked_for_needs_the_loads_inertia(gearhead):
    found = gearhead("P110-5", trapezoid(100, 1, 1, 0), motor=MOTOR, max_inertia_ratio=5)
    assert (checks(found)["inertia_ratio"].status, found.verdict) == ("unknown", "unverified")


@pytest.mark.parametrize(
    ("motor", "status"),
    [
        ({"model": "SGM7J-04A"}, "pass"),
        ({"model": "SGM7J-04AFA2S"}, "unknown"),
        ({"model": "SGM7J-04AFA2S", "rated_torque_nm": 1.2}, "pass"),
    ],
)
def test_a_pass_leaves_room_for_an_oil_seal(gearhead, motor, status):
    """Holding 5.5 N·m at ratio 5 takes 1.1 N·m, of 1.27."""
    assert checks(gearhead("P110-5", segments(segment(1, 0, 5.5)), motor=motor))["motor_rms_torque"].status == status


def on_actuator(run, motor, **fields):
    move = {"stroke_mm": 80, "speed_mm_s": 150, "accel_time_s": 0.2, "dwell_s": 0.5}
    request = {"models": ["SG2001A-150H"], "mounting": "horizontal", "payload_kg": 1, "move": move, "motor": motor}
    return checks(run("actuator-life", request | fields).candidates[0])


def test_a_speed_limit_in_the_request_does_not_stand_for_the_motors_own(run):
    assert on_actuator(run, without("max_speed_rpm"), max_motor_speed_rpm=10000)["motor_speed"].status == "unknown"


def test_a_steppers_torque_at_speed_is_not_known(run):
    stepper = {"model": "PKP24", "rated_torque_nm": 5, "peak_torque_nm": 5, "rotor_inertia_kgm2": 5e-6}
    assert on_actuator(run, stepper)["motor_peak_torque"].status == "unknown"


@pytest.mark.parametrize(("peak_nm", "limit_nm"), [(1.1, 920 * 0.005 / (2 * pi)), (0.7, None)])
def test_a_motor_that_can_overload_a_blocked_screw_gets_a_torque_limit(run, peak_nm, limit_nm):
    move = {"stroke_mm": 50, "speed_mm_s": 100, "accel_time_s": 0.2}
    request = {"models": ["SG2005A-150H"], "mounting": "horizontal", "payload_kg": 1, "move": move}
    [found] = run("actuator-life", request | {"motor": {"peak_torque_nm": peak_nm}}).candidates
    assert found.values["motor_torque_limit_nm"] == pytest.approx(limit_nm)
    assert any("Against a stop" in text for text in found.cautions or ()) == (limit_nm is not None)


@pytest.mark.parametrize(
    "load",
    [
        segments(segment(600, 0, 3.8), segment(6000, 0, 0)),  # 60 % of the rated torque at rest, where 70 % is left.
        segments(
            segment(1, 1000, 1.6)
        ),  # 57 % of it with twice the drag, at 5000 r/min, where constant power leaves 60 %.
    ],
)
def test_the_margins_on_a_motor_add_up(gearhead, load):
    plain, sealed = (gearhead("P110-5", load, motor={"model": model}) for model in ("SGM7J-04A", "SGM7J-04AFA2S"))
    assert [checks(each)["motor_overload"].status for each in (plain, sealed)] == ["pass", "unknown"]
