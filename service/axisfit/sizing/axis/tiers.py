"""The order of an axis' answer: its trains come in tiers, by their verdict and by how good a choice their motor is."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import NamedTuple

from axisfit.findings.check import FULL, Verdict, judge
from axisfit.findings.check_ids import load_utilization
from axisfit.train.chain import Train
from axisfit.train.link import BestCase
from axisfit.train.motor_envelope import MotorEnvelope, Pool


class Tier(NamedTuple):
    """The trains with one verdict and with `motors` of one group, whose load utilization is at most `most_load`.

    The checks in `machine_doubts` are unknown whatever the parts are, so they do not keep a train out of a tier.
    """

    verdict: Verdict
    motors: Callable[[Pool], MotorEnvelope | None]
    most_load: float = FULL
    machine_doubts: frozenset[str] = frozenset()

    def holds(self, train: Train) -> bool:
        verdict = train.verdict
        if self.machine_doubts and verdict == "unverified":
            verdict = judge(check for check in train.checks if check.id not in self.machine_doubts)[0]
        return verdict == self.verdict and (self.most_load == FULL or load_utilization(train.checks) <= self.most_load)

    def may_hold(self, best: BestCase) -> bool:
        """Whether a train could be in this tier, if one of its parts has this best case."""
        if best.utilization > FULL or best.fails or best.load_utilization > self.most_load:
            return False
        return best.may_pass or self.verdict != "pass" or (best.is_fixed and bool(self.machine_doubts))


PASSING = tuple(Tier("pass", attrgetter(group)) for group in Pool._fields if group != "without_rotor")
_UNVERIFIED = tuple(Tier("unverified", attrgetter(group)) for group in Pool._fields)
"""In the order of the answer. Without the rotor's inertia hardly a check can be made, so those trains come last."""


class Ranking(NamedTuple):
    """How a request wants its trains ranked.

    `machine_doubts` are the ids of the unknown checks of the machine itself, such as the life of a screw with no
    rating. Every train is then unverified, and those come first that would pass once these are settled.
    """

    distinct: bool = False
    max_utilization: float | None = None
    machine_doubts: frozenset[str] = frozenset()

    def tiers(self) -> Sequence[Tier]:
        """With `max_utilization`, the passes that keep within it come before all others."""
        passing = PASSING
        if self.machine_doubts:
            passing = tuple(tier._replace(machine_doubts=self.machine_doubts) for tier in PASSING)
        if self.max_utilization is not None and self.max_utilization < 1:
            passing = (*(tier._replace(most_load=self.max_utilization * FULL) for tier in passing), *passing)
        return (*passing, *_UNVERIFIED)
