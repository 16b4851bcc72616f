"""Matches `screw_ends`, from a request or from a company's own table, to the screws of the catalog's actuators."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import msgspec

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.names import fold
from axisfit.errors import InputError, nearest, quoted
from axisfit.sizing.axis.request import ScrewEnd

SCREW_ENDS = "/screw_ends"


class ActuatorScrew(NamedTuple):
    """What names an actuator's screw. Two series may use the same name for a frame."""

    series: str
    frame: str
    lead_mm: float


class GivenEnd(NamedTuple):
    """A screw's end, and where the request gives it."""

    end: ScrewEnd
    pointer: str


def screw_of(part: Actuator) -> ActuatorScrew:
    return ActuatorScrew(part.series, part.frame, part.lead_mm)


def own_end(row: Mapping[str, Any]) -> dict[str, Any]:
    """A row of the own table, as a request would give it. The table of an older catalog file has fewer columns."""
    return {name: row[name] for name in ScrewEnd.__struct_fields__ if row.get(name) is not None}


class Screws:
    """The screws of all actuators, with their outer diameters. `own` has the ends that the own table's `rows` give."""

    def __init__(self, parts: Iterable[Actuator], rows: Iterable[Mapping[str, Any]] = ()) -> None:
        self._diameters_mm = {screw_of(part): part.screw_diameter_mm for part in parts}
        self._by_frame: defaultdict[str, dict[str, list[ActuatorScrew]]] = defaultdict(dict)
        for screw in self._diameters_mm:
            self._by_frame[fold(screw.frame)].setdefault(screw.series, []).append(screw)
        own = self.ends([msgspec.convert(own_end(row), ScrewEnd) for row in rows])
        self.own = {screw: GivenEnd(given.end, SCREW_ENDS) for screw, given in own.items()}

    def ends(self, given: Sequence[ScrewEnd]) -> dict[ActuatorScrew, GivenEnd]:
        """The end of each screw for which one is given."""
        ends: dict[ActuatorScrew, GivenEnd] = {}
        for place, end in enumerate(given):
            pointer = f"{SCREW_ENDS}/{place}"
            for screw in self._screws_meant(end, pointer):
                if screw in ends:
                    detail = f"{screw.frame} with a {screw.lead_mm:g} mm lead is given twice."
                    raise InputError(f"{pointer}/frame", detail)
                ends[screw] = GivenEnd(end, pointer)
        return ends

    def _screws_meant(self, end: ScrewEnd, pointer: str) -> list[ActuatorScrew]:
        """An end that names no series is for every frame of its name whose screw could have such an end."""
        frames = self._by_frame.get(fold(end.frame))
        if frames is None:
            names = dict.fromkeys(screw.frame for screw in self._diameters_mm)
            detail = f"No actuator frame is called {quoted(end.frame)}."
            raise InputError(f"{pointer}/frame", detail, nearest(end.frame, names))
        meant: list[ActuatorScrew] = []
        faults: list[InputError] = []
        for series, screws in frames.items():
            if end.series is None or fold(end.series) == fold(series):
                try:
                    meant += self._screws_with_end(screws, end, pointer)
                except InputError as fault:
                    faults.append(fault)
        if meant:
            return meant
        if faults:
            raise faults[0]
        detail = f"No series called {quoted(end.series or '')} has the frame {quoted(end.frame)}."
        raise InputError(f"{pointer}/series", detail, list(frames))

    def _screws_with_end(self, screws: list[ActuatorScrew], end: ScrewEnd, pointer: str) -> list[ActuatorScrew]:
        """Of one frame's screws, those with the end's lead. The end is refused if it is wider than one of them."""
        meant = [screw for screw in screws if end.lead_mm in (None, screw.lead_mm)]
        if not meant:
            leads = ", ".join(f"{screw.lead_mm:g}" for screw in sorted(screws))
            raise InputError(f"{pointer}/lead_mm", f"The leads of {screws[0].frame} are {leads} mm.")
        for screw in meant:
            outer_mm = self._diameters_mm[screw]
            for field, size_mm in (("shaft_mm", end.shaft_mm), ("root_diameter_mm", end.root_diameter_mm)):
                if outer_mm is not None and (size_mm or 0.0) > outer_mm:
                    detail = (
                        f"With a {screw.lead_mm:g} mm lead, the screw of {screw.frame} is only {outer_mm:g} mm across. "
                        "`lead_mm` picks one of a frame's screws."
                    )
                    raise InputError(f"{pointer}/{field}", detail)
        return meant
