"""Figures inside the ranges of `needs` give a pass, and one just outside does not."""

import copy
import random
from collections import Counter

import pytest

from tests.machines import actuator, geared, machines, screw, spread

ROTOR = "/motor/rotor_inertia_kgm2"


def with_figures(request, figures):
    request = copy.deepcopy(request)
    for pointer, value in figures.items():
        *path, name = pointer.split("/")[1:]
        place = request
        for token in path:
            place = place[int(token)] if isinstance(place, list) else place.setdefault(token, {})
        place[name] = value
    return request


def inside(need, share):
    if need.value is not None:
        return need.value
    low, high = need.min or need.max / 3, need.max or need.min * 1.5
    return low * (high / low) ** share if 0 < share < 1 else (low, high)[int(share)]


def hold_ranges(run, name, request, tried):
    """Tries each corner and a point within. A rating's bound is exact with the heaviest rotor, so it is tried there."""
    for found in run(name, request).candidates[:1]:
        assert bool(found.needs) == (found.verdict == "unverified")
        if not found.needs or any((need.min, need.max, need.value) == (None,) * 3 for need in found.needs):
            return

        def verdict(figures):
            [again] = run(name, with_figures(request, figures)).candidates
            return again.verdict

        for shares in ([0] * 9, [1] * 9, [0, 1] * 5, [1, 0] * 5, [0.37] * 9):
            figures = {need.pointer: inside(need, share) for need, share in zip(found.needs, shares, strict=False)}
            assert verdict(figures) == "pass", (request, figures)
        for need in found.needs:
            others = {each.pointer: inside(each, 1 if each.pointer == ROTOR else 0.5) for each in found.needs}
            for edge, factor in ((need.min, 0.99), (need.max, 1.01)):
                if edge not in (None, 1):  # A factor below 1 is refused.
                    assert verdict(others | {need.pointer: edge * factor}) != "pass", (request, need, factor)
            tried[need.pointer] += 1


def pinned(request, train):
    part = {"drive": "direct"} if train.series == "direct" else {"models": [train.model]}
    return request | part | {"motor": {"model": train.motor}, "limit": 1}


@pytest.mark.parametrize("make", [geared, screw, actuator])
def test_the_needs_of_catalog_motors(run, make):
    rng, tried = random.Random(2), Counter()
    for request in machines(make, 12):
        series = rng.sample(["HG-MR", "MSMF", "MSME", "SGMAV", "SGMJV", "R2", "HF-KP", "HF-MP"], 2)
        request |= {"amplifier": {"capacitor_j": 20, "resistor_w": 30}} if rng.random() < 0.3 else {}
        for train in run("axis-sizing", request | {"motor_series": series, "limit": 6}).candidates:
            hold_ranges(run, "axis-sizing", pinned(request, train), tried)
    assert tried[ROTOR] >= 5


def test_the_needs_of_a_motor_with_figures_left_out(run):
    rng, tried = random.Random(3), Counter()
    for request in machines(screw, 150, drive="direct"):
        rated_nm = spread(rng, 1, 8)
        motor = {"rated_speed_rpm": 3000 if rng.random() < 0.5 else 1500, "max_speed_rpm": 5000}
        motor |= {"peak_torque_nm": 3 * rated_nm, "rotor_inertia_kgm2": 1e-4 * rated_nm}
        motor = {name: value for name, value in motor.items() if rng.random() < 0.6} | {"rated_torque_nm": rated_nm}
        request |= {"amplifier": {"capacitor_j": 5}} if rng.random() < 0.2 else {}
        hold_ranges(run, "axis-sizing", request | {"motor": motor}, tried)
    figures = ("rotor_inertia_kgm2", "peak_torque_nm", "max_speed_rpm", "rated_speed_rpm")
    assert all(tried[f"/motor/{figure}"] for figure in figures)
    assert tried["/amplifier/resistor_w"]


def test_a_linear_train_needs_its_listed_coupling(run):
    tried = Counter()
    for request in machines(actuator, 8, listed_coupling=False):
        for train in run("axis-sizing", request | {"limit": 3}).candidates:
            hold_ranges(run, "axis-sizing", pinned(request, train), tried)
    assert tried["/listed_coupling"] >= 12


def test_a_screw_needs_its_load_factor(run):
    tried = Counter()
    for request in machines(screw, 40, drive="direct", limit=1, required_life_h=20000):
        request["load"]["screw"] = {"dynamic_load_n": 4000}
        hold_ranges(run, "axis-sizing", request, tried)
    assert tried["/load/screw/load_factor"]


def test_a_motor_of_one_figure_is_asked_for_each_of_the_others(run):
    request = machines(geared, 1, motor={"rated_torque_nm": 5}, limit=1)[0]
    pointers = {need.pointer for need in run("axis-sizing", request).candidates[0].needs}
    assert {f"/motor/{name}" for name in ("shaft_mm", "rotor_inertia_kgm2", "peak_torque_nm")} <= pointers
