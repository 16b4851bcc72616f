"""Arms and cranks against MuJoCo's inverse dynamics."""

import mujoco
import numpy as np
import pytest
from msgspec.structs import astuple

from axisfit.mechanics.mechanisms import Arm, SliderCrank
from axisfit.mechanics.solids import Bodies
from tests.mechanics.machines import resolve
from tests.mechanics.stepping import as_steps, stroke


def model_of(bodies, gravity=(0, -9.8, 0)):
    option = f'<option gravity="{gravity[0]} {gravity[1]} {gravity[2]}"/>'
    model = mujoco.MjModel.from_xml_string(f"<mujoco>{option}<worldbody>{bodies}</worldbody></mujoco>")
    return model, mujoco.MjData(model)


def inertial(at_m, mass_kg, inertia_kgm2):
    inertia = max(inertia_kgm2, 1e-12)
    return f'<inertial pos="{at_m} 0 0" mass="{max(mass_kg, 1e-12)}" diaginertia="{inertia} {inertia} {inertia}"/>'


def inverse(model, data, places, speeds, accelerations):
    """The joints' forces, and the force in the plane of motion that the first joint bears."""
    data.qpos[:], data.qvel[:], data.qacc[:] = places, speeds, accelerations
    mujoco.mj_inverse(model, data)
    mujoco.mj_rnePostConstraint(model, data)
    return data.qfrc_inverse.copy(), data.cfrc_int[1][3:].copy()


def arm_by_mujoco(arm):
    tilt = np.radians(90 if arm.tilt_deg is None else arm.tilt_deg)
    body = f'<body><joint axis="0 0 1"/>{inertial(arm.offset_mm / 1000, arm.mass_kg, arm.inertia_kgm2)}</body>'
    model, data = model_of(body, (0, -9.8 * np.sin(tilt), -9.8 * np.cos(tilt)))

    def effort(angle, speed, accel):
        torques, force = inverse(model, data, angle, speed, accel)
        return torques[0], np.hypot(*force[:2]), abs(force[2])

    return effort


def crank_by_mujoco(crank, flywheel_kgm2):
    """Crank, rod and slider as an open chain, whose joints follow the closed one. The guide's force closes it."""
    r, rod, rod_kg = crank.crank_mm / 1000, crank.rod_mm / 1000, crank.rod_mass_kg
    model, data = model_of(
        f'<body><joint axis="0 0 1"/>{inertial(0, 0, flywheel_kgm2)}'
        f'<body pos="{r} 0 0"><joint axis="0 0 1"/>{inertial(rod / 2, rod_kg, rod_kg * rod**2 / 12)}'
        f'<body pos="{rod} 0 0">{inertial(0, crank.mass_kg, 0)}</body></body></body>'
    )

    def effort(angle, speed, accel):
        before, now, after = (-each - np.arcsin(r / rod * np.sin(each)) for each in angle + np.array([-1e-4, 0, 1e-4]))
        rate, bend = (after - before) / 2e-4, (after - 2 * now + before) / 1e-8
        state = [angle, now], [speed, rate * speed], [accel, rate * accel + bend * speed**2]
        torques, force = inverse(model, data, *state)
        guide_n = torques[1] / (rod * np.cos(angle + now))
        return torques[0] + torques[1] * rate, np.hypot(force[0], force[1] - guide_n), 0

    return effort


def states(seed):
    return np.random.default_rng(seed).uniform([-7, -30, -200], [7, 30, 200], (25, 3))


@pytest.mark.parametrize("tilt_deg", [None, 0, 35, 120])
def test_an_arms_torque_and_forces(tilt_deg):
    arm = Arm(mass_kg=10, offset_mm=300, inertia_kgm2=0.05, tilt_deg=tilt_deg)
    solver = arm_by_mujoco(arm)
    for state in states(1):
        assert astuple(arm.drive(Bodies()).effort(*state, 1)) == pytest.approx(solver(*state), rel=1e-7, abs=1e-7)


@pytest.mark.parametrize(("rod_mm", "rod_mass_kg"), [(200, 1), (60, 4), (400, 0)])
def test_a_cranks_torque_force_and_largest_inertia(rod_mm, rod_mass_kg):
    crank = SliderCrank(mass_kg=5, crank_mm=50, rod_mm=rod_mm, rod_mass_kg=rod_mass_kg)
    drive, solver = crank.drive(Bodies(inertia_kgm2=0.01)), crank_by_mujoco(crank, 0.01)
    for state in states(2):
        assert astuple(drive.effort(*state, 1)) == pytest.approx(solver(*state), rel=1e-5, abs=1e-4)
    inertias = [solver(angle, 0, 1)[0] - solver(angle, 0, 0)[0] for angle in np.linspace(0, 2 * np.pi, 1000)]
    assert drive.largest_inertia_kgm2(0, 7) == pytest.approx(max(inertias), rel=1e-4)


ARM = {"mass_kg": 18, "offset_mm": 350, "inertia_kgm2": 0.2}
CRANK = {"mass_kg": 12, "crank_mm": 50, "rod_mm": 160, "rod_mass_kg": 2}


@pytest.mark.parametrize("kind", ["arm", "slider_crank"])
def test_a_whole_move(kind):
    motion = {"angle_deg": 250, "move_time_s": 0.7, "profile": "modified_sine"}
    fields = ARM if kind == "arm" else CRANK
    solver = arm_by_mujoco(Arm(**ARM)) if kind == "arm" else crank_by_mujoco(SliderCrank(**CRANK), 0)
    ours = as_steps(resolve({"type": kind, "start_deg": -40, "motion": motion} | fields).load.segments)
    _, angles, speeds, accelerations = stroke(motion, 1000)
    torques = np.array(
        [solver(*state)[0] for state in zip(angles - np.radians(40), speeds, accelerations, strict=True)]
    )
    assert 1 <= abs(ours.torque).max() / abs(torques).max() < 1.01
    assert 1 <= (np.average(ours.torque**2, weights=ours.dt) / np.mean(torques**2)) ** 0.5 < 1.01
