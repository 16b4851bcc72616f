"""The layouts for a `load`: through a gearhead, or straight from the motor."""

from collections.abc import Iterator, Sequence
from itertools import repeat

from msgspec.structs import replace

from axisfit.errors import InputError, TooLargeError
from axisfit.findings.assumptions import assume
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Need, ruling
from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.mechanisms import Arm, BallScrew, BareInertia, Turntable
from axisfit.mechanics.torsion import referred_to_screw, shaft_inertia
from axisfit.mechanics.transmission import torque_floor_nm
from axisfit.sizing.axis.job import AxisJob, Couplings, coupling_not_checked
from axisfit.sizing.axis.motors import MotorChoice, Pools
from axisfit.sizing.axis.request import COUPLING_FIELDS, AxisRequest
from axisfit.sizing.axis.trains import TrainLayout, TrainSearch
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.coupling.chooser import Seat
from axisfit.sizing.coupling.element import CouplingElement
from axisfit.sizing.coupling.request import Driven
from axisfit.sizing.gearhead.element import GearheadElement
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.search import GearheadSizer
from axisfit.sizing.load.request import Load
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.sizing.results import DIRECT
from axisfit.train.link import Element, Item, Link, fixed
from axisfit.train.machine import forces_in_words
from axisfit.train.motor_envelope import Demand
from axisfit.train.motor_shaft import MotorShaftElement

MAX_TRAIN_SEGMENTS = 4_000_000

_OF_A_GEARHEAD = ("gearhead", "models", "series", "output")


def rotary_job(
    request: AxisRequest, job: GearheadJob, gearheads: GearheadSizer, couplings: Couplings, motors: MotorChoice
) -> AxisJob:
    """With the drive `geared`, the job's `direct` layouts only serve a hint."""
    if (request.limit or DEFAULT_LIMIT) * len(job.cycle.segments) > MAX_TRAIN_SEGMENTS:
        raise TooLargeError("/limit", f"`limit` × segments may come to {MAX_TRAIN_SEGMENTS:,} at most.")
    drive = assume(job.assumptions, "/drive", request.drive, "geared")
    needs_gearhead = _gearhead_field(request)
    _refuse_unused(request, drive, needs_gearhead)
    named, parts = gearheads.named(job), gearheads.wanted(job.request)
    pools = motors.pools(request, job.assumptions, job.shaft.load_inertia_kgm2 is not None)
    machine = fixed(replace(job.elements[0].judged, items=_machine_items(request, job.request.load)))
    start: list[Element] = [machine, *job.elements[1:]]
    if request.min_frequency_hz is not None:
        note = "Only a direct drive with a coupling has its natural frequency worked out."
        check = ruling(
            "coupling_natural_frequency",
            "unknown",
            "The request's min_frequency_hz",
            note,
            Need("/drive" if request.driven_shaft_mm else "/driven_shaft_mm", note=note),
        )
        start.append(fixed(Link(job.shaft, [check], {})))

    def geared(every: bool) -> Iterator[TrainLayout]:
        if drive == DIRECT:
            return
        for part, options in named or zip(parts if every else gearheads.in_reach(parts, job.duty), repeat(NO_OPTIONS)):
            yield TrainLayout((*start, GearheadElement(job, part, options)), pools(part), part.frame or part.model)

    direct = [] if needs_gearhead else [_direct(request, job, start, couplings, pools)]
    peak_nm, rms_nm = (torque * job.rules.safety_factor for torque in torque_floor_nm(job.cycle.segments))
    demand = Demand(job.cycle.max_speed_rpm, peak_nm, rms_nm, job.shaft.load_inertia_kgm2 or 0.0)
    not_checked = job.not_checked + (coupling_not_checked(request) if request.driven_shaft_mm else [])
    return AxisJob(
        TrainSearch(job.shaft, demand, job.rules, request.distinct), geared, direct, job.assumptions, not_checked
    )


def _gearhead_field(request: AxisRequest) -> str | None:
    """A field that no direct drive can meet."""
    if (request.min_ratio or 0.0) > 1:
        return "min_ratio"
    return next((name for name in _OF_A_GEARHEAD if getattr(request, name) is not None), None)


def _refuse_unused(request: AxisRequest, drive: str, gearhead_field: str | None) -> None:
    if drive == DIRECT and gearhead_field is not None:
        raise InputError(f"/{gearhead_field}", "This field is for a gearhead, and a direct drive has none.")
    for name in ("driven_shaft_mm", *COUPLING_FIELDS):
        if getattr(request, name) is not None and drive == "geared":
            raise InputError(f"/{name}", "This field is for a coupling, which needs the `drive` direct or any.")
    for name in ("coupling", "load_variation", "hours_per_day"):
        if getattr(request, name) is not None and request.driven_shaft_mm is None:
            raise InputError("/driven_shaft_mm", f"`{name}` is for a coupling, which needs the shaft that it drives.")


def _direct(
    request: AxisRequest, job: GearheadJob, start: list[Element], couplings: Couplings, pools: Pools
) -> TrainLayout:
    """What was asked of a gearhead is not checked. A coupling keeps the machine's forces off the motor."""
    asked = (
        ("emergency_torque", request.emergency_torque_nm),
        ("bearing_life", request.required_life_h),
        ("backlash", request.max_backlash_arcmin),
        ("temperature", request.ambient_c),
    )
    no_gearhead = fixed(Link(job.shaft, [], {}, not_checked=[id for id, given in asked if given is not None]))
    elements: list[Element] = [*start, no_gearhead]
    forces, screw = job.duty.shaft, job.machine.screw
    if screw is not None and screw.length_mm is None:
        text = "The screw's inertia is often most of the motor's load. Give screw_diameter_mm and screw_length_mm."
        no_gearhead.judged.cautions.append(Caution(Rank.VERDICT, text))
        no_gearhead.judged.not_checked.append("screw_inertia")
    if screw is not None and request.driven_shaft_mm is None and not job.request.load.stages:
        text = "The train has no coupling, whose inertia adds to the motor's load. Give driven_shaft_mm to choose one."
        no_gearhead.judged.cautions.append(Caution(Rank.ORDER, text))
        no_gearhead.judged.not_checked.append("coupling_inertia")
    if request.driven_shaft_mm is not None:
        starts = 60 * _starts_and_stops(job.cycle.segments) / job.cycle.cycle_time_s
        chooser = couplings.chooser(request, starts, "/load", job.shaft.holding_nm > 0, job.assumptions)
        seat = Seat(_driven(request, job), max(job.cycle.max_speed_rpm, 1e-4), "/driven_shaft_mm")
        if forces is not None and (sizes := forces_in_words(forces.radial_n, forces.axial_n, forces.offset_mm)):
            text = f"A coupling carries no force. The driven shaft's own bearings must take {sizes}."
            no_gearhead.judged.cautions.append(Caution(Rank.VERDICT, text))
            no_gearhead.judged.not_checked += ("radial_load", "axial_load", "moment")
        elements = [*start[: len(job.elements)], no_gearhead, CouplingElement(chooser, seat)]
    elif forces is not None:
        radial_n = forces.radial_n * max(forces.factors.values())
        axial_n = forces.axial_n * forces.shock_factor
        elements.append(MotorShaftElement(radial_n, forces.distance_mm, axial_n, forces.offset_mm, job.force_doubt))
    elif job.machine.forces is None or job.request.load.stages:
        no_gearhead.judged.not_checked += ("motor_radial_load", "motor_axial_load")
    return TrainLayout(elements, pools(None), DIRECT)


def _starts_and_stops(segments: Sequence[Segment]) -> int:
    """In one cycle. To turn round is to stop and to start."""
    speeds = [rpm for each in segments for rpm in (each.speed_rpm, each.end_speed_rpm) if rpm is not None]
    signs = [(rpm > 0) - (rpm < 0) for rpm in speeds]
    return sum(abs(sign - signs[place - 1]) for place, sign in enumerate(signs))


def _driven(request: AxisRequest, job: GearheadJob) -> Driven:
    """What resonates behind the coupling: a screw, or a rigid load. A stage's or a belt's stiffness is not known."""
    screw, inertia = job.machine.screw, job.shaft.load_inertia_kgm2 or 0.0
    if screw is None or job.request.load.stages or not (screw.diameter_mm and screw.length_mm):
        rigid = (
            isinstance(job.request.load, BareInertia | Turntable | Arm) and not job.request.load.stages and inertia > 0
        )
        return Driven(shaft_mm=request.driven_shaft_mm, inertia_kgm2=inertia if rigid else None)
    rest = (
        inertia - shaft_inertia(screw.diameter_mm, screw.length_mm) - referred_to_screw(screw.moved_kg, screw.lead_mm)
    )
    root_mm = screw.figures.root_diameter_mm
    return Driven(
        shaft_mm=request.driven_shaft_mm,
        table_mass_kg=screw.moved_kg,
        lead_mm=screw.lead_mm,
        screw_diameter_mm=screw.diameter_mm,
        screw_root_diameter_mm=root_mm and min(root_mm, screw.diameter_mm),
        screw_length_mm=screw.length_mm,
        inertia_kgm2=rest if rest > 1e-9 * inertia else None,
    )


def _machine_items(request: AxisRequest, load: Load) -> list[Item]:
    """The machine's own parts. They are listed only if the request uses a newer field, as older clients reject them."""
    items = [Item("stage", f"{stage.ratio:g}:1", None, None, note="As given.") for stage in load.stages or ()]
    if isinstance(load, BallScrew) and (request.drive or load.stages or load.screw):
        size = f"{load.screw_diameter_mm:g} × {load.screw_length_mm:g} mm, " if load.screw_length_mm else ""
        items.insert(0, Item("screw", f"{size}lead {load.lead_mm:g} mm", None, None, note="As given."))
    return items
