"""Steps a machine through time by Newton's laws, from its request alone. Nothing here comes from axisfit's own code.

All figures are SI and signed along the way out. Losses follow the rule of docs/load-formulas.md: a drive that pushes
pays for them, and a drive that is pushed gets no credit for them, since an efficiency is only a least figure.
"""

from dataclasses import dataclass, replace
from math import cos, pi, radians, sin

import numpy as np

from tests.referee.axes import machine_of, moves_of

G = 9.8
STEPS_A_PHASE = 80


@dataclass(frozen=True)
class Path:
    """The load's motion in steps of `dt`, in m or in rad, with the mass and the process force of each step."""

    dt: np.ndarray
    position: np.ndarray
    speed: np.ndarray
    accel: np.ndarray
    mass: np.ndarray
    force: np.ndarray


@dataclass(frozen=True)
class Shaft:
    """One shaft of a train at each step. `holding` is the most that the load pulls at it with the power off."""

    speed: np.ndarray
    accel: np.ndarray
    torque: np.ndarray
    holding: float

    def turning(self, inertia_kgm2=0.0, drag_nm=0.0):
        """With a further inertia and a further drag on this same shaft."""
        return replace(self, torque=self.torque + inertia_kgm2 * self.accel + drag_nm * np.sign(self.speed))

    def geared(self, ratio, efficiency):
        """The input of a gear that has this shaft as its output."""
        torque = np.where(self.torque * self.speed > 0, self.torque / efficiency, self.torque) / ratio
        return Shaft(self.speed * ratio, self.accel * ratio, torque, self.holding / ratio)


def _one_move(move):
    """Steps, position, speed and acceleration of a move over a distance of 1. Its shape is integrated twice."""
    share = (np.arange(STEPS_A_PHASE) + 0.5) / STEPS_A_PHASE
    whole_s, profile = move["move_time_s"], move.get("profile", "trapezoid")
    ramp_s = whole_s / 2 if profile == "cycloidal" else move["accel_time_s"]
    ramp = {"trapezoid": np.ones_like(share), "s_curve": 1 - abs(2 * share - 1), "cycloidal": np.sin(pi * share)}
    accel = np.concatenate([ramp[profile], 0 * share, -ramp[profile]])
    dt = np.repeat([ramp_s, whole_s - 2 * ramp_s, ramp_s], STEPS_A_PHASE) / STEPS_A_PHASE
    speed = np.cumsum(accel * dt) - accel * dt / 2
    position = np.cumsum(speed * dt) - speed * dt / 2
    distance = speed @ dt
    return dt, position / distance, speed / distance, accel / distance


def path_of(request):
    machine, moves = machine_of(request), moves_of(request)
    if moves[0].get("out_and_back"):
        moves = [moves[0], moves[0] | {"reverse": True}]
    pieces, at = [], 0.0
    for move in moves:
        way = -1 if move.get("reverse") else 1
        distance = way * (move["distance_mm"] / 1000 if "distance_mm" in move else radians(move["angle_deg"]))
        mass = move.get("mass_kg", machine.get("mass_kg", machine.get("payload_kg")))
        force = move.get("external_force_n", machine.get("external_force_n", 0))
        dt, position, speed, accel = _one_move(move)
        moving = (dt, at + distance * position, distance * speed, distance * accel, mass, -way * force)
        pieces.append(np.array(np.broadcast_arrays(*moving)))
        at += distance
        if move["dwell_s"]:
            resting = [move["dwell_s"] / STEPS_A_PHASE, at, 0, 0, mass, -way * move.get("held_force_n", 0)]
            pieces.append(np.repeat(np.array(resting)[:, None], STEPS_A_PHASE, axis=1))
    return Path(*np.concatenate(pieces, axis=1))


@dataclass(frozen=True)
class Slide:
    """What a guide adds to a carriage: its friction, its blocks' mass and its seals' drag."""

    friction: float = 0.0
    blocks_kg: float = 0.0
    seals_n: float = 0.0


def thrust_of(request, path, slide):
    """The force of one drive at each step, and the most that the load pulls on it with the power off."""
    machine = machine_of(request)
    upright = machine.get("type") == "hoist" or machine.get("mounting") == "vertical"
    slope = radians(90 if upright else machine.get("incline_deg", 0))
    mass, spring_n = path.mass + slide.blocks_kg, machine.get("constant_force_n", 0)
    weight_n = mass * G * sin(slope)
    drag_n = (slide.friction * path.mass * G * cos(slope) + slide.seals_n) * np.sign(path.speed)
    thrust_n = mass * path.accel + weight_n + drag_n - spring_n - path.force
    share = machine.get("drive_share", 1 / machine.get("drives", 1))
    return share * thrust_n, share * max(abs(weight_n).max(), abs(weight_n - spring_n).max())


def shaft_of_thrust(path, thrust_n, holding_n, radius_m, efficiency):
    """A pinion, a drum or a screw is a gear from metres to radians."""
    return Shaft(path.speed, path.accel, thrust_n, holding_n).geared(1 / radius_m, efficiency)


def turning_shaft(load, path):
    """The shaft of a turntable, or of an arm that swings in an upright plane."""
    if load["type"] == "turntable":
        inertia_kgm2 = path.mass * (load["diameter_mm"] / 1000) ** 2 / 8
        drag_nm = load["friction"] * path.mass * G * load["bearing_radius_mm"] / 1000
        torque, weight_nm = inertia_kgm2 * path.accel + drag_nm * np.sign(path.speed), np.zeros(1)
    else:
        arm_m = load["offset_mm"] / 1000
        weight_nm = path.mass * G * arm_m * np.cos(radians(load["start_deg"]) + path.position)
        torque = path.mass * arm_m**2 * path.accel + weight_nm
    return Shaft(path.speed, path.accel, torque, abs(weight_nm).max()).geared(1, load["efficiency"])


def hottest(dt, heating, time_constant_s):
    """The highest θ of τ·dθ/dt = heating − θ, from cold, cycle after cycle until each is like the last."""
    theta, highest, steps = 0.0, 0.0, list(zip(np.exp(-dt / time_constant_s).tolist(), heating.tolist(), strict=True))
    while True:
        start = theta
        for decay, target in steps:
            theta = target + (theta - target) * decay
            if theta > highest:
                highest = theta
        if theta - start <= 1e-3 * theta * dt.sum() / time_constant_s:
            return highest


def burnt_j(dt, power_w, capacitor_j, efficiency):
    """What a resistor burns in a settled cycle. The capacitors fill when the motor brakes, and empty when it drives."""
    stored_j = 0.0
    for _ in range(2):
        total_j = 0.0
        for step_s, watts in zip(dt.tolist(), power_w.tolist(), strict=True):
            stored_j = max(stored_j - watts * step_s * (efficiency if watts < 0 else 1), 0.0) if watts else 0.0
            total_j += max(stored_j - capacitor_j, 0.0)
            stored_j = min(stored_j, capacitor_j)
    return total_j
