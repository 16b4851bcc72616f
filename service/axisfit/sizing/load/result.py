"""The answer of load-cycle."""

from msgspec import Struct

from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption
from axisfit.findings.working import Step
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.sizing.load.request import SegmentsLoad


class LoadCycleResult(Struct, kw_only=True, omit_defaults=True):
    """A duty cycle at the driving shaft. `load` is ready to send on, and the RMS is over the whole cycle.

    `inertia_kgm2` is null for segments or a trace that state none. `working` is there if the request has `explain`.
    """

    catalog_version: str
    assumptions: list[Assumption]
    load: SegmentsLoad
    inertia_kgm2: float | None
    peak_torque_nm: float
    rms_torque_nm: float
    max_speed_rpm: float
    cycle_time_s: float
    working: list[Step] | None = None


def describe_load(
    catalog: Catalog, load: SegmentsLoad, assumptions: list[Assumption], working: list[Step] | None = None
) -> LoadCycleResult:
    """The result for a load that is already in segments, such as a trace's."""
    cycle = reduce_cycle(load.segments)
    return LoadCycleResult(
        catalog_version=catalog.version,
        assumptions=assumptions,
        load=load,
        inertia_kgm2=load.inertia_kgm2,
        peak_torque_nm=cycle.peak_torque_nm,
        rms_torque_nm=cycle.rms_torque_nm,
        max_speed_rpm=cycle.max_speed_rpm,
        cycle_time_s=cycle.cycle_time_s,
        working=working,
    )
