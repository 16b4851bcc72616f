"""An axis request worked out once: what either kind of axis hands to the search."""

from collections.abc import Iterable

from msgspec import Struct

from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.methods.coupling import LoadVariation
from axisfit.sizing.axis.layouts import Layouts, TrainLayouts
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.trains import TrainSearch
from axisfit.sizing.coupling.chooser import CouplingChooser
from axisfit.sizing.coupling.job import DEFAULT_AMBIENT_C
from axisfit.sizing.coupling.request import CouplingRequest, ServiceInput
from axisfit.sizing.coupling.search import CouplingSizer

MOST_STARTS_PER_MINUTE = 1e5


class AxisJob(Struct, frozen=True, gc=False):
    """`layouts` have a gearhead or an actuator, smallest first, and the `direct` ones have none."""

    search: TrainSearch
    layouts: TrainLayouts
    direct: Iterable[Layouts]
    assumptions: list[Assumption]
    not_checked: list[str]


class Couplings(Struct, frozen=True):
    """Makes the chooser for one request's couplings."""

    catalog: Catalog
    sizer: CouplingSizer
    shared: list[CouplingChooser] | None = None

    def sharing_one_chooser(self) -> "Couplings":
        """For a request whose many layouts each ask for a chooser. All get the first, with the choices it has made."""
        return Couplings(self.catalog, self.sizer, [])

    def chooser(
        self, request: AxisRequest, starts: float, moves_at: str, load_falls: bool, assumptions: list[Assumption]
    ) -> CouplingChooser:
        """`starts` counts the starts and the stops of a minute, and `moves_at` is the field that they follow from."""
        if self.shared:
            return self.shared[0]
        assume(assumptions, "/ambient_c", request.ambient_c, DEFAULT_AMBIENT_C)
        if request.coupling is not None and request.coupling.service_factor is not None:
            for name in ("load_variation", "hours_per_day"):
                if getattr(request, name) is not None:
                    raise InputError(f"/{name}", "`coupling.service_factor` takes its place. Leave one out.")
            service = ServiceInput(ambient_c=request.ambient_c)
        else:
            variation: LoadVariation = assume(assumptions, "/load_variation", request.load_variation, "small")
            hours = assume(assumptions, "/hours_per_day", request.hours_per_day, 8.0)
            starts = min(starts, MOST_STARTS_PER_MINUTE)
            assumptions.append(Assumption(moves_at, None, f"The coupling starts or stops {starts:.3g} times a minute."))
            service = ServiceInput(
                load_variation=variation, hours_per_day=hours, starts_per_minute=starts, ambient_c=request.ambient_c
            )
        emergency_nm = request.emergency_torque_nm
        asked = CouplingRequest(
            motor=request.motor,
            emergency_torque_nm=emergency_nm and emergency_nm * (request.safety_factor or 1.0),
            service=service,
            min_frequency_hz=request.min_frequency_hz,
            coupling=request.coupling,
            models=self._kept(request),
        )
        chooser = CouplingChooser(self.catalog, self.sizer, asked, load_falls, request.max_utilization)
        if self.shared is not None:
            chooser.serves_many_screws = True
            self.shared.append(chooser)
        return chooser

    def _kept(self, request: AxisRequest) -> list[str] | None:
        """The coupling that `parts` names, if it is one that would otherwise be chosen from the catalog."""
        name = request.parts and request.parts.coupling
        if not name or request.coupling is not None:
            return None
        if request.listed_coupling and name in {each.model for each in self.catalog.listed_couplings.values()}:
            return None
        self.sizer.names.find(name, "/parts/coupling")
        return [name]


def coupling_not_checked(request: AxisRequest) -> list[str]:
    ids = ["coupling_misalignment", "coupling_resonance_speed"]
    if request.ambient_c is None:
        ids.append("coupling_temperature")
    if request.min_frequency_hz is None:
        ids.append("coupling_natural_frequency")
    if (motor := request.motor) is not None and not (motor.model or motor.peak_torque_nm or motor.peak_curve):
        ids.append("coupling_peak_torque")
    return ids
