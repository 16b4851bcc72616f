"""Finds the rows in which a channel has a value.

A channel may start late or run at a lower rate. Any other empty cell is refused, because it may hide a peak.
"""

import numpy as np

from axisfit.errors import InputError
from axisfit.files.traces.fast_reader import Samples
from axisfit.files.traces.layout import Signal, TraceLayout
from axisfit.signals.channel import Indexes, stretches

FEWEST_GAPS = 3
LEAST_SHARE = 0.1
"""A channel runs at another rate if it lacks this share of its rows, in FEWEST_GAPS places or more."""


def samples_with_a_value(signal: Signal, layout: TraceLayout, samples: Samples) -> Indexes | slice:
    """The samples in which a channel has a value."""
    present = ~np.isnan(samples.values[signal.values.place])
    if present.all():
        return slice(None)
    other = layout.torque if signal is layout.motion else layout.motion
    partnered = ~np.isnan(samples.values[other.values.place]) & (signal.time == other.time)
    timed = ~np.isnan(samples.values[signal.time.place]) if signal.time else np.True_
    # In a row with neither value, a column that is not read may have its sample.
    expected = np.flatnonzero(present | partnered | (timed & (layout.width == len(layout.columns))))
    first, last = stretches(~present[expected])
    inner = (first > 0) & (last < len(expected) - 1)
    lengths = (last - first + 1)[inner]

    def fault(start: int, end: int) -> InputError:
        row, last_row = samples.rows[expected[[start, end]]].tolist()
        detail = (
            "The cell holds no value." if start == end else f"The column holds no value from here to row {last_row}."
        )
        return InputError("", detail, row=row, column=signal.values.label)

    if len(lengths) >= FEWEST_GAPS and lengths.sum() >= LEAST_SHARE * (lengths.sum() + np.count_nonzero(present)):
        stray = lengths > max(10 * np.median(lengths) + 10, 0.02 * len(expected))
    else:
        stray = lengths > 0
    if stray.any():
        raise fault(first[inner][stray][0], last[inner][stray][0])
    # A last row that lacks a value which all the others have is where the file was cut off.
    if not len(lengths) and len(first) and first[-1] == len(expected) - 1 and partnered[expected[-1]]:
        raise fault(first[-1], first[-1])
    return np.flatnonzero(present)
