"""Drive trains for a linear load: an actuator, its bracket, a motor and a coupling."""

from math import sqrt, tau

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.motors import Motor
from axisfit.catalog.names import fold
from axisfit.errors import InputError, nearest, quoted
from axisfit.methods.check import Check, at_most
from axisfit.methods.kuroda_sg import axial_terms
from axisfit.methods.miki_sfr import LoadVariation
from axisfit.sizing.actuator import ActuatorSizer
from axisfit.sizing.actuator_candidate import Mounted, assess_actuator
from axisfit.sizing.actuator_job import ActuatorJob
from axisfit.sizing.axis_request import AxisRequest, ScrewEnd
from axisfit.sizing.axis_train import DriveTrain, Item, motor_floor, motor_item
from axisfit.sizing.coupling import CouplingCandidate, CouplingSizer
from axisfit.sizing.coupling_request import CouplingRequest, Driven, ServiceInput
from axisfit.sizing.motor_input import MotorInput
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.sizing.results import assume, judge

_ROOM = "The bracket's room is not in the catalog's text: compare the coupling's size with the vendor's drawing."


class _Link(Struct, frozen=True, gc=False):
    """The coupling of a train, with its checks as the train lists them."""

    found: CouplingCandidate
    checks: list[Check]
    inertia_kgm2: float


class LinearAxis:
    """One request. The coupling is the smallest that passes, as coupling sizing finds it."""

    def __init__(
        self, actuators: ActuatorSizer, couplings: CouplingSizer, request: AxisRequest, job: ActuatorJob
    ) -> None:
        self._catalog = actuators.catalog
        self._ratings = actuators.ratings
        self._couplings = couplings
        self._request = request
        self._job = job
        self._ends = _ends_by_frame(request, actuators.frames)
        variation: LoadVariation = assume(job.assumptions, "/load_variation", request.load_variation, "small")
        self._service = ServiceInput(
            load_variation=variation,
            hours_per_day=assume(job.assumptions, "/hours_per_day", request.hours_per_day, 8.0),
            starts_per_minute=min(60 / job.duty.stroke.time_s, 1e5),
            ambient_c=request.ambient_c,
        )
        self._floors: dict[str, tuple[float, float, float, float, float]] = {}
        self._links: dict[tuple[str, str], _Link] = {}
        self._part_bound = actuators.bounds(job)

    def part_bound(self, part: Actuator) -> float:
        return self._part_bound(part)

    def bound(self, pair: tuple[Actuator, Motor]) -> float:
        part, motor = pair
        if part.model not in self._floors:
            self._floors[part.model] = self._floor(part)
        own, speed_rpm, peak_nm, rms_nm, inertia = self._floors[part.model]
        return max(own, motor_floor(motor, speed_rpm, peak_nm, rms_nm, inertia, self._job.max_inertia_ratio))

    def may_pass(self, pair: tuple[Actuator, Motor]) -> bool:
        return pair[0].frame in self._ends

    def assess(self, pair: tuple[Actuator, Motor], explain: bool = False) -> DriveTrain:
        part, motor = pair
        catalog = self._catalog
        link = self._link(part, motor, explain)
        fit = catalog.fits.actuator(motor, part)
        mounted = Mounted(motor, fit, link.inertia_kgm2)
        found = assess_actuator(self._job, part, self._ratings[part.model], NO_OPTIONS, mounted, explain)
        coupling, checks = link.found, found.checks + link.checks
        verdict, utilization, limiting_check = judge(checks)
        vendor = catalog.series[part.series].vendor
        items = [motor_item(motor), Item("actuator", part.model, vendor, found.order_code)]
        if found.bracket is not None:
            items.append(Item("bracket", found.bracket, vendor, found.order_code, note="Comes with the actuator."))
        note = (
            None if coupling.order_code else f"To complete the code, give the shaft end of {part.frame} in screw_ends."
        )
        items.append(
            Item("coupling", coupling.model, catalog.series[coupling.series].vendor, coupling.order_code, note=note)
        )
        end = self._ends.get(part.frame)
        cautions = [] if end is not None and end.max_coupling_diameter_mm is not None else [_ROOM]
        if cautions and fit.recommended_couplings:
            cautions.append(f"{vendor} recommends {', '.join(fit.recommended_couplings)}.")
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
        if all(end.max_coupling_diameter_mm is None for end in self._ends.values()):
            ids.append("coupling_space")
        return ids

    def _floor(self, part: Actuator) -> tuple[float, float, float, float, float]:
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
        end = self._ends.get(part.frame)
        with_screw = self._request.min_frequency_hz is not None or (
            end is not None and end.root_diameter_mm is not None
        )
        key = motor.model, part.model if with_screw else f"{part.frame} {part.lead_mm}"
        if explain or key not in self._links:
            request = self.coupling_request(part, motor, with_screw, explain)
            found = self._couplings(request).candidates[0]
            checks = [replace(check, id=f"coupling_{check.id}") for check in found.checks]
            coupling = self._catalog.couplings[found.model]
            if end is not None and end.max_coupling_diameter_mm is not None:
                room_mm = end.max_coupling_diameter_mm
                checks.append(
                    at_most("coupling_space", coupling.outer_diameter_mm, room_mm, "mm", "The request's screw_ends")
                )
            inertia = max(shape.inertia_kgm2 for shape in coupling.shapes if found.shape in (None, shape.shape))
            self._links[key] = _Link(found, checks, inertia)
        return self._links[key]

    def coupling_request(self, part: Actuator, motor: Motor, with_screw: bool, explain: bool) -> CouplingRequest:
        duty, end = self._job.duty, self._ends.get(part.frame)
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


def _ends_by_frame(request: AxisRequest, frames: dict[str, str]) -> dict[str, ScrewEnd]:
    ends: dict[str, ScrewEnd] = {}
    for place, end in enumerate(request.screw_ends or ()):
        frame = frames.get(fold(end.frame))
        if frame is None:
            detail = f"No actuator frame is called {quoted(end.frame)}."
            raise InputError(f"/screw_ends/{place}/frame", detail, nearest(end.frame, frames.values()))
        if ends.setdefault(frame, end) is not end:
            raise InputError(f"/screw_ends/{place}/frame", f"{frame} is given twice.")
    return ends
