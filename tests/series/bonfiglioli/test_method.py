"""Bonfiglioli's rules, and its order codes."""

import pytest

from axisfit.series import explain
from tests.loads import checks, intermittent, segment, segments, trapezoid
from tests.working import assert_working_holds

MOTOR = {"model": "HG-KR43"}


@pytest.mark.parametrize(("axial_n", "status"), [(260, "pass"), (261, "unknown"), (1651, "fail")])
def test_thrust_beyond_its_share_of_the_radial_force_is_unknown(gearhead, axial_n, status):
    found = gearhead("TQ060-1-10", intermittent(50, 5), shaft_load={"radial_n": 1000, "axial_n": axial_n})
    assert checks(found)["axial_load"].status == status


def test_thrust_alone_has_no_life(gearhead):
    found = gearhead("TQ060-1-10", intermittent(50, 5), shaft_load={"axial_n": 100}, required_life_h=1000)
    assert (checks(found)["axial_load"].status, checks(found)["bearing_life"].status) == ("unknown", "unknown")


@pytest.mark.parametrize(("fast_s", "status"), [([30], "pass"), ([31], "unknown"), ([16, 16], "unknown")])
def test_the_nominal_speed_may_be_exceeded_for_30_seconds(gearhead, catalog, fast_s, status):
    """The fast running is cut in two at the cycle's end in the last case."""
    above_rpm = 1.1 * catalog.gearheads["TQ060-1-10"].nominal_input_speed_rpm / 10
    fast = [segment(time_s, above_rpm, 5) for time_s in fast_s]
    found = gearhead(
        "TQ060-1-10", segments(fast[0], segment(60, 20, 5), segment(9, 0, 0), segment(1, 20, 5), *fast[1:])
    )
    assert (checks(found)["max_input_speed"].status, checks(found)["mean_input_speed"].status) == (status, "pass")


@pytest.mark.parametrize(
    ("input_rpm", "rest_s", "status"),
    [
        (1650, 0, "pass"),
        (1700, 0, "unknown"),
        (3300, 0, "unknown"),
        (3301, 0, "fail"),
        (3300, 10, "pass"),
        (3300, 9, "unknown"),
    ],
)
def test_a_mean_speed_between_kn_and_the_nominal_one_is_unknown(gearhead, input_rpm, rest_s, status):
    """LC050-1-3 has Kn 1650 and a nominal speed of 3300 r/min. The mean that is held against Kn counts the rests."""
    load = segments(segment(10, input_rpm / 3, 2), *([segment(rest_s, 0, 0)] if rest_s else []))
    assert checks(gearhead("LC050-1-3", load))["mean_input_speed"].status == status


@pytest.mark.parametrize(("model", "life_h"), [("TQ060-1-10", 19300), ("LC050-1-5", 58800), ("LC155-1-10", 4600)])
def test_the_bearings_life_at_the_rated_moment_and_100_rpm(gearhead, catalog, model, life_h):
    """The expected lives were worked out apart from axisfit, and rounded down."""
    shaft_load = {"radial_n": catalog.gearheads[model].radial_load_n}
    found = gearhead(model, intermittent(100, 5), shaft_load=shaft_load, required_life_h=10000, explain=True)
    assert found.values["bearing_life_h"] == pytest.approx(life_h, abs=100)
    assert (found.verdict, found.not_checked) == ("pass" if life_h > 10000 else "fail", ["axial_load", "gear_life"])
    assert_working_holds(found.working)


def test_a_short_life_that_nobody_asked_about_has_a_caution_and_stops_a_train(gearhead, run):
    """16666 / 600 × (1588 / 522)³ = 782 h."""
    load, shaft_load = trapezoid(600, 9, 5, -9, ramp_s=1, run_s=400, rest_s=2000), {"radial_n": 5999}
    found = gearhead("LC155-1-3", load, shaft_load=shaft_load)
    assert found.verdict == "pass" and any("only 78" in text for text in found.cautions)
    request = {"load": load, "shaft_load": shaft_load, "models": ["LC155-1-3"], "motor": {"model": "HG-SR352"}}
    [train] = run("axis-sizing", request).candidates
    assert (checks(train)["bearing_life"].status, train.needs[0].pointer) == ("unknown", "/required_life_h")
    [train] = run("axis-sizing", request | {"required_life_h": 700}).candidates
    assert checks(train)["bearing_life"].status == "pass"


def test_the_moment_counts_the_bearing_offset_and_a_flange_needs_the_distance(gearhead):
    shaft_load = {"radial_n": 1000, "axial_n": 100, "axial_offset_mm": 50}
    found = gearhead("TQF060-1-10", intermittent(50, 5), shaft_load=shaft_load | {"radial_distance_mm": 20})
    assert checks(found)["moment"].demand == pytest.approx((1000 * (20 + 48) + 100 * 50) / 1000)
    [need] = gearhead("TQF060-1-10", intermittent(50, 5), shaft_load={"radial_n": 1000}).needs
    assert (need.pointer, need.max) == ("/shaft_load/radial_distance_mm", 115 - 48)


@pytest.mark.parametrize(("rest_s", "status"), [(0.3, "pass"), (0.29, "unknown")])
def test_above_6000_cycles_an_hour_the_maker_is_asked(gearhead, rest_s, status):
    found = gearhead("TQ060-1-10", trapezoid(50, 5, 1, -5, ramp_s=0.1, run_s=0.1, rest_s=rest_s))
    assert checks(found)["peak_torque"].status == status


@pytest.mark.parametrize(("ambient_c", "verdict"), [(-21, "fail"), (30, "pass"), (31, "unverified")])
def test_above_30_degrees_the_speed_is_not_known(gearhead, ambient_c, verdict):
    assert gearhead("TQ060-1-10", intermittent(50, 5), ambient_c=ambient_c).verdict == verdict


@pytest.mark.parametrize(
    ("model", "fields", "code"),
    [
        ("TQ070-1-10", {}, "TQ 070 1 10 STD 50C2 CD 14 S5 SB KE"),
        ("TQ070-1-10", {"load": trapezoid(50, 5, 1, -5, rest_s=1)}, "TQ 070 1 10 STD 50C2 CD 14 S1 SB KE"),
        ("TQF070-2-16", {}, "TQF 070 2 16 STD 50C1 CD 14 S5"),
        ("LC070-2-25", {}, "LC 070 2 25 STD 50C CD 14 KE"),
        ("LC070-2-25", {"max_backlash_arcmin": 10}, None),
        ("LC070-2-25", {"motor": None}, None),
    ],
)
def test_the_order_code_has_the_adapter_the_bore_and_the_duty(gearhead, catalog, model, fields, code):
    request = {"load": trapezoid(50, 5, 1, -5), "motor": MOTOR} | fields
    found = gearhead(model, **request)
    assert (found.verdict, found.order_code) == ("pass", code)
    if code is not None:
        assert (explain(catalog, code).model, explain(catalog, code).valid) == (model, True)
        assert gearhead(code, **request) == found


@pytest.mark.parametrize(
    ("code", "part"),
    [
        ("TQ 070 1 11 STD 50C2 CD 14 S5 SB KE", "model"),
        ("TQ 070 1 10 STD 50C9 CD 14 S5 SB KE", "adapter"),
        ("TQ 070 1 10 STD 50C2 CD 19 S5 SB KE", "bore"),
        ("TQ 070 1 10 STD 50C2 CD S5 SB KE", "bore"),
        ("TQ 070 1 10 STD 50C2 CD 14 SB KE", "duty"),
        ("LC 070 2 25 STD 50C CD 14 S1 KE", "duty"),
        ("LC 070 2 25 STD 50C CD 14", "output"),
    ],
)
def test_a_wrong_code_names_its_wrong_part(catalog, code, part):
    assert [problem.part for problem in explain(catalog, code).problems] == [part]


@pytest.mark.parametrize(
    ("code", "rest_s", "id"),
    [
        ("TQ 070 1 10 STD 70B2 CD 14 S5 SB KE", 3, "motor_fit"),
        ("TQ 070 1 10 STD 50C2 CD 11 S5 SB KE", 3, "motor_fit"),
        ("TQ 070 1 10 STD 50C2 CD 14 S5 SB KE", 1, "duty"),
    ],
)
def test_a_code_that_does_not_suit_the_motor_or_the_duty_fails(gearhead, code, rest_s, id):
    found = gearhead(code, trapezoid(50, 5, 1, -5, rest_s=rest_s), motor=MOTOR)
    assert (found.verdict, found.limiting_check) == ("fail", id)
