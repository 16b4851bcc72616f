import pytest

from axisfit.sizing.load.examples import EXAMPLE_LOADS
from tests.mechanics.machines import KINDS, machine, resolve

MOTION = {"speed_rpm": 30, "accel_time_s": 0.5, "run_time_s": 0.5}
SIZED = {title: load for title, load in EXAMPLE_LOADS.items() if load["type"] != "inertia"}


def scaled(load, unit, factor):
    """The mechanism's own fields of one unit, scaled."""
    fields = {name: value for name, value in load.items() if name not in ("moves", "solids", "stages")}
    changed = {name: max(value * factor, 0.01) for name, value in fields.items() if name.endswith(unit)}
    return fields | changed | {"motion": MOTION}


@pytest.mark.parametrize("title", SIZED)
def test_metres_for_millimetres_and_grams_for_kilograms_are_doubted(title):
    load = SIZED[title]
    assert resolve(load).doubts == []
    assert resolve(scaled(load, "_mm", 1e-3)).doubts
    assert resolve(scaled(load, "_kg", 1e3)).doubts


def within_grip(load):
    """The drawn machines include carts on a wall, and strips with more tension than their nip force."""
    if load["type"] == "cart":
        return load | {name: load[name] / 5 for name in ("incline_deg", "external_force_n") if name in load}
    if load["type"] == "roll_feed":
        return load | {"nip_force_n": 20 * load["mass_kg"]}
    return load


@pytest.mark.parametrize("kind", KINDS)
def test_no_ordinary_machine_is_doubted(kind):
    for seed in range(40):
        load = within_grip(machine(kind, "trapezoid", seed)) | {"motion": MOTION, "moves": None}
        assert resolve(load).doubts == [], load


@pytest.mark.parametrize(
    ("solid", "field"),
    [
        ({"shape": "cylinder", "diameter_mm": 60, "length_mm": 40, "mass_kg": 32}, None),
        ({"shape": "cylinder", "diameter_mm": 60, "mass_kg": 32}, None),
        ({"shape": "body", "mass_kg": 9, "inertia_kgm2": 0.04}, None),
        ({"shape": "cylinder", "diameter_mm": 0.3, "length_mm": 0.02}, "diameter_mm"),
        ({"shape": "cylinder", "diameter_mm": 0.3, "mass_kg": 2}, "diameter_mm"),
        ({"shape": "block", "length_mm": 100, "width_mm": 50, "height_mm": 10, "mass_kg": 390}, "length_mm"),
        ({"shape": "sphere", "diameter_mm": 50, "density_kg_m3": 2.7}, "density_kg_m3"),
        ({"shape": "body", "mass_kg": 9, "inertia_kgm2": 40_000}, "inertia_kgm2"),
        ({"shape": "body", "mass_kg": 9000, "inertia_kgm2": 0.04}, "inertia_kgm2"),
    ],
)
def test_a_solid_is_doubted_at_its_field(solid, field):
    doubts = resolve({"type": "inertia", "inertia_kgm2": 1, "solids": [solid], "motion": MOTION}).doubts
    assert [doubt.pointer for doubt in doubts] == ([f"/load/solids/0/{field}"] if field else [])


@pytest.mark.parametrize(("field", "value"), [("root_diameter_mm", 40), ("ball_circle_mm", 3), ("free_length_mm", 0.8)])
def test_a_screws_figures_must_fit_its_diameter(field, value):
    doubts = resolve(EXAMPLE_LOADS["Lifting ball screw"] | {"screw": {field: value}}).doubts
    assert [doubt.pointer for doubt in doubts] == [f"/load/screw/{field}"]


def test_a_moves_own_mass_is_doubted_too():
    hoist = {"type": "hoist", "mass_kg": 50, "drum_diameter_mm": 160}
    assert resolve(hoist | {"moves": [MOTION, MOTION | {"mass_kg": 45_000}]}).doubts
