"""A candidate, as the templates need it."""

from dataclasses import dataclass
from functools import cached_property

from axisfit.report.listing import Fields, Listing, listing, without
from axisfit.report.plots import PLOTTED, Plot, motor_plot, part_plots
from axisfit.sizing.results import Candidate
from axisfit.stopping import checkpoint

COMPARED = {
    "motor_power_w": "Motor (W)",
    "ratio": "Ratio",
    "mass_kg": "Mass (kg)",
    "life_h": "Life (h)",
    "gear_life_h": "Gear life (h)",
    "bearing_life_h": "Bearing life (h)",
    "guide_life_h": "Guide life (h)",
    "natural_frequency_hz": "Resonance (Hz)",
}
"""The values that set one choice beside another, and their headings in the ranking."""

_SHOWN_APART = ("bill_of_materials", "motor", "coupling", "motor_sources")
_PLACED = (*Candidate.__struct_fields__, *PLOTTED, *_SHOWN_APART)


@dataclass(frozen=True, eq=False)
class Part:
    """One that is not `worked` has no plots and no working."""

    place: int
    fields: Fields
    request: Fields
    worked: bool

    @property
    def name(self) -> str:
        """With the motor and the coupling of a drive train. A direct train's model is its motor."""
        names = (self.fields.get(role) for role in ("model", "motor", "coupling"))
        if self.fields["series"] == "direct":
            return " + ".join(filter(None, list(names)[1:])) + ", direct"
        return " + ".join(filter(None, names))

    @property
    def limiting(self) -> Fields | None:
        return next((check for check in self.fields["checks"] if check["id"] == self.fields["limiting_check"]), None)

    @property
    def secondary(self) -> bool:
        """Whether one of the motor's figures is from a third party's copy."""
        return any(source["grade"] == "secondary" for source in self.fields.get("motor_sources") or ())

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
        return listing({**self.fields["values"], **without(self.fields, _PLACED)})

    @cached_property
    def motor_plot(self) -> Plot | None:
        return motor_plot(self.fields) if self.worked and self.fields.get("motor_chart") else None

    @property
    def plots(self) -> list[Plot]:
        return list(part_plots(self.fields, self.request)) if self.worked else []

    @property
    def working(self) -> list[Fields]:
        return self.fields.get("working", []) if self.worked else []


def compared(parts: list[Part]) -> dict[str, str]:
    """The ranking's columns of values. `life_h` is the shortest of a part's lives, and stands for them."""
    names = [name for name in COMPARED if any(part.fields["values"].get(name) is not None for part in parts)]
    return {name: COMPARED[name] for name in names if not (name.endswith("_life_h") and "life_h" in names)}
