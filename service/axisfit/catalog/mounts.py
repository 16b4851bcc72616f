"""A motor's mounting face, as the fit rules see it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec import Struct

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor

Basis = Literal["listed", "inferred", "unknown", "none"]
"""`listed`: in the vendor's table. `inferred`: from the flange code or the dimensions. `unknown`: it may
fit, but the catalog cannot tell. `none`: it does not fit."""

SAME_MM = 0.005


class Face(NamedTuple):
    """The dimensions on which a motor and its mount must agree. Any of them may be unknown."""

    bolt_circle_mm: float | None = None
    pilot_mm: float | None = None
    shaft_mm: float | None = None

    def contradicts(self, other: "Face") -> bool:
        return any(a is not None and b is not None and abs(a - b) > SAME_MM for a, b in zip(self, other, strict=True))

    def filled_from(self, other: "Face") -> "Face":
        return Face(*(b if a is None else a for a, b in zip(self, other, strict=True)))

    def __str__(self) -> str:
        names = ("bolt circle", "pilot", "shaft")
        return ", ".join(f"{name} {mm:g} mm" for name, mm in zip(names, self, strict=True) if mm is not None)


class Mount(Struct, frozen=True):
    """What is known of a motor's flange and shaft.

    `model` is empty unless the vendors' listings for it still hold. `known_code` says that some gearhead
    offers `flange_code`, and `contradictory` that the motor's dimensions are not that code's. `bolts`
    are the bolt sizes that the catalogs give for the code, and `possible_bolts` those that they give for
    any flange with these dimensions.
    """

    model: str
    flange_code: str | None
    known_code: bool
    contradictory: bool
    face: Face
    bolts: frozenset[str]
    possible_bolts: frozenset[str]


class Mounts:
    """Works out a motor's mount from its record, the caller's figures and the flange codes' dimensions."""

    def __init__(self, motors: Mapping[str, Motor], gearheads: Iterable[Gearhead]) -> None:
        self._motors = motors
        faces: defaultdict[str, set[tuple[float | None, ...]]] = defaultdict(set)
        bolts: defaultdict[str, set[str]] = defaultdict(set)
        for part in gearheads:
            for each in part.inputs:
                if each.flange_code is not None:
                    faces[each.flange_code].add((each.bolt_circle_mm, each.pilot_mm, each.shaft_mm))
                    if each.motor_bolt is not None:
                        bolts[each.flange_code].add(each.motor_bolt)
        self._faces = {code: Face(*map(_agreed, zip(*found, strict=True))) for code, found in faces.items()}
        self.bolts = {code: frozenset(sizes) for code, sizes in bolts.items()}
        self._mount = lru_cache(maxsize=len(motors) + 1024)(self._work_out)

    def of(self, motor: Motor) -> Mount:
        return self._mount(motor.model, motor.flange_code, motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm)

    def _work_out(self, model: str, code: str | None, *dimensions_mm: float | None) -> Mount:
        face = Face(*dimensions_mm)
        coded = self._faces.get(code or "", Face())
        record = self._motors.get(model)
        if record is None:
            model = ""
        else:
            recorded = Face(record.bolt_circle_mm, record.pilot_mm, record.shaft_mm)
            if code != record.flange_code and (record.flange_code is not None or coded.contradicts(recorded)):
                # Another flange: the dimensions that came from the record were the old one's.
                model = ""
                face = Face(*(None if mm == old else mm for mm, old in zip(face, recorded, strict=True)))
            elif face.contradicts(recorded) or face.contradicts(coded):
                model = ""
        bolts = self.bolts.get(code or "", frozenset())
        filled = face.filled_from(coded)
        alike = (sizes for other, sizes in self.bolts.items() if not filled.contradicts(self._faces[other]))
        possible = frozenset(size for sizes in alike for size in sizes)
        return Mount(model, code, code in self._faces, face.contradicts(coded), filled, bolts, possible)


def _agreed(values: Iterable[float | None]) -> float | None:
    known = set(values) - {None}
    return known.pop() if len(known) == 1 else None
