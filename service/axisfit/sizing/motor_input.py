"""The `motor` of a request, which is the same object in every calculation."""

from itertools import pairwise
from math import inf
from typing import Annotated, Any, Literal

from msgspec import Meta
from msgspec.structs import asdict, replace

from axisfit.catalog.amplifiers import Pairing, supply_class
from axisfit.catalog.motors import USUAL_INERTIA_RATIO, Motor, name_key
from axisfit.catalog.names import fold
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, quoted
from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import FULL, Need
from axisfit.findings.working import Point
from axisfit.mechanics.curves import lowest_torque_nm, top_torque_nm
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.quantities import ForceRating, Input, Length, Name, Power, RotorInertia, Speed, TorqueRating
from axisfit.train.drive_motor import LEAST_RATED_SHARE, PEAK, PEAK_MULTIPLES, RATED, ROTOR, DriveMotor

MaxInertiaRatio = Annotated[
    Annotated[float, Meta(ge=0.1, le=1e6)] | None,
    Meta(description="The most inertia to drive, as a multiple of the rotor's. Default: its maker's figure, or 10."),
]

_MOST_MAKERS = 20
_BY_FIGURES = (
    "Any motor can be given by its figures in `motor`, with no `model`: rated_torque_nm, peak_torque_nm, "
    "rated_speed_rpm, max_speed_rpm, rotor_inertia_kgm2, shaft_mm, bolt_circle_mm and pilot_mm."
)
MAX_RANGED_SEGMENTS = 20_000
"""Past this many segments × candidates, a need has no range, whose search would take too long."""

POWER_MARGIN = 1.25
"""Rated torque × rated speed may be this much above the rated power."""

USUAL_RATED_SPEED_RPM = 3000.0

_UNNAMED = DriveMotor(model="", series="")


class CurvePoint(Input, frozen=True, kw_only=True):
    """A point of a torque-speed curve."""

    speed_rpm: Annotated[float, Meta(ge=0, le=1e5, description="Speed, in r/min.")]
    torque_nm: Annotated[float, Meta(ge=0, le=1e6, description="Torque at that speed, in N·m.")]


Curve = Annotated[list[CurvePoint], Meta(min_length=2, max_length=100)]


class MotorInput(Input, frozen=True, kw_only=True):
    """A motor: a model from the catalog, or its figures, or both. The figures win."""

    model: Annotated[Name | None, Meta(description="A motor of the catalog, with or without its options.")] = None
    name: Annotated[
        Name | None, Meta(description="What to call a motor that is given by its figures, in the answer and the bill.")
    ] = None
    rated_power_w: Annotated[Power | None, Meta(description="Rated output, in W.")] = None
    rated_speed_rpm: Annotated[Speed | None, Meta(description="Rated speed, in r/min.")] = None
    max_speed_rpm: Annotated[Speed | None, Meta(description="Top speed, in r/min.")] = None
    rated_torque_nm: Annotated[TorqueRating | None, Meta(description="Continuous torque, in N·m.")] = None
    peak_torque_nm: Annotated[TorqueRating | None, Meta(description="Peak torque, in N·m.")] = None
    rotor_inertia_kgm2: Annotated[
        RotorInertia | None, Meta(description="Inertia of the rotor, with its brake if it has one, in kg·m².")
    ] = None
    shaft_mm: Annotated[Length | None, Meta(description="Shaft diameter, in mm.")] = None
    flange_code: Annotated[Name | None, Meta(description="Sumitomo's motor flange code, such as 2R.")] = None
    bolt_circle_mm: Annotated[Length | None, Meta(description="The flange's bolt circle, in mm.")] = None
    shaft_length_mm: Annotated[Length | None, Meta(description="Shaft length from the flange, in mm.")] = None
    pilot_mm: Annotated[Length | None, Meta(description="The flange's pilot diameter, in mm.")] = None
    kind: Annotated[
        Literal["servo", "stepper"] | None, Meta(description="A stepper's torque passes only against a `peak_curve`.")
    ] = None
    peak_curve: Annotated[
        Curve | None,
        Meta(description="The most torque at each speed, slowest first. The whole cycle must lie within it."),
    ] = None
    rated_curve: Annotated[
        Curve | None, Meta(description="The continuous torque at each speed, for the RMS torque and the heat.")
    ] = None
    brake_torque_nm: Annotated[TorqueRating | None, Meta(description="What its brake holds, in N·m.")] = None
    radial_load_n: Annotated[ForceRating | None, Meta(description="The radial force that its shaft takes, in N.")] = (
        None
    )
    axial_load_n: Annotated[ForceRating | None, Meta(description="The thrust that its shaft takes, in N.")] = None
    supply_v: Annotated[
        Annotated[float, Meta(ge=1, le=1e4)] | None, Meta(description="The supply at which its ratings hold, in V.")
    ] = None
    min_ambient_c: Annotated[
        Annotated[float, Meta(ge=-273, le=20)] | None,
        Meta(description="The coldest ambient that it may run in, in °C."),
    ] = None
    max_ambient_c: Annotated[
        Annotated[float, Meta(ge=20, le=500)] | None,
        Meta(description="The hottest ambient in which it gives the rated torque of this request, in °C."),
    ] = None


_FIGURES = MotorInput.__struct_fields__[1:]


def find_motor(catalog: Catalog, name: str, pointer: str, error: type[InputError] = InputError) -> Motor:
    motor = catalog.motors.get(name) or catalog.motor_index.find(name)
    if motor is not None:
        return motor
    near = catalog.motor_index.near(name)
    detail = f"No motor is called {quoted(name)}."
    if not near:
        makers = sorted({each.maker for each in catalog.motors.values() if each.maker})[:_MOST_MAKERS]
        detail += f" The catalog does not cover its maker or its series: it has some series of {', '.join(makers)}."
    raise error(pointer, f"{detail} {_BY_FIGURES}", near)


def from_catalog(catalog: Catalog, motor: Motor) -> DriveMotor:
    least_nm = catalog.fits.least_peak_torque_nm(motor) if motor.peak_torque_nm is None else 0.0
    return DriveMotor(
        **asdict(motor),
        least_peak_nm=least_nm,
        has_brake=catalog.motor_index.options(motor.model).brake,
        amplifiers=catalog.motor_amplifiers.get(motor.model, ()),
        time_constant=catalog.time_constants.of(motor.maker, motor.rated_power_w),
    )


def resolve_motor(
    catalog: Catalog, given: MotorInput, assumptions: list[Assumption], supply_v: float | None = None
) -> DriveMotor:
    """The catalog's record, for this supply if it has two, with the caller's figures laid over it."""
    motor = _UNNAMED if given.model is None else _named(catalog, given.model, assumptions, supply_v)
    figures = {name: value for name in _FIGURES if (value := getattr(given, name)) is not None}
    if not figures:
        return completed(motor, assumptions)
    motor = completed(_laid_over(motor, given, figures), assumptions)
    if motor.peak_torque_nm is not None and motor.peak_torque_nm < (motor.rated_torque_nm or 0.0):
        note = "The peak torque is below the rated torque, so one of them is wrong. Each is used as it stands."
        assumptions.append(Assumption("/motor/peak_torque_nm", motor.peak_torque_nm, note))
    time_constant = catalog.time_constants.of(motor.maker, _size_w(motor))
    return replace(motor, doubt=_cannot_be_true(motor), time_constant=time_constant)


def _size_w(motor: DriveMotor) -> float:
    """Its rated power, or else that of a motor of its torque at the usual rated speed or its own, if that is higher."""
    speed_rpm = max(motor.rated_speed_rpm or motor.max_speed_rpm or 0.0, USUAL_RATED_SPEED_RPM)
    return motor.rated_power_w or (motor.rated_torque_nm or inf) * speed_rpm * RAD_S_PER_RPM


def _named(catalog: Catalog, name: str, assumptions: list[Assumption], supply_v: float | None) -> DriveMotor:
    record = rated = find_motor(catalog, name, "/motor/model")
    if supply_v is not None and record.on_other_supply and supply_class(record.supply_v or 0) != supply_class(supply_v):
        rated = catalog.motors[record.on_other_supply]
        assumptions.append(
            Assumption("/motor/model", rated.model, f"The same motor, as it is rated on {supply_v:g} V.")
        )
    motor = from_catalog(catalog, rated)
    if rated.note is not None:
        assumptions.append(Assumption("/motor", rated.model, rated.note))
    if name == record.model or fold(name) == fold(record.model):
        return motor
    if name_key(name) in map(name_key, (record.model, *record.aliases)):
        assumptions.append(Assumption("/motor/model", rated.model))
        return motor
    note = "Its option letters may add a brake, whose inertia counts, or an oil seal, which may lower the rated torque."
    assumptions.append(Assumption("/motor/model", rated.model, note))
    brake, seal = catalog.motor_index.options(fold(name))
    return replace(motor, full_name=_as_ordered(record, name), has_brake=brake, has_seal=seal)


def _as_ordered(record: Motor, name: str) -> str:
    """The name to order a motor by, with its option letters.

    Some model ids are our own, such as those that end in -400V. The maker's name then takes that id's place.
    """
    for spelt in (fold, name_key):
        if record.order_code and spelt(name).startswith(spelt(record.model)):
            return record.order_code + spelt(name).removeprefix(spelt(record.model))
    return fold(name)


def _laid_over(motor: DriveMotor, given: MotorInput, figures: dict[str, Any]) -> DriveMotor:
    own = frozenset(figures)
    if given.flange_code is not None:
        figures["flange_code"] = fold(given.flange_code)
    for name, rating in (("peak_curve", PEAK), ("rated_curve", RATED)):
        if name in figures:
            figures[name] = _curve(figures[name], f"/motor/{name}")
            figures.setdefault(rating, None)
            own |= {rating}
        elif rating in figures and getattr(motor, name):
            figures[name] = ()
    if given.brake_torque_nm is not None:
        figures["has_brake"] = True
    if not motor.model:
        return replace(motor, own=own, **figures)
    if motor.kind == "stepper":
        figures.pop("kind", None)
    if ROTOR in own:
        figures["brake_rotor_inertia_kgm2"] = None
    if motor.rated_power_w is not None and given.rated_power_w not in (None, motor.rated_power_w):
        figures = _OF_ANOTHER_POWER | figures
    elif any((figures.get(name) or 0.0) > (getattr(motor, name) or inf) * FULL for name in (RATED, PEAK)):
        # The standard amplifier is not known to give the current for more than the catalog's torque.
        figures["amplifiers"] = tuple(Pairing(each.amplifier, standard=False) for each in motor.amplifiers)
    kept = [replace(each, figures=tuple(n for n in each.figures if n not in figures)) for each in motor.figure_sources]
    secondary = tuple(name for name in motor.secondary if name not in figures)
    sources = tuple(each for each in kept if each.figures)
    return replace(motor, own=own, secondary=secondary, figure_sources=sources, **figures)


_OF_ANOTHER_POWER: dict[str, Any] = {
    **dict.fromkeys((RATED, PEAK, "brake_torque_nm", "max_inertia_ratio", "top_speed_inertia_ratio")),
    "peak_curve": (),
    "rated_curve": (),
    "least_peak_nm": 0.0,
    "amplifiers": (),
}
"""What a record cannot say of a motor with another rated power."""


def _curve(points: list[CurvePoint], pointer: str) -> tuple[Point, ...]:
    for place, (slower, faster) in enumerate(pairwise(points), 1):
        if faster.speed_rpm < slower.speed_rpm:
            raise InputError(f"{pointer}/{place}/speed_rpm", "A curve's points go from the slowest to the fastest.")
    if points[-1].speed_rpm < 1e-3 or max(point.torque_nm for point in points) < 1e-4:
        raise InputError(pointer, "A curve needs a speed and a torque above zero.")
    return tuple(Point(point.speed_rpm, point.torque_nm) for point in points)


def _cannot_be_true(motor: DriveMotor) -> Need | None:
    """Figures of the caller's that contradict each other on the unsafe side, as after a slip of units."""
    power_w, speed_rpm, rated_nm, peak_nm = (
        motor.rated_power_w,
        motor.rated_speed_rpm,
        motor.rated_torque_nm,
        motor.peak_torque_nm,
    )
    if rated_nm is None or motor.kind == "stepper":
        return None
    if motor.rated_curve and "rated_curve" in motor.own:
        on_curve_nm = lowest_torque_nm(motor.rated_curve, speed_rpm or inf, speed_rpm or inf)
        if on_curve_nm > POWER_MARGIN * rated_nm or top_torque_nm(motor.rated_curve) > (peak_nm or inf) * FULL:
            note = "The rated curve lies above the motor's other figures. Check its units."
            return Need("/motor/rated_curve", note=note)
        rated_nm = on_curve_nm if speed_rpm else rated_nm
    if power_w and speed_rpm and not motor.own.isdisjoint(("rated_power_w", "rated_speed_rpm", RATED)):
        true_nm = power_w / (speed_rpm * RAD_S_PER_RPM)
        if rated_nm > POWER_MARGIN * true_nm:
            note = (
                f"{power_w:g} W at {speed_rpm:g} r/min is {true_nm:.3g} N·m, not {rated_nm:g}. Check the motor's units."
            )
            return Need(f"/motor/{RATED}", note=note)
    rated_nm = motor.rated_torque_nm or rated_nm
    if peak_nm is not None and PEAK in motor.own:
        if peak_nm > PEAK_MULTIPLES[1] * rated_nm * FULL:
            note = f"The motor's peak torque is {peak_nm / rated_nm:.3g} times its rated torque. Check its units."
            return Need(f"/motor/{PEAK}", note=note)
        if peak_nm < PEAK_MULTIPLES[0] * rated_nm and motor.kind is None and not motor.peak_curve:
            note = "A peak torque no higher than the rated one is a stepper's, and falls with speed. Give motor.kind."
            return Need("/motor/kind", note=note)
    return None


def driving_motor(
    catalog: Catalog, given: MotorInput, assumptions: list[Assumption], supply_v: float | None = None
) -> DriveMotor:
    """The motor, for a calculation that checks its torque."""
    motor = resolve_motor(catalog, given, assumptions, supply_v)
    if (
        motor.rated_speed_rpm is None
        and motor.max_speed_rpm is not None
        and not (motor.peak_curve and (motor.rated_curve or motor.kind == "stepper"))
    ):
        note = "Half the top speed. Above it, the motor's torque must hold at constant power."
        assumptions.append(Assumption("/motor/rated_speed_rpm", motor.max_speed_rpm * LEAST_RATED_SHARE, note))
    return motor


def completed(motor: DriveMotor, assumptions: list[Assumption]) -> DriveMotor:
    """The motor with the figures that its curves give, and the rated torque or speed that P = T·ω gives."""
    if motor.peak_curve:
        peak_nm = motor.peak_torque_nm or top_torque_nm(motor.peak_curve)
        motor = replace(
            motor, peak_torque_nm=peak_nm, max_speed_rpm=motor.max_speed_rpm or motor.peak_curve[-1].speed_rpm
        )
    if motor.rated_torque_nm is None and (curve := motor.rated_curve or (motor.kind == "stepper" and motor.peak_curve)):
        return replace(motor, rated_torque_nm=top_torque_nm(curve))
    power_w, speed_rpm, torque_nm = motor.rated_power_w, motor.rated_speed_rpm, motor.rated_torque_nm
    if power_w and speed_rpm and torque_nm is None:
        torque_nm = power_w / (speed_rpm * RAD_S_PER_RPM)
        assumptions.append(Assumption("/motor/rated_torque_nm", torque_nm, "Rated power over rated speed."))
        return replace(motor, rated_torque_nm=torque_nm)
    if power_w and torque_nm and speed_rpm is None:
        speed_rpm = float(f"{power_w / torque_nm / RAD_S_PER_RPM:.2g}")
        note = "Rated power over rated torque, to two digits."
        assumptions.append(Assumption("/motor/rated_speed_rpm", speed_rpm, note))
        return replace(motor, rated_speed_rpm=speed_rpm)
    return motor


def assume_ratio(assumptions: list[Assumption], motor: DriveMotor | None) -> None:
    """Records the default of `max_inertia_ratio`, for one motor or for any."""
    if motor is not None and motor.max_inertia_ratio is None:
        assumptions.append(Assumption("/max_inertia_ratio", USUAL_INERTIA_RATIO))
    else:
        note = f"The motor maker's figure for the cycle's speed or, where that is not known, {USUAL_INERTIA_RATIO:g}."
        assumptions.append(Assumption("/max_inertia_ratio", "maker's", note))
