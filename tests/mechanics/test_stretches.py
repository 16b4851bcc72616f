import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.mechanics import stretches
from axisfit.mechanics.cycle import Segment, reduce_cycle
from tests import budget

PIECES = st.lists(st.tuples(st.integers(1, 9), st.integers(1, 4), st.integers(0, 9)), min_size=2, max_size=10)


@settings(max_examples=budget.cases(300))
@given(PIECES, st.integers(1, 60))
def test_the_sustained_level_is_the_one_that_trying_every_second_finds(pieces, window):
    seconds = [(weight, level) for time, weight, level in pieces for _ in range(time)]
    window = min(window, len(seconds) - 1)

    def mean(start, length):
        part = (seconds * 2)[start : start + length]
        return sum(weight * level for weight, level in part) / sum(weight for weight, _ in part)

    expected = max(min(mean(start, length) for length in range(1, window + 1)) for start in range(len(seconds)))
    found = stretches.sustained([(time, time * weight, level) for time, weight, level in pieces], window)
    assert found == pytest.approx(expected)


def test_a_long_ramp_counts_by_its_fastest_end():
    """From 0 to 3600 r/min in an hour: the last 10 minutes start at 3000 r/min, and never fall below that."""
    ramp = Segment(duration_s=3600, speed_rpm=0, end_speed_rpm=3600, torque_nm=1)
    assert 3000 <= stretches.speed_rpm(reduce_cycle([ramp]), 600) <= 3300


@pytest.mark.parametrize("times", [1, 100])
def test_small_jumps_add_up_within_a_change_of_speed_and_not_across_cycles(times):
    def move(*speeds):
        up = [Segment(duration_s=1, speed_rpm=start, end_speed_rpm=end, torque_nm=0) for start, end in speeds]
        return reduce_cycle([*up, Segment(duration_s=1, speed_rpm=1000, end_speed_rpm=0, torque_nm=0)] * times)

    assert not move((6, 1000)).has_speed_step
    assert move((6, 500), (506, 1000)).has_speed_step
