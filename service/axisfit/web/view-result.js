// A result as a whole: the ranked parts, and what the result rests on.

import { bullets, button, fold, h, table } from "./dom.js";
import { counted, figure, labelOf, placeOf, quantity, unitOf } from "./words.js";

const SIGNS = { pass: "✓", fail: "✕", unverified: "?", unknown: "?", error: "!" };

/** A verdict has a sign and a word as well as a colour. */
export const verdict = (name) =>
  h("span", { class: `verdict ${name}` }, h("span", { "aria-hidden": "true" }, SIGNS[name]), labelOf(name));

/** A part just over its limit never reads 100 %. */
export function utilization(share, status) {
  if (share == null) return "–";
  const bar = h("span", { class: status });
  bar.style.width = `${Math.min(100, 100 * share)}%`;
  const text = quantity(Math.max(Math.round(100 * share), status === "fail" && share > 1 ? 101 : 0), "%");
  return h("span", { class: "utilization" }, h("span", { class: "bar" }, bar), text);
}

export const nameOf = (candidate) => [candidate.model, candidate.motor].filter(Boolean).join(" + ");

export const keyOf = (candidate) => `${nameOf(candidate)} ${candidate.order_code ?? ""}`;

export function rankingSummary({ candidates, note }) {
  const [first] = candidates;
  if (!first) return note ?? "No part matches.";
  const passing = candidates.filter((each) => each.verdict === "pass").length;
  const text = note ?? `${counted(candidates.length, "result")}, ${passing} passing.`;
  return [h("strong", {}, nameOf(first)), " ", verdict(first.verdict), " · ", text];
}

export function ranking(candidates, chosen, pick) {
  const rows = candidates.map((each) => {
    const open = button(nameOf(each), () => pick(each), {
      class: "link",
      "data-key": keyOf(each),
      "aria-pressed": String(each === chosen),
    });
    const unknown = each.checks.filter((check) => check.status === "unknown").map((check) => labelOf(check.id));
    const limit = [
      labelOf(each.limiting_check ?? ""),
      each.verdict === "unverified" && h("span", { class: "quiet" }, ` · unknown: ${unknown.join(", ")}`),
    ];
    return [open, verdict(each.verdict), utilization(each.utilization, each.verdict), limit];
  });
  return h(
    "div",
    { class: "card ranking" },
    table("Ranked parts", ["Part", "Verdict", "Utilization", "Limited by"], rows),
  );
}

export function basisView({ assumptions, catalog_version }) {
  const line = ({ pointer, value, note }) => [
    pointer && `${placeOf(pointer)}: `,
    value !== null && `${quantity(value, typeof value === "number" && unitOf(pointer), 6)}. `,
    note,
  ];
  return h(
    "div",
    { class: "card" },
    h("h2", {}, "Assumed"),
    assumptions.length ? bullets(assumptions.map(line)) : h("p", {}, "Nothing."),
    h("p", { class: "quiet" }, `Catalog version ${catalog_version}`),
  );
}

export function workingView(steps) {
  const line = (step) => [
    `${step.name}: `,
    h("code", {}, `${step.symbol} = ${step.formula} = ${step.numbers} = ${figure(step.value)} ${step.unit}`),
    h("span", { class: "quiet" }, ` ${step.source}`),
  ];
  return steps.length > 0 && fold("Working", bullets(steps.map(line)));
}
