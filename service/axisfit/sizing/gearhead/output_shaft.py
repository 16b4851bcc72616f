"""Whether a pinion, drum or pulley can sit on a gearhead's output shaft."""

from math import pi
from typing import Any

from msgspec.structs import replace

from axisfit.catalog.gearheads import Gearhead
from axisfit.findings.check import Check, Need
from axisfit.mechanics.machine import Wheel
from axisfit.methods.gearhead import GearheadMethod
from axisfit.train.wheel_fit import LEAST_HUB, wheel_fit

LEAST_SHEAR_PA = 25e6
"""The least shear stress that an output shaft is taken to have at its frame's top peak torque.

It is our estimate. Every shaft whose diameter the catalog knows is stressed more, and so is thinner than this gives.
"""


def thickest_shaft_mm(frame_peak_nm: float) -> float:
    """d = (16·T / (π·τ))^(1/3): the most that a shaft's diameter is taken to be, where it is not known.

    >>> round(thickest_shaft_mm(185))
    34
    """
    return float(1000 * (16 * frame_peak_nm / (pi * LEAST_SHEAR_PA)) ** (1 / 3))


def check_wheel(wheel: Wheel, part: Gearhead, method: GearheadMethod[Any], frame_peak_nm: float | None) -> list[Check]:
    """The check of a wheel on a shaft. One that has bearings of its own gets a check only if it is too small."""
    if (shaft_mm := method.output_shaft_mm(part)) is not None:
        check = wheel_fit(wheel, shaft_mm)
        return [check] if wheel.on_drive or check.status != "pass" else []
    if not wheel.on_drive:
        return []
    most_mm = thickest_shaft_mm(frame_peak_nm) if frame_peak_nm else None
    check = wheel_fit(wheel, most_mm or wheel.diameter_mm)
    note = "The output shaft's diameter is not known."
    if most_mm is not None:
        note += f" For this torque it is taken to be at most {most_mm:.3g} mm."
    if check.status == "pass":
        return [replace(check, note=note)]
    need = Need(wheel.pointer, note=f"{note} Ask the maker, or choose a larger {wheel.name}.")
    if method.ratings_at is not None:
        need = Need(f"{method.ratings_at}/output_shaft_mm", max=wheel.diameter_mm / LEAST_HUB, unit="mm")
    return [replace(check, status="unknown", demand=most_mm, note=note, needs=(need,))]
