"""The search for a rail against checking every block, and the printed working against the figures."""

import math
import random

import msgspec
import pytest

from axisfit.findings.check import FULL
from axisfit.sizing.guide.answer import guide_job
from axisfit.sizing.guide.judged import judge_block
from axisfit.sizing.guide.rating import strain
from axisfit.sizing.guide.request import GuideRequest
from axisfit.sizing.guide.search import RailSearch
from tests.sizing.guide.carriages import any_carriage, table
from tests.working import assert_working_holds


@pytest.fixture(scope="module")
def rails(catalog):
    return RailSearch(catalog)


@pytest.mark.parametrize("seed", range(60))
def test_the_search_finds_what_checking_every_block_would(rails, seed):
    request, driven = msgspec.convert(any_carriage(random.Random(seed)), GuideRequest), seed % 2 == 0
    job = guide_job(request, [])
    every = [judge_block(block, job, driven) for block in rails.blocks]
    every.sort(key=lambda each: job.pieces(each.block.rail))
    passed = [each for each in every if each.verdict == "pass"]
    strong = [each for each in every if each.verdict == "unverified" and strain(each.block, job, each.rating) <= FULL]
    for limit in (1, 7, 1000):
        found = rails.best(guide_job(request, []), limit, driven)
        if passed or strong:
            assert [each.block for each in found] == [each.block for each in (passed + strong)[:limit]]
        else:
            assert found[0].verdict == ("fail" if all(each.verdict == "fail" for each in every) else "unverified")


def test_the_printed_working_comes_to_the_figures(run, rails):
    rng = random.Random(1)
    for _ in range(150):
        request = any_carriage(rng) | {"explain": True}
        request["guide"]["model"] = rng.choice(rails.blocks).rail.model
        found = run("guide-life", request).candidates[0]
        assert_working_holds(found.working)
        printed = {step.symbol: step.value for step in found.working}
        assert printed["P_max"] == found.values["guide_peak_load_n"]
        assert printed.get("L_h") == found.values["guide_life_h"]


def test_the_smallest_size_comes_first(run, catalog, rails):
    sizes = {block.rail.model: block.rail.size for block in rails.blocks}
    found = run("guide-life", table(limit=1000)).candidates
    passed = [sizes[each.model] for each in found if each.verdict == "pass"]
    assert passed == sorted(passed)
    smaller = [model for model, size in sizes.items() if size < passed[0]]
    assert smaller
    assert all(run("guide-life", table({"model": model})).candidates[0].verdict != "pass" for model in smaller)


def test_more_mass_never_improves_a_verdict(run, rails):
    rng, order = random.Random(2), ["pass", "unverified", "fail"]
    for _ in range(80):
        # An outside force can balance a moment of the mass, so there is none here.
        request = any_carriage(rng) | {"external_force_n": 0, "constant_force_n": 0}
        request["guide"]["model"] = rng.choice(rails.blocks).rail.model
        verdicts = [
            run("guide-life", request | {"mass_kg": request["mass_kg"] * times}).candidates[0].verdict
            for times in (0.1, 1, 3, 30)
        ]
        assert verdicts == sorted(verdicts, key=order.index), request


@pytest.mark.parametrize(
    ("narrowed", "series"),
    [
        ({"makers": ["hiwin"]}, {"hiwin-hg", "hiwin-eg", "hiwin-mgn", "hiwin-mgw", "hiwin-rg"}),
        ({"series": "SHS"}, {"thk-shs"}),
        ({"series": ["thk-hsr", "hg"]}, {"thk-hsr", "hiwin-hg"}),
    ],
)
def test_makers_and_series_narrow_the_choice(run, narrowed, series):
    assert {each.series for each in run("guide-life", table(narrowed, mass_kg=20, limit=1000)).candidates} == series


def test_where_nothing_passes_the_strongest_block_that_fits_comes_first(run):
    result = run("guide-life", table({"centre": {}}, mass_kg=90_000))
    assert (result.candidates[0].verdict, result.candidates[0].limiting_check) == ("fail", "guide_life")
    assert result.note.startswith("Nothing passes")
    assert next(check for check in result.candidates[0].checks if check.id == "guide_spacing").status == "pass"


def test_a_utilization_that_is_asked_for_takes_a_larger_rail(rails):
    def first(most):
        job = guide_job(msgspec.convert(table(), GuideRequest), [])
        job.demands = job.demands._replace(max_utilization=most)
        return rails.best(job, 1, driven=True)[0]

    assert first(0.1).load_utilization() <= 0.1 < first(None).load_utilization()
    assert first(1e-9).block == first(None).block


def test_figures_at_the_ends_of_their_ranges_get_a_finite_answer(run):
    rng = random.Random(3)
    ends = {"rails": [1, 2], "blocks": [1, 2], "block_spacing_mm": [0.01, 1e6], "rail_spacing_mm": [0.01, 1e6]}
    ends |= {"side_accel_m_s2": [1e-300, 1e5], "rail_length_mm": [0.01, 1e6], "roll_deg": [1e-300, -360]}
    ends |= {"centre": [{"height_mm": 1e-300}, {"along_mm": -1e6, "across_mm": 1e6, "height_mm": 1e6}]}
    for _ in range(150):
        guide = {name: rng.choice([*both, None]) for name, both in ends.items()}
        ratings = {name: rng.choice([0.01, 1e8]) for name in ("dynamic_load_n", "static_load_n")}
        guide |= rng.choice([{"series": "SSR"}, ratings | {"rating_km": 100, "static_roll_moment_nm": 1e-4}])
        motion = {"speed_mm_s": rng.choice([1e-3, 1e5]), "accel_time_s": rng.choice([1e-4, 1e5]), "run_time_s": 0}
        fields = {"mass_kg": rng.choice([0, 1e-300, 1e6]), "required_life_h": rng.choice([None, 1e-3, 1e9])}
        result = run("guide-life", table(guide, motion=motion, explain=True, limit=1, **fields))
        assert all(math.isfinite(value or 0) for value in result.candidates[0].values.values())
