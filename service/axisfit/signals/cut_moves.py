"""Completes the cycle of a recording that starts or stops in the middle of a move.

The recording is taken as a cycle that repeats, so its last speed must lead into its first. Where the two differ, the
missing ramp is added. It is modelled on the recorded ramps, by the law of a rigid load: the torque on a ramp is the
torque at a steady speed, plus a part in proportion to the acceleration.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import copysign
from typing import NamedTuple

from axisfit.mechanics.cycle import STEP_SHARE, Segment
from axisfit.mechanics.motion import SHORTEST_S

RAMP_SHARE = 0.1
"""A segment is a ramp if it is at least this share as steep as the steepest. Otherwise its speed counts as steady."""

NEARLY_ALL = 0.9
"""A ramp was recorded whole if it covers this share of the speed."""


class _Stretch(NamedTuple):
    """A segment of the recording. The slope is signed, in r/min a second."""

    duration_s: float
    mean_rpm: float
    slope: float
    torque_nm: float


class Completed(NamedTuple):
    """The cycle, and a caution if the recording cuts a move short. It `is_lower_bound` if it could not be closed."""

    segments: list[Segment]
    caution: str | None = None
    is_lower_bound: bool = False


def with_missing_ramps(segments: list[Segment], last_sample_s: float) -> Completed:
    """The segments, followed by ramps from their last speed to their first. The last sample lasts `last_sample_s`."""
    first_rpm, last_rpm = segments[0].speed_rpm, _end_rpm(segments[-1])
    top_rpm = max(max(abs(each.speed_rpm), abs(_end_rpm(each))) for each in segments)
    if abs(last_rpm - first_rpm) <= STEP_SHARE * top_rpm:
        return Completed(segments)

    cut_ends = [word for word, rpm in (("starts", first_rpm), ("stops", last_rpm)) if abs(rpm) > STEP_SHARE * top_rpm]
    cut = f"The recording {' and '.join(cut_ends or ['stops'])} in the middle of a move"
    stretches = [_stretch(each) for each in segments]
    if _top_speed_is_cut_off(segments, stretches, top_rpm, last_sample_s):
        caution = (
            f"{cut}, on a ramp at its highest speed. The top speed is not known, so the load is only a lower bound "
            "and nothing can pass on it. Record a whole cycle."
        )
        return Completed(segments, caution, is_lower_bound=True)

    speeds = [last_rpm, 0.0, first_rpm] if last_rpm * first_rpm < 0 else [last_rpm, first_rpm]
    ramps = [_modelled_ramp(start_rpm, end_rpm, stretches) for start_rpm, end_rpm in pairwise(speeds)]
    caution = (
        f"{cut}. To close the cycle, a ramp from {last_rpm:.4g} to {first_rpm:.4g} r/min is added, with "
        f"{max(abs(ramp.torque_nm) for ramp in ramps):.4g} N·m, modelled on the recorded ramps. "
        "The verdict holds only if the part that was not recorded is no harder. Record a whole cycle to be sure."
    )
    return Completed(segments + ramps, caution)


def _end_rpm(segment: Segment) -> float:
    return segment.speed_rpm if segment.end_speed_rpm is None else segment.end_speed_rpm


def _stretch(segment: Segment) -> _Stretch:
    start_rpm, end_rpm = segment.speed_rpm, _end_rpm(segment)
    slope = (end_rpm - start_rpm) / segment.duration_s
    return _Stretch(segment.duration_s, (start_rpm + end_rpm) / 2, slope, segment.torque_nm)


def _least_ramp_slope(stretches: Sequence[_Stretch]) -> float:
    return RAMP_SHARE * max(abs(each.slope) for each in stretches)


def _top_speed_is_cut_off(
    segments: Sequence[Segment], stretches: Sequence[_Stretch], top_rpm: float, last_sample_s: float
) -> bool:
    """Whether the speed is highest at an end of the recording, and is never seen to level off or to turn there."""
    near_top_rpm = NEARLY_ALL * top_rpm
    if max(abs(segments[0].speed_rpm), abs(_end_rpm(segments[-1]))) < near_top_rpm:
        return False
    # A speed that only drifts, by less than half in the whole recording, is steady too.
    least_slope = max(_least_ramp_slope(stretches), top_rpm / 2 / sum(each.duration_s for each in stretches))
    near_top = [
        stretch
        for segment, stretch in zip(segments, stretches, strict=True)
        if max(abs(segment.speed_rpm), abs(_end_rpm(segment))) >= near_top_rpm
    ]
    steady_s = sum(each.duration_s for each in near_top if abs(each.slope) < least_slope)
    speeding_up = {each.slope * each.mean_rpm > 0 for each in near_top if abs(each.slope) >= least_slope}
    # The last sample holds its speed whatever the shaft did, so it proves nothing.
    return steady_s <= 1.5 * last_sample_s and len(speeding_up) < 2


def _modelled_ramp(start_rpm: float, end_rpm: float, stretches: Sequence[_Stretch]) -> Segment:
    """A ramp between two speeds of one direction, as hard as the recorded ramps in that direction.

    If such a ramp was recorded whole, the hardest part of it is the model. If not, the steepest ramp in either sense
    sets the slope: so a log with a start and no stop gets a stop that is as quick as its start.
    """
    same_way = [each for each in stretches if each.mean_rpm * (start_rpm + end_rpm) > 0]
    if not any(each.slope for each in same_way):
        same_way = list(stretches)
    least_slope = _least_ramp_slope(same_way)
    ramps = [each for each in same_way if abs(each.slope) >= least_slope]
    steady = [each for each in same_way if abs(each.slope) < least_slope] or same_way
    steady_nm = sum(each.torque_nm * each.duration_s for each in steady) / sum(each.duration_s for each in steady)

    change_rpm = end_rpm - start_rpm
    alike = [each for each in ramps if each.slope * change_rpm > 0]
    recorded_whole = sum(abs(each.slope) * each.duration_s for each in alike) >= NEARLY_ALL * abs(change_rpm)
    steepest = max(abs(each.slope) for each in (alike if recorded_whole else ramps))
    model = max(alike or ramps, key=lambda each: abs(each.slope) * each.duration_s)
    by_law_nm = steady_nm + (model.torque_nm - steady_nm) * copysign(steepest, change_rpm) / model.slope
    torques_nm = [each.torque_nm for each in alike] + ([] if recorded_whole else [by_law_nm])
    return Segment(
        duration_s=min(max(abs(change_rpm) / steepest, SHORTEST_S), sum(each.duration_s for each in stretches)),
        speed_rpm=start_rpm,
        end_speed_rpm=end_rpm,
        torque_nm=max(torques_nm, key=abs),
    )
