"""The request of axis sizing: a rotary load as gearhead sizing takes it, or a linear one as actuator life does."""

from typing import Annotated, Literal, TypeVar

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.mechanics.screws import AxialStiffness
from axisfit.methods.actuator import Mounting
from axisfit.methods.coupling import LoadVariation
from axisfit.methods.screw import Accuracy
from axisfit.quantities import Input, Length, Mass, Name
from axisfit.series.custom.coupling import OtherCoupling
from axisfit.sizing.actuator import request as linear
from axisfit.sizing.axis.parts import TrainParts
from axisfit.sizing.calculation import Explain, Limit, Models, Request, Selection
from axisfit.sizing.gearhead import request as rotary
from axisfit.sizing.load.request import Load
from axisfit.sizing.motor_input import MaxInertiaRatio, MotorInput
from axisfit.train.drive_motor import Amplifier

NameList = Annotated[list[Name], Meta(min_length=1, max_length=50)]
SupplyVoltage = Annotated[
    Annotated[float, Meta(ge=1, le=1e4)] | None,
    Meta(description="The mains, in V: 200 to 240, or 380 to 480. Each train then has its amplifier and resistor."),
]


class ScrewEnd(Input, frozen=True, kw_only=True):
    """What the catalog's text lacks of one frame. Take it from the vendor's drawing."""

    frame: Annotated[Name, Meta(description="An actuator frame, such as SG33.")]
    lead_mm: Annotated[Length | None, Meta(description="Only the frame's screw with this lead, in mm.")] = None
    shaft_mm: Annotated[Length, Meta(description="Diameter of the screw's shaft end, in mm.")]
    root_diameter_mm: Annotated[
        Length | None, Meta(description="The screw's root diameter, in mm, for the natural frequency.")
    ] = None
    max_coupling_diameter_mm: Annotated[
        Length | None, Meta(description="The widest coupling that the bracket has room for, in mm. A pass needs it.")
    ] = None
    axial_stiffness_n_um: Annotated[
        AxialStiffness | None,
        Meta(description="Of the nut and the thrust bearing in series, in N/µm, for the natural frequency."),
    ] = None
    series: Annotated[Name | None, Meta(description="The frame's series, if two have a frame of this name.")] = None


class AxisRequest(Request, frozen=True, kw_only=True):
    """A machine's axis. Give `load` for a rotary one, or `mounting`, `payload_kg` and `move` for a linear one."""

    load: Annotated[Load | None, Meta(description="Rotary: the machine, or its cycle at the driving shaft.")] = None
    shock_factor: rotary.ShockFactor = None
    emergency_torque_nm: rotary.EmergencyTorque = None
    emergency_count: rotary.EmergencyCount = None
    emergency_time_s: rotary.EmergencyTime = None
    shaft_load: rotary.ShaftLoadInput | None = None
    min_ratio: rotary.MinRatio = None
    max_ratio: rotary.MaxRatio = None
    max_backlash_arcmin: rotary.MaxBacklash = None
    output: rotary.OutputType = None
    gearhead: rotary.OtherGearhead = None
    drive: Annotated[
        Literal["geared", "direct", "any"] | None,
        Meta(description="With `load`: through a gearhead, from the motor itself, or either. Default geared."),
    ] = None
    driven_shaft_mm: Annotated[
        Length | None,
        Meta(description="The shaft that a direct drive turns, in mm. With it, the train has a coupling."),
    ] = None

    mounting: Annotated[Mounting | None, linear.MOUNTING] = None
    payload_kg: Annotated[Mass | None, linear.PAYLOAD] = None
    offset_mm: linear.Offset | None = None
    external_force_n: linear.ExternalForce = None
    force_offset_mm: linear.ForceOffsetInput = None
    constant_force_n: linear.ConstantForce = None
    incline_deg: linear.SlideIncline = None
    move: linear.Move | None = None
    motion: linear.SlideMotion = None
    moves: linear.SlideMoves = None
    side_accel_m_s2: linear.SideAcceleration = None
    normal_accel_m_s2: linear.NormalAcceleration = None
    load_factor: linear.LoadFactor = None
    repeatability_mm: linear.Repeatability = None
    positioning_accuracy_mm: linear.PositioningAccuracy = None
    max_backlash_mm: linear.MaxBacklash = None
    max_motor_speed_rpm: linear.MaxMotorSpeed = None
    cover: linear.Cover = None
    screw_efficiency: linear.ScrewEfficiency = None
    efficiency_on_inertia: linear.EfficiencyOnInertia = None
    listed_coupling: Annotated[
        bool | None,
        Meta(description="Linear: use the coupling that the actuator's vendor lists for the motor. Default false."),
    ] = None
    screw_ends: Annotated[
        Annotated[list[ScrewEnd], Meta(min_length=1, max_length=50)] | None,
        Meta(description="Linear: what any other coupling needs to know of each frame."),
    ] = None

    coupling: Annotated[OtherCoupling | None, Meta(description="Use this coupling, given by its ratings.")] = None
    load_variation: Annotated[LoadVariation | None, Meta(description="For the coupling. Default small.")] = None
    hours_per_day: Annotated[
        Annotated[float, Meta(ge=0, le=24)] | None,
        Meta(description="Running time for the coupling, in h a day. Default 8."),
    ] = None
    min_frequency_hz: rotary.MinFrequency = None

    required_life_h: rotary.RequiredLife = None
    ambient_c: rotary.Ambient = None
    safety_factor: rotary.SafetyFactor = None
    max_inertia_ratio: MaxInertiaRatio = None
    supply_v: SupplyVoltage = None
    amplifier: Amplifier | None = None
    motor: Annotated[MotorInput | None, Meta(description="Use this motor, and no other.")] = None
    motor_makers: Annotated[NameList | None, Meta(description="Use only these makers' motors.")] = None
    motor_series: Annotated[NameList | None, Meta(description="Use only these motor series, such as SGM7J.")] = None
    series: Annotated[NameList | Name | None, Meta(description="Use only these gearhead or actuator series.")] = None
    models: Annotated[Models | None, Meta(description="Use only these gearheads or actuators, in this order.")] = None
    parts: Annotated[
        TrainParts | None,
        Meta(
            description="A train's `parts`, from an earlier answer. The answer is then just that train, pass or fail."
        ),
    ] = None
    max_utilization: Annotated[
        Annotated[float, Meta(ge=0.01, le=1)] | None,
        Meta(
            description="Passes whose `load_utilization` is within this come first. With 0.8, they have 20 % to spare."
        ),
    ] = None
    headroom: Annotated[
        bool | None,
        Meta(
            description="Add to each train its most mass, fastest move and shortest dwell. `limit` is then at most 100."
        ),
    ] = None
    distinct: Annotated[bool, Meta(description="Return only the best train for each frame and motor power.")] = False
    limit: Annotated[
        Limit | None,
        Meta(description="How many drive trains to return. Default 10. Times the cycle's segments, at most 4,000,000."),
    ] = None
    explain: Explain = False


COUPLING_FIELDS = ("coupling", "load_variation", "hours_per_day")
_EITHER_KIND = (
    "supply_v",
    "parts",
    "max_utilization",
    "headroom",
    "motor_makers",
    "motor_series",
    "distinct",
    "drive",
    "listed_coupling",
    "ambient_c",
    "min_frequency_hz",
    *COUPLING_FIELDS,
)
"""A form may send `drive` or `listed_coupling` with any axis. Each means nothing to the other kind."""

S = TypeVar("S", bound=Selection)


def part_request(request: AxisRequest, kind: type[S]) -> S:
    """The request for the train's main part. A field that belongs to the other kind of axis is refused."""
    is_rotary = kind is rotary.GearheadRequest
    fields = {}
    for name in request.__struct_fields__:
        value = getattr(request, name)
        if value is None:
            continue
        if name in kind.__struct_fields__:
            fields[name] = value
        elif is_rotary and name in Accuracy.__struct_fields__:
            detail = "This field is for an actuator, or for a ball_screw from the catalog: leave out its lead_mm."
            raise InputError(f"/{name}", detail)
        elif name not in _EITHER_KIND and name != ("driven_shaft_mm" if is_rotary else "screw_ends"):
            other = (
                "a linear axis, and `load` makes this one rotary" if is_rotary else "a rotary axis, which needs `load`"
            )
            raise InputError(f"/{name}", f"This field is for {other}.")
    if not is_rotary:
        for name in ("move", "mounting", "payload_kg"):
            if name not in fields and not (name == "move" and (request.motion or request.moves)):
                raise InputError(f"/{name}", "Give `load` for a rotary axis, or `mounting`, `payload_kg` and `move`.")
    return kind(**fields)
