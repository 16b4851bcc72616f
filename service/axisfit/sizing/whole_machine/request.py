"""The request of machine sizing. It is also the file in which the configurator saves a project."""

from typing import Annotated

from msgspec import Meta
from msgspec.structs import replace

from axisfit.quantities import Distance, Input, Mass, Name
from axisfit.sizing.axis.request import AxisRequest, NameList, SupplyVoltage
from axisfit.sizing.calculation import Explain, Request
from axisfit.sizing.whole_machine.saved_parts import SavedParts

MAX_AXES = 24


class MachineAxis(Input, frozen=True, kw_only=True):
    """One axis of a machine."""

    name: Annotated[Name, Meta(description="What the axis is called, such as X. No two have the same name.")]
    request: Annotated[
        AxisRequest,
        Meta(description="The axis by itself. Its mass counts its own table, frames and cables, and no carried axis."),
    ]
    carries: Annotated[
        Annotated[list[Name], Meta(max_length=MAX_AXES)] | None,
        Meta(description="The axes that are mounted on this one's moving part. What they carry follows by itself."),
    ] = None
    mass_kg: Annotated[
        Mass | None,
        Meta(
            description="What this axis weighs with its load and its parts, without the axes that it carries, in kg. "
            "Default: from its request and the catalog."
        ),
    ] = None
    carried_radius_mm: Annotated[
        Distance | None,
        Meta(
            description="For an axis that turns: how far from its shaft the axes that it carries are mounted, in mm. "
            "Measure to a carried axis' own shaft, or to the middle of its travel. Default: a turntable's rim."
        ),
    ] = None


class MachineRequest(Request, frozen=True, kw_only=True):
    """A machine of named axes, which may carry one another."""

    axes: Annotated[list[MachineAxis], Meta(min_length=1, max_length=MAX_AXES, description="The machine's axes.")]
    motor_makers: Annotated[
        NameList | None, Meta(description="Use only these makers' motors, on each axis that names none of its own.")
    ] = None
    supply_v: SupplyVoltage = None
    saved_parts: SavedParts = None
    explain: Explain = False


def axis_request(machine: MachineRequest, axis: MachineAxis) -> AxisRequest:
    """The request for the axis' one train, with what the machine sets for all axes. The axis' own choices win."""
    own = axis.request
    names_motors = own.motor is not None or own.motor_makers is not None or own.motor_series is not None
    return replace(
        own,
        motor_makers=own.motor_makers if names_motors else machine.motor_makers,
        supply_v=machine.supply_v if own.supply_v is None else own.supply_v,
        limit=1,
        explain=machine.explain or own.explain,
    )
