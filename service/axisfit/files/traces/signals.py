"""A trace's columns as a speed and a torque at the output, checked, in s, r/min and N·m."""

from collections.abc import Callable
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from axisfit.errors import InputError
from axisfit.files.traces.headings import OF_RATED, UNITS, Quantity
from axisfit.files.traces.layout import Column, Layout, Signal
from axisfit.files.traces.options import TraceOptions
from axisfit.files.traces.processing.channel import Channel, Floats, Indexes
from axisfit.files.traces.samples import Samples, sample_rows
from axisfit.files.traces.source import Source
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.sizing.load.bounds import MAX_DURATION_S, MAX_SPEED_RPM, MAX_TORQUE_NM


def scale_factors(layout: Layout, options: TraceOptions, assumptions: list[Assumption]) -> dict[int, float]:
    """What turns each column into s, or into r/min and N·m at the output. Every unit read is recorded."""
    ratio = options.ratio or 1.0
    factors = {}
    for signal in (layout.speed, layout.torque):
        if signal.time is None:
            _check_period(signal.period_s, options)
        elif signal.time.place not in factors:
            factors[signal.time.place] = UNITS["time"][_unit(signal.time, "time", options, assumptions)].factor
    if layout.speed.time is None and options.sample_period_s is None:
        assumptions.append(Assumption("/sample_period_s", layout.speed.period_s, "From the file's settings."))
    speed, torque = layout.speed.values, layout.torque.values
    factors[speed.place] = UNITS["speed"][_unit(speed, "speed", options, assumptions)].factor / ratio
    unit = _unit(torque, "torque", options, assumptions)
    if unit in OF_RATED and options.rated_torque_nm is None:
        raise InputError("/rated_torque_nm", f"The torque is in {unit} of the rated torque: give `rated_torque_nm`.")
    if unit not in OF_RATED and options.rated_torque_nm is not None:
        raise InputError("/rated_torque_nm", "The torque is no share of a rated torque: leave out `rated_torque_nm`.")
    factors[torque.place] = UNITS["torque"][unit].factor * (options.rated_torque_nm or 1.0) * ratio
    return factors


def _check_period(period_s: float | None, options: TraceOptions) -> None:
    if period_s is None:
        detail = (
            "No heading names a time, and the file states no sample period. Give `time_column` or `sample_period_s`."
        )
        raise InputError("/sample_period_s", detail)
    if options.time_unit is not None:
        raise InputError("/time_unit", "No time column is read: leave out `time_unit`.")
    if not SHORTEST_S * 0.999 <= period_s <= 1e4:
        raise InputError("/sample_period_s", f"The file's sample period, {period_s:g} s, is outside 1e-06 to 10000 s.")


def _unit(column: Column, quantity: Quantity, options: TraceOptions, assumptions: list[Assumption]) -> str:
    pointer = f"/{quantity}_unit"
    stated: str | None = getattr(options, pointer[1:])
    unit = stated or column.unit
    if unit is None:
        detail = f"The heading states no known unit. Give `{quantity}_unit`: {', '.join(UNITS[quantity])}."
        raise InputError(pointer, detail, column=column.label)
    if column.unit not in (None, unit):
        raise InputError(
            pointer, f"The file states {column.unit}, and `{quantity}_unit` is {unit}.", column=column.label
        )
    if getattr(options, f"{quantity}_column") is None:
        assumptions.append(Assumption(f"/{quantity}_column", column.label, f"Column {column.place + 1}."))
    if column.scaling:
        note = f"The file's settings give {column.label} {column.scaling}. Its values are taken as scaled already."
        assumptions.append(Assumption(f"/{quantity}_column", column.label, note))
    if stated is None:
        assumptions.append(Assumption(pointer, unit, "From the file."))
    return unit


class Signals:
    """Makes the two channels of a trace. A sample that cannot be used is named by its row."""

    def __init__(self, source: Source, samples: Samples, factors: dict[int, float], pause: Callable[[], None]) -> None:
        self._source, self._samples, self._factors, self._pause = source, samples, factors, pause
        self._clocks: dict[Column | None, Floats] = {}
        self._origin_s = 0.0

    def channels(self) -> tuple[Channel, Channel]:
        """The speed and the torque, over the same span. Each ends with a sample that closes the last interval."""
        layout = self._source.layout
        speed = self._channel(layout.speed, MAX_SPEED_RPM, "r/min")
        torque = self._channel(layout.torque, MAX_TORQUE_NM, "N·m")
        if speed.time_s is not torque.time_s and np.array_equal(speed.time_s, torque.time_s):
            torque = Channel(speed.time_s, torque.values)
        holds = _last_hold_s(speed.time_s), _last_hold_s(torque.time_s)
        starts, ends = (speed.time_s[0], torque.time_s[0]), (speed.time_s[-1] + holds[0], torque.time_s[-1] + holds[1])
        start, end = min(starts), max(ends)
        if end - start > MAX_DURATION_S:
            raise InputError("/time_unit", f"The trace lasts {end - start:.4g} s, above {MAX_DURATION_S:g}.")
        if max(max(starts) - start, end - min(ends)) > max(3 * max(holds), 0.002 * (end - start)):
            spans = [f"{first:g} to {last:g} s" for first, last in zip(starts, ends, strict=True)]
            raise InputError(
                "", f"The speed covers {spans[0]} and the torque {spans[1]}. They must cover the same time."
            )

        def clock(time: Floats) -> Floats:
            closed = np.append(time, end)
            closed[0] = start
            return closed

        time = clock(speed.time_s)
        first, (before, last) = speed.values[0], speed.values[-2:]
        # A ramp that is one step short of the first speed goes on into the next cycle.
        step = abs(last - before)
        closing = np.clip(first, last - step, last + step) if abs(first - last) <= 2 * step else last
        torque_time = time if torque.time_s is speed.time_s else clock(torque.time_s)
        return Channel(time, np.append(speed.values, closing)), Channel(torque_time, np.append(torque.values, 0.0))

    def _channel(self, signal: Signal, bound: float, unit: str) -> Channel:
        layout = self._source.layout
        values, rows = self._samples[signal.values.place], None
        if signal.time and layout.speed.time != layout.torque.time and np.isnan(values).any():
            # A channel with a clock of its own may have fewer samples than the other.
            rows = np.flatnonzero(~(np.isnan(values) & np.isnan(self._samples[signal.time.place])))
        values = self._scaled(signal.values, rows, bound, f"{unit} at the output")
        if len(values) < 2:
            raise InputError("", "A trace needs at least two samples.", column=signal.values.label)
        if signal.time not in self._clocks:
            self._clocks[signal.time] = self._clock(signal, rows, len(values))
        time = self._clocks[signal.time]
        if signal.time is None:
            return Channel(time, values)
        if (stuck := time[1:] == time[:-1]).any():
            time, values = self._without_repeats(signal, time, values, stuck, rows)
        if signal.period_s and not 2 / 3 < (step := np.median(np.diff(time[:1000]))) / signal.period_s < 1.5:
            detail = f"The time advances by {step:g} s a sample, and the file's settings say {signal.period_s:g} s."
            raise InputError("/sample_period_s", f"{detail} Give `sample_period_s`.", column=signal.time.label)
        return Channel(time, values)

    def _scaled(self, column: Column, rows: Indexes | None, bound: float, unit: str) -> Floats:
        values, factor = self._samples[column.place], self._factors[column.place]
        values = values if rows is None else values[rows]
        if len(values) and not -bound / factor <= values.min() <= values.max() <= bound / factor:
            index = int((abs(values) <= bound / factor).argmin())
            value = float(values[index]) * factor
            detail = "The cell is empty." if np.isnan(value) else f"This is {value:.4g} {unit}, beyond ±{bound:g}."
            raise self._fault(detail, column, rows, index)
        return values if factor == 1 else np.multiply(values, factor, dtype=np.float64)

    def _clock(self, signal: Signal, rows: Indexes | None, count: int) -> Floats:
        """Times from the first sample of the speed, which keeps their digits in a clock that counts from 1970."""
        if signal.time is None:
            return np.multiply(np.arange(count), signal.period_s or 0.0, dtype=np.float64)
        time = self._scaled(signal.time, rows, 1e15, "s")
        if (backwards := time[1:] < time[:-1]).any():
            raise self._fault("The time runs backwards.", signal.time, rows, int(backwards.argmax()) + 1)
        if not self._clocks:
            self._origin_s = time[0]
        return (time - self._origin_s).round(9).astype(np.float64, copy=False)

    def _without_repeats(
        self, signal: Signal, time: Floats, values: Floats, stuck: NDArray[np.bool_], rows: Indexes | None
    ) -> tuple[Floats, Floats]:
        """Drop a sample that is written again. Two torques at one time are a step, and the first is kept briefly."""
        changed = stuck & (values[1:] != values[:-1])
        if signal.time and signal is self._source.layout.speed and changed.any():
            detail = (
                "The speed changes while the time stands still. If the times are too coarse, give `sample_period_s`."
            )
            raise self._fault(detail, signal.time, rows, int(changed.argmax()) + 1)
        kept = np.append(True, ~stuck | changed)
        time, values = time[kept], values[kept]
        if time[0] == time[-1]:
            raise InputError("", "The time never advances.", column=(signal.time or signal.values).label)
        if changed.any():
            ticks = np.arange(len(time)) * SHORTEST_S
            time = np.round(np.minimum.accumulate((time - ticks)[::-1])[::-1] + ticks, 9)
        return time, values

    def _fault(self, detail: str, column: Column, rows: Indexes | None, index: int) -> InputError:
        index = index if rows is None else int(rows[index])
        row = next(islice(sample_rows(self._source, self._pause), index, None), None)
        return InputError("", detail, row=row.number if row else None, column=column.label)


def longest_gap(channel: Channel) -> tuple[float, float] | None:
    """The ends of a pause in the recording: one step of a hundred mean ones, which is 2 % of the trace or more."""
    steps = np.diff(channel.time_s)
    at = int(steps.argmax())
    whole = channel.time_s[-1] - channel.time_s[0]
    if steps[at] * (len(steps) - 1) < 100 * (whole - steps[at]) or steps[at] < 0.02 * whole or len(steps) < 30:
        return None
    return float(channel.time_s[at]), float(channel.time_s[at + 1])


def _last_hold_s(time: Floats) -> float:
    """How long the last sample lasts: a period if the sampling is even, else at most 0.1 % of the trace."""
    steps = np.diff(time[-1000:])
    period = float(np.median(steps))
    even = steps.max() - steps.min() <= 0.1 * period
    return max(period if even else min(period, 0.001 * float(time[-1] - time[0])), SHORTEST_S)
