"""The motor as an element of a train. It is judged here, whatever it drives."""

import re
from math import inf

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.motors import USUAL_INERTIA_RATIO, FigureSource
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.findings.needs import RANGE_FOLLOWS
from axisfit.mechanics import stretches
from axisfit.train.drive_motor import ROTOR, DriveMotor, MotorRules
from axisfit.train.link import BestCase, Detail, Element, Item, Link, Shaft
from axisfit.train.motor_chart import MotorChart, motor_chart
from axisfit.train.motor_energy import add_brake, add_regeneration
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_torque import HEATING_WINDOW_S, RATINGS, check_torques
from axisfit.train.motor_working import working

_RATING_TAG = re.compile(r"-\d+(V|RPM)$")
"""What tells two ratings of one motor apart in the catalog. It is no part of the maker's name."""

_ANY_MOTOR = BestCase(0.0)

_ASKED_RATIO = "The request's max_inertia_ratio"


class MotorDetails(Struct, frozen=True, gc=False):
    """Where the motor's figures come from and, with the working, its cycle on its curves."""

    sources: tuple[FigureSource, ...] | None
    chart: MotorChart | None


class MotorElement(Struct, frozen=True, gc=False):
    """The train's motor, under the request's `rules`. With no motor, it says what any motor would have to do."""

    rules: MotorRules

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        rules = self.rules
        if rules.find_ranges and not detail.ranges:
            rules = replace(rules, find_ranges=False)
        return motor_link(shaft, motor, rules, detail.working)

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """The search itself holds the motors against the least demand of the elements before this one."""
        return _ANY_MOTOR


def motor_elements(shaft: Shaft, motor: DriveMotor | None, rules: MotorRules) -> list[Element]:
    """The end of a chain that starts at `shaft`, or nothing if there is no motor and no demand on one."""
    needed = motor is not None or shaft.holding_nm or rules.max_speed_rpm is not None
    return [MotorElement(rules)] if needed else []


def motor_link(shaft: Shaft, motor: DriveMotor | None, rules: MotorRules, explain: bool) -> Link:
    speed_rpm = shaft.cycle.max_speed_rpm * shaft.ratio
    link, rotor = Link(shaft, [], {}), None
    if motor is None and rules.max_speed_rpm is not None:
        link.checks.append(_check_asked_speed(speed_rpm, rules.max_speed_rpm))
    if motor is not None:
        braked = motor.braked(rules.orders and shaft.holding_nm > 0)
        rotor = motor.rotor_kgm2(braked)
        ratio, least_rotor = _check_inertia_ratio(motor, shaft, rules, speed_rpm)
        returned = add_regeneration(link, motor, rules, rotor)
        most_rotor = (
            min([need.max or inf for need in returned.needs if need.pointer == f"/motor/{ROTOR}"], default=inf)
            if returned
            else inf
        )
        peak, rms = check_torques(motor, shaft, rules, rotor, (least_rotor, most_rotor))
        link.checks += (_check_speed(motor, shaft, speed_rpm, rules.max_speed_rpm), peak, rms)
        link.values["motor_peak_torque_nm"], link.values["motor_rms_torque_nm"] = peak.demand, rms.demand
        if motor.peak_curve:
            link.values["motor_peak_torque_nm"] = shaft.torques_nm(rotor or 0.0)[0] * rules.safety_factor
        if shaft.load_inertia_kgm2 is not None:
            link.values["inertia_at_motor_kgm2"] = shaft.inertia_kgm2 + shaft.load_inertia_kgm2
        if ratio is not None:
            link.checks.append(ratio)
            if ratio.demand is not None:
                link.values["inertia_ratio"] = ratio.demand
        if returned is not None:
            link.checks.append(returned)
        if ratio is None and rules.orders:
            text = (
                "The load's inertia is not known, so the motor may be too light to control it. Give load.inertia_kgm2."
            )
            link.cautions.append(Caution(Rank.VERDICT, text))
        _describe(link, motor, braked)
    elif shaft.holding_nm:
        link.cautions.append(Caution(Rank.ORDER, "Lowering the load regenerates. Size the amplifier for it."))
    add_brake(link, motor, rules)
    if motor is not None:
        chart = None
        if explain:
            link.working = working(motor, shaft, rotor or 0.0, rules.safety_factor, link.values)
            chart = motor_chart(motor, shaft, rotor or 0.0, rules.safety_factor)
        link.details = MotorDetails(motor.figure_sources or None, chart)
    return link


def _describe(link: Link, motor: DriveMotor, braked: bool) -> None:
    """Its line in the bill of materials, and the cautions on its figures."""
    notes = ["Order it with brake."] if braked else []
    if motor.model and motor.full_name is None:
        notes += ("Add the maker's option letters.", motor.note or "")
    code, note = _order_code(motor), " ".join(notes).rstrip() or None
    link.items = [Item("motor", motor.model or "custom", motor.maker, code, note=note)]
    link.part_errata, link.mass_kg = motor.errata, motor.brake_mass_kg if braked else motor.mass_kg
    if motor.doubt is not None:
        link.cautions.append(Caution(Rank.VERDICT, motor.doubt.note or ""))
    if motor.kind == "stepper" and motor.peak_curve:
        text = (
            "A stepper that meets its pull-out curve loses steps. Leave a margin with safety_factor: 1.5 to 2 is usual."
        )
        link.cautions.append(Caution(Rank.VERDICT, text))
    if motor.secondary:
        text = f"Some figures of {motor.model} are from a secondary source. A pass holds with each of them 10 % worse."
        link.cautions.append(Caution(Rank.ADVICE, text))


def _order_code(motor: DriveMotor) -> str | None:
    """A tagged model that its maker names otherwise has that name as its first alias."""
    if motor.full_name or not _RATING_TAG.search(motor.model):
        return motor.full_name or motor.model or None
    return motor.aliases[0] if motor.aliases else _RATING_TAG.sub("", motor.model)


def _check_asked_speed(speed_rpm: float, allowed_rpm: float) -> Check:
    return at_most("motor_speed", speed_rpm, allowed_rpm, "r/min", "The request's max_motor_speed_rpm")


def _check_speed(motor: DriveMotor, shaft: Shaft, speed_rpm: float, allowed_rpm: float | None) -> Check:
    """Against the lower of the motor's top speed and the request's. A motor can at least run at its rated speed."""
    top_rpm, figure, note = motor.max_speed_rpm, "max_speed_rpm", None
    if top_rpm is None and speed_rpm <= (motor.rated_speed_rpm or -1.0) * FULL:
        top_rpm, figure = motor.rated_speed_rpm, "rated_speed_rpm"
        note = "The top speed is not known, so the rated speed stands in."
    if allowed_rpm is not None and allowed_rpm <= (motor.max_speed_rpm or inf):
        check = _check_asked_speed(speed_rpm, allowed_rpm)
    else:
        check = at_most("motor_speed", speed_rpm, top_rpm or speed_rpm or 1.0, "r/min", RATINGS, note)
    if top_rpm is None:
        # With neither speed known, a rated speed this high settles the torques too.
        field = "max_speed_rpm" if motor.rated_speed_rpm else "rated_speed_rpm"
        unknown = at_most(
            "motor_speed", speed_rpm, None, "r/min", RATINGS, "The top speed is not known.", f"/motor/{field}"
        )
        return check if check.status == "fail" else unknown
    if speed_rpm > top_rpm * motor.trust(figure) * FULL:
        note = "The top speed is from a secondary source, and 10 % less would not do."
        check = doubted(check, note, Need("/motor/max_speed_rpm", speed_rpm, unit="r/min"))
    lasting_rpm = (motor.continuous_speed_rpm or inf) * FULL
    if speed_rpm > lasting_rpm and stretches.speed_rpm(shaft.cycle, HEATING_WINDOW_S) * shaft.ratio > lasting_rpm:
        check = doubted(check, f"The maker allows a mean speed of {motor.continuous_speed_rpm:g} r/min.")
    return check


def _check_inertia_ratio(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, speed_rpm: float
) -> tuple[Check | None, float]:
    """The check, if there is one, and the lightest rotor that passes it. Makers count the rotor without its brake."""
    if shaft.load_inertia_kgm2 is None:
        if rules.max_inertia_ratio is None:
            return None, 0.0
        need = Need("/load/inertia_kgm2", note="The load's inertia is not known. Give load.inertia_kgm2.")
        return ruling("inertia_ratio", "unknown", _ASKED_RATIO, need.note, need), 0.0
    driven, rotor = shaft.inertia_kgm2 + shaft.load_inertia_kgm2, motor.rotor_inertia_kgm2
    limit, sure, source, note = _allowed_ratio(motor, rules.max_inertia_ratio, speed_rpm)
    lightest = Need(f"/motor/{ROTOR}", driven / sure or None, unit="kg·m²")
    if rotor is None:
        check = Check(
            "inertia_ratio", "unknown", None, limit, "", None, source, "The rotor's inertia is not known.", (lightest,)
        )
    else:
        rests_on = sure if note and driven / rotor <= sure * FULL else limit
        check = at_most("inertia_ratio", driven / rotor, rests_on, "", source, note)
        if driven / rotor > sure * FULL:
            need = Need(
                "/max_inertia_ratio", driven / rotor / motor.trust(ROTOR), note="The maker's figure at this speed."
            )
            check = doubted(check, note or "The ratio is from a secondary source, and 10 % less would not do.", need)
        elif driven / rotor > sure * motor.trust(ROTOR) * FULL:
            check = doubted(
                check, "The rotor's inertia is from a secondary source, and 10 % less would not do.", lightest
            )
    if shaft.missing:
        needs = tuple(Need(each.pointer, unit=each.unit, note=RANGE_FOLLOWS) for each in check.needs)
        check = doubted(replace(check, needs=needs), shaft.missing, *shaft.needs)
    return check, driven / sure


def _allowed_ratio(motor: DriveMotor, asked: float | None, speed_rpm: float) -> tuple[float, float, str, str | None]:
    """The ratio above which the motor fails, the one up to which it passes, their source, and why they differ."""
    if asked is not None:
        return asked, asked, _ASKED_RATIO, None
    if (ratio := motor.inertia_ratio_at(speed_rpm)) is not None:
        figure = "max_inertia_ratio" if ratio == motor.max_inertia_ratio else "top_speed_inertia_ratio"
        return ratio, ratio * motor.trust(figure), "The motor maker's allowed ratio at this speed", None
    limit = motor.max_inertia_ratio or USUAL_INERTIA_RATIO
    sure = min(limit * motor.trust("max_inertia_ratio"), motor.sister_inertia_ratio or USUAL_INERTIA_RATIO)
    note = None
    if motor.sister_inertia_ratio is not None:
        note = f"The maker's ratio is not known, and {motor.sister_model} of the same size allows only {sure:g}."
    elif sure < limit:
        note = f"The maker allows {limit:g} at a lower speed. At this one its ratio is not known."
    return limit, sure, "A rule of thumb, as the maker's ratio is not known", note
