"""A candidate, as the templates need it."""

from dataclasses import dataclass
from functools import cached_property

from axisfit.report.listing import Fields, Listing, listing, without
from axisfit.report.plots import PLOTTED, Plot, motor_plot, part_plots
from axisfit.sizing.results import Candidate
from axisfit.stopping import checkpoint

COMPARED = ("motor_power_w", "ratio", "mass_kg", "life_h", "gear_life_h", "bearing_life_h", "natural_frequency_hz")
"""The values that set one choice beside another."""

_PLACED = (*Candidate.__struct_fields__, *PLOTTED, "cautions", "needs", "bill_of_materials", "motor", "coupling")


@dataclass(frozen=True)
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
            return " + ".join(filter(None, list(names)[1:])) + ", direct drive"
        return " + ".join(filter(None, names))

    @property
    def limiting(self) -> Fields | None:
        return next((check for check in self.fields["checks"] if check["id"] == self.fields["limiting_check"]), None)

    def checks_that(self, status: str) -> list[Fields]:
        return [check for check in self.fields["checks"] if check["status"] == status]

    @cached_property
    def figures(self) -> Listing:
        checkpoint()
        return listing({**self.fields["values"], **without(self.fields, _PLACED)})

    @cached_property
    def motor_plot(self) -> Plot | None:
        return motor_plot(self.fields["motor_chart"]) if self.worked and self.fields.get("motor_chart") else None

    @property
    def plots(self) -> list[Plot]:
        return list(part_plots(self.fields, self.request)) if self.worked else []

    @property
    def working(self) -> list[Fields]:
        return self.fields.get("working", []) if self.worked else []


def compared(parts: list[Part]) -> list[str]:
    """The ranking's columns of values. An actuator's `life_h` is the shortest of its lives, and stands for them."""
    names = [name for name in COMPARED if any(part.fields["values"].get(name) is not None for part in parts)]
    return [name for name in names if not (name.endswith("_life_h") and "life_h" in names)]
