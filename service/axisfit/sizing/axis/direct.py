"""The layout of a direct drive: the motor turns the machine's shaft, through a coupling or with nothing between."""

from collections.abc import Sequence
from math import inf

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Need, ruling
from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.mechanisms import Arm, BareInertia, Turntable
from axisfit.mechanics.screws import ScrewDuty
from axisfit.mechanics.torsion import referred_to_screw, shaft_inertia
from axisfit.sizing.axis.job import Couplings
from axisfit.sizing.axis.layouts import TrainLayout
from axisfit.sizing.axis.motors import Pools
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.coupling.chooser import Seat
from axisfit.sizing.coupling.element import CouplingElement
from axisfit.sizing.coupling.request import Driven
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.way_up import way_up_elements
from axisfit.sizing.results import DIRECT
from axisfit.train.drive_bounds import ShaftBounds, always
from axisfit.train.link import Element, Link, fixed
from axisfit.train.machine import forces_in_words
from axisfit.train.motor_shaft import EmergencyElement, MotorShaftElement
from axisfit.train.wheel_fit import WheelElement


def direct_layout(
    request: AxisRequest, job: GearheadJob, start: list[Element], couplings: Couplings, pools: Pools
) -> TrainLayout:
    """`start` has the machine's own elements. A coupling keeps the machine's forces off the motor's shaft."""
    remarks = _without_a_gearhead(request, job)
    elements: list[Element] = [*start, fixed(remarks)]
    forces = job.duty.shaft
    if request.driven_shaft_mm is not None:
        starts = 60 * _starts_and_stops(job.cycle.segments) / job.cycle.cycle_time_s
        chooser = couplings.chooser(request, starts, "/load", job.shaft.holding_nm > 0, job.assumptions)
        speed_rpm = max(job.cycle.max_speed_rpm, 1e-4)
        seat = Seat(_driven(request, job), speed_rpm, "/driven_shaft_mm", widest_shaft_mm=_widest_end_mm(job))
        if forces is not None and (sizes := forces_in_words(forces.radial_n, forces.axial_n, forces.offset_mm)):
            text = f"A coupling carries no force. The driven shaft's own bearings must take {sizes}."
            remarks.cautions.append(Caution(Rank.VERDICT, text))
            remarks.not_checked += ("radial_load", "axial_load", "moment")
        elements = [*start, fixed(remarks), CouplingElement(chooser, seat)]
    elif forces is not None:
        radial_n = forces.radial_n * max(forces.factors.values())
        axial_n = forces.axial_n * forces.shock_factor
        stated = bool(request.shaft_load and (request.shaft_load.radial_n or request.shaft_load.axial_n))
        elements.append(
            MotorShaftElement(radial_n, forces.distance_mm, axial_n, forces.offset_mm, job.force_doubt, stated)
        )
    elif job.machine.forces is None or job.request.load.stages:
        remarks.not_checked += ("motor_radial_load", "motor_axial_load")
    if request.driven_shaft_mm is None and job.duty.emergency_torque_nm is not None:
        elements.append(EmergencyElement(job.duty.emergency_torque_nm))
    if (wheel := job.machine.wheel) is not None:
        elements.append(WheelElement(wheel, request.driven_shaft_mm))
    bounds = ShaftBounds(job.shaft, 1.0, 0.0 if request.driven_shaft_mm is None else inf)  # A coupling adds inertia.
    return TrainLayout([*elements, *way_up_elements(job)], pools(None), always(bounds), DIRECT)


def _without_a_gearhead(request: AxisRequest, job: GearheadJob) -> Link:
    """What was asked of a gearhead and is not checked, and the inertias that the motor would feel in full."""
    screw, texts = job.machine.screw, []
    asked = (
        ("bearing_life", None if screw is not None and screw.from_catalog else request.required_life_h),
        ("backlash", request.max_backlash_arcmin),
    )
    link = Link(job.shaft, [], {}, not_checked=[id for id, given in asked if given is not None])
    if request.min_frequency_hz is not None and request.driven_shaft_mm is None:
        note = "A direct drive has its natural frequency worked out only with a coupling."
        source, need = "The request's min_frequency_hz", Need("/driven_shaft_mm", note=note)
        link.checks.append(ruling("coupling_natural_frequency", "unknown", source, note, need))
    if screw is not None and screw.length_mm is None:
        texts.append(
            "The screw's inertia is often most of the motor's load. Give screw_diameter_mm and screw_length_mm."
        )
        link.not_checked.append("screw_inertia")
    rank = Rank.VERDICT if texts else Rank.ORDER
    if screw is not None and request.driven_shaft_mm is None and not job.request.load.stages:
        if texts or not job.shaft.holding_nm:  # On a lift, a caution of its own would bury those about safety.
            texts.append(
                "The train has no coupling, whose inertia adds to the motor's load. Give driven_shaft_mm to choose one."
            )
        link.not_checked.append("coupling_inertia")
    if texts:
        link.cautions.append(Caution(rank, " ".join(texts)))
    return link


def _widest_end_mm(job: GearheadJob) -> float | None:
    """A screw's shaft end is turned from the screw itself. Behind a stage, the coupling grips another shaft."""
    screw = job.machine.screw
    if screw is None or job.request.load.stages:
        return None
    return screw.figures.root_diameter_mm or screw.diameter_mm


def _starts_and_stops(segments: Sequence[Segment]) -> int:
    """In one cycle. To turn round is to stop and to start."""
    speeds = [rpm for each in segments for rpm in (each.speed_rpm, each.end_speed_rpm) if rpm is not None]
    signs = [(rpm > 0) - (rpm < 0) for rpm in speeds]
    return sum(abs(sign - signs[place - 1]) for place, sign in enumerate(signs))


def _driven(request: AxisRequest, job: GearheadJob) -> Driven:
    """What resonates behind the coupling: a screw, or a rigid load. A stage's or a belt's stiffness is not known."""
    load, screw, inertia_kgm2 = job.request.load, job.machine.screw, job.shaft.load_inertia_kgm2 or 0.0
    if not load.stages and screw is not None and screw.diameter_mm and screw.length_mm:
        return _driven_screw(request, screw, screw.diameter_mm, screw.length_mm, inertia_kgm2)
    rigid = isinstance(load, BareInertia | Turntable | Arm) and not load.stages and inertia_kgm2 > 0
    return Driven(shaft_mm=request.driven_shaft_mm, inertia_kgm2=inertia_kgm2 if rigid else None)


def _driven_screw(
    request: AxisRequest, screw: ScrewDuty, diameter_mm: float, length_mm: float, inertia_kgm2: float
) -> Driven:
    """The nut gets at least as far from its thrust bearing as it travels, whatever span the request gives."""
    figures = screw.figures
    other_kgm2 = inertia_kgm2 - shaft_inertia(diameter_mm, length_mm) - referred_to_screw(screw.moved_kg, screw.lead_mm)
    return Driven(
        shaft_mm=request.driven_shaft_mm,
        table_mass_kg=screw.moved_kg,
        lead_mm=screw.lead_mm,
        screw_diameter_mm=diameter_mm,
        screw_root_diameter_mm=figures.root_diameter_mm and min(figures.root_diameter_mm, diameter_mm),
        screw_length_mm=length_mm,
        inertia_kgm2=other_kgm2 if other_kgm2 > 1e-9 * inertia_kgm2 else None,
        nut_stiffness_n_um=figures.axial_stiffness_n_um,
        thrust_length_mm=figures.free_length_mm and max(figures.free_length_mm, min(screw.travel_mm, length_mm)),
        screw_ends=figures.ends,
    )
