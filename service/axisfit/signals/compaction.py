"""Turns a recorded torque and a fitted speed into a few segments, in order, that load a drive as the samples do."""

import numpy as np

from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.signals.channel import (
    Channel,
    Floats,
    Indexes,
    find_cuts,
    mean_sizes,
    noise_level,
    running_sum,
    with_times,
)
from axisfit.signals.speed_profile import Profile, with_travel
from axisfit.signals.torque_levels import POWERS, Pieces, levels, ratio

STEP_SHARE = 3e-5
"""A change of torque starts a segment if that explains this share of one move's ∫T²·dt."""

ACCURACY = 0.005
"""How far a mean of the segments may lie above that of the samples."""

SHAKING = 1.002
"""A piece's torque shakes if its RMS is this many times its mean. The piece may then get a low and a high level."""

LONGEST_SHAKING_S = 1.0
"""A high level that lasts longer would heat a motor more than the shaking does."""

MOST_SHAKING_CUTS = 600
FEW_PIECES = 1500
MAX_PIECES = 8000


def compact(profile: Profile, torque: Channel) -> list[Segment] | None:
    """Segments with the samples' peaks, and with means that are no lower. It is None if that takes too many."""
    line = profile.line
    torque = with_times(torque, line.time_s)
    spans = np.diff(torque.time_s)
    impulse = running_sum(torque.values[:-1] * spans)
    edges = np.searchsorted(torque.time_s, np.concatenate([line.time_s, _reversals_s(line)]))
    edges = np.unique(np.minimum(edges, len(spans)))
    edges = np.union1d(edges, _steps(torque, spans, impulse, edges, profile.moves))
    edges = np.union1d(edges, _around_peaks(torque, edges, line))
    pieces = _sum_pieces(torque, spans, impulse, edges, profile)
    if cuts_s := _cuts_in_shaking(pieces):
        edges = np.union1d(edges, np.searchsorted(torque.time_s, cuts_s))
        pieces = _sum_pieces(torque, spans, impulse, edges, profile)

    line = _weighted_by_torque(line, pieces)
    edges_s, torques = levels(pieces, line)
    speeds = np.interp(edges_s, *line)
    durations = np.maximum(np.diff(edges_s), SHORTEST_S)
    weights = _weights(durations, mean_sizes(speeds[:-1], speeds[1:]))
    wanted = _means(pieces.sums, pieces.weights)
    peak = pieces.peaks.max()
    for _ in range(3):
        ratios = ratio(_means(weights * abs(torques) ** POWERS, weights), wanted, 1.0)
        if not 0 < ratios.min() < 1 - 1e-11:
            break
        torques = np.clip(np.where(weights[1] > 0, torques / ratios.min(), torques), -peak, peak)
    ratios = ratio(_means(weights * abs(torques) ** POWERS, weights), wanted, 1.0)
    if profile.travel.values[-1]:
        ratios = np.append(ratios, weights[2].sum() / profile.travel.values[-1])
    kept = ratios.min() > 1 - ACCURACY / 5 and ratios.max() < 1 + ACCURACY and len(torques) <= MAX_PIECES
    return _segments(durations, speeds, torques) if kept else None


def through_gearhead(torque: Channel, line: Channel, efficiency: float) -> Channel:
    """A motor's torque × ratio at the output: times η while the motor drives, and over η while it brakes."""
    if efficiency == 1:
        return torque
    time, values = torque
    power = values[:-1] * np.interp((time[:-1] + time[1:]) / 2, *line)
    factors = np.select([power > 0, power < 0], [efficiency, 1 / efficiency], 1.0)
    return Channel(time, values * np.append(factors, 1.0))


def _reversals_s(line: Channel) -> Floats:
    time, speeds = line
    at = np.flatnonzero(speeds[:-1] * speeds[1:] < 0)
    return time[at] + (time[at + 1] - time[at]) * speeds[at] / (speeds[at] - speeds[at + 1]) * (1 - 1e-9)


def _steps(torque: Channel, spans: Floats, impulse: Floats, edges: Indexes, moves: int) -> Indexes:
    """Where the torque changes by more than its noise: binary segmentation by least squares."""
    time, held = torque.time_s, torque.values[:-1]
    least = STEP_SHARE * np.einsum("i,i,i", held, held, spans) / max(moves, 1)
    least += 30 * noise_level(torque) ** 2 * spans.mean() + np.finfo(float).tiny ** 0.5

    def gain(starts: Indexes, ends: Indexes, candidates: Indexes, _: Indexes) -> Floats:
        whole, before = time[ends] - time[starts], time[candidates] - time[starts]
        off = impulse[candidates] - impulse[starts] - (impulse[ends] - impulse[starts]) / whole * before
        return np.asarray(off * off * whole / (before * (time[ends] - time[candidates]) * least))

    most = min(max(FEW_PIECES, 2 * len(edges)), MAX_PIECES // 2)
    return find_cuts(edges[:-1], edges[1:], gain, most - len(edges))


def _around_peaks(torque: Channel, edges: Indexes, line: Channel) -> Indexes:
    """Edges that give the peak samples segments of their own.

    A motor feels torque and acceleration together, so the peaks are sought for several mixes of the two.
    """
    held = torque.values[:-1]
    highs, lows = np.maximum.reduceat(held, edges[:-1]), np.minimum.reduceat(held, edges[:-1])
    slopes = np.diff(np.interp(torque.time_s[edges], *line)) / np.diff(torque.time_s[edges])
    pull = ratio(slopes, abs(slopes).max(), 0.0) * max(highs.max(), -lows.min())
    found = []
    for sign, extremes in ((1, highs), (-1, lows)):
        for piece in {int((sign * (extremes + mix * pull)).argmax()) for mix in (0, 0.1, 0.3, 1, 3)}:
            if highs[piece] > lows[piece]:
                sample = edges[piece] + (held[edges[piece] : edges[piece + 1]] == extremes[piece]).argmax()
                found += [sample, sample + 1]
    return np.array(found, np.intp)


def _cuts_in_shaking(pieces: Pieces) -> list[float]:
    """The times at which to cut long runs of a shaking torque, so that their heat stays spread over the time."""
    durations, running = pieces.weights[:2]
    shaking = (running > 0) & (np.sqrt(pieces.sums[0] / durations) > SHAKING * pieces.mean_sizes)
    longest_s = max(LONGEST_SHAKING_S, durations[shaking].sum() / MOST_SHAKING_CUTS)
    cuts_s: list[float] = []
    for at in np.flatnonzero(shaking & (durations > 2 * longest_s)):
        parts = int(durations[at] / longest_s)
        cuts_s += np.linspace(pieces.edges_s[at], pieces.edges_s[at + 1], parts + 1)[1:-1].tolist()
    return cuts_s


def _sum_pieces(torque: Channel, spans: Floats, impulse: Floats, edges: Indexes, profile: Profile) -> Pieces:
    time, starts = torque.time_s, edges[:-1]
    travel = profile.travel.values if time is profile.travel.time_s else np.interp(time, *profile.travel)
    size = np.abs(torque.values[:-1])
    term = size * spans
    sums = []
    for _ in range(3):
        sums.append(np.add.reduceat(term, starts))
        term *= size
    term = np.cbrt(size, out=term)
    for factor in (size, size, size, np.diff(travel)):
        term *= factor
    durations, speeds = np.diff(time[edges]), np.interp(time[edges], *profile.line)
    running = durations * ((speeds[:-1] != 0) | (speeds[1:] != 0))
    return Pieces(
        time[edges],
        np.array([durations, running, np.diff(travel[edges])]),
        np.array([sums[1], sums[2] * (running > 0), np.add.reduceat(term, starts)]),
        sums[0] / durations,
        np.where(np.diff(impulse[edges]) < 0, -1.0, 1.0),
        np.maximum.reduceat(size, starts),
    )


def _weighted_by_torque(line: Channel, pieces: Pieces) -> Channel:
    """The lines, with each knot scaled until they also travel as far as the samples do where the torque is high.

    A slow pressing stroke adds little to the travel, and may yet be most of the speed-weighted mean.
    """
    time, speeds = line
    travel, wear = pieces.weights[2], pieces.sums[2]
    if not wear.any():
        return line
    severity = ratio(wear / wear.sum(), travel / travel.sum(), 0.0)
    place = np.interp((pieces.edges_s[:-1] + pieces.edges_s[1:]) / 2, time, np.arange(len(time)))
    before = np.minimum(place.astype(np.intp), len(time) - 2)

    def at_knots(parts: Floats) -> Floats:
        parts, share = parts * (1 + severity), place - before
        return np.bincount(np.append(before, before + 1), np.append(parts * (1 - share), parts * share)).astype(float)

    fastest = abs(speeds) == abs(speeds).max()
    for _ in range(12):
        at_edges = np.interp(pieces.edges_s, time, speeds)
        reached = mean_sizes(at_edges[:-1], at_edges[1:]) * pieces.weights[0]
        if -0.001 <= np.sum(reached * severity) / (reached.sum() or 1) - 1 <= 0.003:
            break
        wanted = travel * max(reached.sum() / travel.sum(), 1)
        scaled = speeds * np.clip(ratio(at_knots(wanted), at_knots(reached), 1.0), 0.8, 1.25)
        speeds = with_travel(Channel(time, np.where(fastest, speeds, scaled)), travel.sum(), fastest).values
    return Channel(time, speeds)


def _weights(durations: Floats, speeds: Floats) -> Floats:
    return np.array([durations, durations * (speeds > 0), durations * speeds])


def _means(sums: Floats, weights: Floats) -> Floats:
    return ratio(sums.sum(axis=1), weights.sum(axis=1), 0.0) ** (1 / POWERS[:, 0])


def _segments(durations: Floats, speeds: Floats, torques: Floats) -> list[Segment]:
    """The segments, rounded to ten digits to remove the sums' rounding errors."""
    times, rpm, nm = (
        [float(f"{value:.10g}") + 0.0 for value in each.tolist()] for each in (durations, speeds, torques)
    )
    return [
        Segment(duration_s=time, speed_rpm=start, end_speed_rpm=None if end == start else end, torque_nm=torque)
        for time, start, end, torque in zip(times, rpm, rpm[1:], nm, strict=False)
    ]
