"""Every block of THK's and HIWIN's tables, against physics and against its neighbours."""

from collections import Counter, defaultdict
from itertools import pairwise

import pytest

from axisfit.catalog.rails import RAIL
from axisfit.methods.rail_codes import order_code
from axisfit.series import explain

STEEL_KG_MM3 = 7.85e-6


@pytest.fixture(scope="module")
def rails(catalog):
    return list(catalog.parts(RAIL).values())


def outside(rails, figure, low, high):
    return {rail.model: round(value, 3) for rail in rails if not low <= (value := figure(rail)) <= high}


def grouped(rails, key):
    groups = defaultdict(list)
    for rail in rails:
        groups[key(rail)].append(rail)
    return groups.values()


def test_every_block_is_there_with_its_edition_and_page(rails):
    assert Counter(rail.maker for rail in rails) == {"HIWIN": 135, "THK": 156}
    for rail in rails:
        assert {"THK": "511RU", "HIWIN": "G99TE20-1808"}[rail.maker] in rail.sources[0]
        assert ", p." in rail.sources[0]


def test_a_moment_rating_is_the_static_rating_on_a_lever_within_the_block(rails):
    """The rows of balls lie on the rail's flanks. A load that rises evenly along a row acts on 1/6 of its length."""

    def lever_mm(rail, name):
        return 1000 * getattr(rail, f"static_{name}_moment_nm") / rail.static_load_n

    beyond = outside(
        rails, lambda r: lever_mm(r, "roll") / (r.size * (2 if r.block_shape == "wide" else 1)), 0.25, 0.75
    )
    assert beyond.keys() == {rail.model for rail in rails if rail.rating_group == "RGH15CA" and "roll" in rail.note}
    assert not outside(rails, lambda r: lever_mm(r, "pitch") / r.block_length_mm, 0.05, 1 / 6)
    assert not outside(rails, lambda r: lever_mm(r, "yaw") / r.block_length_mm, 0.04, 1 / 5)


def test_a_touching_pair_takes_four_to_eight_times_the_moment_of_one_block(rails):
    """Twice the balls on twice the lever give four times, and the end caps between the blocks lengthen the lever."""
    paired = [rail for rail in rails if rail.maker == "THK"]
    assert not outside(paired, lambda r: r.pair_pitch_moment_nm / r.static_pitch_moment_nm, 4, 8.5)
    assert not outside(paired, lambda r: r.pair_yaw_moment_nm / r.static_yaw_moment_nm, 4, 8.5)


def test_the_ratings_suit_each_other_and_the_blocks_size(rails):
    """Hertzian contact bounds the load for each mm² of raceway, which grows as the size times the block's length."""
    assert not outside(rails, lambda r: r.static_load_n / r.dynamic_load_n, 0.74, 2.4)
    assert not outside(rails, lambda r: r.static_load_n / (r.size * r.block_length_mm), 5, 36)
    assert all(rail.rating_km == {"ball": 50, "roller": 100}[rail.element] for rail in rails)


def test_the_masses_are_those_of_steel_of_that_size(rails):
    def box_kg(rail):
        return STEEL_KG_MM3 * rail.block_length_mm * rail.block_width_mm * rail.height_mm

    def bar_kg_m(rail):
        return STEEL_KG_MM3 * 1000 * rail.size**2 * (2 if rail.block_shape == "wide" else 1)

    assert not outside(rails, lambda r: r.block_mass_kg / box_kg(r), 0.18, 0.6)
    assert not outside(rails, lambda r: r.rail_mass_kg_m / bar_kg_m(r), 0.4, 1.05)


def test_a_longer_block_on_the_same_rail_carries_more(rails):
    for same_rail in grouped(rails, lambda r: (r.series, r.size, r.block_shape == "wide")):
        assert len({(r.rail_mass_kg_m, r.max_rail_length_mm) for r in same_rail}) == 1
        for short, long in pairwise(sorted(same_rail, key=lambda r: r.block_length_mm)):
            for name in ("dynamic_load_n", "static_load_n", "static_roll_moment_nm", "static_pitch_moment_nm"):
                if long.block_length_mm == short.block_length_mm:
                    assert getattr(long, name) == getattr(short, name), (long.model, name)
                else:
                    assert getattr(long, name) > getattr(short, name), (long.model, name)


def test_a_larger_rail_carries_more(rails):
    for series in grouped(rails, lambda r: (r.series, r.block_shape == "wide")):
        sizes = sorted(grouped(series, lambda r: r.size), key=lambda same: same[0].size)
        for small, large in pairwise(sizes):
            assert max(r.static_load_n for r in large) > max(r.static_load_n for r in small)
            assert large[0].rail_mass_kg_m > small[0].rail_mass_kg_m


def test_a_rating_group_has_one_set_of_ratings(rails):
    for group in grouped(rails, lambda r: r.rating_group):
        assert len({(r.dynamic_load_n, r.static_load_n, r.static_yaw_moment_nm, r.seal_drag_n) for r in group}) == 1


def test_the_printed_lateral_factors_follow_from_the_ratings_in_each_direction(rails):
    for rail in rails:
        if rail.load_rule == "sum":
            assert rail.lateral_factor_pressed == pytest.approx(1 / rail.lateral_static_share, rel=0.01)
        if rail.load_rule != "larger_plus_half":
            expected = rail.reverse_static_share / rail.lateral_static_share
            assert rail.lateral_factor_lifted == pytest.approx(expected, rel=0.01)


def test_an_earlier_edition_rates_a_block_lower_by_up_to_54_percent(rails):
    rerated = [rail for rail in rails if rail.earlier_dynamic_load_n]
    assert {rail.line for rail in rerated} == {"HG", "HSR"}
    assert not outside(rerated, lambda r: r.dynamic_load_n / r.earlier_dynamic_load_n, 1.1, 1.55)


def test_what_is_not_printed_is_null(rails):
    assert {rail.line for rail in rails if rail.seal_drag_n is None} == {"MGN", "MGW"}
    assert {rail.maker for rail in rails if rail.pair_pitch_moment_nm is None} == {"HIWIN"}


@pytest.mark.parametrize(
    ("model", "count", "code"),
    [
        ("SHS25C", 2, "SHS25C2SS+400L-II"),
        ("SHS25C", 1, "SHS25C2SS+400L"),
        ("SSR25XW", 2, "SSR25XW2UU+400LY-II"),
        ("SRS12M", 2, "2SRS12MSS+400LM-II"),
        ("HGW25CC", 2, "HGW25CC2R400Z0CII"),
        ("RGH25CA", 1, "RGH25CA2R400Z0H"),
        ("MGN12H", 2, "MGN12H2R400Z0CMII"),
    ],
)
def test_order_codes_follow_the_makers_patterns(catalog, model, count, code):
    assert order_code(catalog.parts(RAIL)[model], count, 2, 400) == code


def test_every_code_that_is_made_reads_back(catalog, rails):
    for rail in rails:
        explained = explain(catalog, order_code(rail, 2, 2, min(1000, rail.max_rail_length_mm)))
        assert (explained.valid, explained.model, explained.series) == (True, rail.model, rail.series)


@pytest.mark.parametrize(
    ("code", "part"),
    [("SHS25C", "options"), ("RGH25CA2R400Z0C", "options"), ("2SRS5MUU+900LM", "length"), ("HGH25CA2R90ZAH", "length")],
)
def test_a_code_that_cannot_be_ordered_says_why(catalog, code, part):
    explained = explain(catalog, code)
    assert not explained.valid
    assert [problem.part for problem in explained.problems] == [part]
