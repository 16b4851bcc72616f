// The candidates of a result, side by side.

import { button, h, table } from "../dom.js";
import { kindOf } from "../machines.js";
import { counted, figure, labelOf, prose, quantity } from "../words.js";
import { leastUtilization, utilization, verdict } from "./verdict.js";

/** Lives beyond a century of running differ in nothing that matters. */
const LONG_LIFE_H = 1e6;

/** A train is named by the parts that set it apart: a screw of the catalog, a gearhead or an actuator, and the motor. */
export function nameOf({ model, motor, series, bill_of_materials: items }) {
  const screw = items?.find(({ role, maker }) => role === "screw" && maker)?.model;
  if (series === "direct" && !screw) return `${motor}, direct`;
  return [screw, series !== "direct" && model, motor].filter(Boolean).join(" + ");
}

export const keyOf = (candidate) => `${nameOf(candidate)} ${candidate.order_code ?? ""}`;

const partsText = ({ parts }) => JSON.stringify(Object.entries(parts).sort());

export const isSameTrain = (one, other) => partsText(one) === partsText(other);

/** Links of earlier releases name a train by its key. This is as much of its parts as that tells, or null. */
export function partsOfKey(key, request) {
  const direct = /^(.+), direct /.exec(key);
  if (direct) return { motor: direct[1] };
  const [, model, motor, orderCode] = /^(\S+) \+ (.+) (\S*)$/.exec(key) ?? [];
  return model ? { [request.load ? "gearhead" : "actuator"]: orderCode || model, motor } : null;
}

/** Where the candidate with this key is, or else the same one with another order code, or -1. */
export function placeIn(candidates, key) {
  const exact = candidates.map(keyOf).indexOf(key);
  return exact >= 0 ? exact : candidates.findIndex((each) => String(key).startsWith(`${nameOf(each)} `));
}

/** `chosen` is the part that the page shows in full. */
export function rankingSummary({ candidates, note }, chosen) {
  if (!chosen) return prose(note) ?? "No part matches.";
  const passing = candidates.filter((each) => each.verdict === "pass").length;
  const text = prose(note) ?? `${counted(candidates.length, "result")}, ${passing} passing.`;
  return [h("strong", {}, nameOf(chosen)), " ", verdict(chosen.verdict), " · ", text];
}

const BY_SIZE = {
  catalog_screw: "a small motor on a small screw",
  actuator: "the smallest actuator, with its smallest motor",
  geared: "the smallest gearhead, with its smallest motor",
};

/** How axis sizing orders its trains for this request. */
export function orderInWords(request, isKept) {
  const within = request.max_utilization && `, and of those the ones loaded within ${quantity(100 * request.max_utilization, "%")}`;
  const order = request.models ? "the parts that you named first" : (BY_SIZE[kindOf(request)] ?? BY_SIZE.geared);
  return `Passing trains come first${within || ""}. After that, the order favours ${order}. ${isKept ? "" : "Pick a train to keep it."}`;
}

const aside = (text) => h("span", { class: "aside" }, text);

function unknowns({ verdict: outcome, checks }) {
  const names = checks.filter((check) => check.status === "unknown").map((check) => labelOf(check.id));
  const more = names.length > 2 ? ` and ${names.length - 2} more` : "";
  return outcome === "unverified" && aside(`Unknown: ${names.slice(0, 2).join(", ")}${more}`);
}

function highestLoad({ values: { load_utilization: share }, checks }) {
  const check = checks.find((each) => share != null && each.utilization === share);
  const doubtful = checks.some((each) => each.status === "unknown");
  const status = check?.status === "fail" ? "fail" : doubtful ? "unknown" : "pass";
  return [leastUtilization(share, status), aside(labelOf(check?.id ?? ""))];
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
  ["Lead", ({ values }) => values.lead_mm && quantity(values.lead_mm, "mm")],
  ["Mass", ({ values }) => values.mass_kg && quantity(values.mass_kg, "kg", 3)],
  ["Life", trainLife],
  ["Highest load", highestLoad],
  ["Closest fit", closestFit],
];

const PART_COLUMNS = [
  ["Utilization", (part) => utilization(part.utilization, part.verdict)],
  ["Limited by", (part) => labelOf(part.limiting_check ?? "")],
];

function makersOf({ bill_of_materials: items = [], maker }) {
  const makers = [...new Set([maker, ...items.map((item) => item.maker)])].filter(Boolean);
  return makers.length > 0 && aside(makers.join(" · "));
}

/** `chosen` is the candidate that the page shows in full, if there is one. It may be a train that the user has kept. */
export function ranking(candidates, chosen, pick, isKept = false) {
  const areTrains = "bill_of_materials" in candidates[0];
  const hasFigures = ([, cell]) => candidates.some((each) => cell(each) != null);
  const columns = (areTrains ? TRAIN_COLUMNS : PART_COLUMNS).filter(hasFigures);
  const row = (each) => {
    const key = areTrains ? partsText(each) : keyOf(each);
    const attributes = { class: "link", "data-key": key, "aria-pressed": String(each === chosen) };
    const kept = isKept && each === chosen && h("span", { class: "tag" }, "Kept");
    const open = h("td", {}, button(nameOf(each), null, attributes), kept, makersOf(each), unknowns(each));
    const cells = columns.map(([name, cell]) => {
      const content = cell(each);
      return h("td", { "data-name": name, class: content == null && "none" }, content ?? "–");
    });
    return h("tr", { onclick: () => pick(each) }, open, h("td", {}, verdict(each.verdict)), cells);
  };
  const headings = [areTrains ? "Drive train" : "Part", "Verdict", ...columns.map(([name]) => name)];
  return table("Ranked parts", headings, candidates.map(row));
}
