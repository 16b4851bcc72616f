"""The user's own parts, which the configurator keeps in a project's file."""

from typing import Annotated

from msgspec import Meta

from axisfit.mechanics.guide import RailGuide
from axisfit.quantities import Input, Name
from axisfit.series.custom.actuator_ratings import ActuatorRatings
from axisfit.series.custom.coupling import OtherCoupling
from axisfit.series.custom.gearhead_ratings import GearheadRatings
from axisfit.sizing.motor_input import MotorInput
from axisfit.train.drive_motor import Amplifier

MAX_SAVED_PARTS = 500


class SavedPart(Input, frozen=True, kw_only=True):
    """A part by its ratings, under a name. It has one of the other fields, just as a request would have it."""

    name: Annotated[Name, Meta(description="What the configurator lists it as.")]
    motor: MotorInput | None = None
    gearhead: GearheadRatings | None = None
    coupling: OtherCoupling | None = None
    amplifier: Amplifier | None = None
    ratings: ActuatorRatings | None = None
    guide: RailGuide | None = None


SavedParts = Annotated[
    Annotated[list[SavedPart], Meta(max_length=MAX_SAVED_PARTS)] | None,
    Meta(
        description="Parts that the configurator keeps with a project. They change no result: an axis uses such a "
        "part only where its own request has the ratings."
    ),
]
