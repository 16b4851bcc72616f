"""The motor as an element of a train. It is judged here, whatever it drives."""

from math import inf

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.motors import USUAL_INERTIA_RATIO, FigureSource
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.findings.needs import RANGE_FOLLOWS
from axisfit.mechanics import stretches
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.train.amplifier import AmplifierElement, heaviest_absorbed_rotor
from axisfit.train.drive_motor import RATINGS, ROTOR, DriveMotor, MotorRules
from axisfit.train.link import BestCase, Detail, Element, Item, Link, Shaft
from axisfit.train.motor_ambient import check_ambient, passing_range_c
from axisfit.train.motor_brake import add_brake
from axisfit.train.motor_chart import MotorChart, motor_chart
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_heat import crawl_rpm
from axisfit.train.motor_ranges import torque_ranges
from axisfit.train.motor_torque import check_torques, with_needs
from axisfit.train.motor_working import working

_ANY_MOTOR = BestCase(0.0)

MEAN_SPEED_WINDOW_S = 60.0
"""The longest running time over which a mean speed is held against the one that the maker allows without a pause."""

_ASKED_RATIO = "The request's max_inertia_ratio"
_ARE_SECONDARY = "are from a secondary source. A pass holds with each of them 10 % worse."


class MotorDetails(Struct, frozen=True, gc=False):
    """Where the motor's figures come from and, with the working, its cycle on its curves."""

    sources: tuple[FigureSource, ...] | None
    chart: MotorChart | None


class MotorElement(Struct, frozen=True, gc=False):
    """The train's motor, under the request's `rules`. With no motor, it says what any motor would have to do."""

    rules: MotorRules

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        link, rules = Link(shaft, [], {}), self.rules
        if motor is not None:
            _add_checks(link, motor, rules, detail.ranges and rules.find_ranges)
            _describe(link, motor, rules)
        elif rules.max_speed_rpm is not None:
            link.checks.append(_check_asked_speed(shaft.cycle.max_speed_rpm * shaft.ratio, rules.max_speed_rpm))
        add_brake(link, motor, rules)
        if motor is not None:
            chart = None
            if detail.working:
                rotor = motor.rotor_in(rules, shaft.holding_nm > 0) or 0.0
                link.working = working(motor, shaft, rotor, rules.safety_factor, link.values)
                chart = motor_chart(motor, shaft, rotor, rules.safety_factor)
            link.details = MotorDetails(motor.figure_sources or None, chart)
        return link

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """By the ambient alone. The search itself holds the motors against the least demand of the other elements."""
        ambient_c = self.rules.ambient_c
        if ambient_c is None or motors.coldest_c <= ambient_c <= motors.hottest_c:
            return _ANY_MOTOR
        if motors.motor is not None and check_ambient(motors.motor, ambient_c).status == "fail":
            return BestCase(0.0, may_pass=False, ruled_out=True, fails=1)
        return BestCase(0.0, may_pass=False)


def motor_may_pass(motor: DriveMotor | None, rules: MotorRules) -> bool:
    """False if the motor cannot pass with any part, so that a search can stop once it has enough unverified ones."""
    if motor is None:
        return True
    coldest_c, hottest_c = passing_range_c(motor)
    in_range = rules.ambient_c is None or coldest_c <= rules.ambient_c <= hottest_c
    return in_range and motor.rotor_inertia_kgm2 is not None and motor.doubt is None


def drive_elements(rules: MotorRules) -> list[Element]:
    """The end of a chain: the motor, and the amplifier that feeds it."""
    return [MotorElement(rules), AmplifierElement(rules)]


def motor_elements(shaft: Shaft, motor: DriveMotor | None, rules: MotorRules) -> list[Element]:
    """The end of a chain that starts at `shaft`, or nothing if there is no motor and no demand on one."""
    needed = motor is not None or shaft.holding_nm or rules.max_speed_rpm is not None
    return drive_elements(rules) if needed else []


def _add_checks(link: Link, motor: DriveMotor, rules: MotorRules, with_ranges: bool) -> None:
    shaft, values = link.shaft, link.values
    speed_rpm = shaft.cycle.max_speed_rpm * shaft.ratio
    speed = _check_speed(motor, shaft, speed_rpm, rules.max_speed_rpm)
    ratio, least_rotor = _check_inertia_ratio(motor, shaft, rules, speed_rpm)
    torques = check_torques(motor, shaft, rules, motor.rotor_in(rules, shaft.holding_nm > 0))
    checks = torques.checks
    if any(torques.lacking):
        link.lacks_ranges = rules.find_ranges
        figures, ranges = {figure for each in torques.lacking for figure in each}, {}
        if with_ranges and all(check.status != "fail" for check in checks):
            most_rotor = heaviest_absorbed_rotor(shaft, rules) if ROTOR in figures else inf
            ranges = torque_ranges(motor, shaft, rules, figures, least_rotor, most_rotor)
        checks = [with_needs(check, lacking, ranges) for check, lacking in zip(checks, torques.lacking, strict=True)]
    link.checks += (speed, *checks)
    values["motor_peak_torque_nm"], values["motor_rms_torque_nm"] = torques.peak_nm, torques.rms_nm
    if torques.overload_nm is not None:
        values["motor_overload_torque_nm"] = torques.overload_nm
    if shaft.load_inertia_kgm2 is not None:
        values["inertia_at_motor_kgm2"] = shaft.inertia_kgm2 + shaft.load_inertia_kgm2
    if ratio is not None:
        link.checks.append(ratio)
        if ratio.demand is not None:
            values["inertia_ratio"] = ratio.demand
    elif rules.orders:
        text = "The load's inertia is not known, so the motor may be too light to control it. Give load.inertia_kgm2."
        link.cautions.append(Caution(Rank.VERDICT, text))
    if rules.ambient_c is not None:
        link.checks.append(check_ambient(motor, rules.ambient_c))


def _describe(link: Link, motor: DriveMotor, rules: MotorRules) -> None:
    """Its line in the bill of materials, and the cautions on its figures."""
    braked = motor.braked(rules.orders and link.shaft.holding_nm > 0)
    note = _order_note(motor, braked, rules.supply_v is None) if rules.orders else None
    order_code = motor.full_name or motor.order_code or motor.model or None
    link.items = [Item("motor", motor.model or motor.name or "custom", motor.maker, order_code, note=note)]
    link.part_errata, link.mass_kg = motor.errata, motor.brake_mass_kg if braked else motor.mass_kg
    if motor.doubt is not None:
        link.cautions.append(Caution(Rank.VERDICT, motor.doubt.note or ""))
    if motor.kind == "stepper" and motor.peak_curve:
        text = (
            "A stepper that meets its pull-out curve loses steps. Leave a margin with safety_factor: 1.5 to 2 is usual."
        )
        link.cautions.append(Caution(Rank.VERDICT, text))
    if motor.secondary and not link.shaft.holding_nm:  # A lift has graver cautions, and its bill says this too.
        link.cautions.append(Caution(Rank.ADVICE, f"Some figures of {motor.model} {_ARE_SECONDARY}"))


def _order_note(motor: DriveMotor, braked: bool, names_amplifier: bool) -> str | None:
    """Without `supply_v` the bill has no line for the amplifier, so the motor's line names it."""
    notes = ["Order it with brake."] if braked else []
    if motor.model and motor.full_name is None:
        notes.append("Add the maker's option letters.")
        if motor.note:
            notes.append(motor.note)
    if names_amplifier and motor.amplifiers and motor.amplifiers[0].standard:
        amplifier = motor.amplifiers[0].amplifier
        name = amplifier.order_code or amplifier.model
        lacking = ", which has no built-in resistor" if amplifier.resistor_w == 0 else ""
        notes.append(f"It is rated on {amplifier.supply_v:g} V with the amplifier {name}{lacking}.")
    if motor.superseded:
        notes.append("Its series is superseded, and may no longer be sold.")
    if motor.secondary:
        notes.append(f"Some of its figures {_ARE_SECONDARY}")
    return " ".join(notes) or None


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
    if speed_rpm > lasting_rpm and _mean_running_rpm(motor, shaft) > lasting_rpm:
        check = doubted(check, f"The maker allows a mean speed of {motor.continuous_speed_rpm:g} r/min.")
    return check


def _mean_running_rpm(motor: DriveMotor, shaft: Shaft) -> float:
    """The highest mean speed that is sustained. A crawl is a standstill, and does not lower it."""
    slowest_rpm = crawl_rpm(motor) / shaft.ratio
    segments = shaft.cycle.segments
    running = [each for each in segments if max(abs(each.speed_rpm), abs(each.end_speed_rpm or 0.0)) > slowest_rpm]
    return stretches.speed_rpm(reduce_cycle(running or segments), MEAN_SPEED_WINDOW_S) * shaft.ratio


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
