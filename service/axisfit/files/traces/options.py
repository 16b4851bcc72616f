"""What a caller may state about a trace."""

from typing import Annotated, Literal

from msgspec import Meta

from axisfit.quantities import Efficiency, Inertia, Input, Name, TorqueRating

MAX_SAMPLES = 5_000_000

TimeUnit = Literal["s", "ms", "us", "ns"]
SpeedUnit = Literal["rpm", "rad_s", "rps", "deg_s"]
TorqueUnit = Literal["nm", "knm", "mnm", "kgfm", "percent", "permille"]


class TraceOptions(Input, frozen=True, kw_only=True):
    """How to read a trace. What is left out comes from the file's header."""

    charset: Annotated[Name | None, Meta(description="The text's encoding, such as `shift_jis`.")] = None
    decimal: Annotated[Name | None, Meta(description="The decimal mark: `point` or `comma`.")] = None
    sheet: Annotated[Name | None, Meta(description="The workbook's sheet that holds the trace.")] = None
    time_column: Annotated[Name | None, Meta(description="The time column's heading, or its number from 1.")] = None
    speed_column: Annotated[Name | None, Meta(description="The speed column's heading, or its number from 1.")] = None
    torque_column: Annotated[Name | None, Meta(description="The torque column's heading, or its number from 1.")] = None
    time_unit: Annotated[TimeUnit | None, Meta(description="The unit of the time column.")] = None
    speed_unit: Annotated[
        SpeedUnit | None, Meta(description="The unit of the speed column: r/min, rad/s, turns a second or °/s.")
    ] = None
    torque_unit: Annotated[
        TorqueUnit | None,
        Meta(description="The unit of the torque column: N·m, kN·m, mN·m, kgf·m, or % or ‰ of the rated torque."),
    ] = None
    rated_torque_nm: Annotated[TorqueRating | None, Meta(description="The torque that 100 % stands for, in N·m.")] = (
        None
    )
    sample_period_s: Annotated[
        Annotated[float, Meta(ge=1e-6, le=1e4)] | None,
        Meta(description="The time from one row to the next, in s, in place of a time column."),
    ] = None
    side: Annotated[
        Literal["output", "motor"] | None,
        Meta(description="The shaft that was recorded. Default `output`, or `motor` with a `ratio`."),
    ] = None
    ratio: Annotated[
        Annotated[float, Meta(ge=1e-2, le=1e5)] | None,
        Meta(description="Motor speed over output speed, for a trace of the motor side."),
    ] = None
    efficiency: Annotated[
        Efficiency | None, Meta(description="Efficiency of the gearhead, for a trace of the motor side. Default 1.")
    ] = None
    standstill_rpm: Annotated[
        Annotated[float, Meta(ge=0, le=1e5)] | None,
        Meta(description="The recorded shaft rests up to this speed, in r/min. Left out, it follows from the noise."),
    ] = None
    inertia_kgm2: Annotated[
        Inertia | None, Meta(description="The load's inertia at the output, in kg·m², for the inertia ratio.")
    ] = None
