"""Whether a motor goes on a gearhead whose maker lists bores and adapters, and no motors."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from axisfit.catalog.gearhead_fits import SHAFT_SLACK_MM, GearheadFit
from axisfit.catalog.gearheads import GearheadInput
from axisfit.catalog.motors import Motor
from axisfit.catalog.mounts import SAME_MM, Basis, Face, Mounts
from axisfit.catalog.rated_gearheads import InputSide, MotorAdapter, RatedGearhead
from axisfit.findings.check import Need

_SOURCE = "The gearhead's input bores and motor adapters"


class _Match(NamedTuple):
    """How a motor suits an input side, which several models share."""

    basis: Basis
    note: str
    adapter: MotorAdapter | None = None
    needs: tuple[Need, ...] = ()


class AdapterFits:
    """The motor's shaft is held against the bore, and its flange against the adapters where the maker lists any."""

    def __init__(self, motors: Iterable[Motor], mounts: Mounts) -> None:
        self._mounts = mounts
        self._lengths_mm = {(mounts.of(each).face, each.shaft_length_mm) for each in motors if each.shaft_length_mm}
        self._match = lru_cache(maxsize=4096)(self._work_out)

    def fit(self, motor: Motor, part: RatedGearhead, side: InputSide) -> GearheadFit:
        face = self._mounts.of(motor).face
        basis, note, adapter, needs = self._match(side, face, motor.shaft_length_mm)
        mounting = None if adapter is None else mounting_with(part, adapter, face.shaft_mm, face.bolt_circle_mm)
        return GearheadFit(basis=basis, source=_SOURCE, note=note, input=mounting, needs=needs)

    def _work_out(self, side: InputSide, face: Face, length_mm: float | None) -> _Match:
        shaft_mm = face.shaft_mm
        if shaft_mm is None:
            need = Need("/motor/shaft_mm", max=side.max_bore_mm, unit="mm")
            return _Match("unknown", "The diameter of the motor's shaft is not known.", needs=(need,))
        if shaft_mm > side.max_bore_mm + SAME_MM:
            too_thick = f"The motor's shaft is {shaft_mm:g} mm, and the largest bore is {side.max_bore_mm:g} mm."
            if shaft_mm > (side.optional_bore_mm or 0.0) + SAME_MM:
                return _Match("none", too_thick)
            return _Match("unknown", f"{too_thick} Ask the maker for the optional {side.optional_bore_mm:g} mm.")
        if side.bores_mm and all(abs(shaft_mm - bore_mm) > SAME_MM for bore_mm in side.bores_mm):
            bores = ", ".join(f"{bore_mm:g}" for bore_mm in side.bores_mm)
            return _Match("none", f"The motor's shaft is {shaft_mm:g} mm, and the bores are {bores} mm.")
        if not side.adapters:
            return _Match("inferred", f"The bore takes the motor's shaft of {shaft_mm:g} mm. No adapter is known.")
        suited = [adapter for adapter in side.adapters if _may_take(adapter, face)]
        if not suited:
            if side.lists_every_adapter:
                return _Match("none", f"No adapter takes this motor ({face}).")
            return _Match("unknown", f"The adapter that the maker prints is not for this motor ({face}). Ask for one.")
        if missing := [name for name, size_mm in face._asdict().items() if size_mm is None]:
            needs = tuple(Need(f"/motor/{name}", unit="mm", note="For the choice of the adapter.") for name in missing)
            return _Match("unknown", f"The adapter needs the motor's {' and '.join(missing)}.", needs=needs)
        return self._with_depth(side, max(suited, key=lambda adapter: adapter.max_shaft_length_mm), face, length_mm)

    def _with_depth(self, side: InputSide, deepest: MotorAdapter, face: Face, length_mm: float | None) -> _Match:
        """A shaft whose length is not known is taken to be as long as the usual one for its size."""
        depth_mm = deepest.max_shaft_length_mm
        takes = f"the adapter takes at most {depth_mm:g} mm"
        if length_mm is not None and length_mm > depth_mm + SHAFT_SLACK_MM:
            basis: Basis = "none" if side.lists_every_adapter else "unknown"
            return _Match(basis, f"The motor's shaft is {length_mm:g} mm long, and {takes}.")
        if length_mm is None and (usual_mm := self._usual_length_mm(face)) > depth_mm + SHAFT_SLACK_MM:
            note = (
                f"The length of the motor's shaft is not known. Others of its size have {usual_mm:g} mm, and {takes}."
            )
            return _Match("unknown", note, deepest, (Need("/motor/shaft_length_mm", max=depth_mm, unit="mm"),))
        note = f"Inferred from the motor's dimensions ({face}). Its shaft may be up to {depth_mm:g} mm long."
        return _Match("inferred", note, deepest)

    def _usual_length_mm(self, face: Face) -> float:
        """The longest shaft among the catalog's motors with this flange, and with this shaft if any has it."""
        for like in (face, face._replace(shaft_mm=None), Face(shaft_mm=face.shaft_mm)):
            if lengths_mm := [
                mm for other, mm in self._lengths_mm if None not in other and not like.contradicts(other)
            ]:
                return max(lengths_mm)
        return 0.0


def _may_take(adapter: MotorAdapter, face: Face) -> bool:
    """A dimension of the motor that is not known rules nothing out."""
    ranges_mm = (
        (face.pilot_mm, adapter.pilot_mm, adapter.pilot_mm),
        (face.bolt_circle_mm, adapter.min_bolt_circle_mm, adapter.max_bolt_circle_mm),
        (face.shaft_mm, adapter.min_shaft_mm or 0.0, adapter.max_shaft_mm),
    )
    return all(size is None or least - SAME_MM <= size <= most + SAME_MM for size, least, most in ranges_mm)


def mounting_with(
    part: RatedGearhead, adapter: MotorAdapter, bore_mm: float | None, bolt_circle_mm: float | None = None
) -> GearheadInput:
    """The gearhead with this adapter and this bore."""
    inertia_kgm2 = part.inertia_kgm2
    for each in part.inertia_by_bore:
        if bore_mm is not None and each.min_bore_mm - SAME_MM <= bore_mm <= each.max_bore_mm + SAME_MM:
            inertia_kgm2 = each.inertia_kgm2
    return GearheadInput(
        flange_code=adapter.code,
        outputs=part.outputs,
        shaft_mm=bore_mm,
        bolt_circle_mm=bolt_circle_mm,
        pilot_mm=adapter.pilot_mm,
        motor_bolt=None,
        length_mm=None,
        mass_kg=part.mass_kg,
        inertia_kgm2=inertia_kgm2,
        max_shaft_length_mm=adapter.max_shaft_length_mm,
    )
