"""Drive trains for a linear load: an actuator, its bracket, a motor and a coupling."""

from collections.abc import Iterable, Iterator
from math import sqrt, tau

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.motors import Motor
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL, Check, at_most, within_temperature
from axisfit.series.kuroda_sg.method import axial_terms
from axisfit.series.miki_sfr.hubs import BOTH_SHAFTS
from axisfit.series.miki_sfr.method import LoadVariation
from axisfit.sizing.actuator.element import Mounted, assess_actuator
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.axis.request import AxisRequest, ScrewEnd
from axisfit.sizing.axis.result import DriveTrain, Item, motor_floor, motor_item
from axisfit.sizing.axis.screw_ends import Screw
from axisfit.sizing.coupling.element import CouplingCandidate
from axisfit.sizing.coupling.job import DEFAULT_AMBIENT_C
from axisfit.sizing.coupling.request import CouplingRequest, Driven, ServiceInput
from axisfit.sizing.coupling.search import CouplingSizer
from axisfit.sizing.motor_input import MotorInput
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.sizing.ranking import RULED_OUT, Shortfall, shortfall
from axisfit.sizing.results import judge

INDOORS_C = (0.0, 40.0)
"""The catalog gives an actuator no ambient range. Outside this usual one for servo drives, a train is unverified."""

_ROOM = "The bracket's room is not in the catalog's text. Give max_coupling_diameter_mm in screw_ends."
_ENDS = "The request's screw_ends"


class _Link(Struct, frozen=True, gc=False):
    """The coupling of a train, with its checks as the train lists them. The last is that of its room."""

    found: CouplingCandidate
    checks: list[Check]
    inertia_kgm2: float
    utilization: float
    passes: bool
    ruled_out: bool


class LinearAxis:
    """One request. The coupling is the smallest that passes, as coupling sizing finds it."""

    def __init__(
        self,
        actuators: ActuatorSizer,
        couplings: CouplingSizer,
        ends: dict[Screw, ScrewEnd],
        request: AxisRequest,
        job: ActuatorJob,
    ) -> None:
        self._catalog = actuators.catalog
        self._ratings = actuators.ratings
        self._couplings = couplings
        self._request = request
        self._job = job
        self._ends = ends
        variation: LoadVariation = assume(job.assumptions, "/load_variation", request.load_variation, "small")
        starts = min(2 * 60 / job.duty.stroke.time_s, 1e5)
        job.assumptions.append(Assumption("/move", None, f"The coupling starts or stops {starts:.3g} times a minute."))
        if ends:
            note = "Both shafts are h7. For a frequency, the screw is as long as its rail."
            job.assumptions.append(Assumption("/screw_ends", None, note))
        ambient_c = assume(job.assumptions, "/ambient_c", request.ambient_c, DEFAULT_AMBIENT_C)
        indoors = INDOORS_C[0] <= ambient_c <= INDOORS_C[1]
        self._climate = [] if indoors else [within_temperature(ambient_c, None, None, "Kuroda SG, specifications")]
        self._service = ServiceInput(
            load_variation=variation,
            hours_per_day=assume(job.assumptions, "/hours_per_day", request.hours_per_day, 8.0),
            starts_per_minute=starts,
            ambient_c=request.ambient_c,
        )
        self._floors: dict[str, tuple[float, float, float, float, float]] = {}
        self._links: dict[tuple[str, str], _Link] = {}
        self._part_bound = actuators.bounds(job)

    def part_bound(self, part: Actuator) -> float:
        return self._part_bound(part)

    def bound(self, pair: tuple[Actuator, Motor]) -> float:
        least = self._floor(*pair)
        if least > FULL:
            return least
        link = self._link(*pair, False)
        return RULED_OUT if link.ruled_out else max(least, link.utilization)

    def misses(self, part: Actuator, motors: Iterable[Motor]) -> Iterator[tuple[Shortfall, tuple[Actuator, Motor]]]:
        _, own, fails = shortfall(assess_actuator(self._job, part, self._ratings[part.model], NO_OPTIONS, None, False))
        for motor in motors:
            least, ruled_out = max(own, self._floor(part, motor)), False
            if least <= FULL:
                link = self._link(part, motor, False)
                least, ruled_out = max(least, link.utilization), link.ruled_out
            yield (ruled_out, least, max(fails, 1)), (part, motor)

    def may_pass(self, pair: tuple[Actuator, Motor]) -> bool:
        end = self._end(pair[0])
        if end is None or end.max_coupling_diameter_mm is None or self._climate:
            return False
        return self.bound(pair) <= FULL and self._link(*pair, False).passes

    def assess(self, pair: tuple[Actuator, Motor], explain: bool = False) -> DriveTrain:
        part, motor = pair
        catalog = self._catalog
        link = self._link(part, motor, explain)
        fit = catalog.fits.actuator(motor, part)
        mounted = Mounted(motor, fit, link.inertia_kgm2)
        found = assess_actuator(self._job, part, self._ratings[part.model], NO_OPTIONS, mounted, explain)
        coupling, checks = link.found, found.checks + self._climate + link.checks
        verdict, utilization, limiting_check = judge(checks)
        vendor = catalog.series[part.series].vendor
        items = [motor_item(motor), Item("actuator", part.model, vendor, found.order_code)]
        if found.bracket is not None:
            items.append(Item("bracket", found.bracket, vendor, None, note="Comes with the actuator, by its code."))
        note = None if coupling.order_code else self._why_no_code(part, coupling)
        items.append(
            Item("coupling", coupling.model, catalog.series[coupling.series].vendor, coupling.order_code, note=note)
        )
        cautions = list(found.cautions or ())
        if link.checks[-1].status == "unknown" and fit.recommended_couplings:
            cautions.append(f"The coupling may not fit. {vendor} recommends {', '.join(fit.recommended_couplings)}.")
        return DriveTrain(
            model=part.model,
            series=part.series,
            order_code=found.order_code,
            verdict=verdict,
            utilization=utilization,
            limiting_check=limiting_check,
            values={**coupling.values, **found.values, "coupling_inertia_kgm2": link.inertia_kgm2},
            checks=checks,
            errata=list(dict.fromkeys(found.errata + coupling.errata)),
            working=(found.working or []) + (coupling.working or []) if explain else None,
            motor=motor.model or "custom",
            bill_of_materials=items,
            coupling=coupling.model,
            cautions=cautions or None,
            frequency_response=coupling.frequency_response,
            cycle=found.cycle,
        )

    def not_checked(self) -> list[str]:
        ids = ["coupling_misalignment", "coupling_resonance_speed"]
        if self._request.ambient_c is None:
            ids.append("coupling_temperature")
        if self._request.min_frequency_hz is None:
            ids.append("coupling_natural_frequency")
        if (motor := self._request.motor) is not None and motor.model is None and motor.peak_torque_nm is None:
            ids.append("coupling_peak_torque")
        return ids if self._climate else [*ids, "temperature"]

    def _why_no_code(self, part: Actuator, coupling: CouplingCandidate) -> str | None:
        if self._end(part) is None:
            return f"To complete the code, give the shaft end of {part.frame} in screw_ends."
        bore = next(check for check in coupling.checks if check.id == "bore")
        return "To complete the code, give motor.shaft_mm." if bore.note == BOTH_SHAFTS else bore.note

    def _end(self, part: Actuator) -> ScrewEnd | None:
        return self._ends.get((part.frame, part.lead_mm))

    def _floor(self, part: Actuator, motor: Motor) -> float:
        if part.model not in self._floors:
            self._floors[part.model] = self._demands(part)
        own, speed_rpm, peak_nm, rms_nm, inertia = self._floors[part.model]
        return max(own, motor_floor(motor, speed_rpm, peak_nm, rms_nm, inertia, self._job.max_inertia_ratio))

    def _demands(self, part: Actuator) -> tuple[float, float, float, float, float]:
        """The part's own bound, and the least speed, peak torque, RMS torque and inertia that a motor meets."""
        duty, radius_m = self._job.duty, part.lead_mm / 1000 / tau
        stroke = duty.stroke
        _, weight_n, resistance_n = axial_terms(part.guide, duty)
        inertia = (part.covered_inertia_kgm2 if duty.cover else part.inertia_kgm2) or 0.0
        inertia += duty.payload_kg * radius_m**2
        out_nm, back_nm = (weight_n + resistance_n) * radius_m, (weight_n - resistance_n) * radius_m
        peak_nm = out_nm + inertia * stroke.accel_m_s2 / radius_m
        squares = peak_nm**2 * stroke.accel_time_s + (out_nm**2 + back_nm**2) * stroke.run_time_s
        rms_nm = sqrt((squares + 2 * (weight_n * radius_m) ** 2 * stroke.dwell_s) / (2 * stroke.time_s))
        speed_rpm = stroke.speed_mm_s * 60 / part.lead_mm
        return self._part_bound(part), speed_rpm, peak_nm * duty.safety_factor, rms_nm * duty.safety_factor, inertia

    def _link(self, part: Actuator, motor: Motor, explain: bool) -> _Link:
        """Without a root diameter there is no frequency, and the rail's length does not matter."""
        end = self._end(part)
        with_screw = self._request.min_frequency_hz is not None or (
            end is not None and end.root_diameter_mm is not None
        )
        key = motor.model, part.model if with_screw else f"{part.frame} {part.lead_mm}"
        if explain or key not in self._links:
            request = self.coupling_request(part, motor, with_screw, explain)
            found = self._couplings(request).candidates[0]
            checks = [replace(check, id=f"coupling_{check.id}") for check in found.checks]
            coupling = self._catalog.couplings[found.model]
            room_mm = None if end is None else end.max_coupling_diameter_mm
            note = None if room_mm else _ROOM
            checks.append(at_most("coupling_space", coupling.outer_diameter_mm, room_mm, "mm", _ENDS, note))
            inertia = max(shape.inertia_kgm2 for shape in coupling.shapes if found.shape in (None, shape.shape))
            verdict, utilization, _ = judge(checks)
            self._links[key] = _Link(found, checks, inertia, utilization or 0.0, verdict == "pass", shortfall(found)[0])
        return self._links[key]

    def coupling_request(self, part: Actuator, motor: Motor, with_screw: bool, explain: bool) -> CouplingRequest:
        duty, end = self._job.duty, self._end(part)
        driven = Driven(shaft_mm=end.shaft_mm if end else None)
        if with_screw:
            root_mm = end.root_diameter_mm if end else None
            driven = replace(
                driven,
                actuator=part.model,
                cover=duty.cover,
                table_mass_kg=duty.payload_kg,
                screw_root_diameter_mm=root_mm,
            )
        return CouplingRequest(
            motor=self._request.motor or MotorInput(model=motor.model),
            driven=driven,
            speed_rpm=duty.stroke.speed_mm_s * 60 / part.lead_mm,
            service=self._service,
            min_frequency_hz=self._request.min_frequency_hz,
            limit=1,
            explain=explain,
        )
