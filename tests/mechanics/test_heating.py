"""The first-order model of heat, against its closed forms and against small steps through time."""

import random
from math import exp, log

import pytest

from axisfit.mechanics.heating import SpeedWeights, hottest, hottest_bound, taking_turns
from axisfit.mechanics.transmission import Stretch

LEVEL = SpeedWeights(lambda speed_rpm: 1.0, [])


def weight(speed_rpm):
    return max(1.0, 2 - speed_rpm / 100, speed_rpm / 1000)


SLOPED = SpeedWeights(weight, [100, 1000])


def steady(time_s, torque_nm):
    return Stretch(time_s, torque_nm, 500, 500)


def stepped(stretches, time_constant_s, steps=300):
    """Runs the cycle from cold until it repeats itself."""
    heat, before = 0.0, -1.0
    while heat - before > 1e-6 * heat:
        before, most = heat, 0.0
        for time_s, torque_nm, start_rpm, end_rpm in stretches:
            for step in range(steps):
                level = torque_nm**2 * weight(start_rpm + (end_rpm - start_rpm) * (step + 0.5) / steps)
                heat = level + (heat - level) * exp(-time_s / steps / time_constant_s)
                most = max(most, heat)
    return most


@pytest.mark.parametrize("multiple", [1.5, 2, 3])
def test_from_cold_an_overload_lasts_as_long_as_the_closed_form_says(multiple):
    time_s = -8 * log(1 - 1 / multiple**2)
    assert hottest([steady(time_s, multiple), steady(1e4, 0)], LEVEL, 8) == pytest.approx(1)


def test_a_burst_that_repeats_starts_warm():
    assert hottest([steady(2, 2), steady(6, 0)], LEVEL, 8) == pytest.approx(4 * (1 - exp(-0.25)) / (1 - exp(-1)))


@pytest.mark.parametrize("seed", range(12))
def test_a_cycle_of_ramps_heats_as_small_steps_do_and_stays_within_the_bound(seed):
    rng = random.Random(seed)
    speeds = [rng.choice([0, 50, 600, 3000]) for _ in range(5)]
    stretches = [
        Stretch(rng.choice([0.2, 3, 40]), rng.uniform(0, 3), a, b)
        for a, b in zip(speeds, [*speeds[1:], 0], strict=True)
    ]
    heat = hottest(stretches, SLOPED, 8)
    assert heat == pytest.approx(stepped(stretches, 8), rel=2e-3)
    assert hottest(stretches[2:] + stretches * 6 + stretches[:2], SLOPED, 8) == pytest.approx(heat)
    cycle_s, highest = sum(each.time_s for each in stretches), SLOPED.highest(max(speeds))
    mean = sum(each.time_s * each.torque_nm**2 for each in stretches) / cycle_s
    assert heat <= highest * hottest_bound(max(each.torque_nm**2 for each in stretches), mean, cycle_s, 8) + 1e-9


def test_torques_that_take_turns_heat_no_less_than_in_any_order_and_little_more():
    turn = [steady(0.1, 3), steady(0.5, 1), steady(0.2, 2), steady(0.2, 0)]
    in_truth = hottest([*turn * 60, steady(30, 0)], LEVEL, 8)
    by_torque = [steady(60 * each.time_s, each.torque_nm) for each in turn]
    assert in_truth <= hottest([*taking_turns(by_torque, 1.0), steady(30, 0)], LEVEL, 8) < 1.06 * in_truth
