"""An actuator as an element of a drive train: its own checks, its motor's fit, and the shaft that the motor turns."""

from math import inf, tau

from msgspec import Struct

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.catalog.fits import ActuatorFit
from axisfit.catalog.order_code import Options
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, judge, ruling
from axisfit.findings.own_rows import OwnRow
from axisfit.findings.working import rounded_down
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.mechanics.torque_floor import torque_floor
from axisfit.methods.actuator import Ratings
from axisfit.series.custom.actuator import defaults_taken
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.actuator.result import ScrewSegment
from axisfit.sizing.load.hazards import NOTABLE_HELD_SHARE
from axisfit.train import screw_motor
from axisfit.train.drive_bounds import ShaftBounds
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_fit import NO_FLANGE, check_fit


def least_utilization(job: ActuatorJob, part: Actuator, ratings: Ratings) -> float:
    """A cheap figure that is never above the part's highest utilization."""
    series = job.by_series[part.series]
    known = series.utilizations.get(id(ratings))
    if known is not None and known > FULL:
        return known
    cycle, request = job.cycle, job.request
    least = cycle.travel_mm / (part.max_stroke_mm or inf)
    if least > FULL:
        return least
    least = max(
        cycle.top_speed_mm_s / (part.max_speed_mm_s or inf),
        cycle.top_speed_mm_s * 60 / (request.max_motor_speed_rpm or inf) / part.lead_mm,
        (part.repeatability_mm or 0.0) / (request.repeatability_mm or inf),
    )
    if least > FULL:
        return least
    if known is None:
        known = series.assessor.least_utilization(ratings)
        if known <= FULL:
            known = judge(series.assess(ratings).checks)[1] or 0.0
        series.utilizations[id(ratings)] = known
    return known


class ActuatorDetails(Struct, gc=False):
    """The bracket's code, the couplings that the vendor lists with it and, with the working, the cycle at the screw."""

    bracket: str | None
    recommended_couplings: tuple[str, ...] | None = None
    cycle: list[ScrewSegment] | None = None


class ActuatorElement:
    """An actuator in one request. It carries the payload, so it starts the chain.

    `coupling_kgm2` stands in for a coupling that is no element of the chain.
    """

    __slots__ = ("_best_case", "_bounds", "_coupling_kgm2", "_job", "_options", "_part", "_ratings", "_series")

    def __init__(
        self,
        job: ActuatorJob,
        part: Actuator,
        ratings: Ratings,
        options: Options,
        coupling_kgm2: float = 0.0,
    ) -> None:
        self._job, self._part, self._ratings, self._options = job, part, ratings, options
        self._series = job.by_series[part.series].with_cover(options.cover)
        self._coupling_kgm2 = coupling_kgm2
        self._best_case: BestCase | None = None
        self._bounds: ShaftBounds | None = None

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        job, part, options, series = self._job, self._part, self._options, self._series
        method, duty = series.method, series.duty
        fit = job.catalog.fits.actuator(motor, part) if motor is not None and method.ratings_at is None else None
        bracket = _bracket(part, options, fit)
        shared, own = series.assess(self._ratings), method.assess_build(part, duty, bracket, options.code)
        speed_rpm = duty.speed_mm_s * 60 / part.lead_mm
        values = {**shared.values, **own.values, "speed_mm_s": duty.speed_mm_s, "motor_speed_rpm": speed_rpm}
        checks, cautions = shared.checks + own.checks, shared.cautions + own.cautions
        if motor is not None:
            values["motor_torque_limit_nm"] = limit_nm = screw_motor.torque_limit_nm(motor, part)
            if limit_nm is not None:
                text = f"Against a stop, more than {rounded_down(limit_nm)} N·m from the motor overloads the screw."
                cautions.append(Caution(Rank.ORDER, text))
            if fit is not None:
                checks.append(_check_fit(motor, fit, bracket, options, job.catalog.fits.shaft_mm(motor)))
        if motor is not None or job.rules.max_speed_rpm is not None:
            shaft = self._input_shaft(bracket)
            if motor is not None and job.cycle.may_hold_n:
                cautions += _if_held(job.cycle.may_hold_n * part.lead_mm / 1000 / tau, shaft)
        elif job.load_falls:
            shaft = Shaft(shaft.cycle, None, holding_nm=screw_motor.holding_nm(part, duty))

        code = bracket.code if bracket else None
        order_code = options.code or (code and method.order_code(part, code, duty.cover))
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
        if method.ratings_at is not None:
            self._add_by_ratings(link, motor, method.ratings_at)
        if fit is not None and fit.bracket == bracket:
            details.recommended_couplings = fit.recommended_couplings or None
        if detail.working:
            link.working = method.working(self._ratings, duty, values)
            # A `Segment` has the bounds of a request, which a very fast or very short move would break.
            details.cycle = [
                ScrewSegment(each.duration_s, each.speed_rpm, each.torque_nm, each.end_speed_rpm)
                for each in screw_motor.screw_segments(part, series.phases(part.guide), None)
            ]
        return link

    def _input_shaft(self, bracket: Bracket | None) -> Shaft:
        job, part, series = self._job, self._part, self._series
        blocks_kg = screw_motor.moved_blocks_kg(part, series.duty) if job.efficiency_on_inertia else None
        key = id(self._ratings), blocks_kg
        if (cycle := series.cycles.get(key)) is None:
            segments = screw_motor.screw_segments(part, series.phases(part.guide), blocks_kg)
            cycle = series.cycles[key] = reduce_cycle(segments)
        link_kgm2 = bracket.extra_inertia_kgm2 if bracket and bracket.wrap_around else self._coupling_kgm2
        return screw_motor.input_shaft(part, series.duty, cycle, blocks_kg, job.efficiency, link_kgm2)

    def _add_by_ratings(self, link: Link, motor: DriveMotor | None, ratings_at: str) -> None:
        """An actuator that is given by its ratings has no known screw size or brackets, so any motor may go with it."""
        made = {check.id for check in link.checks}
        link.not_checked = [id for id in ("static_moment", "screw_buckling") if id not in made]
        if self._job.request.ratings is None:
            link.own_row = OwnRow(ratings_at, "actuators")
            link.cautions += defaults_taken(self._job.catalog.custom["actuator"][self._part.model].ratings, self._part)
        if motor is not None:
            link.not_checked.append("motor_fit")
            link.cautions.append(NO_FLANGE)

    def least_demand(self, demand: Demand) -> Demand:
        shaft, safety = self.shaft_bounds().shaft, self._job.rules.safety_factor
        peak_nm, rms_nm = torque_floor(shaft.cycle).at_least(shaft.inertia_kgm2, shaft.efficiency, shaft.drag_nm)
        inertia_kgm2 = shaft.inertia_kgm2 + (shaft.load_inertia_kgm2 or 0.0)
        return Demand(shaft.cycle.max_speed_rpm, peak_nm * safety, rms_nm * safety, inertia_kgm2)

    def shaft_bounds(self, motors: MotorEnvelope | None = None, thorough: bool = False) -> ShaftBounds:
        """The screw's end with any motor. A coupling that is an element of its own adds to its inertia."""
        if self._bounds is None:
            self._bounds = ShaftBounds(self._input_shaft(None), 1.0)
        return self._bounds

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        part, series = self._part, self._series
        if self._best_case is None:
            if not thorough:
                return BestCase(least_utilization(self._job, part, self._ratings))
            own = series.method.assess_build(part, series.duty, None, None)
            self._best_case = best_case_of(series.assess(self._ratings).checks + own.checks)
            if series.method.ratings_at is not None and None in (part.inertia_kgm2, part.starting_torque_nm):
                self._best_case = self._best_case._replace(may_pass=False)
        return self._best_case


def _if_held(held_nm: float, shaft: Shaft) -> list[Caution]:
    """A caution with the torque that it would take to hold the external force at rest, as a press does.

    It is given only if that torque would matter to the motor.
    """
    if held_nm <= NOTABLE_HELD_SHARE * shaft.cycle.rms_torque_nm:
        return []
    text = (
        f"The external force ends with the move. To hold it at rest would take {held_nm:.3g} N·m, which is not "
        "checked. Give held_force_n if it is held in the dwell, or 0 if it is not."
    )
    return [Caution(Rank.VERDICT, text)]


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
