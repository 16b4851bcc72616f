"""A gearhead request worked out once, to be shared by every part that is judged."""

from collections.abc import Mapping
from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.cycle import Cycle, reduce_cycle
from axisfit.methods.gearhead import Connection, Duty, ShaftLoad
from axisfit.sizing.gearhead.request import GearheadRequest, ShaftLoadInput
from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.train.link import Shaft
from axisfit.train.motor import DEFAULT_INERTIA_RATIO, MotorRules


class GearheadJob(Struct, frozen=True, gc=False):
    """`cycle` is the load as given, and `duty` has the safety factor in it. `conditions` are for errata."""

    catalog: Catalog
    request: GearheadRequest
    load: SegmentsLoad
    cycle: Cycle
    duty: Duty
    shaft: Shaft
    rules: MotorRules
    assumptions: list[Assumption]
    not_checked: list[str]
    conditions: tuple[str, ...]
    peak_doubt: str | None


class GearheadJobs:
    """Makes jobs, with the figures that hold across the catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._factors = connection_factors(catalog)
        counts = [part.emergency_count for part in catalog.gearheads.values() if part.emergency_count is not None]
        self._emergency_count = min(counts, default=0)

    def make(self, request: GearheadRequest, with_motor: bool) -> GearheadJob:
        _refuse_contradictions(request, with_motor)
        assumptions: list[Assumption] = []
        machine = resolve_load(request.load, assumptions)
        load = machine.load
        cycle = reduce_cycle(load.segments)
        shock = assume(assumptions, "/shock_factor", request.shock_factor, 1.0)
        safety = assume(assumptions, "/safety_factor", request.safety_factor, 1.0)
        emergency_nm, count = request.emergency_torque_nm, 0
        if emergency_nm is not None:
            emergency_nm *= safety
            count = assume(assumptions, "/emergency_count", request.emergency_count, self._emergency_count)
        shaft = None
        if request.shaft_load is not None:
            shaft = _shaft_load(request.shaft_load, self._factors, safety, assumptions)
        elif request.required_life_h is not None:
            assumptions.append(Assumption("/shaft_load", None, "No force acts on the output's bearings."))
        ratio = DEFAULT_INERTIA_RATIO
        if with_motor and load.inertia_kgm2 is not None:
            ratio = assume(assumptions, "/max_inertia_ratio", request.max_inertia_ratio, ratio)
        loaded = cycle
        if safety != 1:
            loaded = reduce_cycle([replace(each, torque_nm=each.torque_nm * safety) for each in load.segments])
        duty = Duty(loaded, shock, emergency_nm, count, self._emergency_count, shaft, request.required_life_h, 0.0)
        not_checked = _not_checked(request, with_motor, (request.max_inertia_ratio or load.inertia_kgm2) is not None)
        conditions: tuple[str, ...] = ()
        if shaft is not None:
            conditions = ("thrust" if shaft.axial_n else "", "radial_distance" if shaft.distance_mm else "")
        doubt = machine.peak_doubt
        rules = MotorRules(safety, ratio, request.max_inertia_ratio is not None)
        return GearheadJob(
            self._catalog,
            request,
            load,
            cycle,
            duty,
            Shaft(cycle, load.inertia_kgm2),
            rules,
            assumptions,
            not_checked,
            conditions,
            doubt,
        )


def connection_factors(catalog: Catalog) -> dict[str, dict[str, float]]:
    """For each connection, each series' factor: its vendor's own, or else the highest that another gives."""
    rows = catalog.database.query("SELECT connection, series, factor FROM connection_factors")
    series_ids = [series.id for series in catalog.series.values() if series.kind == "gearhead"]
    factors = {}
    for connection in get_args(Connection):
        listed = {series: factor for name, series, factor in rows if name == connection}
        highest = max(listed.values(), default=max((factor for _, _, factor in rows), default=1.0))
        factors[connection] = {series: listed.get(series, highest) for series in series_ids}
    return factors


def _refuse_contradictions(request: GearheadRequest, with_motor: bool) -> None:
    if request.min_ratio is not None and request.max_ratio is not None and request.min_ratio > request.max_ratio:
        raise InputError("/min_ratio", f"{request.min_ratio:g} is above max_ratio, {request.max_ratio:g}.")
    if request.emergency_count and request.emergency_torque_nm is None:
        raise InputError("/emergency_torque_nm", "emergency_count needs the torque of those stops.")
    if request.max_inertia_ratio is not None and not with_motor:
        raise InputError("/motor", "max_inertia_ratio needs a motor.")


def _shaft_load(
    given: ShaftLoadInput, factors: Mapping[str, dict[str, float]], safety: float, assumptions: list[Assumption]
) -> ShaftLoad:
    radial_n = assume(assumptions, "/shaft_load/radial_n", given.radial_n, 0.0)
    if radial_n and given.radial_distance_mm is None:
        assumptions.append(Assumption("/shaft_load/radial_distance_mm", "mid-shaft"))
    axial_n = assume(assumptions, "/shaft_load/axial_n", given.axial_n, 0.0)
    offset_mm = assume(assumptions, "/shaft_load/axial_offset_mm", given.axial_offset_mm, 0.0) if axial_n else 0.0
    by_series = factors[assume(assumptions, "/shaft_load/connection", given.connection, "direct")]
    shock = assume(assumptions, "/shaft_load/shock_factor", given.shock_factor, 1.0)
    if shock != 1:
        by_series = {series: factor * shock for series, factor in by_series.items()}
    radial_n, axial_n = radial_n * safety, axial_n * safety
    return ShaftLoad(radial_n, given.radial_distance_mm, axial_n, offset_mm, by_series, shock, radial_n, axial_n, False)


def _not_checked(request: GearheadRequest, with_motor: bool, with_inertia: bool) -> list[str]:
    ids = []
    if request.emergency_torque_nm is None:
        ids.append("emergency_torque")
    if request.shaft_load is None:
        ids += ("moment", "radial_load", "axial_load")
    if request.required_life_h is None:
        ids.append("bearing_life")
    if request.max_backlash_arcmin is None:
        ids.append("backlash")
    if request.ambient_c is None:
        ids.append("temperature")
    if not with_motor:
        ids += ("motor_fit", "motor_speed", "motor_peak_torque", "motor_rms_torque")
    if not (with_motor and with_inertia):
        ids.append("inertia_ratio")
    return ids
