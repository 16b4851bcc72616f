"""The request for a rotor and its move."""

from __future__ import annotations

from math import sqrt
from typing import Any, NamedTuple

from axisfit_macro import SizingError
from axisfit_macro.rotor import Rotor

_MOST_MOVES = 50
_SAME_ANGLE_DEG = 0.1


class Duty(NamedTuple):
    """What the model cannot tell. A figure that is None is left to the service, which lists what it assumes."""

    angle_deg: float | None = None
    move_time_s: float | None = None
    accel_time_s: float | None = None
    dwell_s: float | None = None
    out_and_back: bool = True
    lifts_first: bool | None = None
    on_gearhead: bool = True
    overhang_mm: float | None = None
    friction: float | None = None
    bearing_radius_mm: float | None = None
    efficiency: float | None = None
    safety_factor: float | None = None
    required_life_h: float | None = None


def request_for(title: str, rotor: Rotor, duty: Duty) -> dict[str, Any]:
    body = {"shape": "body", "mass_kg": rotor.mass_kg, "inertia_kgm2": rotor.inertia_kgm2, "offset_mm": rotor.offset_mm}
    load = {
        **(_arm(rotor, duty) if rotor.tilt_deg else _turntable(rotor, duty)),
        **_cycle(rotor, duty),
        "solids": [body],
        "carried_by": "gearhead" if duty.on_gearhead else "own_bearings",
        **_given(efficiency=duty.efficiency),
    }
    request = {"title": title[:200], "load": load, "drive": "any", "limit": 1}
    if duty.on_gearhead:
        # The service would take the middle of the shaft, which flatters a body that stands further out.
        if duty.overhang_mm is None:
            raise SizingError("The drive bears the bodies. Give the distance from its face to their centre of mass.")
        request["shaft_load"] = {"radial_distance_mm": duty.overhang_mm}
    return {**request, **_given(safety_factor=duty.safety_factor, required_life_h=duty.required_life_h)}


def not_sent(rotor: Rotor, duty: Duty) -> list[str]:
    """What the request cannot say of the machine."""
    notes = ["Only the bodies' inertia and weight are sent: no work force, and no drag of seals or cables."]
    if rotor.product_kgm2 > 1e-3 * rotor.inertia_kgm2:
        bearer = "drive's" if duty.on_gearhead else "machine's"
        notes.append(
            f"The bodies lie askew to the axis. Their product of inertia, {rotor.product_kgm2:.3g} kg·m², times "
            f"√(ω⁴ + α²), is a moment on the {bearer} bearings that is not checked."
        )
    return notes


def _turntable(rotor: Rotor, duty: Duty) -> dict[str, Any]:
    """The table itself weighs nothing, and is as wide as a disc with the bodies' inertia."""
    diameter_mm = sqrt(8 * (rotor.inertia_kgm2 / rotor.mass_kg * 1e6 + rotor.offset_mm**2))
    drag = _given(friction=duty.friction, bearing_radius_mm=duty.bearing_radius_mm)
    return {"type": "turntable", "mass_kg": 0, "diameter_mm": diameter_mm, **drag}


def _arm(rotor: Rotor, duty: Duty) -> dict[str, Any]:
    """An edge's direction is an accident of modelling, so the designer says whether the move lifts or lowers."""
    if duty.friction or duty.bearing_radius_mm:
        raise SizingError("A bearing's friction counts only on an upright axis. Allow for it in the efficiency.")
    if rotor.weight_turns_it and abs(rotor.rise_deg) < 90 and duty.lifts_first is None:
        raise SizingError("The centre of mass is off the axis. Say whether the move starts by lifting or lowering it.")
    start_deg = 180 - rotor.rise_deg if duty.lifts_first is False else rotor.rise_deg
    return {
        "type": "arm",
        "mass_kg": 0,
        "offset_mm": 0,
        "tilt_deg": rotor.tilt_deg,
        "start_deg": start_deg if rotor.offset_mm else 0,
    }


def _cycle(rotor: Rotor, duty: Duty) -> dict[str, Any]:
    """An unbalanced wheel that indexes one way meets its weight at another angle in each step, so all are sent."""
    if not duty.angle_deg or not duty.move_time_s:
        raise SizingError("Give the move's angle and its time.")
    motion = _given(
        angle_deg=duty.angle_deg, move_time_s=duty.move_time_s, accel_time_s=duty.accel_time_s, dwell_s=duty.dwell_s
    )
    if duty.out_and_back or not rotor.weight_turns_it:
        return {"motion": {**motion, "out_and_back": duty.out_and_back}}
    for steps in range(1, _MOST_MOVES + 1):
        turns = round(steps * duty.angle_deg / 360)
        if turns and abs(steps * duty.angle_deg - 360 * turns) < _SAME_ANGLE_DEG:
            return {"moves": [motion] * steps}
    raise SizingError(
        f"The bodies are unbalanced, and steps of {duty.angle_deg:g}° one way do not come back to the start within "
        f"{_MOST_MOVES} moves. Give an angle that does."
    )


def _given(**figures: float | None) -> dict[str, float]:
    return {name: figure for name, figure in figures.items() if figure is not None}
