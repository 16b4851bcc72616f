"""What a request must say of a ball screw before its shaft can be worked out."""

from axisfit.errors import InputError
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.mechanics.screws import CHOOSING_FIELDS

_ONLY_AXIS_SIZING = "Only axis sizing chooses a screw from the catalog."
_OR_CATALOG = "Only a screw that axis sizing takes from the catalog may leave it out."


def refuse_open_screw(load: BallScrew) -> None:
    """A screw that is given by its figures needs its lead, its efficiency, and a friction or a guide."""
    if load.lead_mm is None:
        raise InputError("/load/lead_mm", f"Give the screw's lead. {_ONLY_AXIS_SIZING}")
    for name in CHOOSING_FIELDS:
        if load.screw is not None and getattr(load.screw, name) is not None:
            raise InputError(
                f"/load/screw/{name}", f"{_ONLY_AXIS_SIZING} Leave this out, and give the screw's figures."
            )
    if load.friction is None and load.guide is None:
        raise InputError("/load/friction", f"Give the guide's friction, or a `guide`. {_OR_CATALOG}")
    if load.efficiency is None:
        raise InputError("/load/efficiency", f"Give the screw's efficiency. {_OR_CATALOG}")


def stroke_of(load: BallScrew, travel_mm: float) -> float:
    """The stated stroke, which must hold the travel of the moves, or else that travel."""
    if load.stroke_mm is not None and travel_mm > load.stroke_mm * (1 + 1e-6):
        raise InputError("/load/stroke_mm", f"The moves travel {travel_mm:g} mm, which is more than this.")
    return load.stroke_mm or travel_mm
