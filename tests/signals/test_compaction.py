import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.mechanics.cycle import Segment, reduce_cycle
from axisfit.signals.channel import Channel
from axisfit.signals.compaction import compact
from axisfit.signals.slow_strokes import without_slow_strokes
from axisfit.signals.spectrum import spectrum
from axisfit.signals.speed_profile import fit_speed
from axisfit.signals.standstill import find_rests, zeroed_at_rest
from tests.traces import CYCLE, MEANS, means_of, sample, slopes_of

TIME = np.arange(7200) / 1000
SPEED, TORQUE = sample(CYCLE, TIME)
RAMP_RPM_S = 21.0084 / 0.3


def noise(level, seed=0, count=None):
    return np.random.default_rng(seed).normal(0, level, count or len(TIME))


def channels(speed, torque):
    time = np.arange(len(speed) + 1) / 1000
    return Channel(time, np.append(speed, speed[0])), Channel(time, np.append(torque, 0))


def segments_of(speed, torque, threshold=None):
    speed, torque = channels(speed, torque)
    rests = find_rests(speed, threshold)
    return compact(fit_speed(zeroed_at_rest(speed, rests), rests), torque)


def ramps(*rows):
    return [Segment(duration_s=time, speed_rpm=start, end_speed_rpm=end, torque_nm=nm) for time, start, end, nm in rows]


def assert_means_kept(segments, speed, torque, low=1e-3):
    cycle, wanted = reduce_cycle(segments), means_of(speed, torque)
    for name in MEANS:
        assert 1 - low < getattr(cycle, name) / wanted[name] < 1.005, name
    assert cycle.peak_torque_nm == pytest.approx(abs(torque).max())


def test_a_clean_cycle_comes_back_as_it_was():
    assert segments_of(SPEED, TORQUE) == CYCLE
    assert segments_of(np.tile(SPEED, 20), np.tile(TORQUE, 20)) == 20 * CYCLE


@pytest.mark.parametrize("threshold", [None, 0.4])
@pytest.mark.parametrize("flicker", [noise(0.05), 0.05 * np.sin(90 * TIME), np.round(noise(0.5)) / 10])
def test_noise_at_rest_changes_nothing(flicker, threshold):
    assert segments_of(SPEED + (SPEED == 0) * flicker, TORQUE, threshold) == CYCLE


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("speed_noise", "torque_noise"), [(0.02, 3), (0.2, 15), (0.1, 100)])
def test_a_noisy_cycle_keeps_its_means_peaks_rest_and_ramps(speed_noise, torque_noise, seed):
    speed, torque = SPEED + noise(speed_noise, seed), TORQUE + noise(torque_noise, seed + 10)
    segments = segments_of(speed, torque)
    cycle = reduce_cycle(segments)
    assert_means_kept(segments, SPEED, torque, low=3e-3)
    assert cycle.max_speed_rpm == pytest.approx(speed.max())
    assert cycle.run_time_s == pytest.approx(3.6, rel=3e-3)
    assert max(map(abs, slopes_of(segments))) == pytest.approx(RAMP_RPM_S, rel=0.1)
    assert not cycle.has_speed_step
    assert len(segments) < 100


ANGLE = 2 * np.pi * TIME / 7.2
MOVING = TIME < 2
SMOOTH = {
    "sine": (20 * np.sin(ANGLE), 300 * np.cos(ANGLE) + 100 * np.sin(ANGLE)),
    "s-curve": (MOVING * 20 * np.sin(np.pi * TIME / 2) ** 2, MOVING * (50 + 300 * np.sin(np.pi * TIME))),
    "growing torque": (SPEED, 200 * TIME),
}


@pytest.mark.parametrize("name", SMOOTH)
def test_a_smooth_trace_keeps_its_means_and_its_steepest_ramp(name):
    speed, torque = SMOOTH[name]
    segments = segments_of(speed, torque)
    assert_means_kept(segments, speed, torque, low=1e-6)
    assert max(slopes_of(segments)) == pytest.approx(1000 * np.diff(speed).max(), rel=0.03)
    assert len(segments) < 100


@pytest.mark.parametrize("seed", range(15))
def test_the_foot_of_an_s_curve_that_noise_hides_is_no_steep_ramp(seed):
    speed, torque = SMOOTH["s-curve"]
    slopes = slopes_of(segments_of(speed + noise(0.1, seed), torque))
    assert max(map(abs, slopes)) == pytest.approx(10 * np.pi, rel=0.1)


def test_a_torque_that_shakes_faster_than_any_segment_keeps_all_three_means():
    speed = np.tile(SPEED, 10)
    torque = (speed != 0) * 300 * np.sin(np.arange(len(speed)) * 1.3)
    assert_means_kept(segments_of(speed, torque), speed, torque, low=1e-6)


@given(st.integers(0, 7199), st.sampled_from([1500, -1500]))
def test_a_peak_of_one_sample_is_kept_with_its_sign_and_its_length(index, peak):
    torque = TORQUE + noise(5)
    torque[index] = peak
    [kept] = [each for each in segments_of(SPEED, torque) if each.torque_nm == peak]
    assert kept.duration_s == pytest.approx(0.001)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("level", [0, 0.1])
def test_a_slow_pressing_stroke_is_no_rest(level, seed):
    press = ramps((0.1, 0, 100, 50), (0.3, 100, 100, 5), (0.1, 100, 0.4, -40), (4, 0.4, 0.4, 900), (2.7, 0, 0, 0))
    speed, torque = sample(press, TIME)
    segments = segments_of(speed + noise(level, seed), torque)
    assert_means_kept(segments, speed, torque, low=3e-3)


def rests_of(speed, torque):
    speed, torque = channels(speed, torque)
    rests = without_slow_strokes(find_rests(speed, None), speed, torque)
    return np.column_stack([speed.time_s[rests.first], speed.time_s[rests.last]])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("creep", [0.03, -0.05, 0.1, 0.15])
def test_a_loaded_stroke_slower_than_the_noise_is_no_rest(creep, seed):
    press = ramps((0.1, 0, 100, 50), (0.3, 100, 100, 5), (0.1, 100, 0, -40), (4, creep, creep, 900), (2.7, 0, 0, 0))
    speed, torque = sample(press, TIME)
    assert rests_of(speed + noise(0.1, seed), torque) == pytest.approx(np.array([[4.5, 7.2]]), abs=0.15)


@pytest.mark.parametrize(("offset", "held"), [(0, 900), (0.03, 0)], ids=["a held load", "an offset with no load"])
def test_a_rest_is_no_creep(offset, held):
    rests = rests_of(SPEED + offset + noise(0.1), np.where(SPEED, TORQUE, held))
    assert rests == pytest.approx(np.array([[3.6, 7.2]]), abs=0.01)


def test_a_small_move_in_a_clean_trace_is_no_noise():
    index = ramps(
        (0.5, 0, 100, 50), (0.5, 100, 0, -50), (1, 0, 0, 0), (0.05, 0, 2, 90), (0.05, 2, 0, -90), (5.1, 0, 0, 0)
    )
    assert reduce_cycle(segments_of(*sample(index, TIME))).run_time_s == pytest.approx(1.1)


def test_a_brief_dip_in_a_long_run_keeps_its_acceleration():
    dip = ramps((50.013, 60, 60, 5), (0.01, 60, 30, 5), (0.01, 30, 60, 5), (49.967, 60, 60, 5))
    slopes = slopes_of(segments_of(*sample(dip, np.arange(100_000) / 1000)))
    assert (min(slopes), max(slopes)) == pytest.approx((-3000, 3000))


def test_a_noisy_reversal_is_no_rest():
    speed = np.tile(20 * np.sin(ANGLE + 1), 20)
    assert reduce_cycle(segments_of(speed + noise(0.1, count=len(speed)), speed)).longest_run_s is None


def test_a_spectrum_keeps_the_means_peaks_and_duty_and_shows_that_the_ramps_are_lost():
    speed, torque = np.tile(SPEED, 10), np.tile(TORQUE, 10) + noise(40, count=72_000)
    segments = spectrum(*channels(speed, torque))
    cycle = reduce_cycle(segments)
    assert_means_kept(segments, speed, torque, low=1e-6)
    assert (cycle.max_speed_rpm, cycle.run_time_s, cycle.cycle_time_s) == pytest.approx((21.0084, 36, 72))
    assert cycle.longest_run_s >= 3.6
    assert cycle.has_speed_step
