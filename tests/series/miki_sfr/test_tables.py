"""The SFR tables against laws, and the order codes."""

from itertools import pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.catalog.couplings import Hub
from axisfit.series import explain
from axisfit.series.miki_sfr.family import SFR
from axisfit.series.miki_sfr.order_code import SUFFIXES, build, hubs, parse


@pytest.fixture(scope="module")
def parts(catalog):
    return sorted(
        (part for part in catalog.couplings.values() if part.series == "miki-sfr"), key=lambda part: part.size
    )


def test_there_are_six_sizes_with_twelve_shapes_and_four_adapters(parts):
    assert [part.size for part in parts] == [20, 25, 30, 35, 40, 50]
    assert sum(len(part.shapes) for part in parts) == 12
    assert sum(len(part.taper_adapters) for part in parts) == 4


@pytest.mark.parametrize(
    "field", ["rated_torque_nm", "stiffness_nm_rad", "max_bore_mm", "outer_diameter_mm", "element_bore_mm", "price_jpy"]
)
def test_figures_rise_with_size(parts, field):
    assert all(getattr(small, field) < getattr(large, field) for small, large in pairwise(parts))


def test_the_length_is_hubs_gaps_and_element(parts):
    for part in parts:
        assert part.length_mm == pytest.approx(2 * part.hub_length_mm + 2 * part.gap_mm + part.element_length_mm)


def test_inertia_lies_between_a_solid_small_hub_and_a_thin_ring(parts):
    for part in parts:
        inner_m, outer_m = (part.small_hub_diameter_mm or part.outer_diameter_mm) / 2000, part.outer_diameter_mm / 2000
        for shape in part.shapes:
            assert shape.mass_kg * inner_m**2 / 2 < shape.inertia_kgm2 < shape.mass_kg * outer_m**2


def test_each_large_hub_and_each_adapter_adds_inertia(parts):
    for part in parts:
        plain = {shape.shape: shape for shape in part.shapes}
        assert "".join(plain) == ("ABC" if part.small_hub_max_bore_mm else "C")
        assert all(a.inertia_kgm2 < b.inertia_kgm2 and a.mass_kg < b.mass_kg for a, b in pairwise(part.shapes))
        for adapter in part.taper_adapters:
            assert part.small_hub_max_bore_mm < adapter.outer_diameter_mm <= part.max_bore_mm
            assert [shape.shape for shape in adapter.shapes] == ["B", "C"]
            assert all(shape.inertia_kgm2 > plain[shape.shape].inertia_kgm2 for shape in adapter.shapes)


def test_a_larger_bore_never_holds_less(parts):
    for part in parts:
        assert (part.bores[0].bore_mm, part.bores[-1].bore_mm) == (part.min_bore_mm, part.max_bore_mm)
        assert all(a.torque_nm <= b.torque_nm for a, b in pairwise(part.bores))
        assert part.bores[-1].torque_nm == part.rated_torque_nm


def test_a_keyways_depth_follows_from_its_width(parts):
    depths = {3: 1.4, 4: 1.8, 5: 2.3, 6: 2.8, 8: 3.3}  # t2 of the standard parallel keys
    keyed = [bore for bore in parts[-1].bores if bore.keyway]
    assert len(keyed) == 18
    for bore in keyed:
        assert bore.keyway.height_mm - bore.bore_mm == pytest.approx(depths[bore.keyway.width_mm])
        assert bore.keyway.h9_mm == pytest.approx(2 * bore.keyway.js9_mm)


def test_factor_bands_join_up_and_rise(catalog):
    bands = catalog.database.query("SELECT quantity, above, up_to, factor FROM sfr_factor_bands ORDER BY 1, 3")
    for lower, upper in pairwise(bands):
        assert lower[0] != upper[0] or (lower[2] == upper[1] and lower[3] < upper[3])


def test_every_code_that_can_be_built_is_valid_and_round_trips(catalog, parts):
    for part in parts:
        plain = [
            Hub(bore.bore_mm, *options, False)
            for bore in part.bores
            for options in SUFFIXES.values()
            if bore.offers(*options)
        ]
        tapered = [Hub(adapter.shaft_mm, taper_adapter=True) for adapter in part.taper_adapters]
        for first, second in product([hub for hub in plain if hub.bore_mm <= part.max_d1_mm], plain + tapered):
            code = build(SFR, part, first, second)
            assert code == build(SFR, part, second, first)
            explained = parse(SFR, catalog, code)
            assert (explained.valid, explained.model) == (True, part.model), code
            assert set(hubs(code)) == {first, second}


@pytest.mark.parametrize(
    ("code", "bores_mm", "tapered"),
    [
        ("SFR-030SA1-10B-14K", (10, 14), False),
        ("SFR-050SA1-12B-14BC", (12, 14), True),
        ("ｓｆｒ-050sa1-12bh-14kj", (12, 14), False),
    ],
)
def test_the_catalogs_own_codes(catalog, code, bores_mm, tapered):
    explained = explain(catalog, code)
    assert explained.valid
    assert [part.name for part in explained.parts] == ["model", "d1", "d2"]
    assert (explained.options.bores_mm, explained.options.taper_adapter) == (bores_mm, tapered)


@pytest.mark.parametrize(
    ("code", "wrong", "allowed"),
    [
        ("SFR-031SA1-10B-14B", ["model"], "SFR-030SA1"),
        ("SFR-030SA1", ["d1", "d2"], "5B"),
        ("SFR-030SA1-10B", ["d2"], "16B"),
        ("SFR-030SA1-14B-10B", ["order"], "10B-14B"),
        ("SFR-030SA1-14K-14B", ["order"], "14B-14K"),
        ("SFR-030SA1-16B-16B", ["d1"], "15B"),
        ("SFR-030SA1-10K-14B", ["d1"], "10BH"),
        ("SFR-030SA1-10.0B-14B", ["d1"], "10B"),
        ("SFR-025SA1-10BH-14B", ["d1"], "10B"),
        ("SFR-035SA1-10B-20B", ["d2"], "19B"),
        ("SFR-050SA1-10B-20J", ["d2"], "20B"),
        ("SFR-040SA1-10B-14BC", ["d2"], "11BC"),
        ("SFR-050SA1-11BC-14B", ["d1"], "11B"),
    ],
)
def test_a_wrong_code_says_where_and_what_is_allowed(catalog, code, wrong, allowed):
    explained = parse(SFR, catalog, code)
    assert not explained.valid
    assert [problem.part for problem in explained.problems] == wrong
    assert allowed in explained.problems[0].allowed


@given(st.sampled_from(["SFR", "SFR-050SA1-", "SFR-050SA1-10B-"]), st.text("0129.-BCHJK٣", max_size=12))
def test_any_text_is_explained(catalog, start, rest):
    explained = parse(SFR, catalog, start + rest)
    assert explained.valid == (not explained.problems)
    if explained.valid:
        assert build(SFR, catalog.couplings[explained.model], *hubs(explained.code)) == explained.code
