"""The request of `coupling-resonance`."""

from typing import Annotated

from msgspec import Meta

from axisfit.catalog.couplings import KeywayFit, ShaftTolerance
from axisfit.mechanics.screws import AxialStiffness, Ends
from axisfit.methods.coupling import LoadVariation
from axisfit.quantities import (
    Distance,
    Frequency,
    Inertia,
    Input,
    Length,
    Mass,
    Name,
    Speed,
    Temperature,
    Torque,
)
from axisfit.series.custom.coupling import OtherCoupling, TorsionalStiffness
from axisfit.sizing.calculation import Selection
from axisfit.sizing.motor_input import MotorInput

Offset = Annotated[float, Meta(ge=0, le=100)]
Order = Annotated[float, Meta(ge=0.01, le=1e6)]


class Driven(Input, frozen=True, kw_only=True):
    """What the coupling drives: a feed screw with its table, a catalog actuator, or a rigid inertia."""

    shaft_mm: Annotated[Length | None, Meta(description="Diameter of the driven shaft's end, in mm.")] = None
    actuator: Annotated[
        Name | None,
        Meta(description="An actuator's model or order code. It gives the lead, and the screw's size and inertia."),
    ] = None
    cover: Annotated[bool | None, Meta(description="Whether that actuator has a top cover. Default false.")] = None
    table_mass_kg: Annotated[
        Mass | None, Meta(description="The mass that the screw moves, without an actuator's own blocks, in kg.")
    ] = None
    lead_mm: Annotated[Length | None, Meta(description="The screw's lead, in mm.")] = None
    screw_diameter_mm: Annotated[Length | None, Meta(description="Diameter of the steel screw, in mm.")] = None
    screw_root_diameter_mm: Annotated[
        Length | None,
        Meta(
            description="Its diameter at the thread's root, in mm, for the stiffness. "
            "Default: `screw_diameter_mm`, and a pass must also hold for 0.75 of it."
        ),
    ] = None
    screw_length_mm: Annotated[
        Length | None, Meta(description="The screw's length, in mm. Default for an actuator: its rail's.")
    ] = None
    screw_stiffness_nm_rad: Annotated[
        TorsionalStiffness | None,
        Meta(description="Torsional stiffness of the whole screw, in N·m/rad, in place of the one from its size."),
    ] = None
    screw_inertia_kgm2: Annotated[
        Inertia | None, Meta(description="The screw's inertia, in kg·m², in place of the one from its size.")
    ] = None
    inertia_kgm2: Annotated[
        Inertia | None,
        Meta(description="Further inertia on the driven shaft, in kg·m². With no screw, it is the whole, rigid load."),
    ] = None
    axial_stiffness_n_um: Annotated[
        AxialStiffness | None,
        Meta(
            description="Axial stiffness of screw, nut and bearings in series, with the nut at the far end, in N/µm. "
            "It adds the three-mass model."
        ),
    ] = None
    nut_stiffness_n_um: Annotated[
        AxialStiffness | None,
        Meta(
            description="In place of `axial_stiffness_n_um`: that of the nut and the thrust bearing alone, in N/µm. "
            "The shaft's own is added. With neither, the shaft's own counts, and a pass must hold with a usual nut."
        ),
    ] = None
    thrust_length_mm: Annotated[
        Length | None,
        Meta(description="From the thrust bearing to the nut at its farthest, in mm. Default: `screw_length_mm`."),
    ] = None
    screw_ends: Annotated[
        Ends | None,
        Meta(description="How the screw is held. With `fixed_fixed` both ends take thrust. Default: one end does."),
    ] = None
    near_axial_stiffness_n_um: Annotated[
        AxialStiffness | None,
        Meta(description="The same with the nut nearest the coupling, in N/µm. Default: as at the far end."),
    ] = None
    nut_start_mm: Annotated[
        Distance | None,
        Meta(description="Length of screw between the coupling and the nut at its nearest, in mm. Default 0."),
    ] = None


class HubInput(Input, frozen=True, kw_only=True):
    """How one hub is bored, if not plain for an h7 shaft."""

    tolerance: Annotated[
        ShaftTolerance | None, Meta(description="The shaft's tolerance. h7, the default, covers h6 and g6.")
    ] = None
    keyway: Annotated[KeywayFit | None, Meta(description="Cut a keyway whose width has this tolerance.")] = None
    taper_adapter: Annotated[bool | None, Meta(description="The shaft is tapered, and needs an adapter.")] = None


class ServiceInput(Input, frozen=True, kw_only=True):
    """The conditions that set the service factor. A value on a band's edge belongs to the lower band."""

    load_variation: Annotated[
        LoadVariation | None, Meta(description="How much the load varies, for K1. Default small.")
    ] = None
    hours_per_day: Annotated[
        Annotated[float, Meta(ge=0, le=24)] | None, Meta(description="Running time, in h a day, for K2. Default 8.")
    ] = None
    starts_per_minute: Annotated[
        Annotated[float, Meta(ge=0, le=1e5)] | None,
        Meta(description="Starts and stops a minute, for K3. Left out, K3 is taken at 60."),
    ] = None
    ambient_c: Annotated[
        Temperature | None, Meta(description="Ambient temperature, in °C, for K4. Left out, K4 is taken at 20 °C.")
    ] = None


class Misalignment(Input, frozen=True, kw_only=True):
    """How far the two shafts are out of line. A kind left out is 0."""

    parallel_mm: Annotated[Offset | None, Meta(description="Offset between the axes, in mm.")] = None
    angular_deg: Annotated[
        Annotated[float, Meta(ge=0, le=90)] | None, Meta(description="Angle between the axes, in degrees.")
    ] = None
    axial_mm: Annotated[
        Annotated[float, Meta(ge=-100, le=100)] | None, Meta(description="Axial displacement, either way, in mm.")
    ] = None


class Excitation(Input, frozen=True, kw_only=True):
    """Torque pulses that follow the speed. They are checked from `min_speed_rpm` to the top speed."""

    steps_per_rev: Annotated[
        Order | None, Meta(description="A stepper's full steps a turn, such as 200: the order of its pulsation.")
    ] = None
    orders: Annotated[
        Annotated[list[Order], Meta(min_length=1, max_length=20)] | None,
        Meta(description="Other excitations, in pulses a turn, such as cogging."),
    ] = None
    min_speed_rpm: Annotated[
        Annotated[float, Meta(ge=0, le=1e5)] | None,
        Meta(description="The lowest speed that the axis holds, in r/min. Default 0."),
    ] = None
    margin_percent: Annotated[
        Annotated[float, Meta(ge=0, le=90)] | None,
        Meta(description="How far to keep from a resonant speed, in % of it. Default 10."),
    ] = None


class CouplingRequest(Selection, frozen=True, kw_only=True):
    """A motor, what it drives, and the duty. It needs `torque_nm`, or a motor with a rated torque."""

    motor: Annotated[MotorInput | None, Meta(description="The motor, with its shaft and rotor inertia.")] = None
    driven: Annotated[Driven | None, Meta(description="What the coupling drives.")] = None
    torque_nm: Annotated[
        Torque | None, Meta(description="Running torque, in N·m. Default: the motor's rated torque.")
    ] = None
    peak_torque_nm: Annotated[
        Torque | None,
        Meta(description="The highest torque on the coupling, in N·m, such as a drive's limit. Default: the motor's."),
    ] = None
    emergency_torque_nm: Annotated[
        Torque | None, Meta(description="A rare torque through the coupling, as in a crash or a hard stop, in N·m.")
    ] = None
    speed_rpm: Annotated[
        Speed | None, Meta(description="Top speed, in r/min. Default: the motor's top speed, else its rated speed.")
    ] = None
    service: Annotated[ServiceInput | None, Meta(description="The conditions of service.")] = None
    misalignment: Annotated[Misalignment | None, Meta(description="The misalignment to allow for.")] = None
    motor_hub: Annotated[HubInput | None, Meta(description="Options for the hub on the motor's shaft.")] = None
    driven_hub: Annotated[HubInput | None, Meta(description="Options for the hub on the driven shaft.")] = None
    min_frequency_hz: Annotated[
        Frequency | None, Meta(description="The lowest natural frequency that will do, in Hz.")
    ] = None
    excitation: Annotated[Excitation | None, Meta(description="Pulses that must not meet a resonance.")] = None
    plots: Annotated[bool, Meta(description="Add `frequency_response` and `travel`, as `explain` does.")] = False
    damping_ratio: Annotated[
        Annotated[float, Meta(ge=1e-3, le=0.5)] | None,
        Meta(description="Each mode's share of critical damping in `frequency_response`, which it adds. Default 0.05."),
    ] = None
    coupling: Annotated[
        OtherCoupling | None, Meta(description="Check this coupling, given by its ratings, and none of the catalog.")
    ] = None
