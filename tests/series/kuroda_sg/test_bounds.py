"""The figures that stand in for those that the catalog has lost or never had."""

import re
from math import pi

import pytest


def test_a_shaft_end_is_no_wider_than_its_bearings_bore(catalog):
    """Bore codes 01 and 02 are 12 and 15 mm, and a three-digit bearing ends in its bore."""
    ends = {part.frame: part.max_shaft_end_mm for part in catalog.actuators.values()}
    assert ends == {"SG20": 5, "SG26": 6, "SG33": 8, "SG46": 12, "SG55": 15}
    assert all(part.max_shaft_end_mm < part.screw_diameter_mm for part in catalog.actuators.values())


@pytest.mark.parametrize(
    ("model", "own_mm", "bound_mm"),
    [("SG3310A-150H", 0.03, 0.03), ("SG3310A-300H", None, 0.04), ("SG4610A-540P", None, 0.03)],
)
def test_a_longer_rail_bounds_a_lost_accuracy(catalog, model, own_mm, bound_mm):
    part = catalog.actuators[model]
    assert (part.positioning_accuracy_mm, part.positioning_accuracy_bound_mm) == (own_mm, bound_mm)


def test_every_actuator_has_a_backlash_and_an_accuracy_that_never_improves_with_length(catalog):
    worst = {}
    for part in sorted(catalog.actuators.values(), key=lambda part: part.rail_length_mm):
        assert part.backlash_mm
        assert part.positioning_accuracy_bound_mm >= worst.get((part.frame, part.grade), 0), part.model
        worst[part.frame, part.grade] = part.positioning_accuracy_bound_mm


def test_every_sensor_has_its_temperatures(catalog):
    for part in catalog.actuators.values():
        for sensor in part.options.sensor:
            limits = (-10, 55) if "proximity" in sensor.meaning else (-25, 55) if "photo" in sensor.meaning else None
            assert (sensor.min_ambient_c, sensor.max_ambient_c) == (limits or (None, None)), sensor


def test_every_recommended_coupling_has_a_bound_that_follows_from_its_method(catalog):
    cells = catalog.database.query("SELECT DISTINCT couplings FROM actuator_fits WHERE couplings IS NOT NULL")
    assert {name for (cell,) in cells for name in cell.split("; ")} == set(catalog.listed_couplings)
    for coupling in catalog.listed_couplings.values():
        diameter_m, length_m = (float(mm) / 1000 for mm in re.search(r"(\d+) × ([\d.]+) mm", coupling.method).groups())
        assert 1 <= coupling.inertia_bound_kgm2 / (pi / 32 * 2800 * diameter_m**4 * length_m) < 1.1


@pytest.mark.parametrize("size", ["020", "030", "035", "040"])
def test_a_bound_is_well_above_the_inertia_of_the_same_size_of_sfr(catalog, size):
    heaviest = max(shape.inertia_kgm2 for shape in catalog.couplings[f"SFR-{size}SA1"].shapes)
    assert catalog.listed_couplings[f"Miki Pulley SFC-{size}DA2"].inertia_bound_kgm2 > 1.5 * heaviest
