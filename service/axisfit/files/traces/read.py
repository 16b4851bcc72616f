"""A recorded time, speed and torque table as a compact load."""

from collections.abc import Callable
from pathlib import Path

from axisfit.errors import InputError
from axisfit.files.tables.cells import MAX_UNPACKED_BYTES
from axisfit.files.traces.headings import names_motor
from axisfit.files.traces.layout import Layout
from axisfit.files.traces.options import MAX_SAMPLES, TraceOptions
from axisfit.files.traces.source import open_source
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.cycle import Cycle, reduce_cycle
from axisfit.sizing.load.bounds import MAX_TORQUE_NM
from axisfit.sizing.load.request import SegmentsLoad

__all__ = ["MAX_SAMPLES", "TraceCancelledError", "TraceOptions", "read_trace"]

SLOW_SHARE = 0.02
"""A long run below this share of the top speed may be a rest, seen through a sensor with an offset."""

SPECTRUM = Assumption(
    "/load",
    "spectrum",
    "The trace changes too often to keep in order, so its samples are sorted by speed and torque. "
    "The peaks, means and duty hold, but the accelerations are lost: send a few cycles to check a motor.",
)


class TraceCancelledError(Exception):
    """The caller no longer wants the answer."""


def read_trace(
    path: Path,
    options: TraceOptions,
    assumptions: list[Assumption],
    cancelled: Callable[[], bool] = lambda: False,
    scratch: Path | None = None,
    max_unpacked_bytes: int = MAX_UNPACKED_BYTES,
) -> SegmentsLoad:
    """The trace in a text file or a workbook as one cycle at the output. What was read how joins `assumptions`.

    An error's or an assumption's pointer names a field of `options`. Once `cancelled` says so, the work stops.
    A text file is copied to `scratch`, or else to the system's temporary folder, while it is read.
    """
    # These import numpy, which the service does not need in order to start.
    from axisfit.files.traces.processing.compaction import compact, through_gearhead
    from axisfit.files.traces.processing.creep import without_creeps
    from axisfit.files.traces.processing.spectrum import spectrum
    from axisfit.files.traces.processing.speed_profile import fit_speed
    from axisfit.files.traces.processing.standstill import find_rests, without_flicker
    from axisfit.files.traces.samples import read_samples
    from axisfit.files.traces.signals import Signals, longest_gap, scale_factors

    def pause() -> None:
        if cancelled():
            raise TraceCancelledError

    if options.time_column is not None and options.sample_period_s is not None:
        raise InputError("/sample_period_s", "Give `time_column` or `sample_period_s`, not both.")
    with path.open("rb") as stream:
        source = open_source(stream, options, max_unpacked_bytes)
        factors = scale_factors(source.layout, options, assumptions)
        efficiency = _efficiency(source.layout, options, assumptions)
        samples = read_samples(stream, source, options.decimal, scratch, pause)
        speed, torque = Signals(source, samples, factors, pause).channels()
    pause()
    if gap := longest_gap(speed):
        note = "The trace has no sample from {:.6g} to {:.6g} s. That time counts as part of the cycle.".format(*gap)
        assumptions.append(Assumption("/load", "gap", note))
    ratio = options.ratio or 1.0
    rests = find_rests(speed, None if options.standstill_rpm is None else options.standstill_rpm / ratio)
    if options.standstill_rpm is None:
        rests = without_creeps(rests, speed, torque)
        note = "The height of the noise about zero. A steady creep below it still counts as running."
        assumptions.append(Assumption("/standstill_rpm", rests.threshold_rpm * ratio, note))
    speed = without_flicker(speed, rests)
    profile = fit_speed(speed, rests)
    pause()
    torque = through_gearhead(torque, profile.line if profile else speed, efficiency)
    segments = compact(profile, torque) if profile else None
    if segments is None:
        segments = spectrum(speed, torque)
        assumptions.append(SPECTRUM)
    cycle = reduce_cycle(segments)
    _describe(cycle, assumptions)
    if options.standstill_rpm is None:
        _warn_of_offset(cycle, ratio, assumptions)
    return SegmentsLoad(segments=segments, inertia_kgm2=options.inertia_kgm2)


def _efficiency(layout: Layout, options: TraceOptions, assumptions: list[Assumption]) -> float:
    """The efficiency between the recorded shaft and the output, once it is clear which shaft that is."""
    if options.side is None and options.ratio is None:
        for column in (layout.speed.values, layout.torque.values):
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
            raise InputError(f"/{field}", f"`{field}` is only for a trace of the motor side.")
    return 1.0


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


def _describe(cycle: Cycle, assumptions: list[Assumption]) -> None:
    if cycle.peak_torque_nm > MAX_TORQUE_NM:
        raise InputError("/efficiency", f"The torque comes to {cycle.peak_torque_nm:.4g} N·m, above {MAX_TORQUE_NM:g}.")
    note = f"The whole trace, {cycle.cycle_time_s:.6g} s, is taken as one cycle that repeats."
    if cycle.has_speed_step and SPECTRUM not in assumptions:
        note += " It ends at another speed than it starts at, which counts as a step in speed."
    assumptions.append(Assumption("/load", None, note))
