"""The `motor` of a request, which is the same object in every calculation."""

from typing import Annotated

from msgspec import Meta
from msgspec.structs import asdict, replace

from axisfit.catalog.motors import Motor, MotorWithOptions, name_key
from axisfit.catalog.names import fold
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, quoted
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.quantities import Input, Length, Name, Power, RotorInertia, Speed, TorqueRating
from axisfit.train.motor import LEAST_RATED_SHARE

MaxInertiaRatio = Annotated[
    Annotated[float, Meta(ge=0.1, le=1e6)] | None,
    Meta(description="The most inertia that the motor may drive, as a multiple of its rotor's. Default 10."),
]

_MOST_MAKERS = 20
_BY_FIGURES = (
    "Any motor can be given by its figures in `motor`, with no `model`: rated_torque_nm, peak_torque_nm, "
    "rated_speed_rpm, max_speed_rpm, rotor_inertia_kgm2, shaft_mm, bolt_circle_mm and pilot_mm."
)
_UNNAMED = Motor(model="", series="")


class MotorInput(Input, frozen=True, kw_only=True):
    """A motor: a model from the catalog, or its figures, or both. The figures win."""

    model: Annotated[Name | None, Meta(description="A motor of the catalog, with or without its options.")] = None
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
    pilot_mm: Annotated[Length | None, Meta(description="The flange's pilot diameter, in mm.")] = None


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


def resolve_motor(catalog: Catalog, given: MotorInput, assumptions: list[Assumption]) -> Motor:
    """The catalog's record with the caller's figures laid over it."""
    motor = _UNNAMED
    if given.model is not None:
        motor = find_motor(catalog, given.model, "/motor/model")
        if motor.note is not None:
            assumptions.append(Assumption("/motor", motor.model, motor.note))
        if given.model != motor.model and fold(given.model) != fold(motor.model):
            motor = _by_another_name(motor, given, fold(given.model), assumptions)
    figures = {name: value for name in _FIGURES if (value := getattr(given, name)) is not None}
    if given.flange_code is not None:
        figures["flange_code"] = fold(given.flange_code)
    if motor.rated_power_w is not None and given.rated_power_w not in (None, motor.rated_power_w):
        # The record's torques are those of another power.
        figures = {"rated_torque_nm": None, "peak_torque_nm": None} | figures
    motor = completed(replace(motor, **figures) if figures else motor, assumptions)
    if motor.peak_torque_nm is not None and motor.peak_torque_nm < (motor.rated_torque_nm or 0.0):
        note = "The peak torque is below the rated torque, so one of them is wrong. Each is used as it stands."
        assumptions.append(Assumption("/motor/peak_torque_nm", motor.peak_torque_nm, note))
    return motor


def driving_motor(catalog: Catalog, given: MotorInput, assumptions: list[Assumption]) -> Motor:
    """The motor, for a calculation that checks its torque."""
    motor = resolve_motor(catalog, given, assumptions)
    if motor.rated_speed_rpm is None and motor.max_speed_rpm is not None:
        note = "Half the top speed. Above it, the motor's torque must hold at constant power."
        assumptions.append(Assumption("/motor/rated_speed_rpm", motor.max_speed_rpm * LEAST_RATED_SHARE, note))
    return motor


def completed(motor: Motor, assumptions: list[Assumption]) -> Motor:
    """The motor with the rated torque or speed that P = T·ω gives."""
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


def _by_another_name(motor: Motor, given: MotorInput, name: str, assumptions: list[Assumption]) -> Motor:
    if name_key(name) in map(name_key, (motor.model, *motor.aliases)):
        assumptions.append(Assumption("/motor/model", motor.model))
        return motor
    note = "These are the plain motor's figures. A brake adds inertia, and an oil seal may lower the rated torque."
    assumptions.append(Assumption("/motor/model", motor.model, note))
    plain_rotor, plain_torque = given.rotor_inertia_kgm2 is None, given.rated_torque_nm is None
    return MotorWithOptions(**asdict(motor), full_name=name, plain_rotor=plain_rotor, plain_torque=plain_torque)
