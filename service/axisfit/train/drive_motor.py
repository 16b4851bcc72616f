"""A motor as a request has it, and what that request asks of any motor."""

from math import inf
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from axisfit.catalog.amplifiers import Pairing
from axisfit.catalog.motor_time_constants import CAUTIOUS_TIME_CONSTANT, TimeConstant
from axisfit.catalog.motors import Motor
from axisfit.findings.check import Need
from axisfit.mechanics.curves import top_torque_nm
from axisfit.quantities import Input

ROTOR, PEAK, RATED = "rotor_inertia_kgm2", "peak_torque_nm", "rated_torque_nm"

RATINGS = "The motor's ratings"

PEAK_MULTIPLES = (1.05, 7.0)
"""A servo's peak torque lies between these multiples of its rated torque."""

STANDSTILL_SHARE = 0.7
"""The share of its rated torque that a motor may hold at rest, where one winding may carry all the current.

Source: Mitsubishi MR-J2 instruction manual, 11.1, and MR-J4-A instruction manual, 10.1.
"""

SECONDARY_MARGIN = 0.1
"""A figure from a secondary source supports a pass only if the pass holds with it this much worse."""

LEAST_RATED_SHARE = 0.5
"""The share of its top speed that a motor's rated speed is taken to be, where it is not known."""

BRAKE_FACTOR = 2.0
"""The most that a brake is taken to make of a rotor's inertia, where that is not known."""


class DriveMotor(Motor, frozen=True, kw_only=True):
    """A catalog record with the caller's figures laid over it, which `own` names.

    `name` is what the caller calls a motor that has no model, and `full_name` is a model with its option letters.
    `has_brake` and `has_seal` are None where nothing tells. The peak torque is at least `least_peak_nm`. With a
    `doubt`, the figures cannot all be true. `amplifiers` are those that may drive it, the standard ones first.
    """

    own: frozenset[str] = frozenset()
    name: str | None = None
    full_name: str | None = None
    has_brake: bool | None = None
    has_seal: bool | None = None
    least_peak_nm: float = 0.0
    doubt: Need | None = None
    amplifiers: tuple[Pairing, ...] = ()
    time_constant: TimeConstant = CAUTIOUS_TIME_CONSTANT

    def trust(self, figure: str) -> float:
        """The share of a rating that a pass may rest on. It is below 1 for a figure from a secondary source."""
        return 1 - SECONDARY_MARGIN if figure in self.secondary else 1.0

    def continuous_torque_nm(self) -> float | None:
        """The most that it gives without a pause, at any speed."""
        return top_torque_nm(self.rated_curve) if self.rated_curve else self.rated_torque_nm

    def knee_rpm(self) -> float:
        """Without a curve, the motor is taken to keep its torque up to this speed, and its power above it."""
        if self.rated_speed_rpm is not None:
            return self.rated_speed_rpm * self.trust("rated_speed_rpm")
        return (self.max_speed_rpm or inf) * LEAST_RATED_SHARE

    def braked(self, load_falls: bool) -> bool:
        """Whether it has a brake, or is to be ordered with one."""
        return load_falls if self.has_brake is None else self.has_brake

    def rotor_kgm2(self, braked: bool) -> float | None:
        """The rotor's inertia as far as it is known: the least that it can be."""
        return self.brake_rotor_inertia_kgm2 or self.rotor_inertia_kgm2 if braked else self.rotor_inertia_kgm2

    def rotor_in(self, rules: "MotorRules", load_falls: bool) -> float | None:
        """The rotor's inertia with the brake that it has, or that the answer orders."""
        return self.rotor_kgm2(self.braked(rules.orders and load_falls))

    def heaviest_rotor_kgm2(self, load_falls: bool) -> float:
        """The most that the rotor's inertia can be, with any brake that the motor may have or need."""
        rotor, figure = self.rotor_inertia_kgm2 or 0.0, ROTOR
        if ROTOR not in self.own and self.braked(load_falls or self.full_name is not None):
            if self.brake_rotor_inertia_kgm2 is None:
                rotor *= BRAKE_FACTOR
            else:
                rotor, figure = self.brake_rotor_inertia_kgm2, "brake_rotor_inertia_kgm2"
        return rotor * (1 + SECONDARY_MARGIN) if figure in self.secondary else rotor

    def hardest(self, load_falls: bool) -> "DriveMotor":
        """This motor at the highest torque and inertia that it may have, which is the worst case for a coupling."""
        harder = {
            name: getattr(self, name) * (1 + SECONDARY_MARGIN) for name in (RATED, PEAK) if name in self.secondary
        }
        if (rotor := self.heaviest_rotor_kgm2(load_falls)) > (self.rotor_inertia_kgm2 or 0.0):
            harder[ROTOR] = rotor
        return replace(self, **harder) if harder else self


class Amplifier(Input, frozen=True, kw_only=True):
    """What the servo amplifier can take back from the motor."""

    capacitor_j: Annotated[
        Annotated[float, Meta(ge=0, le=1e8)] | None,
        Meta(description="The energy that its capacitors absorb in each stop, in J. Default 0."),
    ] = None
    resistor_w: Annotated[
        Annotated[float, Meta(ge=0, le=1e7)] | None,
        Meta(description="The mean power that its resistor may take, in W: 0.2 to 0.5 of the rating. 0 for none."),
    ] = None


class MotorRules(Struct, frozen=True, gc=False):
    """What a request asks of any motor.

    Without `max_inertia_ratio`, it is the maker's. Where the answer `orders` the motor, one that holds a load gets a
    brake. `find_ranges` is false for a request so large that the ranges of its needs would take too long.

    With `supply_v`, the train gets an amplifier of the catalog. Its resistor is the one whose model is `resistor`,
    where "" stands for no external one. Otherwise it is the smallest that is used to at most `resistor_utilization`.
    """

    safety_factor: float
    max_inertia_ratio: float | None
    amplifier: Amplifier | None
    ambient_c: float | None
    max_speed_rpm: float | None = None
    orders: bool = False
    find_ranges: bool = True
    supply_v: float | None = None
    resistor: str | None = None
    resistor_utilization: float = 1.0
