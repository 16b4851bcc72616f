"""The segments of a trace heat a motor as its samples do, and show a load that can fall."""

import numpy as np
import pytest

from tests.traces import HEADER, lines

TIME = np.arange(12_000) / 100
TIME_CONSTANT_S = 8


def hottest(durations, torques):
    """The highest θ of τ·dθ/dt = T² − θ, from cold."""
    heat = highest = 0.0
    for duration, torque in zip(durations, torques, strict=True):
        heat = torque**2 + (heat - torque**2) * np.exp(-duration / TIME_CONSTANT_S)
        highest = max(highest, heat)
    return highest


TORQUES = {
    "a burst": np.where((TIME > 40) & (TIME < 45), 60, 20),
    "bursts close together": np.where((TIME < 30) & (TIME % 2 < 1), 60, 20),
    "a slow swell": 20 + 20 * np.sin(np.pi * TIME / 120) ** 8,
    "a load held at rest": np.where((TIME > 105) & (TIME < 111), 60, 20),
}


@pytest.mark.parametrize("noise", [0, 6])
@pytest.mark.parametrize("name", TORQUES)
def test_the_hottest_moment_is_that_of_the_samples(read, name, noise):
    speed = np.interp(TIME, [0, 1, 99, 100], [0, 60, 60, 0])
    torque = TORQUES[name] + np.random.default_rng(0).normal(0, noise, len(TIME))
    segments = read(HEADER + lines(TIME, speed, torque)).segments
    ours = hottest([each.duration_s for each in segments], [each.torque_nm for each in segments])
    assert 0.98 <= ours / hottest(np.full(len(TIME), 0.01), torque) <= 1.06


def lift(noise, rest_nm):
    """Up and down in 6 s against a pull of 30 N·m, with 3 N·m of friction."""
    time = TIME[:600]
    speed = np.interp(time, [0, 0.3, 1.7, 2, 3, 3.3, 4.7, 5], [0, 60, 60, 0, 0, -60, -60, 0])
    moving = (speed != 0) | (np.roll(speed, -1) != 0)
    torque = np.where(moving, 30 + 3 * np.sign(speed) + 4 * (np.roll(speed, -1) - speed), rest_nm * 1.0)
    shake = np.random.default_rng(0).normal(0, noise, (2, len(time)))
    return HEADER + lines(time, speed + shake[0], torque + shake[1] * (torque != 0))


@pytest.mark.parametrize("noise", [0, 0.3])
@pytest.mark.parametrize("rest_nm", [30, 0], ids=["held by the motor", "held by the brake"])
def test_a_lift_keeps_its_pull(read, run, rest_nm, noise):
    assert 26 <= run("load-cycle", {"load": read(lift(noise, rest_nm))}).holding_torque_nm <= 32


@pytest.mark.parametrize("stated", [0, 45])
def test_the_callers_holding_torque_wins(read, run, stated):
    assert run("load-cycle", {"load": read(lift(0, 30), holding_torque_nm=stated)}).holding_torque_nm == stated


def test_a_level_axis_that_settles_after_its_move_needs_no_brake(read):
    time = TIME[:300]
    speed = np.interp(time, [0, 0.3, 1.7, 2], [0, 60, 60, 0])
    torque = np.select([time < 0.295, time < 1.695, time < 2.025], [12, 4, -4], 0)
    assert read(HEADER + lines(time, speed, torque)).holding_torque_nm == 0
