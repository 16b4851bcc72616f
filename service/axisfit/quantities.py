"""The numbers a request may hold, each with its physical bounds.

The bounds keep every formula inside the range of a float. A field adds its own description:
`mass_kg: Annotated[Mass, Meta(description="…")]`.
"""

from typing import Annotated

from msgspec import Meta, Struct

GRAVITY = 9.8
"""m/s², as in the catalogs."""


class Input(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """The base of every object in a request. A subclass repeats `frozen` and `kw_only`."""


Duration = Annotated[float, Meta(ge=1e-6, le=1e8)]
Pause = Annotated[float, Meta(ge=0, le=1e8)]
RampTime = Annotated[float, Meta(ge=1e-4, le=1e5)]
SignedSpeed = Annotated[float, Meta(ge=-1e5, le=1e5)]
Speed = Annotated[float, Meta(ge=1e-4, le=1e5)]
LinearSpeed = Annotated[float, Meta(ge=1e-3, le=1e5)]
SignedTorque = Annotated[float, Meta(ge=-1e8, le=1e8)]
Torque = Annotated[float, Meta(ge=0, le=1e8)]
TorqueRating = Annotated[float, Meta(ge=1e-4, le=1e6)]
Force = Annotated[float, Meta(ge=0, le=1e8)]
SignedForce = Annotated[float, Meta(ge=-1e8, le=1e8)]
ForceRating = Annotated[float, Meta(ge=1e-2, le=1e8)]
MAX_MASS_KG = 1e6
Mass = Annotated[float, Meta(ge=0, le=MAX_MASS_KG)]
Length = Annotated[float, Meta(ge=1e-2, le=1e6)]
Distance = Annotated[float, Meta(ge=0, le=1e6)]
SignedDistance = Annotated[float, Meta(ge=-1e6, le=1e6)]
Inertia = Annotated[float, Meta(ge=0, le=1e9)]
RotorInertia = Annotated[float, Meta(ge=1e-10, le=1e3)]
Power = Annotated[float, Meta(ge=1e-1, le=1e7)]
Life = Annotated[float, Meta(ge=1e-3, le=1e9)]
Temperature = Annotated[float, Meta(ge=-273.15, le=1000)]
Frequency = Annotated[float, Meta(ge=1e-3, le=1e6)]
Friction = Annotated[float, Meta(ge=0, le=2)]
Efficiency = Annotated[float, Meta(ge=0.01, le=1)]
Factor = Annotated[float, Meta(ge=1, le=10)]
Name = Annotated[str, Meta(min_length=1, max_length=100)]
Title = Annotated[str, Meta(max_length=200, description="A heading for the calculation sheet. It changes no result.")]
