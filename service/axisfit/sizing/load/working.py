"""A load's formulas with their numbers put in. Lengths are in m, and torques are positive along the way out."""

import re
from math import cos, degrees, sin

from axisfit.findings.working import Step, step
from axisfit.mechanics.carriage import NO_BLOCKS, Blocks, slope
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.mechanics.drive import CrankDrive, LinearDrive, TurningDrive
from axisfit.mechanics.laws import CAM_LAWS
from axisfit.mechanics.machine import SegmentsLoad
from axisfit.mechanics.sampling import Traverse
from axisfit.mechanics.slicing import peak_instant
from axisfit.mechanics.solids import SHAPES, STEEL_KG_M3, Solid, dimensions_m, solid_inertia_kgm2, solid_mass_kg
from axisfit.mechanics.stages import Reduction, Stage, plan_reduction
from axisfit.quantities import GRAVITY
from axisfit.sizing.load.formulas import COMMON_FIELDS, CRANK_BEND, CRANK_RATE, CRANK_SPIN, DYNAMICS, FORMULAS
from axisfit.sizing.load.plan import Plan, PlannedMove, plan_mechanism
from axisfit.sizing.load.request import Load

IB_SOLIDS = "Sumitomo IB P1, table of moments of inertia"
KINEMATICS = "Kinematics"

_OPTIONAL = re.compile(r"\[( . (\w+).*?)\]")
_LONE = re.compile(r"(?<!\w)\((m|m × sinθ|m × e)\)")


def load_working(load: Load, blocks: Blocks = NO_BLOCKS) -> list[Step]:
    """How a load's inertia, speed and torques at the driving shaft come about. Bare segments have no working."""
    if isinstance(load, SegmentsLoad):
        return _segment_steps(load, load.stages) if load.stages else []
    plan = plan_mechanism(load, [], blocks)
    steps = [each for number, solid in enumerate(load.solids or (), 1) for each in _solid_steps(number, solid)]
    for number, planned in enumerate(plan.moves, 1):
        steps += _MoveWorking(plan, planned, f" (move {number})" if load.moves else "").steps
    return steps


class _Working:
    """Collects the steps of a working. The result of each step becomes a symbol that later steps can use."""

    def __init__(self, stages: list[Stage], reduction: Reduction, suffix: str = "") -> None:
        self.stages, self.reduction, self.suffix = stages, reduction, suffix
        self.steps: list[Step] = []
        self.symbols: dict[str, float] = {}
        for number, stage in enumerate(stages, 1):
            self.symbols[f"i_{number}"] = stage.ratio
            self.symbols[f"η_{number}"] = stage.efficiency or 1.0
            self.symbols[f"J_i{number}"] = stage.inertia_kgm2 or 0.0

    def add(self, name: str, equation: str, value: float, unit: str, source: str = DYNAMICS) -> None:
        equation = _LONE.sub(r"\1", _OPTIONAL.sub(lambda term: term[1] if self.symbols[term[2]] else "", equation))
        self.steps.append(step(name + self.suffix, equation, value + 0.0, unit, source, **self.symbols))
        self.symbols[self.steps[-1].symbol] = value

    def ratio(self, count: int) -> str:
        return " × ".join(f"i_{number}" for number in range(1, count + 1))

    def add_stages(self, inertia_kgm2: float | None, speed_rpm: float, where: str = "") -> None:
        """Add the steps that take the speed n and the inertia J through the stages."""
        ratio, formula = self.reduction.ratio, "J"
        speed = f"n_in = n × {self.ratio(len(self.stages))}"
        self.add("Top speed behind the stages", speed, speed_rpm * ratio, "r/min", KINEMATICS)
        if inertia_kgm2 is not None:
            for number in range(1, len(self.stages) + 1):
                formula = f"{_factor(formula)} / i_{number}^2[ + J_i{number}]"
            self.add(f"Inertia behind the stages{where}", f"J_in = {formula}", inertia_kgm2, "kg·m²")

    def has_losses(self, load_nm: float, accel_rad_s2: float, driving_nm: float) -> bool:
        """Whether the losses counted in a driving torque."""
        lossless_nm = load_nm + sum(loss.inertia_kgm2 * accel_rad_s2 + loss.drag_nm for loss in self.reduction.steps)
        return abs(driving_nm * self.reduction.ratio - lossless_nm) > 1e-9 * abs(lossless_nm)

    def driving(
        self, load: str, load_nm: float, accel: str, accel_rad_s2: float, lossy: bool, drag: bool = True
    ) -> str:
        """The formula of `Reduction.torque_nm`. `accel` is the acceleration's term, such as " − α_d".

        `drag` is false where `load` already holds the drag of the mechanism's shaft.
        """
        losses = self.reduction.steps
        for number, loss in enumerate(losses, 1 + len(self.stages) - len(losses)):
            if number:
                load = f"{_factor(load)} / i_{number}"
            if lossy and load_nm > 0 and loss.efficiency < 1:
                load, load_nm = f"{_factor(load)} / η{f'_{number}' if number else ''}", load_nm / loss.efficiency
            if loss.inertia_kgm2 and accel:
                load += f"{accel[:3]}{f'J_i{number} × {self.ratio(number)}' if number else 'J_0'} × {accel[3:]}"
            if loss.drag_nm and drag:
                load += " + T_p"
            load_nm += loss.inertia_kgm2 * accel_rad_s2 + loss.drag_nm
        return load


def _factor(formula: str) -> str:
    """A formula in brackets if it is a sum."""
    outside = formula
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return f"({formula})" if " + " in outside or " − " in outside else formula


def _segment_steps(load: SegmentsLoad, stages: list[Stage]) -> list[Step]:
    """The stages' effect on the speed, the inertia, and the segment that takes the most torque."""
    reduction = plan_reduction([], stages, [])
    working = _Working(stages, reduction)
    states, top_rpm = [], 0.0
    for each in load.segments:
        start, end = each.speed_rpm, each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm
        accel, top_rpm = (end - start) * RAD_S_PER_RPM / each.duration_s, max(top_rpm, abs(start), abs(end))
        for sign in (1 if speed > 0 else -1 for speed in (start, end) if speed):
            states.append(
                (reduction.torque_nm(sign * each.torque_nm, sign * accel), sign * each.torque_nm, sign * accel)
            )
    working.symbols |= {"n": top_rpm, "J": load.inertia_kgm2 or 0.0}
    working.add_stages(None if load.inertia_kgm2 is None else reduction.inertia_kgm2(load.inertia_kgm2), top_rpm)
    if states:
        value, torque_nm, accel = max(states, key=lambda state: abs(state[0]))
        working.symbols |= {"T": torque_nm, "α": accel}
        formula = working.driving("T", torque_nm, " + α", accel, working.has_losses(torque_nm, accel, value))
        working.add("Largest torque behind the stages, while moving", f"T_in = {formula}", value, "N·m")
    return working.steps


class _MoveWorking(_Working):
    """The steps from a mechanism's fields to the torques of one move."""

    def __init__(self, plan: Plan, planned: PlannedMove, suffix: str) -> None:
        load, drive, move = planned.load, planned.drive, planned.move
        super().__init__(load.stages or [], plan.reduction, suffix)
        self.planned, self.formulas = planned, FORMULAS[type(load)]
        sine, cosine = slope(getattr(load, "incline_deg", None))
        self.symbols |= {"g": GRAVITY, "ρ": STEEL_KG_M3, "sinθ": sine, "cosθ": cosine, "η": load.efficiency or 1.0}
        self.symbols |= {"t_a": move.accel_time_s, "t_r": move.run_time_s, "t_d": move.decel_time_s}
        self.symbols |= {"n": move.speed_rpm, "J_x": load.extra_inertia_kgm2 or 0.0}
        self.symbols |= {"m_g": plan.blocks.mass_kg, "F_g": plan.blocks.drag_n}
        self.symbols |= {"m_s": plan.solids.mass_kg, "M_s": plan.solids.moment_kgm}
        for symbol, field in (COMMON_FIELDS | self.formulas.fields).items():
            self.symbols[symbol] = (getattr(load, field, None) or 0.0) / (1000 if field.endswith("_mm") else 1)
        solids = {f"J_s{number}": solid_inertia_kgm2(solid) for number, solid in enumerate(load.solids or (), 1)}
        self.symbols |= solids
        self.symbols |= {"k_s": load.share(), "F_h": planned.motion.held_force_n or 0.0}
        self.moved = self.shared(" + ".join([self.formulas.inertia, *solids]))

        if isinstance(drive, LinearDrive):
            self.add("Travel per radian", f"r = {self.formulas.radius}", drive.radius_m, "m", KINEMATICS)
        self.add_kinematics()
        if isinstance(drive, TurningDrive):
            self.symbols["sinτ"] = drive.across
        if isinstance(drive, CrankDrive) or (isinstance(drive, TurningDrive) and drive.step_rad):
            self.add_peak(drive)
        else:
            self.add_phases(drive)
        if planned.held_n and not isinstance(drive, TurningDrive):
            self.add_held_force(drive)

    def shared(self, formula: str) -> str:
        """The part of a load's inertia or torque that one of several drive trains takes."""
        return formula if self.symbols["k_s"] == 1 else f"k_s × {_factor(formula)}"

    def add_held_force(self, drive: LinearDrive | CrankDrive) -> None:
        """The torque of the held force in each dwell, without the load's own weight. No efficiency applies at rest."""
        for traverse in self.planned.traverses:
            if isinstance(drive, CrankDrive):
                theta = drive.start_rad + traverse.start_rad + traverse.sign * self.planned.move.angle_rad
                self.symbols |= {"sinθ": sin(theta), "cosθ": cos(theta)}
                where, lever, lever_m = f", at {degrees(theta) % 360:.4g}°", "abs(x_1)", drive.slider(theta)[0]
                self.add(f"Slider's travel per radian in the dwell{where}", CRANK_RATE, lever_m, "m", KINEMATICS)
            else:
                where, lever, lever_m = "", "r", drive.radius_m
            formula = self.shared(f"F_h × {lever}") + "".join(f" / i_{each + 1}" for each in range(len(self.stages)))
            torque_nm = self.planned.held_n * abs(lever_m) / self.reduction.ratio
            self.add(f"Torque of the held force{where}", f"T_F = {formula}", torque_nm, "N·m")
            if not where:
                return

    def add_kinematics(self) -> None:
        motion, move = self.planned.motion, self.planned.move
        self.symbols |= {"s": (motion.distance_mm or 0.0) / 1000, "φ": motion.angle_deg or 0.0}
        turns = "60 × s / (2 × π × r)" if motion.distance_mm else "60 × φ / 360"
        bent = ""
        if motion.profile in CAM_LAWS:
            self.symbols |= {"C_v": move.law.speed_factor, "C_a": move.law.acceleration_factor}
            self.symbols["t"] = 2 * move.accel_time_s
            self.add("Top speed", f"n = C_v × {turns} / t", move.speed_rpm, "r/min", KINEMATICS)
            peak = move.peak_rad_s2(move.accel_time_s)
            self.add("Peak acceleration", "α_a = C_a / C_v × 2 × π × n / (60 × t)", peak, "rad/s²", KINEMATICS)
            self.add("Peak deceleration", "α_d = α_a", peak, "rad/s²", KINEMATICS)
            return
        if motion.profile == "s_curve":
            self.symbols["k"], bent = 2 * (1 - move.law.fill), " / (1 − k / 2)"
        derived = motion.accel_mm_s2 or motion.accel_rad_s2 or not (motion.speed_rpm or motion.speed_mm_s)
        if (motion.distance_mm or motion.angle_deg) and derived:
            self.add("Top speed", f"n = {turns} / (t_a / 2 + t_r + t_d / 2)", move.speed_rpm, "r/min", KINEMATICS)
        elif motion.speed_mm_s:
            self.symbols["v"] = motion.speed_mm_s / 1000
            self.add("Top speed", "n = 60 × v / (2 × π × r)", move.speed_rpm, "r/min", KINEMATICS)
        for name, ramp, time_s in (("acceleration", "a", move.accel_time_s), ("deceleration", "d", move.decel_time_s)):
            equation = f"α_{ramp} = 2 × π × n / (60 × t_{ramp}){bent}"
            self.add(f"Peak {name}", equation, move.peak_rad_s2(time_s), "rad/s²", KINEMATICS)

    def add_inertia(self, moved_kgm2: float, where: str = "") -> str:
        """Add the steps for the inertia. Gives the symbol of the part of it that is driven through the losses."""
        source, own_kgm2, symbol = self.formulas.source, self.reduction.steps[0].inertia_kgm2, "J"
        if own_kgm2:
            own = "π × ρ × d^4 × l / 32[ + J_x]" if getattr(self.planned.load, "screw_length_mm", None) else "J_x"
            self.add("Inertia that is driven", f"J_m = {self.moved}", moved_kgm2, "kg·m²", source)
            self.add("Inertia on the driving shaft", f"J_0 = {own}", own_kgm2, "kg·m²", source)
            symbol = "J_m"
        self.add(
            f"Load inertia{where}",
            f"J = {'J_m + J_0' if own_kgm2 else self.moved}",
            moved_kgm2 + own_kgm2,
            "kg·m²",
            source,
        )
        if self.stages:
            self.add_stages(self.reduction.inertia_kgm2(moved_kgm2), self.planned.move.speed_rpm, where)
        return symbol

    def add_phases(self, drive: LinearDrive | TurningDrive) -> None:
        """A torque that does not depend on the angle: its parts, then its value in each phase."""
        formulas, move, inertia_kgm2 = self.formulas, self.planned.move, drive.largest_inertia_kgm2(0.0, 0.0)
        moved = self.add_inertia(inertia_kgm2)
        weight_nm = drive.effort(0.0, 0.0, 0.0, 0).torque_nm
        drag_nm = drive.drag_n * drive.radius_m if isinstance(drive, LinearDrive) else drive.drag_nm
        self.add("Drag torque", f"T_f = {self.shared(formulas.drag or '0')}", drag_nm, "N·m", formulas.source)
        if (weight_nm or self.symbols["F_c"]) and formulas.weight:
            weight = formulas.weight.replace("∓", "+" if self.symbols["sinθ"] < 0 else "−")
            name = "Holding torque"
            if self.symbols["F_c"]:
                assert isinstance(drive, LinearDrive)
                equation, alone_nm = f"T_w = {self.shared(weight)}", drive.weight_n * drive.radius_m
                self.add("Holding torque without the constant force", equation, alone_nm, "N·m", formulas.source)
                name, weight = "Holding torque with the constant force", f"T_w − {self.shared('F_c × r')}"
            else:
                weight = self.shared(weight)
            self.add(name, f"T_g = {weight}", weight_nm, "N·m", formulas.source)
        speeding, braking = move.peak_rad_s2(move.accel_time_s), move.peak_rad_s2(move.decel_time_s)
        self.add("Acceleration torque", f"T_a = {moved} × α_a", inertia_kgm2 * speeding, "N·m", formulas.source)
        self.add("Deceleration torque", f"T_d = {moved} × α_d", inertia_kgm2 * braking, "N·m", formulas.source)
        phases = [
            ("Torque while accelerating", " + T_a", " + α_a", speeding),
            ("Steady torque", "", "", 0.0),
            ("Torque while decelerating", " − T_d", " − α_d", -braking),
        ]
        count = 0
        for traverse in self.planned.traverses if weight_nm else self.planned.traverses[:1]:
            steady = "T_f" if not weight_nm else "T_f + T_g" if traverse.sign > 0 else "T_f − T_g"
            back = ", on the way back" if traverse.sign < 0 else ""
            for name, inertial, accel, accel_rad_s2 in phases:
                count += 1
                self.add_torque(name + back, f"T_{count}", traverse, (0.0, 0.0, accel_rad_s2), steady, inertial, accel)

    def add_peak(self, drive: TurningDrive | CrankDrive) -> None:
        """A torque that depends on the angle: its parts at the instant where it is largest."""
        formulas, phases = self.formulas, self.planned.move.phases()
        peaks = [(traverse, peak_instant(traverse, phases)) for traverse in self.planned.traverses]
        traverse, peak = max(peaks, key=lambda pair: abs(pair[1].torque_nm))
        angle = traverse.start_rad + traverse.sign * peak.angle_rad
        theta = drive.start_rad + angle
        self.symbols |= {"sinθ": sin(theta), "cosθ": cos(theta), "ω": peak.speed_rad_s, "α": peak.accel_rad_s2}
        where, sign = f"at {degrees(theta) % 360:.4g}°", "+" if traverse.sign > 0 else "−"
        steady, spin = "T_g × cosθ" if traverse.sign > 0 else "−T_g × cosθ", ""
        if isinstance(drive, CrankDrive):
            rate, bend = drive.slider(theta)
            self.add(f"Slider's travel per radian, {where}", CRANK_RATE, rate, "m", KINEMATICS)
            self.add(f"Its change per radian, {where}", CRANK_BEND, bend, "m", KINEMATICS)
            moved = self.add_inertia(drive.inertia_kgm2(theta), f" {where}")
            self.add(
                f"Drag torque {where}", f"T_f = {self.shared(formulas.drag or '0')}", drive.drag_n * abs(rate), "N·m"
            )
            spin_nm = (
                drive.effort(angle, peak.speed_rad_s, 0.0, 0).torque_nm - drive.effort(angle, 0.0, 0.0, 0).torque_nm
            )
            self.add(f"Torque from the change of inertia, {where}", f"T_v = {self.shared(CRANK_SPIN)}", spin_nm, "N·m")
            steady, spin = f"T_f {sign} T_g × cosθ", f" {sign} T_v"
        else:
            moved = self.add_inertia(drive.inertia_kgm2)
        level_nm = drive.effort(-drive.start_rad, 0.0, 0.0, 0).torque_nm
        self.add("Holding torque when level", f"T_g = {self.shared(formulas.weight or '0')}", level_nm, "N·m")
        state = (peak.angle_rad, peak.speed_rad_s, peak.accel_rad_s2)
        self.add_torque(f"Peak torque, {where}", "T_1", traverse, state, steady, f"{spin} + {moved} × α", " + α")

    def add_torque(
        self,
        name: str,
        symbol: str,
        traverse: Traverse,
        state: tuple[float, float, float],
        steady: str,
        inertial: str,
        accel: str,
    ) -> None:
        """The driving torque at an angle, speed and acceleration, from the terms of the load's own torque."""
        angle, speed, accel_rad_s2 = state
        value, place = traverse.effort(*state).torque_nm, traverse.start_rad + traverse.sign * angle
        load_nm = (
            traverse.sign * traverse.drive.effort(place, speed, traverse.sign * accel_rad_s2, traverse.sign).torque_nm
        )
        lossy = self.has_losses(load_nm, accel_rad_s2, value)
        if lossy and not traverse.efficiency_on_inertia:
            steady_nm = traverse.sign * traverse.drive.effort(place, 0.0, 0.0, traverse.sign).torque_nm
            load = self.through_losses(steady, steady_nm) + inertial
            formula = self.driving(load, load_nm, accel, accel_rad_s2, lossy=False, drag=False)
        else:
            formula = self.driving(steady + inertial, load_nm, accel, accel_rad_s2, lossy)
        if traverse.sign < 0:  # The terms are counted along the motion, and the result as the cycle's segments are.
            formula, value = f"−({formula})", -value
        self.add(name, f"{symbol} = {formula}", value, "N·m", self.formulas.source)

    def through_losses(self, steady: str, steady_nm: float) -> str:
        """The steady torque and the shaft's drag, divided by each efficiency as `Reduction.catalog_torque_nm` does."""
        for number, loss in enumerate(self.reduction.steps):
            if steady_nm > 0 and loss.efficiency < 1:
                steady = f"{_factor(steady)} / {f'η_{number}' if number else 'η'}"
                steady_nm /= loss.efficiency
            if loss.drag_nm:
                steady, steady_nm = f"{steady} + T_p", steady_nm + loss.drag_nm
        return steady


def _solid_steps(number: int, solid: Solid) -> list[Step]:
    shape, mass = SHAPES[solid.shape], f"m_s{number}"
    symbols = dimensions_m(solid) | {
        "ρ": solid.density_kg_m3 or STEEL_KG_M3,
        "e": (solid.offset_mm or 0.0) / 1000,
        mass: solid_mass_kg(solid),
    }
    name = f"solid {number} ({solid.shape})"
    weighing = step(
        f"Mass of {name}", f"{mass} = ρ × {shape.volume_formula}", symbols[mass], "kg", IB_SOLIDS, **symbols
    )
    equation = f"J_s{number} = {mass} × ({shape.gyration_formula} + e^2)"
    if solid.shape == "body":
        equation, symbols["J_c"] = f"J_s{number} = J_c + {mass} × e^2", solid.inertia_kgm2 or 0.0
    inertia = step(f"Inertia of {name}", equation, solid_inertia_kgm2(solid), "kg·m²", IB_SOLIDS, **symbols)
    return [weighing, inertia] if solid.mass_kg is None else [inertia]
