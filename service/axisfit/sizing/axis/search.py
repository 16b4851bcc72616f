"""Axis sizing: from the machine to ranked, orderable drive trains."""

from axisfit.catalog.store import Catalog
from axisfit.errors import TooLargeError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.transmission import torque_floor_nm
from axisfit.sizing.actuator.job import make_job
from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.axis import linear
from axisfit.sizing.axis.motors import MotorChoice
from axisfit.sizing.axis.request import AxisRequest, part_request
from axisfit.sizing.axis.result import AxisResult, DriveTrain
from axisfit.sizing.axis.screw_ends import Screws
from axisfit.sizing.axis.trains import Layout, TrainSearch
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.coupling.element import CouplingChooser
from axisfit.sizing.coupling.search import CouplingSizer
from axisfit.sizing.gearhead.element import GearheadElement
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.search import GearheadSizer
from axisfit.sizing.load.job import load_working
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.sizing.results import errata_in_full, why_nothing_passes
from axisfit.train.link import AT_REST
from axisfit.train.reach import Demand

MAX_AXIS_SEGMENTS = 4000


class AxisSizer:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._gearheads = GearheadSizer(catalog)
        self._actuators = ActuatorSizer(catalog)
        self._couplings = CouplingSizer(catalog)
        self._screws = Screws(self._actuators.parts)
        self._motors = MotorChoice(catalog)

    def __call__(self, request: AxisRequest) -> AxisResult:
        result = self._linear(request) if request.load is None else self._rotary(request)
        result.note = why_nothing_passes(result.candidates)
        if not result.candidates:
            result.note = "None of these motors both fits one of these parts and has a rated torque in the catalog."
        if request.explain:
            result.errata = errata_in_full(self._catalog, result.candidates)
        return result

    def _rotary(self, request: AxisRequest) -> AxisResult:
        wish = part_request(request, GearheadRequest)
        if isinstance(wish.load, SegmentsLoad) and len(wish.load.segments) > MAX_AXIS_SEGMENTS:
            raise TooLargeError("/load/segments", f"Axis sizing takes at most {MAX_AXIS_SEGMENTS} segments.")
        job = self._gearheads.jobs.make(wish, with_motor=True)
        parts, pools = self._gearheads.wanted(wish), self._motors.pools(request, job.assumptions)
        layouts = (Layout((GearheadElement(job, part),), pools(part)) for part in parts)
        peak_nm, rms_nm = (torque * job.rules.safety_factor for torque in torque_floor_nm(job.cycle.segments))
        demand = Demand(job.cycle.max_speed_rpm, peak_nm, rms_nm, job.load.inertia_kgm2 or 0.0)
        limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        trains = TrainSearch(job.shaft, demand, job.rules).best(layouts, limit, request.explain)
        self._gearheads.assume_options(job, (train.model for train in trains))
        result = self._result(job.assumptions, job.not_checked, trains)
        if request.explain:
            result.load, result.working = job.load, load_working(wish.load)
        return result

    def _linear(self, request: AxisRequest) -> AxisResult:
        wish = part_request(request, ActuatorRequest)
        job = make_job(self._catalog, wish, self._actuators.bands, with_motor=True)
        if request.cover is None:
            job.assumptions.append(Assumption("/cover", False))
        ends = self._screws.ends(request.screw_ends or ())
        chooser = CouplingChooser(self._catalog, self._couplings, linear.coupling_request(request, job))
        parts, pools = self._actuators.wanted(wish), self._motors.pools(request, job.assumptions)
        layouts = linear.layouts(request, job, self._actuators, chooser, ends, parts, pools)
        limit = assume(job.assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        trains = TrainSearch(AT_REST, Demand(), job.rules).best(layouts, limit, request.explain)
        return self._result(job.assumptions, job.not_checked + linear.not_checked(request), trains)

    def _result(self, assumptions: list[Assumption], not_checked: list[str], trains: list[DriveTrain]) -> AxisResult:
        version = self._catalog.version
        return AxisResult(catalog_version=version, assumptions=assumptions, not_checked=not_checked, candidates=trains)
