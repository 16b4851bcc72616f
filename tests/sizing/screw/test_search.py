"""Axis sizing with a screw from the catalog: what it finds, and in which order."""

import gc
from math import pi

import msgspec
import pytest

from axisfit.catalog.screws import SCREW
from axisfit.catalog.supports import SUPPORT
from axisfit.sizing.screw.element import CatalogScrewElement
from tests.loads import checks
from tests.machines import machines, screw_axis
from tests.sizing.screw.axes import LEVEL, LIFT, item, with_load
from tests.working import assert_working_holds

MAKES = ["rolled", "peeled", "ground"]
BOTH_MAKERS = {"makers": ["THK", "HIWIN"]}
FEW_MOTORS = {"motor_series": ["SGM7J"]}


@pytest.fixture(scope="module")
def size(run):
    return lambda request, **fields: run("axis-sizing", request | fields)


@pytest.fixture(scope="module")
def screw_of(catalog):
    return lambda train: catalog.parts(SCREW)[item(train, "screw").model]


def test_ordinary_axes_get_every_part_with_nothing_of_the_screw_or_the_guide_left_open(size):
    passed = 0
    for request in machines(screw_axis, 100, limit=1):
        answer = size(request)
        [train] = answer.candidates
        if train.verdict == "pass":
            passed += 1
            assert {each.role for each in train.bill_of_materials} == {"motor", "coupling", "screw", "support", "rail"}
            assert all(each.order_code for each in train.bill_of_materials)
            assert not [
                id
                for id in answer.not_checked
                if set(id.split("_")) & {"screw", "guide", "support", "bearing", "bearings"}
            ]
    assert passed >= 95


def every_train(size, catalog, request):
    """Each screw of the small catalog with each of its motors, named and so judged alone."""
    load, motors = request["load"], [each for each in catalog.motors.values() if each.series == "SGM7J"]
    motors.sort(key=lambda motor: (motor.rated_power_w, motor.rated_torque_nm, motor.model))
    screws = [each for each in catalog.parts(SCREW).values() if each.lead_mm == load["lead_mm"]]
    for part in screws:
        for place, motor in enumerate(motors):
            one = with_load(request, screw={"model": part.model})
            [train] = size(one, motor={"model": motor.model}).candidates
            yield part, place, train


@pytest.mark.parametrize(
    "request_",
    [
        with_load(LEVEL, lead_mm=16, screw=BOTH_MAKERS),
        with_load(LIFT, screw=BOTH_MAKERS, lead_mm=25),
        with_load(LEVEL, lead_mm=16, screw=BOTH_MAKERS) | {"min_frequency_hz": 110, "max_backlash_mm": 0.05},
        with_load(LIFT, screw=BOTH_MAKERS, lead_mm=25, mass_kg=900),
        with_load(LEVEL, lead_mm=16, screw=BOTH_MAKERS) | {"amplifier": {"capacitor_j": 9}},
        with_load(LEVEL, lead_mm=16, screw=BOTH_MAKERS) | {"emergency_torque_nm": 20},
    ],
    ids=["level", "lift", "stiff and tight", "nothing passes", "regeneration", "a coupling binds"],
)
def test_the_search_finds_what_checking_every_train_would(size, catalog, screw_of, request_):
    """The small catalog is the screws of one lead, of both makers and of every make, and one series of motors."""
    trains = list(every_train(size, catalog, request_))
    found = size(request_ | FEW_MOTORS, limit=1000).candidates
    usable = [(part, train) for part, _, train in trains if train.verdict != "fail"]
    if not usable:
        assert found[0].utilization == pytest.approx(
            min(
                train.utilization
                for _, _, train in trains
                if all(c.utilization for c in train.checks if c.status == "fail")
            )
        )
        return
    assert {(screw_of(each).model, each.motor, each.verdict) for each in found} == {
        (part.model, train.motor, train.verdict) for part, train in usable
    }
    passes = [(screw_of(each), each.values["motor_power_w"]) for each in found if each.verdict == "pass"]
    ranks = [(MAKES.index(part.make), part.diameter_mm * power_w) for part, power_w in passes]
    assert ranks and ranks == sorted(ranks)
    assert [each.verdict for each in found[: len(passes)]] == ["pass"] * len(passes)
    assert size(request_ | FEW_MOTORS, limit=3).candidates == found[:3]


@pytest.mark.parametrize("request_", [LEVEL, LIFT], ids=["level", "lift"])
def test_no_rolled_screw_does_with_both_a_smaller_motor_and_a_thinner_shaft_than_the_first(size, screw_of, request_):
    first, *others = size(request_, distinct=True, limit=30).candidates
    assert (first.verdict, screw_of(first).make) == ("pass", "rolled")
    sizes = [(screw_of(each).diameter_mm, each.values["motor_power_w"]) for each in (first, *others)]
    for train, (diameter_mm, power_w) in zip(others, sizes[1:], strict=True):
        if screw_of(train).make == "rolled" and (diameter_mm, power_w) != sizes[0]:
            assert diameter_mm > sizes[0][0] or power_w > sizes[0][1]


def test_distinct_rows_are_different_sizes_of_screw(size, screw_of):
    trains = size(LEVEL, distinct=True).candidates
    assert len({(screw_of(each).diameter_mm, screw_of(each).lead_mm) for each in trains}) == len(trains) == 10


def test_distinct_rows_of_one_named_screw_are_different_powers_of_motor(size):
    trains = size(with_load(LEVEL, screw={"model": "BTK2010-2.6"}), distinct=True, limit=3).candidates
    assert len({each.values["motor_power_w"] for each in trains}) == 3


@pytest.mark.parametrize(
    ("fields", "holds"),
    [
        ({"screw": {"makers": ["thk"]}}, lambda part: part.maker == "THK"),
        (
            {"screw": {"makers": ["HIWIN"], "make": "ground"}},
            lambda part: (part.maker, part.make) == ("HIWIN", "ground"),
        ),
        ({"screw": {"make": "rolled"}, "lead_mm": 20}, lambda part: (part.make, part.lead_mm) == ("rolled", 20)),
        ({"screw_diameter_mm": 25}, lambda part: part.diameter_mm == 25),
        ({"screw": {"model": "blk2020-3.6"}}, lambda part: part.designation == "BLK2020-3.6"),
        ({"screw": {"model": "THK BLK2020-3.6"}}, lambda part: part.make == "ground"),
    ],
)
def test_each_field_narrows_the_choice(size, screw_of, fields, holds):
    trains = size(with_load(LEVEL, **fields), distinct=True).candidates
    assert trains[0].verdict == "pass" and all(holds(screw_of(each)) for each in trains)


def test_the_coupling_is_bored_for_the_supports_shaft_end(size, catalog):
    for train in size(LEVEL, distinct=True, limit=5).candidates:
        fixed, far = (catalog.parts(SUPPORT)[each.model] for each in train.bill_of_materials if each.role == "support")
        assert (fixed.side, far.side, fixed.maker) == ("fixed", "supported", item(train, "screw").maker)
        assert f"-{fixed.shaft_end_mm:g}B" in item(train, "coupling").order_code


@pytest.mark.parametrize("fields", [{}, {"positioning_accuracy_mm": 0.06}, {"min_frequency_hz": 150}])
def test_a_trains_parts_give_that_train_again(size, fields):
    for train in size(LIFT | fields, distinct=True, limit=3).candidates:
        [again] = size(LIFT | fields, parts=msgspec.to_builtins(train.parts)).candidates
        assert (again.bill_of_materials, again.checks) == (train.bill_of_materials, train.checks)


@pytest.mark.parametrize("drive", ["direct", "any"])
def test_a_search_leaves_none_of_its_screws_in_memory(size, drive):
    def alive():
        gc.collect()
        return sum(type(each) is CatalogScrewElement for each in gc.get_objects())

    before = alive()
    size(LEVEL, drive=drive, limit=1)
    assert alive() == before


def test_a_named_motor_gets_the_thinnest_screw_that_it_can_drive(size, screw_of):
    trains = size(LEVEL, motor={"model": "SGM7J-04A"}, distinct=True, limit=4).candidates
    assert {(each.motor, each.verdict) for each in trains} == {("SGM7J-04A", "pass")}
    diameters = [screw_of(each).diameter_mm for each in trains]
    assert diameters == sorted(diameters)


def test_where_nothing_passes_the_note_names_the_nearest_screw_and_its_check(size):
    motion = {"speed_mm_s": 3000, "distance_mm": 5500, "accel_time_s": 0.5, "out_and_back": True}
    answer = size(with_load(LEVEL, motion=motion, guide=None), limit=3)
    first = answer.candidates[0]
    assert (first.verdict, first.limiting_check) == ("fail", "screw_critical_speed")
    assert "screw_critical_speed" in answer.note and item(first, "screw").model in answer.note
    assert first.values["lead_mm"] == 100


SLOW_AND_HEAVY = with_load(
    LIFT | {"required_life_h": None},
    mass_kg=300,
    motion={"speed_mm_s": 30, "distance_mm": 300, "accel_time_s": 0.3, "dwell_s": 2, "out_and_back": True},
)


def test_a_gearhead_lets_a_smaller_motor_turn_a_slow_screw(size):
    direct, geared = (size(SLOW_AND_HEAVY, drive=drive, limit=1).candidates[0] for drive in ("direct", "geared"))
    assert (direct.verdict, geared.verdict) == ("pass", "pass")
    assert geared.values["motor_power_w"] < direct.values["motor_power_w"] / 2
    assert {each.role for each in geared.bill_of_materials} == {"motor", "gearhead", "screw", "support", "rail"}
    assert size(SLOW_AND_HEAVY, drive="any", limit=1).candidates == [geared]
    assert size(LEVEL, drive="any", limit=1).candidates == size(LEVEL, limit=1).candidates


def test_a_geared_screw_lasts_the_service_life_that_apex_states(size):
    """Apex AE: 10,000 h in continuous duty. It holds within the ratings, and so with no force too."""
    asked = {"drive": "geared", "series": ["apex-ae"], "limit": 1}
    [train] = size(SLOW_AND_HEAVY, required_life_h=10_000, **asked).candidates
    assert (train.verdict, checks(train)["bearing_life"].limit) == ("pass", 10_000)
    assert size(SLOW_AND_HEAVY, required_life_h=11_000, **asked).candidates[0].verdict == "unverified"


def test_no_force_on_a_gearhead_is_no_worse_than_a_small_one(size):
    asked = SLOW_AND_HEAVY | {"drive": "geared", "required_life_h": 20_000, "limit": 1}
    free, loaded = size(asked), size(asked, shaft_load={"radial_n": 1})
    assert [answer.candidates[0].verdict for answer in (free, loaded)] == ["pass", "pass"]
    assert "gear_life" in free.not_checked


def test_the_coupling_behind_a_gearhead_is_named_as_not_checked(size):
    assert "screw_coupling" in size(SLOW_AND_HEAVY, drive="geared", limit=1).not_checked
    assert "screw_coupling" not in size(SLOW_AND_HEAVY, limit=1).not_checked


def test_a_geared_search_goes_on_to_a_screw_that_is_stiff_enough(size, catalog):
    """The shaft alone must have k = m·(2π·f)², and has 162·d²/L N/µm. Thinner screws carry this load."""
    level = with_load(SLOW_AND_HEAVY, incline_deg=0, lead_mm=10, screw={"makers": ["THK"]})
    [train] = size(level, drive="geared", min_frequency_hz=70, limit=1).candidates
    root_mm = catalog.parts(SCREW)[item(train, "screw").model].root_diameter_mm
    assert train.verdict == "pass"
    assert 162e6 * root_mm**2 / 300 > 300 * (2 * pi * 70) ** 2


def test_a_gearheads_backlash_adds_to_the_nuts_play(size):
    [train] = size(SLOW_AND_HEAVY, drive="geared", max_backlash_mm=0.04, limit=1).candidates
    made = checks(train)
    assert train.verdict == "pass" and len(made) == len(train.checks)
    from_gearhead_mm = made["backlash"].limit / 21_600 * train.values["lead_mm"]
    assert made["screw_backlash"].demand == pytest.approx(train.values["screw_play_mm"] + from_gearhead_mm)


def test_a_belt_stage_takes_the_place_of_the_coupling(size):
    answer = size(with_load(SLOW_AND_HEAVY, stages=[{"ratio": 3, "efficiency": 0.95}]), max_backlash_mm=0.2, limit=1)
    [train] = answer.candidates
    assert train.verdict == "pass"
    assert {each.role for each in train.bill_of_materials} == {"motor", "stage", "screw", "support", "rail"}
    assert checks(train)["motor_speed"].demand == pytest.approx(3 * checks(train)["support_speed"].demand)
    assert {"stage_strength", "stage_backlash"} <= set(answer.not_checked)


@pytest.mark.parametrize("fields", [{}, {"max_backlash_mm": 0.001}, {"drive": "geared"}])
@pytest.mark.parametrize("maker", ["THK", "HIWIN"])
@pytest.mark.parametrize("profile", ["trapezoid", "s_curve"])
def test_the_working_holds(size, fields, maker, profile):
    request = with_load(LIFT, screw={"makers": [maker]}, motion=LIFT["load"]["motion"] | {"profile": profile})
    answer = size(request | fields, explain=True, limit=1)
    [train] = answer.candidates
    assert_working_holds(train.working + answer.working)
    by_symbol = {step.symbol: step.value for step in train.working if "crew" in step.name or "Thrust" in step.name}
    assert by_symbol["n_c"] == checks(train)["screw_critical_speed"].limit
    assert (by_symbol["L_h"], by_symbol["L_b"]) == (train.values["screw_life_h"], train.values["support_life_h"])
    assert max(abs(each.speed_rpm) for each in answer.load.segments) == pytest.approx(train.values["screw_speed_rpm"])
