"""The one search over drive trains: each layout of parts, with each motor that fits it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, tee

from msgspec import Struct

from axisfit.catalog.motors import Motor
from axisfit.findings.check import FULL, Verdict
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.ranking import Lead, Place, ended, nearest_misses
from axisfit.train.chain import judge_chain
from axisfit.train.link import Element, Outlook, Shaft
from axisfit.train.motor import MotorRules
from axisfit.train.reach import Demand, Pool, Reach

_FIELDS = frozenset(DriveTrain.__struct_fields__)


class Layout(Struct, gc=False):
    """A chain without its motor, and the motors that fit it."""

    elements: Sequence[Element]
    motors: Pool
    demand: Demand | None = None


class TrainSearch:
    """One request. The load turns `shaft`, and asks at least `demand` of it. The outlooks change no answer."""

    def __init__(self, shaft: Shaft, demand: Demand, rules: MotorRules) -> None:
        self._shaft, self._demand, self._rules = shaft, demand, rules
        self._judged: dict[tuple[int, int], DriveTrain] = {}
        self._made_of: dict[int, tuple[Layout, Motor]] = {}

    def best(self, layouts: Iterable[Layout], limit: int, explain: bool) -> list[DriveTrain]:
        """The smallest layout first and, for each, the smallest motor.

        A motor with no rotor inertia cannot pass, and hardly any of its checks is made, so its trains come last.
        """
        passing, unverified, rotorless, failing = tee(layouts, 4)
        offered = chain(
            self._with_verdict("pass", passing, with_rotor=True),
            self._with_verdict("unverified", unverified, with_rotor=True),
            self._with_verdict("unverified", rotorless, with_rotor=False),
        )
        trains = list(islice(offered, limit)) or list(islice(nearest_misses(self._leads(failing)), limit))
        return [self.judge(*self._made_of[id(train)], explain=True) for train in trains] if explain else trains

    def judge(self, layout: Layout, motor: Motor, explain: bool = False) -> DriveTrain:
        key = id(layout), id(motor)
        if explain or key not in self._judged:
            judged = judge_chain(self._shaft, layout.elements, motor, self._rules, explain)
            fields = {name: value for name, value in judged.fields.items() if name in _FIELDS}
            train = DriveTrain(motor=motor.model or "custom", bill_of_materials=judged.items, **fields)
            if explain:
                return train
            self._judged[key], self._made_of[id(train)] = train, (layout, motor)
        return self._judged[key]

    def _with_verdict(self, verdict: Verdict, layouts: Iterable[Layout], with_rotor: bool) -> Iterator[DriveTrain]:
        def hopeful(layout: Layout, motors: Reach, thorough: bool) -> bool:
            for element in layout.elements:
                utilization, may_pass, _, fails = element.outlook(motors, thorough)
                if utilization > FULL or fails or (verdict == "pass" and not may_pass):
                    return False
            return True

        for layout in layouts:
            pool = layout.motors.with_rotor if with_rotor else layout.motors.without_rotor
            if pool is None or not hopeful(layout, pool, False) or self._floor(layout, pool) > FULL:
                continue
            for size in pool.members:
                if self._floor(layout, size) > FULL or not hopeful(layout, size, True):
                    continue
                for each in size.members:
                    if each.motor is not None and self._floor(layout, each) <= FULL and hopeful(layout, each, True):
                        train = self.judge(layout, each.motor)
                        if train.verdict == verdict:
                            yield train

    def _floor(self, layout: Layout, motors: Reach) -> float:
        if layout.demand is None:
            layout.demand = self._demand
            for element in layout.elements:
                layout.demand = element.least(layout.demand)
        return motors.utilization(layout.demand, self._rules.max_inertia_ratio)

    def _leads(self, layouts: Iterable[Layout]) -> Iterator[Lead[DriveTrain]]:
        for place, layout in enumerate(layouts):
            for pool in filter(None, layout.motors):
                yield self._lead(layout, pool, place, False)

    def _lead(self, layout: Layout, motors: Reach, place: int, thorough: bool) -> Lead[DriveTrain]:
        floor = self._floor(layout, motors)
        outlooks = [Outlook(floor, fails=floor > FULL), *(each.outlook(motors, thorough) for each in layout.elements)]
        utilizations, _, ruled_out, fails = zip(*outlooks, strict=True)
        least = any(ruled_out), max(utilizations), max(sum(fails), 1)
        order = place, motors.place
        return Lead(least, order, partial(self._follow, layout, motors, order, thorough))

    def _follow(self, layout: Layout, motors: Reach, order: Place, thorough: bool) -> list[Lead[DriveTrain]]:
        if not thorough:
            return [self._lead(layout, motors, order[0], True)]
        if motors.motor is not None:
            return [ended(self.judge(layout, motors.motor), order)]
        return [self._lead(layout, each, order[0], False) for each in motors.members]
