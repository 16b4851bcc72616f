"""The one search over drive trains: each layout of parts, with each motor that fits it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, tee
from typing import get_args

from msgspec import Struct

from axisfit.findings.check import FULL, Need, Verdict
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.ranking import Place, SearchNode, ended, nearest_misses
from axisfit.stopping import checkpoint
from axisfit.train.chain import judge_chain
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import Element, Role, Shaft
from axisfit.train.motor_envelope import Demand, MotorEnvelope, Pool

DIRECT = "direct"

DIRECT_POWER_FACTOR = 2.0
"""A direct train comes before a geared one unless its motor has over this many times the power."""

FITS = ("stroke", "repeatability", "accuracy", "backlash", "temperature", "bore", "space", "start_rate")
"""The endings of the checks that say whether a part suits, and nothing of how hard it works."""

_ROLES = {role: place for place, role in enumerate(get_args(Role))}
_FIELDS = frozenset(DriveTrain.__struct_fields__)
_LIVES = ("life_h", "bearing_life_h", "gear_life_h", "screw_life_h")
_TIERS: tuple[tuple[Verdict, bool], ...] = (("pass", True), ("unverified", True), ("unverified", False))
"""Each verdict, and whether the motor's rotor is known. Without it hardly a check is made, so those come last."""


class TrainLayout(Struct, gc=False):
    """A chain without its motor, the motors that fit it, and its main part's `frame`.

    `remedy` gives the same layout with a switch set that may settle it, and the need that names the switch.
    """

    elements: Sequence[Element]
    motors: Pool
    frame: str
    remedy: Callable[[DriveMotor], tuple["TrainLayout", Need] | None] | None = None
    demand: Demand | None = None


TrainLayouts = Callable[[bool], Iterable[TrainLayout]]
"""Gives the layouts, smallest first: every one, or with false at least those that may not fail."""


class TrainSearch:
    """One request. The load turns `shaft`, and asks at least `demand` of it. The outlooks change no answer."""

    def __init__(self, shaft: Shaft, demand: Demand, rules: MotorRules, distinct: bool) -> None:
        self._shaft, self._demand, self._rules, self._distinct = shaft, demand, rules, distinct
        self._judged: dict[tuple[int, int], tuple[DriveTrain, TrainLayout]] = {}
        self._made_of: dict[int, tuple[TrainLayout, DriveMotor]] = {}
        self._taken: set[tuple[str, float]] = set()

    def best(self, layouts: TrainLayouts, direct: Sequence[TrainLayout], limit: int, explain: bool) -> list[DriveTrain]:
        """By verdict, then the smallest layout and, for each, the smallest motor. The `direct` ones are merged in."""
        by_tier = tee(layouts(False), len(_TIERS))
        offered = (
            _merged(self._with_verdict(direct, *tier), self._with_verdict(each, *tier))
            for each, tier in zip(by_tier, _TIERS, strict=True)
        )
        trains = list(islice(chain.from_iterable(offered), limit))
        if not trains:
            misses = nearest_misses(self._leads(chain(direct, layouts(True))))
            trains = list(islice(filter(self._take, misses), limit))
        return [self._finished(train, explain) for train in trains]

    def first_pass(self, layouts: Sequence[TrainLayout]) -> DriveTrain | None:
        return next(self._with_verdict(layouts, "pass", True), None)

    def judge(self, layout: TrainLayout, motor: DriveMotor, explain: bool = False) -> DriveTrain:
        key = id(layout), id(motor)
        if not explain and key in self._judged:
            return self._judged[key][0]
        judged = judge_chain(self._shaft, layout.elements, motor, self._rules, explain)
        items = sorted([item for link in judged.links for item in link.items], key=lambda item: _ROLES[item.role])
        fields = {"model": items[0].model, "series": DIRECT, "order_code": items[0].order_code} | judged.fields
        for name in fields.keys() - _FIELDS:
            del fields[name]
        train = DriveTrain(motor=items[0].model, bill_of_materials=items, **fields)
        masses_kg = [link.mass_kg for link in judged.links]
        train.values["motor_power_w"] = motor.rated_power_w
        train.values["mass_kg"] = None if None in masses_kg else sum(filter(None, masses_kg))
        if not explain:
            self._judged[key], self._made_of[id(train)] = (train, layout), (layout, motor)
        return train

    def _finished(self, train: DriveTrain, explain: bool) -> DriveTrain:
        """With what only the trains that are returned need."""
        layout, motor = self._made_of[id(train)]
        if explain:
            train = self.judge(layout, motor, explain=True)
        values = train.values
        values["life_h"] = min(filter(None, map(values.get, _LIVES)), default=None) if values.get("life_h", 1) else None
        values["load_utilization"] = max([c.utilization or 0.0 for c in train.checks if not c.id.endswith(FITS)])
        if train.needs and layout.remedy is not None and (remedy := layout.remedy(motor)) is not None:
            other = self.judge(remedy[0], motor)
            if other.verdict == "fail":
                train.needs.append(Need(remedy[1].pointer, note=f"With it, this train fails {other.limiting_check}."))
            elif any(check.status == "unknown" and check.id.startswith("coupling_") for check in train.checks):
                train.needs = [remedy[1], *(other.needs or ())]
        return train

    def _take(self, train: DriveTrain) -> bool:
        """Whether the train is a new choice, where only those are wanted."""
        if self._distinct:
            layout, motor = self._made_of[id(train)]
            if (choice := (layout.frame, motor.rated_power_w or 0.0)) in self._taken:
                return False
            self._taken.add(choice)
        return True

    def _with_verdict(self, layouts: Iterable[TrainLayout], verdict: Verdict, with_rotor: bool) -> Iterator[DriveTrain]:
        must_pass, taken = verdict == "pass", self._taken

        def may_pass_with(layout: TrainLayout, motors: MotorEnvelope, thorough: bool) -> bool:
            for element in layout.elements:
                utilization, may_pass, _, fails = element.best_case(motors, thorough)
                if utilization > FULL or fails or (must_pass and not may_pass):
                    return False
            return True

        for layout in layouts:
            pool = layout.motors.with_rotor if with_rotor else layout.motors.without_rotor
            if pool is None or not may_pass_with(layout, pool, False) or self._floor(layout, pool) > FULL:
                continue
            if not may_pass_with(layout, pool, True):
                continue
            for size in pool.members:
                checkpoint()
                choice = layout.frame, size.power_w
                if choice in taken or self._floor(layout, size) > FULL or not may_pass_with(layout, size, True):
                    continue
                for each in size.members:
                    if each.motor is None or choice in taken or self._floor(layout, each) > FULL:
                        continue
                    if may_pass_with(layout, each, False) and may_pass_with(layout, each, True):
                        train = self.judge(layout, each.motor)
                        if train.verdict == verdict and self._take(train):
                            yield train

    def _floor(self, layout: TrainLayout, motors: MotorEnvelope) -> float:
        if layout.demand is None:
            layout.demand = self._demand
            for element in layout.elements:
                layout.demand = element.least(layout.demand)
        return motors.utilization(layout.demand, self._rules.max_inertia_ratio)

    def _leads(self, layouts: Iterable[TrainLayout]) -> Iterator[SearchNode[DriveTrain]]:
        for place, layout in enumerate(layouts):
            for pool in filter(None, layout.motors):
                yield self._lead(layout, pool, place, False)

    def _lead(self, layout: TrainLayout, motors: MotorEnvelope, place: int, thorough: bool) -> SearchNode[DriveTrain]:
        utilization = self._floor(layout, motors)
        ruled_out, fails = False, int(utilization > FULL)
        for element in layout.elements:
            outlook = element.best_case(motors, thorough)
            utilization, ruled_out = max(utilization, outlook.utilization), ruled_out or outlook.ruled_out
            fails += outlook.fails or outlook.utilization > FULL
        order = place, motors.place
        return SearchNode(
            (ruled_out, utilization, max(fails, 1)), order, partial(self._follow, layout, motors, order, thorough)
        )

    def _follow(
        self, layout: TrainLayout, motors: MotorEnvelope, order: Place, thorough: bool
    ) -> list[SearchNode[DriveTrain]]:
        if motors.motor is not None and (layout.frame, motors.power_w) in self._taken:
            return []
        if not thorough:
            return [self._lead(layout, motors, order[0], True)]
        if motors.motor is not None:
            return [ended(self.judge(layout, motors.motor), order)]
        return [self._lead(layout, each, order[0], each.motor is None) for each in motors.alike]


def _merged(direct: Iterator[DriveTrain], geared: Iterator[DriveTrain]) -> Iterator[DriveTrain]:
    """Each in its own order. Of the next two, the direct one comes first unless its motor is much the larger."""
    waiting = next(direct, None)
    for train in geared:
        most_w = DIRECT_POWER_FACTOR * (train.values["motor_power_w"] or 0.0)
        while waiting is not None and (waiting.values["motor_power_w"] or 0.0) <= most_w:
            yield waiting
            waiting = next(direct, None)
        yield train
    if waiting is not None:
        yield waiting
        yield from direct
