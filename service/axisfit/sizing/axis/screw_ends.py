"""Matches `screw_ends`, of a request or of a company's own table, to the catalog's screws."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import msgspec

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.names import fold
from axisfit.errors import InputError, nearest, quoted
from axisfit.sizing.axis.request import ScrewEnd

Screw = tuple[str, float]
"""A frame and a lead."""


SCREW_ENDS = "/screw_ends"


def own_end(row: Mapping[str, Any]) -> dict[str, Any]:
    """A row of the own table, as a request would give it."""
    return {name: row[name] for name in ScrewEnd.__struct_fields__ if row[name] is not None}


class Screws:
    """Each frame's screws: their diameters by their leads. `own` has the ends that the own table's `rows` give."""

    def __init__(self, parts: Iterable[Actuator], rows: Iterable[Mapping[str, Any]] = ()) -> None:
        self._diameters: defaultdict[str, dict[float, float | None]] = defaultdict(dict)
        for part in parts:
            self._diameters[part.frame][part.lead_mm] = part.screw_diameter_mm
        self._frames = {fold(frame): frame for frame in self._diameters}
        own = self.ends([msgspec.convert(own_end(row), ScrewEnd) for row in rows])
        self.own = {screw: (end, SCREW_ENDS) for screw, (end, _) in own.items()}

    def ends(self, given: Sequence[ScrewEnd]) -> dict[Screw, tuple[ScrewEnd, str]]:
        """For each screw, its end and the pointer to it."""
        ends: dict[Screw, tuple[ScrewEnd, str]] = {}
        for place, end in enumerate(given):
            pointer, frame = f"{SCREW_ENDS}/{place}", self._frames.get(fold(end.frame))
            if frame is None:
                detail = f"No actuator frame is called {quoted(end.frame)}."
                raise InputError(f"{pointer}/frame", detail, nearest(end.frame, self._diameters))
            diameters = self._diameters[frame]
            if end.lead_mm is not None and end.lead_mm not in diameters:
                leads = ", ".join(f"{lead:g}" for lead in sorted(diameters))
                raise InputError(f"{pointer}/lead_mm", f"The leads of {frame} are {leads} mm.")
            for lead_mm in diameters if end.lead_mm is None else (end.lead_mm,):
                if ends.setdefault((frame, lead_mm), (end, pointer))[0] is not end:
                    raise InputError(f"{pointer}/frame", f"{frame} with a {lead_mm:g} mm lead is given twice.")
                for field, size_mm in (("shaft_mm", end.shaft_mm), ("root_diameter_mm", end.root_diameter_mm)):
                    if (outer_mm := diameters[lead_mm]) is not None and (size_mm or 0.0) > outer_mm:
                        detail = f"With a {lead_mm:g} mm lead, the screw of {frame} is only {outer_mm:g} mm across."
                        raise InputError(f"{pointer}/{field}", f"{detail} `lead_mm` picks one of a frame's screws.")
        return ends
