// The candidates of a result, side by side.

import { button, h, table } from "../dom.js";
import { counted, figure, labelOf, prose, quantity } from "../words.js";
import { margin, utilization, verdict } from "./verdict.js";

/** Lives beyond a century of running differ in nothing that matters. */
const LONG_LIFE_H = 1e6;

export const nameOf = ({ model, motor, series }) =>
  series === "direct" ? `${motor}, direct` : [model, motor].filter(Boolean).join(" + ");

export const keyOf = (candidate) => `${nameOf(candidate)} ${candidate.order_code ?? ""}`;

/** As much of a train as its key tells, or null for any other key. */
export function trainOf(key) {
  const [, model, motor, order_code] = /^(\S+) \+ (\S+) (\S*)$/.exec(key) ?? /^((\S+)), direct /.exec(key) ?? [];
  const series = key.includes(", direct ") ? "direct" : undefined;
  return model ? { model, motor, order_code, series, bill_of_materials: [] } : null;
}

/** Where the candidate with this key is, or else the same one with another order code, or -1. */
export function placeIn(candidates, key) {
  const exact = candidates.map(keyOf).indexOf(key);
  return exact >= 0 ? exact : candidates.findIndex((each) => String(key).startsWith(`${nameOf(each)} `));
}

export function rankingSummary({ candidates, note }) {
  const [first] = candidates;
  if (!first) return prose(note) ?? "No part matches.";
  const passing = candidates.filter((each) => each.verdict === "pass").length;
  const text = prose(note) ?? `${counted(candidates.length, "result")}, ${passing} passing.`;
  return [h("strong", {}, nameOf(first)), " ", verdict(first.verdict), " · ", text];
}

const aside = (text) => h("span", { class: "aside" }, text);

function unknowns({ verdict: outcome, checks }) {
  const names = checks.filter((check) => check.status === "unknown").map((check) => labelOf(check.id));
  const more = names.length > 2 ? ` and ${names.length - 2} more` : "";
  return outcome === "unverified" && aside(`Unknown: ${names.slice(0, 2).join(", ")}${more}`);
}

function loadMargin({ values: { load_utilization: share }, checks }) {
  const check = checks.find((each) => share != null && each.utilization === share);
  const doubtful = checks.some((each) => each.status === "unknown");
  const status = check?.status === "fail" ? "fail" : doubtful ? "unknown" : "pass";
  return [margin(share, status), aside(labelOf(check?.id ?? ""))];
}

/** A fit, such as the stroke, shows only where it is closer than any load, or fails. */
function closestFit({ utilization: share, limiting_check: id, values, checks }) {
  const check = checks.find((each) => each.id === id);
  if (!check || (check.utilization != null && check.utilization === values.load_utilization)) return null;
  return [labelOf(id), aside(check.status === "fail" ? "does not fit" : quantity(Math.round(100 * share), "%"))];
}

const life = (hours) => (hours > LONG_LIFE_H ? "> 10⁶\u00a0h" : quantity(Number(hours.toPrecision(3)), "h"));

function trainLife({ values }) {
  if (values.life_h == null) return null;
  const ofBearings = values.ratio && values.life_h === values.bearing_life_h;
  return [life(values.life_h), ofBearings && aside("bearings")];
}

/** Each column is a heading and a cell, which is null where the candidate has no such figure. */
const TRAIN_COLUMNS = [
  ["Motor", ({ values }) => values.motor_power_w && quantity(values.motor_power_w, "W")],
  ["Ratio", ({ values }) => values.ratio && `${figure(values.ratio)}:1`],
  ["Mass", ({ values }) => values.mass_kg && quantity(values.mass_kg, "kg", 3)],
  ["Life", trainLife],
  ["Margin on load", loadMargin],
  ["Closest fit", closestFit],
];

const PART_COLUMNS = [
  ["Utilization", (part) => utilization(part.utilization, part.verdict)],
  ["Limited by", (part) => labelOf(part.limiting_check ?? "")],
];

export function ranking(candidates, chosen, pick) {
  const areTrains = "bill_of_materials" in chosen;
  const hasFigures = ([, cell]) => candidates.some((each) => cell(each) != null);
  const columns = (areTrains ? TRAIN_COLUMNS : PART_COLUMNS).filter(hasFigures);
  const row = (each) => {
    const attributes = { class: "link", "data-key": keyOf(each), "aria-pressed": String(each === chosen) };
    const open = h("td", {}, button(nameOf(each), null, attributes), unknowns(each));
    const cells = columns.map(([name, cell]) => {
      const content = cell(each);
      return h("td", { "data-name": name, class: content == null && "none" }, content ?? "–");
    });
    return h("tr", { onclick: () => pick(each) }, open, h("td", {}, verdict(each.verdict)), cells);
  };
  const headings = [areTrains ? "Drive train" : "Part", "Verdict", ...columns.map(([name]) => name)];
  return table("Ranked parts", headings, candidates.map(row));
}
