"""The layouts for a payload on an actuator: the actuator with its bracket, and a coupling."""

from collections.abc import Iterator
from functools import partial
from itertools import repeat

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.order_code import Options
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import FULL, Need, ruling
from axisfit.methods.actuator import ActuatorDuty
from axisfit.sizing.actuator.element import ActuatorElement, least_utilization
from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.actuator.search import ActuatorSizer
from axisfit.sizing.axis.job import AxisJob, Couplings, coupling_not_checked
from axisfit.sizing.axis.layouts import Remedy, TrainLayout
from axisfit.sizing.axis.motors import MotorChoice, axis_rules
from axisfit.sizing.axis.request import AxisRequest, ScrewEnd, part_request
from axisfit.sizing.axis.screw_ends import SCREW_ENDS, GivenEnd, Screws, screw_of
from axisfit.sizing.axis.tiers import Ranking
from axisfit.sizing.axis.trains import TrainSearch
from axisfit.sizing.coupling.chooser import Seat
from axisfit.sizing.coupling.element import CouplingElement, Listing
from axisfit.sizing.coupling.request import Driven
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import AT_REST
from axisfit.train.motor_envelope import NO_MOTORS, Demand

_USE_LISTED = Need(
    "/listed_coupling",
    value=True,
    note="Use the coupling that the actuator's vendor lists. For any other, give its drawing's figures in screw_ends.",
)
_NO_END = GivenEnd(ScrewEnd(frame="", shaft_mm=0.0), SCREW_ENDS)


def linear_job(
    request: AxisRequest, actuators: ActuatorSizer, screws: Screws, couplings: Couplings, motors: MotorChoice
) -> AxisJob:
    if request.listed_coupling and request.coupling is not None:
        raise InputError("/listed_coupling", "Give a `coupling`, or use the listed one, not both.")
    catalog, wish = actuators.catalog, part_request(request, ActuatorRequest)
    named = actuators.names.named(wish)
    if request.cover is None and named and all(options.cover for _, options in named):
        request, wish = replace(request, cover=True), replace(wish, cover=True)
    job = actuators.job(wish, named, whole_axis=True)
    assumptions = job.assumptions
    if request.cover is None:
        assumptions.append(Assumption("/cover", False))
    if request.listed_coupling is None and request.coupling is None:
        assumptions.append(Assumption("/listed_coupling", False))
    given = screws.ends(request.screw_ends or ())
    if ends := screws.own | given:
        note = "Both shafts are h7. For a frequency, the screw is as long as its rail."
        if frames := sorted({screw.frame for screw in screws.own.keys() - given.keys()}):
            note = f"The own table screw_ends gives those of {', '.join(frames)}. {note}"
        assumptions.append(Assumption("/screw_ends", None, note))
    chooser = couplings.chooser(
        request, job.cycle.starts_and_stops_a_minute(), job.cycle.pointer, job.load_falls, assumptions
    )
    for place, (part, options) in enumerate(named or ()):
        _refuse_options(part, options, request, place)
    parts = actuators.wanted(wish)
    pools, listed = (
        motors.pools(request, assumptions, with_inertia=True, load_falls=job.load_falls),
        bool(request.listed_coupling),
    )

    def layouts(every: bool) -> Iterator[TrainLayout]:
        for part, options in named or zip(parts, repeat(NO_OPTIONS)):
            ratings = actuators.ratings[part.model]
            if not every and least_utilization(job, part, ratings) > FULL:
                continue
            actuator = ActuatorElement(job, part, ratings, options)
            seat = _seat(
                part, job.by_series[part.series].duty, *ends.get(screw_of(part), _NO_END), request.min_frequency_hz
            )
            coupling = CouplingElement(chooser, seat, partial(_listing, catalog, part), listed)
            remedy = None if listed or request.coupling else partial(_with_listed, actuator, coupling)
            yield TrainLayout(
                (actuator, coupling), pools(part), actuator.shaft_bounds, f"{part.series} {part.frame}", remedy
            )

    search = TrainSearch(
        AT_REST, Demand(), axis_rules(request, job.rules), Ranking(request.distinct, request.max_utilization)
    )
    return AxisJob(search, layouts, (), assumptions, job.not_checked + coupling_not_checked(request))


def _refuse_options(part: Actuator, options: Options, request: AxisRequest, place: int) -> None:
    if options is NO_OPTIONS:
        return
    if options.cover not in (None, bool(request.cover)):
        raise InputError(f"/models/{place}", "This order code and `cover` disagree. All take a cover, or none.")
    if any(bracket.wrap_around and bracket.code == options.bracket for bracket in part.brackets):
        raise InputError(f"/models/{place}", "A wrap-around mount has no coupling. Check it with actuator-life.")


def _seat(part: Actuator, duty: ActuatorDuty, end: ScrewEnd, place: str, min_frequency_hz: float | None) -> Seat:
    """Where no frequency is asked for or given figures for, rails of every length share their seat."""
    driven = Driven(shaft_mm=end.shaft_mm or None)
    if min_frequency_hz is not None or end.root_diameter_mm is not None or end.axial_stiffness_n_um is not None:
        driven = replace(
            driven,
            actuator=part.model,
            cover=duty.cover,
            table_mass_kg=duty.payload_kg,
            screw_root_diameter_mm=end.root_diameter_mm if part.rail_length_mm else None,
            nut_stiffness_n_um=end.axial_stiffness_n_um if part.rail_length_mm else None,
        )
    speed_rpm = duty.speed_mm_s * 60 / part.lead_mm
    return Seat(driven, speed_rpm, place, part.frame, end.max_coupling_diameter_mm, part.max_shaft_end_mm)


def _listing(catalog: Catalog, part: Actuator, motor: DriveMotor) -> Listing | None:
    fit = catalog.fits.actuator(motor, part)
    couplings = [
        catalog.listed_couplings[name] for name in fit.recommended_couplings if name in catalog.listed_couplings
    ]
    if not couplings:
        return None
    note = "The vendor lists this coupling for this motor and bracket."
    if fit.basis != "listed":
        note = "The vendor lists this coupling for motors with the same flange and at least this power."
    return Listing(couplings, ruling("coupling_fit", "pass", fit.source, note))


def _with_listed(actuator: ActuatorElement, coupling: CouplingElement, motor: DriveMotor) -> Remedy | None:
    if coupling.listing(motor) is None or coupling.chooser.asked.min_frequency_hz is not None:
        return None
    return Remedy(
        TrainLayout((actuator, replace(coupling, listed=True)), NO_MOTORS, actuator.shaft_bounds, ""), 1, _USE_LISTED
    )
