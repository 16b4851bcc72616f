"""The `motor` of a request, which is the same object in every calculation."""

from typing import Annotated

from msgspec import Meta
from msgspec.structs import replace

from axisfit.catalog.motors import Motor
from axisfit.catalog.names import fold
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, nearest, quoted
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.quantities import Input, Length, Name, Power, RotorInertia, Speed, TorqueRating
from axisfit.sizing.results import Assumption

MaxInertiaRatio = Annotated[
    Annotated[float, Meta(ge=0.1, le=1e6)] | None,
    Meta(description="The most inertia that the motor may drive, as a multiple of its rotor's. Default 10."),
]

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
    if motor is None:
        raise error(pointer, f"No motor is called {quoted(name)}.", nearest(fold(name), catalog.motors))
    return motor


def resolve_motor(catalog: Catalog, given: MotorInput, assumptions: list[Assumption]) -> Motor:
    """The catalog's record with the caller's figures laid over it."""
    motor = _UNNAMED
    if given.model is not None:
        motor = find_motor(catalog, given.model, "/motor/model")
        if fold(given.model) != fold(motor.model):
            note = (
                "These are the plain motor's figures. A brake adds inertia, and an oil seal may lower the rated torque."
            )
            assumptions.append(Assumption("/motor/model", motor.model, note))
    figures = {name: value for name in _FIGURES if (value := getattr(given, name)) is not None}
    if given.flange_code is not None:
        figures["flange_code"] = fold(given.flange_code)
    if figures:
        motor = replace(motor, **figures)
    if motor.rated_torque_nm is None and motor.rated_power_w and motor.rated_speed_rpm:
        torque_nm = motor.rated_power_w / (motor.rated_speed_rpm * RAD_S_PER_RPM)
        assumptions.append(Assumption("/motor/rated_torque_nm", torque_nm, "Rated power over rated speed."))
        motor = replace(motor, rated_torque_nm=torque_nm)
    return motor
