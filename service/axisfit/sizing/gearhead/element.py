"""One gearhead judged: its vendor's method, the caller's wishes, and its motor."""

from msgspec.structs import replace

from axisfit.catalog.fits import Fits, GearheadFit
from axisfit.catalog.gearhead_fits import LIMIT_TORQUE
from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output
from axisfit.catalog.motors import Motor
from axisfit.catalog.order_code import Options
from axisfit.findings.check import FULL, Check, at_most, doubted, ruling, within_temperature
from axisfit.findings.working import Point, Step, rounded_down, step
from axisfit.methods.gearhead import Assessment, Duty
from axisfit.series import GEARHEAD_METHODS
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.results import Candidate, errata_behind, judge
from axisfit.train import geared_motor, motor_working
from axisfit.train import motor as motor_method

_COLD = "This cold is within its range, but it may be hard to start. Ask the vendor."


class GearheadCandidate(Candidate, kw_only=True):
    """A gearhead, judged. With `explain`, `rating_curve` holds its rated torque against its input speed.

    `cautions` are what the caller must do for the verdict to hold.
    """

    cautions: list[str] | None = None
    rating_curve: list[Point] | None = None


def duty_with(job: GearheadJob, motor: Motor | None) -> Duty:
    if motor is None or motor.rated_speed_rpm is None:
        return job.duty
    return replace(job.duty, motor_rated_speed_rpm=motor.rated_speed_rpm)


def output_of(part: Gearhead, wanted: Output | None) -> Output:
    return wanted if wanted is not None and wanted in part.outputs else part.outputs[0]


def assess_gearhead(
    job: GearheadJob, duty: Duty, part: Gearhead, options: Options, motor: Motor | None, fits: Fits, explain: bool
) -> GearheadCandidate:
    """`duty` is `duty_with(job, motor)`, which a search works out once."""
    request, method = job.request, GEARHEAD_METHODS[part.series]
    output = options.output or output_of(part, request.output)
    assessment = method.assess(part, duty, output)
    values, checks = assessment.values, assessment.checks
    if job.peak_doubt is not None:
        _doubt(checks, "peak_torque", job.peak_doubt)
    values["ratio"] = part.ratio
    values["backlash_arcmin"] = backlash = options.backlash_arcmin or _backlash_grade(part, request)
    checks += _check_wishes(part, request, output, backlash, method.source)
    if part.torsional_stiffness_nm_arcmin is not None:
        values["wind_up_arcmin"] = job.cycle.peak_torque_nm / part.torsional_stiffness_nm_arcmin
    if part.tilt_stiffness_nm_arcmin is not None and (moment_nm := values.get("moment_nm")) is not None:
        values["tilt_arcmin"] = moment_nm / part.tilt_stiffness_nm_arcmin
    working = method.working(part, duty, output, assessment) + _stiffness_steps(job, part, values) if explain else None

    fit = None if motor is None else fits.gearhead(motor, part, output)
    mounting = _mounting(part, output, options, fit)
    order_code, cautions, flange_code = None, None, None
    if mounting is not None:
        flange_code = mounting.flange_code
        if method.order_code is not None:
            order_code = method.order_code(part, flange_code, output, backlash)
    else:
        checks += geared_motor.check_best_clamp(part, job.cycle, assessment.efficiency, job.safety_factor)
    if motor is not None or mounting is not None:
        drive = geared_motor.drive_through(part, mounting, assessment, job.load.inertia_kgm2)
        if mounting is not None and mounting.clamp_torque_nm is not None:
            clamp = (
                mounting.clamp_torque_nm,
                job.safety_factor,
                f"The vendor's rating of the clamp for flange {flange_code}",
            )
            checks.append(geared_motor.check_clamp(job.cycle, drive, *clamp))
        if motor is not None and fit is not None:
            checks.append(
                motor_method.check_fit(fit, fit.input.flange_code if fit.input else None, options.flange_code)
            )
            checks.append(motor_method.check_speed(motor, job.cycle.max_speed_rpm * part.ratio))
            checks += motor_method.check_torques(
                motor, job.cycle, drive, job.safety_factor, job.max_inertia_ratio, values
            )
            if request.max_inertia_ratio is not None and job.load.inertia_kgm2 is None:
                note = "The load's inertia is not known. Give load.inertia_kgm2."
                checks.append(ruling("inertia_ratio", "unknown", "The request's max_inertia_ratio", note))
            cautions = _limit_torque(motor, part, fit, assessment)
            if working is not None:
                working += motor_working.working(motor, job.cycle, drive, job.safety_factor, values)

    if request.ambient_c is not None and _hard_to_start(part, request.ambient_c):
        cautions = [*(cautions or ()), _COLD]

    in_use = (assessment.table, flange_code, motor.model if motor else None, *job.conditions)
    errata = errata_behind(part.errata, checks, in_use)
    if motor is not None:
        errata += errata_behind(motor.errata, checks)
    verdict, utilization, limiting_check = judge(checks)
    return GearheadCandidate(
        model=part.model,
        series=part.series,
        order_code=order_code,
        verdict=verdict,
        utilization=utilization,
        limiting_check=limiting_check,
        values=values,
        checks=checks,
        errata=errata,
        working=working,
        cautions=cautions,
        rating_curve=method.rating_curve(part) if explain else None,
    )


def _doubt(checks: list[Check], id: str, note: str) -> None:
    checks[:] = [doubted(check, note) if check.id == id else check for check in checks]


def _backlash_grade(part: Gearhead, request: GearheadRequest) -> float:
    """The standard grade, unless the request needs the finer one."""
    wanted = request.max_backlash_arcmin
    return part.backlash_arcmin if wanted is None or part.backlash_arcmin <= wanted * FULL else part.min_backlash_arcmin


def _check_wishes(
    part: Gearhead, request: GearheadRequest, output: Output, backlash: float, source: str
) -> list[Check]:
    checks = []
    if request.max_backlash_arcmin is not None:
        checks.append(at_most("backlash", backlash, request.max_backlash_arcmin, "arcmin", source))
    if request.ambient_c is not None:
        check = within_temperature(request.ambient_c, part.min_ambient_c, part.max_ambient_c, source)
        checks.append(replace(check, note=_COLD) if _hard_to_start(part, request.ambient_c) else check)
    if not offers_ratio(part, request):
        checks.append(ruling("ratio", "fail", source, f"Its ratio, {part.ratio:g}, is outside the range asked for."))
    if request.output not in (None, output):
        checks.append(ruling("output", "fail", source, f"Its output is {output}, not {request.output}."))
    return checks


def _hard_to_start(part: Gearhead, ambient_c: float) -> bool:
    below_c: float | None = getattr(part, "consult_below_c", None)
    return below_c is not None and part.min_ambient_c is not None and part.min_ambient_c <= ambient_c < below_c


def offers_ratio(part: Gearhead, request: GearheadRequest) -> bool:
    return (request.min_ratio or 0.0) <= part.ratio and (request.max_ratio is None or part.ratio <= request.max_ratio)


def _mounting(part: Gearhead, output: Output, options: Options, fit: GearheadFit | None) -> GearheadInput | None:
    """The input that an order code fixes, or else the one that the motor needs."""
    if options.flange_code is not None:
        for mounting in part.inputs:
            if mounting.flange_code == options.flange_code and output in mounting.outputs:
                return mounting
    return None if fit is None else fit.input


def _limit_torque(motor: Motor, part: Gearhead, fit: GearheadFit, assessment: Assessment) -> list[str] | None:
    """The cautions on the pair. The torque limit joins the values, and a cycle that needs more does not pass."""
    if fit.basis == "none":
        return None
    cautions = list(fit.cautions)
    assessment.values["motor_torque_limit_nm"] = limit_nm = geared_motor.torque_limit_nm(motor, part, fit, assessment)
    if limit_nm is not None:
        shown_nm = rounded_down(limit_nm)
        cautions = [each for each in cautions if not each.startswith(LIMIT_TORQUE)]
        cautions.append(f"{LIMIT_TORQUE} {shown_nm} N·m in the drive.")
        if (assessment.values["motor_peak_torque_nm"] or 0.0) > limit_nm * FULL:
            note = f"The cycle needs more than the {shown_nm} N·m that the drive must be limited to."
            _doubt(assessment.checks, "motor_peak_torque", note)
    return cautions or None


def _stiffness_steps(job: GearheadJob, part: Gearhead, values: dict[str, float | None]) -> list[Step]:
    source, steps = "The catalog's typical stiffness", []
    if part.torsional_stiffness_nm_arcmin is not None:
        symbols = {"T": job.cycle.peak_torque_nm, "k": part.torsional_stiffness_nm_arcmin}
        steps.append(
            step("Wind-up at the peak torque", "φ = T / k", values["wind_up_arcmin"], "arcmin", source, **symbols)
        )
    if part.tilt_stiffness_nm_arcmin is not None and "tilt_arcmin" in values:
        symbols = {"M": values["moment_nm"] or 0.0, "k": part.tilt_stiffness_nm_arcmin}
        steps.append(step("Tilt of the output", "θ = M / k", values["tilt_arcmin"], "arcmin", source, **symbols))
    return steps
