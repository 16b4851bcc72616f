"""Forces on a gearhead's output. Expected figures are from the vendors' tables and formulas."""

import pytest
from msgspec.structs import replace

from axisfit.mechanics.cycle import Segment, reduce_cycle
from axisfit.methods.gearhead import GearheadDuty, ShaftLoad
from axisfit.series import GEARHEAD_METHODS
from tests.loads import checks, intermittent

EACH = ["DA25-119", "P120-15", "SA19S25-400W"]
LIGHT = intermittent(20, 5)


@pytest.fixture(scope="module")
def assess(catalog):
    """A method on a mechanism's own force, at 3000 r/min on the input."""

    def check(model, radial_n, output="flange", life_h=None, **fields):
        part = catalog.gearheads[model]
        run, rest = (Segment(duration_s=1, speed_rpm=rpm / part.ratio, torque_nm=1) for rpm in (3000, 0))
        shaft = replace(ShaftLoad(radial_n, None, 0, 0, {part.series: 1}, 1, radial_n, 0, True), **fields)
        duty = GearheadDuty(reduce_cycle([run, rest]), 1, None, 0, 1000, shaft, life_h, 0)
        return GEARHEAD_METHODS[part.series].assess(part, duty, output)

    return check


def test_a_mechanisms_force_on_a_flange_passes_if_it_holds_at_four_spans(assess):
    """DA25 has L1 = 139 mm and a = 30.5 mm, and allows 1660 N·m."""
    found = assess("DA25-119", 2985)
    assert (checks(found)["moment"].status, found.values["moment_nm"]) == ("pass", pytest.approx(2985 * 0.556))
    assert "447.5 mm" in found.cautions[0].text
    [need] = checks(assess("DA25-119", 2990))["moment"].needs
    assert (need.pointer, need.max) == ("/shaft_load/radial_distance_mm", pytest.approx(1660e3 / 2990 - 108.5))
    assert checks(assess("DA25-119", 16000))["moment"].status == "fail"
    assert checks(assess("DA25-119", 100, implied=False))["moment"].needs[0].max == 447.5


def test_the_same_holds_on_an_ib_flange(assess):
    """P120-15 allows 1355 N at 64.53 + 23 mm from its inner bearing, whose span is 82.56 mm."""
    edge_n = 1355 * 87.53 / (4 * 82.56)
    assert {check.status for check in assess("P120-15", 0.99 * edge_n).checks} == {"pass"}
    [need] = checks(assess("P120-15", 1000))["radial_load"].needs
    assert need.max == pytest.approx(1355 * 87.53 / 1000 - 64.53, rel=1e-3)


def test_ib_takes_peaks_for_its_limits_and_means_for_its_life(assess):
    steady, varying = assess("P120-15", 1200, "shaft"), assess("P120-15", 1200, "shaft", mean_radial_n=600)
    assert varying.checks == steady.checks
    assert varying.values["bearing_life_h"] == pytest.approx(8 * steady.values["bearing_life_h"])


@pytest.mark.parametrize(("times", "status"), [(0.99, "pass"), (7.9, "unknown"), (8.1, "fail")])
def test_sa_has_no_rule_for_a_mean_so_its_life_passes_on_the_peak(assess, times, status):
    at_peak_h = 500 * 33.3 / 120 * (6600 / (800 * 36.5 / 20.5)) ** 3
    found = assess("SA19S25-400W", 800, "keyed_shaft", times * at_peak_h, mean_radial_n=400)
    assert checks(found)["bearing_life"].status == status


@pytest.mark.parametrize("model", EACH)
@pytest.mark.parametrize("fields", [{}, {"shaft_load": {"connection": "gear"}}, {"shaft_load": {"radial_n": 0}}])
def test_a_required_life_with_no_force_is_unknown(gearhead, model, fields):
    found = gearhead(model, LIGHT, required_life_h=1e6, **fields)
    assert (checks(found)["bearing_life"].status, [need.pointer for need in found.needs]) == (
        "unknown",
        ["/shaft_load"],
    )


@pytest.mark.parametrize("model", EACH)
def test_a_force_that_is_left_out_passes_no_check(assess, model):
    found = assess(model, 100, "shaft", life_h=1000, distance_mm=10)
    assert "axial_load" not in checks(found)
    assert found.not_checked == ["axial_load", "gear_life"]
    assert checks(assess(model, 100, "shaft", stated=("axial_n",)))["axial_load"].status == "pass"


def test_a_short_life_that_no_one_asked_about_earns_a_caution(gearhead):
    """At 200 r/min, SA19's carrier bearing lasts 4,945 h under 950 N, and 5,266 h under 930 N."""

    def cautions(radial_n, **fields):
        return gearhead("SA19S15-200W", intermittent(200, 1), shaft_load={"radial_n": radial_n}, **fields).cautions

    assert "4,945 h" in cautions(950)[0]
    assert cautions(930) is cautions(950, required_life_h=1000) is None
