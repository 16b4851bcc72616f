// One candidate: its order code, open points, plots and checks.

import { bullets, button, fold, h, table } from "../dom.js";
import { billView, orderCode } from "./bill.js";
import { headroomView } from "./headroom.js";
import { backlashView, cautionsView, notCheckedOf, notCheckedView } from "./open-points.js";
import { motorPlot, partPlots } from "./plots.js";
import { errataView, recordView } from "./record.js";
import { workingView } from "./basis.js";
import { nameOf } from "./ranking.js";
import { utilization, verdict } from "./verdict.js";
import { labelOf, prose, quantity } from "../words.js";

/** What the choice of a motor, its amplifier and its brake rests on. */
const MOTOR_VALUES = [
  "motor_speed_rpm", "motor_peak_torque_nm", "motor_rms_torque_nm", "inertia_ratio", "holding_torque_nm",
  "regen_energy_j", "regen_peak_power_w", "regen_mean_power_w",
];

/**
 * `page` has `save`, which downloads this part's file with the ending given, and the `fields` of its form. It may have
 * the part's `needs`, more `actions`, a `remark`, a `sheetTitle`, and the request as it was `given`.
 */
export function partView(part, result, request, page) {
  const { save, fields } = page;
  const errata = (result.errata ?? []).filter(({ id }) => part.errata.includes(id));
  const { shape, price_jpy, bracket, recommended_couplings, resonant_speeds, bill_of_materials: items } = part;
  return h(
    "article",
    { class: "card", "aria-label": "Chosen part" },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, nameOf(part), " ", verdict(part.verdict)),
      !items && (part.order_code ? orderCode(part.order_code, "code") : h("span", { class: "quiet" }, noCode(request))),
      page.actions,
      button(page.sheetTitle ?? `Sheet for this ${items ? "train" : "part"}`, () => save("html"), { class: "primary" }),
    ),
    page.remark && h("p", { class: "quiet" }, page.remark),
    page.needs,
    headroomView(part, page.given ?? request),
    backlashView(part.values, request, fields),
    items && billView(items, save),
    cautionsView(part.cautions ?? [], fields),
    notCheckedView(notCheckedOf(part, result), request, fields),
    part.motor_chart && motorView(part),
    partPlots(part, result, request),
    checks(part.checks),
    errataView(errata),
    fold(
      "Values",
      recordView({ ...part.values, shape, price_jpy, bracket, recommended_couplings, resonant_speeds }, 4),
    ),
    workingView([...(result.working ?? []), ...(part.working ?? [])]),
  );
}

const note = (text) => text && h("span", { class: "note" }, prose(text));

const noCode = ({ load, mounting, motor, ratings }) =>
  (load || mounting) && !motor && !ratings ? "Give a motor for the order code." : "No order code.";

function motorView({ motor_chart, values, motor_sources }) {
  const figures = Object.fromEntries(MOTOR_VALUES.map((name) => [name, values[name] || null]));
  const line = ({ source, grade, figures: names }) => [
    `${names.map(labelOf).join(", ")}: ${source}`,
    grade !== "maker" && h("strong", {}, " (not the maker's own document)"),
  ];
  const sources = motor_sources?.length > 0 && fold(labelOf("motor_sources"), bullets(motor_sources.map(line)));
  return h("div", { class: "motor" }, motorPlot(motor_chart), h("div", {}, recordView(figures, 3), sources));
}

function checks(all) {
  const rows = all.map((check) => [
    [labelOf(check.id), note(check.note)],
    verdict(check.status),
    utilization(check.utilization, check.status),
    quantity(check.demand, check.unit),
    quantity(check.limit, check.unit),
    note(check.source),
  ]);
  const headings = ["Check", "Status", "Utilization", "Demand", "Limit", "Source"];
  return h("div", { class: "checks" }, table("Checks", headings, rows));
}
