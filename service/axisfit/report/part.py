"""A candidate, as the templates need it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from axisfit.report.headroom import Room, headroom_in_words
from axisfit.report.listing import Fields, Listing, listing, without
from axisfit.report.open_points import backlash_in_words
from axisfit.report.plots import PLOTTED, Plot, motor_plot, part_plots
from axisfit.report.units import Units
from axisfit.sizing.results import Candidate
from axisfit.stopping import checkpoint


class Compared(NamedTuple):
    heading: str
    unit: str = ""


COMPARED = {
    "motor_power_w": Compared("Motor", "W"),
    "ratio": Compared("Ratio"),
    "lead_mm": Compared("Lead", "mm"),
    "mass_kg": Compared("Mass", "kg"),
    "life_h": Compared("Life", "h"),
    "gear_life_h": Compared("Gear life", "h"),
    "bearing_life_h": Compared("Bearing life", "h"),
    "guide_life_h": Compared("Guide life", "h"),
    "natural_frequency_hz": Compared("Resonance", "Hz"),
}
"""The values that set one choice beside another, and their headings in the ranking."""

_SHOWN_APART = ("bill_of_materials", "motor", "coupling", "motor_sources", "parts", "headroom")
_PLACED = (*Candidate.__struct_fields__, *PLOTTED, *_SHOWN_APART)


@dataclass(frozen=True, eq=False)
class Part:
    """One that is not `worked` has no plots and no working."""

    place: int
    fields: Fields
    request: Fields
    worked: bool
    units: Units

    @property
    def name(self) -> str:
        """With the catalog screw, the motor and the coupling of a drive train. A direct train's model is its motor."""
        items = self.fields.get("bill_of_materials", ())
        screw = next((item["model"] for item in items if item["role"] == "screw" and item["maker"]), None)
        is_direct = self.fields["series"] == "direct"
        main = None if is_direct else self.fields["model"]
        name = " + ".join(filter(None, (screw, main, self.fields.get("motor"), self.fields.get("coupling"))))
        return f"{name}, direct" if is_direct and not screw else name

    @property
    def limiting(self) -> Fields | None:
        return next((check for check in self.fields["checks"] if check["id"] == self.fields["limiting_check"]), None)

    @property
    def secondary(self) -> bool:
        """Whether one of the motor's figures is from a third party's copy."""
        return any(source["grade"] == "secondary" for source in self.fields.get("motor_sources") or ())

    @property
    def headroom(self) -> list[Room]:
        return headroom_in_words(self.fields, self.units)

    @property
    def backlash(self) -> str | None:
        return backlash_in_words(self.fields["values"], self.request, self.units)

    def lacks(self, id: str) -> bool:
        return id in (self.fields.get("not_checked") or ())

    def has_checked(self, id: str) -> bool:
        return not self.lacks(id) and any(check["id"] == id for check in self.fields["checks"])

    def checks_that(self, status: str) -> list[Fields]:
        return [check for check in self.fields["checks"] if check["status"] == status]

    @property
    def figures(self) -> Listing:
        checkpoint()  # The thread may pause here, so not inside `cached_property`, which holds a lock.
        return self._figures

    @cached_property
    def _figures(self) -> Listing:
        return listing({**self.fields["values"], **without(self.fields, _PLACED)}, self.units)

    @cached_property
    def motor_plot(self) -> Plot | None:
        return motor_plot(self.fields, self.units) if self.worked and self.fields.get("motor_chart") else None

    @property
    def plots(self) -> list[Plot]:
        return list(part_plots(self.fields, self.request, self.units)) if self.worked else []

    @property
    def working(self) -> list[Fields]:
        return self.fields.get("working", []) if self.worked else []


def compared(parts: list[Part]) -> dict[str, Compared]:
    """The ranking's columns of values. `life_h` is the shortest of a part's lives, and stands for them."""
    names = [name for name in COMPARED if any(part.fields["values"].get(name) is not None for part in parts)]
    return {name: COMPARED[name] for name in names if not (name.endswith("_life_h") and "life_h" in names)}
