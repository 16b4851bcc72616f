"""Machine sizing: each axis is sized in turn, from the tool down to the frame."""

from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple, get_args

from msgspec.structs import asdict, replace

from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, quoted
from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import Check, Need, Verdict, ruling
from axisfit.mechanics.machine import SegmentsLoad
from axisfit.sizing.axis import variations
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import AxisResult, DriveTrain, Headroom
from axisfit.sizing.axis.search import Mounted, axis_sizer
from axisfit.sizing.whole_machine.at_rest import also_at_rest
from axisfit.sizing.whole_machine.base_motion import (
    STANDING,
    BaseMotion,
    Recoil,
    handed_on,
    recoil_of,
    riding_on,
    spread_of,
    twisted,
    with_recoil,
)
from axisfit.sizing.whole_machine.masses import (
    TURNING,
    AxisMass,
    Spread,
    carried_radius_mm,
    carrying,
    own_mass,
    refuse_impossible_masses,
)
from axisfit.sizing.whole_machine.request import MachineRequest, axis_request
from axisfit.sizing.whole_machine.result import MachineItem, MachineResult, SizedAxis
from axisfit.sizing.whole_machine.stacking import Stacking, stacking_of
from axisfit.sizing.work_limits import refuse_too_long_a_machine

TRAINS_TO_WEIGH = 30
"""If a carried axis' best train has a part of unknown mass, so many of its trains are tried for one that has none."""

_BEST_FIRST = get_args(Verdict)
_SOURCE = "The request's axes"
_RIDES = (
    "Its carriers may accelerate at their peak at any time, and a level axis is taken to lie at right angles to its "
    "carrier. The forces that come of this are added to its load."
)


class Burden(NamedTuple):
    """What the axes that are mounted on an axis put on it."""

    mass: AxisMass = AxisMass()
    recoil: Recoil = Recoil()
    spread: Spread = Spread()

    def plus(self, other: "Burden") -> "Burden":
        return Burden(self.mass.plus(other.mass), self.recoil.plus(other.recoil), self.spread.plus(other.spread))


class MachineSizer:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._axes = catalog, axis_sizer(catalog)

    def __call__(self, machine: MachineRequest) -> MachineResult:
        refuse_too_long_a_machine(axis.request for axis in machine.axes)
        stacking = stacking_of(machine.axes)
        bases = _base_motions(machine, stacking)
        sized: dict[int, SizedAxis] = {}
        burdens: dict[int, Burden] = {}
        for place in stacking.order:
            carried = Burden()
            for each in stacking.carried[place]:
                carried = carried.plus(burdens[each])
            refuse_impossible_masses(machine.axes[place], place, carried.mass)
            with _faults_placed(machine, place):
                axis = sized[place] = self._size(machine, place, carried, bases.get(place))
                if place in bases:
                    mass = carried.mass.plus(own_mass(machine.axes[place], place, axis.train))
                    burdens[place] = Burden(
                        mass, recoil_of(axis.request, carried.recoil), spread_of(axis.request, carried.spread)
                    )
        axes = [sized[place] for place in range(len(machine.axes))]
        return MachineResult(
            catalog_version=self._catalog.version,
            verdict=max((axis.verdict for axis in axes), key=_BEST_FIRST.index),
            assumptions=[each for place, axis in enumerate(axes) for each in _assumptions(machine, place, axis, bases)],
            note=_note(axes),
            axes=axes,
            bill_of_materials=_bill(axes),
        )

    def _size(self, machine: MachineRequest, place: int, carried: Burden, base: BaseMotion | None) -> SizedAxis:
        """`base` is None for an axis that stands on the frame."""
        axis = machine.axes[place]
        radius_mm = carried_radius_mm(axis)
        as_mounted = partial(_as_mounted, carried=carried if axis.carries else None, base=base, radius_mm=radius_mm)
        request = axis_request(machine, axis)
        result = self._axes.size(request, as_mounted)
        if base is not None and axis.mass_kg is None:
            result = self._with_known_mass(request, result, as_mounted)
        still = carried._replace(recoil=Recoil()) if axis.carries else None
        at_rest = partial(_as_mounted, carried=still, base=None, radius_mm=radius_mm)
        result = also_at_rest(self._axes, request, result, as_mounted, at_rest)

        train, placed = next(iter(result.candidates), None), partial(_in_machine, machine, place)
        if train is not None:
            _place_needs(train, placed)
            _add_doubts(train, list(_doubts(machine, place, carried.mass, base)))
        assumptions = [replace(each, pointer=placed(each.pointer)) for each in result.assumptions]
        return SizedAxis(
            name=axis.name,
            carried_kg=carried.mass.known_kg,
            train=train,
            request=replace(as_mounted(request), limit=axis.request.limit),
            assumptions=assumptions,
            not_checked=result.not_checked,
            note=result.note,
            errata=result.errata,
            load=result.load,
            working=result.working,
        )

    def _with_known_mass(self, request: AxisRequest, best: AxisResult, as_mounted: Mounted) -> AxisResult:
        """The best train whose mass is known, so that its carrier can pass. It must have as good a verdict."""
        if not best.candidates or best.candidates[0].values["mass_kg"] is not None:
            return best
        others = self._axes.size(replace(request, limit=TRAINS_TO_WEIGH, explain=False, headroom=False), as_mounted)
        for train in others.candidates:
            if train.verdict == best.candidates[0].verdict != "fail" and train.values["mass_kg"] is not None:
                return self._axes.size(replace(request, parts=train.parts), as_mounted)
        return best


def _as_mounted(
    request: AxisRequest, carried: Burden | None, base: BaseMotion | None, radius_mm: float | None
) -> AxisRequest:
    """The axis with all that it carries, on its moving base."""
    if carried is not None:
        carried_kg = carried.mass.known_kg
        request = twisted(carrying(request, carried_kg, carried.spread, radius_mm), carried.recoil.turning_nm)
        shaken_kg = carried_kg if isinstance(request.load, TURNING) else min(variations.masses_kg(request), default=0.0)
        base = with_recoil(base or STANDING, carried.recoil, shaken_kg)
    return request if base is None else riding_on(request, base)


def _base_motions(machine: MachineRequest, stacking: Stacking) -> dict[int, BaseMotion]:
    """For each carried axis, how its carriers move it."""
    bases: dict[int, BaseMotion] = {}
    for place in reversed(stacking.order):
        if stacking.carried[place]:
            axis = machine.axes[place]
            with _faults_placed(machine, place):
                carrying(axis.request, 0.0, Spread(), None)  # Refuses a load that can carry nothing.
                moved = handed_on(axis.request, bases.get(place, STANDING), carried_radius_mm(axis))
            bases |= dict.fromkeys(stacking.carried[place], moved)
    return bases


def _doubts(machine: MachineRequest, place: int, carried: AxisMass, base: BaseMotion | None) -> Iterator[Check]:
    """What the request leaves open of how this axis and the others load each other."""
    axis = machine.axes[place]
    needs = [
        Need(f"/axes/{each}/mass_kg", unit="kg", note=f"The mass of {quoted(machine.axes[each].name)} is not known.")
        for each in carried.lacking
    ]
    if axis.carries and isinstance(axis.request.load, TURNING) and carried_radius_mm(axis) is None:
        note = "It is not known how far from the shaft the carried axes are."
        needs.append(Need(f"/axes/{place}/carried_radius_mm", unit="mm", note=note))
    if needs:
        yield ruling("carried_mass", "unknown", _SOURCE, " ".join(need.note or "" for need in needs), *needs)

    note = ""
    if base is not None and base.tilts:
        note = "An arm turns this axis over, so its weight acts in every direction. Size it alone, for its worst pose."
    elif base is not None and isinstance(axis.request.load, SegmentsLoad):
        note = "Segments do not show what the carrier's acceleration adds to the load. Describe the mechanism."
    if note:
        yield ruling("carrier_motion", "unknown", _SOURCE, note, Need(f"/axes/{place}/request/load", note=note))


def _add_doubts(train: DriveTrain, doubts: list[Check]) -> None:
    train.checks = [*train.checks, *doubts]
    if doubts and train.verdict != "fail":
        train.verdict, train.headroom = "unverified", train.headroom and Headroom(None, None, None)
        train.needs = [*(need for check in doubts for need in check.needs), *(train.needs or ())]


def _assumptions(machine: MachineRequest, place: int, sized: SizedAxis, carried: Container[int]) -> list[Assumption]:
    axis, assumptions = machine.axes[place], []
    if axis.carries:
        note = (
            f"The carried axes add {sized.carried_kg:.4g} kg: their loads and the parts in their bills. Count their "
            "frames, racks and cables in this axis' own mass, and give the centre of mass of all that it moves."
        )
        assumptions.append(Assumption(f"/axes/{place}/carries", None, note))
        if axis.carried_radius_mm is None and (radius_mm := carried_radius_mm(axis)) is not None:
            assumptions.append(Assumption(f"/axes/{place}/carried_radius_mm", radius_mm, "The table's rim."))
    if place in carried:
        assumptions.append(Assumption(f"/axes/{place}", None, _RIDES))
    return assumptions


def _in_machine(machine: MachineRequest, place: int, pointer: str) -> str:
    """The pointer into the machine's request, for one into an axis' request. What the axis inherits is at the top."""
    field = pointer.split("/")[1] if pointer else ""
    inherited = field in ("motor_makers", "supply_v") and getattr(machine.axes[place].request, field) is None
    return pointer if inherited else f"/axes/{place}/request{pointer}"


def _place_needs(train: DriveTrain, placed: Callable[[str], str]) -> None:
    def moved(needs: Sequence[Need]) -> list[Need]:
        return [replace(need, pointer=placed(need.pointer)) for need in needs]

    train.checks = [replace(check, needs=tuple(moved(check.needs))) for check in train.checks]
    train.needs = train.needs and moved(train.needs)


@contextmanager
def _faults_placed(machine: MachineRequest, place: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.place(lambda fault: replace(fault, pointer=_in_machine(machine, place, fault.pointer)))
        raise


def _bill(axes: Sequence[SizedAxis]) -> list[MachineItem]:
    """Like lines are added up. A part that the request gives by its figures has a line for each axis."""
    lines: dict[object, MachineItem] = {}
    for axis in axes:
        for item in axis.train.bill_of_materials if axis.train else ():
            is_standard = item.maker is not None or item.role == "resistor"  # A resistor of any maker will do.
            key = replace(item, quantity=0), None if is_standard else axis.name
            line = lines.get(key) or MachineItem(**asdict(item) | {"quantity": 0}, axes=[])
            names = list(dict.fromkeys([*line.axes, axis.name]))
            lines[key] = replace(line, quantity=line.quantity + item.quantity, axes=names)
    return list(lines.values())


def _note(axes: Sequence[SizedAxis]) -> str | None:
    notes = []
    for verdict, words in (("fail", "The drive train fails on"), ("unverified", "Figures are missing for")):
        if names := [quoted(axis.name) for axis in axes if axis.verdict == verdict]:
            notes.append(f"{words} {', '.join(names)}.")
    items = (item for axis in axes if axis.train for item in axis.train.bill_of_materials)
    if len(makers := {item.maker for item in items if item.role == "motor" and item.maker}) > 1:
        notes.append(f"The motors are from {' and '.join(sorted(makers))}. To have one maker, give motor_makers.")
    return " ".join(notes) or None
