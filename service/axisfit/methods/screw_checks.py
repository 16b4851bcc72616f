"""One catalog screw on one axis, judged by its maker's method."""

from math import inf, pi, tau

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.screws import CatalogScrew, ScrewGrade
from axisfit.findings.check import Check, Need, Values, at_most, doubted
from axisfit.mechanics.bearings import life_h
from axisfit.mechanics.screw_nut import flank_loads, nut_stiffness_n_um, preload_torque_nm, stress_load_n
from axisfit.mechanics.screws import Ends
from axisfit.mechanics.torsion import DENSITY_KG_M3, shaft_axial_stiffness_n_um, shaft_inertia
from axisfit.methods.load_factors import FactorRange
from axisfit.methods.screw import ScrewDemand, ScrewMethod, ScrewRules, ShaftLengths
from axisfit.methods.screw_life import life_check
from axisfit.methods.screw_order import choose_grade, lead_error_mm, preload_n, shaft_lengths

CHOICE = "/load/screw/model"

TABLE_PRELOAD_SHARE = 0.1
"""A preloaded nut has its table's stiffness at a preload of this share of its dynamic load rating."""

FINEST_REPEATABILITY_MM = 0.003
"""Our estimate of the finest repeatability that a nut without play settles by itself."""

NUT_WIDTH = 2.5
"""Our upper estimate of a nut's diameter, over that of its screw."""

_LEAST_LOAD_N = 1.0


class SizedScrew(Struct, frozen=True, gc=False):
    """A catalog screw at the length and the preload that one axis gives it. Making one costs a few microseconds.

    `peak_n` is the highest thrust, that of an emergency stop included. `factors` is the maker's range of load factors.
    """

    part: CatalogScrew
    method: ScrewMethod
    rules: ScrewRules
    demand: ScrewDemand
    lengths: ShaftLengths
    span_mm: float
    speed_rpm: float
    mean_speed_rpm: float
    peak_n: float
    preload_n: float
    factors: FactorRange

    @property
    def load_factor(self) -> float:
        return self.demand.load_factor or self.factors.most

    @property
    def buckling_ends(self) -> Ends:
        """The guided nut holds the shaft as a fixed end does, and the thrust runs from it to the fixed bearing."""
        return "supported_supported" if self.demand.ends == "supported_supported" else "fixed_fixed"

    @property
    def ball_circle_mm(self) -> float:
        """The nominal diameter stands in where the catalog gives no ball circle. It differs by a few per cent."""
        return self.part.ball_circle_mm or self.part.diameter_mm

    def thrust_span_mm(self) -> float:
        """The length of shaft that the thrust stretches: to the nut at its furthest, or between two fixed ends."""
        return self.lengths.bearing_span_mm if self.demand.ends == "fixed_fixed" else self.lengths.nut_span_mm

    def stretch_mm(self) -> float:
        """How much more the thrust at rest stretches the shaft at one place of the stroke than at another, F·S/(E·A).

        A shaft that is fixed at both ends gives a quarter as much. Source: THK's General Catalog, p.739-740.
        """
        demand = self.demand
        stiffness_n_um = shaft_axial_stiffness_n_um(self.part.root_diameter_mm, demand.stroke_mm)
        return demand.resting_n / stiffness_n_um / (4000 if demand.ends == "fixed_fixed" else 1000)

    def critical_speed_rpm(self) -> float:
        """λ·d/L²·10⁷."""
        return self.rules.end_factors[self.demand.ends].speed * self.part.root_diameter_mm / self.span_mm**2 * 1e7

    def buckling_load_n(self) -> float:
        """η·d⁴/L²·10⁴."""
        factor = self.rules.end_factors[self.buckling_ends].buckling
        return factor * self.part.root_diameter_mm**4 / self.span_mm**2 * 1e4

    def mean_load_n(self, factor: float, preload_n: float) -> float:
        """The one load that the life follows from, with the load factor and the preload in it."""
        if not preload_n:
            return factor * self.method.mean_load_n(self.demand.flanks)
        return self.method.mean_load_n(flank_loads(self.demand.loads, factor, preload_n))

    def life_h(self, factor: float) -> float | None:
        return life_h(self.part.dynamic_load_n, self.mean_load_n(factor, self.preload_n), self.mean_speed_rpm)

    def life_without_preload_h(self, factor: float) -> float | None:
        return life_h(self.part.dynamic_load_n, self.mean_load_n(factor, 0.0), self.mean_speed_rpm)

    def inertia_kgm2(self) -> float:
        """That of a steel bar of the nominal diameter, which is also what THK prints."""
        return shaft_inertia(self.part.diameter_mm, self.lengths.whole_mm)

    def preload_torque_nm(self) -> float:
        return preload_torque_nm(self.preload_n, self.part.lead_mm, self.ball_circle_mm) if self.preload_n else 0.0

    def drag_nm(self) -> float:
        """The preload's torque at the top of its tolerance."""
        return self.preload_torque_nm() * (1 + self.rules.drag_tolerance)

    def nut_stiffness_n_um(self) -> float | None:
        """At its preload, or for a nut with play at the mean thrust."""
        table_n_um, rating_n = self.part.nut_stiffness_n_um, self.part.dynamic_load_n
        if table_n_um is None:
            return None
        if self.preload_n:
            return nut_stiffness_n_um(table_n_um, self.preload_n, TABLE_PRELOAD_SHARE * rating_n)
        load_n = max(self.demand.mean_n, _LEAST_LOAD_N)
        return nut_stiffness_n_um(table_n_um, load_n, self.rules.stiffness_load_share * rating_n)

    def nut_mass_kg(self) -> float:
        """Where the catalog gives no mass, that of a solid steel bar around the nut stands in."""
        part = self.part
        return part.nut_mass_kg or _bar_kg_m(NUT_WIDTH * part.diameter_mm) * part.nut_length_mm / 1000

    def shaft_mass_kg(self) -> float:
        """Where the catalog gives no mass, that of a solid steel bar stands in."""
        return (self.part.shaft_mass_kg_m or _bar_kg_m(self.part.diameter_mm)) * self.lengths.whole_mm / 1000

    def least_utilization(self) -> float:
        """A quick figure that is never above the highest utilization of `judge_screw`'s checks."""
        part, demand, accuracy = self.part, self.demand, self.demand.accuracy
        least = max(
            self.speed_rpm / self.critical_speed_rpm(),
            self.speed_rpm * (part.dn_diameter_mm or part.diameter_mm) / (part.max_dn or inf),
            self.peak_n / (part.static_load_n / self.rules.static_safety),
            (part.axial_play_mm or 0.0) / min(accuracy.max_backlash_mm or inf, accuracy.repeatability_mm or inf),
        )
        if demand.required_life_h is not None:
            hours = self.life_without_preload_h(demand.load_factor or self.factors.least)
            # A life that is enough at the least load factor may be unknown, and then it has no utilization.
            if hours is not None and hours < demand.required_life_h:
                least = max(least, demand.required_life_h / hours)
        return least


def _bar_kg_m(diameter_mm: float) -> float:
    return DENSITY_KG_M3 * pi / 4 * (diameter_mm / 1000) ** 2


def size_screw(part: CatalogScrew, method: ScrewMethod, rules: ScrewRules, demand: ScrewDemand) -> SizedScrew:
    lengths = shaft_lengths(part, demand)
    return SizedScrew(
        part=part,
        method=method,
        rules=rules,
        demand=demand,
        lengths=lengths,
        span_mm=demand.span_mm or method.span_mm(lengths),
        speed_rpm=60 * demand.top_speed_mm_s / part.lead_mm,
        mean_speed_rpm=60 * demand.mean_speed_mm_s / part.lead_mm,
        peak_n=max(demand.peak_n, demand.emergency_nm * tau * 1000 / part.lead_mm),
        preload_n=preload_n(part, rules, demand.peak_n),
        factors=rules.load_factor_range(part, demand),
    )


class JudgedScrew(Struct, frozen=True, gc=False):
    grade: ScrewGrade
    checks: list[Check]
    values: Values


def judge_screw(screw: SizedScrew, drive_play_mm: float | None = None) -> JudgedScrew:
    """`drive_play_mm` is the backlash of a gearhead as travel of the nut, if the train has a gearhead."""
    part, demand, source = screw.part, screw.demand, screw.part.sources[0]
    play_mm = (part.axial_play_mm or 0.0) + (drive_play_mm or 0.0)
    grade = choose_grade(part, demand, screw.lengths.whole_mm, play_mm + screw.stretch_mm())
    error_mm, hours = lead_error_mm(grade, demand.stroke_mm), screw.life_h(screw.load_factor)
    span = f"For a span of {screw.span_mm:.5g} mm with {demand.ends} ends."
    safety = f"The static load rating over a safety factor of {screw.rules.static_safety:g}."
    dn = screw.speed_rpm * (part.dn_diameter_mm or part.diameter_mm)
    checks = [
        at_most("screw_critical_speed", screw.speed_rpm, screw.critical_speed_rpm(), "r/min", source, span),
        _check_buckling(screw),
        _or_another(at_most("screw_dn", dn, part.max_dn, "mm·r/min", source)),
        _check_life(screw),
        at_most("screw_static_load", screw.peak_n, part.static_load_n / screw.rules.static_safety, "N", source, safety),
        _or_another(_check_length(screw, grade)),
        *_check_accuracy(screw, grade, play_mm, drive_play_mm is not None),
    ]
    values: Values = {
        "lead_mm": part.lead_mm,
        "screw_diameter_mm": part.diameter_mm,
        "screw_length_mm": screw.lengths.whole_mm,
        "screw_speed_rpm": screw.speed_rpm,
        "screw_peak_thrust_n": demand.peak_n,
        "screw_mean_thrust_n": screw.mean_load_n(1.0, 0.0),
        "screw_load_factor": screw.load_factor,
        "screw_life_h": hours,
        "screw_preload_n": screw.preload_n,
        "screw_preload_torque_nm": screw.preload_torque_nm(),
        "screw_play_mm": part.axial_play_mm,
        "screw_lead_error_mm": error_mm,
        "screw_stretch_mm": screw.stretch_mm(),
        "screw_nut_mass_kg": screw.nut_mass_kg(),
    }
    return JudgedScrew(grade, checks, values)


def _or_another(check: Check) -> Check:
    """Points an unknown check's need at the choice of screw, since no request can add to a screw's figures."""
    return replace(check, needs=(Need(CHOICE, note=check.note),)) if check.status == "unknown" else check


def _check_buckling(screw: SizedScrew) -> Check:
    limit_n, stress_mpa = screw.buckling_load_n(), screw.rules.max_stress_mpa
    note = f"For a span of {screw.span_mm:.5g} mm with {screw.buckling_ends} ends."
    if stress_mpa is not None and (yield_n := stress_load_n(screw.part.root_diameter_mm, stress_mpa)) < limit_n:
        limit_n, note = (
            yield_n,
            f"The shaft is too short to buckle. This thrust stresses its root to {stress_mpa:g} MPa.",
        )
    return at_most("screw_buckling", screw.peak_n, limit_n, "N", screw.part.sources[0], note)


def _check_life(screw: SizedScrew) -> Check:
    part, demand = screw.part, screw.demand
    asked = screw.factors, demand.load_factor, part.sources[0]
    check = life_check("screw_life", demand.required_life_h, screw.life_h, *asked)
    if check.status == "fail" and part.preload == "spring" and part.stock_preload_share is None:
        at_best = life_check("screw_life", demand.required_life_h, screw.life_without_preload_h, *asked)
        note = "The catalog does not give this nut's preload. At the most that it can be, the life is short."
        return _or_another(doubted(at_best, note))
    return check


def _check_length(screw: SizedScrew, grade: ScrewGrade) -> Check:
    part, lengths, source = screw.part, screw.lengths, screw.part.sources[0]
    if lengths.least_mm > lengths.whole_mm * (1 + 1e-9):
        note = "The stroke, the nut and the shaft's ends need more than screw_length_mm."
        return at_most("screw_length", lengths.least_mm, lengths.whole_mm, "mm", source, note)
    thread_mm, longest_mm = part.max_thread_length_mm, grade.max_length_mm
    if thread_mm is not None and lengths.thread_mm / thread_mm > lengths.whole_mm / (longest_mm or inf):
        return at_most("screw_length", lengths.thread_mm, thread_mm, "mm", source, "The longest thread that is made.")
    in_grade = f" in grade {grade.name}" if grade.name else ""
    note = f"The longest shaft that is made{in_grade}." if longest_mm else f"No greatest length is known{in_grade}."
    return at_most("screw_length", lengths.whole_mm, longest_mm, "mm", source, note)


def _check_accuracy(screw: SizedScrew, grade: ScrewGrade, play_mm: float, geared: bool) -> list[Check]:
    """All of the play counts in each check, since a position may be reached from either side."""
    part, asked, source = screw.part, screw.demand.accuracy, screw.part.sources[0]
    checks, play = [], "The nut's axial play" + (" and the gearhead's backlash" if geared else "")
    if asked.max_backlash_mm is not None:
        id = "screw_backlash" if geared else "backlash"  # A gearhead has a check called backlash, in arcmin.
        checks.append(at_most(id, play_mm, asked.max_backlash_mm, "mm", source, f"{play}."))
    if asked.repeatability_mm is not None:
        check = at_most("repeatability", play_mm, asked.repeatability_mm, "mm", source, f"{play}.")
        if asked.repeatability_mm < FINEST_REPEATABILITY_MM:
            note = f"Finer than {FINEST_REPEATABILITY_MM:g} mm, it rests on the feedback, the guide and the heat."
            check = doubted(check, note)
        checks.append(check)
    if asked.positioning_accuracy_mm is not None:
        error_mm = lead_error_mm(grade, screw.demand.stroke_mm)
        note = f"{play}, with the lead error{f' of grade {grade.name}' if grade.name else ''} over the stroke."
        if stretch_mm := screw.stretch_mm():
            note += f" The thrust at rest stretches the shaft by {stretch_mm:.2g} mm more."
        whole_mm = (error_mm or 0.0) + play_mm + stretch_mm
        check = at_most("positioning_accuracy", whole_mm, asked.positioning_accuracy_mm, "mm", source, note)
        checks.append(check if error_mm else _or_another(doubted(check, "The screw's lead error is not known.")))
    if part.axial_play_mm is None:
        doubt = "The catalog does not give this nut's play."
    elif part.preload == "spring" and screw.demand.peak_n > screw.rules.least_preload_share * part.dynamic_load_n:
        doubt = "The thrust may overcome the spring that preloads this nut, which then has play."
    else:
        return checks
    return [_or_another(doubted(check, doubt)) for check in checks]
