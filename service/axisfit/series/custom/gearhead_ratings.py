"""Any maker's gearhead: its ratings as a request gives them, and the record that they make."""

from collections.abc import Iterator
from math import inf
from typing import Annotated, Any, Literal

from msgspec import Meta
from msgspec.structs import asdict

from axisfit.catalog.gearheads import Gearhead, Output
from axisfit.catalog.parts import Lubrication
from axisfit.errors import InputError
from axisfit.findings.check import Need
from axisfit.quantities import (
    Distance,
    Efficiency,
    ForceRating,
    Input,
    Life,
    Name,
    RotorInertia,
    Speed,
    Temperature,
    TorqueRating,
)

AT = "/gearhead"

USUAL_EXPONENT = 3.0

_RISING = (
    ("rated_torque_nm", "max_mean_torque_nm", "peak_torque_nm", "emergency_torque_nm"),
    ("max_mean_input_speed_rpm", "max_input_speed_rpm"),
    ("rated_input_speed_rpm", "max_input_speed_rpm"),
    ("min_ambient_c", "max_ambient_c"),
)
"""In each row, no rating is above one that follows it."""


class GearheadRatings(Input, frozen=True, kw_only=True):
    """A gearhead of any maker, by its ratings. A check whose rating is left out is unknown."""

    model: Annotated[Name | None, Meta(description="What the result calls it. Default custom.")] = None
    ratio: Annotated[float, Meta(ge=1, le=1e5, description="The reduction ratio.")]
    rated_torque_nm: Annotated[TorqueRating | None, Meta(description="Rated torque at the output, in N·m.")] = None
    max_mean_torque_nm: Annotated[
        TorqueRating | None, Meta(description="Allowed mean torque, in N·m. Default: the rated torque.")
    ] = None
    peak_torque_nm: Annotated[
        TorqueRating | None, Meta(description="Allowed torque in starts and stops, at the output, in N·m.")
    ] = None
    max_cycles_per_hour: Annotated[
        Annotated[float, Meta(ge=1, le=1e12)] | None,
        Meta(description="The most cycles an hour for which the peak rating holds. Left out, over 1000 are unknown."),
    ] = None
    emergency_torque_nm: Annotated[
        TorqueRating | None, Meta(description="Allowed torque in an emergency stop, in N·m.")
    ] = None
    max_input_speed_rpm: Annotated[Speed | None, Meta(description="Top speed at the input, in r/min.")] = None
    max_mean_input_speed_rpm: Annotated[
        Speed | None, Meta(description="Allowed mean, or continuous, speed at the input, in r/min.")
    ] = None
    life_exponent: Annotated[
        Annotated[float, Meta(ge=1, le=12)] | None,
        Meta(description="Of the torque, in the mean and the life: 3.333 for most cycloidal gears. Default 3."),
    ] = None
    rated_life_h: Annotated[Life | None, Meta(description="The life at the rated torque and speed, in h.")] = None
    rated_input_speed_rpm: Annotated[
        Speed | None, Meta(description="The input speed for which that life holds, in r/min.")
    ] = None
    efficiency: Annotated[Efficiency | None, Meta(description="At the rated torque. A motor's pass needs it.")] = None
    inertia_kgm2: Annotated[
        RotorInertia | None, Meta(description="At the input, in kg·m². A motor's pass needs it.")
    ] = None
    no_load_torque_nm: Annotated[
        Annotated[float, Meta(ge=0, le=1e5)] | None,
        Meta(description="At the input, in N·m. Left out, a pass must hold with the whole loss at the rated torque."),
    ] = None
    backlash_arcmin: Annotated[
        Annotated[float, Meta(ge=0, le=600)] | None, Meta(description="Backlash or lost motion, in arcmin.")
    ] = None
    radial_load_n: Annotated[ForceRating | None, Meta(description="Allowed radial force, at mid-shaft, in N.")] = None
    axial_load_n: Annotated[ForceRating | None, Meta(description="Allowed thrust, in N.")] = None
    moment_nm: Annotated[TorqueRating | None, Meta(description="Allowed tilting moment, in N·m.")] = None
    bearing_offset_mm: Annotated[
        Distance | None,
        Meta(description="From the output face back to the point about which that moment is rated, in mm. Default 0."),
    ] = None
    bearing_life_h: Annotated[
        Life | None, Meta(description="The output bearings' life under any one of those three loads, in h.")
    ] = None
    bearing_speed_rpm: Annotated[
        Speed | None, Meta(description="The output speed for which the bearings' life holds, in r/min.")
    ] = None
    output: Annotated[Output | None, Meta(description="The kind of output.")] = None
    min_ambient_c: Annotated[Temperature | None, Meta(description="Lowest ambient temperature, in °C.")] = None
    max_ambient_c: Annotated[
        Annotated[float, Meta(ge=1, le=1000)] | None, Meta(description="Highest ambient temperature, in °C.")
    ] = None


class CustomGearhead(Gearhead, frozen=True, kw_only=True):
    """A gearhead of any maker, from a company's own list. Its figures are those of a request's `gearhead`.

    Nothing is known of its mounts, and `outputs` is empty unless the list names one.
    """

    series: Literal["custom"]
    maker: str | None = None
    mass_kg: float | None = None
    max_mean_torque_nm: float | None
    max_cycles_per_hour: float | None
    max_mean_input_speed_rpm: float | None
    life_exponent: float | None
    rated_life_h: float | None
    inertia_kgm2: float | None
    radial_load_n: float | None
    axial_load_n: float | None
    moment_nm: float | None
    bearing_offset_mm: float | None
    bearing_life_h: float | None
    bearing_speed_rpm: float | None

    def may_pass(self) -> bool:
        """Whether it has the ratings that every load is checked against."""
        speeds_rpm = self.max_input_speed_rpm, self.max_mean_input_speed_rpm
        return None not in (self.max_mean_torque_nm or self.rated_torque_nm, self.peak_torque_nm, *speeds_rpm)

    def need(self, field: str, least: float | None, unit: str) -> Need:
        """The need for a rating of at least this, within what the other ratings allow."""
        lows, highs = [least or 0.0], [inf]
        for low, high in _pairs():
            if high == field:
                lows.append(getattr(self, low) or 0.0)
            elif low == field:
                highs.append(getattr(self, high) or inf)
        return Need(f"{AT}/{field}", max(lows) or None, None if min(highs) == inf else min(highs), unit=unit)


def _pairs() -> Iterator[tuple[str, str]]:
    return ((low, high) for row in _RISING for place, low in enumerate(row) for high in row[place + 1 :])


def gearhead_from(given: GearheadRatings, **more: Any) -> CustomGearhead:
    """Ratings that contradict each other are refused. `more` is what a list says beside them."""
    for low, high in _pairs():
        least, most = getattr(given, low), getattr(given, high)
        if least is not None and most is not None and least > most:
            raise InputError(f"{AT}/{low}", f"{least:g} is above `{high}`, {most:g}.")
    if given.min_ambient_c is not None and -1e-3 < given.min_ambient_c < 0:
        raise InputError(f"{AT}/min_ambient_c", "Give 0, or a figure of at least 0.001 °C below it.")
    figures = asdict(given) | {"model": given.model or "custom", "frame": None, "sources": ()} | more
    del figures["output"]
    return CustomGearhead(
        **figures,
        series="custom",
        outputs=(given.output,) if given.output else (),
        min_backlash_arcmin=given.backlash_arcmin,
        motor_power_w=None,
        emergency_count=None,
        backdriving_torque_nm=None,
        torsional_stiffness_nm_arcmin=None,
        tilt_stiffness_nm_arcmin=None,
        rotation=None,
        lubrication=Lubrication(lubricant=None),
        bolt_patterns=(),
        dimensions_mm={},
        inputs=(),
    )
