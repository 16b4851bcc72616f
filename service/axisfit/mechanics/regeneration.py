"""The energy that a motor takes back from its load. Losses earn no credit."""

from collections.abc import Sequence
from typing import NamedTuple

from axisfit.mechanics.cycle import RAD_S_PER_RPM, Segment

Flow = tuple[float, float]
"""A time in s, and the energy in J that comes back in it. It is negative while the motor drives, and −inf in a rest."""

REST = float("-inf")


class Regeneration(NamedTuple):
    energy_j: float
    peak_power_w: float
    flows: list[Flow]


def regeneration(segments: Sequence[Segment], ratio: float, inertia_kgm2: float) -> Regeneration:
    """One cycle's integral of the negative power (T / i + J·α)·ω, with `inertia_kgm2` at the motor.

    Delta prints 1.37 J for this rotor's stop:

    >>> stop = Segment(duration_s=0.1, speed_rpm=3000, end_speed_rpm=0, torque_nm=0)
    >>> round(regeneration([stop], 1, 0.277e-4).energy_j, 2)
    1.37
    """
    scale = ratio * RAD_S_PER_RPM
    energy = peak = 0.0
    flows = []
    for segment in segments:
        time, start = segment.duration_s, segment.speed_rpm * scale
        end = start if segment.end_speed_rpm is None else segment.end_speed_rpm * scale
        if not (start or end):
            flows.append((time, REST))
            continue
        torque = segment.torque_nm / ratio + inertia_kgm2 * (end - start) / time
        first, last = -torque * start, -torque * end
        if first * last < 0:
            before = time * first / (first - last)
            flows += ((before, first * before / 2), (time - before, last * (time - before) / 2))
            energy += max(flows[-1][1], flows[-2][1])
        else:
            flows.append((time, back := (first + last) * time / 2))
            if back <= 0:
                continue
            energy += back
        peak = max(peak, first, last)
    return Regeneration(energy, peak, flows)


def largest_stop_j(flows: Sequence[Flow]) -> float:
    """The most that a capacitor must hold. A rest empties it, and so does the energy that the motor draws."""
    held = most = 0.0
    for _, energy in (*flows, *flows):
        held += energy
        if held < 0:
            held = 0.0
        elif held > most:
            most = held
    return most


def overflow(flows: Sequence[Flow], capacitor_j: float) -> list[Flow]:
    """What a full capacitor passes on to a resistor, once the cycle repeats."""
    net_j = sum(energy for _, energy in flows)
    held, passed = capacitor_j if net_j > 0 else 0.0, []
    for time, energy in (*flows, *flows):
        held, over = held + energy, 0.0
        if held > capacitor_j:
            held, over = capacitor_j, held - capacitor_j
        elif held < 0:
            held = 0.0
        passed.append((time, over))
    return passed[len(flows) :]
