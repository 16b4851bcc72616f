"""The layouts for a `load`: through a gearhead, or straight from the motor."""

from collections.abc import Iterator, Sequence
from itertools import starmap

from msgspec.structs import replace

from axisfit.errors import InputError, TooLargeError
from axisfit.findings.assumptions import assume
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.mechanics.torque_floor import torque_floor
from axisfit.sizing.axis.direct import direct_layout
from axisfit.sizing.axis.gearhead_layouts import GearheadLayouts
from axisfit.sizing.axis.job import AxisJob, Couplings, coupling_not_checked
from axisfit.sizing.axis.layouts import Layouts
from axisfit.sizing.axis.motors import MotorChoice, axis_rules
from axisfit.sizing.axis.request import COUPLING_FIELDS, AxisRequest
from axisfit.sizing.axis.tiers import Ranking
from axisfit.sizing.axis.trains import TrainSearch
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.search import GearheadSizer
from axisfit.sizing.load.request import Load
from axisfit.sizing.results import DIRECT
from axisfit.train.link import Element, Item, fixed
from axisfit.train.motor_envelope import Demand

MAX_TRAIN_SEGMENTS = 4_000_000

_OF_A_GEARHEAD = ("gearhead", "models", "series", "output")


def rotary_job(
    request: AxisRequest,
    job: GearheadJob,
    gearheads: GearheadSizer,
    couplings: Couplings,
    motors: MotorChoice,
    first: Sequence[Element] = (),
) -> AxisJob:
    """Each layout starts with the elements of `first`. With the drive `geared`, the `direct` ones only serve a hint."""
    if (request.limit or DEFAULT_LIMIT) * len(job.cycle.segments) > MAX_TRAIN_SEGMENTS:
        raise TooLargeError("/limit", f"`limit` × segments may come to {MAX_TRAIN_SEGMENTS:,} at most.")
    drive = assume(job.assumptions, "/drive", request.drive, "geared")
    needs_gearhead = _gearhead_field(request)
    _refuse_unused(request, drive, needs_gearhead)
    named, wanted = gearheads.named(job), gearheads.wanted(job.request)
    pools = motors.pools(request, job.assumptions, job.shaft.load_inertia_kgm2 is not None, job.shaft.holding_nm > 0)
    machine = fixed(replace(job.elements[0].judged, items=_machine_items(request, job.request.load)))
    start: list[Element] = [*first, machine, *job.elements[1:]]

    def geared(every: bool) -> Iterator[Layouts]:
        if drive == DIRECT:
            return
        layouts = GearheadLayouts(job, start, pools, wanted.among)
        if named:
            yield from starmap(layouts.of_one, named)
        else:
            yield layouts.of_all(wanted.parts, every)

    direct = [] if needs_gearhead else [direct_layout(request, job, start, couplings, pools)]
    peak_nm, rms_nm = (torque * job.rules.safety_factor for torque in torque_floor(job.cycle).at_least(0.0))
    demand = Demand(job.cycle.max_speed_rpm, peak_nm, rms_nm, job.shaft.load_inertia_kgm2 or 0.0)
    not_checked = job.not_checked + (coupling_not_checked(request) if request.driven_shaft_mm else [])
    return AxisJob(
        TrainSearch(
            job.shaft,
            demand,
            axis_rules(request, job.rules),
            Ranking(request.distinct, request.max_utilization, _machine_doubts(job)),
        ),
        geared,
        direct,
        job.assumptions,
        not_checked,
    )


def _machine_doubts(job: GearheadJob) -> frozenset[str]:
    """The ids of the unknown checks of the machine, its guide and a screw that the request gives."""
    return frozenset(check.id for each in job.elements for check in each.judged.checks if check.status == "unknown")


def _gearhead_field(request: AxisRequest) -> str | None:
    """A field that no direct drive can meet."""
    if (request.min_ratio or 0.0) > 1:
        return "min_ratio"
    return next((name for name in _OF_A_GEARHEAD if getattr(request, name) is not None), None)


def _refuse_unused(request: AxisRequest, drive: str, gearhead_field: str | None) -> None:
    if drive == DIRECT and gearhead_field is not None:
        raise InputError(f"/{gearhead_field}", "This field is for a gearhead, and a direct drive has none.")
    for name in ("driven_shaft_mm", *COUPLING_FIELDS):
        if getattr(request, name) is not None and drive == "geared":
            raise InputError(f"/{name}", "This field is for a coupling, which needs the `drive` direct or any.")
    for name in ("coupling", "load_variation", "hours_per_day"):
        if getattr(request, name) is not None and request.driven_shaft_mm is None:
            raise InputError("/driven_shaft_mm", f"`{name}` is for a coupling, which needs the shaft that it drives.")


def _machine_items(request: AxisRequest, load: Load) -> list[Item]:
    """The machine's own parts. They are listed only if the request uses a newer field, as older clients reject them."""
    items = [Item("stage", f"{stage.ratio:g}:1", None, None, note="As given.") for stage in load.stages or ()]
    if isinstance(load, BallScrew) and not load.from_catalog and (request.drive or load.stages or load.screw):
        size = f"{load.screw_diameter_mm:g} × {load.screw_length_mm:g} mm, " if load.screw_length_mm else ""
        items.insert(0, Item("screw", f"{size}lead {load.lead_mm:g} mm", None, None, note="As given."))
    return items
