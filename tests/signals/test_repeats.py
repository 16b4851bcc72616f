import numpy as np
import pytest

from axisfit.signals.channel import Channel
from axisfit.signals.repeats import hardest_cycles
from axisfit.signals.standstill import find_rests

# Out with a load and back without, in 1.2 s.
SPEED = np.tile([0, 10, 10, 0, 0, 0, 0, -20, 0, 0, 0, 0], 50).astype(float)
TORQUE = np.tile([9, 5, -3, 2, 2, 2, -4, 4, 0, 0, 0, 0], 50).astype(float)


def excerpt_of(speed, torque):
    time = np.arange(len(speed) + 1) / 10
    speed = Channel(time, np.append(speed, speed[0]))
    return hardest_cycles(speed, Channel(time, np.append(torque, 0)), find_rests(speed, None))


@pytest.mark.parametrize("shift", [0, 1, 4])
@pytest.mark.parametrize("peak_at", [0, 300, 588])
def test_whole_cycles_are_kept_with_the_one_that_holds_the_peak(shift, peak_at):
    torque = TORQUE.copy()
    torque[peak_at] = 9.3
    speed, torque, rests, kept, _ = excerpt_of(np.roll(SPEED, shift), np.roll(torque, shift))
    assert kept <= 5
    assert torque.values.max() == 9.3
    assert np.mean(torque.values[:-1] ** 2) == pytest.approx(np.mean(TORQUE**2), rel=0.02)
    assert np.sum(rests.last - rests.first) / (len(speed.time_s) - 1) == pytest.approx(7 / 12)


@pytest.mark.parametrize("harder", [slice(240, 360), slice(590, None)], ids=["for a while", "at the end"])
def test_a_trace_with_a_harder_stretch_does_not_repeat(harder):
    torque = TORQUE.copy()
    torque[harder] = 9
    assert excerpt_of(SPEED, torque) is None
