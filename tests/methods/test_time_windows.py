"""Laws of the gearhead methods over time: the verdict belongs to the machine, not to how its cycle is written."""

import random

import pytest

from tests.loads import checks, segment, segments

MODELS = ["DA25-41", "DA25-119", "DA40-59", "P110-15", "P120-15", "P120-45", "P130-9", "SA19S25-400W", "SA24S15-750W"]


@pytest.fixture(scope="module")
def judged(run):
    return lambda cycle, models=MODELS: run("gearhead-sizing", {"models": models, "load": segments(*cycle)}).candidates


def moves(rng, top_rpm, top_nm, longest_s):
    cycle = []
    for _ in range(rng.randint(1, 4)):
        speed, torque = top_rpm * rng.choice([1, -1, 0.6, 0.05]), top_nm * rng.choice([1, 0.5, 0.1])
        ramp_s, run_s, rest_s = (longest_s * share ** rng.random() for share in (1e-4, 1e-2, 1e-2))
        cycle += [
            segment(ramp_s / 10, 0, torque * 1.2, speed),
            segment(run_s, speed, torque),
            segment(ramp_s / 10, speed, -torque, 0),
            segment(rest_s, 0, 0),
        ]
    return cycle


def drawn(seed):
    rng = random.Random(seed)
    return rng, moves(rng, rng.choice([30, 70, 110, 300]), rng.choice([10, 25, 60, 400]), rng.choice([5, 200, 2000]))


def cut(rng, cycle):
    for old in cycle:
        share, start = rng.uniform(0.1, 0.9), old["speed_rpm"]
        end = old.get("end_speed_rpm", start)
        middle = start + share * (end - start)
        yield segment(share * old["duration_s"], start, old["torque_nm"], middle)
        yield segment((1 - share) * old["duration_s"], middle, old["torque_nm"], end)


@pytest.mark.parametrize("seed", range(60))
def test_a_cycle_repeated_rotated_or_cut_gets_the_same_checks(judged, seed):
    rng, cycle = drawn(seed)
    finer = list(cut(rng, cycle))
    start = rng.randrange(len(finer))
    once = judged(cycle)
    for written in (cycle * 100, cycle * 3, finer, finer[start:] + finer[:start]):
        for one, other in zip(once, judged(written), strict=True):
            assert [(c.id, c.status) for c in other.checks] == [(c.id, c.status) for c in one.checks]
            assert other.values == pytest.approx(one.values)


def test_slow_running_never_hides_an_hour_that_fails(judged):
    hidden = 0
    for seed in range(60):
        rng = random.Random(seed)
        busy = moves(rng, rng.choice([50, 110, 300]), rng.choice([25, 60, 400]), rng.choice([5, 100]))
        run_s = sum(each["duration_s"] for each in busy if each["torque_nm"])
        hour = busy * int(3600 / run_s + 1)
        if len(hour) > 2000:
            continue
        slow = [segment(60, 5, 0.5), segment(240, 0, 0)] * 1000
        for alone, diluted in zip(judged(busy), judged(hour + slow), strict=True):
            if alone.verdict == "fail":
                assert diluted.verdict != "pass", (seed, alone.model)
                hidden += diluted.verdict == "unverified"
    assert hidden > 20


def test_an_hour_too_fast_fails_beside_two_slow_ones(judged):
    """DA25-41 may keep up 2100 r/min without a rest (table 1)."""
    [found] = judged([segment(3600, 4900 / 41, 200), segment(7200, 10, 200), segment(600, 0, 0)], ["DA25-41"])
    check = checks(found)["mean_input_speed"]
    assert (check.status, check.demand, check.limit) == ("fail", pytest.approx(4900), 2100)
    assert found.values["mean_input_speed_rpm"] == pytest.approx((4900 + 2 * 410) / 3)


@pytest.mark.parametrize(("fast_s", "status"), [(200, "pass"), (500, "unknown")])
def test_a_fast_part_of_one_run_is_held_to_its_own_running_time(judged, fast_s, status):
    """P120-15 may run for 300 s at 6000 r/min, and for 600 s at 4000."""
    [found] = judged([segment(fast_s, 400, 5), segment(600, 1, 5), segment(3000, 0, 0)], ["P120-15"])
    assert checks(found)["run_time"].status == status


@pytest.mark.parametrize(("model", "heavy_nm"), [("DA25-119", 800), ("P120-15", 80), ("SA19S25-400W", 40)])
@pytest.mark.parametrize(("heavy_s", "status"), [(60, "pass"), (700, "unknown")])
def test_a_long_heavy_stretch_is_doubted_and_a_short_one_is_averaged(judged, model, heavy_nm, heavy_s, status):
    [found] = judged([segment(heavy_s, 5, heavy_nm), segment(20000, 5, 1), segment(100, 0, 0)], [model])
    assert checks(found)["mean_torque"].status == status
