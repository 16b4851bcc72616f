import numpy as np
import pytest

from axisfit.mechanics.laws import CAM_LAWS
from tests.mechanics.machines import resolve
from tests.mechanics.stepping import as_steps, figures

TEXTBOOK = {
    "harmonic": (1.5708, 4.9348, 3.4894),
    "cycloidal": (2, 6.2832, 4.4429),
    "polynomial_345": (1.875, 5.7735, 4.1404),
    "modified_sine": (1.7596, 5.5280, 3.9089),
    "modified_trapezoid": (2, 4.8881, 4.2332),
}
"""Cv, Ca and the RMS of the acceleration."""


@pytest.mark.parametrize("name", CAM_LAWS)
def test_a_law_has_its_factors(name):
    law = CAM_LAWS[name]
    assert (law.speed_factor, law.acceleration_factor) == pytest.approx(TEXTBOOK[name][:2], abs=5e-5)


@pytest.mark.parametrize("name", CAM_LAWS)
def test_a_unit_move_of_a_unit_inertia_shows_the_factors(name):
    motion = {"angle_deg": 180 / np.pi, "move_time_s": 1, "profile": name}
    steps = as_steps(resolve({"type": "inertia", "inertia_kgm2": 1, "motion": motion}).load.segments)
    found, (speed, peak, rms) = figures(steps), TEXTBOOK[name]
    assert (found["top speed"], found["peak torque"]) == pytest.approx((speed, peak), abs=5e-5)
    assert peak - 5e-5 < found["peak acceleration"] < 1.001 * peak
    assert rms < found["rms torque"] < 1.005 * rms
    assert rms < np.average(steps.accel**2, weights=steps.dt) ** 0.5 < 1.005 * rms
    assert np.sum(steps.speed * steps.dt) == pytest.approx(1, rel=1e-6)
    assert len(steps.dt) < 40
