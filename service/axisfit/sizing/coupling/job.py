"""Reads a coupling request's torques, service conditions and shafts, once for all parts."""

from collections.abc import Iterable, Mapping

from msgspec import Struct

from axisfit.catalog.couplings import Hub
from axisfit.catalog.fits import Fits
from axisfit.catalog.motors import Motor
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.methods.coupling import (
    Bored,
    CouplingDuty,
    LoadVariation,
    Service,
    ServiceFactors,
)
from axisfit.series import COUPLING_METHODS, CUSTOM
from axisfit.series.custom.coupling import RANGES, OtherCoupling, bored, refuse_contradictions
from axisfit.sizing.coupling.drive_line import Drive
from axisfit.sizing.coupling.request import CouplingRequest, HubInput, ServiceInput
from axisfit.sizing.coupling.resonance import Pulses

DEFAULT_AMBIENT_C = 20.0

_NO_SERVICE = ServiceInput()


class CouplingJob(Struct, frozen=True, gc=False):
    """What a request asks of every coupling. Each series has its own duty. With a `damping_ratio` it has plots."""

    request: CouplingRequest
    duties: dict[str, CouplingDuty]
    drive: Drive
    pulses: Pulses | None
    damping_ratio: float | None
    errata: list[str]


def read_duties(
    request: CouplingRequest,
    motor: Motor,
    fits: Fits,
    tables: Mapping[str, ServiceFactors],
    assumptions: list[Assumption],
) -> dict[str, CouplingDuty]:
    """The duty for each series, with the service factor from the tables that its method names."""
    torque_nm, peak_nm, speed_rpm = request.torque_nm, request.peak_torque_nm, request.speed_rpm
    if torque_nm is None:
        torque_nm = motor.rated_torque_nm
        if torque_nm is None:
            detail = "Give the running torque, or a motor with a rated torque or with a rated power and speed."
            raise InputError("/torque_nm", detail)
        assumptions.append(Assumption("/torque_nm", torque_nm, "The motor's rated torque."))
    elif peak_nm is not None and peak_nm * FULL < torque_nm:
        raise InputError("/peak_torque_nm", "The peak torque is below `torque_nm`.")
    if peak_nm is None and (peak_nm := motor.peak_torque_nm) is not None:
        assumptions.append(Assumption("/peak_torque_nm", peak_nm, "The motor's peak torque."))
    peak_doubt = None
    if peak_nm is None and motor.model:
        own_figures = request.motor is not None and (request.motor.rated_power_w or request.motor.rated_torque_nm)
        peak_nm = max(torque_nm, 0.0 if own_figures else fits.least_peak_torque_nm(motor))
        peak_doubt = "The motor's peak torque is not known, and is at least this. Give `peak_torque_nm`."
    if speed_rpm is None and (speed_rpm := motor.max_speed_rpm or motor.rated_speed_rpm) is not None:
        note = "The motor's top speed." if motor.max_speed_rpm else "The motor's rated speed."
        assumptions.append(Assumption("/speed_rpm", speed_rpm, note))

    misalignment = None
    if (given := request.misalignment) is not None:
        if given.parallel_mm is None and given.angular_deg is None and given.axial_mm is None:
            raise InputError("/misalignment", "Give `parallel_mm`, `angular_deg` or `axial_mm`.")
        misalignment = (
            assume(assumptions, "/misalignment/parallel_mm", given.parallel_mm, 0.0),
            assume(assumptions, "/misalignment/angular_deg", given.angular_deg, 0.0),
            abs(assume(assumptions, "/misalignment/axial_mm", given.axial_mm, 0.0)),
        )
    service = request.service or _NO_SERVICE
    starts = service.starts_per_minute
    by_table = {
        table: CouplingDuty(
            torque_nm=torque_nm,
            service=factor,
            peak_torque_nm=peak_nm,
            peak_doubt=peak_doubt,
            speed_rpm=speed_rpm,
            ambient_c=service.ambient_c,
            start_rate=None if starts is None else table.start_rate(starts),
            misalignment=misalignment,
            emergency_torque_nm=request.emergency_torque_nm,
        )
        for table, factor in _services(service, request.coupling, set(tables.values()), assumptions).items()
    }
    duties = {series: by_table[table] for series, table in tables.items()}
    if request.coupling is not None and request.coupling.service_factor is None:
        whose = COUPLING_METHODS[CUSTOM].borrowed_factors
        assumptions.append(Assumption("/coupling/service_factor", duties[CUSTOM].service.factor, whose))
    return duties


def _services(
    given: ServiceInput,
    other: OtherCoupling | None,
    tables: Iterable[ServiceFactors],
    assumptions: list[Assumption],
) -> dict[ServiceFactors, Service]:
    if other is not None and other.service_factor is not None:
        for name in ("load_variation", "hours_per_day", "starts_per_minute"):
            if getattr(given, name) is not None:
                raise InputError(f"/service/{name}", "`coupling.service_factor` takes its place. Leave one out.")
        return dict.fromkeys(tables, Service(other.service_factor))
    variation: LoadVariation = assume(assumptions, "/service/load_variation", given.load_variation, "small")
    hours = assume(assumptions, "/service/hours_per_day", given.hours_per_day, 8.0)
    starts = assume(assumptions, "/service/starts_per_minute", given.starts_per_minute, 60.0)
    ambient_c = assume(assumptions, "/service/ambient_c", given.ambient_c, DEFAULT_AMBIENT_C)
    return {table: table.service(variation, hours, starts, ambient_c) for table in tables}


def read_shafts(request: CouplingRequest, motor: Motor, fits: Fits, assumptions: list[Assumption]) -> tuple[Hub, Hub]:
    """The motor's shaft and the driven one."""
    shaft_mm, given = motor.shaft_mm, request.motor
    if given is not None and given.flange_code is not None and given.shaft_mm is None:
        shaft_mm = fits.shaft_mm(motor)
        assumptions.append(Assumption("/motor/shaft_mm", shaft_mm, "That of the flange code."))
    first = _shaft("motor", shaft_mm, request.motor_hub)
    second = _shaft("driven", request.driven.shaft_mm if request.driven else None, request.driven_hub)
    if first.taper_adapter and second.taper_adapter:
        raise InputError("/driven_hub/taper_adapter", "A coupling takes one taper adapter only.")
    return first, second


def _shaft(side: str, shaft_mm: float | None, hub: HubInput | None) -> Hub:
    if hub is None:
        return Hub(shaft_mm)
    if shaft_mm is None:
        raise InputError(f"/{side}/shaft_mm", f"`{side}_hub` needs the shaft's diameter.")
    if hub.taper_adapter and (hub.tolerance or hub.keyway):
        name = "tolerance" if hub.tolerance else "keyway"
        raise InputError(f"/{side}_hub/{name}", "A taper adapter has its own fit and keyway. Leave this out.")
    return Hub(shaft_mm, hub.tolerance, hub.keyway, hub.taper_adapter)


def read_other(request: CouplingRequest, other: OtherCoupling, shafts: tuple[Hub, Hub]) -> Bored:
    """A coupling given by its ratings."""
    for name in ("models", "series", "limit", "motor_hub", "driven_hub"):
        if getattr(request, name) is not None:
            raise InputError(f"/{name}", "This applies to the catalog's couplings. Leave it or `coupling` out.")
    for low, high in RANGES:
        if (getattr(other, low) is None) != (getattr(other, high) is None):
            raise InputError(
                f"/coupling/{low if getattr(other, low) is None else high}", f"Give both `{low}` and `{high}`."
            )
    refuse_contradictions(other)
    return bored(other, shafts, "The ratings in the request")
