import numpy as np
import pytest

from axisfit.signals.channel import Channel
from axisfit.signals.derivative import speed_of, unwrapped
from tests.traces import LAWS, degrees_of, move

pytestmark = pytest.mark.filterwarnings("error")


def rpm_of(time, degrees):
    return speed_of(Channel(time, degrees / 6))[0].values


SPOILERS = {
    "clean": lambda degrees, speed, random: degrees,
    "three decimals": lambda degrees, speed, random: degrees.round(3),
    "4096 counts a turn": lambda degrees, speed, random: np.floor(degrees / 0.088 + random.random()) * 0.088,
    "white noise": lambda degrees, speed, random: degrees + random.normal(0, 0.02, len(degrees)),
    "filtered noise": lambda degrees, speed, random: (
        degrees + np.convolve(random.normal(0, 0.005, len(degrees)), np.hanning(9), "same")
    ),
    "jitter in the times": lambda degrees, speed, random: degrees + 6 * speed * random.normal(0, 1e-4, len(degrees)),
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("spoiler", SPOILERS)
@pytest.mark.parametrize("law", LAWS)
def test_noise_invents_no_peak_flattens_none_and_hides_no_rest(law, spoiler, seed):
    time, speed, degrees, accel = move(law)
    found = rpm_of(time, SPOILERS[spoiler](degrees, speed, np.random.default_rng(seed)))
    assert found.max() == pytest.approx(30, rel=0.012)
    assert abs(np.diff(found)).max() * 1000 == pytest.approx(
        abs(accel).max(), rel=0.11 if law == "short ramps" else 0.03
    )
    assert np.count_nonzero(found) == pytest.approx(2000, rel=0.02)
    assert not found[time > 2.55].any()


@pytest.mark.parametrize("cycles", [1, 100])
def test_few_samples_of_even_ramps_are_no_noise(cycles):
    speed = np.tile([0, 10, 20, 30, 30, 30, 30, 30, 30, 20, 10] + [0] * 9, cycles).astype(float)
    assert rpm_of(np.arange(len(speed)) / 10, degrees_of(speed, 0.1)) == pytest.approx(speed, abs=1e-6)


def test_uneven_samples_of_a_parabola_give_its_slope():
    time = np.cumsum(np.random.default_rng(0).uniform(0.001, 0.02, 500))
    assert rpm_of(time, 3 * time**2) == pytest.approx(time)


def test_a_short_hard_move_among_long_gentle_ones_keeps_its_ramp():
    time = np.arange(20_000) / 1000
    speed = np.interp(time, [1, 4, 7, 12.003, 12.023, 12.043], [0, 30, 0, 0, 20, 0])
    found = rpm_of(time, np.round(degrees_of(speed, 0.001) / 0.01) * 0.01)
    assert abs(np.diff(found)).max() * 1000 == pytest.approx(1000, rel=0.1)


def test_a_creep_of_a_count_now_and_then_is_no_rest_and_no_shock():
    time = np.arange(10_000) / 1000
    speed = np.interp(time, [0, 0.5, 1, 6, 6.01], [0, 30, 0.1, 0.1, 0])
    found = rpm_of(time, np.floor(degrees_of(speed, 0.001) / 0.088) * 0.088)
    assert found[1500:5500] == pytest.approx(0.1, abs=0.05)
    assert not found[6500:].any()


@pytest.mark.parametrize("low", [0, -180])
@pytest.mark.parametrize("ratio", [3, -3, 150], ids=["forwards", "backwards", "over half a turn a sample"])
def test_an_angle_that_wraps_is_counted_on(ratio, low):
    time, _, degrees, _ = move("trapezoid", hertz=100)
    found = unwrapped(Channel(time, (degrees * ratio - low) % 360 + low), 360)
    assert found.position.values == pytest.approx(degrees * ratio, abs=1e-6)
    assert not len(found.jumps_s)


@pytest.mark.parametrize("turn", [360, None])
@pytest.mark.parametrize("modulus", [100, 250])
def test_a_counter_that_is_reset_makes_no_peak(modulus, turn):
    time, _, degrees, _ = move("trapezoid")
    found = unwrapped(Channel(time, degrees % modulus), turn)
    assert found.position.values == pytest.approx(degrees, abs=1e-3)


@pytest.mark.parametrize("degrees", [[0, 0, 270, 270, 0, 0], [0, 200, 400, 600, 800], [0, 0, 0, 90, 90, 90, 180, 180]])
def test_a_long_step_of_a_coarse_table_is_motion(degrees):
    position = Channel(np.arange(len(degrees), dtype=float), np.array(degrees, float))
    assert list(unwrapped(position, 360).position.values) == degrees
