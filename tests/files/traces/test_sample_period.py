import pytest

from axisfit.errors import InputError
from tests.traces import SPEED, TORQUE, assert_sizes_like_the_cycle, lines

TABLE = "\nspeed_rpm,torque_nm\n" + lines(SPEED, TORQUE)


@pytest.mark.parametrize(
    "settings",
    [
        "Sample rate: 100 S/s",
        "Sample rate: 0.1 kSa/s",
        "Sampling rate: 100 samples/sec",
        "Sample period: 10 ms/sample",
        "Sample period: 10 ms\nDecimation: 1",
    ],
)
def test_a_rate_in_samples_a_second_is_no_period(read, settings):
    assert_sizes_like_the_cycle(read(settings + TABLE))


@pytest.mark.parametrize(
    "settings",
    [
        "Sampling period: 2.5 ms x 4",
        "Sample period [ms]: 2.5 * 4",
        "Sample period [us]: 10 000",
        "Sampling time: 100 ms/div",
        "Sampling period: 2.5 ms\nDecimation: 4",
    ],
)
def test_a_period_in_doubt_is_asked_for(read, settings):
    with pytest.raises(InputError, match="sample_period_s"):
        read(settings + TABLE)
    assert_sizes_like_the_cycle(read(settings + TABLE, sample_period_s=0.01))
