"""The three laws of a verdict, on every kind of axis: one machine has one verdict, more load or heat never helps, and
a demand that is stated is judged. tests/sizing/load/test_one_verdict.py has more mechanisms as their own segments.
"""

import copy
from collections import Counter

import pytest

import axisfit
from tests.referee import axes
from tests.referee.axes import FORCES, KINDS, faster, heavier, machine_of, moves_of, with_dwell
from tests.referee.trains import answer, first, sized

COUNT, SEED = 6, 2
WORSE = {"pass": 0, "unverified": 1, "fail": 2}


def kept(make):
    return [each.request for each in sized(make, COUNT, SEED)]


def around_their_limits(make):
    """Each train on its own machine, and on harder ones that bring it near its limits or past them."""
    for request in kept(make):
        yield from (request, heavier(request, 1.35), faster(request, 1.15), heavier(request, 5))


def listed(request):
    """Each way of the cycle as a move of its own."""
    moves = copy.deepcopy(moves_of(request))
    return [moves[0], moves[0] | {"reverse": True}] if moves[0].pop("out_and_back", False) else moves


def with_moves(request, moves):
    request = copy.deepcopy(request)
    machine_of(request).pop("motion", None)
    machine_of(request)["moves"] = moves
    return request


def by_speed(move):
    """A move with straight ramps, by its top speed in place of its time."""
    if move.get("profile") != "trapezoid" or "distance_mm" not in move:
        return move
    speed_mm_s = move["distance_mm"] / (move["move_time_s"] - move["accel_time_s"])
    return {name: value for name, value in move.items() if name != "move_time_s"} | {"speed_mm_s": speed_mm_s}


def other_sayings(request):
    moves = listed(request)
    yield "as moves", with_moves(request, moves)
    yield "three times over", with_moves(request, moves * 3)
    yield "by its speeds", with_moves(request, [by_speed(move) for move in moves])
    if machine_of(request).get("type") != "arm":
        yield "from its last move", with_moves(request, moves[-1:] + moves[:-1])
    if "load" not in request and request.get("motion", {}).get("profile") == "trapezoid":
        motion = by_speed(request["motion"])
        move = {name: motion[name] for name in ("speed_mm_s", "accel_time_s", "dwell_s")}
        yield "as a stroke", request | {"motion": None, "move": move | {"stroke_mm": motion["distance_mm"]}}


def statuses(train):
    return {check["id"]: check["status"] for check in train["checks"]}


@pytest.mark.parametrize("make", KINDS)
def test_a_machine_has_one_verdict_however_its_moves_are_said(make):
    seen = Counter()
    for request in around_their_limits(make):
        train = first(request)
        seen[train["verdict"]] += 1
        for how, said in other_sayings(request):
            assert statuses(first(said)) == statuses(train), (how, request)
    assert seen["pass"] >= COUNT and seen["fail"] + seen["unverified"] >= 2, seen


@pytest.mark.parametrize("make", [axes.turning, axes.carriage, axes.direct])
def test_a_cycle_that_is_sent_on_as_segments_has_the_same_checks_once_or_repeated(make):
    for request in around_their_limits(make):
        request = request | {"load": request["load"] | {"carried_by": "own_bearings"}}
        load, made = axisfit.run("load-cycle", {"load": request["load"]})["load"], statuses(first(request))
        request["parts"] = {role: model for role, model in request["parts"].items() if role != "screw"}
        for times in (1, 2):
            sent_on = statuses(first(request | {"load": load | {"segments": load["segments"] * times}}))
            assert sent_on.items() <= made.items(), request
            assert all(id.startswith("screw_") or id == "wheel_fit" for id in made.keys() - sent_on.keys()), request


@pytest.mark.parametrize("make", [axes.carriage, axes.direct, axes.catalog_screw, axes.actuator])
def test_a_crawl_under_load_is_no_better_than_a_rest_under_it(make):
    """Each dwell is spent in creeping on by 0.01 mm, against the force that was held."""
    for request in around_their_limits(make):
        moves = []
        for move in listed(request):
            moves.append(move | {"dwell_s": 0} | ({"held_force_n": 0} if "held_force_n" in move else {}))
            if move["dwell_s"]:
                crawl = {name: move[name] for name in move.keys() & {"reverse", "mass_kg"}}
                crawl |= {"distance_mm": 0.01, "move_time_s": move["dwell_s"], "accel_time_s": 0.05, "dwell_s": 0}
                moves.append(crawl | {"external_force_n": move.get("held_force_n", 0)})
        resting, crawling = first(request), first(with_moves(request, moves))
        assert WORSE[crawling["verdict"]] >= WORSE[resting["verdict"]], request
        heat_nm = [each["values"]["motor_overload_torque_nm"] for each in (resting, crawling)]
        assert heat_nm[1] >= 0.999 * heat_nm[0], request


def pushing_harder(request, factor):
    request = copy.deepcopy(request)
    for move in moves_of(request):
        for name in move.keys() & set(FORCES):
            move[name] *= factor if move[name] > 0 else 1
    return request


def ladders(request):
    """Runs of the same machine, each harder than the last. Where a force bears the weight, more mass can help."""
    steps = (1, 1.1, 1.25, 1.5, 2, 4)
    if "constant_force_n" not in machine_of(request):
        if all(move.get("external_force_n", 0) >= 0 for move in moves_of(request)):
            yield "mass", [heavier(request, factor) for factor in steps]
        if "moves" in machine_of(request):
            yield "force", [pushing_harder(request, factor) for factor in steps]
    yield "safety factor", [request | {"safety_factor": factor} for factor in steps]
    yield "ambient", [request | {"ambient_c": ambient_c} for ambient_c in (20, 30, 40, 45, 55, 70)]
    yield "life", [request | {"required_life_h": life_h} for life_h in (1e3, 2e4, 1e5, 1e6)]
    if not any(move.get("held_force_n") for move in moves_of(request)):
        yield "dwell", [with_dwell(request, dwell_s) for dwell_s in (10, 3, 1, 0.3, 0.05)]


@pytest.mark.parametrize("make", KINDS)
def test_more_load_or_heat_never_improves_a_verdict(make):
    turned = set()
    for request in kept(make):
        for what, ladder in ladders(request):
            verdicts = [WORSE[first(each)["verdict"]] for each in ladder]
            assert verdicts == sorted(verdicts), (what, request)
            turned |= {what} if verdicts[0] < verdicts[-1] else set()
    assert turned >= {"mass", "safety factor", "ambient"}


ANY_AXIS = [
    ("required_life_h", 2000, None, "life"),
    ("ambient_c", 25, 120, "temperature"),
    ("ambient_c", 15, -50, "temperature"),
    ("min_frequency_hz", 2, 9000, "natural_frequency"),
]
WITH_A_LOAD = [("emergency_torque_nm", 0.1, 1e5, "emergency_torque")]
GEARED = [("max_backlash_arcmin", 60, 0.01, "backlash")]
LINEAR = [
    ("max_backlash_mm", 0.5, None, "backlash"),
    ("repeatability_mm", 0.5, 1e-4, "repeatability"),
    ("positioning_accuracy_mm", 2, 1e-4, "positioning_accuracy"),
]
NO_METHOD = {"gear_life", "bearing_life"}
"""Few makers give their gears a life, and a request has no field for the bearings of a screw that it describes."""


def no_coupling(rng):
    request = axes.direct(rng)
    del request["driven_shaft_mm"]
    return request


def geared_screw(rng):
    return axes.catalog_screw(rng) | {"drive": "geared"}


@pytest.mark.parametrize(
    ("make", "demands"),
    [
        (axes.turning, ANY_AXIS + WITH_A_LOAD + GEARED),
        (axes.carriage, ANY_AXIS + WITH_A_LOAD + GEARED),
        (axes.direct, ANY_AXIS + WITH_A_LOAD),
        (no_coupling, ANY_AXIS + WITH_A_LOAD),
        (axes.catalog_screw, ANY_AXIS + WITH_A_LOAD + LINEAR),
        (geared_screw, ANY_AXIS + WITH_A_LOAD + GEARED + LINEAR),
        (axes.actuator, ANY_AXIS + LINEAR),
    ],
)
def test_a_stated_demand_is_judged(make, demands):
    """A mild demand has its check, and a pass does not name it as unchecked. One that no part meets earns no pass."""
    for request, _ in sized(make, 4, SEED):
        for name, mild, impossible, word in demands:
            result = answer(request | {name: mild})
            train = result["candidates"][0]
            assert any(word in id for id in statuses(train)), (name, request)
            if train["verdict"] == "pass":
                assert {id for id in result["not_checked"] if word in id} <= NO_METHOD, (name, request)
            if impossible is not None:
                assert first(request | {name: impossible})["verdict"] != "pass", (name, request)
