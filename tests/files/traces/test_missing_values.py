"""Channels that start late, end early or run at other rates."""

import numpy as np
import pytest

from axisfit.errors import InputError
from tests.traces import BODY, CYCLE, HEADER, SPEED, TIME, TORQUE, assert_sizes_like_the_cycle, lines, sample

pytestmark = pytest.mark.filterwarnings("error")

INDEX = np.arange(720)


@pytest.mark.parametrize("blank", ["", "NaN", "nan", "null", "#N/A", "-"])
def test_rows_before_and_after_both_channels_are_passed_over(read, blank):
    before, after = (f"{time},{blank},{blank}\n" for time in (-5, 9))
    assert_sizes_like_the_cycle(read(HEADER + before + BODY + after))


@pytest.mark.parametrize("rows", [2, 50, 400])
@pytest.mark.parametrize("cells", ["{},0,", "{},NaN,3"])
def test_the_time_before_the_later_channel_starts_is_left_out_and_named(read, cells, rows):
    assumptions, before = [], "".join(cells.format(index / 100) + "\n" for index in range(-rows, 0))
    assert_sizes_like_the_cycle(read(HEADER + before + BODY, assumptions))
    assert "overlap" in [each.value for each in assumptions]


def test_the_time_after_a_channel_ends_is_left_out(read):
    assert_sizes_like_the_cycle(read(HEADER + BODY + "7.2,0,\n7.21,0,\n7.22,0,\n"))


@pytest.mark.parametrize(("speed_every", "torque_every"), [(1, 2), (1, 10), (10, 1), (2, 3)])
def test_channels_may_run_at_other_rates_in_the_same_rows(read, speed_every, torque_every):
    speed, torque = np.where(INDEX % speed_every, np.nan, SPEED), np.where(INDEX % torque_every, np.nan, TORQUE)
    assert_sizes_like_the_cycle(read(HEADER + lines(TIME, speed, torque)), rel=0.001)


def test_channels_may_take_turns(read):
    time = np.arange(1440) / 200
    speed, torque = sample(CYCLE, time)
    speed[1::2] = torque[::2] = np.nan
    assert_sizes_like_the_cycle(read(HEADER + lines(time, speed, torque)), rel=0.02)


@pytest.mark.parametrize(
    ("missing", "row", "words"),
    [
        (INDEX < 40, None, "speed covers 0 to 7.19 s and the torque 0.4 to"),
        (INDEX > 400, None, "same time"),
        ((INDEX > 100) & (INDEX < 300), 103, "from here to row 301"),
        ((INDEX % 2 == 1) | ((INDEX > 100) & (INDEX < 300)), 103, "from here to row 301"),
    ],
)
def test_a_stretch_that_may_hide_a_peak_is_refused(read, missing, row, words):
    speed = SPEED + 100 * (INDEX == 20)
    with pytest.raises(InputError, match=words) as caught:
        read(HEADER + lines(TIME, speed, np.where(missing, np.nan, TORQUE)))
    assert caught.value.fault.row == row
