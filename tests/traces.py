"""Traces sampled from known cycles, and the figures of the samples themselves."""

import numpy as np

from axisfit.mechanics.cycle import Segment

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
