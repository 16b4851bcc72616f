from typing import get_args

import msgspec
import pytest

from axisfit.mechanics.mechanisms import AnyMechanism
from axisfit.sizing.load import CALCULATION
from axisfit.sizing.load.request import LoadCycleRequest
from tests.working import assert_working_holds


@pytest.fixture(scope="module")
def answer(catalog):
    calculate = CALCULATION.prepare(catalog)
    return lambda request: calculate(msgspec.convert(request, LoadCycleRequest))


def test_there_is_an_example_for_each_mechanism():
    loads = [msgspec.convert(example, LoadCycleRequest).load for example in CALCULATION.examples.values()]
    assert set(map(type, loads)) == set(get_args(AnyMechanism))


@pytest.mark.parametrize("title", CALCULATION.examples)
def test_an_example_shows_its_working_and_its_load_gives_the_same_figures(answer, title):
    first = answer(CALCULATION.examples[title] | {"explain": True})
    assert_working_holds(first.working)
    second = answer({"load": msgspec.json.decode(msgspec.json.encode(first.load))})
    for figure in ("load", "inertia_kgm2", "peak_torque_nm", "rms_torque_nm", "max_speed_rpm", "cycle_time_s"):
        assert getattr(second, figure) == getattr(first, figure)


def test_the_rms_is_over_the_whole_cycle(answer):
    run, rest = {"duration_s": 1, "speed_rpm": -20, "torque_nm": -8}, {"duration_s": 3, "speed_rpm": 0, "torque_nm": 0}
    result = answer({"load": {"type": "segments", "segments": [run, rest]}})
    assert (result.peak_torque_nm, result.rms_torque_nm, result.max_speed_rpm, result.cycle_time_s) == (8, 4, 20, 4)
    assert result.inertia_kgm2 is None
