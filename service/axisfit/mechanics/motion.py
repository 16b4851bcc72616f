"""A move from rest to rest: the ways to state it, and the one speed profile that they come to."""

from collections.abc import Sequence
from math import pi, sqrt
from typing import Annotated, Literal

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.mechanics.guide import MassCentre
from axisfit.mechanics.laws import CAM_LAWS, STRAIGHT, CamLaw, Law, s_curve
from axisfit.mechanics.move import Move
from axisfit.quantities import Force, Input, Length, LinearSpeed, Mass, Pause, RampTime, SignedForce, Speed

SHORTEST_S = 1e-6
"""The shortest segment that a request may hold."""

ROUNDING = 1e-9
"""The share by which ramps may overrun a move through rounding alone."""

Acceleration = Annotated[float, Meta(ge=1e-3, le=1e8)]


class Motion(Input, frozen=True, kw_only=True):
    """A move from rest to rest: a speed and times, a speed and a distance, or a distance and times.

    Speeds and angles are those of the mechanism's own shaft, whatever `stages` drive it.
    """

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
    accel_mm_s2: Annotated[
        Acceleration | None,
        Meta(description="Peak acceleration of a linear load, in mm/s², in place of `accel_time_s`."),
    ] = None
    accel_rad_s2: Annotated[
        Acceleration | None,
        Meta(description="Peak acceleration of the driving shaft, in rad/s², in place of `accel_time_s`."),
    ] = None
    run_time_s: Annotated[Pause | None, Meta(description="Time at top speed, in s.")] = None
    decel_time_s: Annotated[
        RampTime | None, Meta(description="Time from top speed to rest, in s. Default `accel_time_s`.")
    ] = None
    dwell_s: Annotated[Pause | None, Meta(description="Rest after each move, in s. Default 0.")] = None
    held_force_n: Annotated[
        Force | None,
        Meta(
            description="A force that a linear load holds through the dwell, against the way of the move before it, "
            "in N: a press or a clamp. Default 0."
        ),
    ] = None
    profile: Annotated[
        Literal["trapezoid", "triangle", "s_curve", CamLaw] | None,
        Meta(
            description="The shape of speed over time. A triangle has no time at top speed. The five cam laws take "
            "a distance and `move_time_s`. Default `trapezoid`."
        ),
    ] = None
    s_curve_percent: Annotated[
        Annotated[float, Meta(ge=1, le=100)] | None,
        Meta(description="The share of an S-curve's ramp in which the acceleration changes, in %. Default 100."),
    ] = None
    out_and_back: Annotated[
        bool | None, Meta(description="Follow each move by the same move backwards. Default false: one way.")
    ] = None


class ListedMove(Motion, frozen=True, kw_only=True):
    """One of a sequence of moves. It starts where the one before it ends."""

    centre: Annotated[
        MassCentre | None, Meta(description="On a guide: the centre of mass in this move. Default: the guide's.")
    ] = None
    reverse: Annotated[bool | None, Meta(description="Go backwards: the way out is positive. Default false.")] = None
    mass_kg: Annotated[
        Mass | None, Meta(description="The mass in this move and its dwell, in kg. Default: the mechanism's.")
    ] = None
    external_force_n: Annotated[
        SignedForce | None,
        Meta(description="The force against this move, in N. A negative one helps it. Default: the mechanism's."),
    ] = None


def listed_motions(motion: Motion | None, moves: Sequence[ListedMove] | None, pointer: str) -> list[tuple[str, Motion]]:
    """The moves of the object at `pointer`, each with its own pointer. It must have `motion` or `moves`, not both."""
    if moves is None:
        if motion is None:
            raise InputError(f"{pointer}/motion", "Give motion, or moves for a sequence.")
        return [(f"{pointer}/motion", motion)]
    if motion is not None:
        raise InputError(f"{pointer}/moves", "Give motion or moves, not both.")
    return [(f"{pointer}/moves/{index}", move) for index, move in enumerate(moves)]


def plan_move(motion: Motion, radius_m: float | None, pointer: str, assumptions: list[Assumption]) -> Move:
    """Work out what the motion at `pointer` leaves open. `radius_m` is a linear load's travel for one radian."""
    return _MovePlanner(motion, radius_m, pointer, assumptions).move()


class _MovePlanner:
    """A motion being worked out. Each way to state one fills in the top speed, then the three times."""

    def __init__(self, motion: Motion, radius_m: float | None, pointer: str, assumptions: list[Assumption]) -> None:
        self.motion, self.radius_m, self.pointer, self.assumptions = motion, radius_m, pointer, assumptions
        self.speed_rpm = self.at_shaft("speed_rpm", motion.speed_rpm, "speed_mm_s", motion.speed_mm_s, 30 / pi)
        degrees = self.at_shaft("angle_deg", motion.angle_deg, "distance_mm", motion.distance_mm, 180 / pi)
        self.turns = None if degrees is None else degrees / 360
        self.distance_field = "angle_deg" if motion.distance_mm is None else "distance_mm"

    def move(self) -> Move:
        motion = self.motion
        law = self.law()
        accel_rad_s2 = self.at_shaft("accel_rad_s2", motion.accel_rad_s2, "accel_mm_s2", motion.accel_mm_s2, 1.0)
        if motion.run_time_s is not None and motion.move_time_s is not None:
            raise self.fault("move_time_s", "Give run_time_s or move_time_s, not both.")
        if motion.profile in CAM_LAWS:
            accel, run, decel = self.cam_times()
        elif accel_rad_s2 is not None:
            accel, run, decel = self.times_by_acceleration(RAD_S_PER_RPM / (accel_rad_s2 * law.fill))
        elif self.speed_rpm and self.turns and motion.move_time_s:
            accel, run, decel = self.times_by_difference(60 * self.turns / self.speed_rpm, motion.move_time_s)
        else:
            accel, decel = self.ramp_times()
            run = self.run_time(accel + decel)
        speed = self.speed_rpm or 60 * self.needed_turns() / (run + law.reach * (accel + decel))
        if len(law.up) == 3 and law.up[1].share * min(accel, decel) < SHORTEST_S and motion.profile == "s_curve":
            law = s_curve(1.0)
        return Move(speed, accel, run, decel, self.dwell_s(), law, self.signs())

    def fault(self, field: str, detail: str) -> InputError:
        return InputError(f"{self.pointer}/{field}", detail)

    def assume(self, field: str, value: float | bool | str, note: str | None = None) -> None:
        self.assumptions.append(Assumption(f"{self.pointer}/{field}", value, note))

    def at_shaft(self, name: str, turning: float | None, other: str, mm: float | None, per_rad: float) -> float | None:
        """A speed, distance or acceleration at the shaft.

        The request gives it either for the shaft (`turning`, in the field `name`) or along the line (`mm`, in the field
        `other`). `per_rad` converts radians to the unit of `name`.
        """
        if mm is None:
            return turning
        if self.radius_m is None:
            raise self.fault(other, f"This load's move is that of its shaft: give {name}.")
        if turning is not None:
            raise self.fault(other, f"Give {name} or {other}, not both.")
        if name == "speed_rpm":  # In this order a lead that divides the speed gives a whole number of r/min.
            return 60 * mm / (2000 * pi * self.radius_m)
        return per_rad * mm / (1000 * self.radius_m)

    def needed_turns(self) -> float:
        if self.turns is None:
            detail = "Give a speed (speed_rpm, speed_mm_s) or a distance (distance_mm, angle_deg)."
            raise self.fault("speed_rpm", detail)
        return self.turns

    def law(self) -> Law:
        profile, percent = self.motion.profile, self.motion.s_curve_percent
        if profile == "s_curve":
            if percent is None:
                self.assume("s_curve_percent", 100.0)
            return s_curve((percent or 100) / 100)
        if percent is not None:
            raise self.fault("s_curve_percent", "This needs the profile s_curve.")
        if profile is None:
            self.assume("profile", "trapezoid")
            return STRAIGHT
        return CAM_LAWS.get(profile, STRAIGHT)

    def dwell_s(self) -> float:
        dwell_s = self.motion.dwell_s
        if self.motion.held_force_n and not dwell_s:
            raise self.fault("dwell_s", "held_force_n is held through the dwell. Give the time for which it is held.")
        if dwell_s is None:
            self.assume("dwell_s", 0.0)
        elif 0 < dwell_s < SHORTEST_S:
            raise self.fault("dwell_s", f"A rest is 0, or at least {SHORTEST_S:g} s.")
        return dwell_s or 0.0

    def signs(self) -> tuple[int, ...]:
        motion, sign = self.motion, 1
        if isinstance(motion, ListedMove):
            if motion.reverse is None:
                self.assume("reverse", False)
            sign = -1 if motion.reverse else 1
        if motion.out_and_back is None:
            self.assume("out_and_back", False)
        return (sign, -sign) if motion.out_and_back else (sign,)

    def cam_times(self) -> tuple[float, float, float]:
        detail = f"The profile {self.motion.profile} takes a distance and move_time_s, which settle all else."
        for field in _NOT_FOR_CAMS:
            if getattr(self.motion, field) is not None:
                raise self.fault(field, detail)
        if self.motion.move_time_s is None:
            raise self.fault("move_time_s", detail)
        if self.turns is None:
            raise self.fault("distance_mm" if self.radius_m else "angle_deg", detail)
        return self.motion.move_time_s / 2, 0.0, self.motion.move_time_s / 2

    def times_by_difference(self, at_top_s: float, whole_s: float) -> tuple[float, float, float]:
        """The times of the first ramp, the run and the second ramp, from a speed, a distance and the move's time.

        At top speed the distance would take `at_top_s`. Each of two equal ramps lasts as long as the move takes more.
        """
        if self.motion.accel_time_s or self.motion.decel_time_s:
            raise self.fault(self.distance_field, _TOO_MANY)
        ramp_s, run_s = whole_s - at_top_s, 2 * at_top_s - whole_s
        if ramp_s < SHORTEST_S:
            detail = f"This leaves no time for ramps: at top speed the distance takes {at_top_s:.6g} s."
            raise self.fault("move_time_s", detail)
        if run_s < -ROUNDING * whole_s:
            detail = f"The speed is never reached in more than {2 * at_top_s:.6g} s. Leave out the speed or the time."
            raise self.fault("move_time_s", detail)
        return ramp_s, self.checked_run(run_s, 2 * ramp_s, "move_time_s", 2 * at_top_s), ramp_s

    def times_by_acceleration(self, ramp_s_per_rpm: float) -> tuple[float, float, float]:
        """The times of the first ramp, the run and the second ramp, where the request gives an acceleration.

        At a top speed n, the two ramps together take slope·n + fixed_s. So a distance gives n by a quadratic equation.
        """
        motion, stated_rpm = self.motion, self.speed_rpm
        field = "accel_rad_s2" if motion.accel_mm_s2 is None else "accel_mm_s2"
        if motion.accel_time_s is not None:
            raise self.fault(field, f"Give accel_time_s or {field}, not both.")
        fixed_s = motion.decel_time_s or 0.0
        slope = ramp_s_per_rpm if fixed_s else 2 * ramp_s_per_rpm

        def speed_rpm(square: float, linear: float) -> float:
            """The least n at which square·n² + linear·n comes to the distance."""
            distance = 60 * self.needed_turns()
            room = linear * linear + 4 * square * distance
            if square < 0 and (linear <= 0 or room < -ROUNDING * linear * linear):
                least_s = sqrt(-4 * square * distance) + fixed_s / 2
                raise self.fault("move_time_s", f"This is too short: at this acceleration it takes {least_s:.6g} s.")
            return 2 * distance / (linear + sqrt(max(room, 0.0)))

        if stated_rpm is not None:
            speed = stated_rpm
            if self.turns and (reached_rpm := speed_rpm(slope / 2, fixed_s / 2)) < speed * (1 - ROUNDING):
                speed, given = reached_rpm, "speed_mm_s" if motion.speed_mm_s else "speed_rpm"
                self.assume(given, getattr(motion, given) * speed / stated_rpm, _NEVER_REACHED)
        elif motion.move_time_s is not None:
            speed = speed_rpm(-slope / 2, motion.move_time_s - fixed_s / 2)
        else:
            speed = speed_rpm(slope / 2, (motion.run_time_s or 0.0) + fixed_s / 2)
        self.speed_rpm, accel = speed, speed * ramp_s_per_rpm
        if stated_rpm is None:
            self.turns = None  # The distance has gone into the speed, and the times settle the run.
        if not fixed_s:
            self.assume("decel_time_s", accel)
        return accel, self.run_time(accel + (fixed_s or accel)), fixed_s or accel

    def ramp_times(self) -> tuple[float, float]:
        motion = self.motion
        accel, decel, whole = motion.accel_time_s, motion.decel_time_s, motion.move_time_s
        if accel is not None and decel is not None:
            return accel, decel
        given = accel or decel
        if whole is None:
            if accel is None:
                detail = "Give accel_time_s, an acceleration, or move_time_s for the whole move."
                raise self.fault("accel_time_s", detail)
            other = accel
        elif motion.profile == "triangle":
            other = whole - (given or whole / 2)
            if other < SHORTEST_S:
                raise self.fault("move_time_s", f"One ramp takes {given:g} s, which leaves no time for the other.")
        else:
            other = given or whole / 3
        if accel is None:
            self.assume("accel_time_s", other)
        if decel is None:
            self.assume("decel_time_s", other)
        return accel or other, decel or other

    def run_time(self, ramps_s: float) -> float:
        """The time at top speed, from the one field that settles it."""
        run, whole = self.motion.run_time_s, self.motion.move_time_s
        if self.speed_rpm is not None and self.turns is not None:
            field, at_top_s = self.distance_field, 60 * self.turns / self.speed_rpm
            if run is not None or whole is not None:
                raise self.fault(field, _TOO_MANY)
            ramps_alone = getattr(self.motion, field) * ramps_s / (2 * at_top_s)
            return self.checked_run(at_top_s - ramps_s / 2, ramps_s, field, ramps_alone)
        if whole is not None:
            return self.checked_run(whole - ramps_s, ramps_s, "move_time_s", ramps_s)
        if self.motion.profile == "triangle":
            if run:
                raise self.fault("run_time_s", "A triangle has no time at top speed.")
            return 0.0
        if run is None:
            raise self.fault("run_time_s", "Give run_time_s, move_time_s, or both a speed and a distance.")
        if 0 < run < SHORTEST_S:
            raise self.fault("run_time_s", f"The time at top speed is 0, or at least {SHORTEST_S:g} s.")
        return run

    def checked_run(self, run_s: float, ramps_s: float, field: str, ramps_alone: float) -> float:
        """The time at top speed, or an error at `field` if the ramps leave none.

        `ramps_alone` is how much of that field's time or distance the two ramps take by themselves.
        """
        if run_s < -ROUNDING * ramps_s:
            raise self.fault(field, f"This is too short: the two ramps alone take {ramps_alone:.6g}.")
        if run_s < max(SHORTEST_S, ROUNDING * ramps_s):
            return 0.0
        if self.motion.profile == "triangle":
            raise self.fault(field, f"A triangle is its two ramps alone, and they take {ramps_alone:.6g}.")
        return run_s


_NOT_FOR_CAMS = ("speed_rpm", "speed_mm_s", "accel_time_s", "accel_mm_s2", "accel_rad_s2", "run_time_s", "decel_time_s")
_TOO_MANY = "A speed and the times settle the distance: leave out one of the three."
_NEVER_REACHED = "The move is too short to reach its speed at this acceleration."
