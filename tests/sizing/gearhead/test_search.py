import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.errors import InputError
from axisfit.sizing.gearhead.order import smallest_first
from tests import budget
from tests.loads import (
    GEARHEAD_REQUESTS,
    MOTORS,
    between,
    checks,
    intermittent,
    optional,
    ranked,
    segment,
    segments,
    trapezoid,
)
from tests.working import assert_working_holds

SOME = ["DA10-41", "DA25-29", "DA50-119", "P110-5", "P120-15", "P130-81", "SA12S5-100W", "SA19S15-200W", "SA32S9-2000W"]
FRAMES = [
    "SA12",
    "P110",
    "SA19",
    "SA24",
    "P120",
    "SA32",
    "DA10",
    "P130",
    "DA15",
    "DA25",
    "DA35",
    "DA40",
    "DA45",
    "DA50",
]
WITH_MOTOR = optional(motor=MOTORS)


@pytest.fixture(scope="module")
def size(run):
    return lambda request, **fields: run("gearhead-sizing", request | fields).candidates


def with_segments(request, change):
    return request | {"load": segments(*(new for old in request["load"]["segments"] for new in change(old)))}


def assert_alike(first, second):
    for one, other in zip(first, second, strict=True):
        assert [(c.id, c.status) for c in one.checks] == [(c.id, c.status) for c in other.checks]
        assert one.values == pytest.approx(other.values)


@given(GEARHEAD_REQUESTS, between(1, 5))
def test_larger_loads_never_lengthen_a_life_or_turn_a_fail_into_a_pass(size, request, factor):
    heavier = with_segments(request, lambda old: [old | {"torque_nm": old["torque_nm"] * factor}])
    if "shaft_load" in request:
        load = request["shaft_load"]
        heavier["shaft_load"] = load | {name: load[name] * factor for name in ("radial_n", "axial_n") if name in load}
    order = ["pass", "unverified", "fail"]
    for light, heavy in zip(size(request, models=SOME), size(heavier, models=SOME), strict=True):
        assert order.index(heavy.verdict) >= order.index(light.verdict)
        if light.values.get("bearing_life_h"):
            assert heavy.values["bearing_life_h"] <= light.values["bearing_life_h"] * (1 + 1e-9)


@given(GEARHEAD_REQUESTS, WITH_MOTOR, st.sampled_from([0.25, 0.5, 0.875]))
def test_splitting_the_segments_changes_nothing(size, request, motor, share):
    def split(old):
        start, end, time = old["speed_rpm"], old.get("end_speed_rpm", old["speed_rpm"]), old["duration_s"]
        middle = start + share * (end - start)
        return [
            segment(share * time, start, old["torque_nm"], middle),
            segment((1 - share) * time, middle, old["torque_nm"], end),
        ]

    assert_alike(size(request | motor, models=SOME), size(with_segments(request, split) | motor, models=SOME))


@given(GEARHEAD_REQUESTS, WITH_MOTOR)
def test_reversing_every_sign_changes_nothing(size, request, motor):
    reverse = with_segments(request, lambda old: [{k: v if k == "duration_s" else -v for k, v in old.items()}])
    assert_alike(size(request | motor, models=SOME), size(reverse | motor, models=SOME))


@settings(max_examples=budget.cases(40))
@given(GEARHEAD_REQUESTS, WITH_MOTOR, st.sampled_from([1, 10, 200]))
def test_a_search_agrees_with_checking_every_part(size, catalog, request, motor, limit):
    models = [
        part.model for part in smallest_first(catalog.gearheads.values(), request.get("max_backlash_arcmin", 600))
    ]
    each = [one for start in range(0, len(models), 200) for one in size(request | motor, models=models[start:][:200])]
    assert size(request | motor, limit=limit) == ranked(each, limit)


def test_the_first_series_keep_their_order(catalog):
    frames = [part.frame for part in smallest_first(catalog.gearheads.values()) if part.frame in FRAMES]
    assert list(dict.fromkeys(frames)) == list(FRAMES)


def test_a_part_with_its_makers_figures_and_an_order_code_comes_before_a_near_equal_one(catalog):
    """The top peak ratings: TQ090 300 N·m, AE090 and AF075 288, ABR090 270, and TQ130 600."""
    frames = list(dict.fromkeys(part.frame for part in smallest_first(catalog.gearheads.values())))
    assert sorted(["TQ130", "AF075", "AE090", "TQ090"], key=frames.index) == ["TQ090", "AE090", "AF075", "TQ130"]
    assert frames.index("TQ090") < frames.index("ABR090")


def test_a_reduced_backlash_that_has_no_order_code_counts_against_a_part(size):
    """TQ060 and P110 both have a top peak rating of 45 N·m, and only P110 has a code for 3 arcmin."""
    request = {"load": intermittent(10, 5), "series": ["bonfiglioli-tq", "sumitomo-ib-p1"], "limit": 1}
    assert [size(request, max_backlash_arcmin=most)[0].model[:4] for most in (15, 3)] == ["TQ06", "P110"]


@given(GEARHEAD_REQUESTS, WITH_MOTOR)
def test_the_printed_working_comes_to_the_result(size, request, motor):
    for found in size(request | motor, models=SOME, explain=True):
        assert_working_holds(found.working)


def test_the_working_of_a_long_cycle_is_short(size):
    load = segments(*(segment(0.1, 10, 1 + place % 7) for place in range(500)))
    for found in size({"load": load}, models=SOME, motor={"model": "HG-KR23"}, explain=True):
        assert_working_holds(found.working)
        assert len(msgspec.json.encode(found.working)) < 4000


def test_named_parts_come_back_in_order_whatever_their_spelling_or_verdict(size):
    found = size({"load": intermittent(10, 250)}, models=["ｐ１２０－１５", "f4cf-da25-0v-119", "da25-119"])
    assert [(each.model, each.verdict, each.order_code) for each in found] == [
        ("P120-15", "fail", None),
        ("DA25-119", "pass", "F4CF-DA25-0V-119"),
        ("DA25-119", "pass", None),
    ]


def test_a_search_keeps_to_the_series_ratio_and_output_asked_for(size, catalog):
    request = {"load": intermittent(10, 5), "limit": 200}
    flanged = {"sumitomo-da", "sumitomo-ib-p1", "bonfiglioli-tqf", "harmonic-drive-csg"}
    assert {each.series for each in size(request, series=["Sumitomo-DA"])} == {"sumitomo-da"}
    assert {catalog.gearheads[each.model].ratio for each in size(request, min_ratio=21, max_ratio=29)} == {
        21,
        25,
        28,
        29,
    }
    assert {each.series for each in size(request, output="flange")} == flanged


@pytest.mark.parametrize(("fields", "id"), [({"max_ratio": 100}, "ratio"), ({"output": "shaft"}, "output")])
def test_a_named_part_fails_a_wish_that_it_does_not_meet(size, fields, id):
    [found] = size({"load": intermittent(10, 5)}, models=["DA25-119"], **fields)
    assert (found.verdict, found.limiting_check) == ("fail", id)


def test_an_order_code_fixes_the_backlash_grade(size):
    [found] = size({"load": intermittent(10, 5)}, models=["ANFX-P120F-7ZLD-15"], max_backlash_arcmin=3)
    assert checks(found)["backlash"].status == "fail"


def test_where_nothing_passes_the_note_says_what_binds_and_by_how_much(run):
    result = run("gearhead-sizing", {"load": segments(segment(1, 0, 5000))})
    assert "peak_torque by 25.0 %" in result.note
    assert result.candidates[0].model == "DA50-119"


def test_defaults_and_missing_inputs_are_named(run):
    result = run("gearhead-sizing", {"load": intermittent(10, 5), "models": ["P120-15"], "shaft_load": {"radial_n": 1}})
    assumed = {each.pointer: each.value for each in result.assumptions}
    assert assumed.items() >= {"/shock_factor": 1, "/shaft_load/connection": "direct", "/output": "keyed_shaft"}.items()
    assert {"backlash", "emergency_torque", "bearing_life", "motor_fit"} <= set(result.not_checked)
    assert set(result.not_checked) & set(checks(result.candidates[0])) == {"axial_load"}, "No thrust was given."


@pytest.mark.parametrize(
    ("fields", "pointer", "words"),
    [
        ({"models": ["P120-15", "DA25-118"]}, "/models/1", "DA25-119"),
        ({"models": ["SG3310A-500H"]}, "/models/0", "No gearhead"),
        ({"models": ["P120-15"], "series": ["sumitomo-da"]}, "/models/0", "series"),
        ({"series": ["sumitomo"]}, "/series/0", "sumitomo-da"),
        ({"motor": {"model": "HG-KR44"}}, "/motor/model", "HG-KR43"),
        ({"min_ratio": 50, "max_ratio": 40}, "/min_ratio", "above"),
        ({"emergency_count": 5}, "/emergency_torque_nm", "needs"),
    ],
)
def test_what_cannot_be_used_is_refused_at_its_field(size, fields, pointer, words):
    with pytest.raises(InputError, match=words) as caught:
        size({"load": intermittent(10, 5)}, **fields)
    assert caught.value.fault.pointer == pointer


@pytest.mark.parametrize(("ramp_s", "status"), [(0.21, "pass"), (0.2, "unknown")])
def test_a_hoist_that_brakes_harder_than_g_has_an_unknown_peak(run, ramp_s, status):
    motion = {"speed_mm_s": 2000, "accel_time_s": ramp_s, "run_time_s": 1, "dwell_s": 5}
    load = {"type": "hoist", "mass_kg": 20, "drum_diameter_mm": 200, "motion": motion}
    [found] = run("gearhead-sizing", {"models": ["P120-15"], "load": load}).candidates
    assert checks(found)["peak_torque"].status == status


def test_of_equal_misses_the_one_that_fails_least_comes_first(run):
    """DA15-119 is too small for the vendor's example, and every DA has 1 arcmin."""
    request = {"load": trapezoid(21, 700, 300, -500, 0.3, 3, 3.6), "max_backlash_arcmin": 0.5, "series": "sumitomo-da"}
    result = run("gearhead-sizing", request)
    assert [check.id for check in result.candidates[0].checks if check.status == "fail"] == ["backlash"]
    assert "also fails" not in result.note
    assert "also fails" in run("gearhead-sizing", request | {"load": trapezoid(21, 9000, 9000, 0)}).note
