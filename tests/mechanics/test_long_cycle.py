"""A long cycle is worked out with arrays. It must come out as it does when it is stepped through."""

import random
from itertools import pairwise

import pytest

from tests.benchmarks.awkward import cam_moves

MOTOR = {"rated_torque_nm": 4, "peak_torque_nm": 12, "rotor_inertia_kgm2": 3e-4, "max_speed_rpm": 6000, "shaft_mm": 19}


def curve(*points):
    return [{"speed_rpm": speed_rpm, "torque_nm": torque_nm} for speed_rpm, torque_nm in points]


WITH_CURVES = MOTOR | {
    "peak_curve": curve((0, 12), (900, 7), (1500, 11), (6000, 3)),
    "rated_curve": curve((0, 4), (2000, 3.8), (6000, 1)),
}


def zigzag(rng, longest_s, lowest_rpm=-150):
    """Ramps through zero speed and through many corners of the curves, with steady runs and rests between."""
    speeds = [0, *(rng.choice([0, 60, rng.uniform(lowest_rpm, 150)]) for _ in range(199)), 0]
    segments = [
        {
            "duration_s": rng.uniform(0.05, longest_s),
            "speed_rpm": start,
            "end_speed_rpm": end,
            "torque_nm": rng.uniform(-20, 40),
        }
        for start, end in pairwise(speeds)
    ]
    return {"type": "segments", "segments": segments, "inertia_kgm2": 0.05}


def loads():
    rng = random.Random(3)
    turns = [{"angle_deg": 7200 + 90 * n, "speed_rpm": 40 + n, "accel_time_s": 1, "dwell_s": 1} for n in range(3)]
    yield zigzag(rng, 0.3)
    yield zigzag(rng, 20)
    yield zigzag(rng, 2, lowest_rpm=0)
    yield {"type": "slider_crank", "mass_kg": 30, "crank_mm": 80, "rod_mm": 300, "moves": turns}
    yield {"type": "arm", "mass_kg": 8, "offset_mm": 300, "moves": cam_moves(rng, "angle_deg", 60, 120) * 3}


def figures(answer):
    [train] = answer.candidates
    checks = {f"{check.id} {check.status}": check.utilization for check in train.checks}
    path = train.motor_chart.path
    found = train.values | checks | {"highest": max(each.torque_nm for each in path), "points": len(path)}
    return {name: figure or 0.0 for name, figure in found.items()}


@pytest.mark.parametrize("motor", [MOTOR | {"rated_speed_rpm": 2000}, WITH_CURVES])
@pytest.mark.parametrize("load", list(loads()))
def test_arrays_give_what_stepping_through_the_cycle_gives(run, monkeypatch, load, motor):
    request = {
        "load": load,
        "motor": motor,
        "gearhead": {"ratio": 25, "rated_torque_nm": 300, "efficiency": 0.9, "inertia_kgm2": 1e-4},
        "amplifier": {"capacitor_j": 20, "resistor_w": 30},
        "explain": True,
    }
    found = []
    for long_cycle in (1, 10**9):
        for module in ("mechanics.motor_cycle", "train.link"):
            monkeypatch.setattr(f"axisfit.{module}.LONG_CYCLE", long_cycle)
        found.append(figures(run("gearhead-sizing", request)))
    assert found[0] == pytest.approx(found[1], rel=1e-8)
