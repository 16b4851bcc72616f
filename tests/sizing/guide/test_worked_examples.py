"""THK's and HIWIN's worked examples. Every expected figure is the printed one."""

import pytest

from axisfit.mechanics.guide_statics import BlockLayout, PointForce, Vector, block_loads, resultant
from axisfit.methods.rail import Combination, MomentFactors, edge_loads, equivalent_load_n, life_km
from tests.working import assert_working_holds

PLAIN_SUM = Combination("sum", 1, 1, 1, 1)
THK_ORDER = [(-300, 200), (300, 200), (300, -200), (-300, -200)]


def centre(*masses):
    """The whole mass and its centre, from (kg, x, y, z)."""
    kg = sum(each[0] for each in masses)
    x, y, z = (sum(each[0] * each[axis] for each in masses) / kg for axis in (1, 2, 3))
    return kg, {"along_mm": x, "across_mm": y, "height_mm": z}


def guide(run, **request):
    found = run("guide-life", request | {"explain": True}).candidates[0]
    assert_working_holds(found.working)
    return found


LEVEL_MASSES = (800, 120, 50, 350), (500, 0, 0, 200)


@pytest.mark.parametrize(
    ("accel", "radial", "lateral"),
    [
        (0, [2891, 4459, 3479, 1911], 0),
        (-10, [-275.6, 7625.6, 6645.6, -1255.6], 333.3),
        (10 / 3, [3946.6, 3403.4, 2423.4, 2966.6], -111.1),
        (10, [6057.6, 1292.4, 312.4, 5077.6], -333.3),
        (-10 / 3, [1835.4, 5514.6, 4534.6, 855.4], 111.1),
    ],
)
def test_each_block_of_thks_level_table(accel, radial, lateral):
    """THK 511, pp.B1-77 to B1-81. THK counts a lateral load the other way."""
    forces = [PointForce(Vector(-kg * accel, 0, -kg * 9.8), Vector(*at)) for kg, *at in LEVEL_MASSES]
    loads = block_loads(resultant(forces, 0, 0), THK_ORDER)
    assert [each.radial_n for each in loads] == pytest.approx(radial, abs=0.11)
    assert [each.lateral_n for each in loads] == pytest.approx([lateral, -lateral, -lateral, lateral], abs=0.05)


def test_thks_level_table(run):
    kg, at = centre(*LEVEL_MASSES)
    found = guide(
        run,
        mass_kg=kg,
        motion={"speed_mm_s": 500, "accel_time_s": 0.05, "run_time_s": 2.8, "decel_time_s": 0.15, "out_and_back": True},
        guide={"model": "HSR35LA", "block_spacing_mm": 600, "rail_spacing_mm": 400, "centre": at},
    )
    assert found.verdict == "pass"
    assert found.values["guide_load_factor"] == 1.5
    assert found.values["guide_peak_load_n"] == pytest.approx(7958.9, abs=0.11)
    assert found.values["guide_static_safety"] == pytest.approx(11.5, abs=0.05)
    assert found.values["guide_mean_load_n"] == pytest.approx(4492.2, abs=0.11)
    assert found.values["guide_life_km"] == pytest.approx(44800, rel=2e-3)


def test_thks_lift_that_comes_down_empty(run):
    """THK 511, pp.B1-82 to B1-84. It has no ramps, so these are gentle. HSR25CA has the ratings of HSR25A."""
    table = (200, 0, 50, 150), (100, 0, 50, 250)
    (up_kg, up_at), (down_kg, down_at) = centre((100, 0, 80, 280), *table), centre(*table)
    slowly = {"distance_mm": 1000, "speed_mm_s": 1, "accel_time_s": 10}
    found = guide(
        run,
        mass_kg=up_kg,
        incline_deg=90,
        moves=[slowly, slowly | {"reverse": True, "mass_kg": down_kg, "centre": down_at}],
        guide={"model": "HSR25A", "block_spacing_mm": 300, "centre": up_at},
    )
    assert found.verdict == "pass", "The rails' spacing is not printed, and nothing rolls the table."
    assert found.values["guide_peak_load_n"] == pytest.approx(1731.3, abs=0.1)
    assert found.values["guide_static_safety"] == pytest.approx(21.0, abs=0.05)
    assert found.values["guide_mean_load_n"] == pytest.approx(1495.1, abs=0.1)
    assert found.values["guide_life_km"] == pytest.approx(182000, rel=1e-3)


@pytest.mark.parametrize(
    ("block", "km"),
    [
        ({"dynamic_load_n": 38740, "static_load_n": 52190}, 30258),
        ({"model": "HGH30CA", "dynamic_load_n": 38740}, 30258),
        ({"model": "HGH30CA"}, 30258 * (48500 / 38740) ** 3),
    ],
)
def test_hiwins_upright_axis_with_an_outside_force(run, block, km):
    """HIWIN G99TE20-1808, p.9, which takes an earlier edition's rating and rounds the load to 2.29 kN."""
    places = {"centre": {"height_mm": 200}, "force_at": {"height_mm": 250}}
    found = guide(
        run,
        mass_kg=15000 / 9.8,
        incline_deg=90,
        constant_force_n=1000,
        motion={"distance_mm": 1000, "speed_mm_s": 1, "accel_time_s": 10, "out_and_back": True},
        guide=block | places | {"block_spacing_mm": 600, "rail_spacing_mm": 400, "load_factor": 2},
    )
    assert found.values["guide_peak_load_n"] == pytest.approx(2290, rel=1e-3)
    assert found.values["guide_life_km"] == pytest.approx(km, rel=3e-3)


def test_thks_one_block_with_an_overhung_mass(run):
    """THK 511, p.B1-59. Its moment factors have three digits, and ours are C0/M0 of the table."""
    found = guide(
        run,
        mass_kg=10,
        motion={"distance_mm": 200, "speed_mm_s": 1, "accel_time_s": 10},
        guide={"model": "SSR20XV", "rails": 1, "blocks": 1, "centre": {"along_mm": 200, "across_mm": 100}},
    )
    assert found.values["guide_peak_load_n"] == pytest.approx(6752, rel=3e-3)


@pytest.mark.parametrize(
    ("blocks", "kg", "at", "factors", "pressed", "lifted"),
    [
        (1, 10, (200, 100, 0), MomentFactors(129, 275, 0, 0.137 / 0.275), 6752, 3218),
        # SVS25R, two in contact. The printed pitch factor acts on the pair's whole moment, so each block's is double.
        (2, 5, (200, 150, 0), MomentFactors(81.4, 2 * 18.8, 0, 0.0158 / 0.0188), 507.9, 381.7),
    ],
)
def test_thks_edge_loads_with_its_printed_factors(blocks, kg, at, factors, pressed, lifted):
    """THK 511, p.B1-59."""
    whole = resultant([PointForce(Vector(0, 0, -9.8 * kg), Vector(*at))], 0, 0)
    edges = edge_loads(block_loads(whole, BlockLayout(1, blocks, 0, 0).places_mm())[0], factors)
    assert (edges.pressing_n, edges.lifting_n) == pytest.approx((pressed, lifted), rel=1e-3)
    assert equivalent_load_n(edges, PLAIN_SUM) == pytest.approx(pressed, rel=1e-3)


def test_thks_upright_actuator_with_one_block(run):
    """THK General Catalog (2006), pp.A-408 and A-409: the guide of KR5520A. It takes g as 9.807, and we as 9.8."""
    static_n = 61900
    moments = {"roll": 28.3, "pitch": 86.3, "yaw": 86.3}
    ratings = {f"static_{name}_moment_nm": static_n / per_m for name, per_m in moments.items()}
    ratings |= {"dynamic_load_n": 38100, "static_load_n": static_n, "load_factor": 1.2}
    found = guide(
        run,
        mass_kg=30,
        incline_deg=90,
        motion={"distance_mm": 1200, "speed_mm_s": 500, "accel_mm_s2": 2400},
        guide=ratings | {"rails": 1, "blocks": 1, "centre": {"across_mm": 40, "height_mm": 193}},
    )
    assert found.values["guide_peak_load_n"] == pytest.approx(7364, rel=1e-3)
    assert found.values["guide_static_safety"] == pytest.approx(8.4, abs=0.05)
    assert found.values["guide_mean_load_n"] == pytest.approx(5947, rel=1e-3)
    assert found.values["guide_life_km"] == pytest.approx(7610, rel=3e-3)
    assert life_km(38100, 1.2 * 5947, 3, 50) == pytest.approx(7610, rel=1e-3)
