// One candidate: its order code, plots and checks.

import { button, fold, h, table } from "./dom.js";
import { copy } from "./hand-over.js";
import { partPlots } from "./plots.js";
import { errataView, recordView } from "./view-record.js";
import { nameOf, utilization, verdict, workingView } from "./view-result.js";
import { labelOf, quantity } from "./words.js";

export const orderCode = (code, key = code) =>
  h(
    "span",
    { class: "order-code" },
    h("code", {}, code),
    button("Copy", () => copy("Order code", code), { "aria-label": `Copy order code ${code}`, "data-key": key }),
  );

export function partView(part, result, request, saveSheet) {
  const errata = (result.errata ?? []).filter(({ id }) => part.errata.includes(id));
  const { shape, price_jpy, bracket, recommended_couplings, resonant_speeds } = part;
  return h(
    "article",
    { class: "card", "aria-label": "Chosen part" },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, nameOf(part), " ", verdict(part.verdict)),
      part.order_code ? orderCode(part.order_code, "code") : h("span", { class: "quiet" }, noCode(request)),
      saveSheet && button("Sheet for this part", saveSheet),
    ),
    part.cautions?.map((caution) => h("p", { class: "caution" }, h("strong", {}, "Caution. "), caution)),
    partPlots(part, result, request),
    part.bill_of_materials && billOfMaterials(part.bill_of_materials),
    checks(part.checks),
    result.not_checked.length > 0 &&
      h("p", {}, h("strong", {}, "Not checked, for lack of input: "), `${result.not_checked.map(labelOf).join(", ")}.`),
    errataView(errata),
    fold(
      "Values",
      recordView({ ...part.values, shape, price_jpy, bracket, recommended_couplings, resonant_speeds }, 4),
    ),
    workingView([...(result.working ?? []), ...(part.working ?? [])]),
  );
}

const noCode = ({ load, move, motor, ratings }) =>
  (load || move) && !motor && !ratings ? "Give a motor for the order code." : "No order code.";

function checks(all) {
  const rows = all.map((check) => [
    [labelOf(check.id), check.note && h("span", { class: "note" }, check.note)],
    verdict(check.status),
    utilization(check.utilization, check.status),
    quantity(check.demand, check.unit),
    quantity(check.limit, check.unit),
    h("span", { class: "note" }, check.source),
  ]);
  const headings = ["Check", "Status", "Utilization", "Demand", "Limit", "Source"];
  return h("div", { class: "checks" }, table("Checks", headings, rows));
}

function billOfMaterials(items) {
  const rows = items.map((item) => [
    [labelOf(item.role), item.note && h("span", { class: "note" }, item.note)],
    item.order_code ? orderCode(item.order_code, item.role) : "–",
    item.model,
    item.maker,
    item.quantity,
  ]);
  return table("Bill of materials", ["Bill of materials", "Order code", "Model", "Maker", "Quantity"], rows);
}
