from math import pi

import numpy as np
import pytest

from axisfit.errors import InputError
from axisfit.mechanics.solids import SHAPES, Solid, check_solid, solid_inertia_kgm2, solid_mass_kg

# Each body within a cube of side 200 mm, with z along the axis.
BODIES = {
    "cylinder": ({"diameter_mm": 180, "length_mm": 120}, lambda x, y, z: (x**2 + y**2 < 90**2) & (abs(z) < 60)),
    "tube": (
        {"diameter_mm": 180, "bore_mm": 100, "length_mm": 120},
        lambda x, y, z: (x**2 + y**2 < 90**2) & (x**2 + y**2 > 50**2) & (abs(z) < 60),
    ),
    "block": (
        {"length_mm": 160, "width_mm": 80, "height_mm": 40},
        lambda x, y, z: (abs(x) < 80) & (abs(y) < 40) & (abs(z) < 20),
    ),
    "rod": ({"diameter_mm": 140, "length_mm": 160}, lambda x, y, z: (y**2 + z**2 < 70**2) & (abs(x) < 80)),
    "sphere": ({"diameter_mm": 180}, lambda x, y, z: x**2 + y**2 + z**2 < 90**2),
    "cone": ({"diameter_mm": 180, "length_mm": 200}, lambda x, y, z: np.hypot(x, y) < 90 * (z + 100) / 200),
    "ring": ({"diameter_mm": 70, "ring_radius_mm": 60}, lambda x, y, z: (np.hypot(x, y) - 60) ** 2 + z**2 < 35**2),
}


@pytest.mark.parametrize("offset_mm", [0, 150])
@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "body"])
def test_mass_and_inertia_match_numerical_integration(shape, offset_mm):
    dimensions, inside = BODIES[shape]
    across, along = np.arange(-99.0, 100, 2), np.arange(-99.5, 100, 1)
    x, y, z = np.meshgrid(across, across, along, sparse=True)
    cells_kg = inside(x, y, z) * 2700 * 4e-9
    solid = Solid(shape=shape, density_kg_m3=2700, offset_mm=offset_mm, **dimensions)
    assert solid_mass_kg(solid) == pytest.approx(cells_kg.sum(), rel=0.006)
    integral = (cells_kg * ((x + offset_mm) ** 2 + y**2)).sum() / 1e6
    assert solid_inertia_kgm2(solid) == pytest.approx(integral, rel=0.006)


@pytest.mark.parametrize("y", [0, 0.07])
def test_an_offset_gives_the_catalogs_solids_off_the_axis(y):
    a, b, c, d, length, rho = 0.02, 0.3, 0.05, 0.04, 0.5, 7850
    block = Solid(shape="block", height_mm=20, length_mm=300, width_mm=50, offset_mm=150 + 1000 * y)
    rod = Solid(shape="rod", diameter_mm=40, length_mm=500, offset_mm=250 + 1000 * y)
    assert solid_inertia_kgm2(block) == pytest.approx(a * b * c / 12 * (4 * b**2 + c**2 + 12 * b * y + 12 * y**2) * rho)
    assert solid_inertia_kgm2(rod) == pytest.approx(
        pi * d**2 * length / 192 * (16 * length**2 + 3 * d**2 + 48 * y * length + 48 * y**2) * rho
    )


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"shape": "cylinder", "diameter_mm": 10}, "length_mm"),
        ({"shape": "sphere", "diameter_mm": 10, "length_mm": 10}, "length_mm"),
        ({"shape": "sphere", "diameter_mm": 10, "mass_kg": 1, "density_kg_m3": 1000}, "density_kg_m3"),
        ({"shape": "tube", "diameter_mm": 10, "bore_mm": 10, "length_mm": 10}, "bore_mm"),
        ({"shape": "ring", "diameter_mm": 30, "ring_radius_mm": 10}, "diameter_mm"),
    ],
)
def test_a_solid_that_cannot_be_is_refused_at_its_field(fields, field):
    with pytest.raises(InputError) as caught:
        check_solid(Solid(**fields), "/solid")
    assert caught.value.fault.pointer == f"/solid/{field}"
