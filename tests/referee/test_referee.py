"""No train that passes exceeds a limit when it is stepped through time, and the referee catches those that do."""

from collections import Counter
from math import exp

import numpy as np
import pytest

from tests.referee.axes import KINDS, faster, heavier, machine_of, with_dwell
from tests.referee.referee import referee
from tests.referee.stepping import burnt_j, hottest
from tests.referee.trains import first, sized

COUNT = 20


def at_its_limits(request):
    """The same parts with the most mass, the fastest move and the shortest dwell that axisfit still passes."""
    room, machine = first(request | {"headroom": True})["headroom"], machine_of(request)
    yield heavier(request, room["mass_kg"]["value"] / machine.get("mass_kg", machine.get("payload_kg")))
    yield faster(request, room["speed_factor"]["value"])
    yield with_dwell(request, room["dwell_s"]["value"])


@pytest.mark.parametrize("make", KINDS)
def test_a_train_that_passes_exceeds_no_limit(make):
    for request, train in sized(make, COUNT):
        report = referee(request, train)
        assert report.exceeded() == {}, request
        # The referee is no easy judge: it finds nearly all of the torque that axisfit does, and never more.
        assert 0.75 < report.peak_nm / train["values"]["motor_peak_torque_nm"] < 1.01, request
        assert 0.75 < report.rms_nm / train["values"]["motor_rms_torque_nm"] < 1.01, request


@pytest.mark.parametrize("make", KINDS)
def test_nor_does_it_at_the_end_of_its_headroom(make):
    for request, train in sized(make, COUNT)[:4]:
        for strained in at_its_limits(request):
            assert referee(strained, train).exceeded() == {}, strained


def test_a_train_that_is_too_small_is_caught_on_every_limit_and_never_passes():
    caught = Counter()
    for make in KINDS:
        for request, train in sized(make, COUNT)[:8]:
            for strained in (heavier(request, 1.6), faster(request, 1.4), heavier(request, 200), faster(request, 8)):
                if exceeded := referee(strained, train).exceeded():
                    assert first(strained)["verdict"] != "pass", (exceeded, strained)
                    caught.update(exceeded.keys())
    assert caught.keys() >= {
        *("motor_torque", "motor_speed", "motor_heat", "brake", "resistor_power", "gearhead_peak", "gearhead_speed"),
        *("coupling_peak", "coupling_speed", "screw_thrust", "screw_buckling", "screw_whirling", "screw_dn"),
        *("screw_life", "support_thrust", "actuator_speed"),
    }


def test_the_heat_settles_where_the_closed_form_does():
    """Four times the rated heat for 2 s in every 10, with a time constant of 35 s."""
    settled = 4 * (1 - exp(-2 / 35)) / (1 - exp(-10 / 35))
    assert hottest(np.array([2.0, 8.0]), np.array([4.0, 0.0]), 35) == pytest.approx(settled, rel=2e-3)


def test_the_resistor_burns_what_the_capacitors_leave():
    dt, power_w = np.ones(4), np.array([100.0, -30.0, -30.0, 0.0])
    assert burnt_j(dt, power_w, 20, 0.9) == pytest.approx(0.9 * 60 - 20)
