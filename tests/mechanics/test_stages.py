from math import pi

import msgspec
import pytest

from axisfit.errors import InputError
from axisfit.sizing.load.request import Load
from axisfit.sizing.load.working import load_working
from tests.loads import segment, segments
from tests.mechanics.machines import resolve
from tests.working import assert_working_holds

RAD_S = 30 / pi
BELT = {"stages": [{"ratio": 2, "efficiency": 0.8, "inertia_kgm2": 0.1}]}


def test_a_stages_inertia_is_accelerated_by_the_ramps_of_segments():
    load = segments(
        segment(1, 0, 8, 5 * RAD_S), segment(2, 5 * RAD_S, 8), segment(0.5, 5 * RAD_S, -6, 0), segment(1, 0, 3)
    )
    load |= BELT | {"inertia_kgm2": 2}
    found = resolve(load)
    assert [each.torque_nm for each in found.load.segments] == pytest.approx([5 + 1, 5, -3 - 2, 1.5])
    assert found.load.segments[1].speed_rpm == pytest.approx(10 * RAD_S)
    assert (found.load.inertia_kgm2, found.load.stages, found.holding_torque_nm) == (0.6, None, 1.5)
    assert (found.not_checked, found.peak_doubt) == (["stage_strength"], None)
    steps = load_working(msgspec.convert(load, Load))
    assert_working_holds(steps)
    assert steps[-1].value == pytest.approx(6)


def test_a_ramp_through_zero_is_cut_where_the_losses_turn_round():
    swing = segments(segment(4, -10, 8, 30), segment(4, 30, 0, -10)) | {"stages": [{"ratio": 2, "efficiency": 0.8}]}
    found = [(each.duration_s, each.end_speed_rpm, each.torque_nm) for each in resolve(swing).load.segments]
    assert found == [(1, 0, 4), (3, 60, 5), (4, -20, 0)]


def test_a_jump_in_speed_hides_the_torque_that_a_stages_inertia_takes():
    found = resolve(segments(segment(1, 60, 8), segment(1, 0, 0)) | BELT)
    assert "jumps" in found.peak_doubt
    assert found.load.inertia_kgm2 is None


@pytest.mark.parametrize(("speed_rpm", "torque_nm", "ratio"), [(1e5, 1, 2), (1, 1e8, 0.5)])
def test_stages_cannot_take_segments_out_of_bounds(speed_rpm, torque_nm, ratio):
    with pytest.raises(InputError, match="comes to"):
        resolve(segments(segment(1, speed_rpm, torque_nm)) | {"stages": [{"ratio": ratio}]})
