"""A screw from the catalog on its support units, as an element of a drive train."""

from collections.abc import Sequence
from math import pi, sqrt
from operator import itemgetter

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.supports import Support
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, Values, ruling
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.mechanics.screws import Screw
from axisfit.methods.ambient import INDOORS_C
from axisfit.methods.screw_checks import JudgedScrew, judge_screw, size_screw
from axisfit.methods.screw_life import short_life_cautions
from axisfit.methods.screw_order import order_code
from axisfit.methods.screw_working import screw_working, support_working
from axisfit.methods.support import SupportPair, bearing_factors, check_supports, support_life_h
from axisfit.sizing.screw.choice import ListedScrew
from axisfit.sizing.screw.job import ScrewJob
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import BestCase, Detail, Item, Link, Shaft, best_case_of
from axisfit.train.motor_envelope import Demand, MotorEnvelope

EXPANSION_PER_K = 12e-6
"""Of steel."""

BOUND_MARGIN = 0.98
"""On the least torques, since a curved ramp is sliced a little differently for the carriage and for the shaft."""

ARCMIN_A_TURN = 360 * 60

USUAL_ENDS_MM = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 17.0, 20.0, 25.0, 30.0, 35.0)
USUAL_END_SHARE = 0.72
"""The usual diameters of a shaft end, and the most that one usually is of the thread's root."""

_NO_STIFFNESS = "The catalog lacks the stiffness of the nut or of the thrust bearing, and the frequency rests on it."


class MountedScrew(Struct, frozen=True, gc=False):
    """A screw that is judged, on the support units that were chosen for it. `checks` are those of both."""

    judged: JudgedScrew
    supports: SupportPair | None
    axial_stiffness_n_um: float | None
    checks: list[Check]
    best: BestCase


class CatalogScrewElement:
    """One of the screws that a search tries. It hands on the shaft that it is given: `as_load` has its effect on that.

    A search makes one for every screw and judges few, so nothing is worked out until it is asked for.
    `pairs` are the support units that it may go on, the usual ones first. `backlash_arcmin` is the most that the
    train's gearhead may have, if it has one.
    """

    __slots__ = ("_backlash_arcmin", "_bound", "_job", "_link", "_mounted", "_pairs", "screw")

    def __init__(
        self, job: ScrewJob, listed: ListedScrew, pairs: Sequence[SupportPair], backlash_arcmin: float | None = None
    ) -> None:
        self._job, self._pairs, self._backlash_arcmin = job, pairs, backlash_arcmin
        self.screw = size_screw(listed.part, listed.method, listed.rules, job.demand)
        self._bound = BestCase(self.screw.least_utilization(), may_pass=bool(pairs))
        self._mounted: MountedScrew | None = None
        self._link: Link | None = None

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        if self._link is None or self._link.shaft is not shaft:
            self._link = self._make_link(shaft)
        if not detail.working:
            return self._link
        mounted = self.mounted()
        working = screw_working(self.screw, mounted.judged)
        if mounted.supports is not None:
            working += support_working(mounted.supports.fixed, self.screw)
        return replace(self._link, working=working)

    def least_demand(self, demand: Demand) -> Demand:
        """From the thrust and the screw's inertia, with no losses. A drag is taken off, as it helps to brake a load.

        So is the nut's weight, which helps against a counterweight or a balancer.
        """
        job, screw, effort = self._job, self.screw, self._job.effort
        radius_m, ratio = screw.part.lead_mm / (2000 * pi), job.stage_ratio
        turning_kgm2 = job.turning_kgm2 + screw.inertia_kgm2()
        per_accel = turning_kgm2 / radius_m
        peak_nm = max(effort.peak_n * radius_m + effort.peak_m_s2 * per_accel, job.thrust.least_peak_n * radius_m)
        rms_nm = sqrt(
            effort.force_squared * radius_m * radius_m
            + 2 * effort.force_by_accel * radius_m * per_accel
            + effort.accel_squared * per_accel * per_accel
        )
        drag_nm = self._most_drag_nm() + screw.nut_mass_kg() * job.helping_m_s2 * radius_m
        factor = BOUND_MARGIN * job.safety_factor / ratio
        return Demand(
            speed_rpm=screw.speed_rpm * ratio,
            peak_nm=max(0.0, peak_nm - drag_nm) * factor,
            rms_nm=max(0.0, rms_nm - drag_nm) * factor,
            inertia_kgm2=(job.thrust.moving_kg * radius_m * radius_m + turning_kgm2) / (ratio * ratio),
        )

    def best_case(self, motors: MotorEnvelope | None, thorough: bool) -> BestCase:
        return self.mounted().best if thorough or self._mounted is not None else self._bound

    def mounted(self) -> MountedScrew:
        if self._mounted is None:
            self._mounted = self._mount()
        return self._mounted

    def shortfall(self) -> float:
        """How far it is from passing: the utilization of a screw that fails, and else 0."""
        best = self.mounted().best
        return best.utilization if best.fails else 0.0

    def as_load(self) -> BallScrew:
        """The request's load with this screw's lead, size, losses and stiffness filled in."""
        job, screw, part = self._job, self.screw, self.screw.part
        figures = Screw(
            model=part.model,
            root_diameter_mm=part.root_diameter_mm,
            free_length_mm=screw.demand.span_mm or screw.thrust_span_mm(),
            ends=screw.demand.ends,
            axial_stiffness_n_um=self.mounted().axial_stiffness_n_um,
        )
        return replace(
            job.load,
            lead_mm=part.lead_mm,
            efficiency=self._efficiency(),
            screw_diameter_mm=part.diameter_mm,
            screw_length_mm=screw.lengths.whole_mm,
            drag_torque_nm=job.drag_nm + self.own_drag_nm(),
            screw=figures,
        )

    def shaft_end_mm(self) -> float:
        """The end that the coupling grips. Without support units a usual one stands in, and the train cannot pass."""
        supports = self.mounted().supports
        if supports is not None and supports.fixed.shaft_end_mm is not None:
            return supports.fixed.shaft_end_mm
        widest_mm = USUAL_END_SHARE * self.screw.part.root_diameter_mm
        return max([end_mm for end_mm in USUAL_ENDS_MM if end_mm <= widest_mm], default=USUAL_ENDS_MM[0])

    def _axial_stiffness_n_um(self, supports: SupportPair | None) -> float | None:
        """The stiffness of the nut and the thrust bearing in series.

        It is the request's figure, or else the catalog's if that has both.
        """
        stated = self._job.load.screw and self._job.load.screw.axial_stiffness_n_um
        nut_n_um, bearing_n_um = self.screw.nut_stiffness_n_um(), supports and supports.fixed.axial_stiffness_n_um
        return stated or (1 / (1 / nut_n_um + 1 / bearing_n_um) if nut_n_um and bearing_n_um else None)

    def _most_drag_nm(self) -> float:
        friction_nm = max([pair.friction_nm() for pair in self._pairs], default=0.0)
        return self._job.drag_nm + self.screw.drag_nm() + friction_nm

    def own_drag_nm(self) -> float:
        """The drag torque of the nut's preload and of the thrust bearing."""
        supports = self.mounted().supports
        return self.screw.drag_nm() + (supports.friction_nm() if supports else 0.0)

    def _efficiency(self) -> float:
        return self._job.load.efficiency or self.screw.rules.efficiency

    def _mount(self) -> MountedScrew:
        play_mm = self._backlash_arcmin
        if play_mm is not None:
            play_mm *= self.screw.part.lead_mm / (ARCMIN_A_TURN * self._job.stage_ratio)
        judged = judge_screw(self.screw, play_mm)
        supports, support_checks = self._choose_supports()
        checks = judged.checks + support_checks
        stiffness_n_um = self._axial_stiffness_n_um(supports)
        if stiffness_n_um is None and self._job.wants_stiffness:
            need = Need("/load/screw/axial_stiffness_n_um", unit="N/µm", note=_NO_STIFFNESS)
            checks.append(ruling("screw_stiffness", "unknown", self.screw.part.sources[0], _NO_STIFFNESS, need))
        return MountedScrew(judged, supports, stiffness_n_um, checks, best_case_of(checks))

    def _choose_supports(self) -> tuple[SupportPair | None, list[Check]]:
        """The first pair that passes within `max_utilization`, or else the one that comes nearest to that.

        Where a frequency is asked for, the stiffest is tried first.
        """
        pairs, tried = self._pairs, []
        if self._job.wants_stiffness:
            pairs = sorted(pairs, key=lambda pair: -(pair.fixed.axial_stiffness_n_um or 0.0))
        for pair in pairs:
            checks = check_supports(pair, self.screw)
            best = best_case_of(checks)
            if best.may_pass and best.utilization <= self._job.max_utilization * FULL:
                return pair, checks
            tried.append(((best.fails > 0, not best.may_pass, best.utilization if best.fails else 0.0), pair, checks))
        if not tried:
            return None, check_supports(None, self.screw)
        _, pair, checks = min(tried, key=itemgetter(0))
        return pair, checks

    def _make_link(self, shaft: Shaft) -> Link:
        screw, mounted = self.screw, self.mounted()
        supports, values = mounted.supports, self._values()
        link = Link(shaft, mounted.checks, values, self._items())
        link.part_errata = screw.part.errata + (supports.fixed.errata if supports else ())
        link.mass_kg = screw.nut_mass_kg() + screw.shaft_mass_kg() + supports.mass_kg() if supports else None
        link.cautions = self._cautions(values)
        link.not_checked = self._not_checked()
        return link

    def _not_checked(self) -> list[str]:
        job, ids = self._job, []
        if job.load.stages and job.demand.accuracy.is_asked():
            ids.append("stage_backlash")
        if self._follows_a_gearhead():
            ids.append("screw_coupling")
        if job.ambient_c is not None and not INDOORS_C[0] <= job.ambient_c <= INDOORS_C[1]:
            ids.append("screw_temperature")
        return ids

    def _follows_a_gearhead(self) -> bool:
        """Whether a gearhead turns the screw with no stage between them."""
        return self._backlash_arcmin is not None and not self._job.load.stages

    def _values(self) -> Values:
        screw, mounted = self.screw, self.mounted()
        values = mounted.judged.values | {
            "screw_efficiency": self._efficiency(),
            "screw_inertia_kgm2": screw.inertia_kgm2(),
            "screw_drag_nm": self.own_drag_nm(),
            "screw_axial_stiffness_n_um": self.mounted().axial_stiffness_n_um,
        }
        if mounted.supports is not None and (unit := mounted.supports.fixed).dynamic_load_n is not None:
            factor = screw.demand.load_factor or bearing_factors(screw).most
            values["support_life_h"] = support_life_h(unit, screw, factor)
        return values

    def _items(self) -> list[Item]:
        screw, mounted, part = self.screw, self.mounted(), self.screw.part
        supports, notes = mounted.supports, ["Add the seals' letters, and a drawing of the shaft ends."]
        if part.preload == "to_order":
            notes.append(f"Order it with a preload of {screw.preload_n:.0f} N.")
        notes += filter(None, (part.order_note, screw.method.ordering_note))
        code = order_code(part, screw.lengths, mounted.judged.grade)
        items = [Item("screw", part.model, part.maker, code, note=" ".join(notes))]
        if supports is not None and supports.far is supports.fixed:
            items.append(_support_item(supports.fixed, "One at each end.", 2))
        elif supports is not None:
            items.append(_support_item(supports.fixed, "At the motor's end."))
            if supports.far is not None:
                items.append(_support_item(supports.far, "At the far end."))
        return items

    def _cautions(self, values: Values) -> list[Caution]:
        demand = self.screw.demand
        cautions = short_life_cautions("The screw", values["screw_life_h"], demand.required_life_h)
        cautions += short_life_cautions("The thrust bearing", values.get("support_life_h"), demand.required_life_h)
        if demand.accuracy.positioning_accuracy_mm is not None:
            growth_mm = EXPANSION_PER_K * demand.stroke_mm
            text = (
                f"The accuracy is that of a cold screw. Each kelvin of warming adds {growth_mm:.2g} mm over the stroke."
            )
            cautions.append(Caution(Rank.VERDICT, text))
        if self._follows_a_gearhead():
            text = (
                f"The bill lacks the coupling between the gearhead and the screw's {self.shaft_end_mm():g} mm end. "
                "Choose one with coupling-resonance. Its inertia, play and wind-up are not counted."
            )
            cautions.append(Caution(Rank.ORDER, text))
        return cautions


def _support_item(unit: Support, where: str, quantity: int = 1) -> Item:
    end = f" It takes the shaft end {unit.shaft_end_code}," if unit.shaft_end_code else " It takes a shaft end"
    note = f"{where}{end} with a journal of {unit.journal_mm:g} mm. Source: {unit.sources[0]}."
    return Item("support", unit.model, unit.maker, unit.designation or unit.model, quantity, note)
