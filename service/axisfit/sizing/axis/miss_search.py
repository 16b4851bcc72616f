"""The search for the nearest misses, where every train fails. It always looks closer at what may be the nearest."""

from collections.abc import Iterable, Iterator
from functools import partial

from axisfit.findings.check import FULL
from axisfit.sizing.axis.layouts import LayoutGroup, Layouts, TrainLayout
from axisfit.sizing.axis.pairing import JudgedTrain, Pairings, Returned
from axisfit.sizing.ranking import SearchNode, Shortfall, leaf, least_shortfall, nearest_misses
from axisfit.stopping import checkpoint
from axisfit.train.link import BestCase
from axisfit.train.motor_envelope import MotorEnvelope

_Node = SearchNode[JudgedTrain]

_ALL_POOLS, _WITH_ROTOR, _WITHOUT_ROTOR = slice(None), slice(-1), slice(-1, None)

_ANY_MISS: Shortfall = (False, 0.0, 1)


class MissSearch:
    """Misses that are equally near come in the order of their layouts, and then of their motors.

    `turn` is the rank of a layout, or of its outermost group, among those that the search was given.
    """

    def __init__(self, pairings: Pairings, returned: Returned) -> None:
        self._pairings, self._returned = pairings, returned

    def trains(self, layouts: Iterable[Layouts]) -> Iterator[JudgedTrain]:
        """The trains, the nearest to passing first. `layouts` may be gone through twice.

        A motor whose rotor is not known seems to give back the least energy. So against a request's own amplifier,
        those motors come after all others.
        """
        for pools in (_ALL_POOLS,) if self._pairings.rules.amplifier is None else (_WITH_ROTOR, _WITHOUT_ROTOR):
            nodes = (node for turn, each in enumerate(layouts) for node in self._nodes(each, pools, turn, _ANY_MISS))
            yield from filter(self._returned.take, nearest_misses(nodes))

    def _nodes(self, layouts: Layouts, pools: slice, turn: int, known: Shortfall) -> list[_Node]:
        """One for a group, or one for each pool of a layout's motors. No train of them is nearer than is `known`."""
        checkpoint()
        motors = list(filter(None, list(layouts.motors)[pools]))
        if isinstance(layouts, TrainLayout):
            return [self._node(layouts, each, turn, False, known) for each in motors]
        if not motors:
            return []
        least = max(known, min(self._least(layouts, each, True) for each in motors))
        return [SearchNode(least, (turn, layouts.place), partial(self._open, layouts, pools, turn, least))]

    def _open(self, group: LayoutGroup, pools: slice, turn: int, known: Shortfall) -> list[_Node]:
        return [node for member in group.members for node in self._nodes(member, pools, turn, known)]

    def _node(self, layout: TrainLayout, motors: MotorEnvelope, turn: int, thorough: bool, known: Shortfall) -> _Node:
        least = max(known, self._least(layout, motors, thorough))
        split = partial(self._split, layout, motors, turn, thorough, least)
        return SearchNode(least, (turn, layout.place, motors.place), split)

    def _least(self, layouts: Layouts, motors: MotorEnvelope, thorough: bool) -> Shortfall:
        cases = list(self._pairings.best_cases(layouts, motors, thorough))
        if not thorough and (floor := self._pairings.floor(layouts, motors)) > FULL:
            cases.append(BestCase(floor))
        return least_shortfall(cases)

    def _split(
        self, layout: TrainLayout, motors: MotorEnvelope, turn: int, thorough: bool, known: Shortfall
    ) -> list[_Node]:
        """A node's next step: a closer look at the same motors, then smaller groups of them, and at last one train."""
        if motors.motor is not None and layout.choice(motors.power_w) in self._returned.choices:
            return []
        if not thorough:
            return [self._node(layout, motors, turn, True, known)]
        if layout.in_full is not None:
            layout.complete()
            return [self._node(layout, motors, turn, True, known)]
        if motors.motor is not None:
            judged = self._pairings.judge(layout, motors.motor)
            return [leaf(judged, judged.train, (turn, layout.place, motors.place))]
        return [self._node(layout, each, turn, False, known) for each in motors.alike]
