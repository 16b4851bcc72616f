"""One catalog screw on one axis: its length, grade, preload and supports."""

from math import pi, sqrt

import pytest

from axisfit.catalog.screws import SCREW
from axisfit.errors import InputError
from tests.loads import checks
from tests.sizing.screw.axes import LEVEL, LIFT, MOTION, item, with_load

MOTOR = {"model": "SGM7J-08A"}


@pytest.fixture(scope="module")
def judge(run):
    """The train of one screw and one motor."""

    def train(model, request=LEVEL, load=None, screw=None, **fields):
        request = with_load(request, screw={"model": model} | (screw or {}), **(load or {}))
        return run("axis-sizing", {"motor": MOTOR, "limit": 1} | request | fields).candidates[0]

    return train


@pytest.mark.parametrize("model", ["THK BTK2010-2.6", "HIWIN R20-10K3-FSCDIN"])
def test_the_motor_drives_what_a_screw_given_by_the_same_figures_asks(run, judge, model):
    train = judge(model, LIFT)
    values = train.values
    given = with_load(
        LIFT,
        mass_kg=LIFT["load"]["mass_kg"] + values["screw_nut_mass_kg"],
        lead_mm=10,
        friction=0,
        efficiency=values["screw_efficiency"],
        drag_torque_nm=values["screw_drag_nm"],
        screw_diameter_mm=20,
        screw_length_mm=values["screw_length_mm"],
    )
    [same] = run("axis-sizing", given | {"drive": "direct", "driven_shaft_mm": 12, "motor": MOTOR}).candidates
    for name in ("motor_peak_torque_nm", "motor_rms_torque_nm", "inertia_ratio"):
        assert values[name] == pytest.approx(same.values[name], rel=1e-4)


@pytest.mark.parametrize("drives", [1, 2])
def test_each_motor_lifts_its_own_nut_too(judge, catalog, drives):
    """T = m·g·p/2π. The nut is a fifth of what this motor holds."""
    nut_kg = catalog.parts(SCREW)["THK BTK2010-2.6"].nut_mass_kg
    train = judge("BTK2010-2.6", LIFT, {"mass_kg": 4 * nut_kg * drives, "guide": None, "drives": drives})
    assert train.values["holding_torque_nm"] == pytest.approx(5 * nut_kg * 9.8 * 0.010 / (2 * pi))


def test_a_hanging_load_stretches_the_shaft_as_in_thks_example(judge):
    """THK's General Catalog, p.739-740: 1,500 N stretches BNF2512-2.5 by 1.9 µm at 100 mm, and 13.5 µm at 700 mm."""
    load = {"mass_kg": 1500 / 9.8, "guide": None}
    level, upright = (judge("BNF2512-2.5", each, load, positioning_accuracy_mm=1) for each in (LEVEL, LIFT))
    errors_mm = [checks(train)["positioning_accuracy"].demand for train in (level, upright)]
    assert errors_mm[1] - errors_mm[0] == pytest.approx(0.0116, abs=5e-5)
    both_fixed = judge("BNF2512-2.5", LIFT, load, {"ends": "fixed_fixed"})
    assert both_fixed.values["screw_stretch_mm"] == pytest.approx(0.0116 / 4, abs=2e-5)


def test_the_stretch_takes_a_finer_grade_or_fails_the_accuracy(judge):
    """Over 600 mm, C7 is out by 0.1 mm. 150 kg stretch a root of 17.2 mm by 0.018 mm, and 6 kN more by 0.094 mm."""
    asked, load = {"positioning_accuracy_mm": 0.11}, {"mass_kg": 150}
    assert item(judge("BIF2005-5", LEVEL, load, **asked), "screw").order_code.endswith("C7")
    assert item(judge("BIF2005-5", LIFT, load, **asked), "screw").order_code.endswith("C5")
    pressing = judge("BIF2005-5", LIFT, load | {"motion": MOTION | {"held_force_n": 6000}}, **asked)
    assert checks(pressing)["positioning_accuracy"].status == "fail"


@pytest.mark.parametrize(("ambient_c", "named"), [(40, False), (60, True), (-10, True)])
def test_an_ambient_beyond_a_workshops_is_named_as_not_checked(judge, ambient_c, named):
    train = judge("BTK2010-2.6", ambient_c=ambient_c)
    assert ("screw_temperature" in (train.not_checked or ())) == named


def test_the_length_holds_the_stroke_the_nut_and_the_ends(judge, catalog):
    nut_mm = catalog.parts(SCREW)["THK BTK2010-2.6"].nut_length_mm
    moves, longer = judge("BTK2010-2.6"), judge("BTK2010-2.6", load={"stroke_mm": 900})
    assert 600 + nut_mm + 70 < moves.values["screw_length_mm"] < 600 + nut_mm + 160
    assert longer.values["screw_length_mm"] == moves.values["screw_length_mm"] + 300
    limits = [checks(each)["screw_critical_speed"].limit for each in (moves, longer)]
    assert limits[0] / limits[1] == pytest.approx((1000 / 700) ** 2)


def test_a_stated_length_lengthens_the_span_or_is_too_short(judge):
    long = judge("BTK2010-2.6", load={"screw_length_mm": 1800})
    assert (long.limiting_check, long.values["screw_length_mm"]) == ("screw_critical_speed", 1800)
    assert checks(judge("BTK2010-2.6", load={"screw_length_mm": 700}))["screw_length"].status == "fail"


def test_a_shaft_longer_than_is_made_fails_and_one_with_no_known_limit_is_unknown(judge):
    slow = {"motion": MOTION | {"speed_mm_s": 20, "distance_mm": 2300}}
    assert checks(judge("BTK2010-2.6", load=slow))["screw_length"].status == "fail"
    assert checks(judge("R15-10K3-FSC"))["screw_length"].status == "unknown"


@pytest.mark.parametrize(
    ("ends", "speed_factor", "units"),
    [
        ("fixed_fixed", 21.9, [("BK15", 2)]),
        ("fixed_supported", 15.1, [("BK15", 1), ("BF15", 1)]),
        ("fixed_free", 3.4, [("BK15", 1)]),
    ],
)
def test_the_mounting_sets_the_speed_and_the_units_and_the_nut_is_a_fixed_end_for_buckling(
    judge, catalog, ends, speed_factor, units
):
    train, root_mm = (
        judge("BTK2010-2.6", screw={"ends": ends}),
        catalog.parts(SCREW)["THK BTK2010-2.6"].root_diameter_mm,
    )
    assert checks(train)["screw_critical_speed"].limit == pytest.approx(speed_factor * root_mm / 700**2 * 1e7)
    assert checks(train)["screw_buckling"].limit == pytest.approx(
        min(20 * root_mm**4 / 700**2 * 1e4, 115.45 * root_mm**2), rel=1e-3
    )
    assert [(each.order_code, each.quantity) for each in train.bill_of_materials if each.role == "support"] == units


@pytest.mark.parametrize(
    ("accuracy_mm", "ending"), [(None, "L T"), (0.55, "L T"), (0.4, "L C8 T"), (0.21, "L C7 T"), (0.19, None)]
)
def test_the_grade_is_the_coarsest_whose_error_and_play_are_within_the_accuracy(judge, accuracy_mm, ending):
    """Over 600 mm, C10, C8 and C7 are out by 0.42, 0.2 and 0.1 mm, and the nut has 0.1 mm of play."""
    train = judge("BTK2010-2.6", positioning_accuracy_mm=accuracy_mm)
    assert train.verdict == ("pass" if ending else "fail")
    assert item(train, "screw").order_code.endswith(ending or "L C7 T")


@pytest.mark.parametrize(
    ("asked", "make", "preloaded"),
    [
        ({"repeatability_mm": 0.05}, "rolled", False),
        ({"positioning_accuracy_mm": 0.03}, "ground", True),
        ({"max_backlash_mm": 0.005}, None, True),
    ],
)
def test_the_accuracy_picks_the_make_and_the_play(run, catalog, asked, make, preloaded):
    [train] = run("axis-sizing", LEVEL | asked | {"limit": 1}).candidates
    part = catalog.parts(SCREW)[item(train, "screw").model]
    assert (train.verdict, part.make, part.preload != "none") == ("pass", make or part.make, preloaded)
    assert part.axial_play_mm <= min(asked.values())


def test_a_play_that_the_catalog_lacks_is_not_taken_for_none(judge):
    assert judge("R20-10K3-FSC").verdict == "pass"
    assert checks(judge("R20-10K3-FSC", max_backlash_mm=0.05))["backlash"].status == "unknown"


def test_no_screw_alone_settles_a_repeatability_of_a_micron(judge):
    assert checks(judge("BIF2005-5", repeatability_mm=0.001))["repeatability"].status == "unknown"


def test_a_preload_drags_and_wears_with_no_load_at_all(judge, catalog):
    part, light = (
        catalog.parts(SCREW)["THK BIF2005-5"],
        {"mass_kg": 0.01, "guide": None, "motion": MOTION | {"speed_mm_s": 200}},
    )
    train = judge(part.model, load=light)
    preload_n, turns_an_hour = 0.05 * part.dynamic_load_n, 600 / 5 / (3.15 + 1) * 3600
    torque_nm = 0.05 * preload_n * 5 / (2 * pi * sqrt(5 / (pi * part.ball_circle_mm))) / 1000
    assert train.values["screw_life_h"] == pytest.approx(20**3 * 1e6 / turns_an_hour, rel=1e-3)
    assert train.values["screw_preload_torque_nm"] == pytest.approx(torque_nm)
    assert train.values["motor_rms_torque_nm"] > 0.85 * 1.65 * torque_nm
    assert f"{preload_n:.0f} N" in item(train, "screw").note


def test_a_spring_preload_that_is_not_known_can_fail_no_life(judge):
    train = judge("JPF2510-4", required_life_h=200_000)
    assert train.values["screw_life_h"] < 200_000
    assert checks(train)["screw_life"].status == "unknown"


def test_hiwins_short_stroke_raises_the_load_factor_of_its_own_screws_only(judge):
    short = {"motion": MOTION | {"speed_mm_s": 200, "distance_mm": 60}}
    factors = [judge(model, load=short).values["screw_load_factor"] for model in ("R20-10K3-FSCDIN", "BTK2010-2.6")]
    assert factors == [5, 1.2]


def test_a_life_within_the_range_of_load_factors_is_unknown_and_its_need_settles_it(judge):
    for model in ("BTK2010-2.6", "DIK2510-4"):
        lift = with_load(LIFT, mass_kg=70)
        hours = 1.15 * judge(model, lift).values["screw_life_h"]
        [need] = checks(judge(model, lift, required_life_h=hours))["screw_life"].needs
        assert need.pointer == "/load/screw/load_factor" and 1.2 < need.max < 1.5
        settled = judge(model, lift, screw={"load_factor": need.max}, required_life_h=hours)
        assert checks(settled)["screw_life"].status == "pass"


def test_a_life_of_under_1000_h_is_unknown_unless_it_is_asked_for(judge):
    heavy = with_load(LIFT, mass_kg=220) | {"required_life_h": None}
    train = judge("BTK2005-2.6", heavy, load={"motion": MOTION | {"speed_mm_s": 150}})
    assert train.values["screw_life_h"] < 1000
    assert (checks(train)["screw_life"].status, checks(train)["screw_life"].needs[0].pointer) == (
        "unknown",
        "/required_life_h",
    )


def test_the_thrust_bearing_can_be_the_weakest_part(judge):
    """A press of 4.2 kN: THK's BK15 permits 4 kN, and its BK17 5.85 kN."""
    press = {"motion": MOTION | {"speed_mm_s": 50, "held_force_n": 4200}}
    named = judge("BTK2005-2.6", load=press, screw={"support": "BK15"})
    assert (checks(named)["support_load"].status, checks(named)["support_load"].limit) == ("fail", 4000)
    assert item(judge("BTK2005-2.6", load=press), "support").model == "THK BK17"


def test_the_thrust_bearings_life_is_cubic(judge):
    train = judge("BTK2010-2.6", LIFT, load={"guide": None, "motion": MOTION | {"accel_time_s": 1.4}})
    turns_an_hour = 60 / (3 + 1) * 3600
    assert train.values["support_life_h"] == pytest.approx((7600 / (1.5 * 392)) ** 3 * 1e6 / turns_an_hour, rel=0.01)


def test_a_units_speed_is_its_own_or_that_of_its_listed_screws_or_unknown(judge):
    def speed(model, support, **load):
        return checks(judge(model, screw={"support": support}, load=load))["support_speed"]

    assert speed("R32-05K6-FSCDIN", "SFA20").status == "fail"
    assert speed("R32-10K5-FSCDIN", "WBK25DF").status == "unknown"
    assert speed("BTK2010-2.6", "BK15").status == "pass"
    assert speed("SBN3210-7", "BK20", motion=MOTION | {"speed_mm_s": 600}).status == "unknown"


def test_a_screw_with_no_listed_support_is_unverified(judge):
    train = judge("R38-20K4-FSC", motor=None)
    assert train.verdict == "unverified" and checks(train)["support_load"].status == "unknown"


def test_an_emergency_torque_loads_the_nut_and_the_bearing(judge):
    made = checks(judge("BTK2010-2.6", emergency_torque_nm=8))
    assert made["support_load"].demand == made["screw_static_load"].demand == pytest.approx(8 * 2 * pi / 0.01)


def test_the_natural_frequency_counts_the_shaft_the_nut_and_the_bearing(judge, catalog):
    part, load = (
        catalog.parts(SCREW)["THK BIF2505-5"],
        {"mass_kg": 200, "guide": None, "motion": MOTION | {"speed_mm_s": 150}},
    )
    train = judge(part.model, load=load, screw={"support": "BK17"}, min_frequency_hz=50)
    nut_n_um = 0.8 * part.nut_stiffness_n_um * 0.5 ** (1 / 3)
    assert train.values["screw_axial_stiffness_n_um"] == pytest.approx(1 / (1 / nut_n_um + 1 / 125))
    shaft_n_um = 162 * part.root_diameter_mm**2 / 700
    table_hz = sqrt(1e6 / (1 / shaft_n_um + 1 / nut_n_um + 1 / 125) / 200) / (2 * pi)
    # The free rotor and screw add to the table's own frequency, as two masses on one spring do.
    turning_kg = (train.values["screw_inertia_kgm2"] + catalog.motors["SGM7J-08A"].rotor_inertia_kgm2) / (
        0.005 / (2 * pi)
    ) ** 2
    assert checks(train)["coupling_natural_frequency"].limit == pytest.approx(
        table_hz * sqrt(1 + 200 / turning_kg), rel=0.07
    )


def test_a_stiffness_that_the_catalog_lacks_leaves_a_frequency_unverified_until_it_is_given(judge):
    train = judge("R20-10K3-FSCDIN", min_frequency_hz=40)
    assert [need.pointer for need in train.needs] == ["/load/screw/axial_stiffness_n_um"]
    assert judge("R20-10K3-FSCDIN", screw={"axial_stiffness_n_um": 70}, min_frequency_hz=40).verdict == "pass"


def test_the_supports_keep_within_max_utilization_where_they_can(judge):
    press = {"motion": MOTION | {"speed_mm_s": 50, "held_force_n": 3500}}
    chosen = [item(judge("BTK2005-2.6", load=press, max_utilization=most), "support").model for most in (None, 0.7)]
    assert chosen == ["THK BK15", "THK BK17"]


@pytest.mark.parametrize(
    ("load", "pointer", "words"),
    [
        ({"screw": {"model": "WTF2040-9"}}, "/load/screw/model", "No screw is called"),
        ({"screw": {"makers": ["NSK"]}}, "/load/screw/makers/0", "No maker of screws"),
        ({"screw": {"makers": ["THK"], "make": "peeled"}}, "/load/screw/make", "ground, rolled"),
        ({"screw": {"model": "WTF2040-2"}, "lead_mm": 20}, "/load/lead_mm", "They have 40 mm"),
        ({"screw_diameter_mm": 21}, "/load/screw_diameter_mm", "20, 25"),
        ({"screw": {"dynamic_load_n": 5000}}, "/load/screw/dynamic_load_n", "its own figures"),
        ({"screw": {"support": "BK99"}}, "/load/screw/support", "No fixed support"),
        ({"screw": {"model": "WTF2040-2", "support": "BK40"}}, "/load/screw/support", "none of these screws"),
        ({"screw": {"free_length_mm": 300}}, "/load/screw/free_length_mm", "at least the stroke"),
        ({"stroke_mm": 500}, "/load/stroke_mm", "600 mm"),
        ({"carried_by": "gearhead"}, "/load/carried_by", "support units"),
        ({"motion": {"speed_rpm": 1000, "accel_time_s": 0.1, "run_time_s": 1}}, "/load/motion/speed_rpm", "speed_mm_s"),
        ({"lead_mm": 10}, "/load/efficiency", "catalog"),
    ],
)
def test_a_request_that_leaves_no_screw_or_contradicts_itself_is_refused(run, load, pointer, words):
    with pytest.raises(InputError, match=words) as refusal:
        run("axis-sizing", with_load(LEVEL, **load))
    assert [fault.pointer for fault in refusal.value.faults] == [pointer]


@pytest.mark.parametrize("name", ["load-cycle", "gearhead-sizing"])
@pytest.mark.parametrize(
    ("fields", "pointer"), [({}, "/load/lead_mm"), ({"lead_mm": 10, "screw": {"make": "rolled"}}, "/load/screw/make")]
)
def test_only_axis_sizing_chooses_a_screw(run, name, fields, pointer):
    load = {"type": "ball_screw", "mass_kg": 60, "friction": 0.01, "efficiency": 0.9, "motion": MOTION} | fields
    with pytest.raises(InputError, match="Only axis sizing") as refusal:
        run(name, {"load": load})
    assert [fault.pointer for fault in refusal.value.faults] == [pointer]
