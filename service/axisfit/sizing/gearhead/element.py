"""One gearhead judged: its maker's method, what the request asks beyond the load, and its motor."""

from math import inf

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.adapter_fits import mounting_with
from axisfit.catalog.fits import GearheadFit
from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output
from axisfit.catalog.motors import Motor
from axisfit.catalog.order_code import Options
from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, doubted, ruling
from axisfit.findings.own_rows import OwnRow
from axisfit.findings.working import Point, rounded_down
from axisfit.mechanics.torque_floor import torque_floor
from axisfit.methods.gearhead import Assessment, GearheadDuty, OrderChoices, is_continuous
from axisfit.methods.life import unasked_life
from axisfit.series import GEARHEAD_METHODS
from axisfit.sizing.gearhead import open_ratings, stiffness, wishes
from axisfit.sizing.gearhead.any_gearhead import ideal_input
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.output_shaft import check_wheel
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.train import geared_motor
from axisfit.train.drive_bounds import ShaftBounds
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import INERTIA_LEFT_OUT, BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_fit import NO_FLANGE, check_fit

_BY_RADIAL_FORCE = ("radial_load", "moment", "bearing_life")
_LIVES = {"bearing_life": "bearing_life_h", "gear_life": "gear_life_h"}
_NO_CODE = "The catalog has no order code for it. Give the maker this model, the motor's name and the backlash."
_CYCLIC_CODE = "The order code is for cyclic duty (S5), and this duty is continuous (S1)."


def duty_with(job: GearheadJob, motor: Motor | None) -> GearheadDuty:
    if motor is None or motor.rated_speed_rpm is None:
        return job.duty
    return replace(job.duty, motor_rated_speed_rpm=motor.rated_speed_rpm)


def fit_of(job: GearheadJob, motor: Motor, part: Gearhead, output: Output) -> GearheadFit | None:
    """How the motor goes on, or None if nothing is known of the part's mounts."""
    if isinstance(part, RatedGearhead) and part.input_side is None:
        return None
    return job.catalog.fits.gearhead(motor, part, output)


def least_utilization(job: GearheadJob, part: Gearhead, duty: GearheadDuty) -> float:
    """A cheap figure that is never above the part's highest utilization."""
    least, request = GEARHEAD_METHODS[part.series].bound(part, duty), job.request
    if request.max_backlash_arcmin is not None:
        least = max(least, (part.min_backlash_arcmin or 0.0) / request.max_backlash_arcmin)
    if request.min_frequency_hz is not None:
        least = max(least, request.min_frequency_hz / (stiffness.gearhead_hz(part, job.shaft.load_inertia_kgm2) or inf))
    return least


class GearheadDetails(Struct, frozen=True, gc=False):
    """With the working: the rated torque against the input speed."""

    rating_curve: list[Point]


class GearheadElement:
    """A gearhead in one request. What does not depend on the motor is worked out once."""

    __slots__ = (
        "_alone",
        "_best_cases",
        "_drag_multiple",
        "_job",
        "_method",
        "_most_drag_nm",
        "_options",
        "_output",
        "_part",
        "_quick_case",
        "_shafts",
    )

    def __init__(self, job: GearheadJob, part: Gearhead, options: Options = NO_OPTIONS) -> None:
        self._job, self._options, self._method = job, options, GEARHEAD_METHODS[part.series]
        self._part = part if options.input_bore_mm is None else _as_ordered(part, options)
        self._output = options.output or wishes.output_of(part, job.request.output)
        self._alone: dict[float, Assessment] = {}
        self._best_cases: dict[float, BestCase] = {}
        self._quick_case: BestCase | None = None
        self._shafts: dict[object, ShaftBounds] = {}
        self._drag_multiple, self._most_drag_nm = 1.0, 0.0
        if isinstance(part, RatedGearhead):  # A no-load torque that the caller gives is taken as it stands.
            self._most_drag_nm = part.no_load_bound_nm or 0.0
        elif part.no_load_torque_nm is not None:
            self._drag_multiple = geared_motor.cold_drag_multiple(job.request.ambient_c)
            self._most_drag_nm = part.no_load_torque_nm * self._drag_multiple

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        job, part, method, output = self._job, self._part, self._method, self._output
        duty = duty_with(job, motor) if method.rates_by_motor else job.duty
        assessment = self._assess(duty)
        fit = None if motor is None else fit_of(job, motor, part, output)
        mounting = _mounting(part, output, self._options, fit)
        link = Link(
            geared_motor.input_shaft(
                shaft, part, mounting.inertia_kgm2 if mounting else None, assessment, self._drag_multiple
            ),
            assessment.checks.copy(),
            assessment.values.copy(),
            cautions=assessment.cautions.copy(),
            part_errata=part.errata,
            not_checked=assessment.not_checked,
            series=part.series,
        )
        self._add_clamp(link, mounting, assessment)
        if motor is not None:
            self._add_motor(link, motor, fit, assessment)
            link.checks += geared_motor.check_drag(part, motor, self._most_drag_nm)
        if method.ratings_at is not None:
            self._add_needs(link, method.ratings_at, shaft, assessment, motor, detail)
        if job.request.ambient_c is not None and wishes.hard_to_start(part, job.request.ambient_c):
            link.cautions.append(Caution(Rank.ADVICE, wishes.COLD))
        self._add_to_bill(link, mounting)
        link.options = (assessment.table, mounting and mounting.flange_code, motor and motor.model, *job.conditions)
        if detail.working:
            load = job.cycle.peak_torque_nm, job.shaft.load_inertia_kgm2, job.springs
            link.working = method.working(part, duty, output, assessment)
            link.working += stiffness.stiffness_steps(link.values, part, method, *load)
            link.details = GearheadDetails(method.rating_curve(part))
        return link

    def _add_clamp(self, link: Link, mounting: GearheadInput | None, assessment: Assessment) -> None:
        job = self._job
        if mounting is None:
            link.checks += geared_motor.check_best_clamp(
                self._part, job.cycle, assessment.efficiency, job.rules.safety_factor
            )
        elif (clamp_nm := mounting.clamp_torque_nm) is not None:
            source = f"The vendor's rating of the clamp for flange {mounting.flange_code}"
            link.checks.append(geared_motor.check_clamp(link.shaft, clamp_nm, job.rules.safety_factor, source))

    def _add_motor(self, link: Link, motor: DriveMotor, fit: GearheadFit | None, assessment: Assessment) -> None:
        """Whether the motor goes on, and the torque to which its drive must be limited."""
        if fit is not None:
            offered = None if fit.input is None else fit.input.flange_code
            link.checks.append(check_fit(motor, fit, offered, self._options.flange_code))
            if fit.basis == "none":
                return
            link.cautions += (Caution(Rank.ORDER, text) for text in fit.cautions)
        if fit is None or (fit.basis == "inferred" and fit.input is None):
            link.not_checked = [*link.not_checked, "motor_fit" if fit is None else "motor_flange"]
            link.cautions.append(NO_FLANGE)
        if fit is None and assessment.peak_torque_nm is None:
            return
        link.values["motor_torque_limit_nm"] = limit_nm = geared_motor.torque_limit_nm(
            motor, self._part, fit, assessment
        )
        if limit_nm is not None:
            text = f"Limit the motor's torque to {rounded_down(limit_nm)} N·m in the drive."
            link.cautions.append(Caution(Rank.VERDICT, text))
            # Unknown losses would raise the limit, so it cannot make the motor fail.
            if assessment.efficiency is not None:
                link.shaft = replace(link.shaft, torque_limit_nm=limit_nm)
        elif fit is not None and fit.limit_torque:
            link.cautions.append(Caution(Rank.VERDICT, f"Limit the motor's torque to {fit.max_input_torque_nm:g} N·m."))

    def _add_needs(
        self, link: Link, at: str, output: Shaft, assessment: Assessment, motor: DriveMotor | None, detail: Detail
    ) -> None:
        """For ratings that are the caller's: which of the missing ones the motor's checks need."""
        rules = self._job.rules
        if self._job.request.gearhead is None:
            link.own_row = OwnRow(at, "gearheads")
        link.lacks_ranges = link.own_row is None and rules.find_ranges
        if link.own_row is not None or not detail.ranges:
            rules = replace(rules, find_ranges=False)
        if motor is not None:
            link.checks = [open_ratings.with_drive_limit(check, at, link.shaft, motor, rules) for check in link.checks]
            needs = open_ratings.motor_needs(at, output, self._part, assessment, motor, rules)
            link.shaft = replace(link.shaft, needs=needs)

    def _add_to_bill(self, link: Link, mounting: GearheadInput | None) -> None:
        job, part, method = self._job, self._part, self._method
        order_code, notes = None, []
        if method.order_code is not None:
            choices = OrderChoices(mounting, self._output, link.values["backlash_arcmin"] or 0.0, job.cycle)
            order_code = method.order_code(part, choices)
        if job.rules.orders:
            if order_code is None and isinstance(part, RatedGearhead) and method.ratings_at is None:
                notes.append(_NO_CODE)
            if len(link.cautions) > 1:
                link.cautions, lesser = _one_caution(link.cautions)
                notes += lesser
            if job.request.min_frequency_hz is None:
                notes += stiffness.softness_notes(link.values)
        maker = None if job.request.gearhead else job.catalog.maker("gearhead", part.series, part.model)
        link.items = [Item("gearhead", part.model, maker, order_code, note=" ".join(notes) or None)]
        link.mass_kg = mounting.mass_kg if mounting else getattr(part, "mass_kg", None)

    def least_demand(self, demand: Demand) -> Demand:
        ratio = self._part.ratio
        speed_rpm, peak_nm, rms_nm, inertia_kgm2 = demand
        return Demand(speed_rpm * ratio, peak_nm / ratio, rms_nm / ratio, inertia_kgm2 / ratio**2)

    def shaft_bounds(self, motors: MotorEnvelope, thorough: bool) -> ShaftBounds:
        """Its input. Unless `thorough`, it is taken to have no losses."""
        job, part, motor, by_motor = self._job, self._part, motors.motor, self._method.rates_by_motor
        if not thorough or (by_motor and motor is None):
            if None not in self._shafts:
                own_kgm2 = (0.0, inf) if by_motor else _inertias_kgm2(part)
                self._shafts[None] = ideal_input(job.shaft, part.ratio, part.ratio, *own_kgm2)
            return self._shafts[None]
        if (bounds := self._shafts.get(id(motor))) is not None:
            return bounds
        assessment = self._assess(duty_with(job, motor) if by_motor else job.duty)
        least_kgm2 = most_kgm2 = assessment.inertia_kgm2
        if not least_kgm2 and motor is None:  # It goes by the motor's mounting.
            least_kgm2, most_kgm2 = _inertias_kgm2(part)
        elif not least_kgm2 and motor is not None:
            mounting = _mounting(part, self._output, self._options, fit_of(job, motor, part, self._output))
            least_kgm2 = most_kgm2 = mounting.inertia_kgm2 if mounting else None
        shaft = geared_motor.input_shaft(job.shaft, part, least_kgm2, assessment, self._drag_multiple)
        bounds = self._shafts[id(motor)] = ShaftBounds(shaft, part.ratio, most_kgm2 or shaft.inertia_kgm2)
        return bounds

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        job, part, method = self._job, self._part, self._method
        if method.rates_by_motor and motors.motor is None:
            return BestCase(job.cycle.max_speed_rpm * part.ratio / (part.max_input_speed_rpm or inf))
        duty = duty_with(job, motors.motor) if method.rates_by_motor else job.duty
        found = self._best_cases.get(duty.motor_rated_speed_rpm)
        if found is None and thorough:
            found = best_case_of((assessment := self._assess(duty)).checks)
            if assessment.loss_doubt or (method.ratings_at is not None and open_ratings.lacking(part, assessment)):
                found = found._replace(may_pass=False)
            self._best_cases[duty.motor_rated_speed_rpm] = found
        elif found is None:
            if self._quick_case is None or method.rates_by_motor:
                self._quick_case = BestCase(least_utilization(job, part, duty), method.may_pass(part, duty))
            found = self._quick_case
        if found.may_pass and not self._may_suit(motors, duty, thorough):
            return found._replace(may_pass=False)
        return found

    def _may_suit(self, motors: MotorEnvelope, duty: GearheadDuty, thorough: bool) -> bool:
        """False if none of these motors can pass: for a jump in speed, the drag, or the torque limit of its drive."""
        job, part, motor = self._job, self._part, motors.motor
        if job.cycle.has_speed_step or self._most_drag_nm > motors.rated_nm * FULL:
            return False
        if motor is None or not thorough or (assessment := self._assess(duty)).efficiency is None:
            return True
        fit = fit_of(job, motor, part, self._output)
        if (limit_nm := geared_motor.torque_limit_nm(motor, part, fit, assessment)) is None:
            return True
        drive, rules = self.shaft_bounds(motors, True).shaft, job.rules
        added_kgm2 = (drive.inertia_kgm2 + (motor.rotor_in(rules, drive.holding_nm > 0) or 0.0)) * part.ratio**2
        least = torque_floor(drive.cycle).at_least(added_kgm2, drive.efficiency, drive.drag_nm * part.ratio)
        return least.peak_nm / part.ratio * rules.safety_factor <= limit_nm * FULL

    def _assess(self, duty: GearheadDuty) -> Assessment:
        """The maker's method, and all else that does not depend on the motor."""
        job, part, method, request = self._job, self._part, self._method, self._job.request
        if (assessment := self._alone.get(duty.motor_rated_speed_rpm)) is not None:
            return assessment
        assessment = self._alone[duty.motor_rated_speed_rpm] = method.assess(part, duty, self._output)
        values, checks, inertia_kgm2 = assessment.values, assessment.checks, job.shaft.load_inertia_kgm2
        self._doubt_the_load(assessment)
        values["ratio"] = part.ratio
        values["backlash_arcmin"] = backlash = self._options.backlash_arcmin or wishes.backlash_grade(part, request)
        checks += wishes.check_wishes(part, request, self._output, backlash, method)
        stiffness.add_stiffness_values(values, part, method, job.cycle.peak_torque_nm, inertia_kgm2, job.springs)
        if (wanted_hz := request.min_frequency_hz) is not None:
            checks.append(stiffness.check_frequency(wanted_hz, part, method.ratings_at, inertia_kgm2, job.springs))
        if job.machine.wheel is not None and self._output != "flange":
            frame_nm = part.peak_torque_nm if request.gearhead else job.frame_peaks_nm[part.model]
            checks += check_wheel(job.machine.wheel, part, method, frame_nm)
        if job.rules.orders and duty.required_life_h is None:
            for id, name in _LIVES.items():
                if (short := unasked_life(id, values.get(name), method.source)) and all(id != c.id for c in checks):
                    checks.append(short)
        if self._options.continuous_duty is False and is_continuous(job.cycle):
            checks.append(ruling("duty", "fail", method.source, _CYCLIC_CODE))
        return assessment

    def _doubt_the_load(self, assessment: Assessment) -> None:
        """Where the peak torque or the radial force is only a lower bound, the checks on it cannot pass."""
        job, checks = self._job, assessment.checks
        if job.shaft.peak_doubt is not None:
            _doubt(checks, ("peak_torque",), job.shaft.peak_doubt)
        if inertial_nm := job.shaft.inertial_nm * job.rules.safety_factor:
            if inertial_nm > (assessment.peak_torque_nm or inf) * FULL:
                _doubt(checks, ("peak_torque",), INERTIA_LEFT_OUT)
            elif assessment.peak_torque_nm is None and (at := self._method.ratings_at):
                _doubt(
                    checks, ("peak_torque",), INERTIA_LEFT_OUT, Need(f"{at}/peak_torque_nm", inertial_nm, unit="N·m")
                )
        if job.force_doubt is not None:
            need = Need("/shaft_load/radial_n", note=job.force_doubt)
            if not any(check.id in _BY_RADIAL_FORCE for check in checks):
                checks.append(ruling("radial_load", "unknown", self._method.source, job.force_doubt, need))
            _doubt(checks, _BY_RADIAL_FORCE, job.force_doubt, need)


def _inertias_kgm2(part: Gearhead) -> tuple[float, float]:
    """The least and the most with any input. Where it goes by the flange, a motor with no known flange gets none."""
    if not isinstance(part, RatedGearhead):
        return 0.0, max(filter(None, [each.inertia_kgm2 for each in part.inputs]), default=inf)
    figures = [part.inertia_kgm2 or 0.0, *(each.inertia_kgm2 for each in part.inertia_by_bore)]
    return min(figures), max(figures)


def _doubt(checks: list[Check], ids: tuple[str, ...], note: str, *needs: Need) -> None:
    checks[:] = [doubted(check, note, *needs) if check.id in ids else check for check in checks]


def _one_caution(cautions: list[Caution]) -> tuple[list[Caution], list[str]]:
    """A train's gearhead gets one caution, with all that is of the gravest rank. The other texts go in the bill."""
    gravest = min(caution.rank for caution in cautions)
    text = " ".join(caution.text for caution in cautions if caution.rank == gravest)
    return [Caution(gravest, text)], [caution.text for caution in cautions if caution.rank != gravest]


def _as_ordered(part: Gearhead, options: Options) -> Gearhead:
    """The part with only the adapter and the bore that its order code names."""
    if not isinstance(part, RatedGearhead) or part.input_side is None or options.input_bore_mm is None:
        return part
    adapters = tuple(adapter for adapter in part.input_side.adapters if adapter.code == options.flange_code)
    return replace(part, input_side=replace(part.input_side, adapters=adapters, bores_mm=(options.input_bore_mm,)))


def _mounting(part: Gearhead, output: Output, options: Options, fit: GearheadFit | None) -> GearheadInput | None:
    """The input that an order code fixes, or else the one that the motor needs."""
    if options.flange_code is not None:
        if isinstance(part, RatedGearhead) and part.input_side is not None:
            return mounting_with(part, part.input_side.adapters[0], options.input_bore_mm)
        for mounting in part.inputs:
            if mounting.flange_code == options.flange_code and output in mounting.outputs:
                return mounting
    return None if fit is None else fit.input
