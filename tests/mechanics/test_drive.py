from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.mechanics.cycle import reduce_cycle
from axisfit.mechanics.drive import Drive, move_segments
from axisfit.mechanics.motion import Move


def test_a_lift_is_held_at_rest_and_its_losses_count_only_while_the_motor_drives():
    move = Move(30 / pi, 1, 2, 0.05, 3, 0, True)  # 1 rad/s
    segments = move_segments(Drive(1, 2, 10, 1), 1, 0.8, move)
    assert [segment.torque_nm for segment in segments] == pytest.approx(
        [15 + 1, 15, 12 - 20, 10, 8 - 1, 8, 8 + 20, 10],
    )


def sampled_ramp(time_s, share, count=20_000):
    """The share of the top speed, and its rate of change, at even instants of a jerk-limited ramp."""
    instants = (np.arange(count) + 0.5) / count
    rate = np.minimum(1, np.minimum(instants, 1 - instants) / (share / 2))
    rate /= rate.mean()
    return (np.cumsum(rate) - rate / 2) / count, rate / time_s, np.full(count, time_s / count)


@given(
    drag=st.floats(0, 30),
    weight=st.floats(-30, 30),
    efficiency=st.floats(0.3, 1),
    accel=st.floats(0.02, 5),
    decel=st.floats(0.02, 5),
    share=st.just(1.0) | st.floats(0.05, 1),
)
def test_an_s_curve_keeps_the_peak_and_means_of_the_smooth_move(drag, weight, efficiency, accel, decel, share):
    move = Move(300 / pi, accel, 0, decel, 0, share, False)  # 10 rad/s
    cycle = reduce_cycle(move_segments(Drive(1, drag, weight, 1), 1, efficiency, move))

    up, down = sampled_ramp(accel, share), sampled_ramp(decel, share)
    speed, inertial, time = (np.concatenate(pair) for pair in zip(up, (1 - down[0], -down[1], down[2]), strict=True))
    steady = drag + weight
    torque = np.maximum(abs(steady + 10 * inertial), abs(max(steady, steady / efficiency) + 10 * inertial))
    assert cycle.peak_torque_nm == pytest.approx(torque.max(), rel=2e-4)
    assert cycle.mean_speed_rpm == pytest.approx(150 / pi)
    assert not cycle.has_speed_step
    for ours, power, weights in [
        (cycle.fatigue_torque_nm, 10 / 3, time * speed),
        (cycle.cubic_torque_nm, 3, time),
        (cycle.rms_torque_nm, 2, time),
    ]:
        assert 1 - 1e-6 < ours / np.average(torque**power, weights=weights) ** (1 / power) < 1.002


def test_an_s_curve_has_the_true_peak_acceleration_and_no_gap_in_speed():
    segments = move_segments(Drive(1, 0, 0, 1), 1, 1, Move(100, 0.5, 0, 1, 0, 1, True))
    slopes = [(segment.end_speed_rpm - segment.speed_rpm) / segment.duration_s for segment in segments]
    assert max(slopes) == pytest.approx(2 * 100 / 0.5, rel=2e-4)
    assert [each.speed_rpm for each in segments[1:]] == [each.end_speed_rpm for each in segments[:-1]]
