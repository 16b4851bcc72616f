"""One or two constant torques that stand for the samples of a piece of a trace."""

from typing import NamedTuple

import numpy as np

from axisfit.signals.channel import Channel, Floats

POWERS = np.array([[2], [3], [10 / 3]])
"""Of the RMS over all time, the cubic mean over the running time, and the speed-weighted mean."""

EXCESS = 0.0025
"""How far a mean may come out high before pieces of unsteady torque get two levels."""


class Pieces(NamedTuple):
    """Sums over the samples of each piece. `weights` and `sums` have a row for each of POWERS."""

    edges_s: Floats
    weights: Floats
    sums: Floats
    mean_sizes: Floats
    signs: Floats
    peaks: Floats


class _Split(NamedTuple):
    """Two levels, the shares of a piece before and at the high one, and the speed-weighted mean of T^(10/3)."""

    low: Floats
    high: Floats
    lead: Floats
    share: Floats
    wear: Floats


def ratio(top: Floats, bottom: Floats, otherwise: float) -> Floats:
    return np.asarray(np.divide(top, bottom, out=np.full(top.shape, otherwise), where=bottom != 0))


def levels(pieces: Pieces, line: Channel) -> tuple[Floats, Floats]:
    """The segments' edges and torques.

    A piece takes the highest of its three means. Where those lie far apart it takes two levels instead.
    """
    means = ratio(pieces.sums, pieces.weights, 0.0) ** (1 / POWERS)
    level = np.minimum(means.max(axis=0), pieces.peaks)
    excess = ratio(pieces.weights * level**POWERS - pieces.sums, POWERS * pieces.sums.sum(axis=1, keepdims=True), 0.0)
    order = np.argsort(-excess.max(axis=0), kind="stable")
    remaining = np.cumsum(excess[:, order[::-1]], axis=1).max(axis=0)
    chosen = order[: np.count_nonzero(remaining > EXCESS)]
    chosen = chosen[(means[0, chosen] > pieces.mean_sizes[chosen] * (1 + 1e-7)) & (pieces.weights[1, chosen] > 0)]

    # Three parts for each piece: low, high, low. A piece with one level has only the last.
    shares, torques = np.zeros((len(level), 3)), np.repeat(level[:, None], 3, axis=1)
    if len(chosen):
        speeds, peaks = abs(np.interp(pieces.edges_s, *line)), pieces.peaks[chosen]
        split = _fitted_split(pieces.mean_sizes[chosen], means[:, chosen], peaks, speeds[chosen], speeds[chosen + 1])
        shares[chosen, 1], shares[chosen, 2] = split.lead, split.lead + split.share
        torques[chosen] = np.minimum(np.column_stack([split.low, split.high, split.low]), peaks[:, None])
    used = np.diff(shares, append=1, axis=1) > 1e-9
    starts_s = pieces.edges_s[:-1, None] + shares * pieces.weights[0, :, None]
    return np.append(starts_s[used], pieces.edges_s[-1]), (torques * pieces.signs[:, None])[used]


def _fitted_split(mean: Floats, means: Floats, peaks: Floats, start_rpm: Floats, end_rpm: Floats) -> _Split:
    """The two levels that also keep the speed-weighted mean.

    No rating uses the plain mean of |T|, so it is raised by bisection, which moves the levels apart, until they do.
    """
    step = means[0] - mean
    for _ in range(8):
        step = step / 2
        trial = _split(mean + step, means, start_rpm, end_rpm)
        mean = mean + step * ((trial.wear < means[2] ** (10 / 3) * (1 - 1e-9)) & (trial.high <= peaks))
    return _split(mean, means, start_rpm, end_rpm)


def _split(mean: Floats, means: Floats, start_rpm: Floats, end_rpm: Floats) -> _Split:
    """The two-point Gauss rule for |T|, which keeps its first three moments and stays within its range.

    On a ramp, the high level lies at the speed that keeps the speed-weighted mean.
    """
    variance = means[0] ** 2 - mean**2
    lean = ratio(means[1] ** 3 - 3 * mean * variance - mean**3, 2 * variance, 0.0)
    spread = np.sqrt(variance + lean**2)
    low, high = np.maximum(mean + lean - spread, 0), mean + lean + spread
    share = np.clip(ratio(mean - low, high - low, 1.0), 0, 1)
    least, gap = low ** (10 / 3), high ** (10 / 3) - low ** (10 / 3)
    speed, change = (start_rpm + end_rpm) / 2, end_rpm - start_rpm
    high_rpm = speed * ratio(means[2] ** (10 / 3) - least, gap * share, 1.0)
    centre = ratio(high_rpm - start_rpm, np.where(abs(change) > 0.005 * speed, change, 0), 0.0)
    lead = np.clip(centre - share / 2, 0, 1 - share)
    return _Split(
        low, high, lead, share, least + gap * share * ratio(start_rpm + change * (lead + share / 2), speed, 1.0)
    )
