"""The steps from a recorded speed and torque to a few segments that size alike."""

from typing import NamedTuple

from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.cycle import Segment
from axisfit.signals.channel import Channel
from axisfit.signals.compaction import compact, through_gearhead
from axisfit.signals.cut_moves import with_missing_ramps
from axisfit.signals.repeats import hardest_cycles
from axisfit.signals.slow_strokes import without_slow_strokes
from axisfit.signals.spectrum import spectrum
from axisfit.signals.speed_profile import fit_speed
from axisfit.signals.standstill import Rests, find_rests, zeroed_at_rest
from axisfit.signals.time_span import longest_gap
from axisfit.stopping import checkpoint

MANY_SEGMENTS = 4000
"""A trace that needs more is kept only coarsely, so its hardest cycles stand for it if it has any."""

SPECTRUM = Assumption(
    "/load",
    "spectrum",
    "The trace changes too often to keep in order, so its samples are sorted by speed and torque. "
    "The peaks, means and duty hold, but the accelerations are lost: send a few cycles to check a motor.",
)


class Reduced(NamedTuple):
    """The cycle that stands for a trace.

    `is_excerpt` says that it holds only the trace's hardest cycles, and `is_lower_bound` that the recording misses the
    fastest part of a move.
    """

    segments: list[Segment]
    caution: str | None = None
    is_excerpt: bool = False
    is_lower_bound: bool = False


def note_gap(speed: Channel, torque: Channel, assumptions: list[Assumption]) -> None:
    if gap := longest_gap(speed) or (torque.time_s is not speed.time_s and longest_gap(torque)):
        note = "The trace has no sample from {:.6g} to {:.6g} s. That time counts as part of the cycle.".format(*gap)
        assumptions.append(Assumption("/load", "gap", note))


def rests_of(
    speed: Channel, torque: Channel, standstill_rpm: float | None, ratio: float, assumptions: list[Assumption]
) -> Rests:
    """Where the shaft rests. `standstill_rpm` is the recorded shaft's, turning `ratio` times as fast as the output."""
    if standstill_rpm is not None:
        return find_rests(speed, standstill_rpm / ratio)
    rests = without_slow_strokes(find_rests(speed, None), speed, torque)
    note = "The height of the noise about zero. A steady creep below it still counts as running."
    assumptions.append(Assumption("/standstill_rpm", rests.threshold_rpm * ratio, note))
    return rests


def segments_of(
    speed: Channel, torque: Channel, rests: Rests, efficiency: float, assumptions: list[Assumption]
) -> Reduced:
    """The whole trace in order. If that is too long, its hardest cycles. If nothing repeats, a load spectrum."""

    def in_order(speed: Channel, torque: Channel, rests: Rests) -> list[Segment] | None:
        checkpoint()
        profile = fit_speed(speed, rests)
        checkpoint()
        return compact(profile, through_gearhead(torque, profile.line, efficiency)) if profile else None

    speed = zeroed_at_rest(speed, rests)
    whole = in_order(speed, torque, rests)
    excerpt = hardest_cycles(speed, torque, rests) if whole is None or len(whole) > MANY_SEGMENTS else None
    if excerpt and (few := in_order(excerpt.speed, excerpt.torque, excerpt.rests)):
        note = (
            f"The trace repeats a cycle {excerpt.cycles:,} times in {speed.time_s[-1] - speed.time_s[0]:.6g} s. "
            f"That is too long to keep, so the hardest cycles stand for it: {excerpt.kept} in all."
        )
        assumptions.append(Assumption("/load", "repeats", note))
        return Reduced(few, is_excerpt=True)
    if whole:
        completed = with_missing_ramps(whole, last_sample_s=float(speed.time_s[-1] - speed.time_s[-2]))
        return Reduced(completed.segments, completed.caution, is_lower_bound=completed.is_lower_bound)
    assumptions.append(SPECTRUM)
    return Reduced(spectrum(speed, through_gearhead(torque, speed, efficiency)))
