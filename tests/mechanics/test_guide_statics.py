"""The one statics formula against a rigid table on springs, which knows nothing of it."""

import random

import numpy as np
import pytest

from axisfit.mechanics.guide_statics import BlockLayout, PointForce, Vector, block_loads, gravity_m_s2, resultant

TILTING = 1e-2
"""A block's own stiffness against turning, in N·mm/rad, beside 1 N/mm for its springs. It counts only where the
springs have no lever."""


def motion_of(point):
    """The 3 × 6 matrix that gives a point's displacement from the table's three shifts and three turns."""
    return np.hstack([np.eye(3), np.array([np.cross(axis, point) for axis in np.eye(3)]).T])


def on_springs(forces, places, drive):
    """What the table puts on each block: the force in N and the moment in N·m. The drive is a spring along x."""
    stiffness, load = np.zeros((6, 6)), np.zeros(6)
    for x, y in places:
        rows = motion_of([x, y, 0])[1:]
        stiffness += rows.T @ rows
        stiffness[3:, 3:] += TILTING * np.eye(3)
    row = motion_of([0, *drive])[:1]
    stiffness += row.T @ row
    for force, at in forces:
        load += motion_of(at).T @ force
    shift = np.linalg.solve(stiffness, load)
    return [(motion_of([x, y, 0]) @ shift, TILTING * shift[3:] / 1000) for x, y in places]


@pytest.mark.parametrize("rails", [1, 2])
@pytest.mark.parametrize("blocks", [1, 2])
def test_the_formula_is_a_rigid_table_on_springs(rails, blocks):
    rng = random.Random(10 * rails + blocks)

    def vector(size):
        return Vector(*(rng.uniform(-size, size) for _ in range(3)))

    for _ in range(25):
        layout = BlockLayout(rails, blocks, rng.uniform(100, 900) * (rails - 1), rng.uniform(100, 900) * (blocks - 1))
        forces = [PointForce(vector(3000), vector(400)) for _ in range(3)]
        drive, places = (rng.uniform(-200, 200), rng.uniform(-80, 80)), layout.places_mm()
        found = block_loads(resultant(forces, *drive), places)
        for load, (force, moment) in zip(found, on_springs(forces, places, drive), strict=True):
            assert load == pytest.approx((-force[2], force[1], *moment), rel=1e-4, abs=0.02)


@pytest.mark.parametrize(("incline", "roll"), [(0, 0), (30, 0), (-50, 20), (90, 35), (0, 90), (10, 180), (25, -270)])
def test_gravity_is_the_vertical_seen_from_the_turned_guide(incline, roll):
    a, b = np.radians([incline, roll])
    nose_up = np.array([[np.cos(a), 0, -np.sin(a)], [0, 1, 0], [np.sin(a), 0, np.cos(a)]])
    across_up = np.array([[1, 0, 0], [0, np.cos(b), -np.sin(b)], [0, np.sin(b), np.cos(b)]])
    assert gravity_m_s2(incline, roll) == pytest.approx((nose_up @ across_up).T @ [0, 0, -9.8], abs=1e-12)
