"""Holds a stepped train against its parts' ratings, as `axisfit.part` gives them.

From the product's answer it takes only what would be ordered: the parts, the screw's length and its preload.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from math import pi, sqrt

import numpy as np

import axisfit
from tests.referee.stepping import Slide, burnt_j, hottest, path_of, shaft_of_thrust, thrust_of, turning_shaft

RPM = 30 / pi
STEEL_PA, STEEL_KG_M3 = 206e9, 7850
FIXED_SUPPORTED_MODE, FIXED_SUPPORTED_EULER = 3.927, 2.0
"""A beam with one end fixed and one supported: the root of its first bending mode, and its factor on Euler's load."""

part = cache(axisfit.part)


@dataclass
class Report:
    """`used` has each limit's share that the train uses. Above 1, the limit is exceeded."""

    used: dict[str, float] = field(default_factory=dict)
    peak_nm: float = 0.0
    rms_nm: float = 0.0

    def hold(self, name, demand, limit):
        """A rating that the catalog does not have holds nothing."""
        if limit is not None:
            self.used[name] = float(np.max(np.abs(demand) / limit))

    def exceeded(self):
        """The half percent is for the steps, and for the makers' rounding of a beam's factors."""
        return {name: round(share, 3) for name, share in self.used.items() if share > 1.005}


def referee(request, train):
    report, path, parts = Report(), path_of(request), train["parts"]
    motor, safety = part("motor", parts["motor"]), request.get("safety_factor", 1)
    if request.get("supply_v", 0) > 300 and motor["on_other_supply"] and motor["supply_v"] < 300:
        motor = part("motor", motor["on_other_supply"])
    shaft = _actuator(report, request, path, parts) if "actuator" in parts else _machine(report, request, path, train)
    if "gearhead" in parts:
        shaft = _gearhead(report, shaft, part("gearhead", parts["gearhead"]), motor, safety)
    if "coupling" in parts:
        shaft = _coupling(report, shaft, parts["coupling"], motor, request.get("driven_shaft_mm"), safety)
    rotor_kgm2 = (motor["brake_rotor_inertia_kgm2"] if shaft.holding > 1e-9 else None) or motor["rotor_inertia_kgm2"]
    shaft = shaft.turning(rotor_kgm2)
    _motor(report, path.dt, shaft, motor, safety)
    if "amplifier" in parts:
        _resistor(report, path.dt, shaft, parts, request["supply_v"])
    return report


def _machine(report, request, path, train):
    load = request["load"]
    if load["type"] in ("turntable", "arm"):
        shaft = turning_shaft(load, path)
    else:
        slide = Slide(load.get("friction", 0))
        if "rail" in train["parts"]:
            block = part("rail", train["parts"]["rail"])
            slide = Slide(block["friction"], 4 * block["block_mass_kg"], 4 * block["seal_drag_n"])
        thrust_n, holding_n = thrust_of(request, path, slide)
        if load["type"] == "ball_screw":
            shaft = _screw(report, request, path, train, thrust_n, holding_n)
        else:
            diameter_mm = next(value for name, value in load.items() if name.endswith("diameter_mm"))
            shaft = shaft_of_thrust(path, thrust_n, holding_n, diameter_mm / 2000, load["efficiency"])
    shaft = shaft.turning(drag_nm=load.get("drag_torque_nm", 0))
    for stage in load.get("stages", ()):
        shaft = shaft.geared(stage["ratio"], stage["efficiency"]).turning(stage["inertia_kgm2"])
    return shaft


def _screw(report, request, path, train, thrust_n, holding_n):
    load, demand_n = request["load"], thrust_n * request.get("safety_factor", 1)
    if "lead_mm" in load:
        screw = load["screw"] | {"lead_mm": load["lead_mm"], "diameter_mm": load["screw_diameter_mm"]}
        length_mm, span_mm, efficiency, drag_nm = (
            load["screw_length_mm"],
            screw["free_length_mm"],
            load["efficiency"],
            0,
        )
    else:
        screw, support = part("screw", train["parts"]["screw"]), part("support", train["parts"]["support"])
        length_mm, span_mm = train["values"]["screw_length_mm"], 1000 * np.ptp(path.position) + screw["nut_length_mm"]
        efficiency = {"THK": 0.9, "HIWIN": 0.85}[screw["maker"]]
        lead_angle = screw["lead_mm"] / (pi * (screw["ball_circle_mm"] or screw["diameter_mm"]))
        drag_nm = 0.05 / sqrt(lead_angle) * train["values"]["screw_preload_n"] * screw["lead_mm"] / (2000 * pi)
        drag_nm += support["friction_torque_nm"] or 0.003 * support["journal_mm"]  # The estimate of docs/screws.md.
        rpm = path.speed * 60_000 / screw["lead_mm"]
        report.hold("screw_dn", rpm * screw["dn_diameter_mm"], screw["max_dn"])
        report.hold("support_thrust", demand_n, support["permissible_load_n"])
        report.hold("support_speed", rpm, support["max_speed_rpm"])
    shaft = shaft_of_thrust(path, thrust_n, holding_n, screw["lead_mm"] / (2000 * pi), efficiency)
    root_m, span_m = screw["root_diameter_mm"] / 1000, span_mm / 1000
    whirling_rad_s = (FIXED_SUPPORTED_MODE / span_m) ** 2 * root_m / 4 * sqrt(STEEL_PA / STEEL_KG_M3)
    euler_n = FIXED_SUPPORTED_EULER * pi**2 * STEEL_PA * (pi * root_m**4 / 64) / span_m**2
    report.hold("screw_whirling", shaft.speed, 0.81 * whirling_rad_s)
    report.hold("screw_buckling", demand_n, euler_n)
    report.hold("screw_thrust", demand_n, screw["static_load_n"])
    if "required_life_h" in request:
        # Each flank of the thread wears only while it is loaded, and no shock is counted.
        turns = abs(shaft.speed) * path.dt / (2 * pi)
        wear = max((np.maximum(way * demand_n, 0) / screw["dynamic_load_n"]) ** 3 @ turns for way in (1, -1))
        report.hold("screw_life", wear * request["required_life_h"] * 3600 / path.dt.sum(), 1e6)
    inertia_kgm2 = STEEL_KG_M3 * pi * (screw["diameter_mm"] / 1000) ** 4 * length_mm / 1000 / 32
    return shaft.turning(inertia_kgm2, drag_nm)


def _actuator(report, request, path, parts):
    actuator = part("actuator", parts["actuator"])
    guide, radius_m = actuator["guide"], actuator["lead_mm"] / (2000 * pi)
    blocks_kg = guide["blocks"] * guide["block_mass_kg"]
    slide = Slide(guide["friction"], blocks_kg, guide["blocks"] * guide["seal_drag_n"])
    thrust_n, holding_n = thrust_of(request, path, slide)
    static_n = min(actuator["screw_static_load_n"], actuator["bearing_static_load_n"])
    report.hold("screw_thrust", thrust_n * request.get("safety_factor", 1), static_n)
    report.hold("actuator_speed", 1000 * path.speed, actuator["max_speed_mm_s"])
    report.hold("actuator_stroke", 1000 * np.ptp(path.position), actuator["max_stroke_mm"])
    screw_kgm2 = actuator["inertia_kgm2"] - blocks_kg * radius_m**2  # The catalog's figure has the blocks in it.
    return shaft_of_thrust(path, thrust_n, holding_n, radius_m, 0.9).turning(screw_kgm2, actuator["starting_torque_nm"])


def _gearhead(report, shaft, gearhead, motor, safety):
    report.hold("gearhead_peak", shaft.torque * safety, gearhead["peak_torque_nm"])
    shaft = shaft.geared(gearhead["ratio"], gearhead["efficiency"] or 1)
    report.hold("gearhead_speed", shaft.speed * RPM, gearhead["max_input_speed_rpm"])
    inputs = [each for each in gearhead["inputs"] if each["shaft_mm"] == motor["shaft_mm"]] or gearhead["inputs"]
    inertia_kgm2 = min((each["inertia_kgm2"] or 0 for each in inputs), default=0)
    return shaft.turning(inertia_kgm2, gearhead["no_load_torque_nm"] or 0)


def _coupling(report, shaft, model, motor, driven_shaft_mm, safety):
    try:
        coupling = part("coupling", model)
    except axisfit.InputError:  # An actuator's vendor also lists couplings that the catalog has no ratings for.
        return shaft
    gripped = [
        bore["torque_nm"] for bore in coupling["bores"] if bore["bore_mm"] in (motor["shaft_mm"], driven_shaft_mm)
    ]
    limit_nm = min([coupling["peak_torque_nm"] or coupling["rated_torque_nm"], *filter(None, gripped)])
    report.hold("coupling_peak", shaft.torque * safety, limit_nm)
    report.hold("coupling_speed", shaft.speed * RPM, coupling["max_speed_rpm"])
    return shaft.turning(min(shape["inertia_kgm2"] for shape in coupling["shapes"]))


def _motor(report, dt, shaft, motor, safety):
    """With no curves in the catalog, a motor keeps its torques up to its rated speed, and its powers above that."""
    rpm, torque_nm = abs(shaft.speed) * RPM, abs(shaft.torque) * safety
    left = motor["rated_speed_rpm"] / np.maximum(rpm, motor["rated_speed_rpm"])
    continuous_nm = motor["rated_torque_nm"] * left * np.where(rpm <= min(30, 0.03 * motor["rated_speed_rpm"]), 0.7, 1)
    time_constant_s = 35 if motor["maker"] == "Yaskawa" else 9 if motor["rated_power_w"] <= 750 else 8
    report.peak_nm, report.rms_nm = torque_nm.max(), sqrt(torque_nm**2 @ dt / dt.sum())
    report.hold("motor_speed", rpm, motor["max_speed_rpm"] or motor["rated_speed_rpm"])
    report.hold("motor_torque", torque_nm / left, motor["peak_torque_nm"])
    report.hold("motor_heat", sqrt(hottest(dt, (torque_nm / continuous_nm) ** 2, time_constant_s)), 1)
    if shaft.holding > 1e-9:
        report.hold("brake", shaft.holding * safety, motor["brake_torque_nm"])


def _resistor(report, dt, shaft, parts, supply_v):
    amplifier, resistor = part("amplifier", parts["amplifier"]), parts.get("resistor")
    named = {each["model"]: each["mean_power_w"] for each in amplifier["resistors"]}
    if resistor is None:
        limit_w = amplifier["resistor_w"]
    else:
        limit_w = named.get(resistor) or 0.2 * float(re.search(r"([\d.]+) W", resistor)[1])
    capacitor_j = amplifier["capacitor_j"] or 0
    if rated_v := amplifier["capacitor_supply_v"]:
        # The capacitors take the energy between the mains' crest and the 370 V that turn a 200 V class resistor on.
        on_v = 370 * (2 if supply_v > 300 else 1)
        capacitor_j *= min((on_v**2 - 2 * supply_v**2) / (on_v**2 - 2 * rated_v**2), 1)
    energy_j = burnt_j(dt, shaft.torque * shaft.speed, capacitor_j, amplifier["reverse_efficiency"] or 1)
    report.hold("resistor_power", energy_j / dt.sum(), limit_w or 1e-3)
