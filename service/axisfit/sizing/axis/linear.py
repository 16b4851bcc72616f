"""The layouts for a payload on an actuator: the actuator with its bracket, and a coupling."""

from collections.abc import Iterator
from functools import partial

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import within_temperature
from axisfit.methods.coupling import LoadVariation
from axisfit.series import ACTUATOR_METHODS, CUSTOM
from axisfit.sizing.actuator.element import ActuatorElement
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.axis.motors import Pools
from axisfit.sizing.axis.request import AxisRequest, ScrewEnd
from axisfit.sizing.axis.screw_ends import Screw
from axisfit.sizing.axis.trains import Layout
from axisfit.sizing.coupling.element import CouplingChooser, CouplingElement, Seat
from axisfit.sizing.coupling.job import DEFAULT_AMBIENT_C
from axisfit.sizing.coupling.request import CouplingRequest, Driven, ServiceInput
from axisfit.sizing.naming import NO_OPTIONS

INDOORS_C = (0.0, 40.0)
"""The catalog gives an actuator no ambient range. Outside this usual one for servo drives, a train is unverified."""


def coupling_request(request: AxisRequest, job: ActuatorJob) -> CouplingRequest:
    """What every coupling of this axis must meet."""
    variation: LoadVariation = assume(job.assumptions, "/load_variation", request.load_variation, "small")
    starts = min(2 * 60 / job.duty.stroke.time_s, 1e5)
    job.assumptions.append(Assumption("/move", None, f"The coupling starts or stops {starts:.3g} times a minute."))
    if request.screw_ends:
        note = "Both shafts are h7. For a frequency, the screw is as long as its rail."
        job.assumptions.append(Assumption("/screw_ends", None, note))
    assume(job.assumptions, "/ambient_c", request.ambient_c, DEFAULT_AMBIENT_C)
    hours = assume(job.assumptions, "/hours_per_day", request.hours_per_day, 8.0)
    service = ServiceInput(
        load_variation=variation, hours_per_day=hours, starts_per_minute=starts, ambient_c=request.ambient_c
    )
    return CouplingRequest(motor=request.motor, service=service, min_frequency_hz=request.min_frequency_hz, limit=1)


def indoors(request: AxisRequest) -> bool:
    return request.ambient_c is None or INDOORS_C[0] <= request.ambient_c <= INDOORS_C[1]


def not_checked(request: AxisRequest) -> list[str]:
    ids = ["coupling_misalignment", "coupling_resonance_speed"]
    if request.ambient_c is None:
        ids.append("coupling_temperature")
    if request.min_frequency_hz is None:
        ids.append("coupling_natural_frequency")
    if (motor := request.motor) is not None and motor.model is None and motor.peak_torque_nm is None:
        ids.append("coupling_peak_torque")
    return [*ids, "temperature"] if indoors(request) else ids


def layouts(
    request: AxisRequest,
    job: ActuatorJob,
    sizer: ActuatorSizer,
    chooser: CouplingChooser,
    ends: dict[Screw, ScrewEnd],
    parts: list[Actuator],
    pools: Pools,
) -> Iterator[Layout]:
    duty, source = job.duty, ACTUATOR_METHODS[CUSTOM].source
    climate = [] if indoors(request) else [within_temperature(request.ambient_c or 0.0, None, None, source)]
    for part in parts:
        end = ends.get((part.frame, part.lead_mm)) or ScrewEnd(frame=part.frame, shaft_mm=0.0)
        driven = Driven(shaft_mm=end.shaft_mm or None)
        # Without a root diameter there is no frequency, and the rail's length does not matter.
        if request.min_frequency_hz is not None or end.root_diameter_mm is not None:
            driven = Driven(
                shaft_mm=driven.shaft_mm,
                actuator=part.model,
                cover=duty.cover,
                table_mass_kg=duty.payload_kg,
                screw_root_diameter_mm=end.root_diameter_mm,
            )
        seat = Seat(driven, duty.stroke.speed_mm_s * 60 / part.lead_mm, end.max_coupling_diameter_mm, part.frame)
        coupling = CouplingElement(chooser, seat, climate, partial(_advice, job.catalog, part))
        actuator = ActuatorElement(job, part, sizer.ratings[part.model], NO_OPTIONS, coupling.inertia_kgm2)
        yield Layout((actuator, coupling), pools(part))


def _advice(catalog: Catalog, part: Actuator, motor: Motor) -> str | None:
    listed = ", ".join(catalog.fits.actuator(motor, part).recommended_couplings)
    return f"The coupling may not fit. {catalog.series[part.series].vendor} recommends {listed}." if listed else None
