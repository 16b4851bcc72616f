"""The SFC and ALS couplings: every row against physics, their order codes, and their torque by bore."""

from itertools import combinations_with_replacement, pairwise
from math import pi

import pytest

from axisfit.series import explain
from tests.loads import checks

ALUMINIUM_KG_MM3 = 2.8e-6
KINDS = ("SA2", "DA2", "-Y", "-R")


@pytest.fixture(scope="module")
def kinds(catalog):
    """Each kind's models, smallest first."""
    parts = sorted(catalog.couplings.values(), key=lambda part: part.size)
    return {kind: [part for part in parts if part.model.endswith(kind)] for kind in KINDS}


@pytest.fixture(scope="module")
def parts(kinds):
    return [part for models in kinds.values() for part in models]


@pytest.fixture(scope="module")
def one(run):
    def check(model, first_mm, second_mm, **fields):
        request = {"models": [model], "motor": {"shaft_mm": first_mm}, "driven": {"shaft_mm": second_mm}}
        return run("coupling-resonance", request | {"torque_nm": 0.01} | fields).candidates[0]

    return check


def test_figures_rise_with_size(kinds):
    assert [len(models) for models in kinds.values()] == [12, 12, 7, 7]
    for small, large in (pair for models in kinds.values() for pair in pairwise(models)):
        for field in ("rated_torque_nm", "outer_diameter_mm", "length_mm"):
            assert getattr(small, field) <= getattr(large, field), (large.model, field)
        assert small.shapes[-1].inertia_kgm2 < large.shapes[-1].inertia_kgm2
        assert small.max_speed_rpm >= large.max_speed_rpm


def test_mass_and_inertia_are_those_of_a_bored_aluminium_cylinder(parts):
    for part in parts:
        largest, radius_mm = part.shapes[-1], part.outer_diameter_mm / 2
        solid_kg = ALUMINIUM_KG_MM3 * pi * radius_mm**2 * part.length_mm
        assert 0.45 < largest.mass_kg / solid_kg < 1, part.model
        assert 0.4 < largest.inertia_kgm2 / (largest.mass_kg * (radius_mm / 1000) ** 2) < 0.7, part.model


def test_each_large_hub_adds_the_same_inertia(parts):
    with_small_hubs = [part for part in parts if part.small_hub_max_bore_mm]
    assert len(with_small_hubs) == 8
    for part in with_small_hubs:
        two_small, one_small, none = (shape.inertia_kgm2 for shape in part.shapes)
        assert 0 < one_small - two_small == pytest.approx(none - one_small, rel=0.01)


def test_two_discs_are_two_springs_in_series(kinds):
    for single, double in zip(kinds["SA2"], kinds["DA2"], strict=True):
        assert double.stiffness_nm_rad == single.stiffness_nm_rad / 2
        assert double.misalignment.axial_mm == pytest.approx(2 * single.misalignment.axial_mm, rel=0.11)
        # The offset is the spacer, tilted by the angle that one disc allows.
        spacer_mm, tilt = double.length_mm - single.length_mm, double.misalignment.angular_deg * pi / 180
        assert double.misalignment.parallel_mm == pytest.approx(spacer_mm * tilt, rel=0.15)


def test_the_hard_element_is_stiffer_and_stronger(kinds):
    for soft, hard in zip(kinds["-Y"], kinds["-R"], strict=True):
        assert soft.stiffness_nm_rad < hard.stiffness_nm_rad and soft.rated_torque_nm < hard.rated_torque_nm
        assert [part.peak_torque_nm / part.rated_torque_nm for part in (soft, hard)] == [2, 2]


def test_the_twist_at_the_rating_is_that_of_a_disc_or_of_an_elastomer(parts):
    for part in parts:
        twist_deg = part.rated_torque_nm / part.stiffness_nm_rad * 180 / pi
        assert 0.02 < twist_deg < 0.25 if part.series == "miki-sfc" else 0.6 < twist_deg < 7.5, part.model


def test_a_larger_bore_holds_no_less_and_no_more_than_its_shaft(parts):
    for part in parts:
        assert part.min_bore_mm <= part.bores[0].bore_mm and part.bores[-1].bore_mm <= part.max_bore_mm
        assert all(small.torque_nm <= large.torque_nm for small, large in pairwise(part.bores))
        for bore in part.bores:
            assert 16_000 * bore.torque_nm / (pi * bore.bore_mm**3) < 200, "The shear stress in the shaft, in MPa."


def test_every_pair_of_standard_bores_has_a_code_that_reads_back(catalog, parts, one):
    for part in parts:
        ends = [bore.bore_mm for bore in (part.bores[0], *part.bores[-2:])]
        for small, large in combinations_with_replacement(ends, 2):
            code = f"{part.model}-{small:g}B-{large:g}B"
            orderable = small <= part.max_d1_mm
            assert one(part.model, large, small).order_code == (code if orderable else None)
            explained = explain(catalog, code.lower())
            assert (explained.valid, explained.model, explained.series) == (orderable, part.model, part.series)


@pytest.mark.parametrize(
    ("code", "wrong"),
    [("SFC-061DA2-15B-22B", "model"), ("SFC-060DA2-13B-22B", "d1"), ("ALS-055-R-15B", "d2"), ("ALS-055-B", "model")],
)
def test_a_wrong_code_says_which_part_is_wrong(catalog, code, wrong):
    assert explain(catalog, code).problems[0].part == wrong


@pytest.mark.parametrize(
    ("model", "bore_mm", "design_nm", "peak_nm"),
    [
        ("SFC-060DA2", 11, 50, 50),
        ("SFC-060DA2", 14, 60, 60),
        ("ALS-040-Y", 8, 8, 8),
        ("ALS-040-Y", 10, 10, 16),
        ("ALS-040-Y", 14, 10, 20),
        ("ALS-080-R", 28, 108, 108),
    ],
)
def test_a_limit_is_the_least_of_the_element_and_the_clamp(one, catalog, model, bore_mm, design_nm, peak_nm):
    found = checks(one(model, bore_mm, catalog.couplings[model].bores[-1].bore_mm, peak_torque_nm=1))
    assert (found["design_torque"].limit, found["peak_torque"].limit) == (design_nm, peak_nm)


def test_what_the_sources_do_not_give_is_unknown(one):
    assert one("ALS-055-R", 12, 19).verdict == "unverified"
    assert one("ALS-055-R", 15, 19, misalignment={"axial_mm": 0.1}).verdict == "unverified"
    assert one("SFC-060DA2", 15, 19, motor_hub={"keyway": "H9"}).verdict == "unverified"
    verdicts = [one("SFC-060DA2", 15, 19, service={"ambient_c": each}).verdict for each in (-5, 25, 45)]
    assert verdicts == ["unverified", "pass", "unverified"]


def test_the_borrowed_service_factors_are_named_and_such_a_series_comes_second(run):
    result = run("coupling-resonance", {"torque_nm": 5, "motor": {"shaft_mm": 14}, "driven": {"shaft_mm": 12}})
    series = [each.series for each in result.candidates]
    assert series[:3] == ["miki-sfr"] * 3 and set(series[3:]) == {"miki-sfc", "miki-als"}
    assert sum(each.pointer == "/service" for each in result.assumptions) == 2


def test_a_single_disc_has_a_caution_on_its_alignment(one):
    assert "0.02 mm" in one("SFC-060SA2", 15, 19).cautions[0]
    assert one("SFC-060DA2", 15, 19).cautions is None
