// One candidate: its order code, plots and checks.

import { bullets, button, fold, h, table } from "../dom.js";
import { copy } from "../hand-over.js";
import { motorPlot, partPlots } from "./plots.js";
import { errataView, recordView } from "./record.js";
import { cautionsView, workingView } from "./basis.js";
import { nameOf } from "./ranking.js";
import { utilization, verdict } from "./verdict.js";
import { labelOf, prose, quantity } from "../words.js";

/** What the choice of a motor, its amplifier and its brake rests on. */
const MOTOR_VALUES = [
  "motor_speed_rpm", "motor_peak_torque_nm", "motor_rms_torque_nm", "inertia_ratio", "holding_torque_nm",
  "regen_energy_j", "regen_peak_power_w", "regen_mean_power_w",
];

const orderCode = (code, key = code) =>
  h(
    "span",
    { class: "order-code" },
    h("code", {}, code),
    button("Copy", () => copy("Order code", code), { "aria-label": `Copy order code ${code}`, "data-key": key }),
  );

/** `save` downloads this part's file with the ending given. */
export function partView(part, result, request, needs, save) {
  const errata = (result.errata ?? []).filter(({ id }) => part.errata.includes(id));
  const notChecked = result.not_checked.filter((id) => !part.checks.some((check) => check.id === id));
  const { shape, price_jpy, bracket, recommended_couplings, resonant_speeds, bill_of_materials: items } = part;
  return h(
    "article",
    { class: "card", "aria-label": "Chosen part" },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, nameOf(part), " ", verdict(part.verdict)),
      !items && (part.order_code ? orderCode(part.order_code, "code") : h("span", { class: "quiet" }, noCode(request))),
      button(`Sheet for this ${items ? "train" : "part"}`, () => save("html"), { class: "primary" }),
    ),
    needs,
    items && billOfMaterials(items, save),
    cautionsView(part.cautions ?? []),
    notChecked.length > 0 && h("p", {}, h("strong", {}, "Not checked: "), `${notChecked.map(labelOf).join(", ")}.`),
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

const noCode = ({ load, move, motor, ratings }) =>
  (load || move) && !motor && !ratings ? "Give a motor for the order code." : "No order code.";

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

function billOfMaterials(items, save) {
  const rows = items.map((item) => [
    [item.quantity > 1 && `${item.quantity} × `, labelOf(item.role), note(item.note)],
    item.order_code ? orderCode(item.order_code, item.role) : item.model,
    item.maker,
  ]);
  const download = (ending, name) =>
    button(name, () => save(ending), { class: "link", "aria-label": `Bill of materials as ${name}` });
  return h(
    "div",
    { class: "materials" },
    table("Bill of materials", ["Bill of materials", "Order code", "Maker"], rows),
    h("p", { class: "quiet" }, "Download it as ", download("csv", "CSV"), " or ", download("xlsx", "xlsx"), "."),
  );
}
