"""Any maker's gearhead: its ratings as a request gives them, and the record that they make."""

from typing import Annotated, Any, Literal

from msgspec import Meta
from msgspec.structs import asdict

from axisfit.catalog.gearheads import Output
from axisfit.catalog.parts import Lubrication
from axisfit.catalog.rated_gearheads import InputSide, RatedGearhead
from axisfit.errors import InputError
from axisfit.methods.rated_gearhead import rated_method
from axisfit.methods.ratings import RatingRules, rising_pairs
from axisfit.quantities import (
    Distance,
    Duration,
    Efficiency,
    ForceRating,
    Input,
    Length,
    Life,
    Name,
    RotorInertia,
    Speed,
    Temperature,
    TorqueRating,
)

AT = "/gearhead"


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
        Speed | None,
        Meta(description="The output speed for which those loads and that life hold, in r/min. Usually 100."),
    ] = None
    output: Annotated[Output | None, Meta(description="The kind of output.")] = None
    min_ambient_c: Annotated[Temperature | None, Meta(description="Lowest ambient temperature, in °C.")] = None
    max_ambient_c: Annotated[
        Annotated[float, Meta(ge=1, le=1000)] | None, Meta(description="Highest ambient temperature, in °C.")
    ] = None
    stiffness_nm_arcmin: Annotated[
        Annotated[float, Meta(ge=1e-4, le=1e7)] | None,
        Meta(description="Torsional stiffness at the output, in N·m/arcmin. Of several figures, give the lowest."),
    ] = None
    max_input_bore_mm: Annotated[
        Length | None, Meta(description="The thickest motor shaft that it takes, in mm. Left out, it is not checked.")
    ] = None
    output_shaft_mm: Annotated[
        Length | None, Meta(description="The output shaft's diameter, in mm, for a pinion, drum or pulley on it.")
    ] = None
    output_shaft_length_mm: Annotated[
        Length | None, Meta(description="The output shaft's length from its shoulder, in mm. It places mid-shaft.")
    ] = None
    max_axial_to_radial: Annotated[
        Annotated[float, Meta(ge=1e-3, le=1e3)] | None,
        Meta(description="The most that the mean thrust may be, over the mean radial force, if the maker limits it."),
    ] = None
    nominal_input_speed_rpm: Annotated[
        Speed | None,
        Meta(
            description="Where the maker lowers the rated torque above max_mean_input_speed_rpm, and allows more: the "
            "highest mean input speed, in r/min. Between the two, the check is unknown."
        ),
    ] = None
    max_speed_time_s: Annotated[
        Duration | None,
        Meta(description="How long the input may run above its nominal, or else its allowed mean, speed, in s."),
    ] = None
    rating_ambient_c: Annotated[
        Annotated[float, Meta(ge=1, le=1000)] | None,
        Meta(description="The ambient for which the speeds are rated, in °C. A warmer one is unknown."),
    ] = None
    emergency_count: Annotated[
        Annotated[int, Meta(ge=1, le=10**9)] | None,
        Meta(description="How many stops the emergency rating holds for. Left out, over 1000 are unknown."),
    ] = None
    emergency_flexings: Annotated[
        Annotated[float, Meta(ge=1, le=1e12)] | None,
        Meta(description="Of a strain-wave gear: how often it may flex under the emergency torque. Usually 10,000."),
    ] = None


class CustomGearhead(RatedGearhead, frozen=True, kw_only=True):
    """A gearhead of any maker, from a company's own list. Its figures are those of a request's `gearhead`.

    Of its motor's mount at most the bore is known, and `outputs` is empty unless the list names one.
    """

    series: Literal["custom"]


METHOD = rated_method(CustomGearhead, RatingRules("The gearhead's ratings", ratings_at=AT))


def gearhead_from(given: GearheadRatings, **more: Any) -> CustomGearhead:
    """Ratings that contradict each other are refused. `more` is what a list says beside them."""
    figures = asdict(given) | {"model": given.model or "custom", "frame": None, "sources": ()} | more
    for low, high in rising_pairs():
        least, most = figures.get(low), figures.get(high)
        if least is not None and most is not None and least > most:
            raise InputError(f"{AT}/{low}", f"{least:g} is above `{high}`, {most:g}.")
    if given.min_ambient_c is not None and -1e-3 < given.min_ambient_c < 0:
        raise InputError(f"{AT}/min_ambient_c", "Give 0, or a figure of at least 0.001 °C below it.")
    for name in ("output_shaft_mm", "output_shaft_length_mm"):
        if given.output == "flange" and figures[name] is not None:
            raise InputError(f"{AT}/{name}", "The output is a flange, which has no shaft.")
    for name in ("output", "stiffness_nm_arcmin", "max_input_bore_mm"):
        del figures[name]
    return CustomGearhead(
        **figures,
        series="custom",
        outputs=(given.output,) if given.output else (),
        min_backlash_arcmin=given.backlash_arcmin,
        torsional_stiffness_nm_arcmin=given.stiffness_nm_arcmin,
        input_side=None if given.max_input_bore_mm is None else InputSide(max_bore_mm=given.max_input_bore_mm),
        motor_power_w=None,
        backdriving_torque_nm=None,
        tilt_stiffness_nm_arcmin=None,
        rotation=None,
        lubrication=Lubrication(lubricant=None),
        bolt_patterns=(),
        dimensions_mm={},
        inputs=(),
    )
