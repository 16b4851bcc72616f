"""Held, constant and helping forces, a drag torque, and several drives on one load."""

from math import pi

import msgspec
import pytest

from axisfit.errors import InputError
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.sizing.load.request import Load
from axisfit.sizing.load.working import load_working
from tests.mechanics.machines import KINDS, PROFILES, machine, resolve, with_forces
from tests.mechanics.stepping import G, as_steps, figures, step_through
from tests.working import assert_working_holds

MOVE = {"distance_mm": 100, "speed_mm_s": 100, "accel_time_s": 0.1, "dwell_s": 2}
SCREW = {"type": "ball_screw", "mass_kg": 100, "lead_mm": 10, "friction": 0, "efficiency": 0.8, "motion": MOVE}
RADIUS_M = 0.01 / (2 * pi)


def torques(load):
    return [each.torque_nm for each in resolve(load).load.segments]


@pytest.mark.parametrize("kind", KINDS)
def test_the_cycle_agrees_with_time_stepping(kind):
    for seed, profile in enumerate(["trapezoid"] * 8 + PROFILES[1:]):
        load = with_forces(machine(kind, profile, seed, turns=(0.05, 1.2)), seed)
        true, steps = step_through(load, 1000), as_steps(resolve(load).load.segments)
        for name, found in figures(steps).items():
            assert 0.997 * figures(true)[name] <= found <= 1.015 * figures(true)[name], (name, load)
        assert steps.torque[steps.speed == 0] == pytest.approx(true.torque[true.speed == 0], rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("kind", KINDS)
def test_the_working_holds_and_comes_to_the_peak(kind):
    for seed, profile in enumerate(["trapezoid"] * 12 + PROFILES[1:3]):
        load = with_forces(machine(kind, profile, seed, turns=(0.05, 1.2)), seed)
        steps = load_working(msgspec.convert(load, Load))
        assert_working_holds(steps)
        moving = [each for each in resolve(load).load.segments if each.speed_rpm or each.end_speed_rpm]
        shown = max(abs(step.value) for step in steps if step.symbol[:2] == "T_" and step.symbol[2:].isdigit())
        assert shown == pytest.approx(reduce_cycle(moving).peak_torque_nm, rel=0.01)


def test_a_held_force_acts_in_each_dwell_with_no_efficiency_and_is_no_load_that_can_fall():
    press = resolve(SCREW | {"motion": MOVE | {"held_force_n": 5000, "out_and_back": True}})
    rests = [each.torque_nm for each in press.load.segments if not (each.speed_rpm or each.end_speed_rpm)]
    assert rests == pytest.approx([5000 * RADIUS_M, -5000 * RADIUS_M])
    assert (press.holding_torque_nm, press.load.holding_torque_nm, press.screw.peak_thrust_n) == (0, 0, 5000)


@pytest.mark.parametrize(("constant_n", "holding_n"), [(900, 100 * G), (-200, 100 * G + 200), (3000, 3000 - 100 * G)])
def test_a_brake_holds_the_load_with_its_constant_force_and_without_it(constant_n, holding_n):
    lift = SCREW | {"incline_deg": 90, "constant_force_n": constant_n}
    assert torques(lift)[-1] == pytest.approx((100 * G - constant_n) * RADIUS_M)
    assert resolve(lift).load.holding_torque_nm == pytest.approx(holding_n * RADIUS_M)


def test_a_helping_force_drives_the_screw_and_gets_no_credit_for_losses():
    helped = SCREW | {"motion": None, "moves": [MOVE | {"external_force_n": -400}]}
    assert torques(helped) == pytest.approx([-300 * RADIUS_M, -400 * RADIUS_M, -500 * RADIUS_M, 0])
    assert (resolve(helped).holding_torque_nm, resolve(helped).load.way_up) == (0, None)


def test_a_drag_torque_adds_no_thrust_and_only_a_stage_has_losses_on_it():
    dragging = SCREW | {"drag_torque_nm": 0.3}
    assert torques(dragging) == pytest.approx([100 * RADIUS_M / 0.8 + 0.3, 0.3, 0.3 - 100 * RADIUS_M, 0])
    assert resolve(dragging).screw.peak_thrust_n == pytest.approx(100)
    assert torques(dragging | {"stages": [{"ratio": 2, "efficiency": 0.5}]})[1] == pytest.approx(0.3)


def test_each_of_two_drives_has_half_of_the_load_and_all_of_its_own_screw():
    own = {"screw_diameter_mm": 20, "screw_length_mm": 500, "drag_torque_nm": 0.1, "incline_deg": 90}
    two, half = resolve(SCREW | own | {"drives": 2}), resolve(SCREW | own | {"mass_kg": 50})
    assert torques(SCREW | own | {"drives": 2}) == pytest.approx([each.torque_nm for each in half.load.segments])
    assert (two.load.inertia_kgm2, two.holding_torque_nm, two.screw.peak_thrust_n, two.screw.moved_kg) == pytest.approx(
        (half.load.inertia_kgm2, half.holding_torque_nm, half.screw.peak_thrust_n, 50)
    )


@pytest.mark.parametrize(
    ("fields", "doubted"),
    [
        ({"drives": 2, "drive_share": 0.4}, True),
        ({"drive_share": 0.5}, True),
        ({"drives": 3, "drive_share": 0.33}, False),
    ],
)
def test_shares_that_leave_a_part_of_the_load_to_nobody_are_doubted(fields, doubted):
    assert [each.pointer for each in resolve(SCREW | fields).doubts] == ["/load/drive_share"] * doubted


@pytest.mark.parametrize(
    ("fields", "slack"),
    [
        ({"constant_force_n": 800}, False),
        ({"constant_force_n": 900}, True),
        ({"external_force_n": -900}, True),
        ({"motion": None, "moves": [MOVE | {"reverse": True, "held_force_n": 1000}]}, True),
        ({"motion": MOVE | {"held_force_n": 1000}}, False),
    ],
)
def test_a_rope_cannot_push_against_a_force_either(fields, slack):
    hoist = {"type": "hoist", "mass_kg": 100, "drum_diameter_mm": 200, "motion": MOVE}  # It hangs with 880 N or more.
    assert bool(resolve(hoist | fields).peak_doubt) == slack


@pytest.mark.parametrize(
    ("load", "pointer"),
    [
        (SCREW | {"motion": MOVE | {"held_force_n": 10, "dwell_s": None}}, "/load/motion/dwell_s"),
        (
            {"type": "inertia", "inertia_kgm2": 1, "moves": [{"angle_deg": 9, "move_time_s": 1, "held_force_n": 1}]},
            "/load/moves/0/held_force_n",
        ),
    ],
)
def test_a_force_that_cannot_be_held_is_refused_at_its_field(load, pointer):
    with pytest.raises(InputError) as caught:
        resolve(load)
    assert caught.value.fault.pointer == pointer
