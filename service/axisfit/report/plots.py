"""The plots of a result. Each is drawn where the result has its data."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from axisfit.findings.check_ids import ASKED_FOR_BY
from axisfit.methods.life import REQUIRED_LIFE
from axisfit.report.chart import XY, Chart
from axisfit.report.figures import digits_apart, plain
from axisfit.report.labels import label
from axisfit.report.listing import Fields
from axisfit.report.scales import linear, logarithmic
from axisfit.report.units import Units

PLOTTED = ("cycle", "rating_curve", "frequency_response", "travel", "motor_chart")
"""The fields of a candidate that are drawn, and not listed."""

_MOTOR_TORQUES = ("motor_peak_torque", "motor_rms_torque")
_LIFE = re.compile(r"\w+_life(_\w+)?_h")


@dataclass(frozen=True)
class Plot:
    title: str
    legend: str
    svg: Markup


def _plot(title: str, chart: Chart, *legend: str) -> Plot:
    return Plot(title, " ".join(legend).strip(), chart.svg(title))


def cycle_plots(segments: Sequence[Fields], place: str, units: Units, steady: bool = False) -> list[Plot]:
    speeds: list[XY] = []
    torques: list[XY] = []
    time_s = 0.0
    for segment in segments:
        end_s = time_s + segment["duration_s"]
        speeds += [(time_s, segment["speed_rpm"]), (end_s, segment.get("end_speed_rpm", segment["speed_rpm"]))]
        shown_torque = units.value(segment["torque_nm"], "N·m")
        torques += [(time_s, shown_torque), (end_s, shown_torque)]
        time_s = end_s
    plots = []
    torque = ("Steady torque", "The load alone, without acceleration and losses.") if steady else ("Torque", "")
    for name, note, unit, points in (("Speed", "", "r/min", speeds), (*torque, units.name("N·m"), torques)):
        heights = [y for _, y in points]
        chart = Chart(linear("Time (s)", [time_s], room=0), linear(f"{name} ({unit})", heights))
        chart.line(points)
        span = f"From {plain(min(heights))} to {plain(max(heights))} {unit}."
        plots.append(_plot(f"{name} at the {place}", chart, span, note))
    return plots


def part_plots(part: Fields, request: Fields, units: Units) -> Iterator[Plot]:
    checks = {check["id"]: check for check in part["checks"]}
    if part.get("cycle"):
        yield from cycle_plots(part["cycle"], "screw", units, steady=True)
    if part.get("rating_curve"):
        yield _rating(part["rating_curve"], part["values"], checks.get("mean_torque"), units)
    if lives := _lives(part["values"], checks, request.get("required_life_h")):
        yield lives
    required_hz = request.get("min_frequency_hz")
    if part.get("frequency_response"):
        yield _response(part["frequency_response"], required_hz)
    if part.get("travel"):
        yield _travel(part["travel"], required_hz, units)


def motor_plot(part: Fields, units: Units) -> Plot:
    """The cycle's path and its RMS point, on the motor's curves or on the rule that stands in for them."""
    motor = part["motor_chart"]
    peak, rated, path = (_points(motor.get(name, ()), units) for name in ("peak_curve", "rated_curve", "path"))
    (rms,) = _points([motor["rms"]], units)
    speeds, torques = zip(*peak, *rated, *path, rms, strict=True)
    unit = units.name("N·m")
    chart = Chart(linear("Motor speed (r/min)", speeds), linear(f"Torque ({unit})", torques, room=0.1), height=180)
    legend = []
    for name, points in (("peak", peak), ("rated", rated)):
        if points:
            chart.line([*points, (points[-1][0], 0.0)], name)
            chart.tag(*points[0], name)
        else:
            legend.append(f"The {name} torque is not known.")
    chart.line(path, "path")
    chart.point(*rms)
    if peak or rated:
        by_rule = "The curves are a rule that stands in for the maker’s: confirm them."
        legend.append(by_rule if motor["basis"] == "rule" else "The curves are the motor’s own.")
    if any(check["id"] in _MOTOR_TORQUES and check["status"] == "unknown" for check in part["checks"]):
        legend.append("The torque is not verified, and may be higher than drawn.")
    return _plot(
        "Motor torque and speed",
        chart,
        "Thick line: the cycle, to stay under the peak curve.",
        f"Dot: its RMS, {plain(rms[1])} {unit} at {plain(rms[0])} r/min, to stay under the rated curve.",
        *legend,
    )


def _points(curve: Sequence[Fields], units: Units) -> list[XY]:
    return [(point["speed_rpm"], units.value(point["torque_nm"], "N·m")) for point in curve]


def _rating(curve: Sequence[Fields], values: Fields, check: Fields | None, units: Units) -> Plot:
    """A vendor may rate at another speed than the mean, so the limit that the check used is drawn too."""
    points, unit = _points(curve, units), units.name("N·m")
    speed_rpm, torque = values.get("mean_input_speed_rpm"), units.value_or_none(values.get("mean_torque_nm"), "N·m")
    limit = units.value_or_none(check["limit"], "N·m") if check else None
    digits = digits_apart(torque, limit, check is not None and check["status"] == "fail")
    chart = Chart(
        linear("Input speed (r/min)", [speed_rpm or 0.0, *(x for x, _ in points)]),
        linear(f"Output torque ({unit})", [torque or 0.0, limit or 0.0, *(y for _, y in points)]),
    )
    chart.line(points)
    legend = ["Line: rated torque."]
    if limit is None:
        legend.append("The limit for this cycle is not known.")
    else:
        chart.level(limit)
        legend.append(f"Dashed: the limit in the check, {plain(limit, digits)} {unit}.")
    if speed_rpm is not None and torque is not None:
        chart.point(speed_rpm, torque)
        legend.append(f"Dot: the mean, {plain(torque, digits)} {unit} at {plain(speed_rpm)} r/min.")
    return _plot("Working point on the rating curve", chart, *legend)


def _lives(values: Fields, checks: Fields, required_h: float | None) -> Plot | None:
    lives = {name: hours for name, hours in values.items() if _LIFE.fullmatch(name)}
    lives |= {f"{id}_h": None for id in checks if ASKED_FOR_BY.get(id) == REQUIRED_LIFE and f"{id}_h" not in lives}
    known = [hours for hours in lives.values() if hours]
    if not known:
        return None
    chart = Chart(logarithmic("Life (h), log scale", [*known, required_h or known[0]]), None, len(lives))
    if required_h is not None:
        chart.upright(required_h)
    for row, (name, hours) in enumerate(lives.items()):
        status = checks.get(name.removesuffix("_h"), {}).get("status")
        if hours is None:
            text = "no bound" if status == "pass" else "no figure"
        else:
            text = f"{plain(hours, digits_apart(required_h, hours, status == 'fail'))} h"
        flag = "" if status in (None, "pass") else f" ({status})"
        chart.bar(row, label(name), text + flag, hours or None)
    return _plot("Life by component", chart, _required("life", required_h, "h"))


def _response(response: Sequence[Fields], required_hz: float | None) -> Plot:
    points = [(point["frequency_hz"], point["gain_db"]) for point in response]
    chart = Chart(
        logarithmic("Frequency (Hz), log scale", [required_hz or points[0][0], *(x for x, _ in points)]),
        linear("Gain (dB)", (y for _, y in points)),
    )
    chart.line(points)
    if required_hz is not None:
        chart.upright(required_hz)
    legend = "Motor speed over torque, against a rigid drive line. A peak is a natural frequency."
    return _plot("Frequency response", chart, legend, _required("frequency", required_hz, "Hz"))


def _travel(travel: Sequence[Fields], required_hz: float | None, units: Units) -> Plot:
    points = [(units.value(point["position_mm"], "mm"), point["frequency_hz"]) for point in travel]
    chart = Chart(
        linear(units.heading("Nut's distance from the coupling", "mm"), (x for x, _ in points), room=0),
        linear("Frequency (Hz)", [required_hz or 0.0, *(y for _, y in points)]),
    )
    chart.line(points)
    if required_hz is not None:
        chart.level(required_hz)
    return _plot("Lowest natural frequency along the travel", chart, _required("frequency", required_hz, "Hz"))


def _required(noun: str, value: float | None, unit: str) -> str:
    return f"No {noun} is required." if value is None else f"Dashed: the required {noun}, {plain(value)} {unit}."
