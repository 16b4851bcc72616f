// A duty cycle, from a mechanism or a trace.

import { h } from "../dom.js";
import { hashOf } from "../link.js";
import { trainSearch } from "../machines.js";
import { cyclePlots } from "./plots.js";
import { recordView } from "./record.js";
import { workingView } from "./basis.js";
import { cautionsView } from "./open-points.js";
import { counted, quantity } from "../words.js";

export const cycleSummary = (cycle) =>
  `${counted(cycle.load.segments.length, "segment")} in ${quantity(cycle.cycle_time_s, "s")}, ` +
  `with a peak of ${quantity(cycle.peak_torque_nm, "N·m")}.`;

/** A `mechanism` goes on in place of its segments, which know nothing of its forces. */
export function cycleView({ load: cycle, working, assumptions, cautions, catalog_version, ...values }, mechanism, fields) {
  const load = mechanism ?? cycle;
  const use = (page, text, input) =>
    h("a", { class: "button", href: hashOf(page, { input }), "data-key": page }, text);
  return h(
    "div",
    { class: "card" },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, "Duty cycle"),
      use("rotary-axis", "Size an axis for it", trainSearch({ load })),
      use("gearhead", "Size a gearhead for it", { load }),
    ),
    cautionsView(cautions, fields),
    h("div", { class: "plots" }, cyclePlots(cycle.segments)),
    recordView(values, 4),
    workingView(working ?? []),
  );
}
