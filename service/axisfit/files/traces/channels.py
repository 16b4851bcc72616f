"""A trace's columns as a speed and a torque at the output, checked, in s, r/min and N·m."""

from math import isclose, log10, pi

import numpy as np

from axisfit.errors import InputError
from axisfit.files.traces.fast_reader import Samples
from axisfit.files.traces.headings import axis_of
from axisfit.files.traces.layout import Signal, TraceColumn, TraceLayout, period_advice
from axisfit.files.traces.missing_values import samples_with_a_value
from axisfit.files.traces.options import TraceOptions
from axisfit.files.traces.scaling import Scales
from axisfit.files.traces.timestamps import StampError, Stamps, elapsed_s
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.signals.channel import Channel, Floats, Indexes
from axisfit.signals.derivative import speed_of, unwrapped
from axisfit.signals.time_span import closed_cycle, shared_span
from axisfit.sizing.load.bounds import MAX_DURATION_S, MAX_SPEED_RPM, MAX_TORQUE_NM

_BOUNDS = {
    "time": (1e15, "s"),
    "speed": (MAX_SPEED_RPM, "r/min at the output"),
    "position": (1e12, "turns of the output"),
    "torque": (MAX_TORQUE_NM, "N·m at the output"),
}


class ChannelBuilder:
    """Makes the two channels of a trace. A sample that cannot be used is named by its row."""

    def __init__(
        self,
        layout: TraceLayout,
        samples: Samples,
        scales: Scales,
        options: TraceOptions,
        assumptions: list[Assumption],
    ) -> None:
        self._layout, self._samples, self._scales = layout, samples, scales
        self._options, self._assumptions = options, assumptions
        self._clocks: dict[TraceColumn | None, Floats] = {}
        self._origin_s: float | None = None
        self._origin_fraction_s: float | None = None

    def channels(self) -> tuple[Channel, Channel]:
        """The speed and the torque, over the same span. Each ends with a sample that closes the last interval."""
        layout = self._layout
        motion, torque = self._channel(layout.motion), self._channel(layout.torque)
        speed = self._differentiated(motion) if layout.motion.values.kind == "position" else motion
        own_clocks = layout.motion.time != layout.torque.time
        speed, torque = closed_cycle(*shared_span(speed, torque, own_clocks, self._assumptions))
        if (whole_s := speed.time_s[-1] - speed.time_s[0]) > MAX_DURATION_S:
            raise InputError("/time_unit", f"The trace lasts {whole_s:.4g} s, above {MAX_DURATION_S:g}.")
        return speed, torque

    def _channel(self, signal: Signal) -> Channel:
        own = samples_with_a_value(signal, self._layout, self._samples)
        self._refuse_flag(signal.values, self._samples.values[signal.values.place][own])
        values = self._scaled(signal.values, own)
        if len(values) < 2:
            raise InputError("", "The column holds fewer than two samples.", column=signal.values.label)
        if signal.time not in self._clocks:
            self._clocks[signal.time] = self._clock(signal)
        time = self._clocks[signal.time]
        time = time if isinstance(own, slice) else time[own]
        if signal.time is None:
            return Channel(time, values)
        if np.isnan(time).any():
            raise self._fault("The cell holds no time.", signal.time, own, np.isnan(time).argmax())
        if (backwards := time[1:] < time[:-1]).any():
            raise self._fault("The time runs backwards.", signal.time, own, backwards.argmax() + 1)
        if (time[1:] == time[:-1]).any():
            time, values = self._without_repeats(signal, signal.time, Channel(time, values), own)
        if signal.period_s and not 2 / 3 < (step := np.median(np.diff(time[:1000]))) / signal.period_s < 1.5:
            detail = f"The time advances by {step:g} s a sample, and the file's settings say {signal.period_s:g} s."
            raise InputError("/sample_period_s", detail + self._advice(), column=signal.time.label)
        return Channel(time, values)

    def _refuse_flag(self, column: TraceColumn, values: Floats) -> None:
        """Ask about a column of ones and zeros that was picked for a word in its heading alone, as `enable_torque`."""
        is_one_plain_word = column.label.isascii() and not axis_of(column.label)
        if getattr(self._options, f"{column.kind}_column") or column.unit or is_one_plain_word:
            return
        if values.any() and ((values == 0) | (values == 1)).all():
            detail = f"The column holds only 0 and 1, so it may be a flag. Give `{column.kind}_column`."
            raise InputError(f"/{column.kind}_column", detail, column=column.label)

    def _advice(self) -> str:
        """The advice to give `sample_period_s`, unless the channels run at different rates, where it would not help."""
        return f" {period_advice(self._options)}" * (self._layout.motion.period_s == self._layout.torque.period_s)

    def _scaled(self, column: TraceColumn, own: Indexes | slice) -> Floats:
        values, factor = self._samples.values[column.place][own], self._scales[column.place].factor
        bound, unit = _BOUNDS[column.kind]
        if (beyond := (values > bound / factor) | (values < -bound / factor)).any():
            detail = f"This is {float(values[beyond.argmax()]) * factor:.4g} {unit}, beyond ±{bound:g}."
            raise self._fault(detail, column, own, beyond.argmax())
        return values if factor == 1 else np.multiply(values, factor, dtype=np.float64)

    def _clock(self, signal: Signal) -> Floats:
        """Every row's time, counted from the first sample so that a clock that counts from 1970 keeps its digits."""
        column = signal.time
        if column is None:
            return np.multiply(np.arange(len(self._samples.rows)), self._layout.period_s or 0.0, dtype=np.float64)
        time = self._times_of_day(column, signal.date) if column.stamp else self._scaled(column, slice(None))
        if not column.stamp and self._scales[column.place].unit is None:
            time = time * self._unit_of_period(column, time)
        if self._origin_s is None:
            self._origin_s = float(time[np.isnan(time).argmin()])
        time = time - self._origin_s
        if signal.fraction:
            time += self._fraction_s(signal.fraction)
        return time.round(9).astype(np.float64, copy=False)

    def _fraction_s(self, column: TraceColumn) -> Floats:
        """The rest of each row's whole seconds, from that of the first row."""
        rest = self._scaled(column, slice(None))
        if (beyond := (rest < 0) | (rest >= 1)).any():
            raise self._fault("This is no fraction of a second.", column, slice(None), beyond.argmax())
        if self._origin_fraction_s is None:
            self._origin_fraction_s = float(rest[np.isnan(rest).argmin()])
        return rest - self._origin_fraction_s

    def _times_of_day(self, column: TraceColumn, date: TraceColumn | None) -> Floats:
        """The seconds of a column of timestamps. A stated period replaces them if they agree with it."""
        time, dated = self._samples.values[column.place].copy(), date or column
        own = np.flatnonzero(~np.isnan(time))
        if not len(own):
            return time
        try:
            time[own] = elapsed_s(Stamps(self._samples.dates[dated.place][own], time[own]), dated.stamp)
        except StampError as error:
            raise self._fault(str(error), dated, own, error.index) from None
        if period_s := self._layout.period_s:
            even, steps = time[own[0]] + period_s * np.arange(len(own)), np.diff(time[own])
            tick_s = np.median(steps[steps > 0]) if (steps > 0).any() else 1.0
            if abs(time[own] - even).max() <= max(period_s, min(tick_s, 1.0)) * 1.001:
                time[own] = even
                note = "From the file's settings. The times of day agree with it."
                self._assumptions.append(Assumption("/sample_period_s", period_s, note))
        return time

    def _unit_of_period(self, column: TraceColumn, time: Floats) -> float:
        """The seconds for each count of a time with no unit, which must count the rows or the stated period."""
        steps, period_s = np.diff(time[~np.isnan(time)][:1000]), self._layout.period_s or 0.0
        if len(steps) and (step := float(np.median(steps))) > 0:
            factor = period_s if step == 1 else 1000.0 ** round(log10(period_s / step) / 3)
            if isclose(step * factor, period_s, rel_tol=0.02):
                note = f"From the file's settings. So 1 in the time column is {factor:g} s."
                self._assumptions.append(Assumption("/sample_period_s", period_s, note))
                return factor
        detail = "The heading states no known unit. Give `time_unit`: s, ms, us, ns."
        raise InputError("/time_unit", detail, column=column.label)

    def _without_repeats(self, signal: Signal, clock: TraceColumn, channel: Channel, own: Indexes | slice) -> Channel:
        """Drop samples that are written twice. Of two different torques at one time, the first lasts a microsecond."""
        time, values = channel
        stuck = time[1:] == time[:-1]
        changed = stuck & (values[1:] != values[:-1])
        if signal is self._layout.motion and changed.any():
            detail = f"The {signal.values.kind} changes while the time stands still.{self._advice()}"
            raise self._fault(detail, clock, own, changed.argmax() + 1)
        kept = np.append(True, ~stuck | changed)
        time, values = time[kept], values[kept]
        if time[0] == time[-1]:
            raise InputError("", f"The time never advances.{self._advice()}", column=clock.label)
        if changed.any():
            ticks = np.arange(len(time)) * SHORTEST_S
            time = np.round(np.minimum.accumulate((time - ticks)[::-1])[::-1] + ticks, 9)
        return Channel(time, values)

    def _differentiated(self, position: Channel) -> Channel:
        column = self._layout.motion.values
        unit, factor, _ = self._scales[column.place]
        turn = 2 * pi / unit.factor * factor if unit and unit.quantity == "angle" else None
        position, wraps, jumps_s = unwrapped(position, turn)
        (time, turns_s), noise = speed_of(position)
        notes = ["The speed is the position's derivative."]
        if wraps:
            notes.append(f"The angle is counted on where it wraps by a whole turn: {wraps:,} in all.")
        if len(jumps_s):
            notes.append(f"A jump is taken for a counter's reset: {len(jumps_s):,} in all, from {jumps_s[0]:.6g} s on.")
        if noise and unit:
            notes.append(f"What lies within its noise of {noise / factor:.2g} {unit.symbol} is smoothed.")
        self._assumptions.append(Assumption("/load", "derivative", " ".join(notes)))
        fastest = abs(turns_s).argmax()
        if not (top := 60 * abs(turns_s[fastest])) <= MAX_SPEED_RPM:
            detail = f"At {time[fastest]:.6g} s the output turns at {top:.4g} r/min, beyond ±{MAX_SPEED_RPM:g}."
            raise InputError("", detail, column=column.label)
        return Channel(time, 60 * turns_s)

    def _fault(self, detail: str, column: TraceColumn, own: Indexes | slice, index: int | np.intp) -> InputError:
        return InputError("", detail, row=int(self._samples.rows[own][index]), column=column.label)
