// A bill of materials, of one train or of a whole machine.

import { button, h, table } from "../dom.js";
import { copy } from "../hand-over.js";
import { labelOf, prose } from "../words.js";

export const orderCode = (code, key = code) =>
  h(
    "span",
    { class: "order-code" },
    h("code", {}, code),
    button("Copy", () => copy("Order code", code), { "aria-label": `Copy order code ${code}`, "data-key": key }),
  );

/** `save` downloads it as the file with the ending given. */
export function billView(items, save) {
  const ofAxes = items.some((item) => item.axes);
  const rows = items.map((item, place) => [
    [item.quantity > 1 && `${item.quantity} × `, labelOf(item.role), item.note && h("span", { class: "note" }, prose(item.note))],
    item.order_code ? orderCode(item.order_code, `item ${place}`) : item.model,
    item.maker,
    ...(ofAxes ? [item.axes.join(", ")] : []),
  ]);
  const download = (ending, name) =>
    button(name, () => save(ending), { class: "link", "aria-label": `Bill of materials as ${name}` });
  return h(
    "div",
    { class: "materials" },
    table("Bill of materials", ["Bill of materials", "Order code", "Maker", ...(ofAxes ? ["Axes"] : [])], rows),
    h("p", { class: "quiet" }, "Download it as ", download("csv", "CSV"), " or ", download("xlsx", "xlsx"), "."),
  );
}
