"""What a turning axis bears of those it carries, and axes whose carriers stand still. Expected by Newton's law."""

from math import pi

import msgspec
import pytest

from axisfit.errors import InputError

TURN = {"speed_rpm": 30, "accel_time_s": 0.5, "run_time_s": 0.5, "dwell_s": 2, "out_and_back": True}
TURN_RAD_S2 = pi / 0.5
STROKE = {"distance_mm": 800, "speed_mm_s": 500, "accel_time_s": 0.2, "dwell_s": 0.3, "out_and_back": True}
TABLE = {"type": "turntable", "mass_kg": 10, "diameter_mm": 300, "motion": TURN}
ARM = {"type": "arm", "mass_kg": 4, "offset_mm": 200, "tilt_deg": 0, "motion": TURN}
SLIDE = {"type": "rack_pinion", "mass_kg": 20, "pinion_diameter_mm": 60, "friction": 0.02, "motion": STROKE}
LIFT = SLIDE | {"mass_kg": 100, "pinion_diameter_mm": 100, "incline_deg": 90}


def stack(carrier, carried, radius_mm=None, carried_kg=None, **request):
    first = {"name": "A", "request": {"load": carrier}, "carries": ["B"], "carried_radius_mm": radius_mm}
    second = {"name": "B", "request": {"load": carried} | request, "mass_kg": carried_kg}
    return {"axes": [first, second], "motor_makers": ["Yaskawa"], "supply_v": 230, "explain": True}


@pytest.mark.parametrize(
    ("carried", "radius_m", "mass_kg", "inertia_kgm2"),
    [
        (ARM | {"mass_kg": 10, "offset_mm": 300}, 0.4, 13, 10 * 0.7**2 + 3 * 0.4**2),
        (TABLE | {"mass_kg": 50, "diameter_mm": 800}, 0.0, 60, 50 * 0.8**2 / 8),
        (SLIDE, 0.5, 22, 20 * 0.9**2 + 2 * 0.5**2),
        (SLIDE | {"incline_deg": 90}, 0.5, 22, 22 * 0.5**2),
    ],
)
def test_a_turning_axis_swings_what_it_carries_at_its_furthest_reach(run, carried, radius_m, mass_kg, inertia_kgm2):
    carrier = run("machine-sizing", stack(ARM, carried, 1000 * radius_m, mass_kg)).axes[0]
    assert carrier.load.inertia_kgm2 == pytest.approx(4 * 0.2**2 + inertia_kgm2)


def test_a_carried_table_twists_its_carrier_as_it_starts(run):
    carrier = run("machine-sizing", stack(TABLE, TABLE | {"diameter_mm": 800}, 0)).axes[0]
    assert carrier.request.load.drag_torque_nm == pytest.approx(10 * 0.8**2 / 8 * TURN_RAD_S2)


def test_a_bare_inertia_feels_the_recoil_of_a_slide_at_its_radius(run):
    spindle = {"type": "inertia", "inertia_kgm2": 0.1, "motion": TURN}
    carrier = run("machine-sizing", stack(spindle, SLIDE, 500)).axes[0]
    assert carrier.request.load.drag_torque_nm >= 20 * 2.5 * 0.5


def test_a_force_that_helps_the_move_is_not_cancelled_by_the_carriers_acceleration(run):
    carried = run("machine-sizing", stack(LIFT, LIFT | {"external_force_n": -300})).axes[1]
    assert carried.request.load.external_force_n == pytest.approx(-300 - 100 * 2.5)


def test_a_lift_on_a_lift_can_lower_its_load_while_its_carrier_stands_still(run):
    """At 10 m/s² the carrier would take all the weight off the way down. At rest, m·g·h comes back in every cycle."""
    carrier = LIFT | {"motion": STROKE | {"accel_time_s": 0.05}}
    train = run("machine-sizing", stack(carrier, LIFT)).axes[1].train
    parts = msgspec.to_builtins(train.parts)
    [alone] = run("axis-sizing", {"load": LIFT, "supply_v": 230, "parts": parts}).candidates
    assert (train.verdict, alone.verdict) == ("pass", "pass")

    kept = run("machine-sizing", stack(carrier, LIFT, parts=parts | {"resistor": None}, headroom=True)).axes[1].train
    assert (kept.verdict, kept.limiting_check, kept.parts.resistor) == ("fail", "regeneration", None)
    assert kept.headroom.mass_kg.value < 100


@pytest.mark.parametrize(
    ("request_", "pointer"),
    [
        (stack(SLIDE, LIFT, carried_kg=5), "/axes/1/mass_kg"),
        (stack(SLIDE, LIFT, carried_kg=1e6), "/axes/0/carries"),
    ],
)
def test_a_mass_that_cannot_be_is_refused(run, request_, pointer):
    with pytest.raises(InputError) as refusal:
        run("machine-sizing", request_)
    assert refusal.value.fault.pointer == pointer


@pytest.mark.parametrize("balance", [{"counterweight_kg": 200}, {"constant_force_n": 200 * 9.81}])
def test_the_headroom_of_a_lift_that_is_far_too_light_is_near_its_balance(run, balance):
    load = LIFT | balance | {"mass_kg": 220}
    parts = msgspec.to_builtins(run("axis-sizing", {"load": load, "limit": 1}).candidates[0].parts)
    [train] = run("axis-sizing", {"load": load | {"mass_kg": 5}, "parts": parts, "headroom": True}).candidates
    assert train.verdict == "fail" and train.headroom.mass_kg.value >= 220 / 1.01


def test_a_kept_train_that_fails_does_not_say_that_nothing_passes(run):
    parts = msgspec.to_builtins(run("axis-sizing", {"load": SLIDE, "limit": 1}).candidates[0].parts)
    heavier = {"load": SLIDE | {"mass_kg": 200}, "limit": 1}
    assert run("axis-sizing", heavier).candidates[0].verdict == "pass"
    assert run("axis-sizing", heavier | {"parts": parts}).note.startswith("This train fails ")
