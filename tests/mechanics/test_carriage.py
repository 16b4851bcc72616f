import msgspec
import numpy as np
import pytest

from axisfit.errors import InputError
from axisfit.mechanics.carriage import Blocks, Carriage, plan_moves
from axisfit.mechanics.motion import ListedMove, Motion
from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.load.request import Load
from tests.mechanics.machines import PROFILES, machine, with_forces
from tests.mechanics.stepping import G, as_steps, figures, radius_m, step_through

STROKE = {"distance_mm": 600, "speed_mm_s": 500, "accel_time_s": 0.25, "decel_time_s": 0.5}


def test_a_lift_comes_as_its_phases_in_order_of_time():
    moves = [ListedMove(**STROKE, dwell_s=2), ListedMove(**STROKE, reverse=True, mass_kg=10, external_force_n=7)]
    carriage = Carriage(plan_moves(None, moves, 50, None, "", []), incline_deg=90).with_blocks(Blocks(2, 5))
    phases = carriage.phases()
    assert [(each.move, each.direction) for each in phases] == [(0, 1)] * 3 + [(0, 0)] + [(1, -1)] * 3
    assert [each.mass_kg for each in phases] == [50] * 4 + [10] * 3
    assert [each.accel_m_s2 for each in phases] == pytest.approx([2, 0, -1, 0, -2, 0, 1])
    assert [each.distance_mm for each in phases] == pytest.approx([62.5, 412.5, 125, 0, 62.5, 412.5, 125])
    assert [each.external_force_n for each in phases] == [0] * 4 + [7] * 3
    up, down = [52 * (G + a) + 5 for a in (2, 0, -1)], [12 * (G + a) - 5 - 7 for a in (-2, 0, 1)]
    assert [each.thrust_n for each in phases] == pytest.approx([*up, 52 * G, *down])
    thrust = carriage.thrust()
    assert (thrust.travel_mm, thrust.top_speed_mm_s, thrust.holding_n) == pytest.approx((600, 500, 52 * G))
    assert thrust.mean_speed_mm_s == pytest.approx(1200 / (2 * 1.575 + 2))


@pytest.mark.parametrize(
    ("motion", "field"),
    [
        ({"speed_rpm": 100, "accel_time_s": 1, "run_time_s": 1}, "speed_rpm"),
        ({"angle_deg": 90, "move_time_s": 1}, "angle_deg"),
        ({"distance_mm": 90, "accel_rad_s2": 1}, "accel_rad_s2"),
        ({"move_time_s": 1}, "speed_mm_s"),
    ],
)
def test_with_no_lead_a_move_must_be_in_mm(motion, field):
    with pytest.raises(InputError) as refusal:
        plan_moves(Motion(**motion), None, 1, None, "", [])
    assert refusal.value.fault.pointer == f"/motion/{field}"


def without_turning_parts(load):
    return {name: value for name, value in load.items() if name not in ("solids", "extra_inertia_kgm2")}


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("kind", ["ball_screw", "rack_pinion", "conveyor"])
def test_the_thrust_agrees_with_time_stepping(kind, profile):
    for seed in range(4):
        load = without_turning_parts(with_forces(machine(kind, profile, seed), seed))
        steps, thrust = step_through(load, 600), msgspec.convert(load, Load).carriage([]).thrust()
        force_n = abs(steps.load_torque) / radius_m(load)
        mean_n = np.average(force_n**3, weights=steps.dt * abs(steps.speed)) ** (1 / 3)
        assert thrust.peak_n == pytest.approx(force_n.max(), rel=0.005)
        assert 0.995 * mean_n <= thrust.mean_n <= 1.015 * mean_n
        assert thrust.cycle_time_s == pytest.approx(steps.dt.sum())


def test_a_screw_takes_the_same_loads_from_its_carriage_as_from_its_cycle():
    for seed in range(30):
        load = msgspec.convert(with_forces(machine("ball_screw", "trapezoid", seed), seed), Load)
        thrust, screw = load.carriage([]).thrust(), resolve_load(load, []).screw
        assert (thrust.peak_n, thrust.mean_n, thrust.travel_mm, thrust.moving_kg) == pytest.approx(
            (screw.peak_thrust_n, screw.mean_thrust_n, screw.travel_mm, screw.moved_kg)
        )


@pytest.mark.parametrize("kind", ["ball_screw", "rack_pinion", "conveyor"])
def test_the_blocks_count_on_the_drive_as_more_mass_and_more_drag(kind):
    load = machine(kind, "trapezoid", 0) | {"friction": 0, "incline_deg": 40, "external_force_n": 10}
    load = {name: value for name, value in load.items() if name != "moves"} | {"motion": STROKE}
    heavier = load | {"mass_kg": load["mass_kg"] + 3, "external_force_n": 30}
    with_blocks = resolve_load(msgspec.convert(load, Load), [], Blocks(mass_kg=3, drag_n=20))
    expected = resolve_load(msgspec.convert(heavier, Load), [])
    assert figures(as_steps(with_blocks.load.segments)) == pytest.approx(figures(as_steps(expected.load.segments)))
    assert with_blocks.holding_torque_nm == pytest.approx(expected.holding_torque_nm)
