"""A recorded table of time, motion and torque as a compact load."""

from itertools import compress, product
from pathlib import Path
from typing import Any

from axisfit.errors import InputError
from axisfit.files.tables.cells import MAX_UNPACKED_BYTES
from axisfit.files.tables.other_formats import naming_text_formats
from axisfit.files.traces.headings import names_motor
from axisfit.files.traces.layout import TraceLayout
from axisfit.files.traces.options import MAX_SAMPLES, TraceOptions
from axisfit.files.traces.scaling import find_scales
from axisfit.files.traces.source import open_source
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.cycle import Cycle, Segment, reduce_cycle
from axisfit.mechanics.pull import pull_at_rest_nm
from axisfit.sizing.load.bounds import MAX_TORQUE_NM, capped
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.stopping import checkpoint

__all__ = ["MAX_SAMPLES", "TraceOptions", "add_to_result", "read_trace"]

SLOW_SHARE = 0.02
"""A long run below this share of the top speed may be a rest, seen through a sensor with an offset."""

SETTLING_S = 0.1
"""A torque that lasts less than this at rest is the axis settling, or noise, and not the pull of its load."""


class Caveat(Assumption, frozen=True):
    """An assumption on which the load may be too light, so that the answer repeats it as a caution."""


def read_trace(
    path: Path,
    options: TraceOptions,
    assumptions: list[Assumption],
    scratch: Path | None = None,
    max_unpacked_bytes: int = MAX_UNPACKED_BYTES,
) -> SegmentsLoad:
    """The trace in a text file or a workbook, as one cycle at the output. How it was read is added to `assumptions`.

    The pointer of an error or an assumption names a field of `options`.
    A text file is copied, a block at a time, to `scratch`, or else to the system's temporary folder.
    """
    # These import numpy, which the service does not need in order to start.
    from axisfit.files.traces.channels import ChannelBuilder
    from axisfit.files.traces.samples import read_samples
    from axisfit.signals.reduction import note_gap, rests_of, segments_of

    _refuse_conflicting_options(options)
    with path.open("rb") as stream:
        with naming_text_formats(stream):
            source = open_source(path, stream, options, max_unpacked_bytes)
            scales = find_scales(source.layout, options, assumptions)
        efficiency = _efficiency(source.layout, options, assumptions)
        samples = read_samples(source, scales, options.decimal, scratch)
    speed, torque = ChannelBuilder(source.layout, samples, scales, options, assumptions).channels()
    checkpoint()
    note_gap(speed, torque, assumptions)
    ratio = options.ratio or 1.0
    rests = rests_of(speed, torque, options.standstill_rpm, ratio, assumptions)
    reduced = segments_of(speed, torque, rests, efficiency, assumptions)
    cycle = reduce_cycle(reduced.segments)
    if efficiency < 1 and cycle.peak_torque_nm > MAX_TORQUE_NM:
        raise InputError("/efficiency", f"The torque comes to {cycle.peak_torque_nm:.4g} N·m, above {MAX_TORQUE_NM:g}.")
    taken = "What is kept" if reduced.is_excerpt else "The whole trace"
    assumptions.append(
        Assumption("/load", None, f"{taken}, {cycle.cycle_time_s:.6g} s, is taken as one cycle that repeats.")
    )
    if options.standstill_rpm is None:
        _warn_of_offset(cycle, ratio, assumptions)
    if reduced.caution:
        assumptions.append(Caveat("/load", "mid_move", reduced.caution))
    _warn_of_sampling_time(source.layout, cycle, assumptions)
    segments = capped(reduced.segments)
    return SegmentsLoad(
        segments=segments,
        inertia_kgm2=options.inertia_kgm2,
        holding_torque_nm=assume(
            assumptions, "/holding_torque_nm", options.holding_torque_nm, _pull_nm(segments, cycle.max_speed_rpm)
        ),
        peak_is_unknown=reduced.is_lower_bound or None,
    )


def add_to_result(result: Any, assumptions: list[Assumption]) -> None:
    """Put a trace's assumptions before a result's own, and its caveats among the result's cautions."""
    result.assumptions[:0] = assumptions
    if caveats := [each.note for each in assumptions if isinstance(each, Caveat)]:
        for cautioned in getattr(result, "candidates", [result]):
            cautioned.cautions = [*(cautioned.cautions or ()), *caveats]


def _refuse_conflicting_options(options: TraceOptions) -> None:
    for one, other in (
        ("time_column", "sample_period_s"),
        *product(("speed_column", "speed_unit"), ("position_column", "position_unit")),
        ("rated_torque_nm", "torque_constant_nm_a"),
    ):
        if getattr(options, one) is not None and getattr(options, other) is not None:
            raise InputError(f"/{other}", f"With `{one}`, leave out `{other}`.")


def _efficiency(layout: TraceLayout, options: TraceOptions, assumptions: list[Assumption]) -> float:
    """The efficiency between the recorded shaft and the output, once it is clear which shaft that is."""
    if options.side is None and options.ratio is None:
        for column in (layout.motion.values, layout.torque.values):
            if names_motor(column.label):
                detail = "The heading names the motor or the input. Give the gearhead's `ratio`, or `side` as `output`."
                raise InputError("/ratio", detail, column=column.label)
    side = assume(assumptions, "/side", options.side, "output" if options.ratio is None else "motor")
    if side == "motor":
        if options.ratio is None:
            raise InputError("/ratio", "A trace of the motor side needs the gearhead's `ratio`.")
        return assume(assumptions, "/efficiency", options.efficiency, 1.0)
    for field in ("ratio", "efficiency"):
        if getattr(options, field) is not None:
            raise InputError(
                f"/{field}", f"The trace is of the output, and not of the motor side: leave out `{field}`."
            )
    return 1.0


def _pull_nm(segments: list[Segment], top_rpm: float) -> float:
    """What the load seems to pull with the power off, leaving out the brief torques at rest or nearly so."""
    at_rest = [max(abs(each.speed_rpm), abs(each.end_speed_rpm or 0)) <= SLOW_SHARE * top_rpm for each in segments]
    longest_s = max((each.duration_s for each in compress(segments, at_rest)), default=0.0)
    brief_s = min(SETTLING_S, longest_s / 2)
    lasting = [each for each, rests in zip(segments, at_rest, strict=True) if not rests or each.duration_s >= brief_s]
    return pull_at_rest_nm(lasting)


def _warn_of_offset(cycle: Cycle, ratio: float, assumptions: list[Assumption]) -> None:
    """A rest that a sensor's offset turns into a run thins the means over the running time."""
    slow_rpm = SLOW_SHARE * cycle.max_speed_rpm
    slow_s = sum(
        each.duration_s
        for each in cycle.segments
        if 0 < max(abs(each.speed_rpm), abs(each.end_speed_rpm or 0)) <= slow_rpm
    )
    if slow_s > 0.1 * cycle.run_time_s:
        note = (
            f"{slow_s:.3g} s below {slow_rpm * ratio:.3g} r/min count as running, which can lower the mean torque and "
            "speed. If the shaft rests there, give `standstill_rpm`."
        )
        assumptions.append(Assumption("/load", "creep", note))


def _warn_of_sampling_time(layout: TraceLayout, cycle: Cycle, assumptions: list[Assumption]) -> None:
    """Warn if the times rest on a `Sampling time` above the header, which may be the length of the recording."""
    clock = layout.motion.time
    if layout.period_in_doubt and (clock is None or not (clock.unit or clock.stamp)):
        note = (
            f"The file's sampling time, {layout.period_s:g} s, is taken as the period from one row to the next, "
            f"so the cycle lasts {cycle.cycle_time_s:.6g} s. "
            "If it is the length of the recording, give `sample_period_s`."
        )
        assumptions.append(Caveat("/load", "sampling_time", note))
