// A verdict, and how much of a limit is used.

import { h } from "../dom.js";
import { labelOf, quantity } from "../words.js";

const SIGNS = { pass: "✓", fail: "✕", unverified: "?", unknown: "?", error: "!" };

/** A verdict has a sign and a word as well as a colour. */
export const verdict = (name) =>
  h("span", { class: `verdict ${name}` }, h("span", { "aria-hidden": "true" }, SIGNS[name]), labelOf(name));

function gauge(share, status, text) {
  const bar = h("span", { class: status });
  bar.style.width = `${Math.min(100, 100 * share)}%`;
  return h("span", { class: "utilization" }, h("span", { class: "bar" }, bar), text);
}

/** A part just over its limit never reads 100 %. */
const percent = (share, status) => Math.max(Math.round(100 * share), status === "fail" && share > 1 ? 101 : 0);

export const utilization = (share, status) =>
  share == null ? "–" : gauge(share, status, quantity(percent(share, status), "%"));

/** Where a check is unknown, the true share may be higher. */
export const leastUtilization = (share, status) =>
  share == null ? "–" : gauge(share, status, `${status === "unknown" ? "≥\u00a0" : ""}${quantity(percent(share, status), "%")}`);
