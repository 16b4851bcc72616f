"""What a cycle of segments shows of a load that pulls by itself, as a weight does."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from axisfit.mechanics.cycle import Segment

LEAST_PULL_SHARE = 0.01
"""A pull below this share of the peak torque is taken for noise."""

LEAST_WORK_SHARE = 0.05
"""A stroke is driven by its load if it gives back more than this share of all the work that passes either way."""

LEAST_NET_SHARE = 1 / 3
"""A cycle only lowers if it ends lower by more than this share of its distance: it raises under half of the way."""


class _Stroke(Struct, gc=False):
    """A run in one `direction`. The sums are of r/min × s, and of that × the torque along the motion or its size."""

    direction: int
    start_rpm: float
    end_rpm: float = 0.0
    top_rpm: float = 0.0
    distance: float = 0.0
    work: float = 0.0
    work_either_way: float = 0.0

    @property
    def torque_nm(self) -> float:
        """The mean torque along the motion. The work that starts an inertia comes back as it stops, and cancels."""
        return self.work / self.distance

    @property
    def is_driven_by_its_load(self) -> bool:
        """A stroke that ends slower than it starts also gives back the energy of its motion, and so proves nothing."""
        slows_down = self.start_rpm**2 - self.end_rpm**2 > 0.01 * self.top_rpm**2
        return not slows_down and self.work < -LEAST_WORK_SHARE * self.work_either_way


class _Move(Struct):
    """The `segments` of a motion and of the rest after it. `stops_at` is where in the cycle the motion ends."""

    segments: list[Segment]
    stops_at: int


def pull_at_rest_nm(segments: Sequence[Segment]) -> float:
    """The most that the load seems to pull with the power off.

    A pull shows as a torque at rest, as a torque that holds back a steady speed, or as a stroke that gives back more
    work than it takes. Friction hides a part of it on the way down and adds as much on the way up, so a cycle with no
    rest takes the mean of the two.

    >>> def ramp(start, end, torque):
    ...     return Segment(duration_s=1, speed_rpm=start, end_speed_rpm=end, torque_nm=torque)
    >>> pull_at_rest_nm([ramp(0, 60, 13), ramp(60, 0, 9), ramp(0, -60, 7), ramp(-60, 0, 11)])
    10.0
    """
    pull_nm = peak_nm = 0.0
    has_rest = brakes = False
    for each in segments:
        speed_rpm, size_nm = each.speed_rpm, abs(each.torque_nm)
        if size_nm > peak_nm:
            peak_nm = size_nm
        if each.end_speed_rpm is None or each.end_speed_rpm == speed_rpm:
            has_rest = has_rest or not speed_rpm
            if size_nm > pull_nm and each.torque_nm * speed_rpm <= 0:
                pull_nm = size_nm
        elif each.torque_nm * speed_rpm < 0 or each.torque_nm * each.end_speed_rpm < 0:
            brakes = True
    strokes = _strokes(segments) if brakes or pull_nm else []
    for down in strokes:
        if down.is_driven_by_its_load and -down.torque_nm > LEAST_PULL_SHARE * peak_nm:
            pull_nm = max(pull_nm, -down.torque_nm)
    if pull_nm <= LEAST_PULL_SHARE * peak_nm:
        return 0.0
    if not has_rest and (downs := [each for each in strokes if each.is_driven_by_its_load]):
        down = min(downs, key=lambda each: each.torque_nm)
        if ups_nm := [each.torque_nm for each in strokes if each.direction != down.direction]:
            pull_nm = max(pull_nm, (min(ups_nm) - down.torque_nm) / 2)
    return pull_nm


def only_lowers(segments: Sequence[Segment]) -> bool:
    """Whether the cycle lets its load drive it one way, and does not take it back."""
    strokes = _strokes(segments)
    net = sum(each.direction * each.distance for each in strokes)
    if abs(net) <= LEAST_NET_SHARE * sum(each.distance for each in strokes):
        return False
    that_way = [each for each in strokes if each.direction * net > 0]
    return sum(each.work for each in that_way) < 0 and any(each.is_driven_by_its_load for each in that_way)


def run_backwards(segments: Sequence[Segment], factor: float) -> list[Segment]:
    """The cycle backwards in time, which raises what it lowered. Each torque in motion is `factor` times as large."""
    backwards = []
    for each in reversed(segments):
        end_rpm = each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
        if each.speed_rpm or end_rpm:
            start_rpm, torque_nm = 0.0 - end_rpm, each.torque_nm * factor
            each = replace(each, speed_rpm=start_rpm, end_speed_rpm=0.0 - each.speed_rpm, torque_nm=torque_nm)
        backwards.append(each)
    return backwards


def move_by_move(down: Sequence[Segment], up: Sequence[Segment]) -> list[Segment]:
    """A cycle in which each move of `down` is followed by its way back. `up` is `down` run backwards.

    So the round trip is the same however often the cycle is written out, and wherever it starts.
    """
    lowering = _moves(down)
    raising = _moves(up)
    if len(lowering) != len(raising):
        return [*down, *up]
    # Run backwards, the move that starts first is the one that stops last.
    raising.sort(key=lambda move: move.stops_at, reverse=True)
    return [each for there, back in zip(lowering, raising, strict=True) for each in there.segments + back.segments]


def _moves(segments: Sequence[Segment]) -> list[_Move]:
    """The cycle's moves, in the order in which they start. The last one may go on into the start of the cycle."""
    moving = [bool(each.speed_rpm or each.end_speed_rpm) for each in segments]
    first = next((index for index in range(len(moving)) if moving[index] and not moving[index - 1]), 0)
    moves: list[_Move] = []
    for index in (*range(first, len(moving)), *range(first)):
        if not moves or (moving[index] and not moving[index - 1]):
            moves.append(_Move([], index))
        moves[-1].segments.append(segments[index])
        if moving[index]:
            moves[-1].stops_at = index
    return moves


def _strokes(segments: Sequence[Segment]) -> list[_Stroke]:
    """The cycle's runs between its stops and reversals. The run that ends the cycle may go on into the first one."""
    strokes: list[_Stroke] = []
    running: _Stroke | None = None
    for each in segments:
        start, time_s = each.speed_rpm, each.duration_s
        end = start if each.end_speed_rpm is None else each.end_speed_rpm
        parts = [(start, end, time_s)]
        if start * end < 0:
            before_s = time_s * start / (start - end)
            parts = [(start, 0.0, before_s), (0.0, end, time_s - before_s)]
        for first_rpm, last_rpm, part_s in parts:
            distance = abs(first_rpm + last_rpm) / 2 * part_s
            if not distance:
                running = None
                continue
            direction = 1 if first_rpm + last_rpm > 0 else -1
            if running is None or running.direction != direction or not running.end_rpm:
                strokes.append(running := _Stroke(direction, first_rpm))
            running.end_rpm, running.top_rpm = last_rpm, max(running.top_rpm, abs(first_rpm), abs(last_rpm))
            running.distance += distance
            running.work += distance * direction * each.torque_nm
            running.work_either_way += distance * abs(each.torque_nm)
    if running is not None and len(strokes) > 1 and running.end_rpm * segments[0].speed_rpm > 0:
        first = strokes.pop(0)
        running.end_rpm, running.top_rpm = first.end_rpm, max(running.top_rpm, first.top_rpm)
        running.distance += first.distance
        running.work += first.work
        running.work_either_way += first.work_either_way
    return strokes
