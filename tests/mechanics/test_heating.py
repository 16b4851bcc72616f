from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.mechanics.heating import worst_rms


@given(st.lists(st.tuples(st.integers(1, 9), st.integers(0, 5)), min_size=1, max_size=8), st.integers(1, 30))
def test_the_worst_window_is_the_one_that_sliding_second_by_second_finds(stretches, window_s):
    seconds = [level for time_s, level in stretches for _ in range(time_s)]
    window_s = min(window_s, len(seconds))
    sums = (sum(level**2 for level in (seconds * 2)[start : start + window_s]) for start in range(len(seconds)))
    assert worst_rms(stretches, window_s) == pytest.approx(sqrt(max(sums) / window_s))
