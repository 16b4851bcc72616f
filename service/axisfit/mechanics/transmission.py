"""The torque that a motor needs to run a cycle through a transmission."""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

from axisfit.mechanics.cycle import RAD_S_PER_RPM, Segment


class Stretch(NamedTuple):
    """A time in which the input turns one way under one torque. The torque and the speeds are sizes."""

    time_s: float
    torque_nm: float
    start_rpm: float
    end_rpm: float


def inertia_adds(segment: Segment) -> bool:
    """Whether accelerating more inertia could only add to this segment's torque."""
    return segment.end_speed_rpm is None or segment.torque_nm * (segment.end_speed_rpm - segment.speed_rpm) >= 0


def input_torque_nm(
    segments: Sequence[Segment],
    ratio: float,
    efficiency: float,
    inertia_kgm2: float,
    drag_nm: float,
    least_loss_nm: float = 0.0,
    record: list[Stretch] | None = None,
) -> tuple[float, float]:
    """The peak and the RMS, over the whole cycle, of T = T_load / (i·η) + J·α + drag.

    `inertia_kgm2` and `drag_nm` are at the input. Losses earn no credit: η is 1 while the load drives or
    is held, and they are left out wherever they would lessen the torque. While the shaft turns, the loss
    through η is at least `least_loss_nm`. `record` is given each stretch.

    >>> lift = Segment(duration_s=1, speed_rpm=10, torque_nm=80)
    >>> lower = Segment(duration_s=1, speed_rpm=-10, torque_nm=80)
    >>> input_torque_nm([lift], 10, 0.8, 0, 0), input_torque_nm([lower], 10, 0.8, 0, 0)
    ((10.0, 10.0), (8.0, 8.0))
    """
    loss_share = 1 / efficiency - 1
    momentum_per_rpm = inertia_kgm2 * ratio * RAD_S_PER_RPM
    peak = squares = total = 0.0
    for segment in segments:
        time, start, end = segment.duration_s, segment.speed_rpm, segment.end_speed_rpm
        load = lossless = segment.torque_nm / ratio
        if end is None:
            end = start
        else:
            lossless += momentum_per_rpm * (end - start) / time
        total += time
        stretches: tuple[tuple[float, float, float], ...]
        if start < 0 < end or end < 0 < start:
            before = time * (start / (start - end))
            stretches = ((before, start, 0.0), (time - before, 0.0, end))
        else:
            stretches = ((time, start, end),)
        for duration, first, last in stretches:
            torque = abs(lossless)
            if speed := first + last:
                direction = 1.0 if speed > 0 else -1.0
                loss = load * direction * loss_share
                with_losses = lossless * direction + drag_nm + (loss if loss > least_loss_nm else least_loss_nm)
                if with_losses > torque:
                    torque = with_losses
            squares += duration * torque * torque
            if torque > peak:
                peak = torque
            if record is not None:
                # This is Stretch(…), without its slow constructor, as this loop runs for every train.
                record.append(tuple.__new__(Stretch, (duration, torque, abs(first) * ratio, abs(last) * ratio)))
    return peak, sqrt(squares / total)
