"""A recording that starts or stops in a move is usable, and is never lighter than the machine that it shows."""

import numpy as np
import pytest

from axisfit.files.traces.read import add_to_result
from axisfit.mechanics.cycle import Segment, reduce_cycle
from tests.traces import HEADER, lines, sample, slopes_of


def machine(steady_nm, rest_nm=0):
    """A move of 1.3 s at 60 r/min, and a rest of 0.7 s. Its inertia takes 8 N·m on either ramp."""
    return [
        Segment(duration_s=0.3, speed_rpm=0, end_speed_rpm=60, torque_nm=steady_nm + 8),
        Segment(duration_s=0.7, speed_rpm=60, torque_nm=steady_nm),
        Segment(duration_s=0.3, speed_rpm=60, end_speed_rpm=0, torque_nm=steady_nm - 8),
        Segment(duration_s=0.7, speed_rpm=0, torque_nm=rest_nm),
    ]


def recorded(read, segments, start_s, end_s, noise=0.0):
    time = np.arange(round(start_s * 200), round(end_s * 200)) / 200
    speed, torque = sample(segments, time)
    speed = speed + np.random.default_rng(0).normal(0, noise, len(time))
    assumptions = []
    return read(HEADER + lines(time, speed, torque), assumptions, inertia_kgm2=0.38), assumptions


@pytest.mark.parametrize("noise", [0, 0.1])
@pytest.mark.parametrize("segments", [machine(4), machine(-10, -10)], ids=["turning", "lowering"])
@pytest.mark.parametrize(("start_s", "end_s"), [(0, 1.15), (0, 0.8), (0.6, 2), (0.15, 2), (1.5, 4.15), (1.2, 4.6)])
def test_the_cycle_is_closed_with_the_peak_and_the_ramps_of_the_machine(read, segments, start_s, end_s, noise):
    load, assumptions = recorded(read, segments, start_s, end_s, noise)
    cycle = reduce_cycle(load.segments)
    assert not cycle.has_speed_step
    assert cycle.peak_torque_nm == pytest.approx(reduce_cycle(segments).peak_torque_nm, rel=0.03)
    slopes = slopes_of(load.segments)
    assert min(slopes) < -190 and max(slopes) > 190
    assert "mid_move" in [each.value for each in assumptions]


def test_such_a_load_can_pass_and_carries_a_caution(read, run):
    load, assumptions = recorded(read, machine(4), 0, 1.15)
    cycle, trains = run("load-cycle", {"load": load}), run("axis-sizing", {"load": load, "limit": 1})
    assert (cycle.holding_torque_nm, trains.candidates[0].verdict) == (0, "pass")
    for result, cautioned in ((cycle, cycle), (trains, trains.candidates[0])):
        add_to_result(result, assumptions)
        assert any("stops in the middle of a move" in each for each in cautioned.cautions)


@pytest.mark.parametrize(("start_s", "end_s"), [(1.5, 2.2), (1.1, 1.9)])
def test_a_recording_that_misses_the_top_speed_passes_nothing(read, run, start_s, end_s):
    load, assumptions = recorded(read, machine(4), start_s, end_s)
    assert "pass" not in [each.verdict for each in run("gearhead-sizing", {"load": load, "limit": 3}).candidates]
    assert any("top speed is not known" in (each.note or "") for each in assumptions)


@pytest.mark.parametrize("start_s", [0, 0.15, 0.6, 1.15])
def test_a_whole_cycle_needs_no_caution_wherever_it_starts(read, start_s):
    _, assumptions = recorded(read, machine(4), start_s, start_s + 2)
    assert "mid_move" not in [each.value for each in assumptions]


def test_a_steady_run_whose_speed_drifts_can_pass(read, run):
    time = np.arange(500) / 100
    load = read(HEADER + lines(time, 60 - time / 2, 0 * time + 12), inertia_kgm2=0.38)
    assert {each.torque_nm for each in load.segments} == {12}
    assert run("axis-sizing", {"load": load, "limit": 1}).candidates[0].verdict == "pass"
