"""The one search: direct trains, their place among geared ones, and what its bounds may not change."""

import random
from math import pi

import pytest

from axisfit.errors import InputError
from axisfit.sizing.axis import trains
from axisfit.sizing.axis.pairing import Pairings
from tests.loads import checks
from tests.machines import actuator, gantry, geared, machines, screw
from tests.working import assert_working_holds

MOTOR = {
    "rated_torque_nm": 2.4,
    "peak_torque_nm": 7.2,
    "rated_speed_rpm": 3000,
    "max_speed_rpm": 5000,
    "rotor_inertia_kgm2": 1.1e-4,
    "shaft_mm": 19,
}
TABLE = {
    "type": "ball_screw",
    "mass_kg": 180,
    "lead_mm": 10,
    "friction": 0.15,
    "efficiency": 0.9,
    "screw_diameter_mm": 20,
    "screw_length_mm": 900,
    "motion": {"speed_mm_s": 400, "distance_mm": 500, "accel_time_s": 0.2, "dwell_s": 0.55},
}
PINION = {
    "type": "rack_pinion",
    "mass_kg": 60,
    "pinion_diameter_mm": 20,
    "friction": 0,
    "motion": {"speed_mm_s": 500, "accel_time_s": 0.1, "run_time_s": 1, "dwell_s": 2},
}


@pytest.fixture(scope="module")
def size(run):
    return lambda request, **fields: run("axis-sizing", request | fields)


def test_a_motor_on_a_screw(size):
    [train] = size({"load": TABLE}, motor=MOTOR, drive="direct", explain=True).candidates
    radius, screw_kgm2 = 0.01 / (2 * pi), pi * 7850 * 0.02**4 * 0.9 / 32
    peak_nm = 180 * (0.15 * 9.8 + 2) * radius / 0.9 + (screw_kgm2 + 1.1e-4) * 2 / radius
    assert checks(train)["motor_peak_torque"].demand == pytest.approx(peak_nm)
    assert checks(train)["inertia_ratio"].demand == pytest.approx((180 * radius**2 + screw_kgm2) / 1.1e-4)
    assert (train.verdict, train.series, train.model) == ("pass", "direct", train.motor)
    assert [item.role for item in train.bill_of_materials] == ["motor", "screw"]
    assert_working_holds(train.working)


def test_yaskawas_example_ends_on_the_motor_that_its_manual_picks(size):
    """Sigma-X rotary servomotor product manual, section 2.1.1."""
    load = TABLE | {"mass_kg": 250, "friction": 0.2, "screw_length_mm": 1000}
    load |= {"stages": [{"ratio": 2, "inertia_kgm2": 4e-5}]}
    load["motion"] = {"speed_mm_s": 250, "distance_mm": 275, "move_time_s": 1.2, "dwell_s": 0.3}
    [train] = size({"load": load}, drive="direct", motor_series=["SGMXJ"], limit=1).candidates
    assert (train.motor, train.verdict) == ("SGMXJ-02A", "pass")
    assert [item.role for item in train.bill_of_materials] == ["motor", "stage", "screw"]


def test_a_direct_train_has_the_coupling_that_coupling_sizing_picks(size, run):
    load = TABLE | {"screw": {"root_diameter_mm": 17}}
    [train] = size({"load": load}, motor=MOTOR, drive="direct", driven_shaft_mm=12, min_frequency_hz=80).candidates
    driven = {"shaft_mm": 12, "table_mass_kg": 180, "lead_mm": 10, "screw_diameter_mm": 20, "screw_length_mm": 900}
    request = {"motor": MOTOR, "driven": driven | {"screw_root_diameter_mm": 17}, "min_frequency_hz": 80, "limit": 1}
    [alone] = run("coupling-resonance", request).candidates
    assert (train.verdict, train.bill_of_materials[1].order_code) == ("pass", alone.order_code)
    for name in ("natural_frequency_hz", "first_mode_hz"):
        assert train.values[name] == pytest.approx(alone.values[name])
    [bare] = size({"load": load}, motor=MOTOR, drive="direct").candidates
    added = train.values["inertia_at_motor_kgm2"] - bare.values["inertia_at_motor_kgm2"]
    assert added == pytest.approx(alone.values["coupling_inertia_kgm2"])


def test_a_frequency_that_nothing_works_out_is_unknown(size):
    found = size({"load": TABLE}, drive="any", min_frequency_hz=100).candidates
    assert {checks(train)["coupling_natural_frequency"].status for train in found} == {"unknown"}


def test_where_only_a_motor_alone_would_do_the_note_says_so(size):
    result = size({"load": TABLE})
    assert result.candidates[0].verdict == "fail"
    assert "A motor alone would do" in result.note


@pytest.mark.parametrize(("rating_n", "verdict"), [(None, "pass"), (400, "pass"), (350, "fail")])
def test_a_pinion_on_the_motor_loads_its_bearings(size, rating_n, verdict):
    """60 kg × 5 m/s² is 300 N, and 375 N with the gear factor."""
    motor = MOTOR | {"rotor_inertia_kgm2": 1e-3, "radial_load_n": rating_n, "shaft_mm": 14}
    result = size({"load": PINION}, motor=motor, drive="direct")
    assert result.candidates[0].verdict == verdict
    assert ("motor_radial_load" in result.not_checked) == (rating_n is None)
    assert any("375 N" in each for each in result.candidates[0].cautions or ()) == (rating_n is None)


@pytest.mark.parametrize("request_", machines(screw, 6) + machines(geared, 6, drive="any"))
def test_a_geared_train_comes_before_a_direct_one_only_with_under_half_the_power(size, request_):
    found = [each for each in size(request_, limit=20).candidates if each.verdict == "pass"]
    for place, direct in enumerate(found):
        for earlier in found[:place] if direct.series == "direct" else ():
            assert earlier.series == "direct" or direct.values["motor_power_w"] > 2 * earlier.values["motor_power_w"]
    for drive in ("direct", "geared"):
        own = [(t.model, t.motor) for t in found if (t.series == "direct") == (drive == "direct")]
        assert own == [(t.model, t.motor) for t in size(request_, drive=drive, limit=20).candidates][: len(own)]


@pytest.mark.parametrize("request_", machines(actuator, 3) + machines(geared, 3))
def test_distinct_keeps_the_first_train_of_each_frame_and_power(size, catalog, request_):
    request, parts, first = request_ | {"motor_series": ["SGM7J", "HG-KR"]}, catalog.gearheads | catalog.actuators, {}
    for train in size(request, limit=1000).candidates:
        first.setdefault((parts[train.model].frame, train.values["motor_power_w"]), train)
    assert size(request, distinct=True, limit=4).candidates[: len(first)] == list(first.values())[:4]


def hard_requests():
    rng = random.Random(5)
    ends = [{"frame": f, "shaft_mm": mm, "max_coupling_diameter_mm": 7 * mm} for f, mm in (("SG33", 6), ("SG46", 8))]
    rotary = [{}, {"safety_factor": 10}, {"drive": "any", "driven_shaft_mm": 15, "min_frequency_hz": 2500}]
    rotary += [{"drive": "direct", "max_inertia_ratio": 0.2}, {"amplifier": {"capacitor_j": 1, "resistor_w": 0}}]
    linear = [{"min_frequency_hz": 5000, "listed_coupling": listed, "screw_ends": ends} for listed in (False, True)]
    linear += [{"safety_factor": 10}, {"listed_coupling": False, "screw_ends": ends, "min_frequency_hz": 400}]
    for make, extras in ((geared, rotary), (screw, rotary), (actuator, linear)):
        for extra in extras:
            series = [rng.choice(["SGM7J", "HG-KR", "HK-KT", "SGMXG"] if make is not actuator else ["SGM7J", "HG-KR"])]
            yield make(rng) | extra | {"motor_series": series, "distinct": rng.random() < 0.4}


@pytest.mark.slow
@pytest.mark.parametrize("request_", list(hard_requests()))
def test_a_search_returns_what_checking_every_train_would(size, monkeypatch, request_):
    pruned = size(request_)
    monkeypatch.setattr(Pairings, "floor", lambda *_: 0.0)
    monkeypatch.setattr(Pairings, "best_cases", lambda *_: ())
    best = trains.TrainSearch.best
    monkeypatch.setattr(trains.TrainSearch, "best", lambda it, layouts, *rest: best(it, lambda _: layouts(True), *rest))
    assert size(request_) == pruned


@pytest.mark.parametrize(
    ("make", "fields", "least_percent"),
    [
        (geared, {}, 95),
        (geared, {"motor_makers": ["Mitsubishi"]}, 85),
        (gantry, {}, 90),
        (screw, {}, 95),
        (actuator, {}, 85),
    ],
)
def test_ordinary_machines_get_a_train_that_passes(size, make, fields, least_percent):
    verdicts = [size(request).candidates[0].verdict for request in machines(make, 100, limit=1, **fields)]
    assert verdicts.count("pass") >= least_percent


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"drive": "direct", "min_ratio": 5}, "/min_ratio"),
        ({"drive": "direct", "series": "sumitomo-da"}, "/series"),
        ({"driven_shaft_mm": 12}, "/driven_shaft_mm"),
        ({"drive": "any", "coupling": {"rated_torque_nm": 9}}, "/driven_shaft_mm"),
        (
            {"motor": MOTOR | {"peak_curve": [{"speed_rpm": n, "torque_nm": 1} for n in (9, 5)]}},
            "/motor/peak_curve/1/speed_rpm",
        ),
    ],
)
def test_what_cannot_be_used_is_refused_at_its_field(size, fields, pointer):
    with pytest.raises(InputError) as caught:
        size({"load": TABLE}, **fields)
    assert caught.value.fault.pointer == pointer


def test_a_search_does_not_prefer_a_motor_whose_bearings_are_unrated(size, catalog):
    for train in size({"load": TABLE | {"carried_by": "gearhead"}}, drive="direct").candidates:
        assert train.verdict != "pass" or catalog.motors[train.motor].axial_load_n >= 180 * (0.15 * 9.8 + 2)


def test_a_screws_root_and_span_bound_its_inertia(size):
    bare = {name: value for name, value in TABLE.items() if not name.startswith("screw_")}
    load = bare | {"screw": {"root_diameter_mm": 28, "free_length_mm": 1200}}
    result = size({"load": load}, drive="direct", explain=True)
    least_kgm2 = 180 * (0.01 / (2 * pi)) ** 2 + pi * 7850 * 0.028**4 * 1.2 / 32
    assert result.candidates[0].values["inertia_at_motor_kgm2"] == pytest.approx(least_kgm2)
    assert "screw_inertia" in result.not_checked
    assert_working_holds(result.working)


@pytest.mark.parametrize(("model", "code"), [("HK-KT1034W-400V", "HK-KT1034W"), ("SGMXG-03A-1000RPM", "SGMXG-03AUB")])
def test_an_order_code_has_no_tag_of_the_catalogs_own(size, model, code):
    [train] = size({"load": TABLE}, drive="direct", motor={"model": model}).candidates
    assert (train.motor, train.order_code) == (model, code)


@pytest.mark.parametrize("typed", ["HK-KT1034W-400VB", "hkkt1034w400vb", "HK-KT1034WB"])
def test_option_letters_follow_the_makers_name_in_an_order_code(size, typed):
    [train] = size({"load": TABLE}, drive="direct", motor={"model": typed}).candidates
    assert train.order_code == "HK-KT1034WB"


def test_a_force_beyond_a_motors_shaft_earns_no_pass_with_any_motor(size):
    found = size({"load": PINION}, drive="direct", shaft_load={"radial_distance_mm": 300}).candidates
    assert "pass" not in {train.verdict for train in found}


@pytest.mark.parametrize(
    "way",
    [
        {"motion": TABLE["motion"]},
        {"motion": {"speed_mm_s": 400, "accel_time_s": 0.2, "run_time_s": 1.05}},
        {"moves": [{"distance_mm": 250, "move_time_s": 1}] * 2},
    ],
)
def test_a_travel_longer_than_its_screw_earns_no_pass(size, way):
    """Each travels 500 mm."""
    load = {name: value for name, value in TABLE.items() if name != "motion"} | way
    short, long = (
        size({"load": load | {"screw_length_mm": mm}}, drive="direct", limit=1).candidates[0] for mm in (490, 500)
    )
    assert (short.verdict, short.needs[0].pointer) == ("unverified", "/load/screw_length_mm")
    assert long.verdict == "pass"


def test_what_a_direct_screw_train_leaves_out_is_named(size):
    load = {name: value for name, value in TABLE.items() if name != "motion"}
    load["moves"] = [TABLE["motion"] | {"external_force_n": 500}, TABLE["motion"] | {"reverse": True}]
    assert {"held_force", "coupling_inertia"} <= set(size({"load": load}, drive="direct").not_checked)
