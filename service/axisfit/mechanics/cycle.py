"""A duty cycle, and the means and peaks that every gearhead method takes from it."""

from collections.abc import Sequence
from itertools import chain
from math import pi, sqrt
from typing import Annotated, Any

from msgspec import Meta, Struct

from axisfit.quantities import Duration, Input, SignedSpeed, SignedTorque

RAD_S_PER_RPM = pi / 30

MAX_SEGMENTS = 20_000

STEP_SHARE = 0.01
"""Jumps in speed between segments are ignored until they add up to this share of the top speed."""


class Segment(Input, frozen=True, kw_only=True, gc=False):
    """A stretch of constant torque, in which the speed is constant or ramps evenly, through zero if need be."""

    duration_s: Annotated[Duration, Meta(description="How long it lasts, in s.")]
    speed_rpm: Annotated[SignedSpeed, Meta(description="Signed speed at the output at its start, in r/min.")]
    end_speed_rpm: Annotated[
        SignedSpeed | None,
        Meta(description="Signed speed at its end, in r/min. Left out, the speed is constant."),
    ] = None
    torque_nm: Annotated[SignedTorque, Meta(description="Signed torque at the output, in N·m.")]


class Cycle(Struct, frozen=True, gc=False):
    """A cycle that repeats, reduced to the figures that ratings are compared with.

    The means are over the running time: a rest counts only toward the peak, the RMS and the cycle time.
    `longest_run_s` is None where the cycle has no rest. `stretches` keeps what `mechanics.stretches` has worked out,
    and `kept` anything else that follows from the segments, under the class or function that makes it.
    Segments that are sorted by torque hide its peaks: `peaks_a_turn` is how many come in each turn of this shaft.
    `unsure_drag_nm` is a drag in the torques that was taken at its highest, and may in truth be next to nothing.
    """

    segments: Sequence[Segment]
    cycle_time_s: float
    run_time_s: float
    longest_run_s: float | None
    max_speed_rpm: float
    mean_speed_rpm: float
    peak_torque_nm: float
    rms_torque_nm: float
    fatigue_torque_nm: float
    cubic_torque_nm: float
    has_speed_step: bool
    stretches: dict[tuple[str, float], float] = {}
    peaks_a_turn: float = 0.0
    unsure_drag_nm: float = 0.0
    kept: dict[object, Any] = {}


def mean_speed_rpm(start_rpm: float, end_rpm: float) -> float:
    """The mean of |n| over an even ramp, which may pass through zero.

    >>> mean_speed_rpm(-100, 300)
    125.0
    """
    if (start_rpm < 0) == (end_rpm < 0):
        return abs(start_rpm + end_rpm) / 2
    return (start_rpm * start_rpm + end_rpm * end_rpm) / (2 * abs(end_rpm - start_rpm))


def reduce_cycle(segments: Sequence[Segment]) -> Cycle:
    """The cycle's figures, in one pass.

    fatigue torque = (Σ t·n·|T|^(10/3) / Σ t·n)^0.3, and cubic torque = (Σ t·|T|³ / Σ t)^(1/3).

    >>> run = Segment(duration_s=1, speed_rpm=60, torque_nm=-10)
    >>> cycle = reduce_cycle([run, Segment(duration_s=3, speed_rpm=0, torque_nm=0)])
    >>> cycle.rms_torque_nm, cycle.mean_speed_rpm, cycle.longest_run_s
    (5.0, 60.0, 1.0)
    """
    total = running = turns = fatigue = cubes = squares = top = peak = up = down = run = longest = 0.0
    first_run: float | None = None
    last = segments[-1]
    previous = last.speed_rpm if last.end_speed_rpm is None else last.end_speed_rpm
    for segment in segments:
        time, start, torque = segment.duration_s, segment.speed_rpm, abs(segment.torque_nm)
        end = start if segment.end_speed_rpm is None else segment.end_speed_rpm
        total += time
        squares += time * torque * torque
        if torque > peak:
            peak = torque
        if start > previous:
            up += start - previous
        elif start < previous:
            down += previous - start
        previous = end
        if start or end:
            weight = time * mean_speed_rpm(start, end)
            running += time
            run += time
            turns += weight
            fatigue += weight * torque ** (10 / 3)
            cubes += time * torque * torque * torque
            top = max(top, abs(start), abs(end))
        else:
            if first_run is None:
                first_run = run
            longest, run = max(longest, run), 0.0
    return Cycle(
        segments,
        total,
        running,
        # The run that ends the cycle goes on into the one that starts it.
        None if first_run is None else max(longest, run + first_run),
        top,
        turns / running if running else 0.0,
        peak,
        sqrt(squares / total),
        (fatigue / turns) ** 0.3 if turns else 0.0,
        (cubes / running) ** (1 / 3) if running else 0.0,
        max(up, down) > STEP_SHARE * top and _jumps_add_up(segments, STEP_SHARE * top),
    )


def _jumps_add_up(segments: Sequence[Segment], enough_rpm: float) -> bool:
    """Whether jumps in speed of one direction add up to `enough_rpm` before a ramp undoes them.

    A staircase of small steps is then as much of a jump as one large step. It may run over the end of the cycle.
    """
    up = down = 0.0
    previous = segments[0].speed_rpm
    for segment in chain(segments, segments, segments[:1]):
        start = segment.speed_rpm
        end = start if segment.end_speed_rpm is None else segment.end_speed_rpm
        up, down = max(0.0, up + start - previous), max(0.0, down + previous - start)
        if up > enough_rpm or down > enough_rpm:
            return True
        up, down, previous = max(0.0, up + min(0.0, end - start)), max(0.0, down + min(0.0, start - end)), end
    return False
