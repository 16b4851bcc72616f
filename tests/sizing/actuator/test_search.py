import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from axisfit.errors import InputError
from tests import budget
from tests.loads import ACTUATOR_REQUESTS, MOTORS, between, optional, ranked
from tests.working import assert_working_holds

SOME = ["SG2001A-100P", "SG2605B-300H", "SG3310D-500H", "SG3320A-600H", "SG4610C-740P", "SG5520B-1380H"]
PLAIN = {"mounting": "wall", "payload_kg": 1, "move": {"stroke_mm": 50, "speed_mm_s": 100, "accel_time_s": 0.1}}


@pytest.fixture(scope="module")
def size(run):
    return lambda request, **fields: run("actuator-life", request | fields).candidates


@given(ACTUATOR_REQUESTS, between(1, 5))
def test_a_larger_payload_never_lengthens_a_life_or_turns_a_fail_into_a_pass(size, request, factor):
    heavier = size(request, models=SOME, payload_kg=request["payload_kg"] * factor)
    for light, heavy in zip(size(request, models=SOME), heavier, strict=True):
        assert light.verdict != "fail" or heavy.verdict == "fail"
        for name in ("guide_life_h", "screw_life_h", "bearing_life_h"):
            assert light.values[name] is None or heavy.values[name] <= light.values[name] * (1 + 1e-9)


@settings(max_examples=budget.cases(80))
@given(ACTUATOR_REQUESTS, optional(motor=MOTORS), st.sampled_from([1, 10, 300]))
def test_a_search_agrees_with_checking_every_part(size, catalog, request, motor, limit):
    parts = sorted(
        catalog.actuators.values(), key=lambda p: (p.frame, p.rail_length_mm, p.block in "BD", p.grade, p.model)
    )
    each = size(request | motor, models=[part.model for part in parts])
    assert size(request | motor, limit=limit) == ranked(each, limit)


@given(ACTUATOR_REQUESTS, optional(motor=MOTORS))
def test_the_printed_working_comes_to_the_result(size, request, motor):
    for found in size(request | motor, models=SOME, explain=True):
        assert_working_holds(found.working)


@given(ACTUATOR_REQUESTS)
def test_an_actuator_alone_is_judged_as_in_a_chain(size, request):
    """With `explain`, it goes through the chain."""
    chained = size(request, models=SOME, explain=True)
    assert size(request, models=SOME) == [replace(each, working=None, cycle=None) for each in chained]


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"ratings": {"lead_mm": 10, "guide": "SE45A"}, "models": SOME}, "/ratings"),
        ({"ratings": {"lead_mm": 10, "guide": "SE46A"}}, "/ratings/guide"),
        ({"ratings": {"lead_mm": 10, "blocks": 1}}, "/ratings/pitch_factor"),
        ({"models": ["SG3310A-500H-A0CN-NN"], "cover": False}, "/models/0"),
        ({"models": ["SG3320C-500H"]}, "/models/0"),
        ({"screw_efficiency": 0.8}, "/motor"),
        ({"external_force_n": -1}, "/external_force_n"),
    ],
)
def test_what_cannot_be_used_is_refused_at_its_field(size, fields, pointer):
    with pytest.raises(InputError) as caught:
        size(PLAIN, **fields)
    assert caught.value.fault.pointer == pointer


@pytest.mark.parametrize(("speed_mm_s", "noted"), [(100, False), (1400, True)])
def test_a_load_factor_below_the_vendors_range_is_pointed_out(run, speed_mm_s, noted):
    request = PLAIN | {"load_factor": 1.2, "move": PLAIN["move"] | {"speed_mm_s": speed_mm_s}}
    assert any(each.pointer == "/load_factor" for each in run("actuator-life", request).assumptions) == noted
