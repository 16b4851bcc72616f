"""A gearhead request worked out once, to be shared by every part that is judged."""

from collections.abc import Mapping
from math import prod
from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.carriage import NO_BLOCKS, Blocks
from axisfit.mechanics.cycle import RAD_S_PER_RPM, Cycle, reduce_cycle
from axisfit.mechanics.machine import Machine, SegmentsLoad
from axisfit.methods.gearhead import Connection, GearheadDuty
from axisfit.series import GEARHEAD_METHODS
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.gearhead.forces import output_load
from axisfit.sizing.gearhead.order import frame_peaks_nm
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.gearhead.stiffness import LoadSprings, springs_of
from axisfit.sizing.guide.element import FittedGuide, GuideFitter
from axisfit.sizing.guide.job import GuideDemands
from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.motor_input import MAX_RANGED_SEGMENTS
from axisfit.train.drive_motor import MotorRules
from axisfit.train.link import FixedElement, Shaft, answer_detail, fixed
from axisfit.train.machine import machine_element
from axisfit.train.screw import check_screw
from axisfit.train.screw_element import screw_link, unjudged_screw_link


class GearheadJob(Struct, frozen=True, gc=False):
    """`cycle` is the load as given, and `duty` has the safety factor in it. `conditions` are for errata.

    `elements` start every chain: the machine, and then its guide and its screw if it has them.
    `force_doubt` says why the forces on the output are only lower bounds, if they are. `blocks` are the guide's.
    `springs` are those between the gearhead and the load. `frame_peaks_nm` has each catalog model's frame's top rating.
    """

    catalog: Catalog
    request: GearheadRequest
    machine: Machine
    elements: list[FixedElement]
    cycle: Cycle
    duty: GearheadDuty
    shaft: Shaft
    rules: MotorRules
    assumptions: list[Assumption]
    not_checked: list[str]
    conditions: tuple[str, ...]
    force_doubt: str | None
    springs: LoadSprings
    frame_peaks_nm: Mapping[str, float]
    blocks: Blocks = NO_BLOCKS
    round_trip: "GearheadJob | None" = None
    """Where the cycle only lowers its load: the same job for a cycle that also raises it."""


class GearheadJobs:
    """Makes jobs, with the figures that hold across the catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self.guides = GuideFitter(catalog)
        self._factors = connection_factors(catalog)
        self._frame_peaks_nm = frame_peaks_nm(catalog.gearheads.values())
        counts = (part.emergency_count for part in catalog.gearheads.values() if _sets_defaults(part.series))
        self._emergency_count = min((count for count in counts if count is not None), default=0)

    def make(
        self, request: GearheadRequest, whole_axis: bool = False, max_utilization: float | None = None
    ) -> GearheadJob:
        """For a `whole_axis` there is a motor to order, and a guide and a screw are judged too."""
        _refuse_contradictions(request, with_motor=whole_axis or request.motor is not None)
        assumptions: list[Assumption] = []
        demands = GuideDemands(
            request.required_life_h, request.safety_factor, request.ambient_c, False, max_utilization
        )
        guide = self.guides.fit(request.load, demands, assumptions)
        machine = resolve_load(request.load, assumptions, NO_BLOCKS if guide is None else guide.burden)
        if guide is not None and not whole_axis:
            machine = guide.left_unjudged(machine)
        return self._with_round_trip(request, machine, guide, whole_axis, assumptions)

    def with_catalog_screw(
        self, request: GearheadRequest, guide: FittedGuide | None, drag_nm: float, nuts_kg: float
    ) -> GearheadJob:
        """A whole axis whose load has the figures of one catalog screw. That screw's own element judges it.

        `drag_nm` is the most that the screw's preload and bearings drag at the driving shaft. `nuts_kg` is the mass of
        the nuts of all drives, which move with the table as a guide's blocks do.
        """
        _refuse_contradictions(request, with_motor=True)
        assumptions: list[Assumption] = []
        blocks = NO_BLOCKS if guide is None else guide.burden
        blocks = replace(blocks, mass_kg=blocks.mass_kg + nuts_kg)
        machine = replace(resolve_load(request.load, assumptions, blocks, screw_chosen=True), unsure_drag_nm=drag_nm)
        return replace(self._with_round_trip(request, machine, guide, True, assumptions), blocks=blocks)

    def _with_round_trip(
        self,
        request: GearheadRequest,
        machine: Machine,
        guide: FittedGuide | None,
        whole_axis: bool,
        assumptions: list[Assumption],
    ) -> GearheadJob:
        job = self._job(request, machine, guide, whole_axis, assumptions)
        if machine.round_trip is None:
            return job
        return replace(job, round_trip=self._job(request, machine.round_trip.machine, guide, whole_axis, []))

    def _job(
        self,
        request: GearheadRequest,
        machine: Machine,
        guide: FittedGuide | None,
        whole_axis: bool,
        assumptions: list[Assumption],
    ) -> GearheadJob:
        with_motor, load = whole_axis or request.motor is not None, machine.load
        blocks = NO_BLOCKS if guide is None else guide.burden
        loaded = cycle = reduce_cycle(load.segments)
        shock = assume(assumptions, "/shock_factor", request.shock_factor, 1.0)
        safety = assume(assumptions, "/safety_factor", request.safety_factor, 1.0)
        if safety != 1:
            loaded = reduce_cycle([replace(each, torque_nm=each.torque_nm * safety) for each in load.segments])
        if machine.unsure_drag_nm:
            cycle = replace(cycle, unsure_drag_nm=machine.unsure_drag_nm)
        if machine.peaks_a_turn:
            cycle, loaded = (replace(each, peaks_a_turn=machine.peaks_a_turn) for each in (cycle, loaded))
        emergency_nm, count = request.emergency_torque_nm, 0
        if emergency_nm is not None:
            emergency_nm *= safety
            count = assume(assumptions, "/emergency_count", request.emergency_count, self._emergency_count)
        forces, force_doubt = output_load(request.shaft_load, machine, self._factors, safety, assumptions)
        if forces is None and request.required_life_h is not None:
            assumptions.append(Assumption("/shaft_load", None, "No force acts on the output's bearings."))
        duty = GearheadDuty(
            loaded,
            shock,
            emergency_nm,
            count,
            self._emergency_count,
            forces,
            request.required_life_h,
            0.0,
            request.emergency_time_s,
            request.ambient_c,
            answers_for_life=not whole_axis or (machine.screw is None and guide is None),
            on_own_bearings=machine.forces is not None and not machine.forces.on_gearhead,
        )

        shaft = Shaft(cycle, load.inertia_kgm2, holding_nm=machine.holding_torque_nm, peak_doubt=machine.peak_doubt)
        if isinstance(request.load, SegmentsLoad) and load.inertia_kgm2 and not load.inertia_varies:
            shaft = replace(shaft, inertial_nm=_left_out_nm(cycle, load.inertia_kgm2))
        elements, unchecked = [machine_element(machine, shaft)], machine.not_checked
        if guide is not None and whole_axis:
            elements.append(fixed(guide.element.link(shaft, None, answer_detail(request.explain))))
        if machine.screw is not None and not machine.screw.from_catalog:
            at_screw_nm = (request.emergency_torque_nm or 0.0) * prod(
                stage.ratio for stage in request.load.stages or ()
            )
            screw = check_screw(machine.screw, safety, request.required_life_h, request.explain, at_screw_nm)
            if whole_axis:
                elements.append(fixed(screw_link(shaft, screw)))
                assumptions += screw.assumptions
            else:
                elements.append(fixed(unjudged_screw_link(shaft, screw)))
                unchecked = unchecked + [check.id for check in screw.checks]
            unchecked = unchecked + screw.not_checked
        candidates = len(request.models or ()) or request.limit or DEFAULT_LIMIT
        ranges = candidates * len(load.segments) <= MAX_RANGED_SEGMENTS
        rules = MotorRules(
            safety, request.max_inertia_ratio, request.amplifier, request.ambient_c, None, whole_axis, ranges
        )
        with_inertia = (request.max_inertia_ratio or load.inertia_kgm2) is not None
        ids = _not_checked(request, forces is not None, with_motor, with_inertia) + unchecked
        conditions: tuple[str, ...] = ()
        if forces is not None:
            conditions = ("thrust" if forces.axial_n else "", "radial_distance" if forces.distance_mm else "")
        return GearheadJob(
            self._catalog,
            request,
            machine,
            elements,
            cycle,
            duty,
            shaft,
            rules,
            assumptions,
            ids,
            conditions,
            force_doubt,
            springs_of(request.load, machine),
            self._frame_peaks_nm,
            blocks,
        )


def _left_out_nm(cycle: Cycle, inertia_kgm2: float) -> float:
    """The highest torque J·α, if the cycle's torques are too low to have it in them, and otherwise 0.

    The load's weight is taken to supply at most half of that torque.
    """
    ramps = (each for each in cycle.segments if each.end_speed_rpm is not None)
    steepest = max((abs((each.end_speed_rpm or 0.0) - each.speed_rpm) / each.duration_s for each in ramps), default=0.0)
    inertial_nm = inertia_kgm2 * steepest * RAD_S_PER_RPM
    return inertial_nm if inertial_nm > 2 * cycle.peak_torque_nm else 0.0


def _sets_defaults(series: str) -> bool:
    return GEARHEAD_METHODS[series].sets_defaults


def connection_factors(catalog: Catalog) -> dict[str, dict[str, float]]:
    """For each connection, each series' factor: its vendor's own, or else the highest of the default ones."""
    rows = catalog.database.query("SELECT connection, series, factor FROM connection_factors")
    highest_of_all = max((factor for _, series, factor in rows if _sets_defaults(series)), default=1.0)
    factors = {}
    for connection in get_args(Connection):
        listed = {series: factor for name, series, factor in rows if name == connection}
        defaults = (factor for series, factor in listed.items() if _sets_defaults(series))
        highest = max(defaults, default=highest_of_all)
        factors[connection] = {series: listed.get(series, highest) for series in GEARHEAD_METHODS}
    return factors


def _refuse_contradictions(request: GearheadRequest, with_motor: bool) -> None:
    if request.min_ratio is not None and request.max_ratio is not None and request.min_ratio > request.max_ratio:
        raise InputError("/min_ratio", f"{request.min_ratio:g} is above max_ratio, {request.max_ratio:g}.")
    if request.gearhead is not None and (request.models is not None or request.series is not None):
        raise InputError("/gearhead", "Give a gearhead's ratings, or else models or series of the catalog, not both.")
    for field in ("emergency_count", "emergency_time_s"):
        if getattr(request, field) and request.emergency_torque_nm is None:
            raise InputError("/emergency_torque_nm", f"{field} needs the torque of those stops.")
    for field in ("max_inertia_ratio", "amplifier"):
        if not with_motor and getattr(request, field) is not None:
            raise InputError("/motor", f"{field} needs a motor.")


def _not_checked(request: GearheadRequest, with_forces: bool, with_motor: bool, with_inertia: bool) -> list[str]:
    ids = []
    if request.emergency_torque_nm is None:
        ids.append("emergency_torque")
    if not with_forces:
        ids += ("moment", "radial_load", "axial_load")
    if request.required_life_h is None:
        ids.append("bearing_life")
    if request.max_backlash_arcmin is None:
        ids.append("backlash")
    if request.ambient_c is None:
        ids.append("temperature")
    if not with_motor:
        ids += ("motor_fit", "motor_speed", "motor_peak_torque", "motor_rms_torque")
    if not (with_motor and with_inertia):
        ids.append("inertia_ratio")
    if request.amplifier is None:
        ids.append("regeneration")
    return ids
