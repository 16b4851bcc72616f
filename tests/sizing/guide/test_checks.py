"""One block on one carriage. Expected figures are worked by hand from the makers' rules and tables."""

import pytest

from axisfit.errors import InputError
from tests.sizing.guide.carriages import MOVE, STEADY, table

WEIGHT_N = 980
RATINGS = {"dynamic_load_n": 20000, "static_load_n": 30000}


@pytest.fixture
def block(run):
    return lambda guide, **fields: run("guide-life", table(guide, **fields)).candidates[0]


def check(found, id):
    return next(each for each in found.checks if each.id == id)


def pointers(found):
    return [need.pointer for need in found.needs]


def peak(found):
    return pytest.approx(found.values["guide_peak_load_n"], rel=1e-4)


@pytest.mark.parametrize(
    ("model", "roll_deg", "times"),
    [
        ("SHS15C", 0, 1),
        ("SHS15C", 180, 1),
        ("SHS15C", 45, 2**0.5),
        ("MGN15H", 45, 1.5 / 2**0.5),
        ("SRS9XM", 90, 0.839),
        ("SSR15XW", 0, 1),
        ("SSR15XW", 90, 1 / 0.43),
        ("SSR15XW", 45, 1 / 0.43 / 2**0.5),
        ("SSR15XW", 180, 2),
        ("SSR15XW", 135, 2 * 2.155 / 2**0.5),
    ],
)
def test_each_maker_combines_loads_by_its_own_rule(block, model, roll_deg, times):
    found = block({"model": model, "roll_deg": roll_deg, "centre": {}}, motion=STEADY)
    assert times * WEIGHT_N / 4 == peak(found)


def test_a_radial_block_on_a_wall_wears_by_its_lateral_dynamic_rating(block):
    found = block({"model": "SSR15XW", "roll_deg": 90, "centre": {}}, motion=STEADY)
    assert found.values["guide_life_km"] == pytest.approx(50 * (0.53 * 14700 / (1.2 * WEIGHT_N / 4)) ** 3)


def test_rollers_have_their_own_law_and_hours_count_the_rests(block):
    found = block({"model": "RGH15CA", "centre": {}}, safety_factor=1.5)
    km = 100 * (11300 / (1.5 * 1.5 * WEIGHT_N / 4)) ** (10 / 3)
    assert found.values["guide_life_km"] == pytest.approx(km)
    assert found.values["guide_life_h"] == pytest.approx(km * 1e6 / 600 * (1.3 + 0.5) / 3600)


@pytest.mark.parametrize(("speed", "factor"), [(250, 1.2), (251, 1.5), (1000, 1.5), (2000, 2), (2001, 3.5)])
@pytest.mark.parametrize("which", [{"model": "SHS25C"}, {"model": "HGH25CA"}, RATINGS])
def test_the_load_factor_is_the_top_of_the_range_for_the_speed(block, which, speed, factor):
    found = block(which, motion=MOVE | {"speed_mm_s": speed})
    assert found.values["guide_load_factor"] == factor
    assert ("guide_speed" in (found.not_checked or ())) is (speed > 2000)


def test_a_carrying_axis_loads_the_guide_either_way(block):
    guide = {"model": "SHS15C", "centre": {"height_mm": 125}}
    side = block(guide | {"side_accel_m_s2": 4}, motion=STEADY)
    assert peak(side) == WEIGHT_N / 4 + 400 * 125 / (2 * 250) + 400 / 4
    assert side.values["guide_mean_load_n"] == peak(side)
    assert peak(block(guide | {"normal_accel_m_s2": 4, "roll_deg": 180}, motion=STEADY)) == (WEIGHT_N + 400) / 4


def test_a_force_acts_through_the_centre_of_mass_unless_its_line_is_given(block):
    guide = {"model": "SHS15C", "centre": {"height_mm": 150}}
    assert peak(block(guide, motion=STEADY, external_force_n=1000)) == WEIGHT_N / 4 + 1000 * 150 / 600
    in_line = guide | {"force_at": {"height_mm": 20}, "drive_at": {"height_mm": 20}}
    assert peak(block(in_line, motion=STEADY, external_force_n=1000)) == WEIGHT_N / 4


def test_a_held_force_counts_at_rest_and_wears_nothing(block):
    found = block({"model": "SHS15C", "centre": {"height_mm": 150}}, motion=STEADY | {"held_force_n": 40000})
    assert peak(found) == WEIGHT_N / 4 + 40000 * 150 / 600
    assert found.values["guide_mean_load_n"] == pytest.approx(WEIGHT_N / 4, rel=1e-4)


def test_a_balancer_takes_a_moment_off_the_blocks_only_where_its_line_is_given(block):
    guide, lift = {"model": "SHS15C", "centre": {"height_mm": 150}}, {"incline_deg": 90, "motion": STEADY}
    assert peak(block(guide, constant_force_n=900, **lift)) == WEIGHT_N * 150 / 600
    assert peak(block(guide | {"force_at": {"height_mm": 150}}, constant_force_n=900, **lift)) == 80 * 150 / 600


def test_a_smooth_law_peaks_at_its_own_acceleration(block):
    """A cycloidal move peaks at 2π·s/t²."""
    motion = {"distance_mm": 500, "move_time_s": 0.5, "profile": "cycloidal"}
    found = block({"model": "SHS15C", "centre": {"height_mm": 150}}, motion=motion)
    assert peak(found) == WEIGHT_N / 4 + 100 * 4 * 3.14159 * 150 / 600


class TestWhatIsLeftOut:
    def test_a_lift_with_no_centre_is_not_taken_to_load_its_blocks_with_nothing(self, run):
        result = run("guide-life", table(mass_kg=216, incline_deg=90, motion=STEADY))
        assumed = {each.pointer: each.value for each in result.assumptions}
        assert (assumed["/guide/centre/height_mm"], assumed["/guide/centre/across_mm"]) == (300, 60)
        assert result.candidates[0].verdict == "pass"
        assert result.candidates[0].values["guide_peak_load_n"] > 216 * 9.8 * 300 / 600
        assert any("centre of mass 300 mm" in text for text in result.candidates[0].cautions)

    def test_a_block_that_fails_only_on_the_assumed_centre_is_unverified(self, block):
        found = block({"model": "SRS12M"}, incline_deg=90)
        assert (found.verdict, pointers(found)) == ("unverified", ["/guide/centre"])
        assert block({"model": "SRS12M", "centre": {"height_mm": 20}}, incline_deg=90).verdict == "pass"

    def test_a_block_that_the_weight_alone_overloads_fails(self, block):
        assert block({"model": "SRS12M"}, mass_kg=2000).verdict == "fail"

    @pytest.mark.parametrize("name", ["block_spacing_mm", "rail_spacing_mm"])
    def test_no_block_passes_without_a_spacing_that_matters(self, block, name):
        found = block({name: None})
        assert (found.verdict, pointers(found)) == ("unverified", [f"/guide/{name}"])
        assert (found.order_code is None) is (name == "block_spacing_mm")

    def test_a_moment_in_a_block_needs_its_rating(self, block):
        guide = RATINGS | {"rails": 1, "centre": {"across_mm": 10}}
        assert pointers(block(guide)) == ["/guide/static_roll_moment_nm"]
        assert block(guide | {"static_roll_moment_nm": 400}).verdict == "pass"
        assert block(guide | {"static_roll_moment_nm": 4}).verdict == "fail"

    def test_a_life_under_1000_hours_passes_only_if_it_is_asked_for(self, block):
        guide = {"model": "SRS9XS", "centre": {}}
        found = block(guide, required_life_h=None, mass_kg=170)
        assert (found.verdict, pointers(found)) == ("unverified", ["/required_life_h"])
        assert block(guide, required_life_h=found.needs[0].max, mass_kg=170).verdict == "pass"
        assert block({}, required_life_h=None).values["guide_life_h"] >= 1000

    def test_a_static_safety_within_the_makers_range_is_the_callers_to_accept(self, block):
        guide, press = {"model": "SHS15C", "centre": {"height_mm": 150}}, {"motion": STEADY | {"held_force_n": 40000}}
        found = block(guide, **press)
        assert (found.verdict, pointers(found)) == ("unverified", ["/guide/static_safety"])
        assert found.needs[0].max == pytest.approx(24200 / 10245, rel=1e-3)
        assert block(guide | {"static_safety": found.needs[0].max}, **press).verdict == "pass"
        assert block(guide | {"static_safety": 2.5}, **press).verdict == "fail"


class TestFit:
    @pytest.mark.parametrize("tight", [{"block_spacing_mm": 91}, {"rail_spacing_mm": 69}])
    def test_blocks_must_fit_their_spacings(self, block, tight):
        """SHS25C is 92 mm long and 70 mm wide."""
        assert check(block({"model": "SHS25C"} | tight), "guide_spacing").status == "fail"

    def test_thks_touching_blocks_are_one_long_block_with_a_contact_factor(self, block):
        guide = {"model": "SHS25C", "rails": 1, "block_spacing_mm": 92, "centre": {"along_mm": 100}}
        found = block(guide, motion=STEADY)
        assert peak(found) == WEIGHT_N / 2 + 98 * 52400 / 2750
        assert check(found, "guide_static_load").limit == pytest.approx(0.81 * 52400)

    def test_hiwins_touching_blocks_have_no_moment_rating(self, block):
        guide = {"model": "HGH25CA", "centre": {"height_mm": 100}}
        found = block(guide | {"block_spacing_mm": 84})
        assert (found.verdict, pointers(found)) == ("unverified", ["/guide/block_spacing_mm"])
        assert block(guide | {"block_spacing_mm": found.needs[0].min + 0.01}).verdict == "pass"

    def test_the_rail_holds_the_stroke_and_its_blocks(self, block):
        found = block({"model": "SHS25C"})
        assert (found.order_code, found.quantity) == ("SHS25C2SS+1020L-II", 2)
        assert found.values["guide_rails_mass_kg"] == pytest.approx(2 * 1.02 * 3.2)
        assert block({"model": "SHS25C", "rail_length_mm": 992}).order_code == "SHS25C2SS+992L-II"
        assert check(block({"model": "SHS25C", "rail_length_mm": 991}), "guide_length").status == "fail"

    def test_a_rail_beyond_one_piece_passes_only_where_joints_will_do(self, block):
        long = {"motion": MOVE | {"distance_mm": 6000}}
        found = block({}, **long)
        assert (found.verdict, found.needs[0].pointer, found.needs[0].value) == ("unverified", "/guide/jointed", True)
        jointed = block({"jointed": True}, **long)
        assert (jointed.verdict, jointed.order_code) == ("pass", None)
        assert "2 pieces" in check(jointed, "guide_length").note
        assert block({"jointed": False}, **long).verdict == "fail"

    @pytest.mark.parametrize(("ambient_c", "status"), [(80, "pass"), (81, "fail"), (-5, "unknown")])
    def test_the_ambient_temperature_is_judged(self, block, ambient_c, status):
        assert check(block({"model": "SHS25C"}, ambient_c=ambient_c), "guide_temperature").status == status


def test_the_answer_names_its_edition_and_warns_where_an_earlier_one_would_fail(block):
    guide = {"model": "HGH20CA", "centre": {}}
    found = block(guide, mass_kg=900)
    assert found.verdict == "pass"
    assert "G99TE20-1808" in found.source == check(found, "guide_life").source
    assert any("HIWIN Compact" in text and "17750 N" in text for text in found.cautions)
    assert not block(guide).cautions


def test_a_short_stroke_has_a_caution(block):
    assert any("fret" in text for text in block({"model": "SHS25C"}, motion=MOVE | {"distance_mm": 180}).cautions)


@pytest.mark.parametrize(
    ("guide", "fields", "pointer"),
    [
        ({"model": "SHS26C"}, {}, "/guide/model"),
        ({"model": "SHS25C", "makers": ["HIWIN"]}, {}, "/guide/model"),
        ({"makers": ["THK", "Acme"]}, {}, "/guide/makers/1"),
        ({"series": "XYZ"}, {}, "/guide/series"),
        ({"series": "SHS", "makers": ["HIWIN"]}, {}, "/guide/series"),
        ({"dynamic_load_n": 9000}, {}, "/guide/static_load_n"),
        ({"rating_km": 100}, {}, "/guide/dynamic_load_n"),
        (RATINGS | {"makers": ["THK"]}, {}, "/guide/makers"),
        ({"rails": 3}, {}, "/guide/rails"),
        ({}, {"motion": None}, "/motion"),
        ({}, {"motion": {"speed_rpm": 100, "accel_time_s": 1, "run_time_s": 1}}, "/motion/speed_rpm"),
    ],
)
def test_bad_input_names_its_field(block, guide, fields, pointer):
    with pytest.raises(InputError) as raised:
        block(guide, **fields)
    assert raised.value.fault.pointer == pointer
