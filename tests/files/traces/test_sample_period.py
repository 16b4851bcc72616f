import pytest

from axisfit.errors import InputError
from axisfit.files.traces.read import add_to_result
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


@pytest.mark.parametrize(
    ("settings", "options", "cautioned"),
    [
        ("Sampling time: 7.2 s", {}, True),
        ("Abtastzeit [s]: 7.2", {}, True),
        ("Axis,Sample time [s]\nX,7.2", {}, True),
        ("Sampling time: 7.2 s", {"sample_period_s": 0.01}, False),
        ("Sampling period: 10 ms", {}, False),
    ],
)
def test_a_sampling_time_may_be_the_length_of_the_recording(read, run, settings, options, cautioned):
    assumptions = []
    result = run("load-cycle", {"load": read(settings + TABLE, assumptions, **options)})
    add_to_result(result, assumptions)
    assert any("length of the recording" in each for each in result.cautions) == cautioned
