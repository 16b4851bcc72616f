"""`max_utilization` puts the passes with room first."""

import pytest

from tests.machines import actuator, geared, machines, screw, screw_axis


@pytest.mark.parametrize("request_", machines(geared, 4, motor_series=["SGM7J"], series="sumitomo-ib-p1", limit=1000))
@pytest.mark.parametrize("most", [0.3, 0.8])
def test_it_changes_only_the_order(run, request_, most):
    plain, ranked = (run("axis-sizing", request_ | more).candidates for more in ({}, {"max_utilization": most}))
    roomy = [each for each in plain if each.verdict == "pass" and each.values["load_utilization"] <= most]
    assert ranked == [*roomy, *(each for each in plain if each not in roomy)]


@pytest.mark.parametrize("make", [geared, actuator, screw_axis])
def test_ordinary_machines_get_a_first_pick_with_room(run, make):
    firsts = [run("axis-sizing", each).candidates[0] for each in machines(make, 20, limit=1, max_utilization=0.8)]
    assert sum(each.verdict == "pass" and each.values["load_utilization"] <= 0.8 for each in firsts) >= 16


@pytest.mark.parametrize("request_", machines(screw, 12, required_life_h=2000, limit=3, drive="direct"))
def test_a_doubt_about_the_machine_leaves_first_the_trains_that_pass_once_it_is_settled(run, request_):
    doubted = run("axis-sizing", request_).candidates
    rated = request_["load"] | {"screw": {"dynamic_load_n": 1e5}}
    settled = run("axis-sizing", request_ | {"load": rated}).candidates
    assert [(each.verdict, each.motor) for each in settled] == [("pass", each.motor) for each in doubted]
    assert {need.pointer for each in doubted for need in each.needs} == {"/load/screw/dynamic_load_n"}
