"""The request of axis sizing: a rotary load as gearhead sizing takes it, or a linear one as actuator life does."""

from typing import Annotated, TypeVar

from msgspec import Meta

from axisfit.errors import InputError
from axisfit.methods.actuator import Mounting
from axisfit.methods.coupling import LoadVariation
from axisfit.quantities import Frequency, Input, Length, Mass, Name
from axisfit.sizing.actuator import request as linear
from axisfit.sizing.calculation import Explain, Limit, Request, Selection
from axisfit.sizing.gearhead import request as rotary
from axisfit.sizing.load.request import Load
from axisfit.sizing.motor_input import MaxInertiaRatio, MotorInput

NameList = Annotated[list[Name], Meta(min_length=1, max_length=50)]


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


class AxisRequest(Request, frozen=True, kw_only=True):
    """A machine's axis. Give `load` for a rotary one, or `mounting`, `payload_kg` and `move` for a linear one."""

    load: Annotated[Load | None, Meta(description="Rotary: the load on the gearhead's output.")] = None
    shock_factor: rotary.ShockFactor = None
    emergency_torque_nm: rotary.EmergencyTorque = None
    emergency_count: rotary.EmergencyCount = None
    shaft_load: rotary.ShaftLoadInput | None = None
    min_ratio: rotary.MinRatio = None
    max_ratio: rotary.MaxRatio = None
    max_backlash_arcmin: rotary.MaxBacklash = None
    output: rotary.OutputType = None

    mounting: Annotated[Mounting | None, linear.MOUNTING] = None
    payload_kg: Annotated[Mass | None, linear.PAYLOAD] = None
    offset_mm: linear.Offset | None = None
    external_force_n: linear.ExternalForce = None
    move: linear.Move | None = None
    load_factor: linear.LoadFactor = None
    repeatability_mm: linear.Repeatability = None
    max_motor_speed_rpm: linear.MaxMotorSpeed = None
    cover: linear.Cover = None
    screw_efficiency: linear.ScrewEfficiency = None
    screw_ends: Annotated[
        Annotated[list[ScrewEnd], Meta(min_length=1, max_length=50)] | None,
        Meta(description="Linear: without these figures for its frame, a train is unverified."),
    ] = None
    load_variation: Annotated[LoadVariation | None, Meta(description="Linear: for the coupling. Default small.")] = None
    hours_per_day: Annotated[
        Annotated[float, Meta(ge=0, le=24)] | None,
        Meta(description="Linear: running time for the coupling, in h a day. Default 8."),
    ] = None
    min_frequency_hz: Annotated[
        Frequency | None, Meta(description="Linear: the lowest natural frequency that will do, in Hz.")
    ] = None

    required_life_h: rotary.RequiredLife = None
    ambient_c: rotary.Ambient = None
    safety_factor: rotary.SafetyFactor = None
    max_inertia_ratio: MaxInertiaRatio = None
    motor: Annotated[MotorInput | None, Meta(description="Use this motor, and no other.")] = None
    motor_makers: Annotated[NameList | None, Meta(description="Use only these makers' motors.")] = None
    motor_series: Annotated[NameList | None, Meta(description="Use only these motor series, such as SGM7J.")] = None
    series: Annotated[NameList | Name | None, Meta(description="Use only these gearhead or actuator series.")] = None
    limit: Annotated[Limit | None, Meta(description="How many drive trains to return. Default 10.")] = None
    explain: Explain = False


_LINEAR_EXTRAS = ("screw_ends", "load_variation", "hours_per_day", "min_frequency_hz", "ambient_c")
_MOTOR_FILTERS = ("motor_makers", "motor_series")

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
        elif name not in _MOTOR_FILTERS and (is_rotary or name not in _LINEAR_EXTRAS):
            other = (
                "a linear axis, and `load` makes this one rotary" if is_rotary else "a rotary axis, which needs `load`"
            )
            raise InputError(f"/{name}", f"This field is for {other}.")
    if not is_rotary:
        for name in ("move", "mounting", "payload_kg"):
            if name not in fields:
                raise InputError(f"/{name}", "Give `load` for a rotary axis, or `mounting`, `payload_kg` and `move`.")
    return kind(**fields)
