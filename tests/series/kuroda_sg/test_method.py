"""Expected figures are from Kuroda's formulas, with SG3310A's ratings put in, and from its X-axis example."""

import pytest

from tests.loads import checks

MOVE = {"stroke_mm": 300, "speed_mm_s": 500, "accel_time_s": 0.1, "decel_time_s": 0.1}
EP, EY, ER = 0.126, 0.106, 0.0455
W = 5 * 9.8


@pytest.fixture
def actuator(run):
    def check(model="SG3310A-500H", move=None, **fields):
        request = {"models": [model], "mounting": "horizontal", "payload_kg": 5, "move": MOVE | (move or {})}
        return run("actuator-life", request | fields).candidates[0]

    return check


def mean(accelerating, running, braking):
    return ((25 * abs(accelerating) ** 3 + 250 * running**3 + 25 * abs(braking) ** 3) / 300) ** (1 / 3)


@pytest.mark.parametrize(
    ("mounting", "direct", "pitch", "yaw", "roll", "steady"),
    [
        ("horizontal", W, W * 20, 0, W * 10, 0.006 * W + 4.4 + 7),
        ("wall", W / 1.19, 0, W * 20, W * 60, 0.006 * W + 4.4 + 7),
        ("vertical", 0, W * 60, W * 10, 0, 5.3 * 9.8 + 4.4 + 7),
    ],
)
def test_formulas_1_to_19(actuator, mounting, direct, pitch, yaw, roll, steady):
    def block(accel):
        return direct + EP * max(0, pitch + 5 * accel * 60) + EY * max(0, yaw + 5 * accel * 10) + ER * roll

    found = actuator(
        mounting=mounting,
        offset_mm={"x": 10, "y": 20, "z": 60},
        external_force_n=7,
        load_factor=1.5,
        move={"dwell_s": 0.3},
    )
    guide_n, axial_n = mean(block(5), block(0), block(-5)), mean(steady + 26.5, steady, steady - 26.5)
    km_per_h = 300 / 1.0 * 3600 / 1e6
    assert found.values["guide_life_km"] == pytest.approx((12600 / 1.5 / guide_n) ** 3 * 50)
    assert found.values["screw_life_h"] == pytest.approx((2200 / 1.5 / axial_n) ** 3 * 10 / km_per_h)
    assert found.values["bearing_life_km"] == pytest.approx((4400 / 1.5 / axial_n) ** 3 * 10)
    assert found.values["life_h"] == min(found.values[f"{part}_life_h"] for part in ("guide", "screw", "bearing"))
    assert checks(found)["static_load"].demand == pytest.approx(block(5))
    assert checks(found)["static_axial_load"].demand == pytest.approx(steady + 26.5)
    assert checks(found)["static_axial_load"].limit == 3500


def test_the_x_axis_example_on_an_actuator_given_by_its_ratings(run):
    request = {
        "ratings": {"guide": "se45a", "lead_mm": 10, "guide_dynamic_load_n": 27000},
        "mounting": "horizontal",
        "payload_kg": 10,
        "offset_mm": {"y": 100, "z": 100},
        "move": {"stroke_mm": 550, "speed_mm_s": 500, "accel_time_s": 0.2},
        "load_factor": 2,
        "required_life_h": 30000,
    }
    [found] = run("actuator-life", request).candidates
    assert found.values["guide_load_n"] == pytest.approx(929, abs=0.5)
    assert found.values["guide_life_h"] == pytest.approx(100795, rel=1e-3)
    assert (found.verdict, checks(found)["screw_life"].status) == ("unverified", "unknown")
    assert "life_h" not in found.values


def test_a_negative_offset_counts_by_its_size(actuator):
    assert actuator(offset_mm={"x": -10, "y": -20, "z": -60}) == actuator(offset_mm={"x": 10, "y": 20, "z": 60})


@pytest.mark.parametrize(("speed_mm_s", "factor"), [(250, 1.5), (250.1, 2), (1000, 2), (1000.1, 3.5)])
def test_the_default_load_factor_is_the_top_of_its_range(actuator, speed_mm_s, factor):
    move = {"speed_mm_s": speed_mm_s}
    assert actuator(move=move) == actuator(move=move, load_factor=factor)


def test_a_short_stroke_is_a_triangle_and_the_answer_says_so(run):
    request = {"models": ["SG3310A-500H"], "mounting": "wall", "payload_kg": 1, "move": MOVE | {"stroke_mm": 12.5}}
    result = run("actuator-life", request)
    assert checks(result.candidates[0])["speed"].demand == pytest.approx(250)
    assert any("triangle" in (each.note or "") for each in result.assumptions)


@pytest.mark.parametrize(
    ("model", "stroke_mm", "status"),
    [
        ("SG2005A-150P", 25, "unknown"),
        ("SG2005A-150P", 26, "pass"),
        ("SG2005A-150H", 5, "pass"),
        ("SG2005A-150P", 94, "fail"),
    ],
)
def test_stroke_and_the_caution_on_grade_p(actuator, model, stroke_mm, status):
    assert checks(actuator(model, move={"stroke_mm": stroke_mm}))["stroke"].status == status


def test_hard_braking_on_the_way_back_withholds_a_pass(actuator):
    fields = {"offset_mm": {"z": 100}, "move": {"accel_time_s": 0.5, "decel_time_s": 0.02}}
    vendor_h = actuator(**fields).values["guide_life_h"]
    assert checks(actuator(**fields, required_life_h=0.9 * vendor_h))["guide_life"].status == "unknown"
    assert checks(actuator(**fields))["static_moment"].demand == pytest.approx(5 * 25 * 0.1)


def test_a_guide_with_no_load_has_no_bound(actuator):
    found = actuator(mounting="vertical", required_life_h=1000)
    assert (found.values["guide_life_h"], checks(found)["guide_life"].status) == (None, "pass")


def test_an_order_code_brings_its_cover_and_its_wrap_around(actuator):
    assert actuator("SG3310A-500H-A0CN-NN").values == actuator(cover=True).values != actuator().values
    assert actuator("SG3310A-500H-A0NN-NN", repeatability_mm=0.003).verdict == "pass"
    assert actuator("SG3310A-500H-E0NN-NN", repeatability_mm=0.003).verdict == "fail"


def test_a_result_cites_the_erratum_that_it_rests_on(actuator, catalog):
    def cited(model):
        return [catalog.errata[id].field for id in actuator(model, required_life_h=1).errata]

    assert "yaw_factor" in cited("SG4610D-540H")
    assert "yaw_factor" not in cited("SG4610C-540H")


def says(candidate, words):
    return any(words in text for text in candidate.cautions or ())


def test_a_braking_moment_counts_by_its_size(actuator):
    """A triangle: the moment of 5 kg × 5 m/s² × 100 mm acts throughout, and the vendor drops the braking half."""
    fields = {"offset_mm": {"z": 100}, "move": {"stroke_mm": 50}}
    hours_per_km, loaded_n = 1e6 / 50 * 0.2 / 3600, W + EP * 2500
    sure_h, vendor_h = (12600**3 / 8 / cube * 50 * hours_per_km for cube in (loaded_n**3, (loaded_n**3 + W**3) / 2))
    assert actuator(**fields).values["guide_life_h"] == pytest.approx(vendor_h)
    for life_h, status in ((0.999 * sure_h, "pass"), (1.001 * sure_h, "unknown"), (1.001 * vendor_h, "fail")):
        assert checks(actuator(**fields, required_life_h=life_h))["guide_life"].status == status


def test_a_pass_holds_at_the_least_load_factor_of_the_vendors_range(actuator):
    fields = {"offset_mm": {"y": 100, "z": 20}, "load_factor": 1}
    given_h = actuator(**fields).values["guide_life_h"]
    for share, status in ((0.99, "pass"), (1.01, "unknown")):
        found = actuator(**fields, required_life_h=share * given_h / 1.5**3)
        assert checks(found)["guide_life"].status == status


def test_an_offset_left_out_passes_only_what_the_blocks_height_would(actuator):
    def lift(payload_kg, **fields):
        return actuator(mounting="vertical", payload_kg=payload_kg, required_life_h=5000, **fields)

    for payload_kg in (5, 15, 25, 30, 40):
        at_33 = checks(lift(payload_kg, offset_mm={"z": 33}))["guide_life"].status
        assert checks(lift(payload_kg))["guide_life"].status == {"pass": "pass", "fail": "unknown"}[at_33]
    assert at_33 == "fail"
    assert all(check.demand for check in lift(5).checks)
    assert says(lift(5), "offset")
    assert not says(lift(5, offset_mm={"z": 30}), "offset")


def test_a_short_life_that_no_one_asked_about_earns_a_caution(actuator):
    heavy = {"payload_kg": 30, "offset_mm": {"y": 100, "z": 50}}
    found = actuator(**heavy)
    assert says(found, f"only {int(found.values['life_h']):,} h")
    assert not says(actuator(**heavy, required_life_h=1), "life")


@pytest.mark.parametrize(("stroke_mm", "warned"), [(143, True), (140, True), (139, False)])
def test_a_stroke_with_no_overrun(actuator, stroke_mm, warned):
    assert says(actuator("SG2005A-200H", move={"stroke_mm": stroke_mm}), "overrun") == warned


@pytest.mark.parametrize(("model", "verdict"), [("SG4610A-1240H", "unverified"), ("SG4610A-540H", "pass")])
def test_a_long_screw_may_buckle_below_its_static_rating(actuator, model, verdict):
    """With an 11.25 mm root, half of Euler's load on 1240 mm is 2,080 N. The static rating is 7,450 N."""
    assert actuator(model, external_force_n=3000, move={"speed_mm_s": 50}).verdict == verdict


@pytest.mark.parametrize(
    ("model", "wanted_mm", "status"),
    [("SG2005A-150H", 0.05, "pass"), ("SG2005A-150H", 0.049, "fail"), ("SG2005A-150P", 0.02, "pass")],
)
def test_positioning_accuracy(actuator, model, wanted_mm, status):
    assert checks(actuator(model, positioning_accuracy_mm=wanted_mm))["positioning_accuracy"].status == status


def test_a_longer_rails_accuracy_passes_a_lost_cell_and_cannot_fail_it(actuator, catalog):
    lost = [part for part in catalog.actuators.values() if part.positioning_accuracy_mm is None]
    part = next(part for part in lost if part.positioning_accuracy_bound_mm)
    for share, status in ((1, "pass"), (0.5, "unknown")):
        found = actuator(part.model, positioning_accuracy_mm=share * part.positioning_accuracy_bound_mm)
        assert checks(found)["positioning_accuracy"].status == status


@pytest.mark.parametrize(("model", "status"), [("SG3310A-500H", "fail"), ("SG3310A-500P", "pass")])
def test_backlash_is_5_um_in_grade_h_and_2_in_p(actuator, model, status):
    assert checks(actuator(model, max_backlash_mm=0.003))["backlash"].status == status


@pytest.mark.parametrize(
    ("ambient_c", "verdict", "sensors"),
    [
        (0, "pass", False),
        (40, "pass", False),
        (41, "unverified", False),
        (56, "unverified", True),
        (-11, "unverified", True),
    ],
)
def test_the_catalog_has_no_ambient_range_but_its_sensors_do(run, ambient_c, verdict, sensors):
    request = {"models": ["SG3310A-500H"], "mounting": "wall", "payload_kg": 1, "move": MOVE, "ambient_c": ambient_c}
    result = run("actuator-life", request)
    assert (result.candidates[0].verdict, says(result.candidates[0], "sensor")) == (verdict, sensors)
    assert "temperature" not in result.not_checked
    assert {"positioning_accuracy", "backlash"} <= set(result.not_checked)


@pytest.mark.parametrize(
    ("options", "rigid", "low"),
    [("", False, False), ("-A1NN-NN", True, False), ("-A1LN-NN", True, True), ("-E0NN-NN", False, False)],
)
def test_the_vendors_cautions_follow_the_order_code(actuator, options, rigid, low):
    found = actuator(f"SG3310A-500H{options}")
    assert (says(found, "rigid"), says(found, "low housing")) == (rigid, low)


def test_a_level_load_with_no_offsets_needs_no_factors_and_takes_its_own_friction(run):
    ratings = {"lead_mm": 10, "friction": 0.1, "block_mass_kg": 0, "guide_dynamic_load_n": 4900}
    request = {"ratings": ratings, "mounting": "horizontal", "payload_kg": 5, "move": MOVE, "load_factor": 2}
    result = run("actuator-life", request)
    [found] = result.candidates
    assert found.values["axial_load_n"] == pytest.approx(mean(0.1 * W + 25, 0.1 * W, 0.1 * W - 25))
    assert found.values["guide_life_km"] == pytest.approx(50**3 * 50)
    assumed = {each.pointer: each.value for each in result.assumptions}
    assert (assumed["/ratings/blocks"], assumed["/ratings/seal_drag_n"]) == (1, 0)
    assert "static_moment" in result.not_checked
