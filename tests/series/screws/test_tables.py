"""THK's and HIWIN's screws and support units, row by row against physics and against each other."""

from collections import defaultdict
from itertools import combinations, pairwise
from math import pi

import pytest

from axisfit.catalog.screws import SCREW
from axisfit.catalog.supports import SUPPORT
from axisfit.mechanics.screws import END_FACTORS
from axisfit.methods.screw import ScrewMethod
from axisfit.methods.screw_checks import NUT_WIDTH
from axisfit.series import methods_of
from axisfit.sizing.screw.choice import ScrewChoice
from axisfit.train.screw import HIGHEST_USUAL_DN, THICKEST_USUAL_MM

STEEL_KG_M3 = 7850


@pytest.fixture(scope="module")
def screws(catalog):
    return list(catalog.parts(SCREW).values())


@pytest.fixture(scope="module")
def units(catalog):
    return list(catalog.parts(SUPPORT).values())


def bar_kg_m(diameter_mm):
    return STEEL_KG_M3 * pi / 4 * (diameter_mm / 1000) ** 2


def test_every_row_is_read(catalog):
    counts = {id: series.count for id, series in catalog.series.items() if series.kind in ("screw", "support")}
    assert counts == {"thk-screws": 342, "hiwin-screws": 130, "thk-supports": 49, "hiwin-supports": 56}


def test_every_source_names_its_edition_and_page(screws, units):
    for part in screws + units:
        assert {"THK": "(2006)", "HIWIN": "(BS-08-2-EN-1704-K)"}[part.maker] in part.sources[0], part.model
        assert "p. " in part.sources[0], part.model


def test_a_name_holds_its_diameter_and_lead(screws):
    for part in screws:
        diameter, lead = (
            f"{part.diameter_mm:02g}",
            f"{part.lead_mm:02g}" if part.lead_mm % 1 == 0 else f"0{part.lead_mm}",
        )
        start = f"{part.family}{diameter}{lead}" if part.maker == "THK" else f"R{diameter}-{lead}"
        assert part.designation.startswith(start), part.model
        assert part.order_pattern.startswith(part.designation), part.model


def test_the_diameters_lie_in_order(screws):
    for part in screws:
        assert 0.7 * part.diameter_mm < part.root_diameter_mm < part.outer_diameter_mm, part.model
        assert 0.87 * part.diameter_mm < part.outer_diameter_mm <= part.diameter_mm, part.model
        if part.ball_circle_mm is not None:
            assert part.root_diameter_mm < part.ball_circle_mm <= 1.08 * part.diameter_mm, part.model
        assert part.dn_diameter_mm == (part.ball_circle_mm if part.maker == "THK" else part.outer_diameter_mm)


def test_a_ball_lies_between_the_root_and_the_ball_circle(screws):
    for part in screws:
        if part.ball_diameter_mm and part.ball_circle_mm:
            groove_mm = part.ball_circle_mm - part.root_diameter_mm
            assert groove_mm == pytest.approx(part.ball_diameter_mm, rel=0.05) or part.note, part.model
            assert groove_mm >= part.ball_diameter_mm * 0.97, part.model
            assert part.ball_diameter_mm < part.lead_mm, part.model


def test_the_ratings_go_together(screws):
    """A ball screw's static rating is above its dynamic one, and both grow with the square of its size."""
    for part in screws:
        assert 1.1 < part.static_load_n / part.dynamic_load_n < 6, part.model
        assert 3 < part.dynamic_load_n / part.diameter_mm**2 < 65, part.model


def test_more_circuits_of_the_same_balls_follow_iso_3408(screws):
    """The static rating grows with the number of loaded turns, and the dynamic one with its 0.86th power."""
    families = defaultdict(list)
    for part in screws:
        if part.maker == "THK":
            turns = float(part.designation.rpartition("-")[2])
            families[part.family, part.make, part.diameter_mm, part.lead_mm, part.root_diameter_mm].append(
                (turns, part)
            )
    pairs = [pair for family in families.values() for pair in combinations(family, 2)]
    assert len(pairs) > 100
    for (few, first), (many, second) in pairs:
        assert second.static_load_n / first.static_load_n == pytest.approx(many / few, rel=0.2), second.model
        assert second.dynamic_load_n / first.dynamic_load_n == pytest.approx((many / few) ** 0.86, rel=0.2), (
            second.model
        )


def test_a_nuts_stiffness_goes_with_its_static_rating_over_its_balls(screws):
    for part in screws:
        if part.nut_stiffness_n_um is not None:
            groove_mm = (part.ball_circle_mm or part.diameter_mm) - part.root_diameter_mm
            per_load = part.nut_stiffness_n_um * groove_mm / part.static_load_n
            assert 0.02 < per_load / (1.6 if part.preload != "none" else 1) < 0.07, part.model


def test_a_shaft_weighs_between_bars_of_its_root_and_its_outer_diameter(screws):
    for part in screws:
        if part.shaft_mass_kg_m is not None:
            assert 0.97 * bar_kg_m(part.root_diameter_mm) < part.shaft_mass_kg_m < 1.03 * bar_kg_m(part.diameter_mm)


def test_the_estimate_of_a_nuts_mass_is_above_most_that_are_printed(screws):
    printed = [part for part in screws if part.nut_mass_kg and part.maker == "HIWIN"]
    bar_kg = [bar_kg_m(NUT_WIDTH * part.diameter_mm) * part.nut_length_mm / 1000 for part in printed]
    assert printed and all(part.nut_mass_kg < most for part, most in zip(printed, bar_kg, strict=True))


def test_thks_printed_inertia_is_that_of_a_bar_of_the_nominal_diameter(catalog):
    rows = catalog.database.query(
        "SELECT diameter_mm, shaft_inertia_kgm2_m FROM screw_models WHERE series = 'thk-screws'"
    )
    for diameter_mm, printed in rows:
        assert printed == pytest.approx(bar_kg_m(diameter_mm) * (diameter_mm / 1000) ** 2 / 8, rel=0.01)


def test_only_a_preloaded_nut_has_no_play(screws):
    for part in screws:
        assert (part.axial_play_mm == 0) == (part.preload != "none") == (part.max_preload_share is not None), part.model
        assert (part.stock_preload_share or 0) <= (part.max_preload_share or 0), part.model


def test_a_finer_grade_is_never_made_longer(screws):
    for part in screws:
        for coarse, fine in pairwise(part.grades):
            assert fine.error_um_300mm < coarse.error_um_300mm, part.model
            if fine.max_length_mm and coarse.max_length_mm:
                assert fine.max_length_mm <= coarse.max_length_mm, part.model


def test_the_usual_limits_of_a_screw_with_no_figures_are_the_catalogs(screws):
    assert max(part.diameter_mm for part in screws) == THICKEST_USUAL_MM
    assert max(part.max_dn for part in screws) == HIGHEST_USUAL_DN


@pytest.mark.parametrize("series", ["thk-screws", "hiwin-screws"])
def test_each_makers_end_factors_are_those_of_a_steel_beam(catalog, series):
    rules = methods_of(ScrewMethod)[series].rules(catalog.database)
    for ends, beam in END_FACTORS.items():
        assert 0.93 * beam.speed <= rules.end_factors[ends].speed <= 1.005 * beam.speed
        assert rules.end_factors[ends].buckling == pytest.approx(beam.buckling, rel=0.003)


def test_a_unit_is_smaller_than_its_screws_and_its_shaft_end_smaller_still(units):
    for unit in units:
        assert 0.45 * unit.max_screw_mm <= unit.journal_mm <= unit.min_screw_mm, unit.model
        assert (unit.shaft_end_mm is not None) == (unit.side == "fixed"), unit.model
        assert 0.65 * unit.journal_mm <= (unit.shaft_end_mm or 0.8 * unit.journal_mm) < unit.journal_mm, unit.model


def test_a_fixed_units_ratings_go_with_its_journal(units):
    for unit in units:
        if unit.side == "fixed":
            assert 18 < unit.dynamic_load_n / unit.journal_mm**2 < 140, unit.model
            assert unit.permissible_load_n or unit.static_load_n, unit.model
            assert (unit.permissible_load_n or 0) < (unit.static_load_n or 1e6), unit.model
            assert unit.max_speed_rpm is None or 40_000 < unit.max_speed_rpm * unit.journal_mm <= 400_000, unit.model


def test_a_fixed_unit_pairs_with_a_supported_one_that_is_no_larger(units):
    by_name = {(unit.maker, unit.designation): unit for unit in units}
    for unit in units:
        if unit.pairs_with is not None:
            far = by_name[unit.maker, unit.pairs_with]
            assert (far.side, far.mount) == ("supported", unit.mount), unit.model
            assert far.journal_mm <= unit.journal_mm, unit.model


def test_a_screw_goes_only_on_its_own_makers_units_and_few_have_none(catalog):
    choice, without = ScrewChoice(catalog), set()
    for part, _, _ in choice.screws:
        pairs = choice.supports(part.model, "fixed_supported", None)
        for unit in (unit for pair in pairs for unit in (pair.fixed, pair.far)):
            assert unit.maker == part.maker and unit.journal_mm <= part.root_diameter_mm
        if not pairs:
            without.add((part.maker, part.diameter_mm))
    assert without == {("HIWIN", 8), ("HIWIN", 10), ("HIWIN", 14), ("HIWIN", 38), ("THK", 6), ("THK", 10)}
