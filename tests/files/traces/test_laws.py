"""Neither noise nor the length of a recording changes how a cycle is sized."""

import numpy as np
import pytest

from axisfit.mechanics.cycle import reduce_cycle
from tests.traces import HEADER, LAWS, MEANS, lines, move, slopes_of

pytestmark = pytest.mark.filterwarnings("error")

S_CURVES = ["cycloidal", "3-4-5", "jerk limited"]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("law", ["trapezoid", *S_CURVES])
def test_noise_on_the_speed_does_not_shorten_the_duty(read, law, seed):
    random = np.random.default_rng(seed)
    time, speed, _, accel = move(law, start_s=random.choice([0, 0.5, 3]))
    noisy = speed + random.normal(0, 30 * random.choice([0.005, 0.015]), len(time))
    cycle = reduce_cycle(read(HEADER + lines(time, noisy, accel + 20)).segments)
    assert 0.99 <= cycle.run_time_s / 2 <= 1.03


@pytest.mark.parametrize("law", S_CURVES)
def test_a_coarse_scale_does_not_shorten_the_duty(read, law):
    time, speed, _, accel = move(law)
    cycle = reduce_cycle(read(HEADER + lines(time, np.round(speed * 2) / 2, accel + 20)).segments)
    assert 0.99 <= cycle.run_time_s / 2 <= 1.03


@pytest.mark.parametrize("seed", range(4))
def test_noise_makes_no_rest_between_s_curves_that_have_none(read, seed):
    time = np.arange(8000) / 1000
    speed = 30 * np.sin(np.pi * (time + 1) / 2) ** 2 + np.random.default_rng(seed).normal(0, 0.45, 8000)
    assert reduce_cycle(read(HEADER + lines(time, speed, time * 0 + 20)).segments).run_time_s > 0.99 * 8


def recorded(read, law, heading, times, seed, noise, hertz=200):
    """A machine of the seed's making, with the same noise in each cycle."""
    random = np.random.default_rng(seed)
    time, speed, degrees, accel = move(law, hertz)
    torque = random.uniform(50, 400) * (accel / abs(accel).max() + random.uniform(0, 1))
    torque *= 1 + random.normal(0, noise, len(time))
    shake = random.normal(0, noise, len(time))
    if heading == "speed_rpm":
        motion = np.tile(speed + 30 * shake, times)
    else:
        motion = (degrees + shake + degrees[-1] * np.arange(times)[:, None]).ravel()
    body = lines(np.arange(len(motion)) / hertz, motion, np.tile(torque, times))
    return read(f"time_s,{heading},torque_nm\n{body}", inertia_kgm2=2)


@pytest.mark.parametrize("noise", [0, 0.005])
@pytest.mark.parametrize("heading", ["speed_rpm", "angle_deg"])
@pytest.mark.parametrize(
    ("seed", "law"),
    [
        pytest.param(0, "trapezoid", marks=pytest.mark.slow),
        (1, "cycloidal"),
        pytest.param(2, "jerk limited", marks=pytest.mark.slow),
    ],
)
def test_a_cycle_recorded_100_times_gets_the_figures_and_the_verdicts_of_one(read, run, law, heading, seed, noise):
    loads = [recorded(read, law, heading, times, seed, noise) for times in (1, 100)]
    one, many = (reduce_cycle(load.segments) for load in loads)
    for name in (*MEANS, "peak_torque_nm", "max_speed_rpm", "longest_run_s"):
        assert getattr(many, name) == pytest.approx(getattr(one, name), rel=0.01), name
    assert many.run_time_s == pytest.approx(100 * one.run_time_s, rel=0.01)
    assert max(slopes_of(many.segments)) == pytest.approx(max(slopes_of(one.segments)), rel=0.08)
    assert_same_verdicts(run, *loads)


@pytest.mark.parametrize("noise", [0, 0.003])
def test_a_cycle_recorded_too_often_to_keep_gets_the_verdicts_of_one(read, run, noise):
    loads = [recorded(read, "jerk limited", "speed_rpm", times, 7, noise, hertz=50) for times in (1, 600)]
    assert_same_verdicts(run, *loads)


@pytest.mark.parametrize("rest_s", [0, 0.3])
def test_200_moves_out_and_back_get_the_verdicts_of_one(read, run, rest_s):
    way = np.append(40 * LAWS["jerk limited"](np.arange(250) / 250), np.zeros(int(500 * rest_s)))
    speed = np.append(way, -way)
    torque = 100 * (np.roll(speed, -1) - speed) + 20 * np.sign(speed)
    bodies = (lines(np.arange(len(speed) * times) / 500, *np.tile([speed, torque], times)) for times in (1, 200))
    assert_same_verdicts(run, *(read(HEADER + body, inertia_kgm2=1) for body in bodies))


def assert_same_verdicts(run, *loads):
    for calculation in ("gearhead-sizing", "axis-sizing"):
        ones, manys = (run(calculation, {"load": load, "limit": 3}).candidates for load in loads)
        assert ones[0].verdict == "pass"
        assert [(each.model, each.verdict) for each in manys] == [(each.model, each.verdict) for each in ones]
        for one, many in zip(ones, manys, strict=True):
            used = {check.id: check.utilization or 0 for check in one.checks}
            assert {check.id: check.utilization or 0 for check in many.checks} == pytest.approx(used, rel=0.015)
