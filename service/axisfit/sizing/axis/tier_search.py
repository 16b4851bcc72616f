"""The search for the trains that pass, or that are unverified: one tier at a time, from the smallest train."""

from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import chain, groupby

from axisfit.sizing.axis.layouts import LayoutGroup, Layouts, TrainLayout, each_layout
from axisfit.sizing.axis.pairing import JudgedTrain, Pairings, Returned
from axisfit.sizing.axis.tiers import Tier
from axisfit.stopping import checkpoint
from axisfit.train.motor_envelope import MotorEnvelope

DIRECT_POWER_FACTOR = 2.0
"""A direct train comes before a geared one unless its motor has over this many times the power."""

TRAINS_IN_VAIN = 4
"""A close look at the motor's load costs a usual search more than it saves. It starts once so many trains were judged
and not returned."""

_Sized = tuple[TrainLayout, MotorEnvelope]
"""A layout, and its motors of one power."""


class TierSearch:
    """It narrows down in steps: groups of layouts, one layout, its motors of one power, and at last one motor."""

    def __init__(self, pairings: Pairings, returned: Returned, tier: Tier) -> None:
        self._pairings, self._returned, self._tier = pairings, returned, tier

    def trains(self, layouts: Iterable[Layouts]) -> Iterator[JudgedTrain]:
        """The tier's trains, in order. Each is judged only once it is wanted."""
        for group, members in groupby(each_layout(layouts, self._is_worth_opening), _weight_group):
            sizes = map(self._sizes, members)
            for layout, motors in chain.from_iterable(sizes) if group is None else merge(*sizes, key=_weight):
                yield from self._of_one_size(layout, motors)

    def _is_worth_opening(self, group: LayoutGroup) -> bool:
        pool = self._tier.motors(group.motors)
        return pool is not None and self._is_within_floor(group, pool) and self._may_reach(group, pool, True)

    def _sizes(self, layout: TrainLayout) -> Iterator[_Sized]:
        """The layout with each size of motor that it may do with."""
        pool = self._tier.motors(layout.motors)
        if pool is None or not self._may_reach(layout, pool, False) or not self._is_within_floor(layout, pool):
            return
        # Layouts with a weight are all started at once, so a close look at one waits until its first size is tried.
        has_close_look = layout.weight is None
        if has_close_look and not self._may_reach(layout, pool, True):
            return
        for size in pool.members:
            checkpoint()
            if layout.choice(size.power_w) not in self._returned.choices and self._is_within_floor(layout, size):
                yield layout, size
                if not has_close_look and not self._may_reach(layout, pool, True):
                    return
                has_close_look = True

    def _of_one_size(self, layout: TrainLayout, size: MotorEnvelope) -> Iterator[JudgedTrain]:
        choice, taken = layout.choice(size.power_w), self._returned.choices
        if choice in taken or not self._may_reach(layout, size, True):
            return
        layout.complete()
        for each in size.members:
            checkpoint()
            if each.motor is None or choice in taken or not self._is_within_floor(layout, each):
                continue
            if self._may_reach(layout, each, False) and self._may_reach(layout, each, True):
                judged = self._pairings.judge(layout, each.motor)
                if self._tier.holds(judged.train) and self._returned.take(judged):
                    yield judged

    def _is_within_floor(self, layouts: Layouts, motors: MotorEnvelope) -> bool:
        return self._pairings.floor(layouts, motors) <= self._tier.most_load

    def _may_reach(self, layouts: Layouts, motors: MotorEnvelope, thorough: bool) -> bool:
        pairings = self._pairings
        with_motor = thorough and pairings.judged_count - self._returned.count >= TRAINS_IN_VAIN
        return all(map(self._tier.may_hold, pairings.best_cases(layouts, motors, thorough, with_motor)))


def _weight_group(layout: TrainLayout) -> int | None:
    return None if layout.weight is None else layout.weight.group


def _weight(sized: _Sized) -> float:
    """A motor of unknown power counts as 1 W, so that the layouts' sizes still rank its trains."""
    layout, motors = sized
    return (layout.weight.size if layout.weight else 1.0) * (motors.power_w or 1.0)


def merged(direct: Iterator[JudgedTrain], geared: Iterator[JudgedTrain]) -> Iterator[JudgedTrain]:
    """Each in its own order. Of the next two, the direct one comes first unless its motor is much the larger."""
    waiting = next(direct, None)
    for train in geared:
        while waiting is not None and waiting.power_w <= DIRECT_POWER_FACTOR * train.power_w:
            yield waiting
            waiting = next(direct, None)
        yield train
    if waiting is not None:
        yield waiting
        yield from direct
