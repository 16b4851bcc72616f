"""The parts of one drive train, by role. An answer gives them, and a request may send them back."""

from typing import Annotated

from msgspec import Meta

from axisfit.quantities import Input, Name


class TrainParts(Input, frozen=True, kw_only=True):
    """The model of each part of one drive train. In a request, it asks for just that train, pass or fail.

    A part that the request gives by its figures stays as the request has it.
    """

    motor: Annotated[Name | None, Meta(description="The motor.")] = None
    amplifier: Annotated[Name | None, Meta(description="The servo amplifier. It needs `supply_v`.")] = None
    resistor: Annotated[
        Name | None, Meta(description="The external braking resistor. With an `amplifier` alone, there is none.")
    ] = None
    gearhead: Annotated[Name | None, Meta(description="The gearhead. Without one, `drive` any is a direct drive.")] = (
        None
    )
    actuator: Annotated[Name | None, Meta(description="The ball-screw actuator.")] = None
    bracket: Annotated[Name | None, Meta(description="The actuator's motor bracket, which follows the motor.")] = None
    coupling: Annotated[Name | None, Meta(description="The coupling.")] = None
    stage: Annotated[Name | None, Meta(description="The first belt or gear stage. It stays as `load` has it.")] = None
    screw: Annotated[Name | None, Meta(description="The ball screw, with its nut.")] = None
    support: Annotated[Name | None, Meta(description="The support unit at the screw's driven end.")] = None
    rail: Annotated[Name | None, Meta(description="The rail's block.")] = None
