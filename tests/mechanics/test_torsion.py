"""Torsional vibration, against openTorsion."""

import math
import random

import numpy as np
import opentorsion as ot
import pytest

from axisfit.mechanics import torsion


def assembly(inertias, springs):
    shafts = [ot.Shaft(node, node + 1, k=k) for node, k in enumerate(springs)]
    return ot.Assembly(shafts, disk_elements=[ot.Disk(node, inertia) for node, inertia in enumerate(inertias)])


def frequencies(model, count):
    squares, _ = model.undamped_modal_analysis()
    return [math.sqrt(square) / math.tau for square in sorted(squares.real)[-count:]]


def systems(masses):
    rng = random.Random(masses)
    for _ in range(100):
        yield [10 ** rng.uniform(-6, -2) for _ in range(masses)], [10 ** rng.uniform(1, 5) for _ in range(masses - 1)]


def test_two_mass_frequency():
    for inertias, springs in systems(2):
        [expected] = frequencies(assembly(inertias, springs), 1)
        assert torsion.two_mass_frequency(*springs, *inertias) == pytest.approx(expected, rel=1e-3)


def test_three_mass_frequencies():
    for inertias, springs in systems(3):
        expected = frequencies(assembly(inertias, springs), 2)
        assert torsion.three_mass_frequencies(*springs, *inertias) == pytest.approx(expected, rel=1e-3)


def test_antiresonances_are_the_frequencies_with_the_motor_held():
    for (_, j2, j3), (k1, k2) in systems(3):
        [held] = frequencies(ot.Assembly([ot.Shaft(0, 1, k=k1)], [ot.Disk(0, 1e6), ot.Disk(1, j2)]), 1)
        assert torsion.two_mass_antiresonance(k1, j2) == pytest.approx(held, rel=1e-3)
        model = ot.Assembly([ot.Shaft(0, 1, k=k2)], [ot.Disk(0, j2, k=k1), ot.Disk(1, j3)])
        assert torsion.three_mass_frequencies(k1, k2, math.inf, j2, j3) == pytest.approx(
            frequencies(model, 2), rel=1e-3
        )


@pytest.mark.parametrize("masses", [2, 3])
def test_motor_response(masses):
    for inertias, springs in systems(masses):
        model = assembly(inertias, springs)
        hz = 0.9 * frequencies(model, 1)[0]
        omega = math.tau * hz
        _, speeds = model.ss_response(np.eye(masses)[:, :1], [omega], C=model.K * 2 * 0.05 / omega)
        expected = speeds[0, 0] * 1j * omega * sum(inertias)
        gain_db, phase_deg = torsion.motor_response(inertias, springs, 0.05, hz)
        assert gain_db == pytest.approx(20 * math.log10(abs(expected)), abs=1e-3)
        assert phase_deg == pytest.approx(math.degrees(np.angle(expected)), abs=1e-2)


def test_a_steel_bar():
    bar = ot.Shaft(0, 1, L=600, odl=15, G=79e9, rho=7850)
    assert torsion.shaft_stiffness(15, 600) == pytest.approx(bar.k)
    assert torsion.shaft_inertia(15, 600) == pytest.approx(bar.M().sum())
