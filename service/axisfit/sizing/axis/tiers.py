"""The order of an axis' answer: its trains come in tiers, by their verdict and by how good a choice their motor is."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import NamedTuple

from axisfit.findings.check import FULL, Verdict
from axisfit.findings.check_ids import load_utilization
from axisfit.train.chain import Train
from axisfit.train.link import BestCase
from axisfit.train.motor_envelope import MotorEnvelope, Pool


class Tier(NamedTuple):
    """The trains with one verdict and with `motors` of one group, whose load utilization is at most `most_load`."""

    verdict: Verdict
    motors: Callable[[Pool], MotorEnvelope | None]
    most_load: float = FULL

    def holds(self, train: Train) -> bool:
        return train.verdict == self.verdict and (
            self.most_load == FULL or load_utilization(train.checks) <= self.most_load
        )

    def may_hold(self, best: BestCase) -> bool:
        """Whether a train could be in this tier, if one of its parts has this best case."""
        if best.utilization > FULL or best.fails or best.load_utilization > self.most_load:
            return False
        return best.may_pass or self.verdict != "pass"


PASSING = tuple(Tier("pass", attrgetter(group)) for group in Pool._fields if group != "without_rotor")
_TIERS = (*PASSING, *(Tier("unverified", attrgetter(group)) for group in Pool._fields))
"""In the order of the answer. Without the rotor's inertia hardly a check can be made, so those trains come last."""


class Ranking(NamedTuple):
    """How a request wants its trains ranked."""

    distinct: bool = False
    max_utilization: float | None = None

    def tiers(self) -> Sequence[Tier]:
        """With `max_utilization`, the passes that keep within it come before all others."""
        if self.max_utilization is None or self.max_utilization >= 1:
            return _TIERS
        return (*(tier._replace(most_load=self.max_utilization * FULL) for tier in PASSING), *_TIERS)
