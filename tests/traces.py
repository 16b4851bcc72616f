"""Traces sampled from known cycles, and the figures of the samples themselves."""

from typing import NamedTuple

import numpy as np
import pytest

from axisfit.mechanics.cycle import Segment, reduce_cycle

# Sumitomo DA's selection example. It runs for exactly half of its time.
CYCLE = [
    Segment(duration_s=0.3, speed_rpm=0, end_speed_rpm=21.0084, torque_nm=700),
    Segment(duration_s=3.0, speed_rpm=21.0084, torque_nm=300),
    Segment(duration_s=0.3, speed_rpm=21.0084, end_speed_rpm=0, torque_nm=-500),
    Segment(duration_s=3.6, speed_rpm=0, torque_nm=0),
]
MEANS = ("rms_torque_nm", "cubic_torque_nm", "fatigue_torque_nm", "mean_speed_rpm")


def sample(segments, time):
    """The speed and torque of a repeating cycle at these times."""
    edges = np.round(np.cumsum([0] + [each.duration_s for each in segments]), 9)
    phase = np.round(np.round(time, 9) % edges[-1], 9) % edges[-1]
    index = np.searchsorted(edges, phase, "right") - 1
    start = np.array([each.speed_rpm for each in segments], float)
    end = np.array([each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm for each in segments], float)
    speed = start[index] + (end - start)[index] * (phase - edges[index]) / np.diff(edges)[index]
    return speed, np.array([each.torque_nm for each in segments], float)[index]


def means_of(speed, torque):
    """The means of evenly spaced samples, straight from their definitions."""
    size, weight = abs(torque), abs(speed + np.roll(speed, -1)) / 2
    running = (speed != 0) | (np.roll(speed, -1) != 0)
    return {
        "rms_torque_nm": np.mean(size**2) ** 0.5,
        "cubic_torque_nm": np.mean(size[running] ** 3) ** (1 / 3),
        "fatigue_torque_nm": np.average(size ** (10 / 3), weights=weight) ** 0.3,
        "mean_speed_rpm": weight[running].mean(),
    }


def slopes_of(segments):
    return [
        (each.end_speed_rpm - each.speed_rpm) / each.duration_s for each in segments if each.end_speed_rpm is not None
    ]


def lines(*columns, delimiter=",", end="\n"):
    """Columns of numbers or texts as the rows of a file. NaN is an empty cell."""

    def cell(value):
        return value if isinstance(value, str) else "" if np.isnan(value) else f"{value:.12g}"

    return "".join(delimiter.join(map(cell, row)) + end for row in zip(*columns, strict=True))


def degrees_of(speed, period_s):
    """The angle of a shaft whose speed in r/min changes evenly between samples."""
    return 6 * period_s * np.append(0, np.cumsum((speed[1:] + speed[:-1]) / 2))


TIME = np.arange(720) / 100
SPEED, TORQUE = sample(CYCLE, TIME)
DEGREES = degrees_of(SPEED, 0.01)
HEADER = "time_s,speed_rpm,torque_nm\n"
BODY = lines(TIME, SPEED, TORQUE)
UNITS = {"speed_unit": "rpm", "torque_unit": "nm"}


def assert_sizes_like_the_cycle(load, rel=1e-5):
    ours, wanted = reduce_cycle(load.segments), reduce_cycle(CYCLE)
    for name in (*MEANS, "peak_torque_nm", "max_speed_rpm", "run_time_s", "cycle_time_s"):
        assert getattr(ours, name) == pytest.approx(getattr(wanted, name), rel=rel), name
    assert not ours.has_speed_step


def _jerk_limited(share):
    ramp = np.clip(np.minimum(share, 1 - share) / 0.3, 0, 1)
    return np.select([ramp < 0.4, ramp < 0.6], [ramp**2 / 0.48, (ramp - 0.2) / 0.6], 1 - (1 - ramp) ** 2 / 0.48)


# The speed over the share of a move, as a share of the top speed.
LAWS = {
    "trapezoid": lambda share: np.minimum(1, np.minimum(share, 1 - share) / 0.15),
    "short ramps": lambda share: np.minimum(1, np.minimum(share, 1 - share) / 0.015),
    "triangle": lambda share: 1 - abs(2 * share - 1),
    "cycloidal": lambda share: np.sin(np.pi * share) ** 2,
    "3-4-5": lambda share: 16 * (share * (1 - share)) ** 2,
    "jerk limited": _jerk_limited,
}


class Move(NamedTuple):
    time_s: np.ndarray
    speed_rpm: np.ndarray
    degrees: np.ndarray
    accel_rpm_s: np.ndarray


def move(law, hertz=1000, start_s=0.5):
    """A cycle of 5 s with one move of 2 s, at up to 30 r/min."""
    fine = np.arange(50 * hertz) / (10 * hertz)
    share = (fine - start_s) % 5 / 2
    speed = np.where(share < 1, 30 * LAWS[law](np.minimum(share, 1)), 0)
    accel = np.diff(speed, append=speed[0]) * 10 * hertz
    return Move(fine[::10], speed[::10], degrees_of(speed, 0.1 / hertz)[::10], accel[::10])
