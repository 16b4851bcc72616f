"""The true torque and forces of a move, at enough instants to give their peaks and their means."""

from itertools import pairwise
from math import ceil, copysign, sqrt, tau

from msgspec import Struct

from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.mechanics.drive import Drive, Effort
from axisfit.mechanics.move import Phase
from axisfit.mechanics.stages import Reduction
from axisfit.stopping import checkpoint

CREST_MARGIN = 1.001
"""On a peak that lies between two instants, for what a parabola through them misses."""


class Instant(Struct, gc=False):
    """The state at a `share` of a phase's time, counted along the motion. Its weight in a mean is `time_s`.

    The torque is the driving shaft's. `crest_nm` and `radial_n` are raised to any peak next to this instant.
    """

    share: float
    time_s: float
    angle_rad: float
    speed_rad_s: float
    accel_rad_s2: float
    torque_nm: float
    crest_nm: float
    radial_n: float
    axial_n: float


class Traverse(Struct, frozen=True, gc=False):
    """One way of a move: the mechanism sets off from `start_rad` in the direction `sign`."""

    drive: Drive
    reduction: Reduction
    efficiency_on_inertia: bool
    start_rad: float
    sign: int

    def effort(self, angle: float, speed: float, accel: float) -> Effort:
        """The torque at the driving shaft and the forces on the mechanism's own. All is counted along the motion."""
        sign = self.sign
        place = self.start_rad + sign * angle
        effort = self.drive.effort(place, speed, sign * accel, sign)
        if self.efficiency_on_inertia:
            effort.torque_nm = self.reduction.torque_nm(sign * effort.torque_nm, accel)
        else:
            steady_nm = self.drive.effort(place, 0.0, 0.0, sign).torque_nm
            effort.torque_nm = self.reduction.catalog_torque_nm(sign * steady_nm, sign * effort.torque_nm, accel)
        return effort


def sample(
    traverse: Traverse,
    phase: Phase,
    cells: int,
    start: float = 0.0,
    end: float = 1.0,
    count: float = 1.0,
    shift_rad: float = 0.0,
) -> list[Instant]:
    """Instants at the ends and the middle of each cell between two shares of a phase, weighted by Simpson's rule.

    They stand for `count` such stretches, and the mechanism is `shift_rad` further on than the phase has it.
    """
    instants, last = [], 2 * cells
    sixth_s = (end - start) * phase.time_s * count / (6 * cells)
    for place in range(last + 1):
        if not place % 64:
            checkpoint()
        share = start + (end - start) * place / last
        angle, speed, accel = phase.at(share)
        effort = traverse.effort(angle + shift_rad, speed, accel)
        torque, radial, axial = effort.torque_nm, effort.radial_n, effort.axial_n
        time_s = sixth_s * (4 if place % 2 else 2 if 0 < place < last else 1)
        instants.append(Instant(share, time_s, angle + shift_rad, speed, accel, torque, torque, radial, axial))
    if traverse.drive.step_rad:
        for place, crest in _crests([abs(each.torque_nm) for each in instants]):
            instants[place].crest_nm = copysign(crest, instants[place].torque_nm)
    for place, crest in _crests([each.radial_n for each in instants]):
        instants[place].radial_n = crest
    return instants


def _crests(values: list[float]) -> list[tuple[int, float]]:
    """Each peak between evenly spaced values, by a parabola through three, with the places on both sides of it."""
    crests = []
    for place in range(1, len(values) - 1):
        before, middle, after = values[place - 1 : place + 2]
        bend = before - 2 * middle + after
        if bend < -1e-12 * middle and abs(before - after) < -2 * bend:
            top = (middle - (before - after) ** 2 / (8 * bend)) * CREST_MARGIN
            crests += [(place, top), (place + (1 if after > before else -1), top)]
    return sorted(crests)


def cells_needed(traverse: Traverse, phase: Phase, start: float = 0.0, end: float = 1.0) -> int:
    """How many cells keep each within the mechanism's step of angle."""
    fastest = max(phase.at(start)[1], phase.at(end)[1])
    return max(1, ceil(fastest * (end - start) * phase.time_s / traverse.drive.step_rad))


def turns_of(phase: Phase) -> float:
    return (phase.at(1.0)[0] - phase.start_rad) / tau


def sample_turns(traverse: Traverse, phase: Phase) -> list[Instant]:
    """Instants for a phase of any number of turns, at a cost that does not grow with them.

    At a steady speed one turn stands for all. On a ramp, what a turn adds to a mean changes smoothly from each to
    the next, so two turns stand for a group, placed by Gauss's rule for a sum. The first and the last are exact.
    """
    turns = turns_of(phase)
    whole = int(turns)

    def stretch(first: float, length: float, count: float) -> list[Instant]:
        start, end = _share_at(phase, first), _share_at(phase, first + length)
        cells = max(4, cells_needed(traverse, phase, start, end))
        return sample(traverse, phase, cells, start, end, count, -tau * (first % 1))

    instants = stretch(whole, turns - whole, 1) if turns > whole else []
    if not phase.peak_rad_s2:
        return instants + stretch(0, 1, whole)
    edges = {round((phase.at(place / phase.slices)[0] - phase.start_rad) / tau) for place in range(phase.slices)}
    edges |= {1, 4, 16} if phase.peak_rad_s2 > 0 else {1, whole - 4, whole - 16}
    for first, last in pairwise(sorted(edge for edge in edges | {whole - 1, whole} if 0 <= edge <= whole)):
        size, middle = last - first, (first + last - 1) / 2
        for place in {middle - sqrt((size * size - 1) / 12), middle + sqrt((size * size - 1) / 12)}:
            instants += stretch(place, 1, size / 2 if size > 1 else 1)
    return instants


def _share_at(phase: Phase, turns: float) -> float:
    """The share of a phase's time at which it has made so many turns."""
    if not phase.peak_rad_s2:
        return turns * tau / (phase.start_rpm * RAD_S_PER_RPM * phase.time_s)
    if turns <= 0 or turns >= turns_of(phase):
        return 1.0 if turns > 0 else 0.0
    low, high, wanted = 0.0, 1.0, phase.start_rad + turns * tau
    for _ in range(53):
        share = (low + high) / 2
        miss = phase.at(share)[0] - wanted
        if abs(miss) < 1e-4:
            break
        low, high = (low, share) if miss > 0 else (share, high)
    return share
