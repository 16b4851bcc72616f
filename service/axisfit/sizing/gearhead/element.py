"""One gearhead judged: its vendor's method, the caller's wishes, and its motor."""

from math import inf
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.fits import GearheadFit
from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output, VendorGearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.order_code import Options
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling, within_temperature
from axisfit.findings.own_rows import OwnRow
from axisfit.findings.working import Point, Step, rounded_down, step
from axisfit.methods.gearhead import Assessment, GearheadDuty, GearheadMethod
from axisfit.series import GEARHEAD_METHODS
from axisfit.sizing.gearhead import open_ratings
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.train import geared_motor
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import INERTIA_LEFT_OUT, BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_fit import NO_FLANGE, check_fit

_BY_RADIAL_FORCE = ("radial_load", "moment", "bearing_life")
_COLD = "This cold is within its range, but it may be hard to start. Ask the vendor."


def duty_with(job: GearheadJob, motor: Motor | None) -> GearheadDuty:
    if motor is None or motor.rated_speed_rpm is None:
        return job.duty
    return replace(job.duty, motor_rated_speed_rpm=motor.rated_speed_rpm)


def output_of(part: Gearhead, wanted: Output | None) -> Output:
    """Where a part's kind of output is not known, its method makes no use of this."""
    return wanted if wanted is not None and wanted in part.outputs else next(iter(part.outputs), "shaft")


def fit_of(job: GearheadJob, motor: Motor | None, part: Gearhead, output: Output) -> GearheadFit | None:
    """Only a vendor's tables tell which motors fit."""
    if motor is None or not isinstance(part, VendorGearhead):
        return None
    return job.catalog.fits.gearhead(motor, part, output)


class GearheadDetails(Struct, frozen=True, gc=False):
    """With the working: the rated torque against the input speed."""

    rating_curve: list[Point]


class GearheadElement:
    """A gearhead in one request. What does not depend on the motor is worked out once."""

    __slots__ = ("_alone", "_best_cases", "_job", "_method", "_options", "_output", "_part")

    def __init__(self, job: GearheadJob, part: Gearhead, options: Options = NO_OPTIONS) -> None:
        self._job, self._part, self._options, self._method = job, part, options, GEARHEAD_METHODS[part.series]
        self._output = options.output or output_of(part, job.request.output)
        self._alone: dict[float, Assessment] = {}
        self._best_cases: dict[float, BestCase] = {}

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        job, part, method, output = self._job, self._part, self._method, self._output
        duty = duty_with(job, motor) if method.rates_by_motor else job.duty
        assessment = self._assess(duty)
        fit = None if motor is None else fit_of(job, motor, part, output)
        mounting = _mounting(part, output, self._options, fit)
        link = Link(
            geared_motor.input_shaft(shaft, part, mounting, assessment),
            assessment.checks.copy(),
            assessment.values.copy(),
            cautions=assessment.cautions.copy(),
            part_errata=part.errata,
            not_checked=assessment.not_checked,
            series=part.series,
        )
        order_code = flange_code = None
        if mounting is None:
            link.checks += geared_motor.check_best_clamp(
                part, job.cycle, assessment.efficiency, job.rules.safety_factor
            )
        else:
            flange_code = mounting.flange_code
            if method.order_code is not None:
                order_code = method.order_code(part, flange_code, output, link.values["backlash_arcmin"] or 0.0)
            if (clamp_nm := mounting.clamp_torque_nm) is not None:
                source = f"The vendor's rating of the clamp for flange {flange_code}"
                link.checks.append(geared_motor.check_clamp(link.shaft, clamp_nm, job.rules.safety_factor, source))
        if motor is not None and fit is not None:
            link.checks.append(
                check_fit(motor, fit, fit.input.flange_code if fit.input else None, self._options.flange_code)
            )
            if fit.basis != "none":
                _limit_torque(link, fit, geared_motor.torque_limit_nm(motor, part, fit, assessment))
        if method.ratings_at is not None:
            self._add_by_ratings(link, method.ratings_at, shaft, assessment, motor, detail)
        if job.request.ambient_c is not None and _hard_to_start(part, job.request.ambient_c):
            link.cautions.append(Caution(Rank.ADVICE, _COLD))
        maker = None if job.request.gearhead else job.catalog.maker("gearhead", part.series, part.model)
        link.items = [Item("gearhead", part.model, maker, order_code)]
        link.mass_kg = mounting.mass_kg if mounting else getattr(part, "mass_kg", None)
        link.options = (assessment.table, flange_code, motor.model if motor else None, *job.conditions)
        if detail.working:
            link.working = method.working(part, duty, output, assessment) + _stiffness_steps(job, part, link.values)
            link.details = GearheadDetails(method.rating_curve(part))
        return link

    def _add_by_ratings(
        self, link: Link, at: str, output: Shaft, assessment: Assessment, motor: DriveMotor | None, detail: Detail
    ) -> None:
        """Any motor may be paired with a part whose mounts are not known."""
        part, rules = self._part, self._job.rules
        if self._job.request.gearhead is None:
            link.own_row = OwnRow(at, "gearheads")
        if link.own_row is not None or not detail.ranges:
            rules = replace(rules, find_ranges=False)
        if motor is None:
            return
        link.not_checked = [*link.not_checked, "motor_fit"]
        link.cautions.append(NO_FLANGE)
        link.checks = [open_ratings.with_drive_limit(check, at, link.shaft, motor, rules) for check in link.checks]
        link.shaft = replace(link.shaft, needs=open_ratings.motor_needs(at, output, part, assessment, motor, rules))
        if assessment.peak_torque_nm is not None:
            _limit_torque(link, None, geared_motor.torque_limit_nm(motor, part, None, assessment))

    def least_demand(self, demand: Demand) -> Demand:
        ratio = self._part.ratio
        speed_rpm, peak_nm, rms_nm, inertia_kgm2 = demand
        return Demand(speed_rpm * ratio, peak_nm / ratio, rms_nm / ratio, inertia_kgm2 / ratio**2)

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        job, part, method = self._job, self._part, self._method
        if method.rates_by_motor and motors.motor is None:
            return BestCase(job.cycle.max_speed_rpm * part.ratio / (part.max_input_speed_rpm or inf))
        duty = duty_with(job, motors.motor) if method.rates_by_motor else job.duty
        found = self._best_cases.get(duty.motor_rated_speed_rpm)
        if found is None:
            if not thorough:
                return BestCase(method.bound(part, duty))
            found = best_case_of((assessment := self._assess(duty)).checks)
            if method.ratings_at is not None and open_ratings.lacking(part, assessment):
                found = found._replace(may_pass=False)
            self._best_cases[duty.motor_rated_speed_rpm] = found
        return found

    def _assess(self, duty: GearheadDuty) -> Assessment:
        """The vendor's method and the caller's wishes."""
        job, part, request = self._job, self._part, self._job.request
        if (assessment := self._alone.get(duty.motor_rated_speed_rpm)) is not None:
            return assessment
        assessment = self._alone[duty.motor_rated_speed_rpm] = self._method.assess(part, duty, self._output)
        values, checks = assessment.values, assessment.checks
        if job.shaft.peak_doubt is not None:
            _doubt(checks, ("peak_torque",), job.shaft.peak_doubt)
        if job.shaft.inertial_nm * job.rules.safety_factor > (assessment.peak_torque_nm or inf):
            _doubt(checks, ("peak_torque",), INERTIA_LEFT_OUT)
        elif job.shaft.inertial_nm and assessment.peak_torque_nm is None and (at := self._method.ratings_at):
            least_nm = job.shaft.inertial_nm * job.rules.safety_factor
            _doubt(checks, ("peak_torque",), INERTIA_LEFT_OUT, Need(f"{at}/peak_torque_nm", least_nm, unit="N·m"))
        if job.force_doubt is not None:
            need = Need("/shaft_load/radial_n", note=job.force_doubt)
            if not any(check.id in _BY_RADIAL_FORCE for check in checks):
                checks.append(ruling("radial_load", "unknown", self._method.source, job.force_doubt, need))
            _doubt(checks, _BY_RADIAL_FORCE, job.force_doubt, need)
        values["ratio"] = part.ratio
        values["backlash_arcmin"] = backlash = self._options.backlash_arcmin or _backlash_grade(part, request)
        checks += _check_wishes(part, request, self._output, backlash, self._method)
        if part.torsional_stiffness_nm_arcmin is not None:
            values["wind_up_arcmin"] = job.cycle.peak_torque_nm / part.torsional_stiffness_nm_arcmin
        if part.tilt_stiffness_nm_arcmin is not None and (moment_nm := values.get("moment_nm")) is not None:
            values["tilt_arcmin"] = moment_nm / part.tilt_stiffness_nm_arcmin
        return assessment


def _limit_torque(link: Link, fit: GearheadFit | None, limit_nm: float | None) -> None:
    """The cautions on the pair, with the torque limit to set in the drive."""
    cautions = list(fit.cautions) if fit else []
    link.values["motor_torque_limit_nm"] = limit_nm
    if limit_nm is not None:
        cautions.append(f"Limit the motor's torque to {rounded_down(limit_nm)} N·m in the drive.")
        link.shaft = replace(link.shaft, torque_limit_nm=limit_nm)
    elif fit is not None and fit.limit_torque:
        cautions.insert(0, f"Limit the motor's torque to {fit.max_input_torque_nm:g} N·m.")
    link.cautions = [*link.cautions, *(Caution(Rank.VERDICT, text) for text in cautions)]


def _doubt(checks: list[Check], ids: tuple[str, ...], note: str, *needs: Need) -> None:
    checks[:] = [doubted(check, note, *needs) if check.id in ids else check for check in checks]


def _backlash_grade(part: Gearhead, request: GearheadRequest) -> float | None:
    """The standard grade, unless the request needs the finer one."""
    wanted, standard = request.max_backlash_arcmin, part.backlash_arcmin
    return standard if wanted is None or (standard or 0.0) <= wanted * FULL else part.min_backlash_arcmin


def _check_wishes(
    part: Gearhead, request: GearheadRequest, output: Output, backlash: float | None, method: GearheadMethod[Any]
) -> list[Check]:
    checks, source, at = [], method.source, method.ratings_at
    if (wanted := request.max_backlash_arcmin) is not None and backlash is not None:
        checks.append(at_most("backlash", backlash, wanted, "arcmin", source))
    elif wanted is not None:
        need, note = Need(f"{at}/backlash_arcmin", max=wanted, unit="arcmin"), "The backlash is not known."
        checks.append(Check("backlash", "unknown", None, wanted, "arcmin", None, source, note, (need,)))
    if request.ambient_c is not None:
        checks.append(_check_temperature(part, request.ambient_c, source, at))
    if not offers_ratio(part, request):
        checks.append(ruling("ratio", "fail", source, f"Its ratio, {part.ratio:g}, is outside the range asked for."))
    if request.output is not None and not part.outputs:
        need = Need(f"{at}/output", note=f"It must be {request.output}.")
        checks.append(ruling("output", "unknown", source, "Its kind of output is not known.", need))
    elif request.output not in (None, output):
        checks.append(ruling("output", "fail", source, f"Its output is {output}, not {request.output}."))
    return checks


def _check_temperature(part: Gearhead, ambient_c: float, source: str, at: str | None) -> Check:
    check = within_temperature(ambient_c, part.min_ambient_c, part.max_ambient_c, source)
    if check.status == "unknown" and at is not None:
        if not (-inf if part.min_ambient_c is None else part.min_ambient_c) <= ambient_c <= (part.max_ambient_c or inf):
            return ruling("temperature", "fail", source, f"{ambient_c:g} °C is outside its range.")
        note = f"The range must take in {ambient_c:g} °C."
        ends = (field for field in ("min_ambient_c", "max_ambient_c") if getattr(part, field) is None)
        needs = tuple(Need(f"{at}/{field}", unit="°C", note=note) for field in ends)
        return replace(check, note="Its range is not known.", needs=needs)
    return replace(check, note=_COLD) if _hard_to_start(part, ambient_c) else check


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
