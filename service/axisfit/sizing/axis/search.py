"""Axis sizing: from the machine to ranked, orderable drive trains."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, TooLargeError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.working import Step
from axisfit.sizing.actuator.job import make_job
from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.axis.linear import LinearAxis
from axisfit.sizing.axis.request import AxisRequest, part_request
from axisfit.sizing.axis.result import Axis, DriveTrain, best_trains
from axisfit.sizing.axis.rotary import RotaryAxis
from axisfit.sizing.axis.screw_ends import Screws
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.coupling.search import CouplingSizer
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.search import GearheadSizer
from axisfit.sizing.load.job import load_working
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.sizing.motor_input import completed, driving_motor
from axisfit.sizing.naming import chosen
from axisfit.sizing.results import Result, errata_in_full, why_nothing_passes

MAX_AXIS_SEGMENTS = 4000

P = TypeVar("P", Gearhead, Actuator)


class AxisResult(Result, kw_only=True):
    """Drive trains, the best first. With `explain`, a rotary axis has its `load` as segments, and its `working`."""

    candidates: list[DriveTrain]
    load: SegmentsLoad | None = None
    working: list[Step] | None = None


class AxisSizer:
    """Pairs each part with the motors that its vendor lists for it, or that are inferred to fit."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._gearheads = GearheadSizer(catalog)
        self._actuators = ActuatorSizer(catalog)
        self._couplings = CouplingSizer(catalog)
        self._screws = Screws(self._actuators.parts)
        motors = (completed(motor, []) for motor in catalog.motors.values())
        rated = (motor for motor in motors if motor.rated_torque_nm is not None)
        self._motors = sorted(rated, key=lambda motor: (motor.rated_power_w or 0.0, motor.rated_torque_nm, motor.model))
        self._fitting: dict[str, list[Motor]] = {}

    def __call__(self, request: AxisRequest) -> AxisResult:
        result = self._linear(request) if request.load is None else self._rotary(request)
        result.note = why_nothing_passes(result.candidates)
        if not result.candidates:
            result.note = "None of these motors both fits one of these parts and has a rated torque in the catalog."
        if request.explain:
            result.errata = errata_in_full(self._catalog, result.candidates)
        return result

    def motors_for(self, part: Gearhead | Actuator) -> list[Motor]:
        """The catalog's motors that fit, smallest first. The list is made when it is first needed."""
        key = part.model if isinstance(part, Gearhead) else f"frame {part.frame}"
        if key not in self._fitting:
            self._fitting[key] = [motor for motor in self._motors if self._basis(motor, part) in ("listed", "inferred")]
        return self._fitting[key]

    def _basis(self, motor: Motor, part: Gearhead | Actuator) -> str:
        fits = self._catalog.fits
        fit = fits.gearhead(motor, part, part.outputs[0]) if isinstance(part, Gearhead) else fits.actuator(motor, part)
        return fit.basis

    def _rotary(self, request: AxisRequest) -> AxisResult:
        wish = part_request(request, GearheadRequest)
        if isinstance(wish.load, SegmentsLoad) and len(wish.load.segments) > MAX_AXIS_SEGMENTS:
            raise TooLargeError("/load/segments", f"Axis sizing takes at most {MAX_AXIS_SEGMENTS} segments.")
        job = self._gearheads.jobs.make(wish, with_motor=True)
        trains = self._trains(RotaryAxis(self._catalog, job), self._gearheads.wanted(wish), request, job.assumptions)
        self._gearheads.assume_options(job, (train.model for train in trains))
        result = self._result(job.assumptions, job.not_checked, trains)
        if request.explain:
            result.load, result.working = job.load, load_working(wish.load)
        return result

    def _linear(self, request: AxisRequest) -> AxisResult:
        wish = part_request(request, ActuatorRequest)
        job = make_job(wish, self._actuators.bands, with_motor=True)
        if request.cover is None:
            job.assumptions.append(Assumption("/cover", False))
        axis = LinearAxis(self._actuators, self._couplings, self._screws.ends(request.screw_ends or ()), request, job)
        trains = self._trains(axis, self._actuators.wanted(wish), request, job.assumptions)
        return self._result(job.assumptions, job.not_checked + axis.not_checked(), trains)

    def _result(self, assumptions: list[Assumption], not_checked: list[str], trains: list[DriveTrain]) -> AxisResult:
        version = self._catalog.version
        return AxisResult(catalog_version=version, assumptions=assumptions, not_checked=not_checked, candidates=trains)

    def _trains(
        self, axis: Axis[P], parts: Sequence[P], request: AxisRequest, assumptions: list[Assumption]
    ) -> list[DriveTrain]:
        motors_of = self._motor_choice(request, assumptions)
        limit = assume(assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        return best_trains(axis, parts, motors_of, limit, request.explain)

    def _motor_choice(
        self, request: AxisRequest, assumptions: list[Assumption]
    ) -> Callable[[Gearhead | Actuator], Iterable[Motor]]:
        if request.motor is not None:
            if request.motor_makers is not None or request.motor_series is not None:
                raise InputError("/motor", "Give one motor, or else motor_makers and motor_series, not both.")
            motor = driving_motor(self._catalog, request.motor, assumptions)
            if motor.rated_torque_nm is None:
                raise InputError("/motor/rated_torque_nm", "Axis sizing needs the motor's rated torque.")
            return lambda part: () if self._basis(motor, part) == "none" else (motor,)
        if request.motor_makers is None and request.motor_series is None:
            return self.motors_for
        motors = self._catalog.motors.values()
        makers = chosen(request.motor_makers, {each.maker or "" for each in motors}, "/motor_makers/{}", "motor maker")
        series = chosen(request.motor_series, {each.series for each in motors}, "/motor_series/{}", "motor series")
        return lambda part: [m for m in self.motors_for(part) if (m.maker or "") in makers and m.series in series]
