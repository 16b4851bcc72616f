"""The answer of load-cycle."""

from msgspec import Struct

from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption
from axisfit.findings.cautions import Caution, Rank, ranked
from axisfit.findings.working import Step
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.mechanics.machine import ForceConnection, Machine, OutputForces, SegmentsLoad
from axisfit.mechanics.mechanisms import Carrier


class PeakForces(Struct, kw_only=True):
    """The largest forces that a mechanism puts on its shaft, before any vendor's factor.

    `note` says why they are only a lower bound, if they are.
    """

    what: str
    carried_by: Carrier
    radial_n: float
    axial_n: float
    axial_offset_mm: float
    connection: ForceConnection
    note: str | None


class LoadCycleResult(Struct, kw_only=True, omit_defaults=True):
    """A duty cycle at the driving shaft. `load` is ready to send on, and the RMS is over the whole cycle.

    `inertia_kgm2` is null for segments or a trace that state none. `holding_torque_nm` is the most that the load pulls
    with the power off. With several `drives`, all is that of one train. `forces` is there for a mechanism, and is not
    part of `load`. `working` is there if the request has `explain`.
    """

    catalog_version: str
    assumptions: list[Assumption]
    cautions: list[str]
    load: SegmentsLoad
    inertia_kgm2: float | None
    peak_torque_nm: float
    rms_torque_nm: float
    holding_torque_nm: float
    max_speed_rpm: float
    cycle_time_s: float
    forces: PeakForces | None = None
    working: list[Step] | None = None


def describe_load(
    catalog: Catalog, machine: Machine, assumptions: list[Assumption], working: list[Step] | None = None
) -> LoadCycleResult:
    cycle = reduce_cycle(machine.load.segments)
    notes = filter(None, [*(doubt.note for doubt in machine.doubts), machine.peak_doubt])
    return LoadCycleResult(
        catalog_version=catalog.version,
        assumptions=assumptions,
        cautions=ranked([*(Caution(Rank.VERDICT, note) for note in notes), *machine.cautions]),
        load=machine.load,
        inertia_kgm2=machine.load.inertia_kgm2,
        peak_torque_nm=cycle.peak_torque_nm,
        rms_torque_nm=cycle.rms_torque_nm,
        holding_torque_nm=machine.holding_torque_nm,
        max_speed_rpm=cycle.max_speed_rpm,
        cycle_time_s=cycle.cycle_time_s,
        forces=None if machine.forces is None else _peak_forces(machine.forces),
        working=working,
    )


def _peak_forces(forces: OutputForces) -> PeakForces:
    return PeakForces(
        what=forces.what,
        carried_by="gearhead" if forces.on_gearhead else "own_bearings",
        radial_n=max(forces.radial_n),
        axial_n=max(forces.axial_n),
        axial_offset_mm=forces.axial_offset_mm,
        connection=forces.connection,
        note=forces.doubt,
    )
