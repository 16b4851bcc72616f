"""One actuator judged: Kuroda's method, its reach, and its motor."""

from math import inf

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.catalog.fits import ActuatorFit
from axisfit.catalog.order_code import Options
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, judge, ruling
from axisfit.findings.own_rows import OwnRow
from axisfit.findings.working import rounded_down
from axisfit.methods.actuator import ActuatorDuty, Assessment, Ratings
from axisfit.series import ACTUATOR_METHODS, CUSTOM
from axisfit.series.custom.actuator import defaults_taken
from axisfit.series.custom.actuator_ratings import AT
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.actuator.result import ScrewSegment
from axisfit.train import screw_motor
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_fit import NO_FLANGE, check_fit


def lives(job: ActuatorJob, part: Actuator, ratings: Ratings, duty: ActuatorDuty) -> Assessment:
    """The method's values and checks, worked out once in a request for each `ratings` object."""
    key = id(ratings), duty.cover
    if key not in job.assessed:
        job.assessed[key] = ACTUATOR_METHODS[part.series].assess(ratings, duty)
    return job.assessed[key]


def bound(job: ActuatorJob, part: Actuator, ratings: Ratings) -> float:
    """A cheap figure that is never above the part's highest utilization."""
    if (known := job.utilizations.get(id(ratings), 0.0)) > FULL:
        return known
    stroke, request = job.duty.stroke, job.request
    least = stroke.length_mm / (part.max_stroke_mm or inf)
    if least > FULL:
        return least
    least = max(
        stroke.speed_mm_s / (part.max_speed_mm_s or inf),
        stroke.speed_mm_s * 60 / (request.max_motor_speed_rpm or inf) / part.lead_mm,
        (part.repeatability_mm or 0.0) / (request.repeatability_mm or inf),
    )
    if least > FULL:
        return least
    if id(ratings) not in job.utilizations:
        least = ACTUATOR_METHODS[part.series].bound(ratings, job.duty)
        if least <= FULL:
            least = judge(lives(job, part, ratings, job.duty).checks)[1] or 0.0
        job.utilizations[id(ratings)] = least
    return job.utilizations[id(ratings)]


class ActuatorDetails(Struct, gc=False):
    """The bracket's code, the couplings that the vendor lists with it and, with the working, the cycle at the screw."""

    bracket: str | None
    recommended_couplings: tuple[str, ...] | None = None
    cycle: list[ScrewSegment] | None = None


class ActuatorElement:
    """An actuator in one request. It carries the payload, so it starts the chain.

    `coupling_kgm2` stands in for a coupling that is no element of the chain.
    """

    __slots__ = ("_alone", "_coupling_kgm2", "_duty", "_job", "_method", "_options", "_part", "_ratings")

    def __init__(
        self,
        job: ActuatorJob,
        part: Actuator,
        ratings: Ratings,
        options: Options,
        coupling_kgm2: float = 0.0,
    ) -> None:
        self._job, self._part, self._ratings, self._options = job, part, ratings, options
        self._method, self._coupling_kgm2 = ACTUATOR_METHODS[part.series], coupling_kgm2
        self._duty = job.duty if options.cover in (None, job.duty.cover) else replace(job.duty, cover=options.cover)
        if part.series == CUSTOM:
            self._duty = replace(self._duty, ratings_at=AT)
        self._alone: BestCase | None = None

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        job, part, duty, options = self._job, self._part, self._duty, self._options
        fit = job.catalog.fits.actuator(motor, part) if motor is not None and part.series != CUSTOM else None
        bracket = _bracket(part, options, fit)
        shared, own = (
            lives(job, part, self._ratings, duty),
            self._method.assess_build(part, duty, bracket, options.code),
        )
        speed_rpm = duty.stroke.speed_mm_s * 60 / part.lead_mm
        values = {**shared.values, **own.values, "speed_mm_s": duty.stroke.speed_mm_s, "motor_speed_rpm": speed_rpm}
        checks, cautions = shared.checks + own.checks, shared.cautions + own.cautions
        if motor is not None:
            values["motor_torque_limit_nm"] = limit_nm = screw_motor.torque_limit_nm(motor, part)
            if limit_nm is not None:
                text = f"Against a stop, more than {rounded_down(limit_nm)} N·m from the motor overloads the screw."
                cautions.append(Caution(Rank.ORDER, text))
            if fit is not None:
                checks.append(_check_fit(motor, fit, bracket, options, job.catalog.fits.shaft_mm(motor)))
        if motor is not None or job.rules.max_speed_rpm is not None or duty.mounting == "vertical":
            carried = screw_motor.carried_kgm2(part, duty) if job.efficiency_on_inertia else 0.0
            key = id(self._ratings), duty.cover, carried
            cycle = job.cycles.get(key) or job.cycles.setdefault(key, screw_motor.screw_cycle(part, duty, carried))
            link_kgm2 = bracket.extra_inertia_kgm2 if bracket and bracket.wrap_around else self._coupling_kgm2
            shaft = screw_motor.input_shaft(part, duty, cycle, carried, job.efficiency, link_kgm2)

        code = bracket.code if bracket else None
        order_code = options.code or (code and self._method.order_code(part, code, duty.cover))
        vendor = None if job.request.ratings else job.catalog.maker("actuator", part.series, part.model)
        items = [Item("actuator", part.model, vendor, order_code)]
        if code is not None:
            items.append(Item("bracket", code, vendor, None, note="Comes with the actuator, by its code."))
        in_use = code, motor.model if motor else None, "cover" if duty.cover else None
        link = Link(shaft, checks, values, items, cautions, (), part.errata, in_use)
        mass_kg = part.covered_mass_kg if duty.cover else part.mass_kg
        link.mass_kg = mass_kg and mass_kg + ((bracket and bracket.extra_mass_kg) or 0.0)
        link.series = part.series
        link.details = details = ActuatorDetails(code)
        if part.series == CUSTOM:
            self._add_by_ratings(link, motor)
        if fit is not None and fit.bracket == bracket:
            details.recommended_couplings = fit.recommended_couplings or None
        if detail.working:
            link.working = self._method.working(self._ratings, duty, values)
            # A `Segment` has the bounds of a request, which a very fast or very short move would break.
            details.cycle = [
                ScrewSegment(each.duration_s, each.speed_rpm, each.torque_nm, each.end_speed_rpm)
                for each in screw_motor.screw_cycle(part, duty).segments
            ]
        return link

    def _add_by_ratings(self, link: Link, motor: DriveMotor | None) -> None:
        """Its screw's size and its brackets are not known, so any motor may be paired with it."""
        made = {check.id for check in link.checks}
        link.not_checked = [id for id in ("static_moment", "screw_buckling") if id not in made]
        if self._job.request.ratings is None:
            link.own_row = OwnRow(AT, "actuators")
            link.cautions += defaults_taken(self._job.catalog.custom["actuator"][self._part.model].ratings, self._part)
        if motor is not None:
            link.not_checked.append("motor_fit")
            link.cautions.append(NO_FLANGE)

    def least_demand(self, demand: Demand) -> Demand:
        return screw_motor.least_demand(self._part, self._duty)

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        job, part = self._job, self._part
        if self._alone is None:
            if not thorough:
                return BestCase(bound(job, part, self._ratings))
            own = self._method.assess_build(part, self._duty, None, None)
            self._alone = best_case_of(lives(job, part, self._ratings, self._duty).checks + own.checks)
            if part.series == CUSTOM and None in (part.inertia_kgm2, part.starting_torque_nm):
                self._alone = self._alone._replace(may_pass=False)
        return self._alone


def _bracket(part: Actuator, options: Options, fit: ActuatorFit | None) -> Bracket | None:
    """The bracket that an order code fixes, or else the one that the motor needs."""
    if options.bracket is not None:
        return next(bracket for bracket in part.brackets if bracket.code == options.bracket)
    return fit.bracket if fit else None


def _check_fit(
    motor: DriveMotor, fit: ActuatorFit, bracket: Bracket | None, options: Options, shaft_mm: float | None
) -> Check:
    if bracket is not None and (shaft_mm or 0.0) > (bracket.pulley_bore_mm or inf):
        note = f"The motor's shaft is {shaft_mm:g} mm, and the pulley's bore {bracket.pulley_bore_mm:g} mm."
        return ruling("motor_fit", "fail", fit.source, note)
    if bracket is not None and bracket.wrap_around and bracket != fit.bracket:
        return ruling("motor_fit", "unknown", fit.source, "The catalog names no models for a wrap-around drive.")
    return check_fit(motor, fit, fit.bracket.code if fit.bracket else None, options.bracket)
