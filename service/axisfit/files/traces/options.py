"""What a caller may state about a trace."""

from typing import Annotated, Literal

from msgspec import Meta

from axisfit.quantities import Efficiency, Inertia, Input, Name, Torque, TorqueRating

MAX_SAMPLES = 5_000_000

TimeUnit = Literal["s", "ms", "us", "ns"]
SpeedUnit = Literal["rpm", "rad_s", "rps", "deg_s", "mm_s", "mm_min", "m_s", "m_min"]
PositionUnit = Literal["deg", "rad", "rev", "mm", "m", "in"]
TorqueUnit = Literal[
    "nm", "knm", "mnm", "kgfm", "percent", "permille", "a", "lbf_in", "lbf_ft", "ozf_in", "kgf_cm", "ncm"
]


class TraceOptions(Input, frozen=True, kw_only=True):
    """How to read a trace. What is left out comes from the file's header."""

    charset: Annotated[Name | None, Meta(description="The text's encoding, such as `shift_jis`.")] = None
    decimal: Annotated[Name | None, Meta(description="The decimal mark: `point` or `comma`.")] = None
    sheet: Annotated[Name | None, Meta(description="The workbook's sheet that holds the trace.")] = None
    time_column: Annotated[Name | None, Meta(description="The time column's heading, or its number from 1.")] = None
    speed_column: Annotated[Name | None, Meta(description="The speed column's heading, or its number from 1.")] = None
    position_column: Annotated[
        Name | None, Meta(description="In place of a speed: the position column's heading, or its number from 1.")
    ] = None
    torque_column: Annotated[
        Name | None, Meta(description="The heading of the torque's or the current's column, or its number from 1.")
    ] = None
    time_unit: Annotated[TimeUnit | None, Meta(description="The unit of the time column.")] = None
    speed_unit: Annotated[
        SpeedUnit | None, Meta(description="The unit of the speed column. A linear one needs `lead_mm`.")
    ] = None
    position_unit: Annotated[
        PositionUnit | None, Meta(description="The unit of the position column. A length needs `lead_mm`.")
    ] = None
    torque_unit: Annotated[
        TorqueUnit | None,
        Meta(description="The unit of the torque column: a torque, % or ‰ of the rated torque, or `a` for a current."),
    ] = None
    rated_torque_nm: Annotated[TorqueRating | None, Meta(description="The torque that 100 % stands for, in N·m.")] = (
        None
    )
    torque_constant_nm_a: Annotated[
        Annotated[float, Meta(ge=1e-6, le=1e6)] | None,
        Meta(description="The torque for each ampere, in N·m/A, where the torque column holds a current."),
    ] = None
    lead_mm: Annotated[
        Annotated[float, Meta(ge=1e-3, le=1e5)] | None,
        Meta(description="The travel for each turn of the output, in mm, for a linear speed or position."),
    ] = None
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
    holding_torque_nm: Annotated[
        Torque | None,
        Meta(
            description="What the load pulls at the output with the power off, in N·m. 0 says that nothing falls. "
            "Left out, it follows from the recorded torque."
        ),
    ] = None
