"""Segments against plain time stepping, for seeded machines of every kind."""

import msgspec
import numpy as np
import pytest

from axisfit.mechanics.cycle import reduce_cycle
from axisfit.mechanics.recurring import blended
from axisfit.mechanics.stretches import sustained
from axisfit.sizing.load.request import Load
from tests.mechanics.machines import KINDS, PROFILES, machine, resolve
from tests.mechanics.stepping import as_steps, figures, radius_m, step_through

STEPPING_ERROR = 2e-5
CRANK = {"type": "slider_crank", "mass_kg": 12, "crank_mm": 50, "rod_mm": 200, "rod_mass_kg": 1, "friction": 0.1}
ARM = {"type": "arm", "mass_kg": 5, "offset_mm": 200}


def assert_within_a_percent(load, steps=3000):
    segments, true = resolve(load).load.segments, step_through(load, steps)
    ours = figures(as_steps(segments))
    for name, value in figures(true).items():
        assert 1 - STEPPING_ERROR < ours[name] / value < 1.01, (name, load)
    cycle = reduce_cycle(segments)
    assert not cycle.has_speed_step
    assert (cycle.cycle_time_s, cycle.run_time_s) == pytest.approx((true.dt.sum(), true.dt[true.speed != 0].sum()))
    msgspec.json.decode(msgspec.json.encode({"type": "segments", "segments": segments}), type=Load)


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("kind", KINDS)
def test_no_peak_or_mean_is_understated_or_a_percent_high(kind, profile):
    for seed in range(6 if kind in ("arm", "slider_crank") else 2):
        assert_within_a_percent(machine(kind, profile, seed))


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("kind", ["arm", "slider_crank"])
def test_the_same_holds_over_many_turns(kind, profile):
    assert_within_a_percent(machine(kind, profile, 0, turns=(5, 100)), steps=20_000)


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("kind", ["rack_pinion", "arm", "slider_crank"])
def test_a_motor_with_any_rotor_sees_its_true_peak_and_rms(kind, profile):
    load = machine(kind, profile, 1)
    resolved, true = resolve(load).load, step_through(load)
    for share in (0.1, 0.4, 2, 8):
        ours, wanted = (
            (abs(torque).max(), np.average(torque**2, weights=steps.dt) ** 0.5)
            for steps in (as_steps(resolved.segments), true)
            for torque in [steps.torque + share * resolved.inertia_kgm2 * steps.accel]
        )
        assert 0.99 < ours[0] / wanted[0] < 1.03
        assert 0.998 < ours[1] / wanted[1] < 1.01


def true_forces(load, true):
    if load["type"] == "arm":
        return abs(true.force)
    if load["type"] == "turntable":
        moment = load["solids"][0]["mass_kg"] * load["solids"][0]["offset_mm"] / 1000
        return moment * np.hypot(true.speed**2, true.accel)
    return abs(true.load_torque) / radius_m(load)


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("kind", ["rack_pinion", "ball_screw", "arm", "turntable"])
def test_no_segment_understates_the_force_of_any_instant_in_it(kind, profile):
    load = {name: value for name, value in machine(kind, profile, 2, (0.1, 1)).items() if name != "stages"}
    load |= {"efficiency": 1, "solids": None}
    if kind in ("arm", "turntable"):
        load["solids"] = [{"shape": "body", "mass_kg": 5, "inertia_kgm2": 0.1, "offset_mm": 300}]
    found, true = resolve(load), step_through(load | {"solids": load["solids"] or []})
    ours = np.array(found.forces.axial_n if kind == "ball_screw" else found.forces.radial_n)
    within = np.searchsorted(np.cumsum(as_steps(found.load.segments).dt), np.cumsum(true.dt) - true.dt / 2)
    forces = true_forces(load, true)
    assert len(ours) == len(found.load.segments)
    assert np.all(ours[within] >= forces - STEPPING_ERROR * forces.max())
    assert ours.max() < 1.01 * forces.max()


@pytest.mark.parametrize("load", [CRANK, ARM], ids=["crank", "arm"])
def test_an_hour_of_turning_takes_no_more_segments_than_a_second(load):
    def turning(run_time_s):
        motion = {"speed_rpm": 120, "accel_time_s": 0.5, "run_time_s": run_time_s, "dwell_s": 0.1}
        return resolve(load | {"motion": motion}).load.segments

    hour = reduce_cycle(turning(3600))
    one_turn = {"angle_deg": 360, "accel_time_s": 1e-6, "run_time_s": 0.5, "decel_time_s": 1e-6}
    turn = step_through(load | {"motion": one_turn})
    rms = np.mean(turn.torque[3000:6000] ** 2) ** 0.5
    assert len(hour.segments) <= len(turning(1))
    assert (hour.cycle_time_s, hour.run_time_s, hour.longest_run_s) == pytest.approx((3601.1, 3601, 3601))
    assert not hour.has_speed_step
    assert 0.999 < hour.rms_torque_nm / rms < 1.01
    stretches = blended(hour.segments, [(each.duration_s, each.torque_nm) for each in hour.segments])
    heat = sustained([(time_s, time_s, torque**2) for time_s, torque in stretches], 60)
    assert heat**0.5 == pytest.approx(rms, rel=0.02)  # The worst minute holds the ramps.


def test_a_plain_move_is_four_segments_and_losses_count_only_while_the_motor_drives():
    lift = {"type": "hoist", "mass_kg": 1, "drum_diameter_mm": 2000, "external_force_n": 2.2, "efficiency": 0.8}
    motion = {"speed_mm_s": 1000, "accel_time_s": 1, "run_time_s": 2, "decel_time_s": 0.05, "dwell_s": 3}
    lift["motion"] = motion | {"out_and_back": True}
    down = [7.6 - 1, 7.6, 7.6 + 20, 9.8]
    for on_inertia, accelerating in ((True, 13 / 0.8), (False, 12 / 0.8 + 1)):
        segments = resolve(lift | {"efficiency_on_inertia": on_inertia}).load.segments
        assert [each.torque_nm for each in segments] == pytest.approx([accelerating, 15, 12 - 20, 9.8, *down])


def test_an_s_curve_keeps_its_top_speed_to_the_last_digit():
    motion = {"speed_rpm": 3000, "accel_time_s": 0.3, "run_time_s": 0, "profile": "s_curve", "s_curve_percent": 70}
    assert reduce_cycle(resolve(ARM | {"motion": motion}).load.segments).max_speed_rpm == 3000
