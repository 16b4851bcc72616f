"""One actuator judged: Kuroda's method, its reach, and its motor."""

from math import inf

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.catalog.fits import ActuatorFit
from axisfit.catalog.motors import Motor
from axisfit.catalog.order_code import Options
from axisfit.findings.check import FULL, Check, at_most, doubted, ruling
from axisfit.findings.working import rounded_down
from axisfit.series.kuroda_sg import method as kuroda_sg
from axisfit.series.kuroda_sg import working as kuroda_sg_working
from axisfit.series.kuroda_sg.method import Duty, Ratings
from axisfit.series.kuroda_sg.order_code import DIRECTION_NOTE, build
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.results import Candidate, Values, errata_behind, judge
from axisfit.train import motor as motor_method
from axisfit.train import motor_working, screw_motor


class ScrewSegment(Struct, frozen=True, omit_defaults=True, gc=False):
    """A segment of the move at the screw. The torque is the steady load's, without acceleration and losses."""

    duration_s: float
    speed_rpm: float
    torque_nm: float
    end_speed_rpm: float | None = None


class ActuatorCandidate(Candidate, kw_only=True):
    """An actuator, judged. With a motor it has the `bracket`, and the couplings that its vendor recommends.

    `cautions` are what is left for the caller to do. With `explain`, `cycle` holds both strokes at the screw.
    """

    bracket: str | None = None
    recommended_couplings: tuple[str, ...] | None = None
    cautions: list[str] | None = None
    cycle: list[ScrewSegment] | None = None


class Mounted(Struct, frozen=True, gc=False):
    """A motor on an actuator. `fit` is None for an actuator that is not in the catalog."""

    motor: Motor
    fit: ActuatorFit | None
    coupling_inertia_kgm2: float


def ratings_of(part: Actuator) -> Ratings:
    return Ratings(
        part.guide,
        part.lead_mm,
        part.screw_dynamic_load_n,
        part.screw_static_load_n,
        part.bearing_dynamic_load_n,
        part.bearing_static_load_n,
    )


def lives(job: ActuatorJob, ratings: Ratings, duty: Duty) -> tuple[Values, list[Check]]:
    """The method's values and checks, worked out once in a request for each `ratings` object."""
    key = id(ratings), duty.cover
    if key not in job.assessed:
        job.assessed[key] = kuroda_sg.assess(ratings, duty)
    return job.assessed[key]


def assess_actuator(
    job: ActuatorJob, part: Actuator, ratings: Ratings, options: Options, mounted: Mounted | None, explain: bool
) -> ActuatorCandidate:
    request, duty = job.request, job.duty
    if options.cover is not None and options.cover != duty.cover:
        duty = replace(duty, cover=options.cover)
    shared_values, shared_checks = lives(job, ratings, duty)
    speed_rpm = duty.stroke.speed_mm_s * 60 / part.lead_mm
    values = {**shared_values, "speed_mm_s": duty.stroke.speed_mm_s, "motor_speed_rpm": speed_rpm}
    motor, fit = (mounted.motor, mounted.fit) if mounted else (None, None)
    bracket = _bracket(part, options, fit)
    checks = [*shared_checks, *_check_reach(part, duty, bracket, request.repeatability_mm)]
    working = kuroda_sg_working.working(ratings, duty, values) if explain else None

    speed = _check_motor_speed(speed_rpm, request.max_motor_speed_rpm, motor)
    if speed is not None:
        checks.append(speed)
    cautions = [DIRECTION_NOTE] if bracket is not None and bracket.wrap_around else []
    if mounted is not None:
        values["motor_torque_limit_nm"] = limit_nm = screw_motor.torque_limit_nm(mounted.motor, part)
        if limit_nm is not None:
            cautions.append(
                f"Against a stop, more than {rounded_down(limit_nm)} N·m from the motor overloads the screw."
            )
        if fit is not None:
            checks.append(_check_fit(fit, bracket, options))
        key = id(ratings), duty.cover
        cycle = job.cycles.get(key) or job.cycles.setdefault(key, screw_motor.screw_cycle(part, duty))
        drive = screw_motor.drive_through(part, duty, job.efficiency, bracket, mounted.coupling_inertia_kgm2)
        checks += motor_method.check_torques(
            mounted.motor, cycle, drive, duty.safety_factor, job.max_inertia_ratio, values
        )
        if working is not None:
            working += motor_working.working(mounted.motor, cycle, drive, duty.safety_factor, values)

    code = bracket.code if bracket else None
    errata = errata_behind(part.errata, checks, (code, motor.model if motor else None, "cover" if duty.cover else None))
    if mounted is not None:
        errata += errata_behind(mounted.motor.errata, checks)
    verdict, utilization, limiting_check = judge(checks)
    return ActuatorCandidate(
        model=part.model,
        series=part.series,
        order_code=options.code or (code and build(part, code, duty.cover)),
        verdict=verdict,
        utilization=utilization,
        limiting_check=limiting_check,
        values=values,
        checks=checks,
        errata=errata,
        working=working,
        bracket=code,
        recommended_couplings=(fit.recommended_couplings or None) if fit and fit.bracket == bracket else None,
        cautions=cautions or None,
        cycle=_cycle_at_screw(part, duty) if explain else None,
    )


def _cycle_at_screw(part: Actuator, duty: Duty) -> list[ScrewSegment]:
    """A `Segment` has the bounds of a request, which a very fast or very short move would break."""
    segments = screw_motor.screw_cycle(part, duty).segments
    return [ScrewSegment(each.duration_s, each.speed_rpm, each.torque_nm, each.end_speed_rpm) for each in segments]


def _bracket(part: Actuator, options: Options, fit: ActuatorFit | None) -> Bracket | None:
    """The bracket that an order code fixes, or else the one that the motor needs."""
    if options.bracket is not None:
        return next(bracket for bracket in part.brackets if bracket.code == options.bracket)
    return fit.bracket if fit else None


def _check_reach(part: Actuator, duty: Duty, bracket: Bracket | None, repeatability_mm: float | None) -> list[Check]:
    stroke = at_most("stroke", duty.stroke.length_mm, part.max_stroke_mm, "mm", "Kuroda SG, dimension tables")
    if part.short_stroke_mm is not None and duty.stroke.length_mm <= part.short_stroke_mm * FULL:
        note = f"For frequent strokes of {part.short_stroke_mm:g} mm or less in this grade, ask the vendor."
        stroke = doubted(stroke, note)
    checks = [stroke, at_most("speed", duty.stroke.speed_mm_s, part.max_speed_mm_s, "mm/s", "Kuroda SG, speed tables")]
    if repeatability_mm is not None:
        source = "Kuroda SG, accuracy table"
        wrapped = bracket is not None and bracket.wrap_around
        offered_mm = part.wrap_around_repeatability_mm if wrapped else part.repeatability_mm
        if offered_mm is None:
            note = "The repeatability is not known."
            checks.append(Check("repeatability", "unknown", None, repeatability_mm, "mm", None, source, note))
        else:
            checks.append(at_most("repeatability", offered_mm, repeatability_mm, "mm", source))
    return checks


def _check_motor_speed(speed_rpm: float, allowed_rpm: float | None, motor: Motor | None) -> Check | None:
    """Against the request's limit, the motor's own, or the lower of the two."""
    own = motor_method.check_speed(motor, speed_rpm) if motor else None
    if allowed_rpm is None or (motor is not None and (motor.max_speed_rpm or inf) < allowed_rpm):
        return own
    asked = at_most("motor_speed", speed_rpm, allowed_rpm, "r/min", "The request's max_motor_speed_rpm")
    return doubted(asked, "The motor's own top speed is not known.") if own and own.status == "unknown" else asked


def _check_fit(fit: ActuatorFit, bracket: Bracket | None, options: Options) -> Check:
    if bracket is not None and bracket.wrap_around and bracket != fit.bracket:
        return ruling("motor_fit", "unknown", fit.source, "The catalog names no models for a wrap-around drive.")
    return motor_method.check_fit(fit, fit.bracket.code if fit.bracket else None, options.bracket)
