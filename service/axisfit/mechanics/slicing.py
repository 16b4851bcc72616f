"""One way of a move as a few segments that keep its peaks and its means, for any mechanism and any law.

A phase of constant torque is one segment. Any other is sampled and cut into slices, each at its own mean torque.
One factor then lifts the slices until no mean is understated, and each peak gets a very short segment of its own.
"""

from collections import defaultdict
from itertools import pairwise
from math import ceil, copysign, floor, sqrt

from msgspec import Struct
from msgspec.structs import replace

from axisfit.mechanics.cycle import RAD_S_PER_RPM, Segment
from axisfit.mechanics.drive import Effort, TurningDrive
from axisfit.mechanics.laws import STRAIGHT, even
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.mechanics.move import Move, Phase
from axisfit.mechanics.recurring import BRIEF_TURN_S, Recurring
from axisfit.mechanics.sampling import Instant, Traverse, cells_needed, sample, sample_turns, turns_of

MOST_EXCESS = 1.008
"""A move whose slices overstate a mean by more than this is cut again, twice as finely."""

MEAN_MARGIN = 1.001
"""A factor on the slices' torques, which covers what the sampling misses."""

SLICE_RANGE = 0.3
"""The range of torque within one slice, over the RMS torque of its phase or, if that is more, of its move."""

PEAK_SHARE = 1e-4
"""The share of a slice's time that a peak takes."""

ROTORS = (0.05, 0.15, 0.3, 0.6, 1.2, 2.5, 5.0, 12.0)
"""Where the torque and the acceleration peak apart, a motor's peak is kept for these shares of the load's inertia."""

TURNS_IN_ORDER = 3
"""A phase of more turns is sorted by torque, in place of time."""

_MEANS = ((2, 0), (3, 0), (3, 1), (10 / 3, 1))
"""Each mean that ratings are compared with, as the powers of torque and of speed in its sum over time."""


class ShaftLoads(Struct, gc=False):
    """Segments at the driving shaft, and the sizes of the forces on the mechanism's shaft in each.

    `thrust_cubes` is Σ F³·θ of the axial force, in N³·rad. `instants` counts those that were sampled.
    """

    segments: list[Segment]
    radial_n: list[float]
    axial_n: list[float]
    thrust_cubes: float = 0.0
    instants: int = 0
    sorted_by_torque: bool = False


class _Slice(Struct, gc=False):
    time_s: float
    start_rpm: float
    end_rpm: float
    torque_nm: float
    radial_n: float
    axial_n: float

    @property
    def accel_rad_s2(self) -> float:
        return (self.end_rpm - self.start_rpm) * RAD_S_PER_RPM / self.time_s


class _Cut(Struct, gc=False):
    """A phase with its sampled instants, and the slices that it is cut into.

    Its speed is drawn as `pieces` straight lines. An `exact` phase has one constant torque, and so one slice.
    """

    phase: Phase
    pieces: int
    instants: list[Instant]
    slices: list[_Slice]
    exact: bool = False
    sorted_by_torque: bool = False


def add_traverse(loads: ShaftLoads, traverse: Traverse, move: Move, phases: list[Phase]) -> None:
    """Add one way of a move, from rest to rest, to the loads."""
    to_rpm, sign = traverse.sign * traverse.reduction.ratio, traverse.sign
    if move.law is STRAIGHT and not traverse.drive.step_rad:
        for phase in phases:
            start, end, time_s = phase.start_rpm, phase.end_rpm, phase.time_s
            effort = traverse.effort(0.0, (start or end) * RAD_S_PER_RPM, phase.peak_rad_s2)
            _add(loads, Segment, time_s, start * to_rpm, end * to_rpm, sign * effort.torque_nm, effort)
            if axial := effort.axial_n:
                loads.thrust_cubes += axial * axial * axial * (start + end) * time_s * RAD_S_PER_RPM / 2
        return
    for cut in _cuts(loads, traverse, phases):
        steady_rpm = 0.0 if cut.phase.peak_rad_s2 else cut.phase.start_rpm
        kind = Recurring if cut.sorted_by_torque and steady_rpm * BRIEF_TURN_S >= 60 else Segment
        for each in cut.slices:
            _add(loads, kind, each.time_s, each.start_rpm * to_rpm, each.end_rpm * to_rpm, sign * each.torque_nm, each)
        loads.thrust_cubes += sum(each.axial_n**3 * abs(each.speed_rad_s) * each.time_s for each in cut.instants)
        loads.sorted_by_torque |= cut.sorted_by_torque


def add_rest(loads: ShaftLoads, traverse: Traverse, angle_rad: float, time_s: float, held_n: float) -> None:
    """Add a rest, in which the driving shaft holds all of the weight, and `held_n` against the way that it came."""
    drive = traverse.drive
    if held_n and not isinstance(drive, TurningDrive):
        effort = drive.pressing(held_n).effort(angle_rad, 0.0, 0.0, traverse.sign)
    else:
        effort = drive.effort(angle_rad, 0.0, 0.0, 0)
    _add(loads, Segment, time_s, 0.0, 0.0, effort.torque_nm / traverse.reduction.ratio, effort)


def peak_instant(traverse: Traverse, phases: list[Phase]) -> Instant:
    """The sampled instant with the largest torque."""
    instants = (each for phase in phases for each in _sampled(traverse, phase, 1).instants)
    return max(instants, key=lambda each: abs(each.torque_nm))


def _add(
    loads: ShaftLoads,
    kind: type[Segment],
    time_s: float,
    start_rpm: float,
    end_rpm: float,
    torque_nm: float,
    forces: Effort | _Slice,
) -> None:
    """Add a segment and its forces. Adding 0.0 turns −0.0, which JSON would show, into 0.0."""
    last_rpm = None if end_rpm == start_rpm else end_rpm + 0.0
    segment = kind(duration_s=time_s, speed_rpm=start_rpm + 0.0, end_speed_rpm=last_rpm, torque_nm=torque_nm + 0.0)
    loads.segments.append(segment)
    loads.radial_n.append(forces.radial_n)
    loads.axial_n.append(forces.axial_n)


def _cuts(loads: ShaftLoads, traverse: Traverse, phases: list[Phase]) -> list[_Cut]:
    cuts = [_sampled(traverse, phase, 1) for phase in phases]
    loads.instants += sum(len(cut.instants) for cut in cuts)
    move_nm = _rms_nm([each for cut in cuts for each in cut.instants])
    for fineness in (1, 2, 4):
        if fineness > 1:
            cuts = [cut if cut.sorted_by_torque else _sampled(traverse, cut.phase, fineness) for cut in cuts]
        for cut in cuts:
            if not cut.exact:
                cut.slices = _slices(cut, SLICE_RANGE / fineness * max(move_nm, _rms_nm(cut.instants)))
        if _keep_means(cuts) <= MOST_EXCESS:
            break
    ends_rad = sorted((traverse.start_rad, traverse.start_rad + traverse.sign * phases[-1].at(1.0)[0]))
    matched = traverse.reduction.inertia_kgm2(traverse.drive.largest_inertia_kgm2(*ends_rad)) * traverse.reduction.ratio
    _keep_peaks(cuts, [share * matched for share in ROTORS] if traverse.drive.step_rad else [])
    return cuts


def _sampled(traverse: Traverse, phase: Phase, fineness: int) -> _Cut:
    """A phase with its instants. It has no slices yet, unless its torque is constant."""
    pieces = phase.slices * fineness
    if traverse.drive.step_rad:
        if turns_of(phase) > TURNS_IN_ORDER:
            return _Cut(phase, phase.slices, sample_turns(traverse, phase), [], sorted_by_torque=True)
        cells = ceil(max(8, cells_needed(traverse, phase)) / phase.slices)
        return _Cut(phase, pieces, sample(traverse, phase, cells * pieces), [])
    if phase.shape is not even:
        return _Cut(phase, pieces, sample(traverse, phase, pieces), [])
    start, end = phase.start_rpm, phase.end_rpm
    effort = traverse.effort(0.0, max(start, end) * RAD_S_PER_RPM, phase.peak_rad_s2)
    torque, radial, axial = effort.torque_nm, effort.radial_n, effort.axial_n
    instant = Instant(0.5, phase.time_s, *phase.at(0.5), torque, torque, radial, axial)
    return _Cut(phase, 1, [instant], [_Slice(phase.time_s, start, end, torque, radial, axial)], exact=True)


def _slices(cut: _Cut, widest_nm: float) -> list[_Slice]:
    """Each straight piece of the speed, cut further where its torque has a wider range than `widest_nm`."""
    phase, instants, pieces = cut.phase, cut.instants, cut.pieces
    if cut.sorted_by_torque:
        groups = _by_torque(instants, pieces, widest_nm)
    else:
        each = (len(instants) - 1) // pieces
        groups = [_by_time(instants[each * at : each * (at + 1) + 1], widest_nm) for at in range(pieces)]
    slices: list[_Slice] = []
    for (start, end), group in zip(pairwise(phase.speeds_rpm(pieces)), groups, strict=True):
        _spread(slices, group, phase.time_s / pieces, start, end)
    if len(slices) > 1 and slices[-1].time_s < SHORTEST_S:
        _join(slices, slices.pop())
    return slices


def _rms_nm(instants: list[Instant]) -> float:
    return sqrt(sum([each.time_s * each.torque_nm**2 for each in instants]) / sum([each.time_s for each in instants]))


def _slice(instants: list[Instant], weights: list[float]) -> _Slice:
    """A slice at the cubic mean of these instants. Its time is their weight, and it has no speeds yet."""
    cubes = signed = radial = axial = 0.0
    for each, weight in zip(instants, weights, strict=True):
        torque = each.torque_nm
        cubes += weight * abs(torque) * torque * torque
        signed += weight * torque
        if each.radial_n > radial:
            radial = each.radial_n
        if each.axial_n > axial:
            axial = each.axial_n
    total = sum(weights)
    return _Slice(total, 0.0, 0.0, copysign((cubes / total) ** (1 / 3), signed), radial, axial)


def _by_time(instants: list[Instant], widest_nm: float) -> list[_Slice]:
    """Cells in their order, joined while their torques stay within a range."""
    if len(instants) == 3:
        return [_slice(instants, [1.0, 4.0, 1.0])]
    edges = [0]
    for end in range(4, len(instants), 2):
        torques = [each.torque_nm for each in instants[edges[-1] : end + 1]]
        if max(torques) - min(torques) > widest_nm:
            edges.append(end - 2)
    return [
        _slice(instants[start : end + 1], [1.0, *[4.0, 2.0] * ((end - start) // 2 - 1), 4.0, 1.0])
        for start, end in pairwise([*edges, len(instants) - 1])
    ]


def _by_torque(instants: list[Instant], count: int, widest_nm: float) -> list[list[_Slice]]:
    """For each of `count` equal times, its instants by torque. The largest go in the middle, to favour no speed."""
    bands: list[dict[int, list[Instant]]] = [defaultdict(list) for _ in range(count)]
    for each in instants:
        if each.time_s > 0:
            bands[min(int(each.share * count), count - 1)][floor(each.torque_nm / (widest_nm or 1.0))].append(each)
    groups = []
    for band in bands:
        slices = [_slice(alike, [each.time_s for each in alike]) for alike in band.values() or [instants]]
        early: list[_Slice] = []
        late: list[_Slice] = []
        lead_s = 0.0
        for piece in sorted(slices, key=lambda piece: abs(piece.torque_nm)):
            (late if lead_s > 0 else early).append(piece)
            lead_s += -piece.time_s if lead_s > 0 else piece.time_s
        groups.append(early + late[::-1])
    return groups


def _spread(slices: list[_Slice], group: list[_Slice], time_s: float, start_rpm: float, end_rpm: float) -> None:
    """Share a straight piece of speed among a group by their weights, and add them to `slices`."""
    total, reached, speed = sum(each.time_s for each in group), 0.0, start_rpm
    for each in group:
        reached += each.time_s
        each.time_s *= time_s / total
        each.start_rpm = speed
        each.end_rpm = speed = end_rpm if each is group[-1] else start_rpm + (end_rpm - start_rpm) * reached / total
        if slices and slices[-1].time_s < SHORTEST_S:
            _join(slices, each)
        else:
            slices.append(each)


def _join(slices: list[_Slice], later: _Slice) -> None:
    """Make one slice of the last and a later one, where either is too short to be a segment."""
    last = slices[-1]
    time_s = last.time_s + later.time_s
    cubes = (last.time_s * abs(last.torque_nm) ** 3 + later.time_s * abs(later.torque_nm) ** 3) / time_s
    torque = copysign(cubes ** (1 / 3), last.time_s * last.torque_nm + later.time_s * later.torque_nm)
    radial, axial = max(last.radial_n, later.radial_n), max(last.axial_n, later.axial_n)
    slices[-1] = _Slice(time_s, last.start_rpm, later.end_rpm, torque, radial, axial)


def _keep_means(cuts: list[_Cut]) -> float:
    """Lift the sampled phases' torques until no mean is understated. Gives the most by which one is then too high."""
    sampled = [cut for cut in cuts if not cut.exact]
    true = _sums([(each.time_s, each.speed_rad_s, each.torque_nm) for cut in sampled for each in cut.instants])
    slices = [each for cut in sampled for each in cut.slices]
    ours = _sums([(s.time_s, (s.start_rpm + s.end_rpm) * RAD_S_PER_RPM / 2, s.torque_nm) for s in slices])
    if not all(true) or not all(ours):
        return 1.0
    needs = [(wanted / found) ** (1 / power) for wanted, found, (power, _) in zip(true, ours, _MEANS, strict=True)]
    lift: float = max(needs) * MEAN_MARGIN
    peak = max(abs(each.crest_nm) for cut in cuts for each in cut.instants)
    for each in slices:
        each.torque_nm = max(-peak, min(peak, each.torque_nm * lift))
    return lift / float(min(needs))


def _sums(stretches: list[tuple[float, float, float]]) -> list[float]:
    """The sums behind `_MEANS`, from the time, speed and torque of each stretch."""
    squares = cubes = turning_cubes = fatigue = 0.0
    for time_s, speed, torque in stretches:
        size = abs(torque)
        squares += time_s * size * size
        cubes += (cube := time_s * size * size * size)
        turning_cubes += cube * abs(speed)
        fatigue += cube * abs(speed) * size ** (1 / 3)
    return [squares, cubes, turning_cubes, fatigue]


def _keep_peaks(cuts: list[_Cut], rotors: list[float]) -> None:
    """Give a short slice to each peak that the slices miss.

    The peaks are the highest and the lowest of the torque, of the acceleration, and of the torque that a motor needs
    with each of these `rotors`, which are inertias in N·m·s²/rad.
    """
    sampled = [(each, cut) for cut in cuts if not cut.exact for each in cut.instants]
    for of_torque, of_accel in ((1.0, 0.0), (0.0, 1.0), *((1.0, rotor) for rotor in rotors)):
        true = [of_torque * each.crest_nm + of_accel * each.accel_rad_s2 for each, _ in sampled]
        ours = [of_torque * each.torque_nm + of_accel * each.accel_rad_s2 for cut in cuts for each in cut.slices]
        highest, lowest = max(true), min(true)
        if highest > max(ours) + 1e-9 * abs(highest):
            _carve(*sampled[true.index(highest)])
        if lowest < min(ours) - 1e-9 * abs(lowest):
            _carve(*sampled[true.index(lowest)])


def _carve(peak: Instant, cut: _Cut) -> None:
    """Cut a very short slice for a peak out of the slice in which it comes.

    If the peak lies at one end of that slice, it is cut from that end. Otherwise it is cut from the faster end.
    """
    slices, wanted_s, start_s, found = cut.slices, peak.share * cut.phase.time_s, 0.0, None
    for place, each in enumerate(slices):
        if each.time_s >= 3 * SHORTEST_S and (found is None or start_s <= wanted_s):
            found = place, (wanted_s - start_s) / each.time_s
        start_s += each.time_s
    if found is None:
        slices[0].torque_nm = max(slices[0].torque_nm, peak.crest_nm, key=abs)
        return
    place, within = found
    rest = slices[place]
    time_s = max(SHORTEST_S, PEAK_SHARE * rest.time_s)
    # Never quite flat, or a peak at the start of a move would be a rest.
    gain_rpm = max(peak.accel_rad_s2 * (1 + 1e-8), rest.accel_rad_s2 / 1000, key=abs) * time_s / RAD_S_PER_RPM
    gain_rpm = min(gain_rpm, (rest.end_rpm - rest.start_rpm) * 0.99, key=abs)
    short = replace(rest, time_s=time_s, torque_nm=peak.crest_nm, radial_n=max(rest.radial_n, peak.radial_n))
    rest.time_s -= time_s
    if within > 0.99 or (within > 0.01 and gain_rpm > 0):
        rest.end_rpm = short.start_rpm = short.end_rpm - gain_rpm
        slices.insert(place + 1, short)
    else:
        rest.start_rpm = short.end_rpm = short.start_rpm + gain_rpm
        slices.insert(place, short)
