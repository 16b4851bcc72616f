"""A move from rest to rest: the ways to state it, and the one speed profile that they come to."""

from math import pi
from typing import Annotated, Literal

from msgspec import Meta, Struct

from axisfit.errors import InputError
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.quantities import Input, Length, LinearSpeed, Pause, RampTime, Speed

Defaults = dict[str, float | bool | str]
"""The defaults that were applied, by the pointers of their fields."""

SHORTEST_S = 1e-6
"""The shortest segment that a request may hold."""

ROUNDING = 1e-9
"""The share by which ramps may overrun a move through rounding alone."""


class Motion(Input, frozen=True, kw_only=True):
    """A move from rest to rest: a speed and times, a speed and a distance, or a distance and times."""

    speed_rpm: Annotated[Speed | None, Meta(description="Top speed of the driving shaft, in r/min.")] = None
    speed_mm_s: Annotated[
        LinearSpeed | None, Meta(description="Top speed of a linear load, in mm/s, in place of `speed_rpm`.")
    ] = None
    distance_mm: Annotated[Length | None, Meta(description="How far a linear load goes in one move, in mm.")] = None
    angle_deg: Annotated[
        Annotated[float, Meta(ge=1e-3, le=1e8)] | None,
        Meta(description="How far the driving shaft turns in one move, in degrees, in place of `distance_mm`."),
    ] = None
    move_time_s: Annotated[
        Annotated[float, Meta(ge=1e-3, le=1e8)] | None,
        Meta(description="Time for one move with both ramps, in s, in place of `run_time_s`."),
    ] = None
    accel_time_s: Annotated[
        RampTime | None,
        Meta(description="Time from rest to top speed, in s. With `move_time_s`, default a third (triangle: half)."),
    ] = None
    run_time_s: Annotated[Pause | None, Meta(description="Time at top speed, in s.")] = None
    decel_time_s: Annotated[
        RampTime | None, Meta(description="Time from top speed to rest, in s. Default `accel_time_s`.")
    ] = None
    dwell_s: Annotated[Pause | None, Meta(description="Rest after each move, in s. Default 0.")] = None
    profile: Annotated[
        Literal["trapezoid", "triangle", "s_curve"] | None,
        Meta(description="The shape of speed over time. A triangle has no time at top speed. Default `trapezoid`."),
    ] = None
    s_curve_percent: Annotated[
        Annotated[float, Meta(ge=1, le=100)] | None,
        Meta(description="The share of an S-curve's ramp in which the acceleration changes, in %. Default 100."),
    ] = None
    out_and_back: Annotated[
        bool | None, Meta(description="Follow each move by the same move backwards. Default false: one way.")
    ] = None


class Move(Struct, frozen=True, gc=False):
    """A motion with every figure known. `jerk_share` is 0 for straight ramps."""

    speed_rpm: float
    accel_time_s: float
    run_time_s: float
    decel_time_s: float
    dwell_s: float
    jerk_share: float
    out_and_back: bool


def peak_acceleration_rad_s2(speed_rpm: float, ramp_time_s: float, jerk_share: float) -> float:
    """α = ω / (t·(1 − s/2)), where the acceleration rises and falls evenly in the share s of the ramp.

    >>> peak_acceleration_rad_s2(60, 2 * pi, 1.0)
    2.0
    """
    return speed_rpm * RAD_S_PER_RPM / (ramp_time_s * (1 - jerk_share / 2))


def plan_move(motion: Motion, radius_m: float | None, defaults: Defaults) -> Move:
    """Work out what the motion leaves open. `radius_m` is the load's travel for one radian, if it is linear."""
    speed, turns = _speed_and_turns(motion, radius_m)
    accel, decel = _ramp_times(motion, defaults)
    run = _run_time(motion, speed, turns, accel + decel)
    if speed is None:
        if turns is None:
            raise _fault("speed_rpm", "Give a speed (speed_rpm, speed_mm_s) or a distance (distance_mm, angle_deg).")
        speed = 60 * turns / (run + (accel + decel) / 2)
    if motion.profile is None:
        defaults["/load/motion/profile"] = "trapezoid"
    if motion.dwell_s is None:
        defaults["/load/motion/dwell_s"] = 0.0
    elif 0 < motion.dwell_s < SHORTEST_S:
        raise _fault("dwell_s", f"A rest is 0, or at least {SHORTEST_S:g} s.")
    if motion.out_and_back is None:
        defaults["/load/motion/out_and_back"] = False
    jerk_share = _jerk_share(motion, defaults)
    return Move(speed, accel, run, decel, motion.dwell_s or 0.0, jerk_share, bool(motion.out_and_back))


def _fault(field: str, detail: str) -> InputError:
    return InputError(f"/load/motion/{field}", detail)


def _speed_and_turns(motion: Motion, radius_m: float | None) -> tuple[float | None, float | None]:
    """The shaft's top speed in r/min and its turns in one move, as far as they are given."""
    speed = motion.speed_rpm
    turns = None if motion.angle_deg is None else motion.angle_deg / 360
    if motion.speed_mm_s is not None:
        if radius_m is None:
            raise _fault("speed_mm_s", "A turntable has no linear speed: give speed_rpm.")
        if speed is not None:
            raise _fault("speed_mm_s", "Give speed_rpm or speed_mm_s, not both.")
        speed = 60 * motion.speed_mm_s / (2000 * pi * radius_m)
    if motion.distance_mm is not None:
        if radius_m is None:
            raise _fault("distance_mm", "A turntable has no linear distance: give angle_deg.")
        if turns is not None:
            raise _fault("distance_mm", "Give angle_deg or distance_mm, not both.")
        turns = motion.distance_mm / (2000 * pi * radius_m)
    return speed, turns


def _ramp_times(motion: Motion, defaults: Defaults) -> tuple[float, float]:
    accel, decel, whole = motion.accel_time_s, motion.decel_time_s, motion.move_time_s
    if accel is not None and decel is not None:
        return accel, decel
    given = accel or decel
    if whole is None:
        if accel is None:
            raise _fault("accel_time_s", "Give accel_time_s, or move_time_s for the whole move.")
        other = accel
    elif motion.profile == "triangle":
        other = whole - (given or whole / 2)
        if other < SHORTEST_S:
            raise _fault("move_time_s", f"One ramp takes {given:g} s, which leaves no time for the other.")
    else:
        other = given or whole / 3
    if accel is None:
        defaults["/load/motion/accel_time_s"] = other
    if decel is None:
        defaults["/load/motion/decel_time_s"] = other
    return accel or other, decel or other


def _run_time(motion: Motion, speed_rpm: float | None, turns: float | None, ramps_s: float) -> float:
    """The time at top speed, from the one field that settles it."""
    run, whole, triangle = motion.run_time_s, motion.move_time_s, motion.profile == "triangle"
    if run is not None and whole is not None:
        raise _fault("move_time_s", "Give run_time_s or move_time_s, not both.")
    if speed_rpm is not None and turns is not None:
        field = "angle_deg" if motion.distance_mm is None else "distance_mm"
        if run is not None or whole is not None:
            raise _fault(field, "A speed and the times settle the distance: leave out one of the three.")
        run = 60 * turns / speed_rpm - ramps_s / 2
        ramps_alone = getattr(motion, field) * speed_rpm * ramps_s / (120 * turns)
    elif whole is not None:
        field, run, ramps_alone = "move_time_s", whole - ramps_s, ramps_s
    elif triangle:
        if run:
            raise _fault("run_time_s", "A triangle has no time at top speed.")
        return 0.0
    elif run is None:
        raise _fault("run_time_s", "Give run_time_s, move_time_s, or both a speed and a distance.")
    elif 0 < run < SHORTEST_S:
        raise _fault("run_time_s", f"The time at top speed is 0, or at least {SHORTEST_S:g} s.")
    else:
        return run
    if run < -ROUNDING * ramps_s:
        raise _fault(field, f"This is too short: the two ramps alone take {ramps_alone:.6g}.")
    if run < max(SHORTEST_S, ROUNDING * ramps_s):
        return 0.0
    if triangle:
        raise _fault(field, f"A triangle is its two ramps alone, and they take {ramps_alone:.6g}.")
    return run


def _jerk_share(motion: Motion, defaults: Defaults) -> float:
    if motion.profile != "s_curve":
        if motion.s_curve_percent is not None:
            raise _fault("s_curve_percent", "This needs the profile s_curve.")
        return 0.0
    if motion.s_curve_percent is None:
        defaults["/load/motion/s_curve_percent"] = 100.0
        return 1.0
    return motion.s_curve_percent / 100
