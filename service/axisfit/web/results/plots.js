// The plots of a result. Their points come with `explain`; nothing is calculated here.

import { barChart, lineChart } from "./chart.js";
import { h } from "../dom.js";
import { labelOf, quantity } from "../words.js";

export function cyclePlots(segments, titles = ["Speed over the cycle", "Torque over the cycle"]) {
  const speeds = [];
  const torques = [];
  let time = 0;
  for (const { duration_s, speed_rpm, end_speed_rpm, torque_nm } of segments) {
    speeds.push([time, speed_rpm], [time + duration_s, end_speed_rpm ?? speed_rpm]);
    torques.push([time, torque_nm], [time + duration_s, torque_nm]);
    time += duration_s;
  }
  const plot = (name, unit, points) => {
    const peak = points.reduce((most, point) => Math.max(most, Math.abs(point[1])), 0);
    const description = `Up to ${quantity(peak, unit)} in a cycle of ${quantity(time, "s")}.`;
    return lineChart({ titles: ["Time", name], units: ["s", unit], points, description });
  };
  return [plot(titles[0], "r/min", speeds), plot(titles[1], "N·m", torques)];
}

export function partPlots(part, result, request) {
  return h(
    "div",
    { class: "plots" },
    result.load && cyclePlots(result.load.segments),
    part.cycle && cyclePlots(part.cycle, ["Speed at the screw", "Steady torque at the screw"]),
    ratingPlot(part),
    lifePlot(part, request),
    responsePlot(part, request.min_frequency_hz),
    travelPlot(part, request.min_frequency_hz),
  );
}

const dashed = (name, value, unit) => value != null && `Dashed: ${name} ${quantity(value, unit)}.`;

const speedAndTorque = (point) => [point.speed_rpm, point.torque_nm];

export function motorPlot({ peak_curve, rated_curve, path, rms, basis }) {
  const key = (kind, text) => h("span", { class: `key ${kind}` }, text);
  const peak = path.reduce((most, point) => Math.max(most, point.torque_nm), 0);
  return lineChart({
    titles: ["Motor speed", "Motor torque against speed"],
    units: ["r/min", "N·m"],
    zones: { intermittent: peak_curve.map(speedAndTorque), continuous: rated_curve.map(speedAndTorque) },
    points: path.map(speedAndTorque),
    mark: speedAndTorque(rms),
    legend: [
      key("cycle", "Cycle"),
      key("rms", "RMS"),
      rated_curve.length > 0 && key("continuous", "Continuous"),
      peak_curve.length > 0 && key("intermittent", "Intermittent"),
      basis === "rule" && h("span", { class: "aside" }, "The zones come from a rule, not from the maker's curves."),
    ],
    description:
      `The cycle reaches ${quantity(peak, "N·m")}. ` +
      `Its RMS point is ${quantity(rms.torque_nm, "N·m")} at ${quantity(rms.speed_rpm, "r/min")}.`,
  });
}

/** A vendor may rate at another speed than the mean, so the limit that the check used is drawn too. */
function ratingPlot({ rating_curve, checks, values }) {
  const { demand: torque, limit } = checks.find((check) => check.id === "mean_torque") ?? {};
  const speed = values.mean_input_speed_rpm;
  if (!rating_curve?.length || torque == null || speed == null) return null;
  return lineChart({
    titles: ["Mean input speed", "Rating and working point"],
    units: ["r/min", "N·m"],
    points: rating_curve.map(speedAndTorque),
    mark: [speed, torque],
    limit: [null, limit],
    legend: dashed("the check's limit,", limit, "N·m"),
    description: `The working point is ${quantity(torque, "N·m")} at ${quantity(speed, "r/min")}.`,
  });
}

function lifePlot({ values }, request) {
  const lives = Object.entries(values).filter(([name, value]) => /_life(_\w+)?_h$/.test(name) && value != null);
  if (!lives.length) return null;
  const bars = lives.map(([name, value]) => [labelOf(name), value]);
  return barChart({ title: "Life by component (log scale)", unit: "h", bars, needed: request.required_life_h });
}

function responsePlot({ frequency_response }, needed) {
  if (!frequency_response?.length) return null;
  const peak = frequency_response.reduce((best, point) => (point.gain_db > best.gain_db ? point : best));
  return lineChart({
    titles: ["Frequency", "Frequency response"],
    units: ["Hz", "dB"],
    points: frequency_response.map((point) => [point.frequency_hz, point.gain_db]),
    limit: [needed, null],
    legend: dashed("the required", needed, "Hz"),
    log: true,
    description: `The highest gain is at ${quantity(peak.frequency_hz, "Hz")}.`,
  });
}

function travelPlot({ travel }, needed) {
  if (!travel?.length) return null;
  return lineChart({
    titles: ["From the coupling to the nut", "Natural frequency along the travel"],
    units: ["mm", "Hz"],
    points: travel.map((point) => [point.position_mm, point.frequency_hz]),
    limit: [null, needed],
    legend: dashed("the required", needed, "Hz"),
    description: `From ${quantity(travel[0].frequency_hz, "Hz")} to ${quantity(travel.at(-1).frequency_hz, "Hz")}.`,
  });
}
