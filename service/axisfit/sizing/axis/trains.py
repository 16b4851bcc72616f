"""The one search over drive trains: each layout of parts, with each motor that fits it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import merge
from itertools import chain, groupby, islice, tee
from operator import attrgetter
from typing import NamedTuple

from msgspec import Struct

from axisfit.findings.check import FULL, Need, Verdict
from axisfit.findings.check_ids import load_utilization
from axisfit.sizing.axis.drive_train import as_drive_train
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.ranking import Place, SearchNode, leaf, nearest_misses
from axisfit.stopping import checkpoint
from axisfit.train.chain import Train, judge_chain
from axisfit.train.drive_bounds import DriveBounds
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import VERDICT_ONLY, WITH_RANGES, BestCase, Detail, Element, Shaft
from axisfit.train.motor import drive_elements
from axisfit.train.motor_envelope import Demand, MotorEnvelope, Pool

DIRECT_POWER_FACTOR = 2.0
"""A direct train comes before a geared one unless its motor has over this many times the power."""


class Tier(NamedTuple):
    """The trains with one verdict and with `motors` of one group, whose load utilization is at most `most_load`."""

    verdict: Verdict
    motors: Callable[[Pool], MotorEnvelope | None]
    most_load: float = FULL

    def holds(self, train: Train) -> bool:
        return train.verdict == self.verdict and (
            self.most_load == FULL or load_utilization(train.checks) <= self.most_load
        )


_PASSING = tuple(Tier("pass", attrgetter(group)) for group in Pool._fields if group != "without_rotor")
_TIERS = (*_PASSING, *(Tier("unverified", attrgetter(group)) for group in Pool._fields))
"""In the order of the answer. Without the rotor's inertia hardly a check can be made, so those trains come last."""


class Ranking(NamedTuple):
    """How a request wants its trains ranked."""

    distinct: bool = False
    max_utilization: float | None = None

    def tiers(self) -> Sequence[Tier]:
        """With `max_utilization`, the passes that keep within it come before all others."""
        if self.max_utilization is None or self.max_utilization >= 1:
            return _TIERS
        return (*(tier._replace(most_load=self.max_utilization * FULL) for tier in _PASSING), *_TIERS)


class Weight(NamedTuple):
    """Ranks a layout's trains among those of the other layouts of its `group`, by `size` × the motor's power."""

    group: int
    size: float


class TrainLayout(Struct, gc=False):
    """The parts between the load and the motor, and the motors that fit them.

    With `distinct`, only one train is returned for each `frame`, and for each motor power if it goes `by_power`.
    `remedy` gives the same layout with a switch of the request set that may settle an unverified train. A layout with
    no `weight` has all of its trains before those of the next. The search fills in `least_demand`, and `motor_shaft`
    once it has judged a train. `load_shaft` has the cycle that the motor drives, if that is known beforehand.

    A layout that is costly to make may start with only the `elements` that bound it. `all_elements` makes them all.
    """

    elements: Sequence[Element]
    motors: Pool
    frame: str
    remedy: Callable[[DriveMotor], "Remedy | None"] | None = None
    least_demand: Demand | None = None
    weight: Weight | None = None
    by_power: bool = True
    load_shaft: Shaft | None = None
    motor_shaft: Shaft | None = None
    all_elements: Callable[[], Sequence[Element]] | None = None

    def complete(self) -> Sequence[Element]:
        """All of its elements."""
        if self.all_elements is not None:
            self.elements, self.all_elements = self.all_elements(), None
        return self.elements

    def choice(self, power_w: float) -> tuple[str, float]:
        """What two trains share if they are no real alternatives."""
        return self.frame, power_w if self.by_power else 0.0


class Remedy(NamedTuple):
    """A `layout` in which the element at `place` is another one, and the `need` that names the switch for it."""

    layout: TrainLayout
    place: int
    need: Need


TrainLayouts = Callable[[bool], Iterable[TrainLayout]]
"""Gives the layouts, smallest first. With true it gives every one, and with false at least those that may not fail."""


_Pairing = tuple[TrainLayout, MotorEnvelope]
"""A layout, and its motors of one power."""


class JudgedTrain(Struct, frozen=True, gc=False):
    """One layout with one motor, judged as far as its verdict."""

    layout: TrainLayout
    motor: DriveMotor
    train: Train

    @property
    def power_w(self) -> float:
        return self.motor.rated_power_w or 0.0


class TrainSearch:
    """The search for one request. The load turns `shaft`, and asks at least `demand` of it.

    Every chain ends in the motor and what feeds it. The elements' best cases let the search skip most trains, and
    change no answer.
    """

    def __init__(self, shaft: Shaft, demand: Demand, rules: MotorRules, ranking: Ranking) -> None:
        self._shaft, self._demand, self._rules, self._ranking = shaft, demand, rules, ranking
        self._drive = drive_elements(rules)
        self._drive_bounds = DriveBounds(rules)
        self._judged: dict[tuple[int, int], JudgedTrain] = {}
        self._taken: set[tuple[str, float]] = set()
        self._returned: set[int] = set()

    def best(
        self, layouts: TrainLayouts, direct: Iterable[TrainLayout], limit: int, detail: Detail
    ) -> list[DriveTrain]:
        """By verdict, then the smallest layout and, for each, the smallest motor. The `direct` ones are merged in.

        `direct` is gone through several times, and must give the same layouts each time.
        """
        tiers = self._ranking.tiers()
        by_tier = tee(layouts(False), len(tiers))
        offered = (
            _merged(self._in_tier(direct, tier), self._in_tier(each, tier))
            for each, tier in zip(by_tier, tiers, strict=True)
        )
        trains = list(islice(chain.from_iterable(offered), limit))
        if not trains:
            trains = list(islice(filter(self._take, self._misses(direct, layouts)), limit))
        return [self.finished(train, detail) for train in trains]

    def first_pass(self, layouts: Iterable[TrainLayout]) -> DriveMotor | None:
        """The motor of the first train that passes, if any does."""
        return next((each.motor for tier in _PASSING for each in self._in_tier(layouts, tier)), None)

    def judge(self, layout: TrainLayout, motor: DriveMotor) -> JudgedTrain:
        """Each pair is judged once in a request."""
        key = id(layout), id(motor)
        if (judged := self._judged.get(key)) is None:
            judged = self._judged[key] = JudgedTrain(layout, motor, self._chain(layout, motor, VERDICT_ONLY))
            layout.motor_shaft = judged.train.links[-1].shaft
        return judged

    def finished(self, judged: JudgedTrain, detail: Detail) -> DriveTrain:
        """The train for the answer, with what only a returned train needs: its working, and the ranges of its needs."""
        layout, motor, train = judged.layout, judged.motor, judged.train
        if detail.working or (detail.ranges and any(check.status == "unknown" for check in train.checks)):
            train = self._chain(layout, motor, detail)
        answer = as_drive_train(train, motor)
        if answer.needs and detail.ranges and layout.remedy and (remedy := layout.remedy(motor)) is not None:
            other = self._chain(remedy.layout, motor, WITH_RANGES)
            if other.verdict == "fail":
                answer.needs.append(
                    Need(remedy.need.pointer, note=f"With it, this train fails {other.limiting_check}.")
                )
            elif any(check.status == "unknown" for check in train.links[remedy.place].checks):
                answer.needs = [remedy.need, *(other.needs or ())]
        return answer

    def _chain(self, layout: TrainLayout, motor: DriveMotor, detail: Detail) -> Train:
        return judge_chain(self._shaft, (*layout.complete(), *self._drive), motor, detail)

    def _take(self, train: JudgedTrain) -> bool:
        """Whether to return the train: it is new and, with `distinct`, a new choice too, which it then uses up."""
        if id(train) in self._returned:
            return False
        self._returned.add(id(train))
        if self._ranking.distinct:
            if (choice := train.layout.choice(train.power_w)) in self._taken:
                return False
            self._taken.add(choice)
        return True

    def _in_tier(self, layouts: Iterable[TrainLayout], tier: Tier) -> Iterator[JudgedTrain]:
        """The trains of one tier, in order. Each pool of motors is narrowed by power first, and then motor by motor."""
        must_pass, most_load, taken = tier.verdict == "pass", tier.most_load, self._taken

        def may_reach_tier(layout: TrainLayout, motors: MotorEnvelope, thorough: bool) -> bool:
            for best in self._best_cases(layout, motors, thorough):
                if best.utilization > FULL or best.fails or best.load_utilization > most_load:
                    return False
                if must_pass and not best.may_pass:
                    return False
            return True

        def sizes(layout: TrainLayout) -> Iterator[_Pairing]:
            """The layout with each size of motor that it may do with. It is judged only once the first is wanted."""
            pool = tier.motors(layout.motors)
            if pool is None or not may_reach_tier(layout, pool, False) or self._floor(layout, pool) > most_load:
                return
            if layout.weight is None and not may_reach_tier(layout, pool, True):
                return
            for size in pool.members:
                checkpoint()
                if layout.choice(size.power_w) not in taken and self._floor(layout, size) <= most_load:
                    yield layout, size
                    if layout.weight is not None and not may_reach_tier(layout, pool, False):
                        return

        for group, members in groupby(layouts, _group):
            pairings = map(sizes, members)
            for layout, size in chain.from_iterable(pairings) if group is None else merge(*pairings, key=_cost):
                choice = layout.choice(size.power_w)
                if choice in taken or not may_reach_tier(layout, size, True):
                    continue
                layout.complete()
                for each in size.members:
                    if each.motor is None or choice in taken or self._floor(layout, each) > most_load:
                        continue
                    if may_reach_tier(layout, each, False) and may_reach_tier(layout, each, True):
                        judged = self.judge(layout, each.motor)
                        if tier.holds(judged.train) and self._take(judged):
                            yield judged

    def _best_cases(self, layout: TrainLayout, motors: MotorEnvelope, thorough: bool) -> Iterator[BestCase]:
        """The best case of each part of the train, with any of these motors.

        A cycle that an element makes, as an actuator does, is known only once one train of the layout is judged.
        """
        if self._rules.ambient_c is not None:  # Nothing else sets the drive's own best case.
            for element in self._drive:
                yield element.best_case(motors, thorough)
        shaft = layout.motor_shaft or layout.load_shaft
        if shaft is not None and self._drive_bounds.apply_to(shaft) and shaft.cycle.max_speed_rpm:
            demand = self._least_demand(layout)
            ratio = shaft.ratio if layout.motor_shaft else demand.speed_rpm / shaft.cycle.max_speed_rpm
            yield self._drive_bounds.best_case(shaft, ratio, demand, motors, thorough)
        for element in layout.elements:
            yield element.best_case(motors, thorough)

    def _floor(self, layout: TrainLayout, motors: MotorEnvelope) -> float:
        """The least that the motor's highest utilization can be, in this layout and with any of these motors."""
        return motors.utilization(layout.least_demand or self._least_demand(layout), self._rules.max_inertia_ratio)

    def _least_demand(self, layout: TrainLayout) -> Demand:
        if layout.least_demand is None:
            layout.least_demand = self._demand
            for element in layout.elements:
                layout.least_demand = element.least_demand(layout.least_demand)
        return layout.least_demand

    def _misses(self, direct: Iterable[TrainLayout], layouts: TrainLayouts) -> Iterator[JudgedTrain]:
        """The trains that fail, the nearest to passing first.

        A motor whose rotor is not known seems to give back the least energy. So against a request's own amplifier,
        those motors come after all others.
        """
        for groups in (slice(None),) if self._rules.amplifier is None else (slice(-1), slice(-1, None)):
            yield from nearest_misses(self._nodes(chain(direct, layouts(True)), groups))

    def _nodes(self, layouts: Iterable[TrainLayout], groups: slice) -> Iterator[SearchNode[JudgedTrain]]:
        """Where the search for the nearest misses starts: each layout with these groups of its pool of motors."""
        for place, layout in enumerate(layouts):
            for pool in filter(None, list(layout.motors)[groups]):
                yield self._node(layout, pool, place, False)

    def _node(self, layout: TrainLayout, motors: MotorEnvelope, place: int, thorough: bool) -> SearchNode[JudgedTrain]:
        utilization = self._floor(layout, motors)
        ruled_out, fails = False, int(utilization > FULL)
        for best in self._best_cases(layout, motors, thorough):
            utilization, ruled_out = max(utilization, best.utilization), ruled_out or best.ruled_out
            fails += best.fails or best.utilization > FULL
        order = place, motors.place
        split = partial(self._split, layout, motors, order, thorough)
        return SearchNode((ruled_out, utilization, max(fails, 1)), order, split)

    def _split(
        self, layout: TrainLayout, motors: MotorEnvelope, order: Place, thorough: bool
    ) -> list[SearchNode[JudgedTrain]]:
        """A node's next step: a closer look at the same motors, then smaller groups of them, and at last one train."""
        if motors.motor is not None and layout.choice(motors.power_w) in self._taken:
            return []
        if not thorough:
            return [self._node(layout, motors, order[0], True)]
        layout.complete()
        if motors.motor is not None:
            judged = self.judge(layout, motors.motor)
            return [leaf(judged, judged.train, order)]
        return [self._node(layout, each, order[0], each.motor is None) for each in motors.alike]


def _group(layout: TrainLayout) -> int | None:
    return None if layout.weight is None else layout.weight.group


def _cost(pairing: _Pairing) -> float:
    """A motor of unknown power counts as 1 W, so that the layouts' sizes still rank its trains."""
    layout, motors = pairing
    return (layout.weight.size if layout.weight else 1.0) * (motors.power_w or 1.0)


def _merged(direct: Iterator[JudgedTrain], geared: Iterator[JudgedTrain]) -> Iterator[JudgedTrain]:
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
