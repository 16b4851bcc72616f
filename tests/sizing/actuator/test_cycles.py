"""An actuator on any cycle: one verdict however it is said, forces with a moment, slopes, and what is asked for.

Expected figures are from statics, with SG3310A's factors and ratings put in.
"""

import random
from math import cos, radians, sin, tau

import pytest

from axisfit.errors import InputError
from axisfit.sizing.actuator.search import smallest_first
from tests.loads import checks, ranked
from tests.machines import spread
from tests.working import assert_working_holds

G, EP, EY, ER, BLOCK_KG, SEAL_N, FRICTION = 9.8, 0.126, 0.106, 0.0455, 0.3, 4.4, 0.006
SLIDE = {"models": ["SG3310A-500H"], "mounting": "horizontal", "payload_kg": 5, "offset_mm": {"z": 60}}
MOVE = {"stroke_mm": 300, "speed_mm_s": 500, "accel_time_s": 0.1, "dwell_s": 0.3}
OUT = {"distance_mm": 300, "speed_mm_s": 500, "accel_time_s": 0.1, "dwell_s": 0.3}
BACK = OUT | {"reverse": True}
SOME = ["SG2605B-300H", "SG3310A-500H", "SG4620B-740H"]
RANK = ["pass", "unverified", "fail"].index


@pytest.fixture(scope="module")
def one(run):
    return lambda **fields: run("actuator-life", SLIDE | fields).candidates[0]


def cubic_mean(*loads_and_distances):
    return (sum(abs(n) ** 3 * mm for n, mm in loads_and_distances) / sum(mm for _, mm in loads_and_distances)) ** (
        1 / 3
    )


def seeded_slide(seed):
    """A request without its move, and the move as a `move` and as a `motion`."""
    rng = random.Random(seed)
    speed, accel_s, decel_s = spread(rng, 30, 700), spread(rng, 0.03, 0.3), spread(rng, 0.03, 0.3)
    times = {"speed_mm_s": speed, "accel_time_s": accel_s, "decel_time_s": decel_s, "dwell_s": spread(rng, 0.1, 3)}
    distance = speed * (accel_s + decel_s) / 2 + spread(rng, 5, 150)
    request = {
        "models": SOME,
        "mounting": rng.choice(["horizontal", "wall", "vertical"]),
        "payload_kg": spread(rng, 0.5, 30),
        "offset_mm": {axis: spread(rng, 2, 120) for axis in "xyz" if rng.random() < 0.8},
        "required_life_h": 20000,
        "motor": {"model": "HG-KR13"},
    }
    optional = {
        "external_force_n": spread(rng, 5, 200),
        "constant_force_n": rng.uniform(-80, 80),
        "force_offset_mm": {"x": spread(rng, 1, 40), "z": spread(rng, 10, 80)},
    }
    request |= {name: value for name, value in optional.items() if rng.random() < 0.3}
    if request["mounting"] == "horizontal" and rng.random() < 0.5:
        request["incline_deg"] = rng.uniform(-90, 90)
    if rng.random() < 0.2:
        times["held_force_n"] = spread(rng, 5, 300)
    return request, times | {"stroke_mm": distance}, times | {"distance_mm": distance}


@pytest.mark.parametrize("seed", range(40))
def test_a_move_has_one_answer_however_it_is_said(run, seed):
    request, move, motion = seeded_slide(seed)
    back = motion | {"reverse": True}
    expected = run("actuator-life", request | {"move": move}).candidates
    for said in (
        {"motion": motion | {"out_and_back": True}},
        {"motion": motion},
        {"moves": [motion, back]},
        {"moves": [back, motion] * 2},
    ):
        for found, first in zip(run("actuator-life", request | said).candidates, expected, strict=True):
            assert [(check.id, check.status) for check in found.checks] == [(c.id, c.status) for c in first.checks]
            same = [name for name in first.values if name != "regen_energy_j"]
            assert [found.values[name] for name in same] == pytest.approx([first.values[name] for name in same])


@pytest.mark.parametrize("seed", range(25))
def test_the_phases_agree_with_the_vendors_stroke(run, seed):
    """A trace of a constant force and of a side acceleration sends a plain stroke through the sum over phases."""
    request, move, _ = seeded_slide(seed)
    request = {name: value for name, value in request.items() if name not in ("constant_force_n", "force_offset_mm")}
    request |= {"move": move | {"held_force_n": 0}, "offset_mm": {"z": 30} | request["offset_mm"], "explain": True}
    nudged = request | {"constant_force_n": 1e-9, "side_accel_m_s2": 1e-9}
    for plain, summed in zip(*(run("actuator-life", each).candidates for each in (request, nudged)), strict=True):
        assert (plain.verdict == "pass") == (summed.verdict == "pass")
        for id in ("static_load", "static_axial_load", "motor_rms_torque"):
            assert checks(summed)[id].demand == pytest.approx(checks(plain)[id].demand)
        for name in ("guide_load_n", "axial_load_n"):
            assert summed.values[name] >= plain.values[name] * (1 - 1e-6)
        assert_working_holds(plain.working + summed.working)


@pytest.mark.parametrize("seed", range(25))
def test_more_load_never_helps(run, seed):
    request, _, motion = seeded_slide(seed)
    request = {name: value for name, value in request.items() if "force" not in name}
    moves = [motion | {"profile": "s_curve", "held_force_n": 0}, motion | {"reverse": True, "held_force_n": 0}]
    request |= {"moves": moves}
    light = run("actuator-life", request).candidates
    for more in ({"payload_kg": 1.5 * request["payload_kg"]}, {"side_accel_m_s2": 4}, {"normal_accel_m_s2": 4}):
        for before, after in zip(light, run("actuator-life", request | more).candidates, strict=True):
            assert RANK(after.verdict) >= RANK(before.verdict)
            assert after.values["guide_life_h"] <= before.values["guide_life_h"]


@pytest.mark.parametrize("incline_deg", [30, -30, 75])
def test_a_slope_splits_the_weight(one, incline_deg):
    found = one(move=MOVE, incline_deg=incline_deg, offset_mm={"x": 10, "y": 20, "z": 60}, explain=True)
    along, down = G * abs(sin(radians(incline_deg))), G * cos(radians(incline_deg))
    block_n = 5 * (down + EP * (down * 20 + (along + 5) * 60) + EY * (along + 5) * 10 + ER * down * 10)
    thrust_n = (5 + BLOCK_KG) * (along + 5) + FRICTION * 5 * down + SEAL_N
    assert checks(found)["static_load"].demand == pytest.approx(block_n)
    assert checks(found)["static_axial_load"].demand == pytest.approx(thrust_n)
    assert "holding_brake" in found.not_checked
    assert_working_holds(found.working)


def test_a_slope_of_90_degrees_is_the_upright_mounting(one):
    fields = {"move": MOVE, "motor": {"model": "HG-KR13"}, "offset_mm": {"x": 10, "y": 20, "z": 60}}
    assert one(incline_deg=90, **fields) == one(mounting="vertical", **fields)


def test_each_move_counts_with_its_own_mass_and_force(one):
    found = one(moves=[OUT | {"mass_kg": 20}, BACK | {"external_force_n": -30}], explain=True)
    thrusts = []
    for mass_kg, force_n in ((20, 0), (5, -30)):
        steady_n, inertia_n = FRICTION * mass_kg * G + SEAL_N + force_n, (mass_kg + BLOCK_KG) * 5
        thrusts += (steady_n + inertia_n, 25), (steady_n, 250), (steady_n - inertia_n, 25)
    assert found.values["axial_load_n"] == pytest.approx(cubic_mean(*thrusts))
    assert found.values["screw_life_h"] == pytest.approx(found.values["screw_life_km"] * 1e6 / 600 * 2 / 3600)
    assert_working_holds(found.working)


def test_the_stroke_is_the_travel_of_all_the_moves(one):
    step = OUT | {"distance_mm": 150}
    assert checks(one(moves=[step] * 3 + [BACK | {"distance_mm": 450}]))["stroke"].demand == 450
    assert checks(one(moves=[step] * 3))["stroke"].status == "fail"


@pytest.mark.parametrize(("profile", "factor"), [("cycloidal", tau), ("harmonic", tau**2 / 8), ("triangle", 4)])
def test_a_profile_has_its_own_peak_acceleration(one, profile, factor):
    found = one(motion={"distance_mm": 200, "move_time_s": 0.8, "profile": profile}, explain=True)
    accel = factor * 0.2 / 0.8**2
    assert checks(found)["static_load"].demand == pytest.approx(5 * (G + EP * accel * 60), rel=1e-3)
    assert_working_holds(found.working)


def test_a_held_force_counts_in_the_static_loads_and_the_motors_heat_and_wears_nothing(one):
    fields = {"motor": {"model": "HG-KR13"}, "force_offset_mm": {"z": 40}}
    free, held = (one(move=MOVE | {"held_force_n": n, "dwell_s": 5}, **fields) for n in (0, 400))
    assert held.values["screw_life_h"] == pytest.approx(free.values["screw_life_h"])
    assert checks(held)["static_axial_load"].demand == pytest.approx(400)
    assert checks(held)["static_load"].demand == pytest.approx(5 * G + EP * 400 * 40)
    assert held.values["motor_rms_torque_nm"] == pytest.approx(400 * 0.01 / tau * (5 / 5.7) ** 0.5, rel=0.01)
    assert (free.verdict, held.verdict, held.values["holding_torque_nm"]) == ("pass", "fail", 0)


def test_a_force_that_may_be_held_is_named(run):
    request = SLIDE | {"external_force_n": 100, "motor": {"model": "HG-KR13"}, "move": MOVE | {"dwell_s": 5}}
    result = run("actuator-life", request)
    assert "held_force" in result.not_checked and any("held_force_n" in each for each in result.candidates[0].cautions)
    assert "held_force" not in run("actuator-life", request | {"move": MOVE | {"held_force_n": 0}}).not_checked


@pytest.mark.parametrize(("balancer_n", "held_n"), [(40, 5.3 * G), (200, 200 - 5.3 * G), (-40, 5.3 * G + 40)])
def test_a_brake_holds_with_a_balancer_and_without_it(one, balancer_n, held_n):
    found = one(move=MOVE, mounting="vertical", constant_force_n=balancer_n, motor={"model": "HG-KR13"})
    assert found.values["holding_torque_nm"] == pytest.approx(held_n * 0.01 / tau)
    assert checks(found)["static_axial_load"].demand == pytest.approx(abs(5.3 * G - balancer_n) + 5.3 * 5 + SEAL_N)


def test_a_carrying_axis_loads_the_guide_as_a_wall_and_as_a_floor_do(one):
    fields = {"move": MOVE, "offset_mm": {"x": 10, "y": 20, "z": 60}}
    still, carried = (checks(one(**fields, **more)) for more in ({}, {"side_accel_m_s2": 3, "normal_accel_m_s2": 2}))
    more_n = 5 * 3 * (1 / 1.19 + EY * 20 + ER * 60) + 5 * 2 * (1 + EP * 20 + ER * 10)
    assert carried["static_load"].demand == pytest.approx(still["static_load"].demand + more_n)


PUSHED = {
    "mounting": "horizontal",
    "payload_kg": 2,
    "offset_mm": {"z": 150},
    "external_force_n": 150,
    "move": {"stroke_mm": 100, "speed_mm_s": 50, "accel_time_s": 0.1, "dwell_s": 1},
    "required_life_h": 20000,
    "motor": {"model": "SGM7A-01A"},
    "models": ["SG3305A-200H"],
}


@pytest.mark.parametrize(("route", "fields"), [("actuator-life", {}), ("axis-sizing", {"listed_coupling": True})])
def test_a_force_with_no_line_of_action_is_unknown_where_the_payloads_offsets_fail(run, route, fields):
    def guide_life(**more):
        return checks(run(route, PUSHED | fields | more).candidates[0])["guide_life"]

    assert (guide_life().status, guide_life().needs[0].pointer) == ("unknown", "/force_offset_mm")
    assert guide_life(force_offset_mm={"x": 0}).needs[0].pointer == "/force_offset_mm/z"
    assert guide_life(force_offset_mm={"z": 30}).status == guide_life(external_force_n=50).status == "pass"
    hours = (12600 / 1.5 / (2 * G + EP * 150 * 150)) ** 3 * 50 * 1e6 / 100 * 3.1 / 3600
    at_the_payload = guide_life(force_offset_mm={"z": 150})
    assert (at_the_payload.status, at_the_payload.limit) == ("fail", pytest.approx(hours, rel=0.01))


def test_a_held_force_with_no_line_of_action_doubts_the_static_moment(one):
    found = one(move=MOVE | {"held_force_n": 3000}, offset_mm={"z": 200})
    assert checks(found)["static_moment"].status == "unknown"


def test_a_train_that_lasts_a_few_hours_is_unverified_unless_that_is_asked_for(run):
    request = PUSHED | {"external_force_n": 900, "force_offset_mm": {"z": 0}, "required_life_h": None, "load_factor": 3}
    axis = request | {"listed_coupling": True}
    train = run("axis-sizing", axis).candidates[0]
    check = checks(train)["screw_life"]
    assert check.status == "unknown" and check.needs[0].max == pytest.approx(train.values["screw_life_h"])
    assert train.values["screw_life_h"] < 1000
    assert checks(run("axis-sizing", axis | {"required_life_h": 10}).candidates[0])["screw_life"].status == "pass"
    assert "screw_life" not in checks(run("actuator-life", request).candidates[0])


@pytest.mark.parametrize(("ambient_c", "status"), [(25, "pass"), (-5, "unknown"), (55, "unknown")])
def test_a_stated_ambient_is_judged(run, ambient_c, status):
    result = run("actuator-life", SLIDE | {"move": MOVE, "ambient_c": ambient_c})
    assert checks(result.candidates[0])["temperature"].status == status and "temperature" not in result.not_checked


def test_an_actuator_by_its_ratings_may_have_an_ambient_range(one):
    def temperature(**figures):
        ratings = {"lead_mm": 10, "guide": "SE45A"} | figures
        return checks(one(models=None, ratings=ratings, move=MOVE, ambient_c=55))["temperature"]

    assert [need.pointer for need in temperature().needs] == ["/ratings/min_ambient_c", "/ratings/max_ambient_c"]
    assert [temperature(min_ambient_c=0, max_ambient_c=top).status for top in (50, 60)] == ["fail", "pass"]


def test_a_linear_axis_takes_the_same_cycles(run):
    request = SLIDE | {"models": None, "listed_coupling": True, "incline_deg": 40, "limit": 3}
    expected, found = (run("axis-sizing", request | said) for said in ({"move": MOVE}, {"moves": [OUT, BACK]}))
    assert [train.verdict for train in found.candidates] == ["pass"] * 3
    assert [each.bill_of_materials for each in found.candidates] == [e.bill_of_materials for e in expected.candidates]
    assert found.candidates[0].values["holding_torque_nm"] > 0


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({}, "/move"),
        ({"move": MOVE, "motion": OUT}, "/motion"),
        ({"motion": OUT, "moves": [OUT]}, "/moves"),
        ({"motion": {"speed_rpm": 100, "accel_time_s": 0.1, "run_time_s": 1}}, "/motion/speed_rpm"),
        ({"moves": [OUT | {"centre": {"along_mm": 5}}]}, "/moves/0/centre"),
        ({"move": MOVE, "mounting": "wall", "incline_deg": 10}, "/incline_deg"),
        ({"move": MOVE | {"held_force_n": 5, "dwell_s": 0}}, "/move/dwell_s"),
    ],
)
def test_a_cycle_that_cannot_be_used_is_refused_at_its_field(one, fields, pointer):
    with pytest.raises(InputError) as caught:
        one(**fields)
    assert caught.value.fault.pointer == pointer


def test_a_listed_coupling_does_not_pass_a_cycle_above_its_makers_rating(run):
    """Kuroda lists SFC-020DA2 for this motor, and Miki Pulley rates it at 2 N·m."""
    request = {"mounting": "horizontal", "payload_kg": 5, "offset_mm": {"z": 50}, "force_offset_mm": {"z": 0}}
    request |= {"models": ["SG4620B-540H"], "motor": {"model": "HG-KR13"}, "listed_coupling": True, "ambient_c": 25}
    request |= {"payload_kg": 2}

    def train(held_n):
        moves = [OUT | {"distance_mm": 200, "held_force_n": held_n, "dwell_s": 0.1}, BACK | {"distance_mm": 200}]
        return run("axis-sizing", request | {"moves": moves}).candidates[0]

    light, pressed = train(0), train(2.1 * tau / 0.02)
    assert (light.verdict, checks(light)["coupling_temperature"].status) == ("pass", "pass")
    check = checks(pressed)["coupling_peak_torque"]
    assert (check.status, check.demand, check.limit) == ("unknown", pytest.approx(2.1), 2)


@pytest.mark.parametrize("seed", range(8))
def test_a_search_over_any_cycle_agrees_with_checking_every_part(run, catalog, seed):
    request, _, motion = seeded_slide(seed)
    request |= {"motor": None, "moves": [motion | {"profile": "s_curve"}, motion | {"reverse": True, "mass_kg": 1}]}
    every = run(
        "actuator-life", request | {"models": [part.model for part in smallest_first(catalog.actuators.values())]}
    )
    assert run("actuator-life", request | {"models": None}).candidates == ranked(every.candidates, 10)
