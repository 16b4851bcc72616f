"""The request of gearhead sizing. Axis sizing shares its fields."""

from typing import Annotated

from msgspec import Meta

from axisfit.catalog.gearheads import Output
from axisfit.methods.gearhead import Connection
from axisfit.quantities import Distance, Duration, Factor, Force, Frequency, Input, Life, Temperature, Torque
from axisfit.series.custom.gearhead_ratings import GearheadRatings
from axisfit.sizing.calculation import Selection
from axisfit.sizing.load.request import Load
from axisfit.sizing.motor_input import MaxInertiaRatio, MotorInput
from axisfit.train.drive_motor import Amplifier


class ShaftLoadInput(Input, frozen=True, kw_only=True):
    """The forces on the output. A larger force of the mechanism itself still counts. Thrust acts both ways."""

    radial_n: Annotated[Force | None, Meta(description="Radial force, in N. Default 0.")] = None
    radial_distance_mm: Annotated[
        Distance | None,
        Meta(description="From the output face to the radial force, in mm. Default mid-shaft; a flange has none."),
    ] = None
    axial_n: Annotated[Force | None, Meta(description="Thrust, in N. Default 0.")] = None
    axial_offset_mm: Annotated[Distance | None, Meta(description="From the axis to the thrust, in mm. Default 0.")] = (
        None
    )
    connection: Annotated[
        Connection | None, Meta(description="What the output drives; it sets each vendor's factor. Default direct.")
    ] = None
    shock_factor: Annotated[
        Factor | None,
        Meta(description="On these forces: 1 for no shock, to 1.2 for some, to 1.6 for heavy. Default 1."),
    ] = None


Ratio = Annotated[float, Meta(ge=1, le=1e5)]

ShockFactor = Annotated[
    Factor | None, Meta(description="On the mean torque: 1 for no shock, to 1.2 for some, to 1.6 for heavy. Default 1.")
]
SafetyFactor = Annotated[
    Factor | None, Meta(description="Multiplies every torque and force that is checked, the motor's too. Default 1.")
]
EmergencyTorque = Annotated[Torque | None, Meta(description="Torque at the output in an emergency stop, in N·m.")]
EmergencyCount = Annotated[
    Annotated[int, Meta(ge=0, le=10**9)] | None,
    Meta(description="How many emergency stops there are in the whole life. Default 1000."),
]
EmergencyTime = Annotated[
    Duration | None,
    Meta(description="How long an emergency stop from top speed lasts, in s. A strain-wave gear's count rests on it."),
]
MinFrequency = Annotated[Frequency | None, Meta(description="The lowest natural frequency that will do, in Hz.")]
RequiredLife = Annotated[
    Life | None,
    Meta(
        description="The life needed, in h. A gearhead's counts running time, and a screw's or a guide's the rests too."
    ),
]
Ambient = Annotated[Temperature | None, Meta(description="Ambient temperature, in °C.")]
MinRatio = Annotated[
    Annotated[float, Meta(ge=0, le=1e5)] | None, Meta(description="The lowest reduction ratio to accept.")
]
MaxRatio = Annotated[Ratio | None, Meta(description="The highest reduction ratio to accept.")]
MaxBacklash = Annotated[
    Annotated[float, Meta(ge=0.01, le=600)] | None, Meta(description="The most backlash to accept, in arcmin.")
]
OutputType = Annotated[Output | None, Meta(description="The kind of output. Default: each series' own.")]
OtherGearhead = Annotated[
    GearheadRatings | None, Meta(description="Use this gearhead, given by its ratings, and none of the catalog.")
]


class GearheadRequest(Selection, frozen=True, kw_only=True):
    """A load on a gearhead's output, and what else the gearhead must meet."""

    load: Annotated[Load, Meta(description="The duty cycle at the output: segments, or a mechanism.")]
    shock_factor: ShockFactor = None
    safety_factor: SafetyFactor = None
    emergency_torque_nm: EmergencyTorque = None
    emergency_count: EmergencyCount = None
    emergency_time_s: EmergencyTime = None
    shaft_load: ShaftLoadInput | None = None
    required_life_h: RequiredLife = None
    ambient_c: Ambient = None
    min_ratio: MinRatio = None
    max_ratio: MaxRatio = None
    max_backlash_arcmin: MaxBacklash = None
    min_frequency_hz: MinFrequency = None
    output: OutputType = None
    gearhead: OtherGearhead = None
    motor: MotorInput | None = None
    max_inertia_ratio: MaxInertiaRatio = None
    amplifier: Amplifier | None = None
