"""A ball screw as an element of a train: it takes a carriage's thrust, and gives the shaft that its driver turns."""

from collections.abc import Callable, Sequence

from axisfit.findings.cautions import Caution, Rank
from axisfit.mechanics.carriage import Thrust
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.mechanics.screw_drive import ScrewDrive, screw_segments
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.screw import ScrewFindings, failures_as_cautions

_NOT_JUDGED_YET = BestCase(0.0)


def screw_shaft(thrust: Thrust, drive: ScrewDrive) -> Shaft:
    """The shaft that drives a carriage through this screw and its stages."""
    reduction, radius_m = drive.reduction(), drive.radius_m
    return Shaft(
        reduce_cycle(screw_segments(thrust, drive)),
        reduction.inertia_kgm2(thrust.moving_kg * radius_m * radius_m),
        holding_nm=thrust.holding_n * radius_m / reduction.ratio,
    )


def screw_link(shaft: Shaft, findings: ScrewFindings, items: Sequence[Item] = ()) -> Link:
    """A screw that is judged, with the `shaft` that drives it."""
    return Link(shaft, findings.checks, findings.values, items, findings.cautions, findings.working)


def unjudged_screw_link(shaft: Shaft, findings: ScrewFindings) -> Link:
    """A screw in an answer whose verdict is about a gearhead alone. A check that the screw fails is only a caution."""
    speed_rpm = findings.values["screw_speed_rpm"] or 0.0
    text = f"The screw turns at {speed_rpm:.0f} r/min. Only axis sizing judges its speed, thrust and life."
    return Link(shaft, [], {}, cautions=failures_as_cautions(findings) or [Caution(Rank.ORDER, text)])


class ScrewElement:
    """One of the screws that a search tries on a carriage. Each may have another lead.

    It carries the load itself, so it ignores the shaft that it is given. `judge` makes the checks on the screw, with
    their working if its argument is true. Nothing is worked out until the search asks for it, and then only once.
    """

    def __init__(
        self,
        thrust: Thrust,
        drive: ScrewDrive,
        judge: Callable[[bool], ScrewFindings],
        safety_factor: float = 1.0,
        items: Sequence[Item] = (),
    ) -> None:
        self.thrust, self.drive = thrust, drive
        self._judge, self._safety_factor, self._items = judge, safety_factor, items
        self._findings: ScrewFindings | None = None
        self._shaft: Shaft | None = None

    def findings(self) -> ScrewFindings:
        if self._findings is None:
            self._findings = self._judge(False)
        return self._findings

    def shaft(self) -> Shaft:
        if self._shaft is None:
            self._shaft = screw_shaft(self.thrust, self.drive)
        return self._shaft

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        return screw_link(self.shaft(), self._judge(True) if detail.working else self.findings(), self._items)

    def least_demand(self, demand: Demand) -> Demand:
        """From the thrust alone, with no losses. The drag is taken off, since it helps to hold back a sinking load."""
        thrust, drive, reduction = self.thrust, self.drive, self.drive.reduction()
        radius_m, factor = drive.radius_m, self._safety_factor / reduction.ratio
        return Demand(
            speed_rpm=60 * thrust.top_speed_mm_s / drive.lead_mm * reduction.ratio,
            peak_nm=max(0.0, thrust.least_peak_n * radius_m - drive.drag_nm) * factor,
            rms_nm=max(0.0, thrust.least_rms_n * radius_m - drive.drag_nm) * factor,
            inertia_kgm2=reduction.inertia_kgm2(thrust.moving_kg * radius_m * radius_m),
        )

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        return best_case_of(self.findings().checks) if thorough or self._findings else _NOT_JUDGED_YET
