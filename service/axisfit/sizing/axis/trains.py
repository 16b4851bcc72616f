"""The one search over drive trains: each layout of parts, with each motor that fits it."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from axisfit.findings.check import Need
from axisfit.sizing.axis.drive_train import as_drive_train
from axisfit.sizing.axis.layouts import Layouts, Repeatable, TrainLayouts
from axisfit.sizing.axis.miss_search import MissSearch
from axisfit.sizing.axis.pairing import JudgedTrain, Pairings, Returned
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.axis.tier_search import TierSearch, merged
from axisfit.sizing.axis.tiers import PASSING, Ranking, Tier
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import WITH_RANGES, Detail, Shaft
from axisfit.train.motor_envelope import Demand


class TrainSearch:
    """The search for one request. The load turns `shaft`, and asks at least `demand` of it."""

    def __init__(self, shaft: Shaft, demand: Demand, rules: MotorRules, ranking: Ranking) -> None:
        self.pairings, self._ranking = Pairings(shaft, demand, rules), ranking
        self._returned = Returned(ranking.distinct)

    def best(self, layouts: TrainLayouts, direct: Iterable[Layouts], limit: int) -> list[JudgedTrain]:
        """By verdict, then the smallest layout and, for each, the smallest motor. The `direct` ones are merged in.

        If every train fails, they are the nearest misses. `direct` is gone through several times, and must give the
        same layouts each time.
        """
        hopeful = Repeatable(layouts(False))
        tiers = (merged(self._in_tier(direct, tier), self._in_tier(hopeful, tier)) for tier in self._ranking.tiers())
        if trains := list(islice(chain.from_iterable(tiers), limit)):
            return trains
        every = Repeatable(chain(direct, layouts(True)))
        return list(islice(MissSearch(self.pairings, self._returned).trains(every), limit))

    def first_pass(self, layouts: Iterable[Layouts]) -> DriveMotor | None:
        """The motor of the first train that passes, if any does."""
        return next((each.motor for tier in PASSING for each in self._in_tier(layouts, tier)), None)

    def finished(self, judged: JudgedTrain, detail: Detail) -> DriveTrain:
        """The train for the answer, with what only a returned train needs: its working, and the ranges of its needs."""
        layout, motor, train = judged.layout, judged.motor, judged.train
        if detail.working or (detail.ranges and train.lacks_ranges):
            train = self.pairings.chain(layout, motor, detail)
        answer = as_drive_train(train, motor)
        if answer.needs and detail.ranges and layout.remedy and (remedy := layout.remedy(motor)) is not None:
            other = self.pairings.chain(remedy.layout, motor, WITH_RANGES)
            if other.verdict == "fail":
                answer.needs.append(
                    Need(remedy.need.pointer, note=f"With it, this train fails {other.limiting_check}.")
                )
            elif any(check.status == "unknown" for check in train.links[remedy.place].checks):
                answer.needs = [remedy.need, *(other.needs or ())]
        return answer

    def _in_tier(self, layouts: Iterable[Layouts], tier: Tier) -> Iterator[JudgedTrain]:
        return TierSearch(self.pairings, self._returned, tier).trains(layouts)
