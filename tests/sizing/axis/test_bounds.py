"""A search skips trains by their best cases. So no train may ever do better than a best case that covers it."""

import random
from contextlib import suppress
from itertools import chain

import pytest

from axisfit.errors import InputError
from axisfit.findings.check import FULL
from axisfit.findings.check_ids import load_utilization
from axisfit.sizing.axis.layouts import LayoutGroup
from axisfit.sizing.axis.trains import TrainSearch
from axisfit.sizing.ranking import shortfall
from axisfit.train.link import BestCase
from tests.benchmarks.awkward import KINDS, awkward

AXES = [kind for kind, (calculation, _) in KINDS.items() if calculation == "axis-sizing"]


def some_train(rng, outermost):
    """A layout and a motor, with each pair of layouts and motors that the search would bound them by."""
    path = [rng.choice(outermost)]
    while isinstance(path[-1], LayoutGroup):
        path.append(rng.choice(list(path[-1].members)))
    *groups, layout = path
    if not (pools := [place for place, pool in enumerate(layout.motors) if pool]):
        return None
    place = rng.choice(pools)
    motors = [layout.motors[place]]
    while motors[-1].motor is None:
        motors.append(rng.choice(motors[-1].alike))
    covering = [(group, group.motors[place]) for group in groups] + [(layout, each) for each in motors]
    return layout, motors[-1].motor, covering


def assert_no_better(train, cases):
    ruled_out, utilization, fails = shortfall(train)
    assert sum(best.fails or best.utilization > FULL for best in cases) <= fails
    for best in cases:
        assert ruled_out or not best.ruled_out
        assert best.utilization <= max(utilization * FULL, FULL)
        if train.verdict == "pass":
            assert best.may_pass and best.load_utilization <= load_utilization(train.checks) * FULL


def check_some_trains(run, request, count):
    """Returns the verdicts of the trains that were checked."""
    rng, verdicts = random.Random(1), []

    def instead_of_a_search(search, layouts, direct, limit):
        pairings = search.pairings
        for outermost in (list(chain(direct, layouts(every))) for every in (False, True)):
            for _ in range(count if outermost else 0):
                with suppress(IndexError):  # A group may be empty.
                    layout, motor, covering = some_train(rng, outermost) or (None, None, ())
                    if layout is None:
                        continue
                    bounds = [
                        list(pairings.best_cases(*each, thorough)) for each in covering for thorough in (False, True)
                    ]
                    bounds += [[BestCase(pairings.floor(*each))] for each in covering]
                    train = pairings.judge(layout, motor).train
                    verdicts.append(train.verdict)
                    for cases in bounds:
                        assert_no_better(train, cases)
        return []

    with pytest.MonkeyPatch.context() as patch, suppress(InputError):
        patch.setattr(TrainSearch, "best", instead_of_a_search)
        run("axis-sizing", request)
    return verdicts


@pytest.mark.parametrize("kind", AXES)
def test_no_train_does_better_than_its_best_cases(run, kind):
    verdicts = [verdict for seed in range(12) for verdict in check_some_trains(run, awkward(kind, seed), 15)]
    assert set(verdicts) >= {"unverified", "fail"}
